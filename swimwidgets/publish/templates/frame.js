// Runs in the sandbox of an output, before the output's own scripts.
{
  // site.js sets the frame's height. A frame that is off screen gets no resize events, and may load
  // after site.js has asked, so it also reports when it has loaded.
  const report = () => parent.postMessage({ height: document.documentElement.offsetHeight }, "*");
  addEventListener("message", report);
  addEventListener("load", report);
  new ResizeObserver(report).observe(document.documentElement);

  const note = Object.assign(document.createElement("p"), {
    textContent: "A script in this output failed. It may need Jupyter, or a network.",
    style: "font: 15px system-ui, sans-serif",
  });
  /** @param {Event} failure */
  const tell = (failure) => {
    if (failure instanceof ErrorEvent || failure.target instanceof HTMLScriptElement) document.body.append(note);
  };
  addEventListener("error", tell, { capture: true });
}
