"""The sections that list the scope, the loads, the assumptions and the members in full."""

from collections import defaultdict
from collections.abc import Sequence

from ifccheck.model.member import Member, Skipped
from ifccheck.model.results import CaseSummary, CodeResult, Results, Status
from ifccheck.report import basis, summary
from ifccheck.report.facts import required_cells
from ifccheck.report.palette import STATUS_COLOURS
from ifccheck.report.pdf import fonts
from ifccheck.report.pdf.pages import WIDTH, Pages
from ifccheck.report.pdf.table import (
    HEAD,
    INSET,
    LABEL,
    NOTE,
    SMALL,
    STRONG,
    Column,
    Row,
    bullets,
    header,
    labelled,
    paragraph,
    row,
    ruled_row,
)
from ifccheck.report.units import NO_VALUE, show_utilisation
from ifccheck.report.wording import say

GUID_WIDTH = 120.0
_WIDEST = {"status": 86.0, "utilisation": 44.0, "section": 72.0, "material": 48.0, "clause": 70.0, "guid": GUID_WIDTH}
_MOST_VARIANTS = 6
"""Of sentences that differ only in their values."""


def model_facts(results: Results) -> list[tuple[str, str]]:
    model = results.model
    sources = dict.fromkeys(member.member.force_source for member in results.members if member.results)
    codes = map(summary.code_line, summary.speaking_codes(results))
    facts = [
        ("model", " · ".join(part for part in (model.file, model.schema, model.exporter) if part)),
        ("hash", model.sha256),
        ("scope", summary.scope(results)),
        *(("code", code) for code in codes),
        ("forces", ". ".join(say(f"force_source.{source}") for source in sources if source != "none")),
        ("project", model.project_name),
    ]
    return [(say(f"label.{key}"), text) for key, text in facts if text.strip()]


def exclusions(results: Results) -> list[tuple[str, str]]:
    return [
        (say("label.absent_actions"), ", ".join(summary.absent_actions(results)) or say("label.none")),
        (say("label.never_checked"), ", ".join(summary.never_checked())),
    ]


def scope(pages: Pages, results: Results) -> None:
    pages.flow(labelled(model_facts(results) + exclusions(results), WIDTH))
    for code in results.codes:
        if code.not_checked:
            pages.subheading(f"{say('label.not_checked')}: {code.id}")
            pages.flow(labelled(code.not_checked, WIDTH))


def loads(pages: Pages, results: Results) -> None:
    pages.subheading(say("pdf.cases"))
    figures = [say(f"label.{sum_}", axis=axis) for sum_ in ("applied", "reaction") for axis in "XYZ"]
    columns = [Column(WIDTH - 406, say("label.case"), SMALL), Column(56, say("label.action"), SMALL)]
    columns += [Column(50, title, SMALL, right=True) for title in (*figures, say("label.difference"))]
    table(pages, columns, [_case_row(columns, case) for case in results.load_cases], say("pdf.cases_note"))
    if found := basis.stability(results):
        pages.subheading(say("stability.title"))
        _sentences(pages, [say("stability.under", sentence=text, combination=name) for text, name in found])
    for code in results.codes:
        pages.subheading(say("pdf.rules", code=code.id))
        _sentences(pages, code.combinations)


def _case_row(columns: Sequence[Column], case: CaseSummary) -> Row:
    sums = [f"{force / 1e3:z.2f}" for force in (*(case.applied or ()), *(case.reactions or ()))] or [NO_VALUE] * 6
    share, flagged = basis.imbalance(case), basis.is_unbalanced(case)
    difference = NO_VALUE if share is None else f"{100 * share:.2f} %"
    texts = [case.name, say(f"action.{case.action}"), *sums]
    texts.append(say("pdf.unbalanced", difference=difference) if flagged else difference)
    return ruled_row(columns, texts, STATUS_COLOURS[Status.FAIL] if flagged else None)


def assumptions(pages: Pages, results: Results) -> None:
    pages.subheading(say("pdf.whole_model"))
    _sentences(pages, summary.condensed(results.assumptions, summary.MOST_NAMED))
    pages.subheading(say("pdf.single_members"))
    columns = [Column(0.38 * WIDTH, say("label.assumption")), Column(0.62 * WIDTH, say("label.members"), SMALL)]
    rows = [
        ruled_row(columns, [sentence, summary.member_names(members, len(results.members))])
        for group in summary.member_assumptions(results)
        for sentence, _, members in group.variants(_MOST_VARIANTS)
    ]
    table(pages, columns, rows)
    pages.subheading(say("pdf.warnings"))
    _sentences(pages, summary.condensed(results.warnings, _MOST_VARIANTS))


def incomplete(pages: Pages, results: Results) -> None:
    groups = summary.incomplete_by_cause(results)
    for group in groups:
        for cause, reason, members in group.variants(_MOST_VARIANTS):
            named = [(member.guid, summary.member_name(member)) for member in members]
            _elements(pages, [paragraph(cause, WIDTH, STRONG), paragraph(str(reason.remedy), WIDTH)], named)
    if not groups:
        _none(pages)


def skipped(pages: Pages, results: Results) -> None:
    by_template: dict[str, list[Skipped]] = defaultdict(list)
    for element in results.skipped:
        by_template[element.reason.template].append(element)
    for elements in by_template.values():
        reasons = " ".join(summary.condensed(element.reason for element in elements))
        head = paragraph(say("group.elements", sentence=reasons, count=len(elements)), WIDTH, STRONG)
        _elements(pages, [head], [(element.guid, element.name) for element in elements])
    if not by_template:
        _none(pages)


def members(pages: Pages, results: Results) -> None:
    listed = [(member.member, result) for member in summary.ranked(results) for result in member.results or (None,)]
    table(pages, *member_table(listed), say("pdf.members_note"))


def required_steel(pages: Pages, results: Results) -> None:
    titles = [say(f"required.{key}") for key in ("top", "bottom", "total", "shear")]
    columns = [Column(GUID_WIDTH + 10, say("label.member"), SMALL), Column(36, say("label.code"), SMALL)]
    columns += [Column(52, title, SMALL, right=True) for title in titles]
    columns.append(Column(WIDTH - sum(column.width for column in columns), say("required.arrangement"), SMALL))
    rows = [
        ruled_row(
            columns,
            [f"{summary.member_name(each.member)} {each.member.guid}", result.code, *required_cells(result.required)],
            STATUS_COLOURS[result.status],
        )
        for each in results.members
        for result in each.results
        if result.required
    ]
    table(pages, columns, rows, say("required.note"))


def member_table(listed: Sequence[tuple[Member, CodeResult | None]]) -> tuple[list[Column], list[Row]]:
    """Each column is no wider than its cells need, which leaves the most room for the names."""
    cells = [_member_cells(*pair) for pair in listed]
    widths = {key: _needed(key, {texts[key] for texts in cells}, most) for key, most in _WIDEST.items()}
    widths["member"] = WIDTH - sum(widths.values())
    order = ("status", "utilisation", "member", "section", "material", "clause", "guid")
    columns = [Column(widths[key], say(f"label.{key}"), SMALL, right=key == "utilisation") for key in order]
    rows = [
        ruled_row(columns, map(texts.__getitem__, order), STATUS_COLOURS[result.status if result else None])
        for texts, (_, result) in zip(cells, listed, strict=True)
    ]
    return columns, rows


def _needed(key: str, texts: set[str], most: float) -> float:
    widths = [fonts.width(say(f"label.{key}"), HEAD), *(fonts.width(text, SMALL) for text in texts)]
    return min(max(widths) + 2 * INSET + 0.5, most)


def _member_cells(member: Member, result: CodeResult | None) -> dict[str, str]:
    status, material = result.status if result else None, member.material
    return {
        "status": summary.member_status(member, status),
        "utilisation": show_utilisation(summary.utilisation(result) if result else None),
        "member": summary.member_name(member),
        "section": member.section.name if member.section else NO_VALUE,
        "material": material.grade.name if material.grade else material.name or NO_VALUE,
        "clause": f"{result.code} {summary.clause_label(result.governing)}" if result else NO_VALUE,
        "guid": member.guid,
    }


def _elements(pages: Pages, heads: list[Row], elements: Sequence[tuple[str, str]]) -> None:
    """GUIDs and names, two abreast."""
    columns = [Column(GUID_WIDTH, style=NOTE), Column(WIDTH / 2 - GUID_WIDTH, style=SMALL)] * 2
    shown = elements[: summary.MOST_NAMED]
    texts = [text for element in shown for text in element] + ["", ""]
    rows = [row(columns, texts[start : start + 4]) for start in range(0, 2 * len(shown), 4)]
    if rest := len(elements) - len(shown):
        rows.append(paragraph(say("group.more", count=rest), WIDTH, NOTE))
    pages.gap(5, then=55)
    pages.flow(heads + rows)


def table(pages: Pages, columns: Sequence[Column], rows: Sequence[Row], note: str = "") -> None:
    if not rows:
        _none(pages)
        return
    if note:
        pages.flow([paragraph(note, WIDTH, NOTE)])
        pages.gap(2)
    pages.flow(rows, header(columns))


def _sentences(pages: Pages, texts: Sequence[object]) -> None:
    if texts:
        pages.flow(bullets(map(str, texts), WIDTH))
    else:
        _none(pages)


def _none(pages: Pages) -> None:
    pages.flow([paragraph(say("label.none"), WIDTH, LABEL)])
