"""Run and tumble: the random walk of a swimming bacterium, with no time step.

A cell runs straight at the speed U, in the direction e. It tumbles at the rate (1 − γ eₓ) / t_run,
where the bias γ stands for a uniform gradient of food along x. The rate is constant during a run,
so each run's duration is one exponential random number. A tumble takes no time.
"""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.random import RandomState

from ..basics import checks
from ..basics.checks import Array
from ..basics.result import Result

MOST_TUMBLES_OF_A_CELL = 100_000
MOST_TUMBLES = 50_000_000
MOST_POSITIONS = 20_000_000


@dataclass(frozen=True, eq=False, repr=False)
class Walks(Result):
    """The paths of cells that run and tumble, and what theory predicts for them.

    Attributes
    ----------
    times : numpy.ndarray
        (instants,), evenly spaced from 0 to the duration.
    positions : numpy.ndarray
        (instants, cells, dimensions). Every cell starts at the origin.
    speed, run_time, persistence, seed, bias
        As given to `run_and_tumble`.
    """

    times: Array
    positions: Array
    speed: float
    run_time: float
    persistence: float
    seed: int
    bias: float

    _columns = (
        *("cells", "duration", "speed", "run_time", "persistence", "dimensions", "seed", "bias"),
        *("diffusion_coefficient", "drift_velocity"),
    )

    @property
    def cells(self) -> int:
        """How many cells there are."""
        return int(self.positions.shape[1])

    @property
    def dimensions(self) -> int:
        """1, 2 or 3."""
        return int(self.positions.shape[2])

    @property
    def duration(self) -> float:
        """The last of `times`."""
        return float(self.times[-1])

    @property
    def mean_square_displacement(self) -> Array:
        """(instants,): the squared distance from the origin, averaged over these cells."""
        return np.asarray(np.einsum("tcd,tcd->t", self.positions, self.positions) / self.cells)

    @property
    def persistence_time(self) -> float:
        """t_p = t_run / (1 − α), in which a cell with no bias forgets its direction."""
        return self.run_time / (1 - self.persistence)

    @property
    def mean_square_theory(self) -> Array:
        """(instants,): 2 U² t_p² (t/t_p − 1 + exp(−t/t_p)), the exact mean if there is no bias."""
        x = self.times / self.persistence_time
        series = x**2 / 2 * (1 - x / 3 + x**2 / 12)  # where the closed form loses its digits
        shape = np.where(x < 1e-4, series, x + np.expm1(-x))
        return 2 * (self.speed * self.persistence_time) ** 2 * shape

    @property
    def diffusion_coefficient(self) -> float:
        """U² t_p / dimensions: the theory's value if there is no bias."""
        return self.speed**2 * self.persistence_time / self.dimensions

    @property
    def drift_velocity(self) -> float:
        """The theory's mean velocity along x, once the start is forgotten.

        Runs start equally often in all directions, and last in proportion to w = 1 / (1 − γ eₓ).
        So the drift is U ⟨w eₓ⟩ / ⟨w⟩, with means over the directions.
        """
        bias = self.bias
        if self.dimensions == 1 or self.persistence == -1:  # each cell stays on one line
            return self.speed * bias / self.dimensions
        if self.dimensions == 2:
            return self.speed * bias / (1 + math.sqrt(1 - bias**2))
        if abs(bias) < 0.01:  # where the closed form loses its digits
            return self.speed * (bias / 3 + 4 * bias**3 / 45 + 44 * bias**5 / 945)
        return self.speed * (1 / bias - 1 / math.atanh(bias))

    def __repr__(self) -> str:
        return (
            f"Walks(cells={self.cells}, duration={self.duration:.6g}, "
            f"diffusion_coefficient={self.diffusion_coefficient:.6g}, "
            f"drift_velocity={self.drift_velocity:.6g})"
        )


def run_and_tumble(
    cells: int,
    duration: float,
    speed: float,
    run_time: float,
    persistence: float = 0.0,
    dimensions: int = 2,
    seed: int = 0,
    bias: float = 0.0,
    instants: int = 101,
) -> Walks:
    """Follow cells that swim in straight runs, and turn at random between them.

    They start at the origin, in random directions. The cost is in proportion to the number of
    tumbles, cells × duration / run_time, which may be 50 million, and 100,000 for one cell.

    Parameters
    ----------
    cells : int
        How many. They do not affect each other.
    duration : float
        How long they swim.
    speed : float
        U, during a run.
    run_time : float
        The mean duration of a run with no bias. The durations are exponentially distributed.
    persistence : float
        α, the mean cosine of a turn, from −1 to below 1. At 0 the new direction is uniformly
        distributed, and at −1 every tumble reverses the cell.
    dimensions : {1, 2, 3}
        Of the space in which they swim.
    seed : int
        The same seed gives the same walks, on any machine and with any version of numpy.
    bias : float
        γ, above −1 and below 1. A cell that swims at the angle ψ to the x axis tumbles at the rate
        (1 − γ cos ψ) / run_time, so a positive bias makes the cells drift toward +x.
    instants : int
        How many times to record, with both ends. It does not change the walks.
        Instants × cells may be 20 million.

    Returns
    -------
    Walks
        With `times`, `positions` and `mean_square_displacement`, and the theory to compare.

    Examples
    --------
    >>> import swimwidgets as sw
    >>> walks = sw.run_and_tumble(cells=1000, duration=60, speed=30, run_time=1)
    >>> walks.positions.shape, walks.diffusion_coefficient
    ((101, 1000, 2), 450.0)
    >>> print(f"{walks.mean_square_displacement[-1] / walks.mean_square_theory[-1]:.1f}")
    1.0
    """
    cells = checks.whole("cells", cells, 1, MOST_POSITIONS // 2)
    duration = checks.positive("duration", duration)
    speed = checks.positive("speed", speed)
    run_time = checks.positive("run_time", run_time)
    if not -1 <= (persistence := checks.number("persistence", persistence)) < 1:
        raise checks.refuse("persistence", persistence, "from −1 to below 1")
    dimensions = checks.whole("dimensions", dimensions, 1, 3)
    seed = checks.whole("seed", seed, 0, 2**32 - 1)
    if not -1 < (bias := checks.number("bias", bias)) < 1:
        raise checks.refuse("bias", bias, "above −1 and below 1")
    instants = checks.whole("instants", instants, 2, MOST_POSITIONS)
    for name, count, most in [
        ("duration / run_time", duration / run_time, MOST_TUMBLES_OF_A_CELL),
        ("cells × duration / run_time", cells * duration / run_time, MOST_TUMBLES),
        ("cells × instants", cells * instants, MOST_POSITIONS),
    ]:
        if count > most:
            raise checks.refuse(name, count, f"at most {most:,}")

    random = RandomState(seed)  # numpy keeps its numbers fixed, unlike those of default_rng
    times = np.linspace(0, duration, instants)
    positions = np.empty((instants, cells, dimensions))
    clock, recorded = np.zeros(cells), np.zeros(cells, int)
    place, direction = np.zeros((cells, dimensions)), _directions(random, cells, dimensions)
    while recorded.min() < instants:  # one run of every cell
        run = random.standard_exponential(cells) * run_time / (1 - bias * direction[:, 0])
        passed = times.searchsorted(clock + run, side="right")
        cell, instant = _ranges(recorded, passed)
        swum = speed * (times[instant] - clock[cell])
        positions[instant, cell] = place.take(cell, 0) + swum[:, None] * direction.take(cell, 0)
        place += speed * run[:, None] * direction
        clock, recorded = clock + run, passed
        direction = _tumble(random, direction, persistence)
    return Walks(
        checks.frozen(times), checks.frozen(positions), speed, run_time, persistence, seed, bias
    )


def late_drift(duration: float, run_time: float, persistence: float, bias: float) -> float:
    """The theory's mean velocity in the second half of a walk in a plane, over the speed.

    It includes the transient that `Walks.drift_velocity` leaves out. On average a tumble multiplies
    cos kψ by αᵏ, so the moments m_k = ⟨cos kψ⟩ of the cells' directions obey

        t_run dm_k/dt = −(1 − αᵏ) (m_k − γ (m_(k−1) + m_(k+1)) / 2),

    with m_0 = 1, and with the others 0 at the start. The mean velocity is U m_1.
    """
    count = 40  # the steady moments fall by a factor of 0.63 each at γ = 0.9
    tumbling = np.eye(count) - bias / 2 * (np.eye(count, k=1) + np.eye(count, k=-1))
    rates = np.zeros((count + 1, count + 1))  # of the moments, and last of the mean position
    rates[:-1, :-1] = (persistence ** np.arange(count)[:, None] - 1) * tumbling / run_time
    rates[-1, 1] = 1
    half = scipy.linalg.expm(rates * duration / 2)
    midway = half[:, 0]
    return float((half @ midway - midway)[-1] / (duration / 2))


def _directions(random: RandomState, cells: int, dimensions: int) -> Array:
    """Unit vectors, uniformly distributed."""
    vectors = random.standard_normal((cells, dimensions))
    return np.asarray(vectors / np.sqrt(_dot(vectors, vectors))[:, None])


def _tumble(random: RandomState, direction: Array, persistence: float) -> Array:
    """New unit vectors, whose mean is `persistence` times the old ones.

    Draw a random chord of the unit sphere through the point α e. Take one of its two ends, with the
    probabilities that put their mean at that point. This samples the Poisson kernel: the wrapped
    Cauchy distribution in the plane, and that of Henyey and Greenstein in space.
    """
    point, chord = persistence * direction, _directions(random, *direction.shape)
    from_middle = _dot(point, chord)
    half_length = np.sqrt(from_middle**2 + (1 - persistence**2))
    end = np.copysign(half_length, from_middle - half_length * random.uniform(-1, 1, len(point)))
    return np.asarray(point + (end - from_middle)[:, None] * chord)


def _dot(first: Array, second: Array) -> Array:
    return np.asarray(np.einsum("cd,cd->c", first, second))


def _ranges(starts: Array, stops: Array) -> tuple[Array, Array]:
    """All pairs (k, j) with starts[k] ≤ j < stops[k], as two arrays."""
    counts = stops - starts
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) + (stops - counts.cumsum())[owners]
