// Shows a scene and plays it. It needs no kernel, and rests while paused or out of sight.
import { STYLE } from "./style.js";
import { element, onThemeChange, setText, themeName } from "./dom.js";
import { Editor } from "./editor.js";
import { Orbit } from "./orbit.js";
import { paint, unpack } from "./paint.js";
import { Transport } from "./transport.js";

export class Player {
  #request = 0;
  #visible = true;
  #stale = true;
  #width = 0;
  #still = document.createElement("canvas");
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
    this.bar = element("div", { class: "swim-bar" }, this.transport.node);
    const heading = element("div", { class: "swim-heading" }, this.caption, this.status);
    // The attribute keeps JupyterLab's own shortcuts from swallowing our keys.
    const attributes = { class: "swim-player", "data-lm-suppress-shortcuts": true };
    this.node = element("div", attributes, heading, this.readout, this.stage, this.bar, this.note);
    parent.append(this.node);

    this.canvas.addEventListener("keydown", (event) => {
      if (event.key !== " ") return;
      event.preventDefault();
      this.transport.toggle.click();
    });
    const resize = new ResizeObserver(([{ contentRect }]) => {
      this.#width = contentRect.width;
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
    this.readout.replaceChildren(
      ...plan.readout.map(([label, value]) => element("div", {}, element("small", {}, label), element("span", {}, value))),
    );
    this.canvas.setAttribute("aria-label", `${plan.caption}. ${plan.description}`);
    this.transport.node.hidden = !plan.moves && plan.height > 0;
    this.node.classList.toggle("swim-empty", !plan.height);
    if (plan.height) {
      this.height = plan.height; // a scene with no picture keeps the last one's room
      this.node.style.setProperty("--swim-aspect", STYLE.width / plan.height);
    }
    this.#placeGrip(plan);
    this.#stale = true;
    this.wake();
  }

  // A clear, focusable sheet over the panel that can be handled. It outlives scenes, as a drag must.
  #placeGrip(plan) {
    const panel = plan.panels.find((each) => each.orbit || (each.handles && this.editable));
    if (panel && !this.grip) {
      this.sheet = element("div", { class: "swim-grip", tabindex: 0, role: "application" });
      this.grip = new (panel.orbit ? Orbit : Editor)(this.sheet, this.host);
      if (this.grip.help) this.bar.after(element("div", { class: "swim-help" }, this.grip.help));
      this.sheet.setAttribute("aria-label", this.grip.label);
      this.stage.append(this.sheet);
    }
    if (this.sheet) this.sheet.hidden = !panel;
    if (!panel) return;
    const [left, top, width, height] = panel.box.map((length, i) => `${(100 * length) / (i % 2 ? plan.height : STYLE.width)}%`);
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
    if (!this.plan || !this.#visible || !this.#width) return;
    this.transport.advance(stamp);
    if (this.plan.laps) this.transport.time %= this.plan.laps;
    const width = Math.round(this.#width * devicePixelRatio);
    const zoom = width / STYLE.width;
    const height = Math.round((this.height ?? 300) * zoom);
    if (this.canvas.width !== width || this.canvas.height !== height) {
      for (const canvas of [this.canvas, this.#still]) Object.assign(canvas, { width, height });
      this.#stale = true;
    }
    const [ctx, still] = [this.canvas, this.#still].map((canvas) => canvas.getContext("2d"));
    if (this.#stale) {
      still.setTransform(zoom, 0, 0, zoom, 0, 0);
      still.fillStyle = this.theme.paper;
      still.fillRect(0, 0, STYLE.width + 1, height / zoom + 1);
      paint(still, this.plan, false, 0, this.theme);
      this.#stale = false;
    }
    ctx.resetTransform();
    ctx.drawImage(this.#still, 0, 0);
    ctx.scale(zoom, zoom);
    paint(ctx, this.plan, true, this.transport.time, this.theme);
    if (this.grip && !this.sheet.hidden) this.grip.paint(ctx, this.theme);
    if (this.transport.playing && this.plan.moves) this.wake();
  }
}
