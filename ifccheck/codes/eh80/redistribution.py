"""52.1 and 47.3 d: the moments of frame beams and of floors, with part of the hogging moved to the span."""

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ifccheck.checking.concrete.layout import Layout
from ifccheck.checking.forces import Forces
from ifccheck.mechanics.concrete.resistance import moment_capacity
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.restraint import Role

if TYPE_CHECKING:
    from ifccheck.codes.eh80.concrete import Eh80Bars

_HALVINGS = 14


class Redistributed(NamedTuple):
    My: Floats
    Vz: Floats
    """The greater of the shears before and after."""
    moved: Flags
    refused: Flags


def redistributed(bar: "Eh80Bars", forces: Forces) -> Redistributed:
    spans, up = bar.spans, np.sign(bar.bars.axes[:, 2, 2])
    spanning = bar.has_role(Role.BEAM) & bar.reinforced & ~spans.overhangs
    beam = spanning & ~bar.is_strip() & (bar.options.redistribution > 0)
    floor = spanning & bar.is_strip() & ~bar.is_strip(StripKind.WALL) & bar.each_key(lambda keys: keys.redistribute)
    if not (beam | floor).any():
        none = np.zeros(len(beam), dtype=bool)
        return Redistributed(forces.My, forces.Vz, none, none)
    sagging, margin = forces.My * up, _between_stations(bar, forces)
    hogging, refused = _free_hogging(bar, forces, beam | floor, up)
    reliefs = bar.options.redistribution * hogging * beam
    if floor.any():
        reliefs = reliefs + _evened(bar, sagging + margin, hogging * floor)
    added = _along_span(bar, reliefs)
    added = added + margin * (floor & (added > 0) & (sagging + added > 0))
    shear = np.abs(forces.Vz) + np.abs(reliefs[1] - reliefs[0]) / spans.length
    return Redistributed(forces.My + up * added, np.copysign(shear, forces.Vz), added > 0, refused)


def _free_hogging(bar: "Eh80Bars", forces: Forces, asked: Flags, up: Floats) -> tuple[Floats, Flags]:
    """At the start and at the end of each span, the hogging that may be shed. Then where some may not."""
    spans, known = bar.spans, asked & ~bar.notional & ~bar.bars.has_envelope
    found, refused = [], np.zeros(forces.N.shape, dtype=bool)
    for end, step in ((spans.start, -1), (spans.end, 1)):
        hogging = np.maximum(-(forces.My * up)[:, end], 0) * asked
        ductile = np.zeros(len(asked), dtype=bool)
        for station in np.unique(end[known & hogging.any(axis=0)]):
            ductile[station] = _is_ductile(bar.layouts[station], float(up[station]))
        free = (asked & ductile[end] & ~_holds_cantilever(bar, end, step)) & (np.abs(forces.N) <= 50 * bar.negligible)
        free = spans.lowest(free.astype(np.float64)) > 0
        found.append(hogging * free)
        refused |= (hogging > bar.negligible * bar.h) & ~free
    return np.array(found), refused


def _along_span(bar: "Eh80Bars", reliefs: Floats) -> Floats:
    return np.asarray(reliefs[0] * (1 - bar.spans.position) + reliefs[1] * bar.spans.position)


def _between_stations(bar: "Eh80Bars", forces: Forces) -> Floats:
    """The most by which a peak that has moved can exceed the nearer station."""
    steps = np.abs(np.diff(forces.Vz)) * np.diff(bar.bars.distance) / 8
    return bar.spans.highest(np.pad(steps, ((0, 0), (0, 1))))


def _evened(bar: "Eh80Bars", sagging: Floats, hogging: Floats) -> Floats:
    """What each end sheds. A support between two spans comes down to the greater of their span moments."""
    spans, run = bar.spans, bar.run_numbers
    before, after = np.maximum(spans.start - 1, 0), np.minimum(spans.end + 1, len(run) - 1)
    inner = np.array([(before < spans.start) & (run[before] == run), (after > spans.end) & (run[after] == run)])

    def across(ends: Floats) -> Floats:
        return np.array([ends[1][:, before], ends[0][:, after]]) * inner[:, None]

    hogging = hogging * (across(hogging) > 0)
    low, high = np.zeros(sagging.shape), hogging.max(axis=0)
    for _ in range(_HALVINGS):
        level = (low + high) / 2
        too_low = spans.highest(sagging + _along_span(bar, np.maximum(hogging - level, 0))) > level
        low, high = np.where(too_low, level, low), np.where(too_low, high, level)
    reliefs = np.maximum(hogging - high, 0)
    return np.minimum(reliefs, across(reliefs))


@lru_cache(maxsize=512)
def _is_ductile(layout: Layout, up: float) -> bool:
    capacity = moment_capacity(layout.reinforced, layout.concrete, 0.0, np.pi if up > 0 else 0.0)
    return bool(capacity.M > 0 and capacity.depth < 0.45 * layout.faces[0 if up > 0 else 1, 2])


def _holds_cantilever(bar: "Eh80Bars", end: Ints, step: int) -> Flags:
    """Statics alone set the moment there."""
    run = bar.run_numbers
    beyond = np.clip(end + step, 0, len(run) - 1)
    return np.asarray(bar.spans.overhangs[beyond] & (run[beyond] == run))
