"""Drives a real JupyterLab on 127.0.0.1 with headless Chromium, and no other network."""

import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import nbformat
from playwright.sync_api import sync_playwright

CHROMIUM = (
    os.environ.get("CHROMIUM")
    or shutil.which("chromium")
    or shutil.which("chromium-browser")
    or shutil.which("google-chrome")
)
NOTEBOOK = "window.jupyterapp.shell.currentWidget"
SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},  # keep every cell in the page
    "docmanager-extension/plugin": {"autosave": False},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Server:
    """JupyterLab on a scratch folder, with settings of its own."""

    def __init__(self, command=(sys.executable, "-m", "jupyterlab")):
        self.command, self.token = command, secrets.token_hex(16)

    def __enter__(self):
        self.scratch = tempfile.TemporaryDirectory(prefix="lab-")
        home, port = Path(self.scratch.name), free_port()
        self.root, self.log, self.url = home / "root", home / "log", f"http://127.0.0.1:{port}"
        self.root.mkdir()
        for plugin, values in SETTINGS.items():
            path = home / "JUPYTERLAB_SETTINGS_DIR/@jupyterlab" / f"{plugin}.jupyterlab-settings"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(values))
        folders = [
            "JUPYTER_CONFIG_DIR",
            "JUPYTER_DATA_DIR",
            "JUPYTER_RUNTIME_DIR",
            "IPYTHONDIR",
            "JUPYTERLAB_SETTINGS_DIR",
            "JUPYTERLAB_WORKSPACES_DIR",
        ]
        env = (
            os.environ
            | {name: str(home / name) for name in folders}
            | {"JUPYTER_TOKEN": self.token}
        )
        options = [
            "--no-browser",
            "--allow-root",
            "--ip=127.0.0.1",
            f"--port={port}",
            "--ServerApp.port_retries=0",
            "--LabApp.expose_app_in_browser=True",
            "--LabApp.extension_manager=readonly",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        ]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*self.command, *options],
                cwd=self.root,
                env=env,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        for _ in range(600):
            try:
                self.ask(f"api/status?token={self.token}")
                return self
            except OSError:
                if self.process.poll() is not None:
                    break
                time.sleep(0.1)
        output = self.log.read_text()
        self.__exit__()
        raise RuntimeError(f"JupyterLab did not start:\n{output}")

    def __exit__(self, *_):
        self.process.terminate()
        try:
            self.process.wait(20)
        except subprocess.TimeoutExpired:
            self.process.kill()
        self.scratch.cleanup()

    def ask(self, path, method="GET"):
        """The final URL and the body of a request to the server."""
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(
            urllib.request.Request(f"{self.url}/{path}", method=method), timeout=20
        ) as reply:
            return reply.url, reply.read()

    def stop_kernels(self):
        for session in json.loads(self.ask(f"api/sessions?token={self.token}")[1]):
            self.ask(f"api/sessions/{session['id']}?token={self.token}", "DELETE")


@contextmanager
def chromium():
    flags = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-quic",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=flags)
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def watched_page(browser, origin="none", width=1300, height=1000, **options):
    """A page that may reach only `origin`. Leaving the block fails if it erred or tried more."""
    problems = []

    def refuse(route):
        problems.append(f"asked for {route.request.url}")
        route.abort()

    with browser.new_context(viewport={"width": width, "height": height}, **options) as context:
        context.route(re.compile(rf"^(?!{re.escape(origin)}/)https?://"), refuse)
        page = context.new_page()
        page.on("pageerror", lambda error: problems.append(str(error)))
        yield page
    assert not problems, problems


class Notebook:
    """A notebook that is open in the browser."""

    def __init__(self, page):
        self.page = page

    def command(self, name, **arguments):
        self.page.evaluate(
            "([n, a]) => jupyterapp.commands.execute(n, a).then(() => null)", [name, arguments]
        )

    def run_all(self):
        self.command("notebook:run-all-cells")
        outputs = self.page.evaluate(
            f"{NOTEBOOK}.content.model.toJSON().cells.flatMap(c => c.outputs ?? [])"
        )
        errors = [
            out for out in outputs if out["output_type"] == "error" or out.get("name") == "stderr"
        ]
        assert not errors, [out.get("evalue") or out.get("text") for out in errors]

    def python(self, expression, setup=""):
        """Run `setup` in the kernel, and fetch `expression` as JSON would carry it."""
        reply = self.page.evaluate(
            f"""([code, value]) => {NOTEBOOK}.sessionContext.session.kernel
                .requestExecute({{code, silent: true, user_expressions: {{value}}}}).done
                .then(reply => reply.content)""",
            [setup, f"__import__('json').dumps({expression}).encode().hex()"],
        )
        value = reply.get("user_expressions", {}).get("value", reply)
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


@contextmanager
def notebook(server, browser, *cells, path=None, run=True, **options):
    """Open and run a new notebook of these code cells, or a copy of the one at `path`."""
    name = f"{secrets.token_hex(4)}.ipynb"
    if path:
        shutil.copy(path, server.root / name)
    else:
        sources = ["import swimwidgets as sw", *cells]
        content = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
        content.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(content, server.root / name)
    try:
        with watched_page(browser, server.url, **options) as page:
            page.goto(f"{server.url}/lab/workspaces/{name[:8]}/tree/{name}?token={server.token}")
            page.wait_for_function(
                """() => {
                    const panel = window.jupyterapp?.shell.currentWidget;
                    const kernel = panel?.sessionContext?.session?.kernel;
                    return panel?.context.isReady && kernel?.connectionStatus === 'connected'
                        && kernel.status === 'idle';
                }""",
                timeout=90_000,
            )
            page.evaluate("jupyterapp.shell.collapseLeft()")
            opened = Notebook(page)
            if run:
                opened.run_all()
            yield opened
    finally:
        server.stop_kernels()
        for chosen in Path(server.scratch.name).rglob("themes.jupyterlab-settings"):
            chosen.unlink()  # or the next notebook would open in this one's theme


def pixels(root):
    """A digest of what the widget's canvas shows after the next frame."""
    return hash(
        root.locator("canvas").evaluate(
            "canvas => new Promise(done => requestAnimationFrame(() => done(canvas.toDataURL())))"
        )
    )


def eventually(condition, seconds=20):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.03)
