"""5.8.1 and 5.8.2: castellated beams, and holes in webs."""

import math

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT, is_doubly_symmetric, stresses_of
from ifccheck.codes.dav.sections import plastic_stresses
from ifccheck.codes.dav.steel import FD, SHEAR_SHARE, DavBars, design_strength
from ifccheck.model.arrays import Flags
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.steel_details import WebOpenings
from ifccheck.model.text import Reason, Text

_OTHER_CODE = Text("Check the web at its openings apart.")
_NO_RULE = Reason(
    Text("5.8 has rules only for openings within the web of a doubly symmetric I beam with little axial force."),
    _OTHER_CODE,
)
_POSTS = Reason(Text("The posts between the openings could fail in shear, which 5.8.1 does not check."), _OTHER_CODE)
_UNCOVERED_HOLE = Reason(
    Text(
        "A hole cuts every strut of the web, or is not half a depth inside the member's ends, so 5.8.2 does not hold."
    ),
    _OTHER_CODE,
)


def is_castellated(bar: DavBars) -> Flags:
    return bar.detailed(lambda design: design.web_openings and design.web_openings.spacing)


@clause("5.8.1", "Castellated beam", Kind.SECTION)
def castellated_beam(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    """The row may start anywhere, so every section is taken as that of an opening."""
    pierced = bar.detailed(lambda design: design.web_openings)
    if not pierced.any():
        return
    pairs = [(item.section, design.web_openings) for item, design in zip(bar.bars.items, bar.bars.designs, strict=True)]
    suits = bar.bars.spread([_suits(*pair) for pair in pairs])
    stress = stresses_of(bar, forces)
    axial = np.maximum(np.abs(stress.axial), stress.buckling) > 2 * SLIGHT * bar.strength
    sheet.doubt(pierced & (~suits | axial), _NO_RULE)
    applies = is_castellated(bar) & suits
    area, modulus, arm, half, post = bar.bars.spread([_chord(*pair) for pair in pairs]).T

    sheet.let("Ao", "of one chord, without fillets", area, Quantity.AREA)
    sheet.let("Wo", "its lesser modulus", modulus, Quantity.MODULUS)
    sheet.let("z", "between the chords' centroids", arm, Quantity.SIZE)
    sheet.let("a", "half the opening's length", half, Quantity.SIZE)
    moment = sheet.let("Md", "", np.abs(forces.My), Quantity.MOMENT)
    shear = sheet.let("Vd", "", np.abs(forces.Vz), Quantity.FORCE)
    rest = np.abs(forces.N) / (2 * area) + plastic_stresses(bar, forces).about_z
    sheet.let("σ0", "from any axial force and moment about z", rest, Quantity.STRESS)
    total = moment / (area * arm) + shear * half / (2 * modulus) + rest
    sheet.let("σd", "Md/(Ao·z) + Vd·a/(2·Wo) + σ0", total, Quantity.STRESS)
    strength = design_strength(bar, forces)
    sheet.compare("fd", FD, strength, applies)
    sheet.doubt(applies & (shear / arm > SHEAR_SHARE * strength * post), _POSTS)


@clause("5.8.2", "Shear at a hole in the web", Kind.SHEAR)
def web_hole(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.detailed(lambda design: design.web_openings and design.web_openings.at).any():
        return
    bars = bar.bars
    shear, width, (applies, uncovered) = np.zeros_like(forces.Vz), np.ones(len(bar.A)), np.zeros((2, len(bar.A)), bool)
    for index, (item, design, member) in enumerate(zip(bars.items, bars.designs, bars.members, strict=True)):
        holes = design.web_openings
        if not (holes and member and _suits(item.section, holes)):
            continue
        own = np.arange(bars.first[index], bars.first[index + 1])
        own = own[np.argsort(bars.along[own], kind="stable")]
        places, length = bars.along[own], member.axis.length if member.axis else item.length
        for centre in holes.at:
            left = _strut_width(item.section, holes, centre)
            if left <= 0 or min(centre, length - centre) < item.section.dimensions.h / 2:
                uncovered[own] = True
            elif places[0] - holes.length / 2 <= centre <= places[-1] + holes.length / 2:
                station = own[np.abs(places - centre).argmin()]
                # Just either side, for a point load over the hole.
                sides = [np.interp((centre - 1e-3, centre + 1e-3), places, row) for row in forces.Vz[:, own]]
                shear[:, station] = np.maximum(shear[:, station], np.abs(sides).max(axis=1))
                width[station], applies[station] = min(left, width[station]) if applies[station] else left, True
    sheet.doubt(uncovered, _UNCOVERED_HOLE)
    strength = sheet.let("fd", FD, design_strength(bar, forces), Quantity.STRESS)
    sheet.let("Vd", "at the hole's centre", shear, Quantity.FORCE)
    sheet.let("a", "the width of the struts at 45° that no hole cuts", width, Quantity.SIZE)
    thickness = sheet.let("t", "of the web", bars.each_section(lambda s: s.dimensions.tw or 1.0), Quantity.SIZE)
    sheet.let("τd", "Vd/(a·t)", shear / (width * thickness), Quantity.STRESS)
    sheet.compare("τRd", "0.57·fd", SHEAR_SHARE * strength, applies)
    sheet.assume(applies, Text("Figura 5.4 is lost. The width a is from the tangents at 45° that 5.8.2 describes."))


def _suits(section: Section, openings: WebOpenings | None) -> bool:
    size = section.dimensions
    symmetric = section.shape is Shape.I and is_doubly_symmetric(section)
    return openings is not None and symmetric and openings.height < size.h - 2 * size.tf


def _chord(section: Section, openings: WebOpenings | None) -> tuple[float, ...]:
    """Ao, Wo, z and a; and the posts' area in each metre of the beam."""
    if not (openings and openings.spacing and _suits(section, openings)):
        return (1.0,) * 5
    size = section.dimensions
    depth = (size.h - openings.height) / 2
    wings, stem = (size.b - size.tw) * size.tf, size.tw * depth
    area = wings + stem
    centroid = (wings * size.tf + stem * depth) / 2 / area
    inertia = (wings * size.tf**2 + stem * depth**2) / 3 - area * centroid**2
    posts = size.tw * (1 - openings.length / openings.spacing)
    return area, inertia / (depth - centroid), size.h - 2 * centroid, openings.length / 2, posts


def _strut_width(section: Section, holes: WebOpenings, centre: float) -> float:
    """a1 + a2, or half the gap to the next hole's tangent if that is less."""
    size = section.dimensions
    shadow = math.hypot(holes.height, holes.length) if holes.round else holes.height + holes.length
    gaps = [(abs(other - centre) - shadow) / 2 for other in holes.at if other != centre]
    return min([size.h - 2 * size.tf - shadow, *gaps])
