// On each page of JupyterLite: says why no cell can run, or why work will be lost.
// JupyterLite reports these only in the browser's console.
{
  /** @param {string} text */
  const show = (text) => {
    document.querySelector(".swim-notice")?.remove();
    const close = Object.assign(document.createElement("button"), { textContent: "Close" });
    const notice = Object.assign(document.createElement("div"), { className: "swim-notice", role: "alert" });
    notice.style.cssText = `position: fixed; z-index: 9999; inset: auto 1em 2.5em; display: flex; gap: 1em; align-items: center;
      justify-content: space-between; max-width: 46em; margin: auto; padding: 1em; border: 2px solid #b3261e; border-radius: 8px;
      color: #1c2430; background: #fff4f2; font: 16px/1.4 system-ui, sans-serif; overflow-wrap: break-word`;
    close.onclick = () => notice.remove();
    notice.append(text, close);
    document.body.append(notice);
  };

  if (location.protocol === "file:") {
    show(`Notebooks cannot run from a disk: the site must be served. In the folder of the site, run
      "python -m http.server", and open http://localhost:8000.`);
  } else if (!navigator.serviceWorker) {
    show(`Here the code cannot read the site's files, and your loops and paths will not be kept.
      Open the site at an address that starts with https, in a window that is not private.`);
  }
  // A kernel that could not start rejects each message to it with a text: from loader.js, from Python,
  // or from the browser, which did not get loader.js.
  addEventListener("unhandledrejection", ({ reason }) => {
    if (typeof reason !== "string") return;
    if (reason.startsWith("Could not download")) show(reason);
    else if (/^Traceback|loader\.js/.test(reason)) show("Python could not start. Check your connection, and reload this page.");
  });
}
