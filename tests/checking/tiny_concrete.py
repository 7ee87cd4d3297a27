"""A concrete code of three clauses and round figures, and a way to run it with bars that no file holds."""

from dataclasses import replace
from unittest.mock import patch

import numpy as np

import ifccheck
from ifccheck.checking import checker
from ifccheck.checking.buckling_axes import BucklingFactor
from ifccheck.checking.code import clause
from ifccheck.checking.combinations import Hypothesis
from ifccheck.checking.concrete.code import ConcreteCode
from ifccheck.checking.concrete.layout import web_width
from ifccheck.checking.concrete.rules import ConcreteRules, SteelLimits
from ifccheck.checking.concrete.view import ConcreteView
from ifccheck.checking.options import Options
from ifccheck.mechanics.concrete.laws import ConcreteLaw, SteelLaw
from ifccheck.model.loads import LimitState
from ifccheck.model.reinforcement import BarGrade
from ifccheck.model.results import Kind
from ifccheck.model.text import Text

B500 = BarGrade("B500S", 500e6)
FYD = 400e6
ANCHORAGE_DIAMETERS = 40
SHIFT = 0.4
TORQUE_PER_AREA = 25e6


class Rules(ConcreteRules):
    assumed_grade = B500
    buckling_rule = staticmethod(lambda span, role, inertia, area, sway: BucklingFactor(1.0, sway, Text("the test")))

    def concrete_law(self, body):
        return ConcreteLaw(body.fck / 1.5)

    def steel_law(self, body, grade):
        return SteelLaw(200e9, 0.8 * grade.strength, 0.8 * grade.strength, np.inf)

    def anchorage_length(self, body, bar, grade, hooked):
        return ANCHORAGE_DIAMETERS * bar.diameter * (0.5 if hooked else 1)

    def moment_shift(self, body, d):
        return SHIFT

    def steel_limits(self, body, grade, d):
        area, width = body.section.A, web_width(body.section, 1)
        least = {"least_total": 0.004 * area} if body.is_column else {"least_face": 0.0015 * area}
        shear = 0.0 if body.strip else 0.001 * width
        return SteelLimits(0.04 * area, 0.015 * width, least_shear=shear, stirrup_spacing=0.75 * d, **least)

    def cover(self, body):
        return 0.03

    def effective_overhangs(self, body):
        return body.span / 10, body.span / 10


@clause("1", "Section", Kind.SECTION)
def section(view, forces, sheet):
    view.write_section_check(sheet, forces.N, forces.My, forces.Mz, view.bars.judged)


@clause("2", "Shear", Kind.SHEAR)
def shear(view, forces, sheet):
    """Strips need no stirrups."""
    sheared = (np.abs(forces.Vz) > 1) & ~view.is_strip()
    per_steel = view.tension_face(forces.My).d * 0.8 * view.fywk
    view.require_shear(sheet, np.abs(forces.Vz) / per_steel, sheared)
    sheet.let("V", "the shear", np.abs(forces.Vz))
    sheet.compare("VR", "of the stirrups", view.stirrups.along_z * per_steel, sheared)


@clause("3", "Torsion", Kind.TORSION)
def torsion(view, forces, sheet):
    """A square metre of steel for each TORQUE_PER_AREA."""
    area = sheet.let("Asl", "for the torque", np.abs(forces.T) / TORQUE_PER_AREA)
    view.require_longitudinal(sheet, area)
    sheet.compare("As", "the bars", view.As, area > 1e-9)


class Tiny(ConcreteCode):
    id, title, options_type = "tiny", "Tiny", Options
    clauses = (section, shear, torsion)
    also_covered = makes_incomplete = not_checked = combination_rules = ()

    def __init__(self):
        super().__init__()
        self.views = []

    def hypotheses(self):
        return [Hypothesis("all", LimitState.ULTIMATE, lambda case: (1.0,))]

    def view(self, bars):
        self.views.append(ConcreteView(bars, Rules()))
        return self.views[-1]


def run_tiny(model, designs=None, blocks=()):
    """The results by name, and the views. `designs` gives, by name, fields of DesignData."""
    settings = {"defaults": {"self_weight": False, "limit_states": ["ultimate"]}, "members": list(blocks)}
    with patch.object(checker, "Checker", wraps=checker.Checker) as spy:
        ifccheck.check(model.file, ["ec3"], settings)
    structure, code = spy.call_args.args[0], Tiny()
    for member in structure.members:
        member.design = replace(member.design, **(designs or {}).get(member.name, {}))
    results = checker.check_structure(structure, code, [LimitState.ULTIMATE]).results
    return {structure.members[index].name: result for index, result in results.items()}, code.views
