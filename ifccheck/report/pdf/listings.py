"""The sections that list the scope, the loads, the assumptions and the members in full."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ifccheck.model.member import Member, Skipped
from ifccheck.model.results import CodeResult, Results
from ifccheck.report import summary
from ifccheck.report.palette import STATUS_COLOURS
from ifccheck.report.pdf.pages import WIDTH, Pages
from ifccheck.report.pdf.table import (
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

_GUID_WIDTH = 120.0


def model_facts(results: Results) -> list[tuple[str, str]]:
    model = results.model
    sources = dict.fromkeys(member.member.force_source for member in results.members if member.results)
    codes = [
        "; ".join([f"{code.title} ({code.id})", *(f"{key} = {value}" for key, value in code.options)])
        for code in results.codes
    ]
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
    columns = [Column(WIDTH - 386, say("label.case"), SMALL), Column(74, say("label.action"), SMALL)]
    columns += [Column(52, title, SMALL, right=True) for title in figures]
    rows = []
    for case in results.load_cases:
        sums = [f"{force / 1e3:z.2f}" for force in (*(case.applied or ()), *(case.reactions or ()))] or [NO_VALUE] * 6
        rows.append(ruled_row(columns, [case.name, say(f"action.{case.action}"), *sums]))
    _table(pages, columns, rows, say("pdf.cases_note"))
    for code in results.codes:
        pages.subheading(say("pdf.rules", code=code.id))
        _sentences(pages, code.combinations)


def assumptions(pages: Pages, results: Results) -> None:
    pages.subheading(say("pdf.whole_model"))
    _sentences(pages, results.assumptions)
    pages.subheading(say("pdf.single_members"))
    columns = [Column(WIDTH / 2, say("label.assumption")), Column(WIDTH / 2, say("label.members"), SMALL)]
    rows = [
        ruled_row(columns, [say("group.same", sentence=text, count=len(members)), _names(members)])
        for group in summary.member_assumptions(results)
        for text, members in group.notes
    ]
    _table(pages, columns, rows)
    pages.subheading(say("pdf.warnings"))
    _sentences(pages, results.warnings)


def incomplete(pages: Pages, results: Results) -> None:
    groups = summary.incomplete_by_cause(results)
    for group in groups:
        for reason, members in group.notes:
            cause = say("group.same", sentence=reason.cause, count=len(members))
            _elements(pages, [paragraph(cause, WIDTH, STRONG), paragraph(str(reason.remedy), WIDTH)], members)
    if not groups:
        _none(pages)


def skipped(pages: Pages, results: Results) -> None:
    by_reason = defaultdict(list)
    for element in results.skipped:
        by_reason[str(element.reason)].append(element)
    for reason, elements in by_reason.items():
        _elements(pages, [paragraph(f"{reason} ({len(elements)})", WIDTH, STRONG)], elements)
    if not by_reason:
        _none(pages)


def members(pages: Pages, results: Results) -> None:
    columns = member_columns()
    rows = [
        member_row(columns, member.member, result)
        for member in summary.ranked(results)
        for result in member.results or (None,)
    ]
    _table(pages, columns, rows, say("pdf.members_note"))


def member_columns() -> list[Column]:
    fixed = {"status": 51.0, "utilisation": 44.0, "clause": 70.0, "section": 72.0, "material": 48.0}
    widths = {**fixed, "member": WIDTH - sum(fixed.values()) - _GUID_WIDTH, "guid": _GUID_WIDTH}
    order = ("status", "utilisation", "member", "section", "material", "clause", "guid")
    return [Column(widths[key], say(f"label.{key}"), SMALL, right=key == "utilisation") for key in order]


def member_row(columns: Sequence[Column], member: Member, result: CodeResult | None) -> Row:
    status, material = result.status if result else None, member.material
    texts = [
        summary.status_label(status),
        show_utilisation(summary.utilisation(result) if result else None),
        summary.member_name(member),
        member.section.name if member.section else NO_VALUE,
        material.grade.name if material.grade else material.name or NO_VALUE,
        f"{result.code} {summary.clause_label(result.governing)}" if result else NO_VALUE,
        member.guid,
    ]
    return ruled_row(columns, texts, STATUS_COLOURS[status])


def _elements(pages: Pages, heads: list[Row], elements: Sequence[Member | Skipped]) -> None:
    """GUIDs and names, two abreast."""
    columns = [Column(_GUID_WIDTH, style=NOTE), Column(WIDTH / 2 - _GUID_WIDTH, style=SMALL)] * 2
    texts = [text for element in elements for text in (element.guid, element.name)] + ["", ""]
    pages.gap(5, then=55)
    pages.flow(heads + [row(columns, texts[start : start + 4]) for start in range(0, 2 * len(elements), 4)])


def _names(members: Iterable[Member]) -> str:
    return ", ".join(dict.fromkeys(map(summary.member_name, members)))


def _table(pages: Pages, columns: Sequence[Column], rows: Sequence[Row], note: str = "") -> None:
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
