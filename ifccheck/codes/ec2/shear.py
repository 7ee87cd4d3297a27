"""6.2: shear with and without links."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.layout import Face
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec2 import sources
from ifccheck.codes.ec2.formulas import shear
from ifccheck.codes.ec2.rules import THINNEST_WITH_LINKS
from ifccheck.codes.ec2.sway import acting
from ifccheck.codes.ec2.view import Ec2Bars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape

NEGLIGIBLE = 1e-3
"""Of what the concrete alone resists."""
_JUMP = 1e-4
_HUGE = 1e6
"""Stands for the use of a resistance of zero, so that sums stay finite."""


def use(demand: Floats, resistance: Floats) -> Floats:
    return np.minimum(demand / np.maximum(resistance, 1e-12), _HUGE)


@dataclass(frozen=True)
class Web:
    """The shear along one axis, and what resists it."""

    axis: str
    face: Face
    V: Floats
    reduced: Floats
    """Less the uniform load within d of a direct support."""
    stress: Floats
    """σcp"""
    concrete: Floats
    """VRd,c"""
    assured: Floats
    """The same, but with vmin alone where the bars are not known."""
    links: Floats
    """Asw/s"""
    per_link: Floats
    """VRd,s of a unit Asw/s at cot θ = 1."""
    struts: Floats
    """bw·z·ν1·fcd"""
    acts: Flags

    @property
    def link_use(self) -> Floats:
        """At cot θ = 1."""
        return use(self.reduced * self.acts, self.links * self.per_link)


def webs(bar: Ec2Bars, forces: Forces) -> tuple[Web, Web]:
    """Along z and along y. Ask through `forces.derived`."""
    force, stirrups = acting(bar, forces), bar.stirrups
    stress = np.minimum(-force.N / bar.Ac, 0.2 * bar.fcd)
    # Which way inclined links lean is not known, so only their part across the member counts.
    share = np.abs(np.sin(stirrups.angle)) * np.where(bar.is_shape(Shape.ROUND, Shape.CHS), np.pi / 4, 1)
    allowed = ~(bar.slab & (bar.h < THINNEST_WITH_LINKS))

    def web(axis: str, V: Floats, face: Face, links: Floats) -> Web:
        area, z = face.bw * face.d, 0.9 * face.d
        concrete, unreinforced = (
            area * shear.concrete_strength(bar.fck, face.d, ratio, bar.options.gamma_c, stress)
            for ratio in (face.As / area, 0.0)
        )
        relief = _load_near_support(bar, V, face.d) if axis == "z" else 0.0
        return Web(
            axis,
            face,
            np.abs(V),
            np.maximum(np.abs(V) - relief, 0),
            stress,
            concrete,
            np.where(bar.notional, unreinforced, concrete),
            links * allowed,
            shear.link_resistance(share, z, bar.fywd, 1.0),
            face.bw * z * bar.rules.nu_1(bar.fck) * bar.fcd,
            bar.reinforced & (np.abs(V) > NEGLIGIBLE * area * shear.least_strength(bar.fck, face.d)),
        )

    return (
        web("z", force.Vz, bar.tension_face(force.My, "y"), stirrups.along_z),
        web("y", force.Vy, bar.tension_face(force.Mz, "z"), stirrups.along_y),
    )


def _load_near_support(bar: Ec2Bars, V: Floats, d: Floats) -> Floats:
    """6.2.1(8). Only the load that lies evenly on the whole span is taken off, so never a point load."""
    bars = bar.bars
    step = np.diff(bars.x)
    smooth = (np.diff(bars.of_station) == 0) & (np.abs(step) > _JUMP)
    load = np.full(V.shape, np.inf)
    load[:, :-1] = np.where(smooth, -np.diff(V) / np.where(smooth, step, 1), np.inf)
    even = np.maximum(np.nan_to_num(bar.spans.lowest(load), posinf=0), 0)
    reach = np.maximum(np.minimum(d, bar.spans.length / 4) - bar.support_face_distance, 0)
    return even * reach * (bar.spanning & ~bars.has_envelope & (bars.axes[:, 2, 2] > 0))


def _write_concrete(bar: Ec2Bars, web: Web, sheet: Sheet) -> None:
    face = web.face
    sheet.let("fck", "", bar.fck, Quantity.STRESS)
    sheet.let("bw", "", face.bw, Quantity.SIZE)
    sheet.let("d", "", face.d, Quantity.SIZE)
    sheet.let("Asl", "the anchored bars in tension", face.As, Quantity.AREA)
    sheet.let("ρl", "min(Asl/(bw·d), 0.02)", np.minimum(face.As / (face.bw * face.d), shear.MOST_RATIO))
    sheet.let("k", "by 6.2.2(1)", shear.size_factor(face.d))
    sheet.let("σcp", "compression over the section", web.stress, Quantity.STRESS)
    sheet.let("vmin", "by (6.3N)", shear.least_strength(bar.fck, face.d), Quantity.STRESS)
    sheet.let("VEd", "", web.V, Quantity.FORCE)


def _without_links(bar: Ec2Bars, web: Web, sheet: Sheet) -> None:
    where = web.acts & (web.links == 0)
    if not where.any():
        return
    _write_concrete(bar, web, sheet)
    sheet.let("VEd,red", "at d from a direct support", web.reduced, Quantity.FORCE)
    sheet.compare("VRd,c", "by (6.2)", web.concrete, where)
    beyond, area = where & (web.reduced > web.assured), web.face.bw * web.face.d
    bar.require_shear(sheet, _links_needed(bar, web), beyond & ~bar.slab, web.axis)
    ratio = shear.ratio_for(web.reduced / area - 0.15 * web.stress, bar.fck, web.face.d, bar.options.gamma_c)
    bar.require_longitudinal(sheet, 2 * ratio * area, beyond & bar.slab, added=False)


def _with_links(bar: Ec2Bars, web: Web, sheet: Sheet) -> None:
    where = web.acts & (web.links > 0)
    if not where.any():
        return
    _write_concrete(bar, web, sheet)
    sheet.let("VEd,red", "at d from a direct support", web.reduced, Quantity.FORCE)
    sheet.let("VRd,c", "by (6.2)", web.concrete, Quantity.FORCE)
    z = sheet.let("z", "0.9·d", 0.9 * web.face.d, Quantity.SIZE)
    sheet.let("Asw/s", "the links", web.links, Quantity.AREA_PER_LENGTH)
    sheet.let("fywd", "", bar.fywd, Quantity.STRESS)
    sheet.let("κ", "for hoops and inclined links", web.per_link / (z * bar.fywd))
    nu = sheet.let("ν1", "by 6.2.3(3)", bar.rules.nu_1(bar.fck))
    sheet.let("fcd", "", bar.fcd, Quantity.STRESS)
    best = shear.best_cotangent(web.link_use, web.V / web.struts, bar.options.cot_theta_max)
    cot = sheet.let("cotθ", "the best angle", best)
    links = sheet.let("VRd,s", "κ·Asw/s·z·fywd·cotθ", web.links * web.per_link * cot, Quantity.FORCE)
    struts = shear.strut_resistance(web.face.bw, z, nu * bar.fcd, cot)
    sheet.let("VRd,max", "bw·z·ν1·fcd/(cotθ + 1/cotθ)", struts, Quantity.FORCE)
    used = np.maximum(use(web.reduced, np.maximum(links, web.concrete)), web.V / struts)
    sheet.let("η", "max(VEd,red/max(VRd,s, VRd,c), VEd/VRd,max)", used)
    sheet.compare("η,lim", "the limit", 1.0, where)
    bar.require_shear(sheet, _links_needed(bar, web), where & (web.reduced > web.assured), web.axis)


def _links_needed(bar: Ec2Bars, web: Web) -> Floats:
    return use(web.reduced, web.per_link * shear.flattest_cotangent(web.V / web.struts, bar.options.cot_theta_max))


@clause("6.2.2", "Shear without links", Kind.SHEAR, verified_by=sources.SHEAR)
def concrete_z(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    _without_links(bar, forces.derived(webs, bar)[0], sheet)


@clause("6.2.2(y)", "Sideways shear without links", Kind.SHEAR, verified_by=sources.SHEAR)
def concrete_y(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    _without_links(bar, forces.derived(webs, bar)[1], sheet)


@clause("6.2.3", "Shear with links", Kind.SHEAR, verified_by=sources.SHEAR)
def links_z(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    _with_links(bar, forces.derived(webs, bar)[0], sheet)


@clause("6.2.3(y)", "Sideways shear with links", Kind.SHEAR, verified_by=sources.SHEAR)
def links_y(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    _with_links(bar, forces.derived(webs, bar)[1], sheet)


@clause("6.2.3(7)", "Chord force from shear at the end of a span", Kind.SHEAR, verified_by=sources.BLUEPRINTS)
def chord_force(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    """By (9.3). Elsewhere the shift of the moment diagram stands for it."""
    web, force = forces.derived(webs, bar)[0], acting(bar, forces)
    z = 0.9 * web.face.d
    where = web.acts & bar.spanning & bar.detailed & bar.span_ends.any(axis=0) & ~bar.spans.overhangs
    cot = np.clip(web.link_use, 1, bar.options.cot_theta_max)
    shift = np.where(web.links > 0, z * cot / 2, web.face.d)
    where = where & (np.abs(force.My) < web.V * shift)
    if not where.any():
        return
    # The strut rests on the face towards which the moment grows as it leaves the support.
    here = np.arange(len(bar.Ac))
    inner = np.where(bar.span_ends[0], np.minimum(here + 1, here[-1]), here - 1)
    own = np.where(force.My[:, inner] >= force.My, bar.faces.bottom.As, bar.faces.top.As)
    sheet.let("VEd", "", web.V, Quantity.FORCE)
    sheet.let("z", "", z, Quantity.SIZE)
    sheet.let("al", "for the steepest strut that the links allow", shift, Quantity.SIZE)
    against = np.where((force.My[:, inner] - force.My) * force.My < 0, np.abs(force.My), 0.0)
    sheet.let("MEd", "that presses this chord", against, Quantity.MOMENT)
    tension = sheet.let("NEd", "in tension", np.maximum(force.N, 0), Quantity.FORCE)
    sheet.let("As", "anchored at the support", own, Quantity.AREA)
    sheet.let("fyd", "", bar.fyd, Quantity.STRESS)
    sheet.let("FE", "(VEd·al − MEd)/z + NEd/2", (web.V * shift - against) / z + tension / 2, Quantity.FORCE)
    sheet.compare("FRd", "As·fyd", own * bar.fyd, where)
