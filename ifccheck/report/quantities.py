"""How much steel and concrete the members hold."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from ifccheck.model.material import MaterialKind
from ifccheck.model.member import Member
from ifccheck.model.results import Results
from ifccheck.report.summary import grade_name

STEEL_DENSITY = 7850.0


@dataclass(frozen=True)
class Amount:
    count: int = 0
    length: float = 0.0
    volume: float = 0.0
    reinforced: int = 0
    """The members whose bars are known."""
    bar_mass: float = 0.0
    """Of their main bars."""

    def __add__(self, other: "Amount") -> "Amount":
        return Amount(*(mine + theirs for mine, theirs in zip(vars(self).values(), vars(other).values(), strict=True)))

    @property
    def steel_mass(self) -> float:
        return self.volume * STEEL_DENSITY


def by_section(results: Results, kind: MaterialKind) -> dict[tuple[str, str], Amount]:
    """By grade and section, the greatest volume first."""
    found: dict[tuple[str, str], Amount] = defaultdict(Amount)
    for member in (checked.member for checked in results.members):
        if member.material.kind is kind and member.section and (amount := _amount(member)):
            found[grade_name(member), member.section.name] += amount
    return dict(sorted(found.items(), key=lambda pair: -pair[1].volume))


def total(amounts: Iterable[Amount]) -> Amount:
    return sum(amounts, Amount())


def _amount(member: Member) -> Amount | None:
    """The strips of a flat slab cross each other, so they would count its concrete twice."""
    if member.section is None or member.axis is None or member.design.strip:
        return None
    length, steel = member.axis.length, member.design.reinforcement
    # A bar that runs on into the next member is counted there.
    bars = sum(bar.area * max(min(bar.end.x, length) - max(bar.start.x, 0), 0) for bar in steel.bars) if steel else 0
    return Amount(1, length, member.section.A * length, int(steel is not None), bars * STEEL_DENSITY)
