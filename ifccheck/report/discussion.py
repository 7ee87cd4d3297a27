"""What the results mean, in sentences made from the run's own facts."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ifccheck.model.results import Check, MemberResult, Results, Status
from ifccheck.report import basis, comparison, summary
from ifccheck.report.advice import show_factor, storey_factors
from ifccheck.report.units import show_utilisation
from ifccheck.report.wording import say

_NEAR, _LIGHT = 0.9, 0.3
_MOST_CLAUSES = 6


def discussion(results: Results) -> list[tuple[str, list[str]]]:
    """(topic, its sentences), for the topics on which the run has something to say."""
    ranked = summary.ranked(results)
    topics = {
        "outcome": [f"{summary.answer(results)}. {summary.verdict(results)}", *_incomplete(results)],
        "failures": list(_failures([each for each in ranked if each.status is Status.FAIL])),
        "reserve": [*_reserve([each for each in ranked if each.status is Status.PASS]), *_lowest_factor(results)],
        "codes": comparison.agreement(results),
        "analysis": [*_equilibrium(results), *(text for text, _ in basis.stability(results))],
        "validity": [*basis.caveats(results), *_validity(results)],
    }
    return [(say(f"discussion.topics.{key}"), sentences) for key, sentences in topics.items() if sentences]


def _incomplete(results: Results) -> Iterator[str]:
    for group in summary.incomplete_by_cause(results)[:1]:
        yield say("discussion.main_cause", cause=group.headline, remedy=group.first.remedy)


def _failures(failing: Sequence[MemberResult]) -> Iterator[str]:
    by_clause: dict[tuple[str, str], list[tuple[MemberResult, Check]]] = defaultdict(list)
    for each in failing:
        for result in each.results:
            if result.status is Status.FAIL and (check := result.governing):
                by_clause[result.code, check.label].append((each, check))
    commonest = sorted(by_clause.items(), key=lambda pair: -len(pair[1]))
    for (code, _), found in commonest[:_MOST_CLAUSES]:
        each, check = max(found, key=lambda pair: pair[1].utilisation or float("inf"))
        yield say(
            "discussion.clause",
            count=len(found),
            clause=f"{code} {summary.clause_label(check)}",
            title=summary.check_title(check),
            member=summary.member_name(each.member),
            utilisation=summary.check_utilisation(check),
        )
    if rest := len(commonest[_MOST_CLAUSES:]):
        yield say("discussion.more_clauses", count=rest)
    storeys = Counter(each.member.storey for each in failing if each.member.storey)
    if len(storeys) > 1:
        ((storey, most),) = storeys.most_common(1)
        yield say("discussion.storeys", storeys=len(storeys), storey=storey, most=most)


def _reserve(passing: Sequence[MemberResult]) -> Iterator[str]:
    figures = [(figure, each) for each in passing if (figure := summary.highest_utilisation(each)) is not None]
    if figures:
        highest, each = figures[0]
        yield say("discussion.highest", member=summary.member_name(each.member), utilisation=show_utilisation(highest))
        near, light = sum(figure > _NEAR for figure, _ in figures), sum(figure <= _LIGHT for figure, _ in figures)
        yield say("discussion.spread", near=near, high=_NEAR, light=light, low=_LIGHT, total=len(figures))


def _lowest_factor(results: Results) -> Iterator[str]:
    known = [(row.factor, row.member, row.code) for row in storey_factors(results) if row.member]
    if known:
        factor, member, code = min(known, key=lambda found: found[0] or 0.0)
        yield say("discussion.factor", factor=show_factor(factor), member=summary.member_name(member), code=code)


def _equilibrium(results: Results) -> Iterator[str]:
    if shares := [share for case in results.load_cases if (share := basis.imbalance(case)) is not None]:
        yield say("discussion.equilibrium", percent=f"{100 * max(shares):.2f}")
    if short := sum(map(basis.falls_short, results.floors)):
        yield say("discussion.floors_short", count=short)
    elif results.floors:
        yield say("discussion.floors_arrive")


def _validity(results: Results) -> Iterator[str]:
    yield summary.scope(results)
    if absent := summary.absent_actions(results):
        yield say("discussion.absent", actions=", ".join(absent))
    if results.warnings:
        yield say("discussion.warnings", count=len(results.warnings))
    yield say("discussion.engineer", subjects=", ".join(summary.never_checked()))
