"""The action of each load case, and the limit state of each of the file's combinations."""

from collections.abc import Sequence
from dataclasses import replace

from ifccheck.extract.records import CaseRecord, CombinationRecord
from ifccheck.mapping.actions import classify_case, combination_limit_state
from ifccheck.mapping.overrides import Overrides
from ifccheck.model.loads import Action, Combination, LimitState, LoadCase
from ifccheck.model.text import Text


def classify_cases(
    records: Sequence[CaseRecord], overrides: Overrides, empty_too: bool = False
) -> tuple[list[LoadCase], list[Text], list[Text]]:
    """The cases, still without their loads; then the assumptions, and the warnings.

    How a case with no loads was classified is not worth saying, unless it is a table's.
    """
    cases, assumptions = [], []
    for record in records:
        found = classify_case(record)
        cases.append(LoadCase(record.name, found.action, category=found.category))
        if found.assumption and (record.loads or empty_too) and record.name not in overrides.cases:
            assumptions.append(found.assumption)
    cases, left_out, warnings = reclassify_cases(cases, overrides)
    return cases, [*assumptions, *left_out], warnings


def reclassify_cases(cases: Sequence[LoadCase], overrides: Overrides) -> tuple[list[LoadCase], list[Text], list[Text]]:
    """Applies [load_cases]."""
    cases = [
        replace(case, action=given.action, category=given.category, exclusive=given.exclusive)
        if (given := overrides.cases.get(case.name))
        else case
        for case in cases
    ]
    ignored = [case.name for case in cases if case.action is Action.IGNORE]
    assumptions = [Text('The settings leave out load case "{name}".', name=name) for name in ignored]
    names, warnings = [case.name for case in cases], []
    for name in overrides.cases:
        if name not in names:
            listed = ", ".join(names) or Text("none")
            warnings.append(Text('[load_cases] names "{name}", but the cases are: {listed}.', name=name, listed=listed))
    return cases, assumptions, warnings


def map_combinations(
    records: Sequence[CombinationRecord], cases: Sequence[LoadCase]
) -> tuple[list[Combination], list[Text]]:
    """The file's combinations, and what was assumed about them."""
    combinations, unnamed = [], []
    for record in records:
        state = combination_limit_state(record)
        combinations.append(Combination(record.name, record.factors, state or LimitState.ULTIMATE))
        if state is None:
            unnamed.append(record.name)
    notes = [Text("The file's own combinations are used, as the settings ask; the code's only where it has none.")]
    if unnamed:
        notes.append(
            Text("These are taken as ultimate, for nothing says otherwise: {names}.", names=", ".join(unnamed))
        )
    used = {name for record in records for name, factor in record.factors if factor}
    apart = (Action.IGNORE, Action.ULTIMATE, Action.SERVICE)
    unused = [
        case.name for case in cases if case.loads and not (case.added or case.action in apart or case.name in used)
    ]
    if unused:
        notes.append(Text("These cases are in none of them, and so do not act: {names}.", names=", ".join(unused)))
    return combinations, notes
