"""36.4: short columns whose hoops confine the core."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.layout import Layout
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.codes.eh80.layers import outline_of, solid
from ifccheck.codes.eh80.resistance import Variant, utilisation, write_strengths
from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Text

_NOT_HOOPED = Text("The hoops add nothing where the column, its bars or its eccentricity do not meet 36.4.")


def least_eccentricity(depth: Floats) -> Floats:
    """36.3"""
    return np.maximum(depth / 20, 0.02)


def _slenderness(bar: Eh80Bars) -> Floats:
    return np.maximum(bar.about_y.length / bar.h, bar.about_z.length / bar.b)


def confined(bar: Eh80Bars, forces: Forces) -> Flags:
    hoops, side = bar.stirrups, np.minimum(bar.b, bar.h)
    asked = bar.each_key(lambda keys: keys.hooped) & bar.column & ~bar.notional
    close = hoops.closed & (hoops.spacing <= (side - 2 * bar.cover) / 5 + 1e-9) & (bar.bar_count >= 6)
    compact = bar.is_shape(Shape.ROUND, Shape.RECTANGLE) & (_slenderness(bar) < 10)
    centred = (np.abs(forces.My) <= -forces.N * least_eccentricity(bar.h)) & (
        np.abs(forces.Mz) <= -forces.N * least_eccentricity(bar.b)
    )
    return asked & close & compact & centred & (-bar.negligible > forces.N)


@lru_cache(maxsize=128)
def _core(layout: Layout, cover: float) -> ReinforcedSection:
    return replace(layout.reinforced, outline=outline_of(shapely.buffer(solid(layout.section.outline), -cover)))


def _capacity(bar: Eh80Bars, where: Flags, variant: Variant) -> Floats:
    ey, ez, anywhere = least_eccentricity(bar.h), least_eccentricity(bar.b), np.atleast_2d(where.any(axis=0))
    arms = ((ey, 0.0), (-ey, 0.0), (0.0, ez), (0.0, -ez))
    used = np.max([utilisation(bar, (-1.0, *arm), anywhere, variant, bar.cover) for arm in arms], axis=0)
    return np.divide(1, used, out=np.zeros_like(used), where=used > 0)


@clause("36.4", "Hooped column", Kind.SECTION)
def hooped_column(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    where, hoops = forces.derived(confined, bar), bar.stirrups
    sheet.assume(bar.each_key(lambda keys: keys.hooped) & ~where, _NOT_HOOPED)
    if not where.any():
        return
    write_strengths(bar, sheet)
    whole = _capacity(bar, where, lambda layout, cover: layout.reinforced)
    sheet.let("Nu,0", "the whole section, by 36.3", whole, Quantity.FORCE)
    core = sheet.let("Nu,c", "the core, by 36.3", _capacity(bar, where, _core), Quantity.FORCE)
    turn = np.where(bar.is_shape(Shape.ROUND), np.pi / 2, 2) * (bar.b + bar.h - 4 * bar.cover - 2 * hoops.diameter)
    volume = turn * np.pi * hoops.diameter**2 / 4 / np.where(hoops.present, hoops.spacing, 1.0)
    sheet.let("Ast", "the hoops' volume per length", volume, Quantity.AREA)
    sheet.let("fyt,d", "of the hoops", bar.hoop_strength, Quantity.STRESS)
    factor = sheet.let("k", "hoop_factor", bar.options.hoop_factor)
    gain = sheet.let("ΔN", "k·Ast·fyt,d", factor * volume * bar.hoop_strength, Quantity.FORCE)
    slenderness = sheet.let("λg", "buckling length over side", _slenderness(bar))
    share = sheet.let("s", "min(2 − λg/5, 1)", np.minimum(2 - slenderness / 5, 1))
    sheet.let("Nd", "compression", -forces.N, Quantity.FORCE)
    sheet.compare("Nu", "Nu,0 + s·max(Nu,c + ΔN − Nu,0, 0)", whole + share * np.maximum(core + gain - whole, 0), where)
    sheet.assume(where, Text("The formula for the gain from hoops is lost in 36.4, and is recalled."))
