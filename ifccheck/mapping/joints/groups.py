"""Gathers bolts into groups: those of one size that pass through the same walls of the same parts."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from scipy.sparse.csgraph import connected_components

from ifccheck.extract.bolts.records import BoltRecord, PartRecord, Passage, Shank
from ifccheck.model.arrays import Floats

PARALLEL = 0.999
WIDEST_CLEARANCE = 0.0081
"""That of the largest oversize hole. A wider hole is for grout or a sleeve, and says nothing of the bolt."""
_SMALLEST_BOLT = 0.0095
_SAME_PLANE = 0.003
_APART = 0.5
"""Metres. Bolts of different elements that stand further apart than this are different groups."""


@dataclass(frozen=True, eq=False)
class Wall:
    """The flat piece of a part that a group passes through."""

    part: PartRecord
    level: float
    """Of its middle, along the group's normal from the group's centre."""
    thickness: float


@dataclass(frozen=True, eq=False)
class Group:
    bolts: tuple[BoltRecord, ...]
    points: Floats
    """(n, 3), in the middle of the grip."""
    normal: Floats
    walls: tuple[Wall, ...]
    """In rising level."""
    neighbours: Floats = field(default_factory=lambda: np.zeros((0, 3)))
    """(n, 3): the bolts of other groups that pass through all of these walls too."""

    @cached_property
    def centre(self) -> Floats:
        return np.asarray(self.points.mean(axis=0))

    @cached_property
    def parts(self) -> dict[int, PartRecord]:
        return {wall.part.entity: wall.part for wall in self.walls}

    @property
    def is_vent(self) -> bool:
        """Empty holes that suit no structural bolt, as for grout, for zinc or for screws."""
        bolt = self.bolts[0]
        too_wide = len(self.bolts) == 1 and (bolt.hole or 0.0) > bolt.diameter + WIDEST_CLEARANCE
        return bolt.only_hole and (too_wide or bolt.diameter < _SMALLEST_BOLT)


def gather(bolts: Sequence[BoltRecord], is_ply: Callable[[PartRecord], bool]) -> tuple[list[Group], list[BoltRecord]]:
    """The groups, and the bolts that pass through no ply."""
    alike: dict[object, list[Group]] = defaultdict(list)
    loose = []
    for bolt in bolts:
        passages = [passage for passage in bolt.passages if is_ply(passage.part)]
        if bolt.shank is None or not passages:
            loose.append(bolt)
            continue
        entities = tuple(sorted(passage.part.entity for passage in passages))
        alike[entities, bolt.diameter, bolt.only_hole].append(_lone(bolt, bolt.shank, passages))
    groups = [group for singles in alike.values() for group in _joined(singles)]
    through: dict[int, list[Group]] = defaultdict(list)
    for group in groups:
        for entity in group.parts:
            through[entity].append(group)
    return [_with_neighbours(group, through[min(group.parts)]) for group in groups], loose


def _with_neighbours(group: Group, others: list[Group]) -> Group:
    """A row is split into groups where some of its bolts hold one more part."""

    def passes(other: Group, wall: Wall) -> bool:
        levels = (
            (other.centre + each.level * other.normal - group.centre) @ group.normal
            for each in other.walls
            if each.part.entity == wall.part.entity
        )
        return any(abs(level - wall.level) < _SAME_PLANE for level in levels)

    parallel = (each for each in others if each is not group and abs(each.normal @ group.normal) > PARALLEL)
    points = [each.points for each in parallel if not each.is_vent and all(passes(each, wall) for wall in group.walls)]
    return replace(group, neighbours=np.vstack(points)) if points else group


def _lone(bolt: BoltRecord, shank: Shank, passages: list[Passage]) -> Group:
    middle = (passages[0].enters + passages[-1].leaves) / 2
    walls = [
        Wall(each.part, (each.enters + each.leaves) / 2 - middle, round(each.leaves - each.enters, 5))
        for each in passages
    ]
    return Group((bolt,), np.array([shank.start + middle * shank.direction]), shank.direction, tuple(walls))


def _joined(singles: list[Group]) -> Iterator[Group]:
    points, normals = np.vstack([each.points for each in singles]), np.array([each.normal for each in singles])
    entities = np.array([each.bolts[0].entity for each in singles])
    steps = points[:, None] - points
    distances = np.linalg.norm(steps, axis=2)
    linked = (np.abs(normals @ normals.T) > PARALLEL) & (np.abs((steps * normals).sum(axis=2)) < _SAME_PLANE)
    count, labels = connected_components(linked & ((distances < _APART) | (entities[:, None] == entities)))
    # A bolt that is exported twice in one place is one bolt.
    repeated = np.tril(linked & (distances < _SAME_PLANE), -1).any(axis=1)
    for label in range(count):
        own = np.flatnonzero((labels == label) & ~repeated)
        thinnest = min((singles[index] for index in own), key=lambda each: sum(wall.thickness for wall in each.walls))
        yield Group(tuple(singles[index].bolts[0] for index in own), points[own], thinnest.normal, thinnest.walls)
