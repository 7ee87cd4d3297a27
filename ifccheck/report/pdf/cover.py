"""The cover: the project, whether it complies and within what scope, and room to sign."""

from collections.abc import Mapping

from ifccheck.model.results import CodeSummary, Results, Status
from ifccheck.report import basis, summary
from ifccheck.report.palette import CAUTION, INK, MUTED, PAPER, SHADE, STATUS_COLOURS
from ifccheck.report.pdf import listings
from ifccheck.report.pdf.fonts import BOLD, Style
from ifccheck.report.pdf.front import pointer
from ifccheck.report.pdf.pages import BOTTOM, LEFT, WIDTH, Pages
from ifccheck.report.pdf.picture import LEGEND_HEIGHT, draw_structure, status_legend
from ifccheck.report.pdf.table import (
    INSET,
    LABEL,
    NOTE,
    SMALL,
    STRONG,
    Column,
    Row,
    fitted,
    height,
    labelled,
    paragraph,
    row,
)
from ifccheck.report.wording import say, say_each, translated

_GAP = 7.0
_NAME_HEIGHT, _PROJECT_HEIGHT, _STABILITY_HEIGHT, _SIGNATURE_HEIGHT = 72.0, 125.0, 40.0, 84.0
_LEAST_PICTURE = 80.0
_SCOPE_COLUMNS = (Column(88, style=NOTE), Column(WIDTH - 88, style=SMALL))


def cover(pages: Pages, results: Results, project: Mapping[str, str], titles: Mapping[str, str]) -> None:
    """One page. What does not fit on it is in a later section, which it names."""
    onwards = pointer(titles, "scope")
    pages.bookmark(say("pdf.title"), 0)
    pages.flow([paragraph(say("pdf.title"), WIDTH, Style(13, BOLD, MUTED))])
    name = paragraph(listings.project_name(results, project), WIDTH, Style(22, BOLD))
    pages.flow([parts[0] if (parts := name.split(_NAME_HEIGHT)) else name])
    facts = [(say("label.model"), results.model.file), (say("cover.date"), summary.created(results))]
    pages.flow(fitted(labelled(listings.project_facts(project) + facts, WIDTH), _PROJECT_HEIGHT, onwards))
    pages.y -= _GAP
    _verdict(pages, results)
    _caveats(pages, results, pointer(titles, "loads"))
    _counts(pages, results)
    floor = BOTTOM + _SIGNATURE_HEIGHT + _GAP
    pages.flow(_scope(results, pages.y - floor, onwards))
    if (free := pages.y - floor - LEGEND_HEIGHT) > _LEAST_PICTURE:
        pages.y -= _GAP
        draw_structure(pages, summary.ranked(results), free)
        status_legend(pages, results.members)
    _signature(pages)


def _scope(results: Results, room: float, onwards: Row) -> list[Row]:
    """The codes have whatever room the exclusions leave, and at least a third."""
    codes = summary.speaking_codes(results)
    outside = [(say("label.scope"), summary.scope(results)), *listings.exclusions(results)]
    for code in codes:
        if numbers := " · ".join(translated(clause) for clause, _ in code.not_checked):
            outside.append((f"{say('label.not_checked')}: {code.id}", numbers))
    first = fitted([row(_SCOPE_COLUMNS, pair) for pair in outside], room * 2 / 3, onwards)
    lines = [(say("label.code"), _factors(code)) for code in codes]
    lines += [(say("cover.notice", code=code.id), " ".join(map(str, code.notices))) for code in codes if code.notices]
    return first + fitted([row(_SCOPE_COLUMNS, pair) for pair in lines], room - height(first), onwards)


def _factors(code: CodeSummary) -> str:
    """Of its options, only the safety factors."""
    factors = [
        f"{key.replace('gamma', 'γ').replace('_', '')} = {value}"
        for key, value in code.options
        if key.startswith("gamma")
    ]
    return "; ".join([f"{translated(code.title)} ({code.id})", *factors])


def _signature(pages: Pages) -> None:
    fields = say_each("cover.signature")
    step = WIDTH / len(fields)
    pages.box(LEFT, BOTTOM + _SIGNATURE_HEIGHT, WIDTH, 0.8, INK)
    pages.place([paragraph(say("cover.responsibility"), WIDTH, NOTE)], LEFT, BOTTOM + _SIGNATURE_HEIGHT - 3)
    for index, label in enumerate(fields):
        pages.box(LEFT + index * step + INSET, BOTTOM + 13, step - 2 * INSET, 0.5, MUTED)
        pages.place([paragraph(label, step, NOTE)], LEFT + index * step, BOTTOM + 12)


def _verdict(pages: Pages, results: Results) -> None:
    ink = INK if results.status is Status.INCOMPLETE else PAPER
    texts = ((summary.answer(results), Style(15, BOLD, ink)), (summary.verdict(results), Style(10, colour=ink)))
    rows = [paragraph(text, WIDTH - 12, style) for text, style in texts]
    top, depth = pages.y - 4, height(rows) + 10
    pages.box(LEFT, top, WIDTH, depth, STATUS_COLOURS[results.status])
    pages.place(rows, LEFT + 6, top - 4)
    pages.y = top - depth - 4


def _caveats(pages: Pages, results: Results, onwards: Row) -> None:
    rows = [paragraph(text, WIDTH - 12, STRONG) for text in basis.caveats(results)]
    colour = CAUTION if rows else SHADE
    rows += fitted([paragraph(text, WIDTH - 12) for text, _ in basis.stability(results)], _STABILITY_HEIGHT, onwards)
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
