"""How the user wants the reports."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Choices:
    language: str = "en"
    units: str = "si"
    all_sheets: bool = False
    bcf_version: str = "2.1"
    previous: Path | None = None
    """An earlier BCF file, whose comments are kept."""
    project: Mapping[str, str] = field(default_factory=dict)
    """For the cover: the keys of `[project]` in the settings."""
