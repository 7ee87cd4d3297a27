"""Which bracing walls reach the ground, and how stiff they are as cantilevers."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from ifccheck.analysis.algebra import groups
from ifccheck.analysis.derived.floors.slabs import GAP, UP, Slab, pierced
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel, PanelKind
from ifccheck.model.frame import Frame
from ifccheck.model.material import MaterialKind

_CRACKED = 0.5
_NOMINAL_CONCRETE, _NOMINAL_MASONRY = 27e9, 2e9
_SHEAR_MODULUS = 5 / 6 / 2.4
"""G·As over E·A, for a Poisson's ratio of 0.2."""
_PARALLEL = 0.996
_FLOOR = 0.8 + GAP
"""The deepest floor that may lie between two walls of a stack, or between a wall and the feet of the columns."""
_AROUND = 10.0 + GAP


class Wall:
    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self.along = np.cross(UP, panel.normal) / np.hypot(*panel.normal[:2])
        self.bottom, self.top = float(panel.outline[:, 2].min()), float(panel.outline[:, 2].max())
        centre, face_axes = panel.outline.mean(axis=0), np.column_stack([self.along, UP])
        outline, *holes = ((ring - centre) @ face_axes for ring in (panel.outline, *panel.holes))
        self._half = float(np.ptp(outline[:, 0])) / 2
        self.middle = centre + self.along * (outline[:, 0].min() + self._half)
        self.plan = self.strip(0.0)
        self.length = pierced(outline, holes).area / max(self.top - self.bottom, GAP)
        """Of a solid wall with as much face. Once founded, no more than what stands on the walls below."""
        nominal = _NOMINAL_CONCRETE if panel.material is MaterialKind.CONCRETE else _NOMINAL_MASONRY
        self.rigidity = _CRACKED * (panel.E or nominal) * panel.thickness
        """E·t; likewise the least of the stack below."""
        self.base: float | None = None
        """The level at which its stack meets the ground."""
        self.stack = 0

    def strip(self, half_width: float) -> shapely.Geometry:
        line = shapely.LineString((self.middle + np.outer([-self._half, self._half], self.along))[:, :2])
        return line.buffer(max(self.panel.thickness / 2, half_width) + GAP, cap_style="flat")

    def extent(self, plan: shapely.Geometry) -> float:
        """How much of the wall's direction the parts of a plan take up."""
        places = [shapely.get_coordinates(part) @ self.along[:2] for part in shapely.get_parts(plan)]
        return float(sum(np.ptp(x) for x in places if len(x)))


def found_walls(walls: Sequence[Wall], frame: Frame, panels: Sequence[Panel]) -> None:
    """Gives each wall that stands on the ground, or on walls that do, its base and its stack."""
    ground, tree = _Ground(frame, panels), shapely.STRtree([wall.plan for wall in walls])
    pairs = []
    for index in np.argsort([wall.bottom for wall in walls]).tolist():
        wall = walls[index]
        under = [other for other in tree.query(wall.plan).tolist() if _stands_on(wall, walls[other])]
        if under:
            lower = [walls[other] for other in under]
            wall.base = min(other.base for other in lower if other.base is not None)
            borne = sum(min(other.length, wall.extent(wall.plan.intersection(other.plan))) for other in lower)
            wall.length = min(wall.length, borne)
            wall.rigidity = min(other.rigidity for other in (wall, *lower))
            pairs += [(index, other) for other in under]
        elif ground.bears(wall):
            wall.base = wall.bottom
    for wall, stack in zip(walls, groups(np.array(pairs, dtype=np.intp).reshape(-1, 2), len(walls)), strict=True):
        wall.stack = int(stack)


def cantilever_springs(levels: Mapping[Wall, list[float]]) -> dict[Wall, list[float]]:
    """Force over deflection at each level, while all the floors on a stack push it alike."""
    of_stack: dict[int, list[float]] = defaultdict(list)
    for wall, found in levels.items():
        of_stack[wall.stack] += found
    floors = {stack: _distinct(found) for stack, found in of_stack.items()}
    springs = {}
    for wall, found in levels.items():
        pairs = np.meshgrid(floors[wall.stack], found)
        low, high = (np.sort(pairs, axis=0) - (wall.base or 0.0)).clip(0)
        bending = 2 * low**2 * (3 * high - low) / wall.length**3
        springs[wall] = (wall.rigidity / (bending + low / (_SHEAR_MODULUS * wall.length)).sum(axis=1)).tolist()
    return springs


def _distinct(levels: list[float]) -> Floats:
    rising = np.sort(levels)
    return rising[np.diff(rising, append=np.inf) > GAP]


def _stands_on(wall: Wall, other: Wall) -> bool:
    below = other.bottom < wall.bottom - GAP and wall.bottom - _FLOOR < other.top < wall.top - GAP
    if other.base is None or not below or abs(wall.along @ other.along) < _PARALLEL:
        return False
    return wall.extent(wall.plan.intersection(other.plan)) > wall.panel.thickness + GAP


class _Ground:
    """It lies at the ground slabs, and at the lowest of the supports and walls around."""

    def __init__(self, frame: Frame, panels: Sequence[Panel]) -> None:
        feet = frame.nodes[[support.node for support in frame.supports]]
        self._feet = shapely.STRtree(shapely.points(feet[:, :2]))
        corners = np.vstack([feet, *(panel.outline for panel in panels if panel.kind is PanelKind.WALL)])
        self._corners, self._levels = shapely.STRtree(shapely.points(corners[:, :2])), corners[:, 2]
        self._slabs = [Slab(panel) for panel in panels if panel.kind is PanelKind.FLOOR and panel.on_ground]
        self._plans = shapely.STRtree([slab.plan for slab in self._slabs])

    def bears(self, wall: Wall) -> bool:
        for slab in (self._slabs[index] for index in self._plans.query(wall.plan, "intersects")):
            if wall.bottom < slab.point_at(wall.middle)[2] + slab.half + _FLOOR / 2:
                return True
        nearest = self._feet.query_nearest(wall.plan, return_distance=True)[1].max(initial=0.0)
        around = self._corners.query(wall.plan, "dwithin", nearest + _AROUND)
        return bool(wall.bottom < self._levels[around].min() + _FLOOR)
