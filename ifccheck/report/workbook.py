"""results.xlsx: summary, members, checks, assumptions and skipped elements."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ifccheck.model.member import Member
from ifccheck.model.results import Advice, Check, CodeResult, MemberResult, Quantity, Results, Status
from ifccheck.report import advice, basis, comparison, facts, summary
from ifccheck.report.choices import Choices
from ifccheck.report.palette import INK, PAPER, STATUS_COLOURS
from ifccheck.report.spreadsheet import Badge, Cell, Column, Row, spreadsheet
from ifccheck.report.units import unit_of
from ifccheck.report.wording import case_name, say

_FIGURE = "0.000"
_TEXT = "@"
"""With this format, a name such as =1+1 stays text even after its cell is edited."""
_REQUIRED = {"top": Quantity.AREA, "bottom": Quantity.AREA, "total": Quantity.AREA, "shear": Quantity.AREA_PER_LENGTH}


def write_workbook(results: Results, path: Path, choices: Choices) -> None:
    ranked = summary.ranked(results)
    with spreadsheet(path, {"title": say("workbook.title"), "created": results.created}) as book:
        columns = [Column(say("workbook.item"), 34, wrapped=True), Column(say("workbook.number")), _sentence_column()]
        book.add_table(say("workbook.sheets.summary"), columns, _summary_rows(results, choices), filtered=False)
        book.add_table(say("workbook.sheets.members"), _member_columns(), _member_rows(ranked))
        book.add_table(say("workbook.sheets.checks"), _check_columns(), _check_rows(ranked))
        columns = [_text("workbook.kind"), _text("label.code", 10), *_identity_columns(), _sentence_column()]
        book.add_table(say("workbook.sheets.assumptions"), columns, _assumption_rows(results, ranked))
        skipped = ((item.name, item.guid, str(item.reason)) for item in results.skipped)
        columns = [_text("label.element", 30), _text("label.guid", 27), _text("label.reason", 100)]
        book.add_table(say("workbook.sheets.skipped"), columns, skipped)


def _text(key: str, width: float = 14) -> Column:
    return Column(say(key), width, _TEXT)


def _measure(title: str, quantity: Quantity) -> Column:
    return Column(f"{title} [{unit_of(quantity)[0]}]", 10, _FIGURE)


def _in_units(value: float, quantity: Quantity) -> float:
    return value / unit_of(quantity)[1]


def _sentence_column() -> Column:
    return Column(say("workbook.text"), 120, wrapped=True)


def _identity_columns() -> list[Column]:
    return [_text("label.member", 30), _text("label.guid", 27), _text("label.storey")]


def _identity(member: Member) -> list[Cell]:
    return [summary.member_name(member), member.guid, member.storey]


def _verdict_columns() -> list[Column]:
    figure = Column(say("label.utilisation"), 10, _FIGURE)
    return [_text("label.status", 22), figure, _text("label.code", 10), _text("label.clause", 16)]


def _badge(member: Member, status: Status | None) -> Badge:
    ink = PAPER if status in (Status.FAIL, Status.PASS) else INK
    return Badge(summary.member_status(member, status), STATUS_COLOURS[status], ink)


def _summary_rows(results: Results, choices: Choices) -> Iterator[Row]:
    def sentences(key: str, texts: Iterable[str]) -> list[Row]:
        return [(say(key), None, text) for text in texts]

    yield from sentences("workbook.verdict", [f"{summary.answer(results)}. {summary.verdict(results)}"])
    yield from sentences("label.warning", basis.caveats(results))
    yield from summary.counts(results)
    for code, counts in comparison.counts_by_code(results):
        yield from ((f"{code}: {summary.status_label(status)}", count) for status, count in counts.items())
    yield from sentences("stability.title", (sentence for sentence, _ in basis.stability(results)))
    yield from _storey_rows(results)
    yield from sentences("label.project", filter(None, choices.project.values() or [results.model.project_name]))
    yield from sentences("label.model", [results.model.file])
    yield from sentences("label.hash", [results.model.sha256])
    yield from sentences("workbook.table", [" ".join(results.force_table)] if results.force_table else [])
    yield from sentences("workbook.program", [f"ifccheck {results.version}"])
    yield from sentences("workbook.created", [results.created.isoformat(" ", "seconds")])
    yield from sentences("label.code", map(summary.code_line, summary.speaking_codes(results)))
    yield from sentences("label.scope", [summary.scope(results)])
    yield from sentences("label.absent_actions", summary.absent_actions(results))
    yield from sentences("label.not_checked", map(": ".join, summary.clauses_not_checked(results)))
    yield from sentences("label.never_checked", [", ".join(summary.never_checked())])
    yield from sentences("workbook.settings", filter(None, [results.settings]))


def _storey_rows(results: Results) -> Iterator[Row]:
    factors = advice.storey_factors(results)
    for row in factors:
        member = summary.member_name(row.member) if row.member else say("label.none")
        text = say("workbook.storey_factor", code=row.code, storey=row.storey or "–", member=member, count=row.left_out)
        yield say("workbook.factor"), row.factor, text
    if factors:
        yield say("workbook.factor"), None, f"{say('advice.storey_note')} {say('advice.constant')}"


def _member_columns() -> list[Column]:
    return [
        *_verdict_columns(),
        *_identity_columns(),
        *(_text(f"label.{key}", 18) for key in ("element", "section", "material")),
        _measure(say("label.length"), Quantity.LENGTH),
        _text("label.forces", 24),
        _text("workbook.suggested"),
        Column(say("workbook.factor"), 10, _FIGURE),
        *(_measure(f"{say('required.label')}: {say(f'required.{key}')}", unit) for key, unit in _REQUIRED.items()),
        _text("required.arrangement", 30),
        Column(say("advice.label"), 50),
        Column(say("label.reason"), 80),
    ]


def _member_rows(members: Sequence[MemberResult]) -> Iterator[Row]:
    for checked in members:
        member, material = checked.member, checked.member.material
        described = [
            *_identity(member),
            member.ifc_class,
            member.section.name if member.section else None,
            material.grade.name if material.grade else material.name,
            _in_units(member.axis.length, Quantity.LENGTH) if member.axis else None,
            say(f"force_source.{member.force_source}"),
        ]
        for result in checked.results:
            clause = summary.clause_label(result.governing) if result.checks else None
            verdict = [_badge(member, result.status), summary.utilisation(result), result.code, clause]
            yield [*verdict, *described, *_what_to_do(result)]
        if not checked.results:
            yield [_badge(member, None), None, None, None, *described]


def _what_to_do(result: CodeResult) -> list[Cell]:
    found = result.advice or Advice()
    steel: list[Cell] = [None] * (len(_REQUIRED) + 1)
    if result.required:
        areas = [_in_units(getattr(result.required, key), unit) for key, unit in _REQUIRED.items()]
        steel = [*areas, facts.required_cells(result.required)[-1]]
    sentences = [" ".join(advice.advice_sentences(result)), " ".join(map(str, result.reasons))]
    return [found.section, found.imposed_factor, *steel, *sentences]


def _check_columns() -> list[Column]:
    return [
        *_verdict_columns(),
        *_identity_columns(),
        _text("workbook.kind", 18),
        _text("workbook.check", 40),
        _measure("x", Quantity.LENGTH),
        *(
            column
            for side in ("demand", "resistance")
            for column in (_text(f"workbook.{side}_symbol"), Column(say(f"workbook.{side}"), 14, _FIGURE))
        ),
        _text("workbook.unit", 8),
        _text("workbook.combination", 70),
    ]


def _check_rows(members: Sequence[MemberResult]) -> Iterator[Row]:
    for checked in members:
        identity = _identity(checked.member)
        badges = {status: _badge(checked.member, status) for status in Status}
        for result in checked.results:
            for check in result.checks:
                figure = float("inf") if check.utilisation is None else check.utilisation
                verdict: Row = [badges[check.status], figure, result.code, summary.clause_label(check)]
                place: Row = [
                    say(f"kind.{check.kind}"),
                    summary.check_title(check),
                    _in_units(check.x, Quantity.LENGTH),
                ]
                yield [*verdict, *identity, *place, *_compared(check), case_name(check.combination)]


def _compared(check: Check) -> list[Cell]:
    """The symbol and the value of the demand and of the resistance, then their unit."""
    if len(check.lines) < 2:
        return [None] * 5
    sides = zip(check.lines[-2:], check.values[-2:], strict=True)
    cells: list[Cell] = [cell for line, value in sides for cell in (line.symbol, _in_units(value, line.quantity))]
    return [*cells, " / ".join(dict.fromkeys(unit_of(line.quantity)[0] for line in check.lines[-2:]))]


def _assumption_rows(results: Results, members: Sequence[MemberResult]) -> Iterator[Row]:
    assumption, whole = say("label.assumption"), [say("workbook.whole_model"), None, None]
    yield from ([say("label.warning"), None, *whole, str(text)] for text in results.warnings)
    yield from ([assumption, None, *whole, str(text)] for text in results.assumptions)
    for code in summary.speaking_codes(results):
        yield from ([say("workbook.combination"), code.id, *whole, str(text)] for text in code.combinations)
    for checked in members:
        identity = _identity(checked.member)
        for result in checked.results:
            yield from ([assumption, result.code, *identity, str(text)] for text in result.assumptions)
        if not checked.results:
            yield from ([assumption, None, *identity, str(text)] for text in checked.member.assumptions)
