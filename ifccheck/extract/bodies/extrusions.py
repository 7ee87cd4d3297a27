"""Extruded solids, read from their numbers with no mesh."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifccheck.extract.bodies.items import Item, first_solid, no_solid
from ifccheck.extract.bodies.meshes import check_range
from ifccheck.extract.bodies.outlines import Prism, axes_along, size
from ifccheck.extract.entities import Entity, attribute, is_a, number, optional, required
from ifccheck.extract.placements import Placement, direction, norm
from ifccheck.extract.records import ProfileRecord
from ifccheck.extract.source import Source
from ifccheck.model.arrays import Floats

_THINNEST = 1e-6
_STEEPEST_CUT = 0.5
"""The cosine between the axis and the normal of a plane that is surely an end cut."""


@dataclass(frozen=True, eq=False)
class Extrusion:
    """An item's first solid, before anything is cut from it or added to it."""

    prism: Prism
    profile: ProfileRecord
    """As it is seen along the prism."""
    whole: Prism | None
    """The item itself, where it is surely this prism with plane ends."""


def read_extrusion(source: Source, item: Item) -> Extrusion | None:
    solid, operations = first_solid(item.entity)
    if not is_a(solid, "IfcExtrudedAreaSolid") or is_a(solid, "IfcExtrudedAreaSolidTapered"):
        return None
    position = optional(solid, "Position", "IfcAxis2Placement3D")
    plane = item.placement.holding(source.placements.system(position) if position else Placement())
    depth = number(solid, "Depth") * source.units.length
    sweep = depth * direction(required(solid, "ExtrudedDirection", "IfcDirection")) @ plane.axes
    check_range(np.array([plane.origin, sweep]), solid)
    if depth < _THINNEST or norm(sweep) < _THINNEST:
        raise no_solid(solid)
    # Looking along the profile's own normal keeps a backward extrusion from showing it mirrored.
    x = sweep / norm(sweep) * np.copysign(1, np.linalg.det(np.vstack([plane.axes[:2], sweep])))
    axes = axes_along(x, plane.axes[:2] / np.linalg.norm(plane.axes[:2], axis=1, keepdims=True))
    view = axes[1:] @ plane.axes[:2].T
    if abs(np.linalg.det(view)) < _THINNEST**2:
        raise no_solid(solid)
    profile = required(solid, "SweptArea", "IfcProfileDef")
    flat = source.profiles.area(profile)
    check_range(np.array(flat.bounds), profile)
    area = shapely.transform(flat, lambda points: points @ view.T)
    # Each fibre of the solid runs from a point of the profile for the length of the sweep.
    points = shapely.get_coordinates(shapely.segmentize(flat, size(flat) / 16) if operations else flat)
    feet = points @ plane.axes[:2]
    spans = (feet @ x)[:, None] + sorted([0.0, sweep @ x])
    prism = Prism(plane.origin, axes, area, (spans.min(), spans.max()))
    planes = [_cutting_plane(source, operation, item.placement) for operation in operations]
    whole = _clipped(prism, plane.origin + feet - np.outer(feet @ x, x), spans, planes)
    return Extrusion(prism, source.profiles.seen_through(profile, view), whole)


def _cutting_plane(source: Source, operation: Entity, placement: Placement) -> tuple[Floats, Floats] | None:
    """A point of it, and the normal towards what is cut away. None for any other operation."""
    tool = attribute(operation, "SecondOperand")
    if attribute(operation, "Operator") != "DIFFERENCE" or not is_a(tool, "IfcHalfSpaceSolid"):
        return None
    surface = attribute(tool, "BaseSurface")
    if is_a(tool, "IfcPolygonalBoundedHalfSpace") or not is_a(surface, "IfcPlane"):
        return None
    system = source.placements.system(required(surface, "Position", "IfcAxis2Placement3D"))
    normal = np.linalg.solve(placement.axes, system.axes[2]) * (-1 if attribute(tool, "AgreementFlag") else 1)
    return placement.to_world(system.origin), normal / norm(normal)


def _clipped(prism: Prism, fibres: Floats, spans: Floats, planes: list[tuple[Floats, Floats] | None]) -> Prism | None:
    starts, ends = spans.T
    for plane in planes:
        if plane is None or abs(slope := plane[1] @ prism.axes[0]) < _STEEPEST_CUT:
            return None
        meets = (plane[0] - fibres) @ plane[1] / slope
        starts, ends = (starts, np.minimum(ends, meets)) if slope > 0 else (np.maximum(starts, meets), ends)
    if ends.min() - starts.max() < _THINNEST:
        return None
    return Prism(prism.origin, prism.axes, prism.area, (starts.min(), ends.max()))
