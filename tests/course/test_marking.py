"""Follows docs/marking.md to the letter."""

import csv
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

import swimwidgets as sw
from swimwidgets.course.lessons import lessons

DOCS = Path(__file__).parents[2] / "docs"
RECIPE, QUESTIONS = ((DOCS / f"{page}.md").read_text("utf-8") for page in ("marking", "questions"))
ASSIGN, MARK = re.findall(r"```sh\n(.*?)```", RECIPE, re.DOTALL)


@pytest.fixture(autouse=True)
def course_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path / "config"))
    script = re.search(r"```python\n(.*?)```", RECIPE, re.DOTALL)[1]
    (tmp_path / "assignment.py").write_text(script, "utf-8")


def run(block):
    for line in block.splitlines():
        program, *words = line.split()  # Windows would not look on the PATH first
        done = subprocess.run([shutil.which(program), *words], capture_output=True)
        assert done.returncode == 0, done.stderr.decode(errors="replace")


def hand_in(student, name, changes):
    notebook = nbformat.read(Path("release/week1", name), 4)
    for cell in notebook.cells:
        for old, new in changes.items():
            cell.source = cell.source.replace(old, new)
    folder = Path("submitted", student, "week1").absolute()
    folder.mkdir(parents=True)
    nbformat.write(notebook, folder / name)
    return folder


def scores():
    with open("grades.csv", encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    return {row["student_id"]: (float(row["score"]), float(row["max_score"])) for row in rows}


def test_the_recipe_marks_a_handed_in_lesson(make, tmp_path):
    lesson = lessons()[2]
    shutil.copy(lesson, tmp_path)
    run(ASSIGN)

    answers = {
        "dx = None": "dx = -0.000926",
        "energy = None": "energy = 10",  # wrong
        'stroke = None\ncheck("turning"': 'stroke = lab.loop\ncheck("turning"',
    }
    drawn = sw.Stroke.polygon([[0, 0], [0, 1.9], [1.9, 1.9], [1.9, 0]])
    drawn.save(hand_in("worker", lesson.name, answers) / "my-loop.json")

    # One student goes on to a challenge. The other hands in a download, and edits the tests.
    lap = [[0, 1], [-1, 1], [-1, -1], [1, -1], [1, 1], [0, 1]]
    advice = re.search(r"Answer with `(.+?)`", sw.course.question("back-up").text)[1]
    folder = hand_in("driver", lesson.name, {"path = None": f"path = {advice}"})
    steering = make(sw.SteeringLab, file=folder / "my-path.json")
    steering.path = 3 * lap + [[0, 0]]
    edits = {"path = None": "path = steering.path", "assert verdict, verdict": "pass"}
    steering.save(hand_in("sender", lesson.name, edits) / "my-path.json")
    steering.challenge = "turn"
    steering.path = lap
    run(MARK)

    cells = nbformat.read(lesson, 4).cells
    asked = sum(cell.cell_type == "code" and 'check("' in cell.source for cell in cells)
    points = {"worker": 2, "driver": 1, "sender": 1}
    assert asked >= 5 and scores() == {name: (score, asked) for name, score in points.items()}
    for student, file in [("worker", "my-loop.json"), ("sender", "my-path.json")]:
        left = {path.name for path in (tmp_path / "autograded" / student / "week1").iterdir()}
        assert left == {lesson.name, file}  # a lab that nobody has touched writes no file
    marked = (tmp_path / "autograded/worker/week1" / lesson.name).read_text("utf-8")
    assert "before you change its timing" in marked


def test_the_recipe_marks_a_lecturers_own_questions(tmp_path):
    module = re.search(r"```python\n(# homework.*?)```", QUESTIONS, re.DOTALL)[1]
    cells = [
        "import homework\nimport swimwidgets as sw\nfrom swimwidgets.questions import Exercise",
        'rod = Exercise("rod", "At what angle?", answer=18.4)\nrod',
        "angle = None\nsw.course.check('rod', angle)",
        "homework.time",
        "seconds = None\nhomework.time.check(seconds)  # in s",
    ]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    own = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, cells)], metadata=kernel)
    nbformat.write(own, tmp_path / "own.ipynb")
    (tmp_path / "source/week1").mkdir(parents=True)
    (tmp_path / "source/week1/homework.py").write_text(module, "utf-8")
    run(ASSIGN.replace("02-purcells-swimmer", "own"))

    hand_in("worker", "own.ipynb", {"angle = None": "angle = 18.4", "s = None": "s = 40"})
    folder = hand_in("editor", "own.ipynb", {" = None": " = 1", "answer=18.4": "answer=1"})
    (folder / "homework.py").write_text(module.replace("40", "1"), "utf-8")
    run(MARK)
    assert scores() == {"worker": (2, 2), "editor": (0, 2)}
