"""The items of a product's representations, with mapped items resolved."""

from dataclasses import dataclass

import numpy as np

from ifccheck.extract.entities import (
    Entity,
    Unreadable,
    as_vector,
    attribute,
    deeper,
    invalid,
    is_a,
    label,
    listed,
    optional,
    required,
    several,
    words,
)
from ifccheck.extract.placements import Placement, norm
from ifccheck.extract.source import Source
from ifccheck.model.arrays import Floats
from ifccheck.model.text import Text

_BODY_NAMES = ("body", "body-fallback", "facetation", "mesh", "model", "")
"""Identifiers that a body goes by, the best first."""
_NOT_SOLID = ("IfcCurve", "IfcPoint", "IfcBoundingBox", "IfcGeometricSet", "IfcTextLiteral", "IfcAnnotationFillArea")


@dataclass(frozen=True, eq=False)
class Item:
    entity: Entity
    placement: Placement
    """Within the product."""

    @property
    def key(self) -> tuple[int, bytes, bytes]:
        return self.entity.id(), self.placement.origin.tobytes(), self.placement.axes.tobytes()


def body_of(source: Source, product: Entity) -> tuple[Entity | None, list[Item]]:
    """The representation that is the product's body, and its solids."""
    shapes = _representations(product)
    for name in _BODY_NAMES:
        for shape in (shape for shape in shapes if _identifier(shape) == name):
            source.damage.check(shape)
            if solids := [item for item in _items(source, shape) if not is_a(item.entity, *_NOT_SOLID)]:
                return shape, solids
    return None, []


def axis_of(source: Source, product: Entity) -> Floats | None:
    """(2, 3): the ends of the Axis representation, within the product. None unless it is a chain of points."""
    shapes = [shape for shape in _representations(product) if _identifier(shape) == "axis"]
    items = _items(source, shapes[0]) if shapes else []
    points = [item.placement.to_world(point) for item in items for point in _points(source, item.entity, ())]
    return np.array([points[0], points[-1]]) if points and norm(points[-1] - points[0]) > 0 else None


def first_solid(item: Entity) -> tuple[Entity, list[Entity]]:
    """What a chain of boolean operations starts from, and the operations."""
    operations: dict[int, Entity] = {}
    while is_a(item, "IfcBooleanResult", "IfcCsgSolid"):
        if item.id() in operations:
            raise no_solid(item)
        operations[item.id()] = item
        operand = "TreeRootExpression" if is_a(item, "IfcCsgSolid") else "FirstOperand"
        item = required(item, operand, "IfcRepresentationItem")
    return item, [operation for operation in operations.values() if is_a(operation, "IfcBooleanResult")]


def no_solid(entity: Entity) -> Unreadable:
    return Unreadable(Text("The geometry of {entity} does not make a solid.", entity=label(entity)))


def _representations(product: Entity) -> list[Entity]:
    holder = optional(product, "Representation", "IfcProductRepresentation")
    return [shape for shape in listed(holder, "Representations") if is_a(shape, "IfcShapeModel")] if holder else []


def _identifier(shape: Entity) -> str:
    names = [words(context, "ContextIdentifier") for context in listed(shape, "ContextOfItems")]
    own = words(shape, "RepresentationIdentifier").lower()
    inherited = names[0].lower() if names else ""
    return own or (inherited if inherited in ("axis", "box", "footprint", "clearance") else "")


def _items(source: Source, shape: Entity, path: tuple[int, ...] = ()) -> list[Item]:
    found = []
    for entity in several(shape, "Items", "IfcRepresentationItem"):
        if not is_a(entity, "IfcMappedItem"):
            found.append(Item(entity, Placement()))
            continue
        placement = source.placements.scaled_mapping(entity)
        mapped = required(attribute(entity, "MappingSource"), "MappedRepresentation", "IfcRepresentation")
        inner = _items(source, mapped, deeper(entity, path))
        found += [Item(item.entity, placement.holding(item.placement)) for item in inner]
    return found


def _points(source: Source, curve: Entity, path: tuple[int, ...]) -> list[Floats]:
    if is_a(curve, "IfcCompositeCurve"):
        points = []
        for segment in several(curve, "Segments", "IfcCompositeCurveSegment"):
            piece = _points(source, required(segment, "ParentCurve", "IfcCurve"), deeper(curve, path))
            if not piece:
                return []
            points += piece[::-1] if attribute(segment, "SameSense") is False else piece
        return points
    if is_a(curve, "IfcIndexedPolyCurve"):
        rows = attribute(required(curve, "Points", "IfcCartesianPointList"), "CoordList")
    else:
        ends = listed(curve, "Points") + listed(curve, "Trim1") + listed(curve, "Trim2")
        rows = tuple(attribute(point, "Coordinates") for point in ends if is_a(point, "IfcCartesianPoint"))
    if not isinstance(rows, tuple) or not all(isinstance(row, tuple) for row in rows):
        raise invalid(curve, "Points")
    return [as_vector((*row, 0.0)[:3], 3, curve, "Points") * source.units.length for row in rows]
