// Files between the browser and the kernel.
import { element } from "./dom.js";

// A button that opens a menu of formats. Returns the handler for the kernel's answer.
export function addDownload(player, model) {
  const summary = element("summary", {}, "Download");
  const formats = element("div", { class: "swim-formats" });
  const menu = element("details", { class: "swim-download" }, summary, formats);
  player.bar.append(menu);
  menu.addEventListener("focusout", ({ relatedTarget }) => relatedTarget && !menu.contains(relatedTarget) && (menu.open = false));
  const tickets = new Set(); // so that of several views of one widget, only the one that asked saves the file
  for (const kind of model.get("formats")) {
    const button = element("button", { type: "button" }, kind.toUpperCase());
    button.addEventListener("click", () => {
      const ticket = String(Math.random());
      tickets.add(ticket);
      model.send({ do: "download", ticket, kind, phase: player.transport.time, player: player.state, theme: player.themeName });
      menu.open = false;
      summary.focus();
    });
    formats.append(button);
  }
  return (answer, [content]) => {
    if (!tickets.delete(answer.ticket)) return;
    const href = URL.createObjectURL(new Blob([content]));
    element("a", { href, download: answer.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  };
}

// Lets the upload button among the controls in `root` choose files, and sends them.
export function addUpload(root, model, signal) {
  const { accept, limit, multiple } = model.get("upload");
  const chooser = element("input", { type: "file", accept });
  chooser.multiple = multiple;
  root.addEventListener("click", ({ target }) => target.closest(".swim-upload") && chooser.click(), { signal });
  chooser.addEventListener("change", async () => {
    const files = [...chooser.files].slice(0, 2); // a pair of tables, at most
    // Too large a message would cut the line to the kernel. Send only the size, to be refused.
    const contents = await Promise.all(files.map(async (file) => (file.size > limit ? [] : [await file.arrayBuffer()])));
    chooser.value = ""; // or the same file could not be chosen again
    files.forEach(({ name, size }, k) => model.send({ do: "upload", name, size }, undefined, contents[k]));
  });
}
