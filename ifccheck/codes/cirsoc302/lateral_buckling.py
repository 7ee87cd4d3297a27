"""Chapter 5: lateral buckling of beams."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.flanges import Flange, flanges_of
from ifccheck.checking.steel.stresses import SLIGHT, is_centred, own_weight_stress, stresses_of
from ifccheck.codes.cirsoc302.omega import E, G
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.mechanics.lateral import critical_moment, wagner_lengths
from ifccheck.mechanics.plates import SECTIONS_KEPT, web_of
from ifccheck.mechanics.sections.plane import moments_of
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_EXEMPT_UP_TO = 40
_BONUS = 1.14
_WEB_SHARE = 0.2
_CANTILEVER_FACTOR = 2.5
"""The longest effective length of a cantilever, over its own (BS 5950-1, table 14, recalled)."""
_LOAD_LEVEL_FACTOR = 0.55
"""C2 of a point load at mid-span, which is above that of a uniform load."""

_SKEW = Reason(
    Text("The section bends about axes that are not its principal ones, and chapter 5 has no rule for it."),
    Text('Give lateral_restraint = "continuous" if it is held, or check its lateral buckling apart.'),
)
_BENT_SIDEWAYS = Reason(
    Text("The beam also bends about its weak axis by more than 5.4 leaves to spare, and 5.4 is for one plane."),
    Text("Hold its compressed flange at closer points, or check it by second-order theory."),
)
_FREE_TIP = Reason(
    Text("The compressed flange ends at a free tip, and 5.4 takes it as held at both ends."),
    Text("Give the cantilever's effective length as lateral_restraint."),
)


@dataclass(frozen=True)
class FlangeChord:
    """A flange with a share of the web."""

    area: float
    radius: float
    """About its own axis parallel to the web."""
    height: float
    """Of its centroid, from that of the section. Not negative."""


@lru_cache(SECTIONS_KEPT)
def flange_chord(section: Section, side: int, web_share: float = _WEB_SHARE) -> FlangeChord | None:
    """At +z (1) or -z (-1). None for a section with no web between flanges."""
    web = web_of(section)
    if web is None:
        return None
    cut = side * max(side * z for _, z in web.edges) - side * web_share * web.depth
    reach = 2 * float(np.abs(section.fibres).max())
    window = shapely.box(-reach, min(cut, side * reach), reach, max(cut, side * reach))
    pieces = shapely.get_parts([shapely.Polygon(part[0], part[1:]) & window for part in section.outline])
    solid = [shapely.geometry.polygon.orient(piece) for piece in pieces if piece.area > 0]
    moments = moments_of(tuple((np.array(piece.exterior.coords)[:-1],) for piece in solid))
    return FlangeChord(moments.A, math.sqrt(moments.Iz / moments.A), abs(float(moments.centroid[1])))


@clause("5.4", "Lateral buckling", Kind.LATERAL_BUCKLING)
def lateral_buckling(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    stress, flanges = stresses_of(bar, forces), flanges_of(bar, forces)
    skew = bar.bars.each_section(lambda section: bool(section.Iyz))
    prone = ~skew & ~bar.tension_only & (np.maximum(bar.Iy, bar.Iz) > 1.001 * np.minimum(bar.Iy, bar.Iz))
    sides: list[Floats] = []
    loose = np.zeros(forces.N.shape, dtype=bool)
    for flange, side in zip(flanges, (1, -1), strict=True):
        on_top = side * bar.bars.moment_signs[0] > 0
        modulus = _modulus(bar, on_top)
        pressure = flange.peak / modulus
        bent = pressure > bar.negligible
        sheet.assume(prone & bent & flange.on_floor, Text("A floor holds a compressed flange all along (5.3)."))
        free = bent & ~flange.on_floor & (flange.length > 0)
        loose |= free
        slenderness = _slenderness(bar, flange, on_top, modulus, 1.0)
        demand = prone * free * _demand(bar, pressure, slenderness)
        figures = demand, flange.length, slenderness, flange.peak, modulus, flange.moment
        sides.append(np.array(np.broadcast_arrays(*figures)))
        if flange.overhang.any():
            longest = _demand(bar, pressure, _slenderness(bar, flange, on_top, modulus, _CANTILEVER_FACTOR))
            sheet.doubt(prone & free & flange.overhang & (longest > bar.strength), _FREE_TIP)

    demand, length, slenderness, peak, modulus, moment = np.where(sides[0][0] >= sides[1][0], sides[0], sides[1])
    sheet.let("a", "between holds of the compressed flange", length, Quantity.LENGTH)
    sheet.let("λ", "a over iz of the flange and a fifth of the web; else from the critical moment", slenderness)
    omega = sheet.let("ω", "Tablas 1 to 6", bar.omega_at(slenderness))
    sheet.let("σadm", "the yield stress over γ", bar.strength, Quantity.STRESS)
    sheet.let("M", "the greatest within a", peak, Quantity.MOMENT)
    sheet.let("Wc", "of the compressed edge", modulus, Quantity.MODULUS)
    sheet.let("σ", "M/Wc", peak / modulus, Quantity.STRESS)
    sheet.compare("limit", "1.14·σadm/ω", _BONUS * bar.strength / omega, demand > 0, near=moment)
    across = bar.about_z.spans.highest(np.abs(stress.Mz) / bar.Wz)
    across = np.where(bar.Iz > bar.Iy, bar.about_y.spans.highest(np.abs(stress.My) / bar.Wy), across)
    sheet.doubt((demand > 0) & (across > SLIGHT * bar.strength) & (demand + across > bar.strength), _BENT_SIDEWAYS)
    other = (demand > 0) & ~(bar.is_shape(Shape.I) & (bar.Iy > bar.Iz))
    sheet.assume(other, Text("5.4 is for I beams, and is applied to this section by analogy."))

    if skew.any():
        pressed = np.minimum(stress.squeeze, stress.squeeze - stress.axial) > SLIGHT * bar.strength
        loaded = (stress.bending > own_weight_stress(bar)) & ~is_centred(bar, forces) & ~bar.tension_only
        least = bar.bars.each_section(lambda section: math.sqrt(section.I_minor / section.A))
        sheet.doubt(skew & loose & pressed & loaded & (bar.twist_length > _EXEMPT_UP_TO * least), _SKEW)


def is_held(bar: AllowableBars, forces: Forces) -> Flags:
    """Whether 5.3 exempts both flanges of a doubly symmetric I."""
    radius = bar.bars.each_section(lambda section: getattr(flange_chord(section, 1), "radius", 0.0))
    top, bottom = (
        flange.on_floor | ((flange.length <= _EXEMPT_UP_TO * radius) & ~flange.overhang)
        for flange in flanges_of(bar, forces)
    )
    return top & bottom


def _demand(bar: AllowableBars, pressure: Floats, slenderness: Floats) -> Floats:
    """To be set against the allowable stress. Zero where 5.3 exempts the flange."""
    return pressure * bar.omega_at(slenderness) / _BONUS * (slenderness > _EXEMPT_UP_TO)


def _modulus(bar: AllowableBars, on_top: Flags) -> Floats:
    above, below = bar.bars.each_section(lambda s: (s.fibres[:, 1].max(), -s.fibres[:, 1].min())).T
    return np.where(bar.Iz > bar.Iy, bar.Wz, bar.Iy / np.where(on_top, above, below))


def _slenderness(bar: AllowableBars, flange: Flange, on_top: Flags, modulus: Floats, stretch: float) -> Floats:
    length, flat = stretch * flange.length, bar.Iz > bar.Iy
    top, bottom = bar.bars.each_section(lambda s: [getattr(flange_chord(s, side), "radius", 0.0) for side in (1, -1)]).T
    radius: Floats = np.asarray(np.where(on_top, top, bottom))
    by_chord = (radius > 0) & ~flat & ~bar.is_shape(Shape.RHS)
    radius = np.where(flange.given, radius, flange.spans.lowest(np.where(by_chord, radius, np.inf)))
    chord = length / np.where(by_chord, radius, np.inf)
    # Spaced chords move sideways as a strut about that axis does.
    across = np.sqrt(np.minimum(bar.Iy, bar.Iz) / bar.A)
    links = np.where(flat, bar.link_y, bar.link_z) * (length > 0)
    if by_chord.all():
        return np.sqrt(chord**2 + links)
    twisting = np.pi * np.sqrt(E * modulus / _critical_moment(bar, length, on_top))
    return np.sqrt(np.where(by_chord, chord, np.where(bar.boxed, length / across, twisting)) ** 2 + links)


def _critical_moment(bar: AllowableBars, length: Floats, on_top: Flags) -> Floats:
    flat = bar.Iz > bar.Iy
    It, Iw, yj, zj, z0 = bar.bars.each_section(lambda s: (s.It, s.Iw, *wagner_lengths(s), s.shear_centre[1])).T
    reach = bar.bars.each_section(lambda section: np.abs(section.fibres).max())
    at_centre = bar.each_detail(lambda _, design: design.load_level == "centre")
    edge = bar.bars.each_section(lambda s: np.abs(s.fibres[:, 1] - s.shear_centre[1]).max())
    height = np.where(at_centre, np.abs(z0), np.where(flat, reach, edge))
    wagner = np.where(flat, -np.abs(yj), np.where(on_top, zj, -zj))
    return critical_moment(E, G, np.minimum(bar.Iy, bar.Iz), It, Iw, length, 1.0, _LOAD_LEVEL_FACTOR * height, wagner)
