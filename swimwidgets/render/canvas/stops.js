// The controls of a static page. Each picks one of a few stops, whose scenes were computed ahead.
import { element } from "./dom.js";

/**
 * A labelled control, the number of its stops, and a function that gives the present one.
 * `showName` writes the value that the control has in the scene with this index.
 * @param {{kind: "slider" | "checkbox" | "menu", label: string, names: string[], start: number,
 *   inEffect?: Record<number, string>}} control
 * @returns {{node: HTMLElement, count: number, stop: () => number, showName: (scene: number) => void}}
 */
export function stopControl({ kind, label, names, start, inEffect = {} }) {
  /** @type {HTMLInputElement} */
  const input = kind === "menu" ? element("select") : element("input", { type: kind === "slider" ? "range" : kind });
  input.setAttribute("aria-label", label);
  let stop = () => Number(input.value);
  if (kind === "checkbox") {
    input.checked = names[start] === "on";
    stop = () => names.indexOf(input.checked ? "on" : "off");
  } else {
    if (kind === "menu") input.append(...names.map((name, index) => new Option(name, String(index))));
    else input.max = String(names.length - 1);
    input.value = String(start);
  }

  // The stop's name stands beside a slider. On paper, or with only one stop, it replaces the control.
  const name = element("span", { class: "swim-stop" });
  const showName = (/** @type {number} */ scene) => {
    const text = inEffect[scene] ?? names[stop()];
    name.textContent = text;
    if (kind === "slider") input.setAttribute("aria-valuetext", text);
  };
  const parts = names.length > 1 ? [input, name] : [name];
  const node = element("label", { "data-kind": names.length > 1 ? kind : "fixed" }, label, ...parts);
  return { node, count: names.length, stop, showName };
}
