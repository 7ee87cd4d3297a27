"""Eurocode 3: EN 1993-1-1:2005 with the plate rules of EN 1993-1-5, under the combinations of EN 1990."""

from collections.abc import Sequence

from ifccheck.checking import eurocode
from ifccheck.checking.bars import Bars
from ifccheck.checking.code import Code, SecondOrder
from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.steel.view import unknown_yield
from ifccheck.codes.ec3 import stability
from ifccheck.codes.ec3.options import Ec3Options
from ifccheck.codes.ec3.stability import flexural
from ifccheck.codes.ec3.stability.lengths import buckling_rule
from ifccheck.codes.ec3.steel import Ec3Bars
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.section import Section
from ifccheck.model.text import Reason


class Ec3(Code):
    id = "ec3"
    title = "Eurocode 3, EN 1993-1-1:2005 and EN 1993-1-5:2006"
    material = MaterialKind.STEEL
    options_type = Ec3Options
    combination_rules = eurocode.RULES
    stability_clause = "5.2.1"
    clauses = (*stability.CLAUSES,)
    also_covered = (*stability.ALSO_COVERED,)
    makes_incomplete = (*stability.MAKES_INCOMPLETE,)
    not_checked = (*stability.NOT_CHECKED,)

    def hypotheses(self) -> Sequence[Hypothesis]:
        return eurocode.hypotheses(self.options)

    def second_order(self) -> SecondOrder:
        return stability.SECOND_ORDER

    def obstacle(self, section: Section, material: Material) -> Reason | None:
        return unknown_yield(section, material)

    def view(self, bars: Bars) -> Ec3Bars:
        return Ec3Bars(bars, self.options, buckling_rule(bars), flexural.omega)


CODE = Ec3
