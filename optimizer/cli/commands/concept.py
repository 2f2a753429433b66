"""`seiner concept`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from optimizer.cli import options
from optimizer.text import Text

_WRITTEN = Text("The sheet, with its drawings, is in {file}", "La hoja, con planos, está en {file}")
_NOT_WRITTEN = Text(
    "For a page with the lines and curves, add --html FILE.",
    "Para una página con las líneas y las curvas, añada --html ARCHIVO.",
)


class Concept(StrEnum):
    ferrocement = "ferrocement"
    catamaran = "catamaran"


def command(
    concept: Annotated[Concept, typer.Argument(metavar="ferrocement|catamaran", help="The boat.")],
    config: Annotated[
        str, typer.Argument(metavar="[CONFIG]", help="A YAML file of requirements, or a preset.")
    ] = "published",
    overrides: options.Overrides = None,
    json: options.Json = False,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write a page, with the drawings.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace that page if it exists.")] = False,
    lang: options.Lang = options.Language.en,
) -> None:
    """Design a ferrocement longliner or a service catamaran.

    A check that fails is marked on the sheet, and the exit status is still 0.
    """
    from optimizer import api
    from optimizer.cli.output import console, print_json, warn
    from optimizer.cli.screens.concept import show_sheet

    design = api.concept(concept.value, config, overrides, lang=lang.value, html=html, force=force)
    if json:
        print_json(design.to_dict())
    else:
        show_sheet(design.sheet, lang.value)
    for flag in design.warnings:
        warn(flag)
    if html or not json:
        where = _WRITTEN.format(file=str(html)) if html else _NOT_WRITTEN
        console(stderr=True).print(where[lang.value], soft_wrap=True)
