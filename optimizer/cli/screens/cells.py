"""Cells that the screens share."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from optimizer.text import number

_NONE = "-"


def figure(value: float, spec: str) -> str:
    return _NONE if pd.isna(value) else number(value, spec)


def points(change: float) -> str:
    """A change of a rate, in percentage points."""
    return figure(100 * change, "+.2f")


def lives(count: int) -> str:
    return "1 life" if count == 1 else f"{count:,} lives"


def design(row: Mapping[str, Any], prefix: str = "") -> str:
    hold_t, speed_kn = row[f"{prefix}hold_t"], row[f"{prefix}speed_kn"]
    return _NONE if pd.isna(hold_t) else f"{hold_t:g} t, {speed_kn:g} kn"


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
