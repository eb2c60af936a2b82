"""The exercises of lesson 8. Lengths are in µm, and times in seconds."""

from typing import Any

import numpy as np
from scipy.optimize import brentq

from ...physics.walks import run_and_tumble
from ...questions import Exercise
from ..catalogue import derivation, numerical, worked

_FOOD_DIFFUSION = 1000.0
_UNITS = "Check the units: use µm and seconds throughout."


@numerical
def across_a_cup() -> Exercise:
    days = 5e4**2 / (2 * _FOOD_DIFFUSION) / 86400
    mistakes = {
        86400 * days: "That is in seconds. Give it in days.",
        24 * days: "That is in hours. Give it in days.",
        2 * days: "That is the rough estimate d²/D. The mean of x² is 2Dt.",
        days / 3: "That counts all three axes. Only the height matters here.",
    }
    return Exercise(
        "across-a-cup",
        "*Warm-up.* Sugar lies at the bottom of a cup of perfectly still water. After how many "
        "days is the root mean square height of its molecules 5 cm?",
        answer=days,
        tolerance=0.02,
        unit="days",
        mistakes=mistakes,
        powers_of_ten=_UNITS,
        reply="About two weeks. The same molecule crosses a bacterium in 2 ms.",
        hint=r"Solve $\langle x^2 \rangle = 2 D_\text{food}\, t$ for $t$. A centimetre is $10^4$ "
        "µm.",
        solution=worked(
            r"$t = (5 \times 10^4)^2 / (2 \times 1000) = 1.25 \times 10^6$ s, and a day has 86,400 "
            "s.",
            "answer = 5e4**2 / (2 * 1000) / 86400",
        ),
    )


@numerical
def worth_stirring() -> Exercise:
    radius = np.sqrt(_FOOD_DIFFUSION / 30)
    mistakes = {radius**2: "That holds at a fixed 30 µm/s. Here the speed grows with the radius."}
    return Exercise(
        "worth-stirring",
        "*Warm-up.* Suppose that cells of every size swim 30 of their own radii in a second. At "
        "what radius, in µm, does the Péclet number reach 1?",
        answer=radius,
        tolerance=0.02,
        unit="µm",
        mistakes=mistakes,
        powers_of_ten=_UNITS,
        reply="Pe grows as the radius squared, so a cell ten times as large as E. coli has Pe = 3.",
        hint=r"Put $U = 30\,a$ per second into the Péclet number, and set that to 1.",
        solution=worked(
            r"$\mathrm{Pe} = 30\, a^2 / 1000$ with $a$ in µm. This is 1 at $a = \sqrt{1000/30}$.",
            "answer = np.sqrt(1000 / 30)",
        ),
    )


@numerical
def find_the_persistence() -> Exercise:
    def excess(persistence: float, square: float) -> float:
        return float(run_and_tumble(1, 4, 20, 0.8, persistence).mean_square_theory[-1] - square)

    low, right, high = (brentq(excess, 0, 0.9, (square,)) for square in (3960, 4000, 4040))
    wanted = "The mean square must be 4,000 µm² within 1 %"
    return Exercise(
        "find-the-persistence",
        "*Standard.* Cells swim in a plane at 20 µm/s, with no gradient, and their mean run lasts "
        "0.8 s. After 4 s, their mean square displacement is 4,000 µm². What is their "
        r"persistence $\alpha$?",
        answer=right,
        accept=(low, high),
        tolerance=0.035,
        mistakes={
            1 - 0.8 / 1.25: "You used the diffusive limit, but 4 s is too short for it.",
            (-1, low): f"{wanted}, and at this persistence it is smaller.",
            (high, np.nextafter(1, 0)): f"{wanted}, and at this persistence it is larger.",
            (-np.inf, np.inf): "A persistence is a mean cosine, from −1 to below 1.",
        },
        reply=f"These cells keep their direction for {0.8 / (1 - right):.1f} s.",
        hint="Four seconds is not long enough for the diffusive limit. Use the whole formula for "
        "the mean square displacement, and try values of $t_p$, or use `scipy.optimize.brentq`.",
        solution=worked(
            r"The whole formula gives 4,000 µm² at $t_p = 2.49$ s. Then $\alpha = 1 - "
            r"t_\text{run}/t_p$. The diffusive limit would give $t_p = 1.25$ s, which is half of "
            "the true value.",
            "from scipy.optimize import brentq\n\n"
            "def excess(t_p):\n"
            "    return 2 * (20 * t_p) ** 2 * (4 / t_p - 1 + np.exp(-4 / t_p)) - 4000\n\n"
            "answer = 1 - 0.8 / brentq(excess, 0.1, 100)",
        ),
    )


@numerical
def drift_or_spread() -> Exercise:
    def time(persistence: float, dimensions: int) -> float:
        walks = run_and_tumble(1, 1, 30, 1, persistence, dimensions, bias=0.1)
        return 2 * walks.diffusion_coefficient / walks.drift_velocity**2

    mistakes = {
        time(1 / 3, 2): "Use three dimensions, and the persistence time, not the run time.",
        3 * time(1 / 3, 3): "Compare the drift with the spread along x alone.",
    }
    return Exercise(
        "drift-or-spread",
        r"*Standard.* Cells swim in three dimensions, with $U = 30$ µm/s, $t_\text{run} = 1$ s and "
        r"$\alpha = 1/3$, in a weak gradient with $\gamma = 0.1$. After how many seconds has the "
        "cloud drifted as far as its root mean square spread along $x$? Neglect the effect of the "
        "bias on the spread.",
        answer=time(1 / 3, 3),
        tolerance=0.02,
        unit="s",
        mistakes=mistakes,
        powers_of_ten=_UNITS,
        reply="For a quarter of an hour, one cell's path hardly shows where the food is.",
        hint=r"Set $U_\text{drift}\, t$ equal to $\sqrt{2 D_\text{cell}\, t}$. In three "
        r"dimensions, the mean of $\cos^2\psi$ is 1/3.",
        solution=worked(
            r"$U_\text{drift} = \gamma U/3 = 1$ µm/s, and $D_\text{cell} = 450$ µm²/s. The two "
            r"distances are equal at $t = 2 D_\text{cell}/U_\text{drift}^2 = 900$ s. The answer "
            "in the last line uses the exact drift at this bias, and both pass.",
            "drift, diffusion = 0.1 * 30 / 3, 30**2 * 1 / (3 * (1 - 1 / 3))\n"
            "answer = 2 * diffusion / drift**2",
        ),
    )


@numerical
def only_good_runs() -> Exercise:
    midpoints = (np.arange(2000) + 0.5) / 2000
    in_space, in_plane = 2 * midpoints - 1, np.cos(np.pi * midpoints)

    def durations(cosines: Any) -> Any:
        return 1 / (1 - 0.5 * np.maximum(cosines, 0))

    drift, planar = (30 * np.average(c, weights=durations(c)) for c in (in_space, in_plane))
    both = run_and_tumble(1, 1, 30, 1, dimensions=3, bias=0.5).drift_velocity
    mistakes = {
        both: "That is for a cell that also shortens its runs down the gradient.",
        planar: "That is for a plane. On a sphere cos ψ is uniformly distributed, and ψ is not.",
        30 * 0.5 / 6: "That is the limit of a small bias. At γ = 0.5, do the integrals.",
        30 * np.mean(in_space * durations(in_space)): "Divide by the mean duration of a run, "
        "which is now more than the run time with no gradient.",
        drift / 30: "That is the drift over the swimming speed. Give it in µm/s.",
    }
    return Exercise(
        "only-good-runs",
        "*Hard.* A cell swims in three dimensions at 30 µm/s. Its rate of tumbling is $(1 - "
        r"\gamma\cos\psi)/t_\text{run}$ when it swims up the gradient, and $1/t_\text{run}$ when "
        r"it swims down. Find its drift for $\gamma = 0.5$, in µm/s. Take care with the mean over "
        r"directions: on a sphere, the angles near $\psi$ have an area in proportion to "
        r"$\sin\psi\, d\psi$.",
        answer=drift,
        unit="µm/s",
        mistakes=mistakes,
        powers_of_ten=_UNITS,
        reply=f"That is {100 * drift / both:.0f} % of the drift of a cell that also shortens its "
        "runs "
        "down the gradient.",
        hint="The drift is still the mean displacement of a run over its mean duration. In three "
        r"dimensions, $\cos\psi$ is uniformly distributed from −1 to 1. Split each integral at "
        r"$\cos\psi = 0$.",
        solution=worked(
            r"Measure durations in $t_\text{run}$, and integrate over $\cos\psi$. The runs down "
            r"the gradient give 1 for the duration, and $-1/2$ for the duration times $\cos\psi$. "
            r"The runs up it give $-\ln(1 - \gamma)/\gamma = 1.386$ for the duration, and $(1.386 "
            r"- 1)/\gamma = 0.773$ for the duration times $\cos\psi$. So $U_\text{drift} = U\, "
            "(0.773 - 0.5)/(1.386 + 1)$.",
            "up = -np.log(1 - 0.5) / 0.5\nanswer = 30 * ((up - 1) / 0.5 - 1 / 2) / (up + 1)",
        ),
    )


derivation(
    "run-and-reverse",
    r"*Standard.* Suppose that every tumble reverses the cell exactly, so that $\alpha = -1$. The "
    r"cells start in random directions. Show that the cloud's drift is exactly $\gamma U/N_d$, for "
    "any bias. Which step of our derivation fails for these cells? Test your result in the "
    r"widget at $\gamma = 0.9$.",
    hint="Take two runs together: one along the cell's line, and the next one back. Divide their "
    "mean displacement along $x$ by their mean duration. Only then average over the cells.",
    working=r"The two runs last $t_\text{run}/(1 - \gamma\cos\psi)$ and "
    r"$t_\text{run}/(1 + \gamma\cos\psi)$ on average. Their sum is "
    r"$2 t_\text{run}/(1 - \gamma^2\cos^2\psi)$, and their difference is $\gamma\cos\psi$ times "
    r"that sum. The displacement along $x$ is $U\cos\psi$ times the difference, so this cell "
    r"drifts at $\gamma U\cos^2\psi$. The lines of the cells point equally often in all "
    r"directions, so the mean is $\gamma U/N_d$, exactly. The lesson's formula assumed that each "
    "cell tries all directions. That formula gives a larger drift, because a cell that tries all "
    "directions spends extra time in those with the longest runs. Here no cell can leave its line.",
)
