"""4.2.2: a load that reaches a column off its axis. The column is checked by 4.2 again, with that moment added."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.dav.compression import eccentric_compression
from ifccheck.codes.dav.joints.keys import DavJointOptions
from ifccheck.codes.dav.steel import DavBars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import Effects
from ifccheck.model.joints import Joint, JointKind
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Text

_NO_ECCENTRICITY = Reason(
    Text("The eccentricity of the seat is not known (4.2.2)."),
    Text("Give code.dav.eccentricity_y or eccentricity_z in the [[connections]] block."),
)
_NO_COLUMN = Reason(
    Text("An eccentricity of 4.2.2 is given to a member that is not a column."),
    Text("Give it to the end of the column that carries the load."),
)
_OTHER_HALF = Text(
    "Half of the moment of 4.2.2 is left to the next length of column, which needs its own eccentricity."
)


@dataclass(frozen=True)
class _Seat:
    joint: Joint
    keys: DavJointOptions
    stations: Flags
    nearness: Floats
    """1 at the seat, falling to 0 at the member's other end."""

    @property
    def is_given(self) -> bool:
        return self.keys.eccentricity_y is not None or self.keys.eccentricity_z is not None


@clause("4.2.2", "Column under an eccentric seat", Kind.CONNECTION)
def eccentric_seating(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    column, seats = bar.has_role(Role.COLUMN), list(_seats(bar))
    for seat in seats:
        if seat.is_given:
            sheet.doubt(seat.stations & ~column, _NO_COLUMN)
            sheet.assume(seat.stations & seat.keys.continues, _OTHER_HALF)
        elif seat.joint.kind is JointKind.SEAT:
            sheet.doubt(seat.stations & column, _NO_ECCENTRICITY)
    if given := [seat for seat in seats if seat.is_given]:
        _check_with(bar, forces, sheet, given)


def _seats(bar: DavBars) -> Iterator[_Seat]:
    bars = bar.bars
    for index, member in {item.member: each for item, each in zip(bars.items, bars.members, strict=True)}.items():
        if member is None:
            continue
        for joint in member.design.joints or ():
            if joint.kind is JointKind.SEAT or joint.code.get("dav"):
                stations = bars.member == index
                place = bars.along / (member.axis.length if member.axis else bars.along[stations].max())
                keys = DavJointOptions.model_validate(joint.code.get("dav", {}))
                yield _Seat(joint, keys, stations, stations * np.clip(1 - place if joint.at_start else place, 0, 1))


def _moments(forces: Forces, seats: list[_Seat]) -> Floats:
    """(end, axis, combination, station): what the seats at each end add to My and Mz, unsigned."""
    moments = np.zeros((2, 2, *forces.N.shape))
    for seat in seats:
        load = seat.keys.floor_share * np.maximum(-forces.N[:, seat.nearness.argmax()], 0)
        for axis, arm in enumerate((seat.keys.eccentricity_z, seat.keys.eccentricity_y)):
            at_end = load * (arm or 0.0) / (2 if seat.keys.continues else 1)
            moments[int(seat.joint.at_start), axis] += np.outer(at_end, seat.nearness)
    return moments


def _check_with(bar: DavBars, forces: Forces, sheet: Sheet, seats: list[_Seat]) -> None:
    """The side on which a seat lies is not known, so each is tried on both."""
    moments, trials = _moments(forces, seats), []
    sides = [(1, -1) if used else (1,) for used in moments.any(axis=(2, 3)).ravel()]
    for signs in itertools.product(*sides):
        about_y, about_z = np.einsum("ea,eacs->acs", np.reshape(signs, (2, 2)), moments)
        shifted = np.array([forces.N, forces.Vy, forces.Vz, forces.T, forces.My + about_y, forces.Mz + about_z])
        effects = Effects(shifted, forces.displacements)
        trials.append(Sheet())
        eccentric_compression.calculate(
            bar, Forces(bar.bars, effects, forces.factors, bar.bars.structure.response), trials[-1]
        )
    if not trials[0].lines:
        return
    worst = np.argmax([np.where(trial.applies, trial.ratio, -1) for trial in trials], axis=0)

    def chosen(values: list[Floats | float] | list[Flags]) -> Floats:
        stacked = np.array([np.broadcast_to(value, worst.shape) for value in values])
        return np.take_along_axis(stacked, worst[None], axis=0)[0]

    for name, added in zip("yz", moments.max(axis=0), strict=True):
        sheet.let(f"Md,{name}", "Vd·e, or half if the column runs on", bar.whole.highest(added), Quantity.MOMENT)
    lines = trials[0].lines
    for number, line in enumerate(lines[:-1]):
        sheet.let(line.symbol, line.formula, chosen([trial.values[number] for trial in trials]), line.quantity)
    seated = np.any([seat.stations for seat in seats], axis=0)
    where = seated & chosen([trial.applies for trial in trials]).astype(bool)
    sheet.compare(lines[-1].symbol, lines[-1].formula, trials[0].values[-1], where, moments.sum(axis=(0, 1)))
