// Two ways to get ahead of a distant kernel, which hears of each step as usual, and has the last word.
//
// The scenes one stop to either side of the slider in use are fetched early (../../widgets/ahead.py),
// so that its next step is shown at once. And the end of a drag is told at once, where ipywidgets
// would first wait for the answer to the step before.

const PAUSE = 100; // milliseconds; in a drag the kernel has better things to do

export function lookAhead(root, model, player, on, signal) {
  const scenes = new Map(); // by the index of the stop
  let ticket, slider, timer;
  const sliderOf = (node) => [...root.querySelectorAll(".swim-slider")].findIndex((each) => each.contains(node));
  const renew = () => {
    scenes.clear();
    clearTimeout(timer);
    ticket = String(Math.random());
    const ask = () => {
      slider = sliderOf(document.activeElement);
      if (slider >= 0 && !signal.aborted) model.send({ do: "look ahead", slider, ticket });
    };
    timer = setTimeout(ask, PAUSE);
  };
  on("change:scene", renew);
  root.addEventListener("focusin", renew, { signal });
  on("msg:custom", (answer, [data]) => answer.ticket === ticket && scenes.set(answer.stop, { plan: answer.plan, data }));

  model.get("tracks").forEach(async (id, index) => {
    const track = await model.widget_manager.get_model(id);
    let pressedAt = null;
    const pressed = ({ target }) => {
      if (sliderOf(target) !== index) return;
      pressedAt = track.get("value");
      model.send({ do: "pressed", slider: index }); // its range must not change until the release
    };
    const released = () => {
      const stop = track.get("value");
      if (pressedAt !== null) model.send({ do: "released", slider: index, ...(stop !== pressedAt && { stop }) });
      pressedAt = null;
    };
    root.addEventListener("pointerdown", pressed, { capture: true, signal });
    for (const type of ["pointerup", "pointercancel"]) window.addEventListener(type, released, { capture: true, signal });
    const moved = () => {
      const scene = index === slider && scenes.get(track.get("value"));
      scenes.clear();
      ticket = null;
      if (scene) player.show(scene);
    };
    track.on("change:value", moved);
    signal.addEventListener("abort", () => track.off("change:value", moved));
  });
}
