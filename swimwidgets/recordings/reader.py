"""From any source to a `Recording`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np

from ..basics import checks
from ..basics.checks import Array, SwimError, frozen
from ..basics.disk import PathLike
from ..physics.motion import as_xy
from . import centre_lines, gaps, lines, travel
from .angles import angles_of
from .choices import Chooser, Menus, Undecided
from .clock import timeline
from .recording import Recording
from .source import Source
from .trace import MAX_ANGLES, MAX_FILM_LINKS, Trace


def read_recording(
    source: Any = None,
    n_links: int | None = None,
    frame_rate: float | None = None,
    unit: str | None = None,
    angles: str = "joint",
    animal: str | int | None = None,
    points: Sequence[str | int] | None = None,
    *,
    path: PathLike | None = None,
) -> Recording:
    """Read a tracked swimmer: its joint angles, or points along its centre line.

    Tracking errors are repaired or left out, and the result's `notes` say what was done.

    Parameters
    ----------
    source : path, open file, array or DataFrame; or a pair (x, y) of those
        A table of angles or positions; a file of DeepLabCut, SLEAP, SpermQ, JFilament or ImageJ;
        WCON; or .npy, .npz, .xlsx, .mat or .h5. At most 32 MB.
    n_links : int, optional
        Resample the body to so many equal links. By default angles are kept as they are, and
        centre lines get a link for each gap between their points, up to 24.
    frame_rate : float, optional
        Frames a second, for a file that has no times.
    unit : "rad" or "deg", optional
        Of the angles, for a file whose header does not say.
    angles : "joint" or "tangent"
        Whether a column is the bend between two links, or the direction of one link.
    animal : str or int, optional
        Which one, if the file holds several.
    points : sequence of names, optional
        The points to use, in their order along the body. Those with no names count from 1.
    path : str or Path, optional
        Another name for `source`.

    Returns
    -------
    Recording

    Examples
    --------
    >>> import swimwidgets as sw
    >>> sw.read_recording(sw.synthetic_recording().angles, frame_rate=50).n_links
    12
    """
    if source is not None and path is not None:
        raise SwimError("Give source or path, and not both.")
    options = Options(n_links, frame_rate, unit, angles, animal, points)
    return Reading(Source.of(path if source is None else source), options).recording(Menus())


@dataclass
class Options:
    """Those of `read_recording`, checked. Names become text."""

    n_links: int | None = None
    frame_rate: float | None = None
    unit: str | None = None
    angles: str = "joint"
    animal: Any = None
    points: Any = None

    def __post_init__(self) -> None:
        checks.one_of("unit", self.unit, ["rad", "deg", None])
        checks.one_of("angles", self.angles, ["joint", "tangent"])
        if self.n_links is not None:
            self.n_links = checks.whole("n_links", self.n_links, 2, MAX_FILM_LINKS)
        if self.frame_rate is not None:
            self.frame_rate = checks.positive("frame_rate", self.frame_rate)
        if self.animal is not None:
            self.animal = _name("animal", self.animal)
        if self.points is not None:
            if isinstance(self.points, str | set) or not np.iterable(self.points):
                raise checks.refuse("points", self.points, "a list of names")
            self.points = tuple(_name("Each of points", name) for name in self.points)


@dataclass(frozen=True, eq=False)
class Reading:
    """A source, and a way to read it."""

    source: Source
    options: Options

    def recording(self, menus: Menus) -> Recording:
        """`menus` gets the file's choices, even if reading fails."""
        try:
            choose = Chooser(self.options.animal, menus)
            trace = self.source.trace(choose)
            if choose.wanted is not None:
                raise Undecided(
                    f"It holds one animal, not named {choose.wanted!r}. Leave animal out."
                )
            return replace(self._cleaned(trace, menus), _origin=(self, menus))
        except SwimError as error:
            raise type(error)(f"Cannot read {self.source.name}. {error}") from None

    def _cleaned(self, trace: Trace, menus: Menus) -> Recording:
        options, nodes = self.options, None
        menus.has_positions = trace.points is not None
        times, frame = timeline(trace, options.frame_rate)
        if trace.points is None:
            if options.points is not None:
                raise Undecided("It holds angles, so it has no points to choose. Leave points out.")
            rows = angles_of(trace, options.unit, options.angles)
            size = len(times) * max(rows.shape[1], options.n_links or 0)
            checks.whole("Frames × joints", size, 1, MAX_ANGLES)
            angles = np.full((len(times), rows.shape[1]), np.nan)
            angles[frame] = rows
        else:
            nodes = lines.nodes(trace, frame, options.n_links, options.points, menus)
            angles = centre_lines.joint_angles(nodes)
        kept = _mend(times, angles, nodes, trace.notes)
        if nodes is not None:
            filmed = nodes[kept][: -1 if gaps.ends_as_it_starts(nodes[kept]) else None]
            if doubt := travel.doubt(filmed):
                trace.notes.append(doubt)
            if doubt != travel.CROPPED:
                what = "The whole body jumps, which is not counted as travel"
                gaps.note(trace.notes, what, np.flatnonzero(travel.jumps(filmed)))
        if options.n_links and options.n_links != angles.shape[1] + 1:
            angles = centre_lines.resampled(angles, options.n_links)
        if trace.left_out:
            left_out = ", ".join(trace.left_out[:5])
            trace.notes.insert(0, f"Left out as neither time nor shape: {left_out}.")
        return Recording(
            self.source.name,
            frozen(times[kept]),
            frozen(angles[kept]),
            tuple(trace.notes),
            None if nodes is None else frozen(as_xy(nodes[kept])),
            trace.length_unit,
            _in_whole_pixels=trace.points is not None and not np.nansum(trace.points[..., :2] % 1),
            _refusal=trace.refusal,
            _hint=trace.hint,
        )


def _mend(times: Array, angles: Array, nodes: Array | None, notes: list[str]) -> slice:
    """Drop wild values and fill short gaps, in place. Return the frames between the lost ends."""
    wild = gaps.spikes(angles)
    if nodes is not None:  # one wrong point shifts every node of its frame
        wild[wild.any(axis=1)] = True
        nodes[wild[:, 0]] = np.nan
    angles[wild] = np.nan
    whole = np.flatnonzero(np.isfinite(angles.sum(axis=1)))
    if len(whole) < 2:
        raise SwimError("Fewer than two frames have a number for every joint.")
    kept = slice(whole[0], whole[-1] + 1)
    if dropped := len(times) - len(times[kept]):
        notes.append(f"A gap at the start or the end is dropped: {dropped} of {len(times)} frames.")
    gaps.note(notes, "Taken as lost: single wild values", np.flatnonzero(wild[kept].any(axis=1)))
    gaps.note(
        notes, "Short gaps were filled by interpolation", gaps.fill(times[kept], angles[kept])
    )
    if len(lost := np.flatnonzero(np.isnan(angles[kept].sum(axis=1)))):
        notes.append(f"Frames {gaps.spans(lost)} are a long gap, which is left open as NaN.")
    if nodes is not None:
        gaps.fill(times[kept], nodes[kept])
        nodes[np.isnan(nodes)] = complex(np.nan, np.nan)
    return kept


def _name(what: str, value: Any) -> str:
    if not isinstance(value, str | Real):
        raise checks.refuse(what, value, "a name or a number")
    return str(value)
