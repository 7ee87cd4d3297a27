"""Which way a bar's section is turned about its line."""

import math

import numpy as np

from ifccheck.extract.entities import Entity, Unreadable, as_number, attribute, is_a, listed, optional
from ifccheck.extract.placements import Placement, are_parallel, axes_of, cross, direction, square_to
from ifccheck.extract.source import Source
from ifccheck.extract.topology import items_of
from ifccheck.model.arrays import Floats


def bar_axes(x: Floats, towards_z: Floats | None = None) -> Floats:
    """By default z is nearest to up, and in a vertical bar it is world X."""
    candidates = (towards_z, np.array([0.0, 0.0, 1.0]), np.array([1.0, 0.0, 0.0]))
    z = next(z for vector in candidates if vector is not None and (z := square_to(x, vector)) is not None)
    return np.array([x, cross(z, x), z])


def stated_z(source: Source, bar: Entity, x: Floats) -> Floats | None:
    """None where the file gives no usable orientation."""
    for reading in (_from_axis, _from_profile_orientation, _from_own_placement, _from_element):
        z = reading(source, bar, x)
        if z is not None and not are_parallel(x, z):
            return z
    return None


def _from_axis(source: Source, bar: Entity, x: Floats) -> Floats | None:
    axis = optional(bar, "Axis", "IfcDirection")
    if axis is None or attribute(axis, "DirectionRatios") == (0, 0, 0):
        return None
    return direction(axis) @ source.placement(bar).axes


def _from_profile_orientation(source: Source, bar: Entity, x: Floats) -> Floats | None:
    for relation in source.relations.profiles.of(bar):
        orientation = attribute(relation, "ProfileOrientation")
        if is_a(orientation, "IfcDirection"):
            return direction(orientation) @ source.global_system(bar).axes
        if orientation is not None:
            angle = as_number(orientation, relation, "ProfileOrientation") * source.units.angle
            _, y, z = bar_axes(x)
            return z * math.cos(angle) - y * math.sin(angle)
    return None


def _from_own_placement(source: Source, bar: Entity, x: Floats) -> Floats | None:
    """IFC2X3 may place a bar in its local axes. A placement that is merely the world's says nothing."""
    placement = source.placement(bar)
    if source.file.schema != "IFC2X3" or not are_parallel(x, placement.axes[0]):
        return None
    return placement.axes[2] if placement.origin.any() or (placement.axes != np.eye(3)).any() else None


def _from_element(source: Source, bar: Entity, x: Floats) -> Floats | None:
    for element in source.relations.counterparts(bar):
        if attribute(element, "ObjectPlacement") is None:
            continue
        try:
            axes = source.placements.of(element, Placement()).axes
            if are_parallel(x, axes[0]):
                return axes[2]
            if are_parallel(x, axes[2]) and not _body_is_turned(element):
                return axes[1]
        except Unreadable:
            continue
    return None


def _body_is_turned(element: Entity) -> bool:
    """Whether the body may hold its section otherwise than in the XY plane of the placement."""
    for solid in items_of(element, "IfcSolidModel", "IfcMappedItem", "IfcBooleanResult", "IfcTessellatedItem"):
        profiles = listed(solid, "SweptArea")
        if not profiles or not is_a(profiles[0], "IfcParameterizedProfileDef"):
            return True
        positions = listed(solid, "Position") + listed(profiles[0], "Position")
        if not all(np.allclose(axes_of(position), np.eye(3)) for position in positions):
            return True
    return False
