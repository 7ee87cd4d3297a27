"""The calculation sheet. A clause writes each value on it as it works it out, so sheet and result cannot disagree."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.figures import Figure
from ifccheck.model.results import Line, Quantity
from ifccheck.model.text import Reason, Text

Value = TypeVar("Value", Floats, float)
Drawing = Callable[[], tuple[Figure, ...]]
"""It is called only if its check still governs at the end."""


class Sheet:
    def __init__(self) -> None:
        self.lines: list[Line] = []
        self.values: list[Floats | float] = []
        self.applies: Flags = np.zeros(1, dtype=bool)
        self.ratio: Floats = np.zeros(1)
        self.locator: Floats | None = None
        self.doubts: list[tuple[Flags, Reason]] = []
        self.assumptions: list[tuple[Flags, Text]] = []
        self.along: Floats | None = None
        """(combination, station): the place along the member, for a check that also looks between stations."""
        self.drawing: Callable[[int, int], Drawing] | None = None
        """For a combination and a station."""

    def let(self, symbol: str, formula: str, value: Value, quantity: Quantity = Quantity.NUMBER) -> Value:
        self.lines.append(Line(symbol, formula, quantity))
        self.values.append(value)
        return value

    def compare(
        self, symbol: str, formula: str, resistance: Floats | float, where: Flags, near: Floats | None = None
    ) -> None:
        """Sets the line above, which is the demand, against a resistance.

        `near` places a check that is the same all along a span: it is reported where that array is highest.
        """
        demand = self.values[-1]
        self.lines.append(Line(symbol, formula, self.lines[-1].quantity))
        self.values.append(resistance)
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = np.divide(demand, resistance)
        sound = np.isfinite(ratio) & np.isfinite(resistance) & np.greater(resistance, 0) & np.greater_equal(demand, 0)
        self.ratio = np.where(sound, ratio, np.inf)
        self.applies = where
        self.locator = near

    def doubt(self, where: Flags, reason: Reason) -> None:
        """These stations cannot pass."""
        self.doubts.append((where, reason))

    def assume(self, where: Flags, assumption: Text) -> None:
        self.assumptions.append((where, assumption))
