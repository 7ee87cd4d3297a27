"""5.3, 5.8.1 and 6.2.4: deflections."""

from typing import cast

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.deflection import DeflectionLimits, check_deflection
from ifccheck.codes.dav.openings import is_castellated
from ifccheck.codes.dav.steel import DavBars
from ifccheck.model.loads import LimitState
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Text

_CANTILEVER = 400.0
"""On its own length, which is what the critical span over depth of 5.3 works out to."""


@clause("5.3", "Deflection", Kind.DEFLECTION, LimitState.SERVICE)
def deflection(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    # The limits are only ever broadcast over the stations.
    divisor = cast("float", np.where(bar.purlin, 300.0, 400.0))
    roof, other = check_deflection(
        bar, forces, sheet, DeflectionLimits(300.0, _CANTILEVER, divisor, "5.3, or the settings")
    )
    sheet.assume(roof, Text("It carries snow or roof load, so it may deflect L/300 (5.3)."))
    sheet.assume(other & ~bar.purlin, Text("It is taken as part of a floor, so it may deflect L/400 (5.3)."))

    castellated = is_castellated(bar)
    if castellated.any():
        solid, limit = sheet.values[-2:]
        share = sheet.let("k", "0.85 for a castellated beam (5.8.1), else 1", np.where(castellated, 0.85, 1.0))
        sheet.let("f′", "f/k", solid / share, Quantity.SIZE)
        sheet.compare("f′max", "fmax", limit, sheet.applies, sheet.locator)
