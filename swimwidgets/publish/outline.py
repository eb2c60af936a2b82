"""A document's title, anchors, table of contents and first sentence."""

import re
from collections.abc import Sequence
from copy import deepcopy
from itertools import count, takewhile
from typing import NamedTuple

from turbohtml import E, Element

from ..basics import formulas
from .document import Part, plain_text, select, unfolded

_HEADINGS = "h1, h2, h3, h4, h5, h6"
_LONGEST_SUMMARY = 180
_MOST_ENTRIES = 24


class Entry(NamedTuple):
    depth: int
    anchor: str
    words: Element  # with no link and no anchor, so that they can stand inside a link


def add_anchors(parts: Sequence[Part]) -> None:
    """Give each heading Jupyter's anchor, and the lower-case one of GitHub and MyST too."""
    taken = {"", "swim-run", *(element.attr("id") for element in select(parts, "[id]"))}
    for heading in select(parts, _HEADINGS):
        base = heading.text.replace(" ", "-")
        names = (f"{base}-{number}" if number else base for number in count())
        anchor = heading.attr("id") or next(name for name in names if name not in taken)
        heading.attrs["id"] = anchor
        taken.add(anchor)
        alias = re.sub(r"[^\w-]", "", anchor.lower())
        if alias not in taken:
            heading.insert(0, E.span({"id": alias}))
            taken.add(alias)


def take_title(parts: Sequence[Part]) -> Element | None:
    """Remove the title, and return a part that holds it as an <h1>.

    It is the first <h1>, unless a section with text comes before that. Otherwise it is the largest
    of the headings with which the document opens.
    """
    blocks = [each for each in unfolded(parts, f"{_HEADINGS}, p, li") if each.text.strip()]
    opening = takewhile(lambda block: block.matches(_HEADINGS), blocks)
    title = min(opening, key=lambda heading: heading.tag, default=None)
    in_section = False
    for block in blocks:
        if block.tag == "h1":
            title = block
        if block.tag == "h1" or (in_section and not block.matches(_HEADINGS)):
            break
        in_section |= block.tag in ("h2", "h3")
    if title is None:
        return None
    title.tag = "h1"
    title.add_class("typeset")
    return E.div(title.extract())


def contents(parts: Sequence[Part]) -> list[Entry]:
    """The headings of the top level, and of the next one too while the list stays short."""
    headings = [heading for heading in unfolded(parts, _HEADINGS) if heading.text.strip()]
    top = min((int(heading.tag[1]) for heading in headings), default=0)
    entries = []
    for heading in headings:
        words = deepcopy(heading).remove("img").strip_tags("a, center, div, [id]")
        entries.append(Entry(int(heading.tag[1]) - top, heading.attr("id") or "", words))
    deepest = 1 if sum(entry.depth <= 1 for entry in entries) <= _MOST_ENTRIES else 0
    return [entry for entry in entries if entry.depth <= deepest]


def first_sentence(parts: Sequence[Part]) -> str:
    """Of the first paragraph that is more than a name or a formula. A long one is cut short."""
    sized = [(len(deepcopy(p).remove(".math").text.split()), p) for p in unfolded(parts, "p")]
    words, paragraph = max(sized, key=lambda pair: min(pair[0], 3), default=(0, E.p()))
    text = plain_text(paragraph) if words else ""
    sentence = re.match(r".{30,}?[.!?](?= [^a-z]|$)", text)
    text = sentence[0] if sentence else text
    if len(text) > _LONGEST_SUMMARY:
        end = text.rfind(" ", 0, _LONGEST_SUMMARY) % _LONGEST_SUMMARY
        return text[: next((a for a, b in formulas.find(text) if a < end < b), end)] + "…"
    return text
