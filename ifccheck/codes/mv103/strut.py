"""The slenderness and ω of each bar in each combination, since its buckling length depends on its forces (3.4)."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.forces import Forces
from ifccheck.checking.steel.stresses import is_doubly_symmetric, stresses_of
from ifccheck.codes.mv103.steel import E, G, SteelBars
from ifccheck.codes.mv103.varying_force import under_varying_force
from ifccheck.mechanics.buckling import torsional_slenderness
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.restraint import Role
from ifccheck.model.section import Section

_STEPS = 200
"""A shortened length is rounded up to so many steps, so that like bars share one eigenvalue problem."""


@dataclass(frozen=True)
class Shortening:
    """What is left of the β that the frame gives. Neither share is above 1."""

    by_crossing: Floats
    share: Floats
    """By the crossing or by the varying force, whichever does more."""


@dataclass(frozen=True)
class Strut:
    about_y: Shortening
    about_z: Shortening
    slenderness_y: Floats
    slenderness_z: Floats
    slenderness_torsion: Floats
    slenderness: Floats
    omega: Floats
    omega_given: Flags
    stress: Floats
    """N*·ω/A"""


def strut_of(bar: SteelBars, forces: Forces) -> Strut:
    return forces.derived(_strut, bar)


def _strut(bar: SteelBars, forces: Forces) -> Strut:
    thrust = stresses_of(bar, forces).thrust
    crossed = bar.crossings.beta(forces, thrust)
    about_y, about_z = (_shortening(bar, axis, -forces.N, crossed) for axis in (bar.about_y, bar.about_z))
    y, z, torsion, slenderness = bar.slenderness_y, bar.slenderness_z, bar.slenderness_torsion, bar.slenderness
    omega, given = bar.omega, bar.omega_given
    shortened = (about_y.share < 1) | (about_z.share < 1)
    if shortened.any():
        y, z = _flexural(bar, about_y.share, about_z.share)
        uncoupled = bar.bars.each_section(is_doubly_symmetric) & (torsion > 0)
        coupled = ~uncoupled & (torsion > 0) & (np.minimum(about_y.share, about_z.share) <= 1 - 1 / _STEPS)
        torsion = np.where(uncoupled, np.maximum(np.maximum(y, z), bar.slenderness_twist), torsion)
        for section, lengths, cells in like_struts(bar, about_y.share, about_z.share, coupled):
            torsion[cells] = torsional_slenderness(section, *lengths, G / E)
        torsion = along_bars(bar, torsion)
        slenderness = np.maximum(np.maximum(y, z), np.maximum(torsion, bar.slenderness_chord))
        omega, given = bar.omega_at(slenderness)
    return Strut(about_y, about_z, y, z, torsion, slenderness, omega, given, thrust * omega / bar.buckling_area)


def _shortening(bar: SteelBars, axis: BucklingAxis, push: Floats, crossed: Floats) -> Shortening:
    may_shorten = bar.may_shorten(axis)
    varying = under_varying_force(axis, push, may_shorten, bar.has_role(Role.CHORD), bar.has_role(Role.WEB))
    unheld = bar.crossings.where & ~axis.sways & axis.spans.each(lambda span: len(span.bars) == 2)
    beta = np.where(may_shorten, axis.beta, 1.0)
    by_crossing = np.minimum(crossed / beta, 1) if (unheld & may_shorten).any() else np.ones(len(beta))
    by_crossing = np.where(unheld & may_shorten, by_crossing, 1.0)
    return Shortening(by_crossing, np.minimum(by_crossing, varying / beta))


def _flexural(bar: SteelBars, share_y: Floats, share_z: Floats) -> tuple[Floats, Floats]:
    """A section with skew axes buckles about them over the longer of its two lengths."""
    (length_y, length_z), (full_y, full_z) = bar.ideal_lengths(share_y, share_z), bar.ideal_lengths(1.0, 1.0)
    skew = bar.bars.each_section(lambda section: bool(section.Iyz)) & (full_y * full_z > 0)
    longer, full = np.maximum(length_y, length_z), np.maximum(full_y, full_z)
    y, z = (
        slenderness * np.where(skew, longer, length) / np.maximum(np.where(skew, full, own), 1e-9)
        for slenderness, length, own in ((bar.slenderness_y, length_y, full_y), (bar.slenderness_z, length_z, full_z))
    )
    return y, z


def like_struts(
    bar: SteelBars, share_y: Floats, share_z: Floats, where: Flags
) -> Iterator[tuple[Section, tuple[float, float, float], tuple[Ints, Ints]]]:
    """Groups the first stations of bars by their section and their lengths about y, about z and in torsion."""
    starts = bar.bars.first[:-1]
    rows, bars = np.nonzero(where[:, starts])
    if not len(rows):
        return
    columns = starts[bars]
    rounded = (np.ceil(share * _STEPS - 1e-6) / _STEPS for share in (share_y, share_z))
    numbers = itertools.count()
    values = (bar.bars.each_section(lambda _: next(numbers)), *bar.ideal_lengths(*rounded), bar.twist_length)
    keys = np.array([np.broadcast_to(value, where.shape)[rows, columns] for value in values]).T.round(6)
    order = np.lexsort(keys.T)
    for group in np.split(order, np.flatnonzero(np.diff(keys[order], axis=0).any(axis=1)) + 1):
        _, y, z, twist = keys[group[0]].tolist()
        yield bar.bars.items[bars[group[0]]].section, (y, z, twist), (rows[group], columns[group])


def along_bars(bar: SteelBars, values: Floats) -> Floats:
    """Each bar's value at its first station, at all its stations."""
    return values[:, bar.bars.spread(bar.bars.first[:-1])]
