"""Verdicts and everything that a report says about them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from ifccheck.model.arrays import Floats
from ifccheck.model.building import Panel, Tributary
from ifccheck.model.figures import Figure
from ifccheck.model.frame import Frame
from ifccheck.model.loads import Action, LimitState
from ifccheck.model.member import Member, Skipped
from ifccheck.model.text import Reason, Text

_QUALIFIER = re.compile(r"(\s*\(|,| [a-z]|-λ).*")


class Status(StrEnum):
    PASS = "pass"
    INCOMPLETE = "incomplete"
    FAIL = "fail"


class Kind(StrEnum):
    SECTION = "section"
    SHEAR = "shear"
    TORSION = "torsion"
    BUCKLING = "buckling"
    LATERAL_BUCKLING = "lateral-buckling"
    PLATE_BUCKLING = "plate-buckling"
    DEFLECTION = "deflection"
    CRACKING = "cracking"
    CONNECTION = "connection"
    LIMIT = "limit"


class Quantity(StrEnum):
    """What a value measures, so that a report can choose its unit. Values themselves are SI."""

    NUMBER = "number"
    LENGTH = "length"
    SIZE = "size"
    """A small length: a plate, a radius of gyration, a deflection."""
    AREA = "area"
    MODULUS = "modulus"
    INERTIA = "inertia"
    FORCE = "force"
    MOMENT = "moment"
    STRESS = "stress"
    AREA_PER_LENGTH = "area-per-length"
    PER_LENGTH = "per-length"
    """A force per length: a line load, a shear flow, a spring."""
    WARPING = "warping"
    """The warping constant, in m⁶."""


@dataclass(frozen=True)
class Line:
    """A line of a calculation sheet. Its formula uses the symbols of earlier lines, or says where a value is from."""

    symbol: str
    formula: str
    quantity: Quantity


@dataclass(frozen=True, slots=True)
class Check:
    """A clause at its governing combination and station. The last two lines are the demand and the resistance."""

    kind: Kind
    label: str
    """The clause's number, and what tells its several checks apart: "6.3.3 (6.62)"."""
    title: str
    status: Status
    utilisation: float | None
    """None where it is not finite; the status is then FAIL."""
    combination: str
    x: float
    lines: tuple[Line, ...]
    values: tuple[float, ...]
    figures: tuple[Figure, ...] = ()
    notional: bool = False
    """The member's bars are not known, and the utilisation is that with the most reinforcement allowed."""

    @property
    def clause(self) -> str:
        """The bare number."""
        return _QUALIFIER.sub("", self.label)


@dataclass(frozen=True, slots=True)
class RequiredSteel:
    """What a concrete member needs, as the most over its length. Areas are in m², and `shear` is in m² per m."""

    top: float
    bottom: float
    total: float
    """All the longitudinal steel of a section. A column has it spread round its faces."""
    shear: float
    arrangement: tuple[tuple[str, str], ...]
    """Bars that provide it, as the keys and values of `reinforcement` in the settings. Empty where none would."""


@dataclass(frozen=True, slots=True)
class Advice:
    """What to do about a member, with its forces held constant. An incomplete member gets none."""

    section: str | None = None
    """The lightest of its family that passes: in place of a failing section, or of an oversized one."""
    utilisation: float | None = None
    """With that section."""
    mass_ratio: float | None = None
    """Of that section over the present one."""
    none_passes: bool = False
    """The member fails, and so does every section of its family."""
    imposed_factor: float | None = None
    """On the imposed load, at its limit. Zero where it fails with none; infinite where it never reaches it."""


@dataclass(frozen=True, eq=False)
class ForceEnvelope:
    """Over the strength combinations of one code."""

    x: Floats
    least: Floats
    greatest: Floats
    """Both are (6, places), in the order of FORCE_NAMES."""


@dataclass(frozen=True, slots=True)
class CodeResult:
    code: str
    status: Status
    utilisation: float | None
    reasons: tuple[Reason, ...]
    assumptions: tuple[Text, ...]
    checks: tuple[Check, ...]
    required: RequiredSteel | None = None
    advice: Advice | None = None
    envelope: ForceEnvelope | None = field(default=None, compare=False)

    @property
    def governing(self) -> Check | None:
        return governing(self.checks)


def governing(checks: Iterable[Check]) -> Check | None:
    """The check to name first: a failing one before the others, and a limit only where it alone fails."""

    def severity(check: Check) -> tuple[bool, bool, float]:
        figure = float("inf") if check.utilisation is None else check.utilisation
        return check.status is Status.FAIL, check.kind is not Kind.LIMIT, figure

    return max(checks, key=severity, default=None)


@dataclass(frozen=True, slots=True)
class MemberResult:
    member: Member
    results: tuple[CodeResult, ...]
    """Empty where no selected code covers the member."""

    @property
    def worst(self) -> CodeResult | None:
        order = list(Status)
        return max(self.results, key=lambda result: (order.index(result.status), result.utilisation or 0), default=None)

    @property
    def status(self) -> Status | None:
        return self.worst.status if self.worst else None


@dataclass(frozen=True)
class ModelInfo:
    file: str
    """The name alone, with no folder."""
    sha256: str
    schema: str
    exporter: str
    project_name: str = ""
    project_guid: str = ""


@dataclass(frozen=True)
class CaseSummary:
    name: str
    action: Action
    applied: tuple[float, float, float] | None
    reactions: tuple[float, float, float] | None
    """Both are None for a case of a force table."""


@dataclass(frozen=True)
class CodeSummary:
    id: str
    title: str
    options: tuple[tuple[str, str], ...]
    combinations: tuple[Text, ...]
    """The rules by which the cases were combined."""
    not_checked: tuple[tuple[str, str], ...]
    """(clause, subject) of what a pass does not cover."""
    stability: "Stability | None" = None
    notices: tuple[Text, ...] = ()


@dataclass(frozen=True, eq=False)
class MemberForces:
    """Rows of a force table."""

    guid: str
    case: str
    x: Floats
    forces: Floats
    """(6, rows), in the order of FORCE_NAMES."""


@dataclass(frozen=True, eq=False)
class FloorSummary:
    panel: Panel
    use: str | None
    area: float
    """In plan, less the holes."""
    permanent: float
    """Per area, with the floor's own weight; likewise `imposed`."""
    imposed: float
    tributaries: tuple[Tributary, ...]
    """Where their areas fall short of the floor's, the rest found nothing to carry it."""


@dataclass(frozen=True)
class Stability:
    critical_factor: float
    """The lowest factor on an ultimate combination at which the frame buckles. Infinite with no compression."""
    combination: str
    sway_factor: float
    """The same for buckling in which the storeys sway."""

    @property
    def sways(self) -> bool:
        return self.sway_factor < 10


@dataclass(frozen=True, eq=False)
class Results:
    model: ModelInfo
    created: datetime
    version: str
    codes: tuple[CodeSummary, ...]
    limit_states: tuple[LimitState, ...]
    load_cases: tuple[CaseSummary, ...]
    absent_actions: tuple[Action, ...]
    """Of wind, snow and seismic, those with no case or only empty ones."""
    members: tuple[MemberResult, ...]
    skipped: tuple[Skipped, ...]
    assumptions: tuple[Text, ...]
    """Those about the whole run. Each member has its own as well."""
    warnings: tuple[Text, ...]
    derived_frame: Frame | None = None
    floors: tuple[FloorSummary, ...] = ()
    gravity_only: bool = False
    """A derived frame that was given no wind."""
    settings: str = ""
    """Those in force, flags included, as TOML that repeats the run."""
    force_table: tuple[str, str] | None = None
    """Its name and its SHA-256."""

    def count(self, status: Status | None) -> int:
        """Members by their worst status. None counts those that no selected code covers."""
        return sum(member.status is status for member in self.members)

    @property
    def status(self) -> Status:
        """INCOMPLETE also where nothing could be checked."""
        if self.count(Status.FAIL):
            return Status.FAIL
        return Status.PASS if self.count(Status.PASS) and not self.count(Status.INCOMPLETE) else Status.INCOMPLETE
