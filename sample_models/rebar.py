"""Adds reinforcing bars to a model: swept disks with bent corners, repeated by mapped items.

m = RebarBuilder("Beam")
steel = m.material("B500S", "steel")
m.rebar("Bottom", [(0, -0.1, 0), (0, -0.1, -0.2), (6, -0.1, -0.2)], 0.02, steel, [(0, 0, 0), (0, 0.2, 0)])
m.stirrups("Links", (0.05, 0, 0), (5.95, 0, 0), (0, 0, 1), (0.24, 0.44), 0.008, 0.15, steel)
"""

import math
from collections.abc import Sequence

import numpy as np

from ifccheck.model.arrays import Floats
from sample_models.builder import ModelBuilder
from sample_models.document import Entity, Vector, rounded

_BEND_RADIUS = {"MAIN": 4.0, "LIGATURE": 2.0}
"""Of the bar's axis, in diameters."""
_STIRRUP_TAIL = 12


class RebarBuilder(ModelBuilder):
    def add_storey(self, name: str) -> None:
        """What is added from now on stands in it."""
        self.storey = self._place("IfcBuildingStorey", name, self.building)

    def rebar(
        self,
        name: str,
        corners: Sequence[Vector],
        diameter: float,
        material: Entity | None,
        copies: Sequence[Vector] = ((0, 0, 0),),
        role: str = "MAIN",
    ) -> Entity:
        """One element, with a bar through the corners at each of the offsets in `copies`."""
        points = np.array([rounded(corner) for corner in corners])
        source = self._bar_shape(points - points[0], diameter, _BEND_RADIUS[role] * diameter)
        items = [
            self.file.create_entity(
                "IfcMappedItem", source, self.shared("IfcCartesianTransformationOperator3D", LocalOrigin=self.point(at))
            )
            for at in copies
        ]
        element = self.product("IfcReinforcingBar", name, (points[0], (0, 0, 1), (1, 0, 0)), items[0], material)
        body = element.Representation.Representations[0]
        body.RepresentationType, body.Items = "MappedRepresentation", items
        element.NominalDiameter, element.PredefinedType = diameter, role
        return element

    def stirrups(
        self,
        name: str,
        first: Vector,
        last: Vector,
        z: Vector,
        size: tuple[float, float],
        diameter: float,
        spacing: float,
        material: Entity | None,
    ) -> Entity:
        """Closed, with hooks of 135°, centred between two points of a member's axis. `size` is their outer b and h."""
        start, end, up = (np.array(rounded(each)) for each in (first, last, z))
        length = float(np.linalg.norm(end - start))
        x = (end - start) / length
        gaps = math.floor(length / spacing + 1e-6)
        b, h = ((side - diameter) / 2 for side in size)
        radius = _BEND_RADIUS["LIGATURE"] * diameter
        past, tail = radius * math.sqrt(2), _STIRRUP_TAIL * diameter / math.sqrt(2)
        # Both hooks wrap one corner, so the last side steps along by a diameter.
        opening = [(0, b - tail, h + past - tail), (0, b, h + past), (0, b, -h), (0, -b, -h), (0, -b, h)]
        closing = [(diameter, b + past, h), (diameter, b + past - tail, h - tail)]
        origin = start + x * (length - gaps * spacing - diameter) / 2
        corners = origin + np.array([*opening, *closing]) @ np.array([x, np.cross(up, x), up])
        return self.rebar(
            name, list(corners), diameter, material, [x * spacing * n for n in range(gaps + 1)], "LIGATURE"
        )

    def _bar_shape(self, corners: Floats, diameter: float, radius: float) -> Entity:
        key = ("bar", rounded(corners.ravel()), diameter, radius)
        if key not in self._shared:
            solid = self.file.create_entity("IfcSweptDiskSolid", self._bent(corners, radius), diameter / 2)
            shape = self.shape("Body", "MODEL_VIEW", "AdvancedSweptSolid", solid)
            self._shared[key] = self.file.create_entity("IfcRepresentationMap", self.axes((0, 0, 0)), shape)
        return self._shared[key]

    def _bent(self, corners: Floats, radius: float) -> Entity:
        points, segments = [corners[0]], []
        for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False):
            count = len(points)
            segments.append(self.file.create_entity("IfcLineIndex", (count, count + 1)))
            segments.append(self.file.create_entity("IfcArcIndex", (count + 1, count + 2, count + 3)))
            points += _arc(before, corner, after, radius)
        segments.append(self.file.create_entity("IfcLineIndex", (len(points), len(points) + 1)))
        listed = self.file.create_entity("IfcCartesianPointList3D", [rounded(each) for each in (*points, corners[-1])])
        return self.file.create_entity("IfcIndexedPolyCurve", listed, segments, False)


def _arc(before: Floats, corner: Floats, after: Floats, radius: float) -> list[Floats]:
    """The start, the middle and the end of the bend that takes a corner's place."""
    back, on = ((point - corner) / np.linalg.norm(point - corner) for point in (before, after))
    half = math.acos(back @ on) / 2
    inwards = (back + on) / np.linalg.norm(back + on)
    cut, bulge = radius / math.tan(half), radius / math.sin(half) - radius
    return [corner + back * cut, corner + inwards * bulge, corner + on * cut]
