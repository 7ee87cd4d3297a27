"""Article 51: curved members, thin flanges and deep webs."""

from typing import TYPE_CHECKING

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.layout import Layout, bounds, web_width
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.service.common import has_bars, is_beam
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Text

if TYPE_CHECKING:
    from ifccheck.codes.eh80.concrete import Eh80Bars

_FLANGED = (Shape.TEE, Shape.I, Shape.CHANNEL, Shape.RHS)
_DEEP = 0.60 + 1e-6
_SIDE_SPACING = 0.30


@clause("51.1", "Stirrups round curved bars", Kind.LIMIT)
def curved_bars(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    radius = bar.each_key(lambda own: own.curve_radius or np.nan)
    if not (curved := has_bars(bar) & ~np.isnan(radius)).any():
        return
    steel = np.maximum(bar.faces.top.As_placed, bar.faces.bottom.As_placed)
    sheet.let("As", "the face with more bars", steel, Quantity.AREA)
    sheet.let("fyd", "fyk/γs", bar.fyd, Quantity.STRESS)
    sheet.let("r", "the settings", radius, Quantity.LENGTH)
    legs = sheet.let("Ast/s", "all legs", bar.stirrups.along_z, Quantity.AREA_PER_LENGTH)
    strength = bar.fywd
    sheet.let("ftd", "of the stirrups", strength, Quantity.STRESS)
    sheet.let("p", "As·fyd/r", steel * bar.fyd / radius, Quantity.PER_LENGTH)
    sheet.compare("pu", "Ast/s·ftd", legs * strength, curved)


@clause("51.2", "Spacing of the bars in a flange", Kind.LIMIT)
def flange_bars(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    if not (flanged := has_bars(bar) & bar.is_shape(*_FLANGED)).any():
        return
    spacing, thickness = bar.each_layout(_flange_spacing).T
    sheet.let("hf", "the flange", thickness, Quantity.SIZE)
    sheet.let("s", "the widest, between its bars", spacing, Quantity.SIZE)
    sheet.compare("smax", "3·hf", 3 * thickness, flanged & (spacing > 0))


def _flange_spacing(layout: Layout) -> tuple[float, float]:
    """With the thickness, of the worse flange that has bars beyond the web. The spacing is zero with none."""
    shape, size = layout.section.shape, layout.section.dimensions
    if shape not in _FLANGED:
        return 0.0, 1.0
    (left, bottom), (right, top) = bounds(layout.section)
    flanges = [(top, size.tf)] + [(bottom, size.tf_bottom or size.tf)] * (shape is not Shape.TEE)
    found = [(0.0, size.tf)]
    for face, thickness in flanges:
        places = np.sort([spot.y for spot in layout.spots if spot.present and abs(spot.z - face) <= thickness])
        outside = shape not in (Shape.TEE, Shape.I) or (np.abs(places - (left + right) / 2) > size.tw / 2).any()
        if outside and len(places) > 1:
            found.append((float(np.diff(places).max()), thickness))
    return max(found, key=lambda pair: pair[0] / pair[1])


@clause("51.3", "Side bars of a deep web", Kind.LIMIT)
def side_bars(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    deep = is_beam(bar) & has_bars(bar) & (bar.h > _DEEP) & (bar.h < bar.spans.length / 2) & ~bar.is_strip()
    # Bars stop short of a member's ends by their cover.
    deep &= (bar.supports.to_face.min(axis=0) > 0.1) & ~bar.is_shape(Shape.ROUND)
    if not deep.any():
        return
    spacing, size = bar.each_layout(_side_spacing).T
    advised = (spacing <= _SIDE_SPACING + 1e-6) & (size >= np.where(bar.ribbed, 0.008, 0.010) - 1e-6)
    sheet.assume(
        deep & (size > 0) & ~advised,
        Text("Its side bars are thinner or further apart than 51.3 advises, which is not a requirement."),
    )
    sheet.let("s", "the widest, between the bars of a side", spacing, Quantity.SIZE)
    sheet.compare("smax", "51.3", _SIDE_SPACING, deep & (advised | (size == 0)))


def _side_spacing(layout: Layout) -> tuple[float, float]:
    """With the least diameter of the bars in the middle of the web, which is zero if either side has none."""
    bottom, top = bounds(layout.section)[:, 1]
    spots, depth = [spot for spot in layout.spots if spot.present], top - bottom
    middle, reach = float(np.mean([spot.y for spot in spots] or [0.0])), web_width(layout.section, 1) / 8
    spacings, sizes = [], []
    for side in (-1, 1):
        own = [spot for spot in spots if side * (spot.y - middle) > reach]
        spacings.append(np.diff(np.sort([spot.z for spot in own])).max(initial=0.0))
        sizes.append(min((spot.diameter for spot in own if 0.2 < (spot.z - bottom) / depth < 0.8), default=0.0))
    return max(*spacings, 0.0 if min(sizes) else 0.6 * depth), min(sizes)
