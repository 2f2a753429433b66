"""`seiner concept`."""

from enum import StrEnum
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from optimizer.cli import options
from optimizer.errors import InputError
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
    lang: Annotated[
        options.Language, typer.Option(help="Language of the sheet.")
    ] = options.Language.en,
) -> None:
    """Design a ferrocement longliner or a service catamaran.

    A check that fails is marked on the sheet, and the exit status is still 0.
    """
    from optimizer.cli.output import console, print_json, warn
    from optimizer.cli.screens.concept import show_sheet
    from optimizer.config.loading import load

    if html:
        _check_destination(html, force)
    package = f"optimizer.concepts.{concept}"
    settings = load(import_module(f"{package}.settings").Settings, config, overrides)
    sheet = import_module(f"{package}.design").design_sheet(settings)
    if html:
        from optimizer.report.concept import concept_page
        from optimizer.store.atomic import write_atomically

        html.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(html, concept_page(sheet, lang.value))
    if json:
        print_json(sheet.as_json(lang.value))
    else:
        show_sheet(sheet, lang.value)
    for flag in sheet.flags:
        warn(flag[lang.value], lang.value)
    if html or not json:
        where = _WRITTEN.format(file=str(html)) if html else _NOT_WRITTEN
        console(stderr=True).print(where[lang.value], soft_wrap=True)


def _check_destination(page: Path, force: bool) -> None:
    if page.suffix.lower() not in (".html", ".htm") or page.is_dir():
        raise InputError(f"--html {page}: give the name of a file that ends in .html.")
    if page.exists() and not force:
        raise InputError(f"--html {page}: already exists. Choose another name, or add --force.")
