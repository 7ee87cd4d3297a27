"""Adds physical slabs, walls and footings to a model."""

from collections.abc import Sequence

import numpy as np

from ifccheck.model.arrays import Floats
from sample_models.document import Document, Entity, Vector, rounded


class PanelBuilder(Document):
    def slab(
        self,
        name: str,
        outline: Sequence[Vector],
        thickness: float,
        material: Entity | None,
        holes: Sequence[Sequence[Vector]] = (),
        predefined_type: str = "FLOOR",
    ) -> Entity:
        """The outline and the holes are in 3D, on its top face. The thickness is square to that face."""
        top, *voids = (np.array([rounded(point) for point in ring]) for ring in (outline, *holes))
        normal = np.cross(top - top[0], np.roll(top, -1, axis=0) - top[0]).sum(axis=0)
        down = normal / np.linalg.norm(normal) * (-1 if normal[2] > 0 else 1)
        slab = self._plate("IfcSlab", name, [top, *voids], down, thickness, material)
        slab.PredefinedType = predefined_type
        return slab

    def wall(
        self,
        name: str,
        start: Vector,
        end: Vector,
        height: float,
        thickness: float,
        material: Entity | None,
        load_bearing: bool | None = None,
    ) -> Entity:
        """It runs from start to end along the middle of its base."""
        first, last, up = np.array(rounded(start)), np.array(rounded(end)), np.array([0.0, 0.0, height])
        across = np.cross(last - first, up)
        across /= np.linalg.norm(across)
        face = np.array([first, last, last + up, first + up]) - across * thickness / 2
        wall = self._plate("IfcWall", name, [face], across, thickness, material)
        if load_bearing is not None:
            flag = self.file.create_entity("IfcBoolean", load_bearing)
            entry = self.file.create_entity("IfcPropertySingleValue", "LoadBearing", None, flag)
            common = self.rooted("IfcPropertySet", Name="Pset_WallCommon", HasProperties=[entry])
            self.relate("IfcRelDefinesByProperties", wall, RelatingPropertyDefinition=common)
        return wall

    def footing(
        self, name: str, top: Vector, size: tuple[float, float], depth: float, material: Entity | None = None
    ) -> Entity:
        """A pad, by the middle of its top face and its sides along X and Y."""
        corners = np.array([(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)]) * (*size, 0) / 2 + rounded(top)
        return self._plate("IfcFooting", name, [corners], np.array([0.0, 0.0, -1.0]), depth, material)

    def _plate(
        self, ifc_class: str, name: str, rings: list[Floats], along: Floats, depth: float, material: Entity | None
    ) -> Entity:
        origin, side = rings[0][0], rings[0][1] - rings[0][0]
        x = side / np.linalg.norm(side)
        plane = np.array([x, np.cross(along, x)]).T
        outer, *inner = (
            self.file.create_entity("IfcPolyline", [self.point((each - origin) @ plane) for each in (*ring, ring[0])])
            for ring in rings
        )
        if inner:
            profile = self.file.create_entity("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, inner)
        else:
            profile = self.file.create_entity("IfcArbitraryClosedProfileDef", "AREA", None, outer)
        return self.product(ifc_class, name, (origin, along, x), self.extrusion(profile, depth), material)
