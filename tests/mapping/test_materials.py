import pytest

from ifccheck.extract.records import MaterialRecord
from ifccheck.mapping.grades import grade_named
from ifccheck.mapping.materials import MaterialMapper
from ifccheck.model.section import Shape
from ifccheck.model.text import InputError, Source

S235, C20 = grade_named("S235")[1], grade_named("C20/25")[1]


def mapped(name, type_name="", shape=None, **properties):
    return MaterialMapper().map(MaterialRecord(name, **properties), type_name, shape)


def family(result):
    return result.material.family or result.material.kind.value


def said(result):
    return " ".join(map(str, result.assumptions))


@pytest.mark.parametrize(
    ("expected", "names"),
    [
        ("steel", "Steel|Acero|AÇO|Baustahl|acier|Acciaio|05 Staal_bordes|金属-钢-深灰色|_S335J0_wg|STEEL/8.8"),
        ("concrete", "Concrete|Hormigón|Betão|Stahlbeton|béton|Calcestruzzo|ORTBETON|钢筋混凝土|CONCRETE/FAKTOR"),
    ],
)
def test_a_kind_with_no_grade_gets_none_and_the_remedy_names_the_flag(expected, names):
    for name in names.split("|"):
        result = mapped(name)
        assert (family(result), result.material.grade) == (expected, None), name
        assert f"--{expected}" in str(result.gaps[0].remedy)


@pytest.mark.parametrize(
    ("expected", "names"),
    [
        ("timber", "C24|GL24h|TIMBER/HOUT|_Holzwerkstoffplatte_wg|Madera C30|Glue Laminated Timber"),
        ("aluminium", "Aluminum|金属-铝-白色"),
        ("stainless steel", "Metal - Stainless Steel|Acero inoxidable|不锈钢"),
        ("masonry", "Masonry - Concrete Block|混凝土砌块|Porenbeton"),
        ("rubber", "STEEL/NEOPRENE"),
    ],
)
def test_other_materials_have_a_family_and_stiffness_and_no_gap(expected, names):
    for name in names.split("|"):
        result = mapped(name)
        assert (result.material.kind, family(result), result.gaps) == ("other", expected, ()), name
        assert result.material.elasticity.E > 0


@pytest.mark.parametrize("name", ["GRADE32", "Metal - Painted", "Concrete-filled S355", "Steel and timber"])
def test_a_name_that_is_unknown_or_mixed_takes_no_default(name):
    result = MaterialMapper(S235, C20).map(MaterialRecord(name), shape=Shape.I)
    assert (family(result), result.material.grade, result.material.elasticity) == ("unknown", None, None)
    assert name in str(result.gaps[0].cause)
    assert "[[members]]" in str(result.gaps[0].remedy)


@pytest.mark.parametrize(
    ("name", "properties", "expected"),
    [
        ("C30", {}, "concrete"),
        ("C30", {"E": 31e9}, "concrete"),
        ("C30", {"E": 12e9}, "timber"),
        ("C30", {"density": 460}, "timber"),
        ("C30", {"category": "Wood"}, "timber"),
        ("C24", {"E": 11e9}, "timber"),
        ("M30", {"E": 70e9}, "unknown"),
        ("Mat A", {"E": 205e9}, "steel"),
        ("Mat A", {"E": 30e9, "compressive_strength": 25e6}, "concrete"),
        ("Mat A", {"E": 11e9, "compressive_strength": 21e6}, "unknown"),
        ("Mat A", {"E": 70e9, "yield_strength": 275e6}, "unknown"),
    ],
)
def test_stated_properties_decide_where_the_name_does_not(name, properties, expected):
    assert family(mapped(name, **properties)) == expected


def test_a_bare_concrete_number_is_read_as_a_cube_strength():
    result = mapped("M30-1", compressive_strength=30e6)
    assert result.material.grade.strength() == 24e6
    assert "cube" in said(result)


@pytest.mark.parametrize(("name", "stated"), [("S355", 275e6), ("S275", 355e6)])
def test_the_lower_of_name_and_stated_strength_is_used_and_both_are_shown(name, stated):
    result = mapped(name, yield_strength=stated)
    assert result.material.grade.strength() == pytest.approx(275e6)
    assert result.material.grade.strength(0.02) < 270e6
    assert "both 275 MPa and 355 MPa" in said(result)


def test_a_strength_rounded_from_other_units_is_no_disagreement():
    result = mapped("A992", yield_strength=345e6, E=200e9, poisson=0.25, density=7850, expansion=12e-6)
    assert (result.material.grade.name, result.assumptions) == ("A992", ())
    assert pytest.approx(80e9) == result.material.elasticity.G


def test_a_stated_ultimate_strength_can_only_lower_that_of_the_grade():
    assert [mapped("S275", ultimate_strength=fu).material.grade.fu for fu in (380e6, 500e6, 0)] == [380e6, 410e6, 410e6]


@pytest.mark.parametrize("strength", [0.0, 36.0, 235e9, float("nan")])
def test_an_implausible_strength_gives_no_grade(strength):
    result = mapped("Steel", yield_strength=strength)
    assert result.material.grade is None
    assert "not plausible" in said(result)


@pytest.mark.parametrize(
    ("stated", "value", "nominal"),
    [("E", 2.1e8, 210e9), ("E", 0.0, 210e9), ("G", 0.0, 81e9), ("density", 7.8, 7850), ("density", 202e3, 7850)],
)
def test_an_implausible_value_gives_way_to_the_nominal_one(stated, value, nominal):
    result = mapped("S275", **{stated: value})
    assert getattr(result.material.elasticity, stated) == pytest.approx(nominal)
    assert "not plausible" in said(result)


def test_timber_does_not_take_its_shear_modulus_from_poisson():
    assert pytest.approx(0.69e9) == mapped("C24", E=11e9, G=0.0, poisson=0.2).material.elasticity.G


def test_an_unknown_material_is_elastic_only_with_a_plausible_modulus():
    assert mapped("Material", E=2.1e8, density=7.8).material.elasticity is None
    elasticity = mapped("Material", E=45e9, density=1800).material.elasticity
    assert (elasticity.E, elasticity.density) == (45e9, 1800)


def test_defaults_only_fill_a_missing_grade():
    mapper = MaterialMapper(S235, C20)
    results = [mapper.map(MaterialRecord(name)) for name in ("staal", "beton", "S355", "hout")]
    assert [(each.material.grade and each.material.grade.name, each.material.source) for each in results] == [
        ("S235", Source.SETTINGS),
        ("C20/25", Source.SETTINGS),
        ("S355", Source.MODEL),
        (None, Source.MODEL),
    ]
    assert not any(each.gaps for each in results)


@pytest.mark.parametrize("record", [None, MaterialRecord(" <Unnamed>")])
def test_only_a_rolled_or_hollow_shape_with_no_material_takes_the_default_steel(record):
    mapper = MaterialMapper(S235, C20)
    assert mapper.map(record, shape=Shape.CHS).material.grade == S235
    assert family(mapper.map(record, shape=Shape.RECTANGLE)) == "unknown"
    assert "--steel" in str(MaterialMapper().map(record, shape=Shape.I).gaps[0].remedy)


def test_the_default_steel_does_not_replace_the_strength_of_a_nameless_material():
    mapper = MaterialMapper(grade_named("S355")[1])
    assert (
        mapper.map(MaterialRecord("Material", yield_strength=235e6), shape=Shape.I).material.grade.strength() == 235e6
    )


def test_the_type_name_is_only_a_fallback():
    assert mapped("_S335J0_wg", "HEA200 S355J0").material.grade.name == "S355"
    assert mapped("S235", "HEA200 S355J0").material.grade.name == "S235"
    assert family(mapped("", "120/200mm, Timber C24")) == "timber"


def test_a_mark_in_the_type_name_is_no_grade():
    assert mapped("Concrete", "Column C30").material.grade is None


def test_a_rolled_shape_is_not_skipped_for_a_word_in_its_type_name():
    assert family(mapped("", "Glass support", Shape.I)) == "unknown"


def test_an_override_shows_both_and_keeps_the_stated_stiffness():
    result = MaterialMapper().replace(mapped("S355", E=205e9, yield_strength=275e6), "A42")
    assert (result.material.grade.name, result.material.source, result.material.elasticity.E) == (
        "A42",
        "settings",
        205e9,
    )
    assert '"S355" with A42' in said(result)
    assert "lower" not in said(result)


def test_an_override_of_another_kind_closes_the_gap_and_brings_its_own_stiffness():
    result = MaterialMapper().replace(mapped("Beton", E=30e9), "S275")
    assert (family(result), result.material.elasticity.E, result.gaps) == ("steel", 210e9, ())


def test_an_unknown_override_is_refused():
    with pytest.raises(InputError, match="S335"):
        MaterialMapper().replace(mapped("S275"), "S335")
