"""Damaged, oversized and unsuitable files are refused, with the cause."""

import gzip
import io
import json
import pickle
import sys

import films
import numpy as np
import pytest
import scipy
from film_files import FILES, PHI, ROWS, X, Y, cells, h5py, mat, zipped
from films import ANGLES, LINES, csv, hdf5, saved
from hypothesis import given
from support import seeds

import swimwidgets as sw
from swimwidgets.recordings.choices import Menus
from swimwidgets.recordings.reader import Options, Reading
from swimwidgets.recordings.source import Source


def external_hdf5(tmp_path, how):
    (tmp_path / "secret.h5").write_bytes(hdf5({"skeletons": LINES}))
    (tmp_path / "secret.raw").write_bytes(LINES.tobytes())
    with h5py.File(buffer := io.BytesIO(), "w") as file:
        if how == "link":
            file["skeletons"] = h5py.ExternalLink(tmp_path / "secret.h5", "skeletons")
        elif how == "storage":
            file.create_dataset("skeletons", LINES.shape, float, external=tmp_path / "secret.raw")
        else:
            layout = h5py.VirtualLayout(LINES.shape, float)
            layout[:] = h5py.VirtualSource(tmp_path / "secret.h5", "skeletons", LINES.shape)
            file.create_virtual_dataset("skeletons", layout)
    return buffer.getvalue()


@pytest.mark.parametrize("how", ["link", "storage", "virtual"])
def test_no_link_is_followed(read, tmp_path, how):
    with pytest.raises(sw.SwimError, match="no numbers" if how == "link" else "another file"):
        read(external_hdf5(tmp_path, how))


def empty_hdf5():
    with h5py.File(buffer := io.BytesIO(), "w") as file:
        file.create_dataset("skeletons", (10**9, 49, 2), float, compression="gzip")
    return buffer.getvalue()


@pytest.mark.parametrize(
    "bomb",
    [
        lambda: gzip.compress(b"0" * 33_000_000),
        lambda: zipped({"a.csv": b"0" * 33_000_000}),
        lambda: zipped({"xl/workbook.xml": b" " * 33_000_000}),
        lambda: saved(np.savez_compressed, x=np.zeros(5_000_000)),
        lambda: mat(x=np.zeros(3_000_000), y=np.zeros(3_000_000)),
        empty_hdf5,
    ],
)
def test_limits_hold_for_what_a_file_unpacks_to(read, bomb):
    content = bomb()
    assert len(content) < 200_000
    with pytest.raises(sw.SwimError, match=r"Unpacked.*32 MB"):
        read(content)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (csv("time,area,speed,eccentricity", abs(ROWS[:, :4])), "'area', 'speed'.*would work"),
        (csv("time,salt,sugar,acid", abs(ROWS[:, :4]) + 0.1), "'salt'.*would work"),
        (csv("", LINES.reshape(83, -1)), "no headings, and numbers from.*x1, y1"),
        (csv("time,who,where", [(0, "a", "b"), (1, "c", "d")] * 3), "'who'.*would work"),
        ("\n".join(row.rpartition(",")[0] for row in films.wide(LINES).split()), "no 'y9'"),
        (csv(",".join(PHI), ROWS * np.r_[[1] * 7, np.nan]), "'phi_7.*no numbers"),
        (films.spermq(X), "SpermQ.*two are needed"),
        ((films.spermq(X), films.spermq(X)), "given twice"),
        ((films.spermq(X), films.spermq(Y[1:])), "one shape"),
        (json.dumps({"bouts": [0.1] * 200_000}), "JSON, but not WCON"),
        (json.dumps(ANGLES.tolist()), "JSON, but not WCON"),
        (FILES["wcon"][:-20], "damaged JSON"),
        (FILES["wcon"].replace('"s"', '"fortnight"'), "unit of \"t\" is 'fortnight'"),
        ('{"units": {}, "data": ' + "[" * 100_000, "damaged JSON"),
        (",".join(["0.5"] * 200_000), "only one row"),
        (pickle.dumps(ANGLES), "never unpickled"),
        (saved(np.savez, x=np.array([{}])), "never unpickled"),
        (hdf5({"df/table": X}, pandas_type="frame_table"), "pickled.*CSV"),
        (mat(width=X, area=Y), r"'width \(83, 9\)'.*would work"),
        (FILES["mat"][:-50], "damaged .mat"),
        (b"\x89PNG\r\n", "picture or a video"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 45 else "",
)
def test_a_refusal_says_what_was_seen(read, content, words):
    with pytest.raises(sw.SwimError, match=words) as refusal:
        read(content)
    assert 'unit="deg"' not in str(refusal.value)


def test_the_missing_extra_is_named(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "h5py", None)
    with pytest.raises(sw.SwimError, match=r"swimwidgets\[hdf5\].*pip install h5py"):
        read(FILES["h5"])


FUZZED = [
    *(content for name, content in FILES.items() if not name.startswith(("h5", "mat 7.3"))),
    csv(",".join(PHI), ROWS),
    saved(scipy.io.savemat, {"worm": {"x": cells(X[:20]), "y": cells(Y[:20]), "name": "N2"}}),
]


def mangled(content, rng):
    content = bytearray(content if isinstance(content, bytes) else content.encode())
    for _ in range(rng.integers(1, 6)):
        place = int(rng.integers(min(len(content), rng.choice([150, 600, 10**6]))))
        pieces = [
            *(bytes([c]) for c in b',;\n"\t -.e9#([]{}:x\x00\xff'),
            b"",
            b"inf",
            b"1e29",
            b"null",
        ]
        content[place : place + rng.choice([1, 1, 1, 9])] = pieces[rng.integers(len(pieces))]
    return bytes(content)


@given(seeds)
def test_a_mangled_file_is_read_or_refused_but_never_crashes(rng):
    for content in FUZZED:
        parts = content if isinstance(content, tuple) else (content,)
        source = Source("f", tuple(mangled(part, rng) for part in parts))
        try:
            recording = Reading(source, Options()).recording(Menus())
            assert len(recording.times) == len(recording.angles)
            assert recording.stroke().period > 0
        except sw.SwimError as error:
            assert len(str(error)) > 20
