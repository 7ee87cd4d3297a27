"""The curve of a swept disk as a chain of points, in the file's units.

The sums are in plain floats, which for so few points are several times quicker than arrays.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifccheck.extract.entities import (
    Entity,
    attribute,
    deeper,
    invalid,
    is_a,
    number,
    required,
    several,
    unsupported,
)
from ifccheck.extract.placements import Placements, direction, norm
from ifccheck.model.arrays import Floats

Point = tuple[float, ...]
_WIDEST_CHORD = math.radians(70)
_SAGITTA = 0.0025
"""Metres by which a chord may fall short of its arc."""
_MOST_CHORDS = 90


class Piece(NamedTuple):
    points: list[Point]
    span: float
    """Of the parameter: for an arc, in radians."""
    is_arc: bool = False


class Directrices:
    def __init__(self, metres_per_unit: float, radians_per_unit: float) -> None:
        self._sagitta = _SAGITTA / metres_per_unit
        self._angle = radians_per_unit
        self._placements = Placements(1.0)

    def of(self, solid: Entity) -> Floats:
        """(n, 3): as much of the directrix as the solid sweeps."""
        curve = required(solid, "Directrix", "IfcCurve")
        first, last = number(solid, "StartParam", default=0.0), number(solid, "EndParam", default=math.inf)
        try:
            if curve.is_a() in ("IfcLine", "IfcCircle"):
                return np.array(self._between(curve, first, last, 1).points)
            pieces = self._pieces(curve, ())
            if not self._is_whole(pieces, first, last):
                origin = self._origin(curve)
                return self._part(pieces, first - origin, last - origin)
            return np.array([point for piece in pieces for point in piece.points], dtype=float)
        except (TypeError, ValueError, IndexError, ArithmeticError) as error:
            raise invalid(solid, "Directrix") from error

    def _is_whole(self, pieces: list[Piece], first: float, last: float) -> bool:
        """Exporters end at 1, at the count of pieces, or at the sum of the spans with arcs in either unit."""
        if first != 0:
            return False
        straight = sum(piece.span for piece in pieces if not piece.is_arc)
        turned = sum(piece.span for piece in pieces if piece.is_arc)
        ends = (1, len(pieces), straight + turned, straight + math.degrees(turned))
        return last == math.inf or any(math.isclose(last, end, rel_tol=1e-3) for end in ends)

    def _origin(self, curve: Entity) -> float:
        """A trimmed curve keeps the parameter of its basis."""
        trims = attribute(curve, "Trim1") or ()
        return next((float(trim[0]) for trim in trims if is_a(trim, "IfcParameterValue")), 0.0)

    def _part(self, pieces: list[Piece], first: float, last: float) -> Floats:
        spans = [piece.span / self._angle if piece.is_arc else piece.span for piece in pieces]
        ends = pairwise(np.cumsum([0.0, *spans]))
        at = np.concatenate([np.linspace(*end, len(piece.points)) for piece, end in zip(pieces, ends, strict=True)])
        points = np.array([point for piece in pieces for point in piece.points])
        first, last = sorted((first, last))
        kept = [first, *at[(at > first) & (at < last)], last]
        return np.column_stack([np.interp(kept, at, column) for column in points.T])

    def _pieces(self, curve: Entity, path: tuple[int, ...]) -> list[Piece]:
        kind = curve.is_a()
        if kind == "IfcIndexedPolyCurve":
            return self._indexed(curve)
        if kind == "IfcPolyline":
            return _chain([_point(point[0]) for point in curve[0]])
        if kind == "IfcTrimmedCurve":
            return self._trimmed(curve, deeper(curve, path))
        if kind == "IfcCircle":
            return [self._between(curve, 0.0, math.inf, 1)]
        if not is_a(curve, "IfcCompositeCurve"):
            raise unsupported(curve)
        pieces: list[Piece] = []
        for segment in several(curve, "Segments", "IfcCompositeCurveSegment"):
            own = self._pieces(required(segment, "ParentCurve", "IfcCurve"), deeper(curve, path))
            pieces += _reversed(own) if attribute(segment, "SameSense") is False else own
            if len(pieces) > len(own) and self._are_apart(pieces[-len(own) - 1], pieces[-len(own)]):
                raise invalid(curve, "Segments")
        return pieces

    def _are_apart(self, before: Piece, after: Piece) -> bool:
        return math.dist(before.points[-1], after.points[0]) > 2 * self._sagitta

    def _indexed(self, curve: Entity) -> list[Piece]:
        points, segments = [_point(row) for row in curve[0][0]], curve[1]
        if not segments:
            return _chain(points)
        pieces = []
        for segment in segments:
            indices = segment[0]
            if min(indices) < 1:
                raise invalid(curve, "Segments")
            chosen = [points[index - 1] for index in indices]
            pieces += [self._arc_through(*chosen)] if segment.is_a() == "IfcArcIndex" else _chain(chosen)
        return pieces

    def _arc_through(self, start: Point, middle: Point, end: Point) -> Piece:
        a, b, c = math.dist(start, middle), math.dist(middle, end), math.dist(start, end)
        half = math.acos(max(-1.0, min(1.0, (c * c - a * a - b * b) / (2 * a * b))))
        if half < 1e-4:
            return Piece([start, end], 1.0)
        radius = c / (2 * math.sin(half))
        count = self._chords(radius, 2 * half)
        if count <= 2 and math.isclose(a, b, rel_tol=0.1):
            return Piece([start, middle, end], 2 * half, True)
        # Three points of a circle give any other, with weights that depend only on the angles between them.
        first = math.atan2(a * math.sin(half), b + a * math.cos(half))
        sin, points = math.sin, [start]
        for at in (half * step / count for step in range(1, count)):
            u = sin(at - first) * sin(at - half) / (sin(first) * sin(half))
            v = sin(at) * sin(at - half) / (sin(first) * sin(first - half))
            points.append(tuple(u * p + v * q + (1 - u - v) * r for p, q, r in zip(start, middle, end, strict=True)))
        return Piece([*points, end], 2 * half, True)

    def _chords(self, radius: float, sweep: float) -> int:
        return min(max(math.ceil(sweep / min(_WIDEST_CHORD, math.sqrt(8 * self._sagitta / radius))), 2), _MOST_CHORDS)

    def _trimmed(self, curve: Entity, path: tuple[int, ...]) -> list[Piece]:
        basis = required(curve, "BasisCurve", "IfcCurve")
        first, last = self._trim(curve, "Trim1"), self._trim(curve, "Trim2")
        if is_a(basis, "IfcLine", "IfcCircle"):
            return [self._between(basis, first, last, -1 if attribute(curve, "SenseAgreement") is False else 1)]
        if not (isinstance(first, float) and isinstance(last, float)):
            raise unsupported(curve)
        points = [tuple(row) for row in self._part(self._pieces(basis, path), first, last).tolist()]
        return [Piece(points if first < last else points[::-1], abs(last - first))]

    def _trim(self, curve: Entity, name: str) -> Floats | float:
        trims = several(curve, name, "IfcCartesianPoint", "IfcParameterValue")
        points = [np.array(_point(trim[0])) for trim in trims if trim.is_a() == "IfcCartesianPoint"]
        return points[0] if points else float(trims[0][0])

    def _between(self, basis: Entity, first: Floats | float, last: Floats | float, sense: int) -> Piece:
        if basis.is_a() == "IfcCircle":
            return self._on_circle(basis, (first, last), sense)
        vector = required(basis, "Dir", "IfcVector")
        step = direction(required(vector, "Orientation", "IfcDirection")) * number(vector, "Magnitude")
        origin = np.array(_point(required(basis, "Pnt", "IfcCartesianPoint")[0]))
        if isinstance(last, float) and last == math.inf:
            raise unsupported(basis)
        start, end = (origin + trim * step if isinstance(trim, float) else trim for trim in (first, last))
        return Piece([tuple(start), tuple(end)], norm(end - start) / norm(step))

    def _on_circle(self, circle: Entity, trims: tuple[Floats | float, ...], sense: int) -> Piece:
        system, radius = self._placements.system(required(circle, "Position", "IfcPlacement")), number(circle, "Radius")
        # Some files write degrees where they declare radians.
        in_degrees = any(isinstance(trim, float) and 2 * math.tau < abs(trim) < math.inf for trim in trims)
        unit = math.radians(1) if in_degrees else self._angle
        start, end = (
            trim * unit if isinstance(trim, float) else math.atan2(*(system.axes[1::-1] @ (trim - system.origin)))
            for trim in trims
        )
        sweep = 0.0 if end == math.inf else (sense * (end - start)) % math.tau
        sweep = sweep if sweep > 1e-9 else math.tau
        angles = start + sense * np.linspace(0, sweep, self._chords(radius, sweep) + 1)
        points = system.origin + radius * np.column_stack([np.cos(angles), np.sin(angles)]) @ system.axes[:2]
        return Piece([tuple(row) for row in points.tolist()], sweep, True)


def _point(coordinates: Point) -> Point:
    return coordinates if len(coordinates) == 3 else (*coordinates, 0.0)


def _chain(points: list[Point]) -> list[Piece]:
    return [Piece([start, end], 1.0) for start, end in pairwise(points)]


def _reversed(pieces: list[Piece]) -> list[Piece]:
    return [piece._replace(points=piece.points[::-1]) for piece in reversed(pieces)]
