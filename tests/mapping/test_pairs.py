import numpy as np
import pytest

from ifccheck.extract.table_records import TableMember, TableRecord
from ifccheck.mapping.table_matching import match_table
from ifccheck.model.forces import MY, N
from ifccheck.model.section import Shape
from ifccheck.model.steel_details import LinkKind, Plate
from ifccheck.pipeline.description import describe
from ifccheck.pipeline.forces import find_forces
from ifccheck.settings import load_settings
from sample_models.builder import ModelBuilder
from tests.mapping.pairs import CHANNEL, CHANNEL_A, LENGTH, channels, described, gaps, notes, plate
from tests.models import FORK, ROLLER

WEIGHT = 2 * CHANNEL_A * 7850 * 9.81
BACK_TO_CENTROID = (0.2 * 0.006 * 0.003 + 2 * 0.074 * 0.011 * 0.043) / CHANNEL_A


def test_two_channels_back_to_back_are_one_member_and_no_guid_is_lost():
    model = channels(0.01)
    found = described(model)
    (member,), (second,) = found.members, found.skipped
    assert (member.section.shape, member.section.name) == (Shape.BUILT_UP, "2U back 10")
    assert pytest.approx(2 * CHANNEL_A) == member.section.A
    assert sorted(chord.y for chord in member.section.chords) == pytest.approx(
        [-0.005 - BACK_TO_CENTROID, 0.005 + BACK_TO_CENTROID]
    )
    assert member.axis.start == pytest.approx([0, 0, 0]) and member.axis.length == pytest.approx(LENGTH)
    assert member.part_guids == (second.guid,) == (model.chords[1].GlobalId,)
    assert member.guid in str(second.reason) and member.design.links is None


def test_a_column_of_channels_toe_to_toe_may_stand_wider_than_a_beam():
    (member,) = described(channels(0.25, toes_in=True, upright=True)).members
    assert member.section.name == "2U toe 250"
    assert len(described(channels(0.25, toes_in=True)).members) == 2


@pytest.mark.parametrize(
    "change", [{"mirrored": False}, {"grades": ("S275", "S355")}, {"second": CHANNEL | {"tw": 0.008}}, {"length": 0.6}]
)
def test_what_is_not_a_mirrored_pair_of_one_section_and_grade_stays_apart(change):
    assert [each.section.shape for each in described(channels(0.01, **change)).members] == [Shape.CHANNEL] * 2


def test_a_single_section_in_the_settings_keeps_a_pair_apart_and_a_built_up_one_replaces_it():
    assert [each.section.name for each in described(channels(0.01), section="UPN200").members] == ["UPN200"] * 2
    (member,) = described(channels(0.01), section="2UPN220 back 12").members
    assert member.section.name == "2UPN220 back 12"


@pytest.mark.parametrize(
    ("second_z", "reverse", "name"), [(1, True, "2L80x80x8 back 10"), (-1, False, "2L80x80x8 star 10")]
)
def test_angles_pair_back_to_back_and_in_a_star(second_z, reverse, name):
    model = ModelBuilder("Angles")
    angle, steel = model.angle("L80x8", 0.08, 0.08, 0.008), model.material("S275")
    model.solid("IfcMember", "A", (0, 0.045, 0.045), (3, 0.045, 0.045), angle, steel)
    ends = [(x, -0.045, 0.045 * second_z) for x in (0, 3)][:: -1 if reverse else 1]
    model.solid("IfcMember", "B", *ends, angle, steel, (0, 0, second_z))
    assert [each.section.name for each in described(model).members] == [name]


@pytest.mark.parametrize(("gap", "drawn"), [(0.0, "composite"), (0.01, "composite"), (0.01, "solids")])
def test_one_body_of_two_channels_is_built_up(gap, drawn):
    model = ModelBuilder("Composite")
    new, parts = model.file.create_entity, []
    for side in (1.0, -1.0):
        parts.append(model.channel("", **CHANNEL))
        origin = new("IfcCartesianPoint", (side * (gap + 0.08) / 2, 0.0))
        parts[-1].Position = new("IfcAxis2Placement2D", origin, new("IfcDirection", (side, 0.0)))
    profile = new("IfcCompositeProfileDef", "AREA", "", parts) if drawn == "composite" else parts[0]
    beam = model.solid("IfcBeam", "B", (0, 0, 0), (4, 0, 0), profile, model.material("S275"))
    if drawn == "solids":
        beam.Representation.Representations[-1].Items += (model.extrusion(parts[1], 4.0),)
    (member,) = described(model).members
    assert member.section.name.endswith(f"back {gap * 1000:g}") and not member.gaps
    assert [chord.section.shape for chord in member.section.chords] == [Shape.CHANNEL] * 2
    assert pytest.approx(2 * CHANNEL_A) == member.section.A


def test_two_angles_drawn_as_a_tee_are_known_by_their_name():
    model = ModelBuilder("Tee")
    tee = model.tee("2L4X4X1/2", 0.1016, 0.2032, 0.0254, 0.0127)
    model.solid("IfcBeam", "B", (0, 0, 0), (4, 0, 0), tee, model.material("A36"))
    assert described(model).members[0].section.name == "2L4x4x1/2 back 0"


@pytest.mark.parametrize("ifc_class", ["IfcPlate", "IfcMember"])
def test_packs_give_the_widest_spacing(ifc_class):
    model = channels(0.01)
    for x in (1.0, 2.2, 3.0):
        plate(model, (x, 0, 0), (0.08, 0.01, 0.2), ifc_class)
    links = described(model).members[0].design.links
    assert (links.kind, links.spacing, links.end_battens) == (LinkKind.PACKS, pytest.approx(1.2), False)


def battened(faces=(1, -1), **options):
    model = channels(0.1, toes_in=True)
    for x in (0.06, 1.0, 2.0, 3.0, 3.94):
        for face in faces:
            plate(
                model,
                (x, 0, face * 0.104),
                options.get("size", (0.12, 0.2, 0.008)),
                skew=options.get("skew", (1, 0, 0)),
            )
    return model


def test_battens_count_only_on_both_faces_and_lacing_is_not_taken_for_them():
    (member,) = described(battened()).members
    links = member.design.links
    assert (links.kind, links.spacing, links.plate, links.end_battens) == (
        LinkKind.BATTENS,
        1,
        Plate(0.12, 0.008),
        True,
    )
    assert "battens every 1000 mm" in notes(member)
    assert described(battened(faces=(1,))).members[0].design.links is None
    assert described(battened(size=(0.3, 0.04, 0.008), skew=(1, 1, 0))).members[0].design.links is None


def test_links_in_the_settings_beat_the_plates():
    (member,) = described(battened(), links={"kind": "battens", "spacing": "500 mm"}).members
    assert member.design.links.spacing == 0.5 and "read from" not in notes(member)


def analytical(own_nodes=False):
    model = ModelBuilder("Bars")
    profile, steel, case = model.channel("U", **CHANNEL), model.material("S275"), model.case("ULS 1")
    y = 0.045 if own_nodes else 0.0
    point = None if own_nodes else 6
    first = model.bar("A", (0, y, 0), (4, y, 0), profile, steel, cardinal_point=point)
    second = model.bar("B", (4, -y, 0), (0, -y, 0), profile, steel, cardinal_point=point)
    for side in (y, -y):
        model.support((0, side, 0), FORK)
        model.support((4, side, 0), ROLLER)
    model.point_load(case, first, 1.0, (0, 0, -10e3))
    model.point_load(case, second, 3.0, (0, 0, -10e3))
    return model


def solved(model, table=None, **settings):
    """The one member, and the greatest size of each force in each case."""
    settings = load_settings(settings)
    found = describe(model.file, settings)
    (structure,) = find_forces(found, settings, table).structures
    greatest = np.abs(structure.response.cases.forces).max(axis=2).T
    return found.members[0], dict(zip((case.name for case in structure.cases), greatest, strict=True))


def test_two_bars_between_the_same_nodes_carry_the_loads_and_the_weight_of_both():
    member, forces = solved(analytical())
    assert member.section.name == "2U back 0" and len(member.analytical_guids) == 2
    assert forces["ULS 1"][MY] == pytest.approx(20e3 * 1 * 3 / 4)
    assert forces["Self-weight"][MY] == pytest.approx(WEIGHT * 4**2 / 8, rel=0.005)


def test_a_derived_frame_has_one_column_with_the_weight_of_both_chords():
    _, forces = solved(channels(0.1, toes_in=True, upright=True))
    assert max(each[N] for each in forces.values()) == pytest.approx(WEIGHT * LENGTH, rel=0.005)


@pytest.mark.parametrize(
    ("rows", "axial", "words"),
    [
        ({"A": -80}, 80e3, ""),
        ({"A": -80, "B": -80}, 160e3, ""),
        ({"A": -80, "B": -20}, 100e3, "unlike forces"),
        ({"B": -80}, 80e3, "every chord"),
    ],
)
def test_a_table_gives_the_whole_or_both_chords(tmp_path, rows, axial, words):
    table = tmp_path / "forces.csv"
    table.write_text("member,case,N [kN]\n" + "".join(f"{name},ULS,{force}\n" for name, force in rows.items()))
    member, forces = solved(channels(0.01), table)
    assert forces["ULS"][N] == pytest.approx(axial)
    assert words in gaps(member) and bool(member.gaps) == bool(words)


def test_two_bars_of_a_table_that_lie_on_one_member_are_each_a_chord():
    found = described(channels(0.01))
    rows = tuple(TableMember((f"T{y}",), "", {}, ends=np.array([(0, y, 0), (LENGTH, y, 0)])) for y in (-0.03, 0.03))
    matches = match_table(TableRecord("forces.xlsx", "SAF", rows, (), {}), found.mapped, {})
    assert sorted(match.chord for _, match in matches.found) == [0, 1]


def test_bars_on_nodes_of_their_own_stay_apart_and_say_so():
    members = described(analytical(own_nodes=True)).members
    assert len(members) == 2 and all("checked alone" in notes(each) for each in members)
