"""Article 44: cracking. A member needs to meet only one of its conditions."""

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.layout import Face
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.layers import layers_of
from ifccheck.codes.eh80.service.anchorage import KP_PER_CM2
from ifccheck.codes.eh80.service.common import has_bars
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.loads import LimitState
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section
from ifccheck.model.text import Text

if TYPE_CHECKING:
    from ifccheck.codes.eh80.concrete import Eh80Bars

MM = 1e-3
CASES = ("I", "II", "III")
K_BY_CASE = (225_000.0, 150_000.0, 75_000.0)
PLAIN_BY_CASE = (2.1, 1.4, 0.7)
RIBBED_BY_CASE = (1.0, 2 / 3, 1 / 3)
WIDTH_BY_CASE = (0.3 * MM, 0.2 * MM, 0.1 * MM)
_CASE_OF_EXPOSURE = dict.fromkeys(("", "X0", "XC1"), 0) | dict.fromkeys(("XC2", "XC3", "XC4", "XF1", "XF3", "XA1"), 1)
"""Any other class is case III."""
_LEAST_SHARE = 0.05
_UNSTRESSED = 1e6
_SLIGHT_THRUST = 0.05
"""Of Ac·fcd. Up to it a member is in simple bending."""


@clause("44", "Cracking", Kind.CRACKING, LimitState.SERVICE)
def cracking(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    linear = has_bars(bar) & ~bar.is_strip(StripKind.SLAB, StripKind.WALL)
    if not linear.any():
        return
    state = bar.cracked(bar.Es / bar.Ec, forces.N, forces.My, forces.Mz, linear)
    tie = (state.depth <= 0) & (forces.N > 0)
    face, zone = _tension_zone(bar, forces)
    steel = np.where(tie, bar.As_placed, face.As_placed)
    where = linear & (state.steel_stress > _UNSTRESSED) & (steel > 0)
    if not where.any():
        return
    case = _case(bar, sheet, where)
    steel = sheet.let("As", "the bars in tension", np.where(where, steel, 1.0), Quantity.AREA)
    size = sheet.let("Ø", "the thickest", np.where(tie, bar.largest_diameter, face.largest_diameter), Quantity.SIZE)
    sheet.let("fcd", "fck/γc", bar.fcd, Quantity.STRESS)
    sheet.let("fyd", "fyk/γs", bar.fyd, Quantity.STRESS)
    sheet.let("γf", "31.1", bar.gamma_f)
    stress = sheet.let("σs", "in the cracked section", np.minimum(state.steel_stress, bar.fyk), Quantity.STRESS)
    share = np.clip(bar.gamma_f * stress / bar.fyd, _LEAST_SHARE, 1.0)
    sheet.let("r", "min(max(γf·σs/fyd, 0.05), 1)", share)
    eta = sheet.let("η", "44.2", np.where(bar.ribbed, bar.options.eta, 1.0))

    fyd = bar.fyd / KP_PER_CM2
    factor = np.where(bar.ribbed, eta * np.take(RIBBED_BY_CASE, case) * (3180 / fyd) ** 2, np.take(PLAIN_BY_CASE, case))
    sheet.let("k", "44.2, by case and steel", factor)
    thin = factor * np.sqrt(bar.fcd / KP_PER_CM2) / share**2 * MM
    sheet.let("Ø1", "k·√fcd/r², in mm and kp/cm²", thin, Quantity.SIZE)
    K = sheet.let("K", "44.3, by case", np.take(K_BY_CASE, case))
    zone = sheet.let("Acr", "centred on the bars in tension", np.where(tie, bar.Ac, zone), Quantity.AREA)
    spread = K * eta / (share * fyd * (1 + zone / (10 * steel))) * MM
    sheet.let("Ø2", "K·η/(r·fyd·(1 + Acr/(10·As))), in mm and kp/cm²", spread, Quantity.SIZE)
    by_size = sheet.let("uØ", "Ø/max(Ø1, Ø2)", size / np.maximum(thin, spread))

    ratio = np.maximum(np.where(tie, steel / (4 * bar.Ac), steel / (face.bw * face.d)), 0.01)
    by_width = _width_ratio(bar, sheet, face.cover, size, ratio, case)
    usual = bar.ribbed & (_SLIGHT_THRUST * bar.Ac * bar.fcd >= -forces.N)
    by_width = sheet.let("uw", "w/wmax for ribbed bars with no thrust, else uØ", np.where(usual, by_width, by_size))
    sheet.let("u", "min(uØ, uw)", np.minimum(by_size, by_width))
    sheet.compare("ulim", "the limit", 1.0, where, near=stress)


def _width_ratio(bar: "Eh80Bars", sheet: Sheet, cover: Floats, size: Floats, ratio: Floats, case: Ints) -> Floats:
    sheet.let("c", "the cover of the bars", cover, Quantity.SIZE)
    sheet.let("ρ", "of the web, and at least 0.01", ratio)
    stress = np.maximum(bar.fyd / KP_PER_CM2 / bar.gamma_f - 7.5 / ratio, 0.0)
    width = (1.5 * cover + 0.04 * size / ratio) * stress * 1e-6
    sheet.let("w", "(1.5·c + 0.04·Ø/ρ)·(fyd/γf − 7.5/ρ)/10⁶, in mm and kp/cm²", width, Quantity.SIZE)
    return width / sheet.let("wmax", "44.3, by case", np.take(WIDTH_BY_CASE, case), Quantity.SIZE)


def _case(bar: "Eh80Bars", sheet: Sheet, where: Flags) -> Ints:
    given = bar.each_key(lambda own: CASES.index(own.cracking_case) if own.cracking_case else -1)
    classes, of_station = np.unique(bar.exposure, return_inverse=True)
    cases = [_CASE_OF_EXPOSURE.get(name, 2) for name in classes.tolist()]
    for name, case in zip(classes.tolist(), cases, strict=True):
        if name:
            said = Text("Exposure {exposure} is taken as case {case} of 44.1.", exposure=name, case=CASES[case])
        else:
            said = Text("Its exposure is not known, so cracking is checked for a dry interior: give exposure.")
        sheet.assume(where & (given < 0) & (bar.exposure == name), said)
    return np.where(given < 0, np.take(cases, of_station), given)


def _tension_zone(bar: "Eh80Bars", forces: Forces) -> tuple[Face, Floats]:
    """The face that is stretched most, and the concrete that has its centroid at that face's bars."""
    zones = np.zeros((4, len(bar.Ac)))
    for piece in bar.pieces:
        for side, face in enumerate(bar.faces):
            inside = (face.h - face.d)[piece.stations]
            zones[side, piece.stations] = np.interp(inside, *_zones(piece.body.section, side))
    top, bottom, left, right = bar.faces
    about_y = np.abs(forces.My) / bar.h >= np.abs(forces.Mz) / bar.b
    sags, leftwards = forces.My >= 0, forces.Mz >= 0
    face = bottom.where(sags, top).where(about_y, left.where(leftwards, right))
    return face, np.where(about_y, np.where(sags, zones[1], zones[0]), np.where(leftwards, zones[2], zones[3]))


@lru_cache(maxsize=512)
def _zones(section: Section, side: int) -> tuple[Floats, Floats]:
    """From a face, in the order of `Faces`: the depth of the centroid of ever deeper zones, and their area."""
    layers = layers_of(section.outline, "yyzz"[side], (1.0, -1.0, -1.0, 1.0)[side])
    area, moment = layers.above(layers.edges[1:])
    return moment / area, area
