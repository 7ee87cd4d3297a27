"""Joins the stages: extract, mapping, analysis, checking."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

import ifcopenshell

from ifccheck import __version__
from ifccheck.analysis.force_rows import force_rows
from ifccheck.analysis.structure import solve_structure
from ifccheck.checking.checker import Verdicts, check_structure
from ifccheck.checking.code import Code
from ifccheck.codes import DEFAULT_CODE_IDS, code_type
from ifccheck.extract.opening import open_model
from ifccheck.extract.reader import read_model
from ifccheck.extract.records import ModelRecord
from ifccheck.extract.selection import select
from ifccheck.mapping.cases import classify_cases, map_combinations
from ifccheck.mapping.frame import map_frame
from ifccheck.mapping.grades import grade_named
from ifccheck.mapping.loads import map_loads
from ifccheck.mapping.members import map_members
from ifccheck.mapping.overrides import CaseOverride, MemberOverride, Overrides
from ifccheck.model.loads import Action, Combination, LimitState, LoadCase
from ifccheck.model.material import MaterialKind
from ifccheck.model.member import ForceSource
from ifccheck.model.results import CodeSummary, MemberForces, MemberResult, Results
from ifccheck.model.structure import Structure
from ifccheck.model.text import InputError, Reason, Text
from ifccheck.settings import Settings

Progress = Callable[[str, float], None]
"""Takes what is being done, and the share of the whole that is behind."""

_NO_FORCES = Reason(
    Text("The member has no analytical bar, so its forces are not known."),
    Text("Export the analytical model with its supports and loads."),
)


@dataclass(frozen=True)
class Outcome:
    results: Results
    structure: Structure
    verdicts: Sequence[Verdicts]

    def forces(self) -> Iterator[MemberForces]:
        solved = {name: factors for verdicts in self.verdicts for name, factors in verdicts.combinations.items()}
        return force_rows(self.structure, {} if self.structure.response.superposes else solved)


def run(
    source: str | os.PathLike[str] | ifcopenshell.file,
    settings: Settings,
    code_ids: Sequence[str] = (),
    progress: Progress = lambda stage, share: None,
) -> Outcome:
    codes = [_code(code_id, settings) for code_id in dict.fromkeys(code_ids or settings.codes or DEFAULT_CODE_IDS)]
    progress("Reading the model", 0.0)
    opened = open_model(source)
    model = read_model(opened)
    overrides = _overrides(settings, opened.file)

    progress("Mapping members and loads", 0.25)
    mapped = map_members(model, overrides)
    frame = map_frame(model, mapped.bars)
    cases, case_notes, case_warnings = classify_cases(model.cases, overrides)
    loads = map_loads(model, cases, frame, overrides.self_weight)
    given, combination_notes = _given_combinations(model, loads.cases, settings)

    progress("Solving the frame", 0.35)
    structure, summaries = solve_structure(mapped.members, frame.frame, loads.cases, [*frame.doubts, *loads.doubts])
    for bar, has_forces in zip(structure.bars, structure.has_forces, strict=True):
        if bar.member is not None and has_forces:
            mapped.members[bar.member].force_source = ForceSource.ANALYTICAL
    for member in mapped.members:
        if not member.analytical_guids:
            member.gaps.append(_NO_FORCES)

    states = tuple(state for state in LimitState if state in settings.defaults.limit_states)
    verdicts = []
    for number, code in enumerate(codes):

        def checking(share: float, number: int = number, code: Code = code) -> None:
            progress(f"Checking by {code.id}", 0.55 + 0.45 * (number + share) / len(codes))

        verdicts.append(check_structure(structure, code, states, given, checking))

    acting = {case.action for case in loads.cases if case.loads}
    results = Results(
        model=model.info,
        created=datetime.now(UTC),
        version=__version__,
        codes=tuple(_summary(code) for code in codes),
        limit_states=states,
        load_cases=tuple(summaries),
        absent_actions=tuple(action for action in (Action.WIND, Action.SNOW, Action.SEISMIC) if action not in acting),
        members=tuple(
            MemberResult(member, tuple(each.results[index] for each in verdicts if index in each.results))
            for index, member in enumerate(mapped.members)
        ),
        skipped=tuple(mapped.skipped),
        assumptions=(*_method(structure), *loads.assumptions, *combination_notes, *case_notes, *frame.assumptions),
        warnings=tuple(
            dict.fromkeys([*opened.warnings, *model.warnings, *mapped.warnings, *case_warnings, *_left_out(model)])
        ),
    )
    return Outcome(results, structure, verdicts)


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


def _method(structure: Structure) -> list[Text]:
    solved = Text("Forces are from a first-order elastic analysis of the file's analytical model.")
    return [solved] if structure.has_forces.any() else []


def _left_out(model: ModelRecord) -> Iterator[Text]:
    if not model.elements and not model.bars:
        yield Text("The file has no beam, column, member or analytical bar. Export the structural model.")
    if model.surfaces:
        yield Text("Analytical slabs and walls are not checked; the file has {count}.", count=len(model.surfaces))


def _summary(code: Code) -> CodeSummary:
    options = tuple((name, str(value).lower()) for name, value in code.options if value not in (None, {}))
    return CodeSummary(code.id, code.title, options, tuple(code.combination_rules), tuple(code.not_checked))
