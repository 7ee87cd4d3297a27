"""Follows the load of each floor and wall down to the frame or the ground."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from ifccheck.analysis.derived.takedown.bays import Cell
from ifccheck.analysis.derived.takedown.bodies import UP, Bodies, is_strip
from ifccheck.analysis.derived.takedown.floors import floors_of
from ifccheck.analysis.derived.takedown.line_loads import Trapezoid, condensed
from ifccheck.analysis.derived.takedown.places import NOWHERE, Onto, Place, Shares, doubted, scaled
from ifccheck.analysis.derived.takedown.plan import level, polygons, true_area
from ifccheck.analysis.derived.takedown.rests import Surroundings
from ifccheck.analysis.derived.takedown.walls import WallPath
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Derivation, Panel, Tributary
from ifccheck.model.frame import RIGID, Bar, Doubt, Support
from ifccheck.model.loads import LineLoad, Load, NodeLoad, PointLoad
from ifccheck.model.text import Reason, Text

_NOTICEABLE = 0.013
"""Square metres."""
_REMEDY = Text("Model the beam, column or bearing wall that carries it, or give the forces in a table.")
_METHOD = Text(
    "Floors load the nearest beam, bearing wall or column. A bay spans one way if it is twice as long as it is wide, "
    "or is a deck on joists or of planks. Walls weigh on what is under them."
)


@dataclass(eq=False)
class _Arrival:
    """Where a panel's area ends up."""

    lines: list[tuple[int, Trapezoid]] = field(default_factory=list)
    points: list[tuple[int, float, float]] = field(default_factory=list)
    couples: dict[int, float] = field(default_factory=lambda: defaultdict(float))
    ground: float = 0.0
    lost: float = 0.0
    far: float = 0.0
    far_bars: set[int] = field(default_factory=set)


class Takedown:
    """Made when the frame is final. It appends a supported node, which takes what goes straight to the ground."""

    def __init__(self, d: Derivation, panels: Sequence[Panel], guids: Callable[[Bar], str]) -> None:
        self._panels, self._guids, self._bodies = panels, guids, Bodies(d.frame, panels)
        floors = floors_of(panels, self._bodies)
        around = Surroundings(self._bodies, floors)
        self._walls = {index: WallPath(slices, around) for index, slices in around.slices.items()}
        self._cells = {index: floor.cells_in(shape) for floor in floors for index, shape in floor.deck.shapes.items()}
        self.slices = around.slices
        self.on_walls: dict[int, list[tuple[int, Floats, bool]]] = defaultdict(list)
        """By wall: each panel that loads it, its area on each slice, and whether that came implausibly far."""
        self._arrivals = [_arrival(self._through_walls(index)) for index in range(len(panels))]
        self._columns: dict[int, str] = {}
        self._ground = len(d.frame.nodes)
        corners = np.vstack([d.frame.nodes.reshape(-1, 3), *(panel.outline for panel in panels)])
        # Under everything, so that no bar passes through it.
        spot = [*corners[:, :2].mean(axis=0), corners[:, 2].min() - 0.1] if len(corners) else np.zeros(3)
        nodes = np.vstack([d.frame.nodes.reshape(-1, 3), spot])
        d.frame = replace(d.frame, nodes=nodes, supports=(*d.frame.supports, Support(self._ground, RIGID)))
        if panels:
            d.assumptions.append(_METHOD)
        for panel, arrival in zip(panels, self._arrivals, strict=True):
            self._report(d, panel, arrival)

    def loads(self, panel: int, pressure: Floats) -> list[Load]:
        """Of a uniform force per true area on the panel less its holes."""
        arrival, force = self._arrivals[panel], np.concatenate([pressure, np.zeros(3)])
        loads: list[Load] = [LineLoad(bar, line[:2], np.outer(line[2:], force)) for bar, line in arrival.lines]
        loads += [PointLoad(bar, x, force * area) for bar, x, area in arrival.points]
        for index, couple in arrival.couples.items():
            strip = self._bodies.frame.bars[index]
            moment = np.concatenate([np.zeros(3), np.cross(strip.axes[0], UP * pressure[2]) * couple])
            loads += [PointLoad(index, 0.0, moment), PointLoad(index, strip.length, -moment)]
        return [*loads, NodeLoad(self._ground, force * arrival.ground)] if arrival.ground else loads

    def cells(self, panel: int) -> Sequence[Cell]:
        return self._cells.get(panel, ())

    def lost(self, panel: int) -> float:
        """The true area that found nothing to carry it, at once or further down."""
        return self._arrivals[panel].lost

    def tributaries(self, panel: int) -> tuple[Tributary, ...]:
        by_carrier: dict[str, list[Cell]] = defaultdict(list)
        for cell in self._cells.get(panel, ()):
            by_carrier[self._guid(cell.place)].append(cell)
        floor, found = self._panels[panel], []
        for guid, cells in by_carrier.items():
            parts = polygons(
                shapely.union_all([part for cell in cells for part in polygons(cell.shape)], grid_size=1e-5)
            )
            for part in parts:
                ring = shapely.get_coordinates(part.exterior.simplify(0.005))[:-1]
                area = sum(cell.shape.area * cell.share for cell in cells) * part.area / shapely.area(parts).sum()
                found.append(Tributary(np.column_stack([ring, level(floor, ring)]), float(area), guid))
        arrived = (true_area(floor) - self.lost(panel)) * float(floor.normal[2])
        total = sum(part.area for part in found)
        return tuple(replace(part, area=part.area * arrived / total) for part in found if arrived > 1e-9)

    def _guid(self, place: Place) -> str:
        if place.onto is not Onto.BAR:
            return self._panels[place.item].guid if place.onto is Onto.WALL else ""
        bar = self._bodies.frame.bars[place.item]
        if not is_strip(bar):
            return self._guids(bar)
        node = bar.nodes[int(place.low + place.high > bar.length)]
        if node not in self._columns:
            self._columns[node] = self._guids(self._bodies.column_at(self._bodies.frame.nodes[node]))
        return self._columns[node]

    def _first_shares(self, index: int) -> Shares:
        if index in self._walls:
            shares = self._walls[index].own_weight()
        else:
            shares = [(cell.place, cell.shape.area * cell.share) for cell in self._cells.get(index, ())]
        area, total = true_area(self._panels[index]), sum(amount for _, amount in shares)
        return scaled(shares, area / total) if total else [(NOWHERE, area)]

    def _through_walls(self, panel: int) -> Shares:
        """The highest wall first, so that each is passed once."""
        shares = self._first_shares(panel)
        arrived: Shares = []
        waiting: dict[tuple[int, bool], list[tuple[float, float, float]]] = defaultdict(list)
        queue: list[tuple[float, int, bool]] = []
        while True:
            for place, amount in shares:
                if place.onto is not Onto.WALL:
                    arrived.append((place, amount))
                    continue
                if (key := (place.item, place.far)) not in waiting:
                    heapq.heappush(queue, (-self._bodies.walls[place.item].bottom, *key))
                waiting[key].append((place.low, place.high, amount))
            if not queue:
                return arrived
            _, wall, far = heapq.heappop(queue)
            amounts = self._walls[wall].on_slices(np.array(waiting.pop((wall, far))))
            self.on_walls[wall].append((panel, amounts, far))
            shares = self._walls[wall].carried(amounts)
            shares = doubted(shares) if far else shares

    def _report(self, d: Derivation, panel: Panel, arrival: _Arrival) -> None:
        names = {"name": panel.name, "guid": panel.guid}
        if arrival.lost > 1e-6:
            cause = Text(
                "Nothing was found to carry {area:.1f} m² of {name} ({guid}), so that load is not applied.",
                area=arrival.lost,
                **names,
            )
            d.warnings.append(cause)
            d.doubts.append(Doubt(Reason(cause, _REMEDY), bars=self._bars_near(panel)))
        if arrival.far > _NOTICEABLE:
            cause = Text("A support of {name} ({guid}) seems to be missing: its load goes to the nearest one.", **names)
            d.warnings.append(cause)
            if arrival.far_bars:
                d.doubts.append(Doubt(Reason(cause, _REMEDY), bars=tuple(sorted(arrival.far_bars))))

    def _bars_near(self, panel: Panel) -> tuple[int, ...]:
        """Those beside the panel, or else all under it."""
        plan, heights = shapely.multipoints(panel.outline[:, :2]).convex_hull, panel.outline[:, 2]
        near = self._bodies.bars_near(plan, heights.min(), heights.max())
        return tuple(near or self._bodies.bars_near(plan, -np.inf, heights.max()))


def _arrival(shares: Shares) -> _Arrival:
    arrival = _Arrival()
    on_bars: dict[int, list[tuple[float, float, float]]] = defaultdict(list)
    for place, amount in shares:
        arrival.far += amount * place.far
        if place.onto is Onto.GROUND:
            arrival.ground += amount
        elif place.onto is Onto.NOTHING:
            arrival.lost += amount
        elif amount > 0:
            on_bars[place.item].append((place.low, place.high, amount))
            if place.far:
                arrival.far_bars.add(place.item)
            if place.couple:
                arrival.couples[place.item] += amount * place.couple
    for bar, pieces in on_bars.items():
        lines, points = condensed(np.array(pieces))
        arrival.lines += [(bar, line) for line in lines]
        arrival.points += [(bar, *point) for point in points]
    return arrival
