"""52.1: the moments of frame beams, with part of the hogging moved to the span."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ifccheck.checking.concrete.layout import Layout
from ifccheck.checking.forces import Forces
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.mechanics.concrete.resistance import moment_capacity
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.restraint import Role


class Redistributed(NamedTuple):
    My: Floats
    Vz: Floats
    """The greater of the shears before and after."""
    moved: Flags
    refused: Flags


def redistributed(bar: Eh80Bars, forces: Forces) -> Redistributed:
    spans, up = bar.spans, np.sign(bar.bars.axes[:, 2, 2])
    beam = bar.has_role(Role.BEAM) & ~bar.is_strip() & bar.reinforced & ~spans.overhangs
    if not (bar.options.redistribution and beam.any()):
        none = np.zeros(len(beam), dtype=bool)
        return Redistributed(forces.My, forces.Vz, none, none)
    known = beam & ~bar.notional & ~bar.bars.has_envelope
    reliefs, refused = [], np.zeros(forces.N.shape, dtype=bool)
    for end, step in ((spans.start, -1), (spans.end, 1)):
        hogging = np.maximum(-(forces.My * up)[:, end], 0) * beam
        ductile = np.zeros(len(beam), dtype=bool)
        for station in np.unique(end[known & hogging.any(axis=0)]):
            ductile[station] = _is_ductile(bar.layouts[station], float(up[station]))
        free = (ductile[end] & ~_holds_cantilever(bar, end, step)) & (np.abs(forces.N) <= 50 * bar.negligible)
        free = spans.lowest(free.astype(np.float64)) > 0
        reliefs.append(bar.options.redistribution * hogging * free)
        refused |= (hogging > bar.negligible * bar.h) & ~free
    added = reliefs[0] * (1 - spans.position) + reliefs[1] * spans.position
    shear = np.abs(forces.Vz) + np.abs(reliefs[1] - reliefs[0]) / spans.length
    return Redistributed(forces.My + up * added, np.copysign(shear, forces.Vz), added > 0, refused)


@lru_cache(maxsize=512)
def _is_ductile(layout: Layout, up: float) -> bool:
    capacity = moment_capacity(layout.reinforced, layout.concrete, 0.0, np.pi if up > 0 else 0.0)
    return bool(capacity.M > 0 and capacity.depth < 0.45 * layout.faces[0 if up > 0 else 1, 2])


def _holds_cantilever(bar: Eh80Bars, end: Ints, step: int) -> Flags:
    """Statics alone set the moment there."""
    counts = [len(run.bars) for run in bar.bars.runs]
    run = bar.bars.spread(np.repeat(np.arange(len(counts)), counts))
    beyond = np.clip(end + step, 0, len(run) - 1)
    return bar.spans.overhangs[beyond] & (run[beyond] == run)
