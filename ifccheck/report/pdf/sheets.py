"""The members' calculation sheets: who gets one, and how much of it is written out."""

import math
from collections.abc import Hashable

from ifccheck.model.figures import JointFigure, JointPlace, SectionFigure, joint_place
from ifccheck.model.joints import JointKind
from ifccheck.model.member import Member
from ifccheck.model.results import Check, CodeResult, Kind, MemberResult, Quantity, Results, Status, governing
from ifccheck.model.section import Section
from ifccheck.report import summary
from ifccheck.report.choices import Choices
from ifccheck.report.facts import findings, member_facts, result_verdict
from ifccheck.report.palette import INK, STATUS_COLOURS
from ifccheck.report.pdf.figures import draw_figures, draw_section, figure_key
from ifccheck.report.pdf.fonts import BOLD, Style, width
from ifccheck.report.pdf.pages import LEFT, WIDTH, Pages
from ifccheck.report.pdf.sheet_checks import list_checks, write_check
from ifccheck.report.pdf.sheet_forces import draw_forces
from ifccheck.report.pdf.table import INSET, NOTE, SMALL, Column, Row, labelled, paragraph, row
from ifccheck.report.units import show
from ifccheck.report.wording import say

MOST_WHOLE = 50
"""Of more members than this, the rest are written briefly."""
_UPRIGHT = 0.94
_DRAWING, _DRAWING_DEPTH = 150.0, 96.0
_NOTES = [Column(88.0, style=NOTE), Column(WIDTH - 88.0, style=SMALL)]


def chosen(results: Results, choices: Choices) -> list[MemberResult]:
    """The failing members and the worst of each group, or every member where all are asked for. The worst first.

    A group also gives, for each way in which its members are joined, the one whose joints are the worst.
    """
    ranked = summary.ranked(results)
    if choices.all_sheets:
        return ranked
    worst: dict[tuple[object, ...], MemberResult] = {}
    for checked in ranked:
        if any(result.checks for result in checked.results):
            worst.setdefault(_group(checked.member), checked)
    jointed: dict[tuple[object, ...], MemberResult] = {}
    for checked in sorted(filter(_at_joints, ranked), key=lambda each: -max(_at_joints(each))):
        jointed.setdefault((*_group(checked.member), _joint_kinds(checked.member)), checked)
    leading = set(map(id, [*worst.values(), *jointed.values()]))
    return [each for each in ranked if each.status is Status.FAIL or id(each) in leading]


def _at_joints(checked: MemberResult) -> list[float]:
    """The utilisations of its joints' checks."""
    checks = (check for result in checked.results for check in summary.joint_checks(result))
    return [math.inf if check.utilisation is None else check.utilisation for check in checks]


def _joint_kinds(member: Member) -> frozenset[JointKind]:
    return frozenset(joint.kind for joint in member.design.joints or ())


def _group(member: Member) -> tuple[object, ...]:
    """Analytical bars share one class, so it is their slope that tells columns from beams."""
    upright = member.axis is not None and abs(member.axis.axes[0, 2]) > _UPRIGHT
    return member.section and member.section.name, member.material.name, member.ifc_class, upright


def sheets(pages: Pages, results: Results, choices: Choices) -> None:
    members = chosen(results, choices)
    whole = members if choices.all_sheets or len(members) <= MOST_WHOLE else _unlike(members)[:MOST_WHOLE]
    scope = say("sheet.every" if choices.all_sheets else "sheet.some")
    pages.flow([paragraph(f"{scope} {say('sheet.rounding')}", WIDTH, NOTE)])
    for index, checked in enumerate(whole):
        if index:
            pages.running_head = ""
            pages.new_page()
        _sheet(pages, checked, choices.all_sheets)
    written = set(map(id, whole))
    if rest := [checked for checked in members if id(checked) not in written]:
        pages.running_head = ""
        pages.new_page()
        pages.subheading(say("sheet.brief"))
        pages.flow([paragraph(say("sheet.brief_note", count=len(rest)), WIDTH)])
        for checked in rest:
            _brief(pages, checked)


def _unlike(members: list[MemberResult]) -> list[MemberResult]:
    """The first of those that share a group and are governed by the same clauses."""
    first: dict[Hashable, MemberResult] = {}
    for checked in members:
        clauses = tuple((each.status, each.governing and each.governing.clause) for each in checked.results)
        first.setdefault((_group(checked.member), _joint_kinds(checked.member), clauses), checked)
    return list(first.values())


def _sheet(pages: Pages, checked: MemberResult, every_check: bool) -> None:
    member, drawn = checked.member, set[Hashable]()
    _name(pages, checked, 12)
    _facts(pages, checked, drawn)
    by_code = sorted(checked.results, key=lambda result: result is not checked.worst)
    assumed = [dict.fromkeys(map(str, result.assumptions)) for result in by_code]
    assumed = assumed or [dict.fromkeys(map(str, member.assumptions))]
    shared = [text for text in assumed[0] if all(text in texts for texts in assumed)]
    pages.flow(_assumptions(shared))
    for result, texts in zip(by_code, assumed, strict=False):
        pages.subheading(result_verdict(member, result))
        pages.flow([*labelled(findings(result), WIDTH), *_assumptions([text for text in texts if text not in shared])])
        if result.envelope:
            draw_forces(pages, result.envelope)
        checks = _worst_first(result)
        written = set(map(id, checks if every_check else _decisive(result)))
        for check in checks:
            if id(check) in written:
                write_check(pages, check)
                _new_figures(pages, member.section, check, drawn)
        list_checks(pages, [check for check in checks if id(check) not in written])


def _brief(pages: Pages, checked: MemberResult) -> None:
    pages.running_head = say("sheet.continued", title=say("sheet.brief"))
    pages.gap(14, then=130)
    _name(pages, checked, 10)
    facts = " · ".join(f"{label}: {text}" for label, text in member_facts(checked.member))
    pages.flow([paragraph(facts, WIDTH, SMALL)])
    worst = checked.worst
    for result in checked.results:
        pages.gap(2, then=40)
        pages.flow([paragraph(result_verdict(checked.member, result), WIDTH, Style(font=BOLD))])
        pages.flow(row(_NOTES, pair) for pair in findings(result))
        checks = _worst_first(result)
        listed = checks[:1] + [check for check in checks[1:] if check.status is Status.FAIL]
        if result is worst and listed:
            write_check(pages, listed.pop(0))
        list_checks(pages, listed)


def _decisive(result: CodeResult) -> list[Check | None]:
    """The failing checks and the governing one of each kind and of each drawn joint. A met limit needs one row."""
    kinds = (kind for kind in Kind if kind is not Kind.LIMIT)
    leading = (governing(check for check in result.checks if check.kind is kind) for kind in kinds)
    drawn = [check for check in result.checks if any(isinstance(each, JointFigure) for each in check.figures)]
    ends = (governing(check for check in drawn if joint_place(check.figures) is place) for place in JointPlace)
    return [result.governing, *leading, *ends, *(check for check in result.checks if check.status is Status.FAIL)]


def _worst_first(result: CodeResult) -> list[Check]:
    first = result.governing
    return sorted(result.checks, key=lambda check: (check is not first, check.status is not Status.FAIL))


def _name(pages: Pages, checked: MemberResult, size: float) -> None:
    member, name = checked.member, summary.member_name(checked.member)
    pages.bookmark(name, 1)
    pages.running_head = say("sheet.continued", title=f"{member.guid} · {name}")
    colour = STATUS_COLOURS[Status.FAIL] if checked.status is Status.FAIL else INK
    status = Column(_DRAWING, style=Style(10, BOLD, colour), right=True)
    columns = [Column(WIDTH - _DRAWING, style=Style(size, BOLD)), status]
    pages.flow([row(columns, (name, summary.member_status(member, checked.status)), padding=2, ruled=True)])


def _facts(pages: Pages, checked: MemberResult, drawn: set[Hashable]) -> None:
    """The section stands beside them, with its bars at the worst check that has any."""
    section, worst = checked.member.section, checked.worst
    pages.gap(3, then=2 * _DRAWING_DEPTH)
    page, below = pages.canvas.getPageNumber(), pages.y
    if section and section.outline:
        checks = _worst_first(worst) if worst else []
        placed = ((each.x, figure) for each in checks for figure in each.figures if isinstance(figure, SectionFigure))
        x, figure = next(placed, (0.0, None))
        left, bottom = LEFT + WIDTH - _DRAWING, pages.y - _DRAWING_DEPTH
        caption = draw_section(pages, (left, bottom, _DRAWING, _DRAWING_DEPTH), section, figure)
        if figure:
            drawn.add(figure_key(figure))
            caption = f"x = {show(x, Quantity.LENGTH)}: {caption}"
        text = paragraph(caption, _DRAWING, NOTE)
        centring = max(_DRAWING - width(caption, NOTE) - 2 * INSET, 0) / 2
        below = pages.place([text], left + centring, bottom + 8)
    pages.flow(labelled(member_facts(checked.member), WIDTH - _DRAWING))
    if pages.canvas.getPageNumber() == page:
        pages.y = min(pages.y, below)


def _assumptions(texts: list[str]) -> list[Row]:
    label = say("sheet.assumptions", count=len(texts))
    return [row(_NOTES, ("" if index else label, text), padding=0.7) for index, text in enumerate(texts)]


def _new_figures(pages: Pages, section: Section | None, check: Check, drawn: set[Hashable]) -> None:
    figures = [
        figure for figure in check.figures if not isinstance(figure, JointPlace) and figure_key(figure) not in drawn
    ]
    if figures and section:
        drawn.update(map(figure_key, figures))
        draw_figures(pages, section, figures, check.status)
