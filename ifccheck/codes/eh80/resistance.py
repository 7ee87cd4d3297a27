"""What a section resists by the method that the options choose: the domains of article 36, or article 37."""

from collections.abc import Callable, Iterator

import numpy as np

from ifccheck.checking.concrete.layout import Layout
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.codes.eh80.momento_tope import tope_utilisation
from ifccheck.mechanics.concrete.resistance import ray_utilisation
from ifccheck.mechanics.concrete.section import ReinforcedSection
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.results import Quantity

_ONE_PLANE = 0.005
"""A second moment below this share of the first is round-off."""

Variant = Callable[[Layout, float], ReinforcedSection]
"""A section that is altered by one number."""


def groups(bar: Eh80Bars, where: Flags, key: Floats | float = 0.0) -> Iterator[tuple[Layout, float, tuple[Ints, Ints]]]:
    """The cells of (combination, station) that share a layout and a key."""
    rows, columns = np.nonzero(where & bar.bars.judged)
    if not len(rows):
        return
    numbers: dict[Layout, int] = {}
    kinds = np.array([numbers.setdefault(layout, len(numbers)) for layout in bar.layouts])[columns]
    keys = np.broadcast_to(key, where.shape)[rows, columns]
    order = np.lexsort((keys, kinds))
    for part in np.split(order, 1 + np.flatnonzero((np.diff(kinds[order]) != 0) | (np.diff(keys[order]) != 0))):
        yield bar.layouts[columns[part[0]]], float(keys[part[0]]), (rows[part], columns[part])


def in_one_plane(My: Floats, Mz: Floats) -> Flags:
    return np.minimum(np.abs(My), np.abs(Mz)) <= _ONE_PLANE * np.maximum(np.abs(My), np.abs(Mz))


def resisted(bar: Eh80Bars, layout: Layout, section: ReinforcedSection, forces: Floats) -> Floats:
    """Of forces (3, points). Article 37 knows bending in one plane only."""
    used, general = np.zeros(forces.shape[1]), np.ones(forces.shape[1], dtype=bool)
    if bar.options.method == "momento-tope" and len(section.area):
        N, My, Mz = forces
        general, about_y = ~in_one_plane(My, Mz), np.abs(My) >= np.abs(Mz)
        for axis, M, own in (("y", My, ~general & about_y), ("z", Mz, ~general & ~about_y)):
            if own.any():
                used[own] = tope_utilisation(section, layout.concrete.peak / 0.85, axis, N[own], M[own])
    if not len(section.area):
        # With no anchored bar, as at a simple support, even round-off would find no resistance.
        forces = np.where(np.abs(forces) < 1e-5 * layout.section.A * layout.concrete.peak, 0.0, forces)
    used[general] = ray_utilisation(section, layout.concrete, *forces[:, general])
    return used


def utilisation(
    bar: Eh80Bars,
    forces: tuple[Floats | float, ...],
    where: Flags,
    variant: Variant = lambda layout, key: layout.reinforced,
    key: Floats | float = 0.0,
) -> Floats:
    """Of N, My and Mz. Zero outside `where`."""
    acting, used = np.array(np.broadcast_arrays(*forces, where)[:3]), np.zeros(where.shape)
    for layout, value, cells in groups(bar, where, key):
        used[cells] = resisted(bar, layout, variant(layout, value), acting[:, cells[0], cells[1]])
    return used


def write_forces(sheet: Sheet, forces: tuple[Floats, ...], used: Floats, where: Flags) -> None:
    """Ends a sheet."""
    for symbol, force in zip(("Nd", "My,d", "Mz,d"), forces, strict=True):
        sheet.let(symbol, "on the section", force, Quantity.FORCE if symbol == "Nd" else Quantity.MOMENT)
    sheet.let("η", "forces over resistance", used)
    sheet.compare("η,lim", "the limit", 1.0, where)


def write_check(bar: Eh80Bars, sheet: Sheet, forces: tuple[Floats, Floats, Floats], where: Flags) -> None:
    """Ends a sheet with forces that do not follow the member's diagram. They count for the required steel."""
    if bar.options.method == "domains":
        bar.write_section_check(sheet, *forces, where, between_stations=False)
    else:
        require(bar, forces, where)
        write_forces(sheet, forces, utilisation(bar, forces, where), where)


def require(bar: Eh80Bars, forces: tuple[Floats, ...], where: Flags) -> None:
    bar.demands.add_forces(np.array(np.broadcast_arrays(*forces)), where & bar.bars.judged)


def write_strengths(bar: Eh80Bars, sheet: Sheet) -> None:
    write_fcd(bar, sheet)
    sheet.let("fyd", "by 31.1", bar.fyd, Quantity.STRESS)


def write_fcd(bar: Eh80Bars, sheet: Sheet) -> Floats:
    sheet.let("fck", "", bar.fck, Quantity.STRESS)
    sheet.let("γc", "", bar.gamma_c)
    sheet.let("kv", "0.9 if cast vertically", bar.casting)
    return sheet.let("fcd", "kv·fck/γc", bar.fcd, Quantity.STRESS)
