"""The little Markdown that the generated pages need."""

from collections.abc import Iterable, Sequence


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    head, *body = (
        "| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |"
        for row in (header, *rows)
    )
    return "\n".join([head, "|---" * len(header) + "|", *body])


def code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)
