"""Where the force goes: to inner supports (EH-80 35), to steel in a frame (43.2), to one pack (CIRSOC 302)."""

import pytest

from ifccheck.model.results import Status
from tests.codes.test_cirsoc302 import ALLOWED
from tests.codes.test_cirsoc302_built_up import GAP, PAIR_A
from tests.codes.test_cirsoc302_link_fasteners import fastened
from tests.codes.test_eh80_strength_frames import Site, portal
from tests.codes.test_eh80_sway import HEAVY, HELD
from tests.models import FORK, ROLLER, reasons, result, value

ROUGH = {"select": "IfcStructuralCurveMember", "code": {"eh80": {"friction": 0.4}}}


def test_a_beam_does_not_pass_on_rollers_while_its_inner_support_may_slide():
    site = Site()
    site.beam("B", 0, (0, 4, 8), {0: ROLLER, 4: FORK, 8: ROLLER}, 5e3)
    site.node_load(site.case("W", "WIND_W"), (8, 0, 0), (-50e3, 0, 0))
    site.beam("Single", 5, (0, 4), {0: FORK, 4: ROLLER}, 5e3)
    results = site.check([ROUGH])
    assert "Sliding is not checked" in reasons(result(results, "B"))
    assert result(results, "Single").status is Status.PASS


def test_no_sway_column_passes_on_a_steel_member():
    site = portal(100e3)
    site.support((10, 0, 4), ROLLER)
    site.bar("S", (5, 0, 4), (10, 0, 4), site.i_profile("I", 0.2, 0.1, 0.006, 0.009), site.material("S235", "steel"))
    column = result(site.check([HELD], HEAVY, sway_stiffness=0.15), "C0")
    assert column.status is Status.INCOMPLETE
    assert "another material" in reasons(column)


def test_a_pack_between_channels_takes_the_whole_shear():
    found = fastened(links={"kind": "packs", "spacing": "0.6 m"})
    assert value(found, "2.2.5.5.6", "F") == pytest.approx(PAIR_A * ALLOWED / 80 * 0.6 / GAP / 3, rel=0.01)
