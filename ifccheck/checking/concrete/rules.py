"""What a concrete code tells the core, and what the core tells it of a member in return."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ifccheck.checking.buckling_axes import BucklingRule
from ifccheck.mechanics.concrete.laws import ConcreteLaw, SteelLaw
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.member import DesignData
from ifccheck.model.reinforcement import BarGrade, MainBar
from ifccheck.model.restraint import Role
from ifccheck.model.section import Section

STEEP = math.sqrt(0.5) - 1e-9
"""The sine of 45°, from which a member stands rather than lies."""


class End(IntEnum):
    """How the end of a span is held against turning in the plane of z."""

    FREE = 0
    PINNED = 1
    RESTRAINED = 2
    """Rigidly joined to members that turn with it, such as an outer column."""
    FIXED = 3
    """Clamped, or continuous into a next span that is no cantilever."""


@dataclass(frozen=True)
class BondPosition:
    """Where a bar lies while the concrete is cast. Each code has its own idea of which places bond well."""

    steep: bool
    """At 45° or more to the horizontal."""
    above_bottom: float
    below_top: float


@dataclass(frozen=True, eq=False)
class Body:
    """The concrete of a member within one span."""

    section: Section
    fck: float
    role: Role
    up: tuple[float, float, float]
    """The world's vertical in the local axes."""
    span: float
    ends: tuple[End, End]
    design: DesignData
    """With the exposure, the slab, the strip and, under `code`, the keys that only one code reads."""

    @property
    def vertical(self) -> bool:
        """It is cast standing."""
        return abs(self.up[0]) >= STEEP

    @property
    def is_column(self) -> bool:
        return self.role is Role.COLUMN

    @property
    def strip(self) -> StripKind | None:
        return self.design.strip.kind if self.design.strip else None

    def bond_position(self, bar: MainBar) -> BondPosition:
        across = np.array(self.up[1:])
        across = across / np.linalg.norm(across) if across.any() else np.array([0.0, 1.0])
        levels = np.concatenate([part[0] for part in self.section.outline]) @ across
        level = float(across @ (bar.y, bar.z))
        return BondPosition(self.vertical, level - float(levels.min()), float(levels.max()) - level)


@dataclass(frozen=True)
class SteelLimits:
    """What the code allows, whatever the forces. It bounds the notional section and the bars that are proposed."""

    most: float
    """All the longitudinal steel. A notional beam has half of it at the top and half at the bottom."""
    most_shear: float
    """Asw/s beyond which more stirrups add nothing, since the struts crush."""
    least_face: float = 0.0
    """On a face of a beam or a strip that is in tension."""
    least_total: float = 0.0
    least_shear: float = 0.0
    """Asw/s. Zero lets a strip go without stirrups."""
    least_diameter: float = 0.010
    least_round_count: int = 6
    """Bars in a round section."""
    bar_spacing: float = 0.30
    """The most, between the axes of the bars along a face."""
    stirrup_spacing: float = 0.30
    """The most."""
    stirrup_spacing_in_diameters: float = math.inf
    """The most, over the diameter of the thinnest main bar."""
    leg_spacing: float = math.inf
    """The most, across the section."""


class ConcreteRules(ABC):
    """A code's part in building the view. Values are SI, and strengths are design values."""

    assumed_grade: BarGrade
    """The required steel is given for this grade where the member has none."""
    buckling_rule: BucklingRule
    """Set it on the instance, or as a staticmethod."""
    force_symbols: tuple[str, str, str] = ("NEd", "My,Ed", "Mz,Ed")
    """As `write_section_check` prints them."""

    @abstractmethod
    def concrete_law(self, body: Body) -> ConcreteLaw:
        """For the ultimate section check."""

    @abstractmethod
    def steel_law(self, body: Body, grade: BarGrade) -> SteelLaw:
        """For the ultimate section check."""

    @abstractmethod
    def anchorage_length(self, body: Body, bar: MainBar, grade: BarGrade, hooked: bool) -> float:
        """That develops the bar's whole design strength; see `body.bond_position(bar)`.

        With `hooked` it is the straight length before a standard hook or bend. It may be infinite.
        """

    @abstractmethod
    def moment_shift(self, body: Body, d: float) -> float:
        """How far the moment diagram is moved along the member, to the unfavourable side."""

    @abstractmethod
    def steel_limits(self, body: Body, grade: BarGrade, d: float) -> SteelLimits:
        """For bars and stirrups of this grade, at this effective depth."""

    @abstractmethod
    def cover(self, body: Body) -> float:
        """To the stirrups, for a member whose bars are not known."""

    def effective_overhangs(self, body: Body) -> tuple[float, float]:
        """How much of `body.design.slab`, which is not None, acts as a flange on each side of the web."""
        return 0.0, 0.0
