// JupyterLite's kernel imports this in place of Pyodide. It loads Pyodide from its distribution,
// adds the site's wheels to the lock file, and tells the student of a download that has failed.

/**
 * @typedef {{file_name: string}} Package
 * @typedef {{errorCallback: (text: string) => void}} Callbacks
 * @typedef {object} Pyodide
 * @property {(names: string[], callbacks: Callbacks) => Promise<unknown>} loadPackage
 * @property {(code: string, callbacks: Callbacks) => Promise<unknown>} loadPackagesFromImports
 * @property {(name: string) => any} pyimport
 */

const FOR_THE_KERNEL = ["micropip", "comm", "ipython", "jedi"];
const ADVICE = "Check your connection, and any filter that blocks";

/** @param {string | URL} address @param {RequestInit} [options] */
async function fetchJson(address, options) {
  const response = await fetch(address, options);
  if (!response.ok) throw new Error(`${response.status} for ${address}`);
  return response.json();
}

/**
 * Runs `load`, and returns the packages that it could not download. Pyodide only logs those.
 * @param {(callbacks: Callbacks) => Promise<unknown>} load
 */
async function failuresOf(load) {
  let log = "";
  await load({ errorCallback: (text) => (log += `${text}\n`) });
  return Array.from(log.matchAll(/error occurred while loading (\S+):/g), (found) => found[1]);
}

/**
 * The kernel calls `loadPackagesFromImports` before each cell. Have that also try again what has failed.
 * @param {Pyodide} pyodide
 * @param {string[]} preloaded
 * @param {string} host
 */
function loadBeforeCells(pyodide, preloaded, host) {
  const fromImports = pyodide.loadPackagesFromImports;
  let missing = failuresOf((callbacks) => pyodide.loadPackage(preloaded, callbacks));
  pyodide.loadPackagesFromImports = async (code) => {
    const again = await missing;
    missing = failuresOf(async (callbacks) => {
      await pyodide.loadPackage(again, callbacks);
      // Pyodide finds no import in a cell that has a line such as "%matplotlib inline".
      await fromImports(code.replace(/^([ \t]*)[%!].*/gm, "$1pass"), callbacks);
    });
    const names = (await missing).sort().join(", ");
    const text = `Could not download ${names}. ${ADVICE} ${host}. Then choose Kernel ▸ Restart Kernel, and run the cells again.\n`;
    if (names) pyodide.pyimport("sys").stderr.write(text);
  };
}

/** @param {object} options */
export async function loadPyodide(options) {
  let host = location.host;
  try {
    const site = await fetchJson(new URL("packages.json", import.meta.url), { cache: "no-cache" });
    const base = new URL(site.distribution, import.meta.url);
    host = base.host;
    const [runtime, lock] = await Promise.all([import(`${base}pyodide.mjs`), fetchJson(`${base}pyodide-lock.json`)]);
    for (const [name, entry] of Object.entries(site.packages)) {
      lock.packages[name.replace("_", "-")] = { ...entry, file_name: new URL(entry.file_name, import.meta.url).href };
    }
    /** @type {Pyodide} */
    const pyodide = await runtime.loadPyodide({ ...options, indexURL: base.href, packageBaseUrl: base.href, lockFileContents: lock, packages: FOR_THE_KERNEL });
    const failed = await failuresOf((callbacks) => pyodide.loadPackage(FOR_THE_KERNEL, callbacks));
    if (failed.length) throw new Error(failed.join(", "));
    loadBeforeCells(pyodide, site.preloaded, host);
    return pyodide;
  } catch (cause) {
    // With no kernel, no cell can show this. notices.js does.
    throw new Error(`Could not download Python, so no cell can run. ${ADVICE} ${host}. Then reload this page. (${cause})`, { cause });
  }
}
