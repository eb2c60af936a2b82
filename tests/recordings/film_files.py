"""One film, written in every format that the reader knows."""

import gzip
import io
import json
import zipfile

import films
import numpy as np
import pandas as pd
import pytest
import scipy
from films import ANGLES, LINES, NAMES, OTHER_LINES, TIMES, csv, hdf5, long_rows, saved

h5py = pytest.importorskip("h5py")

X, Y = LINES[..., 0], LINES[..., 1]
PHI = ["time (s)", *(f"phi_{k} (rad)" for k in range(1, 8))]
ROWS = np.c_[TIMES, ANGLES]


def mat(**variables):
    return saved(scipy.io.savemat, variables, do_compression=True)


def cells(*items):
    array = np.empty(len(items), object)
    array[:] = [None] * len(items)
    for index, item in enumerate(items):
        array[index] = item
    return array


def zipped(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def matlab_73():
    """As MATLAB writes it: its header, arrays with their axes reversed, and cells by reference."""
    with h5py.File(buffer := io.BytesIO(), "w", userblock_size=512) as file:
        for name, values in [("X", X), ("Y", Y)]:
            reference = file.create_dataset(f"#refs#/{name}", data=values.T).ref
            file[name] = np.array([[reference]], h5py.ref_dtype)
    return b"MATLAB 7.3 MAT-file".ljust(512) + buffer.getvalue()[512:]


def tierpsy():
    fields = [("frame_number", int), ("worm_index_joined", int), ("skeleton_id", int)]
    rows = np.array([(k // 2, 1 + k % 2, k) for k in range(2 * len(LINES))], fields)
    skeletons = np.stack([LINES, OTHER_LINES], axis=1).reshape(-1, 9, 2)
    return hdf5({"coordinates/skeletons": skeletons, "trajectories_data": rows})


def two_worms():
    document = films.wcon(LINES)
    document["data"].append(films.wcon(OTHER_LINES)["data"][0] | {"id": 2})
    return json.dumps(document)


FILES = {
    **{
        pattern: films.wide(LINES, NAMES, pattern)
        for pattern in ["{name}_{axis}", "{axis}.{name}", "{name} {axis} (px)", "{name}{axis}"]
    },
    "small units": films.wide(LINES / 1000, NAMES, "{name}_{axis}_mm"),
    "numbered": films.wide(LINES, pattern="P{name}{axis}"),
    "unit suffix": csv("frame,point,mxmm,mymm", long_rows(LINES)),
    "named rows": csv(
        "frame,bodypart,x,y", [(f, NAMES[p - 1], *r) for f, p, *r in long_rows(LINES)]
    ),
    "id of the row": csv("id,frame,point,x,y", [(k, *r) for k, r in enumerate(long_rows(LINES))]),
    "manual tracking": csv(
        "Track n°,Slice n°,X,Y,Distance", sorted((p, f, *r, -1) for f, p, *r in long_rows(LINES))
    ).encode("cp1252"),
    "deeplabcut": films.deeplabcut({"": LINES}),
    "deeplabcut from Excel": films.deeplabcut({"": LINES}).replace(",", ";").replace(".", ","),
    "sleap": films.sleap({"": LINES}),
    "spermq": (films.spermq(X), films.spermq(Y)),
    "plain pair": (csv("", X.T), csv("", Y.T)),
    "jfilament": films.jfilament(LINES),
    "jfilament, old Mac": films.jfilament(LINES).replace("\n", "\r"),
    "spermq, padded": ("Cell 3\n" + films.spermq(X).replace("\n", "\t\r\n"), films.spermq(Y)),
    "with remarks": csv("a,b,c,d,e,f,g,remark", [(*row, "fine") for row in ANGLES]),
    "wcon": json.dumps(films.wcon(LINES)),
    "wcon.zip": zipped({"a.wcon": json.dumps(films.wcon(LINES)), "__MACOSX/._a.wcon": "x"}),
    "csv.gz": gzip.compress(films.wide(LINES).encode()),
    "npy with z": saved(np.save, np.dstack([LINES, 0 * X])),
    "npy, points first": saved(np.save, LINES.swapaxes(0, 1)),
    "npz": saved(np.savez_compressed, centerline=LINES, widths=X),
    "mat": mat(X=X.T, Y=Y.T, remark="fine"),
    "mat of a struct": mat(worm={"skeleton": LINES.transpose(1, 2, 0), "name": "N2"}),
    "mat of angles": mat(angles=ANGLES.T, t=TIMES),
    "mat, a cell a frame": mat(x=cells(*X), y=cells(*Y)),
    "mat 7.3": matlab_73(),
    "h5": hdf5({"skeletons": LINES, "width": X, "contour_side1": LINES + 3}, framerate=40),
    "xlsx": films.workbook(
        {"About": [["Worm", 3]], "Data": [["Plate 2"], [], PHI, *ROWS.tolist()]}
    ),
    "xlsx of x and y": films.workbook({"X": X.tolist(), "Y": Y.tolist()}),
    "merged headings": films.workbook(
        {
            "a": [
                [cell for n in NAMES for cell in (n, None)],
                ["x", "y"] * 9,
                *LINES.reshape(83, -1).tolist(),
            ]
        }
    ),
    "R": csv(
        " ".join(f'"phi{k}"' for k in range(7)),
        [(f'"{k + 1}"', *r) for k, r in enumerate(ANGLES)],
        " ",
    ),
    "times of day": pd.DataFrame(ANGLES, columns=PHI[1:])
    .assign(time=pd.Timestamp("2024-05-01 23:59:59") + pd.to_timedelta(25 * np.arange(83), "ms"))
    .to_csv(),
    "sorted as text": csv(
        "frame,node,x,y", sorted((f, f"p{p + 5}", *r) for f, p, *r in long_rows(LINES))
    ),
    "to_csv": pd.DataFrame(ANGLES).to_csv(),
    "to_csv with names": pd.DataFrame(ROWS, columns=PHI).to_csv(),
}
SEVERAL = {
    "deeplabcut": (films.deeplabcut({"a": LINES, "B": OTHER_LINES}), "a", "B"),
    "sleap": (films.sleap({"track_0": LINES, "track_1": OTHER_LINES}), "track_0", "track_1"),
    "long": (csv("id,frame,point,x,y", long_rows(LINES, 1) + long_rows(OTHER_LINES, 2)), 1, 2),
    "in turn": (
        csv(
            "id,frame,point,x,y",
            long_rows(LINES, 1) + [(2, f + 83, *r) for f, *r in long_rows(OTHER_LINES)],
        ),
        1,
        2,
    ),
    "wcon": (two_worms(), 1, 2),
    "jfilament": (films.jfilament(LINES, OTHER_LINES), 1, 2),
    "mat": (mat(X=cells(X, [], OTHER_LINES[..., 0]), Y=cells(Y, [], OTHER_LINES[..., 1])), 1, 3),
    "tierpsy": (tierpsy(), 1, 2),
    "sleap h5": (
        hdf5(
            {
                "tracks": np.stack([LINES.T, OTHER_LINES.T]),
                "node_names": NAMES,
                "track_names": ["p", "q"],
            }
        ),
        "p",
        "q",
    ),
    "sheets": (
        films.workbook(
            {
                k: [PHI, *np.c_[TIMES, a].tolist()]
                for k, a in [("a", ANGLES), ("b", films.wave(0, 0.25, 0.8).angles(TIMES))]
            }
        ),
        "a",
        "b",
    ),
}
