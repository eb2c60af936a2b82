"""Jupyter widgets for teaching how microswimmers swim, on an exact solver core."""

import typing as _typing
from importlib import import_module as _import_module

from .analysis.curvature import CurvatureMap, curvature_map
from .analysis.family import stroke_family
from .analysis.geometry import LoopFamily
from .analysis.isomap import isomap
from .analysis.plane import Plane, stroke_plane
from .analysis.scaling import Scaling
from .analysis.waves import InfiniteSwimmer, infinite_swimmer
from .basics.checks import SwimError
from .basics.warning import SwimWarning
from .labs.steering_lab.attempt import Attempt
from .optimal.drive import BestDrive, best_frequency
from .optimal.large import farthest_stroke, most_efficient_stroke, optimal_stroke, turning_stroke
from .optimal.optimum import Optimum
from .optimal.small import SmallAmplitudeOptimum, small_amplitude_stroke
from .optimal.waveform import best_waveform
from .physics.drag import DragModel, ResistiveForce
from .physics.drives import JointDrive, MagneticDrive, SteeredField, TorqueDrive
from .physics.elastic.filament import filament_stiffness
from .physics.elastic.linear import LinearResponse, linear_response
from .physics.elastic.motion import simulate_elastic
from .physics.flow import flow_field
from .physics.head import Sphere
from .physics.helix import Corkscrew, Helix, corkscrew
from .physics.history import follow
from .physics.leading_order import LeadingOrder, leading_order
from .physics.motion import Motion, simulate
from .physics.shape import Shape
from .physics.sheet import Sheet, taylor_sheet
from .physics.slender_body import SlenderBody
from .physics.stroke import Stroke
from .physics.swimmer import Swimmer
from .physics.timing import constant_power
from .physics.walks import Walks, run_and_tumble
from .recordings.beat import Beat
from .recordings.comparison import Comparison
from .recordings.drag_fit import fit_drag_ratio
from .recordings.reader import read_recording
from .recordings.recording import Recording
from .recordings.synthetic import synthetic_recording

if _typing.TYPE_CHECKING:
    from . import course as course
    from . import questions as questions
    from . import scenes as scenes
    from . import widgets as widgets
    from .labs.elastic_lab.widget import ElasticLab
    from .labs.flow_explorer.widget import FlowExplorer
    from .labs.helix_lab.widget import HelixLab
    from .labs.large_stroke_explorer.widget import LargeStrokeExplorer
    from .labs.loop_geometry.widget import LoopGeometry
    from .labs.magnetic_lab.widget import MagneticLab
    from .labs.motion_player.widget import MotionPlayer
    from .labs.purcell_lab.widget import PurcellLab
    from .labs.recording_explorer.widget import RecordingExplorer
    from .labs.run_and_tumble.widget import RunAndTumble
    from .labs.scaling_explorer.widget import ScalingExplorer
    from .labs.steering_lab.widget import SteeringLab
    from .labs.stroke_explorer.widget import StrokeExplorer
    from .labs.taylor_sheet.widget import TaylorSheet
    from .labs.wave_lab.widget import WaveLab
    from .render.plot import plot

__version__ = "1.1.0"
__all__ = [
    "Attempt",
    "Beat",
    "BestDrive",
    "Comparison",
    "Corkscrew",
    "CurvatureMap",
    "DragModel",
    "ElasticLab",
    "FlowExplorer",
    "Helix",
    "HelixLab",
    "InfiniteSwimmer",
    "JointDrive",
    "LargeStrokeExplorer",
    "LeadingOrder",
    "LinearResponse",
    "LoopFamily",
    "LoopGeometry",
    "MagneticDrive",
    "MagneticLab",
    "Motion",
    "MotionPlayer",
    "Optimum",
    "Plane",
    "PurcellLab",
    "Recording",
    "RecordingExplorer",
    "ResistiveForce",
    "RunAndTumble",
    "Scaling",
    "ScalingExplorer",
    "Shape",
    "Sheet",
    "SlenderBody",
    "SmallAmplitudeOptimum",
    "Sphere",
    "SteeredField",
    "SteeringLab",
    "Stroke",
    "StrokeExplorer",
    "SwimError",
    "SwimWarning",
    "Swimmer",
    "TaylorSheet",
    "TorqueDrive",
    "Walks",
    "WaveLab",
    "best_frequency",
    "best_waveform",
    "constant_power",
    "corkscrew",
    "curvature_map",
    "farthest_stroke",
    "filament_stiffness",
    "fit_drag_ratio",
    "flow_field",
    "follow",
    "infinite_swimmer",
    "isomap",
    "leading_order",
    "linear_response",
    "most_efficient_stroke",
    "optimal_stroke",
    "plot",
    "read_recording",
    "run_and_tumble",
    "simulate",
    "simulate_elastic",
    "small_amplitude_stroke",
    "stroke_family",
    "stroke_plane",
    "synthetic_recording",
    "taylor_sheet",
    "turning_stroke",
]

# These load on first use, so that a script that only solves never pays for ipywidgets.
_WIDGETS = {
    "MotionPlayer": "motion_player",
    "RecordingExplorer": "recording_explorer",
    "PurcellLab": "purcell_lab",
    "WaveLab": "wave_lab",
    "ScalingExplorer": "scaling_explorer",
    "FlowExplorer": "flow_explorer",
    "LargeStrokeExplorer": "large_stroke_explorer",
    "LoopGeometry": "loop_geometry",
    "StrokeExplorer": "stroke_explorer",
    "TaylorSheet": "taylor_sheet",
    "HelixLab": "helix_lab",
    "RunAndTumble": "run_and_tumble",
    "ElasticLab": "elastic_lab",
    "MagneticLab": "magnetic_lab",
    "SteeringLab": "steering_lab",
}


if not _typing.TYPE_CHECKING:  # or a type checker would accept every misspelt name

    def __getattr__(name: str) -> object:
        if name in _WIDGETS:
            return getattr(_import_module(f".labs.{_WIDGETS[name]}.widget", __name__), name)
        if name == "plot":  # which needs matplotlib
            return _import_module(".render.plot", __name__).plot
        if name in ("course", "questions", "scenes", "widgets"):
            return _import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__", "course", "questions", "scenes", "widgets"]
