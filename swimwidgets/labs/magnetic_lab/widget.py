"""A chain with springs and magnets, in a field that swings."""

from functools import cached_property, lru_cache, partial

import numpy as np

from ...basics import checks
from ...basics.checks import Array
from ...optimal.drive import BestDrive
from ...optimal.waveform import best_waveform
from ...physics.drives import MagneticDrive
from ...physics.elastic.motion import simulate_elastic
from ...physics.motion import Motion
from ...physics.swimmer import Swimmer
from ...scenes import Scene
from ...widgets import (
    Choice,
    Control,
    Settings,
    Slider,
    TypedWidget,
    button,
    looks_ahead,
    refinement,
    saves_stroke,
)
from ..loops import FRAMES
from ..sweep import Setup, Sweep
from .scene import field_heading, magnetic_scene

_STRENGTH = 40.0  # of the field at its largest, for moments of 1
_SLOWEST, _QUICKEST = 0.02, 20.0
_BY_HAND = {"waveform": "sinusoid"}
_MAGNETISED = {
    "the front link": "front",
    "the front third": "third",
    "the front half": "half",
    "all links": "all",
}


def _best_frequency(settings: Settings, _: Motion) -> float | None:
    best = _best_for(settings)
    return float(f"{best.frequency:.3g}") if best else None


def _best_swing(settings: Settings, _: Motion) -> float | None:
    """The largest angle of the best field, which may be beyond the slider's end."""
    best = _best_for(settings)
    if not (best and isinstance(best.drive, MagneticDrive)):
        return None
    return round(abs(field_heading(best.drive)[:, 1]).max())


@looks_ahead
@saves_stroke()
class MagneticLab(TypedWidget[Motion]):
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
        one of those is set again. The sliders show its choice, and the attributes keep yours.
    playing : bool
    """

    slow = True
    frequency: float = Slider(
        1.0,
        _SLOWEST,
        _QUICKEST,
        log=True,
        label="Frequency",
        resets=_BY_HAND,
        in_effect=_best_frequency,
    )
    swing_degrees: float = Slider(
        45.0, 1.0, 80.0, step=1, label="Swing (°)", resets=_BY_HAND, in_effect=_best_swing
    )
    stiffness: float = Slider(10.0, 1.0, 1000.0, log=True, label="Stiffness")
    magnetised: str = Choice("third", _MAGNETISED, label="Magnets on")
    n_links: int = Slider(6, 2, 21, label="Links N")
    waveform: str = Control("sinusoid", check=partial(checks.one_of, options=["sinusoid", "best"]))

    @button("Best waveform")
    def _best(self) -> None:
        self.waveform = "best"

    @cached_property
    def __sweep(self) -> Sweep:
        others = "swing_degrees", "stiffness", "magnetised", "n_links"
        return Sweep(_setup, "frequency", np.geomspace(_SLOWEST, _QUICKEST, 19), others)

    @refinement
    def __find_curve(self, settings: Settings) -> bool:
        return self.__sweep.find_exact_curve(settings)

    def solve(self, settings: Settings) -> Motion:
        if best := _best_for(settings):
            return best.motion
        return simulate_elastic(*_setup(settings), frames=FRAMES)

    def draw(self, settings: Settings, result: Motion) -> Scene:
        best = _best_for(settings)
        drive = best.drive if best else _setup(settings)[2]
        assert isinstance(drive, MagneticDrive)
        return magnetic_scene(
            result,
            drive,
            settings.stiffness,
            settings.swing_degrees,
            best,
            *self.__sweep.curves(settings),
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


def _setup(settings: Settings) -> Setup:
    tilt = np.radians(settings.swing_degrees)
    field = _STRENGTH * np.cos(tilt), _STRENGTH * np.sin(tilt)
    moments = _moments(settings.n_links, settings.magnetised)
    drive = MagneticDrive(moments, *field, 1 / settings.frequency)
    return Swimmer(settings.n_links), settings.stiffness, drive
