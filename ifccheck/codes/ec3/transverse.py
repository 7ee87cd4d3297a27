"""EN 1993-1-5, 6, 7.2 and 9: webs under point loads and reactions, and their stiffeners."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.local_loads import local_loads
from ifccheck.codes.ec3 import sources
from ifccheck.codes.ec3.stability.curves import ALPHA, reduction
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.codes.ec3.webs import (
    Webs,
    needs_stiffeners,
    normal_utilisation,
    shear_buckling_of,
    stiffeners_of,
    webs_of,
)
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Make, Section, Shape
from ifccheck.model.text import Reason, Text

_NO_FLAT_WEB = Reason(
    Text("A bearing length is given, and EN 1993-1-5, 6 does not cover the bearing of this shape."),
    Text("Check the wall under the load apart, and leave bearing_length out."),
)
_UNKNOWN_STIFFENER = Reason(
    Text("The web holds a point load or a reaction only with its stiffener, whose size is not known."),
    Text('Give stiffeners with their plate, such as plate = "100x10".'),
)


@dataclass(frozen=True)
class _Patch:
    force: Floats
    bearing: Floats
    factor: Floats
    critical: Floats
    loaded_length: Floats
    slenderness: Floats
    resistance: Floats
    loaded: Flags
    applies: Flags


def _has_flat_web(section: Section) -> bool:
    """A web that meets its flange in a bend cripples sooner."""
    if section.shape is Shape.RHS:
        return section.make is Make.WELDED
    return section.shape in (Shape.I, Shape.CHANNEL) and section.make is not Make.COLD_FORMED


def _patch(bar: Ec3Bars, forces: Forces) -> _Patch | None:
    """Of one web. A load at the end is taken with no overhang, which is the worst."""
    given = bar.bars.each_setting(lambda design: design.bearing_length)
    if np.isnan(given).all():
        return None
    web, loads = webs_of(bar, forces), local_loads(bar, forces)
    bearing = np.fmin(given, web.depth)
    from_end = np.minimum(bar.whole.position, 1 - bar.whole.position) * bar.whole.length
    reach = bearing + np.where(loads.at_end, 0.0, np.maximum(from_end - bearing / 2, 0))
    inside, at_end = _resistance(bar, web, bearing, None), _resistance(bar, web, bearing, reach)
    # An end counts for as long as it lowers kF of type (c).
    near_end = (reach < 2 / 3 * web.depth) & (at_end[-1] < inside[-1])
    factor, critical, loaded_length, slenderness, resistance = np.where(loads.at_end | near_end, at_end, inside)
    force = loads.force / web.count
    loaded = ~np.isnan(given) & (force > 0)
    applies = loaded & bar.bars.each_section(_has_flat_web) & ~web.stiffened_at_loads
    return _Patch(force, bearing, factor, critical, loaded_length, slenderness, resistance, loaded, applies)


def _resistance(bar: Ec3Bars, web: Webs, bearing: Floats, reach: Floats | None) -> Floats:
    """Rows of kF, Fcr, ly, λ̄F and FRd. Type (c) of Figure 6.1 with `reach` = ss + c, and type (a) with none."""
    hw, tw, tf, fy = web.depth, web.t, web.flange_t, bar.yield_strength
    factor = 6 + 2 * web.stiffener_known * (hw / web.panel) ** 2 if reach is None else np.minimum(2 + 6 * reach / hw, 6)
    critical = 0.9 * factor * bar.E * tw**3 / hw
    m1 = np.where(web.count > 1, np.minimum(web.flange_width / 2, 15 * bar.epsilon * tf + tw), web.flange_width) / tw

    def length(m2: Floats | float) -> Floats:
        if reach is None:
            return np.minimum(bearing + 2 * tf * (1 + np.sqrt(m1 + m2)), web.panel)
        end = np.minimum(factor * bar.E * tw**2 / (2 * fy * hw), reach)
        return np.asarray(end + tf * np.sqrt(np.minimum(m1 / 2 + (end / tf) ** 2, m1) + m2))

    loaded_length = length(np.where(length(0.0) * tw * fy / critical > 0.25, 0.02 * (hw / tf) ** 2, 0.0))
    slenderness = np.sqrt(loaded_length * tw * fy / critical)
    resistance = np.minimum(0.5 / slenderness, 1) * loaded_length * tw * fy / bar.options.gamma_m1
    return np.array([factor, critical, loaded_length, slenderness, resistance])


@clause("1-5/6.2", "Web under a transverse force", Kind.PLATE_BUCKLING, verified_by=sources.METKU)
def patch_load(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    patch = forces.derived(_patch, bar)
    if patch is None:
        return
    web = webs_of(bar, forces)
    sheet.let("E", "", bar.E, Quantity.STRESS)
    sheet.let("fy", "", bar.yield_strength, Quantity.STRESS)
    sheet.let("γM1", "", bar.options.gamma_m1)
    sheet.let("hw", "", web.depth, Quantity.SIZE)
    sheet.let("tw", "", web.t, Quantity.SIZE)
    sheet.let("ss", "the settings", patch.bearing, Quantity.SIZE)
    sheet.let("kF", "Figure 6.1", patch.factor)
    sheet.let("Fcr", "0.9·kF·E·tw³/hw", patch.critical, Quantity.FORCE)
    sheet.let("ly", "6.5", patch.loaded_length, Quantity.SIZE)
    sheet.let("λ̄F", "√(ly·tw·fy/Fcr)", patch.slenderness)
    sheet.let("χF", "min(1, 0.5/λ̄F)", np.minimum(0.5 / patch.slenderness, 1))
    sheet.let("FEd", "on one web", patch.force, Quantity.FORCE)
    sheet.compare("FRd", "χF·ly·tw·fy/γM1", patch.resistance, patch.applies)
    sheet.assume(patch.applies, Text("The flange under a point load is taken as held sideways (EN 1993-1-5, 6.1)."))
    sheet.doubt(patch.loaded & ~bar.bars.each_section(_has_flat_web), _NO_FLAT_WEB)
    unsized = web.stiffened_at_loads & ~web.stiffener_known
    sheet.doubt(patch.loaded & unsized & (patch.force > patch.resistance), _UNKNOWN_STIFFENER)


@clause("1-5/7.2", "Transverse force with bending", Kind.PLATE_BUCKLING, verified_by=sources.PLATES)
def patch_load_with_bending(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    patch = forces.derived(_patch, bar)
    if patch is None:
        return
    bending = sheet.let("η1", "the elastic stress over fy/γM0", normal_utilisation(bar, forces))
    transverse = sheet.let("η2", "FEd/FRd", patch.force / patch.resistance)
    sheet.let("η", "η2 + 0.8·η1", transverse + 0.8 * bending)
    sheet.compare("ηmax", "", 1.4, patch.applies & (bending > 1e-3))


@dataclass(frozen=True)
class _Stiffener:
    """A flat with 15·ε·tw of web to each side (Figure 9.1), or to one side at a member's end."""

    known: Flags
    width: Floats
    t: Floats
    A: Floats
    inertia: Floats
    offset: Floats
    """From the web's plane to the centroid."""
    reach: Floats
    """From the centroid to the farthest fibre on the side of the web."""


def _stiffener(bar: Ec3Bars, forces: Forces, at_end: Flags | bool = False) -> _Stiffener:
    web = webs_of(bar, forces)
    flats = [
        (each.plate.width, each.plate.thickness, each.sides) if each.plate else (1, 1, 2) for each in stiffeners_of(bar)
    ]
    width, t, sides = bar.bars.spread(flats).T
    sides = np.where(bar.is_shape(Shape.I), sides, 1)
    strip = np.minimum(15 * bar.epsilon * web.t, web.panel / 2) * np.where(at_end, 1, 2) + t
    area, arm = strip * web.t + sides * width * t, (width + web.t) / 2
    offset = np.where(sides == 1, width * t * arm / area, 0.0)
    inertia = strip * web.t**3 / 12 + sides * width * t * (width**2 / 12 + arm**2) - area * offset**2
    return _Stiffener(web.present & web.stiffener_known, width, t, area, inertia, offset, offset + web.t / 2)


def _is_relied_on(bar: Ec3Bars, forces: Forces) -> Flags:
    """An intermediate stiffener that the web's shear resistance needs."""
    return webs_of(bar, forces).stiffener_known & needs_stiffeners(bar, forces)


@clause("1-5/9.2.1", "Torsional buckling of a stiffener", Kind.LIMIT, verified_by=sources.PLATES)
def stiffener_outstand(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    web = webs_of(bar, forces)
    if not web.stiffener_known.any():
        return
    flat = _stiffener(bar, forces)
    sheet.let("E", "", bar.E, Quantity.STRESS)
    sheet.let("fy", "", bar.yield_strength, Quantity.STRESS)
    sheet.let("bs/ts", "", flat.width / flat.t)
    counted = flat.known & (web.stiffened_at_loads | _is_relied_on(bar, forces))
    sheet.compare("limit", "√(E/(5.3·fy))", np.sqrt(bar.E / (5.3 * bar.yield_strength)), counted)


@clause("1-5/9.3.3", "Stiffness of intermediate stiffeners", Kind.LIMIT, verified_by=sources.PLATES)
def stiffener_rigidity(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    web = webs_of(bar, forces)
    if not web.stiffener_known.any():
        return
    sheet.let("hw", "", web.depth, Quantity.SIZE)
    sheet.let("tw", "", web.t, Quantity.SIZE)
    sheet.let("a", "the settings", web.panel, Quantity.LENGTH)
    needed = np.maximum(1.5 * (web.depth / web.panel) ** 2, 0.75) * web.depth * web.t**3
    sheet.let("Imin", "max(1.5·hw²/a², 0.75)·hw·tw³", needed, Quantity.INERTIA)
    sheet.compare("Ist", "with its strip of web", _stiffener(bar, forces).inertia, _is_relied_on(bar, forces))


@clause("1-5/9.4", "Stiffener as a strut", Kind.PLATE_BUCKLING, recalled=True)
def stiffener_strut(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    web = webs_of(bar, forces)
    if not web.stiffener_known.any():
        return
    loads, buckling = local_loads(bar, forces), shear_buckling_of(bar, forces)
    flat, fy = _stiffener(bar, forces, loads.at_end), bar.yield_strength
    # The tension field puts on an intermediate stiffener the shear beyond the critical one (9.3.3(3)).
    field = np.maximum(buckling.force - buckling.yielding / buckling.slenderness**2, 0) * _is_relied_on(bar, forces)
    borne = loads.force * web.stiffened_at_loads
    force = np.where(loads.at_end, np.maximum(borne, field), borne + field) / web.count
    slenderness = web.depth * np.sqrt(flat.A * fy / (flat.inertia * bar.E)) / math.pi

    sheet.let("fy", "that of the member", fy, Quantity.STRESS)
    sheet.let("γM1", "", bar.options.gamma_m1)
    sheet.let("Ast", "with its strip of web", flat.A, Quantity.AREA)
    sheet.let("λ̄", "over the depth of the web", slenderness)
    chi = sheet.let("χ", "curve c", reduction(slenderness, np.full(slenderness.shape, ALPHA["c"])))
    sheet.let("Nst", "the point load, and the shear beyond the critical one", force, Quantity.FORCE)
    sheet.let("e", "of a stiffener on one side", flat.offset, Quantity.SIZE)
    modulus = sheet.let("Wst", "on the side of the web", flat.inertia / flat.reach, Quantity.MODULUS)
    # Table B.1 gives no more than this for a uniform moment, once the strut is fully used.
    amplifier = sheet.let("k", "1 + 0.6·min(λ̄, 1)", 1 + 0.6 * np.minimum(slenderness, 1))
    stress = force / (chi * flat.A) + amplifier * force * flat.offset / modulus
    sheet.let("σEd", "Nst/(χ·Ast) + k·Nst·e/Wst", stress, Quantity.STRESS)
    applies = flat.known & (stress > bar.negligible)
    sheet.compare("σRd", "fy/γM1", fy / bar.options.gamma_m1, applies)
    sheet.assume(applies, Text("The stiffeners are taken as of the member's steel, and as fitted to both flanges."))
