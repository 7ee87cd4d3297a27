"""From the bodies of a model to sticks, panels and footings."""

from dataclasses import replace

import numpy as np
import pytest

from ifccheck.extract.records import LayerRecord, MaterialRecord, ModelRecord, SurfaceRecord
from ifccheck.mapping.building import map_building
from ifccheck.mapping.layers import makeup_of
from ifccheck.mapping.overrides import MemberOverride
from ifccheck.mapping.panels import surface_panels
from ifccheck.model.loads import GRAVITY
from ifccheck.pipeline import describe
from sample_models.builder import ModelBuilder


def level(z, x=6, y=5):
    return [(0, 0, z), (x, 0, z), (x, y, z), (0, y, z)]


def mapped(model, **overrides):
    described = describe(model.file)
    return map_building(described.model, described.mapped, replace(described.overrides, **overrides))


def named(model, **overrides):
    return {panel.name: panel for panel in mapped(model, **overrides).building.panels}


@pytest.fixture
def m():
    model = ModelBuilder("Building")
    model.concrete = model.material("Concrete C30/37")
    model.square = model.rectangle("Square", 0.3, 0.3)
    model.column = model.solid("IfcColumn", "C", (1, 1, 0), (1, 1, 3), model.square, model.concrete)
    return model


def test_a_slab_lies_in_the_middle_of_its_thickness_with_its_hole(m):
    m.slab("S", level(3), 0.2, m.concrete, holes=[[(2, 2, 3), (3, 2, 3), (3, 3, 3), (2, 3, 3)]])
    slab = named(m)["S"]
    assert slab.outline[:, 2] == pytest.approx([2.9] * 4)
    assert (len(slab.holes), slab.stiff, slab.on_ground, slab.span) == (1, True, False, None)
    assert slab.weight == pytest.approx(0.2 * 2500 * GRAVITY)


def test_timber_carries_unchecked_and_a_nut_is_no_stick(m):
    m.solid("IfcBeam", "Joist", (0, 0, 3), (4, 0, 3), m.rectangle("J", 0.2, 0.06), m.material("Timber"))
    m.solid("IfcMember", "Nut", (0, 0, 0), (0, 0, 0.02), m.round("N", 0.03), m.material("S275"))
    assert [(stick.name, stick.member) for stick in mapped(m).building.sticks] == [("C", 0), ("Joist", None)]


def test_an_unknown_material_is_doubtful_unless_it_is_a_casing(m):
    m.solid("IfcColumn", "Over", (1, 1, 0), (1, 1, 3), m.rectangle("Wide", 0.34, 0.34), None)
    m.solid("IfcColumn", "Beside", (1.3, 1, 0), (1.3, 1, 3), m.square, None)
    result = mapped(m)
    assert [stick.name for stick in result.building.sticks] == ["C", "Beside"]
    assert [index for index, _ in result.doubtful] == [1]
    assert "casings" in str(result.warnings[0])


def test_settings_names_and_relations_reach_the_sticks(m):
    beam = m.solid("IfcBeam", "Precast beam", (1, 1, 3), (5, 1, 3), m.square, m.concrete)
    m.rooted("IfcRelConnectsElements", RelatingElement=beam, RelatedElement=m.column)
    building = mapped(m, members=(MemberOverride("B", frozenset({beam.id()}), {"ends": "rigid"}),)).building
    assert [(stick.precast, stick.ends) for stick in building.sticks] == [(False, None), (True, "rigid")]
    assert building.connections == ((0, 1),)


def test_footings_are_found_under_any_class(m):
    m.footing("F", (1, 1, 0), (2, 2), 0.5)
    m.slab("M_Footing-Rectangular", level(-1, 2, 2), 0.5, m.concrete)
    m.solid("IfcColumn", "Pile", (9, 9, -8), (9, 9, -2), m.square, m.concrete)
    building = mapped(m).building
    assert sorted(footing.top for footing in building.footings) == pytest.approx([-2, -1, 0])
    assert (len(building.sticks), building.panels) == (1, ())


def test_only_a_low_slab_with_nothing_under_it_is_on_the_ground(m):
    m.slab("Low", level(0), 0.2, m.concrete)
    m.slab("Mislabelled", level(3), 0.2, m.concrete, predefined_type="BASESLAB")
    assert {name: panel.on_ground for name, panel in named(m).items()} == {"Low": True, "Mislabelled": False}
    m.solid("IfcBeam", "B", (0, 0, -0.35), (6, 0, -0.35), m.square, m.concrete)
    assert not named(m)["Low"].on_ground


def test_a_finish_adds_its_weight_to_the_slab_and_is_no_floor(m):
    m.slab("S", level(3), 0.2, m.concrete)
    m.slab("Finish", level(3.05, x=3), 0.05, m.material("Screed"))
    (slab,) = named(m).values()
    assert (slab.name, slab.thickness) == ("S", pytest.approx(0.2))
    assert slab.weight == pytest.approx((0.2 * 2500 + 0.05 * 2200 / 2) * GRAVITY)


def test_a_plank_spans_its_long_way_and_glass_is_not_stiff(m):
    m.slab("Precast plank", level(3, x=1.2), 0.2, m.concrete)
    m.slab("Skylight", level(6), 0.02, m.material("Glass"), predefined_type="ROOF")
    panels = named(m)
    assert np.abs(panels["Precast plank"].span) == pytest.approx([0, 1, 0], abs=1e-6)
    assert (panels["Skylight"].stiff, panels["Skylight"].is_roof) == (False, True)


def test_walls_bear_by_their_flag_or_their_size_and_only_concrete_braces(m):
    brick = m.material("Brick")
    walls = [
        (0.2, m.concrete, None),
        (0.2, m.concrete, False),
        (0.2, brick, None),
        (0.1, brick, None),
        (0.1, brick, True),
    ]
    for y, wall in enumerate(walls):
        m.wall(f"W{y}", (0, y, 0), (5, y, 0), 3, *wall)
    roles = [(wall.bearing, wall.braces) for wall in named(m).values()]
    assert roles == [(True, True), (False, False), (True, False), (False, False), (True, False)]


def test_a_flag_that_is_never_true_is_not_believed(m):
    m.wall("W", (0, 0, 0), (5, 0, 0), 3, 0.2, m.concrete, load_bearing=False)
    assert named(m)["W"].bearing


def test_settings_name_the_walls_that_brace(m):
    wall = m.wall("W", (0, 0, 0), (5, 0, 0), 3, 0.2, m.material("Brick"))
    blocks = [MemberOverride(each.Name, frozenset({each.id()}), {"braces": True}) for each in (wall, m.column)]
    result = mapped(m, walls=tuple(blocks))
    assert result.building.panels[0].braces
    assert list(map(str, result.warnings)) == ['select = "C" matches no wall, so its block has no effect.']


def test_what_cannot_be_read_is_reported(m):
    m.slab("S", level(3), 0.2, m.concrete).Representation = None
    m.wall("W", (0, 0, 0), (5, 0, 0), 3, 0.2, m.concrete).Representation = None
    m.rooted("IfcStair")
    result = mapped(m)
    assert ['"S"' in str(reason) for reason in result.unread] == [True]
    assert [("Stairs" in text, '"W"' in text) for text in map(str, result.warnings)] == [(True, False), (False, True)]


def test_a_slab_whose_geometry_is_in_its_parts_is_read_once(m):
    whole = m.rooted("IfcSlab", Name="Whole")
    part = m.solid("IfcBuildingElementPart", "", (0, 0, 3), (6, 0, 3), m.rectangle("P", 0.2, 5), m.concrete)
    m.relate("IfcRelAggregates", part, RelatingObject=whole)
    roof, slope = m.rooted("IfcRoof"), m.slab("Slope", level(6), 0.2, m.concrete)
    m.relate("IfcRelAggregates", slope, RelatingObject=roof)
    result = mapped(m)
    assert [(panel.name, panel.is_roof) for panel in result.building.panels] == [("Whole", False), ("Slope", True)]
    assert result.panel_entities == [{whole.id()}, {roof.id(), slope.id()}]


def test_a_tapered_solid_prints_nothing(m, capfd):
    solid = m.extrusion(m.square, 1.0)
    tapered = m.file.create_entity("IfcExtrudedAreaSolidTapered", *solid, m.rectangle("Top", 0.2, 0.2))
    m.product("IfcFooting", "F", ((0, 0, -1), (0, 0, 1), (1, 0, 0)), tapered, None)
    assert len(mapped(m).building.footings) == 1
    assert capfd.readouterr().out == ""


@pytest.mark.parametrize(
    ("layers", "mass", "core"),
    [
        ({"Concrete": 0.16, "Metal Deck": 0.05}, 400 + 20 + 0.025 * 2500, "concrete"),
        ({"Brick": 0.1, "Air": 0.05, "Insulation": 0.1}, 210, "masonry"),
        ({"Steel grating": 0.03}, 50, ""),
        ({"S275": 0.01}, 78.5, "steel"),
        ({"Default Floor": 0.15}, 375, "concrete"),
    ],
)
def test_weight_is_the_sum_of_the_layers(layers, mass, core):
    thickness = sum(layers.values())
    records = [LayerRecord(MaterialRecord(name), depth / thickness) for name, depth in layers.items()]
    makeup = makeup_of(records, (), thickness, False)
    assert (makeup.weight / GRAVITY, makeup.core) == (pytest.approx(mass), core)


def test_an_analytical_wall_bears_and_takes_a_plausible_density():
    outline = np.array([(0, 0, 0), (4, 0, 0), (4, 0, 3), (0, 0, 3)], dtype=float)
    surface = SurfaceRecord(7, "", "W", outline, thickness=0.25, material=MaterialRecord("Masonry", density=202e3))
    (wall,), entities, assumptions = surface_panels(ModelRecord(None, surfaces=(surface,)))
    assert (wall.kind, wall.bearing, wall.braces, entities) == ("wall", True, False, [7])
    assert wall.weight == pytest.approx(0.25 * 2000 * GRAVITY)
    assert "not plausible" in str(assumptions[0])
