"""One topic for each failing member, and one for each cause that leaves members incomplete."""

import uuid
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from ifccheck.model.member import Member
from ifccheck.model.results import CodeResult, MemberResult, Quantity, Results, Status
from ifccheck.model.text import Reason
from ifccheck.report import basis, comparison, summary
from ifccheck.report.facts import member_facts, result_notes
from ifccheck.report.units import show
from ifccheck.report.wording import say

_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_URL, "urn:ifccheck:bcf")


@dataclass(frozen=True)
class Topic:
    guid: uuid.UUID
    """The same in every run, so that a viewer updates a topic and does not add it again."""
    status: Status
    title: str
    description: str
    members: list[Member]


def topics(results: Results) -> Iterator[Topic]:
    keys, codes = _keys(results), {code.id: summary.code_line(code) for code in results.codes}
    for checked in summary.failing_members(results):
        yield _failing(checked, stable_guid(keys[checked.member]), codes)
    yield from map(_incomplete, summary.incomplete_by_cause(results))


def _keys(results: Results) -> dict[Member, str]:
    """Members that share a GUID are told apart by their order in the model, which no verdict changes."""
    seen: Counter[str] = Counter()
    keys = {}
    for checked in results.members:
        guid = checked.member.guid
        keys[checked.member] = f"{guid}/{seen[guid]}" if seen[guid] else guid
        seen[guid] += 1
    return keys


def stable_guid(key: str) -> uuid.UUID:
    return uuid.uuid5(_NAMESPACE, key.encode(errors="backslashreplace").decode())


def _failing(checked: MemberResult, guid: uuid.UUID, codes: dict[str, str]) -> Topic:
    member = checked.member
    failed = [result for result in checked.results if result.status is Status.FAIL]
    notes = dict.fromkeys(note for result in checked.results for note in result_notes(result))
    lines = [line for result in failed for line in _failed_checks(result)]
    lines += [f"{label}: {text}" for label, text in [*member_facts(member), *notes]]
    lines += [f"{comparison.cell(result)}: {codes[result.code]}" for result in checked.results]
    worst = max(failed, key=lambda result: summary.utilisation(result) or 0.0)
    return Topic(guid, Status.FAIL, _marked(_title(member, worst), [member]), "\n".join(lines), [member])


def _marked(title: str, members: list[Member]) -> str:
    return say("bcf.screening", title=title) if any(map(basis.is_screening, members)) else title


def _title(member: Member, result: CodeResult) -> str:
    name, check = summary.member_name(member), result.governing
    if check is None:
        return say("bcf.failing_unchecked", name=name, code=result.code)
    clause, figure = summary.clause_label(check), summary.check_utilisation(check)
    return say("bcf.failing", name=name, code=result.code, clause=clause, utilisation=figure)


def _failed_checks(result: CodeResult) -> list[str]:
    return [
        say(
            "bcf.check",
            code=result.code,
            clause=check.label,
            title=summary.check_title(check),
            utilisation=summary.check_utilisation(check),
            x=show(check.x, Quantity.LENGTH),
            combination=check.combination,
        )
        for check in result.checks
        if check.status is Status.FAIL
    ]


def _incomplete(group: summary.Group[Reason]) -> Topic:
    paragraphs = [
        "\n".join([str(reason), *(f"- {summary.member_name(member)} ({member.guid})" for member in members)])
        for reason, members in group.notes
    ]
    if any(map(basis.is_screening, group.members)):
        paragraphs.insert(0, say("basis.screening"))
    title = _marked(say("bcf.incomplete", cause=group.headline), group.members)
    return Topic(stable_guid(group.template), Status.INCOMPLETE, title, "\n\n".join(paragraphs), group.members)
