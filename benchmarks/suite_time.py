"""The time of the README's test commands, as a share of the whole suite's at another revision.

    python benchmarks/suite_time.py REVISION

Each side runs its own README's command in a fresh clone, installation included, so commit first.
It takes as long as both suites, and needs a machine that is doing nothing else.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from common import HERE, report

WHOLE_SUITE = r"^python3 -m venv .*pytest.*$"
QUICK_RUN = r"^\.venv/bin/pytest .*$"
PAGE_SCRIPTS = "cd .ci/javascript && npm ci --ignore-scripts && npm run cdn"
#: The most that the whole suite and the quick run may take, as shares of a release's whole suite.
TARGETS = {"6f844f7": (0.5, 0.1), "b3e721a": (0.8, None)}


def clone(revision: str, folder: Path) -> Path:
    name = ["git", "rev-parse", "--verify", f"{revision}^{{commit}}"]
    commit = subprocess.check_output(name, cwd=HERE, text=True).strip()
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", HERE.parent, folder], check=True)
    subprocess.run(["git", "checkout", "--quiet", "--detach", commit], cwd=folder, check=True)
    return folder


def readme_command(folder: Path, pattern: str) -> str:
    found = re.search(pattern, (folder / "README.md").read_text("utf-8"), re.MULTILINE)
    if not found:
        sys.exit(f"The README in {folder} has no line that matches {pattern}")
    return found[0]


def timed(command: str, folder: Path) -> float:
    """The seconds that `command` takes. It must pass, and may skip no browser test."""
    print(f"{folder.name}: {command}", flush=True)
    environment = os.environ | {"CI": "true"}
    environment.pop("PYTHONPATH", None)  # which could put one side's code in the other's tests
    start = time.perf_counter()
    if subprocess.run(["bash", "-c", command], cwd=folder, env=environment).returncode:
        sys.exit("That failed, so its time says nothing.")
    return time.perf_counter() - start


def whole_suite(folder: Path) -> tuple[float, float]:
    """The seconds that the README's command spends on installing, and on testing."""
    install, _, test = readme_command(folder, WHOLE_SUITE).rpartition(" && ")
    return timed(install, folder), timed(test, folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("revision", help="the git revision to compare HEAD with")
    revision = parser.parse_args().revision
    whole, part = TARGETS.get(revision[:7], (None, None))
    with tempfile.TemporaryDirectory() as scratch:
        old, new = clone(revision, Path(scratch, "before")), clone("HEAD", Path(scratch, "after"))
        for side in (old, new):
            if (side / ".ci/javascript").is_dir():
                timed(PAGE_SCRIPTS, side)  # not counted: a few tests need these downloads
        install, tests = whole_suite(new)
        quick = timed(readme_command(new, QUICK_RUN), new)
        old_install, old_tests = whole_suite(old)
    report(f"{revision}, installing, s", old_install)
    report(f"{revision}, all tests, min", old_tests / 60)
    report("HEAD, installing, s", install)
    report("HEAD, all tests, min", tests / 60)
    report("HEAD, the quick run, s", quick)
    report("the README's command, ratio", (install + tests) / (old_install + old_tests), high=whole)
    report("all tests without installing, ratio", tests / old_tests, high=whole)
    report("the quick run over all the old tests, ratio", quick / old_tests, high=part)


if __name__ == "__main__":
    main()
