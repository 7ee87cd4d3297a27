"""The sections that list the scope, the loads, the assumptions and what was left unchecked."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ifccheck.model.member import Skipped
from ifccheck.model.results import CaseSummary, Quantity, Results, Status
from ifccheck.report import basis, summary
from ifccheck.report.palette import STATUS_COLOURS
from ifccheck.report.pdf.blocks import GUID_WIDTH, Entry, labels, none, sentences, table
from ifccheck.report.pdf.method import applying
from ifccheck.report.pdf.pages import WIDTH, Pages
from ifccheck.report.pdf.table import NOTE, SMALL, STRONG, Column, Row, labelled, paragraph, row
from ifccheck.report.units import NO_VALUE, unit_of
from ifccheck.report.wording import case_name, say, translated

_PROJECT_KEYS = ("number", "address", "client", "company", "engineer", "revision")
_MOST_VARIANTS = 6
"""Of sentences that differ only in their values."""


def project_name(results: Results, project: Mapping[str, str]) -> str:
    return project.get("name", "").strip() or results.model.project_name.strip() or results.model.file


def project_facts(project: Mapping[str, str]) -> list[tuple[str, str]]:
    return [(say(f"cover.{key}"), project[key]) for key in _PROJECT_KEYS if project.get(key, "").strip()]


def _model_facts(results: Results) -> list[tuple[str, str]]:
    model = results.model
    sources = dict.fromkeys(member.member.force_source for member in results.members if member.results)
    codes = map(summary.code_line, summary.speaking_codes(results))
    facts = [
        ("model", " · ".join(part for part in (model.file, model.schema, model.exporter) if part)),
        ("hash", model.sha256),
        ("scope", summary.scope(results)),
        *(("code", code) for code in codes),
        ("forces", ". ".join(say(f"force_source.{source}") for source in sources if source != "none")),
    ]
    return [(say(f"label.{key}"), text) for key, text in facts if text.strip()]


def exclusions(results: Results) -> list[tuple[str, str]]:
    return [
        (say("label.absent_actions"), ", ".join(summary.absent_actions(results)) or say("label.none")),
        (say("label.never_checked"), ", ".join(summary.never_checked())),
    ]


def scope(pages: Pages, results: Results, project: Mapping[str, str]) -> None:
    facts = [(say("label.project"), project_name(results, project)), *project_facts(project)]
    pages.flow(labelled(facts + _model_facts(results) + exclusions(results), WIDTH))
    for code in summary.speaking_codes(results):
        if code.not_checked:
            pages.subheading(f"{say('label.not_checked')}: {code.id}")
            pages.flow(labelled([(translated(number), translated(text)) for number, text in code.not_checked], WIDTH))


def loads(pages: Pages, results: Results) -> None:
    derived = results.derived_frame is not None
    pages.subheading(say("pdf.cases"))
    figures = [say(f"label.{sum_}", axis=axis) for sum_ in ("applied", "reaction") for axis in "XYZ"]
    titles = [*labels("case", "action"), *figures, say("label.difference")]
    remark = say("pdf.cases_note", unit=unit_of(Quantity.FORCE)[0])
    table(pages, titles, [_case_entry(case, derived) for case in results.load_cases], range(2, 9), remark)
    if found := basis.stability(results):
        pages.subheading(say("stability.title"))
        sentences(
            pages,
            [
                say("stability.under", sentence=text, combination=case_name(name, derived=derived))
                for text, name in found
            ],
        )
    for code in summary.speaking_codes(results):
        pages.subheading(say("pdf.rules", code=code.id))
        sentences(pages, code.combinations)


def _case_entry(case: CaseSummary, derived: bool) -> Entry:
    forces = (*(case.applied or ()), *(case.reactions or ()))
    sums = [f"{force / unit_of(Quantity.FORCE)[1]:z.2f}" for force in forces] or [NO_VALUE] * 6
    share, flagged = basis.imbalance(case), basis.is_unbalanced(case)
    difference = NO_VALUE if share is None else f"{100 * share:.2f} %"
    texts = [case_name(case.name, derived=derived), say(f"action.{case.action}"), *sums]
    texts.append(say("pdf.unbalanced", difference=difference) if flagged else difference)
    return texts, STATUS_COLOURS[Status.FAIL] if flagged else None


def assumptions(pages: Pages, results: Results) -> None:
    sentences(pages, applying("simplifications", results))
    pages.subheading(say("pdf.whole_model"))
    sentences(pages, summary.condensed(results.assumptions, summary.MOST_NAMED))
    pages.subheading(say("pdf.single_members"))
    entries: list[Entry] = [
        ([sentence, summary.member_names(members, len(results.members))], None)
        for group in summary.member_assumptions(results)
        for sentence, _, members in group.variants(_MOST_VARIANTS)
    ]
    table(pages, labels("assumption", "members"), entries)
    pages.subheading(say("pdf.warnings"))
    sentences(pages, summary.condensed(results.warnings, _MOST_VARIANTS))


def incomplete(pages: Pages, results: Results) -> None:
    groups = summary.incomplete_by_cause(results)
    for group in groups:
        for cause, reason, members in group.variants(_MOST_VARIANTS):
            named = [(member.guid, summary.member_name(member)) for member in members]
            _elements(pages, [paragraph(cause, WIDTH, STRONG), paragraph(str(reason.remedy), WIDTH)], named)
    if not groups:
        none(pages)


def skipped(pages: Pages, results: Results) -> None:
    by_template: dict[str, list[Skipped]] = defaultdict(list)
    for element in results.skipped:
        by_template[element.reason.template].append(element)
    for elements in by_template.values():
        reasons = " ".join(summary.condensed(element.reason for element in elements))
        head = paragraph(say("group.elements", sentence=reasons, count=len(elements)), WIDTH, STRONG)
        _elements(pages, [head], [(element.guid, element.name) for element in elements])
    if not by_template:
        none(pages)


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
