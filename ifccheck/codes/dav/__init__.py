"""DA-V SE Acero, a draft of 2007 of the guide to the Spanish building code for steel in housing."""

from collections.abc import Sequence

from ifccheck.checking.bars import Bars
from ifccheck.checking.code import Code
from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.options import Options
from ifccheck.model.loads import LimitState
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text


class Dav(Code):
    id = "dav"
    title = "DA-V SE Acero, draft of 16 May 2007"
    material = MaterialKind.STEEL
    options_type = Options
    clauses = combination_rules = also_covered = makes_incomplete = not_checked = ()

    def hypotheses(self) -> Sequence[Hypothesis]:
        return [Hypothesis(state.value, state, lambda case: (1.0,)) for state in LimitState]

    def obstacle(self, section: Section, material: Material) -> Reason | None:
        return Reason(Text("DA-V has no clause for this member."), Text("Use another code."))

    def view(self, bars: Bars) -> Bars:
        return bars


CODE = Dav
