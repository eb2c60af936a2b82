"""The input of `read_recording`, kept so that it can be read with other options."""

import os
import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..basics import checks
from ..basics.checks import Array, SwimError
from ..basics.disk import as_path, read_file, require_size
from .choices import Chooser
from .formats import arrays, pairs, recognise
from .trace import MAX_BYTES, MAX_POSITIONS, Trace

_WANTED = "a path, an open file, an array, a DataFrame or a pair (x, y)"


@dataclass(frozen=True, eq=False)
class Source:
    """`parts` has a file's content, an array or a trace; or one part for each of x, y and z."""

    name: str
    parts: tuple[Any, ...]

    @classmethod
    def of(cls, given: Any) -> "Source":
        if isinstance(given, str) and re.match(r"https?://", given):
            raise SwimError("read_recording opens no web address. Download the file first.")
        if isinstance(given, str | os.PathLike):
            return cls(as_path(given).name, (read_file(given, MAX_BYTES),))
        if hasattr(given, "to_csv") and hasattr(given, "columns"):
            return cls("DataFrame", (_as_csv(given),))
        if hasattr(given, "read"):
            name = os.path.basename(str(getattr(given, "name", "file")))
            return cls(name, (_content(given, name),))
        if isinstance(given, tuple | list) and len(given) in (2, 3) and all(map(_is_half, given)):
            return cls.paired([cls.of(half) for half in given])
        return cls("array", (_copied(given),))

    @classmethod
    def paired(cls, halves: list["Source"]) -> "Source":
        """In the order x, y, z: by their names if those tell, or else as they are given."""
        axes = [re.sub(r"\.\w+$", "", half.name).lower()[-1:] for half in halves]
        if sorted(axes) == list("xyz"[: len(axes)]):
            halves = [halves[axes.index(axis)] for axis in sorted(axes)]
        return cls(halves[0].name, tuple(half.parts[0] for half in halves))

    def trace(self, choose: Chooser) -> Trace:
        first, *others = self.parts
        if others:
            return pairs.read(self.parts)
        if isinstance(first, bytes):
            return recognise.read_content(first, choose)
        return replace(first, notes=[]) if isinstance(first, Trace) else arrays.read(first)


def _is_half(item: Any) -> bool:
    is_a_file = isinstance(item, str | os.PathLike) or hasattr(item, "read")
    return is_a_file or getattr(item, "ndim", 0) == 2


def _content(file: Any, name: str) -> bytes:
    """The rest of an open file; or all of it, if it stands at its end."""
    try:
        if not (content := file.read(MAX_BYTES + 1)):
            file.seek(0)
            content = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise SwimError(f'Cannot read {name}: {error}. Open it with the mode "rb".') from None
    require_size(name, len(content), MAX_BYTES)
    return content.encode(errors="replace") if isinstance(content, str) else bytes(content)


def _as_csv(frame: Any) -> bytes:
    """The CSV that a DataFrame would write. pandas is never imported."""
    checks.whole("The number of cells in the DataFrame", frame.size, 0, MAX_POSITIONS)
    frame = frame.copy()
    if frame.index.dtype.kind in "mM":
        frame.index = _seconds(frame.index).rename("time (s)")
    for name in frame.select_dtypes(["timedelta", "datetime", "datetimetz"]):
        frame[name] = _seconds(frame.set_index(name).index)
    if frame.columns.nlevels > 1:
        if frame.columns.names[-1] == "coords":  # DeepLabCut's
            frame.index.name = None
        else:
            frame.columns = ["_".join(map(str, levels)).strip("_") for levels in frame.columns]
    return str(frame.to_csv()).encode(errors="replace")


def _seconds(index: Any) -> Any:
    return (index - index.min() if index.dtype.kind == "M" else index).total_seconds()


def _copied(given: Any) -> Array:
    if isinstance(given, np.ndarray):
        checks.whole("The size of the array", given.size, 0, 3 * MAX_POSITIONS)
    array = checks.as_array("source", given, f"{_WANTED}, whose rows have one length").copy()
    if not array.ndim:
        raise checks.refuse("source", given, _WANTED)
    return array
