"""Points, directions and coordinate systems, in metres."""

from dataclasses import dataclass, field

import numpy as np

from ifccheck.extract.entities import (
    Entity,
    as_vector,
    attribute,
    deeper,
    invalid,
    is_a,
    number,
    optional,
    required,
    unsupported,
)
from ifccheck.model.arrays import Floats

PARALLEL = 1e-3
"""The sine of the angle below which two directions count as one."""


@dataclass(frozen=True, eq=False)
class Placement:
    origin: Floats = field(default_factory=lambda: np.zeros(3))
    axes: Floats = field(default_factory=lambda: np.eye(3))
    """The rows are x, y and z. They are of unit length unless a mapped item scales them."""

    def to_world(self, points: Floats) -> Floats:
        return self.origin + points @ self.axes

    def holding(self, inner: "Placement") -> "Placement":
        return Placement(self.to_world(inner.origin), inner.axes @ self.axes)


def norm(vector: Floats) -> float:
    return float(vector @ vector) ** 0.5


def cross(a: Floats, b: Floats) -> Floats:
    """For one pair of vectors, this is many times faster than numpy's."""
    (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])


def are_parallel(a: Floats, b: Floats) -> bool:
    return norm(cross(a, b)) < PARALLEL


def square_to(axis: Floats, vector: Floats) -> Floats | None:
    """The unit vector nearest to `vector` that is square to `axis`. None where they are parallel."""
    rest = vector - (vector @ axis) * axis
    length = norm(rest)
    return rest / length if length >= PARALLEL else None


def direction(entity: Entity, size: int = 3) -> Floats:
    ratios = attribute(entity, "DirectionRatios")
    if isinstance(ratios, tuple) and len(ratios) in (2, 3):
        ratios = (*ratios, 0.0)[:size]
    vector = as_vector(ratios, size, entity, "DirectionRatios")
    if norm(vector) == 0:
        raise invalid(entity, "DirectionRatios")
    return vector / norm(vector)


def direction_in(entity: Entity, name: str, default: tuple[float, ...]) -> Floats:
    given = optional(entity, name, "IfcDirection")
    return np.array(default, dtype=float) if given is None else direction(given, len(default))


def axes_of(system: Entity) -> Floats:
    """The rows x, y and z of an IfcAxis2Placement."""
    z = direction_in(system, "Axis", (0, 0, 1))
    x = square_to(z, direction_in(system, "RefDirection", (1, 0, 0)))
    if x is None and attribute(system, "RefDirection") is None:
        x = square_to(z, np.array([0.0, 1.0, 0.0]))
    if x is None:
        raise invalid(system, "RefDirection")
    return np.array([x, cross(z, x), z])


class Placements:
    def __init__(self, metres_per_unit: float) -> None:
        self._scale = metres_per_unit
        self._resolved: dict[int, Placement] = {}

    def point(self, entity: Entity, size: int = 3) -> Floats:
        coordinates = attribute(entity, "Coordinates")
        if size == 2 and isinstance(coordinates, tuple):
            coordinates = coordinates[:2]
        return as_vector(coordinates, size, entity, "Coordinates") * self._scale

    def system(self, system: Entity) -> Placement:
        """An IfcAxis2Placement, in the coordinates of whatever holds it."""
        location = required(system, "Location", "IfcCartesianPoint")
        flat = is_a(system, "IfcAxis2Placement2D")
        return Placement(np.append(self.point(location, 2), 0.0) if flat else self.point(location), axes_of(system))

    def resolve(self, placement: Entity, path: tuple[int, ...] = ()) -> Placement:
        """An IfcObjectPlacement, in world coordinates."""
        if placement.id() not in self._resolved:
            own, holder = self._relative(placement)
            if holder is not None:
                own = self.resolve(holder, deeper(placement, path)).holding(own)
            self._resolved[placement.id()] = own
        return self._resolved[placement.id()]

    def _relative(self, placement: Entity) -> tuple[Placement, Entity | None]:
        """Where it lies in the placement that holds it, and that one."""
        if not is_a(placement, "IfcLocalPlacement"):
            raise unsupported(placement)
        own = self.system(required(placement, "RelativePlacement", "IfcAxis2Placement3D", "IfcAxis2Placement2D"))
        return own, optional(placement, "PlacementRelTo", "IfcObjectPlacement")

    def mapping(self, item: Entity) -> Placement:
        """Where an IfcMappedItem puts its source. One that scales it is refused."""
        placement = self.scaled_mapping(item)
        if not np.allclose(np.linalg.norm(placement.axes, axis=1), 1, rtol=0, atol=1e-9):
            raise unsupported(attribute(item, "MappingTarget"))
        return placement

    def scaled_mapping(self, item: Entity) -> Placement:
        target = required(item, "MappingTarget", "IfcCartesianTransformationOperator3D")
        z = direction_in(target, "Axis3", (0, 0, 1))
        x = square_to(z, direction_in(target, "Axis1", (0, 1, 0) if abs(z[0]) == 1 else (1, 0, 0)))
        scale = number(target, "Scale", default=1.0)
        scales = np.array([[scale], *([number(target, name, default=scale)] for name in ("Scale2", "Scale3"))])
        if x is None or not scales.all():
            raise unsupported(target)
        y = cross(z, x)
        if y @ direction_in(target, "Axis2", tuple(y)) < 0:
            y = -y
        origin = required(required(item, "MappingSource", "IfcRepresentationMap"), "MappingOrigin", "IfcPlacement")
        outer = Placement(self.point(required(target, "LocalOrigin", "IfcCartesianPoint")), scales * [x, y, z])
        return outer.holding(self.system(origin))

    def of(self, product: Entity, default: Placement) -> Placement:
        placement = optional(product, "ObjectPlacement", "IfcObjectPlacement")
        return default if placement is None else self.resolve(placement)
