"""Article 42: the bond stress that shear causes."""

from typing import TYPE_CHECKING

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.service.anchorage import KP_PER_CM2
from ifccheck.codes.eh80.service.common import has_bars
from ifccheck.model.results import Kind, Quantity

if TYPE_CHECKING:
    from ifccheck.codes.eh80.concrete import Eh80Bars

_THICK = 0.025 + 1e-6


@clause("42.1", "Bond", Kind.CONNECTION)
def bond(bar: "Eh80Bars", forces: Forces, sheet: Sheet) -> None:
    thick = has_bars(bar) & (bar.largest_diameter > _THICK)
    if not thick.any():
        return
    sides = []
    for shear, face in ((forces.Vz, bar.tension_face(forces.My)), (forces.Vy, bar.tension_face(forces.Mz, "z"))):
        barred = face.As_placed > 0
        size = np.where(barred, face.largest_diameter, 1.0)
        perimeter = np.where(barred, 4 * face.As_placed / size, 1.0)
        sides.append((barred * np.abs(shear) / (0.9 * face.d * perimeter), np.abs(shear), face.d, size, perimeter))
    stress, shear, d, size, perimeter = np.where(sides[0][0] >= sides[1][0], *sides)

    options, fck = bar.options, bar.fck / KP_PER_CM2
    sheet.let("Vd", "on the section", shear, Quantity.FORCE)
    sheet.let("d", "the effective depth", d, Quantity.SIZE)
    sheet.let("Ø", "the thickest bar in tension", size, Quantity.SIZE)
    sheet.let("Σu", "the perimeter of the bars in tension", perimeter, Quantity.SIZE)
    recalled = np.where(size < 0.008, 115.0, np.maximum(130 - 1900 * size, 69.0)) * KP_PER_CM2
    ultimate = recalled if options.bond_strength is None else np.full_like(recalled, options.bond_strength)
    sheet.let("τbu", "of ribbed bars: 9.3, recalled, or the settings", ultimate, Quantity.STRESS)
    ribbed = ultimate / options.bond_divisor * (fck / 225) ** (2 / 3)
    plain = 1.2 / bar.gamma_c * np.sqrt(fck) * KP_PER_CM2
    sheet.let("τb", "Vd/(0.9·d·Σu)", stress, Quantity.STRESS)
    sheet.compare("τbd", "42.2, for plain or ribbed bars", np.where(bar.ribbed, ribbed, plain), thick & (stress > 0))
