// Lets a student answer the questions of a page, with no kernel. See card.py for their HTML.
// card.py copies this function into each output, without the lines that hold only a comment.

/** @param {string} styles */
export default function (styles) {
  /** @typedef {[low: number, high: number, lead: string, reply: number]} Rule */
  /** @typedef {{name: string, text: string, options: string[], answer: string, rules: Rule[], unit: string}} Data */
  /** @typedef {{lead: string, reply?: number, passed?: boolean}} Verdict */

  const ANSWERABLE = ".swim-question:is([data-kind=choice], [data-kind=number])";

  /**
   * @template {keyof HTMLElementTagNameMap} Tag
   * @param {Tag} tag
   * @param {object} properties
   * @param {(Node | string)[]} children
   */
  function element(tag, properties, ...children) {
    const made = document.createElement(tag);
    made.append(...children);
    Object.assign(made, properties);
    return made;
  }

  /**
   * @param {ParentNode} parent
   * @param {string} selector
   */
  const all = (parent, selector) => /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);

  /**
   * The text without what differs between keyboards: µ is u, ° is deg, and a superscript follows a ^.
   * @param {string} text
   */
  function plain(text) {
    const marked = text.replace(/[⁻⁺⁰¹²³⁴-⁹]+/g, "^$&").replace(/ ?(degrees?|[°º])/i, "deg");
    return marked.normalize("NFKC").replace(/[−–]/g, "-").replaceAll("μ", "u");
  }

  /**
   * A decimal with a point or a comma, with a power of ten as e-3 or ×10^-3, or a fraction of two. Otherwise NaN.
   * @param {string} text
   */
  function readNumber(text) {
    const withFactor = text.replace(/^(-?)(?=10\s*\^)/, "$&1×");
    const parts = withFactor.replace(/\s*[x×*·]\s*10\s*(?:\^|\*\*)\s*\(?([+-]?\d+)\)?/, "e$1").split("/");
    const isDecimal = /^\s*[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?\s*$/i;
    const [top, bottom = 1] = parts.map((part) => (isDecimal.test(part) ? Number(part.replace(",", ".")) : NaN));
    return parts.length > 2 ? NaN : top / bottom;
  }

  /**
   * As Python's format ".4g", which rounds an exact tie to the even digit.
   * @param {number} value
   */
  function fourDigits(value) {
    const cut = value.toExponential(40).replace(/^(-?\d\.\d\d[02468])50*e/, "$1e");
    const [mantissa, power] = Number(cut).toExponential(3).split("e");
    if (Number(power) >= -4 && Number(power) < 4) return String(Number(`${mantissa}e${power}`));
    return `${Number(mantissa)}e${power[0]}${power.slice(1).padStart(2, "0")}`;
  }

  /**
   * @param {string} typed
   * @param {Data} data
   * @returns {Verdict}
   */
  function judgeNumber(typed, { rules, unit }) {
    const [text, ending] = [plain(typed), plain(unit)];
    const value = readNumber(unit && text.endsWith(ending) ? text.slice(0, -ending.length) : text);
    const rule = rules.find(([low, high]) => low <= value && value <= high);
    if (rule) return { passed: rule === rules[0], lead: rule[2].replace("{}", fourDigits(value)), reply: rule[3] };
    const forms = "Type one number, in a form such as 12.5 or 12,5 or 1.25e1, with no unit and no separator of thousands.";
    return { passed: false, lead: Number.isFinite(value) ? "Your answer must be from -1e+200 to 1e+200." : forms };
  }

  /**
   * Where the browser keeps an answer. In JupyterLab and JupyterLite the address does not tell which notebook this is.
   * @param {HTMLElement} root
   * @param {Data} data
   */
  function storageKey(root, { name, text }) {
    const isShared = root.closest(".jp-LabShell") || document.querySelector("[data-jupyter-lite-root]");
    const page = isShared ? text : location.pathname.replace(/(index)?\.html$/, "");
    return `swimwidgets-answer:${JSON.stringify([page, name])}`;
  }

  /**
   * A browser may refuse its storage. The questions then work, and forget.
   * @template T
   * @param {(storage: Storage) => T} use
   */
  function withStorage(use) {
    try {
      return use(localStorage);
    } catch {
      return null;
    }
  }

  /**
   * Adds a box to the question, and returns a function that shows an answer in it.
   * @param {HTMLElement} root
   * @param {string} name
   * @param {(answer: string) => void} submit
   */
  function addBox(root, name, submit) {
    const [unit] = all(root, ".question-unit");
    const box = element("input", { type: "text", autocomplete: "off", spellcheck: false, enterKeyHint: "done" });
    const label = element("label", {}, "Your answer ", element("span", { className: "question-unseen" }, `to ${name} `), box);
    const button = element("button", { type: "button", onclick: () => submit(box.value.trim()) }, "Check");
    box.addEventListener("keydown", (event) => event.key === "Enter" && button.click());
    const comma = element("small", { hidden: true }, "The comma is read as a decimal point.");
    unit.replaceWith(element("div", { className: "question-entry" }, label, button, comma));
    label.append(" ", ...unit.childNodes);
    return (/** @type {string} */ answer) => {
      box.value = answer;
      comma.hidden = !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(answer);
    };
  }

  /**
   * Gives each option a radio button, and returns a function that shows an answer among them.
   * @param {HTMLElement} root
   * @param {string[]} options
   * @param {(answer: string) => void} submit
   * @param {(note: string) => void} say
   */
  function addRadios(root, options, submit, say) {
    const [list] = all(root, ".question-options");
    Object.assign(list, { role: "radiogroup" }).setAttribute("aria-labelledby", root.id + "-text");
    let isMoving = false;
    const radios = all(list, "li").map((item, index) => {
      const radio = element("input", { type: "radio", name: root.id });
      // Not every screen reader takes a name from a formula.
      if (/^\$[^$]*\$$/.test(options[index])) radio.ariaLabel = options[index].replace(/[$\\{}]/g, " ").trim();
      item.append(element("label", {}, radio, element("span", {}, ...item.childNodes)));
      item.role = "none";
      // An arrow key clicks each button that it passes. That must not show the replies.
      radio.onclick = () => (isMoving ? say("Press Enter or Space to choose this option.") : submit(options[index]));
      radio.onkeydown = ({ key }) => {
        isMoving = key.startsWith("Arrow");
        if (key === "Enter" || key === " ") submit(options[index]);
      };
      return radio;
    });
    for (const type of ["keyup", "pointerdown"]) list.addEventListener(type, () => (isMoving = false));
    return (/** @type {string} */ answer) => radios.forEach((radio, index) => (radio.checked = options[index] === answer));
  }

  /** @param {HTMLElement} root */
  function start(root) {
    /** @type {Data} */
    const data = JSON.parse(root.dataset.question ?? "");
    const { name, options } = data;
    const key = storageKey(root, data);
    const status = element("div", { className: "question-verdict", role: "status" });
    root.id = `question-${Math.random().toString(36).slice(2)}`;
    all(root, ".question-text")[0].id = root.id + "-text";
    Object.assign(root, { role: "group" }).setAttribute("aria-labelledby", root.id + "-text");
    all(root, ".question-note")[0].replaceWith(status);

    /** @param {Verdict} verdict */
    const show = ({ lead, reply, passed }) => {
      const markup = all(root, ".question-replies > div")[reply ?? -1]?.cloneNode(true).childNodes ?? [];
      status.replaceChildren(passed === undefined ? lead : `${passed ? "✔" : "✘"} ${lead && lead + " "}`, ...markup);
      // The reply's first paragraph goes on in the line of the mark.
      const [first] = all(status, ":scope > p:first-child");
      first?.replaceWith(...first.childNodes);
      status.dataset.passed = String(passed);
    };

    /** @param {string} answer which is "" for none */
    const judge = (answer) => {
      const chosen = options?.indexOf(answer);
      /** @type {Verdict} */
      let verdict = { lead: "" };
      if (chosen >= 0) verdict = { lead: "", reply: chosen, passed: answer === data.answer };
      else if (answer && !options) verdict = judgeNumber(answer, data);
      fill(answer);
      show(verdict);
      // A prediction has done its work once the student has chosen.
      root.toggleAttribute("data-done", chosen >= 0 || verdict.passed === true);
    };

    /** @param {string} answer */
    const submit = (answer) => {
      withStorage((storage) => (answer ? storage.setItem(key, answer) : storage.removeItem(key)));
      judge(answer);
      showProgress(root);
    };

    const fill = options ? addRadios(root, options, submit, (lead) => show({ lead })) : addBox(root, name, submit);
    // A notebook answers a click by moving the focus to the cell, where the next key would be a command.
    root.addEventListener("mousedown", (event) => event.stopPropagation());
    root.tabIndex = -1;
    root.addEventListener("swim-clear", () => submit(""));
    judge(withStorage((storage) => storage.getItem(key)) ?? "");
  }

  /**
   * The count of this question's page or notebook. It stands in the last question, unless the page has a place for it.
   * @param {HTMLElement} root
   */
  function showProgress(root) {
    const lesson = root.closest(".jp-Notebook") ?? document;
    const questions = () => all(lesson, `${ANSWERABLE}[id]`);
    const clear = () => questions().forEach((each) => each.dispatchEvent(new Event("swim-clear")));
    const button = element("button", { type: "button", onclick: clear }, "Clear my answers");
    const line = all(lesson, ".question-progress")[0] ?? element("div", { className: "question-progress" }, element("span", {}), button);
    const place = all(lesson, ".swim-progress")[0] ?? questions().at(-1);
    if (line.parentNode !== place) place.append(line);
    const [done, count] = [questions().filter((each) => "done" in each.dataset).length, questions().length];
    all(line, "span")[0].textContent = `${done} of ${count} question${count > 1 ? "s" : ""} done`;
  }

  /**
   * A notebook or a deck of slides must not take a question's keys as commands. It does get those that leave or run the cell.
   * @param {KeyboardEvent} event
   */
  function keepKey(event) {
    const { target, key, shiftKey, ctrlKey, metaKey } = event;
    const root = target instanceof Element && target.closest(".swim-question");
    if (!root) return;
    const isForHost = key === "Escape" || (key === "Enter" && (shiftKey || ctrlKey || metaKey)) || (key === "s" && (ctrlKey || metaKey));
    target.toggleAttribute("data-lm-suppress-shortcuts", !isForHost);
    if (!isForHost) root.addEventListener("keydown", (same) => same.stopPropagation(), { once: true });
    else /** @type {HTMLElement | null} */ (root.closest(".jp-Cell"))?.focus({ preventScroll: true });
  }

  if (!document.getElementById("swim-question-styles")) {
    document.head.append(element("style", { id: "swim-question-styles" }, styles));
    addEventListener("keydown", keepKey, { capture: true });
  }
  for (const root of all(document, `${ANSWERABLE}:not([id])`)) {
    start(root);
    showProgress(root);
  }
}
