"""Sends the browser the scenes next to a slider's handle, before the student asks for them.

An arrow key then changes the picture with no trip to the kernel. See render/canvas/ahead.js.
"""

from functools import partial

from ..basics import runtime
from ..basics.one_thread import one_thread
from ..basics.progress import listening
from .updater import Updater
from .worker import Job, Worker

_QUICK = 0.2  # seconds; a slower widget's guesses would cost more than they save
_QUICK_IN_BROWSER = 0.05  # where a key that is pressed meanwhile must wait for them


class LookAhead:
    def __init__(self, updater: Updater) -> None:
        self._updater, self._worker = updater, Worker()
        updater.before_update.append(self.cancel)

    def request(self, slider: int, ticket: str) -> None:
        """The slider with this index has the focus. The answers carry `ticket`."""
        if self._updater.declared.looks_ahead:
            self._worker.submit(partial(self._send_neighbours, slider, ticket))

    def cancel(self) -> None:
        """End the work, at the solver's next report."""
        self._worker.cancel()

    def _send_neighbours(self, slider: int, ticket: str, job: Job) -> None:
        updater, form = self._updater, self._updater.form
        if runtime.IN_BROWSER and updater.widget.slow:
            return
        limit = _QUICK_IN_BROWSER if runtime.IN_BROWSER else _QUICK
        if updater.outcome(complete=True).seconds > limit:
            return
        name, box = list(form.sliders.items())[slider]
        here, stops = box.track.value, box.stops
        with listening(lambda _: job.check()), one_thread():
            for stop in (here + 1, here - 1):
                job.check()
                if 0 <= stop < len(stops):
                    settings = form.settings(**{name: form.controls[name].read_input(stops[stop])})
                    payload = updater.stages.attempt(settings).payload
                    answer = {"ticket": ticket, "stop": stop, "plan": payload["plan"]}
                    updater.view.send(answer, [payload["data"]])
