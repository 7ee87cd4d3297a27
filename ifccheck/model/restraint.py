"""What holds each bar. Design codes turn these facts into their own buckling lengths and limits."""

from dataclasses import dataclass
from enum import StrEnum


class Role(StrEnum):
    BEAM = "beam"
    COLUMN = "column"
    CHORD = "truss chord"
    WEB = "truss web"
    BRACE = "brace"


@dataclass(frozen=True)
class Span:
    """The stretch of a run between two points that hold it in some way."""

    bars: range
    """Positions in Run.bars."""
    length: float
    free: tuple[bool, bool] = (False, False)
    """Nothing holds the run at this end of the span, as at the tip of a cantilever."""
    within: float | None = None
    """For a chord that does not reach its truss's bearings, the span of the truss."""
    continuous: bool = False
    """A floor holds this flange all along the span."""


@dataclass(frozen=True)
class Portal:
    """A column of a single-bay, single-storey sway frame, with the beam that is rigidly joined to it."""

    width: float
    beam_inertia: float
    fixed_foot: bool
    partner_area: float
    """Of the column at the beam's other end."""
    partner_rigid: bool
    """That column is as stiff as this one and rigidly joined too; otherwise it only leans on the frame."""
    partner_load: float
    """Its axial force over this column's, under gravity load."""


@dataclass(frozen=True)
class BucklingSpan(Span):
    known: bool = True
    """False where the frame does not tell how the span is held."""
    sway: bool = True
    """Only bending keeps one end from moving across the span relative to the other."""
    fixity: tuple[float, float] = (0.0, 0.0)
    """At each end, ΣI/l of what restrains the rotation over ΣI/l of all that is rigidly joined: 0 pinned, 1 fixed."""
    leaning: float = 1.0
    """In a sway storey, its whole gravity load over the part on the columns that resist the sway."""
    portal: Portal | None = None
    in_truss_plane: bool = False
    """An inner post or diagonal, held at both ends by chords, that would buckle in the plane of its truss."""


@dataclass(frozen=True)
class Run:
    """Bars that continue one another with the same y axis, up to its sign. Each list of spans covers them in order."""

    bars: tuple[int, ...]
    backwards: tuple[bool, ...]
    """The bar's local x points against the run."""
    role: Role
    about_y: tuple[BucklingSpan, ...]
    about_z: tuple[BucklingSpan, ...]
    top: tuple[Span, ...]
    """Between lateral holds of the flange on the +z side of the first bar."""
    bottom: tuple[Span, ...]
    deflection_z: tuple[Span, ...]
    """Between the points that carry the run against loads along z. For a chord, the bearings of its truss."""
    deflection_y: tuple[Span, ...]
