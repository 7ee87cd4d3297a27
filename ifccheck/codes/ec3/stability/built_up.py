"""6.4: the chords and the links of laced and battened members."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT, stresses_of
from ifccheck.codes.ec3.effective import effective_section
from ifccheck.codes.ec3.stability.chords import link_stiffness, working_links
from ifccheck.codes.ec3.stability.critical import either
from ifccheck.codes.ec3.stability.curves import ALPHA, flexural_curves, reduction
from ifccheck.codes.ec3.stability.interaction import BeamColumn, amplifier
from ifccheck.codes.ec3.steel import E, Ec3Bars
from ifccheck.mechanics.built_up import LACINGS, layout_of, link_forces
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.steel_details import LinkKind, Links
from ifccheck.model.text import Reason, Text

_BOW = 1 / 500
_LEAST_PANELS = 3

_AS_ONE = Text("The chords are joined closely enough to act as one (6.4.4, whose limits are recalled).")
_SAME_STEEL = Text("The links are taken to be of the member's steel. Their welds and fasteners are not checked.")
_EACH_ALONE = Text("The links between the chords are unknown, so each chord is taken to buckle alone.")
_GIVE_LINKS = Text("Give links in a [[members]] block, with their kind, spacing, and plate or diagonal.")
_UNKNOWN_LINKS = Reason(
    Text("The chords need one another to carry the load, and their links are unknown."), _GIVE_LINKS
)
_UNKNOWN_BATTENS = Reason(Text("The size of the battens is unknown, so they were taken as stiff."), _GIVE_LINKS)
_OUT_OF_SCOPE = Reason(
    Text("6.4 needs three panels or more, and a link at each end of the member."),
    Text("Model the chords and the links as members of their own."),
)


@dataclass(frozen=True)
class Bowed:
    """The member with its bow in the plane of one set of links."""

    length: Floats
    inertia: Floats
    stiffness: Floats
    critical: Floats
    first: Floats
    """The moment from the analysis."""
    moment: Floats
    shear: Floats
    lever: Floats
    """From the axis to the furthest chord."""
    panel: Floats
    """The share of a chord's resistance that its bending between battens takes."""
    across: Floats
    """The share that bending about the other axis takes."""
    chi: Floats
    ratio: Floats
    link: Floats
    """The shear that the weakest link can stand."""


def _each(bar: Ec3Bars, value: Callable[[Section, Links, float], float], otherwise: float) -> Floats:
    """Of the section, its working links and its yield strength."""
    bars = bar.bars
    rows = zip(bars.items, working_links(bar), bar.yield_strength[bars.first[:-1]].tolist(), strict=True)
    return bars.spread([value(item.section, links, fy) if links else otherwise for item, links, fy in rows])


def _strut_factor(section: Section, length: float, fy: float, link: bool = False) -> float:
    """χ about the minor axis. An angle of the lacing is joined by one leg, which BB.1.2 allows for."""
    slenderness = length * math.sqrt(section.A * fy / (section.I_minor * E)) / math.pi
    if link and section.shape is Shape.ANGLE:
        slenderness = max(slenderness, 0.35 + 0.7 * slenderness)
    return float(reduction(np.array(slenderness), np.array(ALPHA[flexural_curves(section, False)[1]])))


def _link_resistance(section: Section, links: Links, fy: float, axis: str) -> float:
    """As a shear of the whole member, with no partial factor."""
    unit = link_forces(section, links, axis, 1.0)
    demands = [0.0]
    if links.kind in LACINGS and links.diagonal:
        struts = (links.diagonal, unit.diagonal, unit.diagonal_length), (links.post, unit.post, unit.post_length)
        for given, force, length in struts:
            strut = given or links.diagonal
            demands.append(float(force) / (_strut_factor(strut, length, fy, True) * effective_section(strut, fy).A))
    elif links.kind is LinkKind.BATTENS and links.plate:
        area = links.plate.width * links.plate.thickness
        demands += [6 * float(unit.moment) / (area * links.plate.width), 1.5 * math.sqrt(3) * float(unit.shear) / area]
    return fy / max(demands) if max(demands) else math.inf


def _effective_inertia(bar: Ec3Bars, axis: BucklingAxis) -> Floats:
    """(6.72) and (6.74)."""
    name, whole = axis.name, getattr(bar, f"I{axis.name}")
    own = _each(bar, lambda section, *_: _own_inertia(section, name), 0.0)
    efficiency = np.clip(2 - axis.length * np.sqrt(bar.A / whole) / 75, 0, 1)
    return whole - own * (1 - efficiency * _each(bar, lambda _, links, __: links.kind not in LACINGS, 1.0))


def _own_inertia(section: Section, axis: str) -> float:
    free = layout_of(section).about(axis).free
    return free * sum(getattr(chord.section, f"I{axis}") for chord in section.chords)


def _panel_modulus(section: Section, axis: str) -> float:
    return len(section.chords) * min(getattr(chord.section, f"Wel_{axis}") for chord in section.chords)


def _bowed(bar: Ec3Bars, forces: Forces, axis: BucklingAxis, other: BucklingAxis) -> Bowed:
    member, name, row = forces.derived(BeamColumn, bar), axis.name, "yz".index(axis.name)
    thrust, strength = member.thrust, bar.yield_strength / bar.options.gamma_m1
    length, inertia = np.maximum(axis.length, 1e-3), _effective_inertia(bar, axis)
    stiffness, critical = link_stiffness(bar, name), np.pi**2 * E * inertia / length**2
    free = np.isfinite(stiffness)
    first = (member.My, member.Mz)[row]
    # Past the critical load the moment is made huge, not infinite, so that it may still be multiplied by zero.
    growth = np.minimum(amplifier(thrust / critical + thrust / stiffness), 1e12)
    moment = (thrust * length * _BOW + first) * growth
    given_shear = axis.spans.highest(np.abs((forces.Vz, forces.Vy)[row]))
    wave = np.pi / np.maximum(length, axis.spans.length)
    shear = np.maximum(wave * moment, given_shear + np.pi / length * (moment - first))

    other_share = thrust * other.length**2 / (np.pi**2 * E * _effective_inertia(bar, other))
    other_growth = np.minimum(amplifier(other_share + thrust / link_stiffness(bar, other.name)), 1e12)
    across = (member.load.mz, member.load.my)[row] * other_growth
    lever = _each(bar, lambda section, *_: max(abs((chord.z, chord.y)[row]) for chord in section.chords), 0.0)
    chi = _each(bar, lambda s, links, fy: min(_strut_factor(c.section, links.spacing, fy) for c in s.chords), 1.0)
    chi = np.where(np.isfinite(link_stiffness(bar, other.name)), chi, np.minimum(chi, member.chi[1 - row]))
    arm = _each(bar, lambda s, links, _: (links.kind not in LACINGS) * links.spacing / _panel_modulus(s, name), 0.0)
    panel = shear * arm / 2 / strength
    ratio = (thrust / bar.A + moment * lever / inertia) * bar.A / (chi * bar.A_eff * strength) + panel + across
    ratio = np.where(growth < 1e12, ratio, np.inf)
    link = _each(bar, lambda section, links, fy: _link_resistance(section, links, fy, name), math.inf)
    values = length, inertia, stiffness, critical, first, moment, shear, lever, panel, across, chi
    return Bowed(*values, np.where(free, ratio, -1.0), link / bar.options.gamma_m1)


def _both_ways(bar: Ec3Bars, forces: Forces) -> tuple[Bowed, Bowed]:
    return _bowed(bar, forces, bar.about_y, bar.about_z), _bowed(bar, forces, bar.about_z, bar.about_y)


def _is_worked(bar: Ec3Bars, forces: Forces) -> Flags:
    stress = stresses_of(bar, forces)
    return bar.is_shape(Shape.BUILT_UP) & (np.maximum(stress.buckling, stress.bending) > bar.negligible)


def _write_moment(bowed: Bowed, thrust: Floats, sheet: Sheet) -> None:
    sheet.let("L", "the buckling length in the plane of the links", bowed.length, Quantity.LENGTH)
    sheet.let("E", "3.2.6", E, Quantity.STRESS)
    sheet.let("Ieff", "equation 6.72 or 6.74", bowed.inertia, Quantity.INERTIA)
    sheet.let("Sv", "Figure 6.9 or equation 6.73", bowed.stiffness, Quantity.FORCE)
    sheet.let("Ncr", "π²·E·Ieff/L²", bowed.critical, Quantity.FORCE)
    sheet.let("NEd", "the greatest compression in the span", thrust, Quantity.FORCE)
    sheet.let("MI", "the greatest moment in the span", bowed.first, Quantity.MOMENT)
    sheet.let("MEd", "(NEd·L/500 + MI)/(1 − NEd/Ncr − NEd/Sv)", bowed.moment, Quantity.MOMENT)


@clause("6.4.1", "Chords of a built-up member", Kind.BUCKLING, recalled=True)
def chord_buckling(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.is_shape(Shape.BUILT_UP).any():
        return
    worked, linked = _is_worked(bar, forces), _each(bar, lambda *_: 1.0, 0.0) > 0
    known = bar.bars.spread([design.links is not None for design in bar.bars.designs])
    sheet.assume(worked & known & ~linked, _AS_ONE)
    _judge_chords_alone(bar, forces, sheet, worked & ~known)
    if not (applies := worked & linked).any():
        return
    about_y, about_z = forces.derived(_both_ways, bar)
    bowed, thrust = either(about_y.ratio >= about_z.ratio, about_y, about_z), stresses_of(bar, forces).thrust
    _write_moment(bowed, thrust, sheet)
    sheet.let("A", "of all the chords", bar.A, Quantity.AREA)
    sheet.let("c", "from the axis to the furthest chord", bowed.lever, Quantity.SIZE)
    pressure = thrust / bar.A + bowed.moment * bowed.lever / bowed.inertia
    sheet.let("σch", "NEd/A + MEd·c/Ieff", pressure, Quantity.STRESS)
    sheet.let("χ", "of a chord between links, or about the material axis", bowed.chi)
    strength = bar.A_eff / bar.A * bar.yield_strength / bar.options.gamma_m1
    sheet.let("fd", "fy over γM1, less in class 4", strength, Quantity.STRESS)
    sheet.let("mp", "from the chord's bending between battens", bowed.panel)
    sheet.let("mo", "from bending about the other axis, amplified", bowed.across)
    sheet.let("η", "σch/(χ·fd) + mp + mo", bowed.ratio)
    applies = applies & (bowed.ratio >= 0)
    sheet.compare("limit", "of a linear sum", 1.0, applies, near=-forces.N)

    few = bar.whole.length < _LEAST_PANELS * _each(bar, lambda _, links, __: links.spacing, 0.0) - 1e-6
    sheet.doubt(applies & (few | (_each(bar, lambda _, links, __: links.end_battens, 1.0) == 0)), _OUT_OF_SCOPE)
    unsized = _each(bar, lambda _, links, __: links.kind is LinkKind.BATTENS and not links.plate, 0.0) > 0
    sheet.doubt(applies & unsized, _UNKNOWN_BATTENS)


def _judge_chords_alone(bar: Ec3Bars, forces: Forces, sheet: Sheet, where: Flags) -> None:
    """With unknown links, a member passes only if it is hardly bent and each chord holds over the whole length."""
    if not where.any():
        return
    stress = stresses_of(bar, forces)
    radius, modulus_y, modulus_z = bar.bars.each_section(
        lambda s: (layout_of(s).i1, _panel_modulus(s, "y"), _panel_modulus(s, "z")) if s.chords else (1.0, 1.0, 1.0)
    ).T
    length = np.maximum(bar.about_y.length, bar.about_z.length)
    slenderness = np.maximum(length / radius, bar.slenderness) / (np.pi * np.sqrt(E / bar.yield_strength))
    squashed = stress.thrust / (bar.A_eff * bar.yield_strength)
    bending = bar.whole.highest(np.abs(stress.My) / modulus_y + np.abs(stress.Mz) / modulus_z) / bar.yield_strength
    ratio = squashed / reduction(slenderness, np.array(ALPHA["c"]))
    ratio = (ratio + np.maximum(bending, 1e-12) * amplifier(squashed * slenderness**2)) * bar.options.gamma_m1
    held = (bar.restraint_spacing == 0) | (bar.on_floor & (bar.whole.lowest(stress.My) >= -bar.negligible * modulus_y))
    holds = (ratio <= 1) & (held | (bending <= 4 * SLIGHT))
    sheet.assume(where & holds, _EACH_ALONE)
    sheet.doubt(where & ~holds, _UNKNOWN_LINKS)


@clause("6.4.2, 6.4.3", "Lacing and battens", Kind.BUCKLING, recalled=True)
def link_strength(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.is_shape(Shape.BUILT_UP).any() or not any(working_links(bar)):
        return
    about_y, about_z = forces.derived(_both_ways, bar)
    bowed = either(about_y.shear / about_y.link > about_z.shear / about_z.link, about_y, about_z)
    _write_moment(bowed, stresses_of(bar, forces).thrust, sheet)
    sheet.let("VEd", "equation 6.70, or the member's shear with that of the bow", bowed.shear, Quantity.FORCE)
    worked = _is_worked(bar, forces) & np.isfinite(bowed.stiffness)
    sheet.compare("VRd", "the shear at which a link buckles or yields", bowed.link, worked & np.isfinite(bowed.link))
    sheet.assume(worked, _SAME_STEEL)
