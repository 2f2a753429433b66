"""Every setting, and the limits of a study, from the schema."""

import json
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Literal, get_args, get_origin

from pydantic_core import PydanticUndefined

from docs.generate.markdown import code, table
from optimizer.config import axes, correlations, layers, named, sources, yaml_reading
from optimizer.config.schema import own_vessels, study
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.config.schema.study import Config
from optimizer.config.section import Leaf, leaves
from optimizer.config.uncertain import Distribution
from optimizer.config.writing import plain

INTRODUCTION = """\
[Write a study](../how-to/study.md) explains the syntax. The defaults are the preset `corrected`. A
dagger (†) marks what may be given a [distribution](#distributions) under `uncertain`. A fitted
curve is `coefficient · x^exponent`, and either number may be set alone. Only `seiner renewal` takes
the block `present`.
"""
SETTINGS = dict(leaves(RenewalConfig)) | dict(leaves(Config))
LIMITS = {
    "Bytes of a file": sources.MAX_FILE_BYTES,
    "Levels of nesting": yaml_reading.MAX_DEPTH,
    "Values in a file, with aliases expanded": yaml_reading.MAX_NODES,
    "Files in a chain of `extends`": layers.MAX_EXTENDS,
    "Settings given in all": layers.MAX_SETTINGS,
    "Cost lines": named.MAX_ENTRIES,
    "Characters in a cost line's name": named.MAX_NAME_LENGTH,
    "Own vessels": own_vessels.MAX_OWN_VESSELS,
    "Settings linked by correlations": correlations.MAX_IN_GROUP,
    "Values of one list or range": axes.MAX_VALUES,
    "Years": SETTINGS["simulation.years"].number.high,
    "Simulations": SETTINGS["simulation.lives"].number.high,
    "Scenarios": study.MAX_SCENARIOS,
    "Designs": study.MAX_DESIGNS,
    "Designs × scenarios": study.MAX_DESIGN_SCENARIOS,
    "Designs × simulations × scenarios": study.MAX_DESIGN_LIVES,
}


def parts() -> Iterator[str]:
    yield from ("# All settings", INTRODUCTION)
    for block, keys in groupby(SETTINGS, lambda key: key.split(".")[0] * ("." in key)):
        yield f"## {block or 'Top level'}"
        if block:
            yield RenewalConfig.model_fields[block].description
        yield table(("Key", "Default", "Meaning"), (row for key in keys for row in _rows(key)))
    yield from ("## Distributions", "Each entry of `uncertain` has these keys.")
    rows = ((f"`{key}`", _meaning(leaf)) for key, leaf in leaves(Distribution).items())
    yield table(("Key", "Meaning"), rows)
    yield from ("## Limits", "A study past one of these is refused before any work starts.")
    yield table(("What", "At most"), ((what, f"{most:,.0f}") for what, most in LIMITS.items()))


def _rows(key: str) -> Iterator[tuple[str, str, str]]:
    """A setting's row, then those of each entry of a named block or each item of a list."""
    leaf = SETTINGS[key]
    if key.endswith(".exponent") and key.replace("exponent", "coefficient") in SETTINGS:
        return
    yield _row(key, leaf)
    if leaf.item and (leaf.is_named or (not leaf.default and "." in key)):
        prefix = f"{key}.NAME" if leaf.is_named else f"{key}[]"
        for name, inner in leaves(leaf.item).items():
            yield _row(f"{prefix}.{name}", inner, leaf.is_named)


def _row(key: str, leaf: Leaf, has_key: bool = True) -> tuple[str, str, str]:
    default = _shown(leaf.default)
    if key.endswith(".coefficient"):
        key = key.removesuffix(".coefficient")
        default += f" · x^{_shown(SETTINGS[f'{key}.exponent'].default)}"
    dagger = " †" if has_key and leaf.number and leaf.number.drawable else ""
    return f"`{key.split('.', 1)[-1]}`{dagger}", default, _meaning(leaf)


def _meaning(leaf: Leaf) -> str:
    annotation = leaf.field.annotation
    for kind in (annotation, *get_args(annotation)):
        if get_origin(kind) is Literal:
            return f"{leaf.description} One of {code(get_args(kind))}.".strip()
    return leaf.description


def _shown(value: object) -> str:
    if value is PydanticUndefined:
        return "required"
    if isinstance(value, Path):
        return f"the shipped {value.name}"
    if isinstance(value, float):
        return f"{value:.10g}"
    return json.dumps(plain(value)).replace('"', "")
