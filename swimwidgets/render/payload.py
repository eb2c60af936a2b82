"""What the browser receives: a plan as JSON with its arrays in one binary block, and the code."""

import json
import re
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np

from .mark_plans import Plan
from .style import STYLE

_SOURCES = files(__package__) / "canvas"


def pack(plan: Plan) -> dict[str, Any]:
    """``{"plan": JSON, "data": bytes}``. Each array becomes a pointer into the data."""
    data = bytearray()

    def store(value: Any) -> Any:
        if isinstance(value, np.generic):
            return value.item()
        array = value if value.dtype == np.uint8 else value.astype("<f4")
        pointer = {"offset": len(data), "shape": array.shape, "bytes": array.itemsize}
        data.extend(array.tobytes() + bytes(-array.nbytes % 4))
        return pointer

    text = json.dumps(plan, default=store, separators=(",", ":"), allow_nan=False)
    return {"plan": text, "data": bytes(data)}


@cache
def script(entry: str) -> str:
    """The module `entry` and all that it imports, joined into one plain ES module."""
    sources: dict[str, str] = {}
    imports = re.compile(r'^import \{[^}]*\} from "\./(.+)";\n', re.MULTILINE)

    def add(name: str) -> None:
        if name not in sources and name != "style.js":  # which is written below, from Python
            source = (_SOURCES / name).read_text(encoding="utf-8")
            for imported in imports.findall(source):
                add(imported)
            sources[name] = imports.sub("", source)

    add(entry)
    return "\n".join([f"const STYLE = {json.dumps(STYLE)};", *sources.values()])


@cache
def stylesheet(*names: str) -> str:
    return "\n".join((_SOURCES / name).read_text(encoding="utf-8") for name in names)
