"""Finds the data folders, in a checkout and in an installed wheel alike."""

from pathlib import Path
from typing import Literal


def data_path(folder: Literal["mappings", "reports"], name: str) -> Path:
    package = Path(__file__).parent
    installed = package / "data"
    return (installed if installed.is_dir() else package.parent) / folder / name
