"""An author's Markdown as HTML for any host. HTML in it stays text."""

import html
import re

import mistune

from ..basics import formulas

# While Markdown is parsed, each formula is its number between two characters of private use.
_MARK = re.compile("\ue000(\\d+)\ue001")
_MARK_OR_TAG = re.compile(f"<code.*?</code>|<[^>]*>|{_MARK.pattern}([).,:;!?]*)", re.DOTALL)
_to_html = mistune.create_markdown(escape=True, plugins=["strikethrough", "table", "url"])


def to_html(text: str) -> str:
    """Formulas get the delimiters that MathJax reads on every host. Sphinx's does not read $."""
    text = text.replace("\ue000", "")
    sources: list[str] = []
    marked, position = "", 0
    for start, end in formulas.find(text):
        marked += f"{text[position:start]}\ue000{len(sources)}\ue001"
        sources.append(text[start:end])
        position = end

    def restored(found: re.Match[str]) -> str:
        if found[1] is None:  # in code and in attributes, a formula is text
            return _MARK.sub(lambda mark: html.escape(sources[int(mark[1])]), found[0])
        tex = formulas.tex(sources[int(found[1])], is_quoted=False)
        tex = re.sub(r"(?s)^\$\$(.*)\$\$$", r"\\[\1\\]", tex)
        tex = re.sub(r"(?s)^\$(.*)\$$", r"\\(\1\\)", tex)
        return f'<span class="math">{html.escape(tex)}{found[2]}</span>'

    markup = _MARK_OR_TAG.sub(restored, str(_to_html(marked + text[position:])).strip())
    # No-break spaces keep a number with its per cent sign.
    return re.sub(r"(?<=\d) %(?![^<]*</code>)", "\N{NO-BREAK SPACE}%", markup)


def to_inline_html(text: str) -> str:
    """For an option or a unit, in which a start such as "1." or ">" makes no list or quotation."""
    markup = to_html("\ue002" + " ".join(text.split()))
    return markup.removeprefix("<p>\ue002").removesuffix("</p>")
