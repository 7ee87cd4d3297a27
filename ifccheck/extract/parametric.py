"""The dimensions of IFC's parametric profiles."""

import math
from dataclasses import replace

import shapely

from ifccheck.extract.curves import arc
from ifccheck.extract.entities import Entity, Unreadable, is_a, label, number
from ifccheck.extract.units import Units
from ifccheck.model.section import Dimensions, Shape
from ifccheck.model.text import Text

_ROLLED = {"h": "Depth", "b": "FlangeWidth", "tw": "WebThickness", "tf": "FlangeThickness", "r": "FilletRadius?"}
_BOX = {"h": "YDim", "b": "XDim"}
_WALL = {"tw": "WallThickness", "tf": "WallThickness"}
_ROUND = {"h": "Radius", "b": "Radius"}
_I = _ROLLED | {"h": "OverallDepth", "b": "OverallWidth", "r_edge": "FlangeEdgeRadius?"}
# Subtypes come before their supertypes. A name that ends in "?" is zero where unset.
_ATTRIBUTES: dict[str, tuple[Shape, dict[str, str]]] = {
    "IfcAsymmetricIShapeProfileDef": (Shape.I, {"h": "OverallDepth", "b": "TopFlangeWidth", "tw": "WebThickness"}),
    "IfcIShapeProfileDef": (Shape.I, _I),
    "IfcUShapeProfileDef": (Shape.CHANNEL, _ROLLED | {"r_edge": "EdgeRadius?"}),
    "IfcTShapeProfileDef": (Shape.TEE, _ROLLED | {"r_edge": "FlangeEdgeRadius?"}),
    "IfcZShapeProfileDef": (Shape.Z, _ROLLED | {"r_edge": "EdgeRadius?"}),
    "IfcLShapeProfileDef": (
        Shape.ANGLE,
        _ROLLED | {"b": "Width?", "tw": "Thickness", "tf": "Thickness", "r_edge": "EdgeRadius?"},
    ),
    "IfcCShapeProfileDef": (
        Shape.C,
        _WALL | {"h": "Depth", "b": "Width", "lip": "Girth", "r": "InternalFilletRadius?"},
    ),
    "IfcRectangleHollowProfileDef": (
        Shape.RHS,
        _BOX | _WALL | {"r": "InnerFilletRadius?", "r_edge": "OuterFilletRadius?"},
    ),
    "IfcRectangleProfileDef": (Shape.RECTANGLE, _BOX | {"r_edge": "RoundingRadius?"}),
    "IfcCircleHollowProfileDef": (Shape.CHS, _ROUND | _WALL),
    "IfcCircleProfileDef": (Shape.ROUND, _ROUND),
}
_WEBS_AND_FLANGES = {Shape.I: (1, 2), Shape.CHANNEL: (1, 2), Shape.Z: (1, 2), Shape.TEE: (1, 1), Shape.ANGLE: (1, 1)}


def degenerate(profile: Entity) -> Unreadable:
    return Unreadable(Text("The dimensions of {entity} do not make a section.", entity=label(profile)))


def parametric_shape(profile: Entity, units: Units) -> tuple[Shape, Dimensions] | None:
    """None for a profile that has no standard shape."""
    ifc_class = next((name for name in _ATTRIBUTES if is_a(profile, name)), None)
    if ifc_class is None:
        return None
    shape, names = _ATTRIBUTES[ifc_class]
    values = {
        key: number(profile, name.rstrip("?"), default=0.0 if name.endswith("?") else None) * units.length
        for key, name in names.items()
    }
    slope = number(profile, "FlangeSlope", "LegSlope", default=0.0) * units.angle
    size = Dimensions(**values, slope=math.tan(slope))
    if shape in (Shape.ROUND, Shape.CHS):
        size = replace(size, h=2 * size.h, b=2 * size.b)
    elif shape is Shape.ANGLE:
        size = replace(size, b=number(profile, "Width", default=size.h / units.length) * units.length)
    elif ifc_class == "IfcAsymmetricIShapeProfileDef":
        size = _with_unequal_flanges(profile, size, units.length)
    if not _is_a_section(shape, size):
        raise degenerate(profile)
    return shape, size


def parametric_area(shape: Shape, size: Dimensions) -> shapely.Polygon:
    """About the centre of its bounding box, for use in a composite profile. Root fillets are left out."""
    y, z, tw, tf = size.b / 2, size.h / 2, size.tw, size.tf
    if shape in (Shape.ROUND, Shape.CHS):
        return shapely.Polygon(arc((y, z)), [arc((y - tw, z - tw))] if tw else [])
    if shape in (Shape.RECTANGLE, Shape.RHS):
        solid = _rounded_box(y, z, size.r_edge)
        return solid - _rounded_box(y - tw, z - tf, size.r) if tw else solid
    top, bottom, back = (-y, z - tf, y, z), (-y, -z, y, tf - z), (-y, -z, tw - y, z)
    web, foot = (-tw / 2, -z, tw / 2, z), (size.b_bottom or size.b) / 2
    plates = {
        Shape.I: [top, web, (-foot, -z, foot, (size.tf_bottom or tf) - z)],
        Shape.TEE: [top, web],
        Shape.CHANNEL: [top, back, bottom],
        Shape.ANGLE: [back, bottom],
        Shape.C: [top, back, bottom, (y - tw, z - size.lip, y, z), (y - tw, -z, y, size.lip - z)],
        Shape.Z: [web, (tw / 2 - size.b, z - tf, tw / 2, z), (-tw / 2, -z, size.b - tw / 2, tf - z)],
    }
    return shapely.union_all([shapely.box(*plate) for plate in plates[shape]])


def _rounded_box(y: float, z: float, radius: float) -> shapely.Polygon:
    corners = [(a * (y - radius), b * (z - radius)) for a in (-1, 1) for b in (-1, 1)]
    return shapely.MultiPoint(corners).convex_hull.buffer(radius)


def _with_unequal_flanges(profile: Entity, size: Dimensions, scale: float) -> Dimensions:
    """The smaller of the two root radii stands for both."""
    width = number(profile, "BottomFlangeWidth", "OverallWidth") * scale
    thickness = number(profile, "BottomFlangeThickness", "FlangeThickness")
    radius = number(profile, "BottomFlangeFilletRadius", "FilletRadius", default=0.0)
    if min(width, thickness) <= 0:
        raise degenerate(profile)
    size = replace(
        size,
        tf=number(profile, "TopFlangeThickness", default=thickness) * scale,
        r=min(radius, number(profile, "TopFlangeFilletRadius", default=radius)) * scale,
    )
    if (width, thickness * scale) == (size.b, size.tf):
        return size
    return replace(size, b_bottom=width, tf_bottom=thickness * scale)


def _is_a_section(shape: Shape, size: Dimensions) -> bool:
    if min(size.h, size.b) <= 0 or min(size.r, size.r_edge, size.lip) < 0:
        return False
    if shape in (Shape.RECTANGLE, Shape.RHS) and 2 * max(size.r, size.r_edge) > min(size.h, size.b):
        return False
    if shape in (Shape.RECTANGLE, Shape.ROUND):
        return True
    webs, flanges = _WEBS_AND_FLANGES.get(shape, (2, 2))
    depth_of_flanges = size.tf + (flanges - 1) * (size.tf_bottom or size.tf)
    narrowest = min(size.b, size.b_bottom or size.b)
    fits = webs * size.tw < narrowest and depth_of_flanges < size.h and 2 * size.lip <= size.h
    return min(size.tw, size.tf) > 0 and fits and size.r < min(size.h, size.b)
