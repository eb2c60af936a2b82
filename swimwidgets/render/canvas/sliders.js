// Finishes the ipywidgets sliders around a view: names for screen readers, stops, and live drags.
//
// A slider with a step rounds every value to it, even one typed or set from Python. One that
// updates continuously sends each such value back, late enough to overwrite a newer one. So ours
// have neither property, and gain both here for just as long as a hand or a key moves them.

const KEYS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10 };

function addStops(track, allStops, model) {
  const byHand = (live) => (model.attributes.continuous_update = live); // in this browser only
  const slider = track.noUiSlider;
  const stops = () => {
    const { min, max } = slider.options.range;
    return [min, ...allStops.filter((stop) => stop > min + 1e-9 && stop < max - 1e-9), max];
  };
  let dragging = false;
  slider.options.format.to = (value) =>
    dragging ? stops().reduce((best, stop) => (Math.abs(stop - value) < Math.abs(best - value) ? stop : best)) : value;
  const release = () => setTimeout(() => (dragging = byHand(false)));
  track.addEventListener(
    "pointerdown",
    () => {
      dragging = byHand(true);
      for (const type of ["pointerup", "pointercancel"]) window.addEventListener(type, release, { once: true });
    },
    true,
  );
  slider.on("change", ([value]) => slider.set(value)); // the handle settles on its stop
  track.addEventListener(
    "keydown",
    (event) => {
      const steps = KEYS[event.key];
      if (!steps) return;
      event.preventDefault();
      event.stopPropagation();
      const ahead = stops().filter((stop) => (stop - slider.get()) * Math.sign(steps) > 1e-6);
      if (steps < 0) ahead.reverse();
      byHand(true);
      if (ahead.length) slider.set(ahead[Math.min(Math.abs(steps), ahead.length) - 1]);
      byHand(false);
    },
    true,
  );
}

// `known` maps a slider's label to its model's id and its stops. None is adopted twice.
export function adoptSliders(root, known, manager) {
  for (const slider of root.querySelectorAll(".widget-slider")) {
    const handle = slider.querySelector(".noUi-handle:not([aria-label])");
    const name = slider.querySelector(".widget-label").textContent;
    if (!handle) continue;
    handle.setAttribute("aria-label", name);
    slider.querySelector(".widget-readout").setAttribute("aria-label", `${name}: type a value`);
    if (!known[name]) continue;
    const { id, stops } = known[name];
    manager.get_model(id).then((model) => addStops(slider.querySelector(".noUi-target"), stops, model));
  }
}
