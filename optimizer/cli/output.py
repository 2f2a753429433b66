"""How every command writes: results to stdout, warnings to stderr, users' text as plain text."""

import json
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any, Literal, TypeAlias

from rich import box
from rich.console import Console, RenderableType
from rich.table import Table

from optimizer.cli.language import spoken
from optimizer.text import Text

_PIPED_WIDTH = 120
_WARNING = Text("Warning: ", "Aviso: ")

Cell: TypeAlias = RenderableType | Text


def console(*, stderr: bool = False) -> Console:
    """A console that reads no markup or emoji codes into what it prints."""
    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() else _PIPED_WIDTH
    return Console(file=stream, width=width, markup=False, emoji=False, highlight=False)


def _shown(cell: Cell) -> RenderableType:
    """In the spoken language, and with ordinary spaces, which a search of the output can match."""
    return cell[spoken()].replace("\xa0", " ") if isinstance(cell, Text) else cell


def say(result: Cell = "", style: str | None = None) -> None:
    """Print a result. Piped text is left unwrapped, so that it can be searched."""
    screen, shown = console(), _shown(result)
    screen.print(shown, style=style, soft_wrap=isinstance(shown, str) and not screen.is_terminal)


def labelled(label: str, text: str, style: str | None = None) -> None:
    """A line that hangs clear of its label where a terminal wraps it."""
    screen, indent = console(), " " * len(label)
    if screen.is_terminal and screen.width > 2 * len(label):
        text = f"\n{indent}".join(textwrap.wrap(text, screen.width - len(label)))
    say(label + text, style)


def heading(title: Text | str) -> None:
    say()
    say(title, style="bold")


def tell(message: Text | str, style: str | None = None) -> None:
    """Print what is no result, on stderr."""
    screen = console(stderr=True)
    screen.print(_shown(message), style=style, soft_wrap=not screen.is_terminal)


def warn(*messages: Text | str) -> None:
    for message in messages:
        tell(_WARNING + message, "yellow")


def table(header: Sequence[Text | str], rows: Iterable[Sequence[Cell]], left: int = 1) -> Table:
    """A plain table whose first `left` columns are text and the rest figures."""
    result = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, show_header=any(header))
    for index, title in enumerate(header):
        side: Literal["left", "right"] = "left" if index < left else "right"
        result.add_column(_shown(title), justify=side, overflow="fold")
    for row in rows:
        result.add_row(*map(_shown, row))
    return result


def print_json(document: Any) -> None:
    """Print strict JSON: NumPy values become plain ones, and NaN and infinity become null."""
    from optimizer.api.base import json_values

    print(json.dumps(json_values(document), indent=2, allow_nan=False))
