"""The `seiner` command: its subcommands, and how failures become exit statuses."""

import sys
from typing import Annotated

import typer

from optimizer.cli.commands import (
    analyze,
    backtest,
    calibrate,
    compare,
    concept,
    dimensions,
    init,
    renewal,
    report,
    run,
    serve,
    stability,
    verify,
    vessel,
)
from optimizer.cli.language import speak, spoken
from optimizer.cli.start import start as start  # Scripts installed earlier look for it here.
from optimizer.errors import InputError, RunError
from optimizer.version import __version__

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
# In the order in which a user meets them.
for _module in (
    *(serve, run, init, report, analyze, compare, renewal, calibrate, backtest),
    *(vessel, stability, dimensions, concept, verify),
):
    app.command(_module.__name__.rpartition(".")[2])(_module.command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"seiner-optimizer {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Size a sardine purse seiner, simulate its working life, and find the design that pays best.

    Start with `seiner serve`, a page that needs no files. Or `seiner run ecuador-2025`, then
    `seiner init` for a study of your own.
    """


def main(arguments: list[str] | None = None) -> None:
    """Exit with 0 on success, 2 on bad input and 1 on any other failure."""
    speak("en")
    try:
        app(arguments, prog_name="seiner")
    except InputError as error:
        print(error.text[spoken()], file=sys.stderr)
        sys.exit(2)
    except (RunError, OSError) as error:
        print(error, *getattr(error, "__notes__", ()), file=sys.stderr)
        sys.exit(1)
