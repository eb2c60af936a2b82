"""Runs slow work off the kernel's thread. The latest request wins."""

import math
import threading
import time
from collections.abc import Callable
from contextlib import suppress


class Superseded(BaseException):
    """Unwinds work that nobody waits for any more. No ``except Exception`` may stop it."""


class Job:
    """One request. Its work calls `check` often, and sets `answered` at its first result."""

    def __init__(self, work: Callable[["Job"], None]) -> None:
        self.work, self.stale = work, False
        self.answered, self.finished = threading.Event(), threading.Event()

    def check(self) -> None:
        if self.stale:
            raise Superseded


class Worker:
    """At most one thread, which lives only while there is work.

    Where no thread can start, `submit` does the work itself before it returns.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._latest: Job | None = None
        self._thread: threading.Thread | None = None

    def submit(self, work: Callable[[Job], None]) -> Job:
        job = Job(work)
        with self._lock:
            if self._latest:
                self._latest.stale = True
            self._latest = job
            if self._thread is not None:
                return job
            try:
                self._thread = threading.Thread(target=self._run, name="swimwidgets", daemon=True)
                self._thread.start()
                return job
            except RuntimeError:  # there are no threads here, as in Pyodide
                self._thread = threading.current_thread()
        try:
            self._run()
        finally:
            self._thread = None  # even after an interrupt
        return job

    def cancel(self) -> bool:
        """Stop the work. True if that leaves a request unanswered."""
        with self._lock:
            if self._latest:
                self._latest.stale = True
            return bool(self._latest and not self._latest.answered.is_set())

    def unfinished(self) -> Job | None:
        """The latest request, while it is being worked on or waits for its turn."""
        job = self._latest
        return job if job and not (job.stale or job.finished.is_set()) else None

    def wait(self, for_all: bool = False, patience: float = math.inf) -> None:
        """Until the latest request has its first result, or all; or for `patience` seconds."""
        deadline = time.monotonic() + patience
        while threading.current_thread() is not self._thread and (job := self._latest):
            # In short waits, to follow a newer request and to let an interrupt through.
            done = (job.finished if for_all else job.answered).wait(0.05) and job is self._latest
            if done or time.monotonic() > deadline:
                return

    def _run(self) -> None:
        while True:
            with self._lock:
                job = self._latest
                if job is None or job.finished.is_set():
                    self._thread = None
                    return
            try:
                with suppress(Superseded):
                    job.check()
                    job.work(job)
            except Exception as error:  # from a user's observer: tell of it, and live on
                threading.excepthook(
                    threading.ExceptHookArgs((type(error), error, error.__traceback__, None))
                )
            finally:
                job.answered.set()
                job.finished.set()
