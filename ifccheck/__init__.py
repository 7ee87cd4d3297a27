"""Check the members of an IFC model against structural design codes.

The public names are those in `__all__`. The subpackages are internal.
"""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ifccheck.model.results import Results, Status
from ifccheck.model.text import InputError

if TYPE_CHECKING:
    import ifcopenshell

__version__ = "0.1.0"
__all__ = ["InputError", "Results", "Status", "check"]


def check(
    path_or_file: "str | os.PathLike[str] | ifcopenshell.file",
    codes: str | Sequence[str] | None = None,
    settings: str | os.PathLike[str] | Mapping[str, Any] | None = None,
    *,
    forces: str | os.PathLike[str] | None = None,
) -> Results:
    """Checks a model, which is left unchanged.

    `codes` are ids such as "mv103", and beat those of the settings. `settings` is the path of a TOML file, or a
    mapping with the same keys. `forces` is the path of a force table. Bad input raises InputError.
    """
    # Imported here, so that the command starts quickly when it only prints its help.
    from ifccheck.pipeline import run
    from ifccheck.settings import load_settings

    code_ids = [codes] if isinstance(codes, str) else codes or ()
    return run(path_or_file, load_settings(settings), code_ids, None if forces is None else Path(forces)).results
