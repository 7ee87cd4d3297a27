"""7.4: the ratio of span to depth, and where that does not suffice, the deflection from the curvatures."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.curvature import CurvatureGauge
from ifccheck.checking.concrete.layout import Layout, bar_area
from ifccheck.checking.concrete.rules import End
from ifccheck.checking.eurocode import QUASI_PERMANENT
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec2 import sources
from ifccheck.codes.ec2.cracking import lasting_ratio, uncracked_tension
from ifccheck.codes.ec2.formulas import MPA, materials, service
from ifccheck.codes.ec2.view import Ec2Bars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import MY
from ifccheck.model.loads import Action, LimitState
from ifccheck.model.results import Kind, Quantity

_SERVICE = LimitState.SERVICE
_BENT_FROM = 0.01
"""Of the cracking moment."""
_RATIO_IS_FOR, _UNDER_PARTITIONS = 250.0, 500.0
_MOST_RATIO, _MOST_GAIN = 40.0, 1.5
_CONTINUOUS_FROM = 0.75
"""An end is continuous where its moment is this share of that in the span."""
_LINEAR_CREEP_TO = 0.45
_MOST_GROWTH = 3.0


@dataclass(frozen=True)
class _Ratio:
    """At the section of a span's greatest sagging moment, or at the root of a cantilever."""

    critical: Flags
    d: Floats
    steel: Floats
    stress: Floats
    system: Floats
    limit: Floats
    suffices: Flags
    """All along the span."""


def _rare_moment(bar: Ec2Bars, forces: Forces) -> Floats:
    """The size of My once the imposed load and the snow are there in full."""
    rest = (1 - bar.psi_2) * bar.cases_of(Action.IMPOSED, Action.SNOW)
    cases = bar.bars.case_effects.forces[MY]
    return np.abs(forces.My) + np.where(forces.My >= 0, rest @ np.maximum(cases, 0), rest @ np.maximum(-cases, 0))


def _divisor(bar: Ec2Bars) -> Floats:
    """n of l/n. NaN where the member has a limit of its own."""
    partitions = bar.given(lambda given: given.partitions) > 0
    own = ~np.isnan(bar.bars.each_setting(lambda design: design.deflection_limit))
    return np.where(own, np.nan, np.maximum(bar.options.deflection_limit, _UNDER_PARTITIONS * partitions))


def _span_ratio(bar: Ec2Bars, forces: Forces) -> _Ratio:
    spans, face = bar.spans, bar.tension_face(forces.My)
    sagging = forces.My * np.sign(bar.bars.axes[:, 2, 2])
    bending = np.where(spans.overhangs, np.abs(sagging), sagging)
    peak = spans.highest(bending)
    critical = (bending >= peak) & (peak > _BENT_FROM * bar.cracking_moment)
    held = sum(-sagging[:, end] >= _CONTINUOUS_FROM * peak for end in (spans.start, spans.end))
    system = np.where(spans.overhangs, 0.4, np.array([1.0, 1.3, 1.5])[held])
    area = np.maximum(face.As, 1e-9)
    steel, stress = area / (face.bw * face.d), forces.derived(_rare_moment, bar) / (0.9 * face.d * area)
    basic = service.basic_span_ratio(bar.fck, steel, 1e-3 * np.sqrt(bar.fck / MPA))
    gain = np.minimum(310 * MPA / np.maximum(stress, 1.0), _MOST_GAIN) * np.where(bar.b > 3 * face.bw, 0.8, 1)
    limit = system * np.minimum(basic * gain, _MOST_RATIO)
    plain = (np.abs(forces.Mz) * bar.h < 0.1 * peak * bar.b) & (forces.N * bar.h < 0.1 * peak)
    holds = plain & (~critical | (spans.length / face.d <= limit)) & (_divisor(bar) <= _RATIO_IS_FOR) & bar.detailed
    suffices = (spans.lowest(holds.astype(np.float64)) > 0) & (spans.highest(critical.astype(np.float64)) > 0)
    return _Ratio(critical, face.d, steel, stress, system, limit, suffices)


@clause(
    "7.4.2", "Ratio of span to depth", Kind.DEFLECTION, _SERVICE, under=QUASI_PERMANENT, verified_by=sources.BLUEPRINTS
)
def span_to_depth(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    if not (bar.spanning & bar.detailed).any():
        return
    found = forces.derived(_span_ratio, bar)
    length = sheet.let("l", "the span", bar.spans.length, Quantity.LENGTH)
    sheet.let("d", "", found.d, Quantity.SIZE)
    sheet.let("ρ", "of the bars in tension", found.steel)
    sheet.let("σs", "under the whole service load", found.stress, Quantity.STRESS)
    sheet.let("K", "Table 7.4N", found.system)
    sheet.let("λ", "l/d", length / found.d)
    sheet.compare("λlim", "by (7.16) and (7.17)", found.limit, bar.spanning & found.critical & found.suffices)


def _steel_moments(layout: Layout) -> Floats:
    """N, My and Mz of a unit stress in the bars."""
    return sum((s.share * bar_area(s.diameter) * np.array([1, -s.z, -s.y]) for s in layout.spots), np.zeros(3))


def _curvatures(bar: Ec2Bars, forces: Forces, shrinkage: Floats, where: Flags) -> tuple[Floats, Floats]:
    """Those of My and Mz by (7.18), and ζ. Shrinkage acts as a tension at the bars, which gives (7.21)."""
    rarer = np.clip(forces.derived(_rare_moment, bar) / np.maximum(np.abs(forces.My), 1e-9), 1, _MOST_GROWTH)
    tension = np.maximum(forces.derived(uncracked_tension, bar) * rarer, 1.0)
    zeta = np.where(where & (tension > bar.fctm), 1 - 0.5 * (bar.fctm / tension) ** 2, 0.0)
    restraint = materials.ES * shrinkage * bar.each_layout(_steel_moments).T
    N, My, Mz = np.array([forces.N, forces.My, forces.Mz]) + restraint[:, None]
    ratio = lasting_ratio(bar)
    whole, cracked = bar.uncracked(ratio, N, My, Mz, where), bar.cracked(ratio, N, My, Mz, zeta > 0)
    # 7.2(3): past 0.45·fck the compressed zone creeps more, by (3.7).
    excess = np.clip(cracked.concrete_stress / bar.fck - _LINEAR_CREEP_TO, 0, 1)
    more = bar.creep / (1 + bar.creep) * np.expm1(1.5 * excess) * cracked.depth / (0.9 * bar.h)
    # A section with no equilibrium is given a curvature that fails the span, and leaves the batch's sums finite.
    plane = np.nan_to_num(cracked.plane[1:], posinf=1e10) * (1 + more) * zeta + whole.plane[1:] * (1 - zeta)
    return plane * ratio / materials.ES, zeta


def _deflection(
    forces: Forces, gauge: CurvatureGauge, curvature: Floats, elastic: Floats, held: Flags | None = None
) -> Floats:
    """The turn of a cantilever's root grows as the curvature does."""
    softer = gauge.spans.highest(np.abs(curvature)) / np.maximum(gauge.spans.highest(np.abs(elastic)), 1e-12)
    own = gauge.measure(curvature) if held is None else gauge.measure_held(curvature, elastic, held)
    turn = gauge.root_turn(forces.displacements, elastic)
    return np.abs(own + turn * np.where(own * turn > 0, np.minimum(softer, 20), 1))


@clause("7.4.3", "Deflection", Kind.DEFLECTION, _SERVICE, under=QUASI_PERMANENT, recalled=True)
def calculated(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    bars = bar.bars
    bent = bar.spans.highest(np.hypot(forces.My, forces.Mz)) > _BENT_FROM * bar.cracking_moment
    where = bar.spanning & bent & ~forces.derived(_span_ratio, bar).suffices
    if not where.any():
        return
    sheet.let("φ", "by Annex B", bar.creep)
    shrinkage = sheet.let(
        "εcs", "by 3.1.4", materials.final_shrinkage(bar.fck, bar.notional_size, bar.options.humidity)
    )
    sheet.let("Ec,eff", "by (7.20)", materials.ES / lasting_ratio(bar), Quantity.STRESS)
    (about_y, about_z), zeta = _curvatures(bar, forces, shrinkage, bar.reinforced & where)
    sheet.let("ζ", "the most in the span, by (7.19)", bar.spans.highest(zeta))

    E = bars.each(lambda each: each.elasticity.E)
    Iy, Iz = bars.each_section(lambda section: (section.Iy, section.Iz)).T
    upright = CurvatureGauge(bars, bar.spans)
    sideways = CurvatureGauge(bars, bars.spans(lambda run: run.deflection_y), 1)
    in_floor = bar.is_strip() | bar.each_body(lambda body: body.design.slab is not None)
    sag = np.hypot(
        _deflection(forces, upright, about_y, forces.My / (E * Iy), bar.supports.ends > End.PINNED),
        _deflection(forces, sideways, about_z, forces.Mz / (E * Iz)) * ~in_floor,
    )
    own, usual = bars.each_setting(lambda design: design.deflection_limit), _divisor(bar)
    length = sheet.let("l", "the span", upright.length, Quantity.LENGTH)
    n = np.where(np.isnan(own), usual, own)
    sheet.let("n", "the options, or the settings", n)
    sheet.let("f", "from the curvatures", sag, Quantity.SIZE)
    sheet.compare("fmax", "l/n", length / n, where)
    bar.say_creep(sheet, where)
