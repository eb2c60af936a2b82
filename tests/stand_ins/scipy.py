"""Takes the place of scipy in the tests' browser, since PyPI has no WebAssembly build of it.

It has what StrokeExplorer and lesson 7 call. Any other name can be imported, and refuses a call.
"""

import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

import numpy as np


def zpttrf(diagonal, below):
    """L D Lᴴ of a Hermitian tridiagonal matrix, and the row at which it is not positive, or 0."""
    pivots, multipliers = np.array(diagonal, float), np.array(below, complex)
    for row, entry in enumerate(below):
        if pivots[row] <= 0:
            return pivots, multipliers, row + 1
        multipliers[row] = entry / pivots[row]
        pivots[row + 1] -= abs(entry) ** 2 / pivots[row]
    return pivots, multipliers, 0 if pivots[-1] > 0 else len(pivots)


def zpttrs(pivots, multipliers, right):
    """As LAPACK's default, this takes the factors for those of Uᴴ D U."""
    upper = np.eye(len(pivots)) + np.diag(multipliers, 1)
    return np.linalg.solve(upper.conj().T * pivots @ upper, right), 0


def brentq(function, low, high, args=()):
    """By bisection."""
    for _ in range(60):
        middle = (low + high) / 2
        is_like_low = function(middle, *args) * function(low, *args) > 0
        low, high = (middle, high) if is_like_low else (low, middle)
    return middle


ROUTINES = {
    "scipy.linalg.lapack.zpttrf": zpttrf,
    "scipy.linalg.lapack.zpttrs": zpttrs,
    "scipy.optimize.brentq": brentq,
}


class Name(ModuleType):
    """A module of scipy, or a routine that is not here."""

    __path__ = ()

    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        whole = f"{self.__name__}.{name}"
        return ROUTINES.get(whole) or Name(whole)

    def __call__(self, *arguments, **options):
        raise NotImplementedError(f"The stand-in for scipy has no {self.__name__}.")


class Importer:
    def find_spec(self, name, path, target=None):
        return ModuleSpec(name, self, is_package=True) if name.startswith("scipy.") else None

    def create_module(self, spec):
        return Name(spec.name)

    def exec_module(self, module):
        pass


if __name__ == "scipy":
    sys.meta_path.insert(0, Importer())
    sys.modules["scipy"] = Name("scipy")
