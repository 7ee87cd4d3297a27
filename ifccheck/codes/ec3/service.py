"""7.2: deflection and sway, under the characteristic combination."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.drift import Drift, storey_drift, total_drift, unmeasured_columns
from ifccheck.checking.eurocode import CHARACTERISTIC
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.deflection import DeflectionLimits, check_deflection
from ifccheck.codes.ec3 import sources
from ifccheck.codes.ec3.stability.chords import link_stiffness
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.loads import LimitState
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_SERVICE = LimitState.SERVICE
_SWAYS_FROM = 1e-6
"""Of the height."""
_SEVERAL_STOREYS_FROM = 1.25
"""The whole height over that of the top storey."""

_LINKS_GIVE = Reason(
    Text("The built-up member was analysed as solid, and the give of its links may take it past the limit."),
    Text("Give its links in a [[members]] block, or model the chords and the links as members of their own."),
)


@clause("7.2.1", "Deflection", Kind.DEFLECTION, _SERVICE, under=CHARACTERISTIC, verified_by=sources.DEFLECTION)
def deflection(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    floor, roof = bar.options.deflection_limit, bar.options.roof_deflection_limit
    limits = DeflectionLimits(roof=roof, cantilever=floor / 2, other=floor, basis="the options, or the settings")
    on_roof, other = check_deflection(bar, forces, sheet, limits)
    _doubt_stiffness(bar, forces, sheet)
    sheet.assume(on_roof, Text("It carries snow or roof load, so it may deflect l/{n:g}.", n=roof))
    sheet.assume(
        other,
        Text("It may deflect l/{n:g} under all its load. Under brittle finishes, give deflection_limit.", n=floor),
    )


@clause("7.2.2", "Sway of a storey", Kind.DEFLECTION, _SERVICE, under=CHARACTERISTIC, recalled=True)
def storey_sway(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    drift = forces.derived(storey_drift, bar)
    _compare(sheet, drift, bar.options.storey_drift_limit, drift.is_column)
    _doubt_stiffness(bar, forces, sheet)
    sheet.assume(unmeasured_columns(bar), Text("A force table tells nothing of sway, so it was not checked (7.2.2)."))


@clause("7.2.2(H)", "Sway of the building", Kind.DEFLECTION, _SERVICE, under=CHARACTERISTIC, recalled=True)
def total_sway(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    storey = forces.derived(storey_drift, bar)
    if storey.is_column.any():
        drift = total_drift(bar, forces)
        several = drift.height > _SEVERAL_STOREYS_FROM * storey.height
        _compare(sheet, drift, bar.options.total_drift_limit, drift.is_column & several)
        _doubt_stiffness(bar, forces, sheet)


def _compare(sheet: Sheet, drift: Drift, divisor: float, where: Flags) -> None:
    sheet.let("h", "", drift.height, Quantity.LENGTH)
    sheet.let("n", "the options", divisor)
    sheet.let("u", "the sway over that height", np.abs(drift.sway), Quantity.SIZE)
    sheet.compare("umax", "h/n", drift.height / divisor, where & (drift.sway > _SWAYS_FROM * drift.height))


def _doubt_stiffness(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    """A built-up member is softer than the frame has it. The sheet ends with a displacement and its limit."""
    built_up = bar.is_shape(Shape.BUILT_UP)
    if not built_up.any():
        return
    # The shear strain V/Sv adds up, between any two points, to the change of moment over Sv.
    slip = sum(
        (bar.whole.highest(moment) - bar.whole.lowest(moment)) / link_stiffness(bar, axis)
        for axis, moment in (("y", forces.My), ("z", forces.Mz))
    )
    unknown = built_up & bar.bars.spread([design.links is None for design in bar.bars.designs])
    bound = sheet.ratio * np.where(unknown, _softening_without_links(bar, forces), 1.0) + slip / sheet.values[-1]
    sheet.doubt(built_up & sheet.applies & (bound > 1), _LINKS_GIVE)


def _softening_without_links(bar: Ec3Bars, forces: Forces) -> Floats:
    """The peak curvature of the chords acting alone, over that of the whole section."""

    def own_inertias(section: Section) -> tuple[float, float]:
        parts = [chord.section for chord in section.chords] or [section]
        return sum(part.Iy for part in parts), sum(part.Iz for part in parts)

    My, Mz = (bar.whole.highest(np.abs(moment)) for moment in (forces.My, forces.Mz))
    own_y, own_z = bar.bars.each_section(own_inertias).T
    return np.maximum(np.hypot(My / own_y, Mz / own_z) / np.maximum(np.hypot(My / bar.Iy, Mz / bar.Iz), 1e-30), 1.0)
