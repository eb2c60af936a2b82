// Paints a plan (see ../layout.py) in two layers: what holds still, and what moves.
import { STYLE } from "./style.js";
import { carrier, setFont, paintLine, paintMark, paintPoints } from "./marks.js";

// The inverse of ../payload.py's pack().
export function unpack({ plan, data }) {
  const bytes = data.buffer.slice(data.byteOffset, data.byteOffset + data.byteLength);
  return JSON.parse(plan, (_, value) => {
    if (!value?.shape) return value;
    const Typed = value.bytes === 1 ? Uint8Array : Float32Array;
    const size = value.shape.reduce((product, length) => product * length);
    return { shape: value.shape, values: new Typed(bytes, value.offset, size) };
  });
}

// The widest of the plan's pages whose type can be read on a screen of so many pixels.
export function pageFor(plan, pixels) {
  const readable = ({ width }) => (STYLE.tick * pixels) / width >= STYLE.least_type;
  const page = plan.pages.find(readable) ?? plan.pages.at(-1);
  page.panels ??= page.frames.map((frame) => ({ ...plan.contents[frame.content], ...frame }));
  return page;
}

// How far the view has moved. It lets the marks get ahead by the slack, and then keeps pace.
function pan(panel, time) {
  if (!panel.follow) return [0, 0];
  const limits = [panel.x.limits, panel.y.limits];
  const centre = limits.map(([low, high]) => (low + high) / 2);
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
  const [first, last] = axis.limits.map((end) => (end + shift) / axis.step);
  for (let k = Math.ceil(first); k <= last && found.length < 50; k++) {
    const name = String(Number((k * axis.step).toPrecision(8))).replace(/^-/, "−");
    found.push([k * axis.step, name + axis.unit]);
  }
  return found;
}

function write(ctx, text, x, y, size, align) {
  if (!text) return;
  setFont(ctx, size);
  ctx.textAlign = align;
  ctx.fillText(text, x, y);
}

function paintLabels(ctx, panel, theme) {
  const [left, top, width, height] = panel.box;
  ctx.fillStyle = theme.ink;
  for (const { text, x, y } of panel.title) write(ctx, text, x, y, STYLE.title, "left");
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
  setFont(ctx, STYLE.tick);
  for (const [value, name] of ticks(panel.x, shiftX)) {
    ctx.fillStyle = theme.grid;
    ctx.fillRect(toX(value) - 0.5, top, 1, height);
    ctx.fillStyle = theme.ink;
    const room = Math.min(toX(value) - left, left + width - toX(value)) + (panel.y.inside ? 0 : 18);
    if ((panel.follow || panel.y.inside) && ctx.measureText(name).width / 2 > room) continue; // it would hit a neighbour
    write(ctx, name, toX(value), top + height + STYLE.gap + STYLE.tick / 2, STYLE.tick, "center");
  }
  const [x, align] = panel.y.right ? [left + width + STYLE.gap, "left"] : [left - STYLE.gap, "right"];
  for (const [value, name] of ticks(panel.y, shiftY)) {
    ctx.fillStyle = theme.grid;
    ctx.fillRect(left, toY(value) - 0.5, width, 1);
    ctx.fillStyle = theme.ink;
    if (!panel.y.inside) write(ctx, name, x, toY(value), STYLE.tick, align);
  }
}

// With `moving` false, paints the layer that holds still; with true, the rest, at `time` periods.
export function paint(ctx, panels, moving, time, theme) {
  ctx.textBaseline = "middle";
  for (const panel of panels) {
    const [left, top, width, height] = panel.box;
    const shift = pan(panel, time);
    const toX = scale(panel.x, left, width, shift[0]);
    const toY = scale(panel.y, top + height, -height, shift[1]);
    const toPage = panel.orbit ? seenFrom(panel.orbit, toX, toY) : (x, y) => [toX(x), toY(y)];
    const live = Boolean(panel.follow || panel.orbit);
    if (moving === live) paintGrid(ctx, panel, [toX, toY], shift, theme);
    ctx.save();
    ctx.beginPath();
    ctx.rect(...panel.box);
    ctx.clip();
    for (const layer of live ? (moving ? [false, true] : []) : [moving]) {
      for (const mark of panel.marks) if (mark.moves === layer) paintMark(ctx, mark, toPage, time, theme);
    }
    ctx.restore();
    if (!moving) paintLabels(ctx, panel, theme);
    if (moving) {
      ctx.strokeStyle = theme.muted;
      ctx.lineWidth = 1;
      ctx.strokeRect(...panel.box);
    }
  }
}
