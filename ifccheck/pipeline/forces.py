"""The three sources of forces: a table, the file's analytical model, and a frame derived from the geometry."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ifccheck.analysis.derived.cases import building_cases
from ifccheck.analysis.derived.floor_cases import beams_without_floor, floor_summaries, taken_down, unloaded_floors
from ifccheck.analysis.derived.joining.ground import GROUND_BEAM
from ifccheck.analysis.derived.steps import add_floors_and_walls, derive_frame
from ifccheck.analysis.derived.storey_reduction import reduce_imposed
from ifccheck.analysis.derived.takedown import Takedown
from ifccheck.analysis.structure import solve_structure
from ifccheck.analysis.tabulated import tabulated_structures
from ifccheck.extract.tables import read_table
from ifccheck.mapping.building import MappedBuilding, map_building
from ifccheck.mapping.cases import classify_cases, map_combinations, reclassify_cases
from ifccheck.mapping.floor_loads import map_building_loads
from ifccheck.mapping.frame import map_frame
from ifccheck.mapping.loads import map_loads
from ifccheck.mapping.overrides import LoadOverrides
from ifccheck.mapping.panels import surface_panels
from ifccheck.mapping.table_forces import map_table
from ifccheck.model.building import Building, Derivation, Panel
from ifccheck.model.frame import Bar, Doubt, Frame
from ifccheck.model.loads import Action, Combination, LimitState, LoadCase
from ifccheck.model.member import ForceSource, Member
from ifccheck.model.results import CaseSummary, FloorSummary
from ifccheck.model.structure import Structure
from ifccheck.model.text import InputError, Reason, Text
from ifccheck.pipeline.description import Description
from ifccheck.settings import Settings

_NO_BAR = Reason(
    Text("The member has no analytical bar, so its forces are not known."),
    Text("Export it with the analytical model, or give a force table with --forces."),
)
_NO_FLOOR_LOAD = Reason(
    Text("A floor that the member helps to carry has no load beyond its own weight."),
    Text("Give its use with --use, or its loads in a [[floor_loads]] block."),
)
_NO_AREA_LOAD = replace(_NO_FLOOR_LOAD, remedy=Text("Put a load on that surface in the analytical model."))


@dataclass(frozen=True)
class Fabric:
    """The slabs and walls round a frame."""

    frame: Frame
    panels: Sequence[Panel]
    physical: MappedBuilding | None
    """None where the panels are the surfaces of an analytical model."""
    takedown: Takedown | None = None
    cases: Sequence[LoadCase] = ()
    """They still hold their area loads."""
    doubts: Sequence[Doubt] = ()


@dataclass
class FoundForces:
    """Each member with forces has them in one of the structures."""

    source: ForceSource
    structures: list[Structure]
    cases: list[CaseSummary]
    acting: set[Action]
    assumptions: list[Text]
    warnings: list[Text]
    fabric: Fabric
    given: list[Combination] = field(default_factory=list)
    derived_frame: Frame | None = None
    floors: list[FloorSummary] = field(default_factory=list)


def find_forces(described: Description, settings: Settings, table: Path | None) -> FoundForces:
    """Adds to the members' gaps and assumptions, and sets their source of forces."""
    if table:
        found = _from_table(described, settings, table)
    elif described.has_own_analysis:
        found = _from_analysis(described, settings)
    else:
        found = _from_geometry(described, settings)
    for index in (index for structure in found.structures for index in structure.members_with_forces):
        described.members[index].force_source = found.source
    if table and settings.defaults.combinations == "model":
        found.warnings.append(Text("The file's combinations are not used with a force table, though the settings ask."))
    if found.source is not ForceSource.DERIVED and described.overrides.loads != LoadOverrides():
        found.warnings.append(
            Text(
                "The use and the loads of the settings are not applied: they are for a frame derived from the geometry."
            )
        )
    return found


def _from_table(described: Description, settings: Settings, path: Path) -> FoundForces:
    table = read_table(path, settings.force_table.decimal)
    mapped = map_table(table, described.mapped, described.overrides)
    members, model = described.members, described.model
    if any(node.support for node in model.nodes):
        derivation = Derivation(map_frame(model, described.mapped.bars).frame)
        building, physical, panels = Building(), None, tuple(surface_panels(model)[0])
        add_floors_and_walls(derivation, panels)
    else:
        physical = map_building(model, described.mapped, described.overrides)
        building, panels = physical.building, physical.building.panels
        derivation = derive_frame(building)
    # What the derived frame leaves in doubt cannot vouch for a buckling length.
    unsure = {building.sticks[stick].member for stick, _ in derivation.gaps} | _lone_members(derivation.frame)
    # The table's moments tell how a beam at ground level spans; the soil must not shorten its spans.
    bedded = {building.sticks[stick].member for stick, choice in derivation.choices if choice == GROUND_BEAM}
    bars = tuple(replace(bar, member=None) if bar.member in bedded else bar for bar in derivation.frame.bars)
    derivation.frame, unsure = replace(derivation.frame, bars=bars), unsure | bedded
    service = LimitState.SERVICE in settings.defaults.limit_states
    structures = tabulated_structures(
        members, derivation.frame, unsure, mapped.cases, mapped.diagrams, mapped.lengths, service
    )
    for stick, choice in derivation.choices:
        if (index := building.sticks[stick].member) is not None and index not in unsure:
            members[index].assumptions.append(choice)
    method = Text(
        "Forces are from {file}, with no self-weight added. Deflections follow from each member's own moments.",
        file=table.file,
    )
    return FoundForces(
        ForceSource.TABLE,
        structures,
        [CaseSummary(case.name, case.action, None, None) for case in mapped.cases],
        {case.action for case in mapped.cases},
        [method, *mapped.assumptions],
        mapped.warnings,
        Fabric(derivation.frame, panels, physical),
    )


def _lone_members(frame: Frame) -> set[int | None]:
    """Derived members that meet no other and no floor. Whatever loads them in the table is not in the model."""
    sticks_at: dict[int, set[int | None]] = {node: {None} for floor in frame.diaphragms for node in floor.nodes}
    for bar in frame.bars:
        for node in bar.nodes:
            sticks_at.setdefault(node, set()).add(bar.stick)
    joined = {bar.member for bar in frame.bars if any(len(sticks_at[node]) > 1 for node in bar.nodes)}
    return {bar.member for bar in frame.bars if bar.stick is not None} - joined - {None}


def _from_analysis(described: Description, settings: Settings) -> FoundForces:
    model, members = described.model, described.members
    mapped = map_frame(model, described.mapped.bars)
    panels, entities, panel_notes = surface_panels(model, described.overrides.members)
    cases, case_notes, warnings = classify_cases(model.cases, described.overrides)
    loads = map_loads(model, cases, mapped, panels, entities, described.overrides.self_weight)

    derivation, cases, floors = Derivation(mapped.frame), loads.cases, []
    doubts = [*mapped.doubts, *loads.doubts]
    takedown = None
    if panels:
        add_floors_and_walls(derivation, panels)
        takedown = Takedown(derivation, panels, _guids(members, Building()))
        acting = [case for case in cases if case.action is not Action.IGNORE]
        loaded = {area.panel for case in acting for area in case.area_loads if not area.self_weight}
        doubts += unloaded_floors(takedown, panels, loaded, _NO_AREA_LOAD)
        floors, cases = floor_summaries(takedown, panels, cases, {}), taken_down(takedown, cases)
        panel_notes.append(Text("Slabs and walls are not solved as shells: their loads go down by tributary area."))
    given, combination_notes = _given_combinations(described, cases, settings)
    structure, summaries = solve_structure(members, derivation.frame, cases, [*doubts, *derivation.doubts])
    for member in members:
        if not member.analytical_guids:
            member.gaps.append(_NO_BAR)

    solved = Text("Forces are from an elastic analysis of the file's analytical model.")
    assumptions = [solved] if structure.has_forces.any() else []
    assumptions += [*loads.assumptions, *combination_notes, *case_notes, *mapped.assumptions]
    return FoundForces(
        ForceSource.ANALYTICAL,
        [structure],
        summaries,
        {case.action for case in cases if case.loads},
        [*assumptions, *panel_notes, *derivation.assumptions],
        [*warnings, *derivation.warnings],
        Fabric(derivation.frame, panels, None, takedown, loads.cases, [*loads.doubts, *derivation.doubts]),
        given,
        floors=floors,
    )


def _from_geometry(described: Description, settings: Settings) -> FoundForces:
    members, overrides = described.members, described.overrides
    _given_combinations(described, [], settings)
    mapped = map_building(described.model, described.mapped, overrides)
    building, given, load_notes, warnings = map_building_loads(mapped, overrides.loads, overrides.self_weight)
    derivation = derive_frame(building)
    takedown = Takedown(derivation, building.panels, _guids(members, building))
    cases, case_notes, case_warnings = reclassify_cases(building_cases(derivation.frame, building, given), overrides)
    uses = {index: load.use for index, load in given.floors.items()}
    fabric = Fabric(derivation.frame, building.panels, mapped, takedown, cases, [*map(Doubt, mapped.unread)])
    floors, cases = floor_summaries(takedown, building.panels, cases, uses), taken_down(takedown, cases)
    doubts = [
        *_doubts_of_building(mapped, derivation.frame),
        *unloaded_floors(takedown, building.panels, set(given.floors), _NO_FLOOR_LOAD),
        *beams_without_floor(derivation.frame, building.panels, cases),
        *derivation.doubts,
    ]
    for stick, gap in derivation.gaps:
        if (index := building.sticks[stick].member) is not None:
            members[index].gaps.append(gap)
    for stick, choice in derivation.choices:
        if (index := building.sticks[stick].member) is not None:
            members[index].assumptions.append(choice)
    structure, summaries = solve_structure(members, derivation.frame, cases, doubts)
    if given.reduces_imposed:
        reduce_imposed(structure, building.panels, given)
    return FoundForces(
        ForceSource.DERIVED,
        [structure],
        summaries,
        {case.action for case in cases if case.loads},
        [*load_notes, *case_notes, *derivation.assumptions, *mapped.assumptions] if building.sticks else [],
        [*mapped.warnings, *warnings, *case_warnings, *derivation.warnings],
        fabric,
        derived_frame=derivation.frame if building.sticks else None,
        floors=floors,
    )


def _doubts_of_building(mapped: MappedBuilding, frame: Frame) -> list[Doubt]:
    bars_of: dict[int | None, list[int]] = {}
    for index, bar in enumerate(frame.bars):
        bars_of.setdefault(bar.stick, []).append(index)
    on_sticks = [Doubt(reason, bars=tuple(bars_of[stick])) for stick, reason in mapped.doubtful if stick in bars_of]
    return [*map(Doubt, mapped.unread), *on_sticks]


def _guids(members: Sequence[Member], building: Building) -> Callable[[Bar], str]:
    def guid(bar: Bar) -> str:
        if bar.stick is not None:
            return building.sticks[bar.stick].guid
        return "" if bar.member is None else members[bar.member].guid

    return guid


def _given_combinations(
    described: Description, cases: Sequence[LoadCase], settings: Settings
) -> tuple[list[Combination], list[Text]]:
    model = described.model
    if settings.defaults.combinations == "code":
        note = Text('The file has its own combinations, but the code\'s are used; combinations = "model" takes them.')
        return [], [note] if model.combinations else []
    if not model.combinations or not cases:
        raise InputError(f'The settings say combinations = "model", but {model.info.file} has none. Use "code".')
    return map_combinations(model.combinations, cases)
