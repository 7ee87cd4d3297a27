"""What to do about a member, and how much imposed load each storey can take."""

import math
from collections import defaultdict
from dataclasses import dataclass

from ifccheck.model.member import Member
from ifccheck.model.results import Advice, CodeResult, Results, Status
from ifccheck.report import summary
from ifccheck.report.units import NO_VALUE, show_utilisation
from ifccheck.report.wording import say


@dataclass(frozen=True)
class StoreyFactor:
    storey: str | None
    code: str
    factor: float | None
    """The lowest of its members. None where none has one."""
    member: Member | None
    left_out: int
    """The members that have no factor."""


def advice_sentences(result: CodeResult) -> list[str]:
    advice, sentences = result.advice or Advice(), []
    at_joints = summary.joint_checks(result)
    if failing := sum(check.status is Status.FAIL for check in at_joints):
        only = failing == sum(check.status is Status.FAIL for check in result.checks)
        sentences.append(say("advice.only_joint" if only else "advice.joint_too"))
    if advice.section:
        key = "advice.replace" if result.status is Status.FAIL else "advice.lighter"
        key = "advice.replace_in_doubt" if result.reasons else key
        key = "advice.replace_with_joints" if at_joints else key
        mass = f"{100 * ((advice.mass_ratio or 1) - 1):+.0f}"
        sentences.append(say(key, section=advice.section, utilisation=show_utilisation(advice.utilisation), mass=mass))
    if advice.none_passes:
        sentences.append(say("advice.none_passes"))
    if (factor := advice.imposed_factor) is not None:
        key = "never" if math.isinf(factor) else "factor" if factor else "already"
        sentences.append(say(f"advice.{key}", factor=show_factor(factor)))
    return [*sentences, say("advice.constant")] if sentences else []


def show_factor(factor: float | None) -> str:
    """Rounded down, so that it never promises too much."""
    if factor is None:
        return NO_VALUE
    return "∞" if math.isinf(factor) else f"{math.floor(factor * 100 + 1e-9) / 100:.2f}"


def storey_factors(results: Results) -> list[StoreyFactor]:
    """From the lowest storey up. Empty where no member has a factor."""
    found: dict[tuple[str | None, str], list[tuple[float | None, Member]]] = defaultdict(list)
    by_height = sorted(results.members, key=lambda each: each.member.axis.start[2] if each.member.axis else math.inf)
    for each in by_height:
        for result in each.results:
            found[each.member.storey, result.code].append(((result.advice or Advice()).imposed_factor, each.member))
    rows = []
    for (storey, code), members in found.items():
        known = [(factor, member) for factor, member in members if factor is not None]
        factor, member = min(known, key=lambda pair: pair[0]) if known else (None, None)
        rows.append(StoreyFactor(storey, code, factor, member, len(members) - len(known)))
    return rows if any(row.member for row in rows) else []
