"""A file, the choices that were made for it, and those that it offers."""

from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from ...basics.checks import frozen
from ...physics.motion import as_complex, as_xy
from ...recordings.centre_lines import evenly_spaced, resampled
from ...recordings.choices import Menus
from ...recordings.reader import Options, Reading
from ...recordings.recording import Recording
from ...recordings.source import Source
from ...recordings.trace import Trace


@dataclass(frozen=True, eq=False)
class Film:
    """`read` fills `menus`, even if it fails."""

    source: Source
    options: Options
    menus: Menus = field(default_factory=Menus)

    @classmethod
    def of(cls, recording: Recording) -> "Film":
        """How a recording was read. One that was made in another way is its own source."""
        if recording._origin:
            reading, menus = recording._origin
            return cls(reading.source, reading.options, menus)
        trace = Trace(recording.angles, clock=recording.times, counts_frames=False, kind="joint")
        trace.units, trace.says_angles = ["rad"] * (recording.n_links - 1), True
        return cls(Source(recording.name, (trace,)), Options())

    @property
    def has_no_file(self) -> bool:
        """As the synthetic example. It is in radians, and a unit is meant for the next upload."""
        return isinstance(self.source.parts[0], Trace)

    @property
    def table(self) -> str | None:
        """The chosen file of an archive, sheet or array. Each counts as a file of its own."""
        return self.options.animal if self.menus.are_separate else None

    def choosing(self, **choices: Any) -> "Film":
        return Film(self.source, replace(self.options, **choices))

    def offers(self, choice: str) -> bool:
        """Whether "animal", "points", "unit" or "angles" has any meaning for it."""
        menus = {"animal": self.menus.animals, "points": self.menus.points}
        return bool(menus.get(choice, self.menus.has_positions is False))

    def read(self) -> Recording:
        options = replace(self.options, unit=None) if self.has_no_file else self.options
        return Reading(self.source, options).recording(self.menus)


@lru_cache(maxsize=4)
def with_at_most(recording: Recording, n_links: int) -> Recording:
    """`recording`, resampled if it has more links."""
    if recording.n_links <= n_links:
        return recording
    nodes = recording.nodes
    if nodes is not None:
        nodes = frozen(as_xy(evenly_spaced(as_complex(nodes), n_links)))
    return replace(recording, angles=frozen(resampled(recording.angles, n_links)), nodes=nodes)
