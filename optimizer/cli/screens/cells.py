"""Cells that the screens share."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from optimizer.cli.language import spoken, t
from optimizer.text import Text, number

_NONE = "-"
_MOST_NAMED = 8


def figure(value: float, spec: str) -> str:
    return _NONE if pd.isna(value) else number(value, spec, spoken())


def points(change: float) -> str:
    """A change of a rate, in percentage points."""
    return figure(100 * change, "+.2f")


def lives(count: int) -> str:
    return counted(count, Text("simulation", "simulación"), Text("simulations", "simulaciones"))


def years(count: int) -> str:
    return counted(count, Text("year", "año"), Text("years", "años"))


def counted(count: int, one: Text, many: Text) -> str:
    return f"{figure(count, ',')} {(one if count == 1 else many)[spoken()]}"


def scope(ids: Sequence[int], scenarios: int) -> str:
    """The start of a finding, which names its scenarios unless it holds in all."""
    some = ", ".join(map(str, ids[:_MOST_NAMED])) + ", ..." * (len(ids) > _MOST_NAMED)
    named = t("Scenario{s} {ids}: ", "Escenario{s} {ids}: ", s="s" * (len(ids) > 1), ids=some)
    return named if len(ids) < scenarios else ""


def design(row: Mapping[str, Any], prefix: str = "") -> str:
    hold_t, speed_kn = row[f"{prefix}hold_t"], row[f"{prefix}speed_kn"]
    named = t("{t:g} t, {kn:g} kn", "{t:g} t, {kn:g} nudos", t=hold_t, kn=speed_kn)
    return _NONE if pd.isna(hold_t) else named


def setting(value: object) -> str:
    """A setting's plain value, as YAML would give it on one line."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {setting(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(setting, value))}]"
    if pd.isna(value):
        return "null"
    if pd.api.types.is_bool(value):
        return str(value).lower()
    return f"{value:.10g}" if isinstance(value, float) else str(value)
