"""Article 46: walls and piers of plain concrete."""

from typing import NamedTuple

import numpy as np
import shapely

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.codes.eh80.hooping import least_eccentricity
from ifccheck.codes.eh80.layers import solid
from ifccheck.codes.eh80.service.anchorage import KP_PER_CM2
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_BRITTLE = 1.2
_TWISTED = Reason(Text("Article 46 has no rule for torsion in plain concrete."), Text("Check the torsion apart."))
_PLAIN = Text("It is checked as plain concrete (46.1): no bars are counted.")


class _Load(NamedTuple):
    """Without the 5 % of a rigorous design (46.5). N is positive in compression, and puts the moments at y and z."""

    N: Floats
    y: Floats
    z: Floats
    where: Flags


def _load(bar: Eh80Bars, forces: Forces) -> _Load:
    N = np.maximum(-forces.N, 1e-3)
    bent = np.abs(forces.My) / bar.h + np.abs(forces.Mz) / bar.b
    where = bar.plain & (np.abs(forces.N) + bent > 0.01 * bar.negligible)
    return _Load(N / bar.options.rigour, forces.Mz / N, forces.My / N, where)


def _fcd(bar: Eh80Bars) -> Floats:
    return bar.fcd / _BRITTLE


def _fctd(bar: Eh80Bars) -> Floats:
    fctk = bar.options.tensile_factor * (bar.fck / KP_PER_CM2) ** (2 / 3) * KP_PER_CM2
    return bar.casting * fctk / (_BRITTLE * bar.gamma_c)


def _symmetric_part(section: Section, y: float, z: float) -> float:
    shape = solid(section.outline)
    return shapely.intersection(shape, shapely.transform(shape, lambda points: 2 * np.array([y, z]) - points)).area


def _effective_area(bar: Eh80Bars, y: Floats, z: Floats, where: Flags) -> Floats:
    """The part that is symmetric about the load, as the commentary allows. It is exact for a rectangle in one plane."""
    area = np.maximum(bar.b - 2 * np.abs(y), 0) * np.maximum(bar.h - 2 * np.abs(z), 0)
    for row, station in np.argwhere(where & ~bar.is_shape(Shape.RECTANGLE)):
        area[row, station] = _symmetric_part(bar.layouts[station].section, y[row, station], z[row, station])
    return area


def _further(offset: Floats, step: Floats) -> Floats:
    return offset + np.copysign(step, offset)


def _virtual_points(bar: Eh80Bars, load: _Load) -> tuple[Floats, Floats]:
    """G1 of 46.6: the worse of the two."""
    y, z = _further(load.y, least_eccentricity(bar.b)), _further(load.z, least_eccentricity(bar.h))
    first, second = _effective_area(bar, y, load.z, load.where), _effective_area(bar, load.y, z, load.where)
    along_y = np.where(first == second, bar.b < bar.h, first < second)
    return np.where(along_y, y, load.y), np.where(along_y, load.z, z)


def _write_compression(bar: Eh80Bars, forces: Forces, sheet: Sheet, y: Floats, z: Floats, where: Flags) -> None:
    """Where tension is allowed, the uncracked section may stand in (46.3)."""
    load = forces.derived(_load, bar)
    fcd = sheet.let("fcd", "by 31.1, over 1.2", _fcd(bar), Quantity.STRESS)
    area = sheet.let("Ae", "centred on the load", _effective_area(bar, y, z, where), Quantity.AREA)
    Wy, Wz = bar.bars.each_section(lambda section: (section.Wel_y, section.Wel_z)).T
    bending, mean = load.N * (np.abs(z) / Wy + np.abs(y) / Wz), forces.N / bar.options.rigour / bar.Ac
    elastic = np.maximum((bending + mean) / _fctd(bar), (bending - mean) / (0.85 * fcd))
    block = np.where(forces.N < 0, 0.85 * fcd * area, 0.0)
    N = np.maximum(forces.N / bar.options.rigour, load.N)
    uncracked = np.where(bar.each_key(lambda keys: keys.tension_allowed), N / np.maximum(elastic, 1e-12), 0.0)
    sheet.let("Nu,t", "uncracked, where tension is allowed", uncracked, Quantity.FORCE)
    sheet.let("Nd", "", N, Quantity.FORCE)
    sheet.compare("Nu", "max(0.85·fcd·Ae, Nu,t)", np.maximum(block, uncracked), where)


@clause("46.6", "Plain concrete in compression", Kind.SECTION)
def compression(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.plain.any():
        return
    load = forces.derived(_load, bar)
    y, z = _virtual_points(bar, load)
    sheet.let("e1y", "with the accidental eccentricity", np.abs(y), Quantity.SIZE)
    sheet.let("e1z", "with the accidental eccentricity", np.abs(z), Quantity.SIZE)
    _write_compression(bar, forces, sheet, y, z, load.where)
    sheet.assume(bar.plain, _PLAIN)
    sheet.doubt(bar.plain & (np.abs(forces.T) > bar.negligible * np.minimum(bar.b, bar.h)), _TWISTED)


@clause("46.7", "Plain concrete in shear", Kind.SHEAR)
def shear(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.plain.any():
        return
    load = forces.derived(_load, bar)
    area = np.where(load.where, _effective_area(bar, *_virtual_points(bar, load), load.where), bar.Ac)
    # A section that passes only as uncracked has a parabolic shear stress.
    area = np.where(bar.each_key(lambda keys: keys.tension_allowed), np.maximum(area, bar.Ac / 1.5), area)
    sheet.let("Ae", "as in 46.6", area, Quantity.AREA)
    strength = sheet.let("fct,d", "fct,k/(1.2·γc), cut for vertical casting", _fctd(bar), Quantity.STRESS)
    V = sheet.let("Vd", "", np.hypot(forces.Vy, forces.Vz) / bar.options.rigour, Quantity.FORCE)
    sheet.compare("Vu", "fct,d·Ae", strength * area, bar.plain & (0.01 * bar.negligible < V))


def _virtual_width(section: Section) -> float:
    return 2 * shapely.distance(shapely.Point(0, 0), shapely.boundary(shapely.convex_hull(solid(section.outline))))


@clause("46.8", "Slender plain concrete", Kind.BUCKLING)
def slenderness(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.plain.any():
        return
    load, thin_z = forces.derived(_load, bar), bar.h <= bar.b
    length, position, sways, given = (
        np.where(thin_z, value(bar.about_y), value(bar.about_z))
        for value in (lambda a: a.spans.length, lambda a: a.spans.position, lambda a: a.sways, lambda a: a.beta)
    )
    strips = bar.each_body(
        lambda body: (each.free_top, each.cross_wall_spacing or np.inf) if (each := body.design.strip) else (0, np.inf)
    )
    free = np.where(bar.is_strip(), strips[:, 0] > 0, sways)
    sheet.let("l", "", length, Quantity.LENGTH)
    top = sheet.let("β0", "2 with a free top", np.where(bar.is_strip(), 1.0 + free, np.maximum(1.0 + free, given)))
    zeta = sheet.let("ζ", "for the cross walls", np.minimum(np.sqrt(strips[:, 1] / (4 * length)), 1))
    width = sheet.let("bv", "the virtual width", bar.bars.each_section(_virtual_width), Quantity.SIZE)
    ratio = sheet.let("λ", "β0·ζ·l/bv", top * zeta * length / width)
    factor = sheet.let("k", "150/Ec in kp/cm²", 150 * KP_PER_CM2 / bar.Ec)
    along, across = np.where(thin_z, load.z, load.y), np.where(thin_z, load.y, load.z)
    depth = np.minimum(bar.b, bar.h)
    e1 = sheet.let("e1", "with the accidental eccentricity", np.abs(along) + least_eccentricity(depth), Quantity.SIZE)
    ea = sheet.let("ea", "k·(bv + e1)·λ²", factor * (width + e1) * ratio**2, Quantity.SIZE)
    along = np.copysign(sheet.let("e2", "e1 + ea", e1 + ea, Quantity.SIZE), along)
    level = bar.bars.points[:, 2]
    critical = np.where(free, level <= bar.spans.lowest(level) + 1e-6, np.abs(position - 0.5) <= 1 / 6 + 1e-6)
    where = load.where & critical & (forces.N < 0)
    _write_compression(bar, forces, sheet, np.where(thin_z, across, along), np.where(thin_z, along, across), where)
