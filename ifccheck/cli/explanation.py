"""What `ifccheck explain` shows: one member's calculation."""

import difflib

from ifccheck.cli.console import STATUS_STYLES, Screen
from ifccheck.model.results import Check, MemberResult, Quantity, Results
from ifccheck.model.text import InputError
from ifccheck.report import basis, comparison, summary
from ifccheck.report.facts import member_facts, result_notes
from ifccheck.report.units import show, show_utilisation


def find_members(results: Results, wanted: str) -> list[MemberResult]:
    """By any of a member's GUIDs, which a faulty export may repeat, or else by a name or tag that only one has."""
    found = [each for each in results.members if wanted in summary.guids(each.member)]
    if found:
        return found
    for skipped in results.skipped:
        if skipped.guid == wanted:
            raise InputError(f"{wanted} ({skipped.name}) in {results.model.file} is skipped. {skipped.reason}")
    named = [each for each in results.members if wanted and wanted in (each.member.name, each.member.tag)]
    if len(named) == 1:
        return named
    if named:
        guids = ", ".join(each.member.guid for each in named[: summary.MOST_NAMED])
        raise InputError(f'{len(named)} members of {results.model.file} are named "{wanted}". Give a GUID: {guids}.')
    close = difflib.get_close_matches(wanted, [each.member.guid for each in results.members], n=1)
    advice = f"Did you mean {close[0]}?" if close else "'ifccheck inspect MODEL --members' lists them."
    raise InputError(
        f'{results.model.file} has no member "{wanted}". {advice} A GUID with $ needs single quotes in most shells.'
    )


def print_explanation(results: Results, checked: MemberResult) -> None:
    screen, member = Screen(), checked.member
    screen.line(summary.member_name(member), "bold")
    screen.items(f"{label}: {text}" for label, text in member_facts(member))
    screen.items(basis.caveats(results))
    if not checked.results:
        screen.line("No selected code covers this member. Choose one with --code.")
    if len(checked.results) > 1:
        screen.heading("The codes side by side")
        verdicts = ["Member", *map(comparison.cell, checked.results)]
        screen.table(["", *(result.code for result in checked.results)], [verdicts, *comparison.by_kind(checked)])
    for result in checked.results:
        status, figure = summary.member_status(member, result.status), show_utilisation(summary.utilisation(result))
        screen.heading(f"{result.code}: {status}, utilisation {figure}", STATUS_STYLES[result.status])
        screen.line(next(summary.code_line(code) for code in results.codes if code.id == result.code))
        screen.items(f"{label}: {text}" for label, text in result_notes(result))
        for check in result.checks:
            _print_check(screen, check)


def _print_check(screen: Screen, check: Check) -> None:
    verdict = f"{summary.status_label(check.status)} {summary.check_utilisation(check)}"
    screen.heading(
        f"{summary.clause_label(check)}  {summary.check_title(check)}: {verdict}", STATUS_STYLES[check.status]
    )
    screen.line(f"  x = {show(check.x, Quantity.LENGTH)}, {check.combination}")
    width = max((len(line.symbol) for line in check.lines), default=0)
    for line, value in zip(check.lines, check.values, strict=True):
        parts = (line.symbol.rjust(width), line.formula, show(value, line.quantity))
        screen.line("  " + " = ".join(filter(None, parts)))
