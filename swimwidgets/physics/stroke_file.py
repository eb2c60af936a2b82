"""The text of a stroke file, which docs/files.md describes. This knows fields, and no classes.

Every version that was ever written must stay readable: tests/fixtures holds one file of each.
"""

import json
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from ..basics import checks
from ..basics.checks import SwimError
from ..basics.disk import require_size

FORMAT, VERSION = "swimwidgets-stroke", 1
MAX_BYTES = 64_000_000
TIME_COLUMN = "time (time units)"

Fields = dict[str, Any]
T = TypeVar("T")


def encode(fields: Fields) -> bytes:
    """The file for a stroke's kind, period and tables, with a line for each row of a table."""
    record = {"format": FORMAT, "version": VERSION, "unit": "rad"} | {
        name: (value + 0.0).tolist() if isinstance(value, np.ndarray) else value
        for name, value in fields.items()
    }
    lines = (
        f' "{name}": {json.dumps(value)}'.replace("], [", "],\n  [")
        for name, value in record.items()
    )
    content = ("{\n" + ",\n".join(lines) + "\n}\n").encode()
    require_size("This stroke", len(content), MAX_BYTES)  # what is saved must load
    return content


def decode(content: bytes, name: str, build: Callable[[Fields], T]) -> T:
    """What `build` makes of the fields in the file `name`. Any fault is blamed on that file."""
    try:
        record = json.loads(content)
    except (ValueError, RecursionError) as error:
        is_table = content.strip() and b"{" not in content
        hint = " To read a table of angles, use read_recording." if is_table else ""
        raise SwimError(f"{name} is damaged, or is not JSON: {error}.{hint}") from None
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise SwimError(f'{name} is not a stroke file: it lacks "format": "{FORMAT}".')
    version = record.get("version")
    if type(version) is int and version > VERSION:
        raise SwimError(
            f"{name} is a stroke file of version {version}, which is newer than this swimwidgets "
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
