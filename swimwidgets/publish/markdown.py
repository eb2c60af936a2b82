"""Markdown as JupyterLab reads it, as a tree."""

import html
import re
import secrets
from contextlib import suppress
from typing import Any

import mistune
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound
from turbohtml import E, Element, Text
from turbohtml.clean import Linkify, linkify_node

from ..basics import formulas
from .document import TAGS, parse

#: JupyterLab leaves these out of Markdown, and the page does too.
EMBEDDED = ("embed", "iframe", "math", "object", "svg")
_HIDDEN = ("link", "meta", "script", "style")
_KNOWN = {*TAGS, *EMBEDDED, *_HIDDEN, "body", "button", "form", "head", "html", "label"}
# While Markdown is parsed, each formula is a numbered mark that no author will have written.
_SECRET = secrets.token_hex(8)
_MARK = re.compile(rf"@@{_SECRET}(\d+)@@")
_PUNCTUATED = re.compile(rf"(\(?){_MARK.pattern}([).,:;!?]*)")  # which no line break may part
_BARE_ADDRESSES = Linkify(  # but not every name with a dot, such as notes.py
    callbacks=[lambda link: link if link.text.startswith("www.") or "@" in link.text else None],
    skip_tags=["code", "pre", "span"],  # a span may be a formula
    parse_email=True,
)
_TABLE = (
    r"^ {0,3}(?P<head_row>[^\n|]*\|.*)\n {0,3}(?P<rule_row>[|:-][ \t|:-]*)$\n?"
    r"(?P<body_rows>(?:(?![ \t]*(?:$|>|#+ |```|~~~|[-*+] |1[.)] |[-*_]{3,}\s*$|</?div)).+\n?)*)"
)


def from_markdown(text: str) -> Element:
    """Each formula is left as TeX, in an element of the class "math"."""
    text = text.replace("\r\n", "\n")
    found: list[str] = []
    marked, position = "", 0
    for start, end in formulas.find(text):
        marked += f"{text[position:start]}@@{_SECRET}{len(found)}@@"
        found.append(text[start:end])
        position = end
    tree = parse(str(_to_html(marked + text[position:]))).remove(",".join(_HIDDEN))
    _restore(tree, found)
    linkify_node(tree, _BARE_ADDRESSES)
    colour_code(tree)
    return tree


def colour_code(tree: Element) -> None:
    """Highlight the blocks of code that a converter of Markdown has written."""
    for pre in tree.select("pre"):
        if code := pre.select_one("code:only-child"):
            language = (code.attr("class") or "").removeprefix("language-")
            pre.replace_with(*code_block(pre.text, language).children)


def code_block(code: str, language: str = "python") -> Element:
    colored = html.escape(code)
    with suppress(ClassNotFound):
        colored = highlight(code, get_lexer_by_name(language), HtmlFormatter(nowrap=True))
    return parse(f'<pre class="source" tabindex="0">{colored}</pre>')


def _restore(tree: Element, found: list[str]) -> None:
    """Put the formulas in the place of their marks. In code and in attributes they are text."""

    def as_written(text: str) -> str:
        return _MARK.sub(lambda mark: found[int(mark[1])], text)

    for element in [tree, *tree.select("*")]:
        element.attrs.update({name: as_written(element.attr(name) or "") for name in element.attrs})
        is_quoted = element.closest("blockquote") is not None
        for node in element.children:
            if isinstance(node, Text) and element.closest("pre, code"):
                node.data = as_written(node.data)
            elif isinstance(node, Text):
                text, *rest = _PUNCTUATED.split(node.data)
                nodes: list[Element | Text] = [Text(text)]
                while rest:
                    before, number, after, text, *rest = rest
                    formula = formulas.tex(found[int(number)], is_quoted)
                    nodes += E.span({"class": "math"}, before + formula + after), Text(text)
                node.replace_with(*nodes)


class _Renderer(mistune.HTMLRenderer):
    """A word in angle brackets that is no element of HTML, such as <name>, stays text."""

    def inline_html(self, markup: str) -> str:
        tag = re.match(r"\s*</?([\w-]+)", markup)
        return html.escape(markup) if tag and tag[1].lower() not in _KNOWN else markup

    def block_html(self, markup: str) -> str:
        return markup if self.inline_html(markup) == markup else f"<p>{html.escape(markup)}</p>"

    def text(self, text: str) -> str:
        return super().text(text.replace(" %", "\N{NO-BREAK SPACE}%"))


def _table(parser: Any, found: re.Match[str], state: Any) -> int | None:
    """As on GitHub, a row may be short or long, and may lack its outer bars. mistune's may not."""

    def cells(line: str) -> list[str]:
        split = re.split(r"(?<!\\)\|", re.sub(r"^\||(?<!\\)\|$", "", line.strip()))
        return [cell.strip().replace("\\|", "|") for cell in split]

    def row(line: str, kind: str) -> dict[str, Any]:
        texts, head = cells(line) + [""] * len(aligns), kind == "table_head"
        children = [
            {"type": "table_cell", "text": text, "attrs": {"align": align, "head": head}}
            for text, align in zip(texts, aligns, strict=False)
        ]
        return {"type": kind, "children": children}

    names = {"-": None, ":-": "left", "-:": "right", ":-:": "center"}
    rules = [re.sub("-+", "-", cell) for cell in cells(found["rule_row"])]
    if len(rules) != len(cells(found["head_row"])) or not set(rules) <= set(names):
        return None
    aligns = [names[rule] for rule in rules]
    rows = [row(line, "table_row") for line in found["body_rows"].splitlines()]
    children = [row(found["head_row"], "table_head"), {"type": "table_body", "children": rows}]
    state.append_token({"type": "table", "children": children})
    return found.end()


_to_html = mistune.create_markdown(
    renderer=_Renderer(escape=False, allow_harmful_protocols=True),  # the cleaner checks addresses
    plugins=[
        *("strikethrough", "table", "task_lists", "url"),
        *(f"mistune.plugins.table.table_in_{place}" for place in ("list", "quote")),
    ],
)
_to_html.block.register("table", _TABLE, _table)
