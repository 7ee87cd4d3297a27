"""A cross-section, in the member's local y and z with the origin at its centroid."""

import math
from dataclasses import dataclass
from enum import StrEnum

from ifccheck.model.arrays import Floats
from ifccheck.model.text import Source

Outline = tuple[tuple[Floats, ...], ...]
"""Solid parts. Each is its outer ring and then its holes; a ring is (n, 2) and does not repeat its first point."""


class Shape(StrEnum):
    """The standard position of each shape is that of its IFC profile, with y for X and z for Y."""

    I = "I"
    CHANNEL = "channel"
    ANGLE = "angle"
    TEE = "tee"
    RHS = "RHS"
    CHS = "CHS"
    RECTANGLE = "rectangle"
    ROUND = "round"
    C = "C"
    Z = "Z"
    GENERAL = "general"
    BUILT_UP = "built-up"
    """Chords that stand apart or touch, and act as one only through their links."""


class Make(StrEnum):
    ROLLED = "rolled"
    WELDED = "welded"
    HOT_FINISHED = "hot-finished"
    COLD_FORMED = "cold-formed"


@dataclass(frozen=True)
class Dimensions:
    """h runs along z and b along y. Hollow shapes, angles, C and Z have tw = tf; solid shapes have neither."""

    h: float
    b: float
    tw: float = 0.0
    tf: float = 0.0
    r: float = 0.0
    """Root radius; the inner corner radius of a hollow or cold-formed shape."""
    r_edge: float = 0.0
    """Toe radius; the outer corner radius of a hollow shape, or of an angle bent from sheet."""
    slope: float = 0.0
    """Of the flanges' inner face, as rise over run."""
    lip: float = 0.0
    b_bottom: float = 0.0
    """With tf_bottom, the flange at -z of an I whose flanges differ; otherwise zero."""
    tf_bottom: float = 0.0


@dataclass(frozen=True, eq=False)
class Section:
    """Members of equal section share one instance, so identity serves as a cache key."""

    name: str
    shape: Shape
    dimensions: Dimensions
    make: Make
    source: Source
    outline: Outline
    fibres: Floats
    """(n, 2), n <= 8: points whose convex hull holds the section, so the extreme stress is at one of them."""
    A: float
    Iy: float
    Iz: float
    Iyz: float
    """The integral of y·z over the area."""
    Wel_y: float
    Wel_z: float
    Wpl_y: float
    Wpl_z: float
    It: float
    Iw: float
    Wt: float
    """T / Wt is the peak shear stress of uniform torsion."""
    As_y: float
    As_z: float
    """V / As is the peak elastic shear stress."""
    shear_centre: tuple[float, float]
    chords: tuple["Chord", ...] = ()
    """Of a built-up section, whose other properties are those of the chords acting as one."""

    @property
    def I_major(self) -> float:
        return (self.Iy + self.Iz) / 2 + math.hypot((self.Iy - self.Iz) / 2, self.Iyz)

    @property
    def I_minor(self) -> float:
        return self.Iy + self.Iz - self.I_major

    @property
    def principal_angle(self) -> float:
        """From y to the major axis, positive towards z."""
        return math.atan2(-2 * self.Iyz, self.Iy - self.Iz) / 2

    @property
    def thickness(self) -> float:
        """Of the thickest plate, on which the yield strength depends."""
        size = self.dimensions
        return max(size.tw, size.tf, size.tf_bottom) or min(size.h, size.b)


@dataclass(frozen=True, eq=False)
class Chord:
    section: Section
    """Turned and mirrored as it lies in the whole."""
    y: float
    z: float
    """Its centroid, from that of the whole."""
