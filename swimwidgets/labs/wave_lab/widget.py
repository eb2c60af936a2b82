"""Send a wave along the body, and find its best phase step."""

import numpy as np

from ...physics.motion import Motion, simulate
from ...physics.stroke import Stroke
from ...scenes.panels import FRAMES
from ...scenes.scene import Scene
from ...widgets.base import SwimWidget
from ...widgets.controls import Switch
from ...widgets.slider import Slider
from ...widgets.updating import Settings
from ..shared import links_slider, ratio_slider, swimmer_of
from .scene import wave_scene


class WaveLab(SwimWidget):
    """The wave φ_k = ε sin(2π t / T + k q), against its phase step q.

    `result` is the `simulate` of that wave.

    Parameters
    ----------
    n_links : int
        From 3 to 101.
    amplitude_degrees : float
        ε, from 1 to 60.
    phase_step_degrees : float
        q, from 0 to 180.
    drag_ratio : float
        c_n / c_t, from 0.1 to 5.
    arrows : bool
        Show the drag on each link.
    playing : bool
    """

    _looks_ahead = True
    _has_stroke = True
    n_links = links_slider(7)
    amplitude_degrees = Slider(20.0, 1.0, 60.0, step=1, label="amplitude (°)")
    phase_step_degrees = Slider(60.0, 0.0, 180.0, step=1, label="phase step (°)")
    drag_ratio = ratio_slider()
    arrows = Switch(False, label="show the drag")

    def solve(self, settings: Settings) -> Motion:
        amplitude, step = np.radians([settings.amplitude_degrees, settings.phase_step_degrees])
        wave = Stroke.sinusoid(amplitude, step * np.arange(settings.n_links - 1))
        return simulate(swimmer_of(settings), wave, frames=FRAMES)

    def draw(self, settings: Settings, result: Motion) -> Scene:
        amplitude, step = np.radians([settings.amplitude_degrees, settings.phase_step_degrees])
        return wave_scene(result, amplitude, step, settings.arrows)
