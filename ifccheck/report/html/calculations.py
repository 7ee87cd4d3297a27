"""The calculation sheets of some members. Checks that have the same lines share one layout."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from ifccheck.model.member import Member
from ifccheck.model.results import Check, CodeResult, Line, MemberResult, Quantity, Status
from ifccheck.model.text import Text
from ifccheck.report import summary
from ifccheck.report.facts import findings, member_facts
from ifccheck.report.formulas import ratio, with_numbers
from ifccheck.report.units import show, show_utilisation
from ifccheck.report.wording import say, translated


def calculations(members: Sequence[MemberResult], all_in_full: bool) -> dict[str, Any]:
    """The formulas of failing and governing checks have their numbers put in, and with `all_in_full` all do."""
    block = _Block(all_in_full)
    sheets = [block.sheet(checked) for checked in members]
    return {"sheets": sheets, "texts": list(block.texts), "layouts": [_layout(lines) for lines in block.layouts]}


class _Block:
    """Sentences and layouts are numbered as they are first met."""

    def __init__(self, all_in_full: bool) -> None:
        self._all_in_full = all_in_full
        self.texts: dict[str, int] = {}
        self.layouts: dict[tuple[Line, ...], int] = {}
        self._show = cache(show)

    def sheet(self, checked: MemberResult) -> dict[str, Any]:
        member, notes = checked.member, []
        if not checked.results:
            notes = [(summary.member_status(member, None), say("html.uncovered"))]
            notes += [(say("label.reason"), str(gap)) for gap in member.gaps]
            notes += _assumptions(member.assumptions)
        worst = checked.worst
        worst_first = sorted(checked.results, key=lambda result: result is not worst)
        return {
            "facts": self._pairs(member_facts(member) + notes),
            "results": [self._result(member, result) for result in worst_first],
        }

    def _result(self, member: Member, result: CodeResult) -> dict[str, Any]:
        governing = result.governing
        checks = sorted(result.checks, key=lambda check: (check is not governing, check.status is not Status.FAIL))
        figure = show_utilisation(summary.utilisation(result))
        return {
            "code": result.code,
            "status": result.status,
            "outcome": f"{summary.member_status(member, result.status)} · {figure}",
            "notes": self._pairs(findings(result)),
            "assumptions": self._pairs(_assumptions(result.assumptions)),
            "checks": [self._check(check, check is governing) for check in checks],
        }

    def _check(self, check: Check, governs: bool) -> list[Any]:
        """In the order that sheet.js reads."""
        in_full = self._all_in_full or governs or check.status is Status.FAIL
        figure = summary.check_utilisation(check)
        return [
            self._number(f"{summary.clause_label(check)} · {summary.check_title(check)}"),
            check.status,
            f"{summary.status_label(check.status)} · {figure}",
            self._show(check.x, Quantity.LENGTH),
            self._number(summary.combination(check)),
            self.layouts.setdefault(check.lines, len(self.layouts)),
            [self._show(value, line.quantity) for line, value in zip(check.lines, check.values, strict=True)],
            with_numbers(check) if in_full else [],
            [*(ratio(check) if in_full else ("", "")), figure],
        ]

    def _pairs(self, pairs: Sequence[tuple[str, str]]) -> list[tuple[int, int]]:
        return [(self._number(label), self._number(text)) for label, text in pairs]

    def _number(self, text: str) -> int:
        return self.texts.setdefault(text, len(self.texts))


def _layout(lines: tuple[Line, ...]) -> list[tuple[str, str]]:
    return [(line.symbol, translated(line.formula)) for line in lines]


def _assumptions(texts: Sequence[Text]) -> list[tuple[str, str]]:
    return [(say("label.assumption"), str(text)) for text in texts]
