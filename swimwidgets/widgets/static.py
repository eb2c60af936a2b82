"""With SWIMWIDGETS_STATIC=1, a widget is displayed as HTML that needs no kernel and no network.

Each display is one output, which also has a PNG for the builders that take no HTML.
"""

import base64
import html
import io
import os
from collections.abc import Iterator
from typing import Any

import ipywidgets
import numpy as np
from IPython import get_ipython

from ..render import page
from ..render.layout import lay_out
from .snapshot import Snapshot
from .updater import Updater
from .variation import chosen_stops, default_stops, player_data

Bundle = tuple[dict[str, Any], dict[str, Any]]  # the data of an output, and its metadata

_with_pictures = True


def omit_pictures() -> None:
    """Draw no PNG from now on. It takes longer than most widgets' scenes, and HTML needs none."""
    global _with_pictures
    _with_pictures = False


def is_static(box: ipywidgets.Widget) -> bool:
    """Whether this is a widget of ours, or a box that holds one, in a build of static pages."""
    return _is_asked_for() and any(_updaters_in(box))


def install() -> None:
    """Have the kernel ask us for the output of every box. A box does not ask its children."""
    if _is_asked_for() and (shell := get_ipython()):
        shell.display_formatter.mimebundle_formatter.for_type(ipywidgets.Box, _format)


def bundle(box: ipywidgets.Widget) -> Bundle:
    """The output for a widget, or for a box of them. A crash at any stop raises `SwimError`."""
    players = {id(updater.widget): _Player(updater) for updater in _updaters_in(box)}
    data = {"text/html": page.standalone(_markup(box, players)), "text/plain": repr(box)}
    if not _with_pictures:
        return data, {}
    picture = _stacked([player.picture for player in players.values()])
    data["image/png"] = base64.b64encode(picture).decode()
    return data, {"image/png": {"alt": " ".join(player.alt for player in players.values())}}


class _Player:
    """One widget's markup, and the picture that stands for it where no script runs."""

    def __init__(self, updater: Updater) -> None:
        snapshot = Snapshot.take(updater).solved()
        snapshot.outcome.require_no_crash()
        scene, stops = snapshot.outcome.scene, chosen_stops(snapshot)
        data = player_data(snapshot, default_stops(updater) if stops is None else stops)
        words = [scene.caption, scene.description or scene.note]
        self.alt = ". ".join(filter(None, words)) or type(updater.widget).__name__
        self.picture, self.markup = b"", page.PLAYER + data
        if _with_pictures:
            from ..render.files import preview

            self.picture = preview(lay_out(scene), snapshot.player["time"])
            self.markup = page.place(self.picture, self.alt) + data


def _is_asked_for() -> bool:
    return os.environ.get("SWIMWIDGETS_STATIC", "").lower() not in ("", "0", "false")


def _updaters_in(widget: ipywidgets.Widget) -> Iterator[Updater]:
    if updater := Updater.find(widget):
        yield updater
    else:
        for child in getattr(widget, "children", ()):
            yield from _updaters_in(child)


def _format(box: ipywidgets.Box) -> Bundle | dict[str, Any] | None:
    if not is_static(box):
        return box._repr_mimebundle_() if hasattr(box, "_repr_mimebundle_") else None
    try:
        return bundle(box)
    except Exception as error:
        # IPython shows the error of a formatter, but would go on as if the cell had succeeded.
        if running := get_ipython().displayhook.exec_result:
            running.error_in_exec = error
        raise


def _markup(widget: ipywidgets.Widget, players: dict[int, _Player]) -> str:
    """A box's players and text, in its rows and columns. Other controls would be dead."""
    if id(widget) in players:
        return players[id(widget)].markup
    if widget.layout.display == "none":
        return ""
    if isinstance(widget, ipywidgets.HTML | ipywidgets.HTMLMath):
        has_formulas = isinstance(widget, ipywidgets.HTMLMath)
        return f'<div class="{"" if has_formulas else "mathjax_ignore"}">{widget.value}</div>'
    if isinstance(widget, ipywidgets.Label):
        return f"<p>{html.escape(widget.value)}</p>"
    parts = [_markup(child, players) for child in getattr(widget, "children", ())]
    if isinstance(widget, ipywidgets.Tab | ipywidgets.Accordion):
        titles = (html.escape(widget.get_title(index) or "") for index in range(len(parts)))
        return "".join(f"<p><b>{t}</b></p>{part}" for t, part in zip(titles, parts, strict=True))
    if len(parts) < 2 or isinstance(widget, ipywidgets.VBox):
        return "".join(parts)
    return page.row([part for part in parts if part])


def _stacked(pictures: list[bytes]) -> bytes:
    """PNGs of one width as a single PNG, the first at the top."""
    if len(pictures) == 1:
        return pictures[0]
    from PIL import Image

    rows = [np.asarray(Image.open(io.BytesIO(png)).convert("RGB")) for png in pictures]
    buffer = io.BytesIO()
    Image.fromarray(np.vstack(rows)).save(buffer, "png")
    return buffer.getvalue()
