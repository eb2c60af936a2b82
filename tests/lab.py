"""Opens and runs a notebook in each of Jupyter's front ends."""

import json
import secrets
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.error import HTTPError

import nbformat
from jupyter_host import OLD
from pages import watched_page
from playwright.sync_api import TimeoutError as BrowserTimeout
from waiting import PATIENCE, eventually

NOTEBOOK = "window.jupyterapp.shell.currentWidget"
RELOAD = f"""async (needsKernel) => {{
    const {{ content, context, sessionContext }} = {NOTEBOOK};
    if (needsKernel) await sessionContext.shutdown();
    await context.revert();
    content.model.sharedModel.clearUndoHistory();
    content.activeCellIndex = 0;
    content.outerNode.scrollTop = 0;
    if (needsKernel) await sessionContext.changeKernel({{ name: "python3" }});
}}"""
#: While it waits, jupyter_client 7 runs its thread's event loop, and that would break Playwright's.
CLIENT_THREAD = ThreadPoolExecutor(1)


class Notebook:
    """A notebook that is open in JupyterLab."""

    reloads_in_place = True
    ready = """() => {
        const panel = window.jupyterapp?.shell.currentWidget;
        const kernel = panel?.sessionContext?.session?.kernel;
        return panel?.context.isReady && kernel?.connectionStatus === 'connected'
            && kernel.status === 'idle';
    }"""

    def __init__(self, page, server, name):
        self.page, self.server, self.path, self.client = page, server, server.root / name, None

    def route(self):
        return f"lab/workspaces/{self.path.stem}/tree"

    def write(self, cells, source=None):
        """Fill the file with these code cells, or with a copy of the notebook at `source`."""
        if source:
            shutil.copy(source, self.path)
        else:
            write_notebook(self.path, *cells)

    def open(self):
        server = self.server
        self.page.goto(f"{server.url}/{self.route()}/{self.path.name}?token={server.token}")
        self.page.wait_for_function(self.ready)
        self.page.evaluate("window.jupyterapp?.shell.collapseLeft?.()")

    def reload(self):
        """Show what the file now holds, without loading the front end again."""
        self.page.evaluate(RELOAD, not self.kernel())
        self.page.wait_for_function(self.ready)

    def kernel(self):
        """The id of this notebook's kernel, or None."""
        own = (each for each in self.server.sessions() if each["path"] == self.path.name)
        return next((each["kernel"]["id"] for each in own), None)

    def disconnect(self):
        if self.client:
            self.client.stop_channels()
        self.client = None

    def stop_kernel(self):
        self.disconnect()
        self.server.stop_session(self.path.name)

    def command(self, name, **arguments):
        self.page.evaluate(
            "([n, a]) => jupyterapp.commands.execute(n, a).then(() => null)", [name, arguments]
        )

    def cells(self):
        return self.page.evaluate(f"{NOTEBOOK}.content.model.toJSON().cells")

    def run_all(self):
        self.command("notebook:run-all-cells")
        self.require_no_errors()

    def restart(self):
        self.disconnect()
        self.page.evaluate(f"{NOTEBOOK}.sessionContext.restartKernel().then(() => null)")

    def saved(self):
        return nbformat.read(self.path, 4)

    def require_no_errors(self):
        outputs = [output for cell in self.cells() for output in cell.get("outputs", [])]
        errors = [
            out for out in outputs if out["output_type"] == "error" or out.get("name") == "stderr"
        ]
        assert not errors, [out.get("evalue") or out.get("text") for out in errors]

    def python(self, expression, setup=""):
        """Run `setup` in the kernel, and fetch `expression` as JSON would carry it."""
        self.client = self.client or self.server.connect(self.kernel())
        wanted = {"value": f"__import__('json').dumps({expression}).encode().hex()"}
        reply = CLIENT_THREAD.submit(
            self.client.execute, setup, True, user_expressions=wanted, reply=True, timeout=120
        ).result()
        value = reply["content"].get("user_expressions", {}).get("value", reply["content"])
        assert value["status"] == "ok", value
        return json.loads(bytes.fromhex(value["data"]["text/plain"].strip("'")))

    def widget(self, index=0):
        root = self.page.locator(".swimwidgets").nth(index)
        root.locator(".swim-stage").scroll_into_view_if_needed()
        self.page.wait_for_function(
            "canvas => canvas.width !== 300", arg=root.locator("canvas").element_handle()
        )
        return root

    def dark(self):
        self.command("apputils:change-theme", theme="JupyterLab Dark")
        self.page.wait_for_selector("body[data-jp-theme-light=false]", state="attached")
        self.page.wait_for_selector("#jupyterlab-splash", state="detached")


class Notebook7(Notebook):
    def route(self):
        return "notebooks"


class Voila(Notebook):
    """A page with no cells, which runs the notebook as it opens."""

    reloads_in_place = False
    ready = """document.querySelector('.swimwidgets')
        && !document.querySelector('#loading')?.offsetHeight"""

    def route(self):
        return "voila/render"

    def cells(self):
        return []

    def kernel(self):
        """Voilà's kernel is the one that belongs to no session."""
        taken = {session["kernel"]["id"] for session in self.server.sessions()}
        return next((kernel for kernel in self.server.kernels() if kernel not in taken), None)

    def stop_kernel(self):
        self.disconnect()
        if kernel := self.kernel():
            with suppress(HTTPError):  # a page that is being left also asks for this
                self.server.ask(f"api/kernels/{kernel}?token={self.server.token}", "DELETE")
            eventually(lambda: kernel not in self.server.kernels())

    def restart(self):
        self.stop_kernel()

    def run_all(self):
        assert self.page.get_by_text("There was an error").count() == 0


class Classic(Notebook):
    """Notebook 6, which Colab's versions include."""

    reloads_in_place = False
    # The extensions of ipywidgets and anywidget load after the notebook, in any order. The first
    # then asks the kernel for its widgets, and the reply erases any that a cell has just shown.
    ready = """window.Jupyter?.notebook?.kernel?.info_reply?.status && !Jupyter.notebook.kernel_busy
        && window.widgetsRestored && require.defined('nbextensions/anywidget/extension')"""
    notes_the_reply = """window.WebSocket = class extends WebSocket {
        constructor(...address) {
            super(...address);
            this.addEventListener("message", ({ data }) => {
                window.widgetsRestored ||= /"comm_info_reply"|"update_states"/.test(data);
            });
        }
    };"""

    def __init__(self, page, server, name):
        super().__init__(page, server, name)
        page.add_init_script(self.notes_the_reply)

    def route(self):
        return "notebooks"

    def open(self):
        """This front end can miss its kernel's first messages, and then waits for ever."""
        self.page.set_default_timeout(1000 * PATIENCE / 6)
        try:
            with suppress(BrowserTimeout):
                return super().open()
        finally:
            self.page.set_default_timeout(1000 * PATIENCE)
        super().open()

    def cells(self):
        return self.page.evaluate("Jupyter.notebook.toJSON().cells")

    def restart(self):
        self.page.evaluate("Jupyter.notebook.restart_kernel({confirm: false}).then(() => null)")

    def run_all(self):
        self.page.evaluate("Jupyter.notebook.execute_all_cells()")
        self.page.wait_for_function("!document.querySelector('.cell.running')")
        self.require_no_errors()


FRONT_ENDS = (
    {"classic": Classic} if OLD else {"lab": Notebook, "notebook7": Notebook7, "voila": Voila}
)


def new_name():
    return f"{secrets.token_hex(4)}.ipynb"


def write_notebook(path, *cells):
    sources = ["import swimwidgets as sw", *cells]
    content = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    content.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(content, path)


@contextmanager
def notebook(server, browser, *cells, path=None, run=True, front="lab", script="", **options):
    """Open and run a new notebook of these code cells, or a copy of the one at `path`.

    The JavaScript `script` runs in the page before any of its own.
    """
    with watched_page(browser, server.url, **options) as page:
        page.add_init_script(script)
        opened = FRONT_ENDS[front](page, server, new_name())
        opened.write(cells, path)
        try:
            opened.open()
            if run:
                opened.run_all()
            yield opened
        finally:
            page.close()
            opened.stop_kernel()
            for chosen in Path(server.scratch.name).rglob("themes.jupyterlab-settings"):
                chosen.unlink()  # or the next notebook would open in this one's theme
