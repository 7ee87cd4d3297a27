"""The limit of class 3 (Table 5.2), and the effective section beyond it (EN 1993-1-5, 4.3 and 4.4)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ifccheck.mechanics.plates import SECTIONS_KEPT, Element, long_internal_factor, outstand_factor, plates_of
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Section, Shape

_UNIFORM_FROM = 0.999


class Effective(NamedTuple):
    A: float
    Wy: float
    """Under My alone, of the worse sign; likewise Wz."""
    Wz: float
    shift_y: float
    """eN,y: how far uniform compression moves the centroid along z, so that N adds to My. Not negative."""
    shift_z: float


@dataclass(frozen=True)
class _Strip:
    """A part of a plate that has buckled."""

    start: Floats
    end: Floats
    t: float


@dataclass(frozen=True)
class _Remainder:
    A: float
    centroid: Floats
    inertia: Floats
    """(2, 2): the integrals of y·y, y·z and z·z about the centroid."""

    def pressure(self, load: Floats, points: Floats) -> Floats:
        """From a thrust at the centroid, and the moments that compress +y and +z."""
        return load[0] / self.A + (points - self.centroid) @ np.linalg.solve(self.inertia, load[1:])


def epsilon(yield_strength: float) -> float:
    return math.sqrt(235e6 / yield_strength)


def stress_ratio(first: Floats, second: Floats) -> Floats:
    """ψ of a plate from the compression at its ends, within the range of the tables."""
    return np.clip(np.minimum(first, second) / np.maximum(np.maximum(first, second), 1e-30), -3, 1)


def elastic_limit(plate: Element, root: Floats, tip: Floats) -> Floats:
    """The greatest c/(t·ε) of class 3, from the compression at the plate's ends."""
    psi = stress_ratio(root, tip)
    if plate.outstand:
        return np.maximum(14.0, 21 * np.sqrt(outstand_factor(psi, tip >= root)))
    # The two expressions of the table do not meet at ψ = -1, and round-off must not choose between them.
    return np.where(psi > -1 + 1e-6, 42 / (0.67 + 0.33 * psi), 62 * (1 - psi) * np.sqrt(np.abs(psi)))


def has_slender_angle(section: Section, yield_strength: float) -> bool:
    """In compression, by sheet 3 of Table 5.2."""
    if section.chords:
        return any(has_slender_angle(chord.section, yield_strength) for chord in section.chords)
    size, unit = section.dimensions, section.thickness * epsilon(yield_strength)
    return section.shape is Shape.ANGLE and (max(size.h, size.b) > 15 * unit or size.h + size.b > 23 * unit)


def reduction(slenderness: float, psi: float, outstand: bool) -> float:
    """ρ of (4.2) and (4.3)."""
    if outstand:
        return 1.0 if slenderness <= 0.748 else min(1.0, (slenderness - 0.188) / slenderness**2)
    if slenderness <= 0.5 + math.sqrt(0.085 - 0.055 * psi):
        return 1.0
    return min(1.0, (slenderness - 0.055 * (3 + psi)) / slenderness**2)


@lru_cache(SECTIONS_KEPT)
def effective_section(section: Section, yield_strength: float) -> Effective:
    def share_left(y: float, z: float) -> float:
        load = np.array([0.0, y, z])
        gross, rest = _without(section, []), _buckled(section, yield_strength, load)
        before, after = (np.abs(each.pressure(load, section.fibres)).max() for each in (gross, rest))
        return min(float(before / after), 1.0)

    compressed = _buckled(section, yield_strength, np.array([1.0, 0.0, 0.0]))
    along_y, along_z = np.abs(compressed.centroid).round(9).tolist()
    Wy = section.Wel_y * min(share_left(0, 1), share_left(0, -1))
    Wz = section.Wel_z * min(share_left(1, 0), share_left(-1, 0))
    return Effective(compressed.A, Wy, Wz, along_z, along_y)


def _buckled(section: Section, yield_strength: float, load: Floats) -> _Remainder:
    """Flanges take their ψ from the gross section, and webs from that with effective flanges (4.4(3))."""
    gross, eps = _without(section, []), epsilon(yield_strength)
    plates = plates_of(section)
    stresses = [gross.pressure(load, np.array(plate.ends)) for plate in plates]
    peak = max((np.abs(ends).max() for ends in stresses), default=0.0)
    slender = any(
        ends.max() > 1e-9 * peak and plate.c > plate.t * eps * elastic_limit(plate, ends[0], ends[1])
        for plate, ends in zip(plates, stresses, strict=True)
    )
    if not slender and not (load[0] and has_slender_angle(section, yield_strength)):
        return gross
    uniform = [stress_ratio(ends[0], ends[1]) > _UNIFORM_FROM for ends in stresses]
    lost: list[_Strip] = []
    for turn in (True, False):
        rest = _without(section, lost)
        for plate, is_uniform in zip(plates, uniform, strict=True):
            root, tip = rest.pressure(load, np.array(plate.ends)).tolist()
            if is_uniform == turn and max(root, tip) > 1e-9 * peak:
                lost.append(_lost_strip(plate, root, tip, eps))
    return _without(section, lost)


def _lost_strip(plate: Element, root: float, tip: float, eps: float) -> _Strip:
    """Tables 4.1 and 4.2."""
    psi = stress_ratio(np.array(root), np.array(tip))
    factor = outstand_factor(psi, tip >= root) if plate.outstand else long_internal_factor(psi)
    # The leg of an angle counts from its heel (4.4(2)).
    width = plate.full_width if plate.role == "leg" else plate.c
    rho = reduction(width / plate.t / (28.4 * eps * math.sqrt(factor)), float(psi), plate.outstand)
    compressed = width * max(root, tip) / (max(root, tip) - min(root, tip, 0.0))
    supported, free = np.array(plate.ends)
    along = (free - supported) / np.linalg.norm(free - supported)
    if plate.outstand:
        edge, inwards = (free, -along)
        skipped = 0.0 if tip >= root else width - compressed
    else:
        edge, inwards = (free, -along) if tip >= root else (supported, along)
        skipped = rho * compressed * (0.4 if psi < 0 else 2 / (5 - float(psi)))
    return _Strip(edge + inwards * skipped, edge + inwards * (skipped + (1 - rho) * compressed), plate.t)


def _without(section: Section, strips: Sequence[_Strip]) -> _Remainder:
    area, first = section.A, np.zeros(2)
    second = np.array([[section.Iz, section.Iyz], [section.Iyz, section.Iy]])
    for strip in strips:
        middle, run = (strip.start + strip.end) / 2, strip.end - strip.start
        lost = strip.t * float(np.linalg.norm(run))
        area -= lost
        first -= lost * middle
        second -= lost * (np.outer(middle, middle) + np.outer(run, run) / 12)
    return _Remainder(area, first / area, second - np.outer(first, first) / area)


def flange_share_left(section: Section, yield_strength: float) -> float:
    """ρ of the most slender plate along y, in uniform compression."""
    unit = 28.4 * epsilon(yield_strength)
    return min(
        (
            reduction(plate.c / plate.t / (unit * math.sqrt(0.43 if plate.outstand else 4.0)), 1.0, plate.outstand)
            for plate in plates_of(section)
            if not plate.along_z
        ),
        default=1.0,
    )
