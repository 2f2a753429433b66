"""Prints docs/reference/all-settings.md from the schema. `make docs` runs it."""

import json
from itertools import groupby
from pathlib import Path
from typing import Literal, get_args, get_origin

from pydantic_core import PydanticUndefined

from optimizer.config.schema.study import Config
from optimizer.config.section import Leaf, leaves
from optimizer.config.writing import plain

HEADER = """# All settings

Generated from the schema by `make docs`. [Settings](settings.md) explains the syntax.
The defaults are the preset `corrected`. A dagger (†) marks what may be given a distribution under
`uncertain`. A fitted curve is `coefficient · x^exponent`, and either number may be set alone.
"""


def page() -> str:
    lines = [HEADER]
    settings = leaves(Config).items()
    for block, members in groupby(settings, lambda item: item[0].split(".")[0] * ("." in item[0])):
        about = f"{Config.model_fields[block].description}\n\n" if block else ""
        lines.append(
            f"## {block or 'Top level'}\n\n{about}| Key | Default | Meaning |\n|---|---|---|"
        )
        for key, leaf in members:
            if leaf.is_named or (leaf.item and not leaf.default and "." in key):
                lines.append(_row(key, leaf))
                lines += _item_rows(key, leaf)
            elif not key.endswith(".exponent") or key.replace(
                "exponent", "coefficient"
            ) not in leaves(Config):
                lines.append(_row(key, leaf))
        lines.append("")
    return "\n".join(lines)


def _item_rows(key: str, leaf: Leaf) -> list[str]:
    """The settings of each entry of a named block, or of each item of a list."""
    prefix = f"{key}.NAME" if leaf.is_named else f"{key}[]"
    inner = leaves(leaf.item) if leaf.item else {}
    return [_row(f"{prefix}.{name}", one, leaf.is_named) for name, one in inner.items()]


def _row(key: str, leaf: Leaf, has_key: bool = True) -> str:
    default, meaning = _shown(leaf.default), leaf.description
    if key.endswith(".coefficient"):
        key = key.removesuffix(".coefficient")
        default += f" · x^{_shown(leaves(Config)[f'{key}.exponent'].default)}"
    if get_origin(leaf.field.annotation) is Literal:
        meaning += f" One of {', '.join(f'`{name}`' for name in get_args(leaf.field.annotation))}."
    dagger = " †" if has_key and leaf.number and leaf.number.drawable else ""
    return f"| `{key.split('.', 1)[-1]}`{dagger} | {default} | {meaning} |"


def _shown(value: object) -> str:
    if value is PydanticUndefined:
        return "required"
    if isinstance(value, Path):
        return f"the shipped {value.name}"
    if isinstance(value, float):
        return f"{value:.10g}"
    return json.dumps(plain(value)).replace('"', "")


if __name__ == "__main__":
    print(page(), end="")
