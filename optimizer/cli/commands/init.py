"""`seiner init`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from optimizer.cli import options


class Example(StrEnum):
    starter = "starter"
    uncertain = "uncertain"
    renewal = "renewal"


def command(
    file: Annotated[Path, typer.Argument(metavar="[FILE]", help="The file to write.")] = Path(
        "study.yaml"
    ),
    example: Annotated[
        Example, typer.Option(help="A study to fill in, one with uncertain inputs, or a renewal.")
    ] = Example.starter,
    lang: options.Lang = options.Language.en,
) -> None:
    """Write a short study to edit.

    A JSON Schema goes beside it, from which editors offer and check the settings.
    """
    from optimizer import api
    from optimizer.cli.screens.written import show_starter

    written = api.init(file, example.value, lang=lang.value)
    show_starter(written, "renewal" if example is Example.renewal else "run")
