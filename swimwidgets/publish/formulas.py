"""Where formulas start and end in Markdown, and the files of MathJax, which typesets them."""

import re
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path

_CODE = re.compile(
    r"^[ \t]*(?P<fence>`{3,}|~{3,})[^`\n]*\n(?s:.*?)^[ \t]*(?P=fence)[`~]*[ \t]*$"
    r"|(?<![\\`])(?P<ticks>`++)[^\n]*?[^`\n](?P=ticks)(?!`)",
    re.MULTILINE,
)
_OPENING = re.compile(r"(?P<dollar>\\\\?\$)|\$\$?|\\\\[(\[]|\\begin(?P<name>\{[a-zA-Z]*\*?\})")
_INSIDE = re.compile(r"\$\$?|\\\\[)\]]|\\end\{[a-zA-Z]*\*?\}|\\[{}$\\]|[{}]|\n\s*\n|\Z")
_CLOSING = {"$": "$", "$$": "$$", "\\\\(": "\\\\)", "\\\\[": "\\\\]"}

#: The parts of MathJax that a page loads, in order. A bundle would be slower, since it has a menu.
COMPONENTS = (
    *("startup", "core", "input/tex-full", "output/svg", "output/svg/fonts/tex"),
    *("a11y/assistive-mml", "ui/safe"),
)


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


def mathjax_files() -> dict[str, Path]:
    """What a site needs of MathJax, by its name on the site."""
    release = Path(str(files("mathjax")), "static", "mathjax")
    scripts = release / "es5"
    found = [scripts / f"{name}.js" for name in COMPONENTS]
    found += sorted(scripts.glob("input/tex/extensions/*.js"))  # for \require
    return {f"mathjax/{path.relative_to(scripts).as_posix()}": path for path in found} | {
        "mathjax/LICENSE": release / "LICENSE"
    }
