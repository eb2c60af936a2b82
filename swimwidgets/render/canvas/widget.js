// Connects a player to its Python half, ../../widgets/view.py.
import { lookAhead } from "./ahead.js";
import { element, setText } from "./dom.js";
import { GestureQueue } from "./gestures.js";
import { connectMore } from "./more.js";
import { Player } from "./player.js";
import { hasKernel, hideStillFiles, keepKeys, markSurroundings, nameSliders, onKernelDeath } from "./shim.js";
import { addDownload, addUpload } from "./transfer.js";

const REST = 800; // milliseconds without a change, after which the notebook's still is redrawn
const DEAD =
  "This widget has stopped, because its kernel was restarted or shut down. " +
  "To bring it back, run all the cells again (Run ▸ Run All Cells), or reload a page that has no cells.";
const NO_KERNEL = "To change the parameters, run this notebook in Jupyter.";

// Calls `found` with the box that holds the controls and `node`, once `node` is on the page.
function whenPlaced(node, found, signal) {
  const look = () => {
    const root = node.isConnected && node.closest(".swimwidgets");
    if (!root) return;
    stop();
    found(root);
  };
  // A folded accordion gives it no size, and a shadow root hides its arrival.
  const [arrival, size] = [new MutationObserver(look), new ResizeObserver(look)];
  const stop = () => [arrival, size].forEach((observer) => observer.disconnect());
  arrival.observe(document.body, { childList: true, subtree: true });
  size.observe(node);
  signal.addEventListener("abort", stop);
}

function declareDead(root, player) {
  if (root.querySelector(".swim-dead")) return;
  player.play(false);
  setText(player.status, "");
  player.node.prepend(element("div", { class: "swim-dead", role: "alert" }, DEAD));
  if (root.contains(document.activeElement)) root.focus({ preventScroll: true });
  for (const part of root.querySelectorAll(".swim-controls, .swim-download, .swim-editor")) part.inert = true;
}

export default {
  render({ model, el }) {
    const life = new AbortController();
    const { signal } = life;
    const on = (event, handler) => {
      model.on(event, handler);
      signal.addEventListener("abort", () => model.off(event, handler));
    };
    const follow = (trait, show) => {
      on(`change:${trait}`, () => show(model.get(trait)));
      show(model.get(trait));
    };
    const connected = hasKernel(model);
    let alive = connected;
    let resting;
    const changed = () => {
      clearTimeout(resting);
      resting = setTimeout(() => alive && !signal.aborted && model.send({ do: "rested" }), REST);
    };
    const set = (state) => {
      if (!alive) return;
      for (const [name, value] of Object.entries(state)) model.set(name, value);
      model.save_changes();
      changed();
    };
    // As a trait, a stream of gestures is thinned to the latest while the kernel is busy.
    const tell = (gesture) => set({ gesture: { ...gesture, stamp: performance.now() } });

    const queue = new GestureQueue((message) => alive && model.send(message));
    on("msg:custom", (answer) => queue.hear(answer));

    const player = new Player(el, { played: set, tell: connected ? tell : null, queue });
    const trace = element("pre");
    const bug = element("details", { class: "swim-traceback" }, element("summary", {}, "Where it went wrong"), trace);
    player.node.append(bug);
    player.restore({ time: model.get("phase") });
    follow("scene", (scene) => {
      player.show(scene);
      changed();
    });
    follow("playing", (playing) => player.play(playing));
    follow("status", (status) => {
      setText(player.status, status);
      player.node.setAttribute("aria-busy", Boolean(status));
    });
    follow("traceback", (text) => {
      setText(trace, text);
      bug.hidden = !text;
    });
    if (connected) on("msg:custom", addDownload(player, model));
    else if (model.get("has_controls")) player.node.append(element("div", { class: "swim-needs-kernel" }, NO_KERNEL));

    const adopt = (root) => {
      markSurroundings(root);
      keepKeys(root, signal);
      if (!connected) {
        root.classList.add("swim-no-kernel");
        hideStillFiles(root, model.get("stills"));
        return;
      }
      nameSliders(root, signal);
      connectMore(root, signal);
      addUpload(root, model, signal);
      lookAhead(root, model, player, on, signal);
      const died = () => {
        alive = false;
        declareDead(root, player);
      };
      onKernelDeath(model, died, signal);
    };
    whenPlaced(player.node, adopt, signal);
    return () => {
      life.abort();
      player.destroy();
    };
  },
};
