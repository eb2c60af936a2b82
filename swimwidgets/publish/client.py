"""nbclient, with the changes that ipywidgets need."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbclient.output_widget import OutputWidget
from nbformat.v4 import new_output, output_from_msg

# Under nbval a final semicolon hides no value, so the one that `interact` returns must be stored.
_QUIET_INTERACT = re.compile(r"(?m)^[\w.]*interact(?:_manual)?\((?:.*\n[ \t)])*.*;\s*\Z")


class Client(NotebookClient):
    """Forgets closed widgets, and fails a cell whose error an `Output` widget has caught.

    nbval does not know `Output` widgets, and sees what they capture as outputs of the running cell.
    With `as_nbval`, a cell gets those outputs too, unless it has cleared them again.
    """

    def __init__(
        self, notebook: Any, folder: Path, arguments: Sequence[str], as_nbval: bool
    ) -> None:
        super().__init__(
            notebook,
            kernel_name="python3",
            timeout=None,
            record_timing=False,
            resources={"metadata": {"path": str(folder)}},
            extra_arguments=list(arguments),
            on_cell_executed=None if as_nbval else _show_help,
        )
        self.widget_registry = {"@jupyter-widgets/output": {"OutputModel": _Output}}
        self.as_nbval, self.cell_number = as_nbval, 0
        #: In this cell: each captured output, its widget, and the widget's record of it.
        self.captured: list[tuple[Any, OutputWidget, Any]] = []
        self.changed: set[OutputWidget] = set()

    async def async_execute_cell(self, cell: Any, cell_index: int, *more: Any, **named: Any) -> Any:
        self.cell_number, self.captured = cell_index + 1, []
        source = cell.source
        if self.as_nbval and _QUIET_INTERACT.search(source):
            cell.source = source.rstrip().removesuffix(";")
        await super().async_execute_cell(cell, cell_index, *more, **named)
        cell.source = source
        while self.changed and not self.as_nbval:
            OutputWidget.sync_state(self.changed.pop())
        may_fail = "raises-exception" in cell.metadata.get("tags", [])
        for output, widget, record in self.captured:
            if output.output_type == "error" and not may_fail:
                raise CellExecutionError.from_cell_and_msg(cell, output)
            if not (self.as_nbval and any(record is kept for kept in widget.outputs)):
                output.data = {}  # It is dropped later. nbclient finds outputs by their places.
        return cell

    def handle_comm_msg(self, outs: list[Any], msg: dict[str, Any], cell_index: int) -> None:
        if msg["msg_type"] == "comm_close":
            self.widget_state.pop(msg["content"]["comm_id"], None)
        else:
            super().handle_comm_msg(outs, msg, cell_index)


def _show_help(cell: Any, cell_index: int, execute_reply: dict[str, Any]) -> None:
    """The answer to `len?` is no output, but JupyterLab shows it as one."""
    pages = (each for each in execute_reply["content"].get("payload", []) if "data" in each)
    cell.outputs += [new_output("display_data", page["data"]) for page in pages]


class _Output(OutputWidget):
    def output(self, outs: list[Any], msg: dict[str, Any], *more: Any, **named: Any) -> None:
        super().output(outs, msg, *more, **named)
        outs.append(output_from_msg(msg))
        self.executor.captured.append((outs[-1], self, self.outputs[-1]))

    def sync_state(self) -> None:
        """Wait for the end of the cell. Sending now can make nbclient miss its reply for ever."""
        self.executor.changed.add(self)
