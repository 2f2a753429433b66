"""A short study to edit."""

import json
import os
from pathlib import Path
from typing import Literal, TypeAlias, get_args

from optimizer.api.base import check_choice, checked_language
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.config.schema.study import Config
from optimizer.config.writing import json_schema
from optimizer.errors import InputError
from optimizer.resources import CONFIGS
from optimizer.store.atomic import write_atomically
from optimizer.text import Language, Text

Example: TypeAlias = Literal["starter", "uncertain", "renewal"]

_EXISTS = Text(
    "already exists, and is never overwritten. Name another file.",
    "ya existe, y nunca se sobrescribe. Indique otro archivo.",
)
_UNWRITABLE = Text("cannot be written: ", "no se puede escribir: ")


def init(
    file: str | os.PathLike[str] = "study.yaml",
    example: Example = "starter",
    *,
    lang: Language = "en",
) -> Path:
    """Write a short study to edit, as `seiner init` does.

    A JSON Schema goes beside it, from which editors offer and check the settings.

    Parameters
    ----------
    file
        The file to write. One that exists is never overwritten.
    example
        `"starter"`, `"uncertain"` or `"renewal"`.
    lang
        The language of its comments, `"en"` or `"es"`.

    Returns
    -------
    Path
        The file.

    Examples
    --------
    >>> load_config(init("mine.yaml")).name
    'mine'
    """
    path = Path(file)
    check_choice("example", example, get_args(Example))
    if path.exists():
        raise InputError(f"{path}: " + _EXISTS)
    folder = {"en": "examples", "es": "examples/es"}[checked_language(lang)]
    template = (CONFIGS / folder / f"{example}.yaml").read_text(encoding="utf-8")
    renews = example == "renewal"
    schema = path.with_name(f"{'renewal' if renews else 'study'}.schema.json")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if not schema.exists():
            described = json_schema(RenewalConfig if renews else Config)
            write_atomically(schema, json.dumps(described, indent=1) + "\n")
        write_atomically(path, f"# yaml-language-server: $schema={schema.name}\n{template}")
    except OSError as error:
        raise InputError(f"{path}: " + _UNWRITABLE + f"{error.strerror}.") from None
    return path
