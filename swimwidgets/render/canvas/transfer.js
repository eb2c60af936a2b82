// Files between the browser and the kernel.
import { element } from "./dom.js";

// A format menu and a button. Returns the handler for the kernel's answer.
export function addDownload(player, model) {
  const formats = model.get("formats").map((kind) => new Option(kind.toUpperCase(), kind));
  const menu = element("select", { "aria-label": "File format" }, ...formats);
  const button = element("button", { type: "button" }, "Download");
  player.bar.append(menu, button);
  let ticket; // so that of several views of one widget, only the one that asked saves the file
  button.addEventListener("click", () => {
    ticket = String(Math.random());
    model.send({ ticket, kind: menu.value, phase: player.transport.time % 1, theme: player.themeName });
  });
  return (answer, [content]) => {
    if (answer.ticket !== ticket) return;
    const href = URL.createObjectURL(new Blob([content]));
    element("a", { href, download: answer.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  };
}

// Too large an upload would cut the line to the kernel. Send only its name and size, to be refused.
export async function guardUpload({ id, limit }, manager) {
  const upload = await manager.get_model(id);
  upload.on("change:value", (_, files) => {
    for (const file of files) if (file.size > limit) file.content = new ArrayBuffer(0);
  });
}
