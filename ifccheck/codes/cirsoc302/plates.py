"""2.3 and 6.2.5: the thin plates of compressed bars."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of, works_as_strut
from ifccheck.codes.cirsoc302.omega import E, reduced_stress, safety_ratio
from ifccheck.codes.cirsoc302.options import PlateCase
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.codes.cirsoc302.struts import strut_of
from ifccheck.codes.cirsoc302.webs import stocky_relief
from ifccheck.mechanics.plates import SECTIONS_KEPT, euler_plate_stress, plates_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_KNEE = 75
"""The slenderness from which each limit of Tabla 7 grows in proportion."""
_FREE_EDGE = "jkl"
_STOCKY_TUBE = 21_150e6
"""D/t times the yield stress up to which a tube yields before it buckles (EN 1993-1-1 class 3, recalled)."""

_NO_RULE = Reason(
    Text("CIRSOC 302 has no rule for local buckling of a thin tube, a cold-formed section or an irregular shape."),
    Text("Check it by a code for thin-walled sections."),
)
_THIN_FLANGE = Reason(
    Text("A plate that bending compresses is thinner than Tabla 7 allows, and may buckle at this stress."),
    Text("Check that plate apart: the limits for the flanges of beams are in CIRSOC 301."),
)


@dataclass(frozen=True)
class _Plates:
    """h/t of the most slender of each kind, and the limits of Tabla 7 up to λ = 75."""

    free: float
    free_limit: float
    held: float
    held_limit: float
    across: float
    """Of a plate along y that is held at both edges, which chapter 6 does not take as a web."""


def plate_limit(case: PlateCase) -> float:
    """Tabla 7, up to λ = 75."""
    fixity = case.theta**2
    if case.figure in "abcd":
        return 45.0
    if case.figure == "e":
        return 52.5 - 7.5 * fixity
    if case.figure in "fghi":
        return 60 - 15 * fixity
    if case.figure == "j":
        return 25.5 - (10.5 - 15 * case.ratio**2) * fixity
    return float(15 + 30 * np.sqrt(case.ratio))


def plate_growth(slenderness: Floats) -> Floats:
    return np.maximum(slenderness / _KNEE, 1)


@clause("2.3", "Plates of a compressed bar", Kind.LIMIT)
def compressed_plates(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    free, free_limit, held, held_limit, across = _sizes(bar)
    growth = plate_growth(sheet.let("λ", "the greater about y and z", strut_of(bar, forces).slenderness))
    # A plate between two others may be thinner than the table, if 6.2.5 finds it safe.
    of_held = (held <= held_limit * growth) & (held / held_limit > free / free_limit)
    limit = sheet.let("η", "Tabla 7, up to λ = 75", np.where(of_held, held_limit, free_limit))
    ratio = sheet.let("h/t", "of the most slender plate", np.where(of_held, held, free))
    sheet.compare("limit", "η·max(1, λ/75)", limit * growth, _is_pressed(bar, forces) & (ratio > 0))

    stress = stresses_of(bar, forces)
    pressure = stress.squeeze - stress.axial
    # A plate at the table's limit is as safe as a strut of λ = 75, and a thinner one as a more slender strut.
    excess = np.maximum(free / free_limit, across / held_limit)
    weak = (excess > 1) & (bar.omega_at(_KNEE * excess) * pressure > bar.strength)
    sheet.doubt(weak & (stress.squeeze > bar.negligible), _THIN_FLANGE)
    sheet.doubt(_has_no_rule(bar) & (pressure > bar.negligible), _NO_RULE)


@clause("6.2.5", "Buckling of a thin plate of a compressed bar", Kind.PLATE_BUCKLING)
def thin_plate(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    _, _, held, held_limit, _ = _sizes(bar)
    thin = (held > held_limit) & ~bar.each_key(lambda keys: keys.encased)
    if not thin.any():
        return
    strut = strut_of(bar, forces)
    ratio = sheet.let("h/t", "of the most slender plate between two others", np.maximum(held, 1))
    ideal = sheet.let("σVKi", "4·σe, by Tabla 10", 4 * euler_plate_stress(E, 1 / ratio), Quantity.STRESS)
    real = sheet.let("σVK", "Tabla 11", reduced_stress(ideal, bar.yield_strength), Quantity.STRESS)
    safety = bar.gamma * bar.by_steel(safety_ratio, np.pi * np.sqrt(E / ideal)) * stocky_relief(ideal)
    sheet.let("γB", "γ times ρ of Tabla 11, eased above 375 MPa", safety)
    sheet.let("σ", "the thrust over the area", strut.N / bar.A, Quantity.STRESS)
    sheet.compare("limit", "σVK/γB", real / safety, thin & strut.compressed, near=-forces.N)


def _is_pressed(bar: AllowableBars, forces: Forces) -> Flags:
    """A beam that the frame barely compresses is no strut."""
    stress = stresses_of(bar, forces)
    least = np.minimum(0.1 * bar.strength, bar.whole.highest(stress.bending))
    return works_as_strut(bar, stress) & (stress.thrust / bar.A >= least)


def _has_no_rule(bar: AllowableBars) -> Flags:
    tube, unknown = bar.bars.each_section(_odd_parts).T
    return (tube * bar.yield_strength > _STOCKY_TUBE) | (unknown > 0)


def _odd_parts(section: Section) -> tuple[float, float]:
    parts = [chord.section for chord in section.chords] or [section]
    tubes = [part.dimensions.h / part.dimensions.tw for part in parts if part.shape is Shape.CHS]
    return max(tubes, default=0.0), float(any(part.shape in (Shape.C, Shape.Z, Shape.GENERAL) for part in parts))


def _sizes(bar: AllowableBars) -> Floats:
    plates = [_plates(item.section, keys.plate) for item, keys in zip(bar.bars.items, bar.keys, strict=True)]
    return bar.bars.spread([(p.free, p.free_limit, p.held, p.held_limit, p.across) for p in plates]).T


@lru_cache(SECTIONS_KEPT)
def _plates(section: Section, given: PlateCase | None) -> _Plates:
    parts = [chord.section for chord in section.chords] or [section]
    elements = [plate for part in parts for plate in plates_of(part)]
    free = max((plate.full_width / plate.t for plate in elements if plate.outstand), default=0.0)
    inner = sorted((plate for plate in elements if not plate.outstand), key=lambda plate: plate.full_width / plate.t)
    across = max((plate.full_width / plate.t for plate in inner if not plate.along_z), default=0.0)
    outstand, between = PlateCase(figure="k"), PlateCase(figure="a")
    if section.shape is Shape.RHS:
        # Figura 11 is lost, so a box takes the lower of the two rows that count on fixity.
        between = PlateCase(figure="e", theta=inner[0].full_width * inner[-1].t / (inner[-1].full_width * inner[0].t))
    if given:
        outstand, between = (given, between) if given.figure in _FREE_EDGE else (outstand, given)
    held = inner[-1].full_width / inner[-1].t if inner else 0.0
    return _Plates(free, plate_limit(outstand), held, plate_limit(between), across)
