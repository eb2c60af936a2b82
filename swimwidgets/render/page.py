"""Scenes as HTML that needs no kernel and no network: a whole page, or a part of anyone's.

A player is a place, an element with its data, and the script. The first place in a page takes the
first data, and so on. One copy of the script starts them all, and more copies do no harm.
"""

import base64
import html
import json
import zlib
from collections.abc import Sequence
from functools import cache
from typing import Any

from .payload import script, stylesheet

MAX_BYTES = 50_000_000
MAX_SCENES = 500
_PLACE = '<div class="swimwidgets swim-place">{}</div>'
#: The place of a player that has no picture to stand in for it.
PLAYER = _PLACE.format("The picture is loading. It needs JavaScript.")
_DATA = '<script type="application/json" class="swim-scenes">{}</script>'
_SCRIPT = '<script type="module" class="swim-script">{}</script>'

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{title}</title>
<style>{style}</style>
</head>
<body class="swim-page"{theme}>
{body}
{script}
</body>
</html>
"""  # noqa: E501


def embed(
    payloads: Sequence[dict[str, Any]],
    controls: Sequence[dict[str, Any]] = (),
    playing: bool = True,
    **state: Any,
) -> str:
    """The data of one player: a scene for each setting of the controls, the last varying fastest.

    A control is {"kind": "slider", "menu" or "checkbox", "label": str, "names": one str for each
    stop, "start": the index to begin at}. The names of a checkbox are "on" and "off". It may have
    "inEffect": by the index of a scene, what to show there in place of the stop's name. The
    `state` that the player opens in may have a `time` in periods, a `speed` and a `tab`.
    """
    packed = (zlib.compress(p["plan"].encode() + b"\0" + p["data"]) for p in payloads)
    scenes = [base64.b64encode(scene).decode() for scene in packed]
    data = json.dumps({"scenes": scenes, "controls": list(controls), "playing": playing} | state)
    # With no "<" in it, no text can end the script element or open a comment.
    return _DATA.format(data.replace("<", "\\u003c"))


def place(png: bytes, alt: str) -> str:
    """The place of a player, with a picture that shows until the script runs, if it ever does."""
    source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    alt = html.escape(" ".join(alt.split()))
    # Without this class, Quarto stretches a slide's only picture, and removes the place round it.
    image = f'<img alt="{alt}" class="nostretch" style="max-width: 100%" src="{source}">'
    return _PLACE.format(image)


def row(parts: Sequence[str]) -> str:
    """Pieces of markup side by side, as far as there is room. On paper there is too little."""
    cells = "".join(f'<div style="flex: 1 1 300px; min-width: 0">{part}</div>' for part in parts)
    style = "@media screen { .swim-row { display: flex; flex-wrap: wrap; gap: 12px } }"
    return f'<style>{style}</style><div class="swim-row">{cells}</div>'


def standalone(markup: str) -> str:
    """The HTML of one output: `markup`, which has places and their data, and the script."""
    # A line that starts with a div is raw HTML to the builders that go by way of Markdown.
    return f'<div class="swim-output">{markup}{_script()}</div>'


def page(title: str, body: str, theme: str | None = None, style: str = "") -> bytes:
    """A whole page round the markup `body`. With no `theme` it follows the reader's."""
    return _PAGE.format(
        title=html.escape(title),
        style=stylesheet("page.css") + style,
        theme=f' data-jp-theme-light="{str(theme == "light").lower()}"' if theme else "",
        body=body,
        script=_script(),
    ).encode(errors="replace")


@cache
def _script() -> str:
    styles = json.dumps(stylesheet("player.css", "static.css", "print.css"))
    code = f"const SHADOW_CSS = {styles};\n{script('page.js')}"
    # In Markdown, a blank line would end the raw HTML.
    return _SCRIPT.format("\n".join(line for line in code.splitlines() if line.strip()))
