"""7.2 and 7.3: stresses in service, the least steel against cracks, and their width."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.layout import Face, Layout, bar_area, bounds
from ifccheck.checking.eurocode import CHARACTERISTIC, QUASI_PERMANENT
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec2 import sources
from ifccheck.codes.ec2.formulas import service
from ifccheck.codes.ec2.formulas.materials import ES
from ifccheck.codes.ec2.view import Ec2Bars
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.loads import LimitState
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape

_SERVICE = LimitState.SERVICE
_CRACKED_FROM = 0.5
"""Of fctm, under the lasting load: a rarer load or restraint will have cracked the section."""
_CHORD_DEPTH = 0.2
"""Of h. Bars further from the face are outside the effective area."""
_FLANGED_FROM = 1.1
_OUTWARDS = ((1, 1), (1, -1), (0, -1), (0, 1))


def lasting_ratio(bar: Ec2Bars) -> Floats:
    """Es/Ec,eff. It is rounded up, so that sections share the engine's work."""
    return np.ceil(ES / bar.Ecm * (1 + bar.creep))


def _short_ratio(bar: Ec2Bars) -> Floats:
    return (ES / bar.Ecm).round(2)


def uncracked_tension(bar: Ec2Bars, forces: Forces) -> Floats:
    return bar.uncracked(_short_ratio(bar), forces.N, forces.My, forces.Mz, bar.reinforced).concrete_tension


def _is_cracked(bar: Ec2Bars, forces: Forces) -> Flags:
    return forces.derived(uncracked_tension, bar) > _CRACKED_FROM * bar.fctm


@clause("7.2(2)", "Stress in the concrete", Kind.CRACKING, _SERVICE, under=CHARACTERISTIC, recalled=True)
def concrete_stress(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    where = bar.detailed & np.isin(bar.exposure_class.astype("<U2"), ("XD", "XS"))
    if not where.any():
        return
    cracked, state = _is_cracked(bar, forces), (_short_ratio(bar), forces.N, forces.My, forces.Mz)
    stress = bar.cracked(*state, where & cracked).concrete_stress
    stress += bar.uncracked(*state, where & ~cracked).concrete_stress
    sheet.let("fck", "", bar.fck, Quantity.STRESS)
    share = sheet.let("k1", "the options", bar.options.concrete_stress_limit)
    sheet.let("σc", "in the elastic section", stress, Quantity.STRESS)
    sheet.compare("σc,lim", "k1·fck", share * bar.fck, where)


@clause("7.2(5)", "Stress in the bars", Kind.CRACKING, _SERVICE, under=CHARACTERISTIC, recalled=True)
def steel_stress(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.detailed.any():
        return
    where = bar.detailed & _is_cracked(bar, forces) & _has_steel_or_cracks(bar, forces)
    stress = bar.cracked(lasting_ratio(bar), forces.N, forces.My, forces.Mz, where).steel_stress
    sheet.let("fyk", "", bar.fyk, Quantity.STRESS)
    share = sheet.let("k3", "the options", bar.options.steel_stress_limit)
    sheet.let("σs", "in the cracked section", stress, Quantity.STRESS)
    sheet.compare("σs,lim", "k3·fyk", share * bar.fyk, where)


def _stretched(bar: Ec2Bars, forces: Forces) -> tuple[Face, Ints]:
    """The face that bending stretches most, and its place in `bar.faces`."""
    about_y = np.abs(forces.My) * bar.b >= np.abs(forces.Mz) * bar.h
    sags = np.where(forces.My == 0, bar.faces.bottom.As <= bar.faces.top.As, forces.My > 0)
    top, bottom, left, right = bar.faces
    face = bottom.where(sags, top).where(about_y, left.where(forces.Mz > 0, right))
    return face, np.where(about_y, sags, 2 + (forces.Mz <= 0))


def _has_steel_or_cracks(bar: Ec2Bars, forces: Forces) -> Flags:
    """A face with no bars is judged only once its stress reaches fctm."""
    face, _ = forces.derived(_stretched, bar)
    return (face.As > 0) | (forces.derived(uncracked_tension, bar) > bar.fctm)


@clause(
    "7.3.2", "Least steel for crack control", Kind.LIMIT, _SERVICE, under=CHARACTERISTIC, verified_by=sources.CRACKS
)
def least_steel(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    where = bar.reinforced & (forces.derived(uncracked_tension, bar) > bar.fctm)
    if not where.any():
        return
    face, side = forces.derived(_stretched, bar)
    zone, width = bar.tension_zone(forces.My)
    flanged = (side < 2) & (width > _FLANGED_FROM * face.bw)
    mean = sheet.let("σc", "the mean compression", -forces.N / bar.Ac, Quantity.STRESS)
    fct = sheet.let("fct,eff", "fctm", bar.fctm, Quantity.STRESS)
    of_web = service.distribution_factor(mean, face.h, fct)
    kc = sheet.let("kc", "by (7.2), and at least 0.5 in a flange", np.maximum(of_web, 0.5 * flanged))
    k = sheet.let("k", "by 7.3.2(2)", service.self_stress_factor(face.h))
    area = sheet.let("Act", "the stretched part of the section", np.maximum(bar.Ac / 2, zone * flanged), Quantity.AREA)
    sheet.let("fyk", "", bar.fyk, Quantity.STRESS)
    least = sheet.let("As,min", "kc·k·fct,eff·Act/fyk", kc * k * fct * area / bar.fyk, Quantity.AREA)
    sheet.compare("As", "in that part", face.As_placed, where & bar.detailed)
    bar.require_longitudinal(sheet, 2 * least, where & (kc > 0.5), added=False)


def _chords(bar: Ec2Bars) -> Floats:
    """(value, face, station): the area, the equivalent diameter (7.12) and h − d of the bars near each face."""

    def chord(layout: Layout, axis: int, sign: int) -> tuple[float, float, float]:
        spots = np.array([spot[:3] for spot in layout.spots if spot.present]).reshape(-1, 3)
        low, high = np.sort(sign * bounds(layout.section)[:, axis])
        inset = high - sign * spots[:, axis]
        near = inset <= min(max(_CHORD_DEPTH * (high - low), inset.min(initial=np.inf) + 0.01), (high - low) / 2)
        if not near.any():
            return 1e-9, 0.01, _CHORD_DEPTH * (high - low)
        squares = spots[near, 2] ** 2
        total = squares.sum()
        return bar_area(1.0) * total, total / spots[near, 2].sum(), inset[near] @ squares / total

    return bar.each_layout(lambda layout: [chord(layout, *way) for way in _OUTWARDS]).T


@clause("7.3.4", "Crack width", Kind.CRACKING, _SERVICE, under=QUASI_PERMANENT, verified_by=sources.CRACKS)
def crack_width(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.detailed.any():
        return
    where = bar.detailed & _is_cracked(bar, forces) & _has_steel_or_cracks(bar, forces)
    if not where.any():
        return
    face, side = forces.derived(_stretched, bar)
    area, diameter, inset = bar.kept(_chords)[:, side, np.arange(len(bar.Ac))]
    state = bar.cracked(lasting_ratio(bar), forces.N, forces.My, forces.Mz, where)
    stress = sheet.let("σs", "in the cracked section", state.steel_stress, Quantity.STRESS)
    x = sheet.let("x", "its compressed depth", face.h * state.depth / np.maximum(state.height, 1e-9), Quantity.SIZE)
    height = np.maximum(service.effective_height(face.h, face.h - inset, x), 1e-3)
    sheet.let("hc,ef", "by 7.3.2(3)", height, Quantity.SIZE)
    spread = np.minimum(face.count * face.largest_spacing, np.where(side < 2, bar.b, bar.h))
    width = np.where(bar.is_shape(Shape.ROUND), face.bw, np.maximum(face.bw, spread))
    sheet.let("b", "of the stretched face", width, Quantity.SIZE)
    ratio = sheet.let("ρp,eff", "As/(b·hc,ef)", sheet.let("As", "near that face", area, Quantity.AREA) / width / height)
    sheet.let("fct,eff", "fctm", bar.fctm, Quantity.STRESS)
    strain = sheet.let(
        "Δε", "by (7.9), with kt = 0.4", service.strain_difference(stress, bar.fctm, ratio, ES / bar.Ecm)
    )

    sheet.let("c", "to the main bars", face.cover, Quantity.SIZE)
    sheet.let("φ", "by (7.12)", diameter, Quantity.SIZE)
    k1 = sheet.let("k1", "for bond", np.where(bar.ribbed, 0.8, 1.6))
    fall = np.nan_to_num(state.curvature, posinf=0) * state.height / np.maximum(state.concrete_tension, 1e-9)
    k2 = sheet.let("k2", "by (7.13)", np.maximum(1 - fall / 2, 0.5))
    spacing = service.crack_spacing(face.cover, diameter, ratio, k1, k2)
    apart = face.largest_spacing > 5 * (face.cover + diameter / 2)
    spacing = np.maximum(spacing, apart * 1.3 * (face.h - x))
    sheet.let("sr,max", "by (7.11), or (7.14) if more for bars far apart", spacing, Quantity.SIZE)
    sheet.let("wk", "sr,max·Δε", spacing * strain, Quantity.SIZE)
    given = bar.given(lambda given: given.crack_width)
    limit = np.where(np.isin(bar.exposure_class, ("X0", "XC1")), 0.4e-3, 0.3e-3)
    sheet.compare("wmax", "Table 7.1N, or the settings", np.where(np.isnan(given), limit, given), where)
    bar.say_exposure(sheet, where & np.isnan(given))
