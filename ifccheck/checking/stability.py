"""What the buckling of the frame means for its members, and the second-order forces that a code asks for."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import Code
from ifccheck.checking.combinations import Combinations, Pick
from ifccheck.checking.findings import Findings
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.forces import Effects, N, Response, StabilityAnalysis, Stations
from ifccheck.model.member import DesignData
from ifccheck.model.results import Check, Kind, Line, Quantity, Stability, Status
from ifccheck.model.structure import Structure
from ifccheck.model.text import Reason, Text

_CANDIDATES = 100
_UNFELT = 1e-9
_HELD_BETWEEN_ENDS = 0.5
"""A buckling factor this low tells of restraints that the frame does not have."""
_LINES = (
    Line("αcr", "elastic buckling of the frame", Quantity.NUMBER),
    Line("F/Fcr", "1 / αcr", Quantity.NUMBER),
    Line("limit", "the buckling load, over any safety factor of the code", Quantity.NUMBER),
)
_STIFFEN = Text("Add bracing or restraints, or use stiffer sections.")
LEANS_ON_BUCKLED = Reason(
    Text("The member moves with a part of the frame that may be past its buckling load, so its forces are in doubt."),
    _STIFFEN,
)


def restrained_analysis(structure: Structure) -> StabilityAnalysis | None:
    """With the restraints that the settings state."""
    if structure.stability is None:
        return None
    designs = [DesignData() if bar.member is None else structure.members[bar.member].design for bar in structure.bars]
    held = [
        (_holds(design.buckling_factor_z) or design.lateral_restraint is not None, _holds(design.buckling_factor_y))
        for design in designs
    ]
    return structure.stability.restrained(np.array(held, dtype=bool).reshape(-1, 2))


def _holds(factor: float | None) -> bool:
    return factor is not None and factor <= _HELD_BETWEEN_ENDS


def compressing_picks(structure: Structure, combinations: Combinations) -> list[Pick]:
    """Of too many to try: the one that compresses the frame most, and those that do so for the most bars."""
    response = structure.response
    thrust = -response.cases.forces[N][:, response.stations.first[:-1]] * structure.has_forces
    rise = np.array([abs(bar.end[2] - bar.start[2]) for bar in structure.bars])
    heaviest, *each = combinations.worst_for(np.column_stack([thrust @ rise, thrust]))
    ranked = sorted(Counter(each).items(), key=lambda entry: (-entry[1], entry[0]))
    return [heaviest, *(pick for pick, _ in ranked[:_CANDIDATES])]


def judge_buckling(
    structure: Structure,
    analysis: StabilityAnalysis,
    code: Code,
    named: dict[str, Floats],
    judged: Flags,
    findings: Findings,
) -> Stability:
    """Fails the members that take part in a mode below 1, and doubts those that move with them."""
    names, factors = list(named), np.array(list(named.values()))
    margin = code.buckling_margin()
    buckling = analysis.buckling(margin * factors)
    failed = set()
    for index in np.argsort(buckling.bar_factors, kind="stable").tolist():
        bar, factor = structure.bars[index], float(buckling.bar_factors[index])
        if bar.member is None or not judged[index] or bar.member in failed:
            continue
        if factor < 1:
            failed.add(bar.member)
            name, values = names[buckling.bar_rows[index]], (margin * factor, 1 / (margin * factor), 1 / margin)
            title = "Stability of the frame"
            findings.add_check(
                bar.member,
                Check(Kind.BUCKLING, code.stability_clause, title, Status.FAIL, 1 / factor, name, 0.0, _LINES, values),
            )
            cause = Text(
                "The frame buckles at {factor:.2f} times the load, and the member takes part.", factor=values[0]
            )
            findings.add_reason(bar.member, Reason(cause, _STIFFEN))
        elif buckling.moved[index]:
            findings.add_reason(bar.member, LEANS_ON_BUCKLED)
    return Stability(margin * buckling.critical_factor, names[buckling.row], margin * buckling.sway_factor)


@dataclass(frozen=True, eq=False)
class Variant:
    """A way to solve a combination."""

    suffix: str
    response: Response
    second_order: bool = False


def swayed_variants(structure: Structure, analysis: StabilityAnalysis, code: Code, found: Stability) -> list[Variant]:
    """One for each direction of the imperfection. There is none where the code has none, or it changes nothing."""
    rule = code.second_order()
    if rule is None:
        return []
    variants = []
    for sway in analysis.sway_directions:
        bearing = round(math.degrees(math.atan2(sway.direction[1], sway.direction[0]))) % 360
        tilt = rule.sway_angle(sway.height, sway.columns) * sway.direction
        if found.sway_factor < rule.needed_below:
            variants.append(Variant(f", second order, leaning to {bearing}°", analysis.second_order(tilt), True))
        else:
            variants.append(Variant(f", leaning to {bearing}°", analysis.out_of_plumb(tilt)))
    plumb = structure.response.cases.forces
    felt = (
        not each.response.superposes or np.abs(each.response.cases.forces - plumb).max() > _UNFELT * np.abs(plumb).max()
        for each in variants
    )
    return variants if any(felt) else []


class Responses:
    """Several responses of one structure as one. A last column of the factors numbers the response of each row."""

    superposes = False

    def __init__(self, responses: Iterable[Response]) -> None:
        self._responses = list(responses)
        self.stations: Stations = self._responses[0].stations
        self.cases: Effects = self._responses[0].cases

    def combined(self, factors: Floats, stations: Ints) -> Effects:
        forces, displacements = (np.empty((size, len(factors), len(stations))) for size in (6, 3))
        unstable, buckled = np.zeros((2, len(factors), len(stations)), dtype=bool)
        for number in np.unique(factors[:, -1]):
            rows = factors[:, -1] == number
            effects = self._responses[int(number)].combined(factors[rows, :-1], stations)
            forces[:, rows], displacements[:, rows] = effects.forces, effects.displacements
            for flags, own in ((unstable, effects.unstable), (buckled, effects.buckled)):
                flags[rows] = False if own is None else own
        return Effects(forces, displacements, unstable, buckled)
