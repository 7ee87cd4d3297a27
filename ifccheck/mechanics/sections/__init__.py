"""Cross-section properties, from dimensions or from an outline."""

from ifccheck.mechanics.sections.standard import build_section

__all__ = ["build_section"]
