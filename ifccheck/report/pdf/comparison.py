"""The section that sets the codes side by side, member by member."""

from ifccheck.model.results import Results
from ifccheck.report import comparison, summary
from ifccheck.report.palette import STATUS_COLOURS
from ifccheck.report.pdf.listings import GUID_WIDTH, table
from ifccheck.report.pdf.pages import WIDTH, Pages
from ifccheck.report.pdf.table import SMALL, Column, ruled_row
from ifccheck.report.wording import say


def side_by_side(pages: Pages, results: Results) -> None:
    counts = comparison.counts_by_code(results)
    columns = [Column(WIDTH / 4, title) for title in (say("label.code"), *map(summary.status_label, counts[0][1]))]
    table(pages, columns, [ruled_row(columns, [code, *map(str, found.values())]) for code, found in counts])
    pages.gap(8)
    codes = comparison.compared_codes(results)
    columns = [Column(GUID_WIDTH + 10, say("label.member"), SMALL)]
    columns += [Column((WIDTH - columns[0].width) / len(codes), code, SMALL) for code in codes]
    rows = [
        ruled_row(
            columns,
            [
                f"{summary.member_name(checked.member)} {checked.member.guid}",
                *(comparison.cell(comparison.result_by(checked, code)) for code in codes),
            ],
            STATUS_COLOURS[checked.status],
        )
        for checked in summary.ranked(results)
        if len(checked.results) > 1
    ]
    table(pages, columns, rows, say("pdf.comparison_note"))
