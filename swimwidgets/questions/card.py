"""How a question is displayed. Its HTML has no controls until question.js adds them.

So it can be read, and gives nothing away, where scripts are removed: on GitHub, or in a notebook
that JupyterLab does not trust.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from html import escape
from importlib.resources import files
from string import ascii_uppercase
from typing import Any, Literal

from .markdown import to_html, to_inline_html

MOST_OPTIONS = len(ascii_uppercase)
#: The start of a question's HTML, and of its Markdown. See nbval_plugin.py.
HTML_START, MARKDOWN_START = '<div class="swim-question"', "<!-- swim-question -->"

# Some cleaners of HTML keep only the attribute, and some only the style.
_HIDDEN = 'hidden style="display: none"'
_LETTERED = 'type="A" style="list-style-type: upper-alpha"'
_NO_SCRIPT = "To answer here, run this cell. A web page needs JavaScript."


@dataclass(frozen=True)
class Card:
    """All text is Markdown, but `name`. question.js chooses one of `replies` by `judging`."""

    kind: Literal["choice", "number", "python", "paper"]
    name: str
    text: str
    folds: Mapping[str, str] = field(default_factory=dict)
    options: Sequence[str] = ()
    unit: str = ""
    replies: Sequence[str] = ()
    judging: Mapping[str, Any] = field(default_factory=dict)

    @property
    def title(self) -> str:
        if self.kind == "choice":
            return "Predict"
        return f"{'On paper' if self.kind == 'paper' else 'Exercise'}: {self.name}"

    def as_text(self) -> str:
        """The question alone, as it is printed."""
        options = map("({}) {}".format, ascii_uppercase, self.options)
        unit = [f"Answer in {self.unit}:"] if self.unit else []
        return "\n\n".join([f"**{self.title}**", self.text, *options, *unit])

    def as_markdown(self) -> str:
        """For LaTeX, and for other readers that take no HTML."""
        return f"{MARKDOWN_START}\n\n{self.as_text()}"

    def as_html(self) -> str:
        data = {"name": self.name, "text": self.text, **self.judging}
        parts = [
            f'<p class="question-title"><b>{escape(self.title)}</b></p>',
            f'<div class="question-text">{to_html(self.text)}</div>',
            *self._entry(),
            *(
                f"<details><summary>{title}</summary>{to_html(text)}</details>"
                for title, text in self.folds.items()
            ),
        ]
        packed = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
        markup = (
            f'{HTML_START} data-kind="{self.kind}" data-question="{escape(packed)}">'
            f"{''.join(parts)}{script()}</div>"
        )
        # Builders that go by way of Markdown would end the HTML at a blank line.
        return markup.replace("\n\n", "\n&#10;")

    def _entry(self) -> list[str]:
        """What stands between the question and its folds."""
        if self.kind == "paper":
            return []
        if self.kind == "python":
            call = escape(f"sw.course.check({json.dumps(self.name, ensure_ascii=False)}, answer)")
            note = f"This exercise needs Python. In a notebook, run <code>{call}</code>."
            return [f'<p class="question-note">{note}</p>']
        options = "".join(f"<li>{to_inline_html(option)}</li>" for option in self.options)
        replies = "".join(f"<div>{to_html(reply)}</div>" for reply in self.replies)
        return [
            f'<ol class="question-options" {_LETTERED}>{options}</ol>'
            if options
            else f'<span class="question-unit" {_HIDDEN}>{to_inline_html(self.unit)}</span>',
            f'<p class="question-note">{_NO_SCRIPT}</p>',
            # They are in the page from the start, so that its host typesets their formulas.
            f'<details class="question-replies" {_HIDDEN}>{replies}</details>',
        ]


@cache
def script() -> str:
    """The element that starts each question before it in a page. More copies do no harm."""
    sources = (files(__package__) / f"question.{kind}" for kind in ("js", "css"))
    code, styles = (source.read_text("utf-8") for source in sources)
    lines = (line.strip() for line in code.splitlines())
    kept = "\n".join(line for line in lines if line and not line.startswith(("//", "/*", "*")))
    call = f"({kept.removeprefix('export default ')})({json.dumps(' '.join(styles.split()))});"
    return f'<script class="swim-script">{call}</script>'
