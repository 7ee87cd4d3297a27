"""One topic for each member and code that fails it, and one for each cause that leaves members incomplete."""

import re
import uuid
from collections.abc import Iterator

from ifccheck.model.member import Member
from ifccheck.model.results import CodeResult, Kind, MemberResult, Quantity, Results, Status
from ifccheck.model.text import Reason
from ifccheck.report import basis, comparison, summary
from ifccheck.report.bcf.identity import AUTHOR, element_guids, stable_guid, topic_guid, view_guid
from ifccheck.report.bcf.packing import clean
from ifccheck.report.bcf.records import IFC_GUID, Lens, ModelFile, Topic, View, Visualisation
from ifccheck.report.bcf.snapshot import HEIGHT, WIDTH, Scene
from ifccheck.report.bcf.visualisation import component
from ifccheck.report.camera import FIELD_OF_VIEW, Camera, aimed_at, segments
from ifccheck.report.facts import member_facts, result_notes
from ifccheck.report.palette import STATUS_COLOURS
from ifccheck.report.units import show
from ifccheck.report.wording import say

OPEN, CLOSED = "Open", "Closed"
TOPIC_TYPES = {Status.FAIL: "Error", Status.INCOMPLETE: "Warning"}
PRIORITIES = CRITICAL, HIGH, NORMAL = "Critical", "High", "Normal"
LISTED_GUID = re.compile(r"^- .*\(([^()]*)\)\s*$", re.MULTILINE)
"""Finds the members in the description of an incomplete topic."""
_CRITICAL_UTILISATION = 1.5
_NOT_STRENGTH = (Kind.DEFLECTION, Kind.CRACKING, Kind.LIMIT)
_SURROUNDINGS = 1.0
"""In metres, so that the members that meet it are in view."""


class Findings:
    """The topics of one run."""

    def __init__(self, results: Results) -> None:
        self._results = results
        self._scene = Scene([checked.member for checked in results.members])
        self._code_lines = {code.id: summary.code_line(code) for code in results.codes}
        self._results_of = {checked.member: checked.results for checked in results.members}
        self.overview = _lens(aimed_at(self._scene.ends))

    def topics(self) -> Iterator[Topic]:
        elements = element_guids(self._results)
        for checked in summary.failing_members(self._results):
            for result in checked.results:
                if result.status is Status.FAIL:
                    yield self._failing(topic_guid(elements[checked.member], result.code), checked, result)
        yield from map(self._incomplete, summary.incomplete_by_cause(self._results))

    def _failing(self, guid: uuid.UUID, checked: MemberResult, result: CodeResult) -> Topic:
        member = checked.member
        lines = _failed_checks(result)
        lines += [f"{label}: {text}" for label, text in dict.fromkeys([*member_facts(member), *result_notes(result)])]
        lines += [f"{comparison.cell(each)}: {self._code_lines[each.code]}" for each in checked.results]
        topic = self._topic(guid, Status.FAIL, _title(member, result), lines, [member])
        topic.priority, topic.labels = _priority(result), [result.code, *_storeys([member])]
        return topic

    def _incomplete(self, group: summary.Group[Reason]) -> Topic:
        members = group.members
        results = (result for member in members for result in self._results_of[member])
        codes = list(dict.fromkeys(result.code for result in results if result.status is Status.INCOMPLETE))
        storeys = _storeys(members)
        lines = [say("basis.screening"), ""] if any(map(basis.is_screening, members)) else []
        for reason, alike in group.notes:
            lines += [str(reason), *(f"- {summary.member_name(member)} ({member.guid})" for member in alike), ""]
        lines += [f"{say('label.storey')}: {storey}" for storey in storeys]
        lines += [line for code in codes for line in (f"{say('bcf.code')}: {code}", self._code_lines[code])]
        title = say("bcf.incomplete", cause=group.headline)
        topic = self._topic(stable_guid(group.template), Status.INCOMPLETE, title, lines, members)
        topic.priority, topic.labels = NORMAL, codes + storeys
        return topic

    def _topic(self, guid: uuid.UUID, status: Status, title: str, lines: list[str], members: list[Member]) -> Topic:
        model = self._results.model
        ids = {"IfcProject": model.project_guid} if IFC_GUID.fullmatch(model.project_guid) else {}
        return Topic(
            guid=guid,
            kind=TOPIC_TYPES[status],
            status=OPEN,
            title=clean(marked(title, members)),
            description=clean("\n".join([*lines, summary.scope(self._results)])),
            created=self._results.created.replace(microsecond=0),
            author=AUTHOR,
            models=[ModelFile(model.file, ids)],
            views=[self._view(guid, members, status)],
        )

    def _view(self, topic: uuid.UUID, members: list[Member], status: Status) -> View:
        selected, colour = segments(members), STATUS_COLOURS[status]
        camera = aimed_at(selected if len(selected) else self._scene.ends, _SURROUNDINGS)
        parts = [component(guid) for member in members for guid in _elements(member, status)]
        seen = Visualisation(_lens(camera), parts, colours={colour.removeprefix("#").upper(): parts})
        return View(view_guid(topic), seen, self._scene.snapshot(camera, selected, colour))


def marked(text: str, members: list[Member]) -> str:
    return say("bcf.screening", title=text) if any(map(basis.is_screening, members)) else text


def _elements(member: Member, status: Status) -> list[str]:
    """A member's own topic has its bolts and plates. A later run takes all that a shared topic selects for members."""
    joints = member.design.joints or () if status is Status.FAIL else ()
    return list(dict.fromkeys([member.guid, *member.part_guids, *(guid for joint in joints for guid in joint.guids)]))


def _lens(camera: Camera) -> Lens:
    position, direction, up = (tuple(vector.tolist()) for vector in (camera.position, camera.direction, camera.up))
    return Lens(position, direction, up, True, FIELD_OF_VIEW, WIDTH / HEIGHT)


def _storeys(members: list[Member]) -> list[str]:
    return list(dict.fromkeys(name for member in members if (name := clean(member.storey or ""))))


def _priority(result: CodeResult) -> str:
    failed = [check for check in result.checks if check.status is Status.FAIL]
    strength = [check.utilisation for check in failed if check.kind not in _NOT_STRENGTH]
    if any(figure is None or figure > _CRITICAL_UTILISATION for figure in strength):
        return CRITICAL
    return NORMAL if failed and not strength else HIGH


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
            combination=summary.combination(check),
        )
        for check in result.checks
        if check.status is Status.FAIL
    ]
