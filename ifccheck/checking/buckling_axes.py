"""The buckling length about each axis, by a rule that the code gives."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.checking.bars import Bars, Spans
from ifccheck.checking.sheet import Sheet
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import BucklingSpan, Role
from ifccheck.model.text import Reason, Text

_UNKNOWN_LENGTH = Reason(
    Text("The member is compressed and nothing tells its buckling length, so it was checked with β = 1."),
    Text("Give buckling_factor_y and buckling_factor_z in a [[members]] block."),
)


@dataclass(frozen=True)
class BucklingFactor:
    beta: float
    sway: bool
    basis: Text | None
    """Where β comes from. None where nothing tells, and 1 stands in."""


BucklingRule = Callable[[BucklingSpan, Role, float, float, bool], BucklingFactor]
"""From a span that the frame knows, the bar's role, its inertia about the axis, its area, and whether it sways."""


def buckling_factor(
    rule: BucklingRule,
    span: BucklingSpan,
    role: Role,
    inertia: float,
    area: float,
    given: float | None,
    sway: bool | None,
) -> BucklingFactor:
    """`given` and `sway` are the user's."""
    if given is not None:
        cantilever = span.known and any(span.free)
        sways = cantilever or given > 1 or (span.sway or not span.known if sway is None else sway)
        return BucklingFactor(given, sways, Text("the settings"))
    if not span.known or (any(span.free) and not any(span.fixity)):
        return BucklingFactor(1.0, sway is not False, None)
    # An end that nothing holds sways, whatever is said of the frame.
    return rule(span, role, inertia, area, any(span.free) or (span.sway if sway is None else sway))


class BucklingAxis:
    """Flexural buckling about y or about z."""

    def __init__(self, bars: Bars, name: str, spans: Spans[BucklingSpan], rule: BucklingRule) -> None:
        self.name, self.spans = name, spans
        roles = [run.role for run in bars.runs for _ in run.bars]
        self.factors: list[BucklingFactor] = [
            buckling_factor(
                rule,
                spans.items[span],
                role,
                bar.section.Iy if name == "y" else bar.section.Iz,
                bar.section.A,
                design.buckling_factor_y if name == "y" else design.buckling_factor_z,
                design.sway,
            )
            for bar, design, role, span in zip(bars.items, bars.designs, roles, spans.of_bar, strict=True)
        ]
        self.beta: Floats = bars.spread([factor.beta for factor in self.factors])
        self.sways: Flags = bars.spread([factor.sway for factor in self.factors])
        self.takes_peak: Flags = self.sways | bars.has_envelope
        self.length = self.beta * spans.length
        self._bars = bars

    def replace_length(self, where: Flags, length: Floats, basis: Text) -> None:
        self.length = np.where(where, length, self.length)
        self.beta = np.where(where, length / self.spans.length, self.beta)
        for index, station in enumerate(self._bars.first[:-1].tolist()):
            if where[station]:
                self.factors[index] = replace(self.factors[index], beta=float(self.beta[station]), basis=basis)

    def say_basis(self, sheet: Sheet, compressed: Flags) -> None:
        """Where β is from. A compressed bar whose β nothing tells cannot pass."""
        for basis in dict.fromkeys(factor.basis for factor in self.factors):
            where = compressed & self._bars.spread([factor.basis == basis for factor in self.factors])
            if basis is None:
                sheet.doubt(where, _UNKNOWN_LENGTH)
            else:
                sheet.assume(where, Text("β{axis} is from {basis}.", axis=self.name, basis=basis))
