"""`seiner init`."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from optimizer.errors import InputError
from optimizer.resources import CONFIGS


class Example(StrEnum):
    starter = "starter"
    uncertain = "uncertain"
    renewal = "renewal"


def command(
    file: Annotated[Path, typer.Argument(metavar="[FILE]", help="The file to write.")] = Path(
        "study.yaml"
    ),
    example: Annotated[
        Example, typer.Option(help="A plain study, one with uncertain inputs, or a renewal.")
    ] = Example.starter,
) -> None:
    """Write a short study to edit.

    A JSON Schema goes beside it, from which editors offer and check the settings.
    """
    from optimizer.cli.output import say
    from optimizer.config.schema.renewal import RenewalConfig
    from optimizer.config.schema.study import Config
    from optimizer.config.writing import json_schema
    from optimizer.store.atomic import write_atomically

    if file.exists():
        raise InputError(f"{file}: already exists, and is never overwritten. Name another file.")
    template = (CONFIGS / f"examples/{example}.yaml").read_text(encoding="utf-8")
    renews = example is Example.renewal
    schema = file.with_name(f"{'renewal' if renews else 'study'}.schema.json")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        if not schema.exists():
            described = json_schema(RenewalConfig if renews else Config)
            write_atomically(schema, json.dumps(described, indent=1) + "\n")
        write_atomically(file, f"# yaml-language-server: $schema={schema.name}\n{template}")
    except OSError as error:
        raise InputError(f"{file}: cannot be written: {error.strerror}.") from None
    say(f"Wrote {file}. Edit it, then run: seiner {'renewal' if renews else 'run'} {file}")
