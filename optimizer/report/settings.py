"""Settings and their values, in words."""

import json
from itertools import product
from pathlib import Path
from typing import Any

from optimizer.analysis import inputs
from optimizer.config.labels import CHOICES, label_of
from optimizer.config.schema.own_vessels import OwnVessel
from optimizer.config.schema.study import Config
from optimizer.config.schema.tables import InlineTable
from optimizer.config.section import Section
from optimizer.report.wording import rate, shown
from optimizer.text import Text, as_text, joined

_MOST_ITEMS = 13


def setting_value(key: str, value: Any) -> Text:
    if value is None or value == ():
        return Text("not set", "sin fijar")
    if isinstance(value, InlineTable):
        return Text("written in your study", "escrita en su estudio")
    if isinstance(value, dict):
        value = json.dumps(value, ensure_ascii=False, default=str)
    if isinstance(value, OwnVessel):
        lands = Text(
            "a {hold_t:g} t hold landing {landed_t:,.0f} t",
            "{hold_t:g} t de bodega con {landed_t:,.0f} t al año",
        )
        return lands.format(**dict(value))
    if isinstance(value, Section):
        value = tuple(item for _, item in value)
    if isinstance(value, tuple):
        items = [setting_value(key, item) for item in value[:_MOST_ITEMS]]
        return joined(items + [as_text("…")] * (len(value) > _MOST_ITEMS), "; ")
    if isinstance(value, Path):
        return as_text(value.name)
    if isinstance(value, str | bool):
        return CHOICES.get(value, as_text(str(value)))
    if inputs.range_of(key).percent:
        return rate(value)
    if key.endswith("_year") and "usd" not in key:
        return shown(value, "g")
    return shown(value, inputs.spec_of(key) if "usd" in key else ",.10g")


def line_setting(line: str, field: str) -> Text:
    """The label of a setting of a user's cost line, without the line's name."""
    label = label_of(f"costs.lines.{line}.{field}")
    return Text(label.en.removeprefix(f"{line}: "), label.es.removeprefix(f"{line}: "))


def swept(study: Config) -> list[dict[str, Text]]:
    """What sets each scenario apart, in the order of their ids."""
    worded = [[(key, setting_value(key, v)) for v in values] for key, values in study.sweep.items()]
    return [dict(pairs) for pairs in product(*worded)]


def swept_values(study: Config, scenario_id: int) -> Text:

    values = swept(study)[scenario_id].items()
    return joined([label_of(key) + ": " + value for key, value in values], "; ")
