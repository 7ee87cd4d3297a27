"""Article 35: a support that would lift, slide or overturn."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.nodes import others_at, stops_of
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.actions import FAVOURABLE
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.model.arrays import Flags, Floats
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
_NO_SUPPORT = Reason(
    Text("Friction or a footing is given, but the member has no support of its own for it (35)."),
    Text("Check that support apart, and take the key off this member."),
)
_OTHER_SUPPORT = Reason(
    Text("Sliding is not checked at an inner support, or at one that other members share (35)."),
    Text("Check that support apart, and take the key off this member."),
)
_LEAST_HOLD = 1.0
"""In N. It stands for none, so that a support that lifts fails by a finite figure."""


def _is_still(bar: Eh80Bars) -> Flags:
    return np.asarray(np.abs(bar.bars.case_effects.displacements[2]).max(axis=0, initial=0) < _STILL)


def _grounded_ends(bar: Eh80Bars) -> Floats:
    """At an end of a run that rests on the ground, the sign of local x pointing away from it; else zero."""
    bars, inwards, before = bar.bars, np.zeros(len(bar.b)), 0
    still = _is_still(bar)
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


def _on_support(bar: Eh80Bars, forces: Forces, inwards: Floats) -> Floats:
    """(3, combination, station): what the member puts on its support, along X, Y and Z."""
    local = np.array([forces.N, -forces.Vy, -forces.Vz]) * inwards
    return np.asarray(np.einsum("acs,sak->kcs", local, bar.bars.axes))


def _is_solved(bar: Eh80Bars) -> Flags:
    return bar.bars.spread([bool(each and each.force_source is not ForceSource.TABLE) for each in bar.bars.members])


def _feet(bar: Eh80Bars, inwards: Floats) -> Flags:
    return bar.has_role(Role.COLUMN) & (inwards * bar.bars.axes[:, 0, 2] > 0)


def _pull(bar: Eh80Bars, forces: Forces, inwards: Floats) -> Floats:
    """The weight of a cantilever counts apart from that of the span which balances it (32 a.1)."""
    permanent = np.array([case.action is Action.PERMANENT for case in bar.bars.structure.cases])
    helping = permanent & (forces.factors > 0) & (forces.factors < 1)
    raised = helping * forces.factors * (max(bar.gamma_f / 1.3, 1.15) / FAVOURABLE - 1)
    levered = np.abs(inwards) * (raised @ _cantilever_moments(bar, inwards)) / bar.spans.length
    return np.asarray(_on_support(bar, forces, inwards)[2] + levered)


def _write_hold(bar: Eh80Bars, forces: Forces, sheet: Sheet, inwards: Floats) -> Floats:
    weight = sheet.let("G", "the settings", bar.each_key(lambda keys: keys.counterweight or 0.0), Quantity.FORCE)
    pull = sheet.let("Td", "the pull on the support", _pull(bar, forces, inwards), Quantity.FORCE)
    return sheet.let("Rd", "0.9·G − Td", np.maximum(FAVOURABLE * weight - pull, _LEAST_HOLD), Quantity.FORCE)


def _supported(bar: Eh80Bars, sheet: Sheet, given: Flags, supports: Flags) -> Flags:
    """A key that reaches no support of its run is doubted."""
    run = bar.run_numbers
    sheet.doubt(given & ~np.isin(run, run[given & supports]), _NO_SUPPORT)
    return given & supports


@clause("35", "Equilibrium: uplift of a support", Kind.LIMIT)
def uplift(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    weight, inwards = bar.each_key(lambda keys: keys.counterweight or 0.0), _grounded_ends(bar)
    pull = _pull(bar, forces, inwards)
    # A table tells of no supports, so only the foot of a column is taken for one, and only where a weight is given.
    lifts = (pull > 0.1 * bar.negligible) & (_is_solved(bar) | (_feet(bar, inwards) & (weight > 0)))
    sheet.let("G", "the settings", weight, Quantity.FORCE)
    sheet.let("Td", "the pull on the support", pull, Quantity.FORCE)
    sheet.compare("Tu", "0.9·G", FAVOURABLE * weight, lifts & (weight > 0))
    sheet.doubt(lifts & (weight == 0), _LIFTS)


@clause("35 (sliding)", "Equilibrium: sliding of a support", Kind.LIMIT)
def sliding(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    friction = bar.each_key(lambda keys: keys.friction or 0.0)
    if not friction.any():
        return
    inwards = _grounded_ends(bar)
    where = _supported(bar, sheet, friction > 0, (_is_solved(bar) & (inwards != 0)) | _feet(bar, inwards))
    at_node = np.isin(np.arange(len(inwards)), [*bar.bars.first[:-1], *(bar.bars.first[1:] - 1)])
    sheet.doubt((friction > 0) & _is_solved(bar) & _is_still(bar) & at_node & ~where, _OTHER_SUPPORT)
    hold = _write_hold(bar, forces, sheet, inwards)
    sheet.let("μ", "the settings", friction)
    sheet.let("Hd", "the resultant in plan", np.hypot(*_on_support(bar, forces, inwards)[:2]), Quantity.FORCE)
    sheet.compare("Hu", "μ·Rd", friction * hold, where)


@clause("35 (overturning)", "Equilibrium: overturning of a footing", Kind.LIMIT)
def overturning(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    """As a rigid body about its edge. The resultants act across the least side, however the footing is turned."""
    width, depth = bar.each_key(lambda keys: (each.width, each.depth) if (each := keys.footing) else (0.0, 0.0)).T
    if not width.any():
        return
    inwards = _grounded_ends(bar)
    where = _supported(bar, sheet, width > 0, _feet(bar, inwards))
    hold = _write_hold(bar, forces, sheet, inwards)
    sheet.let("B", "the settings", width, Quantity.LENGTH)
    sheet.let("h", "the settings", depth, Quantity.LENGTH)
    H = sheet.let("Hd", "the resultant in plan", np.hypot(*_on_support(bar, forces, inwards)[:2]), Quantity.FORCE)
    tipping = np.hypot(forces.My, forces.Mz) + np.abs(forces.T) * np.hypot(*bar.bars.axes[:, 0, :2].T)
    M = sheet.let("M0", "the resultant in plan", tipping, Quantity.MOMENT)
    sheet.let("Md", "M0 + Hd·h", M + H * depth, Quantity.MOMENT)
    sheet.compare("Mu", "Rd·B/2", hold * width / 2, where)
