"""39.1: shear in linear members and in slabs."""

from typing import NamedTuple

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.layout import Face, bounds
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.codes.eh80.redistribution import redistributed
from ifccheck.codes.eh80.resistance import write_fcd
from ifccheck.codes.eh80.service.anchorage import KP_PER_CM2
from ifccheck.codes.eh80.steel_limits import stirrup_spacing
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Text

_PULLED = Text("Under axial tension the concrete is given no shear resistance (commentary to 39.1.3.2.2).")
_SLIGHTLY_PULLED = Text(
    "Under a tension of at most 0.1·fct,k·Ac, with the neutral axis inside the section, "
    "Vcu is multiplied by 1 − M0/Md, with Md at least Vd·d (39.1.3.2.2)."
)
_SLIGHT_TENSION = 0.1
"""Of fct,k·Ac."""
_SLIGHT_SHEAR = 0.1
"""Of fcv·bw·d. A sideways shear below it opens no crack for the stirrups to cross."""


class Web(NamedTuple):
    """In one direction."""

    face: Face
    at_face: Floats
    """Vrd, which within a support is that at its face."""
    at_depth: Floats
    """Vrd, which near a direct support is that at d from its face."""
    steel: Floats
    """Aα of the stirrups."""
    bent: Floats
    """Vsu of the bent-up bars."""
    axial_factor: Floats
    Vu1: Floats
    Vcu: Floats
    without_steel: Floats
    """Vu2 of 39.1.4.2.2 a."""
    needed: Floats
    """Aα that the shear asks of the stirrups."""


def _away_from_supports(bar: Eh80Bars, shear: Floats, reach: Floats | float) -> Floats:
    """Within `reach` of the face of a direct support, the shear is no more than that at `reach`."""
    spans, along = bar.spans, bar.bars.distance
    middle = (along[spans.start] + along[spans.end]) / 2
    for side, inwards in enumerate((1, -1)):
        short = reach - bar.supports.to_face[side]
        near = bar.supports.direct[side] & bar.has_role(Role.BEAM) & (short > 0) & (inwards * (middle - along) > 0)
        place = along + inwards * np.clip(short, 0, np.abs(middle - along))
        after = np.clip(np.searchsorted(along, place), spans.start + 1, spans.end)
        share = np.clip((place - along[after - 1]) / np.maximum(along[after] - along[after - 1], 1e-9), 0, 1)
        there = shear[:, after - 1] * (1 - share) + shear[:, after] * share
        shear = np.where(near, np.minimum(shear, there), shear)
    return shear


def _bent_bars(bar: Eh80Bars) -> tuple[Floats, Floats, Floats]:
    """Aα, which is zero beyond their reach, then the angle and the spacing."""
    area, angle, spacing, reach = bar.each_key(
        lambda keys: (
            (each.area_per_length, np.radians(each.angle), each.spacing, each.reach)
            if (each := keys.bent_bars)
            else (0.0, np.pi / 2, 0.0, 0.0)
        )
    ).T
    return area * (bar.supports.to_face.min(axis=0) <= reach) * ~bar.notional, angle, spacing


def _lean(angle: Floats) -> Floats:
    return np.sin(angle) + np.cos(angle)


def _fcv(bar: Eh80Bars) -> Floats:
    return 0.5 * np.sqrt(bar.fcd * KP_PER_CM2)


def _left_by_tension(bar: Eh80Bars, forces: Forces) -> Floats:
    """1 − M0/Md, which reaches zero as the neutral axis leaves the gross section. The nearer face sets M0."""
    kern_z, kern_y = bar.bars.each_section(lambda s: np.array([s.Iz, s.Iy]) / np.abs(bounds(s)).min(axis=0) / s.A).T
    # An inclined crack spans d, so it meets a moment of V·d even at a point of zero moment.
    My = np.maximum(np.abs(forces.My), np.abs(forces.Vz) * bar.tension_face(forces.My).d)
    Mz = np.maximum(np.abs(forces.Mz), np.abs(forces.Vy) * bar.tension_face(forces.Mz, "z").d)
    opening = np.maximum(np.maximum(My / kern_y, Mz / kern_z), 1e-9)
    return np.clip(1 - forces.N / opening, 0, 1) * (_SLIGHT_TENSION * bar.fctk * bar.Ac >= forces.N)


def _axial_factor(bar: Eh80Bars, forces: Forces, M: Floats, axis: str) -> Floats:
    factor, pulled = np.ones_like(forces.N), bar.negligible < forces.N
    if bar.options.compression_helps_shear:
        kern = bar.bars.each_section(lambda s: (s.Wel_y if axis == "y" else s.Wel_z) / s.A)
        factor += np.clip(-forces.N * kern / np.maximum(np.abs(M), 1e-9), 0, 1)
    return np.where(pulled, forces.derived(_left_by_tension, bar), factor) if pulled.any() else factor


def _web(bar: Eh80Bars, forces: Forces, axis: str, shear: Floats, M: Floats) -> Web:
    """`axis` is that of the moment."""
    face, angle = bar.tension_face(M, axis), bar.stirrups.angle
    section, factor = face.bw * face.d, _axial_factor(bar, forces, M, axis)
    at_face, at_depth, steel, bent = shear, shear, bar.stirrups.along_y, np.zeros_like(shear)
    if axis == "y":
        at_face = _away_from_supports(bar, shear, 0.0)
        at_depth = _away_from_supports(bar, shear, np.minimum(bar.faces.top.d, bar.faces.bottom.d))
        area, tilt, _ = _bent_bars(bar)
        steel, bent = bar.stirrups.along_z, area * bar.fycd * 0.9 * face.d * _lean(tilt)
    else:
        angle = np.full_like(angle, np.pi / 2)
    Vu1 = np.minimum(0.30 * (1 + 1 / np.tan(angle)), 0.45) * bar.fcd * section
    Vcu = factor * _fcv(bar) * section
    # With no bars known, only the steel that the moment needs can be counted on.
    As = np.where(bar.notional, np.minimum(np.abs(M) / (face.d * bar.fyd), face.As), face.As)
    alone = 0.5 * Vcu * np.maximum(1.6 - face.d, 1) * (1 + 50 * np.minimum(As / section, 0.02))
    # Bent-up bars never take the third of the shear that is the stirrups' (39.1.3.3.1).
    left = np.maximum(at_depth - Vcu - bent, np.minimum(at_depth - Vcu, at_depth / 3))
    needed = np.maximum(left, 0) / (0.9 * face.d * bar.fywd * _lean(angle))
    needed = np.where(bar.slab & (at_depth <= alone), 0.0, needed)
    return Web(face, at_face, at_depth, steel, bent, factor, Vu1, Vcu, alone, needed)


def webs(bar: Eh80Bars, forces: Forces) -> tuple[Web, Web]:
    """Along z and along y. A round section takes the resultant along z."""
    My, Vz, *_ = forces.derived(redistributed, bar)
    haunch = My * bar.each_key(lambda keys: keys.depth_slope) / bar.tension_face(My).d
    Vz, Vy, is_round = np.maximum(np.abs(Vz), np.abs(Vz - haunch)), np.abs(forces.Vy), bar.is_shape(Shape.ROUND)
    along_z = _web(bar, forces, "y", np.where(is_round, np.hypot(Vz, Vy), Vz), My)
    return along_z, _web(bar, forces, "z", Vy * ~is_round, forces.Mz)


def _write_web(bar: Eh80Bars, sheet: Sheet, web: Web) -> None:
    write_fcd(bar, sheet)
    sheet.let("bw", "", web.face.bw, Quantity.SIZE)
    sheet.let("d", "", web.face.d, Quantity.SIZE)


def _sheared(bar: Eh80Bars, web: Web) -> Flags:
    return bar.reinforced & (web.at_face > 1e-4 * web.Vu1)


def _crushing(bar: Eh80Bars, sheet: Sheet, web: Web) -> None:
    _write_web(bar, sheet, web)
    sheet.let("k", "0.30·(1 + cot α), at most 0.45", web.Vu1 / (bar.fcd * web.face.bw * web.face.d))
    sheet.let("Vrd", "up to the support's face", web.at_face, Quantity.FORCE)
    sheet.compare("Vu1", "k·fcd·bw·d", web.Vu1, _sheared(bar, web))


def _tension(bar: Eh80Bars, sheet: Sheet, web: Web, angle: Floats, axis: str) -> None:
    _write_web(bar, sheet, web)
    _write_concrete_share(bar, sheet, web)
    sheet.let("Aα", "of the stirrups", web.steel, Quantity.AREA_PER_LENGTH)
    sheet.let("fyα,d", "at most 4200 kp/cm²", bar.fywd, Quantity.STRESS)
    lean = sheet.let("kα", "sin α + cos α", _lean(angle))
    Vsu = sheet.let("Vsu", "Aα·fyα,d·0.9·d·kα", web.steel * bar.fywd * 0.9 * web.face.d * lean, Quantity.FORCE)
    # Closed stirrups carry a third of Vu2 beside bent-up bars (39.1.3.3.1).
    bent = np.clip(2 * Vsu * bar.stirrups.closed - web.Vcu, 0, web.bent)
    sheet.let("Vbu", "of bent-up bars", bent, Quantity.FORCE)
    sheet.let("Vrd", "up to d from a direct support", web.at_depth, Quantity.FORCE)
    where = _sheared(bar, web) & ~_as_slab(bar, web)
    sheet.compare("Vu2", "Vcu + Vsu + Vbu", web.Vcu + Vsu + bent, where)
    _say_tension(sheet, web, where)
    least = 0.02 * bar.fcd_for_minimums * web.face.bw / bar.fywd
    bar.require_shear(sheet, np.maximum(web.needed, least * (axis == "z")), where, axis)


def _write_concrete_share(bar: Eh80Bars, sheet: Sheet, web: Web) -> None:
    sheet.let("fcv", "0.5·√fcd in kp/cm²", _fcv(bar), Quantity.STRESS)
    sheet.let("kN", "for the axial force", web.axial_factor)
    sheet.let("Vcu", "kN·fcv·bw·d", web.Vcu, Quantity.FORCE)


def _say_tension(sheet: Sheet, web: Web, where: Flags) -> None:
    sheet.assume(where & (web.axial_factor == 0), _PULLED)
    sheet.assume(where & (web.axial_factor > 0) & (web.axial_factor < 1), _SLIGHTLY_PULLED)


def _as_slab(bar: Eh80Bars, web: Web) -> Flags:
    """It has no stirrups, or is a slab that needs none."""
    return (web.steel == 0) | (bar.slab & (web.at_depth <= web.without_steel))


def _without_stirrups(bar: Eh80Bars, sheet: Sheet, web: Web) -> None:
    where = _sheared(bar, web) & _as_slab(bar, web)
    if not where.any():
        return
    _write_web(bar, sheet, web)
    _write_concrete_share(bar, sheet, web)
    zeta = sheet.let("ζ", "1.6 − d in m, at least 1", np.maximum(1.6 - web.face.d, 1))
    gain = np.divide(web.without_steel, 0.5 * web.Vcu * zeta, out=np.ones_like(web.Vcu), where=web.Vcu > 0)
    sheet.let("ρl", "the anchored tension steel, at most 0.02", (gain - 1) / 50)
    sheet.let("Vrd", "up to d from a direct support", web.at_depth, Quantity.FORCE)
    sheet.compare("Vu2", "0.5·Vcu·ζ·(1 + 50·ρl)", web.without_steel, where)
    _say_tension(sheet, web, where)


@clause("39.1.3.2.1", "Crushing of the web", Kind.SHEAR)
def crushing(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    _crushing(bar, sheet, forces.derived(webs, bar)[0])


@clause("39.1.3.2.1 (y)", "Crushing of the web, along y", Kind.SHEAR)
def crushing_sideways(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    _crushing(bar, sheet, forces.derived(webs, bar)[1])


@clause("39.1.3.2.2", "Tension in the web", Kind.SHEAR)
def tension(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    _tension(bar, sheet, forces.derived(webs, bar)[0], bar.stirrups.angle, "z")


@clause("39.1.3.2.2 (y)", "Tension in the web, along y", Kind.SHEAR)
def tension_sideways(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    _tension(bar, sheet, forces.derived(webs, bar)[1], np.full(len(bar.b), np.pi / 2), "y")


@clause("39.1.4.2.2", "Shear without stirrups", Kind.SHEAR)
def no_stirrups(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    _without_stirrups(bar, sheet, forces.derived(webs, bar)[0])


@clause("39.1.4.2.2 (y)", "Shear without stirrups, along y", Kind.SHEAR)
def no_stirrups_sideways(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    _without_stirrups(bar, sheet, forces.derived(webs, bar)[1])


@clause("39.1.3.2.3", "Hangers under a hung load", Kind.SHEAR)
def hangers(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    load, area = bar.each_key(
        lambda keys: (each.force, each.legs * np.pi * each.diameter**2 / 4) if (each := keys.hung_load) else (0.0, 0.0)
    ).T
    sheet.let("As", "of the hangers", area, Quantity.AREA)
    sheet.let("fyα,d", "at most 4200 kp/cm²", bar.fywd, Quantity.STRESS)
    sheet.let("Fd", "the settings", load, Quantity.FORCE)
    sheet.compare("Fu", "As·fyα,d", area * bar.fywd, load > 0)


def _needs_stirrups(bar: Eh80Bars, web: Web) -> Flags:
    """39.1.4.3.1 lets a slab go without. Its limit on the ribs' spacing gives way to 47.3 in a joist floor."""
    unmet = web.face.d > 0.8
    return bar.detailed & (~bar.slab | unmet | (bar.stirrups.present & (web.at_depth > web.without_steel)))


def _widest_spacing(face: Face) -> Floats:
    return np.minimum(np.minimum(0.85 * face.d, 3 * face.bw), 0.30)


@clause("39.1.3.3.1 (spacing)", "Spacing of stirrups", Kind.LIMIT)
def spacing(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    web, sideways = forces.derived(webs, bar)
    felt = sideways.at_face > _SLIGHT_SHEAR * _fcv(bar) * sideways.face.bw * sideways.face.d
    counts = felt & ((sideways.needed > 0) | (bar.column & (sideways.at_face > web.at_face)))
    face = sideways.face.where(counts & (_widest_spacing(sideways.face) < _widest_spacing(web.face)), web.face)
    sheet.let("d", "", face.d, Quantity.SIZE)
    sheet.let("bw", "", face.bw, Quantity.SIZE)
    sheet.let("st", "of the stirrups", stirrup_spacing(bar), Quantity.SIZE)
    sheet.compare("st,max", "min(30 cm, 0.85·d, 3·bw)", _widest_spacing(face), _needs_stirrups(bar, web))


@clause("39.1.3.3.1 (least)", "Least web steel", Kind.LIMIT)
def least_web_steel(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    web, (area, angle, _) = forces.derived(webs, bar)[0], _bent_bars(bar)
    fcd = sheet.let("fcd", "by 31.1", bar.fcd_for_minimums, Quantity.STRESS)
    sheet.let("bw", "", web.face.bw, Quantity.SIZE)
    sheet.let("qmin", "0.02·fcd·bw", 0.02 * fcd * web.face.bw, Quantity.PER_LENGTH)
    steep = bar.stirrups.angle > np.radians(44)
    given = steep * web.steel * bar.fywd / np.sin(bar.stirrups.angle) + area * bar.fycd / np.sin(angle)
    sheet.compare("q", "the sum of Aα·fyα,d/sin α", given, _needs_stirrups(bar, web) & bar.stirrups.present)


@clause("39.1.3.3.1 (bent)", "Spacing of bent-up bars", Kind.LIMIT)
def bent_spacing(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    area, _, apart = _bent_bars(bar)
    d = sheet.let("d", "", forces.derived(webs, bar)[0].face.d, Quantity.SIZE)
    sheet.let("st", "of the bent-up bars", apart, Quantity.SIZE)
    sheet.compare("st,max", "0.85·d", 0.85 * d, area > 0)
