"""Tries a set of joints on the frame, and tells what can then move."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from ifccheck.analysis.derived.fixity.hinges import Hinge
from ifccheck.analysis.mechanisms import Mechanisms
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.frame import Frame, Support

_TURN = 3e-4
_SHIFT = 1e-3
"""For a unit motion of a mechanism, less than these is rounding in the geometry."""

Slot = tuple[int, int]
"""A bar, and one of the twelve components of its joints."""


class _Modes(Mechanisms):
    def sample(self) -> tuple[Floats, Floats, Floats]:
        """The motion of the nodes, and of both sides of each joint, in a few mixes of all mechanisms."""
        motion = self._motion(np.ones(self.holds.shape[0], dtype=bool))
        return motion, self._elements.joint_motion(motion), self._elements.end_motion(motion)


class Motion:
    def __init__(self, frame: Frame) -> None:
        modes = _Modes.of(frame)
        assert isinstance(modes, _Modes)
        nodes, outer, inner = modes.sample()
        ends = np.abs(inner).max(axis=2).reshape(-1, 2, 6)
        self._opens = np.abs(outer - inner).max(axis=2) > _TURN
        self.tipped: Flags = np.abs(nodes[:, 3:5]).max(axis=(1, 2)) > _TURN
        """(nodes,)"""
        self.tilted: Flags = ends[:, :, 4:].max(axis=(1, 2)) > _TURN
        """(bars,)"""
        self.shifted: Flags = ends[:, :, :3].max(axis=2) > _SHIFT
        """(bars, 2)"""
        self._astir = np.zeros(len(frame.nodes), dtype=bool)
        self._astir[np.array([bar.nodes for bar in frame.bars])[ends[:, :, 3:].max(axis=2) > _TURN]] = True

    def opened(self, hinges: Iterable[Hinge]) -> set[Hinge]:
        """A node that turns between its pins and takes no bar with it does no harm."""
        return {hinge for hinge in hinges if self._opens[hinge.bar, hinge.slot] and self._astir[hinge.arm.node]}


def altered(
    frame: Frame, closed: Iterable[Hinge], freed: Iterable[Slot] = (), supports: Mapping[int, Support] | None = None
) -> Frame:
    changes = [(hinge.bar, hinge.slot, math.inf) for hinge in closed] + [(bar, slot, 0.0) for bar, slot in freed]
    joints = {bar: np.ravel(frame.bars[bar].joints) for bar in {change[0] for change in changes}}
    for bar, slot, stiffness in changes:
        joints[bar][slot] = stiffness
    bars = list(frame.bars)
    for bar, values in joints.items():
        bars[bar] = replace(bars[bar], joints=(tuple(values[:6].tolist()), tuple(values[6:].tolist())))
    by_node = {support.node: support for support in frame.supports} | dict(supports or {})
    return replace(frame, bars=tuple(bars), supports=tuple(by_node.values()))
