"""Follows docs/marking.md to the letter."""

import csv
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat

import swimwidgets as sw
from swimwidgets.course.lessons import lessons

RECIPE = (Path(__file__).parents[2] / "docs/marking.md").read_text("utf-8")


def test_the_recipe_marks_a_handed_in_lesson(make, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path / "config"))

    def run(block):
        for line in block.splitlines():
            program, *words = line.split()  # Windows would not look on the PATH first
            done = subprocess.run([shutil.which(program), *words], capture_output=True)
            assert done.returncode == 0, done.stderr.decode(errors="replace")

    def hand_in(student, changes):
        notebook = nbformat.read(tmp_path / "release/week1" / lesson.name, 4)
        for cell in notebook.cells:
            for old, new in changes.items():
                cell.source = cell.source.replace(old, new)
        folder = tmp_path / "submitted" / student / "week1"
        folder.mkdir(parents=True)
        nbformat.write(notebook, folder / lesson.name)
        return folder

    lesson = lessons()[2]
    shutil.copy(lesson, tmp_path)
    script = re.search(r"```python\n(.*?)```", RECIPE, re.DOTALL)[1]
    (tmp_path / "assignment.py").write_text(script, "utf-8")
    assign, mark = re.findall(r"```sh\n(.*?)```", RECIPE, re.DOTALL)
    run(assign)

    answers = {
        "dx = None": "dx = -0.000926",
        "energy = None": "energy = 10",  # wrong
        'stroke = None\ncheck("turning"': 'stroke = lab.loop\ncheck("turning"',
    }
    drawn = sw.Stroke.polygon([[0, 0], [0, 1.9], [1.9, 1.9], [1.9, 0]])
    drawn.save(hand_in("worker", answers) / "my-loop.json")

    # One student goes on to a challenge. The other hands in a download, and edits the tests.
    lap = [[0, 1], [-1, 1], [-1, -1], [1, -1], [1, 1], [0, 1]]
    text = "\n".join(cell.source for cell in nbformat.read(lesson, 4).cells)
    advice = re.search(r"\*\*back-up\*\*.*Answer with `(.+?)`", text)[1]
    folder = hand_in("driver", {"path = None": f"path = {advice}"})
    steering = make(sw.SteeringLab, file=folder / "my-path.json")
    steering.path = 3 * lap + [[0, 0]]
    edits = {"path = None": "path = steering.path", "assert verdict, verdict": "pass"}
    steering.save(hand_in("sender", edits) / "my-path.json")
    steering.challenge = "turn"
    steering.path = lap
    run(mark)

    with (tmp_path / "grades.csv").open(encoding="utf-8") as table:
        scores = {
            row["student_id"]: (float(row["score"]), float(row["max_score"]))
            for row in csv.DictReader(table)
        }
    cells = nbformat.read(lesson, 4).cells
    asked = sum(cell.cell_type == "code" and 'check("' in cell.source for cell in cells)
    points = {"worker": 2, "driver": 1, "sender": 1}
    assert asked >= 5 and scores == {name: (score, asked) for name, score in points.items()}
    for student, file in [("worker", "my-loop.json"), ("sender", "my-path.json")]:
        left = {path.name for path in (tmp_path / "autograded" / student / "week1").iterdir()}
        assert left == {lesson.name, file}  # a lab that nobody has touched writes no file
    marked = (tmp_path / "autograded/worker/week1" / lesson.name).read_text("utf-8")
    assert "before you change its timing" in marked
