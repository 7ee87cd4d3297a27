"""The geometric stiffness: couples from slopes, under given axial forces."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from ifccheck.analysis.algebra import groups
from ifccheck.analysis.lines import Lines
from ifccheck.analysis.stability.slopes import Flexibility
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.frame import Frame

Operator = Callable[[Floats], Floats]

UPRIGHT = 0.9
_TAUT = 4.0
"""Tension stiffens a piece against bowing up to this many Euler loads. More would only slow the iterations."""


class Geometry:
    """A piece is a straight line of bars between two points at which something else meets it.

    A bar bows under its axial force, or only leans with the chord of its piece, or does neither.
    """

    def __init__(self, flexibility: Flexibility, valid: Flags, held: Flags) -> None:
        frame, elements = flexibility.solver.frame, flexibility.solver.elements
        self.lengths = flexibility.lengths
        self.checked: Flags = np.array([bar.member is not None for bar in frame.bars])
        self.upright: Flags = np.abs(elements.axes[:, 0, 2]) > UPRIGHT
        self._valid = valid
        self._ties = np.array([bar.tension_only for bar in frame.bars])
        self._across = elements.axes[:, 1:]
        self._piece = _pieces(frame)
        self._sum = sparse.csr_array((np.ones(len(valid)), (self._piece, np.arange(len(valid)))))
        self._span = np.maximum(self._sum @ self.lengths.sum(axis=1), self._sum @ elements.length / 2)
        softest = np.maximum(elements.compliance[:, 2, 2], elements.compliance[:, 3, 3])
        self._taut = _TAUT * np.pi**2 / (softest * self._span[self._piece] ** 2)

        held = held | np.array([(bar.held_flange != 0, False) for bar in frame.bars])
        free = np.tile(np.eye(2), (len(valid), 1, 1))
        if frame.plane_normal is not None:
            normal = self._across @ frame.plane_normal
            free -= normal[:, :, None] * normal[:, None]
        bows = ~held & (self.checked & ~self._ties)[:, None]
        self._bows = free * bows[:, None]
        self._leans = free * (~bows & (~held | self.upright[:, None]))[:, None]
        self._sways = free * self.upright[:, None, None]

    def acting(self, thrust: Floats) -> Floats:
        """The (bars, POINTS, R) forces that count: none in a mechanism, and no compression in a tie."""
        return np.where(self._ties[:, None, None], np.minimum(thrust, 0.0), thrust) * self._valid[:, None, None]

    def stiffness(self, thrust: Floats) -> Operator:
        bowing = np.maximum(thrust, -self._taut[:, None, None])
        weights = (bowing * self.lengths[..., None])[:, None]
        chords = [
            self._chord(planes, force)
            for planes, force in ((self._leans, thrust), (self._bows, thrust - bowing))
            if force[planes.any(axis=(1, 2))].any()
        ]
        square = self._bows @ self._bows.mT

        def couples(slopes: Floats) -> Floats:
            bowed = (square @ slopes.reshape(len(slopes), 2, -1)).reshape(slopes.shape)
            return sum((chord(slopes) for chord in chords), weights * bowed)

        return couples

    def sway_stiffness(self, thrust: Floats) -> Operator:
        """That of the columns' chords alone."""
        return self._chord(self._sways, thrust)

    def _chord(self, planes: Floats, thrust: Floats) -> Operator:
        to_world = planes.mT @ self._across
        force = self._sum @ np.einsum("bp,bpr->br", self.lengths, thrust) / self._span[:, None] ** 2

        def couples(slopes: Floats) -> Floats:
            drift = to_world.mT @ np.einsum("bp,bipr->bir", self.lengths, slopes)
            shear = (self._sum @ drift.reshape(len(drift), -1)).reshape(len(force), 3, -1) * force[:, None]
            return (to_world @ shear[self._piece])[:, :, None] * self.lengths[:, None, :, None]

        return couples


def _pieces(frame: Frame) -> Ints:
    lines = Lines(frame)
    ends = lines.nodes.ravel()
    passed = np.bincount(ends, minlength=len(frame.nodes)) == 2
    # Every node of a plane model is held out of its plane.
    always = 0 if frame.plane_normal is None else 1
    passed[[support.node for support in frame.supports if np.count_nonzero(support.stiffness[:3]) > always]] = False
    passed[[node for floor in frame.diaphragms for node in floor.nodes]] = False
    inner = np.flatnonzero(passed[ends])
    pairs = inner[np.argsort(ends[inner], kind="stable")].reshape(-1, 2) // 2
    return groups(pairs[lines.of_bar[pairs[:, 0]] == lines.of_bar[pairs[:, 1]]], len(frame.bars))
