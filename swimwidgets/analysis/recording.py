"""A filmed swimmer, as joint angles over time."""

from dataclasses import dataclass, replace

import numpy as np

from ..basics import checks
from ..basics.checks import Array, frozen
from ..basics.frozen import Frozen
from .beat import Beat, mean_beat
from .centre_lines import resampled


@dataclass(frozen=True, eq=False, repr=False)
class Recording(Frozen):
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
    """

    name: str
    times: Array
    angles: Array
    notes: tuple[str, ...] = ()

    @property
    def n_links(self) -> int:
        return self.angles.shape[1] + 1

    def stroke(self, window: tuple[float, float] | None = None) -> Beat:
        """The mean of the steady cycles, between two times if a `window` is given.

        The result is a `Stroke` that also has `frames`, `cycles` and `explained`.
        """
        usable = np.isfinite(self.angles.sum(axis=1))
        if window is not None:
            wanted = f"(start, end), overlapping {self.times[0]:g} to {self.times[-1]:g}"
            ends = checks.numbers("window", window, wanted, ndim=(1,))
            if len(ends) != 2 or not max(ends[0], self.times[0]) < min(ends[1], self.times[-1]):
                raise checks.refuse("window", window, wanted)
            usable &= (self.times >= ends[0]) & (self.times <= ends[1])
        return mean_beat(self.times, self.angles, usable)

    def _with_at_most(self, n_links: int) -> "Recording":
        if self.n_links <= n_links:
            return self
        return replace(self, angles=frozen(resampled(self.angles, n_links)))

    def __repr__(self) -> str:
        summary = f"Recording({self.name!r}, {len(self.times)} frames, n_links={self.n_links})"
        return "\n  ".join([summary, *self.notes])


def synthetic_recording() -> Recording:
    """A made-up film for trying things out. No organism was recorded.

    Twelve links carry a wave that grows toward the tail, at about 2 beats a second with a
    drifting tempo and tracking noise. From 4 s to 5 s the wave runs backwards.
    """
    times, along = np.arange(400) / 50, np.linspace(0, 1, 11)
    tempo = 2 + 0.1 * np.sin(0.9 * times)
    tempo *= 1 - np.tanh(8 * (times - 4)) + np.tanh(8 * (times - 5))
    phase = 2 * np.pi * (np.cumsum(tempo)[:, None] / 50 + 1.4 * along)
    angles = (0.75 - 0.4 * along) * (np.sin(phase) + 0.06 * np.sin(3 * phase))
    noise = 0.04 * np.random.Generator(np.random.PCG64(0)).normal(size=angles.shape)
    return Recording("synthetic example", frozen(times), frozen(angles + noise))
