"""What the terminal and the reports say alike about a run."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Generic, TypeVar

from ifccheck.model.figures import joint_place
from ifccheck.model.loads import LimitState
from ifccheck.model.member import Member
from ifccheck.model.results import Check, CodeResult, CodeSummary, Kind, MemberResult, Results, Status
from ifccheck.model.text import Reason, Text
from ifccheck.report import basis
from ifccheck.report.units import NO_VALUE, show_utilisation
from ifccheck.report.wording import case_name, say, say_each, translated

WORST_FIRST = (Status.FAIL, Status.INCOMPLETE, Status.PASS, None)
MOST_NAMED = 12
"""A longer list is cut short, and the rest is counted."""
_MOST_ALIKE = 3
Note = TypeVar("Note", Reason, Text)


@dataclass(frozen=True)
class Group(Generic[Note]):
    """Members whose sentences share a template."""

    template: str
    notes: list[tuple[Note, list[Member]]]
    """Each distinct sentence with the members that it is about."""

    @property
    def members(self) -> list[Member]:
        return list(dict.fromkeys(member for _, members in self.notes for member in members))

    @property
    def first(self) -> Note:
        return self.notes[0][0]

    @property
    def headline(self) -> str:
        """The number of members, with the first cause or assumption."""
        sentences = {str(_sentence(note)) for note, _ in self.notes}
        key = "group.same" if len(sentences) == 1 else "group.alike"
        return say(key, sentence=_sentence(self.first), count=len(self.members))

    def variants(self, most: int) -> list[tuple[str, Note, list[Member]]]:
        """(headline, note, members) of the commonest sentences. The last stands for all that are left."""
        notes = sorted(self.notes, key=lambda pair: -len(pair[1]))
        parts = [[note] for note in notes[: most - 1]] + [notes[most - 1 :]]
        groups = [Group(self.template, part) for part in parts if part]
        return [(group.headline, group.first, group.members) for group in groups]


def verdict(results: Results) -> str:
    """The sentences that follow `answer`."""
    failing, incomplete, passing, uncovered = (results.count(status) for status in WORST_FIRST)
    total = len(results.members)
    sentences = [say("verdict.fail", count=failing, total=total)] if failing else []
    if incomplete:
        sentences.append(say("verdict.incomplete", count=incomplete, total=total))
        if not failing and any(result.checks for member in results.members for result in member.results):
            sentences.append(say("verdict.none_fails"))
    if not sentences:
        sentences.append(say("verdict.pass", count=passing) if passing else say("verdict.nothing"))
    if uncovered:
        sentences.append(basis.uncovered(results))
    return " ".join(sentences)


def answer(results: Results) -> str:
    """Does it comply?"""
    plain = say(f"answer.{results.status}")
    return say("answer.screening", answer=plain) if basis.has_screening(results) else plain


def status_label(status: Status | None) -> str:
    return say(f"status.{status or 'none'}")


def member_status(member: Member, status: Status | None) -> str:
    label = status_label(status)
    return say("status.screening", status=label) if basis.is_screening(member) else label


def counts(results: Results) -> list[tuple[str, int]]:
    """(label, count) in the order of WORST_FIRST, and then of the skipped elements."""
    by_status = [(status_label(status), results.count(status)) for status in WORST_FIRST]
    return [*by_status, (say("status.skipped"), len(results.skipped))]


def scope(results: Results) -> str:
    states = set(results.limit_states)
    return say("scope.both" if states == set(LimitState) else f"scope.{next(iter(states), 'none')}")


def speaking_codes(results: Results) -> list[CodeSummary]:
    """Those with a member to judge, or all where none has."""
    speaking = {result.code for member in results.members for result in member.results}
    return [code for code in results.codes if code.id in speaking or not speaking]


def code_line(code: CodeSummary) -> str:
    """Its title, the options in force and its notices."""
    options = "; ".join([f"{translated(code.title)} ({code.id})", *(f"{key} = {value}" for key, value in code.options)])
    return " ".join([f"{options}.", *map(str, code.notices)])


def created(results: Results) -> str:
    return results.created.strftime("%Y-%m-%d %H:%M %Z").strip()


def absent_actions(results: Results) -> list[str]:
    return [say(f"action.{action}") for action in results.absent_actions]


def never_checked() -> tuple[str, ...]:
    return say_each("never_checked")


def clauses_not_checked(results: Results) -> list[tuple[str, str]]:
    """(code id, its clauses with their subjects in one line)"""
    return [
        (code.id, "; ".join(f"{translated(clause)} {translated(subject)}" for clause, subject in code.not_checked))
        for code in speaking_codes(results)
        if code.not_checked
    ]


def utilisation(result: CodeResult) -> float | None:
    """Infinite where a check has no finite figure, and None where no check gives one."""
    unbounded = any(check.utilisation is None and check.kind is not Kind.LIMIT for check in result.checks)
    return math.inf if unbounded else result.utilisation


def highest_utilisation(member: MemberResult) -> float | None:
    """Over its codes."""
    return max((figure for figure in map(utilisation, member.results) if figure is not None), default=None)


def check_utilisation(check: Check) -> str:
    return show_utilisation(math.inf if check.utilisation is None else check.utilisation)


def check_title(check: Check) -> str:
    title = translated(check.title)
    if place := joint_place(check.figures):
        return say(f"joint.{place}", title=title)
    return say("label.notional", title=title) if check.notional else title


def combination(check: Check) -> str:
    return case_name(check.combination) or say("joint.any_load")


def joint_checks(result: CodeResult) -> list[Check]:
    return [check for check in result.checks if joint_place(check.figures)]


def clause_label(check: Check | None) -> str:
    """A limit is marked, because it can fail a member whose utilisation is below 1."""
    if check is None:
        return NO_VALUE
    return say("label.limit", clause=check.label) if check.kind is Kind.LIMIT else check.label


def guids(member: Member) -> list[str]:
    return list(dict.fromkeys([member.guid, *member.part_guids, *member.analytical_guids]))


def member_name(member: Member) -> str:
    """A member with no name is told by its kind, and by its tag or its place."""
    if name := member.name.strip():
        return name
    kind = say("unnamed.bar") if "Structural" in member.ifc_class else member.ifc_class.removeprefix("Ifc")
    if member.tag.strip() or member.axis is None:
        return f"{kind} {member.tag.strip() or member.guid}"
    middle = (member.axis.start + member.axis.end) / 2
    return say("unnamed.at", kind=kind, place=", ".join(f"{value:z.1f}" for value in middle))


def section_name(member: Member) -> str:
    return member.section.name if member.section else NO_VALUE


def grade_name(member: Member) -> str:
    return member.material.grade.name if member.material.grade else member.material.name or NO_VALUE


def member_names(members: Sequence[Member], total: int) -> str:
    """`total` is the number of members in the run."""
    if len(members) == total > 1:
        return say("group.all", count=total)
    names = Counter(map(member_name, members))
    shown = dict(islice(names.items(), MOST_NAMED))
    text = ", ".join(name if count == 1 else f"{name} ({count}×)" for name, count in shown.items())
    rest = len(members) - sum(shown.values())
    return f"{text} {say('group.more', count=rest)}" if rest else text


def condensed(texts: Iterable[Text], most: int = _MOST_ALIKE) -> list[str]:
    """Of many sentences that share a template, the first few, the last of which counts the rest."""
    by_template: dict[str, list[str]] = {}
    for template, sentence in dict.fromkeys((text.template, str(text)) for text in texts):
        by_template.setdefault(template, []).append(sentence)
    sentences = []
    for alike in by_template.values():
        sentences += alike[:most]
        if len(alike) > most:
            sentences[-1] += " " + say("group.more_alike", count=len(alike) - most)
    return sentences


def ranked(results: Results) -> list[MemberResult]:
    """Every member: by status, then by falling utilisation, then in the order of the model."""

    def rank(member: MemberResult) -> tuple[int, float]:
        return WORST_FIRST.index(member.status), -(highest_utilisation(member) or 0.0)

    return sorted(results.members, key=rank)


def worst_members(results: Results, count: int) -> list[tuple[Member, CodeResult]]:
    return [(member.member, worst) for member in ranked(results)[:count] if (worst := member.worst)]


def failing_members(results: Results) -> list[MemberResult]:
    return [member for member in ranked(results) if member.status is Status.FAIL]


def incomplete_by_cause(results: Results) -> list[Group[Reason]]:
    """The largest group first. A member with several causes is in several groups."""
    unexplained = Reason(Text(say("group.no_cause")), Text(say("group.no_remedy")))
    return _grouped(
        (reason, member.member)
        for member in results.members
        if member.status is Status.INCOMPLETE
        for reason in [reason for result in member.results for reason in result.reasons] or [unexplained]
    )


def member_assumptions(results: Results) -> list[Group[Text]]:
    return _grouped(
        (text, member.member)
        for member in results.members
        for texts in [result.assumptions for result in member.results] or [tuple(member.member.assumptions)]
        for text in texts
    )


def _sentence(note: Reason | Text) -> Text:
    return note.cause if isinstance(note, Reason) else note


def _grouped(pairs: Iterable[tuple[Note, Member]]) -> list[Group[Note]]:
    """Notes are told apart by how they read, since values that differ may be rounded alike."""
    by_template: dict[str, dict[str, tuple[Note, list[Member]]]] = {}
    for note, member in pairs:
        _, members = by_template.setdefault(_sentence(note).template, {}).setdefault(str(note), (note, []))
        if not members or members[-1] is not member:
            members.append(member)
    groups = [Group(template, list(notes.values())) for template, notes in by_template.items()]
    return sorted(groups, key=lambda group: -len(group.members))
