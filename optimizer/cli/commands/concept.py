"""`seiner concept`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from optimizer.cli import options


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
    from optimizer.cli.output import print_json, warn
    from optimizer.cli.screens.concept import show_sheet, tell_of_page

    design = api.concept(concept.value, config, overrides, lang=lang.value, html=html, force=force)
    if json:
        print_json(design.to_dict())
    else:
        show_sheet(design.sheet)
    warn(*design.warnings)
    if html or not json:
        tell_of_page(html)
