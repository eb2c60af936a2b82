"""A filmed swimmer beside the optimum."""

from functools import lru_cache
from typing import Any

import ipywidgets

from ...analysis.beat import Beat
from ...analysis.comparison import Comparison, compare
from ...analysis.recording import Recording, synthetic_recording
from ...basics import checks
from ...basics.checks import SwimError
from ...files.reader import parse_recording
from ...physics.drag import ResistiveForce
from ...scenes.scene import Scene
from ...widgets.base import SwimWidget
from ...widgets.controls import Changed, Choice, Control, upload_button
from ...widgets.slider import Slider
from ...widgets.updating import Settings
from .scene import recording_scene


class _Upload(Control):
    def _check(self, name: str, value: Any) -> Recording:
        recording = checks.instance(
            name, synthetic_recording() if value is None else value, Recording
        )
        checks.whole(f"The n_links of {recording.name}", recording.n_links, 3, 10**6)
        return recording

    def _build(self, changed: Changed) -> ipywidgets.Widget:
        return upload_button("Upload a recording")

    def _show(self, widget: ipywidgets.Widget, value: Any) -> None:
        """The caption names the file."""

    def _describe(self, value: Any) -> str:
        return repr(value.name)


class RecordingExplorer(SwimWidget):
    """A recording, its mean beat, and that beat's efficiency beside the optimum's.

    `result` has `recording`, `beat`, `motion` and `optimum`. Reading it waits for the optimum.

    Parameters
    ----------
    recording : Recording, optional
        From `read_recording`, or uploaded (at most 8 MB). The default is synthetic.
    drag_ratio : float
        c_n / c_t, from 0.5 to 100. Crawling on a gel takes the large values.
    most_links : int
        A body with more links is resampled to this many, from 3 to 51.
    start_percent, end_percent : int
        The part of the recording that is averaged.
    unit : None, "rad" or "deg"
        Of the angles in an upload whose header does not say.
    playing : bool
    """

    _has_stroke = True
    _accepts = ".csv,.tsv,.txt,.dat,.npy"
    slow = True
    recording = _Upload(synthetic_recording())
    drag_ratio = Slider(2.0, 0.5, 100.0, log=True, label="drag cₙ/cₜ")
    most_links = Slider(25, 3, 51, label="links, at most")
    start_percent = Slider(0, 0, 99, label="from (%)")
    end_percent = Slider(100, 1, 100, label="to (%)")
    unit = Choice(
        None, {"as in the file": None, "radians": "rad", "degrees": "deg"}, label="angles"
    )

    def __init__(self, *values: Any, **named: Any) -> None:
        self._file: tuple[str, bytes] | None = None  # the name and content of the last upload
        super().__init__(*values, **named)
        # The way out of "it names no unit" is to pick one, which tries the same file again.
        self.observe(lambda _: self._file and self._guarded(self._upload, *self._file), "unit")

    def solve(self, settings: Settings) -> Comparison:
        if settings.start_percent >= settings.end_percent:
            raise SwimError('"from" must come before "to".')
        part = settings.start_percent, settings.end_percent
        recording, beat = _beat(settings.recording, settings.most_links, *part)
        return compare(recording, beat, ResistiveForce(settings.drag_ratio))

    def draw(self, settings: Settings, result: Comparison) -> Scene:
        return recording_scene(result)

    def _stroke(self) -> object:
        return self.result and self.result.beat

    def _upload(self, name: str, content: bytes) -> None:
        self._file = name, content
        recording = parse_recording(name, content, unit=self.unit)
        # Only a file that can be shown replaces what is there.
        _beat(type(self).recording.validate(self, recording), self.most_links, 0, 100)
        with self._together():
            self.recording, self.start_percent, self.end_percent = recording, 0, 100


@lru_cache(maxsize=4)
def _beat(recording: Recording, most_links: int, start: int, end: int) -> tuple[Recording, Beat]:
    recording, (first, last) = recording._with_at_most(most_links), recording.times[[0, -1]]
    # Measured from each end, so that 0 % and 100 % are those frames exactly.
    window = first + (last - first) * start / 100, last - (last - first) * (100 - end) / 100
    return recording, recording.stroke(window)
