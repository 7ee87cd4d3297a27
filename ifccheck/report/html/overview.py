"""What the table and the legend show of every member, by each code and by the worst of them."""

import sys
from collections.abc import Sequence
from typing import Any

from ifccheck.model.member import Member
from ifccheck.model.results import CodeResult, MemberResult, Results, Status
from ifccheck.report import summary
from ifccheck.report.comparison import result_by
from ifccheck.report.palette import PASS_BANDS, STATUS_COLOURS, member_colour
from ifccheck.report.units import NO_VALUE, show_utilisation
from ifccheck.report.wording import say


def overview(results: Results, members: Sequence[MemberResult]) -> dict[str, Any]:
    codes = [code.id for code in summary.speaking_codes(results)]
    views = [_view(codes[0] if len(codes) == 1 else "", members, [checked.worst for checked in members])]
    if len(codes) > 1:
        views += [_view(code, members, [result_by(checked, code) for checked in members]) for code in codes]
    return {
        "members": [_identity(checked.member) for checked in members],
        "views": views,
        "statuses": [summary.status_label(status) for status in summary.WORST_FIRST],
        "legend": _legend(),
    }


def _identity(member: Member) -> dict[str, str]:
    return {
        "name": summary.member_name(member),
        "storey": member.storey or NO_VALUE,
        "section": member.section.name if member.section else NO_VALUE,
        "keywords": " ".join([*summary.guids(member), member.tag, member.ifc_class]),
    }


def _view(code: str, members: Sequence[MemberResult], results: Sequence[CodeResult | None]) -> dict[str, Any]:
    outcomes = [_outcome(checked.member, result) for checked, result in zip(members, results, strict=True)]
    return {"code": code, "outcomes": outcomes}


def _outcome(member: Member, result: CodeResult | None) -> dict[str, Any]:
    status = result.status if result else None
    figure = summary.utilisation(result) if result else None
    return {
        "rank": summary.WORST_FIRST.index(status),
        "status": summary.member_status(member, status),
        "colour": member_colour(MemberResult(member, (result,) if result else ())),
        # JSON has no infinity, and this is only for sorting.
        "figure": -1 if figure is None else min(sys.float_info.max, round(figure, 5)),
        "utilisation": show_utilisation(figure),
        "clause": f"{result.code} {summary.clause_label(result.governing)}" if result and result.checks else NO_VALUE,
    }


def _legend() -> list[tuple[str, str]]:
    entries = []
    for status in summary.WORST_FIRST:
        if status is Status.PASS:
            entries += [(say("html.band", low=low, high=high), colour) for low, high, colour in reversed(PASS_BANDS)]
        else:
            entries.append((summary.status_label(status), STATUS_COLOURS[status]))
    return entries
