"""All that a site shows of one notebook."""

import base64
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from turbohtml import E, Element, Text

from . import outline
from .cells import parts_of, question_makers, settings_of, tags_of
from .document import Part, plain_text, select, trees, unfolded
from .links import Links
from .outputs import SCENES, Outputs

_WIDGET_STATE = "application/vnd.jupyter.widget-state+json"
_NEEDS_A_KERNEL = 'p.kernel, [data-kind="python"] .question-note'
_OUT_OF_SIGHT = {"solution", "hide-cell", "hide-output", "remove-cell", "remove-output"}


@dataclass(frozen=True)
class Kernels:
    """The addresses at which a notebook runs with nothing to install. Either may be empty."""

    binder: str
    live: str


@dataclass(frozen=True)
class Article:
    name: str  # of its page's file
    title: str
    heading: Element | None  # the title as the author wrote it
    has_title: bool  # or else it is named after its file
    summary: str
    section: str
    language: str
    parts: list[Part]
    contents: list[outline.Entry]
    scenes: list[str]  # the data of each player, as JSON
    picture: str  # an address, like `download`
    download: str
    kernels: Kernels


def thumbnail_cells(notebook: Any) -> list[Any]:
    """The cells from which the front page may take a picture, in order of preference."""
    in_sight = [cell for cell in notebook.cells if not tags_of(cell) & _OUT_OF_SIGHT]
    return sorted(in_sight, key=lambda cell: "thumbnail" not in tags_of(cell))


def article_of(
    notebook: Any,
    path: Path,
    name: str,
    kernels: Kernels,
    links: Links,
    warn: Callable[[str], None],
) -> Article:
    """The article of `notebook`, which was read from `path` and has run."""
    models = notebook.metadata.get("widgets", {}).get(_WIDGET_STATE, {}).get("state", {})
    outputs, settings = Outputs(links, models, warn), settings_of(notebook)
    cells = notebook.cells
    code = (c for c in cells if c.cell_type == "code" and "remove-cell" not in tags_of(c))
    first_code = next(code, None)
    makers = question_makers(cells)
    shown = {id(c): parts_of(c, outputs, c is first_code, c in makers) for c in cells}
    parts = [part for cell in cells for part in shown[id(cell)]]
    prose = [part for cell in cells if cell.cell_type == "markdown" for part in shown[id(cell)]]
    scenes = [script.text for script in select(parts, SCENES)]
    for tree in trees(parts):
        tree.remove("script")  # the players' data and code, which go at the end of the page
    for note in select(parts, _NEEDS_A_KERNEL) if kernels.live else []:
        note.extend([Text(" "), E.a({"href": kernels.live}, "Run it in your browser.")])
    outline.add_anchors(parts)
    heading, named = outline.take_title(parts), notebook.metadata.get("title")
    pictures = (_picture(cell, shown[id(cell)], links) for cell in thumbnail_cells(notebook))
    return Article(
        name=name,
        title=plain_text(heading) if heading else str(named or path.stem),
        heading=heading,
        has_title=bool(heading or named),
        summary=str(settings.get("summary") or outline.first_sentence(prose)),
        section=str(settings.get("section") or ""),
        language=str(settings.get("language") or "en"),
        parts=parts,
        contents=outline.contents(parts),
        scenes=scenes,
        picture=next(filter(None, pictures), ""),
        download=links.copy(path),
        kernels=kernels,
    )


def _picture(cell: Any, parts: list[Part], links: Links) -> str:
    """The address of the thumbnail of the cell's widget, or else of its first image."""
    for output in cell.get("outputs", []):
        if png := output.get("metadata", {}).get("swimwidgets", {}).get("thumbnail"):
            return links.file(base64.b64decode(png), "image/png")
    # An image from the web is often a badge, and would make the front page need a network.
    images = unfolded(parts, 'img[src^="data:"], img[src^="files/"]')
    return links.as_file(str(images[0].attr("src"))) if images else ""
