"""A chain with springs and magnets, in a field that swings."""

from functools import lru_cache
from typing import Any

import numpy as np
import traitlets

from ...basics import checks
from ...basics.checks import Array
from ...optimal.drive import BestDrive, best_waveform
from ...physics.drives import MagneticDrive
from ...physics.elastic.motion import simulate_elastic
from ...physics.motion import Motion
from ...physics.swimmer import Swimmer
from ...scenes.panels import FRAMES
from ...scenes.scene import Scene
from ...widgets.controls import Choice, Control, button
from ...widgets.slider import Slider
from ...widgets.updating import Settings
from ..sweep import Setup, SweepingWidget
from .scene import magnetic_scene

_STRENGTH = 40.0  # of the field at its largest, for moments of 1
_SLOWEST, _QUICKEST = 0.02, 20.0
_MAGNETISED = {
    "the front link": "front",
    "the front third": "third",
    "the front half": "half",
    "all links": "all",
}


class _Waveform(Control):
    def _check(self, name: str, value: Any) -> str:
        return checks.one_of(name, value, ["sinusoid", "best"])


class MagneticLab(SweepingWidget):
    """A swimmer that a field steers, its speed against frequency, and the best waveform.

    `result` is the `simulate_elastic`. Reading it waits. A magnetised link has a moment of 1, and
    the field's largest strength is 40.

    Parameters
    ----------
    frequency : float
        One over the period, from 0.02 to 20.
    swing_degrees : float
        How far the field tilts to either side, from 1 to 80.
    stiffness : float
        Of each joint, from 1 to 1000.
    magnetised : "front", "third", "half" or "all"
        The links, counted from the front.
    n_links : int
        From 2 to 21.
    waveform : "sinusoid" or "best"
        The button sets "best": `best_waveform` then chooses the frequency and the swing too, until
        one of those is set again.
    playing : bool
    """

    _looks_ahead = True
    frequency = Slider(1.0, _SLOWEST, _QUICKEST, log=True, label="frequency")
    swing_degrees = Slider(45.0, 1.0, 80.0, step=1, label="swing (°)")
    stiffness = Slider(10.0, 1.0, 1000.0, log=True, label="stiffness")
    magnetised = Choice("third", _MAGNETISED, label="magnets on")
    n_links = Slider(6, 2, 21, label="links N")
    waveform = _Waveform("sinusoid")
    _swept, _sweep = "frequency", np.geomspace(_SLOWEST, _QUICKEST, 19)

    @button("Best waveform")
    def _best(self) -> None:
        self.waveform = "best"

    @traitlets.observe("frequency", "swing_degrees")
    def _field_was_set(self, _: object) -> None:
        if hasattr(self, "_view"):
            with self._quietly():
                self.waveform = "sinusoid"

    def _settings(self, **changes: Any) -> Settings:
        by_hand = {"waveform": "sinusoid"} if {"frequency", "swing_degrees"} & set(changes) else {}
        return super()._settings(**by_hand | changes)

    def _key(self, settings: Settings) -> tuple[Any, ...]:
        return tuple(item for item in super()._key(settings) if item[0] != "waveform")

    def _setup(self, settings: Settings) -> Setup:
        tilt = np.radians(settings.swing_degrees)
        field = _STRENGTH * np.cos(tilt), _STRENGTH * np.sin(tilt)
        moments = _moments(settings.n_links, settings.magnetised)
        drive = MagneticDrive(moments, *field, 1 / settings.frequency)
        return Swimmer(settings.n_links), settings.stiffness, drive

    def solve(self, settings: Settings) -> Motion:
        if best := _best_for(settings):
            return best.motion
        return simulate_elastic(*self._setup(settings), frames=FRAMES)

    def draw(self, settings: Settings, result: Motion) -> Scene:
        best = _best_for(settings)
        drive = best.drive if best else self._setup(settings)[2]
        assert isinstance(drive, MagneticDrive)
        return magnetic_scene(
            result, drive, settings.stiffness, settings.swing_degrees, best, *self._curves(settings)
        )


def _moments(n_links: int, magnetised: str) -> Array:
    count = {"front": 1, "third": round(n_links / 3), "half": n_links // 2, "all": n_links}
    return 1.0 * (np.arange(n_links) >= n_links - count[magnetised])


def _best_for(settings: Settings) -> BestDrive | None:
    if settings.waveform != "best":
        return None
    return _best_waveform(settings.n_links, settings.stiffness, settings.magnetised)


@lru_cache(maxsize=16)
def _best_waveform(n_links: int, stiffness: float, magnetised: str) -> BestDrive:
    bound = MagneticDrive(_moments(n_links, magnetised), _STRENGTH, 0)
    return best_waveform(Swimmer(n_links), stiffness, bound)
