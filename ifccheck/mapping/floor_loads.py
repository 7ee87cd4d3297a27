"""Gives each floor of a building its use and loads, and adds the floors and façades that only the settings know of."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from ifccheck.mapping.building import MappedBuilding
from ifccheck.mapping.overrides import LoadOverrides, Selection
from ifccheck.mapping.planes import planes_of_beams
from ifccheck.mapping.tables import read_table
from ifccheck.model.building import Building, Panel, PanelKind
from ifccheck.model.building_loads import BuildingLoads, FloorLoad, StickLoad
from ifccheck.model.loads import Action
from ifccheck.model.text import Text

_KILO = 1000.0
_SAME_LEVEL = 1.0
_HEADROOM = 1.5
_SLOPING = 0.996
_DIRECTIONS = {
    "down": (0, 0, -1),
    "up": (0, 0, 1),
    "+x": (1, 0, 0),
    "-x": (-1, 0, 0),
    "+y": (0, 1, 0),
    "-y": (0, -1, 0),
}
_NO_FLOORS = Text(
    "Snow, roof suction and façade weight act on floors, and the model has none, so they are not applied. "
    "Make a floor of the roof's beams with a [[floor_loads]] block."
)


def map_building_loads(
    mapped: MappedBuilding, given: LoadOverrides, self_weight: bool
) -> tuple[Building, BuildingLoads, list[Text], list[Text]]:
    """The building with the panels that were added, its loads, the assumptions and the warnings."""
    panels = list(mapped.building.panels)
    values: dict[int, dict[str, Any]] = {}
    warnings, on_sticks = [], []
    for block in given.floors:
        picked = _floors_picked(mapped, block, panels)
        for index in picked:
            # A new use brings its own loads, in place of those that an earlier block gave.
            values[index] = ({} if "use" in block.values else values.get(index, {})) | dict(block.values)
        beams = [] if any(panels[index].carriers is None for index in picked) else _sticks_picked(mapped, block)
        if beams and _is_nil(block):
            on_sticks += [StickLoad(stick, "Finishes", Action.PERMANENT, np.zeros(3), None) for stick in beams]
        elif not picked:
            warnings.append(_no_plane(block) if beams else _matches_nothing("floor_loads", block))

    shelter = _sheltered_shares(panels)
    top = max((_level(panels[index]) for index in shelter), default=0.0)
    floors = {}
    for index, share in shelter.items():
        panel, own = panels[index], values.get(index, {})
        is_roof = panel.is_roof or panel.normal[2] < _SLOPING or _level(panel) > top - _HEADROOM
        use = own.get("use") or (given.use and ("roof" if is_roof and share < 0.3 else given.use))
        if use or "permanent" in own or "imposed" in own:
            floors[index] = _floor_load(use, own, panel)
    assumptions = list(_describe_uses(floors, given))

    facades = list(_facades(panels, given.facade)) if given.facade else []
    if not shelter and (given.snow or given.roof_suction or given.facade):
        warnings.append(_NO_FLOORS)
    for table, blocks in (("line_loads", given.lines), ("point_loads", given.points)):
        for block in blocks:
            sticks = _sticks_picked(mapped, block)
            on_sticks += [_stick_load(stick, block.values) for stick in sticks]
            warnings += [] if sticks else [_matches_nothing(table, block)]
    loads = BuildingLoads(
        floors,
        frozenset(index for index, share in shelter.items() if share < 0.9),
        frozenset(range(len(panels), len(panels) + len(facades))),
        tuple(on_sticks),
        given.snow,
        given.wind,
        given.roof_suction,
        self_weight,
        given.reduces_imposed,
    )
    return replace(mapped.building, panels=(*panels, *facades)), loads, assumptions, warnings


def _floors_picked(mapped: MappedBuilding, block: Selection, panels: list[Panel]) -> list[int]:
    """Slabs where the block picks any. Otherwise the planes of the beams that it picks are appended as floors."""
    slabs = [
        index
        for index, (panel, entities) in enumerate(zip(mapped.building.panels, mapped.panel_entities, strict=True))
        if panel.kind is PanelKind.FLOOR and block.picks(entities, panel.storey)
    ]
    if slabs:
        return slabs
    picked = []
    for plane in planes_of_beams(mapped.building.sticks, _sticks_picked(mapped, block), str(block.label)):
        same = [index for index, panel in enumerate(panels) if panel.carriers == plane.carriers]
        if not same and not _is_nil(block):
            same = [len(panels)]
            panels.append(plane)
        picked += same
    return picked


def _is_nil(block: Selection) -> bool:
    """It says that its beams carry no floor."""
    return block.values.get("imposed") == 0 and not block.values.get("use") and not block.values.get("permanent")


def _sticks_picked(mapped: MappedBuilding, block: Selection) -> list[int]:
    places = zip(mapped.stick_entities, mapped.stick_storeys, strict=True)
    return [index for index, (entities, storey) in enumerate(places) if block.picks(entities, storey)]


def _matches_nothing(table: str, block: Selection) -> Text:
    return Text(
        'A [[{table}]] block for "{label}" matches nothing, so it has no effect.', table=table, label=block.label
    )


def _no_plane(block: Selection) -> Text:
    return Text(
        'The [[floor_loads]] block for "{label}" picks no slab and no plane of beams, so it has no effect. '
        "Load a single beam with [[line_loads]].",
        label=block.label,
    )


def _floor_load(use: str | None, own: Mapping[str, Any], panel: Panel) -> FloorLoad:
    row = next((row for row in read_table("uses.csv") if row["use"] == use), None)
    if row is None:
        return FloorLoad(None, own.get("permanent", 0.0), own.get("imposed", 0.0))
    # A plane of beams has no weight of its own, so it takes the finishes of a heavy floor.
    finishes = row["finishes_kN_m2" if panel.stiff or panel.carriers else "light_finishes_kN_m2"]
    permanent = _KILO * (float(finishes) + float(row["partitions_kN_m2"]))
    imposed = _KILO * float(row["imposed_kN_m2"])
    return FloorLoad(use, own.get("permanent", permanent), own.get("imposed", imposed), float(row["storey_psi"]))


def _describe_uses(floors: Mapping[int, FloorLoad], given: LoadOverrides) -> Iterator[Text]:
    for load in dict.fromkeys(floors.values()):
        yield Text(
            "Floors ({use}) carry {permanent:g} kN/m² of finishes and partitions, and {imposed:g} kN/m² imposed.",
            use=Text(load.use) if load.use else Text("as in the settings"),
            permanent=load.permanent / _KILO,
            imposed=load.imposed / _KILO,
        )
    if any(load.use for load in floors.values()):
        yield Text("The loads of a use are recalled from EN 1991-1-1 and CTE DB SE-AE. [[floor_loads]] replaces them.")
    if floors and not given.facade:
        yield Text("No façade weight is given: only the walls of the model weigh on the frame.")


def _stick_load(stick: int, values: Mapping[str, Any]) -> StickLoad:
    action = Action(values["action"])
    vector = values["value"] * np.array(_DIRECTIONS[values["direction"]], dtype=float)
    return StickLoad(stick, values.get("case") or f"Given {action}", action, vector, values.get("at"))


def _level(panel: Panel) -> float:
    return float(panel.outline[:, 2].min() + panel.outline[:, 2].max()) / 2


def _plan(panel: Panel) -> shapely.Geometry:
    return shapely.make_valid(shapely.Polygon(panel.outline[:, :2]))


def _sheltered_shares(panels: Sequence[Panel]) -> dict[int, float]:
    """For each floor, the share of it that lies under another."""
    floors = [index for index, panel in enumerate(panels) if panel.kind is PanelKind.FLOOR]
    plans, levels = np.array([_plan(panels[index]) for index in floors]), np.array([_level(panels[i]) for i in floors])
    tree, shares = shapely.STRtree(plans), {}
    for index, plan, level in zip(floors, plans, levels, strict=True):
        over = [other for other in tree.query(plan) if levels[other] > level + _HEADROOM]
        shares[index] = plan.intersection(shapely.union_all(plans[over])).area / max(plan.area, 1e-9)
    return shares


def _facades(panels: Sequence[Panel], weight: float) -> Iterator[Panel]:
    """A wall on each outer edge of each floor, as high as the storey above it."""
    levels: list[list[Panel]] = []
    for panel in sorted((each for each in panels if each.kind is PanelKind.FLOOR), key=_level):
        if not levels or _level(panel) - _level(levels[-1][0]) > _SAME_LEVEL:
            levels.append([])
        levels[-1].append(panel)
    for lower, upper in itertools.pairwise(levels):
        foot, head = max(_level(panel) + panel.thickness / 2 for panel in lower), _level(upper[0])
        # Slabs that stop at the sides of their beams are one floor all the same.
        whole = shapely.union_all([_plan(panel).buffer(0.5, join_style="mitre") for panel in lower])
        for part in shapely.get_parts(whole.buffer(-0.55, join_style="mitre").simplify(0.01)):
            for start, end in itertools.pairwise(np.array(part.exterior.coords)):
                outline = np.array([(*start, foot), (*end, foot), (*end, head), (*start, head)])
                normal = np.array([start[1] - end[1], end[0] - start[0], 0]) / np.hypot(*(end - start))
                yield Panel("", "Façade", PanelKind.WALL, outline, normal, 0.1, weight, storey=lower[0].storey)
