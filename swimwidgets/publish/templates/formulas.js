// Starts MathJax, with JupyterLab's settings where that has any, and typesets the page.
{
  const { MathJax } = /** @type {any} */ (window);
  const { config, loader, startup } = MathJax;

  /** @param {string} selector */
  const all = (selector) => [...document.querySelectorAll(selector)];

  /** @param {Element} formula */
  const isTooWide = (formula) => {
    const place = formula.closest('[display="true"], p, li, div');
    const drawing = formula.firstElementChild?.getBoundingClientRect();
    return place && drawing && drawing.width > place.clientWidth + 1;
  };

  /**
   * The formula in two lines that fit, if it has a place for that: before a relation, or else before a plus or minus.
   * @param {any[]} nodes its parts, in MathML
   * @param {Element} formula
   */
  const halves = (nodes, formula) => {
    const [drawn, room] = [formula.querySelector('[data-mml-node="math"]'), formula.clientWidth - 12];
    if (drawn?.children.length !== nodes.length) return [nodes];
    const { left, right } = drawn.getBoundingClientRect();
    let depth = 0;
    const signs = nodes.map((node, index) => {
      const sign = node.kind === "mo" ? node.getText() : "";
      depth += Number(/[([{⟨]/.test(sign)) - Number(/[)\]}⟩]/.test(sign));
      const x = drawn.children[index].getBoundingClientRect().left;
      return !depth && x - left < room && right - x < room ? sign : "";
    });
    const cut = [/[=≈≤≥]/, /[+−]/].map((kind) => signs.findLastIndex((sign) => kind.test(sign))).find((index) => index > 0);
    return cut ? [nodes.slice(0, cut), nodes.slice(cut)] : [nodes];
  };

  /**
   * Sets one below another the equations that \qquad has set side by side, or the halves of one. MathJax 3 breaks no lines.
   * @param {any} item MathJax's record of a formula, whose root is a tree of MathML
   */
  const stack = (item) => {
    const { root } = item;
    /** @type {any[][]} */
    let lines = [[]];
    for (const node of root.childNodes[0].childNodes) {
      const inner = node.kind === "mstyle" ? node.childNodes[0].childNodes : [];
      if (inner.length === 1 && inner[0].attributes.get("width") === "2em") lines.push([]);
      else lines.at(-1)?.push(node);
    }
    if (lines.length < 2) lines = halves(lines[0], item.typesetRoot);
    if (!item.display || lines.length < 2) return;
    const create = root.factory.create.bind(root.factory);
    const rows = lines.filter((line) => line.length).map((line) => create("mtr", {}, [create("mtd", {}, line)]));
    root.childNodes[0].childNodes = [];
    root.appendChild(create("mtable", { displaystyle: true, rowspacing: "0.6em" }, rows));
    root.setInheritedAttributes({}, true, 0, false);
    item.rerender(startup.document);
  };

  /** A formula that is still too wide scrolls, also by keys. On paper it is scaled to fit. */
  const fit = () => {
    [...startup.document.math].filter((item) => isTooWide(item.typesetRoot)).forEach(stack);
    const long = new Set(all("mjx-container").filter(isTooWide));
    for (const formula of all("mjx-container")) {
      if (long.has(formula)) formula.setAttribute("tabindex", "0");
      else formula.removeAttribute("tabindex");
    }
    for (const drawing of document.querySelectorAll("svg")) {
      const width = drawing.style.minWidth || drawing.getAttribute("width"); // the first, if it has a number
      if (width?.endsWith("ex")) drawing.style.setProperty("--exes", width.slice(0, -2));
    }
    nameLinks();
  };

  /** A screen reader gets the MathML, and the link of a reference, but not the drawing. */
  const nameLinks = () => {
    for (const link of all("mjx-container > svg a")) {
      const drawing = link.closest("mjx-container > svg");
      link.ariaLabel = drawing?.nextElementSibling?.textContent ?? "";
      for (const name of ["aria-hidden", "role"]) drawing?.removeAttribute(name);
    }
  };

  /** From a disk, a sandbox may load no script of ours. So its HTML is typeset out here. */
  const typesetFrames = () => {
    const modules = MathJax._;
    for (const frame of all("iframe[data-formulas]")) {
      const inert = new DOMParser().parseFromString(frame.getAttribute("srcdoc") ?? "", "text/html");
      const OutputJax = new modules.output.svg_ts.SVG({ ...config.svg, fontCache: "local" });
      const text = modules.mathjax.mathjax.document(inert, { InputJax: startup.input, OutputJax });
      // It has no layout to measure. These are the pixels of an em, an ex and two widths; and the scale.
      for (const formula of text.findMath().math) formula.setMetrics(16, 8, frame.clientWidth || 600, 1e6, 1);
      text.compile().typeset().assistiveMml().updateDocument();
      frame.setAttribute("srcdoc", `<!doctype html>${inert.documentElement.outerHTML}`);
    }
  };

  /** The first screen is shown before the rest is typeset, unless it refers to an equation. */
  const typeset = async () => {
    const blocks = all(".prose > :not(.wide, ol, ul), .prose > .wide tr, .prose > :is(ol, ul) > li");
    const bottom = 1.15 * innerHeight; // since a formula may take less room than its TeX
    const cut = blocks.findIndex(
      (block) => block.getBoundingClientRect().top > bottom || /\\(eq)?ref\b/.test(block.textContent ?? ""),
    );
    if (cut > 0) {
      await MathJax.typesetPromise(blocks.slice(0, cut));
      await new Promise((resume) => setTimeout(resume, 20));
    }
    // The title and the contents come last, since the text defines the macros.
    for (const places of [all(".prose"), all(".typeset")]) if (places.length) await MathJax.typesetPromise(places);
    typesetFrames();
    fit();
    addEventListener("resize", fit);
    addEventListener("toggle", fit, { capture: true });
  };

  // JupyterLab numbers only by \tag, and so cannot refer to a \label that has none. We then
  // number the equations as LaTeX does.
  const numbered = all(".math").some(({ textContent: tex }) => tex?.includes("\\label") && !tex.includes("\\tag"));

  // JupyterLab 4.7 has MathJax 4. Of the commands that this adds, these are the common ones.
  const macros = { AA: "Å", oiint: "\\mathop{∯}\\nolimits", oiiint: "\\mathop{∰}\\nolimits", footnotesize: "\\small", allowbreak: "" };

  loader.preLoad(...(document.currentScript?.dataset.components ?? "").split(" "));
  Object.assign(config.tex, { inlineMath: [["$", "$"], ["\\(", "\\)"]], tags: numbered ? "ams" : "none", macros });
  Object.assign(config.svg, { fontCache: "global", scale: 0.92 });
  config.options = { ...config.options, safeOptions: { idPattern: /^mjx-/ } }; // or equations lose their anchors
  startup.defaultReady();
  const done = typeset(); // at once: MathJax itself would wait for the rest of the page
  config.startup.pageReady = () => done;
}
