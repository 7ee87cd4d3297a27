"""The vertex, edge or face of an analytical item, in world coordinates."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.extract.entities import (
    Entity,
    Unreadable,
    attribute,
    deeper,
    invalid,
    is_a,
    label,
    optional,
    required,
    several,
    unsupported,
)
from ifccheck.extract.placements import Placement, axes_of, cross, norm
from ifccheck.extract.source import Source
from ifccheck.model.arrays import Floats
from ifccheck.model.text import Text

TOLERANCE = 1e-3
"""Metres. Points that lie closer than this are at the same place."""


@dataclass(frozen=True, eq=False)
class Edge:
    start: Floats
    end: Floats
    straight: bool = True

    @property
    def length(self) -> float:
        return norm(self.end - self.start)

    @property
    def direction(self) -> Floats:
        return (self.end - self.start) / self.length

    def along(self, point: Floats) -> float:
        return float((point - self.start) @ self.direction)

    def off(self, point: Floats) -> float:
        """The distance from the endless line."""
        return norm(cross(point - self.start, self.direction))

    def touches(self, point: Floats) -> bool:
        return self.off(point) <= TOLERANCE and -TOLERANCE <= self.along(point) <= self.length + TOLERANCE


@dataclass(frozen=True, eq=False)
class Face:
    outline: Floats
    holes: tuple[Floats, ...]
    axes: Floats

    def flat(self, other: "Face | None" = None) -> shapely.Polygon:
        """This face, or another, as seen in this one's plane."""
        face = other or self
        outline, *holes = ((ring - self.outline[0]) @ self.axes[:2].T for ring in (face.outline, *face.holes))
        return shapely.make_valid(shapely.Polygon(outline, holes))

    def touches(self, point: Floats) -> bool:
        x, y, z = self.axes @ (point - self.outline[0])
        return bool(abs(z) <= TOLERANCE and self.flat().distance(shapely.Point(x, y)) <= TOLERANCE)


def items_of(product: Entity, *classes: str) -> list[Entity]:
    shape = optional(product, "Representation", "IfcProductRepresentation")
    if shape is None:
        return []
    representations = several(shape, "Representations", "IfcRepresentation")
    items = [item for each in representations for item in several(each, "Items", "IfcRepresentationItem")]
    return [item for item in items if is_a(item, *classes)]


def vertex_of(source: Source, product: Entity) -> Floats:
    vertex, placement = _only_item(source, product, "IfcVertexPoint", "IfcCartesianPoint")
    return placement.to_world(point_of(source, vertex))


def point_of(source: Source, vertex: Entity) -> Floats:
    """A vertex or a point, in the coordinates of its product."""
    point = vertex if is_a(vertex, "IfcCartesianPoint") else required(vertex, "VertexGeometry", "IfcCartesianPoint")
    return source.placements.point(point)


def edge_of(source: Source, product: Entity) -> Edge:
    item, placement = _only_item(source, product, "IfcEdge", "IfcPolyline")
    local = _edge(source, item, ())
    if local.length < TOLERANCE / 10:
        raise Unreadable(Text("{entity} has no length.", entity=label(product)))
    return Edge(placement.to_world(local.start), placement.to_world(local.end), local.straight)


def face_of(source: Source, product: Entity) -> Face:
    face, placement = _only_item(source, product, "IfcFace")
    rings = [_ring(source, bound) for bound in several(face, "Bounds", "IfcFaceBound")]
    outline, *holes = sorted(rings, key=lambda ring: -norm(_area_vector(ring)))
    if norm(_area_vector(outline)) < TOLERANCE**2:
        raise invalid(face, "Bounds")
    axes = _face_axes(face, outline) @ placement.axes
    return Face(placement.to_world(outline), tuple(placement.to_world(hole) for hole in holes), axes)


def _only_item(source: Source, product: Entity, *classes: str) -> tuple[Entity, Placement]:
    """The one item of the first of these classes that the product has, with its place in the world."""
    items = items_of(product, "IfcRepresentationItem")
    for ifc_class in classes:
        found = [pair for item in items for pair in _unmapped(item, ifc_class, ())]
        if len(found) == 1:
            placement = source.placement(product)
            for mapped in found[0][1]:
                placement = placement.holding(source.placements.mapping(mapped))
            return found[0][0], placement
        if found:
            break
    raise invalid(product, "Representation")


def _unmapped(item: Entity, ifc_class: str, path: tuple[int, ...]) -> list[tuple[Entity, tuple[Entity, ...]]]:
    """The items of the class, each with the mapped items that lead to it."""
    if not is_a(item, "IfcMappedItem"):
        return [(item, ())] if is_a(item, ifc_class) else []
    shape = required(
        required(item, "MappingSource", "IfcRepresentationMap"), "MappedRepresentation", "IfcRepresentation"
    )
    return [
        (found, (item, *chain))
        for inner in several(shape, "Items", "IfcRepresentationItem")
        for found, chain in _unmapped(inner, ifc_class, deeper(item, path))
    ]


def _edge(source: Source, item: Entity, path: tuple[int, ...]) -> Edge:
    if is_a(item, "IfcOrientedEdge"):
        edge = _edge(source, required(item, "EdgeElement", "IfcEdge"), deeper(item, path))
        return Edge(edge.end, edge.start, edge.straight) if attribute(item, "Orientation") is False else edge
    if is_a(item, "IfcPolyline"):
        corners = several(item, "Points", "IfcCartesianPoint")
        ends, curve = (corners[0], corners[-1]), item
    else:
        ends = required(item, "EdgeStart", "IfcVertexPoint"), required(item, "EdgeEnd", "IfcVertexPoint")
        curve = optional(item, "EdgeGeometry", "IfcCurve")
    chord = Edge(point_of(source, ends[0]), point_of(source, ends[1]))
    return chord if curve is None or _is_straight(source, curve, chord) else Edge(chord.start, chord.end, False)


def _is_straight(source: Source, curve: Entity, chord: Edge) -> bool:
    if is_a(curve, "IfcTrimmedCurve"):
        curve = required(curve, "BasisCurve", "IfcCurve")
    if is_a(curve, "IfcPolyline") and chord.length > 0:
        corners = several(curve, "Points", "IfcCartesianPoint")
        return all(chord.off(point_of(source, corner)) <= TOLERANCE for corner in corners)
    return is_a(curve, "IfcLine")


def _ring(source: Source, bound: Entity) -> Floats:
    loop = required(bound, "Bound", "IfcLoop")
    if is_a(loop, "IfcPolyLoop"):
        points = [point_of(source, corner) for corner in several(loop, "Polygon", "IfcCartesianPoint")]
    else:
        edges = [_edge(source, item, ()) for item in several(loop, "EdgeList", "IfcEdge")]
        if not all(edge.straight for edge in edges):
            raise unsupported(loop)
        points = _chained(edges)
    if len(points) < 3:
        raise invalid(bound, "Bound")
    return np.array(points)


def _chained(edges: list[Edge]) -> list[Floats]:
    """The corners of a loop, whichever way each of its edges is written."""
    corners = []
    for edge, following in zip(edges, edges[1:] + edges[:1], strict=True):
        gaps = [min(norm(end - following.start), norm(end - following.end)) for end in (edge.start, edge.end)]
        corners.append(edge.start if gaps[1] <= gaps[0] else edge.end)
    return corners


def _area_vector(ring: Floats) -> Floats:
    spokes = ring - ring[0]
    return sum((cross(spokes[i], spokes[i + 1]) for i in range(1, len(ring) - 1)), np.zeros(3)) / 2


def _face_axes(face: Entity, outline: Floats) -> Floats:
    normal = _area_vector(outline) / norm(_area_vector(outline))
    surface = optional(face, "FaceSurface", "IfcSurface")
    if surface is not None:
        surface = optional(surface, "BasisSurface", "IfcSurface") or surface
        if not is_a(surface, "IfcPlane"):
            raise unsupported(surface)
        axes = axes_of(required(surface, "Position", "IfcAxis2Placement3D"))
        if abs(axes[2] @ normal) > 0.999:
            return axes * [[1], [-1], [-1]] if attribute(face, "SameSense") is False else axes
    side = max(outline - outline[0], key=norm)
    return np.array([side / norm(side), cross(normal, side / norm(side)), normal])
