"""What the user adds to the model or puts in its place."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ifccheck.model.loads import Action
from ifccheck.model.material import Grade
from ifccheck.model.reinforcement import BarGrade
from ifccheck.model.text import Text


@dataclass(frozen=True)
class MemberOverride:
    select: str
    entities: frozenset[int]
    values: Mapping[str, Any]
    """The keys that the block sets, in SI."""


@dataclass(frozen=True)
class CaseOverride:
    action: Action
    category: str | None = None
    exclusive: str | None = None


@dataclass(frozen=True)
class Selection:
    """A block of loads. It picks by selector, by storey, or by both."""

    label: str | Text
    entities: frozenset[int] | None
    storey: str | None
    values: Mapping[str, Any]

    def picks(self, entities: frozenset[int], storey: str | None) -> bool:
        selected = self.entities is None or not self.entities.isdisjoint(entities)
        return selected and (self.storey is None or self.storey.strip().casefold() == (storey or "").strip().casefold())


@dataclass(frozen=True)
class LoadOverrides:
    """Loads for a derived frame."""

    use: str | None = None
    floors: tuple[Selection, ...] = ()
    lines: tuple[Selection, ...] = ()
    points: tuple[Selection, ...] = ()
    snow: float = 0.0
    wind: float = 0.0
    roof_suction: float = 0.0
    facade: float = 0.0
    reduces_imposed: bool = False


@dataclass(frozen=True)
class Overrides:
    steel: Grade | None = None
    concrete: Grade | None = None
    rebar: BarGrade | None = None
    self_weight: bool = True
    members: tuple[MemberOverride, ...] = ()
    walls: tuple[MemberOverride, ...] = ()
    loads: LoadOverrides = LoadOverrides()
    cases: Mapping[str, CaseOverride] = field(default_factory=dict)
    table_members: Mapping[str, str] = field(default_factory=dict)
    """From a force table's label to a GUID, a name or a tag."""

    def of_member(self, entities: set[int]) -> dict[str, object]:
        """Later blocks win."""
        values: dict[str, object] = {}
        by_code: dict[str, dict[str, Any]] = {}
        for block in self.members:
            if not block.entities.isdisjoint(entities):
                values |= block.values
                for code_id, keys in block.values.get("code", {}).items():
                    by_code[code_id] = by_code.get(code_id, {}) | keys
        return values | {"code": by_code} if by_code else values
