"""The keys of a `[[connections]]` block."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, StrictBool, model_validator

from ifccheck.checking.options import Distance, Length, Options, quantity
from ifccheck.mapping.fasteners import diameter_named, fastener_grade_named, is_preloadable, normal_hole, stress_area
from ifccheck.mapping.given_joints.typical import GivenPlate, GivenWeld, Pattern, TypicalJoint
from ifccheck.mapping.grades import grade_named, nominal_strength
from ifccheck.model.joints import Fastener, FastenerGrade, FastenerKind, Foundation, JointKind
from ifccheck.model.material import Grade, MaterialKind
from ifccheck.settings.validators import CodeId, read_by

_RIVET_CLEARANCE = 0.001
_SIDE_FASTENERS = "fasteners.end fasteners.edge"
_FACE_PLATE = "plate plate.width plate.length"
_FOUNDATION = "concrete footing grout"
_KEYS = {
    "lap": ("plate", f"fasteners {_SIDE_FASTENERS} plate.width plate.count tab weld weld.length short_leg"),
    "fin-plate": (f"plate fasteners {_SIDE_FASTENERS}", "plate.count weld weld.butt support lever short_leg"),
    "cleat": (f"plate fasteners {_SIDE_FASTENERS}", "plate.count support lever short_leg"),
    "end-plate": (f"{_FACE_PLATE} fasteners", "weld weld.on weld.butt support"),
    "welded": ("weld", "weld.on weld.butt support"),
    "base": (f"{_FACE_PLATE} concrete", f"fasteners fasteners.embedment weld weld.on weld.butt {_FOUNDATION}"),
    "splice": (_FACE_PLATE, "fasteners weld weld.on weld.butt"),
    "cap": (_FACE_PLATE, "fasteners weld weld.on weld.butt concrete"),
    "seat": ("", f"{_FACE_PLATE} concrete"),
    "shear-head": ("", f"{_FACE_PLATE} concrete"),
    "bearing": ("", f"{_FACE_PLATE} {_FOUNDATION}"),
}
"""For each type, the keys that it needs and the others that it reads."""
_BY_TYPE = {key for keys in _KEYS.values() for key in " ".join(keys).split()}


def _diameter(text: str) -> float:
    try:
        diameter = diameter_named(text)
    except ValueError:
        diameter = 0.0
    if not 0.004 <= diameter <= 0.1:
        raise ValueError(f'"{text}" is not a size from 4 to 100 mm, such as "M20", "3/4 in" or "22 mm"')
    return diameter


_Size = Annotated[float, BeforeValidator(quantity("length", 0.005, 5, "from 5 mm to 5 m"))]
_Thickness = Annotated[float, BeforeValidator(quantity("length", 0.001, 0.25, "from 1 to 250 mm"))]


class FastenersTable(Options):
    size: Annotated[float, read_by(_diameter)]
    grade: Annotated[FastenerGrade, read_by(fastener_grade_named)]
    kind: Literal["ordinary", "fitted", "preloaded", "rivet"] = "ordinary"
    rows: Annotated[int, Field(ge=1, le=30, strict=True)] = 1
    lines: Annotated[int, Field(ge=1, le=10, strict=True)] = 1
    pitch: _Size | None = None
    gauge: _Size | None = None
    end: _Size | None = None
    edge: _Size | None = None
    hole: _Size | None = None
    friction: Annotated[float, Field(ge=0.1, le=0.6, strict=True)] | None = None
    embedment: _Size | None = None

    @property
    def hole_diameter(self) -> float:
        tight = {"rivet": self.size + _RIVET_CLEARANCE, "fitted": self.size}
        return self.hole or tight.get(self.kind) or normal_hole(self.size)

    @model_validator(mode="after")
    def _can_be_drilled(self) -> Self:
        hole = self.hole_diameter
        if not self.size - 1e-9 <= hole <= 2 * self.size:
            raise ValueError("the hole must be from one to two times the fastener's size")
        for count, key, spacing in ((self.rows, "pitch", self.pitch), (self.lines, "gauge", self.gauge)):
            if (count > 1) != (spacing is not None):
                raise ValueError(f"{key} goes with two or more {'rows' if key == 'pitch' else 'lines'}; give both")
            if spacing is not None and spacing <= hole:
                raise ValueError(f"the {key} runs from centre to centre, and must be more than the hole")
        if any(each is not None and each <= hole / 2 for each in (self.end, self.edge)):
            raise ValueError("end and edge run from the centre of a hole, and must be more than half of it")
        if self.kind == "preloaded" and not is_preloadable(self.grade):
            raise ValueError(f"bolts of grade {self.grade.name} cannot be preloaded")
        if (self.kind == "preloaded") != (self.friction is not None):
            raise ValueError('kind = "preloaded" and friction, the slip factor of the faces, go together')
        return self

    def pattern(self, in_concrete: bool) -> Pattern:
        kind = FastenerKind.ANCHOR if in_concrete else FastenerKind(self.kind)
        area = math.pi * self.size**2 / 4 if kind is FastenerKind.RIVET else stress_area(self.size)
        threaded = kind not in (FastenerKind.RIVET, FastenerKind.FITTED)
        fastener = Fastener(kind, self.size, self.hole_diameter, area, self.grade, threaded, self.friction)
        distances = (each or 0.0 for each in (self.pitch, self.gauge, self.end, self.edge))
        return Pattern(fastener, self.rows, self.lines, *distances)


class SupportTable(Options):
    thickness: _Thickness
    grade: Annotated[Grade, read_by(lambda text: grade_named(text, MaterialKind.STEEL)[1])]


class TabTable(SupportTable):
    width: _Size | None = None


class PlateTable(TabTable):
    length: _Size | None = None
    count: Annotated[int, Field(ge=1, le=2, strict=True)] = 1


class WeldTable(Options):
    throat: Annotated[float, BeforeValidator(quantity("length", 0.001, 0.05, "from 1 to 50 mm"))] | None = None
    butt: StrictBool = False
    length: _Size | None = None
    on: Literal["all", "flanges", "web"] = "all"

    @model_validator(mode="after")
    def _is_fillet_or_butt(self) -> Self:
        if self.butt == (self.throat is not None):
            raise ValueError("give either throat, for fillet welds, or butt = true")
        return self


class FootingTable(Options):
    width: Length
    length: Length
    depth: Length


class ConnectionSettings(Options):
    select: Annotated[str, Field(min_length=1)]
    type: Literal[
        "lap", "fin-plate", "cleat", "end-plate", "welded", "base", "splice", "cap", "seat", "shear-head", "bearing"
    ]
    end: Literal["both", "start", "end", "bottom", "top"] | None = None
    fasteners: FastenersTable | None = None
    plate: PlateTable | None = None
    tab: TabTable | None = None
    support: SupportTable | None = None
    weld: WeldTable | None = None
    short_leg: StrictBool = False
    lever: _Size | None = None
    concrete: (
        Annotated[float, read_by(lambda text: nominal_strength(grade_named(text, MaterialKind.CONCRETE)[1]))] | None
    ) = None
    footing: FootingTable | None = None
    grout: Distance | None = None
    code: dict[CodeId, dict[str, Any]] | None = None
    """Each code validates its own keys."""

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        given = self._given()
        needed, optional = (set(keys.split()) for keys in _KEYS[self.type])
        if self.type == "lap":
            needed |= set(_SIDE_FASTENERS.split()) if self.fasteners else {"weld"}
            needed |= {"weld.length"} if self.weld else set()
            optional -= set() if self.fasteners else {"plate.count", "tab"}
        elif self.plate and "plate.length" in optional:
            needed |= set(_FACE_PLATE.split())
        if idle := sorted(given & _BY_TYPE - needed - optional):
            raise ValueError(f'a joint of type "{self.type}" has no use for {", ".join(idle)}')
        if missing := sorted(key for key in needed - given if key.rpartition(".")[0] in ("", *given)):
            raise ValueError(f'a joint of type "{self.type}" needs {", ".join(missing)}')
        return self

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        plate, footing, fasteners = self.plate, self.footing, self.fasteners
        if plate and footing and (footing.width < (plate.width or 0) or footing.length < (plate.length or 0)):
            raise ValueError("the footing is smaller than the plate")
        if fasteners is None:
            return self
        if self.type == "base" and fasteners.kind != "ordinary":
            raise ValueError("the fasteners of a base are anchors; leave out their kind")
        pattern = fasteners.pattern(in_concrete=False)
        room = [(part.width, pattern.width) for part in (plate, self.tab) if part]
        for size, spread in (*room, (plate.length if plate else None, pattern.length)):
            if size is not None and size <= spread + pattern.fastener.hole:
                raise ValueError("the holes reach past the plate; rows lie along its length and lines across its width")
        if self.lever is not None and self.lever < pattern.width / 2 + pattern.edge - 1e-9:
            raise ValueError("the lever is less than from the member's end to the centre of the fasteners")
        return self

    def _given(self) -> set[str]:
        """The keys that differ from their defaults, with those of inline tables as "plate.width"."""
        changed = self.model_dump(exclude_defaults=True)
        tables = {key: value for key, value in changed.items() if isinstance(value, dict)}
        return {*changed, *(f"{key}.{inner}" for key, table in tables.items() for inner in table)}

    def detail(self) -> TypicalJoint:
        plate, tab, support = (
            GivenPlate(**dict(each)) if each else None for each in (self.plate, self.tab, self.support)
        )
        return TypicalJoint(
            JointKind(self.type),
            self.end
            or {"base": "bottom", "cap": "top", "shear-head": "top", "splice": "bottom"}.get(self.type, "both"),
            self.fasteners.pattern(self.type == "base") if self.fasteners else None,
            plate,
            tab,
            support,
            GivenWeld(self.weld.throat, self.weld.length, self.weld.on) if self.weld else None,
            self.short_leg,
            self.lever,
            self._foundation(),
            self.code or {},
        )

    def _foundation(self) -> Foundation | None:
        if self.concrete is None and self.footing is None and self.grout is None:
            return None
        size = (self.footing.width, self.footing.length, self.footing.depth) if self.footing else None
        return Foundation(self.concrete, size, self.grout or 0.0, self.fasteners.embedment if self.fasteners else None)
