"""What a design code gives the checker."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from ifccheck.checking.bars import Bars
from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.connections import JointClause
from ifccheck.checking.forces import Forces
from ifccheck.checking.options import Options
from ifccheck.checking.sheet import Sheet
from ifccheck.model.loads import LimitState
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.results import CodeResult, Kind
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text

ClauseFunction = Callable[[Any, Forces, Sheet], None]


@dataclass(frozen=True)
class Clause:
    number: str
    title: str
    kind: Kind
    limit_state: LimitState
    calculate: ClauseFunction
    under: str = ""
    """It takes the hypotheses with this label, such as "quasi-permanent"."""
    verified_by: str = ""
    """For a code whose text we lack: the published example, public source or program that it was compared with."""
    recalled: bool = False
    """It was compared with nothing, and each member that it speaks for says so."""


def clause(
    number: str,
    title: str,
    kind: Kind,
    limit_state: LimitState = LimitState.ULTIMATE,
    *,
    under: str = "",
    verified_by: str = "",
    recalled: bool = False,
) -> Callable[[ClauseFunction], Clause]:
    """The function takes the code's view of the bars, their forces, and a sheet on which it ends with `compare`.

    It may return at once, with nothing written, where it applies to no bar of the batch.
    """
    return lambda calculate: Clause(number, title, kind, limit_state, calculate, under, verified_by, recalled)


@dataclass(frozen=True)
class SecondOrder:
    """A code's call for second-order forces in the ultimate combinations."""

    sway_angle: Callable[[float, int], float]
    """The imperfection in radians, from the height and the number of columns in a row."""
    needed_below: float = math.inf
    """From this sway factor on, the first-order effect of the imperfection will do."""


class Code(ABC):
    id: ClassVar[str]
    title: ClassVar[str]
    material: ClassVar[MaterialKind]
    options_type: ClassVar[type[Options]]
    member_options_type: ClassVar[type[Options]] = Options
    """What `code.<id>` may hold in a `[[members]]` block. Every key has a default."""
    clauses: ClassVar[Sequence[Clause]]
    joint_clauses: ClassVar[Sequence[JointClause]] = ()
    joint_options_type: ClassVar[type[Options]] = Options
    """What `code.<id>` may hold in a `[[connections]]` block."""
    also_covered: ClassVar[Sequence[tuple[str, str]]]
    """(clause, subject) of rules that feed the checks and have no verdict of their own."""
    makes_incomplete: ClassVar[Sequence[tuple[str, str]]]
    """Rules that are not built, and without which a member that needs them cannot pass."""
    not_checked: ClassVar[Sequence[tuple[str, str]]]
    """Rules that need what models seldom hold. Reports list them, and the status stands."""
    combination_rules: ClassVar[Sequence[Text]]
    stability_clause: ClassVar[str] = "stability"
    """The clause under which a frame fails that is past its buckling load."""
    allowable_stress: ClassVar[bool] = False
    """Its strength clauses, which still count as ultimate, take unfactored hypotheses and `service` cases."""
    notices: ClassVar[Sequence[Text]] = ()
    """What every report says of the code, such as that it is a draft."""

    def __init__(self, options: Options | None = None) -> None:
        self.options: Any = options or self.options_type()

    def shown_options(self) -> Sequence[tuple[str, str]]:
        """The values in force, as reports print them."""
        return [(name, str(value).lower()) for name, value in self.options if value not in (None, {})]

    def buckling_margin(self) -> float:
        """The least factor on the strength combinations at which the frame may buckle."""
        return 1.0

    def second_order(self) -> SecondOrder | None:
        """None for a code that works with first-order forces."""
        return None

    def notes(self, view: Any) -> Iterable[tuple[int, Any]]:
        """What a view has learnt of members, by their indices, once all the clauses have run on it."""
        return ()

    def conclude(self, result: CodeResult, notes: Sequence[Any]) -> CodeResult:
        """The last word on a member of which there are notes."""
        return result

    @abstractmethod
    def hypotheses(self) -> Sequence[Hypothesis]:
        """The code's ways to combine load cases."""

    @abstractmethod
    def obstacle(self, section: Section, material: Material) -> Reason | None:
        """Why no clause can be run on a bar whose section and grade are known."""

    @abstractmethod
    def view(self, bars: Bars) -> Any:
        """What the clauses take as their first argument: all that does not depend on the combination."""
