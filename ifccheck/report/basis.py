"""What a verdict rests on: screening, missing loads, stability, and whether the loads arrive."""

import math

from ifccheck.model.material import MaterialKind
from ifccheck.model.member import ForceSource, Member
from ifccheck.model.results import CaseSummary, FloorSummary, Results, Stability
from ifccheck.model.text import Text
from ifccheck.report.wording import say, say_each

TOLERANCE = 1e-3
"""The share of a load that may go astray before it is flagged."""
_LEAST_LOAD = 1.0
"""In N, so that round-off in an empty case is no imbalance."""


def is_screening(member: Member) -> bool:
    return member.force_source is ForceSource.DERIVED


def has_screening(results: Results) -> bool:
    return any(is_screening(checked.member) for checked in results.members)


def caveats(results: Results) -> list[str]:
    """What must be read with the verdict, however many other assumptions there are."""
    sentences = [say("basis.screening")] if has_screening(results) else []
    if results.gravity_only:
        sentences.append(say("basis.gravity_only"))
    sentences += [str(text) for text in results.assumptions if _is_caveat(text)]
    if count := sum(map(is_unbalanced, results.load_cases)):
        sentences.append(say("basis.unbalanced", count=count))
    return sentences


def other_assumptions(results: Results) -> list[Text]:
    return [text for text in results.assumptions if not _is_caveat(text)]


def _is_caveat(text: Text) -> bool:
    return text.template.startswith(say_each("caveat_openings"))


def stability(results: Results) -> list[tuple[str, str]]:
    """(the critical factor and the kind of frame, the combination) for each code that found them."""
    return [
        (_stability(code.id, code.stability), code.stability.combination) for code in results.codes if code.stability
    ]


def _stability(code: str, found: Stability) -> str:
    if math.isinf(found.critical_factor):
        return say("stability.unbounded", code=code)
    kind = say("stability.sway" if found.sways else "stability.non_sway")
    if math.isfinite(found.sway_factor):
        kind = say("stability.with_factor", kind=kind, factor=_rounded_down(found.sway_factor))
    key = "stability.buckles" if found.critical_factor <= 1 else "stability.stands"
    return say(key, code=code, factor=_rounded_down(found.critical_factor), kind=kind)


def _rounded_down(factor: float) -> str:
    return f"{math.floor(factor * 100 + 1e-9) / 100:.2f}"


def uncovered(results: Results) -> str:
    """Says how many members no code covers, and why, where they are concrete and no concrete member has a result."""
    concrete = [checked for checked in results.members if checked.member.material.kind is MaterialKind.CONCRETE]
    explained = 0 if any(checked.results for checked in concrete) else len(concrete)
    counts = {"concrete": explained, "uncovered": results.count(None) - explained}
    return " ".join(say(f"verdict.{key}", count=count) for key, count in counts.items() if count)


def imbalance(case: CaseSummary) -> float | None:
    """What the reactions leave of the applied load, as a share of it. None for a case of a force table."""
    if case.applied is None or case.reactions is None:
        return None
    left = math.dist(case.applied, [-force for force in case.reactions])
    return left / max(math.hypot(*case.applied), _LEAST_LOAD)


def is_unbalanced(case: CaseSummary) -> bool:
    share = imbalance(case)
    return share is not None and not share <= TOLERANCE


def arrived(floor: FloorSummary) -> float:
    """The share of a floor's area that found a carrier."""
    return sum(piece.area for piece in floor.tributaries) / floor.area if floor.area > 0 else 1.0


def falls_short(floor: FloorSummary) -> bool:
    return arrived(floor) < 1 - TOLERANCE
