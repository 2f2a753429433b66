"""`seiner serve`."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from optimizer.text import Text

_READY = Text(
    "The page is at {address}\nKeep this window open while you use it. Ctrl-C stops it.",
    "La página está en {address}\nMantenga abierta esta ventana mientras la usa. Ctrl-C la cierra.",
)


def command(
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free port.")
    ] = 8707,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Print the address, and open no browser.")
    ] = False,
    runs: Annotated[Path, typer.Option(metavar="DIR", help="Where runs are saved.")] = Path("runs"),
) -> None:
    """Open the page where an owner decides, in English or Spanish.

    It is served to this machine alone, and needs no network.
    """
    from optimizer.web.server import serve

    def ready(address: str) -> None:
        told = _READY.format(address=address)
        print(told.en, told.es, sep="\n\n", flush=True)

    with suppress(KeyboardInterrupt):
        serve(port, runs, browser=not no_browser, ready=ready)
