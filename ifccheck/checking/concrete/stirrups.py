"""The stirrups that act at each station."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.reinforcement import BarGrade, Stirrups

_SLACK = 0.05
"""A gap that is no longer than the spacing beside it and this much is no stretch without stirrups."""
_JUST = 1e-3


@dataclass(frozen=True)
class StirrupArrays:
    """Of the weakest stretch about each station. Where there are none all is zero, but the angle and `fywk`."""

    along_z: Floats
    """Asw/s of the legs that carry Vz."""
    along_y: Floats
    spacing: Floats
    diameter: Floats
    legs_z: Floats
    legs_y: Floats
    angle: Floats
    fywk: Floats
    closed: Flags
    helical: Flags

    @property
    def present(self) -> Flags:
        return self.diameter > 0


def stirrup_row(zone: Stirrups | None, assumed: BarGrade) -> tuple[float, ...]:
    """The fields of StirrupArrays."""
    if zone is None:
        return 0.0, 0.0, 0.0, 0.0, 0, 0, math.pi / 2, assumed.strength, False, False
    leg = zone.leg_area / zone.spacing
    sizes = (zone.legs_z * leg, zone.legs_y * leg, zone.spacing, zone.diameter, zone.legs_z, zone.legs_y)
    return *sizes, zone.angle, (zone.grade or assumed).strength, zone.closed, zone.helical


def weakest_zone(zones: Sequence[Stirrups], low: float, high: float) -> Stirrups | None:
    """Between two places along the member. None if some stretch of it has no stirrups."""
    low, high = min(low + _JUST, (low + high) / 2), max(high - _JUST, (low + high) / 2)
    met = [zone for zone in zones if zone.start <= high and zone.end >= low]
    met = met or [zone for zone in zones if zone.start - _reach(zone) <= high and zone.end + _reach(zone) >= low]
    covered, reach = low, 0.0
    for zone in met:
        if zone.start - covered > max(reach, _reach(zone)):
            return None
        covered, reach = zone.end, _reach(zone)
    if not met or high - covered > reach:
        return None
    return min(met, key=lambda z: z.legs_z * z.leg_area / z.spacing * (z.grade.strength if z.grade else 1.0))


def _reach(zone: Stirrups) -> float:
    return zone.spacing + _SLACK
