"""From columns of numbers to joint angles in radians."""

import re

import numpy as np

from ..basics import checks
from ..basics.checks import Array, SwimError
from .choices import GIVE_BOTH, HalfOfAPair, Undecided, listed
from .gaps import ends_as_it_starts
from .trace import ASSUMED_JOINTS, ASSUMED_RADIANS, MAX_FILM_LINKS, Trace


def angles_of(trace: Trace, unit: str | None, kind: str) -> Array:
    """(rows, joints). `kind` is "joint" or "tangent", and counts unless the file says "tangent"."""
    values = np.asarray(trace.angles)
    is_tangent = "tangent" in (kind, trace.kind)
    _check_the_layout(trace, values, is_tangent)
    if not trace.says_angles:
        _require_bending(trace, values, is_vouched_for=bool(unit) or is_tangent)
    angles = _in_radians(trace, values, unit, largest=2 * np.pi if is_tangent else np.pi)
    if is_tangent:
        trace.notes.append("Each column is taken as the direction of one link: a tangent angle.")
        return _wrapped(np.diff(angles, axis=1))

    if (absurd := abs(angles) > 4 * np.pi).any():
        cause = _why_so_large(angles, np.argwhere(absurd)[0, 1])
        trace.refuse_rows(absurd.sum(axis=1) > 0, f"has an angle of over two turns. {cause}")
    if (wraps := _wraps(angles, 2 * np.pi)).any():
        angles[:, wraps] = _wrapped(angles[:, wraps])
        trace.notes.append("Angles that wrap round from 360° to 0° are taken as −180° to 180°.")
    if np.mean(abs(angles) > 2.2) > 0.9:
        trace.notes.append("The body is folded flat. If 180° means straight here, subtract it.")
    elif not trace.kind:
        trace.notes.append(ASSUMED_JOINTS)
        if _look_like_tangents(trace, angles):
            trace.notes.append(
                'The angles look like tangent angles, and not joint angles. Try angles="tangent".'
            )
    return angles


def unknown_table(names: list[str], detail: str = "") -> SwimError:
    seen = f"the columns {listed(names)}" if any(names) else "no headings"
    return SwimError(
        f"It is not a known kind of table: it has {seen}{detail}. What would work: angles, headed "
        "phi_1 (rad), phi_2 (rad), … or with (deg); positions, headed x1, y1, x2, y2, … or "
        "nose_x, nose_y, …; the columns frame, point, x, y; or a pair of tables (x, y)."
    )


def _check_the_layout(trace: Trace, values: Array, is_tangent: bool) -> None:
    rows, columns = values.shape
    is_unnamed = not any(map(re.compile(r"[^\W\d]").search, trace.names))
    is_wide = columns > max(rows, 12) and not ends_as_it_starts(values)
    if is_unnamed and is_wide and _crossings(values.T) > _crossings(values):
        trace.hint = (
            "The table looks transposed. A row must be a frame, and a column a joint: transpose "
            "it, for example with read_recording(array.T)."
        )
        if columns >= MAX_FILM_LINKS:
            raise SwimError(f"It has {rows} rows of {columns:,} columns. {trace.hint}")
        trace.notes.append(trace.hint)
    checks.whole("The number of joints (columns)", columns - is_tangent, 1, MAX_FILM_LINKS - 1)
    if (empty := np.isnan(values).all(axis=0)).any():
        column = int(empty.argmax())
        name = repr(trace.names[column]) if any(trace.names) else f"of joint {column + 1}"
        raise SwimError(f"The column {name} holds no numbers. Fill it or delete it.")


def _require_bending(trace: Trace, values: Array, is_vouched_for: bool) -> None:
    """Most columns must pass through zero, as bends do."""
    low, high = np.nanmin(values, axis=0), np.nanmax(values, axis=0)
    largest = max(-low.min(), high.max())
    turn = 360 if largest > 7 else 2 * np.pi
    swings = np.mean((low < 0) & (high > 0) | _wraps(values, turn)) >= 0.5
    if largest > 1.001 * np.pi and len(low) > 5 and not is_vouched_for:
        # One coordinate is smooth along the body. It stays off zero, or has an end that is held.
        is_smooth = np.nansum(np.diff(values, 2) ** 2) < np.nansum(np.diff(values) ** 2)
        if is_smooth and (not swings or min((high - low)[[0, -1]]) < 0.1 * max(high - low)):
            raise HalfOfAPair(f"It looks like one coordinate. {GIVE_BOTH} Angles need a unit.")
    if swings and np.nanmedian(abs(values)) <= 360:
        return
    stems = {name.rstrip("0123456789") for name in trace.names}
    are_mere_labels = len(stems) <= 1 or max(map(len, stems)) <= 2
    if largest > 720 if is_vouched_for else (largest > 1.001 * np.pi or not are_mere_labels):
        why = unknown_table(trace.names, f", and numbers from {low.min():.4g} to {high.max():.4g}")
        raise SwimError(f"{why} Angles need a unit.") if largest <= 720 else why
    if low.min() > 0 and len(low) >= 6 and not is_vouched_for:
        trace.notes.append("No joint ever straightens. If these are positions, head them x1, y1, …")


def _in_radians(trace: Trace, values: Array, unit: str | None, largest: float) -> Array:
    """With no unit named, values up to `largest` pass as radians."""
    stated = set(trace.units) - {None}
    if unit and stated - {unit}:
        raise Undecided(f"unit is {unit!r}, but its header says otherwise. Leave unit out.")
    usual = unit or (stated.pop() if len(stated) == 1 else None)
    units = [each or usual for each in trace.units]
    unknown = abs(np.nan_to_num(values)) * [each is None for each in units]
    if unknown.max() > 1.001 * largest:
        row = int(unknown.max(axis=1).argmax())
        raise Undecided(
            f"It names no unit, and {unknown.max():.4g} at {trace.place(row)} is too large for "
            'radians. Only if these are angles in degrees, give unit="deg"; if directions of '
            'links, angles="tangent". Coordinates and amplitudes of shape modes are not angles: '
            "give a pair of tables (x, y), or multiply the amplitudes by their modes."
        )
    if None in units:
        trace.notes.append(ASSUMED_RADIANS)
    return values * [np.pi / 180 if each == "deg" else 1 for each in units]


def _why_so_large(angles: Array, column: int) -> str:
    angle = angles[np.isfinite(angles[:, column]), column]
    if abs(np.diff(angle)).max(initial=0) >= 0.9 * np.ptp(angle):  # one leap, as to −999
        return "Mark a lost value as NaN"
    if abs(np.corrcoef(angle, np.arange(len(angle)))[0, 1]) < 0.9:
        return "No joint bends so far: check the unit"
    advice = 'Try angles="tangent"' if angles.shape[1] > 1 else "One direction holds no beat"
    return f"It keeps turning one way, so it is a rotating body's direction, not a bend. {advice}"


def _wraps(values: Array, turn: float) -> Array:
    """The columns that count from 0 to a full turn, and so jump where the joint passes straight."""
    jumps = (abs(np.diff(values, axis=0)) > 0.75 * turn).any(axis=0)
    return np.asarray(jumps & ~((values < 0) | (values > 1.01 * turn)).any(axis=0))


def _wrapped(angles: Array) -> Array:
    return (angles + np.pi) % (2 * np.pi) - np.pi


def _crossings(values: Array) -> float:
    """How often a column swings across its mean. Time holds more waves than a body does."""
    centred = np.nan_to_num(values) - np.nan_to_num(values).mean(axis=0)
    return float((centred[1:] * centred[:-1] < 0).sum(axis=0).mean())


def _look_like_tangents(trace: Trace, angles: Array) -> bool:
    """Named ψ, or as in Stytra; or growing like running sums, until they curl the body up."""
    sizes = np.nansum(angles**2, axis=0)
    grow = sizes[len(sizes) // 2 :].mean() > 2 * sizes[0]
    curl = np.mean(abs(angles.sum(axis=1)) > 2) > 0.1
    is_named_so = re.match(r"psi|ψ|.*theta_00$", "".join(trace.names[:1]).lower())
    return bool((grow and curl) or is_named_so)
