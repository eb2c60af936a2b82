"""Sends the browser the scenes next to a slider's handle, before the student asks for them.

An arrow key then changes the picture with no trip to the kernel. See render/canvas/ahead.js.
"""

from ..basics.one_thread import one_thread
from ..basics.progress import listening
from .slider import SliderBox
from .updating import Updating
from .worker import Job

_QUICK = 0.2  # seconds; a slower widget's guesses would cost more than they save


def sliders(widget: Updating) -> dict[str, SliderBox]:
    return {name: box for name, box in widget._inputs.items() if isinstance(box, SliderBox)}


def look_ahead(widget: Updating, slider: int, ticket: str, job: Job) -> None:
    """A real update makes `job` stale, which ends it at the solver's next report."""
    widget._worker.wait(for_all=True)
    if widget._outcome.seconds > _QUICK:
        return
    name, box = list(sliders(widget).items())[slider]
    here, stops = box.track.value, box.stops
    with listening(lambda _: job.check()), one_thread():
        for stop in (here + 1, here - 1):
            job.check()
            if 0 <= stop < len(stops):
                value = widget._controls[name]._read(stops[stop])
                payload = widget._attempt(widget._settings(**{name: value})).payload
                answer = {"ticket": ticket, "stop": stop, "plan": payload["plan"]}
                widget._view.send(answer, [payload["data"]])
