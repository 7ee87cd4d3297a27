"""47.3: joist floors, checked on one rib with its topping. Also the laps across a mesh, of 41.4."""

from typing import TYPE_CHECKING

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.rules import End
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.redistribution import redistributed
from ifccheck.codes.eh80.service.anchorage import CM, KP_PER_CM2, anchorage_length, lap_factor
from ifccheck.codes.eh80.service.common import has_bars, needed_steel, sagging
from ifccheck.codes.eh80.service.modelled import Entry, write_worst
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

if TYPE_CHECKING:
    from ifccheck.codes.eh80.concrete import Eh80Bars

_CROSS_LAPS = ((0.006, 0.15, 1), (0.0085, 0.25, 2), (0.012, 0.40, 2))
"""Table 41.4: up to this diameter, a length and a number of pitches."""

_NO_TOPPING = Reason(
    Text("The joist's section is no T, so its topping is not known and 47.3 cannot be checked."),
    Text("Give it a T section with the topping as its flange."),
)
_NO_TOP_BARS = Reason(
    Text("The rib has no top bars at an end, where the commentary on 47.3 asks for a quarter of the span's moment."),
    Text("Give its top bars."),
)


def least_distribution_steel(topping: Floats, strength: Floats) -> Floats:
    """In m² per m."""
    return np.maximum(500 * topping / CM, 2000) / (strength / KP_PER_CM2) * CM**2


def _joists(bar: "Eh80Bars") -> Flags:
    """Those whose section shows the topping."""
    return bar.is_strip(StripKind.JOIST) & bar.is_shape(Shape.TEE)


def _of_strip(bar: "Eh80Bars", name: str) -> Floats:
    """NaN where it is not given."""
    return bar.bars.each_setting(lambda design: getattr(design.strip, name, None))


def _topping(bar: "Eh80Bars", sheet: Sheet) -> Floats:
    return sheet.let("h0", "the topping", bar.bars.each_section(lambda section: section.dimensions.tf), Quantity.SIZE)


@clause("47.3 a", "Thickness of the topping", Kind.LIMIT)
def topping(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    joists = _joists(bar)
    sheet.doubt(bar.is_strip(StripKind.JOIST) & has_bars(bar) & ~joists, _NO_TOPPING)
    if not joists.any():
        return
    structural = _of_strip(bar, "structural_blocks") > 0
    reach = bar.bars.each_section(lambda section: (section.dimensions.b - section.dimensions.tw) / 2)
    sheet.let("a", "from the rib to the axis of the block", reach, Quantity.SIZE)
    divisor = sheet.let("n", "8 over structural blocks, else 6", np.where(structural, 8.0, 6.0))
    least = sheet.let("hmin", "47.3 a", np.where(structural, 2 * CM, 3 * CM), Quantity.SIZE)
    sheet.let("h0,min", "max(a/n, hmin)", np.maximum(reach / divisor, least), Quantity.SIZE)
    sheet.compare("h0", "the topping", bar.bars.each_section(lambda section: section.dimensions.tf), joists)


@clause("47.3 b", "Distribution steel", Kind.LIMIT)
def distribution_steel(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    steel = _of_strip(bar, "distribution_steel")
    sheet.assume(
        _joists(bar) & np.isnan(steel + _of_strip(bar, "distribution_spacing")),
        Text("The area or the spacing of its distribution steel is not given, and is taken to meet 47.3 b."),
    )
    if not (given := _joists(bar) & ~np.isnan(steel)).any():
        return
    strength = sheet.let("fsd", "that of the rib's bars", bar.fyd, Quantity.STRESS)
    least = least_distribution_steel(_topping(bar, sheet), strength)
    sheet.let("As,min", "max(500·h0, 2000)/fsd, in cm and kp/cm²", least, Quantity.AREA_PER_LENGTH)
    sheet.compare("As", "across the ribs", steel, given)


@clause("47.3 b (spacing)", "Spacing of the distribution steel", Kind.LIMIT)
def distribution_spacing(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    spacing = _of_strip(bar, "distribution_spacing")
    if (given := _joists(bar) & ~np.isnan(spacing)).any():
        sheet.let("s", "of the bars across the ribs", spacing, Quantity.SIZE)
        sheet.compare("smax", "47.3 b", 33 * CM, given)


@clause("47.3 d", "Top steel at the end of a rib", Kind.LIMIT)
def end_moment(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    spans, here = bar.spans, np.arange(len(bar.Ac))
    outer = (np.array([spans.start, spans.end]) == here) & (bar.supports.ends < End.FIXED)
    ends = outer.any(axis=0) & _joists(bar) & has_bars(bar) & ~spans.overhangs
    if not ends.any():
        return
    moment, _, upper = sagging(bar, forces.derived(redistributed, bar).My)
    in_span = sheet.let("Md", "the greatest sagging moment", spans.highest(np.maximum(moment, 0.0)), Quantity.MOMENT)
    sheet.doubt(ends & (upper.As <= 0) & (in_span > 0), _NO_TOP_BARS)
    sheet.let("As,min", "for a quarter of it", needed_steel(bar, in_span / 4, upper), Quantity.AREA)
    sheet.compare("As", "the anchored top bars", upper.As, ends & (upper.As > 0))


@clause("47.3 h", "Cover to structural blocks", Kind.LIMIT)
def block_cover(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    if (where := _joists(bar) & has_bars(bar) & (_of_strip(bar, "structural_blocks") > 0)).any():
        size = sheet.let("Ø", "the thickest bar", bar.largest_diameter, Quantity.SIZE)
        sheet.let("cmin", "Ø/2, and at least 5 mm", np.maximum(size / 2, 0.005), Quantity.SIZE)
        sheet.compare("c", "the least cover", bar.cover, where)


@clause("47.3 i", "Size of the aggregate", Kind.LIMIT)
def aggregate(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    if bar.options.aggregate_size is None or not (joists := _joists(bar)).any():
        return
    rib = sheet.let("bw", "the rib", bar.faces.bottom.bw, Quantity.SIZE)
    gap = np.minimum(bar.faces.bottom.least_spacing, bar.faces.top.least_spacing)
    gap = sheet.let("a", "clear, between the bars", np.where(bar.notional, rib, np.minimum(gap, rib)), Quantity.SIZE)
    most = np.minimum(np.minimum(5 / 6 * gap, rib / 3), _topping(bar, sheet) / 2)
    sheet.let("D", "the settings", bar.options.aggregate_size, Quantity.SIZE)
    sheet.compare("Dmax", "min(5/6·a, bw/3, h0/2)", most, joists)


@clause("41.4 (across)", "Laps across a mesh", Kind.LIMIT)
def cross_laps(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    entries = []
    for piece in bar.pieces:
        station = piece.stations.start + len(piece.x) // 2
        mesh = bar.keys[bar.bars.of_station[station]].mesh
        if mesh and mesh.cross_lap and not piece.notional:
            size = mesh.cross_diameter or float(bar.largest_diameter[station])
            pitch = max(face.largest_spacing[station] * (face.count[station] > 1) for face in bar.faces[:2])
            tabled = [max(length, count * pitch) for most, length, count in _CROSS_LAPS if size <= most + 1e-6]
            lb = anchorage_length(size, piece.grade, piece.body.fck, good_bond=True, dynamic=bar.options.dynamic_loads)
            least = tabled[0] if mesh.layered and tabled else lap_factor(1.0, close=pitch <= 10 * size) * lb
            entries.append(Entry(station, (size, least, mesh.cross_lap)))
    lines = (
        ("Ø", "the cross wires", Quantity.SIZE),
        ("ls", "table 41.4, or as bars for nested sheets", Quantity.SIZE),
        ("l", "the overlap", Quantity.SIZE),
    )
    write_worst(sheet, forces, lines, entries)
