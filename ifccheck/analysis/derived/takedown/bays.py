"""Divides a floor into bays, and each bay among its carriers."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.derived.takedown.carriers import Carrier, touching
from ifccheck.analysis.derived.takedown.decks import Deck
from ifccheck.analysis.derived.takedown.places import Place
from ifccheck.analysis.derived.takedown.plan import (
    LONGEST_OVERHANG,
    PARALLEL,
    divisions,
    left_of,
    nearest_regions,
    polygons,
)
from ifccheck.model.arrays import Floats

_CLOSING = 0.47
"""Carriers that stop this short of each other still close a bay."""
_EDGE = 0.0053
_STUB = 0.77
_ONE_WAY = 1.97
_OBLONG = 1.03
_TWO_WAY_GAIN = 1.13
_SLIVER = 0.0007


@dataclass(frozen=True, eq=False)
class Cell:
    """A part of a floor that goes to one place."""

    shape: BaseGeometry
    place: Place
    share: float = 1.0
    carrier: Carrier | None = None
    bay: Sequence[Carrier] = ()
    """All that carry its bay."""


def divide(deck: Deck, carriers: Sequence[Carrier]) -> list[Cell]:
    parts = touching(carriers, deck)
    if not parts:
        return []
    tree = shapely.STRtree([part.shape for part in parts])
    hull = shapely.multipoints([end for carrier in carriers for end in (carrier.start, carrier.end)]).convex_hull
    cells: list[Cell] = []
    for bay in _bays(carriers, hull):
        shape = shapely.MultiPolygon(polygons(bay.intersection(deck.shape)))
        if shape.area > _SLIVER * shape.length:
            around = _around(bay, _EDGE, parts, tree) or _nearest(shape, parts, tree)
            chosen = _spanned_to(deck, bay, shape, around)
            if len(chosen) == len(around) and sum(line.length for line in around) < 0.93 * bay.length:
                chosen = around = _with_nearer(shape, around, parts, tree)
            size, reach = 4 * bay.area / bay.length, deck.longest_span / 2
            step = max(size / 5, 0.23)
            if len(chosen) == len(around):
                step, reach = max(size / 11, 0.13), reach * _TWO_WAY_GAIN
            cells += _with_couples(_cells(shape, chosen, min(step, 0.61), reach), shape.area)
    for overhang in _without_slivers(deck.shape.difference(hull) if hull.area else deck.shape):
        around = _around(overhang, _CLOSING, parts, tree) or _nearest(overhang, parts, tree)
        cells += _cells(overhang, _with_nearer(overhang, around, parts, tree), 0.41, LONGEST_OVERHANG)
    return cells or _cells(deck.shape, parts, 0.41, LONGEST_OVERHANG)


def _bays(carriers: Sequence[Carrier], hull: BaseGeometry) -> list[shapely.Polygon]:
    if not isinstance(hull, shapely.Polygon):
        return []
    lines = [hull.exterior]
    for line in filter(lambda carrier: carrier.length, carriers):
        ends = np.array([line.start - _CLOSING * line.direction, line.end + _CLOSING * line.direction])
        # A tick across each end meets a carrier that runs on, but not quite in line.
        tick = np.outer([-1, 1], left_of(line.direction)) * _CLOSING / 2
        lines += [shapely.LineString(points) for points in (ends, ends[0] + tick, ends[1] + tick)]
    faces = polygons(shapely.polygonize([shapely.union_all(lines)]))
    return [bay for face in faces if hull.contains(face.point_on_surface()) for bay in _without_slivers(face)]


def _without_slivers(shape: BaseGeometry) -> list[shapely.Polygon]:
    """Edges that all but coincide leave hairs and slits in a shape, and join parts that are apart."""
    shape = shapely.MultiPolygon([part for part in polygons(shape) if part.area > _SLIVER**2])
    cores = polygons(shape.buffer(_SLIVER, join_style="mitre").buffer(-2 * _SLIVER, join_style="mitre"))
    return [part for core in cores for part in polygons(core.buffer(_SLIVER, join_style="mitre"))]


def _around(shape: BaseGeometry, distance: float, parts: Sequence[Carrier], tree: shapely.STRtree) -> list[Carrier]:
    """The carriers in and along a shape, without the ends of those that only abut on another."""
    zone = shape.buffer(distance, join_style="mitre", mitre_limit=2)
    shapely.prepare(zone)
    found = [piece for index in np.sort(tree.query(zone, "intersects")) for piece in parts[index].within(zone)]
    inner = shape.buffer(-min(distance, 2 * _EDGE))

    def is_end(piece: Carrier) -> bool:
        if not 0 < piece.length < (_STUB if distance > _EDGE else 10 * _EDGE):
            return False
        return any(
            other.length > piece.length + _EDGE
            and abs(other.direction @ piece.direction) < PARALLEL
            and other.shape.distance(piece.shape) < _CLOSING
            for other in found
        ) or (distance <= _EDGE and not inner.intersects(piece.shape) and any(o.length > _STUB for o in found))

    return [piece for piece in found if not is_end(piece)]


def _nearest(shape: BaseGeometry, parts: Sequence[Carrier], tree: shapely.STRtree) -> list[Carrier]:
    _, distances = tree.query_nearest(shape, return_distance=True)
    return _around(shape, float(distances[0]) + _CLOSING, parts, tree) or list(parts)


def _with_nearer(
    shape: BaseGeometry, around: list[Carrier], parts: Sequence[Carrier], tree: shapely.STRtree
) -> list[Carrier]:
    """Along a free edge, a carrier further in may be much nearer than any that borders on the shape."""
    points = shapely.points(shapely.get_coordinates(shapely.segmentize(shape, _CLOSING)))
    bordering = shapely.GeometryCollection([carrier.shape for carrier in around])
    _, distance = tree.query_nearest(points, return_distance=True, all_matches=False)
    remote = distance + _STUB < shapely.distance(points, bordering)
    nearer = [parts[index] for index in np.unique(tree.query(points[remote], "dwithin", distance[remote] + _EDGE)[1])]
    return [line for line in around if all(line.place[:2] != other.place[:2] for other in nearer)] + nearer


def _spanned_to(deck: Deck, bay: shapely.Polygon, shape: BaseGeometry, around: list[Carrier]) -> list[Carrier]:
    """Of the carriers round a bay, those that its floor spans to."""
    if any(carrier.strip for carrier in around):
        return around
    span = deck.span
    if span is None and (sides := _long_sides(deck, bay, around)):
        return sides
    if span is None and (span := deck.plank_span(shape)) is None:
        return around
    across = [carrier for carrier in around if abs(carrier.direction @ span) < PARALLEL]
    return across if any(carrier.length for carrier in across) else around


def _long_sides(deck: Deck, bay: shapely.Polygon, around: list[Carrier]) -> list[Carrier]:
    """Nothing, unless the bay spans one way between two of its sides."""
    directions = np.array([carrier.direction for carrier in around])
    lengths = np.array([carrier.length for carrier in around])
    if not lengths.any():
        return []
    alignment = np.abs(directions @ directions.T)
    best = int(np.argmax((alignment**8) @ lengths))
    along, parallel = directions[best], alignment[best] > PARALLEL
    centre = shapely.get_coordinates(bay.centroid)[0]
    width = float(np.ptp(shapely.get_coordinates(bay) @ left_of(along)))
    length = float(np.ptp(shapely.get_coordinates(bay) @ along))
    aside = np.array([(carrier.start + carrier.end) / 2 - centre for carrier in around]) @ left_of(along)
    if min(lengths[parallel & side].sum() for side in (aside > 0, aside < 0)) < 0.61 * bay.area / width:
        return []
    on_joists = any(carrier.joist for carrier, flag in zip(around, parallel, strict=True) if flag)
    if length < width * (_OBLONG if on_joists or not deck.panel.stiff else _ONE_WAY):
        return []
    return [
        carrier
        for carrier, flag in zip(around, parallel, strict=True)
        if flag or not carrier.length or bay.exterior.distance(carrier.shape.centroid) > 2 * _EDGE
    ]


def _cells(shape: BaseGeometry, carriers: Sequence[Carrier], step: float, reach: float) -> list[Cell]:
    """Each carrier is cut into short stretches, and each stretch takes what is nearest to its middle."""
    pieces = [
        (carrier, index / count, (index + 1) / count)
        for carrier in carriers
        for count in [divisions(carrier.length, step)]
        for index in range(count)
    ]
    sites = np.array([line.start + (line.end - line.start) * (low + high) / 2 for line, low, high in pieces])
    regions, shares = nearest_regions(sites, shape)
    corners, owner = shapely.get_coordinates(regions, return_index=True)
    distance = shapely.distance(shapely.points(corners), np.array([piece[0].shape for piece in pieces])[owner])
    far = set(owner[distance > reach + np.array([piece[0].half_width for piece in pieces])[owner]].tolist())
    areas = shapely.area(regions)
    return [
        Cell(regions[index], carrier.between(low, high)._replace(far=index in far), shares[index], carrier, carriers)
        for index, (carrier, low, high) in enumerate(pieces)
        if areas[index] > 1e-10
    ]


def _with_couples(cells: list[Cell], bay_area: float) -> Iterator[Cell]:
    """A flat slab carries its whole load both ways, so a strip's fixed-end moment is that of half the bay."""
    on_strips: dict[tuple[int, float], list[Cell]] = defaultdict(list)
    for cell in cells:
        if cell.carrier and cell.carrier.strip:
            on_strips[cell.place.item, cell.carrier.strip].append(cell)
        else:
            yield cell
    for (_, length), own in on_strips.items():
        areas: Floats = np.array([cell.shape.area * cell.share for cell in own])
        x = np.array([(cell.place.low + cell.place.high) / 2 for cell in own])
        given = areas @ (x * (length - x)) / (2 * length)
        wanted = min(bay_area / 2, 4.1 * areas.sum()) * length / 12
        couple = float(max(wanted - given, 0.0) / areas.sum())
        yield from (replace(cell, place=cell.place._replace(couple=couple)) for cell in own)
