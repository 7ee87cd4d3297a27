"""The results as a whole: their units and signs, their spread, and each storey."""

import math
from collections import defaultdict
from statistics import median

from ifccheck.model.results import MemberResult, Quantity, Results
from ifccheck.report import basis, comparison, summary
from ifccheck.report.pdf import histogram
from ifccheck.report.pdf.blocks import note, sentences
from ifccheck.report.pdf.members import group_table
from ifccheck.report.pdf.pages import WIDTH, Pages
from ifccheck.report.pdf.picture import LEGEND_HEIGHT, draw_plan, status_legend
from ifccheck.report.pdf.table import STRONG, paragraph
from ifccheck.report.units import unit_of
from ifccheck.report.wording import say, say_each

_PLAN_HEIGHT = 300.0
_NAMED_UNITS = (Quantity.FORCE, Quantity.MOMENT, Quantity.STRESS, Quantity.LENGTH, Quantity.SIZE, Quantity.AREA)


def units_and_spread(pages: Pages, results: Results) -> None:
    units = say("results.units", **{quantity.value: unit_of(quantity)[0] for quantity in _NAMED_UNITS})
    screening = [say("basis.screening")] if basis.has_screening(results) else []
    sentences(pages, [*screening, units, *say_each("results.conventions")])
    for code, _ in comparison.counts_by_code(results):
        pages.gap(0, then=histogram.HEIGHT + 25)
        pages.subheading(say("results.histogram_by", code=code))
        found = (comparison.result_by(checked, code) for checked in results.members)
        histogram.histogram(pages, ((result.status, summary.utilisation(result)) for result in found if result))


def storeys(pages: Pages, results: Results) -> None:
    groups = by_storey(results)
    group_table(pages, say("label.storey"), groups, whole=True)
    pages.gap(4)
    note(pages, say("results.storey_note"))
    legend_page = 0
    for name, members in groups:
        title = paragraph(name, WIDTH, STRONG)
        pages.gap(4, then=LEGEND_HEIGHT + title.height + _PLAN_HEIGHT)
        if legend_page != pages.number:
            status_legend(pages, () if legend_page else results.members)
            legend_page = pages.number
        pages.flow([title])
        draw_plan(pages, members, _PLAN_HEIGHT)


def by_storey(results: Results) -> list[tuple[str, list[MemberResult]]]:
    """From the lowest up, each with its worst member first."""
    groups: dict[str | None, list[MemberResult]] = defaultdict(list)
    for checked in summary.ranked(results):
        groups[checked.member.storey or None].append(checked)

    def level(storey: str | None) -> float:
        heights = [axis.start[2] + axis.end[2] for each in groups[storey] if (axis := each.member.axis)]
        return float(median(heights)) if heights and storey else math.inf

    return [(storey or say("pdf.no_storey"), groups[storey]) for storey in sorted(groups, key=level)]
