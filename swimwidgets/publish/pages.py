"""Writes the files of a site through the templates."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from importlib.resources import files
from itertools import groupby
from pathlib import Path
from typing import Any

import jinja2

from ..questions.card import script
from ..render import page
from ..render.layout import lay_out
from ..render.payload import pack
from ..scenes import Scene
from .article import Article
from .document import Fold, Frame, Part, cleaned, has_tex
from .mathjax import COMPONENTS

FRONT_PAGE = "index.html"


@dataclass(frozen=True)
class Cover:
    """A course's own front page. `about` and `credit` are HTML, and are not cleaned."""

    title: str
    lead: str
    scene: Scene
    about: str
    credit: str

    def player_data(self) -> str:
        return page.embed([pack(lay_out(self.scene))])


def site_pages(
    by_path: Mapping[Path, Article], title: str | None, cover: Cover | None, package: str
) -> dict[str, bytes]:
    """A notebook named `index` is the author's own introduction, on the front page."""
    articles, untitled = by_path.values(), _folder_name(by_path)
    index = next((article for article in articles if article.name == FRONT_PAGE), None)
    listed = [article for article in articles if article is not index]
    if index:
        title = title or (index.title if index.has_title else untitled)
    title = title or (cover.title if cover else untitled)
    front = render("front", title=title, index=index, cover=cover, articles=listed, wheel=package)
    pages, row = {FRONT_PAGE: front}, [None, *listed, None]
    for before, article, after in zip(row, listed, row[2:], strict=False):
        neighbours = [pair for pair in [("Previous", before), ("Next", after)] if pair[1]]
        values = {"article": article, "neighbours": neighbours, "wheel": package}
        pages[article.name] = render("article", site=title, **values)
    return pages


def _folder_name(paths: Iterable[Path]) -> str:
    folders = {Path(os.path.abspath(path)).parent.name for path in paths}
    name = folders.pop().replace("_", " ").replace("-", " ").strip() if len(folders) == 1 else ""
    return name[:1].upper() + name[1:] or "Notebooks"


def render(template: str, **values: Any) -> bytes:
    return _templates.get_template(f"{template}.jinja").render(values).encode(errors="replace")


def has_formulas(parts: Sequence[Part | None]) -> bool:
    """Whether MathJax might find a formula in these parts, or in a fold or a frame among them."""
    for part in filter(None, parts):
        if isinstance(part, Fold):
            found = has_formulas(part.parts)
        else:
            tree = deepcopy(part.content if isinstance(part, Frame) else part)
            found = bool(_DELIMITER.search(tree.remove("code, pre, script, style").text))
        if found:
            return True
    return False


_DELIMITER = re.compile(r"\$|\\[(\[]|\\(?:begin|ref|eqref)\b")
_templates = jinja2.Environment(
    loader=jinja2.PackageLoader(__package__),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
)
_templates.filters["cleaned"] = lambda tree: cleaned(tree).inner_html
_templates.tests |= {
    "tex": has_tex,
    "fold": lambda part: isinstance(part, Fold),
    "frame": lambda part: isinstance(part, Frame),
    "web_address": lambda address: bool(re.match(r"https?:|[^:]*(?:[/?#]|$)|data:", address, re.I)),
}
_templates.globals |= {
    "has_formulas": has_formulas,
    "mathjax_components": COMPONENTS,
    "players": page,
    "question_script": script,
    "sections": lambda articles: groupby(articles, lambda article: article.section),
    "source": lambda name: (files(__package__) / "templates" / name).read_text("utf-8"),
}
