"""Which notebooks an export takes, and what it does to the folder that it writes in."""

import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from notes import code, export, snapshot, write
from waiting import eventually

import swimwidgets as sw
from swimwidgets.course.lessons import copy_lessons, lessons
from swimwidgets.course.web_edition import course_notebooks, in_teaching_order, is_the_course
from swimwidgets.publish import draft
from swimwidgets.publish.draft import RECORD
from swimwidgets.publish.sources import notebooks_in, page_names

FORMER = ["07-figures-of-the-paper", "08-build-your-own-widget"]
SLEEPER = "import os, time\nopen('pid', 'w').write(str(os.getpid()))\ntime.sleep(600)"
AFTER_SLEEPER = "import os, time\nwhile not os.path.exists('pid'): time.sleep(0.05)\n"


@pytest.fixture(autouse=True)
def earlier_site(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write(Path("notes/a.ipynb"), "# A\n[data](data/a.csv)")
    write(Path("notes/b.ipynb"), "# B")
    Path("notes/data").mkdir()
    Path("notes/data/a.csv").write_text("1,2")
    assert export("site", "notes") == 0
    assert f"Source: {Path('notes').absolute()}" in capsys.readouterr().out


def test_with_no_copies_the_installed_lessons_are_the_source():
    notebooks, account = course_notebooks(Path("swimwidgets-lessons"))
    assert notebooks == lessons() and f"installed lessons in {lessons()[0].parent}" in account


@pytest.mark.parametrize("copies", ["swimwidgets-lessons", "."])
def test_a_lecturers_copies_are_exported_and_their_other_notebooks_are_not(copies, capsys):
    for lesson in lessons():
        if lesson.stem != "glossary":
            write(Path(copies, lesson.name), f"# My {lesson.stem}")
    write(Path(copies, "exam.ipynb"), "# Exam")
    assert export("course") == 0
    said = capsys.readouterr().out
    assert f"your copies of the lessons in {Path(copies).absolute()}" in said
    assert ": glossary.ipynb." in said and "Left out: exam.ipynb." in said
    pages = {path.stem for path in Path("course").glob("*.html")}
    assert pages == {"index", *(lesson.stem for lesson in lessons()), *FORMER}
    assert "My 00-tour" in Path("course/00-tour.html").read_text("utf-8")
    assert "Alouges" in Path("course/index.html").read_text("utf-8")


def test_a_forgotten_folder_for_the_site_is_pointed_out(capsys):
    for lesson in lessons():
        write(Path(lesson.name), "# Mine")
    assert export("notes") == 0
    assert "swimwidgets export site notes" in capsys.readouterr().err
    assert export("site") == 0 and not capsys.readouterr().err


def test_a_folder_is_in_natural_order_and_the_course_in_teaching_order():
    for name in ["w10", "W2", "w1", ".hidden"]:
        write(Path(f"weeks/{name}.ipynb"))
    found = notebooks_in([Path("weeks/w10.ipynb"), Path("weeks")])
    assert [path.stem for path in found] == ["w10", "w1", "W2"]
    copy_lessons(Path("copies"))
    found_there = notebooks_in([Path("copies")], in_teaching_order)
    assert [path.name for path in found_there] == [path.name for path in lessons()]
    assert is_the_course(lessons()[:9]) and not is_the_course([*found, *lessons()[:2]])


def test_no_two_pages_share_a_name():
    paths = ["1/n", "2/N", "x/1/n", "1-n", "Index", "a.b"]
    names = page_names([Path(f"{path}.ipynb") for path in paths])
    assert names == ["1-n-2.html", "2-N.html", "1-n-3.html", "1-n.html", "index.html", "a.b.html"]


def test_only_unedited_files_of_the_last_export_are_removed(capsys):
    Path("site/CNAME").write_text("mine")
    Path("site/files/a.ipynb").write_text("edited")
    assert export("site", "notes/b.ipynb") == 0
    left = {path.relative_to("site").as_posix() for path in snapshot(Path("site"))}
    kept = {"CNAME", "files", "files/a.ipynb"}
    assert left == {RECORD, "index.html", "b.html", "files/b.ipynb", "files/b.ipynb.js", *kept}
    said = capsys.readouterr().out
    assert "Removed from the earlier site: a.html, files/data/a.csv.\n" in said
    assert "kept for your edits: files/a.ipynb.\n" in said


def test_a_record_cannot_name_files_outside_the_site():
    record = json.loads(Path("site", RECORD).read_text())
    Path("site", RECORD).write_text(
        json.dumps(record | {"../notes/a.ipynb": record["files/a.ipynb"]})
    )
    assert export("site", "notes/b.ipynb") == 0
    assert Path("notes/a.ipynb").exists()


def test_a_released_site_is_replaced_and_a_site_may_share_its_notebooks_folder():
    Path("notes/index.html").write_text('<body class="swim-page">Released')
    before = Path("notes/a.ipynb").read_bytes()
    assert export("notes", "notes") == export("notes", "notes") == 0
    assert "Released" not in Path("notes/index.html").read_text("utf-8")
    assert Path("notes/a.ipynb").read_bytes() == before


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("site site/files", "its own source"),
        ("home notes", "which it did not write"),
        ("home/index.html notes", "as a folder"),
        ("site notes/c.ipynb", "no such notebook"),
        ("site home", "holds no notebook"),
        ("site notes notes/data/a.csv", "as a notebook"),
        ("site damaged.ipynb", "it is damaged"),
        ("site julia.ipynb", "Only Python"),
        ("notes/a.ipynb", "comes first"),
        ("site notes --jobs 0", "--jobs"),
        ("site notes --repository https://me:secret@github.com/a/b", "no password"),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(words, cause, capsys):
    Path("home").mkdir()
    Path("home/index.html").write_text("My home page")
    damaged = {"cells": [], "metadata": {}, "nbformat": 4, "nbformat_minor": "5"}
    Path("damaged.ipynb").write_text(json.dumps(damaged))
    kernel = {"name": "julia", "display_name": "Julia", "language": "julia"}
    write(Path("julia.ipynb"), code("1"), kernelspec=kernel)
    before = snapshot(Path())
    assert export(*words.split()) == 1
    assert cause in capsys.readouterr().err and snapshot(Path()) == before


@pytest.mark.parametrize("error", [OSError(28, "No space left"), KeyboardInterrupt()], ids=repr)
def test_a_failure_at_any_step_of_publishing_is_undone(monkeypatch, error):
    write(Path("notes/c.ipynb"), "# C")
    before, replace = snapshot(Path()), os.replace
    for failing in range(100):
        steps = iter(range(1000))

        def flaky(source, target, steps=steps, failing=failing):
            if next(steps) == failing:
                raise error
            replace(source, target)

        monkeypatch.setattr(os, "replace", flaky)
        if export("site", "notes/b.ipynb", "notes/c.ipynb") == 0:
            break
        assert snapshot(Path()) == before
    assert 10 < failing < 99


def is_over(pid_file):
    pid = int(pid_file.read_text())
    return not psutil.pid_exists(pid)


def test_notebooks_run_side_by_side_and_a_failure_stops_them_all(capsys):
    write(Path("notes/slow.ipynb"), code(SLEEPER))
    write(Path("notes/wrong.ipynb"), code(AFTER_SLEEPER + "time.sleep(0.1); 1 / 0"))
    before = snapshot(Path("site"))
    assert export("site", "--jobs", 2, "notes") == 1
    assert "wrong.ipynb failed with ZeroDivisionError" in capsys.readouterr().err
    assert snapshot(Path("site")) == before and is_over(Path("notes/pid"))


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("words", ["export new/site notes", "refresh notes/slow.ipynb"])
def test_an_interrupt_stops_the_kernels_and_leaves_nothing(sent, words):
    write(Path("notes/slow.ipynb"), code(SLEEPER))
    command = [sys.executable, "-m", "swimwidgets", *words.split()]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # off in a background job
    ) as running:
        eventually(lambda: Path("notes/pid").exists() and Path("notes/pid").read_text())
        running.send_signal(sent)
        said = running.communicate()[1]
    assert "Traceback" not in said and said.endswith("swimwidgets: interrupted.\n")
    assert running.returncode == 130 and not Path("new").exists() and is_over(Path("notes/pid"))


def test_stops_in_a_cells_metadata_are_kept():
    stops = {"n_links": [3, 17], "joints": [{"name": "first <two>", "code": "(1, one + 1)"}]}
    cell = code("import swimwidgets as sw; one = 1; sw.StrokeExplorer()", vary=stops)
    assert export("site", write(Path("old.ipynb"), cell)) == 0
    (data,) = re.findall(
        r'class="swim-scenes">(.*?)</script>', Path("site/old.html").read_text("utf-8")
    )
    names = [control["names"] for control in json.loads(data)["controls"]]
    assert sorted(names) == [["3", "17"], ["first <two>"]]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_notebook_may_be_in_any_unicode_encoding(encoding):
    path = write(Path("notes/b.ipynb"), "# Großes Δ")
    path.write_text(path.read_text("utf-8"), encoding)
    assert export("site", path) == 0
    assert "<title>Großes Δ</title>" in Path("site/b.html").read_text("utf-8")


@pytest.mark.parametrize("name", ["a.html", "index.html", "files/a.ipynb", "files/data/a.csv"])
def test_a_file_that_was_edited_in_the_site_is_never_replaced(name, capsys):
    path = Path("site", name)
    path.write_bytes(path.read_bytes() + b"\nMy correction")
    before = snapshot(Path("site"))
    assert export("site", "notes") == 1
    assert f"{path}, which was edited" in capsys.readouterr().err
    assert snapshot(Path("site")) == before
    path.unlink()
    assert export("site", "notes") == 0


def test_an_edited_page_stays_safe_after_an_export_without_it():
    Path("site/a.html").write_bytes(edited := Path("site/a.html").read_bytes() + b"Mine")
    assert export("site", "notes/b.ipynb") == 0 and export("site", "notes") == 1
    assert Path("site/a.html").read_bytes() == edited


def test_line_ends_that_git_has_changed_are_no_edit():
    for path in Path("site").glob("*.html"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert export("site", "notes/b.ipynb") == 0 and not Path("site/a.html").exists()


def test_of_two_exports_at_once_the_later_one_is_the_site():
    with draft.drafting(Path("site")) as later:
        later.add("a.html", b"Later")
        assert export("site", write(Path("c.ipynb"), "# C"), "notes/a.ipynb") == 0
    assert {path.name for path in snapshot(Path("site"))} == {RECORD, "a.html"}
    assert list(json.loads(Path("site", RECORD).read_text())) == ["a.html"]


def test_two_exports_never_move_files_at_the_same_time(monkeypatch, capsys):
    publish, statuses = draft.Draft.publish, []

    def overtaken(self):
        monkeypatch.setattr(draft.Draft, "publish", publish)
        statuses.append(export("site", "notes/a.ipynb"))
        publish(self)

    monkeypatch.setattr(draft, "_PATIENCE", 0)
    monkeypatch.setattr(draft.Draft, "publish", overtaken)
    assert export("site", "notes/b.ipynb") == 0 and statuses == [1]
    assert "Another export is writing site" in capsys.readouterr().err


def test_a_draft_is_as_open_to_others_as_any_new_folder():
    """On Windows, a file keeps the permissions of the folder in which it was made."""
    with draft.drafting(Path("new")):
        (scratch,) = Path("new").iterdir()
        assert scratch.stat().st_mode == Path("new").stat().st_mode


def test_a_failed_cell_is_the_last_word_and_no_later_notebook_starts():
    write(Path("notes/a.ipynb"), code("1 / 0"))
    write(Path("notes/b.ipynb"), code("1"))
    command = [sys.executable, "-m", "swimwidgets", "export", "site", "notes", "--jobs", "1"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1 and "b.ipynb" not in done.stdout
    assert done.stderr.strip().endswith("ZeroDivisionError: division by zero")


def test_a_kernel_that_cannot_start_is_reported():
    write(Path("notes/a.ipynb"), code("1"))
    Path("notes/ipykernel_launcher.py").write_text("raise SystemExit(1)")  # hides the real one
    command = [sys.executable, "-m", "swimwidgets", "refresh", "notes/a.ipynb"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1 and "did not start" in done.stderr
    assert "AssertionError" not in done.stderr


def test_a_greek_name_can_be_printed_to_a_stream_that_lacks_it():
    command = [sys.executable, "-m", "swimwidgets", "export", "greek", write(Path("θ.ipynb"), "θ")]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    assert rb"\u03b8.ipynb" in subprocess.check_output(command, env=environment)
    assert Path("greek/θ.html").exists()


def test_saved_work_changes_a_lecturers_own_page_and_no_lesson():
    cell = code(
        "import swimwidgets as sw\n"
        "print('Vertices:', len(sw.PurcellLab(file='my-loop.json').loop.vertices))"
    )
    lesson, own = write(Path(lessons()[2].name), cell), write(Path("own.ipynb"), cell)
    sw.Stroke.polygon([[0, 0], [1, 0], [0, 1]]).save("my-loop.json")
    assert export("site", lesson, own) == 0
    assert "Vertices: 4" in Path("site", f"{lesson.stem}.html").read_text("utf-8")
    assert "Vertices: 3" in Path("site/own.html").read_text("utf-8")
