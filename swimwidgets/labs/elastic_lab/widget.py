"""A flagellum of links and springs, against its sperm number."""

from functools import cached_property

import numpy as np

from ...physics.drives import Drive, JointDrive, TorqueDrive
from ...physics.elastic.filament import filament_stiffness
from ...physics.elastic.motion import simulate_elastic
from ...physics.motion import Motion
from ...physics.stroke import Stroke
from ...physics.swimmer import Swimmer
from ...scenes import Scene
from ...widgets import Choice, Settings, Slider, TypedWidget, looks_ahead, refinement, saves_stroke
from ..loops import FRAMES
from ..shared import head_of, head_slider, links_slider
from ..sweep import Setup, Sweep
from .scene import DRIVES, elastic_scene

_LOWEST, _HIGHEST = 0.5, 15.0  # sperm numbers


@looks_ahead
@saves_stroke()
class ElasticLab(TypedWidget[Motion]):
    """A flexible tail, driven at one joint or all along. Too stiff it is a scallop; too soft, limp.

    `result` is the `simulate_elastic`, with links of length 1 and a period of 1. Reading it waits.

    Parameters
    ----------
    sperm_number : float
        L (c_n ω / A)^¼, from 0.5 to 15.
    amplitude_degrees : float
        From 1 to 80. For torques, how far they would tilt the tail if there were no fluid.
    n_links : int
        From 3 to 51.
    head : float
        Its radius in link lengths, from 0 to 3.
    drive : "joint", "torque", "standing" or "wave"
        A motor at the front joint; a torque there; or torques all along, in step or as a wave.
    playing : bool
    """

    slow = True
    sperm_number: float = Slider(4.0, _LOWEST, _HIGHEST, log=True, label="Sperm number Sp")
    amplitude_degrees: float = Slider(40.0, 1.0, 80.0, step=1, label="Amplitude (°)")
    n_links: int = links_slider(10, most=51)
    head: float = head_slider(1.0)
    drive: str = Choice("joint", {label: name for name, label in DRIVES.items()}, label="Drive")

    @cached_property
    def __sweep(self) -> Sweep:
        others = "amplitude_degrees", "n_links", "head", "drive"
        return Sweep(_setup, "sperm_number", np.geomspace(_LOWEST, _HIGHEST, 25), others, 4)

    @refinement
    def __find_curve(self, settings: Settings) -> bool:
        return self.__sweep.find_exact_curve(settings)

    def solve(self, settings: Settings) -> Motion:
        return simulate_elastic(*_setup(settings), frames=FRAMES)

    def draw(self, settings: Settings, result: Motion) -> Scene:
        return elastic_scene(
            result, settings.sperm_number, settings.drive, *self.__sweep.curves(settings)
        )


def _setup(settings: Settings) -> Setup:
    swimmer = Swimmer(settings.n_links, head=head_of(settings))
    stiffness = filament_stiffness(swimmer, sperm_number=settings.sperm_number)
    amplitude, joints = np.radians(settings.amplitude_degrees), settings.n_links - 1
    place = np.arange(joints) / joints
    drive: Drive
    if settings.drive == "joint":
        drive = JointDrive(Stroke.sinusoid(amplitude, [0]), [joints])
    elif settings.drive == "torque":
        drive = TorqueDrive(stiffness * amplitude * (place == place[-1]), 0 * place)
    elif settings.drive == "standing":
        drive = TorqueDrive(stiffness * 2 * amplitude / joints, 0 * place)
    else:
        step = min(2 * np.pi / joints, 2 * np.pi / 3)  # one wave along the body, if it fits
        drive = TorqueDrive(stiffness * amplitude * 2 * np.sin(step / 2), step * np.arange(joints))
    return swimmer, stiffness, drive
