"""Cross-section properties, from dimensions or from an outline."""

from ifccheck.mechanics.sections.built_up import built_up_section
from ifccheck.mechanics.sections.general import general_section
from ifccheck.mechanics.sections.outlines import is_bent_angle
from ifccheck.mechanics.sections.standard import ROUND_SHAPES, build_section
from ifccheck.mechanics.sections.transform import WEBBED_SHAPES, transformed

__all__ = [
    "ROUND_SHAPES",
    "WEBBED_SHAPES",
    "build_section",
    "built_up_section",
    "general_section",
    "is_bent_angle",
    "transformed",
]
