"""5.2 and 5.8: imperfections, and second-order moments by nominal curvature about both axes at once."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.code import clause
from ifccheck.checking.concrete.layout import Layout
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec2 import sources
from ifccheck.codes.ec2.bending import STRUT_FROM, sense
from ifccheck.codes.ec2.formulas import columns
from ifccheck.codes.ec2.sway import acting
from ifccheck.codes.ec2.view import Ec2Bars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import MY, MZ, N
from ifccheck.model.loads import Action
from ifccheck.model.results import Kind, Quantity

_COMPRESSED_FROM = 1e-3
"""Of Ac·fcd."""
_UNKNOWN_OMEGA = 0.1
_LOADED_FROM = 0.1
"""A moment diagram that leaves its chord by this share of its peak is from loads across the member."""
_MIDDLE = 0.3
"""On either side of mid-height, the share of the length that takes the equivalent moment."""


@dataclass(frozen=True)
class _Bow:
    """About one axis."""

    moment: Floats
    slender: Flags


@clause("5.8.8", "Imperfection and second-order moments", Kind.BUCKLING, verified_by=sources.COLUMN)
def nominal_curvature(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    force = acting(bar, forces)
    n = np.maximum(-force.N, 0) / (bar.Ac * bar.fcd)
    compressed = bar.reinforced & (n > _COMPRESSED_FROM)
    if not compressed.any():
        return
    sheet.let("n", "|NEd|/(Ac·fcd)", n)
    omega = sheet.let("ω", "As·fyd/(Ac·fcd)", bar.As * bar.fyd / (bar.Ac * bar.fcd))
    kr = sheet.let("Kr", "min((1 + ω − n)/(0.6 + ω), 1)", columns.axial_factor(n, omega))
    omega = np.where(bar.notional, _UNKNOWN_OMEGA, omega)
    about_y, about_z = (_bow(bar, forces, sheet, axis, omega, kr) for axis in (bar.about_y, bar.about_z))
    where = compressed & (bar.column | (n > STRUT_FROM) | about_y.slender | about_z.slender)
    bar.write_section_check(sheet, force.N, about_y.moment, about_z.moment, where, between_stations=False)
    bar.about_y.say_basis(sheet, where)
    bar.about_z.say_basis(sheet, where)
    unknown = np.isnan(bar.given(lambda given: given.effective_creep))
    bar.say_creep(sheet, where & unknown)


def _bow(bar: Ec2Bars, forces: Forces, sheet: Sheet, axis: BucklingAxis, omega: Floats, kr: Floats) -> _Bow:
    a, spans, force = axis.name, axis.spans, acting(bar, forces)
    which = "yz".index(a)
    sign = bar.bars.moment_signs[which]
    moment = (force.My, force.Mz)[which] * sign
    thrust = spans.highest(np.maximum(-force.N, 0))
    radius = np.sqrt(bar.bars.each_section(lambda section: (section.Iy, section.Iz)[which]) / bar.Ac)

    length = sheet.let(f"l0,{a}", f"β{a}·l", axis.length * ~(bar.slab & (a == "z")), Quantity.LENGTH)
    slenderness = sheet.let(f"λ{a}", f"l0,{a}/i{a}", length / radius)
    ei = sheet.let(f"ei,{a}", f"θi·l0,{a}/2", columns.inclination(spans.length) * length / 2, Quantity.SIZE)
    first, last = moment[:, spans.start], moment[:, spans.end]
    larger = np.where(np.abs(first) >= np.abs(last), first, last)
    m02, m01 = np.abs(larger), (first + last - larger) * np.sign(larger)
    peak, off_chord = spans.highest(np.abs(moment)), spans.highest(np.abs(spans.off_chord(moment)))
    as_it_is = axis.takes_peak | (off_chord > _LOADED_FROM * peak)
    ratio = np.where(as_it_is, 1.0, (m01 + thrust * ei + 1e-9) / (m02 + thrust * ei + 1e-9))
    sheet.let(f"rm,{a}", "of the end moments, or 1", ratio)
    creep = sheet.let(f"φef,{a}", "from creep and the lasting load", _creep(bar, forces, axis, peak + thrust * ei, ei))
    limit = columns.slenderness_limit(creep, omega, ratio, thrust / (bar.Ac * bar.fcd))
    slender = slenderness > sheet.let(f"λlim,{a}", "by (5.13N)", limit)

    kphi = sheet.let(f"Kφ,{a}", "by (5.37)", columns.creep_factor(bar.fck, slenderness, creep))
    d = sheet.let(f"d{a}", "h/2 + is", (bar.h, bar.b)[which] / 2 + bar.kept(_steel_radii)[which], Quantity.SIZE)
    e2 = slender * columns.second_order_eccentricity(kr * kphi, bar.fyd, d, length, bar.options.curvature_c)
    second = thrust * sheet.let(f"e2,{a}", "by (5.33), or zero up to λlim", e2, Quantity.SIZE)

    equivalent = np.maximum(0.6 * m02 + 0.4 * m01, 0.4 * m02) + off_chord + second
    bowed = np.where(np.abs(spans.position - 0.5) <= _MIDDLE, equivalent, np.abs(m01) + second / 2) * slender
    own = np.where(bar.bars.has_envelope & bar.column, peak, np.abs(moment)) + second * as_it_is
    takes_bow = ~as_it_is & (bowed > own) & (np.abs(spans.position - 0.5) <= _MIDDLE)
    size = np.where(as_it_is, own, np.maximum(own, bowed)) + thrust * ei
    top, bottom, left, right = bar.faces
    leading = np.where(takes_bow, larger, moment) * sign
    return _Bow(size * sense(leading, thrust * ei + second, *((bottom, top), (left, right))[which]), slender)


def _creep(bar: Ec2Bars, forces: Forces, axis: BucklingAxis, design_moment: Floats, ei: Floats) -> Floats:
    """(5.19). A case that comes factored is taken as all permanent."""
    factored = forces.factors / bar.options.gamma_g
    shares = np.where(bar.cases_of(Action.ULTIMATE), factored, np.sign(forces.factors) * bar.psi_2)
    thrust, moment = shares @ bar.bars.case_effects.forces[[N, MY if axis.name == "y" else MZ]]
    lasting = axis.spans.highest(np.abs(moment) + np.maximum(-thrust, 0) * ei)
    given = bar.given(lambda given: given.effective_creep)
    return np.where(np.isnan(given), bar.creep * np.minimum(lasting / (design_moment + 1e-9), 1), given)


def _steel_radii(bar: Ec2Bars) -> Floats:
    """(about y and z, station): is of (5.35)."""

    def radii(layout: Layout) -> Floats:
        spots = np.array([(spot.z, spot.y, spot.diameter**2) for spot in layout.spots]).reshape(-1, 3)
        return np.sqrt(spots[:, 2] @ spots[:, :2] ** 2 / max(spots[:, 2].sum(), 1e-12))

    return bar.each_layout(radii).T
