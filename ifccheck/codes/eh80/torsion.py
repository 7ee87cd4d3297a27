"""39.2: torsion, alone and with bending and shear."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.layout import web_width
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.codes.eh80.layers import solid
from ifccheck.codes.eh80.redistribution import redistributed
from ifccheck.codes.eh80.resistance import utilisation, write_fcd, write_forces
from ifccheck.codes.eh80.service.anchorage import KP_PER_CM2
from ifccheck.codes.eh80.shear import webs
from ifccheck.codes.eh80.steel_limits import stirrup_spacing, widest_gap
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_NEGLIGIBLE, _SLIGHT = 0.01, 0.05
"""Of Tu1. Below the first only the concrete is checked; below the second the layout of the steel is left free."""
_USUAL_INSET = 0.018
_NOT_CONVEX = Reason(
    Text("The section is twisted, and 39.2 has no rule for its shape."), Text("Check its torsion apart.")
)
_OPEN = Reason(
    Text("The member is twisted, and its stirrups are open or absent. 39.2.2 asks for closed hoops."),
    Text("Give it closed hoops, or release its torsion where equilibrium does not need it."),
)


class Tube(NamedTuple):
    he: Floats
    Ae: Floats
    u: Floats
    Tu1: Floats
    covered: Flags
    twisted: Flags
    """The steel has to carry the torsion."""


def _has_sharp_corner(shape: shapely.Geometry) -> bool:
    sides = np.diff(shapely.get_coordinates(shapely.simplify(shape, 1e-4)), axis=0)
    sides /= np.linalg.norm(sides, axis=1)[:, None]
    return bool(((sides * np.roll(sides, 1, axis=0)).sum(axis=1) <= -0.499).any())


@lru_cache(maxsize=512)
def hollow_section(section: Section, c0: float) -> tuple[float, float, float, bool]:
    """he, Ae, u, and whether 39.2.3 covers the shape. Of a flanged section only the web counts."""
    whole = solid(section.outline)
    shape, holes = shapely.convex_hull(whole), [ring for part in section.outline for ring in part[1:]]
    covered = shapely.union_all([shapely.Polygon(part[0]) for part in section.outline]).area > 0.999 * shape.area
    if not covered:
        web, covered = web_width(section, 1), section.shape in (Shape.TEE, Shape.I, Shape.ANGLE)
        shape = shapely.box(0, 0, web, min(section.dimensions.h, 3 * web))
    b = 2 * shapely.maximum_inscribed_circle(shape, 1e-4).length
    if _has_sharp_corner(shape):
        shape = shapely.Point(0, 0).buffer(b / 2)
    c0 = min(c0, 0.45 * b)
    he = min((b - 2 * c0) / 5, b / 6)
    line = shapely.buffer(shape, -max(he / 2, c0), join_style="mitre")
    walls = (shapely.distance(shapely.boundary(shape), shapely.Polygon(ring)) for ring in holes)
    return min([he, *walls]), line.area, line.length, covered


def tube(bar: Eh80Bars, forces: Forces) -> Tube:
    inset = np.max([face.cover + face.largest_diameter / 2 for face in (bar.faces.top, bar.faces.bottom)], axis=0)
    # A notional section has bars of no real size.
    c0 = np.where(bar.notional | (inset == 0), bar.cover + _USUAL_INSET, inset).round(4)
    pairs = zip(bar.layouts, c0.tolist(), strict=True)
    he, Ae, u, covered = np.array([hollow_section(layout.section, inset) for layout, inset in pairs]).T
    Tu1 = np.minimum(0.36 * bar.fcd, 90 * KP_PER_CM2) * Ae * he * math.sin(2 * math.radians(bar.options.torsion_angle))
    clear = (bar.supports.to_face > -1e-6).all(axis=0)
    return Tube(he, Ae, u, Tu1, covered > 0, bar.reinforced & clear & (np.abs(forces.T) > _NEGLIGIBLE * Tu1))


def _tube_where_twisted(bar: Eh80Bars, forces: Forces) -> Tube | None:
    if not (np.abs(forces.T) > 1e-3 * bar.negligible * bar.b).any():
        return None
    return forces.derived(tube, bar)


def _write_flow(bar: Eh80Bars, forces: Forces, sheet: Sheet, hollow: Tube) -> tuple[Floats, float]:
    """Returns the shear flow and tan θ."""
    sheet.let("Td", "", np.abs(forces.T), Quantity.MOMENT)
    sheet.let("Ae", "within the wall's centre line", hollow.Ae, Quantity.AREA)
    slope = sheet.let("t", "tan θ", math.tan(math.radians(bar.options.torsion_angle)))
    return sheet.let("q", "Td/(2·Ae)", np.abs(forces.T) / (2 * hollow.Ae), Quantity.PER_LENGTH), slope


@clause("39.2.3", "Crushing in torsion", Kind.TORSION)
def crushing(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    if not (hollow := _tube_where_twisted(bar, forces)):
        return
    write_fcd(bar, sheet)
    sheet.let("he", "the effective wall", hollow.he, Quantity.SIZE)
    sheet.let("Ae", "within the wall's centre line", hollow.Ae, Quantity.AREA)
    sheet.let(
        "σ", "0.36·fcd·sin 2θ, with 0.36·fcd at most 90 kp/cm²", hollow.Tu1 / hollow.Ae / hollow.he, Quantity.STRESS
    )
    torque = sheet.let("Td", "", np.abs(forces.T), Quantity.MOMENT)
    sheet.compare("Tu1", "σ·Ae·he", hollow.Tu1, bar.reinforced & hollow.covered & (torque > 1e-4 * hollow.Tu1))
    sheet.doubt(hollow.twisted & ~hollow.covered, _NOT_CONVEX)
    sheet.doubt(hollow.twisted & ~bar.stirrups.closed, _OPEN)


@clause("39.2.4 (hoops)", "Hoops for torsion and shear together (39.2.5)", Kind.TORSION)
def hoops(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    """An outer leg carries the torsion and its share of the shear."""
    if not (hollow := _tube_where_twisted(bar, forces)):
        return
    flow, slope = _write_flow(bar, forces, sheet, hollow)
    steel, (along_z, along_y) = bar.stirrups, forces.derived(webs, bar)
    sheet.let("ftd", "at most 4200 kp/cm²", bar.fywd, Quantity.STRESS)
    twist = sheet.let("at", "q·t/ftd", flow * slope / bar.fywd, Quantity.AREA_PER_LENGTH)
    shear = np.maximum(along_z.needed / np.maximum(steel.legs_z, 1), along_y.needed / np.maximum(steel.legs_y, 1))
    sheet.let("av", "that the shear needs of one leg", shear, Quantity.AREA_PER_LENGTH)
    sheet.let("a", "at + av", twist + shear, Quantity.AREA_PER_LENGTH)
    leg = steel.along_z / np.maximum(steel.legs_z, 1) * np.sin(steel.angle)
    sheet.compare("At/s", "of one leg", leg, hollow.twisted & hollow.covered & steel.closed)
    bar.require_shear(sheet, along_z.needed + 2 * twist, hollow.twisted, "z")
    bar.require_shear(sheet, along_y.needed + 2 * twist, hollow.twisted, "y")


@clause("39.2.4 (bars)", "Longitudinal bars for torsion", Kind.TORSION)
def bars(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    if not (hollow := _tube_where_twisted(bar, forces)):
        return
    flow, slope = _write_flow(bar, forces, sheet, hollow)
    sheet.let("u", "of the wall's centre line", hollow.u, Quantity.LENGTH)
    sheet.let("fyd", "by 31.1", bar.fyd, Quantity.STRESS)
    area = sheet.let("Asl", "q·u/(t·fyd)", flow * hollow.u / (slope * bar.fyd), Quantity.AREA)
    sheet.compare("As", "all the bars", bar.As_placed, hollow.twisted & hollow.covered)
    bar.require_longitudinal(sheet, area, hollow.twisted)


@clause("39.2.5 (concrete)", "Crushing under torsion and shear", Kind.TORSION)
def crushing_with_shear(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    if not (hollow := _tube_where_twisted(bar, forces)):
        return
    along_z, along_y = forces.derived(webs, bar)
    sideways = along_y.at_face / along_y.Vu1 > along_z.at_face / along_z.Vu1
    torque = sheet.let("Td", "", np.abs(forces.T), Quantity.MOMENT)
    sheet.let("Tu1", "by 39.2.3", hollow.Tu1, Quantity.MOMENT)
    V = sheet.let("Vrd", "", np.where(sideways, along_y.at_face, along_z.at_face), Quantity.FORCE)
    Vu1 = sheet.let("Vu1", "by 39.1.3.2.1", np.where(sideways, along_y.Vu1, along_z.Vu1), Quantity.FORCE)
    sheet.let("η", "Td/Tu1 + Vrd/Vu1", torque / hollow.Tu1 + V / Vu1)
    sheet.compare("η,lim", "the limit", 1.0, hollow.twisted & hollow.covered)


@clause("39.2.5 (bars)", "Bending with the bars that torsion leaves", Kind.TORSION)
def bars_with_bending(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    """Steel that is spread evenly round the section is what a centred tension needs."""
    if not (hollow := _tube_where_twisted(bar, forces)):
        return
    flow, slope = _write_flow(bar, forces, sheet, hollow)
    sheet.let("u", "of the wall's centre line", hollow.u, Quantity.LENGTH)
    pull = sheet.let("Nt", "q·u/t", flow * hollow.u / slope, Quantity.FORCE)
    acting = forces.N + pull, forces.derived(redistributed, bar).My, forces.Mz
    where = hollow.twisted & hollow.covered & (bar.As > 0)
    write_forces(sheet, acting, utilisation(bar, acting, where), where)


def _laid_out_for_torsion(bar: Eh80Bars, forces: Forces) -> Flags:
    hollow = _tube_where_twisted(bar, forces)
    return bar.detailed & (np.abs(forces.T) > (_SLIGHT * hollow.Tu1 if hollow else np.inf))


@clause("39.2.2 (bars)", "Spacing of bars in torsion", Kind.LIMIT)
def bar_spacing(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    """A face that lacks a corner bar counts as one gap."""
    bare = np.min([face.count for face in bar.faces], axis=0) < 2
    gap = np.where(bare, np.maximum(bar.b + bar.h, 0.6), widest_gap(bar))
    sheet.let("a", "between neighbouring bars", gap, Quantity.SIZE)
    sheet.compare("amax", "39.2.2", 0.30, _laid_out_for_torsion(bar, forces))


@clause("39.2.2 (hoops)", "Spacing of hoops in torsion", Kind.LIMIT)
def hoop_spacing(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    side = np.where(bar.is_shape(Shape.ROUND), bar.h, np.minimum(bar.faces.top.bw, bar.h))
    core = sheet.let("bc", "the core's least side", side - 2 * bar.cover, Quantity.SIZE)
    sheet.let("s", "of the hoops", stirrup_spacing(bar), Quantity.SIZE)
    sheet.compare("smax", "min(0.85·bc, 30 cm)", np.minimum(0.85 * core, 0.30), _laid_out_for_torsion(bar, forces))
