"""The sticks as arrays."""

from collections.abc import Sequence

import numpy as np

from ifccheck.mechanics.sections.built_up import chord_shape
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.building import Stick
from ifccheck.model.material import MaterialKind
from ifccheck.model.section import Shape

UP = np.array([0.0, 0.0, 1.0])
UPRIGHT = 0.95
SLACK = 0.00037
"""Added to limits. Models are drawn in round figures, so no distance then lies on a limit for noise to decide."""

_LEVEL = 0.0043
_FIBRES = 8
_BRACING_SHAPES = (Shape.ROUND, Shape.ANGLE, Shape.CHS)
_THREAD = 397
"""Length over least radius of gyration, beyond which a bar of any shape is no beam."""


class Bodies:
    def __init__(self, sticks: Sequence[Stick]) -> None:
        self.sticks = sticks
        self.ends = np.array([(stick.start, stick.end) for stick in sticks], dtype=float)
        self.start = self.ends[:, 0]
        self.length = np.linalg.norm(self.ends[:, 1] - self.start, axis=1)
        self.x = np.array([stick.axes[0] for stick in sticks], dtype=float)
        self._fibres = np.array([np.resize(stick.section.fibres, (_FIBRES, 2)) @ stick.axes[1:] for stick in sticks])
        self.size = np.array([max(stick.section.dimensions.h, stick.section.dimensions.b) for stick in sticks])
        self.upright = np.abs(self.x[:, 2]) > UPRIGHT
        self.level = np.abs(self.x[:, 2]) < _LEVEL
        self.concrete = np.array([stick.kind is MaterialKind.CONCRETE for stick in sticks])
        self.cast = self.concrete & np.array([not stick.precast for stick in sticks])
        gyration = np.sqrt([stick.section.I_minor / stick.section.A for stick in sticks])
        light = np.array([chord_shape(stick.section) in _BRACING_SHAPES for stick in sticks])
        flat = (self.length > _THREAD * gyration) & (self.length > _THREAD / 6 * self.size)
        self.tie = (light | flat) & ~self.concrete & ~self.upright
        """Has the section of a brace or a truss bar."""
        every = np.arange(len(sticks))
        self.above, self.below = self.reach(every, UP), self.reach(every, -UP)

    def __len__(self) -> int:
        return len(self.sticks)

    def reach(self, sticks: Ints | int, directions: Floats) -> Floats:
        """How far each section stands out from its axis."""
        return np.max(np.sum(self._fibres[sticks] * directions[..., None, :], axis=-1), axis=-1)

    def point(self, sticks: Ints | int, along: Floats | float) -> Floats:
        return self.start[sticks] + self.x[sticks] * np.asarray(along)[..., None]


def dot(first: Floats, second: Floats) -> Floats:
    return np.sum(first * second, axis=-1)


def unit(vectors: Floats) -> Floats:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-12)
