"""A widget as the bytes of a file."""

import html
import shutil
from collections.abc import Mapping
from contextlib import suppress

from ..basics.checks import SwimError
from ..physics.stroke import Stroke, to_json
from ..render import page
from ..render.layout import lay_out
from .hooks import saves_stroke
from .snapshot import Snapshot
from .updater import Updater
from .variation import Stops, Vary, checked_stops, chosen_stops, player_data

FORMATS = ["png", "svg", "pdf", "gif", "mp4", "html", "json"]
FOR_PRINT = ("svg", "pdf")  # which have the theme "print" by default


def offered(updater: Updater) -> list[str]:
    """The formats that can be made of this widget, on this machine."""
    lacking = {"mp4": not shutil.which("ffmpeg"), "json": not updater.declared.hooks(saves_stroke)}
    return [kind for kind in FORMATS if not lacking.get(kind)]


def export(
    snapshot: Snapshot,
    kind: str,
    theme: str | None,
    stops: Mapping[str, Stops],
    title: str | None = None,
    dpi: float | None = None,
) -> bytes:
    """The file of a snapshot that is solved. See `SwimWidget.save`."""
    outcome = snapshot.outcome
    if not stops:
        outcome.require_picture()
    if kind == "html":
        heading = f"<h1>{html.escape(str(title))}</h1>" if title else ""
        body = heading + page.PLAYER + player_data(snapshot, stops)
        theme = "light" if theme == "print" else theme
        return page.page(str(title or outcome.scene.caption), body, theme)
    if kind == "json":
        if not isinstance(stroke := snapshot.stroke, Stroke | bytes):
            raise SwimError(f"There is no stroke to save as JSON. {outcome.message}".strip())
        return stroke if isinstance(stroke, bytes) else to_json(stroke)
    from ..render import files, film

    plan = lay_out(outcome.scene)
    if title:
        plan["caption"] = f"{title}. {plan['caption']}"
    if kind in ("gif", "mp4"):
        return (film.gif if kind == "gif" else film.mp4)(plan, theme or "light", dpi)
    theme = theme or ("print" if kind in FOR_PRINT else "light")
    return files.picture(plan, kind, snapshot.player["time"], theme, dpi)


def stops_to_save(snapshot: Snapshot, vary: Vary | None) -> dict[str, Stops]:
    """Those that `save` is given, or else those of an earlier call of `vary`."""
    if vary is None:
        return chosen_stops(snapshot) or {}
    form = snapshot.updater.form
    try:
        return checked_stops(form, vary)
    except SwimError as refusal:
        # Released versions read any collection as a list of values, and so a mapping as its keys.
        with suppress(SwimError, AttributeError):
            keys = {name: list(v) if isinstance(v, Mapping) else v for name, v in vary.items()}
            return checked_stops(form, keys)
        raise refusal
