"""An IPython extension for a notebook's kernel during an export. It adds to outputs' metadata.

Under "swimwidgets", an output may get:

- "text" and "folds", which take its place. They come from the method `_folded_` of what is shown,
  which returns text to print, and pairs of a title and Markdown to fold under it; or None.
- "thumbnail", a PNG for the front page.
- "others", the ids of the ipywidgets in a box that its static HTML leaves out.
"""

import atexit
import base64
import gc
import json
import os
import zlib
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import ipywidgets

from ..labs.work_file import WorkFile
from ..widgets import SwimWidget, static

_VARIABLE = "SWIMWIDGETS_EXPORT"
ARGUMENTS = [f"--ext={__name__}"]


def environment(thumbnails: Sequence[str], stops: Mapping[str, Any], fresh: bool) -> dict[str, str]:
    """The variables for a kernel. Cells are known by their code.

    The first widget in the cells `thumbnails` gets a thumbnail. `stops` has the metadata "vary" of
    each cell. If `fresh`, the labs neither read nor write their files.
    """
    by_digest = {_digest(code): each for code, each in stops.items()}
    return {
        _VARIABLE: json.dumps([list(map(_digest, thumbnails)), by_digest, fresh]),
        "SWIMWIDGETS_STATIC": "1",
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",  # or figures might not be shown
        # Each kernel has one core.
        **dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"], "1"),
    }


def load_ipython_extension(shell: Any) -> None:
    thumbnails, stops, WorkFile.ignored = json.loads(os.environ.pop(_VARIABLE))
    static.omit_pictures()
    # The garbage collector need not search the imported modules, nor anything as the kernel ends.
    gc.freeze()
    atexit.register(gc.freeze)
    usual_format = shell.display_formatter.format
    running = ""

    def before_cell(cell: Any) -> None:
        nonlocal running
        running = _digest(cell.raw_cell)

    def extended_format(shown: Any, *arguments: Any, **options: Any) -> tuple[Any, Any]:
        if isinstance(shown, SwimWidget) and running in stops:
            named = {name: _evaluated(each, shell) for name, each in stops[running].items()}
            SwimWidget.vary(shown, **named)
        data, metadata = usual_format(shown, *arguments, **options)
        added: dict[str, Any] = {}
        if hasattr(type(shown), "_folded_") and (folded := shown._folded_()):
            added["text"], added["folds"] = folded
        elif data and isinstance(shown, ipywidgets.Box) and static.is_static(shown):
            leaves = list(_leaves(shown))
            added["others"] = [each.model_id for each in leaves if not isinstance(each, _STATIC)]
            if running in thumbnails and (png := _thumbnail(leaves)):
                added["thumbnail"] = base64.b64encode(png).decode()
                thumbnails.clear()
        return data, metadata | {"swimwidgets": added} if added else metadata

    shell.events.register("pre_run_cell", before_cell)
    shell.display_formatter.format = extended_format


_STATIC = SwimWidget | ipywidgets.HTML | ipywidgets.HTMLMath | ipywidgets.Label


def _leaves(widget: ipywidgets.Widget) -> Iterator[ipywidgets.Widget]:
    if isinstance(widget, ipywidgets.Box) and not isinstance(widget, SwimWidget):
        for child in widget.children:
            yield from _leaves(child)
    elif widget.comm is not None:
        yield widget


def _thumbnail(widgets: list[ipywidgets.Widget]) -> bytes | None:
    from .thumbnails import thumbnail  # only now, since it loads matplotlib

    scenes = (widget.scene for widget in widgets if isinstance(widget, SwimWidget))
    return next(filter(None, map(thumbnail, scenes)), None)


def _evaluated(stops: list[Any], shell: Any) -> Any:
    """In metadata, a value that JSON cannot hold is {"name": text, "code": an expression}."""
    if isinstance(stops[0], dict):
        return {stop["name"]: shell.ev(stop["code"]) for stop in stops}
    return stops


def _digest(code: str) -> str:
    return str(zlib.crc32(code.strip().encode(errors="replace")))
