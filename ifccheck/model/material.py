"""What a member is made of."""

from dataclasses import dataclass
from enum import StrEnum

from ifccheck.model.text import Source


class MaterialKind(StrEnum):
    STEEL = "steel"
    CONCRETE = "concrete"
    UNKNOWN = "unknown"
    OTHER = "other"
    """Known to be neither steel nor concrete: it carries load, and is not checked."""


@dataclass(frozen=True)
class Grade:
    name: str
    strengths: tuple[tuple[float, float], ...]
    """(greatest thickness, strength) in rising thickness: yield for steel, cylinder strength for concrete."""
    fu: float | None = None
    tested: bool = False
    """The strength comes from tests on the building, not from a maker's guarantee."""

    def strength(self, thickness: float = 0.0) -> float | None:
        """None where the grade guarantees nothing for a plate so thick."""
        return next((value for limit, value in self.strengths if thickness <= limit + 1e-6), None)


@dataclass(frozen=True)
class Elasticity:
    E: float
    G: float
    density: float
    expansion: float


@dataclass(frozen=True)
class Material:
    name: str
    kind: MaterialKind
    grade: Grade | None
    source: Source
    elasticity: Elasticity | None
    """For the analysis. None where neither the model nor the kind of material tells."""
    family: str = ""
    """What a material of the kind OTHER is, such as "timber"."""
