"""The codes side by side."""

from collections import Counter

from ifccheck.model.results import CodeResult, Kind, MemberResult, Results, Status, governing
from ifccheck.report import summary
from ifccheck.report.units import NO_VALUE, show_utilisation
from ifccheck.report.wording import say


def compared_codes(results: Results) -> list[str]:
    """Those that share a member with another code."""
    shared = {result.code for member in results.members if len(member.results) > 1 for result in member.results}
    return [code.id for code in results.codes if code.id in shared]


def result_by(member: MemberResult, code_id: str) -> CodeResult | None:
    return next((result for result in member.results if result.code == code_id), None)


def cell(result: CodeResult | None) -> str:
    """Status first, then the figure and the governing clause."""
    if result is None or not result.checks:
        return summary.status_label(result.status) if result else NO_VALUE
    figure = show_utilisation(summary.utilisation(result))
    return f"{summary.status_label(result.status)} {figure} · {summary.clause_label(result.governing)}"


def counts_by_code(results: Results) -> list[tuple[str, dict[Status, int]]]:
    found = {code.id: dict.fromkeys(reversed(Status), 0) for code in results.codes}
    for member in results.members:
        for result in member.results:
            found[result.code][result.status] += 1
    return [(code, counts) for code, counts in found.items() if any(counts.values())]


def by_kind(member: MemberResult) -> list[list[str]]:
    """For each kind of check that some code made: its name, then each code's worst figure and clause."""
    rows = []
    for kind in Kind:
        worst = [governing(check for check in result.checks if check.kind is kind) for result in member.results]
        if any(worst):
            cells = [f"{summary.check_utilisation(check)} · {check.label}" if check else NO_VALUE for check in worst]
            rows.append([say(f"kind.{kind}"), *cells])
    return rows


def disagrees(member: MemberResult) -> bool:
    return len({result.status for result in member.results}) > 1


def agreement(results: Results) -> list[str]:
    """How often the codes differ in status, and how often each gives the highest figure."""
    shared = [member for member in results.members if len(member.results) > 1]
    if not shared:
        return []
    sentences = [say("discussion.agreement", total=len(shared), differing=sum(map(disagrees, shared)))]
    strictest: Counter[str] = Counter()
    for member in shared:
        figures = {each.code: figure for each in member.results if (figure := summary.utilisation(each)) is not None}
        highest = [code for code, figure in figures.items() if figure == max(figures.values())]
        if len(figures) > 1 and len(highest) == 1:
            strictest.update(highest)
    return sentences + [say("discussion.strictest", code=code, count=count) for code, count in strictest.most_common()]
