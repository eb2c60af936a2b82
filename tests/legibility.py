"""What is wrong with the words of a picture, as each renderer itself measures and paints them."""

import base64
import json
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np
from matplotlib.text import Text
from pages import watched_page

from swimwidgets.render import payload
from swimwidgets.render.figure import Drawing
from swimwidgets.render.joiner import join
from swimwidgets.render.layout import lay_out
from swimwidgets.render.style import PAGE_WIDTHS, STYLE

#: The narrowest screen that shows each page, on which the HTML words are largest for their room.
SCREENS = [int(np.ceil(width * STYLE["least_type"] / STYLE["tick"])) for width in PAGE_WIDTHS]


class Word(NamedTuple):
    """Boxes are (left, top, right, bottom). `crossed` is whether a mark shows within `box`."""

    text: str
    box: list
    clip: list
    crossed: bool


def faults(words):
    shown = [word for word in words if _overlap(word.box, word.clip) > 0]
    found = {f"a mark crosses {word.text!r}" for word in shown if word.crossed}
    for word in shown:
        if (np.subtract(word.box, word.clip) * [-1, -1, 1, 1]).max() > 0.5:
            found.add(f"{word.text!r} is cut off")
    boxes = np.reshape([word.box for word in shown], (-1, 4))
    for one, other in np.argwhere(np.triu(_overlap(boxes[:, None], boxes) > 0.5, 1)):
        found.add(f"{shown[one].text!r} overlaps {shown[other].text!r}")
    return found


def _overlap(a, b):
    """The lesser of the width and the height that two boxes share."""
    return (np.minimum(a, b)[..., 2:] - np.maximum(a, b)[..., :2]).min(axis=-1)


def _without_backgrounds(plan):
    """Words may lie on a map, and on a pale filled shape."""

    def is_background(mark):
        return mark["kind"] == "Image" or (mark.get("filled") and mark["color"] == "ghost")

    contents = [
        content | {"marks": [mark for mark in content["marks"] if not is_background(mark)]}
        for content in plan["contents"]
    ]
    return plan | {"contents": contents}


def figure_faults(scene, phases):
    """Those of matplotlib's picture."""
    drawing = Drawing(_without_backgrounds(lay_out(scene)))
    figure, renderer, found = drawing.figure, drawing.canvas.get_renderer(), set()
    height = figure.bbox.height

    def from_the_top(box):
        return [box.x0, height - box.y1, box.x1, height - box.y0]

    for phase in [1.0] if scene.once else phases:
        moving = drawing.add_moving(phase)
        renderer.clear()
        texts = [(text, figure.bbox, True) for text in figure.texts]
        for axes in figure.axes:
            for artist in [*axes.lines, *axes.collections, *axes.patches]:
                if artist.get_zorder() > 0:  # below that is the grid
                    artist.draw(renderer)
            texts += [(text, axes.bbox, True) for text in axes.texts]
            for axis in (axes.xaxis, axes.yaxis):  # in a drawing area these lie among the marks
                texts += [
                    (text, figure.bbox, False) for text in [axis.label, *axis.get_ticklabels()]
                ]
        ink, words = np.asarray(renderer.buffer_rgba())[..., 3], []
        for text, clip, is_clear in texts:
            if isinstance(text, Text) and text.get_text() and text.get_visible():
                # matplotlib's box has room for ascenders and descenders, even if there are none.
                box = from_the_top(text.get_window_extent(renderer).padded(-0.5, -1.5))
                left, top, right, bottom = np.nan_to_num(box).clip(0, 1e6).round().astype(int)
                crossed = is_clear and ink[top:bottom, left:right].max(initial=0) > 40
                words.append(Word(text.get_text(), box, from_the_top(clip), crossed))
        found |= faults(words)
        for artist in moving:
            artist.remove()
    return found


_PROBE = """
import { paint } from "./paint.js";
import { Player } from "./player.js";

// The test steps through the frames itself. A player that is never in sight paints nothing.
const realFrame = requestAnimationFrame.bind(window);
const waiting = [];
window.requestAnimationFrame = (callback) => waiting.push(callback);
const nextFrame = () => waiting.splice(0).forEach((callback) => callback(0));
window.IntersectionObserver = class {
  constructor(tell) { tell([{ isIntersecting: false }]); }
  observe() {}
};

const players = SCREENS.map((width) => {
  const parent = document.body.appendChild(document.createElement("div"));
  parent.style.width = `${width}px`;
  return new Player(parent, { tell() {}, queue: {} });
});
const ready = new Promise((done) => realFrame(() => realFrame(done))); // they know their widths
const ctx = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
const real = OffscreenCanvasRenderingContext2D.prototype;
const clipped = [false];
ctx.save = () => { clipped.push(clipped.at(-1)); real.save.call(ctx); };
ctx.restore = () => { clipped.pop(); real.restore.call(ctx); };
ctx.clip = (...rule) => { clipped[clipped.length - 1] = true; real.clip.apply(ctx, rule); };
ctx.fillRect = () => {}; // the grid

function onPage(left, top, right, bottom) {
  const matrix = ctx.getTransform();
  const a = matrix.transformPoint({ x: left, y: top });
  const b = matrix.transformPoint({ x: right, y: bottom });
  return [Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y)];
}

// Paints the marks alone, and notes each text in place of painting it.
function canvasWords({ page, theme }, time) {
  Object.assign(ctx.canvas, { width: page.width, height: Math.ceil(page.height) });
  const words = [];
  for (const panel of page.panels) {
    const [left, top, width, height] = panel.box;
    ctx.fillText = (text, x, y) => {
      const ink = ctx.measureText(text);
      const box = onPage(
        x - ink.actualBoundingBoxLeft, y - ink.actualBoundingBoxAscent,
        x + ink.actualBoundingBoxRight, y + ink.actualBoundingBoxDescent,
      );
      const inPanel = clipped.at(-1);
      const clip = inPanel ? onPage(left, top, left + width, top + height) : null;
      // The names on the axes of a drawing area lie among its marks.
      const clear = inPanel || !panel.y.inside;
      words.push({ text, box, clip: clip ?? [0, 0, page.width, page.height], clear });
    };
    const alone = { water: [], panels: [{ ...panel, inset: false }] };
    for (const moving of [false, true]) paint(ctx, alone, moving, time, theme);
  }
  return words;
}

// Each line of the headline numbers and of the note, and each button, in the page's units.
function htmlWords({ canvas, page, news, bar }) {
  const { x, y, width } = canvas.getBoundingClientRect();
  const inUnits = ({ left, top, right, bottom }, inset = 0) =>
    [left - x, top + inset - y, right - x, bottom - inset - y].map((v) => (v * page.width) / width);
  const [words, clip] = [[], inUnits(news.getBoundingClientRect())];
  for (const node of news.querySelectorAll("small, span, .swim-note")) {
    const range = new Range();
    range.selectNodeContents(node);
    for (const line of range.getClientRects()) {
      const box = inUnits(line, 0.12 * line.height); // a line is higher than its letters
      words.push({ text: node.textContent, box, clip, clear: true });
    }
  }
  for (const node of bar.querySelectorAll("button, select, input, span")) {
    const [text, box] = [`the playback ${node.localName}`, inUnits(node.getBoundingClientRect())];
    if (node.offsetWidth) words.push({ text, box, clip: box, clear: true });
  }
  return words;
}

function isCrossed(box) {
  const [left, top, right, bottom] = box.map(Math.round);
  if (right <= left || bottom <= top || Math.hypot(...box) > 1e5) return false;
  const { data } = ctx.getImageData(left, top, right - left, bottom - top);
  return data.some((value, k) => k % 4 === 3 && value > 40);
}

window.inspect = async (plan, data, times) => {
  const [bytes, views] = [Uint8Array.from(atob(data), (c) => c.charCodeAt(0)), []];
  await ready;
  for (const player of players) {
    player.show({ plan, data: bytes });
    for (const tab of player.plan.tabs.length ? player.tabs.node.children : [null]) {
      tab?.click();
      nextFrame();
      const html = htmlWords(player);
      for (const time of player.page.height ? times : []) {
        const words = [...html, ...canvasWords(player, time)]
          .filter(({ box }) => box.every(Number.isFinite))
          .map(({ text, box, clip, clear }) => [text, box, clip, clear && isCrossed(box)]);
        views.push([player.page.width, words]);
      }
    }
  }
  return JSON.stringify(views);
};
"""


@contextmanager
def canvas_probe(browser):
    """A page with a player on each of the `SCREENS`."""
    source = f"const SCREENS = {SCREENS};\n{_PROBE}"
    code = join("probe", lambda name: source if name == "probe" else payload._source(name))
    with watched_page(browser) as page:
        style = payload.stylesheet("player.css")
        page.set_content(f'<style>{style}</style><script type="module">{code}</script>')
        yield page


def canvas_faults(probe, scene, phases):
    """Those of the canvas and the HTML on it, on each page, from the first period to the last."""
    periods = np.linspace(0, (scene.laps or 30) - 1, len(phases)).round().clip(0)
    times = [1 - 1e-9] if scene.once else (periods + phases).tolist()
    packed = payload.pack(_without_backgrounds(lay_out(scene)))
    given = [packed["plan"], base64.b64encode(packed["data"]).decode(), times]
    views = json.loads(probe.evaluate("given => inspect(...given)", given))
    assert not scene.panels or {width for width, _ in views} == set(PAGE_WIDTHS)
    return {
        f"at {width}, {fault}"
        for width, words in views
        for fault in faults([Word(*word) for word in words])
    }
