import math

import pytest

from ifccheck.extract.records import UnreadLoadRecord
from tests.extract.step_files import BAR, ROOT, edited, read


def loads(changes):
    return read(changes).cases[0].loads


def group(name, kind, coefficient="$"):
    return f"IFCSTRUCTURALLOADGROUP({ROOT},'{name}',$,$,.{kind}.,.NOTDEFINED.,.NOTDEFINED.,{coefficient},$)"


def holds(holder, members):
    return f"IFCRELASSIGNSTOGROUP({ROOT},$,$,({members}),$,#{holder})"


@pytest.mark.parametrize(
    ("old", "new", "total"),
    [
        ("CONST", "CONST", (0, 0, -50e3)),
        ("TRUE_", "PROJECTED_", (0, 0, -40e3)),
        ("GLOBAL", "LOCAL", (30e3, 0, -40e3)),
        ("CONST", "PARABOLA", (0, 0, -50e3 * 2 / 3)),
        ("CONST", "SINUS", (0, 0, -50e3 * 2 / math.pi)),
    ],
)
def test_a_line_load_has_its_closed_form_resultant(old, new, total):
    parts = loads(edited(41, old, new))
    assert sum(part.values[:, :3].mean(axis=0) * (part.x[1] - part.x[0]) for part in parts) == pytest.approx(total)


def test_locations_run_along_the_actions_own_reversed_edge():
    (load,) = loads(
        {
            41: f"IFCSTRUCTURALCURVEACTION({ROOT},$,$,$,$,#54,#51,.GLOBAL_COORDS.,$,$,.LINEAR.)",
            50: "IFCSTRUCTURALLOADLINEARFORCE($,$,$,-20.,$,$,$)",
            51: "IFCSTRUCTURALLOADCONFIGURATION($,(#40,#50),((1.),(2.)))",
            52: "IFCORIENTEDEDGE(*,*,#14,.F.)",
            53: "IFCTOPOLOGYREPRESENTATION($,$,$,(#52))",
            54: "IFCPRODUCTDEFINITIONSHAPE($,$,(#53))",
        }
    )
    assert (*load.x, *load.values[:, 2]) == pytest.approx((3, 4, -20e3, -10e3))


@pytest.mark.parametrize(
    ("changes", "target"),
    [(edited(40, "-10.", value), 18) for value in ("$", "'ten'", "1.E999", "-1.#INF", "NaN")]
    + [(edited(41, "#40", "#99"), 18), ({42: ""}, None), (edited(44, "#41", "#41,#99"), None)],
)
def test_a_load_that_cannot_be_applied_is_kept_as_unread(changes, target):
    assert [load.target for load in loads(changes) if isinstance(load, UnreadLoadRecord)] == [target]


def test_a_load_in_no_case_gets_a_case_and_a_warning():
    model = read({44: ""})
    assert [(case.name, len(case.loads)) for case in model.cases] == [("Dead", 0), ("Loads in no case", 1)]
    assert "no load case" in str(model.warnings[-1])


def test_a_load_acts_once_in_a_case_even_through_a_cycle_of_groups():
    assert len(loads({50: group("", "LOAD_GROUP"), 51: holds(50, "#41,#43"), 52: holds(43, "#50"), 53: BAR[44]})) == 1


def test_the_factors_on_the_way_to_a_case_multiply():
    by_factor = f"IFCRELASSIGNSTOGROUPBYFACTOR({ROOT},$,$,(#51),$,#50,-2.)"
    groups = {50: group("ULS", "LOAD_COMBINATION", "0."), 51: group("", "LOAD_GROUP", "1.5")}
    assert read(groups | {52: by_factor, 53: holds(51, "#43")}).combinations[0].factors == (("Dead", -3.0),)


def test_loads_with_no_unit_of_force_are_doubtful():
    assert "no unit of force" in str(read(edited(3, ",#2", "")).problems[0])
