"""9.2, 9.3 and 9.5: the detailing of beams, slab strips and columns."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.rules import End
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec2 import sources
from ifccheck.codes.ec2.formulas.detailing import least_link_ratio
from ifccheck.codes.ec2.rules import CLOSER_TIES, MOST_STEEL
from ifccheck.codes.ec2.shear import webs
from ifccheck.codes.ec2.torsion import tube_of, twist_of
from ifccheck.codes.ec2.view import Ec2Bars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Text

_STRETCHED_FROM = 0.05
"""Of the cracking moment."""
_NEAR_PEAK = 0.8
_NO_DISTRIBUTION = Text("The slab's steel across the span is not known, and was not checked (9.3.1.1).")


def _is_bent(bar: Ec2Bars, forces: Forces) -> Flags:
    return bar.spanning & bar.detailed & (np.abs(forces.My) > _STRETCHED_FROM * bar.cracking_moment)


@clause("9.2.1.1(1)", "Least steel in tension", Kind.LIMIT, verified_by=sources.BLUEPRINTS)
def least_steel(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    where = _is_bent(bar, forces)
    if not where.any():
        return
    face = bar.tension_face(forces.My)
    width = np.where(bar.is_shape(Shape.TEE) & (forces.My > 0), face.bw, bar.tension_zone(forces.My)[1])
    sheet.let("bt", "the mean width in tension", width, Quantity.SIZE)
    sheet.let("d", "", face.d, Quantity.SIZE)
    least = bar.rules.least_face_steel(bar.fck, bar.fyk, width, face.d, bar.h)
    sheet.let("As,min", "by least_beam_steel", least, Quantity.AREA)
    sheet.compare("As", "on the stretched face", face.As_placed, where)


def _write_most(bar: Ec2Bars, sheet: Sheet, area: Floats, where: Flags) -> None:
    sheet.let("Ac", "", bar.Ac, Quantity.AREA)
    share = sheet.let("ρmax", "twice as much at laps", MOST_STEEL * (1 + bar.lapped))
    sheet.let("As", "", area, Quantity.AREA)
    sheet.compare("As,max", "ρmax·Ac", share * bar.Ac, where & bar.detailed)


@clause("9.2.1.1(3)", "Most steel on a face", Kind.LIMIT, recalled=True)
def most_steel(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    _write_most(bar, sheet, np.maximum(bar.faces.top.As_placed, bar.faces.bottom.As_placed), bar.spanning)


def _write_share_of_span(bar: Ec2Bars, forces: Forces, sheet: Sheet, share: Floats, ends: Flags, on_top: bool) -> None:
    up = bar.bars.axes[:, 2, 2] >= 0
    lower, upper = bar.faces.bottom.where(up, bar.faces.top), bar.faces.top.where(up, bar.faces.bottom)
    needed = np.minimum(np.where(up, forces.My, -forces.My) / (0.9 * lower.d * bar.fyd), lower.As_placed)
    in_span = sheet.let("As,span", "that the span's moment needs", bar.spans.highest(needed), Quantity.AREA)
    sheet.let("As,min", "β·As,span", sheet.let("β", "the share", share) * in_span, Quantity.AREA)
    sags = in_span * bar.fyd * lower.d > _STRETCHED_FROM * bar.cracking_moment
    where = (ends & bar.span_ends).any(axis=0) & bar.spanning & bar.detailed & ~bar.spans.overhangs & sags
    sheet.compare("As", "at the support", (upper if on_top else lower).As_placed, where)


@clause("9.2.1.2", "Top steel where an end is cast with its support", Kind.LIMIT, recalled=True)
def partial_fixity(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    cast_in = (bar.supports.half_width > 0) & (bar.supports.ends < End.FIXED) & bar.beam
    if (cast_in & bar.detailed).any():
        _write_share_of_span(bar, forces, sheet, np.full(len(bar.Ac), 0.15), cast_in, on_top=True)


@clause("9.2.1.4", "Bottom steel that reaches a support", Kind.LIMIT, recalled=True)
def bottom_steel(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    if (bar.spanning & bar.detailed).any():
        simple = (bar.span_ends & (bar.supports.ends == End.PINNED)).any(axis=0)
        share = np.where(bar.slab & simple, 0.5, 0.25)
        _write_share_of_span(bar, forces, sheet, share, bar.supports.ends > End.FREE, on_top=False)


def _needs_links(bar: Ec2Bars, forces: Forces) -> Flags:
    """A beam always does, and a strip where its links carry the shear."""
    web = forces.derived(webs, bar)[0]
    return bar.detailed & (bar.beam | (bar.spanning & (web.links > 0) & (web.reduced > web.concrete)))


@clause("9.2.2(5)", "Least links", Kind.LIMIT, verified_by=sources.LINKS)
def least_links(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    width = sheet.let("bw", "", bar.faces.top.bw, Quantity.SIZE)
    ratio = sheet.let("ρw,min", "by (9.5N)", least_link_ratio(bar.fck, bar.fywk))
    sheet.let("Asw/s,min", "ρw,min·bw", ratio * width, Quantity.AREA_PER_LENGTH)
    sheet.compare("Asw/s", "the links", bar.stirrups.along_z, _needs_links(bar, forces))


@clause("9.2.2(6)", "Spacing of links along the span", Kind.LIMIT, verified_by=sources.LINKS)
def link_spacing(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    d, twist = sheet.let("d", "", forces.derived(webs, bar)[0].face.d, Quantity.SIZE), forces.derived(twist_of, bar)
    most = np.where(twist.acts & twist.needs_steel & (0.1 * bar.kept(tube_of).cracking < twist.T), 1.0, np.inf)
    most = np.minimum(0.75 * d, most * bar.kept(tube_of).link_spacing)
    sheet.let("s", "", bar.stirrups.spacing, Quantity.SIZE)
    sheet.compare("smax", "0.75·d, or less for torsion (9.2.3)", most, _needs_links(bar, forces) & bar.stirrups.present)


@clause("9.2.2(8)", "Spacing of the legs across the web", Kind.LIMIT, verified_by=sources.BLUEPRINTS)
def leg_spacing(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    face, stirrups = forces.derived(webs, bar)[0].face, bar.stirrups
    d = sheet.let("d", "", face.d, Quantity.SIZE)
    across = np.maximum(face.bw - 2 * bar.cover - stirrups.diameter, 0) / np.maximum(stirrups.legs_z - 1, 1)
    sheet.let("st", "with the legs evenly spread", across, Quantity.SIZE)
    most = np.where(bar.slab, 1.5 * d, np.minimum(0.75 * d, 0.6))
    sheet.compare("st,max", "by (9.8N), or 1.5·d in a slab", most, _needs_links(bar, forces) & stirrups.present)


def _is_near_peak(bar: Ec2Bars, forces: Forces) -> Flags:
    peak = np.where(forces.My > 0, bar.spans.highest(forces.My), -bar.spans.lowest(forces.My))
    return np.abs(forces.My) >= _NEAR_PEAK * peak


@clause("9.3.1.1(3)", "Spacing of a slab's main bars", Kind.LIMIT, recalled=True)
def slab_spacing(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    if not (bar.slab & bar.detailed).any():
        return
    face, h = bar.tension_face(forces.My), sheet.let("h", "", bar.h, Quantity.SIZE)
    most = np.where(_is_near_peak(bar, forces), np.minimum(2 * h, 0.25), np.minimum(3 * h, 0.4))
    sheet.let("s", "", (bar.b / np.maximum(face.count, 1)).round(3), Quantity.SIZE)
    sheet.compare("smax", "by 9.3.1.1(3)", most, bar.slab & _is_bent(bar, forces))


@clause("9.3.1.1(2)", "A slab's steel across the span", Kind.LIMIT, recalled=True)
def distribution_steel(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    where = bar.slab & bar.detailed
    if not where.any():
        return
    area = bar.bars.each_setting(lambda design: design.strip.distribution_steel if design.strip else None)
    spacing = bar.bars.each_setting(lambda design: design.strip.distribution_spacing if design.strip else None)
    main = sheet.let("as", "the main steel", bar.tension_face(forces.My).As / bar.b, Quantity.AREA_PER_LENGTH)
    sheet.let("as,t", "across the span", area, Quantity.AREA_PER_LENGTH)
    sheet.let("st", "its spacing, if known", np.nan_to_num(spacing), Quantity.SIZE)
    most = sheet.let("st,max", "by 9.3.1.1(3)", np.minimum(3 * bar.h, 0.4), Quantity.SIZE)
    sheet.let("η", "max(0.2·as/as,t, st/st,max)", np.fmax(0.2 * main / np.maximum(area, 1e-9), spacing / most))
    sheet.compare("η,lim", "the limit", 1.0, where & ~np.isnan(area) & (forces.My > 0) & _is_near_peak(bar, forces))
    sheet.assume(where & np.isnan(area), _NO_DISTRIBUTION)


@clause("9.5.2(1)", "Diameter of a column's bars", Kind.LIMIT, recalled=True)
def column_diameter(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    sheet.let("φmin", "by 9.5.2(1)", 0.008, Quantity.SIZE)
    sheet.compare("φ", "the thinnest", bar.least_diameter.round(4), bar.column & bar.detailed & (bar.bar_count > 0))


@clause("9.5.2(2)", "Least steel of a column", Kind.LIMIT, verified_by=sources.BLUEPRINTS)
def column_least_steel(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.column.any():
        return
    thrust = sheet.let("NEd", "in compression", np.maximum(-forces.N, 0), Quantity.FORCE)
    sheet.let("fyd", "", bar.fyd, Quantity.STRESS)
    sheet.let("Ac", "", bar.Ac, Quantity.AREA)
    least = np.maximum(
        0.1 * thrust / bar.fyd, sheet.let("ρmin", "the options", bar.options.least_column_steel) * bar.Ac
    )
    sheet.let("As,min", "max(0.1·NEd/fyd, ρmin·Ac)", least, Quantity.AREA)
    sheet.compare("As", "all the bars", bar.As_placed, bar.column & bar.detailed)
    bar.require_longitudinal(sheet, least, bar.column, added=False)


@clause("9.5.2(3)", "Most steel of a column", Kind.LIMIT, verified_by=sources.DETAILS)
def column_most_steel(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    _write_most(bar, sheet, bar.As_placed, bar.column)


@clause("9.5.2(4)", "Number of a column's bars", Kind.LIMIT, recalled=True)
def column_bar_count(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    sheet.let("nmin", "one in each corner, or four in a circle", 4.0)
    sheet.compare("n", "", bar.bar_count, bar.column & bar.detailed)


@clause("9.5.3(1)", "Diameter of a column's ties", Kind.LIMIT, verified_by=sources.DETAILS)
def tie_diameter(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    largest = sheet.let("φ", "the thickest bar", bar.largest_diameter, Quantity.SIZE)
    sheet.let("φt,min", "max(φ/4, 6 mm)", np.maximum(largest / 4, 0.006).round(4), Quantity.SIZE)
    sheet.compare("φt", "the ties", bar.stirrups.diameter.round(4), bar.column & bar.detailed)


@clause("9.5.3(3)", "Spacing of a column's ties", Kind.LIMIT, recalled=True)
def tie_spacing(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    options, spans = bar.options, bar.about_y.spans
    most = np.minimum(options.tie_spacing_diameters * bar.least_diameter, np.minimum(bar.b, bar.h))
    most = sheet.let("scl,tmax", "by 9.5.3(3)", np.minimum(most, options.tie_spacing), Quantity.SIZE)
    near_end = np.minimum(spans.position, 1 - spans.position) * spans.length < np.maximum(bar.b, bar.h)
    closer = near_end | (bar.lapped & (bar.largest_diameter > 0.0141))
    share = sheet.let("k", "0.6 near the ends and at laps", np.where(closer, CLOSER_TIES, 1.0))
    sheet.let("s", "", bar.stirrups.spacing.round(3), Quantity.SIZE)
    where = bar.column & bar.detailed & bar.stirrups.present & (bar.bar_count > 0)
    sheet.compare("smax", "k·scl,tmax", share * most, where)
