"""Articles 38 and 49: the least and the most steel, ties, and the least size of a column."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.layout import Face, Layout
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.codes.eh80.redistribution import redistributed
from ifccheck.codes.eh80.resistance import utilisation, write_forces, write_strengths
from ifccheck.codes.eh80.rules import least_ratio, table_row
from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Text

_NO_STEEL = 1e-6
"""Stands for none, so that a face with no bars fails by a finite figure."""
_LIGHT_TOP = Text("The commentaries to 38.1 and 38.3 advise more steel on the compressed face.")


def _domain_two() -> tuple[Floats, Floats]:
    """The reduced moment and the reduced compression of a rectangle, with the steel at 10 ‰."""
    strain = np.linspace(1e-3, 3.5, 200)
    fill = np.where(strain < 2, strain / 2 - strain**2 / 12, 1 - 2 / (3 * strain))
    centre = np.where(
        strain < 2, (8 - strain) / (24 - 4 * strain), (3 * strain**2 - 4 * strain + 2) / (6 * strain**2 - 4 * strain)
    )
    depth = strain / (strain + 10)
    return 0.85 * fill * depth * (1 - centre * depth), 0.85 * fill * depth


def _bent_faces(bar: Eh80Bars, forces: Forces) -> tuple[Floats, Face, Face]:
    """In the plane of the greater bending: the moment, the stretched face and the opposite one."""
    My = forces.derived(redistributed, bar).My
    about_z = np.abs(forces.Mz) / bar.b > np.abs(My) / bar.h + bar.negligible
    stretched, opposite = (
        bar.tension_face(sign * forces.Mz, "z").where(about_z, bar.tension_face(sign * My)) for sign in (1, -1)
    )
    return np.abs(np.where(about_z, forces.Mz, My)), stretched, opposite


def _compare_area(sheet: Sheet, area: Floats, meaning: str, where: Flags) -> None:
    sheet.compare("As", meaning, np.maximum(area, _NO_STEEL), where)


def _struts(bar: Eh80Bars, forces: Forces) -> Flags:
    """Members that work in compression."""
    squeezed = -0.1 * bar.fcd * bar.Ac > forces.N
    return bar.column | (bar.reinforced & ~bar.is_strip() & ~bar.has_role(Role.BEAM) & squeezed)


@clause("38.1", "Least tension steel in bending", Kind.LIMIT)
def least_in_bending(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    M, face, opposite = forces.derived(_bent_faces, bar)
    reduced = (M - forces.N * (face.d - face.h / 2)) / (face.bw * face.d**2 * bar.fcd)
    moments, pushes = _domain_two()
    push = np.where(reduced > moments[-1], reduced * pushes[-1] / moments[-1], np.interp(reduced, moments, pushes))
    pull = push * face.bw * face.d * bar.fcd + forces.N
    sheet.let("fcd", "by 31.1", bar.fcd_for_minimums, Quantity.STRESS)
    sheet.let("fyd", "by 31.1", bar.fyd, Quantity.STRESS)
    sheet.let("Ac", "", bar.Ac, Quantity.AREA)
    needed = sheet.let("As,calc", "that the forces need", pull / bar.fyd, Quantity.AREA)
    omega = sheet.let("ω", "As,calc·fyd/(Ac·fcd)", pull / (bar.Ac * bar.fcd_for_minimums))
    alpha = sheet.let("α", "1.5 − 12.5·ω", 1.5 - 12.5 * omega)
    sheet.let("As,min", "α·As,calc", alpha * needed, Quantity.AREA)
    where = bar.detailed & (reduced > 0) & (pull > bar.negligible) & (omega < 0.04)
    _compare_area(sheet, face.As_placed, "on the stretched face", where)
    advised = np.maximum(-0.05 * forces.N / bar.fyd, 0.3 * bar.least_steel("beam"))
    sheet.assume(bar.detailed & ~bar.slab & ~bar.column & (opposite.As_placed < advised), _LIGHT_TOP)


def _tie_spacing(bar: Eh80Bars, least: Floats, largest: Floats) -> Floats:
    """15·Ømin, and less for a tie that is thinner than Ømax/4."""
    tie = np.where(bar.stirrups.present, bar.stirrups.diameter, np.inf)
    return 15 * least * np.minimum(4 * tie / np.maximum(largest, 1e-6), 1) ** 2


def stirrup_spacing(bar: Eh80Bars) -> Floats:
    """With no stirrups, the span."""
    return np.where(bar.stirrups.present, bar.stirrups.spacing, bar.spans.length)


@lru_cache(maxsize=512)
def _without_compression_bars(layout: Layout, key: float) -> ReinforcedSection:
    section = layout.reinforced
    laws = tuple(replace(law, compression=0.0) for law in section.steel_laws)
    return replace(section, steel_laws=laws)


@clause("38.1 (ties)", "Bending without the compressed bars that are not tied", Kind.SECTION)
def untied_bars(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    M, _, face = forces.derived(_bent_faces, bar)
    most = _tie_spacing(bar, face.least_diameter, face.largest_diameter)
    loose = (face.As > 0) & (stirrup_spacing(bar) > most + 1e-9) & (M - forces.N * bar.h > bar.negligible * bar.h)
    where = bar.detailed & loose & ~_struts(bar, forces)
    if not where.any():
        return
    write_strengths(bar, sheet)
    sheet.let("s", "of the stirrups", stirrup_spacing(bar), Quantity.SIZE)
    sheet.let("smax", "for compressed bars to count", most, Quantity.SIZE)
    acting = forces.N, forces.derived(redistributed, bar).My, forces.Mz
    write_forces(sheet, acting, utilisation(bar, acting, where, _without_compression_bars), where)


@clause("38.2 (least)", "Least steel on each face in compression", Kind.LIMIT)
def least_in_compression(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    where = _struts(bar, forces) & (-bar.negligible > forces.N)
    if not where.any():
        return
    _, stretched, opposite = forces.derived(_bent_faces, bar)
    N = sheet.let("Nd", "compression", -forces.N, Quantity.FORCE)
    sheet.let("fyc,d", "at most 4200 kp/cm²", bar.fycd, Quantity.STRESS)
    least = sheet.let("As,min", "0.05·Nd/fyc,d", 0.05 * N / bar.fycd, Quantity.AREA)
    lighter = np.minimum(stretched.As_placed, opposite.As_placed)
    _compare_area(sheet, lighter, "on the lighter face", where & bar.detailed)
    bar.require_longitudinal(sheet, 2 * least, where, added=False)


@clause("38.2 (most)", "Most steel on each face in compression", Kind.LIMIT)
def most_in_compression(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    """Away from the ends, where bars lap."""
    where = _struts(bar, forces) & bar.detailed & (np.abs(bar.spans.position - 0.5) < 0.17)
    if not where.any():
        return
    sheet.let("fcd", "by 31.1", bar.fcd, Quantity.STRESS)
    sheet.let("fyc,d", "at most 4200 kp/cm²", bar.fycd, Quantity.STRESS)
    sheet.let("Ac", "", bar.Ac, Quantity.AREA)
    heaviest = np.max([*(face.As for face in bar.faces), bar.As / 2], axis=0)
    sheet.let("As", "on the heaviest face, or half of all", heaviest, Quantity.AREA)
    sheet.compare("As,max", "0.5·fcd·Ac/fyc,d", 0.5 * bar.fcd * bar.Ac / bar.fycd, where)


@clause("38.2 (bars)", "Number of bars in compression", Kind.LIMIT)
def bar_count(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    sheet.let("nmin", "4, or 6 in a round section", np.where(bar.is_shape(Shape.ROUND), 6.0, 4.0))
    sheet.compare("n", "in the section", bar.bar_count, _struts(bar, forces) & bar.detailed)


@clause("38.2 (diameter)", "Least diameter of bars in compression", Kind.LIMIT)
def bar_diameter(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    sheet.let("Ømin", "38.2", 0.012, Quantity.SIZE)
    sheet.compare("Ø", "the thinnest bar", bar.least_diameter + 1e-9, _struts(bar, forces) & bar.detailed)


def widest_gap(bar: Eh80Bars) -> Floats:
    return np.max([face.largest_spacing for face in bar.faces], axis=0)


@clause("38.2 (spacing)", "Spacing of bars in compression", Kind.LIMIT)
def bar_spacing(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    sheet.let("a", "between neighbouring bars", widest_gap(bar), Quantity.SIZE)
    sheet.compare("amax", "38.2", 0.35, _struts(bar, forces) & bar.detailed)


@clause("38.2 (ties)", "Ties of bars in compression", Kind.LIMIT)
def ties(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    where = _struts(bar, forces) & bar.detailed & (bar.bar_count > 0)
    sheet.let("Ømin", "", bar.least_diameter, Quantity.SIZE)
    sheet.let("Ømax", "", bar.largest_diameter, Quantity.SIZE)
    sheet.let("Øt", "of the ties", bar.stirrups.diameter, Quantity.SIZE)
    core = sheet.let("bc", "the core's least side", np.minimum(bar.b, bar.h) - 2 * bar.cover, Quantity.SIZE)
    sheet.let("s", "of the ties", stirrup_spacing(bar), Quantity.SIZE)
    most = np.minimum(_tie_spacing(bar, bar.least_diameter, bar.largest_diameter), core)
    sheet.compare("smax", "min(15·Ømin·min(4·Øt/Ømax, 1)², bc)", most, where)
    count = np.maximum(bar.faces.top.count / np.maximum(bar.stirrups.legs_z, 1), 0)
    count = np.maximum(count, bar.faces.left.count / np.maximum(bar.stirrups.legs_y, 1))
    loose = (count > 1) & ((count > 1.5) | (widest_gap(bar) > 0.15)) & ~bar.is_shape(Shape.ROUND)
    sheet.assume(where & loose, Text("The commentary to 38.2 advises more legs, to hold the bars between the corners."))


@clause("38.3", "Least steel ratio", Kind.LIMIT)
def geometric_ratio(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    """A beam needs it around each peak of moment; towards a point of zero moment its bars may end."""
    My = forces.derived(redistributed, bar).My
    peak = np.where(My > 0, bar.spans.highest(My), -bar.spans.lowest(My))
    bent = (np.abs(My) >= 0.8 * peak) & (
        peak > np.maximum(0.05 * bar.spans.highest(np.abs(My)), bar.negligible * bar.h)
    )
    whole = bar.column | bar.is_strip(StripKind.WALL)
    ratios = bar.each_piece(lambda piece: least_ratio(table_row(piece.body), piece.grade.strength))
    ratio = sheet.let("ρmin", "Tabla 38.3", ratios)
    sheet.let("Ac", "", bar.Ac, Quantity.AREA)
    sheet.let("As,min", "ρmin·Ac", ratio * bar.Ac, Quantity.AREA)
    placed = np.where(whole | bar.is_strip(), bar.As_placed, bar.tension_face(My).As_placed)
    _compare_area(sheet, placed, "all bars; in a beam, the stretched face", bar.detailed & (whole | bent))


@clause("38.3 (across)", "Least steel ratio across a slab", Kind.LIMIT)
def ratio_across(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    slab = bar.is_strip(StripKind.SLAB) & bar.detailed
    if not slab.any():
        return
    ratio = sheet.let("ρmin", "Tabla 38.3", bar.least_steel("slab") / bar.Ac)
    sheet.let("h", "", bar.h, Quantity.SIZE)
    sheet.let("As,min", "ρmin·h", ratio * bar.h, Quantity.AREA_PER_LENGTH)
    sheet.compare("As", "across the span", bar.distribution_steel, slab & (bar.distribution_steel > 0))
    sheet.assume(
        slab & (bar.distribution_steel == 0), Text("The steel across the span is not known or checked (38.3).")
    )


@clause("38.4", "Least steel of a tie", Kind.LIMIT)
def least_in_tension(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    """All along the span, the force lies between the two layers."""
    M, stretched, opposite = forces.derived(_bent_faces, bar)
    pulled = (bar.negligible < forces.N) & (bar.spans.highest(M) <= forces.N * (stretched.d - stretched.h / 2))
    where = bar.reinforced & pulled
    if not where.any():
        return
    fcd = sheet.let("fcd", "by 31.1", bar.fcd_for_minimums, Quantity.STRESS)
    sheet.let("fyd", "by 31.1", bar.fyd, Quantity.STRESS)
    sheet.let("Ac", "", bar.Ac, Quantity.AREA)
    least = sheet.let("As,min", "0.04·fcd·Ac/fyd", 0.04 * fcd * bar.Ac / bar.fyd, Quantity.AREA)
    lighter = np.minimum(stretched.As_placed, opposite.As_placed)
    _compare_area(sheet, lighter, "on the lighter face", where & bar.detailed)
    bar.require_longitudinal(sheet, 2 * least, where, added=False)


@clause("49", "Least size of a column", Kind.LIMIT)
def column_size(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    sheet.let("bmin", "article 49", 0.25, Quantity.SIZE)
    in_place = ~bar.each_key(lambda keys: keys.precast) & (bar.options.concrete_control != "precast")
    sheet.compare("b", "the least side", np.minimum(bar.b, bar.h).round(4), bar.column & in_place)
