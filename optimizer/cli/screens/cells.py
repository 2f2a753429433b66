"""Cells and headers that only screens have. The others are in `report.wording`."""

from collections.abc import Iterable, Mapping, Sequence

import pandas as pd

from optimizer.report.wording import scenarios_named
from optimizer.text import Text

#: Narrower than the report's title for it.
CLEARS = Text("Clears hurdle", "Supera la tasa")
MOST_SCENARIOS = 20


def scope(ids: Sequence[int], scenarios: int) -> Text | str:
    """The start of a finding, which names its scenarios unless it holds in all."""
    return scenarios_named(ids) + ": " if len(ids) < scenarios else ""


def first_of(scenarios: int, rest: Text) -> Text:
    """The line under a table of scenarios that is cut short. `rest` says where the others are."""
    return Text(
        "The first {shown} of {count:,} scenarios. {rest}",
        "Los primeros {shown} de {count:,} escenarios. {rest}",
    ).format(shown=MOST_SCENARIOS, count=scenarios, rest=rest)


def stacked(keys: Iterable[str]) -> list[str]:
    """Dotted keys as narrow headers."""
    return [key.replace(".", ".\n") for key in keys]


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
