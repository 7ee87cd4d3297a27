"""What a slab or a wall is made of: its weight, and the core that gives it strength."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from ifccheck.extract.records import LayerRecord, MaterialRecord
from ifccheck.mapping.families import elasticity_of, families, families_named, family_hinted, family_measured
from ifccheck.mapping.roles import meanings_of
from ifccheck.mapping.tables import find_meanings, read_table, read_words
from ifccheck.model.loads import GRAVITY
from ifccheck.model.material import MaterialKind
from ifccheck.model.text import Text

_METALS = ("steel", "stainless steel", "aluminium", "cast iron")
_CORES = ("concrete", "masonry", "stone", "timber", *_METALS)
"""The families that can be the core, in order of precedence."""
_THINNEST_CORE = dict.fromkeys(_METALS, 0.004) | {"concrete": 0.04, "masonry": 0.07, "stone": 0.1, "timber": 0.015}
_THICKEST_PLATE, _THICKEST_FOIL = 0.06, 0.004
_PROFILED_MASS = {"sheet": 20.0, "grating": 50.0}
"""kg/m² of metal that is drawn as a solid layer and is mostly air. Typical values on the heavy side."""
_HEAVIEST_LAYER = 3000.0


@dataclass(frozen=True)
class Makeup:
    weight: float
    """Per area."""
    core: str = ""
    """The family of the material that carries. Empty for glass, sheeting, insulation and finishes."""
    core_share: float = 0.0
    E: float | None = None
    is_guess: bool = False
    """The core's material is not known."""
    assumptions: tuple[Text, ...] = ()

    @property
    def kind(self) -> MaterialKind:
        if self.is_guess:
            return MaterialKind.UNKNOWN
        return families()[self.core].kind if self.core else MaterialKind.OTHER


@dataclass(frozen=True)
class _Stuff:
    family: str
    density: float
    E: float | None = None
    is_guess: bool = False
    note: Text | None = None


def makeup_of(layers: Sequence[LayerRecord], texts: Sequence[str], thickness: float, is_wall: bool) -> Makeup:
    """The thickness is that of the volume spread over the area. The texts are the element's names."""
    layers = layers or [LayerRecord(MaterialRecord(""))]
    # A name such as "Concrete 200" tells of a sole material, but not of one layer among several.
    hints = tuple(texts) if len(layers) == 1 else ()
    stuffs = [_stuff(layer.material, hints, is_wall) for layer in layers]
    notes = []
    if any(layer.share is None for layer in layers):
        if len(set(stuffs)) > 1:
            notes.append(Text("A slab or wall whose layers have no thickness is weighed as the heaviest of them."))
        stuffs = [max(stuffs, key=lambda each: (each.family not in _METALS, not each.is_guess, each.density))]
    depths = [thickness * layer.share for layer in layers if layer.share is not None]
    depths = depths if len(depths) == len(stuffs) else [thickness]
    said = meanings_of([*texts, *(layer.material.name for layer in layers)], "floor")
    stuffs = [_if_profiled(each, depth, stuffs, said) for each, depth in zip(stuffs, depths, strict=True)]
    parts = [(each, depth) for each, depth in zip(stuffs, depths, strict=True) if depth > 0]
    notes += [each.note for each, _ in parts if each.note]
    makeup = Makeup(GRAVITY * sum(each.density * depth for each, depth in parts), assumptions=tuple(notes))
    for family in _CORES:
        core = [(each, depth) for each, depth in parts if each.family == family]
        if (total := sum(depth for _, depth in core)) >= _THINNEST_CORE[family] - 1e-4:
            guess = all(each.is_guess for each, _ in core)
            return replace(makeup, core=family, core_share=total / thickness, E=core[0][0].E, is_guess=guess)
    return makeup


def _if_profiled(stuff: _Stuff, depth: float, among: list[_Stuff], said: set[str]) -> _Stuff:
    form = "grating" if "grating" in said else "sheet"
    thickest = _THICKEST_FOIL if form in said or len(among) > 1 else _THICKEST_PLATE
    hollow = stuff.family in _METALS or (stuff.is_guess and form == "grating")
    if not hollow or depth <= thickest:
        return replace(stuff, family=form) if hollow and form in said else stuff
    filling = max((each.density / 2 for each in among if each.family == "concrete" and not each.is_guess), default=0.0)
    note = Text(
        "Metal sheeting or grating that is drawn solid is taken to weigh {mass:g} kg/m², "
        "and a deck under concrete to be half filled with it.",
        mass=_PROFILED_MASS[form],
    )
    return _Stuff(form, _PROFILED_MASS[form] / depth + filling, note=note)


@lru_cache(maxsize=4096)
def _stuff(material: MaterialRecord, hints: tuple[str, ...], is_wall: bool) -> _Stuff:
    named = families_named(material.name) or families_named(material.category)
    if not any(family.kind is MaterialKind.CONCRETE for family in named) and (layer := _layer_named(material)):
        return layer
    family = next(iter(named), None) or family_hinted(material) or family_measured(material)
    if family is None and "metal" in meanings_of([material.name], "floor"):
        family = families()["steel"]
    hinted = [each for text in hints for each in families_named(text)]
    # Of "concrete on a steel deck", the concrete is the bulk.
    family = family or min(hinted, key=lambda each: each.name != "concrete", default=None)
    if family is None:
        return _guessed(material, is_wall)
    elasticity = elasticity_of(material, family)[0]
    return _Stuff(
        family.name, elasticity.density, elasticity.E, note=_density_note(material, family.name, elasticity.density)
    )


def _layer_named(material: MaterialRecord) -> _Stuff | None:
    names = find_meanings(material.name, read_words("layer_densities.csv", "layer"))
    if not names:
        return None
    nominal = next(float(row["density"]) for row in read_table("layer_densities.csv") if row["meaning"] == names[0])
    density = material.density if material.density and nominal / 4 <= material.density <= 2 * nominal else nominal
    return _Stuff(names[0], density, note=_density_note(material, names[0], density))


def _guessed(material: MaterialRecord, is_wall: bool) -> _Stuff:
    family = families()["masonry" if is_wall else "concrete"]
    if material.density and 10 <= material.density <= _HEAVIEST_LAYER:
        heavy = material.density >= family.densities[0]
        return _Stuff(family.name if heavy else "", material.density, family.nominal.E, is_guess=True)
    note = Text(
        'In slabs and walls, the material "{material}" is unknown, and is taken as {family} of {density:g} kg/m³.',
        material=material.name,
        family=Text(family.name),
        density=family.nominal.density,
    )
    if not material.name:
        note = Text(
            "Slabs or walls with no material are taken as {family} of {density:g} kg/m³.",
            family=Text(family.name),
            density=family.nominal.density,
        )
    return _Stuff(family.name, family.nominal.density, family.nominal.E, True, note)


def _density_note(material: MaterialRecord, family: str, density: float) -> Text | None:
    if material.density == density or not density:
        return None
    if material.density:
        return Text(
            'The material "{material}" states {stated:.4g} kg/m³, which is not plausible; {density:g} kg/m³ is used.',
            material=material.name,
            stated=material.density,
            density=density,
        )
    return Text(
        "In slabs and walls, {family} with no stated density takes {density:g} kg/m³.",
        family=Text(family),
        density=density,
    )
