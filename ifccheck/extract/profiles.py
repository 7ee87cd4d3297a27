"""Profiles as standard shapes with dimensions, or as outlines."""

from dataclasses import astuple, replace

import numpy as np
import shapely

from ifccheck.extract.curves import Curves, arc
from ifccheck.extract.entities import (
    Entity,
    Unreadable,
    attribute,
    deeper,
    is_a,
    label,
    number,
    optional,
    required,
    several,
    unsupported,
    words,
)
from ifccheck.extract.parametric import degenerate, parametric_area, parametric_shape
from ifccheck.extract.placements import Placements, direction_in
from ifccheck.extract.records import CHORD_SHAPES, ProfileRecord
from ifccheck.extract.units import Units
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Dimensions, Outline, Shape
from ifccheck.model.text import Text

_SNAP = 1e-7
"""Metres. Points of an outline that lie closer than this are one."""


class Profiles:
    """Matrices here are (3, 3) and act on the column (x, y, 1)."""

    def __init__(self, units: Units, placements: Placements) -> None:
        self._units = units
        self._placements = placements
        self._curves = Curves(units, placements)
        self._by_entity: dict[tuple[int, bytes], ProfileRecord] = {}
        self._areas: dict[int, shapely.Geometry] = {}
        self._by_content: dict[object, ProfileRecord] = {}

    def read(self, profile: Entity) -> ProfileRecord:
        """Raises Unreadable. A shift of the profile is not kept, since the cardinal point places a section."""
        return self.seen_through(profile, np.eye(2))

    def seen_through(self, profile: Entity, view: Floats) -> ProfileRecord:
        """The profile after a (2, 2) matrix has turned, mirrored or stretched it."""
        view = view.round(9) + 0.0
        key = profile.id(), view.tobytes()
        if key not in self._by_entity:
            self._by_entity[key] = self._shared(self._record(profile, view))
        return self._by_entity[key]

    def area(self, profile: Entity) -> shapely.Geometry:
        """Where it lies in its plane, shift included. The root fillets of a standard shape are left out."""
        if profile.id() not in self._areas:
            self._areas[profile.id()] = self._area(profile, ())
        return self._areas[profile.id()]

    def name(self, profile: Entity) -> str:
        return self._underived(profile, ())[2]

    def general(self, name: str, area: shapely.Geometry) -> ProfileRecord:
        return self._shared(ProfileRecord(name, Shape.GENERAL, outline=_outline(area)))

    def _shared(self, record: ProfileRecord) -> ProfileRecord:
        return self._by_content.setdefault(_content(record), record)

    def _record(self, profile: Entity, view: Floats) -> ProfileRecord:
        base, matrix, name = self._underived(profile, ())
        if base.is_a() == "IfcProfileDef":
            return ProfileRecord(name, Shape.GENERAL)
        if standard := parametric_shape(base, self._units):
            linear = view @ matrix[:2, :2]
            scales = np.linalg.norm(linear, axis=0)
            turn = linear / scales
            size = _scaled(*standard, *(round(scale, 8) for scale in scales.tolist()))
            if size is not None and np.allclose(turn.T @ turn, np.eye(2), atol=1e-6):
                return ProfileRecord(name, standard[0], size, transform=turn.round(12) + 0.0)
        whole = self.general(name, shapely.transform(self.area(profile), lambda points: points @ view.T))
        if is_a(base, "IfcCompositeProfileDef") and (chords := self._chords(base, view @ matrix[:2, :2])):
            return replace(whole, chords=chords)
        return whole

    def _chords(self, composite: Entity, view: Floats) -> tuple[tuple[ProfileRecord, float, float], ...]:
        """Their outline would join those that touch, and lose their fillets."""
        chords = []
        for part in several(composite, "Profiles", "IfcProfileDef"):
            chord = self.seen_through(part, view)
            if chord.shape not in CHORD_SHAPES:
                return ()
            y, z = view @ np.reshape(self.area(part).bounds, (2, 2)).mean(axis=0)
            chords.append((chord, y, z))
        return tuple(chords) if len(chords) > 1 else ()

    def _underived(self, profile: Entity, path: tuple[int, ...]) -> tuple[Entity, Floats, str]:
        """The profile that this one is derived from, the matrix that places it, and the nearest name."""
        name = words(profile, "ProfileName").strip()
        if not is_a(profile, "IfcDerivedProfileDef"):
            return profile, self._position(profile), name
        parent = required(profile, "ParentProfile", "IfcProfileDef")
        base, matrix, parent_name = self._underived(parent, deeper(profile, path))
        return base, self._operator(profile) @ matrix, name or parent_name

    def _position(self, profile: Entity) -> Floats:
        position = optional(profile, "Position", "IfcAxis2Placement2D")
        if position is None:
            return np.eye(3)
        system = self._placements.system(position)
        return _matrix(system.axes[0, :2], system.axes[1, :2], system.origin[:2])

    def _operator(self, profile: Entity) -> Floats:
        if is_a(profile, "IfcMirroredProfileDef"):
            return np.diag([-1.0, 1.0, 1.0])
        operator = required(profile, "Operator", "IfcCartesianTransformationOperator2D")
        given_y = direction_in(operator, "Axis2", (0, 1))
        x = direction_in(operator, "Axis1", (given_y[1], -given_y[0]))
        y = np.array([-x[1], x[0]])
        if attribute(operator, "Axis2") is not None and y @ given_y < 0:
            y = -y
        scale = number(operator, "Scale", default=1.0)
        scale_y = number(operator, "Scale2", default=scale)
        if min(scale, scale_y) <= 0:
            raise degenerate(profile)
        origin = self._placements.point(required(operator, "LocalOrigin", "IfcCartesianPoint"), 2)
        return _matrix(x * scale, y * scale_y, origin)

    def _area(self, profile: Entity, path: tuple[int, ...]) -> shapely.Geometry:
        base, matrix, _ = self._underived(profile, ())
        area = self._own_area(base, deeper(profile, path))
        if area.is_empty or not area.is_valid or area.area <= _SNAP**2:
            raise Unreadable(Text("The outline of {entity} crosses itself or has no area.", entity=label(base)))
        return shapely.transform(area, lambda points: points @ matrix[:2, :2].T + matrix[:2, 2])

    def _own_area(self, profile: Entity, path: tuple[int, ...]) -> shapely.Geometry:
        if is_a(profile, "IfcArbitraryClosedProfileDef"):
            voids = several(profile, "InnerCurves", "IfcCurve") if attribute(profile, "InnerCurves") else ()
            outer = self._ring(required(profile, "OuterCurve", "IfcCurve"))
            return shapely.Polygon(outer, [self._ring(void) for void in voids])
        if is_a(profile, "IfcCompositeProfileDef"):
            parts = [self._area(part, path) for part in several(profile, "Profiles", "IfcProfileDef")]
            return shapely.union_all(parts, grid_size=_SNAP)
        if is_a(profile, "IfcCenterLineProfileDef"):
            return self._strip(profile)
        if is_a(profile, "IfcEllipseProfileDef"):
            first, second = self._lengths(profile, "SemiAxis1", "SemiAxis2")
            return shapely.Polygon(arc((first, second))[:-1])
        if is_a(profile, "IfcTrapeziumProfileDef"):
            bottom, top, depth = self._lengths(profile, "BottomXDim", "TopXDim", "YDim")
            shift = number(profile, "TopXOffset") * self._units.length
            corners = np.array([(0, 0), (bottom, 0), (shift + top, depth), (shift, depth)])
            return shapely.Polygon(corners - (bottom / 2, depth / 2))
        standard = parametric_shape(profile, self._units)
        if standard is None:
            raise unsupported(profile)
        return parametric_area(*standard)

    def _strip(self, profile: Entity) -> shapely.Geometry:
        points = _distinct(self._curves.points(required(profile, "Curve", "IfcCurve")))
        if len(points) < 2:
            raise degenerate(profile)
        (thickness,) = self._lengths(profile, "Thickness")
        return shapely.LineString(points).buffer(thickness / 2, cap_style="flat", join_style="mitre")

    def _lengths(self, profile: Entity, *names: str) -> list[float]:
        lengths = [number(profile, name) * self._units.length for name in names]
        if min(lengths) <= 0:
            raise degenerate(profile)
        return lengths

    def _ring(self, curve: Entity) -> Floats:
        points = self._curves.points(curve)
        ring = _distinct(np.vstack([points, points[:1]]))[:-1]
        if len(ring) < 3:
            raise degenerate(curve)
        return ring


def _matrix(x: Floats, y: Floats, origin: Floats) -> Floats:
    return np.vstack([np.column_stack([x, y, origin]), [0, 0, 1]])


def _distinct(points: Floats) -> Floats:
    steps = np.linalg.norm(np.diff(points, axis=0), axis=1)
    return points[np.append(True, steps > _SNAP)]


def _scaled(shape: Shape, size: Dimensions, across: float, up: float) -> Dimensions | None:
    """None where unequal scales leave a shape that dimensions cannot describe."""
    if abs(across - up) > 1e-9 and shape not in (Shape.RECTANGLE, Shape.I, Shape.CHANNEL, Shape.TEE):
        return None
    scales = {"h": up, "tf": up, "tf_bottom": up, "lip": up, "b": across, "tw": across, "b_bottom": across}
    scales |= {"r": min(across, up), "r_edge": min(across, up), "slope": up / across}
    return replace(size, **{name: getattr(size, name) * scale for name, scale in scales.items()})


def _outline(area: shapely.Geometry) -> Outline:
    parts = shapely.get_parts(shapely.orient_polygons(area))
    return tuple(tuple(np.array(ring.coords)[:-1] for ring in (part.exterior, *part.interiors)) for part in parts)


def _content(record: ProfileRecord) -> object:
    rings = tuple(tuple(ring.tobytes() for ring in part) for part in record.outline or ())
    size = astuple(record.dimensions) if record.dimensions else None
    return record.name, record.shape, size, rings, record.transform.tobytes(), record.chords
