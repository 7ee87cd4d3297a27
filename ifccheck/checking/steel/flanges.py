"""The stretches over which each flange of a beam is free to buckle sideways."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.bars import Spans
from ifccheck.checking.forces import Forces
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.checking.steel.view import SteelView
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import Span


@dataclass(frozen=True)
class Flange:
    spans: Spans[Span]
    """Between the frame's holds. They say nothing where `given`, or where the section lies flat."""
    moment: Floats
    """About the strong axis, positive where it compresses this flange."""
    peak: Floats
    """The greatest moment that compresses it within `length`; not negative."""
    length: Floats
    """Zero where the settings hold it all along."""
    given: Flags
    """The length is from the settings, and the holds may lie anywhere."""
    overhang: Flags
    """The span ends at a free tip."""
    on_floor: Flags
    """A floor holds this flange all along."""


def flanges_of(bar: SteelView, forces: Forces) -> tuple[Flange, Flange]:
    """That at +z of the run's first bar, and that at -z."""
    return forces.derived(_flanges, bar)


def _flanges(bar: SteelView, forces: Forces) -> tuple[Flange, Flange]:
    stress, lies_flat = stresses_of(bar, forces), bar.Iz > bar.Iy
    moment = np.where(lies_flat, stress.Mz, stress.My * bar.bars.moment_signs[0])
    given, across = ~np.isnan(bar.restraint_spacing), bar.about_y.spans

    def flange(spans: Spans[Span], sign: int) -> Flange:
        upright = spans.length, spans.highest(np.maximum(sign * moment, 0)), spans.overhangs
        flat = across.length, across.highest(np.abs(moment)), across.overhangs
        length, peak, overhang = (np.where(lies_flat, *pair) for pair in zip(flat, upright, strict=True))
        # Given holds may lie anywhere, so a spacing longer than the frame's takes the whole run's peak.
        peak = np.where(bar.restraint_spacing > spans.length, bar.whole.highest(np.abs(moment)), peak)
        on_floor = spans.each(lambda span: span.continuous) & ~lies_flat & ~given
        length = np.where(given, bar.restraint_spacing, length)
        return Flange(spans, sign * moment, peak, length, given, overhang & ~given, on_floor)

    return flange(bar.top, 1), flange(bar.bottom, -1)
