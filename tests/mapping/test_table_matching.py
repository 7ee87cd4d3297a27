"""Rows that come with geometry, as in SAF."""

from dataclasses import replace

import numpy as np
import pytest

from ifccheck.extract.records import CaseRecord
from ifccheck.extract.table_records import Diagram, TableMember, TableRecord
from ifccheck.mapping.table_forces import map_table
from ifccheck.model.forces import MY, MZ, VY, VZ
from ifccheck.pipeline import describe
from sample_models.builder import ModelBuilder
from tests.models import IPE300, stripped


def mapped(lines, rows, profile=lambda m: m.i_profile("IPE 300", **IPE300)):
    model = ModelBuilder("Physical")
    for start, end in lines:
        model.element("IfcBeam", "Beam", [model.bar("b", start, end, profile(model), model.material("S275"))])
    described = describe(stripped(model.file))
    table = TableRecord("saf.xlsx", "SAF", tuple(rows), (CaseRecord("ULS"),), {})
    return map_table(table, described.mapped, described.overrides), described.members


def row(name, start, end, moments, z=(0, 0, 1)):
    """My runs linearly between the two moments."""
    length = np.linalg.norm(np.subtract(end, start))
    forces = np.zeros((6, 2))
    forces[MY], forces[VZ] = moments, (moments[1] - moments[0]) / length
    diagrams = {"ULS": Diagram(np.array([0, length]), forces)}
    return TableMember(
        (name,), "row 2", diagrams, length, np.array([start, end], dtype=float), np.array(z, dtype=float)
    )


def test_a_bar_that_runs_the_other_way_is_turned_round():
    forces, (beam,) = mapped([((0, 0, 0), (6, 0, 0))], [row("X", (6, 0, 0.15), (0, 0, 0.15), (0, 60))])
    diagram = forces.diagrams[0]["ULS"]
    assert diagram.forces[MY, [0, -1]] == pytest.approx([60, 0])
    assert diagram.forces[VZ] == pytest.approx(-10)
    assert not beam.gaps


def test_one_bar_of_the_table_is_shared_by_the_members_along_it():
    lines = [((0.1, 0, 0), (3.9, 0, 0)), ((4.1, 0, 0), (7.9, 0, 0)), ((0, 2, 0), (8, 2, 0))]
    forces, members = mapped(lines, [row("X", (0, 0, 0), (8, 0, 0), (0, 80))])
    assert [forces.diagrams[index]["ULS"].forces[MY, -1] for index in (0, 1)] == pytest.approx([40, 80])
    assert [bool(member.gaps) for member in members] == [False, False, True]


def test_several_bars_make_up_one_member_and_a_missing_one_shows():
    halves = [row("X", (0, 0, 0), (3, 0, 0), (0, 30)), row("Y", (3, 0, 0), (6, 0, 0), (30, 0))]
    assert not mapped([((0, 0, 0), (6, 0, 0))], halves)[1][0].gaps
    assert "do not reach" in str(mapped([((0, 0, 0), (6, 0, 0))], halves[:1])[1][0].gaps[0])


def test_the_table_s_own_z_is_followed():
    sideways = [row("X", (0, 0, 0), (6, 0, 0), (0, 60), z=(0, 1, 0))]
    forces, (tube,) = mapped([((0, 0, 0), (6, 0, 0))], sideways, lambda m: m.tube("T", 0.1, 0.005))
    assert forces.diagrams[0]["ULS"].forces[[MY, MZ, VY], -1] == pytest.approx([0, 60, 10])
    assert not tube.gaps
    assert "web" in str(mapped([((0, 0, 0), (6, 0, 0))], sideways)[1][0].gaps[0])


def test_end_forces_with_no_length_span_the_member():
    ends = replace(row("Beam", (0, 0, 0), (1, 0, 0), (0, 60)), ends=None, length=None, x_in_fractions=True)
    forces, (beam,) = mapped([((0, 0, 0), (6, 0, 0))], [ends])
    assert (forces.diagrams[0]["ULS"].x[-1], beam.gaps) == (pytest.approx(6), [])
