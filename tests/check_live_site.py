"""Runs a live site's check-this-site.ipynb in Chromium, with Pyodide's real distribution.

    python tests/check_live_site.py SITE

This needs a network, so the GitHub workflow runs it, and pytest only tries `report`.
"""

import re
import sys
from pathlib import Path

import lite
from pages import CHROMIUM
from playwright.sync_api import sync_playwright

from swimwidgets.publish.live.build import CHECK


def report(page, site):
    """What the notebook prints, up to the last line of its report, and any error."""
    notebook = lite.visit(page, site, CHECK)
    notebook.command("notebook:run-all-cells")
    text = "".join(out.get("text", out.get("evalue", "")) for out in notebook.outputs())
    return re.sub(r"(?s)(checks (passed|failed)\.).*", r"\1", text)


if __name__ == "__main__":
    with lite.Host(Path(sys.argv[1])) as site, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=CHROMIUM).new_page()
        page.set_default_timeout(600_000)
        print(text := report(page, site))
    sys.exit(not text.endswith("checks passed."))
