"""The exercises of lesson 9."""

from typing import Any

import numpy as np

from ...physics.drag import ResistiveForce
from ...physics.head import Sphere
from ...physics.motion import simulate
from ...physics.stroke import Stroke
from ...physics.swimmer import Swimmer
from ...questions import Exercise, called, one_number, require
from ...recordings.drag_fit import fit_drag_ratio
from ...recordings.reader import read_recording
from ..catalogue import derivation, judged, numerical, worked
from ..films import film
from .conditions import (
    require_distance,
    simulated,
    unlike,
)


@numerical
def warm_sperm() -> Exercise:
    def speed(viscosity: float, frequency: float) -> float:
        cell = Swimmer(5, drag=ResistiveForce(2, viscosity), head=Sphere(0.5, viscosity / 4))
        return (
            frequency * simulate(cell, Stroke.sinusoid(0.5, np.arange(4), 1 / frequency)).distance
        )

    right = 175 * speed(0.7, 50) / speed(1, 35)
    why = "The beat is prescribed, so the viscosity changes the power, but not the speed."
    mistakes = {
        right / 0.7: why,
        right / 0.7**0.5: why,
        175.0: "That is the speed at 35 beats per second. The viscosity does not change the "
        "distance of one beat, and there are now more beats.",
        175 * 35 / 50: "A higher frequency makes the cell faster, not slower.",
    }
    return Exercise(
        "warm-sperm",
        "*Warm-up.* Our free swimmer moved at 175 µm/s, with 35 beats per second. In warmer water "
        "it goes through the same shapes, but at 50 beats per second, and the viscosity is 30 % "
        "lower. How fast does it swim, in µm/s?",
        answer=right,
        unit="µm/s",
        mistakes=mistakes,
        powers_of_ten="Check the units: give the speed in µm/s.",
        reply="The beat determines the speed. The viscosity changes the power, but not the speed.",
        hint="Which of the two changes alters the distance of one beat?",
        solution=worked(
            "The viscosity multiplies every drag by the same factor, so it cancels from the "
            "balance of forces. Each beat covers the same distance, so the speed is proportional "
            "to the frequency.",
            "answer = 175 * 50 / 35",
        ),
    )


@numerical
def heavy_head() -> Exercise:
    def radius(kept: float) -> float:
        """Of the head with which the tail keeps this fraction of its speed."""
        return Swimmer(40).lengthwise_drag * (1 / kept - 1) / (6 * np.pi * 0.25)

    low, high = radius(0.505), radius(0.495)
    return Exercise(
        "heavy-head",
        "*Warm-up.* A tail of 40 links of length 1 carries a wave of small amplitude and short "
        r"wavelength. Take $c_t = 1$ and $\eta = 1/4$. According to our estimate of $U$, what "
        "radius of the head halves the speed?",
        answer=radius(0.5),
        accept=(low, high),
        mistakes={
            (-np.inf, 0): "A radius must be above 0.",
            (0, low): "With that head it keeps more than half of its speed. Try a larger radius.",
            (
                high,
                np.inf,
            ): "With that head it keeps less than half of its speed. Try a smaller radius.",
        },
        reply="That head has the same drag as the tail. With the η/c_t of the lesson's sperm cell, "
        "about a third of that radius would be enough.",
        hint="In the formula for $U$, what ratio of the head's drag to the tail's gives $U = "
        "U_0/2$?",
        solution=worked(
            r"The speed is halved when $6\pi\eta a = c_t L$. Here $c_t L = 40$ and $\eta = 1/4$.",
            "answer = 40 / (6 * np.pi * 0.25)",
        ),
    )


@judged(
    "circling",
    "*Standard.* Design a stroke for `sw.Swimmer(10, head=sw.Sphere(0.5, 0.25))` that moves the "
    "swimmer by at least 0.3, and turns it by 4° to 6° in either direction. No joint angle may "
    "exceed 1 rad. `sw.Stroke.from_samples` makes a smooth stroke from a table, with a row for "
    "each time and a column for each of the 9 joints.",
    hint="Add the same small constant to every angle of a wave. Try one value, look at `.dtheta`, "
    "and scale: the turn is nearly proportional to the constant.",
    working="With a mean bend, the second half of the beat is no longer the mirror image of the "
    "first, so their turns no longer cancel.",
    code="phases = 2 * np.pi * np.arange(16)[:, None] / 16 + 0.8 * np.arange(9)\n"
    "cell = sw.Swimmer(10, head=sw.Sphere(0.5, 0.25))\n\n"
    "def bent(mean):\n"
    "    return sw.Stroke.from_samples(mean + 0.6 * np.sin(phases))\n\n"
    "answer = bent(0.1 * np.radians(5) / sw.simulate(cell, bent(0.1)).dtheta)",
)
def _circling(answer: Any) -> str:
    motion = simulated(Swimmer(10, head=Sphere(0.5, 0.25)), answer, 1)
    turn = np.degrees(motion.dtheta)
    require_distance(motion, 0.3)
    require(
        4 <= abs(turn) <= 6,
        f"It must turn by 4° to 6°, and it turns by {unlike(round(abs(turn), 6), 4, 6)}°.",
    )
    return f"It goes round a circle in {360 / abs(turn):.0f} beats."


@numerical
def mystery_film() -> Exercise:
    beat = read_recording(film("mystery")).stroke()
    mistakes = {}
    for radius in (0.5, 3):
        why = f"That fits the distance with a head of radius {radius}. Does it fit the turn?"
        mistakes[fit_drag_ratio(beat, Sphere(radius, 0.25))] = why
    return Exercise(
        "mystery-film",
        '*Standard.* `film("mystery")` shows another cell, whose tail has a different drag ratio. '
        "Its head was not tracked, but we know that its radius is 0.5, 1.5 or 3 link lengths, "
        r"with $\eta/c_t = 1/4$. For each of these heads, some drag ratio fits the distance. Use "
        "the turn to decide which head is right. What is the drag ratio?",
        answer=fit_drag_ratio(beat, Sphere(1.5, 0.25)),
        tolerance=0.015,
        mistakes=mistakes,
        reply="You have measured the drag ratio of this tail from a film alone.",
        hint="Show the film in `sw.RecordingExplorer`. For each head, fit the ratio, and then "
        "compare the model's *Turn* with the *Filmed turn*, below the picture.",
        solution=worked(
            "The cell turns by 4.4° per beat. With the ratio that fits the distance in each case, "
            "the three heads give 5.0°, 4.4° and 3.8°. So the radius is 1.5.",
            'beat = sw.read_recording(sw.course.film("mystery")).stroke()\n'
            "answer = sw.fit_drag_ratio(beat, sw.Sphere(radius=1.5, viscosity=0.25))",
        ),
    )


def _speed_kept_with_recoil(waves: float) -> float:
    """The exact speed of a free tail with a small wave, over that of an endless wave."""
    n_links, slope = 80, 0.01
    step = 2 * np.pi * waves / n_links
    wave = Stroke.sinusoid(slope * step, step * np.arange(n_links - 1))
    wavelength = n_links / waves
    return simulate(Swimmer(n_links), wave, frames=2).distance / (slope**2 / 2 * wavelength)


@judged(
    "recoil-loss",
    "*Hard.* How much speed does recoil remove? A free tail with no head has the shape $b "
    r"\sin(\kappa s - \omega t)$, plus whatever sideways shift and yaw keep the total force and "
    "torque at zero. The amplitude is small. Use the method of lesson 3 to derive the ratio of "
    "its speed to the speed $U_0$ of an infinitely long wave."
    "\n\n"
    r"The ratio depends only on the number of waves on the tail, $L/\lambda$, which need not be a "
    "whole number. Write your formula as a function `kept(waves)`. The check compares it with "
    "simulations.",
    hint=r"Measure $s$ from the middle of the tail. Add a shift and a tilt to the wave, and choose "
    r"them so that $\int y\, ds = \int s\, y\, ds = 0$ at all times, as in lesson 3. The speed is "
    r"proportional to the mean of $\dot y\, \partial y/\partial s$ over the tail and the period.",
    working=r"Measure $s$ from the middle, and split the wave into $b \sin\kappa s \cos\omega t - "
    r"b \cos\kappa s \sin\omega t$. Angle brackets are means along the tail. With no net force "
    r"or torque, $\langle y \rangle = \langle s\, y \rangle = 0$. So the sideways shift subtracts "
    r"$\langle \cos\kappa s \rangle$ from the cosine, and the yaw subtracts $s\, \langle s "
    r"\sin\kappa s \rangle/\langle s^2 \rangle$ from the sine. The wave travels toward $+s$, "
    r"so the tail swims toward $-s$. Put the corrected $y$ into its speed, "
    r"$U = -(r - 1) \langle \dot y\, \partial y/\partial s \rangle$. The yaw adds a constant to "
    r"the slope, which contributes nothing, because $\langle \dot y \rangle = 0$. The mean over "
    "one period is then\n\n"
    r"$$\frac{U}{U_0} = 1 - \langle \cos\kappa s \rangle^2 - "
    r"\frac{\langle s \sin\kappa s \rangle^2}{\langle s^2 \rangle} .$$"
    "\n\nThe code has the three integrals, for $L = 1$. With exactly one wave there is no shift, "
    r"and the yaw alone leaves $1 - 3/\pi^2 = 0.70$ of the speed.",
    code="def kept(waves):\n"
    "    half = np.pi * waves  # κL/2\n"
    "    mean_cos = np.sin(half) / half\n"
    "    mean_s_sin = (np.sin(half) - half * np.cos(half)) / (2 * half**2)\n"
    "    return 1 - mean_cos**2 - 12 * mean_s_sin**2\n\n"
    "answer = kept",
)
def _recoil_loss(answer: Any) -> str:
    for waves, advice in [
        (1.0, "With a whole number of waves there is no sideways shift, but there is yaw."),
        (2.0, "The yaw decreases as the number of waves increases."),
        (1.5, "If the number of waves is not whole, the tail also shifts sideways."),
        (0.7, "Both the sideways shift and the yaw matter here."),
    ]:
        yours = one_number(called(answer, "the number of waves", waves), "Your result")
        right = _speed_kept_with_recoil(waves)
        require(
            abs(yours - right) <= 0.01,
            f"For L/λ = {waves:g}, a simulation gives {right:.3f}, and your function gives "
            f"{yours:.3g}. {advice}",
        )
    return "Recoil removes 30 % of the speed with one wave on the tail, and only 8 % with two."


derivation(
    "best-cargo",
    "*Standard.* Define the useful power as the power that would be needed to tow the *head* alone "
    "at the swimming speed. For a given tail with a given small wave, use our estimate of $U$ to "
    "find the head for which the useful power is largest.",
    hint=r"The useful power is $6\pi\eta a\, U^2$. The power spent is that of the tail's sideways "
    "motion, which the head does not change.",
    working=r"The useful power is $6\pi\eta a\, U^2$, and $U$ is proportional to $1/(c_t L + "
    r"6\pi\eta a)$. The power spent does not depend on $a$. So we must maximise $6\pi\eta a/(c_t "
    r"L + 6\pi\eta a)^2$. Its derivative is proportional to $c_t L - 6\pi\eta a$, so the best head "
    "has the same drag as the tail that pushes it. In the same way, a battery delivers the most "
    "power to a load whose resistance equals its own.",
)
