"""What a profile is, in its standard position: by its geometry first, and by its names second."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from ifccheck.extract.records import ProfileRecord
from ifccheck.mapping.built_up_names import BuiltUpName, arranged, built_up_name, typed_built_up
from ifccheck.mapping.catalogue import MM, StandardSection, sections_shaped
from ifccheck.mapping.section_names import NameReading, Naming, Trust, read_name, type_part, typed_naming
from ifccheck.mechanics.sections import ROUND_SHAPES, WEBBED_SHAPES, build_section, general_section, is_bent_angle
from ifccheck.model.section import Dimensions, Make, Section, Shape
from ifccheck.model.text import InputError, Reason, Source, Text

_HOLLOW = (Shape.RHS, Shape.CHS)
# EN 10219-2, annex B: up to this wall thickness, the outer corner radius is this many thicknesses.
_COLD_FORMED_CORNERS = ((0.006, 2.0), (0.010, 2.5), (math.inf, 3.0))
_SIDES = {"rel_tol": 0.01, "abs_tol": 0.55 * MM}
_PLATES = {"rel_tol": 0.03, "abs_tol": 0.11 * MM}
_EQUAL = 0.06 * MM
_OUTLINE_TOLERANCE = 0.06
"""On A and I: about what the root fillets of a rolled section add."""


@dataclass(frozen=True)
class Reading:
    section: Section | None
    assumptions: tuple[Text, ...] = ()
    gaps: tuple[Reason, ...] = ()
    warnings: tuple[Text, ...] = ()
    width_by_depth: bool = False
    """Whether the name says which side is the depth, as a typed "300x400" does."""


class ProfileReader:
    """Each profile is read once under each set of names, and equal sections are one instance."""

    def __init__(self) -> None:
        self._readings: dict[Hashable, Reading] = {}
        self._sections: dict[Hashable, Section] = {}

    def read(self, profile: ProfileRecord, names: Sequence[str]) -> Reading:
        said = tuple(dict.fromkeys(map(read_name, (profile.name, *names))))
        rings = tuple(tuple(ring.tobytes() for ring in part) for part in profile.outline or ())
        key = (type_part(profile.name), profile.shape, profile.dimensions, rings, said)
        if key not in self._readings:
            try:
                self._readings[key] = self._read(profile, rings, said)
            except (ValueError, InputError) as error:
                self._readings[key] = Reading(None, gaps=(_impossible(profile.name, error),))
        return self._readings[key]

    def read_typed(self, text: str) -> Reading:
        if text not in self._readings:
            named = typed_built_up(text)
            self._readings[text] = self._built_up(named, Source.SETTINGS) if named else self._read_typed(text)
        return self._readings[text]

    def _read_typed(self, text: str) -> Reading:
        naming = typed_naming(text)
        reading = self._build(_with_make(naming.section, [read_name(text)]), Source.SETTINGS)
        return _noted(replace(reading, width_by_depth=naming.is_plain_size), *_recalled(naming.section))

    def _built_up(self, named: BuiltUpName, source: Source) -> Reading:
        chord = _noted(self._build(named.chord.section, source), *_recalled(named.chord.section))
        assert chord.section is not None
        if (named.name, source) not in self._sections:
            self._sections[named.name, source] = arranged(named, chord.section, source)
        return replace(chord, section=self._sections[named.name, source])

    def _read(self, profile: ProfileRecord, rings: Hashable, said: Sequence[NameReading]) -> Reading:
        if touching := self._touching_chords(profile):
            return touching
        if profile.dimensions is not None and profile.shape is not Shape.GENERAL:
            return self._read_standard(
                StandardSection(type_part(profile.name), profile.shape, profile.dimensions), said
            )
        if not profile.outline:
            return self._read_name_alone(profile.name, said)
        if rings not in self._sections:
            self._sections[rings] = general_section("", profile.outline)
        drawn = self._sections[rings]
        agreed = next(
            (each.section for one in said for each in one.namings if _fits_outline(each.section, drawn)), None
        )
        plain = _description(drawn.shape, drawn.dimensions)
        telling = next((each for one in said for each in one.namings if each.trust is Trust.SURE), None)
        warnings = (_disagreement(telling, plain),) if telling and not agreed else ()
        name = agreed.name if agreed else (not warnings and type_part(profile.name)) or plain
        return Reading(self._sections.setdefault((rings, name), replace(drawn, name=name)), warnings=warnings)

    def _touching_chords(self, profile: ProfileRecord) -> Reading | None:
        """Back to back with no gap, two angles are drawn as a tee and two channels as an I. Only the name tells."""
        named, drawn = built_up_name(profile.name), profile.dimensions
        if not (named and drawn and named.arrangement == "back" and profile.shape in (Shape.TEE, Shape.I)):
            return None
        reading = self._built_up(named, Source.MODEL)
        assert reading.section is not None
        size = reading.section.dimensions
        sides = all(math.isclose(a, b, **_SIDES) for a, b in ((size.h, drawn.h), (size.b, drawn.b)))
        same_kind = (named.chord.section.shape is Shape.ANGLE) == (profile.shape is Shape.TEE)
        return reading if sides and same_kind and math.isclose(2 * size.tw, drawn.tw, **_PLATES) else None

    def _read_standard(self, drawn: StandardSection, said: Sequence[NameReading]) -> Reading:
        agreed, belied = _compare(drawn, said)
        notes: tuple[Text, ...] = ()
        if agreed:
            drawn, notes = _completed(drawn, agreed)
        elif belied or not drawn.name:
            drawn = replace(drawn, name=_listed_name(drawn) or _description(drawn.shape, drawn.size))
        # A name that the geometry belies says nothing of the make either.
        reading = _noted(self._build(_with_make(drawn, () if belied else said), Source.MODEL), *notes)
        return replace(reading, warnings=(_disagreement(belied, drawn.name),)) if belied else reading

    def _read_name_alone(self, name: str, said: Sequence[NameReading]) -> Reading:
        if named := built_up_name(name):
            note = Text(
                "The file gives no geometry for {name}: taken from the name as {read}.", name=name, read=named.name
            )
            return _noted(self._built_up(named, Source.MODEL), note)
        section = _named_beyond_doubt(said)
        if section is None:
            cause = Text("The file gives no geometry for the profile {name}.", name=name)
            return Reading(None, gaps=(Reason(cause, Text("Export the profile with its dimensions or its outline.")),))
        note = Text(
            "The file gives no geometry for {name}: taken from the name as {size} mm.",
            name=section.name,
            size=_description(section.shape, section.size),
        )
        return _noted(self._build(_with_make(section, said), Source.MODEL), note, *_recalled(section))

    def _build(self, section: StandardSection, source: Source) -> Reading:
        make, assumptions = (section.make, []) if section.make else _assumed_make(section)
        size = section.size
        if section.shape is Shape.RHS and not size.r_edge:
            # Sharp corners overstate the area and every modulus, so they are never the safe side.
            size, assumption = _with_corners(section.name, size, make)
            assumptions.append(assumption)
        key = (section.name, section.shape, size, make, source)
        if key not in self._sections:
            self._sections[key] = build_section(*key)
        return Reading(self._sections[key], tuple(assumptions))


def _compare(drawn: StandardSection, said: Sequence[NameReading]) -> tuple[StandardSection | None, Naming | None]:
    """The first named section that agrees with the geometry, and a more telling name that does not."""
    belied = None
    for reading in said:
        fitting = [each for each in reading.namings if _agrees(drawn, each.section)]
        claims = [each for each in reading.namings if _is_claim(each, drawn)]
        # The "200x100" inside "RHS 200x100" does not vouch for a solid rectangle.
        if any(each.trust is Trust.SURE for each in claims):
            fitting = [each for each in fitting if not each.words[0].isdigit() or each.trust is Trust.SURE]
        if fitting:
            return fitting[0].section, belied
        belied = belied or next(iter(claims), None)
    return None, belied


def _agrees(drawn: StandardSection, named: StandardSection) -> bool:
    if drawn.shape is not named.shape:
        return False
    size, other = _upright(drawn), _upright(named)
    # Tables measure a tapered flange at the middle of its width, or at the middle of its outstand.
    flanges = (other.tf, other.tf - _gauge_shift(named))
    return (
        all(math.isclose(a, b, **_SIDES) for a, b in ((size.h, other.h), (size.b, other.b)))
        and math.isclose(size.b_bottom or size.b, other.b, **_SIDES)
        and math.isclose(size.tw, other.tw, **_PLATES)
        and all(any(math.isclose(t, tf, **_PLATES) for tf in flanges) for t in (size.tf, size.tf_bottom or size.tf))
    )


def _gauge_shift(section: StandardSection) -> float:
    """By how much a tapered flange's stated thickness exceeds its mean."""
    return section.size.slope * section.size.tw / (2 if section.shape is Shape.CHANNEL else 4)


def _upright(section: StandardSection) -> Dimensions:
    """With the longer side as the depth, where the shape allows a turn."""
    size = section.size
    if section.shape in WEBBED_SHAPES or size.h >= size.b:
        return size
    return replace(size, h=size.b, b=size.h, tw=size.tf, tf=size.tw)


def _fits_outline(named: StandardSection, drawn: Section) -> bool:
    try:
        section = build_section(named.name, named.shape, named.size)
    except ValueError:
        return False
    pairs = ((section.A, drawn.A), (section.I_major, drawn.I_major), (section.I_minor, drawn.I_minor))
    return all(math.isclose(a, b, rel_tol=_OUTLINE_TOLERANCE) for a, b in pairs)


def _is_claim(naming: Naming, drawn: StandardSection) -> bool:
    """Whether the words are meant as this member's section, so that a difference deserves a warning."""
    if naming.trust is not Trust.LIKELY:
        return naming.trust is Trust.SURE
    if naming.section.shape is not drawn.shape:
        return False
    size = naming.section.size
    shares_a_side = any(math.isclose(a, b, **_SIDES) for a in (size.h, size.b) for b in (drawn.size.h, drawn.size.b))
    return naming.alone or shares_a_side


def _named_beyond_doubt(said: Sequence[NameReading]) -> StandardSection | None:
    """With no geometry to bear it out, a name must be the whole text and have one meaning."""
    own = said[0].namings
    # Only as the profile's own name is "D20" sure not to be a mark.
    if len(own) == 1 and own[0].alone and own[0].trust is Trust.LIKELY:
        return own[0].section
    return next((each.section for one in said for each in one.namings if each.alone and each.trust is Trust.SURE), None)


def _completed(drawn: StandardSection, named: StandardSection) -> tuple[StandardSection, tuple[Text, ...]]:
    """The modelled plates, with the details that the model leaves out."""
    size, listed, notes = drawn.size, named.size, []
    if drawn.shape not in _HOLLOW:
        if listed.slope and not size.slope:
            size = replace(size, slope=listed.slope, tf=min(listed.tf, size.tf + _gauge_shift(named)), tf_bottom=0.0)
            notes.append(Text("The model gives {name} no flange slope: the catalogue's is taken.", name=named.name))
        if listed.r and not size.r:
            size = replace(size, r=listed.r, r_edge=size.r_edge or listed.r_edge)
            notes.append(Text("The model gives {name} no root fillets: the catalogue's are taken.", name=named.name))
    return replace(named, size=size), (*notes, *(_recalled(named) if notes else ()))


def _with_make(section: StandardSection, said: Sequence[NameReading]) -> StandardSection:
    makes = {make for reading in said for make in reading.makes}
    if section.shape in _HOLLOW and not section.make and len(makes) == 1:
        return replace(section, make=makes.pop())
    return section


def _assumed_make(section: StandardSection) -> tuple[Make, list[Text]]:
    name = section.name
    if section.shape in _HOLLOW:
        note = Text("The make of the hollow section {name} is unknown: taken as cold-formed.", name=name)
        return Make.COLD_FORMED, [note]
    if section.shape is Shape.I and not section.size.r:
        return Make.WELDED, [Text("The I section {name} has no root fillets: taken as welded.", name=name)]
    bent = section.shape is Shape.ANGLE and is_bent_angle(section.size)
    return Make.COLD_FORMED if bent or section.shape in (Shape.C, Shape.Z) else Make.ROLLED, []


def _with_corners(name: str, size: Dimensions, make: Make) -> tuple[Dimensions, Text]:
    t, largest = max(size.tw, size.tf), min(size.h, size.b) / 2
    if size.r:
        note = Text("The hollow section {name} has no outer radius: taken as the inner one plus the wall.", name=name)
        return replace(size, r_edge=min(size.r + t, largest)), note
    if make is Make.HOT_FINISHED:
        note = Text("The hollow section {name} has no corner radii: those of EN 10210-2 are taken.", name=name)
        return replace(size, r=max(min(t, largest - t), 0.0), r_edge=min(1.5 * t, largest)), note
    factor = next((factor for limit, factor in _COLD_FORMED_CORNERS if t <= limit + 1e-9), math.nan)
    outer = min(factor * t, largest)
    note = Text("The hollow section {name} has no corner radii: those of EN 10219-2 are taken.", name=name)
    return replace(size, r=max(outer - t, 0.0), r_edge=outer), note


def _listed_name(drawn: StandardSection) -> str:
    size = _upright(drawn)
    own = (size.h, size.b, size.b_bottom or size.b, size.tw, size.tf, size.tf_bottom or size.tf)
    for listed in sections_shaped(drawn.shape):
        other = listed.size
        theirs = (other.h, other.b, other.b, other.tw, other.tf, other.tf)
        if all(abs(a - b) < _EQUAL for a, b in zip(own, theirs, strict=True)):
            return listed.name
    return ""


def _description(shape: Shape, size: Dimensions) -> str:
    figures = [size.h, size.b, size.tw, size.tf if shape in WEBBED_SHAPES or size.tf != size.tw else 0.0, size.lip]
    if shape in ROUND_SHAPES:
        figures = [size.h, size.tw]
    elif shape in (Shape.RECTANGLE, Shape.GENERAL):
        figures = [size.b, size.h]
    label = "Outline" if shape is Shape.GENERAL else shape[0].upper() + shape[1:]
    top, bottom = (
        "×".join(f"{round(value / MM, 1):g}" for value in values if value)
        for values in (figures, (size.b_bottom, size.tf_bottom))
    )
    return f"{label} {top}/{bottom}" if bottom else f"{label} {top}"


def _noted(reading: Reading, *notes: Text) -> Reading:
    return replace(reading, assumptions=(*notes, *reading.assumptions))


def _recalled(section: StandardSection) -> tuple[Text, ...]:
    note = Text("The catalogue's figures for {name} are recalled, not checked against the standard.", name=section.name)
    return (note,) if section.recalled else ()


def _disagreement(naming: Naming, drawn: str) -> Text:
    return Text(
        "The section is named {name} but modelled as {drawn}: the geometry is used.",
        name=naming.section.name,
        drawn=drawn,
    )


def _impossible(name: str, error: Exception) -> Reason:
    fault = Text(str(error).replace("{", "{{").replace("}", "}}"))
    cause = Text("The profile {name} is not a possible section. {fault}", name=name, fault=fault)
    return Reason(cause, Text("Correct the profile's dimensions in the model."))
