"""The idealised structure: nodes, straight bars and supports."""

import math
from dataclasses import dataclass, field

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.material import Elasticity
from ifccheck.model.section import Section
from ifccheck.model.text import Reason

Stiffness = tuple[float, float, float, float, float, float]
"""Along and then about x, y and z. Infinity is rigid and zero is free."""

RIGID: Stiffness = (math.inf,) * 6
HINGED: Stiffness = (math.inf, math.inf, math.inf, math.inf, 0.0, 0.0)
"""Free to turn in bending. The twist stays held, as in a real pinned joint."""


@dataclass(frozen=True, eq=False)
class Bar:
    """Where `start` or `end` differs from its node, a rigid arm joins them; the joint acts at the bar's end."""

    nodes: tuple[int, int]
    start: Floats
    end: Floats
    axes: Floats
    """(3, 3): the rows are local x, y and z."""
    section: Section
    elasticity: Elasticity
    joints: tuple[Stiffness, Stiffness] = (RIGID, RIGID)
    """In local axes."""
    tension_only: bool = False
    centroid: tuple[float, float] = (0.0, 0.0)
    """Local y and z of the centroid, seen from the line. It adds N·e to the moments, and no stiffness."""
    member: int | None = None
    """Index of the member that it is part of. None for a bar that carries load and is not checked."""
    along: float = 0.0
    """Distance from the member's start to the bar's start. A member's bars all run in its direction."""
    stick: int | None = None
    """In a derived frame, the index of the stick that it is part of."""
    lift: float = 0.0
    """How far the real body lies above the bar, which may have been moved to the level of its floor's nodes."""
    held_flange: int = 0
    """A floor holds the flange at +z (1) or at -z (-1) all along the bar."""

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True, eq=False)
class Support:
    node: int
    stiffness: Stiffness
    axes: Floats = field(default_factory=lambda: np.eye(3))
    """The rows are the directions that `stiffness` refers to."""


@dataclass(frozen=True, eq=False)
class Diaphragm:
    """A floor that keeps its nodes from moving against each other in its plane."""

    nodes: tuple[int, ...]
    normal: Floats


@dataclass(frozen=True, eq=False)
class Frame:
    nodes: Floats
    """(n, 3)"""
    bars: tuple[Bar, ...]
    supports: tuple[Support, ...]
    """At most one for each node."""
    plane_normal: Floats | None = None
    """For a plane model, which says nothing of what holds it out of its plane."""
    diaphragms: tuple[Diaphragm, ...] = ()


@dataclass(frozen=True)
class Doubt:
    """A load that is not applied, or a part whose stiffness is not known. It touches every member that it reaches.

    With no nodes and no bars it could be anywhere.
    """

    reason: Reason
    nodes: tuple[int, ...] = ()
    bars: tuple[int, ...] = ()
