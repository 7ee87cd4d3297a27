"""A frame under one case, as a clause sees it."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np

from ifccheck.analysis.restraints import find_runs
from ifccheck.analysis.solution import analyse
from ifccheck.analysis.solver import Solver
from ifccheck.checking.bars import Bars
from ifccheck.checking.forces import Forces
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.member import DesignData, Member
from ifccheck.model.structure import Structure
from ifccheck.model.text import Source
from tests.analysis.frames import STEEL, case

_MATERIAL = Material("steel", MaterialKind.STEEL, None, Source.MODEL, STEEL)


def seen(frame, *loads, factors=(1.0,), only=None, **design):
    """The view and the forces, a row for each factor. Bar i is member i; `only` keeps that bar's run alone."""
    bars = tuple(replace(bar, member=at) for at, bar in enumerate(frame.bars))
    frame, cases = replace(frame, bars=bars), [case(*loads)]
    members = [Member("", "", "", None, _MATERIAL, bar.section, design=DesignData(**design)) for bar in bars]
    solver, everywhere = Solver(frame), np.ones(len(bars), dtype=bool)
    runs = find_runs(frame, solver, np.zeros(len(bars)))
    structure = Structure(members, bars, runs, cases, analyse(solver, cases), everywhere)
    batch = Bars(structure, [run for run in runs if only is None or only in run.bars], everywhere)
    rows = np.array(factors)[:, None]
    view = SimpleNamespace(bars=batch, A=batch.each_section(lambda section: section.A), strength=235e6)
    return view, Forces(batch, structure.response.combined(rows, batch.stations), rows, structure.response)


def on(view, bar, x=None):
    """The stations of a bar, or those at a distance from its start."""
    own = view.bars.member == bar
    return own if x is None else own & np.isclose(view.bars.x, x)
