"""Loads on bars: where they act, and how they are spread."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ifccheck.extract.entities import (
    Entity,
    Unreadable,
    as_number,
    attribute,
    instances,
    invalid,
    is_a,
    label,
    number,
    required,
    several,
    unsupported,
    words,
)
from ifccheck.extract.load_values import CONFIGURATION, FORCE, LINE_FORCE, TEMPERATURE, load_values, to_world
from ifccheck.extract.placements import PARALLEL, cross, direction, norm
from ifccheck.extract.records import LineForceRecord, LoadRecord, PointForceRecord, TemperatureRecord
from ifccheck.extract.source import Source
from ifccheck.extract.structure import Structure
from ifccheck.extract.topology import TOLERANCE, Edge, edge_of, point_of, vertex_of
from ifccheck.model.arrays import Floats
from ifccheck.model.text import Text

_WAVE_STATIONS = np.linspace(0, 1, 25)
_WAVES = {
    "SINUS": (np.sin(np.pi * _WAVE_STATIONS), 2 / math.pi),
    "PARABOLA": (4 * _WAVE_STATIONS * (1 - _WAVE_STATIONS), 2 / 3),
}
"""The ordinates and the true mean of each half wave with a peak of 1."""


@dataclass(frozen=True, eq=False)
class LoadedBar:
    entity: int
    drawn: Edge
    """The edge in the file, which positions are measured along."""
    line: Edge
    """The bar itself, after any eccentricity."""
    axes: Floats
    reach: tuple[float, float]
    """How far the bar and the rigid arms to its nodes extend, from the start of `line`."""

    def position(self, point: Floats, action: Entity) -> float:
        x = self.line.along(point)
        if not self.holds(point):
            raise Unreadable(Text("The load {entity} lies outside its member.", entity=label(action)))
        for end in (0.0, self.line.length):
            if abs(x - end) <= TOLERANCE:
                return end
        return x

    def holds(self, point: Floats) -> bool:
        on_line = min(self.drawn.off(point), self.line.off(point)) <= TOLERANCE
        return on_line and self.reach[0] - TOLERANCE <= self.line.along(point) <= self.reach[1] + TOLERANCE

    def point_force(self, x: float, value: Floats) -> PointForceRecord:
        """A force on a rigid arm moves to the bar's end, with its moment."""
        inside = min(max(x, 0.0), self.line.length)
        moment = cross((x - inside) * self.axes[0], value[:3])
        return PointForceRecord(self.entity, inside, value + np.append(np.zeros(3), moment))

    def line_force(self, start: float, end: float, values: Floats) -> list[LoadRecord]:
        def at(x: float) -> Floats:
            return values[0] + (values[1] - values[0]) * (x - start) / (end - start)

        records: list[LoadRecord] = []
        for a, b in pairwise([start, *(x for x in (0.0, self.line.length) if start < x < end), end]):
            if a >= 0 and b <= self.line.length:
                records.append(LineForceRecord(self.entity, (a, b), np.array([at(a), at(b)])))
            else:
                # A trapezium is two triangles, each with its resultant at a third of the length.
                records += [self.point_force((2 * p + q) / 3, at(p) * (b - a) / 2) for p, q in ((a, b), (b, a))]
        return records


class BarLoads:
    def __init__(self, source: Source, structure: Structure) -> None:
        self._source = source
        self._structure = structure

    def read(self, action: Entity, load: Entity, member: Entity, own_edge: Edge | None = None) -> list[LoadRecord]:
        bar = self._bar(member)
        local = words(action, "GlobalOrLocal") == "LOCAL_COORDS"
        axes = bar.axes if local else self._source.global_system(member).axes
        loads = self._loads(action, load)
        if is_a(action, "IfcStructuralPointAction") and not is_a(load, TEMPERATURE, CONFIGURATION):
            value = to_world(load_values(self._source, load, FORCE), axes)
            return [bar.point_force(bar.position(self._point(action, bar), action), value)]
        span = self._span(action, own_edge or bar.drawn)
        if is_a(loads[0], TEMPERATURE):
            return [self._temperature(action, load, loads, span, bar)]
        kind = FORCE if is_a(loads[0], FORCE) else LINE_FORCE
        values = np.array([load_values(self._source, each, kind) for each in loads])
        if kind == FORCE:
            xs = [bar.position(point, action) for point in self._stations(action, load, span, len(loads))]
            return [bar.point_force(x, value) for x, value in zip(xs, to_world(values, axes), strict=True)]
        if not local and words(action, "ProjectedOrTrue") == "PROJECTED_LENGTH":
            values = self._per_true_length(action, values, axes @ bar.axes[0])
        points, values = self._polygon(action, load, span, values)
        return _line_forces(action, bar, [bar.position(point, action) for point in points], to_world(values, axes))

    def _bar(self, member: Entity) -> LoadedBar:
        record = self._structure.bars[member.id()]
        if record.start is None or record.end is None or record.axes is None:
            raise Unreadable(Text("A load acts on {entity}, whose line cannot be read.", entity=label(member)))
        line, drawn = Edge(record.start, record.end), self._structure.edges[record.entity]
        nodes = [self._structure.nodes[joint.node].point for joint in record.joints]
        reach = [line.along(point) for point in (line.start, line.end, drawn.start, drawn.end, *nodes)]
        return LoadedBar(record.entity, drawn, line, record.axes, (min(reach), max(reach)))

    def _loads(self, action: Entity, load: Entity) -> tuple[Entity, ...]:
        if is_a(load, CONFIGURATION):
            return several(load, "Values", "IfcStructuralLoad")
        if is_a(action, "IfcStructuralLinearActionVarying"):
            return load, *several(action, "SubsequentAppliedLoads", "IfcStructuralLoad")
        return (load,)

    def _span(self, action: Entity, whole: Edge) -> Edge:
        if is_a(action, "IfcStructuralSurfaceAction", "IfcStructuralPlanarAction"):
            raise unsupported(action)
        span = whole if attribute(action, "Representation") is None else edge_of(self._source, action)
        if not span.straight and whole.straight:
            raise invalid(action, "Representation")
        return span

    def _temperature(
        self, action: Entity, load: Entity, loads: tuple[Entity, ...], span: Edge, bar: LoadedBar
    ) -> TemperatureRecord:
        points, values = self._polygon(
            action, load, span, np.array([load_values(self._source, each, TEMPERATURE) for each in loads])
        )
        covered = np.ptp([bar.position(point, action) for point in points])
        if covered < min(bar.drawn.length, bar.line.length) - 2 * TOLERANCE or (values != values[0]).any():
            raise Unreadable(
                Text("The temperature load {entity} varies along its member.", entity=label(action)),
                Text("Split the member, and give each part a uniform temperature."),
            )
        change, across, up = values[0].tolist()
        return TemperatureRecord(bar.entity, change, (across, up))

    def _per_true_length(self, action: Entity, values: Floats, x: Floats) -> Floats:
        """Each force component acts on the bar's projection on the plane normal to that component."""
        shares = np.sqrt(np.clip(1 - x**2, 0, 1))
        if values[:, :3][:, shares < PARALLEL].any():
            self._source.warnings.append(
                Text("The load {entity} is per projected length, and vanishes along its member.", entity=label(action))
            )
        return values * np.append(shares, np.ones(3))

    def _polygon(self, action: Entity, load: Entity, span: Edge, values: Floats) -> tuple[list[Floats], Floats]:
        shape = words(action, "PredefinedType")
        if shape == "DISCRETE" or (shape in _WAVES and len(values) > 1):
            raise invalid(action, "AppliedLoad")
        if shape in _WAVES:
            ordinates, mean = _WAVES[shape]
            scale = mean / np.trapezoid(ordinates, _WAVE_STATIONS)
            return _spread(span, len(ordinates)), np.outer(ordinates * scale, values[0])
        if len(values) == 1:
            if shape in ("LINEAR", "POLYGONAL", "EQUIDISTANT") and is_a(load, CONFIGURATION):
                raise invalid(load, "Values")
            return _spread(span, 2), np.repeat(values, 2, axis=0)
        return self._stations(action, load, span, len(values)), values

    def _stations(self, action: Entity, load: Entity, span: Edge, count: int) -> list[Floats]:
        if is_a(action, "IfcStructuralLinearActionVarying"):
            points = self._varying_stations(action)
        elif (locations := attribute(load, "Locations")) is not None:
            if not isinstance(locations, tuple):
                raise invalid(load, "Locations")
            lengths = [as_number(location, load, "Locations") * self._source.units.length for location in locations]
            points = [span.start + length * span.direction for length in lengths]
        elif count > 1 and (words(action, "PredefinedType") == "EQUIDISTANT" or _is_pair_of_line_loads(load, count)):
            points = _spread(span, count)
        else:
            points = []
        if len(points) != count:
            raise Unreadable(Text("The load {entity} does not say where each value acts.", entity=label(action)))
        return points

    def _varying_stations(self, action: Entity) -> list[Floats]:
        aspect = required(action, "VaryingAppliedLoadLocation", "IfcShapeAspect")
        shapes = several(aspect, "ShapeRepresentations", "IfcRepresentation")
        items = [item for shape in shapes for item in several(shape, "Items", "IfcPoint", "IfcVertexPoint")]
        points = [self._on_curve(i) if is_a(i, "IfcPointOnCurve") else point_of(self._source, i) for i in items]
        return [self._source.placement(action).to_world(point) for point in points]

    def _on_curve(self, point: Entity) -> Floats:
        """On a curve between two points, a parameter from 0 to 1 is a share of its length, as AxisVM writes it."""
        curve, parameter = required(point, "BasisCurve", "IfcCurve"), number(point, "PointParameter")
        trims = [attribute(curve, name) for name in ("Points", "Trim1", "Trim2")]
        ends = [end for trim in trims if isinstance(trim, tuple) for end in trim if is_a(end, "IfcCartesianPoint")]
        if len(ends) == 2 and 0 <= parameter <= 1:
            start, end = (point_of(self._source, each) for each in ends)
            return start + parameter * (end - start)
        line = curve if is_a(curve, "IfcLine") else required(curve, "BasisCurve", "IfcLine")
        vector = required(line, "Dir", "IfcVector")
        step = direction(required(vector, "Orientation", "IfcDirection")) * number(vector, "Magnitude")
        origin = point_of(self._source, required(line, "Pnt", "IfcCartesianPoint"))
        return origin + parameter * step * self._source.units.length

    def _point(self, action: Entity, bar: LoadedBar) -> Floats:
        if attribute(action, "Representation") is not None:
            return vertex_of(self._source, action)
        readings = self._placed(action, bar)
        if len(readings) == 2 and norm(readings["world"] - readings["local"]) > TOLERANCE:
            readings = {key: point for key, point in readings.items() if key in self._conventions}
            if len(readings) != 1:
                readings = {}
        if not readings:
            raise Unreadable(Text("The place of the load {entity} on its member is unclear.", entity=label(action)))
        return next(iter(readings.values()))

    def _placed(self, action: Entity, bar: LoadedBar) -> dict[str, Floats]:
        """The points on the bar that the placement may mean. AxisVM writes it in the bar's local axes."""
        placement = required(action, "ObjectPlacement", "IfcObjectPlacement")
        if any(is_a(user, "IfcStructuralItem") for user in placement.PlacesObject):
            return {}
        origin = self._source.placements.resolve(placement).origin
        readings = {"world": origin}
        if attribute(placement, "PlacementRelTo") is None and norm(origin[1:]) <= TOLERANCE:
            readings["local"] = bar.drawn.start + origin[0] * bar.drawn.direction
        return {key: point for key, point in readings.items() if bar.holds(point)}

    @cached_property
    def _conventions(self) -> set[str]:
        """How the file's other point loads are placed, where only one reading fits them."""
        found: set[str] = set()
        for action in instances(self._source.file, "IfcStructuralPointAction"):
            for member in self._source.relations.activities.follow(action, "RelatingElement"):
                if member.id() in self._structure.bars and attribute(action, "Representation") is None:
                    try:
                        readings = self._placed(action, self._bar(member))
                    except Unreadable:
                        continue
                    if len(readings) == 1:
                        found |= readings.keys()
        return found


def _is_pair_of_line_loads(load: Entity, count: int) -> bool:
    return count == 2 and not is_a(attribute(load, "Values")[0], FORCE)


def _spread(span: Edge, count: int) -> list[Floats]:
    return list(np.linspace(span.start, span.end, count))


def _line_forces(action: Entity, bar: LoadedBar, xs: list[float], values: Floats) -> list[LoadRecord]:
    if xs[0] > xs[-1]:
        xs, values = xs[::-1], values[::-1]
    if xs[0] == xs[-1] or any(b < a for a, b in pairwise(xs)):
        raise Unreadable(Text("The positions of the load {entity} are out of order.", entity=label(action)))
    pieces = [bar.line_force(a, b, values[i : i + 2]) for i, (a, b) in enumerate(pairwise(xs)) if a < b]
    return [record for piece in pieces for record in piece]
