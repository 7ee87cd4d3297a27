"""5.3, 5.8.1 and 6.2.4: deflections."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.deflection import DeflectionLimits, check_deflection
from ifccheck.codes.dav.openings import is_castellated
from ifccheck.codes.dav.steel import DavBars
from ifccheck.model.loads import LimitState
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Text

_CANTILEVER = 400.0
"""On its own length, which is what the critical span over depth of 5.3 works out to."""
_PIERCED = 0.85

_SOFT_CHORDS = Reason(
    Text("The guide has no rule for the links of a built-up member, and its chords deflect too much acting alone."),
    Text('Give links.kind = "continuous" if they are welded all along, or work out its deflection apart.'),
)
_SOFT_WEB = Reason(
    Text("The deflection is that of a solid web, and is too near its limit to leave room for the holes."),
    Text("Use a stiffer section, or work out its deflection apart."),
)


@clause("5.3", "Deflection", Kind.DEFLECTION, LimitState.SERVICE)
def deflection(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    limits = DeflectionLimits(300.0, _CANTILEVER, np.where(bar.purlin, 300.0, 400.0), "5.3, or the settings")
    roof, other = check_deflection(bar, forces, sheet, limits)
    sheet.assume(roof, Text("It carries snow or roof load, so it may deflect L/300 (5.3)."))
    sheet.assume(other & ~bar.purlin, Text("It is taken as part of a floor, so it may deflect L/400 (5.3)."))

    if bar.linked.any():
        about_y, about_z = bar.composite_gain()
        alone = Sheet()
        check_deflection(bar, forces, alone, limits, (about_z, about_y))
        sheet.doubt(bar.linked & alone.applies & (alone.ratio > 1), _SOFT_CHORDS)

    castellated = is_castellated(bar)
    holed = bar.detailed(lambda design: design.web_openings) & ~castellated & sheet.applies
    sheet.doubt(holed & (sheet.ratio > _PIERCED), _SOFT_WEB)
    sheet.assume(holed, Text("Its holes are taken to soften it no more than those of a castellated beam (5.8.1)."))
    if castellated.any():
        solid, limit = sheet.values[-2:]
        share = sheet.let("k", "0.85 for a castellated beam (5.8.1), else 1", np.where(castellated, _PIERCED, 1.0))
        sheet.let("f′", "f/k", solid / share, Quantity.SIZE)
        sheet.compare("f′max", "fmax", limit, sheet.applies, sheet.locator)
