"""A steered path outlives the kernel, and no challenge's path is lost to another's."""

import json
from pathlib import Path

import pytest
from hypothesis import given
from support import ask, control, models, seeds, upload

import swimwidgets as sw

FIXTURES = Path(__file__).parents[1] / "fixtures"
OPEN, OTHER = [[0, 0], [0, 1], [1, 0.1]], [[0, 0], [-1, 0.3]]


@pytest.fixture
def file(tmp_path):
    return tmp_path / "my-path.json"


def shapes(path):
    return path.angles.tolist()


def downloaded(lab, folder):
    lab.save(folder / "download.json")
    return (folder / "download.json").read_bytes()


def with_two_paths(lab):
    lab.path = OPEN
    control(lab, "Challenge").value = "3. Turn by 90°"
    lab.path = OTHER
    return lab


def test_nothing_is_written_before_the_first_move(make, file):
    lab = make(sw.SteeringLab, "turn", OPEN, file=file)
    lab.show, lab.curvature = "replay", True
    lab.vary(challenge=["free", "turn"])._repr_mimebundle_()
    assert not file.exists() and repr(lab).endswith(f"curvature=True, file={str(file)!r})")


@given(seeds)
def test_after_any_actions_the_file_has_what_is_shown_and_every_other_path(tmp_path_factory, rng):
    file = tmp_path_factory.mktemp("paths") / "my-path.json"
    lab, last = sw.SteeringLab(file=file, playing=False), {}
    for _ in range(8):
        if rng.random() < 0.4:
            lab.challenge = name = str(rng.choice(["free", "one joint", "turn"]))
            assert shapes(lab.path) == last.get(name, [[0, 0]])
        gestures = [{"step": [15, -3]}, {"path": [[7, 9]], "id": 1}, {"key": "z"}, {"key": "r"}]
        for gesture in rng.choice(gestures, 3, p=[0.4, 0.3, 0.2, 0.1]):
            ask(lab, {"do": "gestures", "gestures": [gesture], "ticket": "1"})
            last[lab.challenge] = shapes(lab.path)
    again = sw.SteeringLab(file=file)
    assert (again.result.challenge, again.result.path) == (lab.result.challenge, lab.result.path)
    assert {name: shapes(again.path_for(name)) for name in last} == last
    lab.close()
    again.close()


def test_gestures_that_arrive_together_can_undo_a_change_of_challenge(make, file):
    lab = with_two_paths(make(sw.SteeringLab, file=file))
    gestures = [{"key": "z"}, {"key": "z"}, {"step": [15, 0]}, {"step": [15, 0]}]
    ask(lab, {"do": "gestures", "gestures": gestures, "ticket": "1"})
    again = make(sw.SteeringLab, file=file)
    assert (again.challenge, shapes(again.path)[:-2]) == ("free", OPEN)


def test_a_given_challenge_wins_and_so_does_a_saved_path(make, file):
    with_two_paths(make(sw.SteeringLab, file=file))
    for values, named, expected in [
        ((), {}, ("turn", OTHER)),
        ((), {"path": [[1, 1]]}, ("turn", OTHER)),
        (("free", [[1, 1]]), {}, ("free", OPEN)),
        ((), {"challenge": "free"}, ("free", OPEN)),
        (("advance", OPEN), {}, ("advance", OPEN)),
    ]:
        lab = make(sw.SteeringLab, *values, file=file, **named)
        assert (lab.result.challenge, shapes(lab.result.path)) == expected
    with pytest.raises(sw.SwimError, match="challenge must be"):
        lab.path_for("Free swimming")


def test_a_challenge_and_a_path_that_are_set_together_are_saved_together(make, file):
    lab = with_two_paths(make(sw.SteeringLab, file=file))
    with lab.hold_trait_notifications():
        lab.challenge, lab.path = "free", [[1, 1]]
    again = make(sw.SteeringLab, file=file)
    assert [shapes(again.path), shapes(again.path_for("turn"))] == [[[0, 0], [1, 1]], OTHER]
    lab.undo()
    assert [shapes(lab.path), shapes(again.path_for("free"))] == [OTHER, OPEN]


def test_two_labs_share_a_file(make, file):
    first, second = make(sw.SteeringLab, file=file), make(sw.SteeringLab, "turn", file=file)
    second.path, first.path = OTHER, OPEN
    first.challenge, second.challenge = "turn", "free"
    assert [shapes(first.path), shapes(second.path)] == [OTHER, OPEN]


def test_without_a_file_a_challenge_starts_a_new_path(make):
    lab = with_two_paths(make(sw.SteeringLab))
    lab.challenge = "free"
    assert len(lab.path) == 1


def test_a_download_brings_every_path_to_another_lab(make, tmp_path):
    content, lab = downloaded(with_two_paths(make(sw.SteeringLab)), tmp_path), make(sw.SteeringLab)
    upload(lab, "mine.json", content)
    assert (lab.result.challenge, shapes(lab.result.path)) == ("turn", OTHER)
    lab.challenge = "free"
    assert shapes(lab.result.path) == OPEN


def test_an_upload_keeps_other_work_and_can_be_undone(make, file, tmp_path):
    theirs = make(sw.SteeringLab, "one joint")
    theirs.challenge = "free"
    content = downloaded(with_two_paths(theirs), tmp_path)
    lab, mine = make(sw.SteeringLab, file=file), [[0, 0], [1, 0]]
    for lab.challenge in ["free", "one joint"]:
        lab.path = mine

    upload(lab, "theirs.json", content)
    assert json.loads(file.read_text())["paths"] == {"free": OPEN, "one joint": mine, "turn": OTHER}
    lab.undo()
    assert (lab.challenge, shapes(lab.path)) == ("one joint", mine)
    assert json.loads(file.read_text())["paths"] == {
        "free": mine,
        "one joint": mine,
        "turn": [[0, 0]],
    }


def test_the_first_path_file_still_opens(make):
    lab = make(sw.SteeringLab)
    upload(lab, "old.json", (FIXTURES / "path-v1.json").read_bytes())
    assert (lab.challenge, shapes(lab.path), shapes(lab.path_for("free"))) == ("turn", OTHER, OPEN)


def changed(**fields):
    return json.dumps(json.loads((FIXTURES / "path-v1.json").read_text()) | fields)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: "", "damaged"),
        (lambda: "[1]", "not a path file"),
        ((FIXTURES / "stroke-v1-polygon.json").read_text, "stroke file, for PurcellLab"),
        (lambda: changed(version=2), "newer"),
        (lambda: changed(challenge="dance"), "challenge must be"),
        (lambda: changed(paths=[OPEN]), "paths must be"),
        (lambda: changed(paths={"dance": OPEN}), "key of paths"),
        (lambda: changed(paths={"park": [[0, 90]]}), "within ±2.618"),
    ],
)
def test_a_file_that_holds_no_paths_is_reported_and_never_overwritten(make, file, content, words):
    lab = make(sw.SteeringLab, file=file)
    file.write_text(content())
    count = models()
    with pytest.raises(sw.SwimError, match=words):
        sw.SteeringLab(file=file)
    assert models() == count
    with_two_paths(lab)
    control(lab, "Reset").click()
    assert "not saved" in lab.message and words in lab.message
    lab.undo()
    upload(lab, "theirs.json", file.read_bytes())
    assert "theirs.json" in lab.message and words in lab.message
    assert file.read_text() == content()

    file.unlink()
    lab.challenge = "free"
    assert not lab.message and json.loads(file.read_text())["paths"] == {
        "free": OPEN,
        "turn": OTHER,
    }


def test_an_open_path_is_never_taken_for_a_closed_stroke(make, file):
    make(sw.SteeringLab, file=file).path = OPEN
    for read in [sw.Stroke.load, lambda path: sw.PurcellLab(file=path)]:
        with pytest.raises(sw.SwimError, match="path file, for SteeringLab"):
            read(file)
