// Shows a scene and plays it. It needs no kernel, and rests while paused or out of sight.
import { STYLE } from "./style.js";
import { Cursor } from "./cursor.js";
import { element, onThemeChange, setText, themeName } from "./dom.js";
import { Editor } from "./editor.js";
import { Orbit } from "./orbit.js";
import { pageFor, paint, unpack } from "./paint.js";
import { PAPER, onPrint } from "./print.js";
import { Tabs } from "./tabs.js";
import { Transport } from "./transport.js";
import { Voice } from "./voice.js";

const COLORS = ["paper", "ink", "muted", "grid", "blue", "orange"];
const END = 1 - 1e-9; // of the first period

// Shows [label, value] pairs in `node`, and touches only the text that has changed.
function showValues(node, pairs) {
  while (node.children.length > pairs.length) node.lastChild.remove();
  while (node.children.length < pairs.length) node.append(element("div", {}, element("small"), element("span")));
  pairs.forEach((pair, i) => pair.forEach((text, k) => setText(node.children[i].children[k], text)));
}

// A box of the page, as CSS percentages.
function shares([left, top, width, height], page) {
  const [across, down] = [page.width, page.height].map((whole) => (length) => `${(100 * length) / whole}%`);
  return { left: across(left), top: down(top), width: across(width), height: down(height) };
}

export class Player {
  aspect = 3;
  #request = 0;
  #visible = true;
  #stale = true;
  #started = false;
  #width = 0;
  #printing = false;
  #pageTheme;
  #still = new OffscreenCanvas(1, 1);
  #abort = new AbortController();

  // `played({playing, phase})` hears what the user does to the clock.
  // `tell(gesture)` hears what they do to a panel; with nobody to tell, nothing can be edited.
  // The moves of a cursor go to `queue`. `theme` gives the name of the page's theme, and tells when it changes.
  constructor(parent, { played = () => {}, tell = null, queue = null, theme = { name: themeName, onChange: onThemeChange } } = {}) {
    this.#pageTheme = theme;
    this.editable = Boolean(tell);
    this.played = played;
    this.voice = new Voice();
    this.host = { queue, tell: tell ?? (() => {}), repaint: () => this.wake(), say: (text) => this.voice.tellAction(text) };
    this.tabs = new Tabs(() => {
      this.page = null;
      this.wake();
    });
    this.transport = new Transport(() => {
      played({ playing: this.transport.playing, phase: this.transport.time });
      this.wake();
    });
    this.caption = element("div", { class: "swim-caption" });
    this.status = element("div", { class: "swim-status" });
    this.readout = element("div", { class: "swim-readout" });
    this.canvas = element("canvas", { role: "img", tabindex: 0 });
    this.stage = element("div", { class: "swim-stage" }, this.canvas, this.tabs.node);
    this.note = element("div", { class: "swim-note" });
    this.details = element("div", { class: "swim-details" });
    this.news = element("div", { class: "swim-news" }, this.readout, this.note);
    this.bar = element("div", { class: "swim-bar" }, this.transport.node);
    this.foot = element("div", { class: "swim-foot" }, this.caption, this.details);
    const picture = element("div", { class: "swim-picture" }, this.news, this.stage, this.bar, this.status);
    this.node = element("div", { class: "swim-player" }, picture, this.foot, this.voice.node);
    parent.append(this.node);

    this.canvas.addEventListener("keydown", (event) => {
      if (event.key !== " ") return;
      event.preventDefault();
      this.transport.toggle.click();
    });
    const resize = new ResizeObserver(([{ contentRect }]) => {
      if (this.#printing || this.#width === contentRect.width) return;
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
    theme.onChange(() => this.#applyTheme(), this.#abort.signal);
    onPrint((printing) => this.#print(printing), this.#abort.signal);
    this.#applyTheme();
  }

  // What the user has chosen, besides the scene and the time. A saved page opens with it.
  get state() {
    const { playing, speed } = this.transport;
    return { playing, speed: speed.value, tab: this.tabs.wanted };
  }

  restore({ time, speed = "1", tab = "" }) {
    this.transport.time = time;
    this.transport.speed.value = speed;
    this.tabs.wanted = tab;
  }

  show(payload) {
    const before = this.plan;
    const plan = (this.plan = unpack(payload));
    if (plan.once || (before && plan.seconds !== before.seconds)) Object.assign(this.transport, { time: 0, last: undefined });
    // A view that has just opened keeps its time. A new swimmer starts from the origin, at the same point of its beat.
    if (before) this.transport.time = plan.start === before.start ? this.transport.time % 1 : plan.start;
    else this.transport.time ??= plan.start;
    setText(this.caption, plan.caption);
    setText(this.note, plan.note);
    this.note.dataset.tone = plan.tone;
    showValues(this.readout, plan.headline);
    if (!this.editable && plan.contents.some((each) => each.cursor)) plan.details.push(["No kernel:", "the point can be moved only in a running notebook"]);
    showValues(this.details, plan.details);
    this.canvas.setAttribute("aria-label", `${plan.caption}. ${plan.description}`);
    this.voice.tellResult([...plan.headline.map((pair) => pair.join(": ")), plan.note].join(". "));
    this.tabs.show(plan.tabs);
    const { width, height } = this.tabs.applyTo(pageFor(plan, Infinity));
    this.transport.node.hidden = (plan.once || !plan.moves) && height > 0;
    this.node.classList.toggle("swim-empty", !height);
    if (height) this.node.style.setProperty("--swim-aspect", width / height);
    this.page = null;
    this.wake();
  }

  #turnToPage() {
    const whole = pageFor(this.plan, this.#width); // with every tab, as it is printed
    const page = (this.page = this.#printing ? whole : this.tabs.applyTo(whole));
    // A scene with no picture keeps the last one's room.
    if (page.height) this.aspect = page.width / page.height;
    this.stage.style.aspectRatio = this.aspect;
    this.node.style.setProperty("--swim-width", `${this.#width}px`);
    this.node.classList.toggle("swim-narrow", this.#width < 480);
    this.node.style.setProperty("--swim-unit", `${this.#width / page.width}px`);
    this.node.classList.toggle("swim-overlaid", Boolean(page.overlay));
    for (const [side, share] of Object.entries(page.overlay ? shares(page.overlay, page) : {})) this.node.style.setProperty(`--swim-water-${side}`, share);
    this.#placeGrip(page);
    this.#stale = true;
  }

  // A clear, focusable sheet over the panel that can be handled. It outlives scenes, as a drag must.
  #placeGrip(page) {
    const panel = page.panels.find((each) => each.orbit || ((each.handles || each.cursor) && this.editable));
    if (panel && !this.grip) {
      this.sheet = element("div", { class: "swim-grip", tabindex: 0, role: "application" });
      this.grip = new (panel.orbit ? Orbit : panel.cursor ? Cursor : Editor)(this.sheet, this.host, panel);
      if (this.grip.help) this.foot.append(element("details", { class: "swim-help" }, element("summary", {}, "Mouse and keys"), this.grip.help));
      this.sheet.setAttribute("aria-label", this.grip.label);
      this.stage.append(this.sheet);
      // A note that grew during a drag would push the picture from under the hand.
      this.sheet.addEventListener("pointerdown", () => (this.news.style.height = `${this.news.offsetHeight}px`));
      this.sheet.addEventListener("lostpointercapture", () => (this.news.style.height = ""));
    }
    if (this.sheet) this.sheet.hidden = !panel;
    if (!panel) return;
    Object.assign(this.sheet.style, shares(panel.box.with(1, panel.box[1] - (panel.lift ?? 0)), page));
    this.grip.show(panel);
  }

  // Whoever has asked their browser for less motion finds the picture paused at first.
  play(playing) {
    const held = playing && !this.#started && matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#started = true;
    this.transport.play(playing && !held);
    if (held) this.played({ playing: false });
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

  // Paints for paper at once, in sight or not; or goes back to the screen.
  #print(printing) {
    this.#printing = printing;
    this.#width = printing ? PAPER.width : this.stage.clientWidth;
    this.page = null;
    this.#applyTheme();
    cancelAnimationFrame(this.#request);
    this.#frame(performance.now());
  }

  #applyTheme() {
    this.themeName = this.#printing ? "print" : this.#pageTheme.name();
    this.theme = STYLE.themes[this.themeName];
    for (const name of COLORS) {
      this.node.style.setProperty(`--swim-${name}`, this.theme[name]);
      this.node.style.setProperty(`--swim-water-${name}`, this.theme.water[name]);
    }
    this.node.style.colorScheme = this.themeName === "dark" ? "dark" : "light";
    this.#stale = true;
    this.wake();
  }

  #frame(stamp) {
    this.#request = 0;
    if (!this.plan || !this.#width) return;
    if (!this.page) this.#turnToPage();
    if (!this.#visible && !this.#printing) return;
    this.transport.advance(stamp, this.plan.seconds);
    const over = this.plan.once && (!this.transport.playing || this.transport.time >= END);
    if (over) this.transport.time = END;
    if (this.plan.laps) this.transport.time %= this.plan.laps;
    const width = Math.round(this.#width * (this.#printing ? PAPER.density : devicePixelRatio));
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
      paint(still, this.page, false, 0, this.theme);
      this.#stale = false;
    }
    ctx.resetTransform();
    ctx.drawImage(this.#still, 0, 0);
    ctx.scale(zoom, zoom);
    paint(ctx, this.page, true, this.transport.time, this.theme);
    if (this.grip && !this.sheet.hidden) {
      ctx.translate(0, -(this.grip.panel.lift ?? 0));
      this.grip.paint(ctx, this.grip.panel.in_water ? this.theme.water : this.theme);
    }
    if (this.transport.playing && this.plan.moves && !over && !this.#printing) this.wake();
  }
}
