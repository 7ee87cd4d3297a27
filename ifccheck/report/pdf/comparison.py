"""The section that sets the codes side by side, member by member."""

from ifccheck.model.results import MemberResult, Results
from ifccheck.report import comparison, summary
from ifccheck.report.palette import STATUS_COLOURS
from ifccheck.report.pdf.blocks import Entry, labels, left_off, sentences, shortened, table
from ifccheck.report.pdf.pages import Pages
from ifccheck.report.wording import say


def side_by_side(pages: Pages, results: Results, whole: bool) -> None:
    counts = comparison.counts_by_code(results)
    titles = [say("label.code"), *map(summary.status_label, counts[0][1])]
    table(pages, titles, [([code, *map(str, found.values())], None) for code, found in counts], range(1, 4))
    pages.gap(4)
    sentences(pages, comparison.agreement(results))
    pages.gap(6, then=70)
    codes = comparison.compared_codes(results)
    shared = [checked for checked in summary.ranked(results) if len(checked.results) > 1]
    shared.sort(key=lambda checked: not comparison.disagrees(checked))
    shown = shortened(shared, whole)
    entries = [_entry(checked, codes) for checked in shown]
    table(pages, [*labels("member", "guid"), *codes], entries, remark=say("pdf.comparison_note"))
    left_off(pages, shared, shown)


def _entry(checked: MemberResult, codes: list[str]) -> Entry:
    cells = (comparison.cell(comparison.result_by(checked, code)) for code in codes)
    return [summary.member_name(checked.member), checked.member.guid, *cells], STATUS_COLOURS[checked.status]
