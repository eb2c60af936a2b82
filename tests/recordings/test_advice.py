"""Each message that gives advice: the advice is followed, and the film is then read right."""

import gzip
import io
import json
import pickle
import zipfile

import films
import numpy as np
import pytest
import scipy
from films import ANGLES, LINES, NAMES, TIMES, csv, long_rows, saved
from numpy.testing import assert_allclose

import swimwidgets as sw

X, Y = LINES[..., 0], LINES[..., 1]
PHI = ",".join(f"phi_{k} (rad)" for k in range(1, 8))
PLAIN, TIMED = csv(PHI, ANGLES), csv(f"time,{PHI}", np.c_[TIMES, ANGLES])
DEGREES = csv("", np.degrees(ANGLES))
TANGENTS = np.cumsum(np.pad(ANGLES, [(0, 0), (1, 0)]), axis=1)
MODES = np.linalg.svd(ANGLES)[2][:3] / 10
COMMAS = csv(PHI.replace(",", ";"), ANGLES, ";").replace(".", ",")
ROUNDED = csv(f"time,{PHI}", np.c_[TIMES.round(1), ANGLES])
TWO = [(k, t, *row) for k in (1, 2) for t, row in zip(TIMES, ANGLES / k, strict=True)]
SHUFFLE = [0, 4, 2, 7, 1, 3, 8, 5, 6]
SHUFFLED = films.wide(LINES[:, SHUFFLE], np.array(NAMES)[SHUFFLE], "{name}_{axis}")
HELD = LINES - LINES[:, :1]
ROLLING = np.dstack([LINES, 10 * np.sin(np.arange(83)[:, None] / 3 + np.arange(9))])
SMALL = (LINES - LINES.min(axis=(0, 1)) + 1) / 200


def npy(array):
    return saved(np.save, array)


def with_cell(value):
    angles = ANGLES.copy()
    angles[40, 3] = value
    return csv(PHI, angles)


def bzipped(text):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("a.csv", text)
    return buffer.getvalue()


def case(words, before, after=None, given=None, **options):
    """`before`, read with `given`, is advised `words`. `after`, read with `options`, obeys."""
    return pytest.param(words, before, given or {}, after or before, options, id=words)


@pytest.mark.parametrize(
    ("words", "before", "given", "after", "options"),
    [
        case('in degrees, give unit="deg"', DEGREES, unit="deg"),
        case('links, angles="tangent"', npy((TANGENTS + 0.1) % (2 * np.pi)), angles="tangent"),
        case('Try angles="tangent"', npy(TANGENTS), angles="tangent"),
        case('use angles="tangent"', npy(TANGENTS), angles="tangent"),
        case("by their modes", npy(100 * ANGLES @ MODES.T), npy(100 * ANGLES @ MODES.T @ MODES)),
        case("x and of y together", csv("", X), (csv("", X), csv("", Y))),
        case("one coordinate", csv("", HELD[..., 1]), tuple(csv("", half) for half in HELD.T)),
        case("two are needed", films.spermq(X), (films.spermq(X), films.spermq(Y))),
        case("Angles need a unit", csv("", TANGENTS * 180 / np.pi), unit="deg", angles="tangent"),
        case("headed x1, y1", csv("", LINES.reshape(83, -1)), films.wide(LINES)),
        case("head them x1, y1", csv("", SMALL.reshape(83, -1)), films.wide(SMALL)),
        case("read_recording((x, y))", saved(scipy.io.savemat, {"a": X, "b": Y}), (npy(X), npy(Y))),
        case("name them x and y", saved(np.savez, a=X, b=Y), saved(np.savez, x=X, y=Y)),
        case("transpose it", npy(ANGLES.T), npy(ANGLES)),
        case("subtract it", csv(PHI, ANGLES + np.pi), PLAIN),
        case("lost value as NaN", with_cell(-999), with_cell(np.nan)),
        case("delete it", csv(f"{PHI},phi_8", np.c_[ANGLES, TIMES * np.nan]), PLAIN),
        case("by semicolons", COMMAS.replace(";", ","), COMMAS),
        case("Leave unit out", PLAIN, given={"unit": "deg"}),
        case("Leave frame_rate out", TIMED, given={"frame_rate": 7}),
        case("Leave animal out", PLAIN, given={"animal": "a"}),
        case("Leave points out", PLAIN, given={"points": [1, 2, 3]}),
        case("give frame_rate", ROUNDED, PLAIN, frame_rate=40),
        case('labels "id"', csv(f"who,time,{PHI}", TWO), csv(f"id,time,{PHI}", TWO), animal=1),
        case("such as animal='1'", csv(f"id,time,{PHI}", TWO), animal="1"),
        case(f"such as points={NAMES}", SHUFFLED, points=NAMES),
        case("with points=", npy(LINES[:, SHUFFLE]), points=1 + np.argsort(SHUFFLE)),
        case(
            "named point",
            csv("frame,k,x,y", long_rows(LINES)),
            csv("frame,point,x,y", long_rows(LINES)),
        ),
        case("read only x and y", npy(ROLLING), npy(ROLLING[..., :2])),
        case("as an array", json.dumps(ANGLES.tolist()), npy(ANGLES)),
        case("CSV or .npy", pickle.dumps(ANGLES), npy(ANGLES)),
        case("Save plain numbers", npy(ANGLES.astype(object)), npy(ANGLES)),
        case("Save it as CSV", b"\x01\x02\x03", PLAIN),
        case(".xlsx or CSV", b"\xd0\xcf\x11\xe0", films.workbook({"a": ANGLES.tolist()})),
        case("Track the swimmer", b"\x89PNG", films.deeplabcut({"": LINES})),
        case("save_as_csv", films.hdf5({"a": X}, pandas_type="a"), films.deeplabcut({"": LINES})),
        case("file of its own", 2 * films.deeplabcut({"": LINES}), films.deeplabcut({"": LINES})),
        case("Unpack it first", bzipped(PLAIN), PLAIN),
        case("shorter part", gzip.compress(b"0" * 33_000_000, 1), gzip.compress(PLAIN.encode())),
    ],
)
def test_advice_works(read, words, before, given, after, options):
    said = []
    try:
        recording = read(before, **given)
        said += recording.notes
        recording.stroke()
    except sw.SwimError as error:
        said.append(str(error))
    assert words in " ".join(said)
    recording = read(after, **options)
    assert_allclose(recording.angles, ANGLES, atol=0.01)
    assert recording.stroke().period == pytest.approx(recording.times[20], rel=1e-3)


def test_an_index_headed_frame_counts_frames(read):
    rows = np.c_[5 * np.arange(83), ANGLES]
    assert 'head it "frame"' in repr(read(csv(f",{PHI}", rows)))
    assert read(csv(f"frame,{PHI}", rows)).stroke().period == pytest.approx(100, rel=1e-4)


def test_a_binary_file_opened_as_text(tmp_path):
    np.save(path := tmp_path / "a.npy", ANGLES)
    with path.open(encoding="utf-8") as file, pytest.raises(sw.SwimError, match='mode "rb"'):
        sw.read_recording(file)
    with path.open("rb") as file:
        assert_allclose(sw.read_recording(file).angles, ANGLES)


def test_a_saved_stroke_is_loaded_as_one(tmp_path):
    films.wave().save(path := tmp_path / "a.json")
    with pytest.raises(sw.SwimError, match=r"Use Stroke\.load"):
        sw.read_recording(path)
    assert_allclose(sw.Stroke.load(path).angles(TIMES), ANGLES)


def test_semicolons_are_not_advised_for_decimal_points(read):
    with pytest.raises(sw.SwimError, match="8 of the table's 7") as refusal:
        read(PLAIN + "0.1," * 7 + "0.1")
    assert "semicolons" not in str(refusal.value)


@pytest.mark.parametrize("start", [0, 120])
@pytest.mark.parametrize(
    "header",
    [
        '"Bends","Middle"\n\n,,"Track"\n"Frame","Time","1 ","2 ","5 "',
        "frame,time,worm1,worm2,worm5",
    ],
)
def test_a_column_for_each_animal_is_never_a_joint(read, header, start):
    times, periods = np.arange(200) / 30, {1: 0.5, 2: 0.6, 5: 0.7}
    bends = 70 * np.sin(2 * np.pi * times[:, None] / list(periods.values()))
    present = [(k >= start) * (2 + (k >= start + 10)) for k in range(200)]
    text = csv(header, [(k, times[k], *bends[k, : present[k]]) for k in range(200)])
    with pytest.raises(sw.SwimError, match="3 animals, each in its own column"):
        read(text, unit="deg")
    for animal, period in periods.items():
        beat = read(text, unit="deg", animal=animal).stroke()
        assert (beat.n_joints, beat.period) == (1, pytest.approx(period, rel=1e-3))


@pytest.mark.parametrize("sign", [1, -1])
def test_a_body_that_spins_has_no_lost_values(read, sign):
    turning = sign * (np.degrees(TANGENTS) + 20 * np.arange(83)[:, None])
    header = ",".join(f"angle {k} (deg)" for k in range(8))
    with pytest.raises(sw.SwimError, match=r"rotating body's direction.*holds no beat"):
        read(csv("time (s),angle (deg)", np.c_[TIMES, turning[:, 0]]))
    with pytest.raises(sw.SwimError, match=r'rotating body.*angles="tangent"'):
        read(csv(header, turning))
    assert_allclose(read(csv(header, turning), angles="tangent").angles, sign * ANGLES, atol=1e-6)


def test_degrees_taken_as_radians_have_no_lost_values(read):
    with pytest.raises(sw.SwimError, match="check the unit"):
        read(DEGREES, unit="rad")


def one_real_cycle(seed):
    """Noisy, and with a baseline that drifts, so that its end does not lead on to its start."""
    rng, phase = np.random.default_rng(seed), np.arange(60) / 60
    clean = films.wave(period=1).angles(phase)
    return (
        clean + 0.4 * np.outer(phase - 0.5, rng.choice([-1, 1], 7)) + rng.normal(0, 0.02, (60, 7))
    )


@pytest.mark.parametrize("seed", range(5))
def test_one_real_cycle_is_a_beat_once_its_first_frame_is_repeated(read, seed):
    cycle, times = one_real_cycle(seed), (np.arange(61) / 30).round(2)
    with pytest.raises(sw.SwimError, match="repeat its first frame at the end"):
        read(csv(f"time,{PHI}", np.c_[times[:-1], cycle])).stroke()
    beat = read(csv(f"time,{PHI}", np.c_[times, [*cycle, cycle[0]]])).stroke()
    found, true = (sw.simulate(sw.Swimmer(8), stroke) for stroke in (beat, films.wave()))
    assert beat.period == pytest.approx(2) and 0.7 < beat.explained < 0.95
    assert found.distance == pytest.approx(true.distance, rel=0.05)
    assert found.efficiency == pytest.approx(true.efficiency, rel=0.1)


def test_a_repeated_frame_of_positions_shows_no_travel():
    recording = sw.read_recording([*LINES[:20], LINES[0]], frame_rate=40)
    beat = recording.stroke()
    assert beat.filmed_distance is None and not recording.notes
    assert_allclose(beat.angles(TIMES), ANGLES, atol=1e-9)


def test_a_short_cycle_of_many_joints_is_not_transposed():
    cycle = sw.Stroke.sinusoid(0.3, 0.6 * np.arange(23), period=9).angles(np.arange(10))
    assert "transposed" not in repr(sw.read_recording(cycle))


def test_the_corners_of_a_computed_cycle_are_not_taken_for_noise_or_drift():
    polygon = sw.Stroke.polygon([[1, 0], [0.1, 0.3], [-0.2, 0.2], [-0.3, -0.1]], period=48)
    angles = polygon.angles(np.arange(49))
    assert_allclose(sw.read_recording(angles).stroke().angles(np.arange(49)), angles, atol=1e-12)
