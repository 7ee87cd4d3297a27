"""Members with design data that neither a small file nor the settings can give."""

import math
from dataclasses import replace
from unittest.mock import patch

from ifccheck.checking import checker
from ifccheck.codes.ec2 import Ec2
from ifccheck.codes.ec2.options import Ec2Options
from ifccheck.model.concrete_details import FlatSlab
from ifccheck.model.material import Grade
from tests.concrete_models import column, run_concrete

C30 = Grade("C30/37", ((math.inf, 30e6),))


def check_with(folder, members, **options):
    """Each member is a piece, and the fields of DesignData that replace its own."""
    pieces, designs = ({name: member[at] for name, member in members.items()} for at in (0, 1))
    return recheck(lambda: run_concrete(folder, ["mv103"], pieces), designs, **options)


def recheck(run, designs, **options):
    """Takes the structure that `run` checks by another code."""
    with patch.object(checker, "Checker", wraps=checker.Checker) as spy:
        run()
    structure = spy.call_args.args[0]
    for member in structure.members:
        member.design = replace(member.design, **designs.get(member.name, {}))
    results = checker.check_structure(structure, Ec2(Ec2Options(**options)), [checker.LimitState.ULTIMATE]).results
    return {structure.members[index].name: result for index, result in results.items()}


def slab(thickness=0.3, edges=(math.inf,) * 4, depth=None, top_steel=None, grade=C30, **forces):
    """On the head of a column of 400 by 400 mm."""
    return column(**forces), {"flat_slabs": (FlatSlab("slab", 3.0, thickness, grade, edges, depth, top_steel),)}


def punched(folder, members, limit=0.4):
    return check_with(folder, members, punching_limit=limit)
