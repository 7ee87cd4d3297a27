"""Joins the stages: extract, mapping, analysis, checking."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import TypeAlias

import ifcopenshell

from ifccheck import __version__
from ifccheck.analysis.force_rows import force_rows
from ifccheck.analysis.structure import solve_structure
from ifccheck.analysis.tabulated import tabulated_structures
from ifccheck.checking.checker import Verdicts, check_structure
from ifccheck.checking.code import Code
from ifccheck.codes import DEFAULT_CODE_IDS, code_type
from ifccheck.extract.opening import open_model
from ifccheck.extract.reader import read_model
from ifccheck.extract.records import ModelRecord
from ifccheck.extract.selection import select
from ifccheck.extract.tables import read_table
from ifccheck.mapping.cases import classify_cases, map_combinations
from ifccheck.mapping.frame import map_frame
from ifccheck.mapping.grades import grade_named
from ifccheck.mapping.loads import map_loads
from ifccheck.mapping.members import MappedMembers, map_members
from ifccheck.mapping.overrides import CaseOverride, MemberOverride, Overrides
from ifccheck.mapping.table_forces import map_table
from ifccheck.model.loads import Action, Combination, LimitState, LoadCase
from ifccheck.model.material import MaterialKind
from ifccheck.model.member import ForceSource, Member, Skipped
from ifccheck.model.results import CaseSummary, CodeSummary, MemberForces, MemberResult, Results
from ifccheck.model.structure import Structure
from ifccheck.model.text import InputError, Reason, Text
from ifccheck.settings import Settings

ModelSource: TypeAlias = str | os.PathLike[str] | ifcopenshell.file
Progress = Callable[[str, float], None]
"""Takes what is being done, and the share of the whole that is behind."""

_NO_FORCES = Reason(
    Text("The member has no analytical bar, so its forces are not known."),
    Text("Give a force table with --forces, or export the analytical model with its supports and loads."),
)


@dataclass(frozen=True)
class Description:
    """A model as it was read and understood, before any force."""

    file: ifcopenshell.file
    model: ModelRecord
    overrides: Overrides
    mapped: MappedMembers
    warnings: list[Text]

    @property
    def members(self) -> list[Member]:
        return self.mapped.members

    @property
    def skipped(self) -> list[Skipped]:
        return self.mapped.skipped


@dataclass(frozen=True)
class _Forces:
    """Each member with forces has them in one of the structures."""

    structures: list[Structure]
    cases: list[CaseSummary]
    acting: set[Action]
    assumptions: list[Text]
    warnings: list[Text]
    given: list[Combination] = field(default_factory=list)


@dataclass(frozen=True)
class Outcome:
    results: Results
    checked: Sequence[tuple[Structure, Sequence[Verdicts]]]

    def forces(self) -> Iterator[MemberForces]:
        for structure, by_code in self.checked:
            solved = {name: factors for verdicts in by_code for name, factors in verdicts.combinations.items()}
            yield from force_rows(structure, {} if structure.response.superposes else solved)


def describe(source: ModelSource, settings: Settings | None = None) -> Description:
    opened = open_model(source)
    model = read_model(opened)
    overrides = _overrides(settings or Settings(), opened.file)
    mapped = map_members(model, overrides)
    warnings = [*opened.warnings, *model.warnings, *mapped.warnings, *_left_out(model)]
    return Description(opened.file, model, overrides, mapped, list(dict.fromkeys(warnings)))


def run(
    source: ModelSource,
    settings: Settings,
    code_ids: Sequence[str] = (),
    table: Path | None = None,
    progress: Progress = lambda stage, share: None,
) -> Outcome:
    codes = [_code(code_id, settings) for code_id in dict.fromkeys(code_ids or settings.codes or DEFAULT_CODE_IDS)]
    states = tuple(state for state in LimitState if state in settings.defaults.limit_states)
    progress("Reading the model", 0.0)
    described = describe(source, settings)
    progress("Finding the forces", 0.3)
    forces = _from_table(described, settings, table) if table else _from_analysis(described, settings)

    checked: list[tuple[Structure, list[Verdicts]]] = [(structure, []) for structure in forces.structures]
    for number, code in enumerate(codes):

        def checking(share: float, number: int = number, code: Code = code) -> None:
            progress(f"Checking by {code.id}", 0.55 + 0.45 * (number + share) / len(codes))

        for structure, by_code in checked:
            by_code.append(check_structure(structure, code, states, forces.given, checking))

    verdicts_of = {member: by_code for structure, by_code in checked for member in structure.members_with_forces}
    results = Results(
        model=described.model.info,
        created=datetime.now(UTC),
        version=__version__,
        codes=tuple(_summary(code) for code in codes),
        limit_states=states,
        load_cases=tuple(forces.cases),
        absent_actions=tuple(each for each in (Action.WIND, Action.SNOW, Action.SEISMIC) if each not in forces.acting),
        members=tuple(
            MemberResult(
                member,
                tuple(each.results[index] for each in verdicts_of.get(index, checked[0][1]) if index in each.results),
            )
            for index, member in enumerate(described.members)
        ),
        skipped=tuple(described.skipped),
        assumptions=tuple(forces.assumptions),
        warnings=(*described.warnings, *forces.warnings),
    )
    return Outcome(results, checked)


def _from_analysis(described: Description, settings: Settings) -> _Forces:
    model, members = described.model, described.members
    frame = map_frame(model, described.mapped.bars)
    cases, case_notes, warnings = classify_cases(model.cases, described.overrides)
    loads = map_loads(model, cases, frame, described.overrides.self_weight)
    given, combination_notes = _given_combinations(model, loads.cases, settings)
    structure, summaries = solve_structure(members, frame.frame, loads.cases, [*frame.doubts, *loads.doubts])
    for index in structure.members_with_forces:
        members[index].force_source = ForceSource.ANALYTICAL
    for member in members:
        if not member.analytical_guids:
            member.gaps.append(_NO_FORCES)
    solved = Text("Forces are from a first-order elastic analysis of the file's analytical model.")
    assumptions = [solved] if structure.has_forces.any() else []
    assumptions += [*loads.assumptions, *combination_notes, *case_notes, *frame.assumptions]
    acting = {case.action for case in loads.cases if case.loads}
    return _Forces([structure], summaries, acting, assumptions, warnings, given)


def _from_table(described: Description, settings: Settings, path: Path) -> _Forces:
    table = read_table(path, settings.force_table.decimal)
    mapped = map_table(table, described.mapped, described.overrides)
    frame = map_frame(described.model, described.mapped.bars).frame
    service = LimitState.SERVICE in settings.defaults.limit_states
    structures = tabulated_structures(described.members, frame, mapped.cases, mapped.diagrams, mapped.lengths, service)
    for index in (index for structure in structures for index in structure.members_with_forces):
        described.members[index].force_source = ForceSource.TABLE
    method = Text(
        "Forces are from {file}, with no self-weight added. Deflections follow from each member's own moments.",
        file=table.file,
    )
    summaries = [CaseSummary(case.name, case.action, None, None) for case in mapped.cases]
    acting = {case.action for case in mapped.cases}
    return _Forces(structures, summaries, acting, [method, *mapped.assumptions], mapped.warnings)


def _code(code_id: str, settings: Settings) -> Code:
    kind = code_type(code_id)
    return kind(kind.options_type.model_validate(settings.code.get(code_id, {})))


def _overrides(settings: Settings, file: ifcopenshell.file) -> Overrides:
    defaults = settings.defaults
    return Overrides(
        steel=grade_named(defaults.steel, MaterialKind.STEEL)[1] if defaults.steel else None,
        concrete=grade_named(defaults.concrete, MaterialKind.CONCRETE)[1] if defaults.concrete else None,
        self_weight=defaults.self_weight,
        members=tuple(
            MemberOverride(block.select, select(file, block.select), block.model_dump(exclude_none=True))
            for block in settings.members
        ),
        cases={
            name: CaseOverride(Action(case.action), case.category, case.exclusive)
            for name, case in settings.load_cases.items()
        },
        table_members=settings.force_table.members,
    )


def _given_combinations(
    model: ModelRecord, cases: Sequence[LoadCase], settings: Settings
) -> tuple[list[Combination], list[Text]]:
    if settings.defaults.combinations == "code":
        note = Text('The file has its own combinations, but the code\'s are used; combinations = "model" takes them.')
        return [], [note] if model.combinations else []
    if not model.combinations:
        raise InputError(f'The settings say combinations = "model", but {model.info.file} has none. Use "code".')
    return map_combinations(model.combinations, cases)


def _left_out(model: ModelRecord) -> Iterator[Text]:
    if not model.elements and not model.bars:
        yield Text("The file has no beam, column, member or analytical bar. Export the structural model.")
    if model.surfaces:
        yield Text("Analytical slabs and walls are not checked; the file has {count}.", count=len(model.surfaces))


def _summary(code: Code) -> CodeSummary:
    options = tuple((name, str(value).lower()) for name, value in code.options if value not in (None, {}))
    return CodeSummary(code.id, code.title, options, tuple(code.combination_rules), tuple(code.not_checked))
