"""Where the load on each part of a floor goes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.derived.takedown.bays import Cell, divide
from ifccheck.analysis.derived.takedown.bodies import Bodies
from ifccheck.analysis.derived.takedown.carriers import Carrier, carriers_of
from ifccheck.analysis.derived.takedown.decks import Deck, decks_of
from ifccheck.analysis.derived.takedown.places import GROUND, Place, Shares
from ifccheck.analysis.derived.takedown.plan import (
    LONGEST_OVERHANG,
    PARALLEL,
    TOUCH,
    cross,
    level,
    nearest_regions,
    polygons,
    unit,
)
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel

_WIDER_SEARCHES = ((0.31, False), (0.31, True), (0.61, True), (1.03, True))


class Floor:
    """A deck, divided among what carries it. With no cells, nothing does."""

    def __init__(self, deck: Deck, cells: Sequence[Cell], carriers: Sequence[Carrier] = ()) -> None:
        self.deck, self.cells, self.carriers = deck, cells, carriers
        self._cells = shapely.STRtree([cell.shape for cell in cells])
        self._carriers = shapely.STRtree([carrier.shape for carrier in carriers])

    def cells_in(self, shape: BaseGeometry) -> list[Cell]:
        if shape is self.deck.shape:
            return list(self.cells)
        near = [self.cells[index] for index in np.sort(self._cells.query(shape))]
        parts = shapely.intersection([_solid(cell.shape) for cell in near], shape)
        return [replace(cell, shape=part) for cell, part in zip(near, parts, strict=True) if part.area > 1e-10]

    def under_wall(self, point: Floats, direction: Floats, length: float, thickness: float) -> Shares:
        """A short piece of wall goes to a carrier that it stands along, or else by the lever rule."""
        spot = shapely.Point(point)
        near = (self.carriers[index] for index in self._carriers.query(spot, "dwithin", 1.0))
        along = [
            (distance, line)
            for line in near
            if abs(line.direction @ direction) > PARALLEL
            and 0 <= (point - line.start) @ line.direction <= line.length
            and (distance := line.shape.distance(spot)) < line.half_width + thickness / 2 - 0.003
        ]
        if along:
            least = min(distance for distance, _ in along)
            lines = [line for distance, line in along if distance < least + 0.003]
            return [(around(line, point, length), 1 / len(lines)) for line in lines]
        distance = self.cells[self._cells.nearest(spot)].shape.distance(spot)
        cells = [self.cells[index] for index in self._cells.query(spot, "dwithin", distance + 0.0007)]
        return [(place, share / len(cells)) for cell in cells for place, share in _lever(cell, point, length)]


def around(carrier: Carrier, point: Floats, length: float) -> Place:
    """The stretch of a carrier that is centred on its nearest point."""
    if not carrier.length:
        return carrier.place
    middle, half = float((point - carrier.start) @ carrier.direction) / carrier.length, length / 2 / carrier.length
    middle = min(max(middle, 0.0), 1.0)
    return carrier.between(max(middle - half, 0.0), min(middle + half, 1.0))


def _lever(cell: Cell, point: Floats, length: float) -> Shares:
    """Between the cell's carrier and the one that faces it across the point."""
    first = cell.carrier
    if first is None:
        return [(cell.place, 1.0)]
    place = around(first, point, length)._replace(far=cell.place.far, couple=cell.place.couple)
    foot = first.start + first.direction * np.clip((point - first.start) @ first.direction, 0, first.length)
    near, ray = float(np.linalg.norm(point - foot)), unit(point - foot)
    starts = np.array([other.start for other in cell.bay]) - point
    spans = np.array([other.end - other.start for other in cell.bay])
    slant = cross(ray, spans)
    slant[np.abs(slant) < 1e-6] = np.nan
    beyond, share = cross(starts, spans) / slant, cross(starts, ray) / slant
    hits = np.flatnonzero((beyond > 1e-6) & (np.abs(share - 0.5) < 0.5003))
    if near < 1e-3 or not len(hits):
        return [(place, 1.0)]
    far = float(beyond[hits].min())
    facing = [cell.bay[hit] for hit in hits.tolist() if beyond[hit] < far + 1e-3]
    others = [(around(other, point + ray * far, length), near / (near + far) / len(facing)) for other in facing]
    return [(place, far / (near + far)), *others]


def _solid(shape: BaseGeometry) -> BaseGeometry:
    return shape if isinstance(shape, shapely.Polygon) else shapely.MultiPolygon(polygons(shape))


def floors_of(panels: Sequence[Panel], bodies: Bodies) -> list[Floor]:
    """The lowest are divided first, since a floor may lie on another."""
    decks = sorted(decks_of(panels), key=_height)
    tree = shapely.STRtree([deck.shape for deck in decks])
    heights = [_height(deck) for deck in decks]
    floors: list[Floor] = []
    for deck, height in zip(decks, heights, strict=True):
        lower = [floors[other] for other in np.sort(tree.query(deck.shape)) if heights[other] < height - 0.0033]
        floors.append(_floor(deck, bodies, lower))
    carried = list(floors)
    for index, floor in enumerate(floors):
        if not floor.cells and floor.deck.panel.carriers is None:
            near = np.sort(tree.query(floor.deck.shape, "dwithin", TOUCH))
            carried[index] = _loose_floor(floor.deck, bodies, [floors[other] for other in near if floors[other].cells])
    return carried


def _height(deck: Deck) -> float:
    return float(deck.panel.outline[:, 2].mean())


def _floor(deck: Deck, bodies: Bodies, lower: Sequence[Floor]) -> Floor:
    if deck.panel.on_ground:
        return Floor(deck, [Cell(deck.shape, GROUND)])
    carriers = carriers_of(deck, bodies)
    hosts = [
        floor
        for floor in lower
        if deck.panel.carriers is None
        and (not carriers or floor.deck.panel.weight >= deck.panel.weight)
        and _gap(deck, floor) < TOUCH
    ]
    return _laid_on(deck, hosts, carriers)


def _laid_on(deck: Deck, hosts: Sequence[Floor], carriers: Sequence[Carrier]) -> Floor:
    """A finish goes where the floor under it goes. What sticks out goes to its own carriers, or with the rest."""
    cells: list[Cell] = []
    rest = deck.shape
    for host in reversed(hosts):
        cells += host.cells_in(rest)
        rest = _solid(rest.difference(host.deck.shape))
    if not cells:
        return Floor(deck, divide(deck, carriers), carriers)
    if rest.area > 1e-3 * deck.shape.area:
        cells += Floor(deck, divide(deck, carriers)).cells_in(rest) or _overhanging(rest, cells)
    return Floor(deck, cells, [*carriers, *(carrier for host in hosts for carrier in host.carriers)])


def _overhanging(shape: BaseGeometry, cells: Sequence[Cell]) -> list[Cell]:
    regions, shares = nearest_regions(shapely.get_coordinates([cell.shape.centroid for cell in cells]), shape)
    return [
        replace(cell, shape=region, share=share, place=cell.place._replace(far=cell.place.far or is_far))
        for cell, region, share in zip(cells, regions, shares, strict=True)
        if region.area > 1e-10
        for is_far in [
            shapely.distance(cell.shape, shapely.points(shapely.get_coordinates(region))).max() > LONGEST_OVERHANG
        ]
    ]


def _gap(deck: Deck, floor: Floor) -> float:
    """The clear height between two floors where they overlap."""
    other = floor.deck
    if not floor.cells or other.lowest > deck.highest + 2 or other.highest < deck.lowest - 2:
        return np.inf
    overlap = deck.shape.intersection(other.shape)
    if overlap.area <= 0.053 * overlap.length:
        return np.inf
    points = shapely.get_coordinates(overlap)
    rise = (level(deck.panel, points) - level(other.panel, points)) * deck.panel.normal[2]
    return float(np.maximum(rise + deck.below - other.above, other.below - deck.above - rise).max())


def _edge_cells(deck: Deck, floor: Floor) -> list[Cell]:
    """The rim of another floor, where a flight of stairs, a ramp or a balcony meets it."""
    other = floor.deck
    if other.lowest > deck.highest or other.highest < deck.lowest or not other.panel.stiff:
        return []
    cells = floor.cells_in(deck.widened(TOUCH))
    points = shapely.get_coordinates([cell.shape.centroid for cell in cells])
    steps = np.abs(level(deck.panel, points) - level(other.panel, points))
    most = (deck.panel.thickness + other.panel.thickness) / 2 + TOUCH
    return [cell for cell, step in zip(cells, steps, strict=True) if step < most]


def _loose_floor(deck: Deck, bodies: Bodies, others: Sequence[Floor]) -> Floor:
    """A floor that touches no carrier goes to what it nearly touches, or in doubt to anything a little way off."""
    edges = [cell for floor in others for cell in _edge_cells(deck, floor)]
    for gap, is_doubtful in _WIDER_SEARCHES:
        if is_doubtful and edges:
            return Floor(deck, _overhanging(deck.shape, edges))
        hosts = [floor for floor in others if _gap(deck, floor) < gap]
        found = _laid_on(deck, hosts, carriers_of(deck, bodies, gap, any_wall=is_doubtful))
        if found.cells:
            cells = [
                replace(cell, place=cell.place._replace(far=cell.place.far or is_doubtful)) for cell in found.cells
            ]
            return Floor(deck, cells, found.carriers)
    return Floor(deck, [])
