"""Plane curves as chains of points, in metres."""

import math

import numpy as np

from ifccheck.extract.entities import (
    Entity,
    as_vector,
    attribute,
    deeper,
    invalid,
    is_a,
    number,
    required,
    several,
    unsupported,
    unwrap,
)
from ifccheck.extract.placements import Placements, direction, norm
from ifccheck.extract.units import Units
from ifccheck.model.arrays import Floats

ARC_STEP = math.radians(3)
"""Chords of this angle leave out 0.05 % of a circle's area."""


def arc(radii: tuple[float, float], start: float = 0.0, sweep: float = math.tau) -> Floats:
    angles = start + np.linspace(0, sweep, max(math.ceil(abs(sweep) / ARC_STEP), 1) + 1)
    return np.column_stack([np.cos(angles), np.sin(angles)]) * radii


class Curves:
    def __init__(self, units: Units, placements: Placements) -> None:
        self._units = units
        self._placements = placements

    def points(self, curve: Entity, path: tuple[int, ...] = ()) -> Floats:
        """(n, 2)"""
        if is_a(curve, "IfcPolyline"):
            return np.array([self._placements.point(p, 2) for p in several(curve, "Points", "IfcCartesianPoint")])
        if is_a(curve, "IfcIndexedPolyCurve"):
            return self._indexed(curve)
        if is_a(curve, "IfcCompositeCurve"):
            return self._composite(curve, deeper(curve, path))
        if is_a(curve, "IfcConic"):
            return self._conic(curve, 0.0, math.tau)
        if is_a(curve, "IfcTrimmedCurve"):
            return self._trimmed(curve)
        raise unsupported(curve)

    def _indexed(self, curve: Entity) -> Floats:
        holder = required(curve, "Points", "IfcCartesianPointList")
        rows = attribute(holder, "CoordList")
        if not isinstance(rows, tuple) or not rows or not isinstance(rows[0], tuple):
            raise invalid(holder, "CoordList")
        points = np.array([as_vector(row[:2], 2, holder, "CoordList") for row in rows]) * self._units.length
        if not attribute(curve, "Segments"):
            return points
        pieces = []
        for segment in several(curve, "Segments", "IfcLineIndex", "IfcArcIndex"):
            indices, is_arc = unwrap(segment), is_a(segment, "IfcArcIndex")
            valid = isinstance(indices, tuple) and all(isinstance(i, int) and 0 < i <= len(points) for i in indices)
            if not valid or not indices or (is_arc and len(indices) != 3):
                raise invalid(curve, "Segments")
            chosen = points[np.array(indices) - 1]
            pieces.append(_arc_through(chosen) if is_arc else chosen)
        return np.vstack(pieces)

    def _composite(self, curve: Entity, path: tuple[int, ...]) -> Floats:
        pieces = []
        for segment in several(curve, "Segments", "IfcCompositeCurveSegment"):
            points = self.points(required(segment, "ParentCurve", "IfcCurve"), path)
            pieces.append(points[::-1] if attribute(segment, "SameSense") is False else points)
        return np.vstack(pieces)

    def _trimmed(self, curve: Entity) -> Floats:
        basis = required(curve, "BasisCurve", "IfcCurve")
        if not is_a(basis, "IfcLine", "IfcConic"):
            raise unsupported(basis)
        trims = [self._trim(curve, name) for name in ("Trim1", "Trim2")]
        if is_a(basis, "IfcLine"):
            return np.array([self._on_line(basis, trim) for trim in trims])
        start, end = (self._angle(basis, trim) for trim in trims)
        sense = -1 if attribute(curve, "SenseAgreement") is False else 1
        return self._conic(basis, start, sense * ((sense * (end - start)) % math.tau or math.tau))

    def _trim(self, curve: Entity, name: str) -> Floats | float:
        """A point where there is one, since exporters disagree on the unit of a parameter."""
        trims = several(curve, name, "IfcCartesianPoint", "IfcParameterValue")
        for trim in trims:
            if is_a(trim, "IfcCartesianPoint"):
                return self._placements.point(trim, 2)
        return float(as_vector(trims[:1], 1, curve, name)[0])

    def _on_line(self, line: Entity, trim: Floats | float) -> Floats:
        if not isinstance(trim, float):
            return trim
        vector = required(line, "Dir", "IfcVector")
        step = direction(required(vector, "Orientation", "IfcDirection"), 2) * number(vector, "Magnitude")
        return self._placements.point(required(line, "Pnt", "IfcCartesianPoint"), 2) + trim * step * self._units.length

    def _angle(self, conic: Entity, trim: Floats | float) -> float:
        if isinstance(trim, float):
            return trim * self._units.angle
        system = self._placements.system(required(conic, "Position", "IfcPlacement"))
        x, y = system.axes[:2, :2] @ (trim - system.origin[:2]) / self._radii(conic)
        return math.atan2(y, x)

    def _radii(self, conic: Entity) -> tuple[float, float]:
        first, second = (number(conic, "Radius", name) * self._units.length for name in ("SemiAxis1", "SemiAxis2"))
        if min(first, second) <= 0:
            raise invalid(conic, "Radius")
        return first, second

    def _conic(self, conic: Entity, start: float, sweep: float) -> Floats:
        system = self._placements.system(required(conic, "Position", "IfcPlacement"))
        return system.origin[:2] + arc(self._radii(conic), start, sweep) @ system.axes[:2, :2]


def _arc_through(points: Floats) -> Floats:
    chords = points[1:] - points[0]
    turn = float(np.linalg.det(chords))
    if abs(turn) <= 1e-9 * norm(chords[0]) * norm(chords[1]):
        return points
    centre = points[0] + np.linalg.solve(2 * chords, (chords**2).sum(axis=1))
    start, _, end = (math.atan2(y, x) for x, y in points - centre)
    sense, radius = math.copysign(1, turn), norm(points[0] - centre)
    return centre + arc((radius, radius), start, sense * ((sense * (end - start)) % math.tau))
