"""CIRSOC 302 (1982), the Argentine rules for the stability of steel structures, with CIRSOC 301-2."""

from collections.abc import Sequence

from ifccheck.checking.bars import Bars
from ifccheck.checking.code import Code
from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.steel.view import SteelView, unknown_yield
from ifccheck.codes.cirsoc302 import actions
from ifccheck.codes.cirsoc302.buckling_length import buckling_rule
from ifccheck.codes.cirsoc302.omega import E, G
from ifccheck.codes.cirsoc302.options import Cirsoc302MemberOptions, Cirsoc302Options
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.section import Section
from ifccheck.model.text import Reason


class Cirsoc302(Code):
    id = "cirsoc302"
    title = "CIRSOC 302 (1982), Estabilidad del equilibrio en las estructuras de acero"
    material = MaterialKind.STEEL
    options_type = Cirsoc302Options
    member_options_type = Cirsoc302MemberOptions
    combination_rules = actions.RULES
    allowable_stress = True
    clauses = also_covered = makes_incomplete = not_checked = ()

    def hypotheses(self) -> Sequence[Hypothesis]:
        return actions.HYPOTHESES

    def obstacle(self, section: Section, material: Material) -> Reason | None:
        return unknown_yield(section, material)

    def view(self, bars: Bars) -> SteelView:
        return SteelView(bars, E, G, buckling_rule)


CODE = Cirsoc302
