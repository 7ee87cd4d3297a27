"""Tries a set of joints on the frame, and tells what can then move."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from ifccheck.analysis.derived.fixity.hinges import Hinge
from ifccheck.analysis.diaphragms import build_links
from ifccheck.analysis.elements import build_elements
from ifccheck.analysis.mechanisms import Mechanisms
from ifccheck.analysis.solver import Solver
from ifccheck.analysis.supports import build_ground
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.frame import Frame, Support

_TURN = 3e-4
_SHIFT = 1e-3
"""For a unit motion of a mechanism, less than these is rounding in the geometry."""
_GIVES_WAY = 10.0
_BESIDE_LARGEST = 0.01

Slot = tuple[int, int]
"""A bar, and one of the twelve components of its joints."""


class _Modes(Mechanisms):
    def mixes(self) -> Floats:
        """(nodes, 6, samples)"""
        return self._motion(np.ones(self.holds.shape[0], dtype=bool))


def _soft_modes(frame: Frame, pushes: Floats) -> Floats:
    """A millimetre of misfit can lock a mechanism in theory. It still gives way to the pushes beyond all reason."""
    motion = Solver(frame).displacements(pushes)
    largest = np.abs(motion[:, 3:]).max(axis=(0, 1))
    return motion * _TURN / np.maximum(_GIVES_WAY, _BESIDE_LARGEST * largest)


class Motion:
    def __init__(self, frame: Frame, pushes: Floats | None = None) -> None:
        """`pushes` are (nodes, 6, R) loads that would turn a sound frame by a radian at most."""
        elements = build_elements(frame)
        nodes = _Modes(frame.nodes, elements, build_ground(frame), build_links(frame.nodes, frame.diaphragms)).mixes()
        if pushes is not None:
            nodes = np.dstack([nodes, _soft_modes(frame, pushes)])
        outer, inner = elements.joint_motion(nodes), elements.end_motion(nodes)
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
