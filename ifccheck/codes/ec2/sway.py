"""5.8.3.3 and H.2: what the sway of a cracked frame adds to the forces."""

from typing import NamedTuple

import numpy as np

from ifccheck.checking.code import SecondOrder
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec2.formulas.columns import inclination
from ifccheck.codes.ec2.view import Ec2Bars
from ifccheck.model.arrays import Floats
from ifccheck.model.forces import MY, MZ
from ifccheck.model.loads import Action
from ifccheck.model.text import Reason, Text

IMPERFECTION = SecondOrder(lambda height, columns: float(inclination(height, columns)), needed_below=0.0)
"""The frame is solved uncracked, so its own second-order forces would be too low, and are never asked for."""

_CRACKED = 0.4 / 1.2
"""0.4·Ecd·Ic over Ecm·Ic."""
_MATTERS_BELOW, _LEAST_FACTOR = 10.0, 1.5
_TOO_SOFT = Reason(
    Text("Once cracked, the frame is too near its sway buckling load for its forces to be amplified."),
    Text("Stiffen the frame, or set sway = false for its members if walls brace it."),
)


class Acting(NamedTuple):
    N: Floats
    Vy: Floats
    Vz: Floats
    T: Floats
    My: Floats
    Mz: Floats


def acting(bar: Ec2Bars, forces: Forces) -> Acting:
    return forces.derived(_amplified, bar)


def say_sway(bar: Ec2Bars, sheet: Sheet) -> None:
    factor = _cracked_factor(bar)
    if factor < _MATTERS_BELOW:
        sways = _may_sway(bar) > 0
        said = Text("Forces from wind and lean are raised {n:.2f} times for the frame's sway (H.2).", n=_gain(factor))
        sheet.assume(sways, said)
        sheet.doubt(sways & (factor < _LEAST_FACTOR), _TOO_SOFT)


def _cracked_factor(bar: Ec2Bars) -> float:
    stability = bar.bars.frame.stability
    return _CRACKED * stability.sway_factor if stability else np.inf


def _gain(factor: float) -> float:
    return 1 / (1 - 1 / max(factor, _LEAST_FACTOR))


def _may_sway(bar: Ec2Bars) -> Floats:
    return bar.bars.spread([float(design.sway is not False) for design in bar.bars.designs]) * ~bar.is_strip()


def _amplified(bar: Ec2Bars, forces: Forces) -> Acting:
    plain, factor = Acting(forces.N, forces.Vy, forces.Vz, forces.T, forces.My, forces.Mz), _cracked_factor(bar)
    if factor >= _MATTERS_BELOW:
        return plain
    upright = (forces.factors * ~bar.cases_of(Action.WIND, Action.SEISMIC)) @ bar.bars.case_effects.forces
    added = np.nan_to_num(forces.elsewhere(bar.bars.stations).forces - upright) * (_gain(factor) - 1) * _may_sway(bar)
    # Nominal curvature over the sway length gives a swaying column its second-order moment, if that length is longer.
    added[MY] *= ~(bar.column & bar.about_y.sways & (bar.about_y.beta > 1))
    added[MZ] *= ~(bar.column & bar.about_z.sways & (bar.about_z.beta > 1))
    return Acting(*(np.array(plain) + added))
