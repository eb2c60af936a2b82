"""Held ends, gaps, single cycles, and the ways in which a film can be handed over."""

import io
import itertools
import json
import sys

import films
import numpy as np
import pandas as pd
import pytest
import scipy
from films import ANGLES, LINES, NAMES, TIMES, csv, saved
from hypothesis import given
from numpy.testing import assert_allclose
from support import seeds

import swimwidgets as sw

X, Y = LINES[..., 0], LINES[..., 1]


@given(seeds)
def test_a_held_end_is_noted_and_gets_no_fit(rng):
    base = rng.choice([0, 0.5]) * np.sin(2 * np.pi * TIMES / 0.5 + 1)  # clamped, or pivoting
    links = 20 * np.exp(1j * np.cumsum(np.c_[base + rng.uniform(0, 7), ANGLES], axis=1))
    lines = films.xy(np.cumsum(np.c_[np.full(83, 300 + 200j), links], axis=1))
    lines += rng.uniform(0, 1) * rng.normal(size=lines.shape)
    recording = sw.read_recording(lines[:, :: rng.choice([1, -1])])
    beat = recording.stroke()
    assert "is held" in " ".join(recording.notes) and beat.filmed_distance == 0
    assert beat.period == pytest.approx(20, rel=0.01)
    with pytest.raises(sw.SwimError, match="is held"):
        sw.fit_drag_ratio(beat)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_slow_swimmer_with_a_large_head_is_not_held(sense):
    stroke = films.wave(0, 0.1) if sense == 1 else films.wave(0, 0.1).reversed()
    recording = sw.read_recording(films.swum(stroke, head=sw.Sphere(3, 0.25)))
    assert "held" not in " ".join(recording.notes) and recording.stroke().filmed_distance > 0


@pytest.mark.parametrize(("period", "lost", "every"), [(60, 5, 22), (40, 10, 40), (120, 20, 50)])
def test_gaps_that_are_short_for_the_period_hide_no_beat(period, lost, every):
    lines = films.swum(films.wave(), frames=6 * period, per_beat=period)
    truth = sw.read_recording(lines).stroke()
    is_lost = np.arange(len(lines)) % every >= every - lost
    lines[is_lost] = np.nan
    beat = sw.read_recording(lines).stroke()
    assert beat.period == pytest.approx(period, rel=2e-3) and not is_lost[beat.frames].any()
    assert_allclose(abs(beat.harmonics[1]), 0.4, rtol=0.02)
    assert beat.filmed_distance == pytest.approx(truth.filmed_distance, rel=0.02)


def test_a_jump_during_a_gap_is_no_travel():
    lines = films.swum(films.wave(), frames=360, per_beat=60)
    lines[110:] += 100
    lines[np.arange(360) % 22 >= 17] = np.nan
    assert sw.fit_drag_ratio(sw.read_recording(lines).stroke()) == pytest.approx(2, rel=0.01)


@pytest.mark.parametrize("period", [20, 24])
def test_long_regular_gaps_give_no_alias(period):
    angles = films.wave(0, period=period).angles(np.arange(900))
    angles[np.arange(900) % 22 >= 10] = np.nan
    with pytest.raises(sw.SwimError, match="No beat"):
        sw.read_recording(angles).stroke()


def test_exactly_one_cycle_is_a_beat_and_a_little_more_or_less_is_none():
    beat = sw.read_recording(LINES[:20]).stroke()
    assert beat.period == pytest.approx(20) and beat.filmed_distance is None
    assert_allclose(beat.angles(np.arange(20)), ANGLES[:20], atol=1e-9)
    for frames in (14, 18, 23):
        with pytest.raises(sw.SwimError, match="not seen to repeat"):
            sw.read_recording(LINES[:frames]).stroke()


def test_jitter_is_not_called_a_quick_motion():
    for seed in range(12):
        with pytest.raises(sw.SwimError, match="not seen to repeat"):
            sw.read_recording(0.1 * np.random.default_rng(seed).normal(size=(900, 1))).stroke()


@pytest.mark.parametrize("noise", [0, 0.3])
def test_a_crawler_stored_as_points_by_frames_with_its_rate_in_another_struct(read, noise):
    path = np.cumsum(np.exp(0.8j * np.sin(2 * np.pi * np.arange(1100) / 120)))
    lines = films.xy(path[2 * np.arange(400) + 20 * np.arange(13)[:, None]])
    lines += noise * np.random.default_rng(0).normal(size=lines.shape)
    worm = {"skeleton": {"x": lines[..., 0], "y": lines[..., 1]}}
    content = saved(scipy.io.savemat, {"worm": worm, "info": {"video": {"fps": 30}}})
    for recording in (read(content), sw.read_recording(lines, frame_rate=30)):
        assert recording.stroke().period == pytest.approx(2, rel=2e-3)


@pytest.mark.parametrize(
    "arrays", [{"XX": X.T, "YY": Y.T, "time_scale": 0.025}, {"mxmm": X, "mymm": Y, "tsec": TIMES}]
)
def test_arrays_whose_names_differ_in_x_and_y(read, arrays):
    recording = read(saved(scipy.io.savemat, arrays))
    assert_allclose(recording.nodes, LINES)
    assert_allclose(recording.times, TIMES)


def test_sleap_axes_in_any_order(read):
    tracks, dims = np.stack([films.OTHER_LINES, LINES]), np.array(["track", "frame", "node", "xy"])
    scores = np.ones(tracks.shape[:3])
    scores[1, 30, 4] = 0
    h5py = pytest.importorskip("h5py")
    for order in map(list, itertools.permutations(range(4))):
        with h5py.File(buffer := io.BytesIO(), "w") as file:
            file["tracks"], file["node_names"] = tracks.transpose(order), NAMES
            file["point_scores"] = scores.transpose([axis for axis in order if axis < 3])
            file["tracks"].attrs["dims"] = json.dumps(dims[order].tolist())
        recording = read(buffer.getvalue(), animal=1)
        assert_allclose(recording.angles, ANGLES, atol=0.02)
        assert "likelihood below 0.25, in frames 30." in repr(recording)


DATES = pd.Timestamp("2024-05-01 12:00") + pd.to_timedelta(25 * np.arange(83), "ms")
TIMED = pd.DataFrame(ANGLES).assign(time=TIMES)


@pytest.mark.parametrize(
    "source",
    [
        lambda: TIMED,
        lambda: io.StringIO(TIMED.to_csv()),
        lambda: io.StringIO(TIMED.to_csv(index=False, lineterminator="\n").replace("\n", ",\n")),
        lambda: io.BytesIO(TIMED.to_csv(index=False).encode("utf-16")),
        lambda: io.StringIO(pd.DataFrame(ANGLES, index=DATES).to_csv()),
        lambda: pd.read_csv(io.StringIO(pd.DataFrame(ANGLES, index=DATES).to_csv())),
        lambda: [pd.DataFrame(half).assign(time=TIMES) for half in (X, Y)],
        lambda: [io.StringIO(pd.DataFrame(half, index=DATES).to_csv()) for half in (X, Y)],
    ],
)
def test_tables_keep_their_times(source):
    recording = sw.read_recording(source())
    assert_allclose(recording.angles, ANGLES, atol=1e-7)
    assert_allclose(recording.times, TIMES, atol=1e-9)


@pytest.mark.parametrize("mode", ["r", "rb"])
def test_an_open_file_can_be_read_twice_but_not_once_it_is_closed(tmp_path, mode):
    (tmp_path / "a.csv").write_text(csv("", ANGLES))
    with (tmp_path / "a.csv").open(mode) as file:
        for recording in (sw.read_recording(file), sw.read_recording(file)):
            assert recording.name == "a.csv"
            assert_allclose(recording.angles, ANGLES, atol=1e-9)
    with pytest.raises(sw.SwimError, match="closed file"):
        sw.read_recording(file)


@pytest.mark.parametrize(
    ("encoding", "name", "printed"),
    [
        ("utf-8", "червь", "червь"),
        ("utf-8", "πείραμα", "πείραμα"),
        ("cp1251", "червь", "червь"),
        ("cp1252", "ч", "\\u0447"),
        ("ascii", "é", "\\xe9"),
    ],
)
def test_a_name_is_escaped_only_where_the_stream_needs_it(monkeypatch, encoding, name, printed):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding))
    text = str(sw.Recording(name, TIMES, ANGLES, ("μ",)))
    assert text == f"Recording('{printed}', 83 frames, n_links=8)\n  mu"
