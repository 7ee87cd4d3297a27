"""5.1.2 and 5.1.4: plates added to the flanges, and the joints of a girder's parts."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import is_doubly_symmetric, stresses_of
from ifccheck.codes.mv103.beam_details import drilled_width, each_key, net_properties
from ifccheck.codes.mv103.beam_options import CoverPlates
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.codes.mv103.stresses import compare_with_strength
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Make, Section, Shape
from ifccheck.model.text import Reason, Text

_NOT_AN_I = Reason(
    Text("Cover plates are counted only on an I with equal flanges (5.1.2)."),
    Text("Take cover_plates away, or model the section with its plates."),
)
_NO_FLANGE = Reason(
    Text("flange_joint is given, but the section is no I, channel or box (5.1.4)."),
    Text("Take flange_joint away, and check the joint apart."),
)


@dataclass(frozen=True)
class Covering:
    """The sizes are zero on a member without plates."""

    plated: Flags
    width: Floats
    thickness: Floats
    start: Floats
    end: Floats
    """Between `start` and `end` the plates have overrun enough to count."""
    counts: Flags
    depth: Floats
    """Of the bare section."""
    inertia: Floats
    """With the plates, less their holes."""


def covering_of(bar: SteelBars) -> Covering:
    sizes = bar.bars.spread([_sizes(keys.cover_plates) for keys in bar.member_options])
    fits = bar.bars.each_section(lambda section: section.shape is Shape.I and is_doubly_symmetric(section))
    width, thickness, start, end = sizes.T * fits
    depth = bar.bars.each_section(lambda section: section.dimensions.h)
    drilled = drilled_width(bar)
    bare = np.maximum(bar.Iy - drilled * bar.bars.each_section(lambda s: s.dimensions.tf) * depth**2 / 4, 1e-12)
    plates = np.maximum(2 * width - drilled, 0) * thickness * ((depth + thickness) ** 2 / 4 + thickness**2 / 12)
    counts = (width > 0) & (bar.bars.along > start) & (bar.bars.along < end)
    return Covering(width > 0, width, thickness, start, end, counts, depth, bare + plates)


def cover_plate_ratios(bar: SteelBars) -> tuple[Floats, Floats]:
    """Width over thickness between the joints at the flange's edges, and beyond them."""
    cover, flange = covering_of(bar), bar.bars.each_section(lambda section: section.dimensions.b)
    thickness = np.where(cover.plated, cover.thickness, np.inf)
    return np.minimum(cover.width, flange) / thickness, np.maximum(cover.width - flange, 0) / 2 / thickness


@clause("5.1.2", "Cover plates and their cut-off", Kind.SECTION)
def cover_plates(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    given = bar.bars.spread([keys.cover_plates is not None for keys in bar.member_options])
    if not given.any():
        return
    cover, stress = covering_of(bar), stresses_of(bar, forces)
    area, bare, weak = net_properties(bar)
    sheet.let("x1", "the plates' start, plus half their width or two rows of rivets", cover.start, Quantity.LENGTH)
    sheet.let("x2", "the plates' end, less as much", cover.end, Quantity.LENGTH)
    sheet.let("N*", "", forces.N, Quantity.FORCE)
    moment = sheet.let("My*", "here, or at the cut-off next to it", _with_cut_offs(bar, cover, forces), Quantity.MOMENT)
    sheet.let("Mz*", "", stress.Mz, Quantity.MOMENT)
    sheet.let("A", "without the plates", area, Quantity.AREA)
    plated = cover.inertia / (cover.depth / 2 + cover.thickness)
    strong = sheet.let("Wy", "with the plates from x1 to x2", np.where(cover.counts, plated, bare), Quantity.MODULUS)
    flange = bar.bars.each_section(lambda section: section.dimensions.b)
    weak = sheet.let("Wz", "without the plates", weak * flange / np.maximum(flange, cover.width), Quantity.MODULUS)
    sigma = np.abs(forces.N) / area + moment / strong + np.abs(stress.Mz) / weak
    sheet.let("σ*", "N*/A + My*/Wy + Mz*/Wz", sigma, Quantity.STRESS)
    compare_with_strength(bar, sheet, cover.plated)
    sheet.doubt(given & ~cover.plated, _NOT_AN_I)
    sheet.assume(cover.plated, Text("The cover plates add no stiffness and no resistance to buckling (5.1.2)."))


@clause("5.1.4", "Joint of flange and web", Kind.SHEAR)
def flange_joint(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    strength, cover = each_key(bar, lambda keys: keys.flange_joint), covering_of(bar)
    given, welded = ~np.isnan(strength), bar.bars.each_section(lambda section: section.make is Make.WELDED)
    sheet.assume(
        (welded | cover.plated) & ~given,
        Text("The joints of its flanges are taken to carry the shear flow of 5.1.4: give flange_joint to check them."),
    )
    if not given.any():
        return
    flange = bar.bars.each_section(_flange_moment)
    plate = cover.width * cover.thickness * (cover.depth + cover.thickness) / 2
    # Under the plates of a rolled beam, they alone are joined.
    bare = np.where(cover.plated & ~welded, 0.0, flange)
    plates_govern = (bare + plate) / cover.inertia > bare / bar.Iy
    sheet.let("Vz*", "", forces.Vz, Quantity.FORCE)
    moment = sheet.let("S", "of what the joint holds", bare + plate * plates_govern, Quantity.MODULUS)
    inertia = sheet.let("Iy", "", np.where(plates_govern, cover.inertia, bar.Iy), Quantity.INERTIA)
    sheet.let("H*", "Vz*·S/Iy", np.abs(forces.Vz) * moment / inertia, Quantity.PER_LENGTH)
    sheet.compare("Hu", "flange_joint, from the settings", strength, given & (flange > 0))
    sheet.doubt(given & (flange == 0), _NO_FLANGE)


def _sizes(plates: CoverPlates | None) -> tuple[float, float, float, float]:
    if plates is None:
        return 0.0, 0.0, 0.0, 0.0
    overrun = 2 * plates.pitch if plates.pitch else plates.width / 2
    return plates.width, plates.thickness, plates.start + overrun, plates.end - overrun


def _with_cut_offs(bar: SteelBars, cover: Covering, forces: Forces) -> Floats:
    """|My|, with the moment at each theoretical cut-off given to the bare station beside it."""
    moment, along = np.abs(forces.My), bar.bars.along
    same_bar = np.diff(bar.bars.of_station) == 0
    for left in np.flatnonzero(same_bar & (cover.counts[:-1] != cover.counts[1:])):
        bare, inner = (left + 1, left) if cover.counts[left] else (left, left + 1)
        step = np.clip(along[bare], cover.start[bare], cover.end[bare]) - along[bare]
        change = (forces.Vz[:, inner] - forces.Vz[:, bare]) * step / (along[inner] - along[bare])
        at_cut_off = forces.My[:, bare] + (forces.Vz[:, bare] + change / 2) * step
        moment[:, bare] = np.maximum(moment[:, bare], np.abs(at_cut_off))
    return moment


def _flange_moment(section: Section) -> float:
    """The greater static moment of a flange about the centroid."""
    if section.shape not in (Shape.I, Shape.CHANNEL, Shape.RHS):
        return 0.0
    size, z = section.dimensions, section.fibres[:, 1]
    bottom = size.tf_bottom or size.tf
    return float(
        max(size.b * size.tf * (z.max() - size.tf / 2), (size.b_bottom or size.b) * bottom * (-z.min() - bottom / 2))
    )
