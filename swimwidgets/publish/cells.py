"""A cell that has run, as parts of the document. Its tags say what is folded or left out."""

import ast
import re
from collections.abc import Sequence
from typing import Any

from turbohtml import E

from .document import Fold, Part, select
from .markdown import code_block, from_markdown
from .outputs import QUESTION, SCENES, Outputs, kernel_note, printed

_DEFINITION = re.compile(r"\\(?:(?:re)?newcommand|def|let|DeclareMathOperator|require)\b")
_QUESTIONS = re.compile(r"\b(?:swimwidgets|sw)\b.*\bquestions\b")
_NEW_QUESTION = re.compile(r"\b(?:Exercise|Prediction|Derivation)\(")
_SETUP_MAGIC = re.compile(r"(?m)^%(?:matplotlib|config|load_ext|autoreload|pip)\b.*")


def settings_of(cell_or_notebook: Any) -> dict[str, Any]:
    """What its metadata holds under "swimwidgets"."""
    found = cell_or_notebook.metadata.get("swimwidgets")
    return found if isinstance(found, dict) else {}


def tags_of(cell: Any) -> set[str]:
    """In MyST's spelling. nbconvert's users write `remove_cell`."""
    tags = {str(tag).replace("_", "-") for tag in cell.metadata.get("tags") or []}
    if cell.metadata.get("jupyter", {}).get("source_hidden"):  # collapsed in JupyterLab
        tags.add("hide-input" if cell.cell_type == "code" else "hide-cell")
    return tags


def question_makers(cells: Sequence[Any]) -> list[Any]:
    """The cells whose code makes a question of ours, and so may hold its answer."""
    code = [cell for cell in cells if cell.cell_type == "code"]
    uses_ours = any(_QUESTIONS.search(cell.source) for cell in code)
    return [cell for cell in code if uses_ours and _NEW_QUESTION.search(cell.source)]


def parts_of(cell: Any, outputs: Outputs, is_first_code: bool, has_answers: bool) -> list[Part]:
    tags = tags_of(cell)
    is_code = cell.cell_type == "code"
    if "remove-cell" in tags or ("remove-input" in tags and not is_code):
        return _macros(cell.source) if cell.cell_type == "markdown" else []
    parts = _code(cell, outputs, is_first_code, has_answers) if is_code else _text(cell, outputs)
    if "solution" in tags:
        return _folded("Solution", parts)
    if "hide-cell" in tags:
        return _folded(str(settings_of(cell).get("summary", "More")), parts)
    return parts


def _macros(markdown: str) -> list[Part]:
    """Of a removed cell, only its definitions stay, since later formulas need them."""
    found = from_markdown(markdown).select(".math")
    kept = [formula for formula in found if _DEFINITION.search(formula.text)]
    return [E.div(E.div({"hidden": ""}, *kept))] if kept else []


def _text(cell: Any, outputs: Outputs) -> list[Part]:
    """As in nbconvert, a raw cell that names another format is not for this page."""
    kind = cell.metadata.get("raw_mimetype") or cell.metadata.get("format")
    if cell.cell_type == "markdown" or kind in ("text/markdown", "markdown"):
        return [outputs.markdown(cell.source, cell.get("attachments"))]
    if kind in ("text/html", "html"):
        return list(outputs.html(cell.source))
    is_front_matter = re.fullmatch(r"(?s)---\n.*\n---", cell.source.strip())
    return [] if kind or is_front_matter else list(printed(cell.source, "raw"))


def _code(cell: Any, outputs: Outputs, is_first: bool, has_answers: bool) -> list[Part]:
    tags = tags_of(cell)
    shown = [
        part
        for output in cell.outputs
        if not tags & {"remove-output", f"remove-{output.get('name')}"}
        for part in outputs.output(output)
    ]
    code = cell.source
    if has_answers or select(shown, QUESTION):
        code, _ = _split_imports(code)
    source = _source(code, tags, is_first and bool(select(shown, SCENES)))
    if lacking := settings_of(cell).get("needs_kernel"):
        source.append(kernel_note(str(lacking)))
    return source + (_folded("Output", shown) if "hide-output" in tags else shown)


def _source(code: str, tags: set[str], opens_with_a_widget: bool) -> list[Part]:
    """A cell's code. Imports are folded, and so is all that sets up the opening widget."""
    if "remove-input" in tags or not code.strip():
        return []
    if "hide-input" in tags:
        return [Fold("Code", [code_block(code)], "code")]
    setup, rest = _split_imports(code)
    if setup and opens_with_a_widget and not re.search(r"(?m)^(?:class|def) ", rest):
        setup, rest = code, ""
    folded: list[Part] = [Fold("Set-up code", [code_block(setup)], "setup")] if setup else []
    return [*folded, code_block(rest)] if rest.strip() else folded


def _split_imports(code: str) -> tuple[str, str]:
    """The imports and `%matplotlib` lines with which `code` begins, and the rest."""
    lines = code.split("\n")
    try:
        statements = ast.parse(_SETUP_MAGIC.sub("import _", code)).body
    except (SyntaxError, ValueError):
        return "", code
    end = 0
    for statement in statements:
        if not isinstance(statement, ast.Import | ast.ImportFrom):
            end = min(end, statement.lineno - 1)  # after a semicolon, it shares the imports' line
            break
        end = statement.end_lineno or end
    return "\n".join(lines[:end]), "\n".join(lines[end:])


def _folded(summary: str, parts: list[Part]) -> list[Part]:
    return [Fold(summary, parts)] if parts else []
