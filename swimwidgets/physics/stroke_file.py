"""The text of a stroke file or a path file (see docs/files.md). This knows fields, and no classes.

Every version that was ever written must stay readable: tests/fixtures holds one file of each.
"""

import json
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from ..basics import checks
from ..basics.checks import SwimError
from ..basics.disk import require_size

VERSION = 1
#: What a file may hold, and what opens it. A path need not close, so it is never read as a stroke.
_READERS = {"stroke": "PurcellLab or Stroke.load", "path": "SteeringLab"}
MAX_BYTES = 64_000_000
TIME_COLUMN = "time (time units)"

Fields = dict[str, Any]
T = TypeVar("T")


def encode(fields: Fields, holds: str = "stroke") -> bytes:
    """The file with these fields, and a line for each row of a table."""
    record = {"format": f"swimwidgets-{holds}", "version": VERSION, "unit": "rad"} | {
        name: (value + 0.0).tolist() if isinstance(value, np.ndarray) else value
        for name, value in fields.items()
    }
    lines = (
        f' "{name}": {json.dumps(value)}'.replace("], [", "],\n  [")
        for name, value in record.items()
    )
    content = ("{\n" + ",\n".join(lines) + "\n}\n").encode()
    require_size(f"This {holds}", len(content), MAX_BYTES)  # what is saved must load
    return content


def decode(content: bytes, name: str, build: Callable[[Fields], T], holds: str = "stroke") -> T:
    """What `build` makes of the fields in the file `name`. Any fault is blamed on that file."""
    try:
        record = json.loads(content)
    except (ValueError, RecursionError) as error:
        is_table = holds == "stroke" and content.strip() and b"{" not in content
        hint = " To read a table of angles, use read_recording." if is_table else ""
        raise SwimError(f"{name} is damaged, or is not JSON: {error}.{hint}") from None
    found, wanted = isinstance(record, dict) and record.get("format"), f"swimwidgets-{holds}"
    if found != wanted:
        reason = f'it lacks "format": "{wanted}"'
        for other, reader in _READERS.items():
            if found == f"swimwidgets-{other}":
                reason = f"it is a {other} file, for {reader}"
        raise SwimError(f"{name} is not a {holds} file: {reason}.")
    version = record.get("version")
    if type(version) is int and version > VERSION:
        raise SwimError(
            f"{name} is a {holds} file of version {version}, which is newer than this swimwidgets "
            f"can read ({VERSION}). Upgrade swimwidgets to open it."
        )
    try:
        checks.whole("version", record["version"], 1, VERSION)
        checks.one_of("unit", record["unit"], ["rad"])
        return build(record)
    except KeyError as error:
        raise SwimError(f"{name} is damaged: it has no {error}.") from None
    except SwimError as error:
        raise SwimError(f"{name} is damaged: {error}") from None


def angle_columns(n_joints: int) -> list[str]:
    return [f"phi_{joint} (rad)" for joint in range(1, n_joints + 1)]
