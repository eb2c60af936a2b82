"""A user's own physics is believed, and checked."""

import warnings
from functools import partial

import numpy as np
import pytest
from support import square, swimmer

import swimwidgets as sw

SOLVERS = [
    lambda body: sw.simulate(body, square(1)),
    sw.small_amplitude_stroke,
    lambda body: sw.optimal_stroke(body, 0.1),
    lambda body: sw.optimal_stroke(body, 0.7, laps="best"),
    sw.most_efficient_stroke,
]


def local(shape, ratio=2.0):
    return np.array([shape.lengths, ratio * shape.lengths, ratio * shape.lengths**3 / 12])


def model(resist, parent=sw.DragModel):
    return type("Mine", (parent,), {"resist": lambda _, shape, v: resist(shape, v)})()


class Grippy:
    def resist(self, shape, velocities):
        return velocities * local(shape, 5)


class Mixed(Grippy, sw.ResistiveForce):
    pass


@pytest.mark.parametrize("solve", SOLVERS)
@pytest.mark.parametrize(
    "drag",
    [Mixed(), *(model(Grippy().resist, kind) for kind in (sw.ResistiveForce, sw.SlenderBody))],
)
def test_an_overridden_resist_is_believed(drag, solve):
    assert solve(sw.Swimmer(3, drag=drag)).energy == pytest.approx(
        solve(swimmer(3, 5)).energy, rel=2e-4 if solve is sw.most_efficient_stroke else 1e-6
    )


def test_shortcuts_go_with_the_resist_that_they_were_made_for():
    class Renamed(sw.ResistiveForce):
        pass

    assert sw.small_amplitude_stroke(sw.Swimmer(50_001, drag=Renamed(3))).energy > 0
    with pytest.raises(sw.SwimError, match="overridden"):
        sw.infinite_swimmer(drag=Mixed())
    with pytest.raises(sw.SwimError, match="plain SlenderBody"):
        sw.flow_field(sw.Swimmer(3, drag=model(Grippy().resist, sw.SlenderBody)), square(1), [0, 1])


def test_a_model_may_work_in_place():
    def resist(shape, velocities):
        velocities *= local(shape)
        shape.tangents[:] = 0
        return velocities

    best = sw.most_efficient_stroke(sw.Swimmer(3, drag=model(resist)))
    assert best.efficiency == pytest.approx(0.012364, abs=1e-6)


@pytest.mark.parametrize(
    ("resist", "words"),
    [
        (lambda shape, v: None, "returned None"),
        (lambda shape, v: v[..., 0], "shape of velocities"),
        (lambda shape, v: v * 1j, "real numbers"),
        (lambda shape, v: v * np.nan, "not finite"),
        (lambda shape, v: v * abs(v), "not linear"),
        (lambda shape, v: v + 1, "not linear"),
        (lambda shape, v: v + 0.2 * np.roll(v, 1, axis=-1), "not symmetric"),
        (lambda shape, v: -v * local(shape), "not positive.*sign"),
        (lambda shape, v: v * [[-0.1], [2], [1]], "not positive"),
        (lambda shape, v: 0 * v, "not positive"),
    ],
)
def test_a_faulty_model_is_named(resist, words):
    with pytest.raises(sw.SwimError, match=f"Mine.resist.*{words}"):
        sw.Swimmer(4, drag=model(resist))


@pytest.mark.parametrize("solve", [*SOLVERS[1:], sw.farthest_stroke, sw.stroke_plane])
def test_no_grip_and_a_vanishing_link_are_refused(solve):
    with pytest.raises(sw.SwimError, match="isotropic"):
        solve(sw.Swimmer(3, drag=model(lambda shape, v: v * local(shape, 1))))
    with pytest.raises(sw.SwimError, match="Link 2 is only 1e-08"):
        solve(sw.Swimmer(3, [1, 1e-8, 1]))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (partial(sw.simulate, swimmer(3), square(30)), "degrees"),
        (partial(sw.Stroke.sinusoid, 0.5, [0, 120, 240]), "degrees"),
        (partial(sw.small_amplitude_stroke, sw.Swimmer(5, 5e-6)), "unit of link_length"),
    ],
)
def test_a_likely_slip_gets_one_warning_at_the_users_line(call, words):
    with pytest.warns(sw.SwimWarning, match=words) as caught:
        call()
    assert [warning.filename for warning in caught] == [__file__]


def test_what_is_meant_gets_no_warning(make):
    with warnings.catch_warnings(action="error"):
        warnings.filterwarnings("ignore", "Deprecated in traitlets")  # ipywidgets 7 causes it
        sw.stroke_plane(sw.Swimmer(5, 5e-6))
        sw.Stroke.sinusoid(1, np.arange(20))
        sw.simulate(swimmer(3), square(3))
        assert make(sw.StrokeExplorer, 3, 1, 1.05).result
