// Interrupts marks where words lie on them: the twin of ../gaps.py.
import { STYLE } from "./style.js";

/** @typedef {import("./solids.js").Context} Context */
/** @typedef {import("./water.js").Box} Box */

/**
 * The box round a label whose alignment and font are set, and whose point is (x, y).
 * @param {Context} ctx
 * @param {string} text
 * @param {number[]} point
 * @returns {Box}
 */
export function gapFor(ctx, text, [x, y]) {
  const ink = ctx.measureText(text);
  const [across, down] = STYLE.clearance;
  const width = ink.actualBoundingBoxLeft + ink.actualBoundingBoxRight;
  return [x - ink.actualBoundingBoxLeft - across, y - down, text ? width + 2 * across : 0, 2 * down];
}

/**
 * Until the next `restore`, nothing is painted in `gaps`.
 * @param {Context} ctx
 * @param {Box} box Holds all that will be painted.
 * @param {Box[]} gaps
 */
export function leaveGaps(ctx, box, gaps) {
  if (!gaps.length) return;
  // One path, on whole pixels, is much quicker to paint through than a clip for each gap.
  const { a: zoom, f: lift } = ctx.getTransform();
  /** @type {(value: number, offset: number) => number} */
  const snapped = (value, offset) => (Math.round(value * zoom + offset) - offset) / zoom;
  /** @type {(box: Box) => number[]} */
  const edges = ([x, y, width, height]) => [x, y, x + width, y + height].map((value, i) => snapped(value, i % 2 ? lift : 0));
  const parts = gaps.map(edges).reduce((rest, gap) => rest.flatMap((part) => without(part, gap)), [edges(box)]);
  ctx.beginPath();
  for (const [left, top, right, bottom] of parts) ctx.rect(left, top, right - left, bottom - top);
  ctx.clip();
}

/**
 * The rectangles that remain of `part`. Each is [left, top, right, bottom].
 * @param {number[]} part
 * @param {number[]} gap
 */
function without(part, gap) {
  const [left, top, right, bottom] = part;
  if (!(gap[0] < right && left < gap[2] && gap[1] < bottom && top < gap[3])) return [part];
  const [upper, lower] = [Math.max(gap[1], top), Math.min(gap[3], bottom)];
  const pieces = [[left, top, right, upper], [left, lower, right, bottom], [left, upper, gap[0], lower], [gap[2], upper, right, lower]];
  return pieces.filter((piece) => piece[0] < piece[2] && piece[1] < piece[3]);
}
