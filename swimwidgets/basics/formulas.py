"""Where formulas start and end in Markdown."""

import re
from collections.abc import Iterator

_CODE = re.compile(
    r"^[ \t]*(?P<fence>`{3,}|~{3,})[^`\n]*\n(?s:.*?)^[ \t]*(?P=fence)[`~]*[ \t]*$"
    r"|(?<![\\`])(?P<ticks>`++)[^\n]*?[^`\n](?P=ticks)(?!`)",
    re.MULTILINE,
)
_OPENING = re.compile(r"(?P<dollar>\\\\?\$)|\$\$?|\\\\[(\[]|\\begin(?P<name>\{[a-zA-Z]*\*?\})")
_INSIDE = re.compile(r"\$\$?|\\\\[)\]]|\\end\{[a-zA-Z]*\*?\}|\\[{}$\\]|[{}]|\n\s*\n|\Z")
_CLOSING = {"$": "$", "$$": "$$", "\\\\(": "\\\\)", "\\\\[": "\\\\]"}


def find(markdown: str) -> Iterator[tuple[int, int]]:
    """The start and the end of each formula with its delimiters, and of each escaped dollar sign.

    The rules are JupyterLab's. No formula starts or ends in code, or goes past a blank line. It
    ends at the first closing delimiter outside braces, or failing that, at the last inside them.
    """
    text = _CODE.sub(lambda code: re.sub(r"\S", "x", code[0]), markdown)
    position = 0
    while opening := _OPENING.search(text, position):
        end = position = opening.end()
        if not opening["dollar"]:
            closing = _CLOSING.get(opening[0]) or rf"\end{opening['name']}"
            end, position = _end(text, position, closing)
        if end:
            yield opening.start(), end


def _end(text: str, start: int, closing: str) -> tuple[int, int]:
    """Where a formula ends, or 0 if it does not; and where to look for the next."""
    depth = end = 0
    for token in _INSIDE.finditer(text, start):
        if token[0] == closing:
            end = token.end()
        if (token[0] == closing and depth == 0) or not token[0].strip():
            break
        depth = max(0, depth + (token[0] == "{") - (token[0] == "}"))
    return end, end or token.end()


def tex(source: str, is_quoted: bool) -> str:
    """What `find` found, without what belongs to Markdown. `is_quoted` is for a block quote."""
    if source.lstrip("\\") == "$":
        return "$"  # alone in its element, so MathJax pairs it with no other
    if source.startswith("\\\\"):  # in Markdown, \( and \[ have a second backslash
        source = source[1:-2] + source[-1]
    return re.sub(r"\n[ >]*>", "\n", source) if is_quoted else source
