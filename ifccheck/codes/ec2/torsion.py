"""6.3: torsion, together with the shears along both axes."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec2 import sources
from ifccheck.codes.ec2.formulas import shear
from ifccheck.codes.ec2.shear import use, webs
from ifccheck.codes.ec2.sway import acting
from ifccheck.codes.ec2.view import Ec2Bars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Text

_TWISTS_FROM = 0.005
"""Of the cracking torque."""
_USUAL_INSET = 0.016
"""From the outside of the links to the axis of a bar that is not known."""
_LEFT_OUT = Text("The torque is left out, since the settings say that equilibrium does not need it (6.3.1(2)).")


@dataclass(frozen=True)
class Tube:
    """The thin-walled section that stands for the member: a box, a circle, or else the rectangle of its web."""

    wall: Floats
    core: Floats
    perimeter: Floats
    """uk"""
    cracking: Floats
    """TRd,c"""
    struts: Floats
    """TRd,max·(cot θ + tan θ)"""
    links: Floats
    """The torque that the closed links carry at cot θ = 1."""
    link_spacing: Floats
    """The most, by 9.2.3(3)."""


def tube_of(bar: Ec2Bars) -> Tube:
    hollow, round_ = bar.is_shape(Shape.RHS, Shape.CHS), bar.is_shape(Shape.ROUND, Shape.CHS)
    b, h, stirrups = np.where(hollow | round_, bar.b, bar.faces.top.bw), bar.h, bar.stirrups
    share = np.where(round_, np.pi / 4, 1.0)
    inset = bar.cover + np.where(bar.notional, _USUAL_INSET, stirrups.diameter + bar.largest_diameter / 2)
    thickest = np.where(hollow, bar.bars.each_section(lambda section: section.dimensions.tw), np.minimum(b, h) / 2)
    wall = np.minimum(shear.thin_wall(b * h, 2 * (b + h), inset), thickest)
    core = share * (b - wall) * (h - wall)
    fctd = bar.options.alpha_ct * 0.7 * bar.fctm / bar.options.gamma_c
    leg = use(stirrups.along_z, stirrups.legs_z) * stirrups.closed * np.abs(np.sin(stirrups.angle))
    return Tube(
        wall,
        core,
        share * 2 * (b + h - 2 * wall),
        2 * core * wall * fctd,
        2 * shear.torsion_strut_resistance(core, wall, shear.cracked_share(bar.fck) * bar.fcd, 1.0),
        2 * core * leg * bar.fywd,
        np.minimum(share * (b + h) / 4, np.minimum(b, h)),
    )


@dataclass(frozen=True)
class Twist:
    """Each use is that of the torque plus the resultant of those of the two shears."""

    T: Floats
    acts: Flags
    concrete: Floats
    links: Floats
    struts: Floats
    needs_steel: Flags
    """The concrete alone is not known to do (6.31)."""


def twist_of(bar: Ec2Bars, forces: Forces) -> Twist:
    tube, (z, y) = bar.kept(tube_of), forces.derived(webs, bar)
    T = np.abs(acting(bar, forces).T) * (bar.given(lambda given: given.compatibility_torsion) == 0)
    acts = bar.reinforced & (_TWISTS_FROM * tube.cracking < T)
    # (6.31) is for solid sections alone.
    cracks = use(T, tube.cracking * ~(acts & bar.is_shape(Shape.RHS, Shape.CHS)))
    assured = cracks + np.hypot(*(use(web.reduced * web.acts, web.assured) for web in (z, y)))
    return Twist(
        T,
        acts,
        cracks + np.hypot(*(use(web.reduced * web.acts, web.concrete) for web in (z, y))),
        use(T * acts, tube.links) + np.hypot(z.link_use, y.link_use),
        T / tube.struts + np.hypot(z.V / z.struts, y.V / y.struts),
        assured > 1,
    )


def _write_interaction(bar: Ec2Bars, forces: Forces, sheet: Sheet, where: Flags) -> None:
    twist, tube, (z, y) = forces.derived(twist_of, bar), bar.kept(tube_of), forces.derived(webs, bar)
    sheet.let("Vz,Ed", "", z.V, Quantity.FORCE)
    sheet.let("Vy,Ed", "", y.V, Quantity.FORCE)
    concrete = sheet.let("ηc", "of the concrete alone (6.31)", twist.concrete)
    cot = shear.best_cotangent(twist.links, twist.struts, bar.options.cot_theta_max)
    links = sheet.let("ηs", "of the links, at the best angle", twist.links / sheet.let("cotθ", "the best angle", cot))
    struts = sheet.let("ηmax", "of the struts (6.29)", twist.struts * (cot + 1 / cot))
    sheet.let("η", "min(ηc, max(ηs, ηmax))", np.minimum(concrete, np.maximum(links, struts)))
    sheet.compare("η,lim", "the limit", 1.0, where)

    flattest = shear.flattest_cotangent(twist.struts, bar.options.cot_theta_max)
    both = np.hypot(use(z.reduced, z.per_link), use(y.reduced, y.per_link))
    needed = (both + twist.T / (tube.core * bar.fywd)) / flattest
    bar.require_shear(sheet, needed, where & twist.needs_steel, "z")
    bar.require_shear(sheet, needed, where & twist.needs_steel & y.acts & bar.column, "y")


@clause("6.2(yz)", "Shear along both axes", Kind.SHEAR, recalled=True)
def both_shears(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    z, y = forces.derived(webs, bar)
    where = z.acts & y.acts & ~forces.derived(twist_of, bar).acts
    if where.any():
        _write_interaction(bar, forces, sheet, where)


@clause("6.3.2", "Torsion with shear", Kind.TORSION, verified_by=sources.TORSION)
def torsion(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    twist, tube = forces.derived(twist_of, bar), bar.kept(tube_of)
    sheet.assume(~twist.acts & (np.abs(forces.T) > _TWISTS_FROM * tube.cracking) & (twist.T == 0), _LEFT_OUT)
    if not twist.acts.any():
        return
    sheet.let("tef", "by 6.3.2(1)", tube.wall, Quantity.SIZE)
    sheet.let("Ak", "within the middle of the wall", tube.core, Quantity.AREA)
    sheet.let("TRd,c", "the cracking torque", tube.cracking, Quantity.MOMENT)
    sheet.let("TEd", "", twist.T, Quantity.MOMENT)
    _write_interaction(bar, forces, sheet, twist.acts)


@clause("6.3.2(3)", "Longitudinal steel for torsion with bending", Kind.TORSION, recalled=True)
def longitudinal_steel(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    """The steel of (6.28) is asked for as a tension that acts with the other forces."""
    twist, tube, force = forces.derived(twist_of, bar), bar.kept(tube_of), acting(bar, forces)
    where = twist.acts & twist.needs_steel
    if not where.any():
        return
    most = bar.options.cot_theta_max
    cot = np.where(bar.notional, shear.flattest_cotangent(twist.struts, most), np.clip(twist.links, 1, most))
    sheet.let("TEd", "", twist.T, Quantity.MOMENT)
    sheet.let("Ak", "within the middle of the wall", tube.core, Quantity.AREA)
    sheet.let("uk", "round it", tube.perimeter, Quantity.LENGTH)
    sheet.let("cotθ", "the steepest strut that the links allow", cot)
    pull = sheet.let("NT", "TEd·uk·cotθ/(2·Ak)", twist.T * tube.perimeter * cot / (2 * tube.core), Quantity.FORCE)
    bar.write_section_check(sheet, force.N + pull, force.My, force.Mz, where)
