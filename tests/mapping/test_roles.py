import numpy as np
import pytest

from ifccheck.extract.materials import described
from ifccheck.extract.records import BodyRecord, ElementRecord, MaterialRecord, ProfileRecord
from ifccheck.mapping.materials import MaterialMapper
from ifccheck.mapping.roles import is_foundation, scope_gaps, skip_reason
from ifccheck.model.section import Dimensions, Shape

I, L, FLAT, ROD, TUBE, BOX = Shape.I, Shape.ANGLE, Shape.RECTANGLE, Shape.ROUND, Shape.CHS, Shape.RHS
UPRIGHT = np.array([[0.0, 0, 1], [1, 0, 0], [0, 1, 0]])


def part(name, material, shape, h, b, length, upright=False, ifc_class="IfcBeam", **fields):
    """Sizes in mm."""
    axes = UPRIGHT if upright else np.eye(3)
    profile = ProfileRecord("", shape, Dimensions(h / 1000, b / 1000))
    body = BodyRecord(np.zeros(3), axes[0] * length / 1000, axes, profile)
    record = described([MaterialRecord(each) for each in material.split("+")], [])
    return ElementRecord(1, "", name, ifc_class, material=record, body=body, **fields)


def material_of(element):
    return MaterialMapper().map(element.material).material


def reason(element):
    return skip_reason(element, material_of(element), None)


@pytest.mark.parametrize(
    "element",
    [
        part("PLATE", "S275", FLAT, 100, 10, 4000, load_bearing=False),
        part("Anchor rod", "S275", ROD, 20, 20, 5000),
        part("", "S275", ROD, 12, 12, 900),
        part("PL300*450", "Concrete", FLAT, 450, 300, 6000, load_bearing=False),
        part("", "S275", I, 200, 200, 200, upright=True),
        part("", "S275", BOX, 100, 100, 250, upright=True),
        part("", "C25/30", FLAT, 300, 300, 400, upright=True),
        part("", "Concrete", L, 250, 250, 400, upright=True),
        part("", "Concrete", FLAT, 250, 75, 400, upright=True),
        part("Web plate", "S355", FLAT, 1200, 15, 4000),
        part("", "S275", L, 150, 100, 900),
        part("", "S275", L, 50, 50, 400),
        part("Stringer", "S275", FLAT, 300, 12, 1000, whole_class="IfcStair"),
        part("Plate girder", "S355", I, 1200, 400, 18000),
        part("Glass support", "S275", BOX, 60, 40, 2500),
        part("Cladding rail", "S275", Shape.CHANNEL, 150, 75, 6000),
        part("Handrail", "S275", I, 200, 100, 4000),
        part("Dummy", "S275", I, 300, 150, 6000),
        part("Casing", "", FLAT, 400, 300, 6000),
        part("Wind post", "S275", I, 200, 100, 6000, ifc_class="IfcMember", whole_class="IfcCurtainWall"),
        part("Rafter", "S275", BOX, 100, 50, 3000, ifc_class="IfcMember", whole_class="IfcRoof"),
        part("Joist", "Timber", FLAT, 200, 50, 4000),
        part("Foundation beam", "Concrete", FLAT, 600, 400, 6000),
        part("Pile de pont", "Concrete", ROD, 900, 900, 8000, upright=True),
        part("Wall", "Concrete", FLAT, 600, 200, 4000),
        ElementRecord(1, "", "Plate", "IfcBeam"),
    ],
    ids=lambda element: element.name,
)
def test_a_member_is_kept_whatever_its_name_or_flag(element):
    assert reason(element) is None


@pytest.mark.parametrize(
    ("element", "word"),
    [
        (part("LIGGER", "S235", FLAT, 19, 17, 8), "nut"),
        (part("", "Timber", FLAT, 30, 30, 20), "nut"),
        (part("BEAM", "S235", ROD, 10, 10, 160), "bolt"),
        (part("LIGGER", "S235", ROD, 10, 10, 500), "anchor"),
        (part("GLAS", "8.8.2", FLAT, 1320, 30, 2000), "pane"),
        (part("PLAAT", "S235", FLAT, 950, 50, 2200), "sheet"),
        (part("ANKER", "S235", ROD, 24, 24, 700, upright=True), "anchor"),
        (part("Tirafondo", "S235", ROD, 24, 24, 700, upright=True), "anchor"),
        (part("地脚螺栓", "Q235", ROD, 24, 24, 700, upright=True), "anchor"),
        (part("COLUMN", "S235", FLAT, 400, 400, 20, upright=True), "plate"),
        (part("", "S235", FLAT, 95, 10, 270), "plate"),
        (part("", "A36", L, 76, 76, 290), "cleat"),
        (part("Anschlusswinkel", "S235", L, 90, 90, 700), "cleat"),
        (part("", "Concrete", FLAT, 1, 1, 3000), "dummy"),
        (part("Pasamanos", "S235", TUBE, 42, 42, 3000), "railing"),
        (part("", "S235", TUBE, 48, 48, 3000, whole_class="IfcRailing"), "railing"),
        (part("", "", FLAT, 150, 50, 3000, ifc_class="IfcMember", whole_class="IfcCurtainWall"), "mullion"),
        (part("", "Aluminium", FLAT, 150, 50, 3000, ifc_class="IfcMember", whole_class="IfcRoof"), "mullion"),
        (part("Brandschutzverkleidung", "Holz", FLAT, 880, 220, 9000, load_bearing=True), "casing"),
        (part("", "Glass", FLAT, 1320, 17, 2000, load_bearing=True), "glass"),
        (part("WAND", "Concrete", FLAT, 2400, 140, 6000), "wall"),
        (ElementRecord(1, "", "Nut M20", "IfcBeam"), "nut"),
        (ElementRecord(1, "", "G1", "IfcBeam", gathers_members=True), "gathers"),
    ],
)
def test_other_parts_are_skipped_with_what_they_are(element, word):
    assert word in str(reason(element))


@pytest.mark.parametrize(
    "element",
    [
        part("PAAL", "Concrete", ROD, 360, 360, 9000, upright=True),
        part("Zapata Z1", "Concrete", FLAT, 1500, 1500, 500, upright=True, ifc_class="IfcColumn"),
    ],
)
def test_piles_and_footings_are_foundations(element):
    assert is_foundation(element)
    assert "foundations" in str(reason(element))


@pytest.mark.parametrize(
    ("element", "words"),
    [
        (part("Viga pretensada", "Concrete", FLAT, 600, 300, 9000), ["prestressed"]),
        (part("", "Spannbeton", FLAT, 600, 300, 9000), ["prestressed"]),
        (part("", "Concrete", FLAT, 600, 300, 9000, prestressed=True), ["prestressed"]),
        (part("", "Concrete", FLAT, 600, 300, 9000, construction=("Precast",)), []),
        (part("Verbundträger", "S355", I, 600, 300, 9000), ["composite"]),
        (part("", "S355+C30/37", TUBE, 300, 300, 3000), ["composite"]),
        (part("", "S355+Fire protection", I, 300, 300, 3000), []),
        (part("", "S355+Fire protection", Shape.GENERAL, 300, 300, 3000), ["covering"]),
    ],
)
def test_prestressed_and_composite_members_are_kept_with_a_gap(element, words):
    gaps = scope_gaps(element, material_of(element))
    assert reason(element) is None
    assert all(word in str(gap) for word, gap in zip(words, gaps, strict=True))
