"""Every kind of result is public, stays frozen, and prints anywhere."""

import copy
import pickle

import numpy as np
import pytest

import swimwidgets as sw

BODY = sw.Swimmer(3)
MAKERS = {
    sw.Swimmer: lambda _: BODY,
    sw.Motion: lambda _: sw.optimal_stroke(BODY, 0.1).motion,
    sw.Optimum: lambda _: sw.optimal_stroke(BODY, 0.4, laps=2),
    sw.SmallAmplitudeOptimum: lambda _: sw.small_amplitude_stroke(BODY),
    sw.LeadingOrder: lambda _: sw.leading_order(BODY),
    sw.Plane: lambda _: sw.stroke_plane(BODY),
    sw.CurvatureMap: lambda _: sw.curvature_map(BODY),
    sw.InfiniteSwimmer: lambda _: sw.infinite_swimmer(),
    sw.Recording: lambda _: sw.synthetic_recording(),
    sw.Beat: lambda _: sw.synthetic_recording().stroke(),
    sw.LinearResponse: lambda _: sw.linear_response(BODY, 1, sw.TorqueDrive(1, [0, 1])),
    sw.BestDrive: lambda _: sw.best_frequency(BODY, 1, sw.MagneticDrive([0, 0, 1], 4, 1)),
    sw.Sheet: lambda _: sw.taylor_sheet(0.1),
    sw.Comparison: lambda make: make(sw.RecordingExplorer).result,
    sw.Scaling: lambda make: make(sw.ScalingExplorer, 9).result,
    sw.LoopFamily: lambda make: make(sw.LoopGeometry, 0.1).result,
}


def arrays(value):
    if isinstance(value, np.ndarray):
        yield value
    elif isinstance(value, tuple):
        for part in value:
            yield from arrays(part)
    elif type(value).__module__.startswith("swimwidgets"):
        yield from arrays(tuple(vars(value).values()))


@pytest.mark.parametrize("kind", MAKERS, ids=lambda kind: kind.__name__)
def test_a_result_survives_pickling_frozen_and_prints_on_windows(make, kind):
    result = MAKERS[kind](make)
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert type(twin) is kind and repr(twin) == repr(result)
        assert not any(array.flags.writeable for array in arrays(twin))
        with pytest.raises(AttributeError):
            setattr(twin, next(iter(vars(twin))), 0)
    assert str(result).encode("cp1252").startswith(repr(result)[:6].encode())
