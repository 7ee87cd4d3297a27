"""Beams of H-250 and AEH-400N, 300 by 500 mm on 6 m, checked by EH-80 with bars that no file holds."""

import math
from dataclasses import replace
from unittest.mock import patch

import ifccheck
from ifccheck.checking import checker
from ifccheck.codes.eh80 import Eh80, service
from ifccheck.codes.eh80.options import Eh80Options
from ifccheck.model.reinforcement import BarEnd, BarGrade, MainBar, Reinforcement, Stirrups
from ifccheck.model.results import Status
from ifccheck.model.text import Source
from sample_models.builder import ModelBuilder
from tests.models import FORK, KGF_PER_CM2, ROLLER, clause

RIBBED = BarGrade("AEH-400N", 4100 * KGF_PER_CM2)
PLAIN = BarGrade("AE-215L", 2200 * KGF_PER_CM2, ribbed=False)
FYD = RIBBED.strength / 1.15
BAR = math.pi * 0.01**2


class Service(Eh80):
    clauses = service.CLAUSES


def bar(y=0.0, start=-1.0, end=7.0, z=-0.2, size=0.02, grade=RIBBED):
    return MainBar(y, z, size, *(x if isinstance(x, BarEnd) else BarEnd(x) for x in (start, end)), grade)


def row(*places, **keys):
    return [bar(y, **keys) for y in places or (-0.1, 0.0, 0.1)]


def beam(bars=None, keys=None, spacing=0.1, source=Source.MODEL, cover=0.03, **rest):
    """`rest`: fields of DesignData, or `length`, `section`, `g`, `q`, `cantilever` and a clamped beam's `far_end`."""
    hoops = Stirrups(-1.0, 10.0, 0.008, spacing, 2, 2, RIBBED)
    steel = Reinforcement(tuple(bars or row()), (hoops,), cover, source)
    return {"reinforcement": steel, "code": {"eh80": keys or {}}} | rest


def structure_of(beams, q_name="Q"):
    model, designs = ModelBuilder("Beams"), {}
    dead, live, concrete = model.case("G"), model.case(q_name), model.material("H-250", "concrete")
    for n, (name, given) in enumerate(beams.items()):
        design = designs[name] = dict(given)
        start, end = (0, 5 * n, 0), (design.pop("length", 6.0), 5 * n, 0)
        section = design.pop("section", (0.3, 0.5))
        profile = section(model) if callable(section) else model.rectangle(f"R{section}", *section[::-1])
        member = model.bar(name, start, end, profile, concrete)
        if design.pop("cantilever", False):
            model.support(start, (True,) * 6)
        elif "far_end" in design:
            model.support(start, (True,) * 6)
            model.support(end, design.pop("far_end"))
        else:
            model.support(start, FORK)
            model.support(end, ROLLER)
        model.line_load(dead, member, (0, 0, -design.pop("g", 20e3)))
        model.line_load(live, member, (0, 0, -design.pop("q", 10e3)))
    kinds = {"G": "permanent"} | ({"Q": "imposed"} if q_name == "Q" else {})
    settings = {"defaults": {"self_weight": False}, "load_cases": kinds}
    with patch.object(checker, "Checker", wraps=checker.Checker) as spy:
        ifccheck.check(model.file, ["mv103"], settings)
    structure = spy.call_args.args[0]
    for member in structure.members:
        member.design = replace(member.design, **designs[member.name])
    return structure


def check_beams(beams, q_name="Q", **options):
    structure = structure_of(beams, q_name)
    results = checker.check_structure(structure, Service(Eh80Options(**options))).results
    return {structure.members[index].name: result for index, result in results.items()}


def ratio(result, number):
    check = clause(result, number)
    assert (check.status is Status.PASS) == (check.utilisation is not None and check.utilisation <= 1 + 1e-9)
    return check.utilisation


def assumed(result):
    return " ".join(map(str, result.assumptions))
