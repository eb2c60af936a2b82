"""The first guesses of the large-amplitude search, as harmonics: (1 + highest, N − 1) arrays.

A start need only lie in the right basin, so its numbers are not critical. Each list was cut down
from a scan of phase steps and bent shapes, on seeded swimmers of 3 to 21 links with drag ratios of
0.2 to 5. What is left is the starts that led to the best stroke where no other did.
"""

from functools import cached_property

import numpy as np

from ..basics.checks import Array
from ..physics.swimmer import Swimmer
from .goals import Farthest, MostEfficient
from .response import responder
from .wave_table import Waves

_FEW_JOINTS, _MANY_JOINTS = 10, 20  # beyond each, fewer starts have ever won, and each costs more
#: A long zigzag body never won from this share of the straight one's most efficient distance.
_ZIGZAG_REACH = 0.4
_SEEDED = 6  # random starts for a turn
#: The depths of zigzags, over the largest angle. Three links' best free loop lies between them.
_SHALLOW, _DEEP = 0.5, 0.64


class SwimmingStarts:
    """Travelling waves, and in the free family also waves about bent shapes."""

    def __init__(self, swimmer: Swimmer, centred: bool, max_angle: float) -> None:
        assert swimmer._resistive
        self.swimmer, self.centred, self.max_angle = swimmer, centred, max_angle
        self.joint, self.reach = np.arange(swimmer.n_links - 1), min(max_angle, np.pi)
        #: The sign of the phase step that swims toward +x.
        self.sense = float(np.sign(swimmer._resistive.ratio - 1))

    def likely(self, distance: float) -> list[Array]:
        """Enough for a stroke of ordinary size."""
        waves = self._waves.covering(distance)
        # Unequal links can confine a wave to one part of the body or another. Neighbours in rank
        # tend to share a basin, so every second one is enough.
        cheap = waves[:1] if self.swimmer._equal_links else waves[:8:2]
        if self.centred or not cheap:
            return cheap
        if len(self.joint) > _MANY_JOINTS and distance > _ZIGZAG_REACH * self._waves.efficient:
            return self._bent(cheap[0])[:1]
        return [*cheap, *self._bent(cheap[0]), *self._zigzags()]

    def unlikely(self, distance: float) -> list[Array]:
        """Worth a try only near the limits."""
        starts = self._waves.covering(distance)[2:3]  # another wavelength, if there is one
        joints = len(self.joint)
        if joints > _MANY_JOINTS or (joints == 2 and self.centred):
            return starts
        steps = np.linspace(1.0, 2.5, 7 if joints <= _FEW_JOINTS else 4)
        if not self.centred:
            return starts + [self._wave(step, z) for step in steps[:4] for z in (_SHALLOW, _DEEP)]
        large = [self._wave(step, amplitude=0.7) for step in (1.0, 1.5, 1.75, 3.0)]
        return [*starts, *map(self._wave, steps), *large]

    def efficient(self) -> list[list[Array]]:
        """For each of the best numbers of waves along the body, its starts."""
        peaks = self._waves.peaks(MostEfficient.weight)[:4]
        if self.centred or not peaks:
            return [[wave] for wave in peaks]
        if len(self.joint) > _MANY_JOINTS:
            return [[*self._bent(peaks[0]), *self._zigzags()], *([wave] for wave in peaks[1:])]
        return [*([wave, *self._bent(wave)] for wave in peaks), self._zigzags()]

    def farthest(self) -> list[Array]:
        efficient = self._waves.peaks(MostEfficient.weight)[:1]
        if not self.centred:
            return self._bent(efficient[0])
        return efficient + self._waves.peaks(Farthest.weight)[:2]

    def folding(self) -> list[Array]:
        """From a deep zigzag to its mirror image and back, with a small loop round each.

        Deep in the folds the curvature has the other sign, so those loops run against the usual
        wave. The numbers are the first and third harmonics of three links' optimum at Δx = 0.44.
        """
        if not self.centred or len(self.joint) > _MANY_JOINTS:
            return []
        harmonics = np.zeros((4, len(self.joint)), complex)
        harmonics[1] = 0.72 * np.exp(-1j * self.sense * 2.75 * self.joint)
        harmonics[3] = -0.13 * np.exp(1j * self.sense * (0.85 - 0.5 * self.joint))
        return [self.reach * harmonics]

    def is_wave(self, harmonics: Array) -> bool:
        """Three links also have loops that run the other way round: folding ones, and huge ones."""
        if not self.centred or len(self.joint) > 2:
            return True
        first, second = harmonics[1]
        return bool(self.sense * (first.conjugate() * second).imag > 0)

    @cached_property
    def _waves(self) -> Waves:
        return Waves.table(
            responder(self.swimmer), self.swimmer.lengths, self.sense, self.max_angle
        )

    def _zigzags(self) -> list[Array]:
        """Three links have only the one that `_bent` tries."""
        if len(self.joint) > _FEW_JOINTS:
            return [self._wave(2.5, _SHALLOW)]
        return [self._wave(1.25, _SHALLOW), self._wave(2.0, _DEEP)] if len(self.joint) > 2 else []

    def _bent(self, wave: Array) -> list[Array]:
        """`wave` about a slight bow, a zigzag, and for a short body some seeded shapes."""
        joints = len(self.joint)
        drawn = np.random.default_rng(joints).uniform(-0.8, 0.8, (max(0, 9 - joints), joints))
        shapes = np.vstack([np.full(joints, 0.05 / joints), -0.55 * (-1.0) ** self.joint, *drawn])
        return [np.array([self.reach * shape, wave[1]]) for shape in shapes]

    def _wave(self, phase_step: float, zigzag: float = 0.0, amplitude: float = 0.23) -> Array:
        """Sizes are over the largest angle. The usual amplitude fits beside the deep zigzag."""
        shape, wave = zigzag * (-1.0) ** self.joint, np.exp(1j * phase_step * self.joint)
        return self.reach * np.array([shape, amplitude * wave])


class TurningStarts:
    """Waves about a C shape, where a loop turns the body most. See `SwimmingStarts`."""

    def __init__(self, swimmer: Swimmer, max_angle: float) -> None:
        self.joint, self.reach = np.arange(swimmer.n_links - 1), min(max_angle, np.pi)

    def likely(self, angle: float) -> list[Array]:
        # A loop turns the body in proportion to its area. Three links need 0.6 rad for 10°.
        amplitude = min(1.5 * np.sqrt(angle), self.reach / 4)
        starts = [self._about_a_c(0.7, amplitude, step) for step in self._phase_steps]
        # At other drag ratios the best shape need not be a C, so a short body tries seeded ones.
        random, joints = np.random.default_rng(0), len(self.joint)
        for _ in range(_SEEDED if joints <= _FEW_JOINTS else 0):
            shape = self.reach * random.uniform(-0.8, 0.8, joints)
            starts.append(np.array([shape, amplitude * np.exp(2j * np.pi * random.random(joints))]))
        return starts

    def unlikely(self, angle: float) -> list[Array]:
        """A figure of eight, which goes round a C shape and then back round its mirror image."""
        harmonics = np.zeros((3, len(self.joint)), complex)
        harmonics[1] = 0.8
        harmonics[2] = 0.3j * np.linspace(-1, 1, len(self.joint))
        return [self.reach * harmonics]

    def efficient(self) -> list[list[Array]]:
        return [[self._about_a_c(0.5, self.reach / 2, step)] for step in self._phase_steps]

    def farthest(self) -> list[Array]:
        return [*(starts[0] for starts in self.efficient()), *self.unlikely(0)]

    def folding(self) -> list[Array]:
        return []

    def is_wave(self, harmonics: Array) -> bool:
        return True

    @property
    def _phase_steps(self) -> list[float]:
        """A short wave, and one with about a wavelength on the body."""
        return [2.0, min(1.0, 5 / len(self.joint))]

    def _about_a_c(self, bend: float, amplitude: float, phase_step: float) -> Array:
        shape = np.full(len(self.joint), bend * self.reach)
        return np.array([shape, amplitude * np.exp(1j * phase_step * self.joint)])
