"""The base of a code for reinforced concrete. It has the last word on members whose steel is not fully known."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ifccheck.checking.code import Code
from ifccheck.checking.concrete.arrangement import Wanted, arrange
from ifccheck.checking.concrete.demands import Demand
from ifccheck.checking.concrete.extremes import extreme_points
from ifccheck.checking.concrete.pieces import Piece
from ifccheck.checking.concrete.required import Brief, required_areas, significant
from ifccheck.checking.concrete.view import ConcreteView
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.results import CodeResult, Kind, RequiredSteel, Status
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Source, Text

_STRENGTH = (Kind.SECTION, Kind.SHEAR, Kind.TORSION, Kind.BUCKLING)
_CM2 = 1e4
_BUILT_UP = Reason(
    Text("A concrete section of separate parts is not covered."), Text("Model each part as a member of its own.")
)
_GIVE_BARS = Text("Give reinforcement in a [[members]] block.")
_NO_BARS = Reason(Text("The member's bars are not known."), _GIVE_BARS)
_NO_BARS_WOULD_DO = Reason(
    Text("The member's bars are not known, and it fails with the most that the code allows."),
    Text("Look at its section, its concrete and its loads."),
)
_BEYOND_HOST = Text("A bar's length beyond the member counts as anchorage, also where no concrete is modelled there.")


class ConcreteCode(Code):
    """Its `view` returns a ConcreteView."""

    material = MaterialKind.CONCRETE

    def obstacle(self, section: Section, material: Material) -> Reason | None:
        return _BUILT_UP if section.shape is Shape.BUILT_UP else None

    def notes(self, view: ConcreteView) -> Iterator[tuple[int, Demand]]:
        return ((demand.piece.index, demand) for demand in view.demands.items)

    def conclude(self, result: CodeResult, notes: Sequence[Demand]) -> CodeResult:
        piece = notes[0].piece
        if piece.notional:
            return _notional(result, notes)
        if _reaches_beyond(piece):
            result = replace(result, assumptions=(*result.assumptions, _BEYOND_HOST))
        if piece.lacks_grade:
            return _ungraded(result, piece)
        failing = {check.kind for check in result.checks if check.status is Status.FAIL}
        if any(demand.piece.bars for demand in notes) and not failing.isdisjoint((*_STRENGTH, Kind.LIMIT)):
            return replace(result, required=_required(notes, 0.0))
        return result


def _reaches_beyond(piece: Piece) -> bool:
    length = piece.member.axis.length if piece.member and piece.member.axis else math.inf
    beyond = any(bar.start.x < 0 or bar.end.x > length for bar in piece.reinforcement.bars)
    return beyond and piece.reinforcement.source is Source.MODEL


def _ungraded(result: CodeResult, piece: Piece) -> CodeResult:
    """A grade that is only assumed can neither pass the member nor fail it."""
    reason = Reason(
        Text("Some of the bars have no grade, so the figures are for {grade}.", grade=piece.rules.assumed_grade.name),
        Text("Give rebar in [defaults]."),
    )
    checks = tuple(replace(check, status=Status.INCOMPLETE) for check in result.checks)
    return replace(result, status=Status.INCOMPLETE, utilisation=None, checks=checks, reasons=(*result.reasons, reason))


def _notional(result: CodeResult, demands: Sequence[Demand]) -> CodeResult:
    piece = demands[0].piece
    strength = [check for check in result.checks if check.kind in _STRENGTH]
    hopeless = any(check.status is Status.FAIL for check in strength)
    depth_used = max((c.utilisation or 0.0 for c in strength if c.kind in (Kind.SHEAR, Kind.TORSION)), default=0.0)
    required = _required(demands, depth_used, arranged=not hopeless) if strength else None
    assumptions = [Text("A cover of {cover:g} mm is assumed.", cover=round(1000 * piece.reinforcement.cover, 1))]
    if piece.grade_is_assumed:
        assumptions.append(Text("No grade of bars is known, so {grade} is assumed.", grade=piece.grade.name))
    reason = _NO_BARS_WOULD_DO if hopeless else _needs(required, piece.grade.name) if required else _NO_BARS
    return replace(
        result,
        status=Status.FAIL if result.status is Status.FAIL else Status.INCOMPLETE,
        utilisation=None,
        reasons=(*result.reasons, reason),
        assumptions=(*result.assumptions, *assumptions),
        checks=tuple(replace(check, notional=True) for check in result.checks),
        required=required,
    )


def _needs(required: RequiredSteel, grade: str) -> Reason:
    cause = Text(
        "The member's bars are not known. In {grade} it requires {total:.1f} cm² of longitudinal steel "
        "and {shear:.1f} cm²/m of stirrups.",
        grade=grade,
        total=math.ceil(required.total * _CM2 * 10) / 10,
        shear=math.ceil(required.shear * _CM2 * 10) / 10,
    )
    if not required.arrangement:
        return Reason(cause, Text("No usual bars that fit provide that. Give your own, or enlarge the section."))
    keys = ", ".join(f'{key} = "{value}"' for key, value in required.arrangement)
    remedy = Text("Give its bars in a [[members]] block. These would do: {bars}.", bars=f"reinforcement = {{ {keys} }}")
    return Reason(cause, remedy)


def _required(demands: Sequence[Demand], depth_used: float, arranged: bool = True) -> RequiredSteel | None:
    """The most over the member's sections. One arrangement can serve only a member of one section."""
    sections = dict.fromkeys(demand.piece.body.section for demand in demands)
    arranged &= len(sections) == 1
    parts = [
        _of_section([d for d in demands if d.piece.body.section is each], depth_used, arranged) for each in sections
    ]
    found = [part for part in parts if part]
    if len(found) < len(parts):
        return None
    most = np.max([(part.top, part.bottom, part.total, part.shear) for part in found], axis=0).tolist()
    return RequiredSteel(*most, arrangement=found[0].arrangement)  # type: ignore[misc]


def _of_section(demands: Sequence[Demand], depth_used: float, arranged: bool) -> RequiredSteel | None:
    piece = demands[0].piece
    cover = max(piece.reinforcement.cover, piece.rules.cover(piece.body))
    brief = Brief(piece.body, piece.rules, piece.grade, cover, min(demand.piece.flange for demand in demands))
    forces = np.concatenate([np.zeros((3, 0)), *(each for demand in demands for each in demand.forces)], axis=1)
    forces = significant(brief, forces[:, extreme_points(forces)])
    areas, added = required_areas(brief, forces), max(demand.added_area for demand in demands)
    least = max(demand.least_area for demand in demands)
    if areas is None or not math.isfinite(added + least):
        return None
    areas = replace(areas, total=max(areas.total, least))
    shear = max(brief.limits.least_shear, *(value for demand in demands for value in demand.stirrups.values()))
    by_axis = {axis: max(demand.stirrups_times_d[axis] for demand in demands) for axis in "yz"}
    arrangement = arrange(brief, Wanted(areas, added, forces, by_axis, least / 2, depth_used)) if arranged else ()
    shear = shear if math.isfinite(shear) else brief.limits.most_shear
    on_face = 0.0 if brief.all_round else added / 2
    return RequiredSteel(areas.top + on_face, areas.bottom + on_face, areas.total + added, shear, arrangement)
