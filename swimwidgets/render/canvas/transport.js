// The clock, and the buttons that play, pause, scrub, slow and reset it.
import { STYLE } from "./style.js";
import { element, setText } from "./dom.js";

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4];

// Rounds down, so that the clock shows no period before it has begun, and a pause never sets it back.
function truncated(time, decimals) {
  const scale = 10 ** decimals;
  return (Math.floor(time * scale + 1e-9) / scale).toFixed(decimals); // 0.29 × 100 is just below 29
}

export class Transport {
  time = 0; // in periods
  playing = false;

  // `changed` is called after anything that the user does here.
  constructor(changed) {
    this.toggle = element("button", { type: "button", class: "swim-play" });
    this.scrub = element("input", { type: "range", min: 0, max: 0.99, step: 0.01, "aria-label": "Time within the stroke" });
    this.speed = element("select", { "aria-label": "Speed" }, ...SPEEDS.map((s) => new Option(`${s}×`, s, s === 1, s === 1)));
    const reset = element("button", { type: "button" }, "Reset");
    this.clock = element("span", { class: "swim-clock", "aria-hidden": true });
    this.node = element("div", { class: "swim-transport" }, this.toggle, reset, this.scrub, this.clock, this.speed);

    const act = (node, type, action) =>
      node.addEventListener(type, () => {
        action();
        changed();
      });
    act(this.toggle, "click", () => this.play(!this.playing));
    act(reset, "click", () => (this.time = 0));
    act(this.scrub, "input", () => {
      this.play(false);
      this.time = Math.floor(this.time) + Number(this.scrub.value);
    });
    this.play(false);
  }

  play(playing) {
    this.playing = playing;
    this.last = undefined;
    setText(this.toggle, playing ? "Pause" : "Play");
  }

  // Moves on to the browser's frame at `stamp` milliseconds. A long gap counts as a short one.
  advance(stamp, period) {
    if (this.playing) {
      const seconds = Math.min(stamp - (this.last ?? stamp), 100) / 1000;
      this.time += (seconds * Number(this.speed.value)) / (period ?? STYLE.seconds);
    }
    this.last = stamp;
    // Changing the page costs more than painting, so while playing it is done ten times a second.
    if (!this.playing || !(stamp - this.shown < 100)) {
      this.shown = stamp;
      this.scrub.value = this.time % 1;
      setText(this.clock, `t = ${truncated(this.time, this.playing ? 1 : 2)} T`);
    }
  }
}
