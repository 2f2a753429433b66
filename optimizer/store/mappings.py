"""A table's mapping as a YAML file, to be used again on next month's export."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

from optimizer.config.sources import read_settings
from optimizer.config.writing import to_yaml
from optimizer.errors import InputError, Problem
from optimizer.tables.mapping import DEFAULTS, TableMapping, checked
from optimizer.text import Text

MappingSource: TypeAlias = TableMapping | Mapping[str, Any] | str | os.PathLike[str] | None

_PREAMBLE = "# How `seiner` reads a table. Give this file with --mapping.\n"


def load_mapping(source: MappingSource) -> TableMapping:
    """A checked mapping, from one, from a dictionary of its fields, or from a saved file."""
    if source is None:
        return DEFAULTS
    if isinstance(source, TableMapping | Mapping):
        return checked(source.to_dict() if isinstance(source, TableMapping) else source)
    parsed = read_settings(Path(source), str(source))
    if parsed.problems:
        raise InputError(*parsed.problems)
    try:
        return checked(parsed.data)
    except InputError as error:
        problems = (Problem(one.message, place=str(source)) for one in error.problems)
        raise InputError(*problems) from None


def check_replaceable(path: Path) -> None:
    """Only a saved mapping may be written over."""
    if path.is_dir() or (
        path.exists() and not path.read_bytes().startswith(_PREAMBLE[:30].encode())
    ):
        cause = Text(
            "it exists and is not a saved mapping, so it is not overwritten. Give another name.",
            "ya existe y no es una asignación guardada, así que no se sobrescribe. Dé otro nombre.",
        )
        raise InputError(Problem(cause, place=str(path)))


def save_mapping(mapping: TableMapping, path: str | os.PathLike[str]) -> None:
    check_replaceable(Path(path))
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    text = to_yaml(mapping.to_dict() or {"columns": {}})
    Path(path).write_text(_PREAMBLE + text, encoding="utf-8")
