"""5.4: deflections."""

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.deflection import DeflectionLimits, check_deflection
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.model.loads import LimitState
from ifccheck.model.results import Kind
from ifccheck.model.text import Text

_LIMITS = DeflectionLimits(roof=250.0, cantilever=300.0, other=500.0, basis="5.4.2, or the settings")


@clause("5.4.2", "Deflection", Kind.DEFLECTION, LimitState.SERVICE)
def deflection_limit(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    roof, other = check_deflection(bar, forces, sheet, _LIMITS)
    sheet.assume(roof, Text("It carries snow or roof load, so it may deflect l/250 (5.4.2)."))
    sheet.assume(
        other,
        Text(
            "Its use is not known, so it may deflect l/500, as under masonry. 5.4.2 allows other floor beams l/300 "
            "up to 5 m and l/400 beyond: give deflection_limit."
        ),
    )
