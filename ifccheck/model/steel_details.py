"""What a steel member has beyond its plain section: holes, links, stiffeners, openings, a taper."""

from dataclasses import dataclass
from enum import StrEnum

from ifccheck.model.section import Section


@dataclass(frozen=True)
class Holes:
    """Fastener holes in one cross-section. Nothing says where they are, so they count where they do most harm."""

    count: int
    diameter: float


@dataclass(frozen=True)
class Plate:
    width: float
    thickness: float


class LinkKind(StrEnum):
    CONTINUOUS = "continuous"
    """The chords are welded or riveted to one another all along."""
    PACKS = "packs"
    BATTENS = "battens"
    V_LACING = "V"
    """Diagonals alone, in a zigzag."""
    N_LACING = "N"
    X_LACING = "X"
    K_LACING = "K"


@dataclass(frozen=True)
class Links:
    """What joins the chords of a built-up member."""

    kind: LinkKind
    spacing: float = 0.0
    """Between the points at which one chord is held. In V lacing two diagonals lie within it."""
    plate: Plate | None = None
    """A batten, with its width along the member."""
    diagonal: Section | None = None
    post: Section | None = None
    end_battens: bool = True
    fastener: float | None = None
    """The diameter of the holes of the rivets or bolts. None where the links are welded."""


@dataclass(frozen=True)
class Stiffeners:
    spacing: float | None = None
    """Of the transverse ones."""
    plate: Plate | None = None
    sides: int = 2
    at_loads: bool = False
    """There is one at each support and under each point load."""
    longitudinal: Plate | None = None
    longitudinal_at: float = 0.2
    """From the compressed flange, as a share of the web's depth."""


@dataclass(frozen=True)
class WebOpenings:
    """At mid-depth. Either a row of them at `spacing`, or single ones with their centres `at` from the start."""

    height: float
    length: float
    spacing: float | None = None
    at: tuple[float, ...] = ()
    round: bool = False


@dataclass(frozen=True)
class Taper:
    """The member's own section is its largest, and falls to `least`."""

    least: Section
    form: str = "linear"
    """Or "parabolic", or "stepped"."""
    ends: str = "both"
    """Which are the small ones: "both", "start" or "end"."""
    full_share: float = 0.0
    """Of the length, at the largest section."""
