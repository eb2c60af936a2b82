"""Strokes in files. docs/files.md describes the formats.

Every version that was ever written must stay readable: tests/fixtures holds one file of each.
"""

import json
from typing import Any

import numpy as np

from ..basics import checks
from ..basics.checks import SwimError
from ..basics.disk import PathLike, as_path, read_file, replace_file, require_size, write_table
from .stroke import MAX_POINTS, Polygon, Smooth, Stroke

FORMAT, VERSION = "swimwidgets-stroke", 1
MAX_BYTES = 64_000_000
TIME_COLUMN = "time (time units)"


def save(stroke: Stroke, path: PathLike) -> None:
    path = as_path(path)
    if path.suffix.lower() == ".csv":
        detail = len(stroke.harmonics) if isinstance(stroke, Smooth) else 0
        times = np.linspace(0, stroke.period, 240 * (1 + detail // 120) + 1)
        rows = np.column_stack([times, stroke.angles(times)])
        write_table(path, [TIME_COLUMN, *angle_columns(stroke)], rows)
        return
    record: dict[str, Any] = {"format": FORMAT, "version": VERSION, "unit": "rad"}
    if isinstance(stroke, Polygon):
        kind, arrays = "polygon", {"vertices": stroke.vertices, "durations": stroke.durations}
    else:
        assert isinstance(stroke, Smooth)
        kind, arrays = "fourier", {"cos": stroke.harmonics.real, "sin": -stroke.harmonics.imag}
    record |= {"kind": kind, "period": stroke.period}
    record |= {name: (array + 0.0).tolist() for name, array in arrays.items()}
    lines = (
        f' "{name}": {json.dumps(value)}'.replace("], [", "],\n  [")
        for name, value in record.items()
    )
    content = ("{\n" + ",\n".join(lines) + "\n}\n").encode()
    require_size("This stroke", len(content), MAX_BYTES)  # what is saved must load
    replace_file(path, content)


def load(path: PathLike) -> Stroke:
    content, name = read_file(path, MAX_BYTES), as_path(path).name
    try:
        record = json.loads(content)
    except (ValueError, RecursionError) as error:
        hint = " To read a table of angles, use read_recording." if b"{" not in content else ""
        raise SwimError(f"{name} is damaged, or is not JSON: {error}.{hint}") from None
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise SwimError(f'{name} is not a stroke file: it lacks "format": "{FORMAT}".')
    version = record.get("version")
    if type(version) is int and version > VERSION:
        raise SwimError(
            f"{name} is a stroke file of version {version}, which is newer than this swimwidgets "
            f"can read ({VERSION}). Upgrade swimwidgets to open it."
        )
    try:
        return _version_1(record)
    except KeyError as error:
        raise SwimError(f"{name} is damaged: it has no {error}.") from None
    except SwimError as error:
        raise SwimError(f"{name} is damaged: {error}") from None


def angle_columns(stroke: Stroke) -> list[str]:
    return [f"phi_{joint} (rad)" for joint in range(1, stroke.n_joints + 1)]


def _version_1(record: dict[str, Any]) -> Stroke:
    checks.whole("version", record["version"], 1, 1)
    checks.one_of("unit", record["unit"], ["rad"])
    if checks.one_of("kind", record["kind"], ["fourier", "polygon"]) == "polygon":
        durations = checks.numbers("durations", record["durations"], "a list of times", ndim=(1,))
        return Stroke.polygon(record["vertices"], record["period"], durations=durations)
    wanted = "a table with a row for each harmonic and a column for each joint"
    cos, sin = (checks.numbers(name, record[name], wanted, ndim=(2,)) for name in ("cos", "sin"))
    if cos.shape != sin.shape or not cos.size or len(cos) > MAX_POINTS:
        raise SwimError(f"cos is {cos.shape} and sin is {sin.shape}, but both must be {wanted}.")
    return Smooth(cos - 1j * sin, record["period"])
