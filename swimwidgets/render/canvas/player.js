// Shows a scene and plays it. It needs no kernel, and rests while paused or out of sight.
import { STYLE } from "./style.js";
import { element, onThemeChange, setText, themeName } from "./dom.js";
import { Editor } from "./editor.js";
import { Orbit } from "./orbit.js";
import { pageFor, paint, unpack } from "./paint.js";
import { Transport } from "./transport.js";

// Shows [label, value] pairs in `node`, and touches only the text that has changed.
function showValues(node, pairs) {
  while (node.children.length > pairs.length) node.lastChild.remove();
  while (node.children.length < pairs.length) node.append(element("div", {}, element("small"), element("span")));
  pairs.forEach((pair, i) => pair.forEach((text, k) => setText(node.children[i].children[k], text)));
}

export class Player {
  aspect = 3;
  #request = 0;
  #visible = true;
  #stale = true;
  #width = 0;
  #still = new OffscreenCanvas(1, 1);
  #abort = new AbortController();

  // `played({playing, phase})` hears what the user does to the clock.
  // `tell(gesture)` hears what they do to a panel; with nobody to tell, nothing can be edited.
  constructor(parent, { played = () => {}, tell = null } = {}) {
    this.editable = Boolean(tell);
    this.host = { tell: tell ?? (() => {}), repaint: () => this.wake() };
    this.transport = new Transport(() => {
      played({ playing: this.transport.playing, phase: this.transport.time % 1 });
      this.wake();
    });
    this.caption = element("div", { class: "swim-caption" });
    this.status = element("div", { class: "swim-status", role: "status" });
    this.readout = element("div", { class: "swim-readout" });
    this.canvas = element("canvas", { role: "img", tabindex: 0 });
    this.stage = element("div", { class: "swim-stage" }, this.canvas);
    this.note = element("div", { class: "swim-note", role: "status" });
    this.details = element("div", { class: "swim-details" });
    this.news = element("div", { class: "swim-news" }, this.readout, this.note);
    this.bar = element("div", { class: "swim-bar" }, this.transport.node);
    const heading = element("div", { class: "swim-heading" }, this.caption, this.status);
    this.node = element("div", { class: "swim-player" }, heading, this.news, this.stage, this.bar, this.details);
    parent.append(this.node);

    this.canvas.addEventListener("keydown", (event) => {
      if (event.key !== " ") return;
      event.preventDefault();
      this.transport.toggle.click();
    });
    const resize = new ResizeObserver(([{ contentRect }]) => {
      if (this.#width === contentRect.width) return;
      this.#width = contentRect.width;
      this.page = null;
      this.wake();
    });
    const sight = new IntersectionObserver((entries) => {
      this.#visible = entries.at(-1).isIntersecting;
      this.wake();
    });
    for (const observer of [resize, sight]) {
      observer.observe(this.stage);
      this.#abort.signal.addEventListener("abort", () => observer.disconnect());
    }
    // Moving to a denser screen fires this, and changes no size.
    window.addEventListener("resize", () => this.wake(), { signal: this.#abort.signal });
    onThemeChange(() => this.#applyTheme(), this.#abort.signal);
    this.#applyTheme();
  }

  show(payload) {
    const plan = (this.plan = unpack(payload));
    this.transport.time %= 1; // a new swimmer starts from the origin, at the same point of its beat
    setText(this.caption, plan.caption);
    setText(this.note, plan.note);
    this.note.dataset.tone = plan.tone;
    showValues(this.readout, plan.headline);
    showValues(this.details, plan.details);
    this.canvas.setAttribute("aria-label", `${plan.caption}. ${plan.description}`);
    const { width, height } = plan.pages[0];
    this.transport.node.hidden = !plan.moves && height > 0;
    this.node.classList.toggle("swim-empty", !height);
    if (height) this.node.style.setProperty("--swim-aspect", width / height);
    this.page = null;
    this.wake();
  }

  #turnToPage() {
    const page = (this.page = pageFor(this.plan, this.#width));
    // A scene with no picture keeps the last one's room.
    if (page.height) this.aspect = page.width / page.height;
    this.stage.style.aspectRatio = this.aspect;
    this.node.style.setProperty("--swim-width", `${this.#width}px`);
    this.node.classList.toggle("swim-narrow", this.#width < 480);
    this.#placeGrip(page);
    this.#stale = true;
  }

  // A clear, focusable sheet over the panel that can be handled. It outlives scenes, as a drag must.
  #placeGrip(page) {
    const panel = page.panels.find((each) => each.orbit || (each.handles && this.editable));
    if (panel && !this.grip) {
      this.sheet = element("div", { class: "swim-grip", tabindex: 0, role: "application" });
      this.grip = new (panel.orbit ? Orbit : Editor)(this.sheet, this.host);
      if (this.grip.help) this.bar.after(element("div", { class: "swim-help" }, this.grip.help));
      this.sheet.setAttribute("aria-label", this.grip.label);
      this.stage.append(this.sheet);
      // A note that grew during a drag would push the picture from under the hand.
      this.sheet.addEventListener("pointerdown", () => (this.news.style.height = `${this.news.offsetHeight}px`));
      this.sheet.addEventListener("lostpointercapture", () => (this.news.style.height = ""));
    }
    if (this.sheet) this.sheet.hidden = !panel;
    if (!panel) return;
    const [left, top, width, height] = panel.box.map((length, i) => `${(100 * length) / (i % 2 ? page.height : page.width)}%`);
    Object.assign(this.sheet.style, { left, top, width, height });
    this.grip.show(panel);
  }

  play(playing) {
    this.transport.play(playing);
    this.wake();
  }

  // Asks for one more frame.
  wake() {
    if (!this.#abort.signal.aborted) this.#request ||= requestAnimationFrame((stamp) => this.#frame(stamp));
  }

  destroy() {
    this.#abort.abort();
    cancelAnimationFrame(this.#request);
    this.node.remove();
  }

  #applyTheme() {
    this.themeName = themeName();
    this.theme = STYLE.themes[this.themeName];
    for (const name of ["paper", "ink", "muted", "grid", "blue", "orange"]) {
      this.node.style.setProperty(`--swim-${name}`, this.theme[name]);
    }
    this.node.style.colorScheme = this.themeName;
    this.#stale = true;
    this.wake();
  }

  #frame(stamp) {
    this.#request = 0;
    if (!this.plan || !this.#width) return;
    if (!this.page) this.#turnToPage();
    if (!this.#visible) return;
    this.transport.advance(stamp);
    if (this.plan.laps) this.transport.time %= this.plan.laps;
    const width = Math.round(this.#width * devicePixelRatio);
    const zoom = width / this.page.width;
    const height = Math.round(width / this.aspect);
    if (this.canvas.width !== width || this.canvas.height !== height) {
      for (const canvas of [this.canvas, this.#still]) Object.assign(canvas, { width, height });
      this.#stale = true;
    }
    const [ctx, still] = [this.canvas, this.#still].map((canvas) => canvas.getContext("2d"));
    if (this.#stale) {
      still.setTransform(zoom, 0, 0, zoom, 0, 0);
      still.fillStyle = this.theme.paper;
      still.fillRect(0, 0, this.page.width + 1, height / zoom + 1);
      paint(still, this.page.panels, false, 0, this.theme);
      this.#stale = false;
    }
    ctx.resetTransform();
    ctx.drawImage(this.#still, 0, 0);
    ctx.scale(zoom, zoom);
    paint(ctx, this.page.panels, true, this.transport.time, this.theme);
    if (this.grip && !this.sheet.hidden) this.grip.paint(ctx, this.theme);
    if (this.transport.playing && this.plan.moves) this.wake();
  }
}
