"""3.1.1, 3.1.3 and 4.1: how far apart, and in what pattern, the links of a built-up member may be."""

import math
from functools import cache

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT, is_centred, stresses_of, works_as_strut
from ifccheck.codes.mv103.chords import SIMPLE_WITHIN_RADII
from ifccheck.codes.mv103.compression import greatest_slenderness
from ifccheck.codes.mv103.steel import E, G, SteelBars
from ifccheck.codes.mv103.stresses import net_stresses
from ifccheck.codes.mv103.tension import greatest_tie_slenderness, works_as_tie
from ifccheck.mechanics.buckling import torsional_slenderness
from ifccheck.mechanics.built_up import LACINGS, link_forces
from ifccheck.mechanics.stresses import unit_bending_stresses
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.steel_details import LinkKind, Links
from ifccheck.model.text import Reason, Text

_LONGEST_WELD_GAP = 0.3
_SIMPLE_TIE_WITHIN_RADII = 50

_UNKNOWN_LINKS = Reason(
    Text("The member holds only if its chords act as one, and nothing tells what links them."),
    Text('Give links in a [[members]] block, such as links = {{ kind = "packs", spacing = "300 mm" }}.'),
)
_REDUNDANT_LACING = Reason(
    Text("The lacing has crossed diagonals and posts, for which 3.1.3 asks for a study of the member's deformation."),
    Text("Model the chords and the lacing as a truss."),
)
_CHORD_BUCKLES = Reason(
    Text("A chord that bending compresses could buckle between the links, which the norm leaves out."),
    Text("Set the links closer, or model the chords and the links as a frame."),
)
_WIDE_PACKS = Text("The packs are too far apart for 3.1.1 c, so they count as battens, rigidly joined to the chords.")


@clause("3.1.1", "Joints that make one strut of several parts", Kind.LIMIT)
def simple_strut(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    chords = bar.chords
    if not chords.where.any():
        return
    _doubt_unknown_links(bar, forces, sheet)
    stress = stresses_of(bar, forces)
    packs, squeezed = chords.are(LinkKind.PACKS), np.maximum(stress.buckling, stress.squeeze - stress.axial)
    sheet.assume(packs & chords.compound & (stress.buckling > bar.negligible), _WIDE_PACKS)
    limit = np.where(packs, SIMPLE_WITHIN_RADII * chords.radius, _greatest_pitch(bar, 8, 15))
    sheet.let("s", "between the joints", chords.spacing, Quantity.SIZE)
    rule = "15·i for packs; min(8·a, 15·e) for fasteners; min(15·e, 300 mm) for welds"
    sheet.compare("smax", rule, limit, ~chords.compound & (chords.spacing > 0) & (squeezed > bar.negligible))


@clause("3.1.3 a", "Number of panels of a built-up member", Kind.LIMIT)
def panel_count(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    if bar.chords.compound.any():
        free_y, free_z = (bar.added_slenderness[axis] > 0 for axis in "yz")
        length = np.maximum(bar.about_y.spans.length * free_y, bar.about_z.spans.length * free_z)
        sheet.let("l", "between the points that hold it", length, Quantity.LENGTH)
        sheet.let("l1", "between the links", bar.chords.spacing, Quantity.LENGTH)
        # Three panels that are rounded to the millimetre are still three.
        sheet.compare("l1max", "l/3", length / 3 + 1e-3, _needs_stiff_links(bar, forces) & (length > 0))


@clause("3.1.3 b", "Slenderness of a chord between links", Kind.LIMIT)
def panel_length(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    if bar.chords.compound.any():
        radius = sheet.let("i1", "the least of one chord", bar.chords.radius, Quantity.SIZE)
        sheet.let("l1", "between the links", bar.chords.spacing, Quantity.LENGTH)
        sheet.compare("l1max", "50·i1", 50 * radius, _needs_stiff_links(bar, forces))
        _doubt_buckling_chord(bar, forces, sheet)


@clause("3.1.3 d", "Slope of the lacing", Kind.LIMIT)
def lacing_slope(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    laced = bar.chords.are(*LACINGS)
    if laced.any():
        where = laced & _needs_stiff_links(bar, forces)
        angle = sheet.let("α", "between a diagonal and the axis, in degrees", bar.chords.each(_lacing_angle, 45.0))
        sheet.let("Δα", "max(α − 45, 45 − α)", np.abs(angle - 45))
        sheet.compare("Δαmax", "15, for α from 30 to 60", 15.0, where)
        with_posts = bar.chords.each(lambda _, links: links.post is not None, False)
        sheet.doubt(where & bar.chords.are(LinkKind.X_LACING) & with_posts, _REDUNDANT_LACING)


@clause("3.1.3 e", "End battens", Kind.LIMIT)
def end_battens(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    if bar.chords.compound.any():
        lacking = bar.chords.each(lambda _, links: not links.end_battens, False)
        sheet.let("k", "1 with a batten or gusset at each end, else 2", 1.0 + lacking)
        sheet.compare("kmax", "1", 1.0, _needs_stiff_links(bar, forces))


@clause("4.1.1", "Joints that make one tie of several parts", Kind.LIMIT)
def simple_tie(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    chords = bar.chords
    if chords.linked.any():
        packs = chords.are(LinkKind.PACKS)
        limit = np.where(packs, _SIMPLE_TIE_WITHIN_RADII * chords.radius, _greatest_pitch(bar, 15, 25))
        sheet.let("s", "between the joints", chords.spacing, Quantity.SIZE)
        rule = "50·i for packs; min(15·a, 25·e) for fasteners; min(25·e, 300 mm) for welds"
        sheet.compare("smax", rule, limit, _is_simple_tie(bar) & (chords.spacing > 0) & works_as_tie(bar, forces))


@clause("4.1.2", "Links of a built-up tie", Kind.LIMIT)
def compound_tie(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    chords = bar.chords
    if chords.compound.any():
        radius = sheet.let("i1", "the least of one chord", chords.radius, Quantity.SIZE)
        sheet.let("l1", "between the links", chords.spacing, Quantity.LENGTH)
        where = chords.compound & ~_is_simple_tie(bar) & works_as_tie(bar, forces)
        sheet.compare("l1max", "min(200·i1, 2 m)", np.minimum(200 * radius, 2.0), where)


def _is_simple_tie(bar: SteelBars) -> Flags:
    chords = bar.chords
    close = chords.are(LinkKind.PACKS) & (chords.spacing <= _SIMPLE_TIE_WITHIN_RADII * chords.radius)
    return close | chords.are(LinkKind.CONTINUOUS)


def _needs_stiff_links(bar: SteelBars, forces: Forces) -> Flags:
    """Struts, and ties under eccentric tension (4.1.2 b)."""
    stress = stresses_of(bar, forces)
    eccentric = (stress.axial > bar.negligible) & (stress.bending > SLIGHT * bar.sigma_u) & ~is_centred(bar, forces)
    return bar.chords.compound & (works_as_strut(bar, stress) | eccentric)


def _greatest_pitch(bar: SteelBars, diameters: int, thicknesses: int) -> Floats:
    def pitch(section: Section, links: Links) -> float:
        parts = [chord.section for chord in section.chords]
        thinnest = min(min(part.dimensions.tw, part.dimensions.tf) or part.thickness for part in parts)
        return min(thicknesses * thinnest, diameters * links.fastener if links.fastener else _LONGEST_WELD_GAP)

    return bar.chords.each(pitch, 1.0)


def _lacing_angle(section: Section, links: Links) -> float:
    """The one furthest from 45°, where there is lacing about both axes."""
    run = links.spacing / (2 if links.kind is LinkKind.V_LACING else 1)
    lengths = (link_forces(section, links, axis, 0.0).diagonal_length for axis in "yz")
    angles = (math.degrees(math.acos(run / length)) for length in lengths if length)
    return max(angles, key=lambda angle: abs(angle - 45), default=45.0)


def chord_bending(section: Section) -> Floats:
    """The greatest stress from My = 1 and from Mz = 1 where the chords bend apart, each by its stiffness."""
    parts = [chord.section for chord in section.chords] or [section]
    inertias = np.array([(part.Iy, part.Iz) for part in parts])
    units = np.array([np.abs(unit_bending_stresses(part)).max(axis=1) for part in parts])
    return (units * inertias / inertias.sum(axis=0)).max(axis=0)


def _doubt_buckling_chord(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    """3.9.2 gives the bending stress no ω, though the chord that it compresses is a strut between the links."""
    stress = stresses_of(bar, forces)
    unit_y, unit_z = bar.bars.each_section(_chord_thrust).T / bar.taper_shares[1:]
    bending = np.abs(stress.My) * unit_y + np.abs(stress.Mz) * unit_z
    buckling = (bending - stress.axial / bar.taper_shares[0]) * bar.omega_at(bar.slenderness_chord)[0]
    sheet.doubt(bar.chords.compound & (bending > bar.negligible) & (buckling > bar.sigma_u), _CHORD_BUCKLES)


def _chord_thrust(section: Section) -> Floats:
    """The greatest stress at the centroid of a chord, from My = 1 and from Mz = 1."""
    places = np.array([(chord.z, chord.y) for chord in section.chords] or [(0.0, 0.0)])
    inertia = [[section.Iy, section.Iyz], [section.Iyz, section.Iz]]
    return np.abs(np.linalg.solve(inertia, places.T)).max(axis=1)


def _doubt_unknown_links(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    """With unknown links a member passes only if it also holds with each chord acting alone."""
    unknown = bar.chords.where & ~bar.chords.linked
    if not unknown.any():
        return
    stress, slenderness = net_stresses(bar, forces), _slenderness_alone(bar)
    unit_y, unit_z = bar.bars.each_section(chord_bending).T / bar.net_shares[1:]
    bending = np.abs(stress.My) * unit_y + np.abs(stress.Mz) * unit_z
    buckling = stress.thrust * bar.omega_at(slenderness)[0] / bar.buckling_area
    by_one_leg = bar.bars.each_section(lambda s: any(c.section.shape in (Shape.ANGLE, Shape.TEE) for c in s.chords))
    overstressed = np.maximum(buckling, np.where(by_one_leg, 1.25, 1) * stress.axial) + bending > bar.sigma_u
    too_slender = works_as_strut(bar, stress) & (slenderness > greatest_slenderness(bar))
    too_slack = works_as_tie(bar, forces) & ~bar.tension_only & (slenderness > greatest_tie_slenderness(bar))
    sheet.doubt(unknown & (overstressed | too_slender | too_slack), _UNKNOWN_LINKS)
    sheet.assume(unknown, Text("The links are not known, so the chords were also checked as if each acted alone."))


def _slenderness_alone(bar: SteelBars) -> Floats:
    @cache
    def alone(section: Section, y: float, z: float, twist: float) -> float:
        return max((torsional_slenderness(chord.section, y, z, twist, G / E) for chord in section.chords), default=0.0)

    lengths = np.array([*bar.ideal_lengths(1.0, 1.0), bar.twist_length])[:, bar.bars.first[:-1]].T.tolist()
    return bar.bars.spread([alone(each.section, *own) for each, own in zip(bar.bars.items, lengths, strict=True)])
