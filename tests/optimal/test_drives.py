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


def test_a_symmetric_swimmer_has_no_best_drive():
    with pytest.raises(sw.SwimError, match="goes nowhere"):
        sw.best_waveform(swimmer(2), 1, sw.MagneticDrive([1, 1], 4, 4))
