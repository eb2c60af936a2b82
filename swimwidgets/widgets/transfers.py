"""Files between the browser and the kernel. See render/canvas/transfer.js."""

import threading
from functools import partial
from typing import Any
from weakref import WeakSet

import ipywidgets

from ..basics import checks
from ..basics.disk import require_size
from . import status
from .export import FOR_PRINT, FORMATS, export, offered
from .hooks import on_upload
from .snapshot import Snapshot
from .updater import Updater
from .variation import Stops, with_present_values
from .worker import Job, Worker

MAX_UPLOAD = 8_000_000  # Jupyter's server drops the connection at a message of 10 MiB


class Transfers:
    def __init__(self, updater: Updater) -> None:
        self._updater, self._turn = updater, threading.Lock()
        self._downloads: WeakSet[Worker] = WeakSet()
        uploads = updater.declared.hooks(on_upload)
        self._uploads = uploads[-1:]
        accept, pairs = uploads[-1][1].arguments if uploads else ("", False)
        updater.view.upload = {"accept": accept, "limit": MAX_UPLOAD, "multiple": pairs}
        updater.view.formats = offered(updater)

    def buttons(self) -> list[tuple[str, ipywidgets.Widget]]:
        """The one that opens the browser's file dialog, if any, with the name of its method."""
        return [
            (name, ipywidgets.Button(description=hook.label).add_class("swim-upload"))
            for name, hook in self._uploads
        ]

    def receive(self, name: str, size: int, content: bytes) -> None:
        require_size(name, size, MAX_UPLOAD)
        self._updater.declared.method(self._updater.widget, on_upload)(name, content)

    def send(self, request: dict[str, Any]) -> None:
        """Make the file that Download asks for, in the background, after any that came before."""
        updater, kind = self._updater, checks.one_of("The format", request["kind"], FORMATS)
        player = request.get("player", {}) | {"time": request["phase"]}
        snapshot = Snapshot.take(updater, with_stroke=kind == "json", **player)
        self._downloads.add(worker := Worker())
        worker.submit(partial(updater.guarded, self._send, request, snapshot, updater.stops or {}))

    def cancel(self) -> None:
        for worker in list(self._downloads):
            worker.cancel()

    def _send(
        self, request: dict[str, Any], snapshot: Snapshot, stops: dict[str, Stops], job: Job
    ) -> None:
        updater, kind = self._updater, request["kind"]
        with self._turn, status.during_job(updater.view, job, "Saving…"):
            job.check()
            updater.view.status = "Saving…"
            snapshot = snapshot.solved(refined=kind != "json")
            theme = None if kind in ("html", *FOR_PRINT) else request["theme"]
            stops = with_present_values(snapshot, stops) if kind == "html" else {}
            content = export(snapshot, kind, theme, stops)
        name = f"{type(updater.widget).__name__}.{kind}"
        updater.view.send({"ticket": request["ticket"], "name": name}, [content])
