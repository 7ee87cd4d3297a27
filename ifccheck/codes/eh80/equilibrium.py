"""Article 35: a support that would lift."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.nodes import others_at, stops_of
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.actions import FAVOURABLE
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.model.arrays import Floats
from ifccheck.model.loads import Action
from ifccheck.model.member import ForceSource
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Text

_STILL = 1e-9
_LIFTS = Reason(
    Text("A support of the member lifts, and nothing tells what holds it down (35)."),
    Text("Give code.eh80.counterweight in a [[members]] block."),
)


def _grounded_ends(bar: Eh80Bars) -> Floats:
    """At an end of a run that rests on the ground, the sign of local x pointing away from it; else zero."""
    bars, inwards, before = bar.bars, np.zeros(len(bar.b)), 0
    still = np.abs(bars.case_effects.displacements[2]).max(axis=0, initial=0) < _STILL
    for run in bars.runs:
        stops = stops_of(bars.structure, run)
        stations = bars.first[before], bars.first[before + len(run.bars)] - 1
        for station, (node, own) in zip(stations, (stops[0], stops[-1]), strict=True):
            if still[station] and not others_at(bars.structure, node, run):
                inwards[station] = 1 - 2 * own.ends[0][1]
        before += len(run.bars)
    return inwards


def _cantilever_moments(bar: Eh80Bars, inwards: Floats) -> Floats:
    """(case, station): at an outer support, the hogging that a cantilever puts on the far end of that span."""
    spans, here = bar.spans, np.arange(len(inwards))
    far, step = np.where(here == spans.start, spans.end, spans.start), np.where(here == spans.start, 1, -1)
    beyond = np.clip(far + step, 0, len(here) - 1)
    joined = np.linalg.norm(bar.bars.points[beyond] - bar.bars.points[far], axis=1) < 1e-3
    hogging = -(bar.bars.case_effects.forces[4] * np.sign(bar.bars.axes[:, 2, 2]))[:, beyond]
    return np.maximum(hogging, 0) * (joined & spans.overhangs[beyond] & ~spans.overhangs & bar.has_role(Role.BEAM))


@clause("35", "Equilibrium: uplift of a support", Kind.LIMIT)
def uplift(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    """The weight of a cantilever counts apart from that of the span which balances it (32 a.1)."""
    weight = bar.each_key(lambda keys: keys.counterweight or 0.0)
    solved = bar.bars.spread([bool(each and each.force_source is not ForceSource.TABLE) for each in bar.bars.members])
    inwards, axes = _grounded_ends(bar), bar.bars.axes[:, :, 2].T
    pull = inwards * (forces.N * axes[0] - forces.Vy * axes[1] - forces.Vz * axes[2])
    permanent = np.array([case.action is Action.PERMANENT for case in bar.bars.structure.cases])
    helping = permanent & (forces.factors > 0) & (forces.factors < 1)
    raised = helping * forces.factors * (max(bar.gamma_f / 1.3, 1.15) / FAVOURABLE - 1)
    pull = pull + np.abs(inwards) * (raised @ _cantilever_moments(bar, inwards)) / bar.spans.length
    # A table tells of no supports, so only the foot of a column is taken for one, and only where a weight is given.
    foot = bar.has_role(Role.COLUMN) & (inwards * axes[0] > 0)
    lifts = (pull > 0.1 * bar.negligible) & (solved | (foot & (weight > 0)))
    sheet.let("G", "the settings", weight, Quantity.FORCE)
    sheet.let("Td", "the pull on the support", pull, Quantity.FORCE)
    sheet.compare("Tu", "0.9·G", FAVOURABLE * weight, lifts & (weight > 0))
    sheet.doubt(lifts & (weight == 0), _LIFTS)
