"""Stresses in the section: 2.4.1, and the checks that stand in for CIRSOC 301, which we lack."""

import math

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.deflection import DeflectionLimits, check_deflection
from ifccheck.checking.steel.local_loads import local_loads
from ifccheck.checking.steel.stresses import SLIGHT, stresses_of
from ifccheck.checking.steel.webs import web_panels
from ifccheck.codes.cirsoc302.built_up import doubt_racking, doubt_unknown_links
from ifccheck.codes.cirsoc302.omega import E, G
from ifccheck.codes.cirsoc302.simplified import is_plastic
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.mechanics.net import net_section
from ifccheck.mechanics.warping import restrained_torsion
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.loads import LimitState
from ifccheck.model.member import DesignData
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_ONE_LEG_FACTOR = 1.25
_STRONGEST = 360e6
_GRADES = ("F-20", "F-22", "F-24", "F-26", "F-30", "F-36")
_ONLY_WHERE_GIVEN = DeflectionLimits(1.0, 1.0, 1.0, "the settings")

_ASSUMED = Text("Strength belongs to CIRSOC 301, which was not at hand: the checks marked 301 are assumptions.")
_OTHER_STEEL = Text("The steel is not one of CIRSOC 301. Its yield stress is used, which 1.2 leaves to the authority.")
_TOO_STRONG = Reason(
    Text("The steel is stronger than F-36, the last that the tables of CIRSOC 302 cover (1.2)."),
    Text('Give yield_strength = "360 MPa" to check it as F-36.'),
)
_OPENINGS = Reason(
    Text("The web has openings, for which CIRSOC 302 has no rule."),
    Text("Check the member by a code that covers them."),
)
_TAPER = Reason(
    Text("The member tapers, and CIRSOC 302 is for constant sections. It was checked with its largest."),
    Text("Give its least section as section, and no taper, for a safe check."),
)
_TWISTED = Reason(
    Text("Torsion may overstress the section, through warping or a load that misses its shear centre."),
    Text("Check its torsion apart, or give lateral_restraint if something keeps it from twisting."),
)


@clause("2.4.1", "Section in compression with bending", Kind.SECTION)
def compressed_section(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    _compare_normal(bar, forces, sheet, stresses_of(bar, forces).axial < -bar.negligible)


@clause("301 normal stress", "Normal stress in tension and bending (assumed)", Kind.SECTION)
def normal_stress(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    """It also holds the doubts that stand whatever the forces are."""
    _compare_normal(bar, forces, sheet, stresses_of(bar, forces).axial >= -bar.negligible)
    sheet.assume(sheet.applies, _ASSUMED)
    sheet.assume(bar.bars.spread([grade.name not in _GRADES for grade in bar.grades]), _OTHER_STEEL)
    sheet.assume(bar.u_frame_post, Text("As part of an open frame it works to 90 % of the allowable stress (2.5.2.1)."))
    sheet.doubt(bar.yield_strength > _STRONGEST * 1.001, _TOO_STRONG)
    sheet.doubt(bar.each_detail(lambda _, design: design.web_openings is not None), _OPENINGS)
    sheet.doubt(bar.each_detail(lambda _, design: design.taper is not None), _TAPER)
    doubt_unknown_links(bar, forces, sheet)


@clause("301 shear stress", "Shear, torsion and comparison stress (assumed)", Kind.SHEAR)
def comparison_stress(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    """At the worst of a web's middle, its edge and a flange. With no web, the peak σ goes with the peak τ."""
    stress, web = stresses_of(bar, forces), web_panels(bar, forces)
    area_y, area_z, torsion_modulus, height = bar.bars.each_section(lambda s: (s.As_y, s.As_z, s.Wt, s.dimensions.h)).T
    along_y, along_z, twist = np.abs(forces.Vy) / area_y, np.abs(forces.Vz) / area_z, np.abs(forces.T) / torsion_modulus
    open_web = bar.is_shape(Shape.I, Shape.CHANNEL)
    sideways = np.abs(stress.axial) + np.abs(stress.Mz) / bar.Wz * ~bar.is_shape(Shape.I)
    farthest = bar.Iy / bar.Wy
    at_edge = sideways + np.abs(stress.My) * (farthest - (height - web.depth) / 2) / bar.Iy
    mean = np.abs(forces.Vz) / np.where(
        web.has_web, web.depth * web.t * np.where(bar.is_shape(Shape.RHS), 2, 1), area_z
    )
    simple = open_web | bar.is_shape(Shape.RHS)
    # The plastic check speaks for the normal stress of a member that it takes.
    elastic = ~is_plastic(bar, forces)
    across = along_y * ~open_web
    sigmas = np.array([sideways, at_edge * simple * elastic, stress.extreme * elastic])
    taus = np.array([along_z + across, (mean + across) * simple, along_y + along_z * ~simple]) + twist
    totals = np.sqrt(sigmas**2 + 3 * taus**2) * (taus > bar.negligible)
    worst = totals.argmax(axis=0)[None]
    sigma, tau, total = (np.take_along_axis(each, worst, axis=0)[0] for each in (sigmas, taus, totals))

    sheet.let("σ", "at the worst point", sigma, Quantity.STRESS)
    sheet.let("τ", "from shear and torsion, at that point", tau, Quantity.STRESS)
    sheet.let("σV", "√(σ² + 3·τ²)", total, Quantity.STRESS)
    bar.compare(sheet, total > 0)
    sheet.assume(sheet.applies, _ASSUMED)
    sheet.doubt(_twists_too_much(bar, forces, np.maximum(along_y, along_z)), _TWISTED)


@clause("301 bearing", "Web under a point load (assumed)", Kind.SECTION)
def web_bearing(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    length = bar.bars.each_setting(lambda design: design.bearing_length)
    stiffened = bar.each_detail(lambda _, design: bool(design.stiffeners and design.stiffeners.at_loads))
    applies = ~np.isnan(length) & ~stiffened
    if not applies.any():
        return
    web, load = web_panels(bar, forces), local_loads(bar, forces)
    root = bar.bars.each_section(lambda section: section.dimensions.tf + section.dimensions.r)
    sheet.let("F", "the point load or reaction", load.force, Quantity.FORCE)
    spread = np.nan_to_num(length) + root * np.where(load.at_end, 1, 2) + 1e-9
    sheet.let("c", "the bearing length, spread at 45° to the root of the web", spread, Quantity.SIZE)
    thickness = sheet.let("t", "of the web", web.t, Quantity.SIZE)
    sheet.let("σ", "F/(c·t)", load.force / (spread * thickness), Quantity.STRESS)
    bar.compare(sheet, applies & web.has_web & (load.force > 0))
    sheet.assume(sheet.applies, _ASSUMED)


@clause("301 deflection", "Deflection, against a limit from the settings", Kind.DEFLECTION, LimitState.SERVICE)
def deflection(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    given = ~np.isnan(bar.bars.each_setting(lambda design: design.deflection_limit))
    if given.any():
        check_deflection(bar, forces, sheet, _ONLY_WHERE_GIVEN)
        sheet.applies = sheet.applies & given
        doubt_racking(bar, forces, sheet)


def _compare_normal(bar: AllowableBars, forces: Forces, sheet: Sheet, where: Flags) -> None:
    """CIRSOC 301-2 reduces the moduli for holes (chapter 3), and adds the stresses of both moments (chapter 1)."""
    stress = stresses_of(bar, forces)
    area, modulus_y, modulus_z = bar.each_detail(net_sizes).T
    lost = lost_to_holes(bar, forces, modulus_y, modulus_z)
    one_leg = bar.is_shape(Shape.ANGLE) & (forces.N > 0) & ~bar.each_key(lambda keys: keys.ignore_eccentricity)
    axial = forces.N / area * np.where(one_leg, _ONE_LEG_FACTOR, 1)

    sheet.let("N", "", forces.N, Quantity.FORCE)
    sheet.let("My", "", stress.My, Quantity.MOMENT)
    sheet.let("Mz", "", stress.Mz, Quantity.MOMENT)
    sheet.let("A", "less the holes", area, Quantity.AREA)
    sheet.let("Wy", "less the holes", modulus_y, Quantity.MODULUS)
    sheet.let("Wz", "less the holes", modulus_z, Quantity.MODULUS)
    extreme = np.maximum(axial + stress.stretch, stress.squeeze - axial) + lost
    sheet.let("σ", "from N, My and Mz, at the worst fibre", extreme, Quantity.STRESS)
    bar.compare(sheet, where & ~is_plastic(bar, forces))
    sheet.assume(stress.sags, Text("A tie rod hangs as a cable, so the bending from its own weight is left out."))
    sheet.assume(
        one_leg & (axial > bar.negligible),
        Text("The angle is taken as joined by one leg, and its tension counts 1.25 times, by a recalled rule."),
    )


def lost_to_holes(bar: AllowableBars, forces: Forces, modulus_y: Floats, modulus_z: Floats) -> Floats:
    """What the net moduli add to the bending stress of the gross section."""
    stress = stresses_of(bar, forces)
    return np.abs(stress.My) * (1 / modulus_y - 1 / bar.Wy) + np.abs(stress.Mz) * (1 / modulus_z - 1 / bar.Wz)


def net_sizes(section: Section, design: DesignData) -> tuple[float, float, float]:
    """A, Wy and Wz, less the holes."""
    net = net_section(section, design.holes)
    if design.holes is None:
        return net.A, net.Wel_y, net.Wel_z
    # Tabla 9 lets the neutral axis move away from the holes, which the gross axes do not.
    lost, depth = net.hole_area, section.Iy / section.Wel_y
    arm = depth - section.thickness / 2
    moved = (section.Iy - lost * arm**2 * section.A / net.A) / (depth + lost * arm / net.A)
    return net.A, min(net.Wel_y, max(moved, 1e-6 * section.Wel_y)), net.Wel_z


def _twists_too_much(bar: AllowableBars, forces: Forces, shear: Floats) -> Flags:
    """By upper bounds on what the analysis leaves out: warping, and a load through the centroid."""
    y0, z0, modulus = np.abs(bar.bars.each_section(lambda section: (*section.shear_centre, section.Wt))).T
    unheld = np.fmin(bar.restraint_spacing / bar.about_y.spans.length, 1.0)
    eccentric = unheld * (np.abs(forces.Vz) * y0 + np.abs(forces.Vy) * z0) / modulus
    torque, normal = bar.whole.highest(np.abs(forces.T)), np.zeros(forces.T.shape)
    for index, stations in bar.bars_where(torque / modulus > bar.negligible):
        warping = restrained_torsion(
            bar.bars.items[index].section, torque[:, stations], bar.whole.length[stations], G / E
        )
        # Where warping is not known, more than slight torsion is too much.
        unknown = np.where(torque[:, stations] / modulus[stations] > SLIGHT * bar.strength[stations], math.inf, 0.0)
        normal[:, stations] = warping.normal if warping else unknown
    tau = shear + np.abs(forces.T) / modulus + eccentric
    total = np.sqrt((stresses_of(bar, forces).extreme + normal) ** 2 + 3 * tau**2)
    return (np.maximum(normal, eccentric) > SLIGHT * bar.strength) & (total > bar.strength)
