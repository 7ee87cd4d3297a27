import math

import numpy as np
import pytest
import shapely

from tests.extract.step_files import BAR, ROOT, edited, read

CONDITION = {50: "IFCBOUNDARYNODECONDITION($,IFCBOOLEAN(.T.),IFCLINEARSTIFFNESSMEASURE(5.),IFCBOOLEAN(.F.),$,$,$)"}


def test_an_axis_along_the_bar_gives_the_default_z():
    (bar,) = read({17: "IFCDIRECTION((4.,0.,3.))"}).bars
    assert bar.orientation_assumed
    assert bar.axes == pytest.approx(np.array([[0.8, 0, 0.6], [0, 1, 0], [-0.6, 0, 0.8]]))


def test_an_unset_stiffness_is_free_in_a_support_and_a_problem_in_a_release():
    model = read(CONDITION | edited(22, "#21,$", "#21,#50") | edited(23, "#22,$", "#22,#50"))
    assert model.nodes[0].support == (math.inf, 5000, 0, 0, 0, 0)
    assert "#50" in str(model.bars[0].problems[0])


def test_an_eccentricity_moves_an_end_that_lies_on_its_node():
    relation = f"IFCRELCONNECTSWITHECCENTRICITY({ROOT},$,$,#18,#22,$,$,$,$,#50)"
    model = read({23: relation, 50: "IFCCONNECTIONPOINTECCENTRICITY(#10,$,-0.5,$,$)"})
    assert model.bars[0].start == pytest.approx([0.4, 0, 0.3])
    *on_arm, on_bar = model.cases[0].loads
    assert on_bar.x == pytest.approx((0, 4.5))
    assert sum(load.value for load in on_arm) == pytest.approx([0, 0, -5000, 0, -1000, 0])


@pytest.mark.parametrize(
    ("changes", "entity"),
    [
        (edited(18, "#17", "#99"), 18),
        (edited(13, "#11", "#99"), 13),
        (edited(11, "0.,", "'a',"), 11),
        (edited(31, "0.1", "'wide'"), 31),
        (edited(31, "0.1", "0."), 31),
        (edited(32, "#31", "#99"), 32),
        (edited(33, "#32", "#32,#32"), 18),
        (edited(34, "#33", "#99"), 34),
        (edited(23, "#22,$", "#22,#99"), 23),
        (edited(18, "$,#16", "#50,#16") | {50: "IFCLOCALPLACEMENT(#50,#51)", 51: "IFCAXIS2PLACEMENT3D(#10,$,$)"}, 50),
    ],
)
def test_a_fault_is_a_problem_on_its_bar_with_the_entity_number(changes, entity):
    model = read(changes)
    assert f"#{entity} " in str(model.bars[0].problems[0])
    assert not model.problems


def test_no_wrong_reference_anywhere_raises():
    for number, text in BAR.items():
        for index in (i for i, character in enumerate(text) if character == "#"):
            rest = text[index + 1 :].lstrip("0123456789")
            for wrong in ("#99", "#17", "'x'", "$", f"#{number}"):
                assert len(read({number: text[:index] + wrong + rest}).bars) == 1


def test_a_bar_takes_the_profile_and_material_of_its_element():
    link = {50: f"IFCBEAM({ROOT},$,$,$,$,$,$,$)", 51: f"IFCRELASSIGNSTOPRODUCT({ROOT},$,$,(#50),$,#18)"}
    model = read(link | edited(34, "#18", "#50"))
    assert (model.bars[0].profile.name, model.bars[0].material.name, model.elements[0].bars) == ("Flat", "S275", (18,))


def test_a_mirrored_profile_keeps_its_dimensions():
    angle = "IFCLSHAPEPROFILEDEF(.AREA.,'L',$,0.1,$,0.01,$,$,$)"
    profile = read({31: "IFCMIRROREDPROFILEDEF(.AREA.,$,#50,*,$)", 50: angle}).bars[0].profile
    assert (profile.name, profile.dimensions.b, profile.dimensions.r) == ("L", 0.1, 0)
    assert profile.transform.tolist() == [[-1, 0], [0, 1]]


@pytest.mark.parametrize(
    ("profile", "area"),
    [
        ("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#51)", math.pi / 2),
        ("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#57)", math.pi * 2),
        ("IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,#54,(#51))", math.pi * 3.5),
        ("IFCCENTERLINEPROFILEDEF(.AREA.,$,#55,0.1)", math.pi * 0.2),
        ("IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#58,#59),$)", 0.28 + 0.2 * 0.4),
    ],
)
def test_an_outline_has_the_area_of_its_closed_form(profile, area):
    parts = {
        50: "IFCCARTESIANPOINTLIST2D(((1.,0.),(0.,1.),(-1.,0.)))",
        51: "IFCINDEXEDPOLYCURVE(#50,(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1))),$)",
        52: "IFCCARTESIANPOINT((0.,0.))",
        53: "IFCAXIS2PLACEMENT2D(#52,$)",
        54: "IFCCIRCLE(#53,2.)",
        55: f"IFCTRIMMEDCURVE(#54,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE({math.pi})),.F.,.PARAMETER.)",
        56: "IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#55)",
        57: "IFCCOMPOSITECURVE((#56),.F.)",
        58: "IFCUSHAPEPROFILEDEF(.AREA.,$,$,1.,1.,0.1,0.1,$,$,$)",
        59: "IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.2,0.4)",
    }
    outline = read(parts | {31: profile}).bars[0].profile.outline
    assert sum(shapely.Polygon(part[0], part[1:]).area for part in outline) == pytest.approx(area, rel=1e-3)


def test_a_mapped_edge_is_placed_by_its_operator():
    (bar,) = read(
        edited(16, "#15", "#54")
        | {
            50: "IFCAXIS2PLACEMENT3D(#10,$,$)",
            51: "IFCREPRESENTATIONMAP(#50,#15)",
            52: "IFCCARTESIANTRANSFORMATIONOPERATOR3D(#55,$,#11,$,$)",
            53: "IFCMAPPEDITEM(#51,#52)",
            54: "IFCSHAPEREPRESENTATION($,$,$,(#53))",
            55: "IFCDIRECTION((0.,1.,0.))",
        }
    ).bars
    assert [*bar.start, *bar.end] == pytest.approx([4, 0, 3, 4, 4, 6])
