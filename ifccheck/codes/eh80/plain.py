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
    return bar.casting * bar.fctk / (_BRITTLE * bar.gamma_c)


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


class _Buckled(NamedTuple):
    """In one plane. The load ends up at y and z."""

    length: Floats
    top: Floats
    zeta: Floats
    width: Floats
    ratio: Floats
    e1: Floats
    ea: Floats
    y: Floats
    z: Floats
    critical: Flags


def _flexibility(bar: Eh80Bars) -> Floats:
    return 150 * KP_PER_CM2 / bar.Ec


def _buckled(bar: Eh80Bars, load: _Load, along_z: Flags) -> _Buckled:
    length, position, sways, given = (
        np.where(along_z, value(bar.about_y), value(bar.about_z))
        for value in (lambda a: a.spans.length, lambda a: a.spans.position, lambda a: a.sways, lambda a: a.beta)
    )
    strips = bar.each_body(
        lambda body: (each.free_top, each.cross_wall_spacing or np.inf) if (each := body.design.strip) else (0, np.inf)
    )
    free = np.where(bar.is_strip(), strips[:, 0] > 0, sways)
    depth: Floats = along_z * bar.h + ~along_z * bar.b
    top = np.where(bar.is_strip(), 1.0 + free, np.maximum(1.0 + free, given))
    zeta = np.minimum(np.sqrt(strips[:, 1] / (4 * length)), 1)
    width = bar.bars.each_section(_virtual_width) * depth / np.minimum(bar.b, bar.h)
    ratio, along = top * zeta * length / width, np.where(along_z, load.z, load.y)
    e1 = np.abs(along) + least_eccentricity(depth)
    ea = _flexibility(bar) * (width + e1) * ratio**2
    along, level = np.copysign(e1 + ea, along), bar.bars.points[:, 2]
    critical = np.where(free, level <= bar.spans.lowest(level) + 1e-6, np.abs(position - 0.5) <= 1 / 6 + 1e-6)
    y, z = np.where(along_z, load.y, along), np.where(along_z, along, load.z)
    return _Buckled(length, top, zeta, width, ratio, e1, ea, y, z, critical)


def _worse_plane(bar: Eh80Bars, load: _Load) -> _Buckled:
    """A pier may be longer, freer or more eccentric in its deeper plane. A wall buckles only across itself."""
    thin, deep = _buckled(bar, load, bar.h <= bar.b), _buckled(bar, load, bar.h > bar.b)
    areas = [_effective_area(bar, each.y, each.z, load.where & each.critical) for each in (thin, deep)]
    reach = [np.abs(each.y) / bar.b + np.abs(each.z) / bar.h for each in (thin, deep)]
    worse = np.where(areas[0] == areas[1], reach[1] > reach[0], areas[1] < areas[0])
    governs = ~bar.is_strip() & deep.critical & (worse | ~thin.critical)
    return _Buckled._make(np.where(governs, *pair) for pair in zip(deep, thin, strict=True))


@clause("46.8", "Slender plain concrete", Kind.BUCKLING)
def slenderness(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.plain.any():
        return
    load = forces.derived(_load, bar)
    plane = _worse_plane(bar, load)
    sheet.let("l", "", plane.length, Quantity.LENGTH)
    sheet.let("β0", "2 with a free top", plane.top)
    sheet.let("ζ", "for the cross walls", plane.zeta)
    sheet.let("bv", "the virtual width", plane.width, Quantity.SIZE)
    sheet.let("λ", "β0·ζ·l/bv", plane.ratio)
    sheet.let("k", "150/Ec in kp/cm²", _flexibility(bar))
    sheet.let("e1", "with the accidental eccentricity", plane.e1, Quantity.SIZE)
    sheet.let("ea", "k·(bv + e1)·λ²", plane.ea, Quantity.SIZE)
    sheet.let("e2", "e1 + ea", plane.e1 + plane.ea, Quantity.SIZE)
    _write_compression(bar, forces, sheet, plane.y, plane.z, load.where & plane.critical & (forces.N < 0))
