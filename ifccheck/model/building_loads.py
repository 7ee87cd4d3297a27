"""The loads that the user puts on a building that has none of its own."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ifccheck.model.arrays import Floats
from ifccheck.model.loads import Action


@dataclass(frozen=True)
class FloorLoad:
    """Per area in plan, and apart from the floor's own weight."""

    use: str | None
    permanent: float
    imposed: float
    storey_psi: float = 1.0
    """The share of the imposed load that a column keeps under very many storeys."""


@dataclass(frozen=True, eq=False)
class StickLoad:
    stick: int
    case: str
    action: Action
    value: Floats
    """(3,): per length, or a force where `at` is given."""
    at: float | None = None
    """As a share of the stick's length, from its start."""


@dataclass(frozen=True, eq=False)
class BuildingLoads:
    floors: Mapping[int, FloorLoad] = field(default_factory=dict)
    """By panel. A floor that is not here has no load."""
    open_floors: frozenset[int] = frozenset()
    """Those under the sky, which take snow and suction."""
    facades: frozenset[int] = frozenset()
    """Panels that stand for cladding which is not in the model."""
    on_sticks: tuple[StickLoad, ...] = ()
    snow: float = 0.0
    wind: float = 0.0
    roof_suction: float = 0.0
    self_weight: bool = True
    reduces_imposed: bool = False
