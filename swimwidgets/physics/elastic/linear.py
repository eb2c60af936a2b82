"""The response of a chain with springs to a weak drive: one complex solve for each harmonic."""

from dataclasses import dataclass

import numpy as np
import scipy.linalg
from numpy.typing import ArrayLike

from ...basics import checks
from ...basics.checks import Array, SwimError, frozen
from ...basics.frozen import Frozen
from ..drives import Drive
from ..stroke import Smooth, Stroke
from ..swimmer import Swimmer
from .equations import Equations
from .viscous import glide

_SAMPLES = 256  # of the drive, to find its harmonics
_TINY = 1e-5  # rad: at this size the exact glide is its own second order, to ten digits


@dataclass(frozen=True, eq=False, repr=False)
class LinearResponse(Frozen):
    """The settled motion at leading order in the drive.

    Attributes
    ----------
    stroke : Stroke
    amplitudes, phases : (N − 1,) arrays
        Of the first harmonic, φ_k = a_k sin(2π t / T + p_k).
    displacement : float
        In one period, toward link N if positive. It is of second order.
    energy : float
    efficiency : float
    """

    stroke: Stroke
    amplitudes: Array
    phases: Array
    displacement: float
    energy: float
    efficiency: float

    def __repr__(self) -> str:
        return f"LinearResponse(displacement={self.displacement:.6g}, energy={self.energy:.6g})"


def linear_response(swimmer: Swimmer, stiffness: ArrayLike, drive: Drive) -> LinearResponse:
    """Solve (iω R₀ + K) Y = drive about the straight body, for the heading and the joints.

    R₀ is the straight body's resistance, and K holds the springs and a steady field's pull. With
    no field the heading drops out, and R₀ becomes the P0 of `leading_order`. The arguments are
    those of `simulate_elastic`.
    """
    equations = Equations(swimmer, stiffness, drive)
    harmonics, period = linear_harmonics(equations), drive.period
    size = abs(harmonics).max() or 1.0
    wiggle = Smooth(_TINY / size * harmonics, period)
    velocity, power = glide(swimmer, *wiggle.on_grid(2 * len(harmonics) + 2))
    displacement, energy = (
        np.array([velocity.real.mean(), power.mean()]) * period * (size / _TINY) ** 2
    )
    displacement = (
        0.0 if abs(displacement) < 1e-9 * size**2 * swimmer.lengths.mean() else displacement
    )
    efficiency = swimmer.lengthwise_drag * displacement**2 / (period * energy) if energy else 0.0
    first = 1j * harmonics[1, 1:]
    return LinearResponse(
        Smooth(harmonics[:, 1:].copy(), period),
        frozen(abs(first)),
        frozen(np.angle(first) % (2 * np.pi)),
        *map(float, (displacement, energy, efficiency)),
    )


def straight_matrices(equations: Equations) -> tuple[Array, Array]:
    """R₀ and K, for all of y."""
    times, links = np.arange(16) / 16 * equations.period, equations.swimmer.n_links
    straight = np.zeros((len(times), links))
    slopes = equations.applied(times, straight)[1].reshape(-1, links, links).mean(axis=0)
    return equations.viscous(straight[:1], straight[:1]).resistance[0], -slopes


def relaxation_rates(equations: Equations) -> Array:
    """How quickly each free mode of the straight body decays, slowest first. Negative grows."""
    block = np.ix_(equations.free, equations.free)
    resistance, stiffness = (matrix[block] for matrix in straight_matrices(equations))
    rates = scipy.linalg.eigh(stiffness, resistance, eigvals_only=True)
    return rates if equations.has_compass else rates[1:]  # the heading neither grows nor decays


def linear_harmonics(equations: Equations) -> Array:
    """(harmonics, N): y = Re Σ_m Y_m exp(imωt)."""
    free, driven, period = equations.free, equations.driven, equations.period
    resistance, stiffness = straight_matrices(equations)
    times, still = np.arange(_SAMPLES) / _SAMPLES * period, np.zeros((_SAMPLES, len(free)))
    y = equations.completed(times, still, still)[0]
    forced, torques = (
        np.fft.rfft(samples, axis=0)[:-1] * (2 / _SAMPLES)
        for samples in (y, equations.applied(times, 0 * y)[0])
    )
    forced[0] /= 2
    sizes = sum(abs(each).max(axis=1) / (abs(each).max() or 1) for each in (forced, torques))
    count = max(np.flatnonzero(sizes > 1e-10).max(initial=0) + 1, 2)
    orders = np.arange(1, count)[:, None, None]
    impedance = (2j * np.pi / period * orders * resistance + stiffness)[:, free]
    push = torques[1:count, free, None] - impedance[..., driven] @ forced[1:count, driven, None]
    forced[1:count, free] = np.linalg.solve(impedance[..., free], push)[..., 0]
    return forced[:count]


def filament_stiffness(
    swimmer: Swimmer,
    *,
    bending_modulus: float | None = None,
    sperm_number: float | None = None,
    period: float = 1.0,
) -> Array:
    """The (N − 1,) joint stiffnesses of a uniform filament: A over the length that a joint serves.

    Give the bending modulus A, or else the sperm number Sp = L (c_n ω / A)^¼ with ω = 2π / period.
    L and c_n are those of the links alone, without a head.
    """
    lengths = checks.instance("swimmer", swimmer, Swimmer).lengths
    if (bending_modulus is None) == (sperm_number is None):
        raise SwimError("Give either bending_modulus or sperm_number, and not both.")
    if bending_modulus is None:
        tail = Swimmer(swimmer.n_links, swimmer.link_length, swimmer.drag)
        local, length = tail._resistive, tail.total_length
        normal = local.normal if local else tail.resistance(0 * lengths[1:])[1, 1] / length
        bending_length = length / checks.positive("sperm_number", sperm_number)
        bending_modulus = normal * 2 * np.pi / checks.positive("period", period) * bending_length**4
    modulus = checks.positive("bending_modulus", bending_modulus)
    return frozen(2 * modulus / (lengths[1:] + lengths[:-1]))
