"""The load cases of a derived frame."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ifccheck.analysis.derived.wind import wind_directions, wind_loads
from ifccheck.model.building import Building
from ifccheck.model.building_loads import BuildingLoads, StickLoad
from ifccheck.model.frame import Frame
from ifccheck.model.loads import DOWN, Action, AreaLoad, LineLoad, Load, LoadCase, PointLoad, weight_of


def building_cases(frame: Frame, building: Building, given: BuildingLoads) -> list[LoadCase]:
    """Those with no load are left out. The loads of floors and walls are still area loads."""
    panels = building.panels

    def on_plan(panel: int, pressure: float) -> AreaLoad:
        return AreaLoad(panel, DOWN * pressure * panels[panel].normal[2])

    cases = [_self_weight(frame, building, given)] if given.self_weight else []
    finishes = [on_plan(panel, load.permanent) for panel, load in given.floors.items()]
    finishes += [AreaLoad(panel, DOWN * panels[panel].weight) for panel in sorted(given.facades)]
    cases.append(LoadCase("Finishes", Action.PERMANENT, area_loads=tuple(finishes)))
    for use in sorted({load.use for load in given.floors.values()}, key=str):
        imposed = tuple(on_plan(panel, load.imposed) for panel, load in given.floors.items() if load.use == use)
        name = f"Imposed, {use}" if use else "Imposed"
        cases.append(LoadCase(name, Action.IMPOSED, category=use, area_loads=imposed, patterned=True))
    open_floors = sorted(given.open_floors)
    cases.append(LoadCase("Snow", Action.SNOW, area_loads=tuple(on_plan(panel, given.snow) for panel in open_floors)))
    if given.wind or given.roof_suction:
        suction = tuple(AreaLoad(panel, panels[panel].normal * given.roof_suction) for panel in open_floors)
        for name, direction in wind_directions(frame).items():
            pushes = tuple(wind_loads(frame, panels, direction, given.wind)) if given.wind else ()
            cases.append(LoadCase(f"Wind {name}", Action.WIND, pushes, area_loads=suction))
    cases = _with_stick_loads(cases, frame, building, given.on_sticks)
    return [case for case in cases if case.loads or any(load.value.any() for load in case.area_loads)]


def _self_weight(frame: Frame, building: Building, given: BuildingLoads) -> LoadCase:
    bars = tuple(weight_of(index, bar, DOWN) for index, bar in enumerate(frame.bars) if bar.elasticity.density)
    panels = (
        AreaLoad(index, DOWN * panel.weight, self_weight=True)
        for index, panel in enumerate(building.panels)
        if index not in given.facades
    )
    return LoadCase("Self-weight", Action.PERMANENT, bars, area_loads=tuple(panels))


def _with_stick_loads(
    cases: list[LoadCase], frame: Frame, building: Building, given: Sequence[StickLoad]
) -> list[LoadCase]:
    """A load joins the case of its name and action, so that wind on cladding can be added to the building's."""
    bars_of: dict[int | None, list[int]] = defaultdict(list)
    for index, bar in enumerate(frame.bars):
        bars_of[bar.stick].append(index)
    loads: dict[tuple[str, Action], list[Load]] = defaultdict(list)
    for load in given:
        stick = building.sticks[load.stick]
        loads[load.case, load.action] += _on_bars(
            load, frame, bars_of[load.stick], float(np.linalg.norm(stick.end - stick.start))
        )
    merged = [replace(case, loads=(*case.loads, *loads.pop((case.name, case.action), ()))) for case in cases]
    taken = {case.name for case in merged}
    for (name, action), own in loads.items():
        unique = f"{name} ({action})" if name in taken else name
        merged.append(LoadCase(unique, action, tuple(own), patterned=action is Action.IMPOSED))
    return merged


def _on_bars(load: StickLoad, frame: Frame, bars: Sequence[int], length: float) -> Iterator[Load]:
    value = np.concatenate([load.value, np.zeros(3)])
    if load.at is None:
        yield from (LineLoad(index, (0.0, frame.bars[index].length), np.array([value, value])) for index in bars)
    elif bars:
        places = {index: load.at * length - frame.bars[index].along for index in bars}
        nearest = min(bars, key=lambda index: max(-places[index], places[index] - frame.bars[index].length))
        yield PointLoad(nearest, float(np.clip(places[nearest], 0, frame.bars[nearest].length)), value)
