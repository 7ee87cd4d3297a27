"""Reinforcing bars and meshes, as centre lines with a diameter."""

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np

from ifccheck.extract.associations import Associations
from ifccheck.extract.bodies.items import Item, body_of, no_solid
from ifccheck.extract.bodies.meshes import Meshes, check_range
from ifccheck.extract.entities import (
    Entity,
    Unreadable,
    attribute,
    instances,
    invalid,
    is_a,
    label,
    noting,
    number,
    words,
)
from ifccheck.extract.placements import Placement
from ifccheck.extract.properties import Properties, property_meanings
from ifccheck.extract.rebar.directrix import Directrices
from ifccheck.extract.rebar.tubes import Tube, tubes
from ifccheck.extract.records import RebarRecord
from ifccheck.extract.source import Source
from ifccheck.model.arrays import Floats
from ifccheck.model.text import Reason, Text

_DIAMETERS = (0.002, 0.08)
_OVER_RIBS = (0.74, 0.98)
"""A bar's size over the diameter of a solid that is drawn round its ribs."""
_SIZE = re.compile(r"(#)?\s*(\d+(?:[.,]\d+)?)")
_EIGHTH_INCH = 0.0254 / 8
_MOST_NAMED = 5
_NOWHERE = np.empty((0, 3))
_AS_SWEPT_DISKS = Text("Export the bars as swept disks, or give reinforcement in a [[members]] block.")


def read_rebar(source: Source) -> tuple[RebarRecord, ...]:
    """A bar that only repeats another in its place is left out, with a warning."""
    elements = instances(source.file, "IfcReinforcingBar", "IfcReinforcingMesh")
    if not elements:
        return ()
    reader = _RebarReader(source)
    by_place: dict[object, RebarRecord] = {}
    records = (record for element in elements for record in reader.read(element))
    if repeated := [record for record in records if by_place.setdefault(_place(record), record) is not record]:
        text = Text(
            "Reinforcing bars that repeat another, and count once: {count}, namely {names}.", **counted(repeated)
        )
        source.warnings.append(text)
    return tuple(by_place.values())


def counted(records: Sequence[RebarRecord]) -> dict[str, object]:
    """The count and the first names, for a warning."""
    names = list(dict.fromkeys(f"{record.name} (#{record.entity})".strip() for record in records))
    return {"count": len(records), "names": ", ".join(names[:_MOST_NAMED]) + (", …" * (len(names) > _MOST_NAMED))}


def _place(record: RebarRecord) -> object:
    if record.problem:
        return record
    millimetres = np.rint(record.line * 1000).astype(np.int64)
    return min(millimetres.tobytes(), millimetres[::-1].tobytes())


class _BarProperties(Properties):
    def __init__(self, source: Source) -> None:
        super().__init__(source.file)
        self._meanings = property_meanings("bar_properties.csv")


class _RebarReader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._meshes = Meshes(source)
        self._associations = Associations(source)
        self._properties = _BarProperties(source)
        self._directrices = Directrices(source.units.length, source.units.angle)
        self._tubes: dict[int, list[Tube]] = {}

    def read(self, element: Entity) -> Iterator[RebarRecord]:
        entity, name = element.id(), words(element, "Name").strip()
        try:
            placement = self._meshes.placement(element)
            shape, items = body_of(self._source, element)
            if not items and not self._source.relations.parts.of(element):
                raise no_solid(element)
        except Unreadable as error:
            yield RebarRecord(entity, name, _NOWHERE, 0.0, problem=error.reason)
            return
        names, sizes = self._described(element)
        for item in items:
            placed = placement.holding(item.placement)
            try:
                bars = [_placed(tube, placed, item.entity) for tube in self._tubes_of(element, shape, item.entity)]
            except Unreadable as error:
                near = placed.to_world(self._points_near(element, shape, item.entity))
                yield RebarRecord(entity, name, near, 0.0, problem=error.reason)
                continue
            for line, drawn in bars:
                size = min((each for each in sizes if _OVER_RIBS[0] < each / drawn < _OVER_RIBS[1]), default=None)
                yield RebarRecord(entity, name, line, size or drawn, names, drawn if size else None)

    def _described(self, element: Entity) -> tuple[tuple[str, ...], list[float]]:
        """The texts that may name its grade, and every length that its stated size may mean."""
        types = self._source.relations.types_of(element)
        values = self._properties.of(element, types)
        problems: list[Reason] = []
        material = self._associations.material([element], problems)
        names = [words(element, "SteelGrade"), *values.texts("grade"), material.name if material else ""]
        names += [*(words(each, "Name") for each in types), words(element, "ObjectType"), words(element, "Name")]
        stated = [*values.by_meaning["size"], *(attribute(each, "NominalDiameter") for each in (element, *types))]
        sizes = [size for value in stated for size in _lengths(value, self._source.units.length)]
        return tuple(dict.fromkeys(filter(None, map(str.strip, names)))), sizes

    def _tubes_of(self, element: Entity, shape: Entity, solid: Entity) -> list[Tube]:
        if solid.id() not in self._tubes:
            if is_a(solid, "IfcSweptDiskSolid"):
                scale = self._source.units.length
                self._tubes[solid.id()] = [(self._directrices.of(solid) * scale, 2 * number(solid, "Radius") * scale)]
            elif found := tubes(self._meshes.within(element, shape, [Item(solid, Placement())])):
                self._tubes[solid.id()] = found
            else:
                raise _no_bar(solid)
        return self._tubes[solid.id()]

    def _points_near(self, element: Entity, shape: Entity, solid: Entity) -> Floats:
        if not is_a(solid, "IfcSweptDiskSolid"):
            with noting([]):
                return self._meshes.within(element, shape, [Item(solid, Placement())]).vertices
        parts = self._source.file.traverse(solid)
        rows = [row for part in parts for row in attribute(part, "CoordList") or [attribute(part, "Coordinates")]]
        points = [row for row in rows if isinstance(row, tuple) and [type(each) for each in row] == [float] * 3]
        return np.array(points).reshape(-1, 3) * self._source.units.length


def _placed(tube: Tube, placement: Placement, solid: Entity) -> Tube:
    """In world coordinates, with no point repeated."""
    line, diameter = tube
    if line.ndim != 2 or line.shape[1] != 3:
        raise invalid(solid, "Directrix")
    check_range(line, solid)
    line = placement.to_world(line)
    line = line[np.concatenate([[True], np.abs(line[1:] - line[:-1]).max(axis=1) > 1e-5])]
    diameter = round(diameter * min(math.hypot(*row) for row in placement.axes.tolist()), 6)
    if len(line) < 2 or not _DIAMETERS[0] <= diameter <= _DIAMETERS[1]:
        raise _no_bar(solid)
    return line, diameter


def _no_bar(solid: Entity) -> Unreadable:
    return Unreadable(Text("{entity} is not a round bar of 2 to 80 mm.", entity=label(solid)), _AS_SWEPT_DISKS)


def _lengths(size: object, metres_per_unit: float) -> list[float]:
    """Exporters write a size in millimetres whatever the file's unit, or as a bar number."""
    match = None if size is None else _SIZE.search(str(size))
    if match is None:
        return []
    value = float(match[2].replace(",", "."))
    return [value * _EIGHTH_INCH] if match[1] else [value * metres_per_unit, value / 1000]
