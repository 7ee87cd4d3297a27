"""A check written out in full, and checks as one row each."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ifccheck.model.results import Check, Quantity, Status
from ifccheck.report import formulas, summary
from ifccheck.report.facts import check_place, check_verdict
from ifccheck.report.palette import INK, SHADE, STATUS_COLOURS
from ifccheck.report.pdf.fonts import BOLD, Style, width, wrap
from ifccheck.report.pdf.pages import BOTTOM, TOP, WIDTH, Pages
from ifccheck.report.pdf.table import INSET, NOTE, SMALL, STRONG, Column, Row, header, height, paragraph, row
from ifccheck.report.units import NO_VALUE, show
from ifccheck.report.wording import say, translated

_TEXT = Style(8)
_SYMBOL, _VALUE, _VERDICT, _PADDING = 50.0, 84.0, 90.0, 0.7
_GIVEN = [Column(_SYMBOL, style=_TEXT, right=True), Column(_VALUE, style=_TEXT)]
_GIVEN += [Column(WIDTH / 2 - _SYMBOL - _VALUE, style=NOTE)]
_GIVEN_ALONE = [*_GIVEN[:2], Column(WIDTH - _SYMBOL - _VALUE, style=NOTE)]
_WORKED = [_GIVEN[0], Column(WIDTH - _SYMBOL - _VALUE, style=_TEXT), Column(_VALUE, style=_TEXT)]
_CONCLUSION = [Column(WIDTH - _VALUE, style=Style(8, BOLD)), Column(_VALUE, style=Style(8, BOLD))]
_TABLE = {"clause": 80.0, "check": WIDTH - 355, "x": 35.0, "demand": 88.0, "resistance": 90.0, "result": 62.0}


def write_check(pages: Pages, check: Check) -> None:
    rows = [_title(check), paragraph(check_place(check), WIDTH, NOTE), *_steps(check), _conclusion(check)]
    pages.gap(5, then=min(height(rows), (TOP - BOTTOM) / 3))
    *body, last_step, conclusion = rows
    pages.flow(body)
    pages.gap(0, then=last_step.height + conclusion.height)
    pages.flow([last_step, conclusion])


def list_checks(pages: Pages, checks: Sequence[Check]) -> None:
    """Their combinations are long and often the same, so they are numbered and follow the table."""
    if not checks:
        return
    numbers = {name: number for number, name in enumerate(dict.fromkeys(map(summary.combination, checks)), 1)}
    columns = [Column(room, say(f"sheet.columns.{key}"), SMALL) for key, room in _TABLE.items()]
    rows = [
        row(columns, _cells(check, numbers[summary.combination(check)]), ruled=True, mark=STATUS_COLOURS[check.status])
        for check in checks
    ]
    pages.gap(6, then=50)
    pages.flow(rows, header(columns))
    pages.flow([paragraph("; ".join(f"[{number}] {name}" for name, number in numbers.items()), WIDTH, NOTE)])


def _cells(check: Check, combination: int) -> list[str]:
    pairs = zip(check.lines[-2:], check.values[-2:], strict=True)
    sides = [f"{translated(line.symbol)} = {show(value, line.quantity)}" for line, value in pairs]
    title, place = f"{summary.check_title(check)} [{combination}]", show(round(check.x, 2), Quantity.LENGTH)
    return [summary.clause_label(check), title, place, *[*sides, NO_VALUE, NO_VALUE][:2], check_verdict(check)]


def _title(check: Check) -> Row:
    colour = STATUS_COLOURS[Status.FAIL] if check.status is Status.FAIL else INK
    verdict = Column(_VERDICT, style=Style(font=BOLD, colour=colour), right=True)
    texts = [f"{summary.clause_label(check)} · {summary.check_title(check)}", check_verdict(check)]
    columns = [Column(WIDTH - _VERDICT, style=STRONG), verdict]
    return row(columns, texts, padding=2, fill=SHADE, mark=STATUS_COLOURS[check.status])


def _steps(check: Check) -> Iterator[Row]:
    """Values that are given stand two to a row. One that is worked out has a row to itself."""
    steps = zip(check.lines, formulas.with_numbers(check), check.values, strict=True)
    for worked, run in groupby(steps, key=lambda step: bool(step[1]) or formulas.is_symbolic(step[0])):
        texts = [
            (translated(line.symbol), translated(line.formula), numbers, f"= {show(value, line.quantity)}")
            for line, numbers, value in run
        ]
        yield from (_worked(*each) for each in texts) if worked else _given(texts)


def _given(steps: list[tuple[str, str, str, str]]) -> Iterator[Row]:
    """A long remark takes the whole row, so that it need not wrap."""
    cells, room = [(symbol, value, source) for symbol, source, _, value in steps], _GIVEN[2].width - 2 * INSET
    for short, run in groupby(cells, key=lambda each: width(each[2], NOTE) <= room):
        waiting = list(run)
        while waiting:
            if short and len(waiting) > 1:
                yield row(_GIVEN * 2, waiting.pop(0) + waiting.pop(0), padding=_PADDING, ruled=True)
            else:
                yield row(_GIVEN_ALONE, waiting.pop(0), padding=_PADDING, ruled=True)


def _worked(symbol: str, formula: str, numbers: str, value: str) -> Row:
    """Numbers that do not fit beside their formula go under it, and the result stands on the last line."""
    parts, room = [f"= {part}" for part in (formula, numbers) if part], _WORKED[1].width - 2 * INSET
    lines = wrap(" ".join(parts), _TEXT, room)
    if len(lines) > 1:
        lines = tuple(line for part in parts for line in wrap(part, _TEXT, room))
    ends = row(_WORKED, (symbol, "", value), padding=_PADDING, ruled=True)
    return replace(ends, cells=(ends.cells[0], lines, ("",) * (len(lines) - 1) + ends.cells[2]))


def _conclusion(check: Check) -> Row:
    left = " = ".join(filter(None, (say("label.utilisation"), *formulas.ratio(check))))
    return row(_CONCLUSION, (left, f"= {summary.check_utilisation(check)}"))
