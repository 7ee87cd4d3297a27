"""12: strips of plain-concrete walls."""

from typing import NamedTuple

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.rules import Body
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec2.formulas import MPA, columns
from ifccheck.codes.ec2.view import Ec2Bars
from ifccheck.model.arrays import Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Text

_NEGLIGIBLE = 1e-4
"""Of the squash load."""
_HELD = Text("The wall is taken as plain, and as held at its foot and, unless it is said to be free, at its top.")
_TWISTED = Reason(Text("The plain wall is twisted, which is not covered."), Text("Check the torsion apart (12.6.4)."))


class _Wall(NamedTuple):
    thickness: Floats
    width: Floats
    length: Floats
    """l0"""
    fcd: Floats


def _height_factor(body: Body, height: float) -> float:
    """Table 12.1."""
    strip, size = body.design.strip, body.section.dimensions
    given = body.design.buckling_factor_y if size.h <= size.b else body.design.buckling_factor_z
    if given is not None:
        return given
    if strip and strip.free_top:
        return 2.0
    apart = strip.cross_wall_spacing if strip else None
    if not apart:
        return 1.0
    return 1 / (1 + (height / apart) ** 2) if apart >= height else apart / (2 * height)


def _wall(bar: Ec2Bars) -> _Wall:
    height = np.where(bar.h <= bar.b, bar.about_y.spans.length, bar.about_z.spans.length)
    beta = bar.each_piece(lambda piece: _height_factor(piece.body, float(height[piece.stations.start])))
    fcd = bar.options.alpha_plain * bar.fck / bar.options.gamma_c * np.minimum(1.25 - bar.fck / MPA / 200, 1)
    return _Wall(np.minimum(bar.b, bar.h), np.maximum(bar.b, bar.h), beta * height, fcd)


def _eccentricities(bar: Ec2Bars, forces: Forces) -> tuple[Floats, Floats]:
    """Across the wall and along it."""
    ey, ez = np.abs([forces.My, forces.Mz]) / np.maximum(-forces.N, _NEGLIGIBLE * bar.Ac * bar.fcd)
    return np.where(bar.h <= bar.b, ey, ez), np.where(bar.h <= bar.b, ez, ey)


@clause("12.6.5", "Plain wall under axial force", Kind.BUCKLING, recalled=True)
def axial_force(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.wall.any():
        return
    wall, (across, along) = bar.kept(_wall), _eccentricities(bar, forces)
    least = _NEGLIGIBLE * bar.Ac * bar.fcd
    sheet.let("hw", "", wall.thickness, Quantity.SIZE)
    sheet.let("l0", "by Table 12.1", wall.length, Quantity.LENGTH)
    sheet.let("e0", "of the forces", across, Quantity.SIZE)
    total = sheet.let("etot", "e0 + l0/400", across + wall.length / 400, Quantity.SIZE)
    factor = columns.wall_factor(total, wall.length, wall.thickness) * (least > forces.N)
    sheet.let("Φ", "by (12.11); zero in tension", factor)
    width = sheet.let("b", "centred on the force", np.maximum(wall.width - 2 * along, 0), Quantity.SIZE)
    sheet.let("fcd,pl", "by 12.3.1", wall.fcd, Quantity.STRESS)
    sheet.let("NEd", "", np.abs(forces.N), Quantity.FORCE)
    loaded = (np.abs(forces.N) > least) | (np.maximum(across / wall.thickness, along / wall.width) > 1)
    sheet.compare("NRd", "b·hw·fcd,pl·Φ", width * wall.thickness * wall.fcd * factor, bar.wall & loaded)
    sheet.assume(bar.wall, _HELD)
    sheet.doubt(bar.wall & (np.abs(forces.T) > 0.01 * bar.fctm * bar.Ac * wall.thickness), _TWISTED)


@clause("12.6.3", "Shear in a plain wall", Kind.SHEAR, recalled=True)
def shear(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    V = np.hypot(forces.Vy, forces.Vz)
    where = bar.wall & (_NEGLIGIBLE * bar.Ac * bar.fctm < V)
    if not where.any():
        return
    wall, (across, along) = bar.kept(_wall), _eccentricities(bar, forces)
    shares = np.clip(1.5 - 3 * np.array([across / wall.thickness, along / wall.width]), 1e-3, 1)
    area = sheet.let("Acc", "in compression", bar.Ac * shares.prod(axis=0), Quantity.AREA)
    stress = sheet.let("σcp", "the compression on it", np.maximum(-forces.N, 0) / area, Quantity.STRESS)
    fctd = bar.options.alpha_plain * 0.7 * bar.fctm / bar.options.gamma_c
    sheet.let("fctd,pl", "by 12.3.1", fctd, Quantity.STRESS)
    limit = sheet.let("σc,lim", "by (12.7)", wall.fcd - 2 * np.sqrt(fctd * (fctd + wall.fcd)), Quantity.STRESS)
    squared = fctd**2 + stress * fctd - (np.maximum(stress - limit, 0) / 2) ** 2
    sheet.let("τcp", "1.5·VEd/Acc", 1.5 * sheet.let("VEd", "", V, Quantity.FORCE) / area, Quantity.STRESS)
    sheet.compare("fcvd", "by (12.5) and (12.6)", np.sqrt(np.maximum(squared, 0)), where)


@clause("12.9.1", "Thickness of a plain wall", Kind.LIMIT, recalled=True)
def thickness(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.wall.any():
        return
    wall = bar.kept(_wall)
    sheet.let("l0", "by Table 12.1", wall.length, Quantity.LENGTH)
    sheet.let("hw,min", "max(l0/25, 120 mm)", np.maximum(wall.length / 25, 0.12), Quantity.SIZE)
    sheet.compare("hw", "", wall.thickness.round(4), bar.wall)
