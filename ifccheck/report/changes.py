"""What differs between two runs."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from ifccheck.model.results import Status
from ifccheck.report.counterparts import TOLERANCE, Counterparts, find_counterparts
from ifccheck.report.saved_run import SavedMember, SavedRun

LEAST_CHANGE = 0.005
"""Of a utilisation."""


class Turn(StrEnum):
    NEWLY_FAILING = "newly failing"
    FIXED = "fixed"
    CHANGED = "changed"
    ADDED = "added"
    REMOVED = "removed"


@dataclass(frozen=True)
class Change:
    turn: Turn
    code: str | None
    """None for an added or removed member that no code covers."""
    old: SavedMember | None
    new: SavedMember | None


@dataclass(frozen=True)
class Difference:
    codes: list[str]
    """Those that both runs have."""
    members: Counterparts
    changes: list[Change]
    warnings: list[str]


def compare_runs(old: SavedRun, new: SavedRun) -> Difference:
    codes = [code.id for code in new.codes if any(code.id == other.id for other in old.codes)]
    members = find_counterparts(old.members, new.members)
    changes = [
        Change(turn, code, first, second)
        for first, second in members.pairs
        for code in codes
        if (turn := _turn(first, second, code))
    ]
    for member in members.added:
        failed = [result.code for result in member.results if result.status is Status.FAIL and result.code in codes]
        changes += [Change(Turn.NEWLY_FAILING, code, None, member) for code in failed]
        changes += [Change(Turn.ADDED, code, None, member) for code in _codes_of(member)]
    changes += [Change(Turn.REMOVED, code, member, None) for member in members.removed for code in _codes_of(member)]
    return Difference(codes, members, changes, list(_warnings(old, new, codes, members)))


def _codes_of(member: SavedMember) -> list[str | None]:
    return [result.code for result in member.results] or [None]


def _turn(old: SavedMember, new: SavedMember, code: str) -> Turn | None:
    before, after = old.result(code), new.result(code)
    was, now = (result.status if result else None for result in (before, after))
    if now is Status.FAIL and was is not Status.FAIL:
        return Turn.NEWLY_FAILING
    if was is Status.FAIL and now is Status.PASS:
        return Turn.FIXED
    if not before or not after:
        return Turn.CHANGED if before or after else None
    same = was is now and (old.section, old.screening) == (new.section, new.screening)
    return None if same and _close(before.utilisation, after.utilisation) else Turn.CHANGED


def _close(first: float | None, second: float | None) -> bool:
    return first == second if first is None or second is None else abs(first - second) < LEAST_CHANGE


def _warnings(old: SavedRun, new: SavedRun, codes: list[str], members: Counterparts) -> Iterator[str]:
    if old.created > new.created:
        yield "The old run is later than the new one. Give the earlier file first."
    for side, run in (("old", old), ("new", new)):
        for code in (code.id for code in run.codes if code.id not in codes):
            results = [result for member in run.members if (result := member.result(code))]
            failing = sum(result.status is Status.FAIL for result in results)
            yield f"Only the {side} run has {code}, so it is not compared. Members that fail it there: {failing}."
    before, after = _scope(old, codes), _scope(new, codes)
    for subject in before:
        lost, gained = (
            ", ".join(sorted(one[subject] - other[subject])) for one, other in ((before, after), (after, before))
        )
        if lost or gained:
            sides = [f"Only the {side} run: {items}." for side, items in (("old", lost), ("new", gained)) if items]
            yield f"The runs differ in {subject}. {' '.join(sides)}"
    if members.ambiguous:
        yield (
            f"Several members lie within {TOLERANCE:g} m of one place, and their GUIDs do not tell them apart. "
            f"They are listed as removed and added ({members.ambiguous} added)."
        )


def _scope(run: SavedRun, codes: list[str]) -> dict[str, set[str]]:
    """What can change a verdict while the member stays the same."""
    scope = {
        "the limit states": {str(state) for state in run.limit_states},
        "the absent actions": set(run.absent_actions),
        "the load cases": {case.name for case in run.analysis.load_cases},
        "their basis": {
            name for name, held in (("screening", run.screening), ("gravity only", run.gravity_only)) if held
        },
        "the version of ifccheck": {run.version},
    }
    for code in (code for code in run.codes if code.id in codes):
        scope[f"the options of {code.id}"] = {f"{key} = {value}" for key, value in code.options.items()}
        scope[f"the clauses that {code.id} does not check"] = {each.clause for each in code.not_checked}
    return scope
