// JupyterLite's kernel imports this in place of Pyodide. It loads Pyodide from its distribution,
// adds the site's wheels to the lock file, and tells the student of a download that has failed.

/**
 * @typedef {object} Pyodide
 * @property {(names: string[]) => Promise<unknown>} loadPackage
 * @property {(code: string) => Promise<unknown>} loadPackagesFromImports
 * @property {(name: string) => any} pyimport
 * @property {any} FS
 * @property {{EINVAL: number}} ERRNO_CODES
 */

const FOR_THE_KERNEL = ["micropip", "comm", "ipython", "jedi"];

/** The packages that could not be downloaded. Pyodide only logs them, and goes on. @type {Set<string>} */
const failed = new Set();
let host = location.host;
const advice = () => `Check your connection, and that nothing blocks ${host}. Then reload this page.`;

/** @param {string | URL} address @param {RequestInit} [options] */
async function fetchJson(address, options) {
  const response = await fetch(address, options);
  if (!response.ok) throw new Error(`${response.status} for ${address}`);
  return response.json();
}

/** If its WebAssembly does not arrive, Pyodide logs a warning and waits for ever. This rejects then. */
function wasmFailure() {
  const { warn } = console;
  return new Promise((_, reject) => {
    console.warn = (...parts) => (/^wasm instantiation failed/.test(parts[0]) ? reject(parts[0]) : warn(...parts));
  });
}

/**
 * The kernel loads the packages that a cell imports before it runs the cell.
 * @param {Pyodide} pyodide
 */
function reportFailuresInCells(pyodide) {
  const load = pyodide.loadPackagesFromImports;
  pyodide.loadPackagesFromImports = async (code) => {
    const again = [...failed];
    failed.clear();
    if (again.length) await pyodide.loadPackage(again);
    // Pyodide would find no import in a cell that has a line such as "%matplotlib inline".
    await load(code.replace(/^([ \t]*)[%!]{1,2}\w.*/gm, "$1pass"));
    if (failed.size) pyodide.pyimport("sys").stderr.write(`Could not download ${[...failed].sort().join(", ")}. ${advice()}\n`);
  };
}

/**
 * JupyterLite's storage never answers a request that it cannot parse, so the kernel would wait for ever.
 * @param {Pyodide} pyodide
 */
function guardStorage({ FS, ERRNO_CODES }) {
  const { mount } = FS;
  FS.mount = (/** @type {any} */ drive, /** @type {unknown[]} */ ...rest) => {
    const request = drive.API?.request.bind(drive.API);
    if (request) {
      drive.API.request = (/** @type {{path: string, data?: {newPath?: string, format?: string}}} */ message) => {
        if (`${message.path}${message.data?.newPath}`.includes("%")) throw new FS.ErrnoError(ERRNO_CODES.EINVAL);
        // Python's JSON may hold NaN.
        if (message.data?.format === "json" && !message.path.endsWith(".ipynb")) message.data.format = "text";
        return request(message);
      };
    }
    return mount(drive, ...rest);
  };
}

/** @param {{stderr: (text: string) => void}} options */
export async function loadPyodide(options) {
  try {
    const site = await fetchJson(new URL("packages.json", import.meta.url), { cache: "no-cache" });
    const base = site.distribution;
    host = new URL(base).host;
    const [runtime, lock] = await Promise.all([import(`${base}pyodide.mjs`), fetchJson(`${base}pyodide-lock.json`)]);
    for (const [name, entry] of Object.entries(site.packages)) {
      lock.packages[name.replaceAll("_", "-")] = { ...entry, file_name: new URL(entry.file_name, import.meta.url).href };
    }
    const loading = runtime.loadPyodide({
      ...options,
      indexURL: base,
      packageBaseUrl: base,
      lockFileContents: lock,
      packages: [...FOR_THE_KERNEL, ...site.preloaded],
      stderr(/** @type {string} */ text) {
        for (const [, name] of text.matchAll(/error occurred while loading (\S+):/g)) failed.add(name);
        options.stderr(text);
      },
    });
    /** @type {Pyodide} */
    const pyodide = await Promise.race([loading, wasmFailure()]);
    if (failed.size) ["micropip", "comm", "IPython"].forEach((name) => pyodide.pyimport(name)); // or no kernel starts
    reportFailuresInCells(pyodide);
    guardStorage(pyodide);
    return pyodide;
  } catch (cause) {
    console.error(cause);
    // With no kernel, no cell can show this. notices.js does.
    throw new Error(`Could not download Python, so no cell can run. ${advice()}`, { cause });
  }
}
