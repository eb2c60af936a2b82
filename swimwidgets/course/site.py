"""The course as linked web pages that read offline."""

import html
import re
from pathlib import Path
from typing import Any

import mistune
import ziamath
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from ..basics.disk import replace_file
from ..render.page import page
from .exercises import Verdict, solution
from .judging import EXERCISES
from .lessons import lessons, make_folder, run

_PLAYER, _EXERCISE = "text/vnd.swimwidgets.player", "text/vnd.swimwidgets.exercise"
_STYLE = """
.swim-page { max-width: 1040px; font-size: 17px; line-height: 1.55; }
.swim-page :is(p, li) { max-width: 48em; }
.swim-page h2 { margin-top: 1.6em; }
.swim-page a { color: light-dark(#0072b2, #56b4e9); }
.swim-page nav { display: flex; gap: 2em; justify-content: space-between; margin: 1em 0; }
.swim-page pre { margin: 0.6em 0; padding: 0.7em 1em; overflow-x: auto; font: 14px/1.4 monospace; }
.swim-page .source { border-radius: 6px; background: light-dark(#f4f6f8, #1c1f24); }
.swim-page table { border-collapse: collapse; }
.swim-page :is(th, td) { padding: 0.25em 1em; border-bottom: 1px solid #8884; text-align: left; }
.swim-page .formula { max-width: 48em; margin: 1em 0; overflow-x: auto; text-align: center; }
.swim-page svg { fill: currentColor; }
.swim-page summary { cursor: pointer; }
"""


def export(folder: Path) -> None:
    """Run every lesson, and write it and an index into `folder`."""
    make_folder(folder)
    paths, titles = lessons(), []
    for index, path in enumerate(paths):
        print(f"Running {path.name}", flush=True)
        cells = run(path, f"import {__name__} as _site; _site.prepare_kernel()").cells
        titles.append(cells[0].source.splitlines()[0].lstrip("# "))
        links = [(paths[index - 1].stem, "← Previous")] * (index > 0) + [("index", "Contents")]
        links += [(later.stem, "Next →") for later in paths[index + 1 : index + 2]]
        nav = "<nav>" + "".join(f'<a href="{to}.html">{text}</a>' for to, text in links) + "</nav>"
        _write(
            folder / f"{path.stem}.html",
            titles[-1],
            f"{nav}<main>{_Pages().lesson(cells)}</main>{nav}",
        )
    items = (
        f'<li><a href="{path.stem}.html">{html.escape(title)}</a></li>'
        for path, title in zip(paths, titles, strict=True)
    )
    title = "How microswimmers swim"
    _write(folder / "index.html", title, f"<main><h1>{title}</h1><ul>{''.join(items)}</ul></main>")


def prepare_kernel() -> None:
    """Make this kernel show each widget as a player that needs none, and mark the exercises."""
    from IPython import get_ipython
    from IPython.display import display

    from ..widgets.base import SwimWidget
    from ..widgets.export import embedded

    formats = get_ipython().display_formatter
    formats.ipython_display_formatter.for_type(
        SwimWidget, lambda widget: display({_PLAYER: embedded(widget, {})}, raw=True)
    )
    formats.mimebundle_formatter.for_type(Verdict, lambda verdict: {_EXERCISE: verdict.name})


def _write(path: Path, title: str, body: str) -> None:
    light, dark = (
        HtmlFormatter(style=name, nobackground=True).get_token_style_defs(".source")
        for name in ("default", "github-dark")
    )
    style = f"{_STYLE}{''.join(light)}@media (prefers-color-scheme: dark) {{{''.join(dark)}}}"
    replace_file(path, page(title, body, style=style))


class _Pages(mistune.HTMLRenderer):
    """Markdown to HTML, with each formula as an outline drawing that needs no font or script."""

    def __init__(self) -> None:
        super().__init__()
        self.glyphs: dict[str, str] = {}
        self.markdown = mistune.create_markdown(renderer=self, plugins=["math", "table"])

    def lesson(self, cells: list[Any]) -> str:
        parts = []
        for cell in cells:
            if cell.cell_type == "markdown":
                parts.append(str(self.markdown(cell.source)))
            else:
                parts += [self.block_code(cell.source), *map(self._output, cell.outputs)]
        glyphs = "".join(self.glyphs.values())
        return f'<svg width="0" height="0" aria-hidden="true">{glyphs}</svg>' + "\n".join(parts)

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return super().link(text, re.sub(r"\.ipynb$", ".html", url), title)

    def block_code(self, code: str, info: str | None = None) -> str:
        colored = highlight(code, PythonLexer(), HtmlFormatter(nowrap=True))
        return f'<pre class="source">{colored}</pre>'

    def inline_math(self, tex: str) -> str:
        return self._formula(tex, inline=True)

    def block_math(self, tex: str) -> str:
        return f'<div class="formula">{self._formula(tex, inline=False)}</div>'

    def _formula(self, tex: str, inline: bool) -> str:
        # ziamath sets an integral too tight, and a minus sign after a comma too loose.
        spaced = re.sub(r"\\(?:[oi]?int|sum)\b(?!_)", r"\\,\g<0>\\,", tex).replace(", -", ", {-}")
        svg = ziamath.Latex(spaced, inline=inline, size=19).svg()
        # A page holds each glyph once, however many formulas use it.
        symbol = re.compile(r'<symbol id="([^"]+)".*?</symbol>', re.DOTALL)
        self.glyphs |= {match[1]: match[0] for match in symbol.finditer(svg)}
        _, top, _, height = map(float, svg.split('viewBox="')[1].split('"')[0].split())
        extra = f'role="math" aria-label="{html.escape(tex)}"'
        extra += f' style="vertical-align: {-top - height:.1f}px"'
        svg = symbol.sub("", svg).replace('"black"', '"currentColor"')
        return svg.replace('xmlns="http://www.w3.org/2000/svg"', extra, 1)

    def _output(self, output: Any) -> str:
        data = output.get("data", {})
        if _PLAYER in data:
            return str(data[_PLAYER])
        if _EXERCISE in data:
            name = data[_EXERCISE]
            helps = {"Hint": EXERCISES[name].hint, "Solution": solution(name).text}
            return "".join(
                f"<details><summary>{kind}</summary>{self.markdown(text)}</details>"
                for kind, text in helps.items()
            )
        if "text/markdown" in data:
            return str(self.markdown(data["text/markdown"]))
        text = output.get("text") or data.get("text/plain")
        return f"<pre>{html.escape(text)}</pre>" if text else ""
