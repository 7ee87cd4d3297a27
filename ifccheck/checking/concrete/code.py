"""The base of a code for reinforced concrete."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ifccheck.checking.code import Code
from ifccheck.checking.concrete.demands import Demand
from ifccheck.checking.concrete.view import ConcreteView
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.results import CodeResult, Status
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_BUILT_UP = Reason(
    Text("A concrete section of separate parts is not covered."), Text("Model each part as a member of its own.")
)
_NO_BARS = Reason(Text("The member's bars are not known."), Text("Give reinforcement in a [[members]] block."))


class ConcreteCode(Code):
    """Its `view` returns a ConcreteView."""

    material = MaterialKind.CONCRETE

    def obstacle(self, section: Section, material: Material) -> Reason | None:
        return _BUILT_UP if section.shape is Shape.BUILT_UP else None

    def notes(self, view: ConcreteView) -> Iterator[tuple[int, Demand]]:
        return ((demand.piece.index, demand) for demand in view.demands.items)

    def conclude(self, result: CodeResult, notes: Sequence[Demand]) -> CodeResult:
        if not notes[0].piece.notional:
            return result
        status = Status.FAIL if result.status is Status.FAIL else Status.INCOMPLETE
        checks = tuple(replace(check, notional=True) for check in result.checks)
        return replace(result, status=status, utilisation=None, checks=checks, reasons=(*result.reasons, _NO_BARS))
