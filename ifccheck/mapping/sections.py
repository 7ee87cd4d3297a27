"""From a file's profile and axes to a section in the member's own local axes."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.extract.records import ProfileRecord
from ifccheck.mapping.built_up import IN_LINE, chord_names, joined_section, with_chords
from ifccheck.mapping.profiles import ProfileReader, Reading
from ifccheck.mapping.recognition import recognise
from ifccheck.mechanics.sections import ROUND_SHAPES, WEBBED_SHAPES, transformed
from ifccheck.mechanics.sections.plane import points_of
from ifccheck.model.arrays import Floats
from ifccheck.model.material import Elasticity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import InputError, Reason, Text

Vector = tuple[float, float, float]

_COLUMN = math.cos(math.radians(10))
_TIE = 1e-3
"""Direction cosines that differ by less are equal, since files round them."""
_SQUARE = 0.02
"""The sine of the angle by which a chord may be turned against the others."""
_CENTROID = 10
_UPRIGHT = (*WEBBED_SHAPES, Shape.BUILT_UP)
"""Their own depth is local z, however they lie."""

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


@dataclass(frozen=True)
class _Seat:
    """How the file sets a profile on its member, in world axes."""

    file_y: Vector
    file_z: Vector
    across: Vector
    along: Vector
    """`across` and `along` are the section's own axes: those of its width and its depth."""
    cardinal_point: int = _CENTROID


@dataclass(frozen=True, eq=False)
class PlacedSection:
    section: Section | None
    axes: Floats
    """Rows x, y and z in world axes."""
    centroid: tuple[float, float] = (0.0, 0.0)
    """In y and z, seen from the member's line."""
    assumptions: tuple[Text, ...] = ()
    gaps: tuple[Reason, ...] = ()
    warnings: tuple[Text, ...] = ()
    seat: _Seat | None = None
    weight_ratio: float = 1.0
    """The sound area over that of a corroded section, which keeps its weight."""

    def weighted(self, elasticity: Elasticity) -> Elasticity:
        return replace(elasticity, density=elasticity.density * self.weight_ratio)


class SectionPlacer:
    """One per run. Sections that are equal and lie the same way in their members are one instance."""

    def __init__(self) -> None:
        self._reader = ProfileReader()
        self._recognised: dict[ProfileRecord, ProfileRecord] = {}
        self._turned: dict[Hashable, Section] = {}
        self._distinct: dict[Hashable, Section] = {}
        self._offsets: dict[Hashable, tuple[float, float]] = {}

    def place(
        self, profile: ProfileRecord, axes: Floats, cardinal_point: int | None = None, names: Sequence[str] = ()
    ) -> PlacedSection:
        """The section lies in the world as the file has it; only the choice of y and z changes.

        `names` are other texts that may name the section, the most telling first.
        """
        profile = self.recognised(profile)
        x, y, z = axes.tolist()
        if profile.chords and (joined := self._joined(profile, axes, names)):
            reading, (across, along) = joined
            return self._seated(reading, x, _Seat(y, z, across, along, cardinal_point or _CENTROID))
        (a, b), (c, d) = profile.transform.tolist()
        seat = _Seat(y, z, _sum(a, y, c, z), _sum(b, y, d, z), cardinal_point or _CENTROID)
        return self._seated(self._reader.read(profile, names), x, seat)

    def recognised(self, profile: ProfileRecord) -> ProfileRecord:
        """An outline as the standard shape that it is, or with its chords."""
        if profile.shape is not Shape.GENERAL or not profile.outline or profile.chords:
            return profile
        if profile not in self._recognised:
            self._recognised[profile] = with_chords(recognise(profile))
        return self._recognised[profile]

    def _joined(
        self, profile: ProfileRecord, axes: Floats, names: Sequence[str]
    ) -> tuple[Reading, list[Vector]] | None:
        """The built-up section, and the directions of its width and depth. None if its chords lie askew."""
        names = chord_names([profile.name, *names])
        placed = [self.place(chord, axes, names=names) for chord, _, _ in profile.chords]
        plane = placed[0].axes[1:]
        middles = np.array([middle for _, *middle in profile.chords]) @ axes[1:] @ plane.T
        are_angles = all(each.section and each.section.shape is Shape.ANGLE for each in placed)
        if are_angles and is_column(axes[0].tolist()) and np.ptp(middles[:, 0]) < IN_LINE:
            plane, middles = plane[::-1], middles[:, ::-1]
        chords = []
        for each in placed:
            turn = (plane @ each.axes[1:].T).ravel()
            if each.section is None or np.abs(turn - turn.round()).max() > _SQUARE:
                return None
            chords.append(self._turn(each.section, tuple(map(round, turn))))
        if any(chord.shape is Shape.GENERAL for chord in chords):
            return None
        middles -= middles[0]
        middles = np.where(np.abs(middles) < IN_LINE, 0.0, middles.round(5))
        key = (*chords, middles.tobytes())
        if key not in self._distinct:
            self._distinct[key] = joined_section(chords, middles)
        assumptions = tuple(dict.fromkeys(note for each in placed for note in each.assumptions))
        warnings = tuple(dict.fromkeys(note for each in placed for note in each.warnings))
        return Reading(self._distinct[key], assumptions, warnings=warnings), plane.tolist()

    def replace(self, placed: PlacedSection, text: str) -> PlacedSection:
        """The section that the settings name, lying as the old one did and on the same cardinal point."""
        reading = self._reader.read_typed(text)
        assert reading.section is not None
        x, y, z = placed.axes.tolist()
        seat = placed.seat or _Seat(y, z, y, z)
        across, along = _lie(placed.section, seat, y, z)
        size = reading.section.dimensions
        if reading.width_by_depth and not is_column(x):
            across, along = (y, z) if abs(y[2]) <= abs(z[2]) else (z, y)
        elif reading.section.shape not in _UPRIGHT and size.b > size.h and placed.section:
            across, along = along, across
        new = self._seated(reading, x, replace(seat, across=across, along=along))
        return replace(new, assumptions=(_replacement(placed.section, reading.section), *new.assumptions))

    def _seated(self, reading: Reading, x: Vector, seat: _Seat) -> PlacedSection:
        section = reading.section
        if section is None:
            return PlacedSection(None, _axes(x, _default_z(x)), gaps=reading.gaps, seat=seat)
        point, gaps = seat.cardinal_point, reading.gaps
        if point not in _CARDINAL_POINTS:
            point, gaps = _CENTROID, (*gaps, _unknown_cardinal_point(point))
        along_y, along_z = self._offset(section, _own_axes_in(seat, seat.file_y, seat.file_z), point)
        offset = _sum(along_y, seat.file_y, along_z, seat.file_z)

        z = _local_z(section, x, seat.across, seat.along, seat.file_z)
        y = _cross(z, x)
        if section.shape not in ROUND_SHAPES:
            section = self._turn(section, tuple(map(round, _own_axes_in(seat, y, z))))
        centroid = (_dot(offset, y) + 0.0, _dot(offset, z) + 0.0)
        return PlacedSection(section, np.array([x, y, z]), centroid, reading.assumptions, gaps, reading.warnings, seat)

    def _turn(self, section: Section, matrix: tuple[int, ...]) -> Section:
        if (section, matrix) not in self._turned:
            turned = transformed(section, np.array(matrix, dtype=float).reshape(2, 2))
            points = np.vstack([ring for part in turned.outline for ring in part])
            key = (section, frozenset((points.round(8) @ (1, 1j)).tolist()))
            self._turned[section, matrix] = self._distinct.setdefault(key, turned)
        return self._turned[section, matrix]

    def _offset(self, section: Section, matrix: tuple[float, ...], point: int) -> tuple[float, float]:
        """From the cardinal point to the centroid, in the file's y and z."""
        if point == _CENTROID:
            return 0.0, 0.0
        key = (section, tuple(round(cosine, 9) for cosine in matrix), point)
        if key not in self._offsets:
            turn = np.reshape(matrix, (2, 2))
            points = points_of(section.outline) @ (np.eye(2) if section.shape in ROUND_SHAPES else turn.T)
            low, high = points.min(axis=0), points.max(axis=0)
            places = np.array([low, (low + high) / 2, high, (0, 0), turn @ section.shear_centre]).round(12)
            y, z = _CARDINAL_POINTS[point]
            self._offsets[key] = (-float(places[y, 0]), -float(places[z, 1]))
        return self._offsets[key]


def typed_section(text: str) -> Section:
    """The section that a user names, in its standard position. An unknown name raises InputError."""
    try:
        section = ProfileReader().read_typed(text).section
    except ValueError as error:
        raise InputError(f'"{text}" is not a possible section. {error}') from error
    assert section is not None
    return section


def default_axes(start: Floats, end: Floats) -> Floats:
    """Rows x, y and z, with z nearest to up, or in a column nearest to X."""
    if not (length := math.dist(start, end)):
        raise ValueError("A member of no length has no axes.")
    x = ((end - start) / length).tolist()
    return _axes(x, _default_z(x))


def _own_axes_in(seat: _Seat, y: Vector, z: Vector) -> tuple[float, ...]:
    """Row by row, the matrix from the section's standard position to these axes."""
    return _dot(y, seat.across), _dot(y, seat.along), _dot(z, seat.across), _dot(z, seat.along)


def _lie(old: Section | None, seat: _Seat, y: Vector, z: Vector) -> tuple[Vector, Vector]:
    """The directions of width and depth that a new section takes over: the depth is the web, or the stiffer way."""
    if old is None or old.shape in (Shape.TEE, Shape.Z, Shape.BUILT_UP):
        return seat.across, seat.along
    if old.shape in (Shape.CHANNEL, Shape.C):
        return seat.across, z
    flat = old.shape is not Shape.I and old.Iz > old.Iy * (1 + _TIE)
    width, depth = (z, y) if flat else (y, z)
    if old.shape is Shape.ANGLE:
        # The heel stays in its corner.
        return (seat.across, seat.along) if abs(_dot(seat.along, depth)) > 0.5 else (seat.along, seat.across)
    return width, depth


def _replacement(old: Section | None, new: Section) -> Text:
    if old is None:
        return Text("The settings give the section {new}; the model has no usable one.", new=new.name)
    return Text("The settings replace the model's section {old} with {new}.", old=old.name, new=new.name)


def _unknown_cardinal_point(point: int) -> Reason:
    return Reason(
        Text("The cardinal point {point} is not one that IFC defines, so the eccentricity is unknown.", point=point),
        Text("Give the member a cardinal point from 1 to 19."),
    )


def _local_z(section: Section, x: Vector, across: Vector, along: Vector, file_z: Vector) -> Vector:
    if section.shape in ROUND_SHAPES:
        return _default_z(x)
    column, size = is_column(x), section.dimensions
    if section.shape in _UPRIGHT:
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


def is_column(x: Vector) -> bool:
    return abs(x[2]) > _COLUMN


def _default_z(x: Vector) -> Vector:
    return _square_to(x, (1.0, 0.0, 0.0) if is_column(x) else (0.0, 0.0, 1.0))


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
