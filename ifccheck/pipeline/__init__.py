"""Joins the stages: extract, mapping, analysis, checking."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import ifcopenshell

from ifccheck import __version__
from ifccheck.analysis.force_rows import force_rows
from ifccheck.checking.checker import Verdicts, check_structure, solved_combinations
from ifccheck.checking.code import Code
from ifccheck.codes import DEFAULT_CODE_IDS, code_type
from ifccheck.model.loads import Action, LimitState
from ifccheck.model.material import MaterialKind
from ifccheck.model.results import CodeSummary, MemberForces, MemberResult, Results
from ifccheck.model.structure import Structure
from ifccheck.pipeline.advice import Adviser
from ifccheck.pipeline.concrete import add_slabs_and_walls
from ifccheck.pipeline.description import Description, ModelSource, describe
from ifccheck.pipeline.forces import find_forces
from ifccheck.settings import LoadedSettings, Settings

__all__ = ["Description", "Outcome", "describe", "run"]

Progress = Callable[[str, float], None]
"""Takes what is being done, and the share of the whole that is behind."""


@dataclass(frozen=True)
class Outcome:
    results: Results
    checked: Sequence[tuple[Structure, Sequence[Verdicts]]]
    """Each structure with its verdicts by each code."""
    file: ifcopenshell.file

    def model_copy(self) -> ifcopenshell.file:
        return ifcopenshell.file.from_string(self.file.to_string())

    def forces(self) -> Iterator[MemberForces]:
        for structure, by_code in self.checked:
            yield from force_rows(*solved_combinations(structure, by_code))


def run(
    source: ModelSource,
    settings: LoadedSettings,
    code_ids: Sequence[str] = (),
    table: Path | None = None,
    progress: Progress = lambda stage, share: None,
) -> Outcome:
    codes = [_code(code_id, settings) for code_id in dict.fromkeys(code_ids or settings.codes or DEFAULT_CODE_IDS)]
    states = tuple(state for state in LimitState if state in settings.defaults.limit_states)
    progress("Reading the model", 0.0)
    described = describe(source, settings)
    progress("Finding the forces", 0.3)
    forces = find_forces(described, settings, table)
    if any(code.material is MaterialKind.CONCRETE for code in codes):
        add_slabs_and_walls(described, forces)

    checked: list[tuple[Structure, list[Verdicts]]] = [(structure, []) for structure in forces.structures]
    adviser = Adviser(described)
    for number, code in enumerate(codes):

        def checking(share: float, number: int = number, code: Code = code) -> None:
            progress(f"Checking by {code.id}", 0.55 + 0.45 * (number + share) / len(codes))

        for structure, by_code in checked:
            by_code.append(adviser.advised(check_structure(structure, code, states, forces.given, checking)))

    first = checked[0][1]
    verdicts_of = {member: by_code for structure, by_code in checked for member in structure.members_with_forces}
    results = Results(
        model=described.model.info,
        created=datetime.now(UTC),
        version=__version__,
        codes=tuple(map(_summary, codes, first)),
        limit_states=states,
        load_cases=tuple(forces.cases),
        absent_actions=tuple(each for each in (Action.WIND, Action.SNOW, Action.SEISMIC) if each not in forces.acting),
        members=tuple(
            MemberResult(member, tuple(v.results[index] for v in verdicts_of.get(index, first) if index in v.results))
            for index, member in enumerate(described.members)
        ),
        skipped=tuple(described.skipped),
        assumptions=tuple(dict.fromkeys(forces.assumptions)),
        warnings=tuple(dict.fromkeys([*described.warnings, *forces.warnings])),
        derived_frame=forces.derived_frame,
        floors=tuple(forces.floors),
        gravity_only=forces.derived_frame is not None and Action.WIND not in forces.acting,
        settings=settings.as_toml([code.id for code in codes]),
        force_table=(table.name, hashlib.sha256(table.read_bytes()).hexdigest()) if table else None,
    )
    return Outcome(results, checked, described.file)


def _code(code_id: str, settings: Settings) -> Code:
    kind = code_type(code_id)
    return kind(kind.options_type.model_validate(settings.code.get(code_id, {})))


def _summary(code: Code, verdicts: Verdicts) -> CodeSummary:
    options, rules, unchecked = tuple(code.shown_options()), tuple(code.combination_rules), tuple(code.not_checked)
    return CodeSummary(code.id, code.title, options, rules, unchecked, verdicts.stability, tuple(code.notices))
