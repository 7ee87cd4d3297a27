"""What to do: other sections, and how much imposed load each storey and member can take."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence

from ifccheck.model.member import Member
from ifccheck.model.results import Advice, CodeResult, MemberResult, Results, Status
from ifccheck.report import comparison, summary
from ifccheck.report.advice import show_factor, storey_factors
from ifccheck.report.palette import STATUS_COLOURS
from ifccheck.report.pdf.blocks import Entry, is_long, labels, left_off, sentences, shortened, table
from ifccheck.report.pdf.members import named
from ifccheck.report.pdf.pages import Pages
from ifccheck.report.units import NO_VALUE, show_utilisation
from ifccheck.report.wording import say

_Suggestion = tuple[Member, CodeResult, Advice]


def has_advice(results: Results) -> bool:
    return any(result.advice not in (None, Advice()) for checked in results.members for result in checked.results)


def what_to_do(pages: Pages, results: Results, whole: bool) -> None:
    sentences(pages, [say("advice.constant"), say("remedies.note")])
    ranked = summary.ranked(results)
    if any(summary.joint_checks(result) for checked in ranked for result in checked.results):
        sentences(pages, [say("advice.joints_note")])
    for key, status in (("replace", Status.FAIL), ("lighter", Status.PASS)):
        if groups := _suggestions(ranked, status, whole):
            pages.subheading(say(f"remedies.{key}"))
            titles = [*labels("members", "code", "section"), say("remedies.suggested")]
            titles += [say("remedies.utilisation"), say("remedies.weight")]
            shown = shortened(groups, whole)
            table(pages, titles, list(map(_suggestion_entry, shown)), {4, 5})
            left_off(pages, groups, shown)
    if storey_factors(results):
        _storeys(pages, results)
        _members(pages, results, whole)


def _suggestions(ranked: Sequence[MemberResult], status: Status, whole: bool) -> list[list[_Suggestion]]:
    """In a long list, members that change from one section to the same other one stand together."""
    alike: dict[Hashable, list[_Suggestion]] = defaultdict(list)
    for checked in ranked:
        for result in checked.results:
            if result.status is status and (advice := result.advice) and (advice.section or advice.none_passes):
                key = (result.code, summary.section_name(checked.member), advice.section)
                alike[key].append((checked.member, result, advice))
    singly = [[each] for group in alike.values() for each in group]
    return list(alike.values()) if is_long(singly) and not whole else singly


def _suggestion_entry(group: Sequence[_Suggestion]) -> Entry:
    member, result, advice = max(group, key=lambda each: each[2].utilisation or 0.0)
    cells = [named([each for each, *_ in group]), result.code, summary.section_name(member)]
    cells += [advice.section or say("remedies.none_passes"), show_utilisation(advice.utilisation)]
    cells.append(f"{100 * (advice.mass_ratio - 1):+.0f} %" if advice.mass_ratio else NO_VALUE)
    return cells, STATUS_COLOURS[result.status]


def _storeys(pages: Pages, results: Results) -> None:
    pages.subheading(say("remedies.storeys"))
    titles = [*labels("storey", "code"), *(say(f"remedies.{key}") for key in ("factor", "limited_by", "left_out"))]
    entries: list[Entry] = []
    for row in storey_factors(results):
        cells = [row.storey or say("pdf.no_storey"), row.code, show_factor(row.factor)]
        cells += [named([row.member]) if row.member else NO_VALUE, str(row.left_out)]
        entries.append((cells, STATUS_COLOURS[Status.FAIL] if row.factor is not None and row.factor < 1 else None))
    table(pages, titles, entries, {2, 4}, f"{say('remedies.factor_note')} {say('advice.storey_note')}")


def _members(pages: Pages, results: Results, whole: bool) -> None:
    pages.subheading(say("remedies.members"))
    codes = [code.id for code in summary.speaking_codes(results)]
    found = [(each, [_factor(comparison.result_by(each, code)) for code in codes]) for each in results.members]
    known = [(each, factors) for each, factors in found if any(factor is not None for factor in factors)]
    known.sort(key=lambda pair: min(math.inf if factor is None else factor for factor in pair[1]))
    shown, entries = shortened(known, whole), []
    for each, factors in shown:
        member = each.member
        cells = [summary.member_status(member, each.status), summary.member_name(member), member.guid]
        entries.append(([*cells, member.storey or NO_VALUE, *map(show_factor, factors)], STATUS_COLOURS[each.status]))
    table(pages, [*labels("status", "member", "guid", "storey"), *codes], entries, range(4, 4 + len(codes)))
    left_off(pages, known, shown)


def _factor(result: CodeResult | None) -> float | None:
    return result.advice.imposed_factor if result and result.advice else None
