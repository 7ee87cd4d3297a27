"""Opens an IFC file, or says why it cannot be opened."""

import hashlib
import os
import re
import tempfile
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

import ifcopenshell

from ifccheck.extract.damage import Damage, find_damage, instance_at
from ifccheck.extract.entities import instances, words
from ifccheck.extract.step_text import read_bytes, step_text, with_infinities_quoted, with_known_schema
from ifccheck.model.results import ModelInfo
from ifccheck.model.text import InputError, Text


@dataclass(frozen=True)
class OpenedModel:
    file: ifcopenshell.file
    info: ModelInfo
    warnings: tuple[Text, ...] = ()
    damage: Damage = field(default_factory=Damage)


def open_model(source: str | os.PathLike[str] | ifcopenshell.file) -> OpenedModel:
    """Raises InputError for anything that is not one whole IFC model. The source is never changed."""
    if isinstance(source, ifcopenshell.file):
        name = PureWindowsPath(_header(source, "name")).name or "model.ifc"
        return OpenedModel(source, _info(source, name, source.to_string().encode(), source.schema_identifier))
    path = Path(source)
    original = read_bytes(path)
    data, named, nearest = with_known_schema(step_text(original, path), path)
    file, messages = _parse_file(path) if data == original else _parse_bytes(data)
    if file is None:
        data = with_infinities_quoted(data)
        file, messages = _parse_bytes(data)
    if file is None:
        raise InputError(f"{path} has a syntax error {_place(data, messages)}. Export it again.")
    damage = find_damage(file, data, messages)
    warnings = damage.warnings
    if named != nearest:
        warnings = (Text("The schema {named} is read as {nearest}.", named=named, nearest=nearest), *warnings)
    return OpenedModel(file, _info(file, path.name, original, named), warnings, damage)


def _parse_file(path: Path) -> tuple[ifcopenshell.file | None, list[str]]:
    logger = ifcopenshell.ifcopenshell_wrapper.logger()
    logger.output_format(logger.FMT_INMEMORY)
    try:
        file = ifcopenshell.open(path, format=".ifc", logger=logger)
    except (ifcopenshell.Error, RuntimeError, OSError):
        file = None
    return file, [entry.message for entry in logger.log_messages() if entry.severity >= logger.LOG_WARNING]


def _parse_bytes(data: bytes) -> tuple[ifcopenshell.file | None, list[str]]:
    # The parser keeps a log only when it reads from a path.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder) / "model.ifc"
        path.write_bytes(data)
        return _parse_file(path)


def _place(data: bytes, messages: list[str]) -> str:
    offsets = re.findall(r"offset (\d+)", " ".join(messages[-1:]))
    if not offsets:
        return "in its header or its data"
    offset = int(offsets[0])
    line = data.count(b"\n", 0, offset) + 1
    entity = instance_at(data, offset)
    return f"on line {line}" if entity is None else f"on line {line}, in entity #{entity}"


def _header(file: ifcopenshell.file, name: str) -> str:
    try:
        value = getattr(file.header.file_name, name)
    except (RuntimeError, AttributeError):
        return ""
    return value.strip() if isinstance(value, str) else ""


def _info(file: ifcopenshell.file, name: str, data: bytes, schema: str) -> ModelInfo:
    # Headers often name only the toolkit that wrote the file.
    applications = (words(entity, "ApplicationFullName") for entity in instances(file, "IfcApplication"))
    exporter = next(filter(None, applications), "") or _header(file, "originating_system")
    projects = instances(file, "IfcProject")
    project = (words(projects[0], "Name"), words(projects[0], "GlobalId")) if projects else ("", "")
    return ModelInfo(name, hashlib.sha256(data).hexdigest(), schema, exporter, *project)
