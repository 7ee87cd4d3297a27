"""What `ifccheck diff` shows."""

from pathlib import Path

from ifccheck.cli.console import STATUS_STYLES, Screen, plain
from ifccheck.extract.plain_text import read_text
from ifccheck.model.results import Check, CodeResult, Status
from ifccheck.report import summary
from ifccheck.report.changes import Change, Difference, Turn, compare_runs
from ifccheck.report.saved_run import SavedMember, SavedResult, parse_run
from ifccheck.report.units import NO_VALUE, show_utilisation
from ifccheck.report.wording import say

_STYLES = {Turn.NEWLY_FAILING: STATUS_STYLES[Status.FAIL], Turn.FIXED: STATUS_STYLES[Status.PASS]}


def print_difference(old: Path, new: Path) -> None:
    before, after = (parse_run(read_text(path, "results file"), path) for path in (old, new))
    difference, screen = compare_runs(before, after), Screen()
    members = difference.members
    screen.line(f"From {old} to {new}")
    screen.line(
        f"Members in both runs: {len(members.pairs)}, of which {members.by_position} matched by position. "
        f"Added: {len(members.added)}. Removed: {len(members.removed)}."
    )
    if difference.warnings:
        screen.heading("Warnings", "yellow")
        screen.items(difference.warnings)
    screen.line()
    if not difference.codes:
        screen.line("The runs share no code, so no verdict is compared.", "bold")
    for code in difference.codes:
        counts = ", ".join(f"{len(_of(difference, turn, code))} {turn}" for turn in Turn)
        failing = sum(found.status is Status.FAIL for member in after.members if (found := member.result(code)))
        screen.line(f"{code}: {counts}. Failing now: {failing}.", "bold")
    for turn in Turn:
        for each in dict.fromkeys([*difference.codes, *(change.code for change in difference.changes)]):
            if changes := _of(difference, turn, each):
                screen.heading(f"{turn.capitalize()}, {each or 'no code'} ({len(changes)})", _STYLES.get(turn, ""))
                screen.table(("Member", "Old", "New", "Section", "GUID"), map(_row, changes), whole=("GUID",))


def _of(difference: Difference, turn: Turn, code: str | None) -> list[Change]:
    return [change for change in difference.changes if (change.turn, change.code) == (turn, code)]


def _row(change: Change) -> list[object]:
    members = [member for member in (change.old, change.new) if member]
    sections = dict.fromkeys(member.section.name if member.section else NO_VALUE for member in members)
    last = members[-1]
    name = ", ".join(filter(None, (last.name.strip() or last.ifc_class, last.storey)))
    return [name, _state(change.old, change.code), _state(change.new, change.code), " to ".join(sections), last.guid]


def _state(member: SavedMember | None, code: str | None) -> object:
    if member is None:
        return NO_VALUE
    result = member.result(code) if code else None
    if result is None:
        return summary.status_label(None)
    label = summary.status_label(result.status)
    label = say("status.screening", status=label) if member.screening else label
    return plain(f"{label} {_figure(result)}".strip(), STATUS_STYLES[result.status])


def _figure(result: SavedResult) -> str:
    checks = [
        Check(each.kind, each.label or each.clause, "", each.status, each.utilisation, "", 0.0, (), ())
        for each in result.checks
    ]
    if not checks:
        return ""
    whole = CodeResult(result.code, result.status, result.utilisation, (), (), tuple(checks))
    return f"{show_utilisation(summary.utilisation(whole))} · {summary.clause_label(whole.governing)}"
