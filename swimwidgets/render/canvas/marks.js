// Each kind of mark on a canvas: the twin of ../artists.py.
import { STYLE } from "./style.js";
import { paintRod, paintSpheres } from "./solids.js";

const MARGIN = 40; // more than the size of any mark in a trail
const UNSEEN = 0.15; // in the units of the page, like the margin

export function setFont(ctx, size, weight = "") {
  ctx.font = `${weight} ${size}px system-ui, "Segoe UI", "DejaVu Sans", sans-serif`;
}

// The map of the plane after so many periods of a travel; between whole periods, along its arc.
export function carrier(travel, periods) {
  if (!travel) return (x, y) => [x, y];
  const [dx, dy] = travel;
  const turn = Math.atan2(Math.sin(travel[2]), Math.cos(travel[2]));
  const chord = Math.abs(turn) < 1e-12 ? periods : Math.sin((periods * turn) / 2) / Math.sin(turn / 2);
  const bearing = ((periods - 1) * turn) / 2;
  const sx = chord * (dx * Math.cos(bearing) - dy * Math.sin(bearing));
  const sy = chord * (dx * Math.sin(bearing) + dy * Math.cos(bearing));
  const [cos, sin] = [Math.cos(periods * turn), Math.sin(periods * turn)];
  return (x, y) => [cos * x - sin * y + sx, sin * x + cos * y + sy];
}

// Row `phase` of a flat array of `count` rows, blended with the next.
function blend(values, count, phase) {
  const size = values.length / count;
  const position = phase * (count - 1);
  const index = Math.floor(position);
  const next = Math.min(index + 1, count - 1) * size;
  const weight = position - index;
  const row = new Float64Array(values.subarray(index * size, (index + 1) * size));
  return row.map((value, i) => value + weight * (values[next + i] - value));
}

function now({ values, shape }, phase) {
  return shape.length === 3 ? blend(values, shape[0], phase) : values;
}

function soFar(path, axes, phase) {
  const count = path.length / axes;
  return [...path.subarray(0, axes * (Math.floor(phase * (count - 1)) + 1)), ...blend(path, count, phase)];
}

// Sets a label's font and alignment, and returns its point on the page.
export function placeText(ctx, mark, toPage, time) {
  setFont(ctx, STYLE.tick);
  ctx.textAlign = mark.align;
  const periods = Math.floor(time / mark.period);
  const point = now(mark.points, time / mark.period - periods);
  const [x, y] = toPage(...carrier(mark.travel, periods)(point[0], point[1]), mark.points.shape.at(-1) === 3 ? point[2] : 0);
  return [x + mark.shift[0], y - mark.shift[1]];
}

// `toPage` takes a point of the panel to the canvas. `time` counts periods from the start.
export function paintMark(ctx, mark, panel, toPage, time, theme) {
  const periods = Math.floor(time / mark.period);
  const phase = time / mark.period - periods;
  ctx.strokeStyle = ctx.fillStyle = theme[mark.color] ?? mark.color;
  if (mark.kind === "Image") return paintImage(ctx, mark, toPage, phase, theme);
  if (mark.kind === "Text") return ctx.fillText(mark.text, ...placeText(ctx, mark, toPage, time));

  const axes = mark.points.shape.at(-1);
  const placed = (values, ago = 0) => {
    const carry = carrier(mark.travel, periods - ago);
    const points = [];
    for (let i = 0; i < values.length; i += axes) {
      const [x, y] = carry(values[i], values[i + 1]);
      points.push(toPage(x, y, axes === 3 ? values[i + 2] : 0));
    }
    return points;
  };
  const values = now(mark.points, phase);
  if (mark.kind === "Arrows") return paintArrows(ctx, mark, placed(values), placed(now(mark.tips, phase)));
  const unit = Math.abs(panel.box[2] / (panel.x.limits[1] - panel.x.limits[0]));
  if (mark.kind === "Rod") return paintRod(ctx, placed(values), mark.diameter * unit);
  if (mark.kind === "Spheres") {
    const colors = mark.angles ? Array.from(now(mark.angles, phase), (level) => cssColor(ramp(theme.angles)[Math.round(level)])) : undefined;
    return paintSpheres(ctx, placed(values), mark.radius * unit, colors);
  }
  const paint = mark.kind === "Line" ? paintLine : paintPoints;
  if (!mark.trail) return paint(ctx, mark, placed(values), theme);
  for (let ago = Math.min(panel.endless ? Infinity : periods, STYLE.trail - 1); ago >= 0; ago--) {
    const path = ago === 0 && mark.kind === "Line" ? soFar(values, axes, phase) : values;
    const points = placed(path, ago);
    if (isOutside(panel.box, points)) continue;
    ctx.globalAlpha = (1 - (ago + phase) / STYLE.trail) ** 2;
    paint(ctx, mark, mark.kind === "Line" ? simplified(points) : points, theme);
  }
  ctx.globalAlpha = 1;
}

// Whether all the points lie well beyond one side of the box.
function isOutside([left, top, width, height], points) {
  const sides = [([x]) => left - x, ([x]) => x - left - width, ([, y]) => top - y, ([, y]) => y - top - height];
  return sides.some((beyond) => points.every((point) => beyond(point) > MARGIN));
}

// Without the points that bend a line too little to be seen. Each one kept costs a join to paint.
function simplified(points) {
  let last = points[0];
  return points.filter((point, i) => {
    const next = points[i + 1];
    if (i > 0 && next) {
      const [ax, ay, bx, by] = [point[0] - last[0], point[1] - last[1], next[0] - point[0], next[1] - point[1]];
      // An arc leaves its chord by a quarter of its length times the angle between them at its end.
      const sagitta = Math.abs(ax * by - ay * bx) / Math.hypot(bx, by) / 4;
      if (sagitta < UNSEEN && ax * bx + ay * by > 0) return false;
    }
    last = point;
    return true;
  });
}

export function paintLine(ctx, { width, dashed, filled }, points) {
  ctx.lineWidth = width;
  ctx.lineJoin = "round";
  ctx.lineCap = dashed ? "butt" : "round";
  ctx.setLineDash(dashed ? STYLE.dash.map((length) => length * width) : []);
  ctx.beginPath();
  let down = false;
  for (const [x, y] of points) {
    const finite = Number.isFinite(x + y);
    if (finite) ctx[down ? "lineTo" : "moveTo"](x, y);
    down = finite;
  }
  if (filled) ctx.fill();
  ctx.stroke();
  ctx.setLineDash([]);
}

export function paintPoints(ctx, { size, hollow }, points, theme) {
  ctx.lineWidth = 2;
  ctx.fillStyle = hollow ? theme.paper : ctx.strokeStyle;
  for (const [i, [x, y]] of points.entries()) {
    ctx.beginPath();
    ctx.arc(x, y, size.values?.[i] ?? size, 0, 2 * Math.PI);
    ctx.fill();
    if (hollow) ctx.stroke();
  }
}

function paintArrows(ctx, mark, tails, tips) {
  ctx.lineWidth = mark.width;
  ctx.lineCap = "butt";
  tails.forEach(([x0, y0], i) => {
    let [x1, y1] = tips[i];
    const length = Math.hypot(x1 - x0, y1 - y0);
    if (!(length > (mark.heads ? 0 : 1))) return;
    const head = Math.min(STYLE.head * mark.width, mark.heads ? Infinity : 0.6 * length);
    const [ux, uy] = [((x1 - x0) / length) * head, ((y1 - y0) / length) * head];
    if (mark.heads) {
      [x1, y1] = [x1 + ux / 2, y1 + uy / 2];
    } else {
      ctx.beginPath();
      ctx.moveTo(x0, y0);
      ctx.lineTo(x1 - ux, y1 - uy);
      ctx.stroke();
    }
    ctx.beginPath();
    ctx.moveTo(x1, y1);
    ctx.lineTo(x1 - ux - 0.42 * uy, y1 - uy + 0.42 * ux);
    ctx.lineTo(x1 - ux + 0.42 * uy, y1 - uy - 0.42 * ux);
    ctx.fill();
  });
}

const ramps = new WeakMap();

// 255 colours through the anchors, as pixels; the 256th, for missing values, is clear.
function ramp(anchors) {
  if (!ramps.has(anchors)) {
    const channels = anchors.flatMap((hex) => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16)));
    const bytes = new Uint8ClampedArray(4 * 256);
    for (let level = 0; level < 255; level++) {
      bytes.set([...blend(Float32Array.from(channels), anchors.length, level / 254), 255], 4 * level);
    }
    ramps.set(anchors, new Uint32Array(bytes.buffer));
  }
  return ramps.get(anchors);
}

function cssColor(pixel) {
  return `rgb(${pixel & 255} ${(pixel >> 8) & 255} ${(pixel >> 16) & 255} / ${(pixel >>> 24) / 255})`;
}

function paintImage(ctx, mark, toPage, phase, theme) {
  const [rows, columns] = mark.values.shape.slice(-2);
  const colors = ramp(theme[mark.colors]);
  const levels = now(mark.values, phase);
  const pixels = new Uint32Array(levels.length);
  for (let i = 0; i < levels.length; i++) pixels[i] = colors[Math.round(levels[i])];
  mark.bitmap ??= new OffscreenCanvas(columns, rows);
  const image = new ImageData(new Uint8ClampedArray(pixels.buffer), columns, rows);
  mark.bitmap.getContext("2d").putImageData(image, 0, 0);
  const [left, bottom] = toPage(mark.extent[0], mark.extent[2]);
  const [right, top] = toPage(mark.extent[1], mark.extent[3]);
  ctx.save();
  ctx.imageSmoothingEnabled = mark.smooth;
  ctx.transform((right - left) / columns, 0, 0, (top - bottom) / rows, left, bottom);
  ctx.drawImage(mark.bitmap, 0, 0);
  ctx.restore();
}
