"""Reads a recording of joint angles or of centre lines. docs/files.md lists what it accepts."""

import io
from tokenize import TokenError

import numpy as np

from ..analysis import centre_lines, gaps
from ..analysis.recording import Recording
from ..basics import checks
from ..basics.checks import Array, SwimError, frozen
from ..basics.disk import PathLike, as_path, read_file
from .columns import Columns, from_array, from_table
from .table import Table, decode

MAX_BYTES = 32_000_000
MAX_FRAMES = 200_000
MAX_VALUES = 4_000_000  # frames × joints
MAX_LINKS = 500
_USUAL_LINKS = 24


def read_recording(
    path: PathLike,
    n_links: int | None = None,
    frame_rate: float | None = None,
    unit: str | None = None,
) -> Recording:
    """Read a CSV, TSV or .npy file of at most 32 MB.

    It holds either joint angles (a time column if you like, then one for each joint) or tracked
    centre lines (columns frame or time, point, x and y, in any order).

    Parameters
    ----------
    path : str or Path
    n_links : int, optional
        Resample the body to so many equal links. By default angles are kept as they are, and
        centre lines get a link for each gap between their points, up to 24.
    frame_rate : float, optional
        Frames a second, for a file that has no times.
    unit : "rad" or "deg", optional
        Of the angles, for a file whose header does not say.
    """
    return parse_recording(
        as_path(path).name, read_file(path, MAX_BYTES), n_links, frame_rate, unit
    )


def parse_recording(
    name: str,
    content: bytes,
    n_links: int | None = None,
    frame_rate: float | None = None,
    unit: str | None = None,
) -> Recording:
    """`read_recording` for a file that is in memory."""
    n_links = None if n_links is None else checks.whole("n_links", n_links, 2, MAX_LINKS)
    frame_rate = None if frame_rate is None else checks.positive("frame_rate", frame_rate)
    unit = checks.one_of("unit", unit, ["rad", "deg", None])
    try:
        is_array = content.startswith(b"\x93NUMPY")
        columns = from_array(_array(content)) if is_array else from_table(Table(decode(content)))
        times, frame = _timeline(columns, frame_rate)
        if columns.points is None:
            angles = _from_angles(columns, frame, len(times), n_links, unit)
        else:
            angles = _from_points(columns, frame, len(times), n_links)
        times, angles = _mended(times, angles, columns.notes)
    except SwimError as error:
        raise SwimError(f"Cannot read {name}. {error}") from None
    if columns.points is None and n_links not in (None, angles.shape[1] + 1):
        angles = centre_lines.resampled(angles, n_links or 0)
    return Recording(name, frozen(times), frozen(angles), tuple(columns.notes))


def _mended(times: Array, angles: Array, notes: list[str]) -> tuple[Array, Array]:
    """Drop the lost frames at either end, fill the short gaps, and tell of all that was done."""
    whole = np.flatnonzero(np.isfinite(angles.sum(axis=1)))
    if len(whole) < 2:
        raise SwimError("Fewer than two frames have a number for every joint.")
    if dropped := len(times) - (whole[-1] + 1 - whole[0]):
        notes.append(f"A gap at the start or the end is dropped: {dropped} of {len(times)} frames.")
    times, angles = (rows[whole[0] : whole[-1] + 1] for rows in (times, angles))
    if len(filled := gaps.fill(times, angles)):
        notes.append(f"Short gaps were filled by interpolation, in frames {gaps.spans(filled)}.")
    if len(lost := np.flatnonzero(np.isnan(angles.sum(axis=1)))):
        notes.append(f"Frames {gaps.spans(lost)} are a long gap, which is left open as NaN.")
    return times, angles


def _array(content: bytes) -> Array:
    try:
        return np.load(io.BytesIO(content), allow_pickle=False)
    except (ValueError, EOFError, MemoryError, OverflowError, SyntaxError, TokenError) as error:
        if "pickle" in str(error):
            raise SwimError(
                "It holds Python objects, which are never unpickled. Save plain numbers."
            ) from None
        raise SwimError(f"It is a damaged .npy file: {error}") from None


def _timeline(columns: Columns, frame_rate: float | None) -> tuple[Array, Array]:
    """The time of every frame, the skipped ones too, and the frame of each row."""
    clock = np.arange(len(columns.angles)) * 1.0 if columns.clock is None else columns.clock  # type: ignore[arg-type]
    _refuse_rows(columns, np.isnan(clock), "has no time")
    ticks, tick = np.unique(clock, return_inverse=True)
    checks.whole("The number of frames", len(ticks), 2, MAX_FRAMES)
    numbers = gaps.frame_numbers(ticks)
    checks.whole("The number of frames, with the skipped ones,", numbers[-1] + 1, 2, MAX_FRAMES)
    times = np.interp(np.arange(numbers[-1] + 1), numbers, ticks)
    rate = (len(times) - 1) / (times[-1] - times[0])
    if columns.counts_frames:
        times /= frame_rate or 1
        if not frame_rate:
            columns.notes.append("With no frame_rate given, times are in frames.")
    elif frame_rate and abs(frame_rate / rate - 1) > 0.02:
        raise SwimError(
            f"frame_rate is {frame_rate:g}, but its times say {rate:.4g}. Leave frame_rate out."
        )
    return times, numbers.astype(int)[tick]


def _from_angles(
    columns: Columns, frame: Array, frames: int, n_links: int | None, unit: str | None
) -> Array:
    assert columns.angles is not None
    values, stated = columns.angles, set(columns.units) - {None}
    checks.whole("The number of joints (columns)", values.shape[1], 1, MAX_LINKS - 1)
    _require_room(frames, max(values.shape[1], n_links or 0))
    _refuse_rows(columns, _repeats(frame), "repeats the time of an earlier row")
    if unit and stated - {unit}:
        raise SwimError(f"unit is {unit!r}, but its header says otherwise. Leave unit out.")
    usual = unit or (stated.pop() if len(stated) == 1 else None)
    units = [each or usual for each in columns.units]
    unknown = abs(np.nan_to_num(values)) * [each is None for each in units]
    if unknown.max() > 1.001 * np.pi:
        row = np.unravel_index(unknown.argmax(), unknown.shape)[0]
        raise SwimError(
            f"It names no unit, and {unknown.max():.4g} at {_place(columns, int(row))} is too "
            'large for radians. Choose the unit (unit="deg"), or put "(deg)" in the header.'
        )
    if None in units:
        columns.notes.append("With no unit named, the angles are taken as radians.")
    angles = np.full((frames, values.shape[1]), np.nan)
    angles[frame] = values * [np.pi / 180 if each == "deg" else 1 for each in units]
    absurd = (abs(np.nan_to_num(angles[frame])) > 4 * np.pi).any(axis=1)
    _refuse_rows(columns, absurd, "has an angle of over two turns. Mark a lost value as NaN")
    # A tracker that counts from 0° to 360° jumps by a whole turn where the joint passes straight.
    wraps = (abs(np.diff(angles, axis=0)) > 1.5 * np.pi).any(axis=0) & (
        np.nan_to_num(angles) >= 0
    ).all(axis=0)
    if wraps.any():
        angles[:, wraps] = (angles[:, wraps] + np.pi) % (2 * np.pi) - np.pi
        columns.notes.append("Angles that wrap round from 360° to 0° are taken as −180° to 180°.")
    if np.mean(abs(angles) > 2.2) > 0.9:
        columns.notes.append("The body is folded flat. If 180° means straight here, subtract it.")
    return angles


def _from_points(columns: Columns, frame: Array, frames: int, n_links: int | None) -> Array:
    assert columns.points is not None
    number, x, y = columns.points.T
    _refuse_rows(columns, np.isnan(number), "has no point number")
    labels, point = np.unique(number, return_inverse=True)
    checks.whole("The number of points on the body", len(labels), 3, MAX_VALUES)
    _refuse_rows(columns, _repeats(frame * len(labels) + point), "repeats a point of its frame")
    n_links = n_links or min(len(labels) - 1, _USUAL_LINKS)
    _require_room(frames, n_links)
    seen = np.isfinite(x + y)
    count, last = np.bincount(frame[seen], minlength=frames), np.zeros(frames, int)
    np.maximum.at(last, frame[seen], point[seen] + 1)
    if (last == count).all() and 2 * (count == len(labels)).sum() < (count > 0).sum():
        seen &= count[frame] >= 3
        columns.notes.append("The frames differ in their points, and each uses those that it has.")
    elif not np.isin(count, [0, len(labels)]).all():
        _require_room(frames, len(labels))
        grid = np.full((frames, 2, len(labels)), np.nan)
        grid[frame[seen], 0, point[seen]], grid[frame[seen], 1, point[seen]] = x[seen], y[seen]
        if len(filled := gaps.fill(np.arange(frames) * 1.0, grid.reshape(frames, -1))):
            columns.notes.append(
                f"Short gaps of points were filled, in frames {gaps.spans(filled)}."
            )
        frame, point = np.indices(grid[:, 0].shape).reshape(2, -1)
        x, y = grid[:, 0].ravel(), grid[:, 1].ravel()
        seen = np.isfinite(grid).all(axis=(1, 2))[frame]  # a line that lacks a point is cut short
    order = np.lexsort((point, frame))
    order = order[seen[order]]
    if not len(order):
        raise SwimError("No frame holds a centre line.")
    return centre_lines.joint_angles(frame[order], (x + 1j * y)[order], frames, n_links)


def _repeats(keys: Array) -> Array:
    again = np.ones(len(keys), bool)
    again[np.unique(keys, return_index=True)[1]] = False
    return again


def _require_room(frames: int, joints: int) -> None:
    checks.whole("Frames × joints", frames * joints, 1, MAX_VALUES)


def _refuse_rows(columns: Columns, bad: Array, why: str) -> None:
    if bad.any():
        raise SwimError(f"The row at {_place(columns, int(bad.argmax()))} {why}.")


def _place(columns: Columns, row: int) -> str:
    return f"line {columns.lines[row]}" if columns.lines else f"index {row}"
