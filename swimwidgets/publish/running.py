"""Running notebooks, each in a kernel of its own."""

import asyncio
import atexit
import json
import os
import re
import sys
import threading
import warnings
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Any

import nbformat
import zmq
from nbclient.exceptions import CellExecutionError, DeadKernelError

from ..basics.checks import SwimError
from ..basics.disk import read_file
from .client import Client

MAX_BYTES = 500_000_000

_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_FONT_CACHE = "Matplotlib is building the font cache; this may take a moment.\n"


@dataclass(frozen=True)
class Job:
    """A notebook that was read from `path`. Its kernel gets these variables and arguments too."""

    path: Path
    notebook: Any
    environment: dict[str, str] = field(default_factory=dict)
    arguments: Sequence[str] = ()
    as_nbval: bool = False  # see `Client`


def read(path: Path) -> Any:
    """The notebook at `path`, in any version of the format and any Unicode encoding."""
    content = read_file(path, MAX_BYTES)
    try:
        with warnings.catch_warnings(action="ignore"):  # about cell ids, which it repairs
            notebook = nbformat.reads(content.decode(json.detect_encoding(content)), as_version=4)
        for cell in notebook.cells:
            cell.source = "".join(cell.source)
        language = notebook.metadata.get("kernelspec", {}).get("language", "python")
    except Exception as error:  # nbformat meets a damaged file with errors of every kind
        cause = str(error) or "it is damaged."
        raise SwimError(f"Cannot read {path} as a notebook: {cause}") from error
    if not str(language).lower().startswith("python") and _has_code(notebook):
        raise SwimError(f"{path} is a notebook in {language}. Only Python notebooks can be run.")
    return notebook


def run_all(jobs: Sequence[Job], at_once: int = 1) -> Generator[Job, None, None]:
    """Each job as it finishes, with fresh outputs in its notebook.

    A failure, or closing this iterator, kills every kernel. They all run on other threads, since on
    the main thread nbclient would take over Ctrl+C.
    """
    stop = threading.Event()
    pool = ThreadPoolExecutor(at_once)
    try:
        futures = {pool.submit(_run, job, stop): job for job in jobs}
        for future in as_completed(futures):
            if future.result():
                yield futures[future]
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)


def _run(job: Job, stop: threading.Event) -> bool:
    """Whether the notebook ran. It does not if another has failed."""
    if stop.is_set():
        return False
    sys.stdout.write(f"Running {job.path}\n")  # in one piece, since threads share the terminal
    sys.stdout.flush()
    if not _has_code(job.notebook):
        return True
    try:
        # pyzmq needs this kind of loop, which is not the default on Windows.
        with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
            runner.run(_execute(job, stop))
    except Exception:
        if stop.is_set():
            return False
        stop.set()
        raise
    for cell in job.notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = list(_lasting(cell.outputs))
    return True


async def _execute(job: Job, stop: threading.Event) -> None:
    client = Client(job.notebook, job.path.parent, job.arguments, job.as_nbval)
    manager = client.create_kernel_manager()
    if manager.has_trait("transport_encryption") and zmq.has("curve"):
        manager.transport_encryption = "auto"  # or a recent kernel warns that it has none
    quiet = {"PYDEVD_DISABLE_FILE_VALIDATION": "1"}  # or an old kernel warns about its debugger
    running = asyncio.ensure_future(client.async_execute(env=quiet | os.environ | job.environment))
    while not running.done():
        await asyncio.wait([running], timeout=0.2)
        if stop.is_set() and manager.has_kernel and manager.provisioner:
            await manager.provisioner.kill()
    atexit.unregister(client._cleanup_kernel)  # nbclient leaves it if a kernel dies as it starts
    try:
        await running
    except CellExecutionError as error:
        raise SwimError(
            f"A cell of {job.path} failed with {error.ename}: {error.evalue}\n"
            f"It is cell {client.cell_number}. If that is intended, tag the cell raises-exception."
            f"\n\n{_COLOUR.sub('', error.traceback)}"
        ) from error
    except DeadKernelError as error:
        raise SwimError(
            f"The kernel died while it ran {job.path}. Did it run out of memory?"
        ) from error
    except RuntimeError as error:
        raise SwimError(f"The kernel for {job.path} did not start: {error}") from error


def _has_code(notebook: Any) -> bool:
    return any(cell.cell_type == "code" and cell.source.strip() for cell in notebook.cells)


def _lasting(outputs: list[Any]) -> Iterator[Any]:
    """With neighbouring pieces of a stream joined, and without what only this run has.

    That is matplotlib's first start, and progress lines that were wiped.
    """
    shown = (output for output in outputs if output.get("data") != {})
    for stream, group in groupby(shown, lambda output: output.get("name")):
        if stream is None:
            yield from group
        elif text := "".join(output.text for output in group).replace(_FONT_CACHE, ""):
            yield nbformat.v4.new_output("stream", name=stream, text=text)
