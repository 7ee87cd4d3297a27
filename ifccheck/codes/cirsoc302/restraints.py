"""2.5: chords on open frames, and the bars that hold struts."""

import math

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.restraining import held_force
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.cirsoc302.bays import Bays
from ifccheck.codes.cirsoc302.lateral_buckling import flange_chord
from ifccheck.codes.cirsoc302.omega import E, G, safety_ratio, slenderness_for
from ifccheck.codes.cirsoc302.options import UFrames
from ifccheck.codes.cirsoc302.steel import AllowableBars
from ifccheck.mechanics.buckling import torsional_slenderness
from ifccheck.model.arrays import Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text

_LEAST_BETA = 1.2
_MOST_BETA = 3.0
"""The bound of DIN 4114, recalled. Without it a bay with little force would lift the mean."""
_MOST_SLENDER = 250.0
_HELD_SHARE = 0.01
_SHORT_WAVES = Reason(
    Text("A bay of the chord needs a buckling length below 1.2 times the frames' spacing, which 2.5.2.1 excludes."),
    Text("Check the chord on its springs by a buckling analysis, and give buckling_factor_z in place of u_frames."),
)


def frame_stiffness(frames: UFrames) -> float:
    """H1, as given or by 2.5.2.2."""
    if frames.beam_inertia_cm4 and frames.height and frames.beam_length:
        return 2 * E * frames.beam_inertia_cm4 * 1e-8 / (frames.height**2 * frames.beam_length)
    return frames.stiffness or 0.0


@clause("2.5.2.1", "Stiffness of the open frames that hold a chord", Kind.BUCKLING)
def open_frames(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    """H2 ≥ C2·H0 says the same as H1 ≥ C1·H0, since C2 = C1/α."""
    if not bar.on_u_frames.any():
        return
    spacing, inner, ends = bar.each_key(lambda keys: _sizes(keys.u_frames)).T
    area, radius, push = _chord(bar, forces, spacing)
    bays = Bays(bar, spacing)
    push = bays.highest(push * bar.on_u_frames)
    pressed = push / area > bar.negligible
    # Sideways bending leaves less of the allowable stress to buckling, as in 2.4.6.
    spare = bar.strength - bays.highest(np.abs(forces.Mz) / bar.Wz)
    slenderness = np.minimum(bar.by_steel(slenderness_for, area * spare / np.maximum(push, 1e-9)), _MOST_SLENDER)
    beta = np.minimum(np.sqrt(np.maximum(slenderness**2 - bar.link_z, 0)) * radius / spacing, _MOST_BETA)

    greatest = sheet.let("N", "the greatest compression in the chord", bar.whole.highest(push), Quantity.FORCE)
    sheet.let("s", "between the frames", spacing, Quantity.LENGTH)
    mean = np.maximum(bays.mean(beta, pressed), 1e-3)
    sheet.let("βm", "the mean of what each bay's force allows, up to 3", mean)
    ratio = bar.by_steel(safety_ratio, bar.whole.highest(slenderness * pressed))
    safety = sheet.let("γK", "γ times ρ at the greatest slenderness that a bay allows", bar.gamma * ratio)
    needed = sheet.let("H0", "2.5·γK·N/(βm²·s)", 2.5 * safety * greatest / (mean**2 * spacing), Quantity.PER_LENGTH)
    alpha = sheet.let("α", "the stiffness of an inner frame over that of an end frame", inner / ends)
    half = 1 + 0.6 * alpha * mean
    factor = (half + np.sqrt(half**2 - 1.44 * alpha * mean)) / 2
    sheet.let("C1", "(1 + 0.6·α·βm + √((1 + 0.6·α·βm)² − 1.44·α·βm))/2", factor)
    sheet.let("H", "C1·H0", factor * needed, Quantity.PER_LENGTH)
    sheet.compare("H1", "of an inner frame", inner, bar.on_u_frames & pressed, near=push)
    sheet.doubt(sheet.applies & (beta < _LEAST_BETA), _SHORT_WAVES)


@clause("2.5.2.4", "Bar that holds a compressed member", Kind.BUCKLING)
def restraining_bar(bar: AllowableBars, forces: Forces, sheet: Sheet) -> None:
    held = held_force(bar, forces)
    if not held.any():
        return
    sheet.let("Nh", "the compression in what it holds", held, Quantity.FORCE)
    own = np.minimum(stresses_of(bar, forces).thrust, _HELD_SHARE * held)
    sheet.let("G", "its own compression, up to Nh/100; beyond that 2.2.4.1 governs", own, Quantity.FORCE)
    omega = sheet.let("ω", "Tablas 1 to 6; 1 for a tie", np.where(bar.tension_only | bar.tie_rod, 1.0, bar.omega))
    bar.write_area(sheet)
    stress = sheet.let("σ", "ω·(Nh/100 + G)/A", omega * (_HELD_SHARE * held + own) / bar.A, Quantity.STRESS)
    bar.compare(sheet, stress > bar.negligible)


def _sizes(frames: UFrames | None) -> tuple[float, float, float]:
    if frames is None:
        return 1.0, 1.0, 1.0
    inner, ends = frame_stiffness(frames), frames.end_stiffness
    return frames.spacing, inner, math.inf if isinstance(ends, str) else ends or inner


def _chord(bar: AllowableBars, forces: Forces, spacing: Floats) -> tuple[Floats, Floats, Floats]:
    """Its area, its radius of gyration and its compression. That of a girder is its flange (2.5.2.2)."""
    push = np.maximum(-forces.N, 0)
    bends = bar.whole.highest(np.abs(forces.My) / bar.Wy) > bar.whole.highest(push / bar.A)
    girder = bar.has_role(Role.BEAM) & bends
    area, radius = (np.tile(each, (len(push), 1)) for each in (bar.A, np.sqrt(bar.Iz / bar.A)))
    for index, stations in bar.bars_where(bar.on_u_frames):
        section, at = bar.bars.items[index].section, stations.start
        radius[:, stations] /= _twist_ratio(section, float(spacing[at]))
        if flange := flange_chord(section, 1 if bar.bars.axes[at, 2, 2] >= 0 else -1, 0.0):
            rows = girder[:, at]
            area[rows, stations], radius[rows, stations] = flange.area, flange.radius
            stress = push[rows, stations] / section.A + np.abs(forces.My[rows, stations]) * flange.height / section.Iy
            push[rows, stations] = stress * flange.area
    return area, radius, push


def _twist_ratio(section: Section, length: float) -> float:
    """λVi/λz where the shear centre is off the centroid. It is greatest over a single bay."""
    if math.hypot(*section.shear_centre) < 1e-3 * section.dimensions.h:
        return 1.0
    return torsional_slenderness(section, 0, length, length, G / E) / (length * math.sqrt(section.A / section.Iz))
