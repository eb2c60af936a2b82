"""A real Jupyter server on 127.0.0.1, with a scratch folder and settings of its own."""

import json
import os
import secrets
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from jupyter_client import BlockingKernelClient
from waiting import CELL_TIMEOUT, PATIENCE

OLD = version("notebook").startswith("6.")  # as on Colab, which has no other front end
SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},  # keep every cell in the page
    "docmanager-extension/plugin": {"autosave": False},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}
# The tests install nbgrader, which students do not have.
GRADING = ["assignment_list", "course_list", "formgrader", "validate_assignment"]
WITHOUT_NBGRADER = {
    "labconfig/page_config.json": {"disabledExtensions": {"@jupyter/nbgrader": True}},
    "jupyter_server_config.json": {
        "ServerApp": {
            "jpserver_extensions": {f"nbgrader.server_extensions.{name}": False for name in GRADING}
        }
    },
}


def free_port():
    """One below the ephemeral ports: another worker's kernel can take those before we listen."""
    for _ in range(100):
        with socket.socket() as probe, suppress(OSError):
            probe.bind(("127.0.0.1", secrets.choice(range(20_000, 32_768))))
            return probe.getsockname()[1]
    raise RuntimeError("Found no free port on 127.0.0.1.")


class Server:
    """JupyterLab on a scratch folder, with settings of its own. It serves the other front ends."""

    def __init__(self, command=(sys.executable, "-m", "notebook" if OLD else "jupyterlab")):
        self.command, self.token = command, secrets.token_hex(16)

    def __enter__(self):
        self.scratch = tempfile.TemporaryDirectory(prefix="lab-", ignore_cleanup_errors=True)
        home, port = Path(self.scratch.name), free_port()
        self.root, self.log, self.url = home / "root", home / "log", f"http://127.0.0.1:{port}"
        self.root.mkdir()
        for plugin, values in SETTINGS.items():
            path = home / "JUPYTERLAB_SETTINGS_DIR/@jupyterlab" / f"{plugin}.jupyterlab-settings"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(values))
        for name, values in WITHOUT_NBGRADER.items():
            path = home / "JUPYTER_CONFIG_DIR" / name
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
            "--JupyterNotebookApp.expose_app_in_browser=True",
            "--LabApp.extension_manager=readonly",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
            f"--VoilaExecutor.timeout={CELL_TIMEOUT}",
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
        for _ in range(10 * PATIENCE):
            try:
                self.ask(f"api/status?token={self.token}")
                return self
            except OSError:
                if self.process.poll() is not None:
                    break
                time.sleep(0.1)
        output = self.log.read_text("utf-8", "replace")
        self.__exit__()
        raise RuntimeError(f"JupyterLab did not start:\n{output}")

    def __exit__(self, *_):
        with suppress(OSError):  # on Windows, `terminate` would leave the server's children running
            self.ask(f"api/shutdown?token={self.token}", "POST")
        try:
            self.process.wait(20)
        except subprocess.TimeoutExpired:
            self.process.kill()
        self.scratch.cleanup()

    def ask(self, path, method="GET"):
        """The final URL and the body of a request to the server."""
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(
            urllib.request.Request(f"{self.url}/{path}", method=method), timeout=PATIENCE
        ) as reply:
            return reply.url, reply.read()

    def sessions(self):
        return json.loads(self.ask(f"api/sessions?token={self.token}")[1])

    def kernels(self):
        return [each["id"] for each in json.loads(self.ask(f"api/kernels?token={self.token}")[1])]

    def stop_session(self, name):
        """Shut down the kernel of the notebook with this name, if it has one."""
        for session in self.sessions():
            if session["path"] == name:
                self.ask(f"api/sessions/{session['id']}?token={self.token}", "DELETE")

    def connect(self, kernel):
        """A client of the kernel with this id."""
        client = BlockingKernelClient()
        client.load_connection_file(f"{self.scratch.name}/JUPYTER_RUNTIME_DIR/kernel-{kernel}.json")
        client.start_channels(iopub=False, stdin=False, hb=False, control=False)
        return client
