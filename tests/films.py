"""Made-up films whose right reading is known, and the ways that trackers write them."""

import io

import numpy as np
import pytest

import swimwidgets as sw
from swimwidgets.recordings.travel import carried_on

RATE, PERIOD, FRAMES, LINK = 40, 0.5, 83, 20.0
TIMES = np.arange(FRAMES) / RATE
NAMES = ["nose", *(f"mid{k}" for k in range(1, 8)), "tip"]


def wave(mean=0.1, amplitude=0.4, period=PERIOD, joints=7):
    phase = 2 * np.pi * np.arange(8)[:, None] / 8 - 0.9 * np.arange(joints)
    return sw.Stroke.from_samples(mean + amplitude * np.sin(phase), period)


def swum(stroke, ratio=2.0, frames=FRAMES, per_beat=20, head=None):
    """(frames, points, 2) pixels, of a swimmer that really swims this stroke."""
    swimmer = sw.Swimmer(stroke.n_joints + 1, drag=sw.ResistiveForce(ratio), head=head)
    motion = sw.simulate(swimmer, stroke, frames=per_beat + 1)
    nodes = carried_on(motion.nodes @ [1, 1j], motion.dtheta, frames // per_beat + 1)[:frames]
    return xy(LINK * np.exp(0.3j) * nodes + 400 + 300j)


def xy(points):
    return np.stack([points.real, points.imag], axis=-1)


ANGLES, LINES = wave().angles(TIMES), swum(wave())
OTHER_LINES = swum(wave(0, 0.25, 0.8), per_beat=32) + 300


def csv(header, rows, separator=","):
    def cell(value):
        return value if isinstance(value, str) else "" if np.isnan(value) else f"{value:.10g}"

    return "\n".join([header, *(separator.join(map(cell, row)) for row in rows)]) + "\n"


def wide(lines, names=range(1, 10), pattern="{axis}{name}"):
    header = [pattern.format(name=name, axis=axis) for name in names for axis in "xy"]
    return csv(",".join(["time", *header]), np.c_[TIMES, lines.reshape(len(lines), -1)])


def long_rows(lines, *before):
    return [
        (*before, frame, point + 1, *place)
        for frame, line in enumerate(lines)
        for point, place in enumerate(line)
    ]


def scored(lines, score):
    return np.dstack([lines, np.broadcast_to(score, lines.shape[:2])]).reshape(len(lines), -1)


def deeplabcut(animals, names=NAMES, likelihood=0.99):
    rows = {
        "scorer": ["net"] * 3 * len(names) * len(animals),
        "individuals": np.repeat(list(animals), 3 * len(names)),
        "bodyparts": list(np.repeat(names, 3)) * len(animals),
        "coords": ["x", "y", "likelihood"] * len(names) * len(animals),
    }
    if len(animals) == 1:
        del rows["individuals"]
    header = "\n".join(",".join([label, *cells]) for label, cells in rows.items())
    columns = [scored(lines, likelihood) for lines in animals.values()]
    return csv(header, np.column_stack([np.arange(len(columns[0])), *columns]))


def sleap(animals, score=0.9):
    columns = [f"{name}.{axis}" for name in NAMES for axis in ("x", "y", "score")]
    tables = {track: scored(lines, score) for track, lines in animals.items()}
    frames = range(len(next(iter(tables.values()))))
    rows = [(track, k, 8.1, *table[k]) for k in frames for track, table in tables.items()]
    return csv(",".join(["track", "frame_idx", "instance.score", *columns]), rows)


def spermq(values):
    arcs = "\t".join(["", *(f"{5 * k:.3f}" for k in range(values.shape[1]))])
    return csv(f"time\tarc length (micron)\n{arcs}", np.c_[np.arange(len(values)), values], "\t")


def jfilament(*snakes):
    parts = (csv("#\n0", [(*row, 0) for row in long_rows(lines)], "\t") for lines in snakes)
    return "alpha\t15.0\nbeta\t10.0\ngamma\t400.0\nspacing\t1.0\n" + "".join(parts)


def wcon(lines, times=TIMES):
    record = {
        "id": "1",
        "t": times.tolist(),
        "x": lines[..., 0].tolist(),
        "y": lines[..., 1].tolist(),
    }
    return {"units": {"t": "s", "x": "mm", "y": "mm"}, "data": [record]}


def saved(save, *values, **named):
    buffer = io.BytesIO()
    save(buffer, *values, **named)
    return buffer.getvalue()


def hdf5(datasets, **attributes):
    h5py = pytest.importorskip("h5py")
    with h5py.File(buffer := io.BytesIO(), "w") as file:
        file.update(datasets)
        file.attrs.update(attributes)
    return buffer.getvalue()


def workbook(sheets):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(list(row))
    return saved(book.save)


def bout(rng):
    """The angles of an animal that rests, bends, beats and perhaps reverses; and its period."""
    joints, period = rng.integers(4, 25), rng.uniform(8, 45)
    along, waves = np.linspace(0, 1, joints), rng.uniform(0.6, 1.6)
    size = rng.uniform(0.2, 0.6) * (1 - rng.uniform(0, 0.8) * (1 - along))

    def rest():
        return np.zeros((int(rng.uniform(0.3, 6) * period), joints))

    def bend():
        time = np.linspace(-1, 1, int(rng.uniform(1.2, 3.5) * period))[:, None]
        pulse = np.exp(-(((time - 0.5 * (along - 0.5)) / 0.3) ** 2))
        return rng.choice([-1, 1]) * rng.uniform(1.5, 4) * size.max() * pulse

    def burst(cycles, sense=1):
        time = np.linspace(0, 1, int(cycles * period))[:, None]
        tempo = 1 + rng.uniform(0, 0.15) * (0.5 - time)
        phase = 2 * np.pi * (np.cumsum(tempo)[:, None] / period - sense * waves * along)
        fade = np.clip(3 * cycles * np.minimum(time, 1 - time), 0, 1)
        decay = np.exp(-rng.uniform(0, 0.8) * time)
        return size * fade * decay * np.sin(phase + rng.uniform(0, 7))

    parts = [rest(), bend(), burst(rng.uniform(2.8, 9))]
    extras = [rest, bend, lambda: burst(rng.uniform(0.8, 3), -1), lambda: burst(rng.uniform(1, 5))]
    parts += [extras[k]() for k in rng.integers(0, 4, rng.integers(0, 5))]
    angles = np.vstack(parts)
    return angles + rng.uniform(0.01, 0.15) * size.mean() * rng.normal(size=angles.shape), period


def restless(rng):
    """The angles of an animal that bends at random, or only once, and has no beat."""
    import scipy

    frames, joints = rng.integers(60, 1500), rng.integers(4, 25)
    if rng.random() < 0.4:
        time = np.arange(frames)[:, None] / frames - rng.uniform(0.2, 0.8) - np.arange(joints) / 200
        width = rng.uniform(0.03, 0.2)
        angles = np.exp(-((time / width) ** 2)) * np.sin(rng.uniform(0, 2) * time / width + 1)
    else:
        blur = rng.uniform(1, 20), joints / rng.uniform(4, 10)
        angles = scipy.ndimage.gaussian_filter(rng.normal(size=(frames, joints)), blur)
    return 0.3 * angles / angles.std() + 0.01 * rng.normal(size=angles.shape)
