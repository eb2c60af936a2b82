// Paints a plan (see ../layout.py) in two layers: what holds still, and what moves.
import { STYLE } from "./style.js";
import { gapFor, leaveGaps } from "./gaps.js";
import { carrier, setFont, paintLine, paintMark, paintPoints, placeText } from "./marks.js";
import { outline, paintEdge, paintSpecks, paintWater } from "./water.js";

// The inverse of ../payload.py's pack().
export function unpack({ plan, data }) {
  const bytes = data.buffer.slice(data.byteOffset, data.byteOffset + data.byteLength);
  // This is several times quicker than a reviver, which JSON.parse calls for every number.
  const withArrays = (value) => {
    if (!value?.shape) {
      for (const key in value) if (typeof value[key] === "object") value[key] = withArrays(value[key]);
      return value;
    }
    const Typed = { 1: Uint8Array, 4: Float32Array, 8: Float64Array }[value.bytes];
    const size = value.shape.reduce((product, length) => product * length);
    return { shape: value.shape, values: new Typed(bytes, value.offset, size) };
  };
  return withArrays(JSON.parse(plan));
}

// The widest of the plan's pages whose type can be read on a screen of so many pixels.
export function pageFor(plan, pixels) {
  const readable = ({ width }) => (STYLE.tick * pixels) / width >= STYLE.least_type;
  const page = plan.pages.find(readable) ?? plan.pages.at(-1);
  page.panels ??= page.frames.map((frame) => ("content" in frame ? withContent(frame, plan.contents[frame.content]) : frame));
  return page;
}

// A panel whose labels are as this page has placed them: see ../labels.py.
function withContent(frame, content) {
  const places = frame.labels.values();
  const marks = content.marks.map((mark) => (mark.kind === "Text" ? { ...mark, ...places.next().value } : mark));
  return { ...content, ...frame, marks };
}

// How far the view has moved. It lets the marks get ahead by the slack, and then keeps pace.
function pan(panel, time) {
  if (!panel.follow) return [0, 0];
  const limits = [panel.x.limits, panel.y.limits];
  const centre = panel.centre ?? limits.map(([low, high]) => (low + high) / 2);
  return carrier(panel.follow, time)(...centre).map((position, i) => {
    const moved = position - centre[i];
    const slack = panel.slack * (limits[i][1] - limits[i][0]) * (i ? 0.4 : 1);
    return slack ? moved - slack * Math.tanh(moved / slack) : moved;
  });
}

function scale({ limits, log }, start, length, shift) {
  const warp = log ? Math.log : (value) => value - shift;
  const [low, high] = log ? limits.map(Math.log) : limits;
  return (value) => start + ((warp(value) - low) / (high - low)) * length;
}

function seenFrom(orbit, toX, toY) {
  const [azimuth, elevation] = orbit.map((degrees) => (degrees * Math.PI) / 180);
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)];
  return (x, y, z) => [toX(x * cos - y * sin), toY((x * sin + y * cos) * Math.sin(elevation) + z * Math.cos(elevation))];
}

// The ticks as [value, name]. Those of a moving view go on at the same step.
function ticks(axis, shift) {
  if (!shift || !axis.step) return axis.ticks.map((value, i) => [value, axis.names[i]]);
  const found = [];
  const [first, last] = axis.limits.map((end) => (end + shift) / axis.step).sort((a, b) => a - b);
  for (let k = Math.ceil(first); k <= last && found.length < 50; k++) {
    const name = String(Number((k * axis.step).toPrecision(15))).replace(/^-/, "−");
    found.push([k * axis.step, name + axis.unit]);
  }
  return found;
}

function write(ctx, text, x, y, size, align, weight) {
  if (!text) return;
  setFont(ctx, size, weight);
  ctx.textAlign = align;
  ctx.fillText(text, x, y);
}

function paintLabels(ctx, panel, theme) {
  const [left, top, width, height] = panel.box;
  ctx.fillStyle = panel.in_water ? theme.muted : theme.ink;
  const [size, weight] = panel.in_water ? [STYLE.tick] : [STYLE.title, 600];
  for (const { text, x, y } of panel.title) write(ctx, text, x, y, size, "left", weight);
  if (panel.scale) {
    const { text, left, right, y } = panel.scale;
    ctx.fillStyle = theme.ink;
    ctx.fillRect(left, y - 1.25, right - left, 2.5);
    write(ctx, text, left - STYLE.gap, y, STYLE.tick, "right");
  }
  ctx.fillStyle = panel.y.inside ? theme.ink : theme.muted;
  write(ctx, panel.x.label, left + width / 2, top + height + panel.x.offset, STYLE.label, "center");
  if (panel.y.inside) {
    for (const [value, name] of ticks(panel.y, 0).slice(1)) {
      const y = scale(panel.y, top + height, -height, 0)(value);
      write(ctx, name, left + STYLE.gap, Math.max(y, top + 0.7 * STYLE.tick), STYLE.tick, "left");
    }
    write(ctx, panel.y.label, left + STYLE.gap, top + height / 8, STYLE.label, "left");
  } else if (panel.y.label) {
    ctx.save();
    ctx.translate(left - panel.y.offset, top + height / 2);
    ctx.rotate(-Math.PI / 2);
    write(ctx, panel.y.label, 0, 0, STYLE.label, "center");
    ctx.restore();
  }
  for (const { text, x, y, length, color, dot, hollow, dashed } of panel.legend) {
    ctx.strokeStyle = theme[color] ?? color;
    if (dot) paintPoints(ctx, { size: 5, hollow }, [[x + length / 2, y]], theme);
    else paintLine(ctx, { width: 3, dashed }, [[x, y], [x + length, y]]);
    ctx.fillStyle = theme.ink;
    write(ctx, text, x + length + STYLE.gap, y, STYLE.tick, "left");
  }
}

function paintGrid(ctx, panel, [toX, toY], [shiftX, shiftY], theme) {
  const [left, top, width, height] = panel.box;
  ctx.fillStyle = theme.grid;
  if (panel.x.ticks.length && !panel.x.guides) ctx.fillRect(left, top + height - 0.5, width, 1);
  for (const [value, name] of ticks(panel.x, shiftX)) {
    ctx.fillStyle = theme.grid;
    ctx.fillRect(toX(value) - 0.5, panel.x.guides ? top : top + height, 1, panel.x.guides ? height : 4);
    ctx.fillStyle = theme.muted;
    setFont(ctx, STYLE.tick);
    const room = Math.min(toX(value) - left, left + width - toX(value)) + (panel.y.inside ? 0 : 18);
    if ((panel.follow || panel.y.inside) && ctx.measureText(name).width / 2 > room) continue; // it would hit a neighbour
    write(ctx, name, toX(value), top + height + STYLE.gap + STYLE.tick / 2, STYLE.tick, "center");
  }
  const [x, align] = panel.y.right ? [left + width + STYLE.gap, "left"] : [left - STYLE.gap, "right"];
  for (const [value, name] of ticks(panel.y, shiftY)) {
    ctx.fillStyle = theme.grid;
    ctx.fillRect(left, toY(value) - 0.5, width, 1);
    ctx.fillStyle = theme.muted;
    if (!panel.y.inside) write(ctx, name, x, toY(value), STYLE.tick, align);
  }
}

// Only a map lies under the frame's words, and only what does not yield under a label.
// `specks` is how far those in the water have moved, if there are any to paint.
function paintMarks(ctx, panel, marks, specks, toPage, time, theme) {
  if (!marks.length && !specks) return;
  const [none, words] = [[], [...(panel.words ?? []), ...(panel.buttons ?? [])]];
  const labels = panel.marks.filter((mark) => mark.gap).map((mark) => gapFor(ctx, mark.text, placeText(ctx, mark, toPage, time)));
  const every = labels.length ? [...words, ...labels] : words;
  let present = none;
  const avoid = (gaps) => {
    if (gaps === present) return;
    ctx.restore();
    ctx.save();
    leaveGaps(ctx, panel.box, (present = gaps));
  };
  ctx.save();
  if (specks) {
    avoid(every);
    paintSpecks(ctx, panel.specks, specks, theme);
  }
  for (const mark of marks) {
    avoid(mark.kind === "Image" ? none : mark.yields ? every : words);
    paintMark(ctx, mark, panel, toPage, time, theme);
  }
  ctx.restore();
}

function paintPanel(ctx, panel, moving, time, theme) {
  const [left, top, width, height] = panel.box;
  const shift = pan(panel, time);
  const toX = scale(panel.x, left, width, shift[0]);
  const toY = scale(panel.y, top + height, -height, shift[1]);
  const toPage = panel.orbit ? seenFrom(panel.orbit, toX, toY) : (x, y) => [toX(x), toY(y)];
  // A label that moves takes its gap along, so the marks under it are painted anew.
  const live = Boolean(panel.follow || panel.orbit || panel.marks.some((mark) => mark.gap && mark.moves));
  if (moving === live) paintGrid(ctx, panel, [toX, toY], shift, theme);
  if (!moving && panel.inset) paintEdge(ctx, panel.box, theme);
  // In water the words lie on the picture, so they come after a map that would hide them.
  const covered = panel.in_water && panel.marks.some((mark) => mark.kind === "Image" && (mark.moves || live));
  ctx.save();
  ctx.beginPath();
  if (panel.centre && panel.marks.some((mark) => mark.kind === "Image")) outline(ctx, panel.box);
  else ctx.rect(...panel.box);
  ctx.clip();
  const layers = live ? (moving ? [false, true] : []) : [moving];
  const marks = layers.flatMap((layer) => panel.marks.filter((mark) => mark.moves === layer));
  const specks = moving && panel.in_water && panel.follow && [toX(panel.x.limits[0]) - left, toY(panel.y.limits[1]) - top];
  paintMarks(ctx, panel, marks, specks, toPage, time, theme);
  ctx.restore();
  if (moving === Boolean(covered)) paintLabels(ctx, panel, theme);
}

// With `moving` false, paints the layer that holds still; with true, the rest, at `time` periods.
export function paint(ctx, page, moving, time, theme) {
  ctx.textBaseline = "middle";
  const lifted = ({ lift = 0 }, draw) => {
    ctx.translate(0, -lift);
    draw();
    ctx.translate(0, lift);
  };
  for (const body of moving ? [] : page.water) lifted(body, () => paintWater(ctx, body.box, theme.water));
  for (const panel of page.panels) {
    // A colour bar is small, and may lie on a map that moves.
    const onTop = panel.in_water && !panel.centre;
    const layers = onTop ? (moving ? [false] : []) : [moving];
    for (const layer of layers) lifted(panel, () => paintPanel(ctx, panel, layer, time, panel.in_water ? theme.water : theme));
  }
}
