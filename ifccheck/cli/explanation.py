"""What `ifccheck explain` shows: one member's calculation."""

import difflib

from ifccheck.cli.console import STATUS_STYLES, Screen
from ifccheck.model.results import Check, MemberResult, Results
from ifccheck.model.text import InputError
from ifccheck.report import basis, comparison, formulas, summary
from ifccheck.report.facts import check_place, check_verdict, member_facts, result_notes, result_verdict
from ifccheck.report.units import show
from ifccheck.report.wording import say, translated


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
        screen.line(say("explain.uncovered"))
    if len(checked.results) > 1:
        screen.heading(say("explain.comparison"))
        verdicts = [say("label.member"), *map(comparison.cell, checked.results)]
        screen.table(["", *(result.code for result in checked.results)], [verdicts, *comparison.by_kind(checked)])
    for result in checked.results:
        screen.heading(result_verdict(member, result), STATUS_STYLES[result.status])
        screen.line(next(summary.code_line(code) for code in results.codes if code.id == result.code))
        screen.items(f"{label}: {text}" for label, text in result_notes(result))
        for check in result.checks:
            _print_check(screen, check)


def _print_check(screen: Screen, check: Check) -> None:
    title = f"{summary.clause_label(check)}  {summary.check_title(check)}"
    screen.heading(f"{title}: {check_verdict(check)}", STATUS_STYLES[check.status])
    screen.line(f"  {check_place(check)}")
    steps = [
        (translated(line.symbol), translated(line.formula), numbers, show(value, line.quantity))
        for line, numbers, value in zip(check.lines, formulas.with_numbers(check), check.values, strict=True)
    ]
    width = max((len(step[0]) for step in steps), default=0)
    for symbol, *rest in [*steps, (say("label.utilisation"), *formulas.ratio(check), summary.check_utilisation(check))]:
        screen.line("  " + " = ".join(filter(None, (symbol.rjust(width), *rest))))
