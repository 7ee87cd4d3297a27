"""What the clauses of this package share."""

from typing import TYPE_CHECKING

import numpy as np

from ifccheck.checking.concrete.layout import Face
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.restraint import Role

if TYPE_CHECKING:
    from ifccheck.codes.eh80.concrete import Eh80Bars


def has_bars(bar: "Eh80Bars") -> Flags:
    """Its real bars are known, and it is not checked as plain concrete."""
    return bar.bars.judged & ~bar.notional & (bar.As_placed > 0) & bar.reinforced


def is_beam(bar: "Eh80Bars") -> Flags:
    """A beam or a strip of a floor."""
    return bar.bars.judged & bar.has_role(Role.BEAM) & ~bar.is_strip(StripKind.WALL) & bar.reinforced


def lever_arm(force: Floats, d: Floats, width: Floats, fcd: Floats) -> Floats:
    """Of bars at this force, against a block at 0.85·fcd. Compression steel keeps it from falling below 0.75·d."""
    return np.maximum(d - force / (2 * 0.85 * fcd * width), 0.75 * d)


def needed_steel(bar: "Eh80Bars", moment: Floats, face: Face) -> Floats:
    """For a moment that stretches this face, at the lever arm of the bars that it has."""
    return np.abs(moment) / (bar.fyd * lever_arm(face.As * bar.fyd, face.d, face.bw, bar.fcd))


def sagging(bar: "Eh80Bars", moment: Floats) -> tuple[Floats, Face, Face]:
    """My with the sign of sagging, and the lower and the upper face."""
    upright = bar.bars.axes[:, 2, 2] >= 0
    top, bottom = bar.faces.top, bar.faces.bottom
    return np.where(upright, moment, -moment), bottom.where(upright, top), top.where(upright, bottom)
