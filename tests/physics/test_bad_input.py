import numpy as np
import pytest
from support import square, swimmer

import swimwidgets as sw

NAN = float("nan")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sw.Swimmer(2.5), r"n_links.*whole number.*2\.5"),
        (lambda: sw.Swimmer(1), "n_links.*from 2"),
        (lambda: sw.Swimmer(True), "n_links"),
        (lambda: sw.Swimmer("5"), "n_links"),
        (lambda: sw.Swimmer(NAN), "n_links.*nan"),
        (lambda: sw.Swimmer(10**400), "n_links.*200,001"),
        (lambda: sw.Swimmer(3, -1), "link_length.*above 0.*-1"),
        (lambda: sw.Swimmer(3, [1, 2]), "link_length.*3 links"),
        (lambda: sw.Swimmer(3, [1, NAN, 1]), r"link_length\[1\].*nan"),
        (lambda: sw.Swimmer(3, NAN), "link_length.*nan"),
        (lambda: sw.Swimmer(3, "1"), "link_length"),
        (lambda: sw.Swimmer(3, drag=2), "drag must be a drag model"),
        (lambda: sw.ResistiveForce(0), "ratio.*above 0"),
        (lambda: sw.ResistiveForce(2, -1), "tangential"),
        (lambda: sw.ResistiveForce.from_fluid(1, 1, 2), "radius.*below the length"),
        (lambda: swimmer(3).resistance([0, 0, 0]), "angles must be 2 joint angles"),
        (lambda: swimmer(5000).resistance(np.zeros(4999)), "at most 2,001"),
        (lambda: sw.leading_order(swimmer(5000)), "at most 2,001"),
        (lambda: sw.Stroke.sinusoid([1, 1], [0]), "phases must be 2 numbers"),
        (lambda: sw.Stroke.sinusoid([1, 1j], [0, 0]), "amplitudes"),
        (lambda: sw.Stroke.sinusoid([1], [0], period=-1), "period.*-1"),
        (lambda: sw.Stroke.polygon([[0, 1], [2]]), "vertices must be a table"),
        (lambda: sw.Stroke.polygon([]), "vertices"),
        (lambda: sw.Stroke.polygon([[0], [1]], durations=[1, 0]), "durations"),
        (lambda: sw.Stroke.from_samples(np.zeros((10_001, 2))), "10,000"),
        (lambda: square(1).angles([np.inf]), "times"),
        (lambda: sw.simulate(swimmer(5), square(1)), "2 joints.*5 links has 4"),
        (lambda: sw.simulate(square(1), swimmer(3)), "swimmer must be a Swimmer"),
        (lambda: sw.simulate(swimmer(3), sw.small_amplitude_stroke(swimmer(3))), r"its \.stroke"),
        (lambda: sw.simulate(swimmer(3), square(1), frames=10**9), "frames"),
        (lambda: sw.simulate(swimmer(3), square(1e9)), "radians"),
        (lambda: sw.small_amplitude_stroke(swimmer(2)), "n_links is 2.*scallop"),
        (lambda: sw.small_amplitude_stroke(swimmer(3, 1)), "ratio of 1"),
        (lambda: sw.small_amplitude_stroke(swimmer(3), NAN), "displacement.*nan"),
        (lambda: sw.small_amplitude_stroke(swimmer(3), period=0), "period"),
    ],
)
def test_the_error_names_the_cause(call, words):
    with pytest.raises(sw.SwimError, match=words):
        call()


def test_numpy_numbers_are_fine():
    body = sw.Swimmer(np.int8(5), np.float32(1), sw.ResistiveForce(np.int64(2)))
    assert body == swimmer(5) == sw.Swimmer(5.0, [1] * 5)
    assert sw.small_amplitude_stroke(body, np.float32(0.5), np.array(2)).stroke.period == 2


def test_a_stroke_keeps_its_own_copy():
    vertices = np.eye(2)
    stroke = sw.Stroke.polygon(vertices)
    vertices[:] = 5
    assert stroke.largest_angle == 1
