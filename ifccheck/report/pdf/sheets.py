"""A calculation sheet for each failing member, and for the worst of each concrete section."""

from ifccheck.model.member import Member
from ifccheck.model.results import Check, CodeResult, MemberResult, Quantity, Results, Status
from ifccheck.report import summary
from ifccheck.report.choices import Choices
from ifccheck.report.facts import member_facts, result_notes
from ifccheck.report.palette import INK, SHADE, STATUS_COLOURS
from ifccheck.report.pdf.figures import draw_figures
from ifccheck.report.pdf.fonts import BOLD, Style
from ifccheck.report.pdf.pages import BOTTOM, TOP, WIDTH, Pages
from ifccheck.report.pdf.table import NOTE, STRONG, Column, Row, height, labelled, paragraph, row
from ifccheck.report.units import show, show_utilisation
from ifccheck.report.wording import say

_UPRIGHT = 0.94
_SYMBOL, _EQUALS, _VALUE = 76.0, 13.0, 90.0
_WIDTHS = (_SYMBOL, _EQUALS, WIDTH - _SYMBOL - 2 * _EQUALS - _VALUE, _EQUALS, _VALUE)
_LINE = [Column(width, right=not index) for index, width in enumerate(_WIDTHS)]
_CONCLUSION = [Column(column.width, style=STRONG, right=column.right) for column in _LINE]


def chosen(results: Results, choices: Choices) -> list[MemberResult]:
    """The failing members and the worst of each group, or every member where all are asked for. The worst first."""
    ranked = summary.ranked(results)
    if choices.all_sheets:
        return ranked
    worst: dict[tuple[object, ...], MemberResult] = {}
    for checked in ranked:
        if any(result.checks for result in checked.results):
            worst.setdefault(_group(checked.member), checked)
    return summary.failing_members(results) + [each for each in worst.values() if each.status is not Status.FAIL]


def _group(member: Member) -> tuple[object, ...]:
    """Analytical bars share one class, so it is their slope that tells columns from beams."""
    upright = member.axis is not None and abs(member.axis.axes[0, 2]) > _UPRIGHT
    return member.section and member.section.name, member.material.name, member.ifc_class, upright


def sheets(pages: Pages, results: Results, choices: Choices) -> None:
    for index, member in enumerate(chosen(results, choices)):
        if index:
            pages.running_head = ""
            pages.new_page()
        _sheet(pages, member)


def _sheet(pages: Pages, checked: MemberResult) -> None:
    member, name = checked.member, summary.member_name(checked.member)
    pages.bookmark(name, 1)
    pages.running_head = say("pdf.continued", title=f"{member.guid} · {name}")
    pages.flow([paragraph(name, WIDTH, Style(12, BOLD)), *labelled(member_facts(member), WIDTH)])
    for result in checked.results:
        pages.subheading(_verdict(member, result))
        pages.flow(labelled(result_notes(result), WIDTH))
        governing = result.governing
        for check in sorted(result.checks, key=lambda check: (check is not governing, check.status is not Status.FAIL)):
            title, rows = _title(check), _calculation(check)
            pages.gap(6, then=min(title.height + height(rows), (TOP - BOTTOM) / 2))
            pages.flow([title, *rows])
            if check.figures and member.section:
                draw_figures(pages, member.section, check.figures, check.status)


def _verdict(member: Member, result: CodeResult) -> str:
    figure = show_utilisation(summary.utilisation(result))
    return f"{result.code}: {summary.member_status(member, result.status)} · {say('label.utilisation')} {figure}"


def _title(check: Check) -> Row:
    colour = STATUS_COLOURS[Status.FAIL] if check.status is Status.FAIL else INK
    columns = [Column(WIDTH - 110, style=STRONG), Column(110, style=Style(font=BOLD, colour=colour), right=True)]
    texts = [
        say("pdf.check", clause=summary.clause_label(check), title=summary.check_title(check)),
        f"{summary.status_label(check.status)} · {summary.check_utilisation(check)}",
    ]
    return row(columns, texts, padding=2.5, fill=SHADE, mark=STATUS_COLOURS[check.status])


def _calculation(check: Check) -> list[Row]:
    rows = [paragraph(say("pdf.place", x=show(check.x, Quantity.LENGTH), combination=check.combination), WIDTH, NOTE)]
    for line, value in zip(check.lines, check.values, strict=True):
        texts = [line.symbol, "=" if line.formula else "", line.formula, "=", show(value, line.quantity)]
        rows.append(row(_LINE, texts, padding=0.9, ruled=True))
    ratio = " / ".join(f"({line.symbol})" if " " in line.symbol else line.symbol for line in check.lines[-2:])
    return [*rows, row(_CONCLUSION, [say("label.utilisation"), "=", ratio, "=", summary.check_utilisation(check)])]
