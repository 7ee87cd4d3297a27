"""Tells steel from concrete, timber and the rest, and gives each its elastic values."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, partial

from ifccheck.extract.records import MaterialRecord
from ifccheck.mapping.grades import bar_grade, grades_in, is_plausible_strength, strengths_in
from ifccheck.mapping.tables import find_meanings, fold, read_table, read_words
from ifccheck.model.material import Elasticity, MaterialKind
from ifccheck.model.text import Text

GRADED = (MaterialKind.STEEL, MaterialKind.CONCRETE)
_COVERINGS = ("plaster", "insulation")
_GPA = 1e9
_ANY_MODULUS = (1 * _GPA, 450 * _GPA)
_ANY_DENSITY = (100.0, 12000.0)
_EXPANSION = (1e-6, 3e-4)
_SHEAR_SPREAD = 1.5
"""How far G/E may lie from the family's own ratio, as a factor."""
_SHOWN = {"E": (_GPA, "GPa"), "G": (_GPA, "GPa"), "ρ": (1.0, "kg/m³"), "α": (1.0, "/K")}
_words = partial(read_words, "material_words.csv")


@dataclass(frozen=True)
class Family:
    name: str
    kind: MaterialKind
    nominal: Elasticity
    moduli: tuple[float, float]
    densities: tuple[float, float]


@cache
def families() -> dict[str, Family]:
    return {row["family"]: _read_family(row) for row in read_table("material_families.csv")}


def families_named(text: str) -> list[Family]:
    """What the words and the unmistakable grades in a name say. More than one is a contradiction."""
    # Tekla writes TYPE/GRADE, and its users file other materials under any type: STEEL/NEOPRENE.
    if typed := re.fullmatch("[A-Z_]+/(.+)", text):
        named = families_named(typed[1])
        if named and named[0].kind is MaterialKind.OTHER:
            return named
    names = find_meanings(text, _words("word")) + [found.kind.value for found in grades_in(text, weak=False)]
    named = [families()[name] for name in dict.fromkeys(names)]
    return named if any(family.kind in GRADED for family in named) else named[:1]


def family_hinted(record: MaterialRecord) -> Family | None:
    """From a name that several families use, such as C30. The stated E and density choose between them."""
    names = [found.kind.value for found in grades_in(record.name)]
    names += [kind.value for kind in GRADED if strengths_in(record.name, kind)]
    hinted = [families()[name] for name in names + find_meanings(record.name, _words("weak"))]
    if _within(record.density, _ANY_DENSITY):
        hinted = [family for family in hinted if _within(record.density, family.densities)] or hinted
    if record.E and _within(record.E, _ANY_MODULUS):
        return _nearest(record.E, [family for family in hinted if _within(record.E, family.moduli)])
    return next(iter(hinted), None)


def family_measured(record: MaterialRecord) -> Family | None:
    """Steel or concrete, where two stated values point to it and none points away. Steel's E suffices alone."""
    for kind in GRADED:
        family = families()[kind]
        clues = []
        if has_modulus := _within(record.E, _ANY_MODULUS):
            clues.append(_within(record.E, family.moduli) and family_like(record) is family)
        if _within(record.density, _ANY_DENSITY):
            clues.append(_within(record.density, family.densities))
        if is_plausible_strength(kind, stated_strength(record, kind) or 0):
            clues.append(True)
        if all(clues) and (len(clues) > 1 or (has_modulus and kind is MaterialKind.STEEL)):
            return family
    return None


def family_like(record: MaterialRecord) -> Family | None:
    """The common structural material that is nearest in stiffness; None where E is absent or implausible."""
    if not (record.E and _within(record.E, _ANY_MODULUS)):
        return None
    return _nearest(record.E, [families()[name] for name in ("steel", "concrete", "timber", "aluminium")])


def is_placeholder(name: str) -> bool:
    """A name such as "<Unnamed>" or "Material 1", which an exporter writes where there is no material."""
    rest = fold(name)
    for pattern, _ in _words("placeholder"):
        rest = pattern.sub("", rest)
    return not any(char.isalpha() for char in rest)


def is_finish(name: str) -> bool:
    """Paint or galvanising, which has no thickness to speak of. "Galvanised steel" is steel."""
    return bool(find_meanings(name, _words("finish"))) and not families_named(name)


def is_covering(name: str) -> bool:
    """Fire protection, plaster or insulation."""
    named = families_named(name)
    if any(family.kind in GRADED for family in named):
        return False
    return bool(find_meanings(name, _words("covering"))) or any(family.name in _COVERINGS for family in named)


def is_reinforcement(name: str) -> bool:
    if any(family.kind is MaterialKind.CONCRETE for family in families_named(name)):
        return False
    return bool(find_meanings(name, _words("reinforcement")) or bar_grade(name))


def stated_strength(record: MaterialRecord, kind: MaterialKind) -> float | None:
    return record.yield_strength if kind is MaterialKind.STEEL else record.compressive_strength


def elasticity_of(record: MaterialRecord, family: Family, known: bool = True) -> tuple[Elasticity, tuple[Text, ...]]:
    """Stated values that are plausible, and nominal ones for the rest. An unknown material only borrows a family."""
    nominal = family.nominal
    E = _first_within(family.moduli if known else _ANY_MODULUS, record.E) or nominal.E
    shear = E * nominal.G / nominal.E
    from_poisson = E / (2 + 2 * record.poisson) if record.poisson and record.poisson > 0 else None
    G = _first_within((shear / _SHEAR_SPREAD, shear * _SHEAR_SPREAD), record.G, from_poisson) or shear
    density = _first_within(family.densities if known else _ANY_DENSITY, record.density) or nominal.density
    expansion = _first_within(_EXPANSION, record.expansion) or nominal.expansion
    values = {
        "E": (record.E, E),
        "G": (record.G, G),
        "ρ": (record.density, density),
        "α": (record.expansion, expansion),
    }
    if from_poisson == G and not record.G:
        del values["G"]
    return Elasticity(E, G, density, expansion), _replacements(record.name, values)


def _replacements(material: str, values: dict[str, tuple[float | None, float]]) -> tuple[Text, ...]:
    notes = [
        Text(
            'The material "{material}" states {stated}, which is not plausible; {used} is used.',
            material=material,
            stated=_show(symbol, stated),
            used=_show(symbol, used),
        )
        for symbol, (stated, used) in values.items()
        if stated is not None and stated != used
    ]
    if absent := [_show(symbol, used) for symbol, (stated, used) in values.items() if stated is None]:
        notes.append(
            Text(
                'Nominal values stand in for those that the material "{material}" does not state: {used}.',
                material=material,
                used=", ".join(absent),
            )
        )
    return tuple(notes)


def _show(symbol: str, value: float) -> str:
    size, unit = _SHOWN[symbol]
    return f"{symbol} = {value / size:.4g} {unit}"


def _within(value: float | None, limits: tuple[float, float]) -> bool:
    return value is not None and limits[0] <= value <= limits[1]


def _first_within(limits: tuple[float, float], *values: float | None) -> float | None:
    return next((value for value in values if _within(value, limits)), None)


def _nearest(modulus: float, among: Iterable[Family]) -> Family | None:
    return min(among, key=lambda family: abs(math.log(modulus / family.nominal.E)), default=None)


def _read_family(row: dict[str, str]) -> Family:
    E, G, least, most = (float(row[column]) * _GPA for column in ("E_GPa", "G_GPa", "least_E_GPa", "most_E_GPa"))
    return Family(
        row["family"],
        MaterialKind(row["kind"]),
        Elasticity(E, G, float(row["density"]), float(row["expansion"])),
        (least, most),
        (float(row["least_density"]), float(row["most_density"])),
    )
