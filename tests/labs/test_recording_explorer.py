import ast
import io
import re
import zipfile
from dataclasses import replace
from pathlib import Path

import films
import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import ask, assert_legible

import swimwidgets as sw
from swimwidgets.labs.recording_explorer.advice import for_the_widget
from swimwidgets.recordings.trace import ASSUMED_FRAMES, ASSUMED_JOINTS

TWO = films.deeplabcut({"a": films.LINES, "b": films.OTHER_LINES}).encode()


def upload(widget, name, content):
    ask(widget, {"do": "upload", "name": name, "size": len(content)}, content)


def paths(widget):
    return widget.scene.tabs["Film and prediction"][0][0]


def test_the_map_has_the_colours_of_angles_and_time_upward(make):
    widget = make(sw.RecordingExplorer, films.ANGLES)
    panel = next(p for p in widget.scene.panels if p.title.startswith("Joint angles"))
    assert panel.marks[0].angles and panel.y.label == "frame"
    assert_allclose(panel.marks[0].values, np.degrees(films.ANGLES))
    assert widget.scene.readout["Period"] == "20 frames" and not widget.scene.note


def test_the_notes_that_do_not_fit_are_counted(make):
    notes = tuple(f"Repair {k} was made to a great many of the frames." for k in range(9))
    widget = make(sw.RecordingExplorer, replace(sw.synthetic_recording(), notes=notes))
    assert widget.scene.note == " ".join([*notes[:2], "(7 more in recording.notes)"])


def test_the_film_is_set_beside_the_theory_and_the_ratio_fitted(make):
    widget = make(sw.RecordingExplorer, films.swum(films.wave(), ratio=6))
    readout = widget.scene.readout
    assert (
        readout["Fitted drag ratio"] == "6"
        and readout["Filmed distance"] != readout["Predicted distance"]
    )
    widget.fit_drag_ratio()
    assert widget.drag_ratio == pytest.approx(6, rel=2e-3)
    ends = [mark.points for mark in paths(widget).marks if mark.label.endswith("ed")]
    assert_allclose(*ends, atol=0.06)
    assert_allclose(*(m.points for m in paths(widget).marks if m.period > 1), atol=0.1)
    widget.head = 1
    assert widget.result.motion.swimmer.head.radius == 1
    assert float(widget.scene.readout["Fitted drag ratio"]) > 7
    assert_legible(widget.figure())


def test_the_phase_steps_fill_their_axis(make):
    slow = sw.Stroke.sinusoid(0.2, -0.3 * np.arange(20), 20).angles(np.arange(90))
    panel = next(p for p in make(sw.RecordingExplorer, slow).scene.panels if "step" in p.title)
    assert -25 < panel.y.limits[0] < np.degrees(-0.3) and panel.y.limits[1] < 5


def test_an_upload_waits_for_its_choice_and_a_bad_one_changes_nothing(make):
    widget = make(sw.RecordingExplorer, start_percent=10)
    upload(widget, "two.csv", TWO)
    assert "2 animals" in widget.message and widget.recording.name == "synthetic example"
    sw.widgets.inputs(widget)["animal"].value = "b"
    assert widget.result.beat.period == pytest.approx(32, rel=1e-4) and not widget.message
    assert widget.start_percent == 0
    upload(widget, "junk.csv", b"\x89PNG")
    assert "picture" in widget.message and widget.animal == "b"
    widget.animal, widget.points = "a", ["nose", "mid2", "mid4", "mid6", "tip"]
    assert widget.result.beat.n_joints == 3 and widget.result.beat.period == pytest.approx(20, 1e-4)
    assert "animal='a', points=('nose'," in repr(widget)


def test_a_pair_arrives_one_file_at_a_time(make):
    widget = make(sw.RecordingExplorer)
    upload(widget, "coordY.txt", films.spermq(films.LINES[..., 1]).encode())
    assert "upload the table of the other" in widget.message
    upload(widget, "coordX.txt", films.spermq(films.LINES[..., 0]).encode())
    assert_allclose(widget.recording.angles, films.ANGLES, atol=1e-7)


def test_the_switch_reads_the_columns_as_tangents_and_back(make):
    tangents = np.cumsum(films.ANGLES, axis=1)
    widget = make(sw.RecordingExplorer, sw.read_recording(tangents))
    widget.angles = "tangent"
    assert_allclose(widget.result.recording.angles, films.ANGLES[:, 1:], atol=1e-12)
    widget.angles = "joint"
    assert_allclose(widget.result.recording.angles, tangents)
    widget.recording = sw.read_recording(tangents, angles="tangent")
    assert widget.angles == "tangent"


def test_a_film_with_no_beat_shows_its_map(make):
    widget = make(sw.RecordingExplorer, films.restless(np.random.default_rng(5001)) / 3)
    assert widget.result is None and len(widget.scene.panels) == 1
    assert "not seen to repeat" in widget.message


def test_a_held_flagellum_gets_no_fit(make):
    widget = make(sw.RecordingExplorer, films.LINES - films.LINES[:, :1] + 50)
    assert "is held" in widget.scene.note and "Fitted drag ratio" not in widget.scene.readout
    with pytest.raises(sw.SwimError, match="is held"):
        widget.fit_drag_ratio()
    assert widget.drag_ratio == 2


def test_one_bend_is_drawn_and_said_not_to_swim(make):
    widget = make(sw.RecordingExplorer, films.ANGLES[:, :1])
    assert "period of 20." in widget.message and "cannot swim" in widget.message
    assert len(widget.scene.panels) == 1


def test_the_paths_run_across_short_gaps(make):
    lines = films.swum(films.wave(), frames=300, per_beat=60)
    lines[np.arange(300) % 22 >= 17] = np.nan
    widget = make(sw.RecordingExplorer, lines)
    assert "after 5 beats" in paths(widget).title
    assert float(widget.scene.readout["Fitted drag ratio"]) == pytest.approx(2, rel=0.01)


def test_plain_tables_of_x_and_y_arrive_one_at_a_time(make):
    widget = make(sw.RecordingExplorer)
    for axis, name in enumerate(["x.txt", "y.txt"]):
        upload(widget, name, films.csv("", films.LINES[..., axis]).encode())
    assert_allclose(widget.recording.angles, films.ANGLES, atol=1e-7)


DEGREES = films.csv("", np.degrees(films.ANGLES)).encode()
RADIANS = films.saved(np.save, films.ANGLES)
TANGENTS = np.cumsum(np.pad(films.ANGLES, [(0, 0), (1, 0)]), axis=1)
ONE = films.deeplabcut({"": films.LINES}).encode()
SOME_POINTS = ("nose", "mid2", "mid4", "mid6", "tip")


def menus(widget):
    parts = sw.widgets.inputs(widget)
    return [name for name in ("unit", "animal", "points") if parts[name].layout.display != "none"]


def zipped(**members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize("between", [[], [ONE], [b"\x89PNG"], [DEGREES]], ids=range(4))
@pytest.mark.parametrize(
    ("content", "choice"),
    [
        (DEGREES, {"unit": "deg"}),
        (films.saved(np.save, TANGENTS), {"angles": "tangent"}),
        (TWO, {"animal": "a"}),
        (ONE, {"points": SOME_POINTS}),
    ],
    ids=["unit", "angles", "animal", "points"],
)
def test_a_choice_does_not_outlive_its_file(make, content, choice, between):
    widget = make(sw.RecordingExplorer, most_links=3)
    upload(widget, "first", content)
    setattr(widget, *next(iter(choice.items())))
    assert widget.recording.name == "first"
    for other in between:
        upload(widget, "other", other)
    upload(widget, "last", RADIANS)
    assert_allclose(widget.recording.angles, films.ANGLES)
    assert (widget.unit, widget.angles, widget.animal, widget.points) == (None, "joint", None, None)


def test_a_unit_chosen_before_any_file_is_for_the_first(make):
    widget = make(sw.RecordingExplorer, unit="deg", most_links=3)
    for content in (DEGREES, RADIANS):
        upload(widget, "film", content)
        assert_allclose(widget.recording.angles, films.ANGLES, atol=1e-7)


def test_an_assigned_recording_drops_the_unit_of_the_last(make):
    widget = make(sw.RecordingExplorer, np.degrees(films.ANGLES), unit="deg", most_links=3)
    widget.recording = films.ANGLES
    assert widget.unit is None


def test_each_file_of_an_archive_has_its_own_choices(make):
    widget = make(sw.RecordingExplorer, most_links=3)
    upload(widget, "both.zip", zipped(a=DEGREES, b=RADIANS))
    widget.animal, widget.unit, widget.start_percent = "a", "deg", 10
    assert_allclose(widget.recording.angles, films.ANGLES, atol=1e-7)
    widget.animal = "b"
    assert_allclose(widget.recording.angles, films.ANGLES)
    assert (widget.unit, widget.start_percent) == (None, 0)


@pytest.mark.parametrize(
    ("content", "shown"),
    [(DEGREES, ["unit", "points"]), (TWO, ["animal", "points"]), (b"\x89PNG", ["points"])],
    ids=["unit", "animal", "picture"],
)
def test_a_refused_upload_leaves_the_shown_film_its_points(make, content, shown):
    widget = make(sw.RecordingExplorer, io.BytesIO(ONE), points=SOME_POINTS, most_links=3)
    upload(widget, "refused", content)
    assert "Cannot read refused" in widget.message
    assert widget.points == SOME_POINTS and menus(widget) == shown
    sw.widgets.inputs(widget)["points"].ticks["mid1"].value = True
    assert (widget.recording.name, widget.recording.n_links) == ("file", 5)
    assert menus(widget) == ["points"] and not widget.message


@pytest.mark.parametrize(
    "angles",
    [np.degrees(films.ANGLES) + 100 * (-1) ** np.arange(7), np.degrees(TANGENTS)],
    ids=["unknown table", "like one coordinate"],
)
def test_angles_that_look_like_something_else_can_be_given_their_unit(make, angles):
    widget = make(sw.RecordingExplorer, films.LINES, most_links=3)
    upload(widget, "odd", films.csv("", angles).encode())
    assert "Unit of the angles" in widget.message and menus(widget) == ["unit"]
    widget.unit = "deg"
    assert_allclose(widget.recording.angles, np.radians(angles), atol=1e-7)


def test_the_widget_names_its_controls_and_python_its_arguments(make):
    widget = make(sw.RecordingExplorer, most_links=3)
    upload(widget, "film", DEGREES)
    assert '"Unit of the angles" (under "More") to "degrees"' in widget.message
    upload(widget, "film", films.saved(np.save, TANGENTS))
    assert '"tangent angles" in "Columns are"' in widget.scene.note
    upload(widget, "film", ONE)
    widget.points = ["nose", "tip"]
    assert 'Tick three "Points"' in widget.message
    with pytest.raises(sw.SwimError, match='give unit="deg"'):
        widget.recording = io.BytesIO(DEGREES)


def test_every_advice_for_python_is_reworded():
    """The texts are taken from the source, so that a new or changed one is noticed."""
    package, texts = Path(sw.__file__).parent, []
    for path in (package / "recordings").rglob("*.py"):
        tree = ast.parse(path.read_text("utf-8"))
        skipped = {id(n.value) for n in ast.walk(tree) if isinstance(n, ast.Expr)}
        for node in ast.walk(tree):  # which reaches an f-string before its parts
            if isinstance(node, ast.JoinedStr):
                skipped.update(map(id, node.values))
                texts.append(
                    "".join(p.value if isinstance(p, ast.Constant) else "x" for p in node.values)
                )
            elif isinstance(node, ast.Constant) and id(node) not in skipped:
                texts.append(str(node.value))
    python = re.compile(
        r"(unit|angles|animal|points)=|read_recording| frame_rate|\.load|Leave \w+ out"
    )
    left = [text for text in texts if python.search(for_the_widget(text))]
    only_from_python = [
        "opens no web address",
        "Leave animal out",
        "Leave points out",
        "Leave frame_rate out",
    ]
    never_shown = [ASSUMED_FRAMES, ASSUMED_JOINTS]
    assert len(left) == len(only_from_python + never_shown)
    assert all(any(words in text for text in left) for words in only_from_python + never_shown)


def test_a_beat_that_no_optimum_reaches_gets_no_advice_for_python():
    with pytest.raises(sw.SwimError, match="laps=") as refusal:
        sw.optimal_stroke(sw.Swimmer(3), 1)
    assert re.search(r"covers [\d.]+\.$", for_the_widget(str(refusal.value)))


def test_one_cycle_is_shown_once_its_first_frame_is_repeated(make):
    cycle = films.LINES[:20] + 0.1 * np.random.default_rng(0).normal(size=(20, 9, 2))
    cycle[:, 0, 1] += np.arange(20) / 4  # so that it does not end as it began
    widget = make(sw.RecordingExplorer)
    upload(widget, "one", films.saved(np.save, cycle))
    assert "repeat its first frame at the end" in widget.message
    upload(widget, "one", films.saved(np.save, [*cycle, cycle[0]]))
    assert widget.scene.readout["Period"] == "20 frames" and not widget.scene.tabs
