"""50.1 and 39.1.3.4: the effective width of a flange, and its joint with the web."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.layout import Layout, bounds, crossings
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.codes.eh80.flange_tables import effective_share
from ifccheck.codes.eh80.layers import outline_of, solid
from ifccheck.codes.eh80.redistribution import redistributed
from ifccheck.codes.eh80.resistance import utilisation, write_forces, write_strengths
from ifccheck.codes.eh80.sections import one_sign_length
from ifccheck.codes.eh80.shear import webs
from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Text

_STEP = 0.01
_JUMP = 1e-4
_POINT_LOAD = 0.2
"""Of the span's greatest shear."""
_NO_BARS = Text("The bars that tie the flange to the web are not checked, unless flange_bars is given (39.1.3.4).")


class _Flange(NamedTuple):
    overhang: float = 0.0
    """On the wider side."""
    both_sides: float = 0.0
    thickness: float = 0.0
    outer_steel: float = 0.0
    """A0/A, on the heavier side."""


@lru_cache(maxsize=256)
def _web_edges(section: Section) -> tuple[float, float] | None:
    """None for a section that is not one web with flanges."""
    if section.shape in (Shape.RECTANGLE, Shape.ROUND, Shape.CHS):
        return None
    cut = crossings(section, 1, float(bounds(section)[:, 1].mean()))
    return (float(cut[0]), float(cut[-1])) if len(cut) else None


def _flange(layout: Layout, side: int) -> _Flange:
    """At the bottom (0) or at the top (1)."""
    section, slab = layout.section, layout.flange
    if slab.overhang:
        return _Flange(slab.overhang, 2 * slab.overhang, slab.thickness) if side else _Flange()
    if (web := _web_edges(section)) is None:
        return _Flange()
    face, inwards, h = bounds(section)[side, 1], 1 - 2 * side, section.dimensions.h
    depths = np.linspace(0.005, 0.495, 50) * h
    cuts = [crossings(section, 1, face + inwards * depth) for depth in depths]
    sides = np.maximum([(web[0] - cut[0], cut[-1] - web[1]) for cut in cuts], 0)
    if sides[0].max() < _STEP:
        return _Flange()
    thickness = section.dimensions.tf or h / 100 * float((sides.max(axis=1) > sides[0].max() / 2).sum())
    own = [spot for spot in layout.spots if abs(spot.z - face) < h / 2]
    outer = max(sum(s.diameter**2 for s in own if s.y < web[0]), sum(s.diameter**2 for s in own if s.y > web[1]))
    share = outer / sum(spot.diameter**2 for spot in own) if outer else 0.0
    return _Flange(float(sides[0].max()), float(sides[0].sum()), thickness, share)


def _flanges(bar: Eh80Bars, forces: Forces) -> tuple[Floats, Floats]:
    """The fields of the compressed flange and of the stretched one, each as (field, combination, station)."""
    bottom, top = bar.each_layout(lambda layout: (_flange(layout, 0), _flange(layout, 1))).transpose(1, 2, 0)[
        :, :, None
    ]
    sagging, beam = forces.derived(redistributed, bar).My >= 0, bar.reinforced & bar.has_role(Role.BEAM)
    pressed, stretched = np.where(sagging, top, bottom), np.where(sagging, bottom, top)
    return np.asarray(pressed * beam, float), np.asarray(stretched * beam, float)


def _has_flanges(bar: Eh80Bars) -> bool:
    return bool((~bar.is_shape(Shape.RECTANGLE, Shape.ROUND) | (bar.flange_overhang > 0)).any())


def _under_point_load(bar: Eh80Bars, Vz: Floats) -> Flags:
    spans, along = bar.spans, bar.bars.distance
    before = np.maximum(np.arange(len(along)) - 1, spans.start)
    jumps = np.abs(Vz - Vz[:, before]) * (along - along[before] < _JUMP)
    return spans.highest(jumps) > _POINT_LOAD * spans.highest(np.abs(Vz))


@lru_cache(maxsize=1024)
def _narrowed(layout: Layout, overhang: float) -> ReinforcedSection:
    (left, bottom), (right, top) = bounds(layout.section)
    left, right = _web_edges(layout.section) or (left, right)
    window = shapely.box(left - overhang, bottom - 1, right + overhang, top + 1)
    kept = shapely.buffer(shapely.intersection(solid(layout.reinforced.outline), window), 0)
    return replace(layout.reinforced, outline=outline_of(kept))


@clause("50.1", "Bending with the effective width of the flange", Kind.SECTION)
def effective_width(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    """Where less is effective than the section check has counted."""
    if not _has_flanges(bar):
        return
    (counted, _, thickness, _), My = forces.derived(_flanges, bar)[0], forces.derived(redistributed, bar).My
    slab = bar.each_body(lambda body: body.design.slab.overhangs if body.design.slab else (0.0, 0.0))
    multiple = np.broadcast_to(bar.is_strip(StripKind.JOIST) | slab.all(axis=1), My.shape)
    real = sheet.let(
        "b0", "the real overhang", np.where(bar.flange_overhang > 0, slab.mean(axis=1), counted), Quantity.SIZE
    )
    length = sheet.let("l", "between points of zero moment", one_sign_length(bar, bar.spans, My), Quantity.LENGTH)
    share = effective_share(thickness / bar.h, length / bar.faces.top.bw, length / np.maximum(real, 1e-6), multiple)
    sheet.let("k", "Tabla 50.1", share)
    to_support = np.where(bar.supports.ends > 0, bar.supports.to_face + bar.supports.half_width, np.inf).min(axis=0)
    cap = np.minimum(to_support, np.where(_under_point_load(bar, forces.Vz), length / 10, length))
    sheet.let("bmax", "the way to the support, or l/10 under a point load", cap, Quantity.SIZE)
    overhang = sheet.let("b0,e", "min(k·b0, bmax)", np.minimum(share * real, cap), Quantity.SIZE)
    where = (overhang < counted - _STEP / 2) & (np.abs(My) > bar.negligible * bar.h)
    write_strengths(bar, sheet)
    acting, steps = (forces.N, My, forces.Mz), np.floor(np.maximum(overhang, 0) / _STEP + 1e-6) * _STEP
    write_forces(sheet, acting, utilisation(bar, acting, where, _narrowed, steps), where)


def _write_joint(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> tuple[Floats, Floats]:
    """Returns the shear flow into one overhang, and its thickness."""
    (overhang, both, thickness, _), (_, _, stretched, outer) = forces.derived(_flanges, bar)
    web = forces.derived(webs, bar)[0]
    pressed = overhang / (both + web.face.bw)
    thickness = np.where(outer > pressed, stretched, thickness)
    share = sheet.let("k", "one overhang's share of the chord", np.maximum(pressed, outer))
    sheet.let("Vrd", "", web.at_face, Quantity.FORCE)
    sheet.let("d", "", web.face.d, Quantity.SIZE)
    return share * web.at_face / (0.9 * web.face.d), thickness


@clause("39.1.3.4 (concrete)", "Crushing between flange and web (39.1.2)", Kind.SHEAR)
def joint_concrete(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    if not _has_flanges(bar):
        return
    sheet.let("fcd", "by 31.1", bar.fcd, Quantity.STRESS)
    flow, thickness = _write_joint(bar, forces, sheet)
    sheet.let("hf", "", thickness, Quantity.SIZE)
    sheet.let("τd", "k·Vrd/(0.9·d·hf)", flow / np.maximum(thickness, 1e-6), Quantity.STRESS)
    sheet.compare("τu", "0.3·fcd", 0.3 * bar.fcd, flow > 0)


@clause("39.1.3.4 (bars)", "Bars between flange and web (39.1.2)", Kind.SHEAR)
def joint_steel(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    if not _has_flanges(bar):
        return
    given = bar.each_key(lambda keys: keys.flange_bars.area_per_length if keys.flange_bars else 0.0)
    flow, _ = _write_joint(bar, forces, sheet)
    sheet.let("fyα,d", "at most 4200 kp/cm²", bar.fycd, Quantity.STRESS)
    sheet.let("Aα,min", "k·Vrd/(0.9·d·fyα,d)", flow / bar.fycd, Quantity.AREA_PER_LENGTH)
    sheet.compare("Aα", "the settings", given, (flow > 0) & (given > 0))
    sheet.assume((flow > 0) & (given == 0), _NO_BARS)
