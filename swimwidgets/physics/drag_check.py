"""Calls a user's drag model safely, and checks it once against the laws of Stokes flow."""

import numpy as np

from ..basics.checks import Array, SwimError, as_array
from .drag import DragModel
from .shape import Shape

_NONLINEAR = 1e-5  # relative errors, above what a numerical model's rounding would explain
_ASYMMETRIC = 1e-3
_NEGATIVE = 1e-6


def guarded_resist(drag: DragModel, shape: Shape, velocities: Array) -> Array:
    """`drag.resist` on copies, so that a model may work in place or reuse its result."""
    own_shape = Shape(shape.lengths.copy(), shape.angles.copy())
    returned = drag.resist(own_shape, velocities.copy())
    try:
        loads = as_array("loads", returned, "numbers").copy()
    except SwimError:
        loads = np.array(None)
    if loads.shape != velocities.shape or loads.dtype.kind not in "iuf":
        found = f"{loads.dtype} of shape {loads.shape}" if loads.ndim else repr(returned)[:40]
        raise _fault(
            drag,
            f"must return real numbers in the shape of velocities, {velocities.shape}, "
            f"but it returned {found}.",
        )
    if not np.isfinite(loads).all():
        raise _fault(drag, "returned loads that are not finite. Does it divide by zero?")
    return loads.astype(float, copy=False)


def check_model(drag: DragModel, lengths: Array) -> None:
    """Try a few motions of two gently bent shapes."""
    rng, joints = np.random.default_rng(0), len(lengths) - 1
    shape = Shape(lengths, rng.uniform(-0.5, 0.5, (2, joints)) / np.sqrt(joints))
    rates = np.zeros((2, 3 + min(joints, 3), 3 + joints))
    rates[:, :3, :3] = np.diag([lengths.sum(), lengths.sum(), 1])
    rates[:, 3:, 3:] = rng.normal(size=rates[:, 3:, 3:].shape)
    velocities, shares = shape.link_velocities(rates), rng.uniform(-2, 2, rates.shape[1])
    mixture = np.einsum("m,smcn->scn", shares, velocities)[:, None]
    loads = guarded_resist(drag, shape, np.concatenate([velocities, mixture], axis=1))
    work = np.einsum("sacn,sbcn->sab", velocities, loads)
    work, of_mixture = work[..., :-1], work[..., -1]

    sizes = np.sqrt(abs(np.diagonal(work, axis1=1, axis2=2)))
    if (
        abs(of_mixture - work @ shares) > _NONLINEAR * sizes * (sizes @ abs(shares))[:, None]
    ).any():
        raise _fault(
            drag,
            "is not linear: the loads of a sum of motions are not the sum of their loads. "
            "With no inertia, drag is proportional to velocity.",
        )
    if not (np.diagonal(work, axis1=1, axis2=2) > 0).all():
        raise _not_positive(drag)
    work = work / sizes[:, None] / sizes[..., None]
    if (asymmetry := abs(work - work.mT).max()) > _ASYMMETRIC:
        raise _fault(
            drag,
            f"is not symmetric, by {100 * asymmetry:.2g} %: for any motions A and B, the work of "
            "A's loads on B must equal the work of B's loads on A (the reciprocal theorem).",
        )
    if np.linalg.eigvalsh(work + work.mT).min() < -_NEGATIVE:
        raise _not_positive(drag)


def _not_positive(drag: DragModel) -> SwimError:
    return _fault(
        drag,
        "is not positive definite: some motion dissipates zero or negative power. Check the sign: "
        "it must return the loads that the links exert on the fluid, along their velocities.",
    )


def _fault(drag: DragModel, what: str) -> SwimError:
    return SwimError(f"{type(drag).__name__}.resist {what}")
