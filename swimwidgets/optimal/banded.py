"""The small-amplitude eigenproblem of resistive-force theory, in O(N).

Let the nodes move sideways by y = Im(Y exp(it)). Then

    mean power    = ½ c_n Y*·B Y,               B the mass matrix of linear finite elements,
    displacement  = π (c_n/c_t − 1) / L  Y*·K Y,   (K Y)_j = (Y_{j+1} − Y_{j−1}) / 2i,

and zero force and zero torque say that Y is B-orthogonal to the rigid motions. The best stroke
is the top eigenvector of K Y = λ B Y among such Y. Both matrices are tridiagonal.

A head gives no thrust. It adds to B at the last two nodes, and its drag adds to c_t L.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.linalg import lapack

from ..basics.checks import Array
from ..physics.drag import ResistiveForce
from ..physics.head import Sphere

_KRYLOV = 24  # vectors kept between restarts


def best_mode(lengths: Array, drag: ResistiveForce, head: Sphere | None) -> tuple[float, Array]:
    """The largest μ, and Φ with Φ*·P0 Φ = 1 for which Im(Φ exp(it)) swims toward +x."""
    unit, towed, last_link = lengths.mean(), lengths.sum(), np.zeros((2, 2))
    if head:
        # The head's sideways velocity and its spin, for those of the last two nodes.
        spin = np.array([-1, 1]) / lengths[-1]
        motions = np.array([head.radius * spin + [0, 1], spin])
        last_link = motions.T * head._drags[1:] @ motions / (drag.normal * unit)
        towed += head._drags[0] / drag.tangential
    value, sideways = _top_eigenpair(lengths / unit, last_link)
    mu = value * abs(drag.ratio - 1) / (towed * drag.normal * unit)
    mode = np.diff(np.diff(sideways) / lengths) / np.sqrt(drag.normal * unit)
    return float(mu), mode if drag.ratio > 1 else mode.conj()


def sinusoid_outcome(lengths: Array, drag: ResistiveForce, angles: Array) -> Array:
    """(2, …) displacement and energy of the strokes Im(angles · exp(2πit)), at leading order."""
    start = np.zeros((*angles.shape[:-1], 2))
    y = np.concatenate([start, np.cumsum(np.cumsum(angles, -1) * lengths[1:], -1)], axis=-1)
    mass = partial(_mass, np.convolve(lengths, [1 / 3, 1 / 3]), lengths / 6)
    rigid = np.array([np.ones(len(lengths) + 1), np.append(0, np.cumsum(lengths))])
    y -= y @ mass(rigid).T @ np.linalg.solve(rigid @ mass(rigid).T, rigid)
    swept = np.sum(y[..., :-1].conj() * y[..., 1:], axis=-1).imag
    power = np.sum(y.conj() * mass(y), axis=-1).real
    return np.array(
        [np.pi * (drag.ratio - 1) / lengths.sum() * swept, 2 * np.pi**2 * drag.normal * power]
    )


def _mass(diagonal: Array, beside: Array, y: Array) -> Array:
    """B y, along the last axis."""
    product = diagonal * y
    product[..., 1:] += beside * y[..., :-1]
    product[..., :-1] += beside * y[..., 1:]
    return product


def _top_eigenpair(lengths: Array, last_link: Array) -> tuple[float, Array]:
    """`last_link` is what a head adds to B, at the last two nodes."""
    diagonal, beside = np.convolve(lengths, [1 / 3, 1 / 3]), lengths / 6
    diagonal[-2:] += last_link.diagonal()
    beside[-1] += last_link[0, 1]
    mass = partial(_mass, diagonal, beside)

    def factor(shift: float) -> tuple[Array, Array, int]:
        """Of shift·B − K; the last item is 0 if that is positive definite."""
        return lapack.zpttrf(shift * diagonal, shift * beside + 0.5j)

    # On one link K ≤ √3 B / length. For equal links the bound is attained; else bisect for it.
    low, high = np.sqrt(3) / lengths.max(), np.sqrt(3) / lengths.min()
    margin = 1 + 1 / len(lengths) ** 2
    while high > low * margin:
        middle = np.sqrt(low * high)
        low, high = (middle, high) if factor(middle)[2] else (low, middle)
    pivots, multipliers, _ = factor(high * margin)

    def solve(rows: Array) -> Array:
        return lapack.zpttrs(pivots, multipliers, rows.T)[0].T

    place = np.append(0, np.cumsum(lengths)) / lengths.sum()
    balance = mass(np.array([np.ones_like(place), place - 0.5], dtype=complex))
    recoil = solve(balance)
    recoil = np.linalg.solve(_inner(recoil, balance), recoil)

    def invert(load: Array) -> Array:
        """(shift·B − K)⁻¹ load, with the rigid force and torque that keep the result free."""
        y = solve(load[None])
        return (y - np.einsum("ij,jk->ik", _inner(y, balance), recoil))[0]

    # A wave of 120° a link, with a lopsided envelope so that no symmetry hides the answer.
    wave = np.exp(2j * np.pi / 3 * (np.arange(len(place)) % 3)) * (1 + place)
    y = _lanczos(invert, mass, invert(mass(wave)))
    return float(np.sum(y[:-1].conj() * y[1:]).imag), y


def _lanczos(invert: Callable[[Array], Array], mass: Callable[[Array], Array], y: Array) -> Array:
    """The dominant eigenvector of invert∘mass, of unit mass, starting from `y`."""
    vectors = np.empty((_KRYLOV, len(y)), complex)
    while True:
        load, projected = mass(y), np.zeros((_KRYLOV, _KRYLOV))
        size = np.sqrt(np.sum(y.conj() * load).real)
        for k in range(_KRYLOV):
            vectors[k] = y / size
            load /= size
            y = invert(load)
            projected[k, k] = np.sum(load.conj() * y).real
            y -= projected[k, k] * vectors[k]
            if k:
                projected[k, k - 1] = size
                y -= size * vectors[k - 1]
            load = mass(y)
            size = np.sqrt(abs(np.sum(y.conj() * load)))
            values, ritz = np.linalg.eigh(projected[: k + 1, : k + 1])
            done = size * abs(ritz[-1, -1]) <= 1e-12 * values[-1]
            if done:
                break
        y = np.einsum("i,ij->j", ritz[:, -1], vectors[: k + 1])
        if done:
            return y / np.sqrt(np.sum(y.conj() * mass(y)).real)


def _inner(rows: Array, columns: Array) -> Array:
    # einsum, because a threaded BLAS spends longer waking up than on products this thin.
    return np.einsum("ik,jk->ij", rows, columns)
