"""EN 1993-1-5, 5, 7.1 and 8: webs that buckle in shear, or under their own flange."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.ec3 import sources
from ifccheck.codes.ec3.classification import section_classes
from ifccheck.codes.ec3.effective import flange_share_left
from ifccheck.codes.ec3.resistances import design_moments, elastic_stress, resistances_of
from ifccheck.codes.ec3.shear import shears_of
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.mechanics.plates import shear_factor, web_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.steel_details import Stiffeners
from ifccheck.model.text import Reason, Text

_ETA_UP_TO = 460e6

_NO_END_STIFFENERS = Reason(
    Text("The slender web holds its shear only if it has stiffeners at the supports (EN 1993-1-5, 5.1)."),
    Text("If it has them, give stiffeners with at_loads = true in a [[members]] block."),
)
_UNKNOWN_STIFFENERS = Reason(
    Text("The web holds its shear only with its stiffeners, whose size is not known."),
    Text('Give stiffeners with their plate, such as plate = "100x10".'),
)
_WALLS_ALONG_Y = Reason(
    Text("The slender top and bottom walls of the box carry high shear together with high normal stress."),
    Text("Check them apart by EN 1993-1-5, 7.1, or use thicker walls."),
)


@dataclass(frozen=True)
class Webs:
    """Arrays of (station,). A section with no web between flanges has sizes of 1, and is not `present`."""

    present: Flags
    depth: Floats
    t: Floats
    count: Floats
    flange_width: Floats
    flange_t: Floats
    panel: Floats
    """Between transverse stiffeners; infinite with none."""
    stiffened_at_loads: Flags
    stiffener_known: Flags

    @property
    def area(self) -> Floats:
        return self.count * self.depth * self.t


@dataclass(frozen=True)
class ShearBuckling:
    force: Floats
    """Along the webs that buckle first, with the shear flow that torsion puts in the walls of a box."""
    eta: Floats
    depth: Floats
    t: Floats
    yielding: Floats
    """hw·t·fy/(√3·γM1) of those webs together."""
    slenderness: Floats
    bare_slenderness: Floats
    """With stiffeners at the supports only."""

    @property
    def resistance(self) -> Floats:
        return np.minimum(self.eta, 0.83 / self.slenderness) * self.yielding

    @property
    def applies(self) -> Flags:
        return (self.bare_slenderness * 86.4 > 72 / self.eta) & (self.force > 1e-4 * self.yielding)


def stiffeners_of(bar: Ec3Bars) -> list[Stiffeners]:
    return [design.stiffeners or Stiffeners() for design in bar.bars.designs]


def webs_of(bar: Ec3Bars, forces: Forces) -> Webs:
    return forces.derived(_webs, bar)


def _webs(bar: Ec3Bars, forces: Forces) -> Webs:
    def sizes(section: Section) -> tuple[float, ...]:
        web = web_of(section)
        if web is None:
            return 0, 1, 1, 1, 1, 1
        return 1, web.depth, web.thickness, web.count, web.flange_width, web.flange_thickness

    present, depth, t, count, width, thickness = bar.bars.each_section(sizes).astype(np.float64).T
    given = [(each.spacing or math.inf, each.at_loads, each.plate is not None) for each in stiffeners_of(bar)]
    panel, at_loads, known = bar.bars.spread(given).T
    return Webs(present > 0, depth, t, count, width, thickness, panel, at_loads > 0, known > 0)


def shear_buckling_of(bar: Ec3Bars, forces: Forces) -> ShearBuckling:
    return forces.derived(_along_z, bar)


def _along_z(bar: Ec3Bars, forces: Forces) -> ShearBuckling:
    web = webs_of(bar, forces)
    return _buckling(bar, forces, forces.Vz, np.where(web.present, web.depth, web.t), web.t, web.count, web.panel)


def _along_y(bar: Ec3Bars, forces: Forces) -> ShearBuckling:
    """Only a box has webs along y."""
    web = webs_of(bar, forces)
    depth = np.where(bar.is_shape(Shape.RHS), web.flange_width - 2 * web.t, web.flange_t)
    return _buckling(bar, forces, forces.Vy, depth, web.flange_t, web.count, np.full(depth.shape, np.inf))


def _buckling(
    bar: Ec3Bars, forces: Forces, shear: Floats, depth: Floats, t: Floats, count: Floats, panel: Floats
) -> ShearBuckling:
    area, ratio = count * depth * t, depth / (t * bar.epsilon)
    force = np.abs(shear) + bar.is_shape(Shape.RHS) * shears_of(bar, forces).uniform * area
    eta = np.where(bar.yield_strength > _ETA_UP_TO, 1.0, bar.options.eta)
    bare = ratio / 86.4
    stiffened = np.where(np.isinf(panel), bare, ratio / (37.4 * np.sqrt(shear_factor(panel / depth))))
    yielding = area * bar.yield_strength / (math.sqrt(3) * bar.options.gamma_m1)
    return ShearBuckling(force, eta, depth, t, yielding, np.minimum(stiffened, bare), bare)


@clause("1-5/5.2", "Shear buckling", Kind.PLATE_BUCKLING, verified_by=sources.METKU)
def shear_buckling(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    z, y = shear_buckling_of(bar, forces), _along_y(bar, forces)
    applies = z.applies | y.applies
    if not applies.any():
        return
    along_y = y.applies & (~z.applies | (y.force / y.resistance > z.force / z.resistance))
    web = webs_of(bar, forces)
    sheet.let("hw", "", np.where(along_y, y.depth, z.depth), Quantity.SIZE)
    sheet.let("tw", "", np.where(along_y, y.t, z.t), Quantity.SIZE)
    sheet.let("ε", "", bar.epsilon)
    slenderness = np.where(along_y, y.slenderness, z.slenderness)
    sheet.let("λ̄w", "(5.5), or (5.6) between stiffeners", slenderness)
    sheet.let("η", "", z.eta)
    chi = sheet.let("χw", "min(η, 0.83/λ̄w)", np.minimum(z.eta, 0.83 / slenderness))
    yielding = np.where(along_y, y.yielding, z.yielding)
    sheet.let("Vw", "hw·tw·fy/(√3·γM1), of all the webs", yielding, Quantity.FORCE)
    force = sheet.let("VEd", "with the torsion of a box", np.where(along_y, y.force, z.force), Quantity.FORCE)
    sheet.compare("Vb,Rd", "χw·Vw", chi * yielding, applies)

    sheet.assume(applies, Text("In shear buckling, end posts are taken as not rigid and the flanges are not counted."))
    ignored = bar.bars.spread([each.longitudinal is not None for each in stiffeners_of(bar)])
    sheet.assume(applies & ignored, Text("The longitudinal stiffener is not counted on."))
    # With no stiffener at its support a web has no strength past the elastic buckling stress, τcr = τy/λ̄w².
    sheet.doubt(applies & ~web.stiffened_at_loads & (force > yielding / slenderness**2), _NO_END_STIFFENERS)
    sheet.doubt(needs_stiffeners(bar, forces) & ~web.stiffener_known, _UNKNOWN_STIFFENERS)


def normal_utilisation(bar: Ec3Bars, forces: Forces) -> Floats:
    """η1 of (4.14) and (4.15), which is elastic in any class."""
    found, classes = resistances_of(bar, forces), section_classes(bar, forces)
    to_elastic = [
        np.ones(classes.A.shape),
        np.minimum(bar.Wy / classes.Wy, 1.0),
        np.minimum(bar.Wz / classes.Wz, 1.0),
    ]
    return elastic_stress(bar, forces, found.scaled(np.array(to_elastic))) / bar.strength


@dataclass(frozen=True)
class _Bending:
    """What (7.1) needs of the normal stresses."""

    plastic: Floats
    flanges: Floats
    used: Floats

    def with_shear(self, shear: Floats) -> Floats:
        return self.used + (1 - self.flanges / self.plastic) * (2 * shear - 1) ** 2

    def meets(self, shear: Floats) -> Flags:
        return (shear > 0.5) & (self.used >= self.flanges / self.plastic)


def _bending(bar: Ec3Bars, forces: Forces) -> _Bending:
    web, stress, resistances = webs_of(bar, forces), stresses_of(bar, forces), resistances_of(bar, forces)
    left = np.ones(len(bar.A))
    for section, fy, at in bar.alike:
        left[at] = flange_share_left(section, fy)
    flange, lever = web.flange_width * web.flange_t, web.depth + web.flange_t
    at_holes = resistances.My / (section_classes(bar, forces).Wy * bar.strength)
    plastic = at_holes * (bar.Wpl_y - (1 - left) * flange * lever) * bar.strength
    My, Mz = design_moments(bar, forces)
    others = np.abs(forces.N) / resistances.N + Mz / resistances.Mz
    # The flanges alone carry N and Mz, on top of their part of My.
    taken = np.abs(forces.N) / (2 * left * flange * bar.strength) + Mz / resistances.Mz
    flanges = at_holes * np.maximum(1 - taken, 0) * left * flange * lever * bar.strength
    all_compressed = -stress.axial > np.abs(stress.My) * web.depth / (2 * bar.Iy)
    used = np.where(all_compressed, normal_utilisation(bar, forces), My / plastic + others)
    return _Bending(plastic, np.where(all_compressed, 0.0, flanges), used)


def needs_stiffeners(bar: Ec3Bars, forces: Forces) -> Flags:
    """Where a web that has intermediate stiffeners would not pass 5.2 or 7.1 without them."""
    buckling = shear_buckling_of(bar, forces)
    helped = buckling.applies & (buckling.slenderness < buckling.bare_slenderness)
    if not helped.any():
        return helped
    bare, bending = replace(buckling, slenderness=buckling.bare_slenderness), forces.derived(_bending, bar)
    shear = bare.force / bare.resistance
    buckled = ~webs_of(bar, forces).stiffened_at_loads & (bare.force > bare.yielding / bare.slenderness**2)
    return helped & ((shear > 1) | buckled | (bending.meets(shear) & (bending.with_shear(shear) > 1)))


@clause("1-5/7.1", "Shear buckling with bending", Kind.PLATE_BUCKLING, verified_by=sources.PLATES)
def shear_buckling_with_bending(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    _doubt_walls_along_y(bar, forces, sheet)
    buckling = shear_buckling_of(bar, forces)
    shear = buckling.force / buckling.resistance
    if not (buckling.applies & (shear > 0.5)).any():
        return
    bending = forces.derived(_bending, bar)
    sheet.let("Mpl,Rd", "effective flanges and the whole web", bending.plastic, Quantity.MOMENT)
    sheet.let("Mf,Rd", "the flanges alone, less what N and Mz take", bending.flanges, Quantity.MOMENT)
    sheet.let("η1", "My,Ed/Mpl,Rd, with the shares of N and Mz", bending.used)
    sheet.let("η3", "VEd/Vb,Rd", shear)
    sheet.let("η", "η1 + (1 - Mf,Rd/Mpl,Rd)·(2·η3 - 1)²", bending.with_shear(shear))
    sheet.compare("ηmax", "", 1.0, buckling.applies & bending.meets(shear))


def _doubt_walls_along_y(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    """They pass where (7.1) holds with Mf,Rd = 0, as 7.1(5) has it for the flange of a box."""
    walls = _along_y(bar, forces)
    shear = walls.force / walls.resistance
    high = walls.applies & (shear > 0.5)
    if high.any():
        sheet.doubt(high & (normal_utilisation(bar, forces) + (2 * shear - 1) ** 2 > 1), _WALLS_ALONG_Y)


@clause("1-5/8", "Flange-induced buckling", Kind.LIMIT, verified_by=sources.PLATES)
def flange_induced_buckling(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    """It is reported only for webs that are slender enough to buckle in shear."""
    web = webs_of(bar, forces)
    slender = web.present & (web.depth > 60 * web.t * bar.epsilon)
    if not slender.any():
        return
    width, thickness = bar.bars.each_section(_larger_flange).T
    factor = np.where(section_classes(bar, forces).section_class <= 2, 0.4, 0.55)
    sheet.let("k", "0.4 for the plastic moment, 0.55 for the elastic one", factor)
    sheet.let("E", "", bar.E, Quantity.STRESS)
    sheet.let("fy", "", bar.yield_strength, Quantity.STRESS)
    sheet.let("Aw", "", web.area, Quantity.AREA)
    flange = sheet.let("Afc", "the larger flange", np.maximum(width * thickness, 1e-9), Quantity.AREA)
    sheet.let("hw/tw", "", web.depth / web.t)
    bent = np.abs(forces.My) > bar.negligible * bar.Wy
    limit = factor * bar.E / bar.yield_strength * np.sqrt(web.area / flange)
    sheet.compare("limit", "k·E/fy·√(Aw/Afc)", limit, slender & bent)


def _larger_flange(section: Section) -> tuple[float, float]:
    """Chords side by side add their widths."""
    if section.chords:
        each = [_larger_flange(chord.section) for chord in section.chords]
        return sum(width for width, _ in each), max(thickness for _, thickness in each)
    size = section.dimensions
    return max((size.b, size.tf), (size.b_bottom, size.tf_bottom), key=math.prod)
