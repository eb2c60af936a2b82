// Finishes the ipywidgets sliders around a view: names for screen readers, and stops.
//
// A slider with a step rounds every value to it, even one typed or set from Python, and sends the
// rounded value back. Ours therefore have no step, and only drags and keys land on the stops.

const KEYS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10 };

function addStops(track, allStops) {
  const slider = track.noUiSlider;
  const stops = () => {
    const { min, max } = slider.options.range;
    return [min, ...allStops.filter((stop) => stop > min + 1e-9 && stop < max - 1e-9), max];
  };
  let dragging = false;
  slider.options.format.to = (value) =>
    dragging ? stops().reduce((best, stop) => (Math.abs(stop - value) < Math.abs(best - value) ? stop : best)) : value;
  const release = () => setTimeout(() => (dragging = false));
  track.addEventListener(
    "pointerdown",
    () => {
      dragging = true;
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
      if (ahead.length) slider.set(ahead[Math.min(Math.abs(steps), ahead.length) - 1]);
    },
    true,
  );
}

// `stops` maps a slider's label to its stops. Sliders that are done already are left alone.
export function adoptSliders(root, stops) {
  for (const slider of root.querySelectorAll(".widget-slider")) {
    const handle = slider.querySelector(".noUi-handle:not([aria-label])");
    const name = slider.querySelector(".widget-label").textContent;
    if (!handle) continue;
    handle.setAttribute("aria-label", name);
    slider.querySelector(".widget-readout").setAttribute("aria-label", `${name}: type a value`);
    if (stops[name]) addStops(slider.querySelector(".noUi-target"), stops[name]);
  }
}
