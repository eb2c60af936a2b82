"""Writes the files of a site through the templates."""

import re
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass
from importlib.resources import files
from itertools import groupby
from typing import Any

import jinja2

from ..render import page
from ..render.layout import lay_out
from ..render.payload import pack
from ..scenes import Scene
from .document import Fold, Frame, Part, cleaned, has_tex
from .formulas import COMPONENTS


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
    "sections": lambda articles: groupby(articles, lambda article: article.section),
    "source": lambda name: (files(__package__) / "templates" / name).read_text("utf-8"),
}
