"""Sphinx's settings. From the top folder: python -m sphinx -W docs dist/manual"""

import re
import sys
from pathlib import Path

from numpydoc.xref import DEFAULT_LINKS
from sphinx.application import Sphinx

DOCS = Path(__file__).parent
sys.path[:0] = [str(DOCS.parent), str(DOCS)]
sys.dont_write_bytecode = True

import swimwidgets as sw  # noqa: E402

project = "swimwidgets"
release = sw.__version__
extensions = [
    "myst_parser",
    "numpydoc",
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "public_api",
]

myst_heading_anchors = 4  # so that links to headings work as they do on GitHub
default_role = "py:obj"  # `Motion` in a docstring becomes a link
add_module_names = False
autodoc_typehints = "none"  # the docstrings give shapes and units, which annotations cannot
autosummary_generate = False
numpydoc_show_class_members = False
numpydoc_xref_param_type = True  # links the names of our classes, and no other word
numpydoc_xref_ignore = "all"
numpydoc_xref_aliases = {word: word for word in DEFAULT_LINKS} | {
    name: f":class:`~{module.__name__}.{name}`"
    for module in (sw, sw.scenes, sw.widgets, sw.questions)
    for name in module.__all__
    if name[0].isupper()
}
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"swimwidgets {release}"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_copy_source = False
html_show_copyright = False


def front_page(app: Sphinx, name: str, source: list[str]) -> None:
    """The README, with its links made relative to docs/. Its table of pages orders the contents."""
    if name != "index":
        return
    readme = DOCS.parent / "README.md"
    app.env.note_dependency(str(readme))
    text = readme.read_text("utf-8")
    pages = re.findall(r"^\| \[(.+?)\]\(docs/([\w-]+)\.md\)", text, flags=re.MULTILINE)
    text = re.sub(r"\]\((?!#|\w+:)", "](../", text).replace("](../docs/", "](")
    unlisted = {page.stem for page in DOCS.glob("*.md")} - {"index", *(page for _, page in pages)}
    manual = contents("Manual", [f"{title} <{page}>" for title, page in pages] + sorted(unlisted))
    modules = ["swimwidgets", "scenes", "widgets", "questions", "course"]
    source[0] = text + manual + contents("API reference", [f"reference/{m}" for m in modules])


def trim_examples(app: Sphinx, name: str, source: list[str]) -> None:
    """Drop the blank line that doctest needs at the end of each example."""
    source[0] = re.sub(r"(```pycon\n.*?)\n+```", r"\1\n```", source[0], flags=re.DOTALL)


def contents(caption: str, entries: list[str]) -> str:
    return "\n".join(["", "```{toctree}", ":hidden:", f":caption: {caption}", *entries, "```", ""])


def setup(app: Sphinx) -> None:
    app.connect("source-read", front_page)
    app.connect("source-read", trim_examples)
