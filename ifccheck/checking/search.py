"""Where to start looking for the governing combinations when there are too many to try them all."""

import itertools

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.combinations import Combinations, Pick
from ifccheck.model.arrays import Floats
from ifccheck.model.forces import MY, MZ, VY, VZ, N, T

_BUCKLING_WEIGHTS = (1.0, -1.0, -3.0, -9.0)
"""On N/A in the corner stresses: tension, compression, and compression magnified as in ever more slender bars."""


def starting_picks(bars: Bars, combinations: Combinations) -> list[Pick]:
    """The combinations that take a force, a corner stress or a displacement of some bar to its extreme."""
    measures = np.einsum("dq,qcs->cds", _directions(), _scaled_effects(bars))
    columns = measures.reshape(len(measures), -1)
    reach = np.max(
        [sum((group @ columns).max(axis=0) for group in family.groups) for family in combinations.families], axis=0
    ).reshape(measures.shape[1:])
    directions = np.arange(len(reach))
    worst = [
        measures[:, directions, start + reach[:, start:end].argmax(axis=1)]
        for start, end in itertools.pairwise(bars.first)
    ]
    return list(dict.fromkeys(combinations.worst_for(np.concatenate(worst, axis=1))))


def _scaled_effects(bars: Bars) -> Floats:
    """(8, cases, stations): the forces as stresses, then the deflections from the chord along y and z."""
    effects = bars.case_effects
    sizes = bars.each_section(lambda s: (s.A, s.As_y, s.As_z, s.Wt, s.Wel_y, s.Wel_z)).T
    deflections = [
        np.einsum("kcs,sk->cs", spans.off_chord(effects.displacements), bars.axes[:, axis])
        for axis, spans in (
            (1, bars.spans(lambda run: run.deflection_y)),
            (2, bars.spans(lambda run: run.deflection_z)),
        )
    ]
    return np.concatenate([effects.forces / sizes[:, None], deflections])


def _directions() -> Floats:
    unit = np.eye(8)
    signs = list(itertools.product((1.0, -1.0), repeat=2))
    corners = [n * unit[N] + a * unit[MY] + b * unit[MZ] for n in _BUCKLING_WEIGHTS for a, b in signs]
    pairs = [a * unit[i] + b * unit[j] for i, j in ((MY, VZ), (MZ, VY), (VZ, T), (MY, T)) for a, b in signs]
    return np.array([*unit, *-unit, *corners, *pairs])
