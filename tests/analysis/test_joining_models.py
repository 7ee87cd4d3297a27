"""The bodies of models that also have an analytical half give the same joints."""

from pathlib import Path

from benchmarks.recovered_joints import compare


def test_the_bodies_of_the_sample_hall_give_the_joints_of_its_analytical_model():
    modelled, derived, _ = compare(Path(__file__).parents[2] / "sample_models" / "steel_hall.ifc")
    # Nine on the roof of each of six frames, and the feet that braces reach.
    assert len(modelled) == 6 * 9 + 8 + 2
    assert derived == modelled


def test_the_bodies_of_a_real_steel_frame_give_the_joints_of_its_analytical_model(shared):
    modelled, derived, _ = compare(shared / "corpus" / "analytical" / "axisvm-steel-frame.ifc")
    assert modelled
    assert derived == modelled
