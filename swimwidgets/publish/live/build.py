"""Has JupyterLite build its site, with the widgets' extensions and the wheels that they need.

This needs no network. Python, numpy, scipy and matplotlib are not part of the site: a reader's
browser fetches them from Pyodide's distribution. See loader.js.
"""

import hashlib
import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from importlib.metadata import distributions
from pathlib import Path
from typing import Any

from jupyter_core.paths import jupyter_path

from ...basics.checks import SwimError
from ..draft import Draft
from ..wheel import wheel_of

PYODIDE = "314.0.8"
DISTRIBUTION = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE}/full/"
CHECK = "check-this-site.ipynb"
#: The packages that the distribution lacks, each with what it needs.
WHEELS = {
    "swimwidgets": [
        *["anywidget", "mistune", "openpyxl", "charset-normalizer", "contourpy"],
        *["numpy", "scipy", "matplotlib", "pillow"],
    ],
    "anywidget": ["ipywidgets", "psygnal", "typing-extensions"],
    "ipywidgets": ["comm", "ipython", "traitlets"],
    "openpyxl": ["et_xmlfile", "defusedxml"],
    **{name: [] for name in ("comm", "defusedxml", "et_xmlfile", "mistune", "psygnal")},
}
_EXTENSIONS = [
    "@jupyterlite/pyodide-kernel-extension",
    "@jupyter-widgets/jupyterlab-manager",
    "anywidget",
]
_HERE = Path(__file__).parent
_INSTALL = (
    'Install swimwidgets again with its extra "live". '
    'In the folder of its source, that is: python -m pip install ".[live]"'
)


def require_extra() -> None:
    for name in ("jupyterlite-core", "jupyterlite-pyodide-kernel", "jupyter-server", *WHEELS):
        if not any(distributions(name=name)):
            raise SwimError(f"--live needs the package {name}. {_INSTALL}")
    for name in _EXTENSIONS:
        _extension(name)


def add_live_site(draft: Draft, sources: Mapping[str, Path], preload: bool) -> None:
    """Add the folder `live`, which offers `sources` by their paths there.

    With `preload`, a kernel fetches this package as it starts, and not at its first import.
    """
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder)
        for place, source in {**sources, CHECK: _HERE / CHECK}.items():
            copy = project / "files" / place
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, copy)
        for name, settings in _configuration().items():
            (project / name).write_text(json.dumps(settings), "utf-8")
        site = _built(project)
        scripts = b"".join((_HERE / name).read_bytes() for name in ("notices.js", "addresses.js"))
        end = b"<script>%s</script></body>" % scripts
        for page in [site / "index.html", *site.glob("*/index.html")]:
            if page.parent.name != "files":
                page.write_bytes(page.read_bytes().replace(b"</body>", end))
        for path in sorted(site.rglob("*")):
            if path.is_file():
                draft.add(f"live/{path.relative_to(site).as_posix()}", path)
    packages = {name: _add_wheel(draft, name) for name in WHEELS}
    preloaded = ["swimwidgets"] if preload else []
    listing = {"distribution": DISTRIBUTION, "packages": packages, "preloaded": preloaded}
    draft.add("live/packages.json", json.dumps(listing, indent=1).encode())
    draft.add("live/loader.js", _HERE / "loader.js")


def _configuration() -> dict[str, Any]:
    """The files from which JupyterLite reads its settings."""
    build = {
        "output_dir": "site",
        "no_sourcemaps": True,
        "ignore_sys_prefix": True,  # the lecturer's other extensions may need a server
        "federated_extensions": [str(_extension(name)) for name in _EXTENSIONS],
        "ignore_contents": [],  # or a folder named "build" or "lib" would be left out
    }
    page = {
        "appUrl": "./tree",
        "exposeAppInBrowser": True,  # as `jupyterapp`, so that a script can test the site
        "litePluginSettings": {
            "@jupyterlite/pyodide-kernel-extension:kernel": {"pyodideUrl": "./loader.js"}
        },
        "settingsOverrides": {
            "@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 2},  # seconds
            # A notebook may name a kernel of the lecturer's own.
            "@jupyterlab/notebook-extension:tracker": {"autoStartDefaultKernel": True},
            # Or tall widgets would be shown in a small box that scrolls.
            "@jupyter-notebook/notebook-extension:scroll-output": {"autoScrollOutputs": False},
        },
    }
    return {
        "jupyter_lite_config.json": {
            "LiteBuildConfig": build,
            "ContentsManager": {"allow_hidden": True},
        },
        "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": page},
    }


def _built(project: Path) -> Path:
    done = subprocess.run(
        [sys.executable, "-m", "jupyterlite_core", "build", "--lite-dir", project],
        cwd=project,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        errors="replace",
    )
    if done.returncode:
        raise SwimError(f"JupyterLite could not build the live site:\n{done.stdout[-2000:]}")
    return project / "site"


def _extension(name: str) -> Path:
    for folder in jupyter_path("labextensions", name):
        if Path(folder, "package.json").is_file():
            return Path(folder)
    raise SwimError(f"--live needs the JupyterLab extension {name}. {_INSTALL}")


def _add_wheel(draft: Draft, package: str) -> dict[str, Any]:
    """Returns its entry in Pyodide's lock file."""
    name, content = wheel_of(package)
    digest = hashlib.sha256(content).hexdigest()
    address = f"wheels/{digest[:8]}/{name}"  # so that no browser uses one of an earlier export
    draft.add(f"live/{address}", content)
    return {
        "name": package,
        "version": name.split("-")[1],
        "file_name": address,
        "sha256": digest,
        "imports": [package],
        "depends": WHEELS[package],
        "install_dir": "site",
        "package_type": "package",
    }
