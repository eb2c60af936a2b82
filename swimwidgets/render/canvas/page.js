// Starts each player that ../page.py put in a page, ours or anyone else's.
// That file also defines SHADOW_CSS, the text of the styles.
import { element } from "./dom.js";
import { hostTheme, keepKeysFromHost, removeLightCard } from "./host.js";
import { Player } from "./player.js";
import { stopControl } from "./stops.js";

// A scene is unpacked only when it is shown: its plan, a zero byte, and its arrays.
async function unpacked(text) {
  const packed = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const end = bytes.indexOf(0);
  return { plan: new TextDecoder().decode(bytes.subarray(0, end)), data: bytes.slice(end + 1) };
}

function start(place, { scenes, controls, playing, ...state }) {
  // A shadow root keeps the page's styles and ours apart, and hides the picture that stood in for us.
  const row = element("div", { class: "swim-sliders" });
  const root = element("div", { class: "swim-root" }, row);
  place.attachShadow({ mode: "open" }).append(element("style", {}, SHADOW_CSS), root);
  place.replaceChildren();
  keepKeysFromHost(root);
  removeLightCard(place);
  const player = new Player(root, { theme: hostTheme(root) });
  player.restore(state);
  const inputs = controls.map(stopControl);
  row.append(...inputs.map(({ node }) => node));
  let wanted;
  const show = async () => {
    const index = (wanted = inputs.reduce((sum, { count, stop }) => sum * count + stop(), 0));
    for (const { showName } of inputs) showName(index);
    const scene = await unpacked(scenes[index]);
    if (wanted === index) player.show(scene);
  };
  row.addEventListener("input", show);
  show();
  player.play(playing);
}

// Each output of a notebook brings a copy of this script, so some players may be running already.
const sources = document.querySelectorAll("script.swim-scenes");
document.querySelectorAll(".swim-place").forEach((place, index) => {
  if (!place.shadowRoot) start(place, JSON.parse(sources[index].textContent));
});
