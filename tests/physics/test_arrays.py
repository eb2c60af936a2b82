"""Masked arrays, pandas' nullable columns and time types, wherever an array is taken."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import swimwidgets as sw
from swimwidgets.analysis.scaling import scaling

BODY, WAVE = sw.Swimmer(3), sw.Stroke.sinusoid(0.5, [0, 1.5])
TIMES, PAIR = np.arange(12) / 12, np.array([0.5, 1.5])
ANGLES, MOMENTS = WAVE.angles(TIMES), np.array([0.5, 0, 1])
TORQUES = sw.TorqueDrive(0.1, PAIR)

#: An array that suits each entry point, and a call that returns numbers.
CALLS = {
    "follow, angles": (ANGLES, lambda a: sw.follow(BODY, TIMES, a).poses),
    "follow, times": (TIMES, lambda a: sw.follow(BODY, a, ANGLES).power),
    "link_length": (MOMENTS + 1, lambda a: sw.Swimmer(3, a).lengths),
    "resistance": (ANGLES, BODY.resistance),
    "sinusoid": (PAIR, lambda a: sw.Stroke.sinusoid(a, a).angles(TIMES)),
    "polygon": (ANGLES, lambda a: sw.Stroke.polygon(a).angles(TIMES)),
    "durations": (TIMES + 1, lambda a: sw.Stroke.polygon(ANGLES, durations=a).angles(TIMES)),
    "from_samples": (ANGLES, lambda a: sw.Stroke.from_samples(a).angles(TIMES)),
    "angles": (TIMES, WAVE.angles),
    "rates": (TIMES, WAVE.rates),
    "JointDrive": (PAIR + 0.5, lambda a: sw.JointDrive(WAVE, a).joints),
    "TorqueDrive": (PAIR, lambda a: sw.TorqueDrive(a, a).amplitudes),
    "MagneticDrive": (MOMENTS, lambda a: sw.MagneticDrive(a, 1, 1).moments),
    "field": (TIMES, sw.MagneticDrive(MOMENTS, 1, 1).field),
    "stiffness": (PAIR, lambda a: sw.linear_response(BODY, a, TORQUES).amplitudes),
    "flow": (ANGLES + 2, sw.taylor_sheet(0.1).flow),
    "project": (ANGLES, sw.stroke_plane(BODY).project),
    "isomap": (ANGLES, lambda a: sw.isomap(a, 4, 2)),
    "fit": (MOMENTS + 1, lambda a: scaling(5, 0.1, sw.ResistiveForce(), False).fit(a)[1]),
    "window": (4 * PAIR, lambda a: sw.synthetic_recording().stroke(a).period),
}
each_call = pytest.mark.parametrize(("array", "call"), CALLS.values(), ids=CALLS)


def masked(array):
    """The second row is masked, over numbers that would pass."""
    result = np.ma.array(array, copy=True)
    result[1] = np.ma.masked
    return result


def nullable(array):
    return (pd.Series if array.ndim == 1 else pd.DataFrame)(array).convert_dtypes()


@each_call
def test_with_nothing_lost_they_are_plain_numbers(array, call):
    for given in (np.ma.array(array, mask=False), nullable(array), array.astype(object)):
        assert_allclose(call(given), call(array), atol=1e-14)


@each_call
def test_a_lost_value_is_named(array, call):
    table = nullable(array)
    table.iloc[1] = pd.NA
    for given in (masked(array), table):
        with pytest.raises(sw.SwimError, match=r"\[1(, 0)?\] is missing"):
            call(given)
    for rows in (list(masked(array)), table.to_numpy(object).tolist()):
        with pytest.raises(sw.SwimError, match=r"\[1(, 0)?\] must be finite.*nan"):
            call(rows)


@each_call
def test_times_are_not_numbers(array, call):
    durations = (1e9 * array).astype("m8[ns]")
    dates = np.datetime64("2024-05-01") + durations
    for given in (durations, dates, nullable(durations), durations.astype("m8[us]").tolist()):
        with pytest.raises(sw.SwimError, match="dates or durations"):
            call(given)


def test_the_advice_on_times_works():
    t = pd.Series(pd.Timestamp("2024-05-01", tz="UTC") + pd.to_timedelta(TIMES, "s"))
    with pytest.raises(sw.SwimError, match=r"t - t\.min\(\)"):
        WAVE.angles(t)
    assert_allclose(WAVE.angles((t - t.min()) / np.timedelta64(1, "s")), ANGLES, atol=1e-5)


@pytest.mark.parametrize("value", [np.timedelta64(5, "ns"), np.timedelta64(5, "s"), np.ma.masked])
def test_one_duration_or_masked_value_is_no_number(value):
    for call in (WAVE.with_period, sw.Swimmer, sw.ResistiveForce):
        with pytest.raises(sw.SwimError, match=r"timedelta64|masked|None"):
            call(value)


def test_a_drag_model_cannot_hide_loads_under_a_mask():
    class Masking(sw.DragModel):
        def resist(self, shape, velocities):
            return np.ma.masked_greater(velocities, 0)

    with pytest.raises(sw.SwimError, match="not finite"):
        sw.simulate(sw.Swimmer(3, drag=Masking()), WAVE)


def test_a_recording_takes_them_as_lost():
    angles = WAVE.angles(np.arange(60) / 20)
    hidden = np.ma.array(angles, copy=True)
    hidden[30] = 1
    hidden[30] = np.ma.masked
    table = nullable(angles)
    table.iloc[30] = pd.NA
    for given in (hidden, list(hidden), table, table.to_numpy()):
        recording = sw.read_recording(given)
        assert "in frames 30." in repr(recording)
        assert_allclose(recording.angles, angles, atol=0.01)
    with pytest.raises(sw.SwimError, match="dates or durations"):
        sw.read_recording((1e9 * angles).astype("m8[ns]"))
