"""Arguments that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from optimizer.cli.language import speak

_CONFIG = typer.Argument(
    metavar="[CONFIG]",
    help="A YAML study, or a preset: ecuador-2025, replay, published, corrected, fleet, seaworthy.",
)
Config = Annotated[str, _CONFIG]
OptionalConfig = Annotated[str | None, _CONFIG]
Overrides = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change one setting. May be repeated."),
]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", min=-1, max=1024, metavar="N", help="Cores to use. Default: all."),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON in place of the tables.")]


class Language(StrEnum):
    en = "en"
    es = "es"


def _speak(lang: str | None) -> str | None:
    speak("es" if lang == "es" else "en")
    return lang


_LANG = typer.Option(
    "--lang", callback=_speak, is_eager=True, help="Language of what is printed and written."
)
Lang = Annotated[Language, _LANG]
OptionalLang = Annotated[Language | None, _LANG]
RunFolder = Annotated[Path, typer.Argument(metavar="RUN", help="The folder of a finished run.")]
