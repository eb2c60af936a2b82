"""A filmed swimmer, as joint angles over time."""

from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from ..basics import checks
from ..basics.checks import Array, SwimError
from ..basics.result import Result
from ..physics.motion import as_complex
from .beat import Beat, mean_beat, no_beat
from .trace import ASSUMED_JOINTS, ASSUMED_Y_UP
from .travel import CROPPED, HELD

# `notes` has these, and the repr does not: stored notebooks check the reprs of such files.
_UNPRINTED = (ASSUMED_JOINTS, ASSUMED_Y_UP, CROPPED, HELD)


@dataclass(frozen=True, eq=False, repr=False)
class Recording(Result):
    """What `read_recording` found.

    Attributes
    ----------
    name : str
    times : (frames,) array
        In seconds or the file's own unit; in frames if it has no times and no rate was given.
    angles : (frames, N − 1) array
        In radians. A long gap in the tracking is NaN.
    notes : tuple of str
        Everything that was filled in, left open, left out or assumed.
    nodes : (frames, N + 1, 2) array or None
        The ends of the links where they were filmed, if the source has positions.
    length_unit : str
        Of `nodes` and `link_length`, such as "µm" or "px". Empty if the source does not say.
    """

    name: str
    times: Array
    angles: Array
    notes: tuple[str, ...] = ()
    nodes: Array | None = None
    length_unit: str = ""
    _: KW_ONLY
    _in_whole_pixels: bool = False
    _refusal: str = ""  # why any period would be false
    _hint: str = ""  # the likely cause, if no beat is found
    _origin: Any = None  # its `Reading` and `Menus`, for the widget

    _columns = ("name", "n_links", "n_frames", "link_length", "length_unit")

    @property
    def n_frames(self) -> int:
        return len(self.times)

    @property
    def n_links(self) -> int:
        return self.angles.shape[1] + 1

    @property
    def link_length(self) -> float | None:
        """In the source's unit of length; None without positions."""
        if self.nodes is None:
            return None
        return float(np.nanmedian(abs(np.diff(as_complex(self.nodes))).mean(axis=1)))

    def stroke(self, window: tuple[float, float] | None = None) -> Beat:
        """The mean of the steady cycles, between two times if a `window` is given.

        Returns a `Beat`, which is a `Stroke`. Raises `SwimError` if the motion does not repeat.
        """
        if self._refusal:
            raise no_beat(self._refusal)
        usable = np.isfinite(self.angles.sum(axis=1))
        if window is not None:
            wanted = f"(start, end), overlapping {self.times[0]:g} to {self.times[-1]:g}"
            ends = checks.numbers("window", window, wanted, ndim=(1,))
            if len(ends) != 2 or not max(ends[0], self.times[0]) < min(ends[1], self.times[-1]):
                raise checks.refuse("window", window, wanted)
            usable &= (self.times >= ends[0]) & (self.times <= ends[1])
        in_links = None if self.nodes is None else as_complex(self.nodes) / self.link_length
        try:
            beat = mean_beat(self.times, self.angles, usable, in_links)
        except SwimError as error:
            raise SwimError(f"{error} {self._hint}".strip()) from None
        if self._in_whole_pixels and _sway(beat) * (self.link_length or 0) < 0.7:
            raise no_beat("the body bends by less than a pixel, and positions are whole pixels.")
        return beat

    def __repr__(self) -> str:
        summary = f"Recording({self.name!r}, {self.n_frames} frames, n_links={self.n_links})"
        return "\n  ".join([summary, *(note for note in self.notes if note not in _UNPRINTED)])


def _sway(beat: Beat) -> float:
    """The amplitude of a typical node, across the straight line that fits best, in link lengths."""
    heights = np.cumsum(np.cumsum(np.pad(beat.harmonics[1], (2, 0))))
    line = np.vander(np.arange(len(heights)), 2)
    return float(np.std(heights - line @ np.linalg.lstsq(line, heights)[0]))
