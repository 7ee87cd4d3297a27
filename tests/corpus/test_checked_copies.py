import pytest

from tests.report.checked_models import assert_round_trip


@pytest.mark.parametrize(
    "name",
    [
        "analytical/axisvm-roof-truss",
        "physical/tekla12-beams-plates",
        "analytical/rfem-concrete-frame",
        "analytical/bsi-steel-portal-ifc4x3",
    ],
)
def test_a_checked_export_is_no_less_valid_and_gives_the_same_results_again(shared, tmp_path, name):
    assert_round_trip(shared / "corpus" / f"{name}.ifc", tmp_path)
