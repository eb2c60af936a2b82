"""`sw.plot` behaves as matplotlib's own plotting functions do."""

import os
import subprocess
import sys

import matplotlib
import numpy as np
import pytest
from matplotlib.colors import same_color
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import swimwidgets as sw
from swimwidgets.scenes import (
    Axis,
    Image,
    Line,
    Panel,
    Scene,
    Text,
    loop_marks,
    loop_panel,
    map_panel,
    power_panel,
    swimmer_panel,
    wave_panels,
)

STROKE = sw.Stroke.sinusoid(1.0, [0, np.pi / 2])
MOTION = sw.simulate(sw.Swimmer(3, 2.0), STROKE, periods=2)
PLANE = sw.stroke_plane(sw.Swimmer(5))


def wave(size):
    return sw.Stroke.sinusoid(size, [0, 2, 4, 6])


@pytest.fixture
def ax():
    axes = Figure().subplots()
    yield axes
    axes.figure.draw_without_rendering()


def labelled(ax, label):
    (artist,) = [line for line in ax.lines if line.get_label() == label]
    return artist


def test_a_stroke_is_its_loop_in_degrees(ax):
    assert sw.plot(STROKE, ax, phase=0.25, label="circle") is ax
    assert_allclose(np.hypot(*labelled(ax, "circle").get_xydata().T), np.degrees(1))
    assert_allclose(ax.lines[-1].get_xydata(), np.degrees(STROKE.angles([0.25])), atol=1e-9)
    assert (ax.get_xlabel(), ax.get_ylabel(), ax.get_aspect()) == ("φ₁ (°)", "φ₂ (°)", 1)


def test_one_joint_is_drawn_against_time(ax):
    sw.plot(sw.Stroke.sinusoid([0.5], [0], period=3), ax, label="scallop")
    assert_allclose(labelled(ax, "scallop").get_xydata().max(axis=0), [3, np.degrees(0.5)])


@pytest.mark.parametrize(("phase", "frame"), [(None, -1), (0, 0), (0.25, 60)])
def test_a_motion_is_drawn_in_its_own_coordinates(ax, phase, frame):
    sw.plot(MOTION, ax, phase=phase, label="body")
    assert_allclose(labelled(ax, "body").get_xydata(), MOTION.nodes[frame], atol=1e-9)
    assert any(np.array_equal(line.get_xydata(), MOTION.poses[:, :2]) for line in ax.lines)


def test_between_distant_frames_the_links_keep_their_lengths(ax):
    sw.plot(sw.follow(sw.Swimmer(3), [1, 2], [[1, 1], [-1, 1]]), ax, phase=0.5, label="body")
    assert_allclose(np.hypot(*np.diff(labelled(ax, "body").get_xydata(), axis=0).T), 1)


def test_a_result_stands_for_its_stroke_or_its_motion(ax):
    class Found:
        motion = MOTION

    best = sw.optimal_stroke(sw.Swimmer(3), 0.05)
    for thing, label in [(best, "a"), (best.stroke, "b"), (Found(), "c"), (MOTION, "d")]:
        sw.plot(thing, ax, label=label)
    for first, second in ["ab", "cd"]:
        assert_allclose(labelled(ax, first).get_xydata(), labelled(ax, second).get_xydata())


def test_overlays_take_the_next_colour_and_keep_what_is_there(ax):
    ax.plot([0, 200], [0, 300], label="mine")
    ax.set(xlabel="my x", title="my title")
    sw.plot(STROKE, ax, label="second")
    sw.plot(STROKE, ax, label="third", color="green")
    sw.plot(Panel([Line([[-1e6, 0], [1e6, 0]])], Axis("x", (-90, 9)), title="other"), ax)
    assert same_color(labelled(ax, "second").get_color(), "C1")
    assert same_color(labelled(ax, "third").get_color(), "green")
    assert same_color(ax.plot([], [])[0].get_color(), "C2")
    assert ax.get_legend_handles_labels()[1] == ["mine", "second", "third"]
    assert (ax.get_xlabel(), ax.get_title()) == ("my x", "my title")
    assert -120 < ax.get_xlim()[0] < -90 and 200 < ax.get_xlim()[1] < 230


@pytest.mark.parametrize(
    "make_thing",
    [
        wave,
        lambda size: sw.simulate(sw.Swimmer(5, size), wave(size)),
        lambda size: loop_panel(wave(size), PLANE),
        lambda size: loop_panel(wave(size), (1, 3)),
        lambda size: power_panel(sw.simulate(sw.Swimmer(5), wave(size))),
        lambda size: wave_panels([size] * 4, [size] * 3)[0],
        lambda size: wave_panels([size] * 4, [2 * size] * 3)[1],
    ],
    ids=["stroke", "motion", "plane", "joints", "power", "amplitudes", "steps"],
)
def test_successive_things_have_their_own_colours_labels_and_room(ax, make_thing):
    labels = ["small", "large", r"$\varepsilon$"]
    for size, label in zip([0.1, 1.5, 0.5], labels, strict=True):
        sw.plot(make_thing(size), ax, label=label)
    assert [text.get_text() for text in ax.legend().get_texts()] == labels
    ax.figure.draw_without_rendering()
    for index, label in enumerate(labels):
        line = labelled(ax, label)
        assert same_color(line.get_color(), f"C{index}")
        assert all(ax.viewLim.padded(1e-9).contains(*point) for point in line.get_xydata())
    if len(ticks := ax.get_yticks()):
        assert np.ptp(ticks) > 0.5 * ax.viewLim.height


def test_a_colour_that_was_chosen_stays_and_only_the_main_loop_is_restyled(ax):
    for label in "ab":
        sw.plot(loop_panel(STROKE, color="blue"), ax, label=label)
    sw.plot(loop_panel(STROKE, color="muted"), ax, label="grey")
    behind = loop_marks(STROKE, color="blue", label="behind")
    sw.plot(loop_panel(STROKE, label="replaced", behind=behind), ax, color="red", label="main")
    assert same_color(ax.lines[-1].get_color(), "red")  # its dot
    sw.plot(loop_panel(STROKE, label="next"), ax)
    colors = {line.get_label(): line.get_color() for line in ax.get_legend().get_lines()}
    assert list(colors) == ["a", "b", "grey", "behind", "main", "next"]
    assert colors["a"] == colors["b"] == colors["behind"] != colors["next"]
    assert same_color([colors["main"], colors["next"]], ["red", "C0"])


def test_the_modes_are_sketched_once_and_stay_in_their_corners(ax):
    def sketches():
        ax.figure.draw_without_rendering()
        lines = [line for line in ax.lines if line.get_color() == ax.texts[0].get_color()]
        boxes = [artist.get_window_extent() for artist in [*lines, *ax.texts]]
        return [box.transformed(ax.transAxes.inverted()).extents for box in boxes]

    sw.plot(loop_panel(wave(0.1), PLANE), ax)
    first = sketches()
    sw.plot(loop_panel(wave(1.5), PLANE), ax)
    assert [text.get_text() for text in ax.texts] == ["1", "2"] and len(first) == 4
    assert_allclose(sketches(), first, atol=1e-9)


def test_a_panels_ticks_stay_until_the_view_outgrows_them(ax):
    for size in (0.5, 0.1):
        sw.plot(loop_panel(wave(size), (1, 3)), ax)
    assert list(ax.get_xticks()) == [-30, 0, 30]
    sw.plot(wave(2.0), ax)
    assert max(ax.get_xticks()) >= 100


@pytest.mark.parametrize("thing", [STROKE, MOTION, map_panel(STROKE)])
def test_limits_that_the_user_fixed_stay(ax, thing):
    ax.set(xlim=(-7, 7), ylim=(-3, 3))
    sw.plot(thing, ax).figure.draw_without_rendering()
    assert (ax.get_xlim(), ax.get_ylim()) == ((-7, 7), (-3, 3))


def test_a_panel_keeps_its_limits_values_and_text(ax):
    values = [[0.123, 5], [2, np.nan]]
    marks = [Image(values, (0, 2, 2, 0), (0, 5)), Line([[0, 0], [9, 9]], label=r"$\oops$")]
    sw.plot(Panel(marks, Axis("angle", unit="°"), r"$\oops$", title=r"$\oops$"), ax)
    ax.figure.draw_without_rendering()
    assert (ax.get_xlim(), ax.get_ylim(), ax.get_xlabel()) == ((0, 2), (2, 0), "angle (°)")
    assert_allclose(ax.images[0].get_array().filled(np.nan), values)
    assert len(ax.get_legend().get_texts()) == 1


def test_the_users_fonts_are_used_and_no_setting_changes():
    def settings():  # reading the back end would choose one
        return {key: matplotlib.rcParams[key] for key in matplotlib.rcParams if key != "backend"}

    with matplotlib.rc_context({"font.family": "serif", "font.size": 7}):
        before = settings()
        ax = sw.plot(Panel([Text([0, 0], "a")], "x"), Figure().subplots())
        assert settings() == before
    for text in (ax.texts[0], ax.xaxis.label):
        assert (text.get_family(), text.get_size()) == (["serif"], 7)


def test_subplots_may_share_their_axes():
    figure = Figure()
    axes = figure.subplots(1, 3, sharex=True, sharey=True)
    for thing, ax in zip([swimmer_panel(MOTION, drag=True), MOTION, MOTION], axes, strict=True):
        sw.plot(thing, ax)
    figure.draw_without_rendering()
    assert all(ax.get_aspect() == 1 and ax.lines for ax in axes)


@pytest.mark.parametrize(
    ("thing", "named", "words"),
    [
        (sw.Swimmer(3), {}, "a Stroke, a Motion, a Panel.*given Swimmer"),
        (Scene(), {}, r"\.panels"),
        ([STROKE], {}, "once for each"),
        (STROKE, {"phase": 2}, "phase must be from 0 to 1"),
        (STROKE, {"color": "no such"}, "color"),
        (Panel([]), {"label": "a"}, "marks"),
        (map_panel(STROKE), {"color": "red"}, "a curve, dots or a body"),
        (STROKE, {"ax": Figure().subplots(1, 2)}, "one Cartesian matplotlib Axes"),
    ],
)
def test_other_things_are_refused_before_anything_is_drawn(ax, thing, named, words):
    with pytest.raises(sw.SwimError, match=words):
        sw.plot(thing, **{"ax": ax} | named)
    assert not ax.has_data()


def test_pyplot_is_imported_only_when_no_axes_are_given():
    script = """
import sys, swimwidgets as sw
import swimwidgets.scenes
stroke = sw.Stroke.sinusoid(1, [0, 1])
sw.scenes.loop_panel(stroke)
assert "matplotlib" not in sys.modules
from matplotlib.figure import Figure
sw.plot(stroke, Figure().subplots())
assert "matplotlib.pyplot" not in sys.modules
assert sw.plot(stroke) is sys.modules["matplotlib.pyplot"].gca()
"""
    environment = os.environ | {"MPLBACKEND": "agg"}
    assert subprocess.run([sys.executable, "-c", script], env=environment).returncode == 0
