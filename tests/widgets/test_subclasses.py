"""The contract for subclasses, as docs/widgets.md states it."""

import inspect
import re
import threading

import ipywidgets
import numpy as np
import pytest
import traitlets
from support import ask, control, models, upload, view
from waiting import eventually

import swimwidgets as sw
from swimwidgets import widgets
from swimwidgets.scenes import Scene
from swimwidgets.widgets import Control, Slider, SwimWidget, Switch, button
from swimwidgets.widgets.hooks import hooks_on

SHIPPED = [
    kind
    for kind in (*map(sw.__getattr__, sw._WIDGETS), widgets.Picture)
    if issubclass(kind, SwimWidget)
]
RELEASED = {"draw", "figure", "message", "playing", "result", "save", "scene", "slow", "solve"}


class Counting(SwimWidget):
    a = Slider(1, 0, 9)
    b = Slider(2, 0, 9)
    solves = 0

    def solve(self, settings):
        self.solves += 1
        return settings.a + settings.b

    def draw(self, settings, result):
        return Scene(caption=str(result))

    @button("Reset")
    def reset(self):
        self.a = 0


def test_a_plain_value_is_a_new_default(make):
    class Paused:
        playing = False

    class Seven(Paused, sw.StrokeExplorer):
        n_links = 7

    seven = make(Seven)
    assert repr(seven) == "Seven(n_links=7, displacement=0.1, drag_ratio=2, joints=None)"
    assert seven.result.swimmer.n_links == 7 and not view(seven).playing
    control(seven, "Links N").track.value += 1
    assert seven.result.swimmer.n_links == 8
    assert (make(Seven, 4).n_links, make(sw.StrokeExplorer).n_links) == (4, 5)
    assert make(type("Nine", (Seven,), {"n_links": 9})).result.swimmer.n_links == 9
    with pytest.raises(sw.SwimError, match="n_links must be a whole number from 3 to 101"):
        type("Huge", (sw.StrokeExplorer,), {"n_links": 500})


@pytest.mark.parametrize(
    "members",
    [{"head": "my title"}, {"head": lambda self: 1}, {"drag_ratio": None}, {"head": property(str)}],
    ids=["text", "method", "None", "property"],
)
def test_a_name_that_is_taken_for_something_else_removes_the_control(make, members):
    (name,) = members
    widget = make(type("Mine", (sw.StrokeExplorer,), members))
    assert widget.result.swimmer == sw.Swimmer(5) and name not in widgets.inputs(widget)


def test_an_overridden_method_keeps_its_button(make):
    class Eight(Counting):
        def reset(self):
            super().reset()
            self.b = 8

    class Renamed(Eight):
        @button("Clear")
        def reset(self):
            self.a = self.b = 0

    for kind, label, result in [(Eight, "Reset", 8), (Renamed, "Clear", 0)]:
        widget = make(kind)
        assert [part.description for part in widget.children[0].children] == ["a", "b", label]
        control(widget, label).click()
        assert widget.result == result
    assert len(make(type("Bare", (Counting,), {"reset": None})).children[0].children) == 2


def test_any_trait_is_a_keyword(make):
    class Titled(Counting):
        title = traitlets.Unicode()

        def draw(self, settings, result):
            return Scene(caption=self.title)

    widget, count = make(Titled, 3, title="Mine", tooltip="Hello"), models()
    assert (widget.scene.caption, widget.tooltip, widget.result) == ("Mine", "Hello", 5)
    for wrong in ({"titel": ""}, {"a": 1}, {"children": []}):
        with pytest.raises(sw.SwimError, match="takes a, b and playing, once each"):
            Titled(3, **wrong)
    assert models() == count


def test_the_base_classes_take_no_name_from_a_subclass():
    """A new public name may be added here if SwimWidget never calls it."""
    for kind in (SwimWidget, widgets.TypedWidget):
        ours = {name for name in set(dir(kind)) - set(dir(ipywidgets.VBox)) if "__" not in name}
        newer_than_ipywidgets_7 = {"tooltip", "_repr_mimebundle_"}
        assert ours - newer_than_ipywidgets_7 - {"_is_protocol"} == RELEASED | {"traceback", "vary"}
    widget, box = Counting(), ipywidgets.VBox()
    assert set(vars(widget)) - set(vars(box)) == {"_SwimWidget__parts", "solves"}
    widget.close()
    box.close()


@pytest.mark.parametrize("base", [Counting, sw.StrokeExplorer])
@pytest.mark.parametrize("kind", ["value", "method", "control"])
def test_a_subclass_owns_every_other_name(make, base, kind, tmp_path):
    names = ["_start", "_phase", "_view", "_lock", "_settings", "_controls", "_outcome", "_upload"]
    names += ["traceback", "vary", "updater", *(name for name in widgets.__all__ if name.islower())]
    made = {
        "value": lambda: 3,
        "method": lambda: lambda self: 3,
        "control": lambda: Slider(3, 0, 9),
    }
    widget = make(type("Mine", (base,), {name: made[kind]() for name in names}))
    first = next(iter(widgets.inputs(widget).values()))
    before, first.track.value = widget.scene.caption, first.track.value + 1
    assert widget.scene.caption != before and widget.message == ""
    widget.save(tmp_path / "a.html")
    assert "image/png" in widget._repr_mimebundle_()
    assert {(v() if callable(v := getattr(widget, name)) else v) for name in names} == {3}


@pytest.mark.parametrize("kind", SHIPPED, ids=lambda kind: kind.__name__)
def test_the_signature_the_annotations_and_the_docstring_name_the_same_arguments(kind):
    parameters = dict(inspect.signature(kind).parameters)
    assert parameters.popitem()[1].kind is inspect.Parameter.VAR_KEYWORD
    listed = re.findall(r"^([a-z_, ]+)(?: : .*)?$", inspect.getdoc(kind).split("------\n")[1], re.M)
    assert sorted(", ".join(listed).split(", ")) == sorted(parameters)
    controls = [name for name in parameters if name not in ("playing", "file")]
    assert [name for name in kind.__annotations__ if name != "file"] == controls
    assert all(parameters[name].default is getattr(kind, name).default_value for name in controls)


def test_the_signature_follows_a_subclass():
    class Titled(Counting):
        b = 5

        def __init__(self, title, **named):
            super().__init__(**named)

    assert str(inspect.signature(Titled)) == "(title, *, a=1, b=5, playing=True, **named)"


def test_held_changes_cost_one_solve_and_quiet_ones_none(make):
    widget = make(Counting)
    with widget.hold_trait_notifications():
        widget.a, widget.b = 3, 4
    assert (widget.result, widget.solves) == (7, 2)
    with widgets.quietly(widget):
        widget.a = 5
    assert (widget.result, widget.solves, control(widget, "a").box.value) == (7, 2, "5")
    widgets.refresh(widget)
    assert (widget.result, widget.solves) == (9, 3)


def test_the_hooks_that_the_browser_calls(make):
    class Hooked(Counting):
        mode = Control("auto")
        c = Slider(0, 0, 9, resets={"mode": "by hand"})

        @widgets.on_upload("Open", ".txt")
        def read(self, name, content):
            self.a = int(content)

        @widgets.on_gesture
        def turn(self, gesture):
            self.b = gesture["orbit"][0]

        @widgets.on_change("c")
        def refuse(self, change):
            raise sw.SwimError(f"Not {change['new']}.")

    widget = make(Hooked)
    upload(widget, "a.txt", b"4")
    view(widget).gesture = {"orbit": [3, 0]}
    assert widget.result == 7 and view(widget).upload["accept"] == ".txt"
    upload(widget, "a.txt", b"four")
    assert widget.result == 7 and "ValueError" in widget.message
    widget.c = 1
    assert (widget.mode, widget.message) == ("by hand", "Not 1.")


def test_a_slow_widget_shows_its_preview_its_result_and_its_refinement(make):
    go_on, refined = threading.Event(), []

    class Staged(Counting):
        slow = True
        broken = Switch(False)

        @widgets.preview
        def sketch(self, settings):
            return Scene(caption="rough")

        def solve(self, settings):
            go_on.wait()
            return len(refined)

        @widgets.refinement
        def improve(self, settings):
            refined.append(1 / (not settings.broken))
            return True

    widget = make(Staged)
    eventually(lambda: "rough" in view(widget).scene["plan"])
    with widgets.quietly(widget):
        assert widget.result is None  # and does not wait for ever
    go_on.set()
    assert widget.scene.caption == "1"
    widget.broken = True
    assert "ZeroDivisionError" in widget.scene.note and "ZeroDivisionError" in widget.traceback


def test_the_view_has_a_scene_before_the_first_result(make):
    go_on = threading.Event()
    widget = make(type("Slow", (Counting,), {"slow": True, "solve": lambda *_: go_on.wait()}))
    sent = set(view(widget).scene)
    go_on.set()
    assert sent == {"plan", "data"}


def test_looking_ahead_is_asked_for_by_each_class(make, monkeypatch):
    eager = widgets.looks_ahead(type("Eager", (Counting,), {}))
    for kind, stops in [(type("Child", (eager,), {}), []), (eager, [2, 0])]:
        widget, sent = make(kind), []
        monkeypatch.setattr(
            view(widget), "send", lambda answer, _, to=sent: to.append(answer["stop"])
        )
        ask(widget, {"do": "look ahead", "slider": 0, "ticket": ""})
        widget._SwimWidget__parts.look_ahead._worker.wait(for_all=True)
        assert sent == stops


def test_a_control_of_ones_own(make):
    class Colour(Control):
        def build_input(self, changed):
            return self.connect_input(ipywidgets.ColorPicker(), changed)

    widget = make(type("Painted", (Counting,), {"colour": Colour("red", "paint")}))
    assert control(widget, "paint").value == "red"
    control(widget, "paint").value = "blue"
    assert (widget.colour, widget.solves) == ("blue", 2)


def test_a_plain_mixin_can_bring_controls(make):
    class Mixin:
        c = Slider(4, 0, 9)

    first, second = (make(type(name, (Mixin, Counting), {})) for name in "AB")
    first.c = 5
    assert (repr(first), repr(second)) == ("A(a=1, b=2, c=5)", "B(a=1, b=2, c=4)")
    assert first.solves == 2


def test_a_trait_in_a_controls_place_is_followed(make):
    widget = make(type("Mine", (Counting,), {"a": traitlets.Int(7)}))
    assert widget.result == 9 and list(widgets.inputs(widget)) == ["b"]
    widget.a = 1
    assert widget.result == 3


def test_a_misspelt_control_is_refused():
    hook = widgets.on_change("typo")(lambda self, change: None)
    for member in (hook, Slider(1, 0, 2, resets={"typo": 0})):
        with pytest.raises(sw.SwimError, match=r"one of 'a', 'b'.*'typo'"):
            type("Mine", (Counting,), {"c": member})()


def test_a_default_recording_is_read_with_the_default_unit(make, tmp_path):
    path, times = tmp_path / "beat.csv", np.arange(200)[:, None] / 25
    np.savetxt(path, 30 * np.sin(2 * np.pi * times + [0, 2, 4]), delimiter=",")
    widget = make(type("Mine", (sw.RecordingExplorer,), {"recording": path, "unit": "deg"}))
    assert widget.result.beat.largest_angle == pytest.approx(np.radians(30), rel=1e-2)


@pytest.mark.parametrize("kind", SHIPPED, ids=lambda kind: kind.__name__)
def test_our_widgets_take_no_private_names_but_their_buttons(make, kind):
    taken = set(dir(make(kind))) - set(dir(make(Counting)))
    private = {name for name in taken if name.startswith("_") and "__" not in name}
    assert {name for name in private if not hooks_on(getattr(kind, name, 0))} <= {
        "_swimwidgets_hooks"
    }


def test_a_subclass_of_slider_keeps_its_own_names(make):
    names = ["check", "build", "read", "show", "describe", "connect", "resets", "tooltip"]
    slider = type("Mine", (Slider,), dict.fromkeys(names, 3))(1, 0, 9)
    widget = make(type("W", (Counting,), {"a": slider}))
    control(widget, "a").track.value = 4
    assert repr(widget) == "W(a=4, b=2)" and {getattr(slider, name) for name in names} == {3}


@pytest.mark.parametrize(
    ("steps", "mode"),
    [
        ([("c", 1), ("mode", "best")], "best"),
        ([("c", 1), ("mode", "auto")], "auto"),  # which it was already
        ([("mode", "best"), ("c", 1)], "by hand"),
        ([("mode", "best"), ("c", 1), ("mode", "other")], "other"),
        ([("c", 1), ("mode", "best"), ("c", 2)], "by hand"),
        ([("mode", "best"), ("c", 0)], "best"),  # which is no change
    ],
)
def test_held_changes_end_as_they_would_one_by_one(make, steps, mode):
    class Resetting(Counting):
        mode = Control("auto")
        c = Slider(0, 0, 9, resets={"mode": "by hand"})

    plain, held = make(Resetting), make(Resetting)
    with held.hold_trait_notifications():
        for name, value in steps:
            setattr(plain, name, value)
            with held.hold_trait_notifications():
                setattr(held, name, value)
    assert (plain.mode, held.mode, held.solves) == (mode, mode, 2)


def test_a_held_path_outlives_the_change_of_challenge(make):
    lab = make(sw.SteeringLab)
    for challenge in ("advance", "turn"):
        with lab.hold_trait_notifications():
            lab.challenge, lab.path = challenge, [[0, 0], [1, 0], [1, 1]]
        assert len(lab.result.path) == 3


@pytest.mark.parametrize("kind", SHIPPED)
def test_a_subclass_may_add_controls_that_cannot_be_hashed(make, kind):
    added = {"marks": Control([1, 2]), "names": Control({"a": 1}), "table": Control(np.eye(2))}
    widget = make(type("Mine", (kind,), added))
    widget.marks, widget.table = [3], np.eye(3)
    assert widget.scene.caption == make(kind).scene.caption
    assert widget.message == "" and "marks=[3]" in repr(widget)
