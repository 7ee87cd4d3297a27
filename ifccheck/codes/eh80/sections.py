"""Articles 36 and 37: sections under axial force and bending."""

import numpy as np

from ifccheck.checking.bars import Spans
from ifccheck.checking.code import clause
from ifccheck.checking.concrete.layout import Layout
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.codes.eh80.hooping import confined, least_eccentricity
from ifccheck.codes.eh80.redistribution import redistributed
from ifccheck.codes.eh80.resistance import (
    in_one_plane,
    require,
    resisted,
    utilisation,
    write_check,
    write_forces,
    write_strengths,
)
from ifccheck.codes.eh80.rules import zero_moment_length
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.restraint import Role, Span
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_NU = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8)
_BETA = (0.6, 0.7, 0.8, 0.9, 0.8, 0.7, 0.6, 0.5)
_SAME_PLACE = 2e-3

_DEEP = Reason(
    Text("The beam is deep: l0/h is 2 or less, and sections do not stay plane (36.1)."),
    Text("Check it apart, by article 59."),
)
_NOT_PRISMATIC = Reason(
    Text("The member tapers or has openings, and only its full section was checked."),
    Text("Give its weakest section as section, and code.eh80.depth_slope for a haunch."),
)
_CAPPED = Text("Under reduced control of the concrete, fck is taken as 150 kp/cm² (31.1).")
_MOVED = Text("The hogging moments are redistributed, since x < 0.45·d over the support (52.1).")
_EVENED = Text("The span and support moments are evened out (47.3 d). Its supports keep the elastic reactions.")
_NOT_MOVED = Text("A hogging moment is not redistributed: 52.1 needs known bars, x < 0.45·d and a redundant moment.")


def biaxial_beta(nu: Floats, omega: Floats) -> Floats:
    """The 0.1 that light steel may take off is not taken."""
    return np.interp(nu, _NU, _BETA) + 0.1 * (omega > 0.6)


def _has_equal_faces(layout: Layout) -> bool:
    """Equal bars, as many on each face, and none within."""
    places = np.array([(spot.y, spot.z) for spot in layout.spots]).reshape(-1, 2)
    if len({spot[2:] for spot in layout.spots}) != 1 or layout.flange.overhang:
        return False
    sides = np.hstack([places > places.max(axis=0) - _SAME_PLACE, places < places.min(axis=0) + _SAME_PLACE])
    centred = np.abs(places.mean(axis=0)).max() < _SAME_PLACE
    return bool(centred and sides.any(axis=1).all() and np.ptp(sides.sum(axis=0)) == 0)


def _by_beta(bar: Eh80Bars, forces: Forces) -> Flags:
    if bar.options.biaxial == "exact":
        return np.zeros(forces.N.shape, dtype=bool)
    regular = bar.column & ~bar.notional & bar.is_shape(Shape.RECTANGLE) & bar.each_layout(_has_equal_faces)
    return regular & (-bar.negligible > forces.N) & ~in_one_plane(forces.My, forces.Mz)


def _open(bar: Eh80Bars, forces: Forces) -> Flags:
    """Where neither 36.4 nor the β of 36.5 speaks."""
    return bar.reinforced & ~forces.derived(confined, bar) & ~forces.derived(_by_beta, bar)


def one_sign_length(bar: Eh80Bars, spans: Spans[Span], My: Floats) -> Floats:
    """Between the points of zero moment, or the ends of the span where those come first."""
    along, here = bar.bars.distance, np.arange(My.shape[1])
    before = np.maximum(here - 1, spans.start)
    turns = (My >= 0) != (My[:, before] >= 0)
    share = np.divide(My, My - My[:, before], out=np.zeros_like(My), where=turns)
    zero = along - share * (along - along[before])
    start = np.maximum.accumulate(np.where(turns, zero, along[spans.start]), axis=1)
    ahead = np.roll(np.where(turns, zero, np.inf), -1, axis=1)
    end = np.minimum.accumulate(np.minimum(ahead, along[spans.end])[:, ::-1], axis=1)[:, ::-1]
    return np.maximum(end - start, 0)


def _is_deep(bar: Eh80Bars, My: Floats) -> Flags:
    """By its spans and by its moments alike, since the ground under a beam cuts it into many short spans."""
    short = bar.has_role(Role.BEAM) & (bar.each_body(zero_moment_length) <= 2 * bar.h)
    if not short.any():
        return short
    runs = bar.bars.spans(lambda run: (Span(range(len(run.bars)), 0.0),))
    return short & (one_sign_length(bar, runs, My) <= 2 * bar.h) & (np.abs(My) > 5 * bar.negligible * bar.h)


def _say_basis(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    moments = forces.derived(redistributed, bar)
    sheet.assume(moments.moved & ~bar.is_strip(), _MOVED)
    sheet.assume(moments.moved & bar.is_strip(), _EVENED)
    sheet.assume(moments.refused, _NOT_MOVED)
    sheet.assume(bar.fck < bar.each_body(lambda body: body.fck), _CAPPED)
    sheet.doubt(_is_deep(bar, forces.My), _DEEP)
    sheet.doubt(bar.each_body(lambda body: bool(body.design.taper or body.design.web_openings)), _NOT_PRISMATIC)


@clause("36.1", "Bending and axial force", Kind.SECTION)
def bending(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    _say_basis(bar, forces, sheet)
    where, My = _open(bar, forces), forces.derived(redistributed, bar).My
    if bar.options.method != "domains":
        where = where & ~in_one_plane(My, forces.Mz)
    if where.any():
        write_strengths(bar, sheet)
        bar.write_section_check(sheet, forces.N, My, forces.Mz, where)


@clause("36.3", "Compression with the least eccentricity", Kind.SECTION)
def least_eccentric(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    """Each plane is taken alone, on its weaker side."""
    squeezed = bar.reinforced & (-bar.negligible > forces.N) & ~forces.derived(confined, bar)
    ey, ez = least_eccentricity(bar.h), least_eccentricity(bar.b)
    short_y, short_z = (squeezed & (np.abs(M) < -forces.N * e) for M, e in ((forces.My, ey), (forces.Mz, ez)))
    where = short_y | short_z
    if not where.any():
        return
    none, anywhere = np.zeros_like(ey), np.atleast_2d(where.any(axis=0))
    arms = np.array([(ey, none), (-ey, none), (none, ez), (none, -ez)])
    per_newton = np.array([utilisation(bar, (-1.0, *arm), anywhere) for arm in arms])
    worst: Ints = np.where([short_y, short_y, short_z, short_z], per_newton, -1.0).argmax(axis=0)
    arm_y, arm_z = (np.take_along_axis(arms[:, axis], worst, axis=0) for axis in (0, 1))
    write_strengths(bar, sheet)
    depth: Floats = np.array([bar.h, bar.b])[worst // 2, np.arange(len(ey))]
    sheet.let("h", "in the plane that governs", depth, Quantity.SIZE)
    sheet.let("emin", "max(h/20, 2 cm)", np.abs(arm_y + arm_z), Quantity.SIZE)
    write_check(bar, sheet, (forces.N, -forces.N * arm_y, -forces.N * arm_z), where)


@clause("36.5", "Biaxial bending as one fictitious eccentricity", Kind.SECTION)
def biaxial(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    where = forces.derived(_by_beta, bar) & ~forces.derived(confined, bar)
    if not where.any():
        return
    write_strengths(bar, sheet)
    My, Mz = np.abs(forces.My), np.abs(forces.Mz)
    about_y: Flags = My / bar.h >= Mz / bar.b
    h = sheet.let("h", "in the main plane", about_y * bar.h + ~about_y * bar.b, Quantity.SIZE)
    b = sheet.let("b", "", bar.b + bar.h - h, Quantity.SIZE)
    N = sheet.let("N", "compression", -forces.N, Quantity.FORCE)
    nu = sheet.let("ν", "N/(b·h·fcd)", N / (b * h * bar.fcd))
    beta = sheet.let("β", "the table of 36.5", biaxial_beta(nu, bar.As * bar.fyd / (bar.Ac * bar.fcd)))
    main = sheet.let("M1", "in the main plane", np.where(about_y, My, Mz), Quantity.MOMENT)
    other = sheet.let("M2", "in the other plane", np.where(about_y, Mz, My), Quantity.MOMENT)
    M = sheet.let("M", "M1 + β·M2·h/b", main + beta * other * h / b, Quantity.MOMENT)
    write_check(bar, sheet, (forces.N, M * about_y, M * ~about_y), where)


@clause("37", "Bending and axial force by the momento tope", Kind.SECTION)
def momento_tope(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    if bar.options.method == "domains":
        return
    acting = forces.N, forces.derived(redistributed, bar).My, forces.Mz
    where = _open(bar, forces) & in_one_plane(*acting[1:])
    require(bar, acting, where)
    used, stacked = utilisation(bar, acting, where), np.array(acting)
    # Bars also end between the stations.
    for probe in (each for piece in bar.pieces if piece.member for each in piece.probes(bar.layouts[piece.stations])):
        between = stacked[..., probe.station] * (1 - probe.share) + stacked[..., probe.station + 1] * probe.share
        nearer = probe.station + (probe.share > 0.5)
        used[:, nearer] = np.maximum(used[:, nearer], resisted(bar, probe.layout, probe.layout.reinforced, between))
    write_strengths(bar, sheet)
    write_forces(sheet, acting, used, where)
