// Connects a player to its Python half, ../../widgets/view.py.
import { setText } from "./dom.js";
import { Player } from "./player.js";
import { adoptSliders } from "./sliders.js";
import { addDownload, guardUpload } from "./transfer.js";

export default {
  render({ model, el }) {
    const set = (state) => {
      for (const [name, value] of Object.entries(state)) model.set(name, value);
      model.save_changes();
    };
    // As a trait, a stream of gestures is thinned to the latest while the kernel is busy.
    const tell = (gesture) => set({ gesture: { ...gesture, stamp: performance.now() } });
    const player = new Player(el, { played: set, tell });
    const handlers = {
      "change:scene": () => player.show(model.get("scene")),
      "change:playing": () => player.play(model.get("playing")),
      "change:status": () => {
        setText(player.status, model.get("status"));
        player.node.setAttribute("aria-busy", Boolean(model.get("status")));
      },
    };
    player.transport.time = model.get("phase");
    for (const [event, handler] of Object.entries(handlers)) {
      model.on(event, handler);
      handler();
    }
    const deliver = addDownload(player, model);
    model.on("msg:custom", deliver);
    if (model.get("upload").id) guardUpload(model.get("upload"), model.widget_manager);
    // The controls appear in their own time, before or after this view.
    const adopt = () => {
      const root = el.closest(".swimwidgets");
      root?.setAttribute("data-lm-suppress-shortcuts", true); // JupyterLab would take their keys
      if (root) adoptSliders(root, model.get("sliders"), model.widget_manager);
    };
    const timers = [0, 300, 2000].map((delay) => setTimeout(adopt, delay));
    const attached = new ResizeObserver(adopt);
    attached.observe(player.node);
    return () => {
      timers.forEach(clearTimeout);
      attached.disconnect();
      for (const [event, handler] of Object.entries(handlers)) model.off(event, handler);
      model.off("msg:custom", deliver);
      player.destroy();
    };
  },
};
