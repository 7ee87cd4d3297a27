"""Tells structure from the other things that exporters write as beams, columns and members.

A skipped member is hidden from the check, so a word or a flag only counts where the size agrees with it.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from shapely import Polygon

from ifccheck.extract.records import ElementRecord
from ifccheck.mapping.families import GRADED, families, families_named
from ifccheck.mapping.materials import COMPOSITE, has_covering, is_composite
from ifccheck.mapping.tables import find_meanings, read_words
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.section import Outline, Section, Shape
from ifccheck.model.text import Reason, Text

_MEMBER_TYPES = {"BRACE", "CHORD", "STRUT", "PURLIN", "RAFTER", "STRINGER", "LINTEL", "JOIST", "COLLAR", "TIEBAR"}
_GLAZING = {"IfcCurtainWall", "IfcWindow", "IfcDoor"}
_NOT_STRUCTURAL = {"glass", "plaster", "rubber", "insulation"}
_ROLLED = {Shape.I, Shape.CHANNEL, Shape.TEE}
_SOLID = {Shape.RECTANGLE, Shape.ROUND}

# Sizes in metres.
_HAIR = 0.003
_HANDFUL = 0.12
_PIN, _SHORT_PIN = 0.0125, 0.6
_BOLT, _SHORT_BOLT = 0.04, 0.25
_RAIL = 0.065
_THICKEST_PLATE = 0.1
_THINNEST_CONCRETE = 0.04
_CLEAT = 0.45
_NAMED_PART = 1.0
_NAMED_ANCHOR = 2.0
_PANEL = 0.7

_PRESTRESSED = Reason(
    Text("The member is prestressed, and prestress is not covered."), Text("Check it by other means.")
)
_COVERED = Reason(
    Text("The element includes a covering, and its body does not tell the covering from the section."),
    Text("Export the covering as an element of its own."),
)


@dataclass(frozen=True)
class _Size:
    length: float
    wide: float
    narrow: float
    """The greater and the lesser side of the box round the section."""
    shape: Shape
    solid: bool

    def is_plate(self, thickest: float) -> bool:
        """Whichever of its three sides was taken as the length. A flat bar is far longer than wide."""
        thickness, width, length = sorted((self.length, self.wide, self.narrow))
        flat = self.solid or self.length == thickness
        return flat and thickness <= min(thickest, width / 3) and length <= min(4 * width, 1.5)


def skip_reason(element: ElementRecord, material: Material, section: Section | None) -> Text | None:
    """Why the element is no structural member. None for a member of any material, and wherever there is doubt."""
    size, said = _size(element, section), _roles(element)
    if reason := _by_whole(element, material, size, said) or _by_material(material, said):
        return reason
    if material.kind is not MaterialKind.OTHER and is_foundation(element):
        return Text("It is a pile or a footing, and foundations are not checked.")
    if size is None:
        return Text("It is a bolt, a nut or a washer.") if said == {"fastener"} else None
    return _by_size(material, size, said) or _by_word(element, material, size, said)


def is_foundation(element: ElementRecord) -> bool:
    """A pile or a footing. A ground beam is a beam."""
    said, size, body = _roles(element), _size(element, None), element.body
    if "member" in said:
        return False
    if element.whole_class in ("IfcPile", "IfcFooting"):
        return True
    if size is None or body is None:
        return False
    if "pile" in said and abs(body.axes[0, 2]) > 0.9 and size.length > 3 * size.wide:
        return True
    return "footing" in said and size.solid and min(size.narrow, size.length) >= 0.15 and size.wide >= 0.4


def is_sheet(element: ElementRecord) -> bool:
    """Wide and long enough to be a slab, a wall or a pane, if it is no member."""
    size = _size(element, None)
    if size is None or element.whole_class.endswith("Type") or element.gathers_members:
        return False
    if "casing" in _roles(element) and "panel" not in _roles(element):
        return False
    thickness, width, _ = sorted((size.length, size.wide, size.narrow))
    return width >= max(_PANEL, 4 * thickness)


def is_precast(element: ElementRecord, material: Material) -> bool:
    """A property outweighs the names, since exporters name a default material "precast"."""
    names = (element.name, element.type_name, element.description, material.name)
    said = meanings_of(element.construction, "casting") or meanings_of(names, "casting")
    return material.kind is MaterialKind.CONCRETE and said == {"precast"}


def meanings_of(texts: Iterable[str], use: str) -> set[str]:
    return {meaning for text in texts for meaning in _meanings(text, use)}


def scope_gaps(element: ElementRecord, material: Material) -> tuple[Reason, ...]:
    """What puts a member outside every code here. An unknown material already has its gap from the mapper."""
    texts = (element.name, element.type_name, element.description, material.name, *element.construction)
    said = meanings_of(texts, "scope")
    gaps = []
    if element.prestressed or element.predefined_type == "HOLLOWCORE" or "prestressed" in said:
        gaps.append(_PRESTRESSED)
    if "composite" in said or is_composite(element.material):
        gaps.append(COMPOSITE)
    elif has_covering(element.material) and element.body and element.body.profile.shape is Shape.GENERAL:
        gaps.append(_COVERED)
    return tuple(gaps)


def _by_whole(element: ElementRecord, material: Material, size: _Size | None, said: set[str]) -> Text | None:
    if element.whole_class.endswith("Type"):
        return Text("It belongs to the definition of a type, and stands nowhere in the structure.")
    if element.gathers_members:
        return Text("It only gathers other members, which are listed in its place.")
    if material.kind in GRADED and size and (size.shape in _ROLLED or size.narrow > 0.15):
        return None
    if element.whole_class == "IfcRailing":
        return Text("It is part of a railing.")
    glazed = element.whole_class in _GLAZING and (element.ifc_class.startswith("IfcMember") or "mullion" in said)
    light = material.family == "aluminium" and (element.whole_class == "IfcRoof" or "mullion" in said)
    if glazed or light or element.predefined_type == "MULLION":
        return Text("It is a mullion of a curtain wall or of glazing.")
    return None


def _by_material(material: Material, said: set[str]) -> Text | None:
    if material.kind in GRADED:
        return None
    if "casing" in said and (material.family or "casing" in _meanings(material.name, "role")):
        return Text("It is a casing, a cladding or formwork.")
    if material.family in _NOT_STRUCTURAL:
        return Text("It is of {family}, which is not a structural material.", family=Text(material.family))
    return None


def _by_size(material: Material, size: _Size, said: set[str]) -> Text | None:
    if size.wide < _HAIR:
        return Text("It is a dummy: its section is less than 3 mm across.")
    if max(size.length, size.wide) <= _HANDFUL:
        return Text("It is a nut, a washer or another small part, at most 120 mm in size.")
    concrete, named = material.kind is MaterialKind.CONCRETE, "member" in said
    if size.is_plate(_THINNEST_CONCRETE if concrete else _THICKEST_PLATE):
        return None if named and size.length >= max(_CLEAT, 2 * size.wide) else Text("It is a plate, not a bar.")
    longest_rod = _SHORT_PIN if size.wide <= _PIN else _SHORT_BOLT if named else _CLEAT
    if size.solid and size.wide <= _BOLT and size.length <= longest_rod:
        return Text("It is a bolt, an anchor or another short rod.")
    if named:
        return None
    if concrete and material.grade is None and size.narrow < _THINNEST_CONCRETE:
        return Text("It is filed under concrete but is less than 40 mm thick, so it is a fitting or a finish.")
    if not concrete and size.shape in (Shape.ANGLE, Shape.TEE) and size.length <= min(_CLEAT, 5 * size.wide):
        return Text("It is a cleat or another short part of a joint.")
    return None


def _by_word(element: ElementRecord, material: Material, size: _Size, said: set[str]) -> Text | None:
    if "member" in said:
        return None
    slight = size.narrow <= _RAIL or size.shape is Shape.ANGLE
    if said & {"fastener", "anchor"} and size.wide <= _RAIL and size.length <= _NAMED_ANCHOR:
        return Text("It is a bolt, an anchor or another fitting.")
    longest = _NAMED_PART if slight else min(_CLEAT, 1.5 * size.wide)
    if said & {"fastener", "anchor", "joint"} and size.length <= longest:
        return Text("It is a plate, a cleat or another short part of a joint.")
    if "railing" in said and (size.wide <= _RAIL or (slight and element.load_bearing is False)):
        return Text("It is part of a railing.")
    sheet = "panel" in said or ("joint" in said and size.solid and size.length <= 4 * size.wide)
    if sheet and size.wide >= max(_PANEL, 4 * size.narrow):
        return Text("It is a wall, a slab or a sheet, not a bar.")
    pane = material.kind is MaterialKind.UNKNOWN and size.solid and size.wide >= _PANEL
    if pane and families()["glass"] in families_named(element.name):
        return Text("It is a pane of glass.")
    if "dummy" in said and (size.wide <= _BOLT or size.length <= _CLEAT):
        return Text("It is a dummy or the shape of a void.")
    return None


def _roles(element: ElementRecord) -> set[str]:
    said = meanings_of((element.name, element.type_name, element.description), "role")
    return said | {"member"} if element.predefined_type in _MEMBER_TYPES else said


def _meanings(text: str, use: str) -> tuple[str, ...]:
    # Revit ends each name with the element's own number, which would defeat the cache.
    stem, _, number = text.rpartition(":")
    return _cached_meanings(stem if stem and number.isdigit() else text, use)


@lru_cache(maxsize=4096)
def _cached_meanings(text: str, use: str) -> tuple[str, ...]:
    return tuple(find_meanings(text, read_words("role_words.csv", use)))


def _size(element: ElementRecord, section: Section | None) -> _Size | None:
    body = element.body
    if body is None:
        return None
    path = np.array([body.start, body.end]) if body.path is None else body.path
    length = float(np.linalg.norm(np.diff(path, axis=0), axis=1).sum())
    if element.axis is not None:
        length = max(length, math.dist(*element.axis))
    shape = (section or body.profile).shape
    if dimensions := (section or body.profile).dimensions:
        sides = [dimensions.h, dimensions.b]
    elif body.profile.outline:
        sides = np.ptp(np.vstack([part[0] for part in body.profile.outline]), axis=0).tolist()
    else:
        return None
    outline = (section or body.profile).outline
    solid = shape in _SOLID or (shape is Shape.GENERAL and _area(outline or ()) > 0.7 * sides[0] * sides[1])
    return _Size(length, max(sides), min(sides), shape, solid)


def _area(outline: Outline) -> float:
    return sum(Polygon(part[0], part[1:]).area for part in outline)
