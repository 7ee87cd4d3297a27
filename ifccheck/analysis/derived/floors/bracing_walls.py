"""Bracing walls hold the floors that they touch, along their own length and in no other way."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ifccheck.analysis.derived.floors.cantilevers import Wall, cantilever_springs, found_walls
from ifccheck.analysis.derived.floors.plates import Plate
from ifccheck.analysis.derived.floors.slabs import GAP, UP, Slab
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Derivation, Panel, PanelKind
from ifccheck.model.frame import Diaphragm, Frame, Support
from ifccheck.model.text import Text

_PLUMB = 0.1
_IN_PLANE = 0.021
_SHORTEST_CONTACT = 0.3 + GAP
_LOWEST = 0.5 + GAP
"""A floor this close to a wall's foot is the one that it stands on."""
_STOCKY = 0.47
"""The least length over height of a wall that ties two floors as if it were rigid."""
_PARALLEL = 0.99

_Touch = tuple[Plate, Floats]
"""A floor, and the point in it above or below the middle of a wall."""


def brace_floors(d: Derivation, plates: Sequence[Plate], panels: Sequence[Panel]) -> list[Diaphragm]:
    """Adds nodes to the plates, and springs to the frame. Returns the ties of walls that stand on a floor."""
    upright = [p for p in panels if p.kind is PanelKind.WALL and p.braces and abs(p.normal[2]) < _PLUMB]
    walls = [wall for wall in map(Wall, upright) if wall.length > _SHORTEST_CONTACT]
    if not walls or not plates:
        return []
    found_walls(walls, d.frame, panels)
    touches = _find_touches(d.frame, plates, walls)
    points, supports = list(d.frame.nodes), list(d.frame.supports)

    def add_node(plate: Plate, point: Floats) -> int:
        plate.nodes.add(len(points))
        points.append(point)
        return len(points) - 1

    held = {w: [t for t in touches[w] if t[1][2] > w.bottom + _LOWEST] for w in walls if w.base is not None}
    springs = cantilever_springs({wall: [point[2] for _, point in found] for wall, found in held.items()})
    for wall, found in held.items():
        for (plate, point), spring in zip(found, springs[wall], strict=True):
            across = np.cross(plate.normal, wall.along)
            across /= np.linalg.norm(across)
            axes = np.array([np.cross(across, plate.normal), across, plate.normal])
            supports.append(Support(add_node(plate, point), (spring, 0.0, 0.0, 0.0, 0.0, 0.0), axes))
    # Two nodes that keep their distance in plan move alike along the line between them.
    ties = [
        Diaphragm((add_node(lower, foot - wall.along), add_node(upper, head + wall.along)), UP)
        for wall in walls
        if wall.base is None
        for (lower, foot), (upper, head) in pairwise(touch for touch in touches[wall] if touch[0].is_level)
        if _LOWEST < head[2] - foot[2] < wall.length / _STOCKY
    ]
    d.frame = replace(d.frame, nodes=np.array(points), supports=tuple(supports))
    d.assumptions += _assumptions(sum(map(bool, held.values())), len(ties))
    return ties


def _assumptions(founded: int, ties: int) -> list[Text]:
    notes = {
        Text(
            "Bracing walls that reach the ground ({count}) hold the floors along their own length, as cantilevers "
            "with half their uncracked stiffness. The walls themselves are not checked.",
            count=founded,
        ): founded,
        Text(
            "Bracing walls that do not reach the ground ({count}) tie the floor above to the floor below along "
            "their own length. Their overturning moment is not passed to the members under them.",
            count=ties,
        ): ties,
    }
    return [note for note, count in notes.items() if count]


def _find_touches(frame: Frame, plates: Sequence[Plate], walls: Sequence[Wall]) -> dict[Wall, list[_Touch]]:
    """From the lowest floor up. A wall that runs up a roof's slope cannot hold it without taking its weight."""
    tree = shapely.STRtree([wall.plan for wall in walls])
    touches: dict[Wall, list[_Touch]] = defaultdict(list)
    for plate in plates:
        beams = _Beams(frame, plate)
        lengths: dict[Wall, list[tuple[float, Floats]]] = defaultdict(list)
        for slab in plate.slabs:
            for wall in (walls[index] for index in tree.query(slab.plan)):
                if abs(wall.along @ plate.normal) < _IN_PLANE and (length := _shared_length(wall, slab, beams)):
                    lengths[wall].append((length, slab.point_at(wall.middle)))
        for wall, found in lengths.items():
            if sum(length for length, _ in found) > wall.panel.thickness + _SHORTEST_CONTACT:
                touches[wall].append((plate, np.mean([point for _, point in found], axis=0)))
    for listed in touches.values():
        listed.sort(key=lambda touch: touch[1][2])
    return touches


class _Beams:
    """The bars along a floor. A wall may reach the floor through one of them."""

    def __init__(self, frame: Frame, plate: Plate) -> None:
        self._contacts, self._bars = plate.contacts, [frame.bars[contact.bar] for contact in plate.contacts]
        self._tree = shapely.STRtree([shapely.LineString([bar.start[:2], bar.end[:2]]) for bar in self._bars])
        self.deepest = max((contact.drop for contact in plate.contacts), default=0.0)

    def over(self, wall: Wall) -> tuple[float, float]:
        """The drop and half the width of the beams that run along a wall."""
        near = self._tree.query(wall.plan, "intersects")
        along = [index for index in near if abs(self._bars[index].axes[0] @ wall.along) > _PARALLEL]
        return (
            max((self._contacts[index].drop for index in along), default=0.0),
            max((self._bars[index].section.dimensions.b / 2 for index in along), default=0.0),
        )


def _shared_length(wall: Wall, slab: Slab, beams: _Beams) -> float:
    level = slab.point_at(wall.middle)[2]
    if not wall.bottom - slab.half - GAP < level < wall.top + max(slab.half, beams.deepest) + GAP:
        return 0.0
    drop, width = beams.over(wall)
    if level > wall.top + max(slab.half, drop) + GAP:
        return 0.0
    return wall.extent(slab.plan.intersection(wall.strip(width)))
