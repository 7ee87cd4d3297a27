import pytest

from tests.extract.step_files import ROOT, read

GUID = "1" * 22


def beam(guid=GUID, name="B1", kind="$"):
    return f"IFCBEAM('{guid}',$,'{name}','IPE200','Beams:IPE 200',$,$,$,{kind})"


def properties(number, **values):
    entries = {
        number + offset: f"IFCPROPERTYSINGLEVALUE('{name}',$,{value},$)"
        for offset, (name, value) in enumerate(values.items(), 1)
    }
    return entries | {number: f"IFCPROPERTYSET({ROOT},'Any',$,({','.join(f'#{each}' for each in entries)}))"}


def element(changes=None, **values):
    own = properties(110, **values) | {109: f"IFCRELDEFINESBYPROPERTIES({ROOT},$,$,(#100),#110)"} if values else {}
    return read({100: beam()} | own | (changes or {})).elements[0]


def typed(**values):
    return properties(130, **values) | {
        120: f"IFCBEAMTYPE({ROOT},'Joist',$,$,(#130),$,$,$,.JOIST.)",
        121: f"IFCRELDEFINESBYTYPE({ROOT},$,$,(#100),#120)",
    }


def aggregate(number, whole, *parts):
    return {number: f"IFCRELAGGREGATES({ROOT},$,$,#{whole},({','.join(f'#{part}' for part in parts)}))"}


@pytest.mark.parametrize(
    ("value", "flag"),
    [
        ("IFCBOOLEAN(.T.)", True),
        ("IFCBOOLEAN(.F.)", False),
        ("IFCLABEL('TRUE')", True),
        ("IFCLABEL('False')", False),
        ("IFCLOGICAL(.U.)", None),
        ("$", None),
    ],
)
def test_load_bearing_is_a_boolean_or_a_text(value, flag):
    assert element(LoadBearing=value).load_bearing is flag


def test_the_profile_property_is_the_first_section_name_and_the_reference_the_last():
    found = element(Reference="IFCLABEL('B/12')", PROFILE="IFCLABEL('IPE200*')")
    assert found.section_names == ("IPE200*", "IPE200", "Beams:IPE 200", "B1", "B/12")


def test_the_type_gives_what_the_element_does_not():
    found = element(typed(Grade="IFCLABEL('S355')", LoadBearing="IFCBOOLEAN(.T.)"), Grade="IFCLABEL('S235')")
    assert (found.material.stated, found.load_bearing, found.predefined_type) == (("S235",), True, "JOIST")


def test_a_property_filled_with_its_own_name_says_nothing():
    assert element(Grade="IFCLABEL('Grade')").material is None


def test_each_material_of_a_list_is_kept():
    found = element(
        {
            101: "IFCMATERIAL('Paint',$,$)",
            102: "IFCMATERIALLIST((#30,#101))",
            103: f"IFCRELASSOCIATESMATERIAL({ROOT},$,$,(#100),#102)",
        }
    )
    assert ([part.name for part in found.material.parts], found.problems) == (["S275", "Paint"], ())


def test_the_whole_is_found_past_an_assembly():
    wholes = {101: f"IFCELEMENTASSEMBLY({ROOT},$,$,$,$,$,$,$,$)", 102: f"IFCCURTAINWALL({ROOT},$,$,$,$,$,$,$)"}
    assert element(wholes | aggregate(103, 101, 100) | aggregate(104, 102, 101)).whole_class == "IfcCurtainWall"


def test_a_part_takes_the_material_of_the_beam_that_it_belongs_to():
    girder = {101: beam("2" * 22), 102: f"IFCRELASSOCIATESMATERIAL({ROOT},$,$,(#101),#30)"}
    part, whole = read({100: beam()} | girder | aggregate(103, 101, 100)).elements
    assert (part.material.name, part.gathers_members, whole.gathers_members) == ("S275", False, True)


def test_a_tendon_in_its_assembly_or_a_property_marks_prestress():
    unit = {101: f"IFCELEMENTASSEMBLY({ROOT},$,$,$,$,$,$,$,$)", 102: f"IFCTENDON({ROOT}{',$' * 15})"}
    assert element(unit | aggregate(103, 101, 100, 102)).prestressed
    assert element(InitialTension="IFCPRESSUREMEASURE(1200.)").prestressed
    assert not element(InitialTension="IFCPRESSUREMEASURE(0.)").prestressed


def test_elements_with_shared_or_invalid_guids_are_all_read_and_named_in_a_warning():
    model = read({100: beam(), 101: beam(name="B2"), 102: beam("a>b", "B3"), 103: beam("2" * 22, "B4")})
    assert [each.guid for each in model.elements] == [GUID, GUID, "a>b", "2" * 22]
    said = " ".join(map(str, model.warnings))
    assert f"share a GUID: 2, namely B1 (#100, {GUID}), B2 (#101, {GUID})." in said
    assert "not valid: 1, namely B3 (#102, a>b)." in said
