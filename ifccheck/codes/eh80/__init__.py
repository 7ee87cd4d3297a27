"""EH-80, the Spanish code for plain and reinforced concrete."""

from collections.abc import Sequence

from ifccheck.checking.bars import Bars
from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.concrete.code import ConcreteCode
from ifccheck.codes.eh80 import actions, service
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.codes.eh80.options import Eh80MemberOptions, Eh80Options


class Eh80(ConcreteCode):
    id = "eh80"
    title = "EH-80, Instrucción para el proyecto y la ejecución de obras de hormigón en masa o armado"
    options_type = Eh80Options
    member_options_type = Eh80MemberOptions
    combination_rules = actions.RULES
    stability_clause = "43.4"
    clauses = service.CLAUSES
    also_covered = service.ALSO_COVERED
    makes_incomplete = service.MAKES_INCOMPLETE
    not_checked = service.NOT_CHECKED

    def hypotheses(self) -> Sequence[Hypothesis]:
        return actions.hypotheses(self.options)

    def view(self, bars: Bars) -> Eh80Bars:
        return Eh80Bars(bars, self.options)


CODE = Eh80
