"""2.2.5: built-up members in compression. Their links are in `links`."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of, works_as_strut
from ifccheck.codes.cirsoc302.compression import compare_centred
from ifccheck.codes.cirsoc302.omega import E
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.codes.cirsoc302.struts import strut_of
from ifccheck.mechanics.built_up import LACINGS, layout_of, shear_stiffness
from ifccheck.mechanics.stresses import unit_bending_stresses
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.member import DesignData
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section
from ifccheck.model.steel_details import LinkKind
from ifccheck.model.text import Reason, Text

_PANEL = 50.0
_LEAST_PANELS = 3.0
_UNKNOWN_LINKS = Reason(
    Text("Nothing tells what joins the chords of this built-up member, and they do not hold each alone."),
    Text("Give links in a [[members]] block."),
)
_RACKS = Reason(
    Text("The analysis leaves out the shear flexibility of the links, with which the deflection may pass its limit."),
    Text("Give links if they are not known, stiffen them, or check the deflection apart."),
)
_NO_END_BATTENS = Reason(
    Text("The built-up member has no end battens, which 2.2.5.5.5 asks for."),
    Text("If its gussets lie in the plane of its links they serve: give end_battens = true."),
)


@clause("2.2.5.2", "Built-up member with one material axis (group I)", Kind.BUCKLING)
def group_one(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    _compare_ideal(bar, forces, sheet, bar.built_up & ~(bar.free_y & bar.free_z))


@clause("2.2.5.3", "Starred angles (group II)", Kind.BUCKLING)
def group_two(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    if bar.starred.any():
        slenderness = sheet.let("λ", "the mean buckling length over the least radius of gyration", bar.slenderness)
        compare_centred(bar, forces, sheet, slenderness, bar.starred)


@clause("2.2.5.4", "Built-up member with no material axis (group III)", Kind.BUCKLING)
def group_three(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    hollow = bar.free_y & bar.free_z & ~bar.starred
    _compare_ideal(bar, forces, sheet, hollow)
    sheet.assume(sheet.applies & hollow & bar.boxed, Text("Diaphragms keep the section rectangular (2.2.5.4.2)."))


@clause("2.2.5.2.3", "Slenderness of a chord between links", Kind.LIMIT)
def panel_limit(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    """With 2.2.5.3.2 and 2.2.5.4.3, which are its like for groups II and III."""
    spacing = _spacing(bar)
    if not spacing.any():
        return
    strut = strut_of(bar, forces)
    material = np.where(bar.free_y, np.where(bar.free_z, 0.0, bar.slenderness_z), bar.slenderness_y)
    base = sheet.let("λ0", "50, or half the slenderness about a material axis", np.maximum(material / 2, _PANEL))
    ideal = np.maximum(bar.slenderness_y * bar.free_y, bar.slenderness_z * bar.free_z)
    used = np.minimum(bar.omega_at(ideal) * strut.N / (bar.A * bar.strength), 1)
    eased = (bar.structure in ("building", "tower")) & ~bar.starred
    used = sheet.let(
        "u", "the use about a free axis, up to 1; 1 in bridges, cranes and group II", np.where(eased, used, 1)
    )
    sheet.let("s1", "between the links", spacing, Quantity.LENGTH)
    radius = sheet.let("i1", "the least of a chord", _chord_radius(bar), Quantity.SIZE)
    sheet.let("λ1", "s1/i1", spacing / radius)
    sheet.compare("limit", "λ0·(4 − 3·u)", base * (4 - 3 * used), _is_strut(bar, forces) & (spacing > 0))


@clause("2.2.5.4.5", "Chord between links", Kind.BUCKLING)
def chord_buckling(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    """The clause is for lacing under N/A. A moment across the links compresses a chord too, whatever they are."""
    spacing = _spacing(bar)
    if not spacing.any():
        return
    strut, stress = strut_of(bar, forces), stresses_of(bar, forces)
    reach_y, reach_z = bar.bars.each_section(_chord_reach).T
    slenderness = sheet.let("λ1", "the links' spacing over a chord's least radius", spacing / _chord_radius(bar))
    omega = sheet.let("ω1", "Tablas 1 to 6", bar.omega_at(slenderness))
    sheet.let("N", "the greatest compression in the span", strut.N, Quantity.FORCE)
    bar.write_area(sheet)
    bent = np.abs(stress.My) * reach_z / bar.Iy + np.abs(stress.Mz) * reach_y / bar.Iz
    sheet.let("σM", "from the moments, at the centroid of a chord", bent, Quantity.STRESS)
    laced = bar.each_detail(lambda _, design: bool(design.links and design.links.kind in LACINGS))
    modulus_y, modulus_z = bar.bars.each_section(_moduli_alone).T
    racked = (
        ~laced * spacing / 2 * (np.abs(forces.Vz) * bar.free_y / modulus_y + np.abs(forces.Vy) * bar.free_z / modulus_z)
    )
    sheet.let("σV", "from the shear of the loads, which bends a chord between battens", racked, Quantity.STRESS)
    sheet.let("σ", "ω1·(N/A + σM) + σV", omega * (strut.N / bar.A + bent) + racked, Quantity.STRESS)
    bar.compare(sheet, (spacing > 0) & ((laced & strut.compressed) | (bent + racked > bar.negligible)))


@clause("2.2.5.5.4", "Number of panels between battens", Kind.LIMIT)
def panel_count(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    spacing = _spacing(bar)
    if not spacing.any():
        return
    kinds = bar.each_detail(lambda _, design: design.links.kind.value if design.links else "")
    strut = _is_strut(bar, forces) & (spacing > 0)
    length = np.maximum(bar.about_y.spans.length * bar.free_y, bar.about_z.spans.length * bar.free_z)
    sheet.let("s", "the bar's length", length, Quantity.LENGTH)
    sheet.let("s1", "between the links", spacing, Quantity.LENGTH)
    battened = np.isin(kinds, [LinkKind.BATTENS.value, LinkKind.PACKS.value])
    sheet.compare("limit", "s/3", length / _LEAST_PANELS, strut & battened & (length > 0))
    open_ended = bar.each_detail(lambda _, design: bool(design.links and not design.links.end_battens))
    sheet.doubt(strut & open_ended & (kinds != LinkKind.PACKS.value) & ~bar.starred, _NO_END_BATTENS)


def _compare_ideal(bar: AllowableBars, forces: Forces, sheet: Sheet, group: Flags) -> None:
    if not group.any():
        return
    for name, ideal, link in (("y", bar.slenderness_y, bar.link_y), ("z", bar.slenderness_z, bar.link_z)):
        term = link * (ideal > 0)
        sheet.let(f"λ{name}", "with the chords acting as one", np.sqrt(np.maximum(ideal**2 - term, 0)))
        sheet.let(f"k{name}", "m/2 times λ1 squared; none about a material axis", term)
        sheet.let(f"λ{name}i", f"√(λ{name}² + k{name})", ideal)
    compare_centred(bar, forces, sheet, sheet.let("λ", "max(λyi, λzi)", bar.slenderness), group)


def doubt_unknown_links(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    """With no links given, the member is checked as one piece, and passes only if each chord would hold alone."""
    if not bar.unlinked.any():
        return
    stress, thrust = stresses_of(bar, forces), strut_of(bar, forces).N
    alone = np.maximum(bar.about_y.length, bar.about_z.length) / _chord_radius(bar)
    omega, (modulus_y, modulus_z) = bar.omega_at(alone), bar.bars.each_section(_moduli_alone).T
    bent = np.abs(stress.My) / modulus_y + np.abs(stress.Mz) / modulus_z
    # 5.4 on a chord's least radius of gyration bounds its lateral buckling.
    lateral = np.maximum(bar.omega_at(bar.twist_length / _chord_radius(bar)) / 1.14, 1)
    total = np.maximum(omega * thrust / bar.A, stress.axial) + bent * lateral
    too_slender = works_as_strut(bar, stress) & (alone > 250)
    sheet.doubt(bar.unlinked & ((total > bar.strength) | too_slender), _UNKNOWN_LINKS)
    sheet.assume(bar.unlinked, Text("The links are not known, so each chord was also checked alone."))


def doubt_racking(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    """On a finished sheet of deflection. The frame is solved as if the links did not give in shear."""
    if not bar.built_up.any():
        return
    give_y, give_z, alone = bar.each_detail(_racking).T
    moments = np.array([forces.My * bar.bars.moment_signs[0], forces.Mz * bar.bars.moment_signs[1]])
    # The shear strain V/Sv sums to the change of moment over Sv.
    swing_y, swing_z = (bar.whole.highest(moment) - bar.whole.lowest(moment) for moment in moments)
    total = sheet.ratio * alone + np.hypot(swing_y * give_y, swing_z * give_z) / sheet.values[-1]
    sheet.doubt(sheet.applies & bar.built_up & (total > 1), _RACKS)


def _racking(section: Section, design: DesignData) -> tuple[float, float, float]:
    """1/Sv about y and z; and with unknown links, how many times more the chords would deflect each alone."""
    if design.links:
        y, z = (1 / shear_stiffness(section, design.links, axis, E) for axis in "yz")
        return y, z, 1.0
    layout = layout_of(section)
    pairs = (section.Iy, layout.y), (section.Iz, layout.z)
    return 0.0, 0.0, max(whole / (layout.count * axis.chord_inertia) if axis.free else 1.0 for whole, axis in pairs)


def _is_strut(bar: AllowableBars, forces: Forces) -> Flags:
    return works_as_strut(bar, stresses_of(bar, forces))


def _spacing(bar: AllowableBars) -> Floats:
    """Zero where no links stand apart."""
    apart = bar.each_detail(lambda _, design: bool(design.links and design.links.kind is not LinkKind.CONTINUOUS))
    return bar.built_up * apart * bar.each_detail(lambda _, design: design.links.spacing if design.links else 0.0)


def _chord_radius(bar: AllowableBars) -> Floats:
    return bar.bars.each_section(lambda section: layout_of(section).i1)


def _chord_reach(section: Section) -> tuple[float, float]:
    layout = layout_of(section)
    y = max((abs(chord.y) for chord in section.chords), default=0.0)
    z = max((abs(chord.z) for chord in section.chords), default=0.0)
    return y * layout.z.free, z * layout.y.free


def _moduli_alone(section: Section) -> tuple[float, float]:
    parts = [chord.section for chord in section.chords] or [section]
    y, z = (min(1 / np.abs(unit_bending_stresses(part)[axis]).max() for part in parts) for axis in (0, 1))
    return len(parts) * y, len(parts) * z
