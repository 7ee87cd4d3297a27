"""Annexes A and B: the interaction factors of 6.3.3."""

from dataclasses import dataclass

import numpy as np

from ifccheck.model.arrays import Flags, Floats


@dataclass(frozen=True)
class Loading:
    """Each force over its buckling resistance, and the slenderness that goes with it."""

    ny: Floats
    nz: Floats
    my: Floats
    """With χLT."""
    mz: Floats
    slenderness_y: Floats
    slenderness_z: Floats
    plastic: Flags
    """Class 1 or 2."""


@dataclass(frozen=True)
class Factors:
    yy: Floats
    yz: Floats
    zy: Floats
    zz: Floats


def equations(load: Loading, k: Factors) -> tuple[Floats, Floats]:
    """(6.61) and (6.62)."""
    return load.ny + k.yy * load.my + k.yz * load.mz, load.nz + k.zy * load.my + k.zz * load.mz


def annex_b(load: Loading, Cmy: Floats, Cmz: Floats, CmLT: Floats, hollow: Flags, twists: Flags) -> Factors:
    """Tables B.1 and B.2."""

    def factors(ny: Floats, nz: Floats) -> Factors:
        ly, lz = np.minimum(load.slenderness_y, 1), np.minimum(load.slenderness_z, 1)
        yy = Cmy * (1 + np.where(load.plastic, ly - 0.2, 0.6 * ly) * ny)
        zz = Cmz * (1 + np.where(load.plastic, np.where(hollow, lz - 0.2, 2 * lz - 0.6), 0.6 * lz) * nz)
        twisted = 1 - np.where(load.plastic, 0.1, 0.05) * lz * nz / (CmLT - 0.25)
        twisted = np.where(load.plastic & (lz < 0.4), np.minimum(0.6 + lz, twisted), twisted)
        zy = np.where(twists, twisted, np.where(load.plastic, 0.6, 0.8) * yy)
        return Factors(yy, np.where(load.plastic, 0.6, 1) * zz, zy, zz)

    loaded, bare = factors(np.minimum(load.ny, 1), np.minimum(load.nz, 1)), factors(0 * load.ny, 0 * load.nz)
    # Some factors fall as the thrust grows. That must not relieve a member that its moments alone overload.
    over = np.maximum(bare.yy * load.my + bare.yz * load.mz, bare.zy * load.my + bare.zz * load.mz) > 1
    pairs = zip(vars(loaded).values(), vars(bare).values(), strict=True)
    return Factors(*(np.where(over, np.maximum(with_thrust, without), with_thrust) for with_thrust, without in pairs))


@dataclass(frozen=True)
class Elastic:
    """What Annex A needs beyond `Loading`."""

    ry: Floats
    """NEd/Ncr,y, and below 1; likewise rz and rT."""
    rz: Floats
    rT: Floats
    chi_y: Floats
    chi_z: Floats
    npl: Floats
    shape_y: Floats
    """Wpl,y/Wel,y; likewise shape_z."""
    shape_z: Floats
    aLT: Floats
    eccentricity: Floats
    """εy"""
    uniform_slenderness: Floats
    """λ̄0"""
    C1: Floats
    Cmy0: Floats
    Cmz0: Floats


def annex_a(load: Loading, given: Elastic) -> tuple[Factors, dict[str, Floats]]:
    """Table A.1. Its auxiliary terms come too, by their symbols."""
    ry, rz = given.ry, given.rz
    room = (1 - rz) * (1 - given.rT)
    twists = given.uniform_slenderness > 0.2 * np.sqrt(given.C1) * room**0.25
    pull = np.sqrt(given.eccentricity) * given.aLT
    Cmy = given.Cmy0 + twists * (1 - given.Cmy0) * pull / (1 + pull)
    CmLT = np.maximum(twists * Cmy**2 * given.aLT / np.sqrt(room), 1)
    terms = {"Cmy": Cmy, "Cmz": given.Cmz0, "CmLT": CmLT}
    terms |= {"μy": (1 - ry) / (1 - given.chi_y * ry), "μz": (1 - rz) / (1 - given.chi_z * rz)}
    terms |= _plasticity(load, given, Cmy)

    cross = np.sqrt(np.minimum(given.shape_z, 1.5) / np.minimum(given.shape_y, 1.5))
    gains = 1 / terms["Cyy"], 0.6 * cross / terms["Cyz"], 0.6 / cross / terms["Czy"], 1 / terms["Czz"]
    yy, yz, zy, zz = (np.where(load.plastic, gain, 1.0) for gain in gains)
    of_y, of_z = Cmy * CmLT / (1 - ry), given.Cmz0 / (1 - rz)
    mu_y, mu_z = terms["μy"], terms["μz"]
    return Factors(of_y * mu_y * yy, of_z * mu_y * yz, of_y * mu_z * zy, of_z * mu_z * zz), terms


def _plasticity(load: Loading, given: Elastic, Cmy: Floats) -> dict[str, Floats]:
    wy, wz, Cmz, npl = np.minimum(given.shape_y, 1.5), np.minimum(given.shape_z, 1.5), given.Cmz0, given.npl
    most, fourth = np.maximum(load.slenderness_y, load.slenderness_z), load.slenderness_z**4
    zero, twisting = given.uniform_slenderness, given.aLT * given.uniform_slenderness * load.my
    b = 0.5 * twisting * zero * load.mz
    c = 10 * twisting * zero / (5 + fourth) / Cmy
    d = 2 * twisting / (0.1 + fourth) / Cmy * load.mz / Cmz
    e = 1.7 * twisting / (0.1 + fourth) / Cmy
    yy = 1 + (wy - 1) * ((2 - 1.6 / wy * Cmy**2 * (most + most**2)) * npl - b)
    yz = 1 + (wz - 1) * ((2 - 14 * (Cmz * most) ** 2 / wz**5) * npl - c)
    zy = 1 + (wy - 1) * ((2 - 14 * (Cmy * most) ** 2 / wy**5) * npl - d)
    zz = 1 + (wz - 1) * (2 - 1.6 / wz * Cmz**2 * (most + most**2) - e) * npl
    return {
        **{"bLT": b, "cLT": c, "dLT": d, "eLT": e},
        "Cyy": np.maximum(yy, 1 / given.shape_y),
        "Cyz": np.maximum(yz, 0.6 * np.sqrt(wz / wy) / given.shape_z),
        "Czy": np.maximum(zy, 0.6 * np.sqrt(wy / wz) / given.shape_y),
        "Czz": np.maximum(zz, 1 / given.shape_z),
    }
