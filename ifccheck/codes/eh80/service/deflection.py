"""Article 45 and 47.3 g: deflection, and the depths that need no check of it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.curvature import CurvatureGauge
from ifccheck.checking.concrete.rules import End
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.service.anchorage import KP_PER_CM2
from ifccheck.codes.eh80.service.common import is_beam, sagging
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.forces import MY, MZ, N
from ifccheck.model.loads import Action, LimitState
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Text

if TYPE_CHECKING:
    from ifccheck.codes.eh80.concrete import Eh80Bars

PARTITIONS = ("none", "gypsum", "lime", "cement")
_DIVISORS = (300.0, 300.0, 400.0, 500.0)
SPAN_OVER_DEPTH = ((24, 20, 18, 14), (28, 24, 20, 18), (32, 28, 24, 20), (16, 14, 12, 10))
"""Of simple, end and inner spans and of cantilevers, by partitions."""
_IDEAL_LENGTH = ((2.0, 2.0, 2.0, 2.0), (2.0, 1.0, 0.85, 0.7), (2.0, 0.85, 0.7, 0.7), (2.0, 0.7, 0.7, 0.5))
"""By the `End` of each end. 45.3 has no span with one fixed and one semi-fixed end, which takes the longer."""
_LONGEST_FLOOR = 6.0 + 1e-6
_VARIABLE = (Action.IMPOSED, Action.SNOW)
_LASTING = (Action.PERMANENT, Action.SERVICE, Action.UNCLASSIFIED)
"""A load of unknown kind may be permanent, and so creep."""
_LEVEL = 0.05
_NO_MOMENT = 0.01
_Y, _Z = 1, 2

_NO_STIFFNESS = Reason(
    Text("A cracked section has no anchored bars in tension, so the deflection is not known."),
    Text("Look at the bars on the stretched face."),
)


def _cases(bar: "Eh80Bars", *actions: Action) -> Flags:
    return np.array([case.action in actions and not case.spent for case in bar.bars.structure.cases])


def _partitions(bar: "Eh80Bars") -> Ints:
    return bar.each_key(lambda own: PARTITIONS.index(own.partitions or "cement"))


def _given_limit(bar: "Eh80Bars") -> Floats:
    return bar.bars.each_setting(lambda design: design.deflection_limit)


def _may_be_waived(bar: "Eh80Bars") -> Flags:
    upright = np.abs(bar.bars.axes[:, _Y, 2]) < _LEVEL
    return is_beam(bar) & upright & np.isnan(_given_limit(bar))


def _permanent_share(bar: "Eh80Bars") -> Floats:
    """g/(g + q), from the moments of the span's own loads. q is the largest single case, to be safe."""
    spans, moments = bar.spans, bar.bars.case_effects.forces[MY] * bar.bars.moment_signs[0]
    peaks = spans.highest(np.abs(np.where(spans.overhangs, moments, spans.off_chord(moments))))
    lasting = peaks[_cases(bar, *_LASTING)].sum(axis=0)
    whole = lasting + peaks[_cases(bar, *_VARIABLE)].max(axis=0, initial=0.0)
    return np.divide(lasting, whole, out=np.ones_like(whole), where=whole > 0)


def _write_least_depth(bar: "Eh80Bars", sheet: Sheet) -> Flags:
    """Returns the spans that 45.3 frees from the check."""
    spans = bar.spans
    sheet.let("l", "the span", spans.length, Quantity.LENGTH)
    share = sheet.let("α", "45.3, by its ends", np.array(_IDEAL_LENGTH)[*bar.supports.ends])
    ideal = sheet.let("li", "α·l", share * spans.length, Quantity.LENGTH)
    strain = sheet.let("εy", "fyk/Es", bar.fyk / bar.Es)
    lasting = sheet.let("ψ", "the permanent share of the load", _permanent_share(bar))
    least = sheet.let("dmin", "max(30, 50·ψ)·εy·li", np.maximum(30, 50 * lasting) * strain * ideal, Quantity.SIZE)
    _, lower, upper = sagging(bar, bar.h)
    depth = np.where(spans.overhangs, upper.d, lower.d)
    # Within a support or past the last bar a face may be bare, and its d says nothing.
    barred = np.where(spans.overhangs, upper.As_placed, lower.As_placed) > 0
    depth = np.minimum(spans.lowest(np.where(barred, depth, np.inf)), spans.highest(np.where(barred, depth, 0.0)))
    deep = _may_be_waived(bar) & (spans.highest(least) <= depth)
    sheet.compare("d", "the effective depth", depth, deep & ~bar.notional, near=-np.abs(spans.position - 0.5))
    return deep


def _write_floor_depth(bar: "Eh80Bars", sheet: Sheet) -> Flags:
    """Returns the strips that the table of the commentary frees from the check."""
    spans = bar.spans
    row = np.where(spans.overhangs, 3, (bar.supports.ends == End.FIXED).sum(axis=0))
    sheet.let("l", "the span", spans.length, Quantity.LENGTH)
    divisor = sheet.let("n", "by its ends and its partitions", np.array(SPAN_OVER_DEPTH, float)[row, _partitions(bar)])
    least = sheet.let("hmin", "l/n", spans.length / divisor, Quantity.SIZE)
    deep = _may_be_waived(bar) & bar.is_strip() & (spans.length <= _LONGEST_FLOOR) & (least <= bar.h * (1 + 1e-9))
    deep &= bar.options.ordinary_floors
    sheet.compare("h", "the depth", bar.h, deep)
    return deep


@clause("45.3", "Depth that needs no check of deflection", Kind.LIMIT, LimitState.SERVICE)
def least_depth(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    _write_least_depth(bar, sheet)


@clause("47.3 g (depth)", "Depth of a floor that needs no check of deflection", Kind.LIMIT, LimitState.SERVICE)
def floor_depth(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    _say_partitions(bar, sheet, _write_floor_depth(bar, sheet))


def _say_partitions(bar: "Eh80Bars", sheet: Sheet, where: Flags) -> None:
    sheet.assume(
        where & bar.each_key(lambda own: own.partitions is None),
        Text("It is taken to carry walls in cement mortar (47.3 g). If not, give code.eh80.partitions."),
    )


@dataclass(frozen=True)
class _Bending:
    """The deflections of some spans under the gravity cases of each combination, downwards and (rows, stations)."""

    bar: "Eh80Bars"
    sheet: Sheet
    where: Flags
    factors: Floats

    def is_cracked(self, weights: Floats) -> Flags:
        bar = self.bar
        strength = bar.options.tensile_factor * (bar.fck / KP_PER_CM2) ** (2 / 3) * KP_PER_CM2
        return bar.uncracked(bar.Es / bar.Ec, *self._forces(weights), self.where).concrete_tension > strength

    def deflection(self, weights: Floats, cracked: Flags, creep: float = 0.0) -> Floats:
        bar, forces = self.bar, self._forces(weights)
        modulus, ratio = bar.Ec, bar.Es / bar.Ec
        planes = bar.cracked(ratio * (1 + creep), *forces, self.where & cracked).plane
        planes += bar.uncracked(ratio * (1 + creep), *forces, self.where & ~cracked).plane
        lost = ~np.isfinite(planes).all(axis=0)
        self.sheet.doubt(np.asarray(lost), _NO_STIFFNESS)
        curvatures = np.where(lost, 0.0, planes[1:]) * (1 + creep) / modulus
        moved = self.factors * weights @ bar.bars.case_effects.displacements
        along_z = self._along(CurvatureGauge(bar.bars, bar.spans), _Z, curvatures[0], forces[1], moved)
        up_y, up_z = bar.bars.axes[:, 1:, 2].T
        if not (self.where & (np.abs(up_y) >= _LEVEL)).any():
            return along_z * np.sign(up_z)
        sideways = CurvatureGauge(bar.bars, bar.bars.spans(lambda run: run.deflection_y), _Y)
        along_y = self._along(sideways, _Y, curvatures[1], forces[2], moved)
        return (along_z * up_z + along_y * up_y) / np.maximum(np.hypot(up_y, up_z), _LEVEL)

    def _forces(self, weights: Floats) -> tuple[Floats, Floats, Floats]:
        effects = self.bar.bars.case_effects.forces
        axial, about_y, about_z = self.factors * weights @ effects[[N, MY, MZ]]
        return axial, about_y, about_z

    def _along(self, gauge: CurvatureGauge, axis: int, curvature: Floats, moment: Floats, moved: Floats) -> Floats:
        """What a cantilever's root adds grows as its own bending does. A root that lifts it is not counted."""
        elastic = moment / self.bar.bars.each(
            lambda each: each.elasticity.E * (each.section.Iy if axis == _Z else each.section.Iz)
        )
        spans = gauge.spans
        # How a span is held sideways is not known, so an end counts as held wherever it has a moment.
        peak = spans.highest(np.abs(moment).max(axis=0))
        held = np.abs(moment).max(axis=0)[np.array([spans.start, spans.end])] > _NO_MOMENT * peak
        own = gauge.measure_held(curvature, elastic, self.bar.supports.ends > End.PINNED if axis == _Z else held)
        if not spans.overhangs.any():
            return own
        bent = gauge.measure(elastic)
        turn = spans.highest(np.maximum(gauge.root_turn(moved, elastic) * np.sign(bent), 0.0))
        return own * (1 + turn / np.maximum(spans.highest(np.abs(bent)), 1e-9))


def _checked(bar: "Eh80Bars", forces: Forces) -> Flags:
    waived = _write_least_depth(bar, Sheet()) | _write_floor_depth(bar, Sheet())
    return is_beam(bar) & ~waived


def _start(bar: "Eh80Bars", forces: Forces, sheet: Sheet, where: Flags) -> _Bending:
    whole_spans = bar.spans.highest(where.astype(np.float64)) > 0
    sheet.doubt(
        where & (bar.spans.lowest(bar.bars.judged.astype(np.float64)) == 0),
        Reason(
            Text("Part of its span is not checked as concrete, so the deflection is not known."),
            Text("Give every member of the span a concrete grade and a section."),
        ),
    )
    sheet.let("Ec", "26.7, recalled", bar.Ec, Quantity.STRESS)
    return _Bending(bar, sheet, whole_spans, forces.factors)


def _compare(bar: "Eh80Bars", sheet: Sheet, formula: str, deflection: Floats, where: Flags) -> None:
    sideways = np.abs(bar.bars.axes[:, _Y, 2]) > np.abs(bar.bars.axes[:, _Z, 2])
    length = np.where(sideways, bar.bars.spans(lambda run: run.deflection_y).length, bar.spans.length)
    given = _given_limit(bar)
    sheet.let("l", "the span", length, Quantity.LENGTH)
    divisor = np.fmax(np.take(_DIVISORS, _partitions(bar)), given)
    sheet.let("n", "47.3 g, or the settings if stricter", divisor)
    sheet.let("f", formula, np.abs(deflection), Quantity.SIZE)
    sheet.compare("fmax", "l/n", length / divisor, where)


@clause("45.2", "Deflection with no partitions", Kind.DEFLECTION, LimitState.SERVICE)
def instant_deflection(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    where = forces.derived(_checked, bar) & (_partitions(bar) == 0)
    if where.any():
        bending, loads = _start(bar, forces, sheet, where), _cases(bar, *_LASTING, *_VARIABLE).astype(np.float64)
        _compare(bar, sheet, "at once, under all loads", bending.deflection(loads, bending.is_cracked(loads)), where)


@clause("47.3 g", "Deflection after the partitions are built", Kind.DEFLECTION, LimitState.SERVICE)
def active_deflection(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    where = forces.derived(_checked, bar) & (_partitions(bar) > 0)
    if not where.any():
        return
    bending, lasting = _start(bar, forces, sheet, where), _cases(bar, *_LASTING).astype(np.float64)
    loads, early = lasting + _cases(bar, *_VARIABLE), _early_loads(bar, sheet, where, lasting)
    cracked, creep = bending.is_cracked(loads), sheet.let("φ", "the settings", bar.options.creep)
    total, aged, fresh, before = (
        sheet.let(symbol, meaning, value, Quantity.SIZE)
        for symbol, meaning, value in (
            ("fT", "at once, under all loads", bending.deflection(loads, cracked)),
            ("fG∞", "with creep, under permanent loads", bending.deflection(lasting, cracked, creep)),
            ("fG", "at once, under permanent loads", bending.deflection(lasting, cracked)),
            ("f0", "before the partitions", bending.deflection(early, bending.is_cracked(early))),
        )
    )
    _say_partitions(bar, sheet, where)
    sheet.assume(
        where & forces.factors[:, _cases(bar, Action.SERVICE)].any(axis=1, keepdims=True),
        Text("Its service forces are already combined, so all of them count as permanent."),
    )
    sheet.assume(
        where & forces.factors[:, _cases(bar, Action.UNCLASSIFIED)].any(axis=1, keepdims=True),
        Text("Loads of unknown kind count as permanent in its deflection."),
    )
    _compare(bar, sheet, "|fT − f0 + fG∞ − fG|", total - before + aged - fresh, where)


def _early_loads(bar: "Eh80Bars", sheet: Sheet, where: Flags, lasting: Floats) -> Floats:
    if bar.options.late_load_share is not None:
        return lasting * ~_cases(bar, Action.UNCLASSIFIED) * (1 - bar.options.late_load_share)
    sheet.assume(where, Text("All permanent load but self-weight is taken as placed after the partitions."))
    return lasting * [case.only_self_weight for case in bar.bars.structure.cases]
