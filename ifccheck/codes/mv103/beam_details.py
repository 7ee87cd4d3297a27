"""What the settings say of each beam, at its stations."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ifccheck.codes.mv103.beam_options import BeamMemberOptions
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.steel_details import LinkKind, Stiffeners

_NO_STIFFENERS = Stiffeners()


def each_key(bar: SteelBars, value: Callable[[BeamMemberOptions], float | None]) -> Floats:
    """NaN where it is not given."""
    return bar.bars.spread(np.array([value(keys) for keys in bar.member_options], dtype=float))


def has_detail(bar: SteelBars, *names: str) -> Flags:
    """Whether any of these fields of `DesignData` is given."""
    return bar.bars.spread([any(getattr(design, name) is not None for name in names) for design in bar.bars.designs])


def each_stiffening(bar: SteelBars, value: Callable[[Stiffeners], Any]) -> NDArray[Any]:
    return bar.bars.spread([value(design.stiffeners or _NO_STIFFENERS) for design in bar.bars.designs])


def net_properties(bar: SteelBars) -> Floats:
    """A, Wy and Wz less the holes, as (3, station)."""
    return np.array([bar.A, bar.Wy, bar.Wz]) * bar.net_shares


def drilled_width(bar: SteelBars) -> Floats:
    """The diameters of the holes of one section, added up."""
    return np.nan_to_num(bar.bars.each_setting(lambda d: d.holes.count * d.holes.diameter if d.holes else None))


def is_joined_all_along(bar: SteelBars) -> Flags:
    return bar.bars.spread([bool(d.links and d.links.kind is LinkKind.CONTINUOUS) for d in bar.bars.designs])
