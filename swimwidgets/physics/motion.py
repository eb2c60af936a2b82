"""The exact dynamics of a stroke, and the `Motion` that holds the result."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..basics import checks
from ..basics.checks import Array, SwimError, frozen
from ..basics.disk import PathLike, as_path, write_table
from ..basics.result import PERFORMANCE, Result
from .integrate import MAX_VALUES, Trajectory, after_laps, body_motion, joint_torques, trajectory
from .shape import Shape
from .stroke import Stroke, require_closed, warn_if_degrees
from .stroke_file import TIME_COLUMN, angle_columns
from .swimmer import Swimmer, lighthill_efficiency


@dataclass(frozen=True, eq=False, repr=False)
class Motion(Result):
    """What a stroke does to a swimmer that starts at the pose (0, 0, 0).

    Attributes
    ----------
    swimmer : Swimmer
    stroke : Stroke
    dx, dy, dtheta : float
        The pose at the end: the reference link's centre, and its direction in radians.
    energy : float
        The work done on the fluid, from the first time to the last.
    times, power : (frames,) arrays
        The times, both ends included, and the power at each. They are even and start at 0, except
        that `follow` keeps those that it was given.
    poses : (frames, 3) array
        (x, y, θ) at each time.
    nodes : (frames, N + 1, 2) array
        The ends of the links at each time.
    periods : int
        How many periods of the stroke it holds.
    """

    swimmer: Swimmer
    stroke: Stroke
    dx: float
    dy: float
    dtheta: float
    energy: float
    times: Array
    power: Array
    poses: Array
    nodes: Array
    periods: int = 1

    _columns = (*PERFORMANCE, "dx", "dy", "dtheta", "periods")

    @property
    def n_links(self) -> int:
        """The swimmer's number of links."""
        return self.swimmer.n_links

    @property
    def period(self) -> float:
        """The stroke's period. For a history from `follow`, its whole duration."""
        return self.stroke.period

    @property
    def angles(self) -> Array:
        """(frames, N − 1) joint angles at each time, in radians."""
        return self.stroke.angles(self._stroke_times)

    @cached_property
    def rates(self) -> Array:
        """(frames, N − 1) joint rates at each time, in radians per unit of time.

        They jump at a corner of a polygon. A frame there has those of the same side as its `power`.
        """
        # The phase is not wrapped, so that the last frame belongs to the last side.
        return frozen(self.stroke._slopes(self._stroke_times / self.period) / self.period)

    @cached_property
    def torques(self) -> Array:
        """(frames, N − 1) torques that the joints must supply, in force × length.

        Joint k turns link k + 1 anticlockwise with this torque, and link k clockwise. So
        ``(torques * rates).sum(axis=1)`` is the `power`, less any that a magnetic field supplies.

        A spring's torque is included. A motor beside a spring supplies
        ``torques + stiffness * angles``, which is zero at a passive joint.
        """
        if self.periods > 1:
            return frozen(self._in_every_period(self.first_period().torques))
        return frozen(joint_torques(self.swimmer, self.angles, self.rates))

    @cached_property
    def _body_velocity(self) -> Array:
        """(frames, 3) vx, vy and ω of the reference link, along its own axes."""
        velocity, spin, _ = body_motion(self.swimmer, self.angles, self.rates)
        return frozen(np.column_stack([as_xy(velocity), spin]))

    @property
    def distance(self) -> float:
        """How far the reference link's centre ends from where it began."""
        return float(np.hypot(self.dx, self.dy))

    @property
    def efficiency(self) -> float:
        """Lighthill's: the work to tow the straight body as far and as fast, over the energy."""
        duration = self.periods * self.period
        return lighthill_efficiency(self.swimmer, self.distance, duration, self.energy)

    def save(self, path: PathLike) -> None:
        """Write the time, the pose, the power and the joint angles of each frame as CSV."""
        checks.one_of("The extension", as_path(path).suffix.lower(), [".csv"])
        pose = ["x (length units)", "y (length units)", "theta (rad)"]
        header = [
            TIME_COLUMN,
            *pose,
            "power (energy units / time units)",
            *angle_columns(self.stroke.n_joints),
        ]
        columns = [self.times, self.poses, self.power, self.angles]
        write_table(path, header, np.column_stack(columns))

    def first_period(self) -> "Motion":
        """The motion through one period. Every later one is a displaced and turned copy of it."""
        if self.periods == 1:
            return self
        first = slice((len(self.times) - 1) // self.periods + 1)
        arrays = self.times[first], self.power[first], self.poses[first], self.nodes[first]
        dx, dy, dtheta = self.poses[first][-1].tolist()
        energy = self.energy / self.periods
        return Motion(self.swimmer, self.stroke, dx, dy, dtheta, energy, *arrays)

    @property
    def _stroke_times(self) -> Array:
        """Each frame's time within its period. Rounding must not move it across a corner."""
        return self._in_every_period(self.first_period().times - self.times[0])

    def _in_every_period(self, first: Array) -> Array:
        """Values for all frames, from those of the `first` period. Two periods share an instant."""
        return np.concatenate([*[first[:-1]] * self.periods, first[-1:]])

    def __repr__(self) -> str:
        # Rounding first keeps noise such as -3e-17 out of a notebook's stored output.
        length = self.swimmer.total_length / self.swimmer.n_links
        dx, dy = (round(value / length, 11) * length + 0 for value in (self.dx, self.dy))
        periods = f", periods={self.periods}" if self.periods > 1 else ""
        return (
            f"Motion(dx={dx:.6g}, dy={dy:.6g}, dtheta={round(self.dtheta, 11) + 0:.6g}, "
            f"energy={self.energy:.6g}{periods})"
        )


class MotionResult(Result):
    """A base for results whose figures are those of their `motion`."""

    motion: Motion

    @property
    def n_links(self) -> int:
        """The swimmer's number of links."""
        return self.motion.n_links

    @property
    def period(self) -> float:
        """The duration of the stroke, all its laps included."""
        return self.motion.period

    @property
    def distance(self) -> float:
        """How far the swimmer goes in one period."""
        return self.motion.distance

    @property
    def energy(self) -> float:
        """The work done on the fluid in one period."""
        return self.motion.energy

    @property
    def efficiency(self) -> float:
        """Lighthill's efficiency, as a fraction."""
        return self.motion.efficiency


def simulate(swimmer: Swimmer, stroke: Stroke, *, frames: int = 121, periods: int = 1) -> Motion:
    """Swim `stroke`, with no small-angle approximation.

    Parameters
    ----------
    swimmer : Swimmer
        It starts at the pose (0, 0, 0).
    stroke : Stroke
        With one angle for each of the swimmer's joints.
    frames : int
        How many instants of a period the result holds, both ends included. The accuracy, better
        than 1e-7, does not depend on it.
    periods : int
        How many periods to swim, each from where the last one ended.

    Returns
    -------
    Motion
        Its `dx`, `dy`, `dtheta` and `energy` are totals. Consecutive periods share an instant, so
        there are periods · (frames − 1) + 1.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> square = sw.Stroke.polygon([[1, 1], [1, -1], [-1, -1], [-1, 1]], period=4)
    >>> sw.simulate(sw.Swimmer(3), square)
    Motion(dx=0.180563, dy=0, dtheta=0, energy=3.39726)
    >>> motion = sw.simulate(sw.Swimmer(3), square, periods=5)
    >>> round(motion.distance, 3), motion.poses.shape
    (0.903, (601, 3))
    """
    require_fit(swimmer, stroke)
    most_instants = MAX_VALUES // swimmer.n_links
    frames = checks.whole("frames", frames, 2, most_instants)
    periods = checks.whole("periods", periods, 1, most_instants - 1)
    instants = periods * (frames - 1) + 1
    if instants > most_instants:
        raise SwimError(
            f"{periods:,} periods of {frames:,} frames are {instants:,} instants, and the limit "
            f"for {swimmer.n_links:,} links is {most_instants:,}. Use fewer periods or frames."
        )
    path = trajectory(swimmer, stroke, np.linspace(0, 1, frames))
    warn_if_degrees(stroke)
    times = np.linspace(0, stroke.period, frames)
    angles = stroke.angles(times)
    if periods > 1:
        done = np.minimum(np.arange(instants) // (frames - 1), periods - 1)
        frame = np.arange(instants) - done * (frames - 1)
        path = after_laps(path, periods, done, frame)
        times, angles = done * stroke.period + times[frame], angles[frame]
    return motion_along(swimmer, stroke, times, angles, path, periods)


def motion_along(
    swimmer: Swimmer,
    stroke: Stroke,
    times: Array,
    angles: Array,
    path: Trajectory,
    periods: int = 1,
) -> Motion:
    """The body with these joint `angles`, placed on `path` at each of `times`."""
    in_body_frame = Shape(swimmer.lengths, angles).nodes
    nodes = path.place[:, None] + np.exp(1j * path.heading)[:, None] * in_body_frame
    poses = np.column_stack([path.place.real, path.place.imag, path.heading])
    dx, dy, dtheta = (poses[-1] - poses[0]).tolist()
    times, power, poses, nodes = map(frozen, [times, path.power, poses, as_xy(nodes)])
    return Motion(swimmer, stroke, dx, dy, dtheta, path.energy, times, power, poses, nodes, periods)


def drag_forces(motion: Motion) -> Array:
    """(frames, N) complex forces of the fluid on the links."""
    return drag_per_length(motion, np.array([0.5]))[..., 0] * motion.swimmer.lengths


def drag_per_length(motion: Motion, places: Array) -> Array:
    """(frames, N, places) complex, at these fractions of each link.

    It is the linear spread that has the link's force and torque, which is exact for local drag.
    """
    lengths = motion.swimmer.lengths[:, None]
    shape = Shape(motion.swimmer.lengths, motion.angles)
    rates = np.hstack([motion._body_velocity, motion.rates])
    loads = motion.swimmer._resist(shape, shape.link_velocities(rates[:, None]))[:, 0]
    along, across, torque = np.moveaxis(loads, 1, 0)[..., None]
    spread = (along + 1j * (across + 12 * torque * (places - 0.5) / lengths)) / lengths
    return -spread * (shape.tangents * np.exp(1j * motion.poses[:, 2:]))[..., None]


def require_fit(swimmer: Swimmer, stroke: Stroke, name: str = "stroke") -> None:
    """Refuse a stroke that is not made for this swimmer."""
    checks.instance("swimmer", swimmer, Swimmer)
    if not isinstance(stroke, Stroke):
        hint = " (pass its .stroke)" if hasattr(stroke, "stroke") else ""
        raise checks.refuse(name, stroke, f"a Stroke{hint}")
    require_closed(stroke, name)
    if stroke.n_joints != swimmer.n_links - 1:
        raise SwimError(
            f"{name} moves {stroke.n_joints} joints, but a swimmer of {swimmer.n_links} links has "
            f"{swimmer.n_links - 1}. Use n_links={stroke.n_joints + 1}, or another stroke."
        )


def as_xy(points: Array) -> Array:
    """Complex points as an array whose last axis is (x, y)."""
    return np.stack([points.real, points.imag], axis=-1)


def as_complex(points: Array) -> Array:
    """The inverse of `as_xy`."""
    return points[..., 0] + 1j * points[..., 1]
