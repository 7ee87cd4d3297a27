"""The keys of the settings file. Quantities are held in SI."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, StrictBool, model_validator

from ifccheck.checking.options import Length, Pressure, quantity
from ifccheck.checking.options import Options as Table
from ifccheck.mapping.grades import bar_grade_named, grade_named
from ifccheck.mapping.sections import typed_section
from ifccheck.model.loads import LimitState
from ifccheck.model.material import MaterialKind
from ifccheck.settings.concrete_details import Exposure, ReinforcementTable
from ifccheck.settings.connections import ConnectionSettings
from ifccheck.settings.slab_details import RibsTable
from ifccheck.settings.steel_details import HolesText, LinksTable, StiffenersTable, TaperTable, WebOpeningsTable
from ifccheck.settings.validators import CodeId, accepted_by


def _restraint_spacing(text: object) -> float:
    if str(text).strip().lower() == "continuous":
        return 0.0
    try:
        return quantity("length", 1e-3, 1e3, "a length above zero")(text)
    except ValueError as error:
        raise ValueError(f'{error}, or write "continuous"') from error


Factor = Annotated[float, Field(ge=0, strict=True)]
YieldStrength = Annotated[float, BeforeValidator(quantity("stress", 100e6, 2000e6, "between 100 and 2000 MPa"))]
ConcreteStrength = Annotated[float, BeforeValidator(quantity("stress", 4e6, 130e6, "between 4 and 130 MPa"))]
Use = Literal["residential", "office", "retail", "assembly", "storage", "parking", "roof"]


class Defaults(Table):
    steel: Annotated[str, accepted_by(lambda text: grade_named(text, MaterialKind.STEEL))] | None = None
    concrete: Annotated[str, accepted_by(lambda text: grade_named(text, MaterialKind.CONCRETE))] | None = None
    rebar: Annotated[str, accepted_by(bar_grade_named)] | None = None
    use: Use | None = None
    self_weight: StrictBool = True
    combinations: Literal["code", "model"] = "code"
    limit_states: Annotated[list[LimitState], Field(min_length=1)] = Field(default_factory=lambda: list(LimitState))


class CaseSettings(Table):
    action: Literal["permanent", "imposed", "snow", "wind", "seismic", "thermal", "ignore", "ultimate", "service"]
    category: Use | None = None
    exclusive: str | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_word(cls, value: object) -> object:
        return {"action": value} if isinstance(value, str) else value


class MemberSettings(Table):
    select: Annotated[str, Field(min_length=1)]
    section: Annotated[str, accepted_by(typed_section)] | None = None
    material: Annotated[str, accepted_by(grade_named)] | None = None
    yield_strength: YieldStrength | None = None
    concrete_strength: ConcreteStrength | None = None
    rebar_strength: YieldStrength | None = None
    reinforcement: ReinforcementTable | None = None
    exposure: Exposure | None = None
    ribs: RibsTable | None = None
    buckling_factor_y: Factor | None = None
    buckling_factor_z: Factor | None = None
    sway: StrictBool | None = None
    lateral_restraint: Annotated[float, BeforeValidator(_restraint_spacing)] | None = None
    load_level: Literal["top", "centre"] | None = None
    ends: Literal["pinned", "rigid"] | None = None
    support: Literal["fixed", "pinned", "none"] | None = None
    deflection_limit: Annotated[float, Field(ge=10, strict=True)] | None = None
    thickness_loss: Annotated[float, BeforeValidator(quantity("length", 0, 0.05, "from 0 to 50 mm"))] | None = None
    holes: HolesText = None
    links: LinksTable | None = None
    stiffeners: StiffenersTable | None = None
    web_openings: WebOpeningsTable | None = None
    taper: TaperTable | None = None
    bearing_length: Length | None = None
    code: dict[CodeId, dict[str, Any]] | None = None
    """Each code validates its own keys."""


class WallSettings(Table):
    select: Annotated[str, Field(min_length=1)]
    bearing: StrictBool | None = None
    braces: StrictBool | None = None
    plain: StrictBool | None = None


class Loads(Table):
    snow: Pressure = 0.0
    wind: Pressure = 0.0
    roof_suction: Pressure = 0.0
    facade: Pressure = 0.0
    storey_reduction: StrictBool = False


class PickedLoads(Table):
    select: Annotated[str, Field(min_length=1)] | None = None
    storey: str | None = None


class FloorLoads(PickedLoads):
    use: Use | None = None
    permanent: Pressure | None = None
    imposed: Pressure | None = None

    @model_validator(mode="after")
    def _gives_a_load(self) -> Self:
        if self.use is None and self.permanent is None and self.imposed is None:
            raise ValueError("the block gives no load; add use, permanent or imposed")
        return self


class MemberLoads(PickedLoads):
    select: Annotated[str, Field(min_length=1)]
    action: Literal["permanent", "imposed", "snow", "wind", "seismic"]
    case: str | None = None
    direction: Literal["down", "up", "+x", "-x", "+y", "-y"] = "down"


class LineLoads(MemberLoads):
    value: Annotated[float, BeforeValidator(quantity("force per length", 0, 1e7, "between 0 and 10000 kN/m"))]


class PointLoads(MemberLoads):
    value: Annotated[float, BeforeValidator(quantity("force", 0, 1e9, "a force above zero; use direction"))]
    at: Annotated[float, Field(ge=0, le=1, strict=True)] = 0.5


class ForceTable(Table):
    decimal: Literal[".", ","] | None = None
    members: dict[str, str] = {}


class Project(Table):
    """For the cover of the report."""

    name: str | None = None
    number: str | None = None
    address: str | None = None
    client: str | None = None
    company: str | None = None
    engineer: str | None = None
    revision: str | None = None


class Settings(Table):
    project: Project = Project()
    codes: Annotated[list[CodeId], Field(min_length=1)] | None = None
    defaults: Defaults = Defaults()
    load_cases: dict[str, CaseSettings] = {}
    members: list[MemberSettings] = []
    connections: list[ConnectionSettings] = []
    walls: list[WallSettings] = []
    loads: Loads = Loads()
    floor_loads: list[FloorLoads] = []
    line_loads: list[LineLoads] = []
    point_loads: list[PointLoads] = []
    force_table: ForceTable = ForceTable()
    code: dict[CodeId, dict[str, Any]] = {}
    """Each code validates its own table."""

    @model_validator(mode="after")
    def _each_case_has_one_action(self) -> Self:
        actions: dict[str, str] = {}
        for block in (*self.line_loads, *self.point_loads):
            if block.case and actions.setdefault(block.case, block.action) != block.action:
                raise ValueError(f'the case "{block.case}" is both {actions[block.case]} and {block.action}')
        return self
