"""Tables 6.6, A.2 and B.3: the factors for the shape of a moment diagram."""

import numpy as np

from ifccheck.checking.bars import Spans
from ifccheck.checking.forces import Forces
from ifccheck.checking.steel.moment_shapes import Diagram
from ifccheck.checking.steel.view import SteelView
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Span

_CLAMPED_KC = 0.91
"""The greatest of Table 6.6 for a loaded span with an end moment."""


def has_no_shape(bar: SteelView, forces: Forces, spans: Spans[Span]) -> Flags:
    """An envelope, or one moment that a table gives for the whole span beside a shear that would change it."""
    high, low = spans.highest(forces.My), spans.lowest(forces.My)
    shear = spans.lowest(np.abs(forces.Vz)) * spans.length
    return bar.bars.has_envelope | ((high - low < 1e-6 * np.abs(high)) & (shear > 0.1 * np.abs(high)))


def correction_factor(diagram: Diagram, c1: Floats) -> Floats:
    """kc. 1/√C1 meets Table 6.6 but for loaded spans with end moments, where the table's greatest value is kept."""
    clamped = np.minimum(np.minimum(diagram.bow / 0.5, np.abs(diagram.ends[0]) / 0.3), 1)
    return np.clip(1 / np.sqrt(c1), 0.6 + (_CLAMPED_KC - 0.6) * clamped, 1)


def uniform_moment_factor(diagram: Diagram) -> Floats:
    """Cm of Table B.3, by its column for uniform load, which is never the lower one."""
    end, psi = diagram.ends
    least, greatest = diagram.extremes
    opposite = np.where(end > 0, least, greatest)
    within = np.abs(opposite) > np.abs(psi * end) + 0.01
    candidates = [*diagram.span_moments, np.where(within, opposite, diagram.span_moments[0])]
    ratios = np.clip(np.array(candidates) * np.sign(end), -1, 1)
    by_ends = np.where(ratios >= 0, 0.2 + 0.8 * ratios, 0.1 * (1 - np.minimum(psi, 0)) - 0.8 * ratios).max(axis=0)
    ratio = end * np.where(greatest >= -least, 1, -1)
    by_span = 0.95 + 0.05 * ratio * np.where((ratio < 0) & (psi < 0), 1 + 2 * psi, 1)
    return np.where(np.abs(end) < 1 - 1e-6, by_span, np.maximum(by_ends, 0.4))


def elastic_moment_factor(diagram: Diagram, load_share: Floats, uniform: Flags) -> Floats:
    """Cm,0 of Table A.2. `load_share` is NEd/Ncr."""
    psi = np.where(uniform, 1.0, diagram.ends[1])
    straight = 0.79 + 0.21 * psi + 0.36 * (psi - 0.33) * load_share
    return np.where(uniform | (diagram.bow == 0), straight, 1 + (diagram.deflection - 1) * load_share)
