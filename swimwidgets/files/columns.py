"""What the columns of a recording mean."""

import re
from dataclasses import dataclass, field

import numpy as np

from ..basics.checks import Array, SwimError
from .table import Table

_TIME_UNIT = r"( ?(in )?([mμu]?s|m?sec\w*|mi\w+))?"
_ROLES = {
    "time": r"(t|times?|time ?stamp|zeit|temps|tiempo|ms|seconds?|elapsed( time)?)" + _TIME_UNIT,
    "frame": r"frames?( ?(no|nr|number|index|idx|id))?",
    "point": r"(point|node|marker|pt|keypoint|landmark)s?( ?(no|nr|number|index|idx|id))?",
    "x": r"(pos(ition)? )?x( ?(pos\w*|coord\w*|px|pixels?|.?m|microns?))?",
    "y": r"(pos(ition)? )?y( ?(pos\w*|coord\w*|px|pixels?|.?m|microns?))?",
    "other": r"theta|power|index|unnamed( 0)?|sample|row|id|confidence|likelihood|score|quality",
}
_JOINT = re.compile(r"(phi|φ|ϕ|joint|angle|joint ?angle|theta|θ) ?(\d+)( \w+)?")
_SECONDS = {
    r"ms|msec|milli\w*": 1e-3,
    r"μs|us|micro\w*": 1e-6,
    r"min|minutes?": 60,
    r"s|secs?|seconds?": 1,
}


@dataclass
class Columns:
    """A file's content before units, gaps and resampling. Either `angles` or `points` is set.

    `points` is (rows, 3): a point's number, x and y. `clock` has a time or a frame for each row.
    """

    clock: Array | None
    counts_frames: bool
    lines: list[int] | None = None
    angles: Array | None = None
    points: Array | None = None
    units: list[str | None] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def from_table(table: Table) -> Columns:
    names = [_plain(re.sub(r"[(\[].*", "", heading)) for heading in table.header]
    roles: dict[str, int] = {}
    rest = []
    for column, name in enumerate(names):
        role = next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, name)), None)
        if role in roles and role != "other":
            raise SwimError(f"Columns {roles[role] + 1} and {column + 1} are both named as {role}.")
        if role:
            roles[role] = column
        elif name or not (table.is_empty(column) or (column == 0 and any(names))):
            rest.append(column)  # but for a trailing separator, or pandas' nameless index
    clock = roles.get("time", roles.get("frame"))
    if clock is not None and "frame" in table.header[clock]:
        roles.pop("time", None)

    notes = []
    wide = {(int(m[2]), m[1]): c for c in rest if (m := re.fullmatch(r"([xy]) ?(\d+)", names[c]))}
    numbers = sorted({number for number, _ in wide})
    if is_wide := len(wide) == 2 * len(numbers) >= 6:
        wanted = [wide[number, axis] for number in numbers for axis in "xy"]
    elif "point" in roles or ({"x", "y"} <= set(roles) and len(rest) < 2):
        missing = [name for name in ("point", "x", "y") if name not in roles] + [
            "frame or time"
        ] * (clock is None)
        if missing or clock is None:
            raise SwimError(f"A table of centre lines needs a column named {missing[0]}.")
        wanted = [roles["point"], roles["x"], roles["y"]]
    else:
        numbered = {c: int(match[2]) for c in rest if (match := _JOINT.fullmatch(names[c]))}
        if len(set(numbered.values())) < len(numbered):
            raise SwimError("Two columns are named as the same joint.")
        with_unit = [column for column in rest if _angle_unit(table.header[column])]
        wanted = with_unit if len(with_unit) > 1 else rest
        wanted = sorted(numbered, key=numbered.__getitem__) if len(numbered) > 1 else wanted
        if not wanted:
            raise SwimError("It has no column of joint angles.")
    if left := [
        table.header[column][:20] or f"column {column + 1}"
        for column in rest
        if column not in wanted
    ]:
        notes.append(f"Left out as neither time nor shape: {', '.join(left[:5])}.")

    values = table.numbers(wanted if clock is None else [*wanted, clock])
    ticks = None if clock is None else values[:, -1] * _seconds(table.header[clock])
    if ticks is not None and {"time", "frame"} <= set(roles):
        ticks = _unrounded(ticks, table.numbers([roles["frame"]])[:, 0])
    columns = Columns(ticks, "time" not in roles, table.lines, notes=notes)
    if is_wide:
        lines = from_array(values[:, : len(wanted)].reshape(len(values), -1, 2))
        columns.clock = lines.clock if ticks is None else np.repeat(ticks, len(numbers))
        columns.points, columns.lines = lines.points, np.repeat(table.lines, len(numbers)).tolist()
    elif "point" in roles:
        columns.points = values[:, :3]
    else:
        columns.angles = values[:, : len(wanted)]
        columns.units = [_angle_unit(table.header[column]) for column in wanted]
    return _with_unnamed_clock(columns)


def from_array(array: Array) -> Columns:
    """(frames, joints) angles, or (frames, points, 2) centre lines."""
    if (
        array.dtype.kind not in "iuf"
        or not array.size
        or not (array.ndim == 2 or array.shape[2:] == (2,))
    ):
        raise SwimError(
            f"It holds {array.dtype} of shape {array.shape}, where real numbers are needed: "
            "(frames, joints) angles, or (frames, points, 2) centre lines."
        )
    if (abs(array := array.astype(float)) > 1e30).any():
        raise SwimError(f"The value at {np.argwhere(abs(array) > 1e30)[0].tolist()} is too large.")
    if array.ndim == 2:
        return _with_unnamed_clock(Columns(None, True, angles=array, units=[None] * array.shape[1]))
    frame, point = np.indices(array.shape[:2]).reshape(2, -1)
    return Columns(frame * 1.0, True, points=np.column_stack([point, array.reshape(-1, 2)]))


def _with_unnamed_clock(columns: Columns) -> Columns:
    """No joint rises steadily from start to end, so a leading column that does is a clock."""
    while (angles := columns.angles) is not None and min(angles.shape[0] - 2, angles.shape[1]) > 1:
        steps = np.diff(angles[:, 0])
        if (
            columns.units[0]
            or not (steps > 0).all()
            or np.median(abs(steps / np.median(steps) - 1)) > 0.1
        ):
            break
        columns.angles, columns.units = angles[:, 1:], columns.units[1:]
        if columns.counts_frames:
            columns.clock, columns.counts_frames = angles[:, 0], bool(np.median(steps) == 1)
        columns.notes.append("A leading column rises steadily, so it is a clock and not a joint.")
    return columns


def _unrounded(times: Array, frames: Array) -> Array:
    """The times that the frame numbers imply, if the written ones are only a rounding of those."""
    if not np.isfinite(times + frames).all() or not np.ptp(frames):
        return times
    line = np.polynomial.Polynomial.fit(frames, times, 1)
    return line(frames) if abs(line(frames) - times).max() < 2 * line.deriv()(0) else times


def _plain(heading: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", heading))


def _angle_unit(heading: str) -> str | None:
    words = set(re.findall(r"[a-z]+|°", heading))
    if words & {"deg", "degs", "degree", "degrees", "°"}:
        return "deg"
    return "rad" if words & {"rad", "rads", "radian", "radians"} else None


def _seconds(heading: str) -> float:
    words = _plain(heading).removeprefix("time").split()
    return next(
        (size for unit, size in _SECONDS.items() if any(re.fullmatch(unit, w) for w in words)), 1
    )
