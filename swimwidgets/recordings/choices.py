"""What only the user can decide about a file: which animal, which points, which unit."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..basics.checks import SwimError

GIVE_BOTH = 'Give the tables of x and of y together: read_recording(("x.txt", "y.txt")).'
_LISTED = 30


class Undecided(SwimError):
    """The file can be read, once an option is given or changed."""


class HalfOfAPair(SwimError):
    """The file holds one coordinate, and the other is needed."""


@dataclass
class Menus:
    """A file's choices so far. `points` are in order along the body; `midline` form a chain."""

    animals: tuple[str, ...] = ()
    points: tuple[str, ...] = ()
    midline: tuple[str, ...] = ()
    has_positions: bool | None = None  # None until the animal is chosen
    are_separate: bool = False  # whether the `animals` are tables that need not be alike


class Chooser:
    """Picks an animal, and lists the options in `menus`. "Sheet2/7" picks a sheet, then an id."""

    def __init__(self, animal: str | None, menus: Menus) -> None:
        self.wanted, self.menus, self._answered = animal, menus, ""

    def __call__(self, labels: Iterable[str], what: str = "animals") -> str:
        options = list(labels)
        outer = [o for o in options if (self.wanted or "").startswith(f"{o}/")]
        chosen = find(self.wanted or "", options) if self.wanted is not None else None
        if len(options) == 1 and chosen is None:
            return options[0]
        if len(options) > 1:
            self.menus.animals += tuple(self._answered + option for option in options)
            self.menus.are_separate |= what in ("files", "sheets", "recordings")
        if chosen is None and not outer:
            problem = "" if self.wanted is None else f"It has no {self.wanted!r}. "
            raise Undecided(
                f"{problem}It holds {len(options)} {what}: {listed(options)}. "
                f"Choose one, such as animal={self._answered + options[0][:60]!r}."
            )
        label = outer[0] if chosen is None else options[chosen]
        self.wanted = (self.wanted or "")[len(label) + 1 :] if chosen is None else None
        self._answered += f"{label}/"
        return label


def find(wanted: str, options: Sequence[str]) -> int | None:
    """Its index. Case counts only if it has to, and 1 will do for 1.0."""
    for plain in (str, lambda text: text.strip().lower().removesuffix(".0")):
        if plain(wanted) in (names := list(map(plain, options))):
            return names.index(plain(wanted))
    return None


def listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - _LISTED:,} more" if len(names) > _LISTED else ""
    return ", ".join(repr(name[:40]) for name in names[:_LISTED]) + more
