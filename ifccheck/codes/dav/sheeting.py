"""6.1: profiled sheet, and a slab on it. Models hold neither, so they are judged with the member that carries them."""

import math
from collections.abc import Callable

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.dav.actions import LIGHT_ROOF_FACTOR
from ifccheck.codes.dav.options import SLAB_COVER, Sheeting, Slab
from ifccheck.codes.dav.steel import DavBars
from ifccheck.model.arrays import Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Text

_LEAST_THICKNESS = 0.7e-3


@clause("6.1.1", "Proportions of the sheeting that it carries", Kind.LIMIT)
def proportions(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    given = bar.marked(lambda keys: keys.sheeting)
    if not given.any():
        return
    thickness = sheet.let("t", "", _of_sheet(bar, lambda s: s.thickness), Quantity.SIZE)
    span = sheet.let("L", "", _of_sheet(bar, lambda s: s.span), Quantity.LENGTH)
    depth = sheet.let("h", "of the sheet, or of its slab", _of_sheet(bar, lambda s: (s.slab or s).depth), Quantity.SIZE)
    limit = sheet.let("n", "50, or 30 with a slab", _of_sheet(bar, lambda s: 30 if s.slab else 50))
    sheet.let("tmin", "", _LEAST_THICKNESS, Quantity.SIZE)
    sheet.let("u", "max(L/(n·h), tmin/t)", np.maximum(span / (limit * depth), _LEAST_THICKNESS / thickness))
    sheet.compare("umax", "1", 1.0, given)
    sheet.assume(given, Text("The sheeting is taken as continuous over two or more equal spans (6.1)."))


@clause("6.1.2", "Bending of the sheeting that it carries", Kind.LIMIT)
def sheet_in_bending(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    given = bar.marked(lambda keys: keys.sheeting)
    if not given.any():
        return
    thickness = sheet.let("t", "", _of_sheet(bar, lambda s: s.thickness), Quantity.SIZE)
    depth = sheet.let("h", "", _of_sheet(bar, lambda s: s.depth), Quantity.SIZE)
    strength = _of_sheet(bar, lambda s: s.yield_strength * 220 / 235)
    sheet.let("fd", "in the proportion of 220 MPa for S235", strength, Quantity.STRESS)
    factor = _of_sheet(bar, lambda s: _floor_factor(bar) if s.slab else LIGHT_ROOF_FACTOR)
    pitch = _write_moment(bar, sheet, factor, _of_sheet(bar, lambda s: s.load))
    # A thick sheet with close waves has less flange than the formula counts on.
    resistance = np.minimum(64 * thickness, pitch / 2) * thickness * depth * strength
    sheet.compare("MRd", "min(64·t, s/2)·t·h·fd", resistance, given)


@clause("6.1.4", "Bending of the slab that it carries", Kind.LIMIT)
def slab_in_bending(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    given = bar.marked(lambda keys: keys.sheeting and keys.sheeting.slab)
    if not given.any():
        return

    def of_slab(value: Callable[[Slab], float]) -> Floats:
        return _of_sheet(bar, lambda sheeting: value(sheeting.slab) if sheeting.slab else 1.0)

    area = sheet.let("A", "of the bar in one wave", of_slab(lambda s: math.pi * s.bar**2 / 4), Quantity.AREA)
    arm = sheet.let("z", "the depth, less 30 mm", of_slab(lambda s: s.depth - SLAB_COVER), Quantity.SIZE)
    strength = sheet.let("fs", "the bar's yield over 1.15", of_slab(lambda s: s.yield_strength / 1.15), Quantity.STRESS)
    _write_moment(bar, sheet, np.full(1, _floor_factor(bar)), of_slab(lambda s: s.load))
    sheet.compare("MRd", "A·z·fs", area * arm * strength, given)
    sheet.assume(given, Text("The slab has the same bar over its supports. The factor of 1.15 on it is recalled."))


def _write_moment(bar: DavBars, sheet: Sheet, factor: Floats, load: Floats) -> Floats:
    """On one wave, whose pitch is returned."""
    pitch = sheet.let("s", "the pitch of the waves", _of_sheet(bar, lambda s: s.pitch), Quantity.SIZE)
    span = sheet.let("L", "", _of_sheet(bar, lambda s: s.span), Quantity.LENGTH)
    sheet.let("γ", "1.25 on a roof; the greater load factor in a floor", factor)
    line_load = sheet.let("q", "the load on one wave", load * pitch, Quantity.PER_LENGTH)
    sheet.let("Md", "γ·q·L²/8", factor * line_load * span**2 / 8, Quantity.MOMENT)
    return pitch


def _floor_factor(bar: DavBars) -> float:
    return max(bar.options.gamma_g, bar.options.gamma_q)


def _of_sheet(bar: DavBars, value: Callable[[Sheeting], float]) -> Floats:
    """1 where there is none, to keep the arrays finite."""
    return bar.bars.spread([float(value(keys.sheeting)) if keys.sheeting else 1.0 for keys in bar.keys])
