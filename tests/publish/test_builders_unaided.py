"""What MyST-NB and nbconvert make of a lecturer's notes, with no set-up at all."""

import re
import subprocess
import sys
import tarfile
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import anywidget
import nbformat
import pytest
from lab import write_notebook
from pages import new_page, pixels
from playwright.sync_api import expect
from support import require
from waiting import CELL_TIMEOUT, eventually

PACKAGES = Path(__file__).parents[2] / ".ci/javascript/node_modules"
CELLS = [
    "w = sw.StrokeExplorer(3); w",
    "w.n_links = 4",
    """import ipywidgets, time
from matplotlib.figure import Figure
class Slow(sw.TaylorSheet):
    slow = True
    def solve(self, settings):
        time.sleep(0.3)
        return super().solve(settings)
display(ipywidgets.HBox([Slow(), sw.PurcellLab()]))
figure = Figure(figsize=(2, 1))
figure.savefig("own.png")
from IPython.display import Image
Image("own.png")""",
    "out = ipywidgets.Output()\nwith out: display(sw.widgets.Picture(w.scene))\nout",
]
WIDGETS = 4
COMMANDS = {
    "myst": (
        "sphinx -q -C -D extensions=myst_nb -D root_doc=notes -D nb_execution_timeout=300 . site",
        "site/notes.html",
    ),
    "nbconvert": (
        f"nbconvert --execute --ExecutePreprocessor.timeout={CELL_TIMEOUT} --to html notes.ipynb",
        "notes.html",
    ),
}


@pytest.fixture(scope="module", params=COMMANDS)
def built(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    write_notebook(folder / "notes.ipynb", *CELLS)
    notebook = nbformat.read(folder / "notes.ipynb", 4)
    notebook.cells.insert(0, nbformat.v4.new_markdown_cell("# Notes"))
    nbformat.write(notebook, folder / "notes.ipynb")
    command, page = COMMANDS[request.param]
    subprocess.run([sys.executable, "-m", *command.split()], cwd=folder, check=True)
    return folder / page


@cache
def packed(package, name):
    with tarfile.open(PACKAGES / f"{package}.tgz") as archive:
        return archive.extractfile(f"package/{name}").read()


def cdn_copy(url):
    if url.endswith("/require.min.js"):
        return packed("requirejs-2.3.4", "require.js")
    if url.endswith("/embed-amd.js"):  # MyST-NB asks for one version, and nbconvert for the latest
        version = "1.0.6" if "@1.0.6/" in url else "1.0.15"
        return packed(f"jupyter-widgets-html-manager-{version}", "dist/embed-amd.js")
    if "/anywidget@" in url:
        return (Path(anywidget.__file__).parent / "nbextension/index.js").read_bytes()
    return None


@contextmanager
def opened(browser, path, online):
    """The page, for which a CDN has our local copies or nothing. No request leaves the browser."""

    def serve(route):
        if online and (script := cdn_copy(route.request.url)):
            anyone = {"Access-Control-Allow-Origin": "*"}
            route.fulfill(body=script, content_type="text/javascript", headers=anyone)
        else:
            route.abort()

    # npm's require.js is not minified, so its digest differs from the CDN's.
    copy = path.with_name("copy.html")
    copy.write_text(re.sub(r' integrity="[^"]*"', "", path.read_text("utf-8")), "utf-8")
    problems = []
    with new_page(browser, "none", problems) as page:
        page.route(re.compile("^https?:"), serve)
        page.goto(copy.as_uri())
        yield page
    assert [problem for problem in problems if not problem.startswith("asked for")] == []


def assert_moving(root):
    before = pixels(root)
    eventually(lambda: pixels(root) != before)


def test_each_widget_plays_once_and_offers_nothing_that_needs_a_kernel(browser, built):
    require(list(PACKAGES.glob("*.tgz")), "needs: npm run --prefix .ci/javascript cdn")
    with opened(browser, built, online=True) as page:
        expect(page.locator("canvas:visible")).to_have_count(WIDGETS)
        expect(page.locator("img:visible")).to_have_count(1)
        assert page.locator("img:visible").evaluate("image => image.naturalWidth") == 200
        roots = page.locator(".swimwidgets")
        expect(roots.first).to_contain_text("4 links")
        for root in roots.all():
            root.scroll_into_view_if_needed()
            assert_moving(root)
        expect(page.get_by_role("alert")).to_have_count(0)
        expect(page.get_by_text("Working…")).to_have_count(0)
        dead = ".widget-slider, .jupyter-button, .swim-download, .swim-editor"
        expect(page.locator(dead).locator("visible=true")).to_have_count(0)
        expect(roots.get_by_text("run this notebook")).to_have_count(3)  # a Picture has no controls
        roots.first.get_by_role("button", name="Pause").click()
        expect(roots.first.get_by_role("button", name="Play")).to_be_visible()


def test_with_no_network_the_stored_pictures_show(browser, built):
    with opened(browser, built, online=False) as page:
        images = page.locator("img:visible")
        widths = images.evaluate_all("images => images.map(image => image.naturalWidth)")
        assert widths == [1000, 1000, 1000, 200]  # an Output widget shows nothing of what it holds
        expect(page.locator("pre", has_text="StrokeExplorer(n_links")).to_have_count(0)
