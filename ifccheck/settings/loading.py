"""Reads settings from a TOML file or a mapping, and words what is wrong with them."""

import difflib
import os
import tomllib
import typing
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

import tomli_w
from pydantic import BaseModel, ValidationError

from ifccheck.codes import code_type
from ifccheck.extract.plain_text import read_text
from ifccheck.model.text import InputError
from ifccheck.settings.schema import Settings

SettingsSource = str | os.PathLike[str] | Mapping[str, Any] | None
_Table = TypeVar("_Table", bound=BaseModel)


class LoadedSettings(Settings):
    written: dict[str, Any]
    """As the user spelt them, with the command's flags."""

    def as_toml(self, code_ids: Sequence[str]) -> str:
        """Settings that repeat a run by these codes."""
        return tomli_w.dumps(_plain(self.written | {"codes": code_ids}))


def load_settings(source: SettingsSource, defaults: Mapping[str, str] | None = None) -> LoadedSettings:
    """`defaults` come from the command's flags, which beat the file."""
    if source is None or isinstance(source, Mapping):
        origin, content = "settings", dict(source or {})
    else:
        origin, content = os.fspath(source), _read(Path(source))
    settings = _validated(Settings, content, origin, ())
    for code_id, options in settings.code.items():
        _validated(code_type(code_id).options_type, options, origin, ("code", code_id))
    for number, block in enumerate(settings.members):
        for code_id, keys in (block.code or {}).items():
            _validated(code_type(code_id).member_options_type, keys, origin, ("members", number, "code", code_id))
    for number, joint in enumerate(settings.connections):
        for code_id, keys in (joint.code or {}).items():
            _validated(code_type(code_id).joint_options_type, keys, origin, ("connections", number, "code", code_id))
    if defaults:
        merged = _validated(
            type(settings.defaults), settings.defaults.model_dump() | dict(defaults), "command line", ()
        )
        settings = settings.model_copy(update={"defaults": merged})
        content["defaults"] = {**content.get("defaults", {}), **defaults}
    return LoadedSettings.model_construct(**dict(settings), written=content)


def _plain(value: Any) -> Any:
    """A mapping from Python may hold what TOML has no word for."""
    if isinstance(value, Mapping):
        return {str(key): _plain(each) for key, each in value.items() if each is not None}
    if isinstance(value, list | tuple | set | frozenset):
        return [_plain(each) for each in value]
    return value if isinstance(value, int | float) else str(value)


def _read(path: Path) -> dict[str, Any]:
    text = read_text(path, "settings file")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        advice = "Put texts and quantities in straight quotes, and write numbers with a decimal point."
        raise InputError(f"{path} is not valid TOML: {error}. {advice}") from error


def _validated(table: type[_Table], content: object, origin: str, within: tuple[int | str, ...]) -> _Table:
    try:
        return table.model_validate(content)
    except ValidationError as error:
        lines = [f"{origin}: {_place(within + fault['loc'])}: {_fault(table, fault)}." for fault in error.errors()]
        raise InputError("\n".join(lines)) from error


def _place(location: tuple[int | str, ...]) -> str:
    return ", ".join(f"entry {part + 1}" if isinstance(part, int) else part for part in location if part != "[key]")


def _fault(table: type[BaseModel], fault: Mapping[str, Any]) -> str:
    if fault["type"] == "extra_forbidden":
        key, valid = str(fault["loc"][-1]), _keys_at(table, fault["loc"][:-1])
        close = difflib.get_close_matches(key.lower(), valid, n=1)
        suggestion = f' Did you mean "{close[0]}"?' if close else ""
        return f'"{key}" is not a key here.{suggestion} The keys are: {", ".join(valid)}'
    if fault["type"] == "value_error":
        return str(fault["ctx"]["error"])
    if fault["type"] == "missing":
        return "this key is required"
    return f"{fault['input']!r} will not do. {fault['msg']}"


def _keys_at(table: type[BaseModel], location: tuple[int | str, ...]) -> list[str]:
    for part in location:
        if isinstance(part, str) and part in table.model_fields:
            table = _table_in(table.model_fields[part].annotation) or table
    return list(table.model_fields)


def _table_in(annotation: object) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_table_in, typing.get_args(annotation))), None)
