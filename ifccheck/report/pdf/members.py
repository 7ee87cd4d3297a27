"""The tables of members: by section, one by one, and by the reinforcement that they require."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from ifccheck.model.member import Member
from ifccheck.model.results import CodeResult, MemberResult, RequiredSteel, Results, Status
from ifccheck.report import summary
from ifccheck.report.facts import required_cells
from ifccheck.report.palette import STATUS_COLOURS
from ifccheck.report.pdf.blocks import Entry, grid, is_long, labels, left_off, note, shortened, table
from ifccheck.report.pdf.pages import Pages
from ifccheck.report.pdf.table import Row
from ifccheck.report.units import NO_VALUE, show_utilisation
from ifccheck.report.wording import say

_MEMBER_COLUMNS = ("status", "utilisation", "member", "section", "material", "clause", "guid")
_MOST_NAMED = 3
_Need = tuple[Member, CodeResult, RequiredSteel]


def members(pages: Pages, results: Results, whole: bool) -> None:
    ranked = summary.ranked(results)
    by_section: dict[str, list[MemberResult]] = defaultdict(list)
    for checked in ranked:
        by_section[f"{summary.section_name(checked.member)} · {summary.grade_name(checked.member)}"].append(checked)
    pages.subheading(say("pdf.by_section"))
    group_table(pages, say("label.section"), list(by_section.items()), whole)
    pages.subheading(say("pdf.by_member"))
    shown = shortened(ranked, whole, at_least=results.count(Status.FAIL))
    table(pages, labels(*_MEMBER_COLUMNS), list(map(_member_entry, shown)), {1}, say("pdf.members_note"))
    left_off(pages, ranked, shown)


def member_rows(listed: Sequence[MemberResult]) -> list[Row]:
    return grid(labels(*_MEMBER_COLUMNS), list(map(_member_entry, listed)), {1})


def _member_entry(checked: MemberResult) -> Entry:
    member, result = checked.member, checked.worst
    cells = [
        summary.member_status(member, checked.status),
        show_utilisation(summary.utilisation(result) if result else None),
        summary.member_name(member),
        summary.section_name(member),
        summary.grade_name(member),
        f"{result.code} {summary.clause_label(result.governing)}" if result else NO_VALUE,
        member.guid,
    ]
    return cells, STATUS_COLOURS[checked.status]


def group_table(pages: Pages, title: str, groups: Sequence[tuple[str, list[MemberResult]]], whole: bool) -> None:
    """Each group is ranked, so that its first member is its worst."""
    titles = [title, *map(summary.status_label, summary.WORST_FIRST), say("pdf.highest"), say("pdf.worst_member")]
    shown, entries = shortened(groups, whole), []
    for name, group in shown:
        counts = Counter(checked.status for checked in group)
        figures = [figure for figure in map(summary.highest_utilisation, group) if figure is not None]
        cells = [name, *(str(counts[status]) for status in summary.WORST_FIRST)]
        cells += [show_utilisation(max(figures, default=None)), summary.member_name(group[0].member)]
        entries.append((cells, STATUS_COLOURS[group[0].status]))
    table(pages, titles, entries, range(1, 6))
    left_off(pages, groups, shown)


def required_steel(pages: Pages, results: Results, whole: bool) -> None:
    """In a long list, members of one section that take the same bars share a row."""
    needs = [
        (each.member, result, result.required)
        for each in summary.ranked(results)
        for result in each.results
        if result.required
    ]
    grouped = is_long(needs) and not whole
    alike: dict[Hashable, list[_Need]] = defaultdict(list)
    for member, result, steel in needs:
        key = summary.section_name(member) if grouped else member
        alike[key, result.code, result.status, steel.arrangement].append((member, result, steel))
    groups = list(alike.values())
    shown = shortened(groups, whole)
    titles = labels("member", "section", "code")
    titles += [say(f"required.{key}") for key in ("top", "bottom", "total", "shear", "arrangement")]
    if grouped:
        note(pages, say("pdf.required_grouped"))
    table(pages, titles, list(map(_required_entry, shown)), range(3, 7), say("required.note"))
    left_off(pages, groups, shown)


def _required_entry(needs: Sequence[_Need]) -> Entry:
    member, result, first = needs[0]
    top, bottom, total, shear = map(max, zip(*((s.top, s.bottom, s.total, s.shear) for *_, s in needs), strict=True))
    most = RequiredSteel(top, bottom, total, shear, first.arrangement)
    cells = [named([each for each, *_ in needs]), summary.section_name(member), result.code, *required_cells(most)]
    return cells, STATUS_COLOURS[result.status]


def named(group: Sequence[Member]) -> str:
    """A lone member with its GUID; of several, their number and the first names."""
    if len(group) == 1:
        return f"{summary.member_name(group[0])} {group[0].guid}"
    names = ", ".join(map(summary.member_name, group[:_MOST_NAMED]))
    return say("group.same", count=len(group), sentence=f"{names} …" if group[_MOST_NAMED:] else names)
