"""The solids of any product as triangles, in metres."""

from contextlib import nullcontext
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import ifcopenshell.geom
import numpy as np

from ifccheck.extract.bodies.items import Item, body_of, first_solid, no_solid
from ifccheck.extract.bodies.quiet import output_discarded
from ifccheck.extract.bodies.redrawing import redrawn
from ifccheck.extract.entities import Entity, Unreadable, deeper, instances, is_a, label, optional, required
from ifccheck.extract.placements import Placement
from ifccheck.extract.relations import Index
from ifccheck.extract.source import Source
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.text import Text

_FARTHEST = 1e9
"""Metres. Beyond this a coordinate is no place on earth, and has no digits left for millimetres."""
_SETTINGS = {
    "convert-back-units": True,
    "no-normals": True,
    # Chords of half this angle leave out 0.3 % of a circle's area.
    "mesher-angular-deflection": 0.25,
}


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Floats
    """(n, 3)"""
    triangles: Ints
    """(m, 3)"""
    solids: Ints
    """(m,): the number of the solid that each triangle belongs to."""

    @cached_property
    def corners(self) -> Floats:
        """(m, 3, 3)"""
        return self.vertices[self.triangles]

    @cached_property
    def faces(self) -> Floats:
        """(m, 3): each triangle's normal times its area."""
        return np.cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0]) / 2

    @property
    def volume(self) -> float:
        """The sum over the solids, so a place where two overlap counts twice."""
        cones = ((self.corners[:, 0] - self.vertices.mean(axis=0)) * self.faces).sum(axis=1) / 3
        return float(np.abs(np.bincount(self.solids, cones)).sum())

    def placed(self, placement: Placement) -> "Mesh":
        mirrored = np.linalg.det(placement.axes) < 0
        triangles = self.triangles[:, ::-1] if mirrored else self.triangles
        return Mesh(placement.to_world(self.vertices), triangles, self.solids)


class Meshes:
    """Every method raises Unreadable for geometry that cannot be built."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._voids = Index(source.file, "RelatingBuildingElement", "IfcRelVoidsElement")
        self._needs_redrawing = bool(instances(source.file, "IfcDerivedProfileDef", "IfcGridPlacement"))
        self._has_tapers = bool(instances(source.file, "IfcExtrudedAreaSolidTapered"))
        self._by_item: dict[int, Mesh] = {}
        self._settings: Any = ifcopenshell.geom.settings()
        for name, value in _SETTINGS.items():
            self._settings.set(name, value)

    def of(self, product: Entity, path: tuple[int, ...] = ()) -> Mesh | None:
        """In world coordinates, less its openings. A product with no body of its own is the sum of its parts."""
        shape, items = body_of(self._source, product)
        if items:
            return self.within(product, shape, items).placed(self.placement(product))
        parts = self._source.relations.parts.follow(product, "RelatedObjects")
        meshes = [mesh for part in parts if (mesh := self.of(part, deeper(product, path)))]
        return joined(meshes) if meshes else None

    def within(self, product: Entity, shape: Entity, items: list[Item]) -> Mesh:
        """In the product's own coordinates."""
        for item in items:
            _check_operands(item.entity, ())
        if openings := self.openings(product):
            for opening in openings:
                # The mesher passes over an opening that it cannot read, where these raise.
                self.placement(opening)
                for item in body_of(self._source, opening)[1]:
                    _check_operands(item.entity, ())
            return self._built(product, shape)
        for item in items:
            if item.entity.id() not in self._by_item:
                self._by_item[item.entity.id()] = self._built(item.entity)
        return joined([self._by_item[item.entity.id()].placed(item.placement) for item in items])

    def openings(self, product: Entity) -> list[Entity]:
        return self._voids.follow(product, "RelatedOpeningElement")

    def placement(self, product: Entity) -> Placement:
        placement = optional(product, "ObjectPlacement", "IfcObjectPlacement")
        if placement is None:
            return Placement()
        self._source.damage.check(placement)
        return self._source.placements.resolve(placement)

    def _built(self, entity: Entity, shape: Entity | None = None) -> Mesh:
        entities = [entity] if shape is None else [entity, shape, *self._voids.of(entity)]
        try:
            if self._needs_redrawing:
                # The copies live only as long as their file does.
                _file, entities = redrawn(self._source, entities)
            with output_discarded() if self._has_tapers else nullcontext():
                built = ifcopenshell.geom.create_shape(self._settings, *entities[:2])
        except (RuntimeError, ValueError, TypeError) as error:
            raise no_solid(entity) from error
        geometry = built.geometry if is_a(entity, "IfcProduct") else built
        vertices = np.frombuffer(geometry.verts_buffer).reshape(-1, 3) * self._source.units.length
        triangles = np.frombuffer(geometry.faces_buffer, dtype=np.int32).reshape(-1, 3).astype(np.intp)
        if not len(triangles):
            raise no_solid(entity)
        check_range(vertices, entity)
        return Mesh(vertices, triangles, np.unique(geometry.item_ids, return_inverse=True)[1])


def check_range(points: Floats, entity: Entity) -> None:
    if not (np.abs(points) < _FARTHEST).all():
        raise Unreadable(Text("The geometry of {entity} has coordinates out of all range.", entity=label(entity)))


def _check_operands(item: Entity, path: tuple[int, ...]) -> None:
    """The mesher would crash on a solid that is cut from itself."""
    for operation in first_solid(item)[1]:
        _check_operands(required(operation, "SecondOperand", "IfcRepresentationItem"), deeper(operation, path))


def joined(meshes: list[Mesh]) -> Mesh:
    vertex_starts = np.cumsum([0] + [len(mesh.vertices) for mesh in meshes])
    solid_starts = np.cumsum([0] + [mesh.solids.max() + 1 for mesh in meshes])
    return Mesh(
        np.vstack([mesh.vertices for mesh in meshes]),
        np.vstack([mesh.triangles + start for mesh, start in zip(meshes, vertex_starts, strict=False)]),
        np.concatenate([mesh.solids + start for mesh, start in zip(meshes, solid_starts, strict=False)]),
    )
