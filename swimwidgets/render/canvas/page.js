// Brings to life each player that ../page.py embedded in a static page.
import { element } from "./dom.js";
import { Player } from "./player.js";

for (const source of document.querySelectorAll(".swimwidgets > script")) {
  const { scenes, sliders, playing } = JSON.parse(source.textContent);
  const controls = element("div", { class: "swim-sliders" });
  source.after(controls);
  const player = new Player(source.parentNode);
  const inputs = sliders.map(({ label, names, start }) => {
    const input = element("input", { type: "range", max: names.length - 1, value: start, "aria-label": label });
    const output = element("output");
    controls.append(element("label", {}, label, input, output));
    return { input, output, names };
  });
  const show = () => {
    let index = 0;
    for (const { input, output, names } of inputs) {
      index = index * names.length + Number(input.value);
      output.textContent = names[input.value];
      input.setAttribute("aria-valuetext", names[input.value]);
    }
    const { plan, data } = scenes[index];
    player.show({ plan, data: Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0)) });
  };
  controls.addEventListener("input", show);
  show();
  player.play(playing);
}
