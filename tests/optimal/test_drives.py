import pickle
from dataclasses import replace

import numpy as np
import pytest
from marching import SINE, march
from support import swimmer

import swimwidgets as sw

MAGNET = sw.MagneticDrive([0, 1], 4, 4)


def test_three_links_go_farthest_where_the_closed_form_peaks():
    drive = sw.JointDrive(SINE(1e-3, [0]), [2])
    best = sw.best_frequency(swimmer(3), 5, drive)
    assert 2 * np.pi * best.frequency == pytest.approx(81 * 5 / 16, rel=1e-4)
    with pytest.raises(sw.SwimError, match="levels off, as the frequency rises"):
        sw.best_frequency(swimmer(3), 5, drive, "speed")


def test_a_weak_magnet_is_fastest_where_the_closed_form_peaks():
    best = sw.best_frequency(swimmer(2), 1, sw.MagneticDrive([0, 1], 4, 1e-3), "speed")
    assert (2 * np.pi * best.frequency) ** 4 == pytest.approx(144 * 9, rel=1e-3)


@pytest.mark.parametrize("aim", ["distance", "speed", "efficiency"])
@pytest.mark.parametrize(
    "case", [(swimmer(2), 1, MAGNET), (swimmer(5), 9, sw.TorqueDrive([0, 0, 0, 9], [0, 0, 0, 0]))]
)
def test_no_frequency_nearby_is_better(case, aim):
    def merit(period):
        motion = sw.simulate_elastic(*case[:2], case[2].with_period(period))
        return motion.distance / period if aim == "speed" else getattr(motion, aim)

    period = sw.best_frequency(*case, aim).drive.period
    assert merit(period) > max(merit(period * factor) for factor in (0.3, 0.99, 1.01, 3))


def test_the_best_waveform_keeps_the_bound_and_beats_every_sinusoid():
    best = sw.best_waveform(swimmer(2), 1, MAGNET)
    times = np.linspace(0, 1, 200)
    for found in (best, best.sinusoid):
        assert np.hypot(*found.drive.field(times).T).max() <= MAGNET.strength * (1 + 1e-12)
    assert best.motion.distance == pytest.approx(march(swimmer(2), 1, best.drive)[0], rel=1e-6)
    assert best.speed > 1.2 * best.sinusoid.speed
    for tilt in (0.4, 0.8, 1.2, 1.5):
        drive = sw.MagneticDrive([0, 1], *MAGNET.strength * np.array([np.cos(tilt), np.sin(tilt)]))
        assert sw.best_frequency(swimmer(2), 1, drive, "speed").speed < best.sinusoid.speed


@pytest.mark.parametrize("search", [sw.best_frequency, sw.best_waveform])
@pytest.mark.parametrize(
    "ratio, stiffness, moments, cause",
    [
        (2, 1e6, [0, 0, 1], "too stiff"),
        (2, 1e6, [0, 1], "too stiff"),
        (2, 5, [1, 1], "turns all the links alike"),
        (1, 5, [0, 0, 1], "isotropic"),
        (2, 5, [0, 0, 0], "does not move it"),
        (2, 5, [1, 0, 1], "symmetry"),
    ],
)
def test_a_swimmer_that_goes_nowhere_is_told_why(search, ratio, stiffness, moments, cause):
    with pytest.raises(sw.SwimError, match=cause) as refusal:
        search(swimmer(len(moments), ratio), stiffness, sw.MagneticDrive(moments, 10, 10))
    assert ("symmetry" in str(refusal.value)) == (cause == "symmetry")


def test_a_symmetric_swimmer_has_no_best_drive():
    with pytest.raises(sw.SwimError, match="no net displacement"):
        sw.best_waveform(swimmer(2), 1, sw.MagneticDrive([1, 1], 4, 4))


def test_the_best_waveform_does_not_depend_on_which_way_the_magnets_point():
    drives = [
        ([0, 0, 1], 10, 10),
        ([0, 0, -1], 10, 10),
        ([0, 0, -1], -10, -10),
        ([-1, 0, 0], 10, 10),
    ]
    speeds = [sw.best_waveform(swimmer(3), 5, sw.MagneticDrive(*each)).speed for each in drives]
    assert speeds == pytest.approx([0.8474] * 4, abs=2e-4)


def test_a_chain_with_opposed_magnets_has_a_best_waveform():
    best = sw.best_waveform(swimmer(3), 5, sw.MagneticDrive([-0.3, 0, 1], 10, 10))
    assert best.distance == pytest.approx(march(swimmer(3), 5, best.drive, 1e-7)[0], rel=1e-4)
    assert best.speed > 2 * best.sinusoid.speed > 0.86


def test_the_best_waveform_is_a_local_optimum_and_can_be_rebuilt():
    best = sw.best_waveform(swimmer(3), 5, sw.MagneticDrive([0, 0, 1], 10, 10))
    found, times = best.drive, np.arange(32) / 32 * best.drive.period

    def speed(size=1.0, period=found.period):
        heading = sw.Stroke.from_samples(size * found.heading.angles(times), period)
        field = sw.SteeredField(found.moments, found.strength, heading)
        return sw.simulate_elastic(swimmer(3), 5, field).distance / period

    assert speed() == pytest.approx(best.speed, rel=1e-6)
    for factor in (0.98, 1.02):
        assert max(speed(size=factor), speed(period=factor * found.period)) < best.speed
    assert type(found) is sw.SteeredField and isinstance(found, sw.MagneticDrive)
    assert repr(found).startswith("SteeredField(n_links=3, strength=14.1421,")


def test_a_steered_field_cannot_be_taken_for_a_sinusoid():
    field = sw.SteeredField([0, 1], 3, SINE(1.2, [0], period=2))
    with pytest.raises(AttributeError, match="moments, strength and heading"):
        sw.MagneticDrive(field.moments, field.steady, field.swing, field.period)
    assert replace(field, period=4).field([1.0]) == pytest.approx(field.field([0.5]))
    assert field.with_period(4).field([1.0]) == pytest.approx(field.field([0.5]))
    assert pickle.loads(pickle.dumps(field)).field([0.3]) == pytest.approx(field.field([0.3]))
    released = object.__new__(sw.SteeredField)
    released.__setstate__(
        {"moments": [0, 1], "steady": 3, "swing": 0, "period": 2, "heading": SINE(1.2, [0])}
    )
    assert released.field([0.3]) == pytest.approx(field.field([0.3]))


def test_with_no_steady_field_the_speed_still_peaks():
    field = sw.MagneticDrive([0, 1], 0, 5)
    best = sw.best_frequency(swimmer(2), 1, field, "speed")
    assert best.frequency == pytest.approx(1.348, abs=2e-3)
    for frequency in (1.2, 1.5):
        assert (
            march(swimmer(2), 1, field.with_period(1 / frequency), 1e-7)[0] * frequency < best.speed
        )


def test_laps_and_brief_strokes_move_the_best_frequency():
    def best(stroke):
        return sw.best_frequency(swimmer(3), 5, sw.JointDrive(stroke, [2])).frequency

    assert best(replace(SINE(0.1, [0]), laps=1000)) == pytest.approx(
        best(SINE(0.1, [0])) / 1000, 1e-3
    )
    flicks = (sw.Stroke.polygon([[0], [0.1], [0]], durations=[1, 1, n - 2]) for n in (100, 10_000))
    assert best(next(flicks)) == pytest.approx(100 * best(next(flicks)), rel=1e-2)
