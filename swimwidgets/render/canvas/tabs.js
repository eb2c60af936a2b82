// The buttons that choose which of a scene's last rows is shown, and the page that results.
import { element } from "./dom.js";

const HEIGHT = 34; // of the buttons' strip, in the page's units
/** @type {Record<string, number>} */
const STEPS = { ArrowLeft: -1, ArrowRight: 1 };

/**
 * @typedef {{tab?: number, lift?: number}} Part
 * @typedef {{width: number, height: number, tabs: {top: number, height: number}[], panels: Part[], water: Part[]}} Page
 */

export class Tabs {
  node = element("div", { class: "swim-tabs", role: "tablist", "aria-label": "Plots" });
  /** @type {string[]} */
  #names = [];
  wanted = ""; // by name, so that the choice outlives a scene that lacks it

  /** @param {() => void} changed Is called when the user chooses a tab. */
  constructor(changed) {
    /** @param {number} index */
    const choose = (index) => {
      this.wanted = this.#names.at(index % this.#names.length) ?? "";
      this.#mark();
      this.node.children[this.#chosen].focus({ preventScroll: true });
      changed();
    };
    this.node.addEventListener("click", (/** @type {Event} */ { target }) => {
      if (target !== this.node) choose([...this.node.children].indexOf(target));
    });
    this.node.addEventListener("keydown", (/** @type {KeyboardEvent} */ { key }) => {
      if (key in STEPS) choose(this.#chosen + STEPS[key]);
    });
  }

  get #chosen() {
    return Math.max(this.#names.indexOf(this.wanted), 0);
  }

  /** @param {string[]} names */
  show(names) {
    this.node.hidden = !names.length;
    if (JSON.stringify(names) === JSON.stringify(this.#names)) return;
    this.#names = names;
    this.node.replaceChildren(...names.map((name) => element("button", { type: "button", role: "tab" }, name)));
    this.#mark();
  }

  /**
   * `page` with only the chosen tab, which lies below the buttons. Its parts get the `lift` for that.
   * @param {Page} page
   * @returns {Page}
   */
  applyTo(page) {
    if (!page.tabs.length) return page;
    const [{ top }, chosen] = [page.tabs[0], this.#chosen];
    const height = top + HEIGHT + Math.max(...page.tabs.map((tab) => tab.height));
    const lift = page.tabs[chosen].top - top - HEIGHT;
    /** @param {Part[]} parts */
    const kept = (parts) => parts.flatMap((part) => (part.tab === undefined ? [part] : part.tab === chosen ? [{ ...part, lift }] : []));
    Object.assign(this.node.style, { top: `${(100 * top) / height}%`, height: `${(100 * HEIGHT) / height}%` });
    return { ...page, height, panels: kept(page.panels), water: kept(page.water) };
  }

  #mark() {
    [...this.node.children].forEach((button, index) => {
      button.setAttribute("aria-selected", index === this.#chosen);
      button.tabIndex = index === this.#chosen ? 0 : -1;
    });
  }
}
