"""The page that answers "does it comply?". What does not fit on it is in a later section, which it names."""

from collections.abc import Mapping

from ifccheck.model.results import Results, Status
from ifccheck.report import basis, summary
from ifccheck.report.palette import CAUTION, INK, MUTED, PAPER, SHADE, STATUS_COLOURS
from ifccheck.report.pdf import listings
from ifccheck.report.pdf.fonts import BOLD, Style
from ifccheck.report.pdf.pages import BOTTOM, LEFT, TOP, WIDTH, Pages, subheading
from ifccheck.report.pdf.picture import draw_structure
from ifccheck.report.pdf.table import (
    LABEL,
    NOTE,
    SMALL,
    STRONG,
    Column,
    Row,
    bullets,
    fitted,
    header,
    height,
    labelled,
    paragraph,
    row,
)
from ifccheck.report.wording import say

_GAP = 7.0
_HALF = (WIDTH - _GAP) / 2
_WORST_COUNT = 5
_LEADING_WARNINGS = 2
_FACTS_HEIGHT, _WORST_HEIGHT, _STABILITY_HEIGHT = 112.0, 130.0, 40.0
_LEAST_PICTURE, _GREATEST_PICTURE = 140.0, 290.0
_POINTER = Style(7.5, BOLD, MUTED)


def first_page(pages: Pages, results: Results, numbers: Mapping[str, int]) -> None:
    """`numbers` gives the number of each later section."""

    def pointer(section: str, width: float, key: str = "pdf.pointer") -> Row:
        return paragraph(say(key, number=numbers[section], title=say(f"pdf.sections.{section}")), width, _POINTER)

    pages.y = TOP + 14
    pages.bookmark(say("pdf.title"), 0)
    pages.flow([paragraph(say("pdf.title"), WIDTH, Style(19, BOLD))])
    _verdict(pages, results)
    _caveats(pages, results, pointer("loads", WIDTH - 12))
    _counts(pages, results)
    pages.flow(fitted(labelled(listings.model_facts(results), WIDTH, 48), _FACTS_HEIGHT, pointer("scope", WIDTH)))

    worst = _worst(results, pointer("members", WIDTH, "pdf.worst_pointer"))
    free = pages.y - BOTTOM - height(worst) - 3 * _GAP
    left = fitted(_assumptions(results), free - _LEAST_PICTURE, pointer("assumptions", _HALF))
    right = fitted(_outside(results), free - _LEAST_PICTURE, pointer("scope", _HALF))
    pages.y -= _GAP
    draw_structure(pages, results, min(free - max(height(left), height(right)), _GREATEST_PICTURE))
    top = pages.place(worst, LEFT, pages.y - _GAP) - _GAP
    pages.place(left, LEFT, top)
    pages.place(right, LEFT + _HALF + _GAP, top)


def _verdict(pages: Pages, results: Results) -> None:
    ink = INK if results.status is Status.INCOMPLETE else PAPER
    texts = ((summary.answer(results), Style(15, BOLD, ink)), (summary.verdict(results), Style(10, colour=ink)))
    rows = [paragraph(text, WIDTH - 12, style) for text, style in texts]
    top, depth = pages.y - 4, height(rows) + 10
    pages.box(LEFT, top, WIDTH, depth, STATUS_COLOURS[results.status])
    pages.place(rows, LEFT + 6, top - 4)
    pages.y = top - depth - 4


def _caveats(pages: Pages, results: Results, pointer: Row) -> None:
    rows = [paragraph(text, WIDTH - 12, STRONG) for text in basis.caveats(results)]
    colour = CAUTION if rows else SHADE
    rows += fitted([paragraph(text, WIDTH - 12) for text, _ in basis.stability(results)], _STABILITY_HEIGHT, pointer)
    if rows:
        pages.box(LEFT, pages.y, WIDTH, height(rows) + 6, colour)
        pages.y = pages.place(rows, LEFT + 6, pages.y - 3) - 7


def _counts(pages: Pages, results: Results) -> None:
    counts = summary.counts(results)
    colours = [*(STATUS_COLOURS[status] for status in summary.WORST_FIRST), STATUS_COLOURS[None]]
    step, depth = (WIDTH + 4) / len(counts), 35.0
    for index, ((label, count), colour) in enumerate(zip(counts, colours, strict=True)):
        x = LEFT + index * step
        pages.box(x, pages.y, step - 4, depth, SHADE)
        pages.box(x, pages.y, 3, depth, colour)
        pages.place([paragraph(str(count), step, Style(14, BOLD)), paragraph(label, step, LABEL)], x + 6, pages.y)
    pages.y -= depth + _GAP


def _worst(results: Results, pointer: Row) -> list[Row]:
    columns, rows = listings.member_table(summary.worst_members(results, _WORST_COUNT))
    if not rows:
        return []
    shown = fitted([subheading(say("pdf.worst")), header(columns), *rows], _WORST_HEIGHT, pointer)
    return shown if shown[-1] is pointer else [*shown, pointer]


def _assumptions(results: Results) -> list[Row]:
    """Warnings may put the result in doubt, so some come first; all of them could crowd out the assumptions."""
    warnings = [f"{say('label.warning')}: {warning}" for warning in summary.condensed(results.warnings, 1)]
    assumed = summary.condensed(basis.other_assumptions(results))
    assumed += [group.headline for group in summary.member_assumptions(results)]
    texts = warnings[:_LEADING_WARNINGS] + assumed + warnings[_LEADING_WARNINGS:]
    rows = bullets(texts, _HALF, SMALL) or [paragraph(say("label.none"), _HALF, NOTE)]
    return [subheading(say("pdf.sections.assumptions"), _HALF), *rows]


def _outside(results: Results) -> list[Row]:
    columns = [Column(60, style=NOTE), Column(_HALF - 60, style=SMALL)]
    rows = [row(columns, pair) for pair in listings.exclusions(results)]
    for code, clauses in summary.clauses_not_checked(results):
        rows += [paragraph(f"{say('label.not_checked')}: {code}", _HALF, NOTE), paragraph(clauses, _HALF, SMALL)]
    return [subheading(say("pdf.outside"), _HALF), *rows]
