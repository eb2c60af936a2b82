// What a page of the web edition does besides playing its pictures.

/** Marks, in the table of contents, the section that is being read. */
function markSection() {
  const links = [...document.querySelectorAll("nav.contents a")];
  const passed = links.filter((link) => {
    const heading = document.getElementById(decodeURIComponent(link.getAttribute("href")?.slice(1) ?? ""));
    return heading?.checkVisibility() && heading.getBoundingClientRect().top < innerHeight / 3;
  });
  for (const link of links) link.ariaCurrent = link === passed.at(-1) ? "location" : null;
}
addEventListener("scroll", markSection, { passive: true });

// A handout includes its set-up code.
addEventListener("beforeprint", () => {
  const closed = document.querySelectorAll("details.setup:not([open])");
  for (const fold of closed) fold.toggleAttribute("open", true);
  addEventListener("afterprint", () => closed.forEach((fold) => fold.removeAttribute("open")), { once: true });
});

// The least width of each table, in its own type size.
addEventListener("beforeprint", () => {
  for (const table of document.querySelectorAll("table")) {
    const { width } = table.style;
    table.style.width = "min-content";
    const ems = table.offsetWidth / parseFloat(getComputedStyle(table).fontSize);
    table.style.width = width;
    if (ems) table.style.setProperty("--ems", `${ems}`);
  }
});

// From a disk, a browser would show a notebook as text, and lets a page read no file but a script.
for (const link of location.protocol === "file:" ? document.querySelectorAll("a.button[download]") : []) {
  link.addEventListener("click", (click) => {
    click.preventDefault();
    document.head.append(Object.assign(document.createElement("script"), { src: `${link.getAttribute("href")}.js` }));
  });
}

// An output in a frame of its own reports its height.
addEventListener("message", ({ source, data }) => {
  for (const frame of document.querySelectorAll("iframe")) {
    if (frame.sandbox.length && frame.contentWindow === source && Number.isFinite(data?.height)) {
      frame.style.height = `${Math.min(data.height, 5000)}px`;
    }
  }
});
for (const frame of document.querySelectorAll("iframe[srcdoc]")) {
  if (frame instanceof HTMLIFrameElement) frame.contentWindow?.postMessage("height", "*");
}

export {};
