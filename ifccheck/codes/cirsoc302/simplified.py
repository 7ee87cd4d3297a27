"""CIRSOC 301-2: plastic moduli, and the moments of continuous beams."""

import math

import numpy as np

from ifccheck.checking.bars import Spans
from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT, is_doubly_symmetric, stresses_of
from ifccheck.checking.steel.webs import web_panels
from ifccheck.codes.cirsoc302.lateral_buckling import is_held
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.mechanics.net import net_section
from ifccheck.mechanics.plates import plates_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import MY
from ifccheck.model.member import DesignData
from ifccheck.model.restraint import Run, Span
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Text

_TABLA_4_RATIOS = (0.5, 0.6, 0.8, 1.0, 1.2, 1.4, 1.6, 2.0)
_TABLA_4 = ((3, 5, 7, 9, 10, 11, 11, 11), (3, 4, 7, 9, 11, 12, 12, 14))
"""Elastic k of an end span, and of an inner one; so too in Tabla 5."""
_TABLA_5_RATIOS = (0.5, 0.6, 0.8, 1.0, 1.2, 1.4, 1.6, 1.8, 2.0)
_TABLA_5_ALONE = (
    (0.38, 0.42, 0.48, 0.53, 0.58, 0.61, 0.64, 0.66, 0.69),
    (0.43, 0.47, 0.54, 0.60, 0.64, 0.68, 0.71, 0.73, 0.75),
)
_TABLA_5_ALL = (
    (2.25, 1.61, 1.03, 0.80, 0.70, 0.66, 0.64, 0.64, 0.64),
    (3.86, 2.67, 1.61, 1.20, 1.02, 0.92, 0.88, 0.85, 0.85),
)
_EQUAL_SPANS = 0.9
_COMPACT_OUTSTAND, _COMPACT_WEB = 9.0, 72.0
"""c/t at 235 MPa up to which a hinge can turn (EN 1993-1-1 class 1, recalled)."""
_ABOUT_Y = 4

_NOT_PLASTIC = Text(
    "The plastic modulus is only for a compact, doubly symmetric I with slight axial force and less than half its "
    "allowable shear. Where that does not hold, the check is elastic."
)
_NOT_CONTINUOUS = Text(
    "The coefficients of CIRSOC 301-2 are for a continuous beam of one section, with no cantilever and no span "
    "below half of the next. They were not used."
)


def plastic_ratio(web_share: float, hole_share: float) -> float:
    """θ of Tabla 10, from Aa/A and ΔA/A. The closed form gives its cells."""
    return (1 - web_share / 2 - hole_share - 1.5 * hole_share**2 / web_share) / (1 - 2 * web_share / 3)


def is_plastic(bar: AllowableBars, forces: Forces) -> Flags:
    return forces.derived(_is_plastic, bar)


@clause("301-2 3", "Bending with the plastic modulus", Kind.SECTION)
def plastic_section(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    asked = bar.each_key(lambda keys: keys.plastic)
    if not asked.any():
        return
    plastic, stress = is_plastic(bar, forces), stresses_of(bar, forces)
    moment = np.abs(stress.My)
    if bar.each_key(lambda keys: keys.coefficients).any():
        beam = forces.derived(_Continuous, bar)
        # 5.4 sees only the analysed moments, which hinges would raise in the span.
        fit = beam.uniform & beam.covered & plastic & is_held(bar, forces)
        redistributed = bar.whole.lowest(fit.astype(np.float64)) > 0
        moment = np.where(redistributed, beam.load_moment / np.where(beam.inner, 16, 11), moment)
        sheet.assume(redistributed, Text("Hinges form over the supports: the moment is q·l²/11 or q·l²/16 (2.2.1)."))
    area, modulus_y, modulus_z = bar.each_detail(_plastic_moduli).T
    sheet.let("N", "", np.abs(forces.N), Quantity.FORCE)
    sheet.let("My", "", moment, Quantity.MOMENT)
    sheet.let("Mz", "", np.abs(stress.Mz), Quantity.MOMENT)
    sheet.let("A", "less the holes", area, Quantity.AREA)
    sheet.let("Wpy", "by θ of Tabla 10, and no more than the true one", modulus_y, Quantity.MODULUS)
    sheet.let("Wpz", "less the holes", modulus_z, Quantity.MODULUS)
    total = np.abs(forces.N) / area + moment / modulus_y + np.abs(stress.Mz) / modulus_z
    sheet.let("σ", "N/A + My/Wpy + Mz/Wpz", total, Quantity.STRESS)
    bar.compare(sheet, plastic)
    sheet.assume(plastic, Text("The plastic check takes the same γ as the elastic ones."))
    sheet.assume(asked & ~plastic, _NOT_PLASTIC)


@clause("301-2 2.2", "Continuous beam by coefficients", Kind.SECTION)
def continuous_beam(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    """It stands beside the check with the analysed moments, which it can understate: k is 9 where two spans give 8."""
    asked = bar.each_key(lambda keys: keys.coefficients)
    if not asked.any():
        return
    beam = forces.derived(_Continuous, bar)
    sheet.let("l", "the span", beam.spans.length, Quantity.LENGTH)
    sheet.let("r", "l over the longer of the next spans", beam.ratio)
    equal = (beam.ratio > _EQUAL_SPANS) & (beam.ratio < 1 / _EQUAL_SPANS)
    divisor = np.where(equal, 9.0, beam.look_up(_TABLA_4_RATIOS, _TABLA_4))
    moment = np.where(beam.uniform, beam.load_moment / divisor, beam.by_fixed_ends())
    sheet.let("M", "q·l²/k by Tablas 3 and 4 under uniform load; else by Tabla 5", moment, Quantity.MOMENT)
    modulus = bar.each_detail(lambda section, design: net_section(section, design.holes).Wel_y)
    sheet.let("Wy", "less the holes", modulus, Quantity.MODULUS)
    sheet.let("σ", "M/Wy", moment / modulus, Quantity.STRESS)
    bar.compare(sheet, beam.covered & ~is_plastic(bar, forces), near=np.abs(forces.My))
    sheet.assume(asked & ~beam.covered, _NOT_CONTINUOUS)


class _Continuous:
    """The spans of continuous beams, each with the moments that its own load would give it if simply supported."""

    def __init__(self, bar: AllowableBars, forces: Forces) -> None:
        bars = bar.bars
        self.spans: Spans[Span] = bars.spans(lambda run: run.deflection_z)
        facts = np.array([fact for run in bars.runs for fact in _span_facts(bar, run)])[self.spans.of_station]
        self.ratio, self.inner, self.first = facts[:, 0], facts[:, 1] > 0, facts[:, 2] > 0
        asked = bar.whole.lowest(bar.each_key(lambda keys: float(keys.coefficients))) > 0
        self.covered: Flags = asked & (bar.whole.lowest(self.ratio) >= _TABLA_4_RATIOS[0] - 1e-6) & ~bars.has_envelope

        # The stations' own moments: `forces` has moved each peak to the nearest.
        moment = forces.elsewhere(bars.stations).forces[MY] * bars.moment_signs[0]
        self._free = self.spans.off_chord(moment)
        place = self.spans.position
        parabola, peak = 4 * place * (1 - place), self.spans.highest(np.abs(self._free))
        scale = peak / np.maximum(self.spans.highest(parabola), 1e-9)
        misfit = self.spans.highest(np.abs(np.abs(self._free) - scale * parabola))
        noise = bar.negligible * bar.Wy
        # A moment at an outer end is no load on the span, and the coefficients know nothing of it.
        pinned = np.maximum(np.abs(moment[:, bar.whole.start]), np.abs(moment[:, bar.whole.end])) <= noise
        self.uniform: Flags = (misfit <= 0.01 * peak + noise) & pinned
        self.load_moment: Floats = 8 * scale
        """q·l²"""

    def look_up(self, ratios: tuple[float, ...], rows: tuple[tuple[float, ...], ...]) -> Floats:
        return np.where(self.inner, np.interp(self.ratio, ratios, rows[1]), np.interp(self.ratio, ratios, rows[0]))

    def by_fixed_ends(self) -> Floats:
        """2.2.2: the greatest moment of the span, loaded alone or with all the others."""
        place = self.spans.position
        left, right = self._mean(self._free * (1 - place)), self._mean(self._free * place)
        propped = np.where(self.first, 3 * right * place, 3 * left * (1 - place))
        fixed = np.where(self.inner, (4 * left - 2 * right) * (1 - place) + (4 * right - 2 * left) * place, propped)
        diagrams = [self._free - self.look_up(_TABLA_5_RATIOS, rows) * fixed for rows in (_TABLA_5_ALONE, _TABLA_5_ALL)]
        return self.spans.highest(np.abs(diagrams).max(axis=0))

    def _mean(self, values: Floats) -> Floats:
        steps = np.maximum(np.diff(self.spans.position), 0)
        total = np.cumsum(np.pad((values[:, 1:] + values[:, :-1]) / 2 * steps, ((0, 0), (1, 0))), axis=1)
        return total[:, self.spans.end] - total[:, self.spans.start]


def _span_facts(bar: AllowableBars, run: Run) -> list[tuple[float, float, float]]:
    """Its length over its longer neighbour's, or zero in no continuous beam; whether it is inner; whether first."""
    items = [bar.bars.structure.bars[index] for index in run.bars]
    joints = [joint for item, back in zip(items, run.backwards, strict=True) for joint in item.joints[:: 1 - 2 * back]]
    lengths = [span.length for span in run.deflection_z]
    whole = all(math.isinf(joint[_ABOUT_Y]) for joint in joints[1:-1]) and len({item.section for item in items}) == 1
    if not whole or len(lengths) < 2 or any(any(span.free) for span in run.deflection_z):
        return [(0.0, 0.0, 0.0)] * len(lengths)
    beside = [0.0, *lengths, 0.0]
    return [
        (length / max(beside[at], beside[at + 2]), float(0 < at < len(lengths) - 1), float(at == 0))
        for at, length in enumerate(lengths)
    ]


def _is_plastic(bar: AllowableBars, forces: Forces) -> Flags:
    asked = bar.each_key(lambda keys: keys.plastic)
    if not asked.any():
        return asked
    compact = bar.bars.each_section(_slenderness_share) * np.sqrt(bar.yield_strength / 235e6) <= 1
    sideways = np.abs(forces.Vy) / bar.bars.each_section(lambda section: section.As_y)
    twist = np.abs(forces.T) / bar.bars.each_section(lambda section: section.Wt)
    shear = math.sqrt(3) * (np.maximum(web_panels(bar, forces).tau, sideways) + twist)
    return asked & compact & (np.abs(forces.N) / bar.A <= SLIGHT * bar.strength) & (shear <= bar.strength / 2)


def _slenderness_share(section: Section) -> float:
    if section.shape is not Shape.I or not is_doubly_symmetric(section):
        return math.inf
    return max(
        plate.c / plate.t / (_COMPACT_OUTSTAND if plate.outstand else _COMPACT_WEB) for plate in plates_of(section)
    )


def _plastic_moduli(section: Section, design: DesignData) -> tuple[float, float, float]:
    net, size = net_section(section, design.holes), section.dimensions
    if section.shape is not Shape.I:
        return net.A, net.Wpl_y, net.Wpl_z
    ratio = plastic_ratio((size.h - size.tf) * size.tw / section.A, net.hole_area / section.A)
    return net.A, min(max(ratio, 1e-6) * section.Wel_y, net.Wpl_y), net.Wpl_z
