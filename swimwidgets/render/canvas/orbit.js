// Turns a three-dimensional panel under the pointer or the arrow keys, with no kernel.

const ARROWS = { ArrowLeft: [-5, 0], ArrowRight: [5, 0], ArrowUp: [0, -5], ArrowDown: [0, 5] };

export class Orbit {
  label = "Three-dimensional view. Drag it or press the arrow keys to turn it.";

  constructor(node, host) {
    const turn = (right, down) => {
      const [azimuth, elevation] = this.panel.orbit;
      // In place, because the pages of a plan share this array.
      this.panel.orbit.splice(0, 2, ((azimuth + right + 540) % 360) - 180, Math.max(-90, Math.min(90, elevation + down)));
      host.repaint();
    };
    const tell = () => host.tell({ orbit: [...this.panel.orbit] });
    node.addEventListener("pointerdown", (event) => {
      node.setPointerCapture(event.pointerId);
      this.from = event;
    });
    node.addEventListener("pointermove", (event) => {
      if (!this.from) return;
      turn((event.clientX - this.from.clientX) / 2, (event.clientY - this.from.clientY) / 2);
      this.from = event;
    });
    node.addEventListener("lostpointercapture", () => {
      this.from = null;
      tell();
    });
    node.addEventListener("keydown", (event) => {
      if (!ARROWS[event.key]) return;
      event.preventDefault();
      turn(...ARROWS[event.key]);
    });
    node.addEventListener("keyup", (event) => ARROWS[event.key] && tell());
  }

  show(panel) {
    if (this.from) panel.orbit.splice(0, 2, ...this.panel.orbit); // the hand outranks a late scene
    this.panel = panel;
  }

  paint() {}
}
