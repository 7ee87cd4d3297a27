"""Turns a model's material into a kind, a grade and elastic values. A grade is never assumed."""

import math
from dataclasses import dataclass, replace

from ifccheck.extract.materials import described
from ifccheck.extract.records import DescribedMaterial, MaterialRecord
from ifccheck.mapping.families import (
    GRADED,
    Family,
    elasticity_of,
    families,
    families_named,
    family_hinted,
    family_like,
    family_measured,
    is_covering,
    is_finish,
    is_placeholder,
    is_reinforcement,
    stated_strength,
)
from ifccheck.mapping.grades import (
    MPA,
    STATED_THICKNESS,
    grade_named,
    grade_of_strength,
    grades_in,
    is_plausible_strength,
    nominal_strength,
    recalled_note,
    strengths_in,
)
from ifccheck.model.material import Grade, Material, MaterialKind
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Source, Text

_ROLLED = {Shape.I, Shape.CHANNEL, Shape.ANGLE, Shape.TEE}
_STEEL_SHAPES = _ROLLED | {Shape.RHS, Shape.CHS, Shape.C, Shape.Z}
_ROUNDING = 0.005
"""Strengths this close are one value in two systems of units, as 50 ksi and 345 MPa are."""
_NO_MATERIAL = MaterialRecord("")
COMPOSITE = Reason(
    Text("The member is composite, and composite action is not covered."), Text("Check it by other means.")
)


@dataclass(frozen=True)
class MappedMaterial:
    material: Material
    assumptions: tuple[Text, ...] = ()
    gaps: tuple[Reason, ...] = ()
    elastic_assumptions: tuple[Text, ...] = ()
    """Those of the assumptions that still hold when only the grade is replaced."""


class MaterialMapper:
    """One for each run. The defaults only fill a missing grade."""

    def __init__(self, default_steel: Grade | None = None, default_concrete: Grade | None = None) -> None:
        self._defaults = {MaterialKind.STEEL: default_steel, MaterialKind.CONCRETE: default_concrete}
        self._mapped: dict[tuple[MaterialRecord | None, str, Shape | None], MappedMaterial] = {}
        self._replaced: dict[tuple[MappedMaterial, str], MappedMaterial] = {}

    def map(self, record: MaterialRecord | None, type_name: str = "", shape: Shape | None = None) -> MappedMaterial:
        key = (record, type_name, shape)
        if key not in self._mapped:
            self._mapped[key] = _with_source(self._of_parts(record or _NO_MATERIAL, type_name, shape))
        return self._mapped[key]

    def replace(self, mapped: MappedMaterial, grade_name: str) -> MappedMaterial:
        """Applies `material` of a [[members]] block."""
        key = (mapped, grade_name)
        if key not in self._replaced:
            self._replaced[key] = _with_source(_overridden(mapped, *grade_named(grade_name)))
        return self._replaced[key]

    def _of_parts(self, record: MaterialRecord, type_name: str, shape: Shape | None) -> MappedMaterial:
        if not (isinstance(record, DescribedMaterial) and record.parts):
            return self._map(record, type_name, shape)
        if is_composite(record):
            return _unchecked(record, COMPOSITE)
        bearing = _bearing_parts(record)
        each = [self._map(described([part], list(record.stated)) or part, type_name, shape) for part in bearing]
        kinds = {mapped.material.kind for mapped in each}
        if len(kinds) > 1:
            cause = Text("The member has several materials: {names}.", names=record.name)
            return _unchecked(record, Reason(cause, Text("Give the one that carries the load in a [[members]] block.")))
        weakest = min(each, key=lambda mapped: nominal_strength(grade) if (grade := mapped.material.grade) else 0.0)
        note = Text(
            'Of the materials {names}, "{material}" is taken as that of the whole section.',
            names=record.name,
            material=weakest.material.name,
        )
        return replace(weakest, assumptions=(note, *weakest.assumptions))

    def _map(self, record: MaterialRecord, type_name: str, shape: Shape | None) -> MappedMaterial:
        stated = _stated(record)
        if stated and is_placeholder(record.name):
            name = next((text for text in stated if families_named(text)), stated[0])
            record = replace(record, name=name)
        named, notes = _identify(record, type_name, shape)
        if len(named) == 1:
            return self._of_family(record, named[0], type_name, notes)
        takes_steel = not named and shape in _STEEL_SHAPES and is_placeholder(record.name) and not family_like(record)
        steel = self._defaults[MaterialKind.STEEL]
        if not (takes_steel and steel):
            return _unknown(record, takes_steel)
        if record != _NO_MATERIAL:
            # A nameless material may still state a strength, which the default must not replace.
            note = Text("A rolled or hollow shape whose material has no name is taken as steel.")
            return self._of_family(record, families()[MaterialKind.STEEL], type_name, [note])
        note = Text("A rolled or hollow shape with no material takes the default steel, {grade}.", grade=steel.name)
        return _from_settings(MaterialKind.STEEL, steel, note)

    def _of_family(self, record: MaterialRecord, family: Family, type_name: str, notes: list[Text]) -> MappedMaterial:
        kind, name = family.kind, record.name or type_name
        elasticity, elastic_notes = elasticity_of(replace(record, name=name), family)
        if kind not in GRADED:
            material = Material(name, kind, None, Source.MODEL, elasticity, family.name)
            return MappedMaterial(material, (*notes, *elastic_notes), (), elastic_notes)
        if kind is MaterialKind.STEEL and (bar := _bar_steel(record)):
            material = Material(name, kind, None, Source.MODEL, elasticity)
            return MappedMaterial(material, (*notes, *elastic_notes), (bar,), elastic_notes)
        grade, grade_notes = _grade(record, kind, type_name)
        source = Source.MODEL
        if grade is None and (grade := self._defaults[kind]):
            source = Source.SETTINGS
            grade_notes.append(
                Text(
                    'The material "{material}" has no grade; the default, {grade}, is used.',
                    material=name,
                    grade=grade.name,
                )
            )
        material = Material(name, kind, grade, source, elasticity)
        gaps = () if grade else (_no_grade(name, kind),)
        return MappedMaterial(material, (*notes, *grade_notes, *elastic_notes), gaps, elastic_notes)


def with_tested_concrete(mapped: MappedMaterial, strength: float) -> MappedMaterial:
    material = mapped.material
    if material.kind is not MaterialKind.CONCRETE:
        return mapped
    name = material.grade.name if material.grade else material.name
    grade = Grade(f"{name}, tested at {strength / MPA:g} MPa", ((math.inf, strength),), tested=True)
    shown = Text(
        "The settings give a tested characteristic cylinder strength of {value:g} MPa for {name}.",
        value=strength / MPA,
        name=name,
    )
    return MappedMaterial(replace(material, grade=grade, source=Source.SETTINGS), (*mapped.assumptions, shown))


def is_composite(record: MaterialRecord | None) -> bool:
    """Structural steel with concrete. Reinforcing bars do not count."""
    named = {family.kind for part in _bearing_parts(record) for family in _families_of(part)}
    return isinstance(record, DescribedMaterial) and bool(record.parts) and named >= set(GRADED)


def has_covering(record: MaterialRecord | None) -> bool:
    """One of several materials is a board or a layer, thick enough to be mistaken for part of the section."""
    return isinstance(record, DescribedMaterial) and any(is_covering(part.name) for part in record.parts)


def _bearing_parts(record: MaterialRecord | None) -> list[MaterialRecord]:
    parts = list(record.parts) if isinstance(record, DescribedMaterial) else []
    bearing = [part for part in parts if not (is_placeholder(part.name) or is_finish(part.name))]
    bearing = [part for part in bearing if not is_covering(part.name)] or bearing
    if any(family.kind is MaterialKind.CONCRETE for part in bearing for family in _families_of(part)):
        bearing = [part for part in bearing if not is_reinforcement(part.name)]
    return bearing or parts


def _families_of(record: MaterialRecord) -> list[Family]:
    return _identify(record, "", None)[0]


def _stated(record: MaterialRecord) -> list[str]:
    texts = record.stated if isinstance(record, DescribedMaterial) else ()
    return [text for text in texts if not is_placeholder(text)]


def _identify(record: MaterialRecord, type_name: str, shape: Shape | None) -> tuple[list[Family], list[Text]]:
    """The first evidence that tells decides. No family, or several, leave the material unknown."""
    stated = list(dict.fromkeys(family for text in _stated(record) for family in families_named(text)))
    if named := families_named(record.name) or families_named(record.category):
        return named + [family for family in stated if family.kind in GRADED and family not in named], []
    if stated:
        note = Text("The member's properties give the material as {family}.", family=Text(stated[0].name))
        return stated, [note]
    if family := family_hinted(record) or family_measured(record):
        note = Text(
            'The material "{material}" is taken as {family} from its designation or its stated properties.',
            material=record.name,
            family=Text(family.name),
        )
        return [family], [note]
    named = families_named(type_name)
    if len(named) != 1:
        return named, []
    if named[0].kind is MaterialKind.OTHER and shape in _ROLLED:
        # "Glass support" may well be a steel beam, and must not be skipped as glass.
        return [*named, families()[MaterialKind.STEEL]], []
    return named, [
        Text('The type name "{type}" gives the material as {family}.', type=type_name, family=Text(named[0].name))
    ]


def _grade(record: MaterialRecord, kind: MaterialKind, type_name: str) -> tuple[Grade | None, list[Text]]:
    named = [found for found in grades_in(record.name) if found.kind is kind]
    strengths, notes = _strengths(record, kind)
    for text in _stated(record):
        more = [found for found in grades_in(text) if found.kind is kind and found not in named]
        if not (named or strengths) and (more or strengths_in(text, kind)):
            notes.append(Text('The material has no grade, so that in the property "{text}" is used.', text=text))
        named += more
        strengths += strengths_in(text, kind)
    if not named and not strengths:
        named = [found for found in grades_in(type_name, weak=False) if found.kind is kind]
        strengths = strengths_in(type_name, kind)
        if not named and not strengths:
            return None, notes
        notes.append(Text('The material has no grade, so that in the type name "{type}" is used.', type=type_name))
    name = record.name or type_name
    notes += [_cube_note(found.grade) for found in named if found.cube]
    grades = [found.grade for found in named]
    grade = _weakest(kind, grades, strengths)
    claims = sorted([*map(nominal_strength, grades), *strengths])
    if not math.isclose(claims[0], claims[-1], rel_tol=_ROUNDING):
        notes.append(
            Text(
                'The material "{material}" is given both {lower:.4g} MPa and {higher:.4g} MPa; the lower is used.',
                material=name,
                lower=claims[0] / MPA,
                higher=claims[-1] / MPA,
            )
        )
    if not grades:
        notes.append(_bare_strength_note(name, kind, nominal_strength(grade)))
    return _with_stated_fu(grade, record.ultimate_strength) if kind is MaterialKind.STEEL else grade, notes


def _strengths(record: MaterialRecord, kind: MaterialKind) -> tuple[list[float], list[Text]]:
    strengths = strengths_in(record.name, kind)
    stated = stated_strength(record, kind)
    if stated is None:
        return strengths, []
    if is_plausible_strength(kind, stated):
        return [*strengths, stated], []
    note = Text(
        'The material "{material}" states a strength of {strength:.4g} MPa, which is not plausible and is not used.',
        material=record.name,
        strength=stated / MPA,
    )
    return strengths, [note]


def _weakest(kind: MaterialKind, grades: list[Grade], strengths: list[float]) -> Grade:
    if not grades:
        return grade_of_strength(kind, min(strengths))
    grade = min(grades, key=nominal_strength)
    least = min(strengths, default=math.inf)
    ratio = least / nominal_strength(grade)
    if ratio >= 1 - _ROUNDING:
        return grade
    # A weaker steel loses strength with thickness too, and no longer answers to the grade's name.
    steps = tuple((thickness, strength * ratio) for thickness, strength in grade.strengths)
    return replace(grade_of_strength(kind, least), strengths=steps)


def _with_stated_fu(grade: Grade, stated: float | None) -> Grade:
    if stated is None or not 1 <= stated / nominal_strength(grade) <= 2.5:
        return grade
    return replace(grade, fu=min(stated, grade.fu or stated))


def _cube_note(grade: Grade) -> Text:
    return Text(
        "The number in {grade} is read as a cube strength, so the cylinder strength is {strength:.4g} MPa.",
        grade=grade.name,
        strength=nominal_strength(grade) / MPA,
    )


def _bare_strength_note(material: str, kind: MaterialKind, strength: float) -> Text:
    if kind is MaterialKind.STEEL:
        return Text(
            'The {strength:.4g} MPa of "{material}" is read as the yield strength of plates up to {thickness:g} mm.',
            material=material,
            strength=strength / MPA,
            thickness=STATED_THICKNESS * 1000,
        )
    return Text(
        'The {strength:.4g} MPa of "{material}" is read as the characteristic cylinder strength.',
        material=material,
        strength=strength / MPA,
    )


def _bar_steel(record: MaterialRecord) -> Reason | None:
    """Neither the strength of a reinforcing bar nor the default steel may stand for the grade of such a member."""
    texts = [record.name, *_stated(record)]
    bar = next(filter(is_reinforcement, texts), None)
    if bar is None or any(grades_in(text) for text in texts):
        return None
    return Reason(
        Text('The material "{material}" is reinforcing steel, not structural steel.', material=bar),
        Text("Name a structural grade in the model, or give material in a [[members]] block."),
    )


def _no_grade(material: str, kind: MaterialKind) -> Reason:
    return Reason(
        Text('The material "{material}" has no known grade.', material=material),
        Text(
            "Give the grade with --{key}, with {key} under [defaults], or with material in a [[members]] block.",
            key=kind.value,
        ),
    )


def _unknown(record: MaterialRecord, takes_steel: bool) -> MappedMaterial:
    if is_placeholder(record.name):
        cause = Text("The model gives the member no material.")
    else:
        cause = Text('The material "{material}" is not recognised.', material=record.name)
    if takes_steel:
        remedy = Text("If it is steel, give the grade with --steel; otherwise give material in a [[members]] block.")
    else:
        remedy = Text("Name the grade in the model, or give material in a [[members]] block.")
    like = family_like(record)
    elasticity, notes = elasticity_of(record, like, known=False) if like else (None, ())
    material = Material(record.name, MaterialKind.UNKNOWN, None, Source.MODEL, elasticity)
    return MappedMaterial(material, notes, (Reason(cause, remedy),), notes)


def _unchecked(record: MaterialRecord, reason: Reason) -> MappedMaterial:
    return MappedMaterial(Material(record.name, MaterialKind.UNKNOWN, None, Source.MODEL, None), (), (reason,))


def _with_source(mapped: MappedMaterial) -> MappedMaterial:
    note = recalled_note(mapped.material.grade) if mapped.material.grade else None
    return replace(mapped, assumptions=(*mapped.assumptions, note)) if note else mapped


def _from_settings(kind: MaterialKind, grade: Grade, note: Text) -> MappedMaterial:
    elasticity, notes = elasticity_of(MaterialRecord(grade.name), families()[kind])
    return MappedMaterial(Material(grade.name, kind, grade, Source.SETTINGS, elasticity), (note, *notes), (), notes)


def _overridden(mapped: MappedMaterial, kind: MaterialKind, grade: Grade) -> MappedMaterial:
    old = mapped.material
    if old.name and (old.source is Source.MODEL or old.grade is None or old.name != old.grade.name):
        note = Text('The settings replace the material "{material}" with {grade}.', material=old.name, grade=grade.name)
    else:
        note = Text("The settings give the material as {grade}.", grade=grade.name)
    if old.kind is not kind:
        return _from_settings(kind, grade, note)
    material = Material(grade.name, kind, grade, Source.SETTINGS, old.elasticity)
    return MappedMaterial(material, (note, *mapped.elastic_assumptions), (), mapped.elastic_assumptions)
