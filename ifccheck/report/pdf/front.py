"""The summary page and the contents."""

from collections.abc import Mapping

from ifccheck.model.results import Results
from ifccheck.report import basis, summary
from ifccheck.report.palette import MUTED
from ifccheck.report.pdf import histogram
from ifccheck.report.pdf.blocks import note
from ifccheck.report.pdf.fonts import BOLD, Style
from ifccheck.report.pdf.members import member_rows
from ifccheck.report.pdf.pages import BOTTOM, LEFT, WIDTH, Pages, subheading
from ifccheck.report.pdf.picture import draw_structure, status_legend
from ifccheck.report.pdf.table import NOTE, SMALL, Column, Row, bullets, fitted, header, paragraph, row
from ifccheck.report.wording import say

_WORST_COUNT = 5
_LEADING_WARNINGS = 2
_WORST_HEIGHT, _PICTURE_HEIGHT, _GAP = 175.0, 230.0, 6.0
_POINTER = Style(7.5, BOLD, MUTED)


def pointer(titles: Mapping[str, str], section: str, key: str = "pdf.pointer") -> Row:
    """`titles` gives each section's number and title."""
    return paragraph(say(key, title=titles[section]), WIDTH - 12, _POINTER)


def summary_page(pages: Pages, results: Results, titles: Mapping[str, str]) -> None:
    """One page. What does not fit on it is in a later section, which it names."""
    pages.heading(say("pdf.summary"), key="summary")
    ranked = summary.ranked(results)
    pages.flow([paragraph(f"{summary.answer(results)}. {summary.verdict(results)}", WIDTH)])
    draw_structure(pages, ranked, _PICTURE_HEIGHT)
    status_legend(pages, ranked)
    pages.subheading(say("results.histogram"))
    histogram.histogram(pages, ((checked.status, summary.highest_utilisation(checked)) for checked in ranked))
    if worst := [checked for checked in ranked[:_WORST_COUNT] if checked.results]:
        onwards = pointer(titles, "members", "pdf.worst_pointer")
        pages.flow(fitted([subheading(say("pdf.worst")), *member_rows(worst), onwards], _WORST_HEIGHT, onwards))
    pages.y -= _GAP
    pages.flow(fitted(_assumptions(results), pages.y - BOTTOM, pointer(titles, "assumptions")))


def _assumptions(results: Results) -> list[Row]:
    """Warnings may put the result in doubt, so some come first; all of them could crowd out the assumptions."""
    warnings = [f"{say('label.warning')}: {warning}" for warning in summary.condensed(results.warnings, 1)]
    assumed = summary.condensed(basis.other_assumptions(results))
    assumed += [group.headline for group in summary.member_assumptions(results)]
    texts = warnings[:_LEADING_WARNINGS] + assumed + warnings[_LEADING_WARNINGS:]
    rows = bullets(texts, WIDTH, SMALL) or [paragraph(say("label.none"), WIDTH, NOTE)]
    return [subheading(say("pdf.assumed")), *rows]


def contents(pages: Pages, titles: Mapping[str, str], items: Mapping[str, int]) -> None:
    """`items` gives the item of MV 103 2.3.1 that a section answers. The pages are known only at the end."""
    pages.heading(say("pdf.contents"))
    style = Style(10)
    columns = [Column(WIDTH - 150, say("pdf.chapter"), style), Column(90, say("pdf.item"), style, right=True)]
    columns.append(Column(60, say("pdf.page_column"), style, right=True))
    pages.flow([header(columns)])

    def line(key: str, page: object) -> Row:
        return row(columns, [titles[key], f"{items[key]})" if key in items else "", str(page)], padding=5, ruled=True)

    top = pages.y
    for key in titles:
        depth = line(key, "").height
        pages.link(key, depth)
        pages.y -= depth
    pages.later(lambda: pages.place([line(key, pages.starts[key]) for key in titles], LEFT, top))
    pages.gap(6)
    note(pages, say("pdf.item_note"))
