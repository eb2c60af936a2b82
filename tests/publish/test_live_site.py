"""A live site in Chromium, offline and under a sub-path, with the kernel in the browser.

tests/pyodide_distribution.py says how its distribution differs from the real one.
"""

import importlib.util
import json
import re

import lab
import lite
import nbformat
import numpy as np
import pyodide_distribution
import pytest
import scipy.linalg
from check_live_site import report
from notes import code, export, write
from numpy.testing import assert_allclose
from pages import drag, watched_page
from playwright.sync_api import expect
from support import require
from waiting import eventually

import swimwidgets as sw
from swimwidgets.course.lessons import lessons

LESSON = next(path for path in lessons() if path.name.startswith("07"))
EXPLORER = [
    # Pyodide alone would load no package for this cell.
    code("%xmode Plain\nimport charset_normalizer, helper\nimport swimwidgets as sw"),
    code("explorer = sw.StrokeExplorer(playing=False); explorer"),
    code("steering = sw.SteeringLab(file='my-path.json', playing=False); steering"),
    "[A module](helper.py), [data](../data/a.csv), [more](b.json) and [a notebook](other.ipynb)",
]


def publish(top, version):
    write(top / "notes/labs.ipynb", *EXPLORER, f"Version {version}", kernelspec=KERNEL)
    write(top / "notes/other.ipynb", "# Another notebook")
    (top / "notes/b.json").write_text("[0.1]")
    (top / "notes/helper.py").write_text(f"import numpy\nversion = {version}")
    assert export(top / "site", top / "notes", LESSON, "--live") == 0


KERNEL = {"name": "python3", "display_name": "A kernel of the lecturer's"}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    require(pyodide_distribution.FOLDER.is_dir(), "needs: python tests/pyodide_distribution.py")
    top = tmp_path_factory.mktemp("live")
    (top / "data").mkdir()
    (top / "data/a.csv").write_text("µm,1\n", "utf-8")
    publish(top, 1)
    with lite.Host(pyodide_distribution.FOLDER) as cdn, lite.Host(top / "site", cdn) as host:
        yield host


@pytest.fixture
def page(browser, site):
    with lite.student(browser, site) as page:
        yield page


def test_the_stand_in_agrees_with_scipy():
    path = pyodide_distribution.HERE / "stand_ins/scipy.py"
    spec = importlib.util.spec_from_file_location("stand_in", path)
    spec.loader.exec_module(ours := importlib.util.module_from_spec(spec))
    rng, lapack = np.random.default_rng(0), scipy.linalg.lapack
    below, right = rng.normal(size=(4, 2)) @ [1, 1j], rng.normal(size=(5, 2)) + 0j
    *factors, _ = lapack.zpttrf(np.full(5, 9.0), below)
    for mine, theirs in zip(ours.zpttrf(np.full(5, 9.0), below), [*factors, 0], strict=True):
        assert_allclose(mine, theirs)
    assert_allclose(ours.zpttrs(*factors, right)[0], lapack.zpttrs(*factors, right)[0])
    assert ours.zpttrf(np.full(5, 0.1), below)[2] == lapack.zpttrf(np.full(5, 0.1), below)[2] > 0
    with pytest.raises(NotImplementedError, match=r"scipy\.linalg\.eigh"):
        ours.Name("scipy").linalg.eigh(np.eye(2))


def texts(cells):
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    found = ("".join(out.get("text") or out["data"].get("text/plain", "")) for out in outputs)
    return "".join(found)


def test_a_page_leads_to_lesson_7_which_runs_unedited_and_checks_an_exercise(page, site):
    page.goto(f"{site.url}/{LESSON.stem}.html")
    page.get_by_role("link", name="Run in your browser").first.click()
    notebook = lite.Notebook(page).wait()
    notebook.run_all()  # which fails for any warning
    assert texts(notebook.cells()) == texts(nbformat.read(LESSON, 4).cells)
    readout = sw.HelixLab().scene.readout
    expect(notebook.widget()).to_contain_text(readout["Speed U"])
    assert notebook.python("dict(sw.HelixLab().scene.readout)") == readout

    pulled = np.linalg.inv(sw.Helix(0.2, 2.3, 7).propulsion_matrix)[0]
    for answer, mark in [(2 * np.pi * pulled[0] / pulled[1], "✔"), (2.3, "✘")]:
        reply = notebook.python(f"str(check('sinking-helix', {answer}))")
        native = str(sw.course.check("sinking-helix", answer))  # whose mark suits a terminal
        assert reply == f"{mark} {native.partition(' ')[2]}"
    # One address shows every notebook, so it must not be what tells their answers apart.
    page.get_by_role("radio", name="The whole pitch").check()
    eventually(lambda: answer_keys(page))
    assert "live/notebooks" not in answer_keys(page)[0]
    assert notebook.python("'matplotlib' in sys.modules", "import sys") is False


def answer_keys(page):
    return [key for key in page.evaluate("Object.keys(localStorage)") if "swimwidgets" in key]


def test_three_sliders_give_the_native_numbers(page, site):
    notebook = lite.visit(page, site, "notes/labs.ipynb")
    notebook.run_all()
    assert notebook.python("open('../data/a.csv').read()") == "µm,1\n"
    root, settings = notebook.widget(), {}
    for index, name in enumerate(["n_links", "displacement", "drag_ratio"]):
        before = notebook.python(f"explorer.{name}")
        box = root.get_by_role("slider").nth(index).bounding_box()
        drag(page, [(box["x"] + box["width"] / 2 + x, box["y"] + 5) for x in (0, 15, 40)])
        page.wait_for_timeout(300)  # the drag's last message may wait for the kernel
        settings[name] = notebook.python(f"explorer.{name}")
        assert settings[name] > before
        native = sw.StrokeExplorer(**settings)
        assert notebook.python("explorer.result.energy") == pytest.approx(
            native.result.energy, rel=1e-10
        )
        for value in native.scene.readout.values():
            expect(root).to_contain_text(value)
    page.wait_for_timeout(1500)  # after this rest, a native kernel would draw a picture
    notebook.require_no_errors()
    assert "image/png" not in json.dumps(notebook.outputs())
    expect(page.locator(".swim-no-still").first).to_be_hidden()

    # The stand-in cannot finish a search, but the warning comes first.
    search = "import swimwidgets as sw; sw.optimal_stroke(sw.Swimmer(3), 0.1)"
    assert "cannot be interrupted" in notebook.messages(search)[1]


def test_work_survives_a_reload_and_a_new_export_and_a_fresh_copy_can_be_had(page, site):
    notebook = lite.visit(page, site, "notes/labs.ipynb")
    notebook.run_all()
    notebook.widget(1).get_by_role("application").focus()
    for key in ["Up", "Up", "Right", "Down", "Down", "Left"]:
        page.keyboard.press(f"Arrow{key}")
    eventually(lambda: notebook.python("len(steering.path.angles)") == 7)
    points = notebook.python("steering.path.angles.tolist()")
    native = sw.SteeringLab(path=points).scene.readout
    assert notebook.python("dict(steering.scene.readout)") == native
    notebook.python("sw.Stroke.sinusoid(0.5, [0, 1]).save('my-loop.json')")
    page.locator(".jp-Cell .cm-content").first.click()
    page.keyboard.press("Control+End")
    page.keyboard.type("  # mine")
    eventually(lambda: "# mine" in notebook.stored("notes/labs.ipynb"))  # with no Ctrl+S

    publish(site.folder.parent, 2)
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")  # as ten minutes would
    page.reload()
    notebook.wait()
    expect(page.locator(".swim-no-still").first).to_be_visible()
    notebook.run_all()
    assert "# mine" in notebook.cells()[0]["source"]
    assert notebook.python("helper.version") == 2
    assert notebook.python("steering.path.angles.tolist()") == points
    assert notebook.python("sw.Stroke.load('my-loop.json').largest_angle") == pytest.approx(0.5)

    page.get_by_role("menuitem", name="File").click()
    page.get_by_role("menuitem", name="Rename…").click()
    page.locator(".jp-Dialog input").fill("mine.ipynb")
    page.keyboard.press("Enter")
    page.wait_for_url(re.compile("mine"))
    page.reload()
    assert "# mine" in notebook.wait().cells()[0]["source"]
    page.goto(lite.address(site, "notes/labs.ipynb"))
    expect(page.get_by_role("paragraph").filter(has_text="Version")).to_have_text("Version 2")
    assert "# mine" in notebook.stored("notes/mine.ipynb")


def test_links_and_the_list_of_files_work_under_a_sub_path(page, site):
    lite.visit(page, site, "notes/labs.ipynb")
    with page.expect_popup() as other:
        page.get_by_role("link", name="a notebook").click()
    expect(other.value.get_by_role("heading", name="Another notebook")).to_be_visible()

    page.goto(f"{site.url}/live/")
    page.get_by_text("notes", exact=True).dblclick()
    with page.expect_popup() as other:
        page.get_by_text("other.ipynb").dblclick()
    expect(other.value.get_by_role("heading", name="Another notebook")).to_be_visible()
    page.reload()
    expect(page.get_by_text("helper.py")).to_be_visible()


def test_no_file_that_code_writes_hangs_the_kernel(page, site):
    notebook = lite.visit(page, site, "notes/labs.ipynb")
    for attempt in ["open('5%.txt', 'w')", "import os; os.rename('b.json', '5%.json')"]:
        assert "Invalid argument" in notebook.messages(attempt)[0]
    assert notebook.python("file.read_text()", "import pathlib; file = pathlib.Path('b.json')")
    for name, text in [("b.json", "[NaN, 1.0]"), ("new.json", "[12345678901234567890, NaN]")]:
        write = f"file = pathlib.Path({name!r}); file.write_text({text!r})"
        assert notebook.python("file.read_text()", write) == text


def test_firefox_runs_a_notebook_that_reads_its_files(firefox, site):
    values = sw.StrokeExplorer().scene.readout.values()
    firefox.goto(lite.address(site, "notes/labs.ipynb"))
    eventually(lambda: firefox.evaluate(f"!!({lab.Notebook.ready})()"))
    firefox.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    shown = "document.querySelector('.swimwidgets')?.textContent ?? ''"
    eventually(lambda: all(value in firefox.evaluate(shown) for value in values))


def test_the_sites_own_check_reports_on_each_widget(page, site):
    lines = report(page, site).splitlines()
    for name in sw._WIDGETS:
        [line] = [line for line in lines if re.match(rf". {name}\b", line)]
        assert line.startswith("✔") or "The stand-in for scipy has no scipy." in line
    passed = {line.partition(",")[0] for line in lines}
    assert {"✔ StrokeExplorer", "✔ SteeringLab", "✔ HelixLab", "✔ A file is kept"} <= passed
    assert re.fullmatch(r"\d+ of \d+ checks failed\.", lines[-1])
    gallery = page.locator(".jp-Cell-outputArea").last
    expect(gallery.locator(".swimwidgets")).to_have_count(len(sw._WIDGETS))
    assert gallery.bounding_box()["height"] > 3000  # and not in a small box that scrolls


@pytest.fixture
def failing(browser, site):
    """Opens a notebook while some files cannot be downloaded. Its page may have errors."""

    def run(pattern):
        site.distribution.refused = pattern
        page.goto(lite.address(site, "notes/labs.ipynb"))
        return lite.Notebook(page)

    with lite.new_page(browser, site.origin, []) as page:
        yield run
    site.distribution.refused = ""


@pytest.mark.parametrize("pattern", [".", "asm.wasm", "traitlets"])
def test_the_student_is_told_if_python_does_not_arrive(failing, site, pattern):
    notice = failing(pattern).page.locator(".swim-notice")
    expect(notice).to_contain_text("Could not download Python")
    expect(notice).to_contain_text(f"blocks 127.0.0.1:{site.distribution.server_port}")


def test_a_cell_names_a_library_that_did_not_arrive_and_tries_again(failing, site):
    notebook = failing("numpy|scipy").wait()
    notebook.command("notebook:run-all-cells")
    assert notebook.outputs()[0]["text"].startswith("Could not download numpy, scipy.")
    site.distribution.refused = ""
    notebook.run_all()
    assert notebook.widget().is_visible()


def test_from_a_disk_it_says_that_it_must_be_served(browser, site):
    with lite.new_page(browser, "none", []) as page:
        page.goto((site.folder / "labs.html").as_uri())
        page.get_by_role("link", name="Run in your browser").first.click()
        expect(page.locator(".swim-notice")).to_contain_text("must be served")


def test_a_static_page_asks_nothing_of_the_live_site_or_the_network(browser, site):
    with watched_page(browser, site.origin) as page:
        site.asked.clear()
        page.goto(f"{site.url}/labs.html")
        expect(page.locator("canvas").first).to_be_visible()
        assert site.asked == ["/labs.html"]
