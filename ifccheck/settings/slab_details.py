"""The keys of a `[[members]]` block that describe a slab."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from ifccheck.checking.options import Length, Options
from ifccheck.model.concrete_details import Ribs

_WIDEST_SPACING = 1.5
_DEGREES = {"x": 0.0, "y": 90.0}


class RibsTable(Options):
    spacing: Length
    width: Length
    topping: Length
    depth: Length | None = None
    along: Literal["x", "y"] | Annotated[float, Field(ge=-180, le=180, strict=True)] | None = None
    structural_blocks: StrictBool = False

    @model_validator(mode="after")
    def _make_a_tee(self) -> Self:
        if not self.width < self.spacing <= _WIDEST_SPACING:
            raise ValueError("the spacing of the ribs must exceed their width, and be 1.5 m at most")
        if self.depth is not None and self.depth <= self.topping:
            raise ValueError("the depth includes the topping, so it must exceed it")
        return self

    def detail(self) -> Ribs:
        degrees = _DEGREES[self.along] if isinstance(self.along, str) else self.along
        angle = None if degrees is None else math.radians(degrees)
        return Ribs(self.spacing, self.width, self.topping, self.depth, angle, self.structural_blocks)
