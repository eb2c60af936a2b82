"""Ready-made panels of a swimmer on its way, stroke after stroke."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..basics import checks
from ..basics.checks import Array
from ..physics.motion import Motion, as_complex, drag_forces
from . import words
from .marks import EXACT, FLUID, Arrows, Line, Mark, Points, Travel, xy
from .panels import round_up
from .scene import Axis, Panel

CLOSE_UP = 9  # links in the close-up of a long swimmer
LONG = 15  # links from which there is one


@dataclass(frozen=True, eq=False)
class Course:
    """A motion as it is shown: in mean link lengths, level on average, centred on the origin.

    `nodes` and `centre` are complex, with a leading axis of frames. A point z of the motion is
    shown at (z − origin) · factor.
    """

    nodes: Array
    centre: Array
    travel: Travel
    origin: complex
    factor: complex

    @classmethod
    def of(cls, motion: Motion, shift: complex = 0) -> "Course":
        swimmer = checks.instance("motion", motion, Motion).swimmer
        nodes = as_complex(motion.nodes)
        centre = (nodes[:, 1:] + nodes[:, :-1]) @ swimmer.lengths / (2 * swimmer.total_length)
        heading = np.angle((nodes[:-1, -1] - nodes[:-1, 0]).sum())
        factor = np.exp(-1j * heading) * swimmer.n_links / swimmer.total_length
        sway = ((centre[:-1] - centre[0]) * factor).imag.mean()
        origin = centre[0] + (1j * sway - shift) / factor
        nodes, centre = (nodes - origin) * factor, (centre - origin) * factor
        step = centre[-1] - np.exp(1j * motion.dtheta) * centre[0]
        return cls(nodes, centre, Travel(step.real, step.imag, motion.dtheta), origin, factor)

    @property
    def stride(self) -> float:
        """How far the centre moves in a period."""
        return float(abs(self.centre[-1] - self.centre[0]))

    def body(self, color: str = "ink", width: float = 6, label: str = "") -> list[Mark]:
        """The links, and the joints if there is room for them."""
        links = Line(self.nodes, color=color, width=width, label=label, travel=self.travel)
        joints = Points(
            self.nodes[:, 1:-1], color=color, size=0.85 * width, hollow=True, travel=self.travel
        )
        return [links, joints] if width >= 4 else [links]

    def wake(self, path: Array, color: str) -> list[Mark]:
        """The trail of one point of the body, with a dot where each stroke began."""
        return [
            Line(path, color=color, width=1.5, trail=True, travel=self.travel),
            Points(path[:1], color=color, size=3.5, trail=True, travel=self.travel),
        ]

    def frame(self, marks: Sequence[Mark], half_length: float, title: str) -> Panel:
        """A panel that keeps `half_length` on either side of the centre in view."""
        x, y = 1.3 * half_length, 1.15 * float(abs(self.nodes.imag).max())
        if abs(self.travel.dtheta) > 0.02:  # it will come to point every way
            y = 1.15 * float(abs(self.nodes - self.centre[:, None]).max())
        y = 2 ** (np.ceil(2 * np.log2(max(y, 0.1))) / 2)  # in steps, so that the scale holds still
        axes = Axis("x (link lengths ℓ)", (-x, x)), Axis("y", (-y, y))
        return Panel(marks, *axes, title=title, equal=True, follow=self.travel, height=235, width=2)


def swimmer_panel(
    motion: Motion, *, color: str = EXACT, title: str = "Swimmer", drag: bool = False
) -> Panel:
    """The whole swimmer over a fixed grid, with the trail of its tail in `color`.

    With `drag`, an arrow on each link shows the force of the fluid.
    """
    course, links = Course.of(motion), motion.swimmer.n_links
    tail = course.nodes[:, -1 if course.centre[-1].real < 0 else 0]
    marks = [*course.wake(tail, color), *course.body(width=float(np.clip(90 / links, 2, 6)))]
    return course.frame(
        [*marks, _drag_arrows(motion, course, slice(None), 0.08 * links)] if drag else marks,
        links / 2,
        title,
    )


def gauge_panel(motion: Motion, *, color: str = EXACT) -> Panel:
    """The swimmer's centre under a magnifying glass, so that the shortest stride shows."""
    course = Course.of(motion)
    needed = max(3 * course.stride, 1.6 * abs(course.centre).max())
    needed = needed if needed > 1e-6 else 0.1
    half = 1.25 * round_up(needed / 1.25)
    centre = Points(course.centre[:, None], size=7, travel=course.travel)
    return Panel(
        [*course.wake(course.centre, color), centre],
        Axis("x (link lengths ℓ)", (-half, half)),
        Axis("", (-half, half), ticks=()),
        title=f"Its centre: {words.figure(round(course.stride, 10), 3)} ℓ a stroke",
        follow=course.travel,
        slack=0.25,
        height=235,
        width=1.15,
    )


def swimming_row(
    motion: Motion, *, color: str = EXACT, drag: bool = False
) -> list[Panel | list[Panel]]:
    """A row that reads at any size: the swimmer, a gauge, and for a long body a close-up."""
    links, gauge = motion.swimmer.n_links, gauge_panel(motion, color=color)
    course = Course.of(motion)
    if links < LONG or abs(course.nodes.imag).max() > 1.5:  # a long wave shows without help
        return [swimmer_panel(motion, color=color, drag=drag), gauge]
    whole = course.frame([], links / 2, "")
    near = slice(max(0, links // 2 - 2 * CLOSE_UP), links // 2 + 2 * CLOSE_UP)
    middle = replace(course, nodes=course.nodes[:, near])
    marks = [*middle.wake(course.nodes[:, links // 2], color), *middle.body()]
    if drag:
        marks.append(_drag_arrows(motion, course, near, 0.55))
    close_up = middle.frame(marks, CLOSE_UP / 2.6, "Swimmer: close-up of the middle")
    bare = Axis("", whole.x.limits, ticks=()), Axis("", whole.y.limits, ticks=())
    strip = Panel(
        course.body(width=1.5),
        *bare,
        title=f"All {links} links",
        equal=True,
        follow=course.travel,
        height=85,
        width=gauge.width,
    )
    return [close_up, [strip, replace(gauge, height=150)]]


def _drag_arrows(motion: Motion, course: Course, links: slice, longest: float) -> Mark:
    forces = (drag_forces(motion) * course.factor)[:, links]
    midpoints = ((course.nodes[:, 1:] + course.nodes[:, :-1]) / 2)[:, links]
    tips = midpoints + longest * forces / (abs(forces).max() or 1)
    return Arrows(
        midpoints, tips, color=FLUID, width=2.5, label="drag on each link", travel=course.travel
    )


def race_panel(runners: Sequence[tuple[Motion, str, str]]) -> tuple[Panel, int]:
    """Swimmers in lanes, each (motion, colour, name); and how many strokes all stay in view."""
    links = runners[0][0].swimmer.n_links
    lane = max(0.9, 0.2 * links, *(2.1 * abs(Course.of(m).nodes.imag).max() for m, _, _ in runners))
    lane = 2 ** (np.ceil(2 * np.log2(lane)) / 2)
    marks: list[Mark] = [Line(xy(0, [-1e3, 1e3]), color="muted", width=1.5, dashed=True)]
    strides = []
    for index, (motion, color, name) in enumerate(runners):
        course = Course.of(motion, 1j * lane * ((len(runners) - 1) / 2 - index))
        width = float(np.clip(60 / links, 2, 6))
        marks += [*course.wake(course.centre, color), *course.body(color, width, name)]
        strides.append(course.travel.dx)
    axes = (
        Axis("x (link lengths ℓ)", (-1.3 * links, 1.3 * links)),
        Axis("", (-lane, lane), ticks=()),
    )
    follow = Travel(float(np.mean(strides)))
    laps = int(np.clip(links / max(np.ptp(strides), 1e-9), 4, 100))
    return Panel(marks, *axes, equal=True, follow=follow, height=240), laps
