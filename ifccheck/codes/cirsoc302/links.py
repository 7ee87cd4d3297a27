"""2.2.5.5: battens and lacing under the ideal shear."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.cirsoc302.omega import buckling_coefficient
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.codes.cirsoc302.struts import strut_of
from ifccheck.mechanics.built_up import LACINGS, layout_of, link_forces
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section
from ifccheck.model.steel_details import LinkKind, Links
from ifccheck.model.text import Reason, Text

_SHEAR_DIVISOR = 80
_WIDE_FROM = 20
"""Times i1. Battened chords that lie further apart take more ideal shear."""
_NO_PLATE = Reason(
    Text("The size of the battens is not known, so they were not checked (2.2.5.5.1)."),
    Text('Give plate in links, such as plate = "150x10".'),
)
_BEYOND_GUSSETS = Reason(
    Text("The end battens cannot take the moment N·e/4, which acts unless they lie between the gussets (2.2.5.5.5)."),
    Text("Give a larger plate in links, or check the end battens apart."),
)
_JOINTS = Text("The links are of the member's steel. Their rivets or welds are not checked.")
_SAME_STEEL = Text("The links are of the member's steel.")


@dataclass(frozen=True)
class LoadedLinks:
    """The links of one bar, about one of its free axes."""

    section: Section
    links: Links
    axis: str
    stations: slice
    shear: Floats


@clause("2.2.5.5.3", "Battens", Kind.SHEAR)
def battens(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    battened = has_links(bar, LinkKind.BATTENS)
    if not battened.any():
        return
    rows = np.zeros((5, *forces.N.shape))
    for each in loaded_links(bar, forces, battened):
        if plate := each.links.plate:
            force = link_forces(each.section, each.links, each.axis, each.shear)
            normal = 6 * force.moment / (plate.thickness * plate.width**2)
            tangential = 1.5 * force.shear / (plate.thickness * plate.width)
            found = each.shear, force.shear, normal, tangential, np.maximum(normal, math.sqrt(3) * tangential)
            keep_worse(rows, each.stations, np.array(found))
    sheet.let("Q", "the ideal shear of 2.2.5.5.1, with that of the loads", rows[0], Quantity.FORCE)
    sheet.let("T", "in one batten", rows[1], Quantity.FORCE)
    sheet.let("σb", "from its bending, at the chord's centroid", rows[2], Quantity.STRESS)
    sheet.let("τ", "the peak from T", rows[3], Quantity.STRESS)
    sheet.let("σ", "max(σb, √3·τ)", rows[4], Quantity.STRESS)
    bar.compare(sheet, rows[4] > 0)
    _say_joints(bar, sheet)
    sized = bar.each_detail(lambda _, design: bool(design.links and design.links.plate))
    sheared = np.maximum(np.abs(forces.Vz) * bar.free_y, np.abs(forces.Vy) * bar.free_z) / bar.A > bar.negligible
    sheet.doubt(battened & ~sized & (strut_of(bar, forces).compressed | sheared), _NO_PLATE)


@clause("2.2.5.5.5", "End battens of a bar in a truss", Kind.SECTION)
def end_battens(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    """Nothing tells whether they lie between the gussets, where they take less, so an excess is only a doubt."""
    in_truss = has_links(bar, LinkKind.BATTENS) & bar.boxed & bar.has_role(Role.CHORD, Role.WEB, Role.BRACE)
    if not in_truss.any():
        return
    thrust, rows = strut_of(bar, forces).N, np.zeros((4, *forces.N.shape))
    for each in loaded_links(bar, forces, in_truss):
        if (plate := each.links.plate) and each.links.end_battens:
            moment = link_forces(each.section, each.links, each.axis, each.shear).moment
            offset, modulus = gusset_offset(each.section, each.axis), plate.thickness * plate.width**2 / 6
            stress = (moment + thrust[:, each.stations] * offset / 4) / modulus
            keep_worse(rows, each.stations, np.array(np.broadcast_arrays(moment, offset, modulus, stress)))
    sheet.let("N", "the greatest compression in the span", thrust, Quantity.FORCE)
    sheet.let("MT", "in one batten, from the shear of 2.2.5.5.3", rows[0], Quantity.MOMENT)
    sheet.let("e", "from a chord's centroid to its nearer face", rows[1], Quantity.SIZE)
    sheet.let("W", "of one batten", rows[2], Quantity.MODULUS)
    sheet.let("σ", "(MT + N·e/4)/W", rows[3], Quantity.STRESS)
    loaded, holds = (rows[3] > 0) & strut_of(bar, forces).compressed, rows[3] <= bar.strength
    bar.compare(sheet, loaded & holds)
    sheet.doubt(loaded & ~holds, _BEYOND_GUSSETS)
    sheet.assume(sheet.applies, Text("The end battens are like the others, and a gusset lies on each chord's back."))


@clause("2.2.5.5.2", "Lacing", Kind.SHEAR)
def lacing(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    laced = has_links(bar, *LACINGS)
    if not laced.any():
        return
    rows = np.zeros((6, *forces.N.shape))
    for each in loaded_links(bar, forces, laced):
        force = link_forces(each.section, each.links, each.axis, each.shear)
        for part, axial, length in (
            (each.links.diagonal, force.diagonal, force.diagonal_length),
            (each.links.post or each.links.diagonal, force.post, force.post_length),
        ):
            if part and length:
                slenderness = np.full(axial.shape, length * math.sqrt(part.A / part.I_minor))
                omega = buckling_coefficient(slenderness, float(bar.yield_strength[each.stations.start]))
                found = each.shear, axial, np.full(axial.shape, part.A), slenderness, omega, omega * axial / part.A
                keep_worse(rows, each.stations, np.array(found))
    sheet.let("Q", "the ideal shear of 2.2.5.5.1, with that of the loads", rows[0], Quantity.FORCE)
    sheet.let("ND", "in the worse of a diagonal and a post", rows[1], Quantity.FORCE)
    sheet.let("AD", "", rows[2], Quantity.AREA)
    sheet.let("λ", "its length over its least radius of gyration", rows[3])
    sheet.let("ω", "Tablas 1 to 6", rows[4])
    sheet.let("σ", "ω·ND/AD", rows[5], Quantity.STRESS)
    bar.compare(sheet, rows[5] > 0)
    sheet.assume(sheet.applies, Text("The end battens of a laced member are not checked (2.2.5.5.5)."))
    _say_joints(bar, sheet)


def _say_joints(bar: AllowableBars, sheet: Sheet) -> None:
    given = bar.each_key(lambda keys: keys.link_fasteners is not None)
    sheet.assume(sheet.applies & ~given, _JOINTS)
    sheet.assume(sheet.applies & given, _SAME_STEEL)


def has_links(bar: AllowableBars, *kinds: LinkKind) -> Flags:
    return bar.built_up & bar.each_detail(lambda _, design: bool(design.links and design.links.kind in kinds))


def loaded_links(bar: AllowableBars, forces: Forces, where: Flags) -> list[LoadedLinks]:
    strut, loaded = strut_of(bar, forces), []
    in_full = bar.each_key(lambda keys: keys.links_between_plates) | (bar.structure in ("bridge", "crane"))
    for axis, slenderness, applied in (("y", bar.slenderness_y, forces.Vz), ("z", bar.slenderness_z, forces.Vy)):
        squeeze = np.where(in_full, bar.A * bar.strength * strut.compressed, bar.omega_at(slenderness) * strut.N)
        for index, stations in bar.bars_where(where & (bar.free_y if axis == "y" else bar.free_z)):
            section, links = bar.bars.items[index].section, bar.bars.designs[index].links
            if links:
                layout = layout_of(section)
                wide = layout.about(axis).spacing / (_WIDE_FROM * layout.i1) if links.kind is LinkKind.BATTENS else 1
                shear = squeeze[:, stations] / _SHEAR_DIVISOR * max(wide, 1) + np.abs(applied[:, stations])
                loaded.append(LoadedLinks(section, links, axis, stations, shear))
    return loaded


def gusset_offset(section: Section, axis: str) -> float:
    across = (chord.section.fibres[:, 1 if axis == "y" else 0] for chord in section.chords)
    return max(float(min(places.max(), -places.min())) for places in across)


def keep_worse(rows: Floats, stations: slice, found: Floats) -> None:
    """By the last row, which is the stress."""
    rows[..., stations] = np.where(found[-1] > rows[-1, :, stations], found, rows[..., stations])
