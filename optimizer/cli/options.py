"""Arguments that several commands share."""

from typing import Annotated

import typer

Config = Annotated[
    str,
    typer.Argument(
        metavar="[CONFIG]",
        help="A YAML study, or a preset: replay, published, corrected, fleet, seaworthy.",
    ),
]
Overrides = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change one setting. May be repeated."),
]
Jobs = Annotated[
    int | None, typer.Option("--jobs", min=1, max=1024, help="Cores to use. Default: all.")
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON in place of the tables.")]
