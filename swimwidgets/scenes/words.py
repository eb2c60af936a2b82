"""Numbers and symbols as the pictures write them."""

import numpy as np

from ..physics.motion import Motion
from ..physics.swimmer import Swimmer

RATIO = "cₙ/cₜ"
ENERGY = "energy (cₜℓ³/T)"
CROSSING = "Links pass through each other, as no real ones could."
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def figure(value: float, digits: int = 4) -> str:
    """A number to so many digits, with no exponent in the everyday range."""
    rounded = float(f"{value:.{digits}g}") + 0
    text = f"{rounded:,.0f}" if 10**digits <= abs(rounded) < 1e9 else f"{rounded:.{digits}g}"
    return text.replace("-", "−")


def percent(fraction: float) -> str:
    return f"{figure(round(100 * fraction, 12), 3)} %"


def degrees(angle: float, decimals: int = 1) -> str:
    return f"{round(np.degrees(angle), decimals) + 0:.{decimals}f}°".replace("-", "−")


def joint(number: int) -> str:
    """φ₁, φ₂, …"""
    return "φ" + str(number).translate(_SUBSCRIPTS)


def parameters(swimmer: Swimmer, displacement: float | None = None) -> str:
    """The swimmer and its task, for a caption."""
    parts = [f"N = {swimmer.n_links} links"]
    if displacement is not None:
        parts.append(f"Δx = {figure(displacement, 3)} ℓ")
    if local := swimmer._resistive:
        parts.append(f"{RATIO} = {figure(local.ratio, 3)}")
    if swimmer.head:
        radius = swimmer.head.radius * swimmer.n_links / swimmer.total_length
        parts.append(f"head radius {figure(radius, 3)} ℓ")
    return ", ".join(parts)


def crossing(motion: Motion) -> str:
    """A warning if the swimmer passes through itself, and otherwise nothing."""
    shapes = motion.stroke.angles(motion.times[:: 1 + len(motion.times) // 41])
    return CROSSING if motion.swimmer._crosses_itself(shapes) else ""
