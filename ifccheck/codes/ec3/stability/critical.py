"""The elastic critical moment of each stretch over which a flange is free."""

from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ifccheck.checking.forces import Forces
from ifccheck.checking.steel.flanges import Flange, flanges_of
from ifccheck.checking.steel.moment_shapes import Diagram
from ifccheck.checking.steel.stresses import is_doubly_symmetric, stresses_of
from ifccheck.checking.steel.view import SteelView
from ifccheck.codes.ec3.stability.chords import link_stiffness
from ifccheck.codes.ec3.stability.moment_factors import correction_factor, has_no_shape, uniform_moment_factor
from ifccheck.codes.ec3.stability.options import given_for
from ifccheck.mechanics.lateral import critical_moment, wagner_lengths
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.section import Section, Shape

Record = TypeVar("Record", bound=Any)

_LEVEL = 0.5
"""The sine of the slope of z, from which one flange counts as the upper."""
_LEAST_WARPING_SHARE = 0.1
_LEAST_BAYS = 3
"""From so many, holds along one flange make the beam twist about it."""
_SHORTEST = 1e-3


@dataclass(frozen=True)
class Segment:
    """Arrays that spread over (combination, station)."""

    moment: Floats
    """The greatest that compresses the flange, about the major axis. Zero where the flange is held."""
    length: Floats
    Iz: Floats
    It: Floats
    Iw: Floats
    C1: Floats
    C2: Floats
    zg: Floats
    C3_zj: Floats
    free: Floats
    """Mcr with no help from the holds of the other flange."""
    critical: Floats
    uniform: Floats
    """Mcr under uniform moment."""
    kc: Floats
    Cm: Floats
    overhang: Flags
    shapeless: Flags


class Axes(NamedTuple):
    """Of a section, for bending about its major principal axis."""

    of_My: float
    """The share of My that acts about that axis; likewise of Mz."""
    of_Mz: float
    modulus: float
    zj: float
    above: float
    """From the shear centre to the face at +z; `below` is to that at -z."""
    below: float
    centre: float
    """From the shear centre up to the centroid."""


def major_axes(section: Section) -> Axes:
    angle = section.principal_angle
    across = np.array([-np.sin(angle), np.cos(angle)]).round(12)
    heights, origin = section.fibres @ across, float(np.dot(section.shear_centre, across))
    zj, modulus = float(np.dot(wagner_lengths(section), across)), section.I_major / np.abs(heights).max()
    return Axes(abs(across[1]), abs(across[0]), modulus, zj, heights.max() - origin, origin - heights.min(), -origin)


def either(first_governs: Flags, first: Record, second: Record) -> Record:
    """Of two dataclasses of arrays."""
    names = [field.name for field in fields(first)]
    return type(first)(*(np.where(first_governs, getattr(first, name), getattr(second, name)) for name in names))


class Beam:
    """The bars of a batch as beams that may buckle sideways."""

    def __init__(self, bar: SteelView, forces: Forces) -> None:
        self._bar, self._forces, bars = bar, forces, bar.bars
        self.axes = Axes(*bars.each_section(major_axes).T)
        self.skew: Flags = bars.each_section(lambda section: bool(section.Iyz))
        self.flat: Flags = (bar.Iz > bar.Iy) & ~self.skew
        self._turned = self.skew | self.flat
        self._stiffness = bars.each_section(lambda section: (section.I_minor, section.It, section.Iw)).T
        self._links = np.minimum(link_stiffness(bar, "z"), np.where(self._turned, link_stiffness(bar, "y"), np.inf))
        self._symmetric_i = bar.is_shape(Shape.I) & bars.each_section(is_doubly_symmetric) & ~self.flat
        self._given_c1, self.given_moment = bars.spread(
            np.array([(given.c1, given.critical_moment) for given in given_for(bars)], dtype=float)
        ).T
        self.level = bars.spread([design.load_level or "" for design in bars.designs])
        # Spans and moments are those of the run's first bar, and a later bar may lie the other way up.
        first_z = bars.spread([bars.structure.bars[run.bars[0]].axes[2] for run in bars.runs for _ in run.bars])
        self._up = first_z[:, 2]
        self._way = np.where(np.einsum("sk,sk->s", first_z, bars.axes[:, 2]) < 0, -1.0, 1.0)

    def segments(self) -> tuple[Segment, Segment]:
        top, bottom = flanges_of(self._bar, self._forces)
        return self._best(top, bottom, 1), self._best(bottom, top, -1)

    def _best(self, flange: Flange, other: Flange, sign: int) -> Segment:
        """Given holds, wherever they lie, leave a span of the frame no worse than it is without them."""
        segment, spans = self._segment(flange, other, sign), flange.spans
        within = flange.given & (flange.length > 0) & (flange.length <= spans.length + _SHORTEST)
        if not (within := within & ~spans.overhangs & ~self._turned).any():
            return segment
        whole = self._segment(replace(flange, length=spans.length, given=np.zeros_like(within)), other, sign)
        return either(within & (whole.critical > segment.critical), whole, segment)

    def _height(self, sign: int) -> Floats:
        """zg of the loads that press on the flange of this sign. Where neither is the upper one, both may be loaded."""
        axes, way = self.axes, sign * self._way
        face = np.where(self._turned, np.maximum(axes.above, axes.below), np.where(way > 0, axes.above, axes.below))
        height = np.where(self.level == "centre", np.maximum(way * axes.centre, 0), face)
        return np.where((sign * self._up < -_LEVEL) & ~self._turned, 0.0, height)

    def _demand(self, flange: Flange) -> Floats:
        moment = flange.peak
        if self.skew.any():
            stress, spans = stresses_of(self._bar, self._forces), self._bar.whole
            about_y, about_z = (spans.highest(np.abs(each)) for each in (stress.My, stress.Mz))
            about_y = np.where(self._bar.Iz > self._bar.Iy, about_y, flange.peak)
            moment = np.where(self.skew, self.axes.of_My * about_y + self.axes.of_Mz * about_z, moment)
        return np.where(flange.on_floor | (flange.length == 0), 0.0, moment)

    def _constants(self, flange: Flange, length: Floats) -> tuple[Floats, Floats, Floats]:
        """Iz, It and Iw: the least in the span."""
        bar = self._bar
        Iz, It, Iw = (flange.spans.lowest(each) for each in self._stiffness)
        Iz = 1 / (1 / Iz + np.pi**2 * bar.E / (length**2 * self._links))
        return Iz, It, np.where(flange.overhang, self._at_root(Iw, It, length), Iw)

    def _at_root(self, Iw: Floats, It: Floats, length: Floats) -> Floats:
        """A cantilever's root is free to warp, but for the spring that the beam behind it gives."""
        return Iw / (1 + np.pi**2 / (2 * length) * np.sqrt(self._bar.E * Iw / (self._bar.G * It)))

    def _segment(self, flange: Flange, other: Flange, sign: int) -> Segment:
        bar, spans = self._bar, flange.spans
        diagram = Diagram(bar.bars, spans, sign * flange.moment, mirrored=True)
        moment = self._demand(flange)
        length = np.maximum(flange.length * np.where(flange.overhang, 2, 1), _SHORTEST)
        constants = self._constants(flange, length)
        unknown = has_no_shape(bar, self._forces, spans) | self._turned
        shapeless = unknown | flange.given

        share = length / (spans.length * np.where(spans.overhangs, 2, 1))
        guess = np.minimum(share, 1) * (~bar.has_role(Role.COLUMN) | (self.level == "top"))
        loads = {way: np.where(unknown, guess, diagram.tipping(way, share)) for way in (1, -1)}
        tipping = {way: loads[way] * self._height(way) for way in (1, -1)}
        arm = np.where(unknown, np.maximum(*tipping.values()), tipping[1] + tipping[-1]) / 2
        zg = np.maximum(self._height(1), self._height(-1))

        zj = np.where(self._turned, -sign * np.abs(self.axes.zj), self.axes.zj * self._way)
        least, greatest = diagram.extremes
        worst_zj = np.minimum(sign * zj, 0)
        wagner = np.where(shapeless, worst_zj, np.minimum(zj * least, zj * greatest))

        c1 = np.where(np.isnan(self._given_c1), np.where(shapeless, 1.0, diagram.c1), self._given_c1)
        # The whole diagram sets the load at which the span buckles, and this flange may have only a part of its peak.
        part = np.where(shapeless, 1.0, np.clip(flange.peak / np.maximum(diagram.peak, 1e-9), 1e-6, 1))
        free = critical_moment(bar.E, bar.G, *constants, length, c1 * part, c1 * arm, c1 * wagner)
        uniform = critical_moment(bar.E, bar.G, *constants, length, 1.0, 0.0, worst_zj)

        helped = spans.highest(other.spans.length) < spans.length - _SHORTEST
        floored = spans.lowest(other.on_floor.astype(np.float64)) > 0
        alone = critical_moment(bar.E, bar.G, *constants, length, 1.0, tipping[sign] / (2 * part), worst_zj)
        critical = np.where((helped | floored) & ~shapeless, np.maximum(free, alone), free)
        spacing = spans.highest(other.spans.length)
        close = (spacing <= spans.length / _LEAST_BAYS + _SHORTEST) & ~flange.given & ~flange.overhang
        if (twisting := (floored | close) & self._symmetric_i & (moment > 0)).any():
            # Weight above a held lower flange tips the beam over it. A floor loads the flange that it holds.
            above = (sign * self._up > _LEVEL) & (~floored | (self.level != ""))
            lever = above * (loads[sign] * self.axes.below + tipping[sign]) / part
            graded = twisting & ~shapeless & ~flange.overhang
            about_floor = self._about_floor(flange, diagram, sign, length, graded, lever)
            # Holds at points let the beam buckle between them too, and the two flexibilities are added.
            between = critical_moment(bar.E, bar.G, *constants, spacing, part, 0.0)
            about_floor = np.where(floored, about_floor, 1 / (1 / about_floor + 1 / between))
            critical = np.where(twisting, np.maximum(critical, about_floor), critical)

        given = ~np.isnan(self.given_moment)
        plain = shapeless | flange.overhang
        kc = np.where(plain | given | (critical > free), 1.0, correction_factor(diagram, c1))
        return Segment(
            moment,
            length,
            *constants,
            C1=c1 * part,
            C2=c1 * arm / np.maximum(zg, 1e-12),
            zg=zg,
            C3_zj=c1 * wagner,
            free=free,
            critical=np.where(given, self.given_moment, critical),
            uniform=uniform,
            kc=kc,
            Cm=np.where(plain, 1.0, uniform_moment_factor(diagram)),
            overhang=flange.overhang,
            shapeless=shapeless,
        )

    def _about_floor(
        self, flange: Flange, diagram: Diagram, sign: int, length: Floats, graded: Flags, lever: Floats
    ) -> Floats:
        """Mcr of an I that twists about its held flange. `lever` is 2·C2/C1 times the load's height above that."""
        bar = self._bar
        Iz, It, Iw = (flange.spans.lowest(each) for each in self._stiffness)
        depth = flange.spans.highest(bar.bars.each_section(lambda section: section.dimensions.h))
        about_flange = Iw + Iz * depth**2 / 4
        about_flange = np.where(flange.overhang, self._at_root(about_flange, It, length), about_flange)
        warping = np.pi**2 * bar.E * about_flange / length**2
        # In a long span the waves are shorter than the series can follow, so part of G·It is left out.
        trusted = np.minimum(warping + bar.G * It, warping / _LEAST_WARPING_SHARE)
        gain = diagram.gain_about_held_flange(sign, warping / trusted, graded)
        stiffness = warping + bar.G * It
        return 1 / (depth / np.maximum(gain * trusted, stiffness) + lever / stiffness)
