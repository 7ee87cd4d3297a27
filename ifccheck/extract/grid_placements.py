"""Placements at the crossings of a grid's straight axes."""

import numpy as np

from ifccheck.extract.curves import Curves
from ifccheck.extract.damage import Damage
from ifccheck.extract.entities import (
    Entity,
    as_vector,
    attribute,
    invalid,
    is_a,
    optional,
    required,
    several,
    unsupported,
)
from ifccheck.extract.placements import PARALLEL, Placement, Placements, direction, norm
from ifccheck.extract.units import Units
from ifccheck.model.arrays import Floats

_LEFT = np.array([[0.0, 1.0], [-1.0, 0.0]])
_CROSSING = "IfcVirtualGridIntersection"


class GridPlacements(Placements):
    """It reads local placements too. Grid axes are curves, which are themselves read with placements."""

    def __init__(self, units: Units, damage: Damage) -> None:
        super().__init__(units.length)
        self._curves = Curves(units, self)
        self._damage = damage

    def _relative(self, placement: Entity) -> tuple[Placement, Entity | None]:
        if not is_a(placement, "IfcGridPlacement"):
            return super()._relative(placement)
        location = required(placement, "PlacementLocation", _CROSSING)
        origin, x = self._crossing(location)
        if towards := optional(placement, "PlacementRefDirection", _CROSSING, "IfcDirection"):
            x = (self._crossing(towards)[0] - origin)[:2] if is_a(towards, _CROSSING) else direction(towards, 2)
        if not norm(x):
            raise invalid(placement, "PlacementRefDirection")
        axes = np.eye(3)
        axes[:2, :2] = np.array([x, x @ _LEFT]) / norm(x)
        return Placement(origin, axes), self._grid_placement(location.IntersectingAxes[0])

    def _grid_placement(self, axis: Entity) -> Entity | None:
        grids = [*axis.PartOfU, *axis.PartOfV, *axis.PartOfW]
        if not grids:
            raise invalid(axis, "IfcGrid")
        self._damage.check(grids[0])
        return optional(grids[0], "ObjectPlacement", "IfcObjectPlacement")

    def _crossing(self, crossing: Entity) -> tuple[Floats, Floats]:
        """The point, and the direction of the first axis. An offset is to the left of its axis; a third is up."""
        axes = several(crossing, "IntersectingAxes", "IfcGridAxis")
        given = attribute(crossing, "OffsetDistances") or ()
        padded = (*given, 0.0, 0.0, 0.0)[:3] if isinstance(given, tuple) else given
        offsets = as_vector(padded, 3, crossing, "OffsetDistances") * self._scale
        points, directions = np.array([self._line(axis) for axis in axes]).swapaxes(0, 1)
        if len(axes) != 2 or abs(np.linalg.det(directions)) < PARALLEL:
            raise invalid(crossing, "IntersectingAxes")
        normals = directions @ _LEFT
        point = np.linalg.solve(normals, (normals * points).sum(axis=1) + offsets[:2])
        return np.append(point, offsets[2]), directions[0]

    def _line(self, axis: Entity) -> tuple[Floats, Floats]:
        curve = required(axis, "AxisCurve", "IfcCurve")
        if is_a(curve, "IfcLine"):
            start = self.point(required(curve, "Pnt", "IfcCartesianPoint"), 2)
            along = direction(required(required(curve, "Dir", "IfcVector"), "Orientation", "IfcDirection"), 2)
        else:
            points = self._curves.points(curve)
            start, chord = points[0], points[-1] - points[0]
            if np.abs((points - start) @ (chord @ _LEFT)).max() >= 1e-6 * (chord @ chord):
                raise unsupported(curve)
            along = chord / norm(chord)
        return start, -along if attribute(axis, "SameSense") is False else along
