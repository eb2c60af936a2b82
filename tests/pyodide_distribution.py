"""Makes a local copy of as much of Pyodide's distribution as npm and PyPI have.

    python tests/pyodide_distribution.py

The runtime, the lock file and the pure wheels are those of the version that a live site uses.
numpy and contourpy are PyPI's WebAssembly builds, whose versions may be newer. scipy is
stand_ins/scipy.py, and matplotlib and pillow refuse to be imported.
"""

import hashlib
import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

from swimwidgets.publish.live.build import PYODIDE, WHEELS

HERE = Path(__file__).parent
FOLDER = HERE.parent / ".ci/pyodide" / PYODIDE
FOR_THE_KERNEL = ["micropip", "ipython", "jedi"]
COMPILED = {"numpy": "2.6.0", "contourpy": "1.4.0"}
REFUSAL = 'raise ImportError("The tests have no {} in the browser.")'
STAND_INS = {
    "scipy": ("scipy.py", (HERE / "stand_ins/scipy.py").read_text("utf-8")),
    "matplotlib": ("matplotlib.py", REFUSAL.format("matplotlib")),
    "pillow": ("PIL.py", REFUSAL.format("pillow")),
}


def needed(packages, names):
    """`names` and all that they depend on."""
    found = set()
    for name in (name.replace("_", "-") for name in names):
        found |= {name} | needed(packages, packages[name]["depends"])
    return found


def make(folder):
    subprocess.run(
        [shutil.which("npm"), "pack", "-s", f"pyodide@{PYODIDE}"], cwd=folder, check=True
    )
    with tarfile.open(folder / f"pyodide-{PYODIDE}.tgz") as archive:
        for member in archive:
            (folder / Path(member.name).name).write_bytes(archive.extractfile(member).read())
    lock = json.loads((folder / "pyodide-lock.json").read_bytes())
    packages = lock["packages"]
    for name, (module, source) in STAND_INS.items():
        packages[name]["depends"] = []
        with zipfile.ZipFile(folder / f"{name}-0-py3-none-any.whl", "w") as wheel:
            wheel.writestr(module, source)
            wheel.writestr(f"{name}-0.dist-info/METADATA", f"Name: {name}\nVersion: 0\n")
    theirs = {name for each in WHEELS.values() for name in each} - set(WHEELS)
    names = needed(packages, [*FOR_THE_KERNEL, *theirs])
    pins = [f"{n}=={COMPILED.get(n, packages[n]['version'])}" for n in names - set(STAND_INS)]
    target = [f"--platform=pyemscripten_{lock['info']['abi_version']}_wasm32"]
    target += [f"--python-version={lock['info']['python']}"]
    pip = [sys.executable, "-m", "pip", "download", "-q", "--no-deps", "--dest", folder]
    subprocess.run([*pip, *target, *pins], check=True)
    for wheel in folder.glob("*.whl"):  # Pyodide repacks its wheels, so their digests differ
        name, version = wheel.name.lower().split("-")[:2]
        digest = hashlib.sha256(wheel.read_bytes()).hexdigest()
        packages[name.replace("_", "-")].update(
            file_name=wheel.name, version=version, sha256=digest
        )
    (folder / "pyodide-lock.json").write_text(json.dumps(lock), "utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        make(Path(scratch))
        shutil.copytree(scratch, FOLDER, dirs_exist_ok=True)
    print(f"Wrote {FOLDER}")
