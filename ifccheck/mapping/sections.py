"""From a file's profile and axes to a section in the member's own local axes."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.extract.records import ProfileRecord
from ifccheck.mechanics.sections import ROUND_SHAPES, WEBBED_SHAPES, build_section, general_section, transformed
from ifccheck.mechanics.sections.plane import points_of
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Dimensions, Make, Section, Shape
from ifccheck.model.text import Reason, Text

Vector = tuple[float, float, float]

_COLUMN = math.cos(math.radians(10))
_TIE = 1e-3
"""Direction cosines that differ by less are equal, since files round them."""
_CENTROID = 10

# Along y and then z: the bounding box's low side, middle or high side, the centroid, or the shear centre.
# IFC looks along the member, so its left is the side of +y.
_LOW, _MIDDLE, _HIGH, _CENTRE, _SHEAR = range(5)
_CARDINAL_POINTS = {
    1: (_HIGH, _LOW),
    2: (_MIDDLE, _LOW),
    3: (_LOW, _LOW),
    4: (_HIGH, _MIDDLE),
    5: (_MIDDLE, _MIDDLE),
    6: (_LOW, _MIDDLE),
    7: (_HIGH, _HIGH),
    8: (_MIDDLE, _HIGH),
    9: (_LOW, _HIGH),
    10: (_CENTRE, _CENTRE),
    11: (_CENTRE, _LOW),
    12: (_HIGH, _CENTRE),
    13: (_LOW, _CENTRE),
    14: (_CENTRE, _HIGH),
    15: (_SHEAR, _SHEAR),
    16: (_SHEAR, _LOW),
    17: (_HIGH, _SHEAR),
    18: (_LOW, _SHEAR),
    19: (_SHEAR, _HIGH),
}

# EN 10219-2, annex B: up to this wall thickness, the outer corner radius is this many thicknesses.
_COLD_FORMED_CORNERS = ((0.006, 2.0), (0.010, 2.5), (math.inf, 3.0))


@dataclass(frozen=True, eq=False)
class PlacedSection:
    section: Section | None
    axes: Floats
    """Rows x, y and z in world axes."""
    centroid: tuple[float, float] = (0.0, 0.0)
    """In y and z, seen from the member's line."""
    assumptions: tuple[Text, ...] = ()
    gaps: tuple[Reason, ...] = ()


@dataclass(frozen=True)
class _Reading:
    """What a profile is, in its standard position."""

    section: Section | None
    assumptions: tuple[Text, ...] = ()
    gaps: tuple[Reason, ...] = ()


class SectionPlacer:
    """One per run. Sections that are equal and lie the same way in their members are one instance."""

    def __init__(self) -> None:
        self._readings: dict[Hashable, _Reading] = {}
        self._turned: dict[Hashable, Section] = {}
        self._distinct: dict[Hashable, Section] = {}
        self._offsets: dict[Hashable, tuple[float, float]] = {}

    def place(self, profile: ProfileRecord, axes: Floats, cardinal_point: int | None = None) -> PlacedSection:
        """The section lies in the world as the file has it; only the choice of y and z changes."""
        x, file_y, file_z = axes.tolist()
        reading = self._reading(profile)
        if reading.section is None:
            return PlacedSection(None, _axes(x, _default_z(x)), gaps=reading.gaps)

        (a, b), (c, d) = profile.transform.tolist()
        across, along = _sum(a, file_y, c, file_z), _sum(b, file_y, d, file_z)
        z = _local_z(reading.section, x, across, along, file_z)
        y = _cross(z, x)
        section = reading.section
        if section.shape not in ROUND_SHAPES:
            section = self._turn(section, tuple(round(_dot(new, own)) for new in (y, z) for own in (across, along)))

        point, gaps = cardinal_point or _CENTROID, reading.gaps
        if point not in _CARDINAL_POINTS:
            point, gaps = _CENTROID, (*gaps, _unknown_cardinal_point(point))
        along_y, along_z = self._offset(profile, reading.section, point)
        offset = _sum(along_y, file_y, along_z, file_z)
        centroid = (_dot(offset, y) + 0.0, _dot(offset, z) + 0.0)
        return PlacedSection(section, np.array([x, y, z]), centroid, reading.assumptions, gaps)

    def _reading(self, profile: ProfileRecord) -> _Reading:
        rings = tuple(tuple(ring.tobytes() for ring in part) for part in profile.outline or ())
        key = (profile.name, profile.shape, profile.dimensions, rings)
        if key not in self._readings:
            self._readings[key] = _read(profile)
        return self._readings[key]

    def _turn(self, section: Section, matrix: tuple[int, ...]) -> Section:
        if (section, matrix) not in self._turned:
            turned = transformed(section, np.array(matrix, dtype=float).reshape(2, 2))
            points = np.vstack([ring for part in turned.outline for ring in part])
            key = (section, frozenset((points.round(8) @ (1, 1j)).tolist()))
            self._turned[section, matrix] = self._distinct.setdefault(key, turned)
        return self._turned[section, matrix]

    def _offset(self, profile: ProfileRecord, section: Section, point: int) -> tuple[float, float]:
        """From the cardinal point to the centroid, in the file's y and z."""
        if (profile, point) not in self._offsets:
            lying = transformed(section, profile.transform)
            points = points_of(lying.outline)
            low, high = points.min(axis=0), points.max(axis=0)
            places = np.array([low, (low + high) / 2, high, (0, 0), lying.shear_centre]).round(12)
            y, z = _CARDINAL_POINTS[point]
            self._offsets[profile, point] = (-float(places[y, 0]), -float(places[z, 1]))
        return self._offsets[profile, point]


def default_axes(start: Floats, end: Floats) -> Floats:
    """Rows x, y and z, with z nearest to up, or in a column nearest to X."""
    if not (length := math.dist(start, end)):
        raise ValueError("A member of no length has no axes.")
    x = ((end - start) / length).tolist()
    return _axes(x, _default_z(x))


def _read(profile: ProfileRecord) -> _Reading:
    try:
        if profile.dimensions is not None and profile.shape is not Shape.GENERAL:
            return _read_standard(profile.name, profile.shape, profile.dimensions)
        if profile.outline:
            return _Reading(general_section(profile.name, profile.outline))
    except ValueError as error:
        cause = Text("The profile {name} is not a possible section. {fault}", name=profile.name, fault=str(error))
        return _Reading(None, gaps=(Reason(cause, Text("Correct the profile's dimensions in the model.")),))
    cause = Text("The file gives no geometry for the profile {name}.", name=profile.name)
    return _Reading(None, gaps=(Reason(cause, Text("Export the profile with its dimensions or its outline.")),))


def _read_standard(name: str, shape: Shape, size: Dimensions) -> _Reading:
    make = Make.COLD_FORMED if shape in (Shape.C, Shape.Z, Shape.RHS, Shape.CHS) else Make.ROLLED
    assumptions = []
    if shape in (Shape.RHS, Shape.CHS):
        assumptions.append(Text("The make of the hollow section {name} is unknown: taken as cold-formed.", name=name))
    if shape is Shape.RHS and not size.r_edge:
        # Sharp corners overstate the area and every modulus, so they are never the safe side.
        size, assumption = _with_corners(name, size)
        assumptions.append(assumption)
    if shape is Shape.I and not size.r:
        make = Make.WELDED
        assumptions.append(Text("The I section {name} has no root fillets: taken as welded.", name=name))
    return _Reading(build_section(name, shape, size, make), tuple(assumptions))


def _with_corners(name: str, size: Dimensions) -> tuple[Dimensions, Text]:
    t, largest = max(size.tw, size.tf), min(size.h, size.b) / 2
    if size.r:
        note = Text("The hollow section {name} has no outer radius: taken as the inner one plus the wall.", name=name)
        return replace(size, r_edge=min(size.r + t, largest)), note
    factor = next((factor for limit, factor in _COLD_FORMED_CORNERS if t <= limit + 1e-9), math.nan)
    outer = min(factor * t, largest)
    note = Text("The hollow section {name} has no corner radii: those of EN 10219-2 are taken.", name=name)
    return replace(size, r=max(outer - t, 0.0), r_edge=outer), note


def _unknown_cardinal_point(point: int) -> Reason:
    return Reason(
        Text("The cardinal point {point} is not one that IFC defines, so the eccentricity is unknown.", point=point),
        Text("Give the member a cardinal point from 1 to 19."),
    )


def _local_z(section: Section, x: Vector, across: Vector, along: Vector, file_z: Vector) -> Vector:
    """`across` and `along` are the section's own axes: those of its width and its depth."""
    if section.shape in ROUND_SHAPES:
        return _default_z(x)
    column, size = _is_column(x), section.dimensions
    if section.shape in WEBBED_SHAPES:
        z = along
    elif column and not math.isclose(size.h, size.b, rel_tol=1e-6):
        z = along if size.h > size.b else across
    else:
        target = _default_z(x)
        lead = abs(_dot(along, target)) - abs(_dot(across, target))
        if abs(lead) < _TIE:
            lead = abs(_dot(along, file_z)) - abs(_dot(across, file_z))
        z = along if lead > -_TIE else across
    sense = next(cosine for cosine in (0.0 if column else z[2], z[0], z[1]) if abs(cosine) > _TIE)
    return _square_to(x, z if sense > 0 else (-z[0], -z[1], -z[2]))


def _is_column(x: Vector) -> bool:
    return abs(x[2]) > _COLUMN


def _default_z(x: Vector) -> Vector:
    return _square_to(x, (1.0, 0.0, 0.0) if _is_column(x) else (0.0, 0.0, 1.0))


def _axes(x: Vector, z: Vector) -> Floats:
    return np.array([x, _cross(z, x), z])


def _square_to(x: Vector, direction: Vector) -> Vector:
    """The unit vector across x that is nearest to the direction."""
    a, b, c = _sum(1.0, direction, -_dot(direction, x), x)
    length = math.hypot(a, b, c)
    return a / length, b / length, c / length


# On three numbers, plain arithmetic is many times quicker than numpy.
def _sum(a: float, u: Vector, b: float, v: Vector) -> Vector:
    return a * u[0] + b * v[0], a * u[1] + b * v[1], a * u[2] + b * v[2]


def _dot(u: Vector, v: Vector) -> float:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


def _cross(u: Vector, v: Vector) -> Vector:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]
