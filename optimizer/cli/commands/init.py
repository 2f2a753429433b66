"""`seiner init`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from optimizer.errors import InputError
from optimizer.resources import CONFIGS

SCHEMA_NAME = "study.schema.json"


def command(
    file: Annotated[Path, typer.Argument(metavar="[FILE]", help="The file to write.")] = Path(
        "study.yaml"
    ),
) -> None:
    """Write a short study to edit.

    A JSON Schema goes beside it, from which editors offer and check the settings.
    """
    from optimizer.cli.output import say
    from optimizer.config.schema.study import Config
    from optimizer.config.writing import json_schema

    if file.exists():
        raise InputError(f"{file}: already exists, and is never overwritten. Name another file.")
    template = (CONFIGS / "examples/starter.yaml").read_text(encoding="utf-8")
    schema = file.with_name(SCHEMA_NAME)
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        with file.open("x", encoding="utf-8") as study:
            study.write(f"# yaml-language-server: $schema={SCHEMA_NAME}\n{template}")
        if not schema.exists():
            schema.write_text(json.dumps(json_schema(Config), indent=1) + "\n", encoding="utf-8")
    except OSError as error:
        raise InputError(f"{file}: cannot be written: {error.strerror}.") from None
    say(f"Wrote {file}. Edit it, then run: seiner run {file}")
