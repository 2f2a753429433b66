"""The settings that the analyses vary, and how their values are written."""

from optimizer.config.labels import label_of
from optimizer.config.numbers import Number
from optimizer.config.schema.study import Config
from optimizer.config.section import leaf_of
from optimizer.text import Text

FISH = "market.fish_usd_per_t"
DIESEL = "market.diesel_usd_per_gal"
CATCH = "fishery.catch_level"
#: The whole price of the vessel: the quote if there is one, else the estimate.
YARD = "investment.quote_usd"
MAIN_INPUTS = (FISH, DIESEL, CATCH, YARD)

#: How far a setting is moved each way where the study gives it no range.
ASSUMED_SWING = 0.2


def range_of(key: str) -> Number:
    return leaf_of(Config, key).number or Number()


def assumed_range(key: str, level: float) -> tuple[float, float]:
    """`ASSUMED_SWING` each way, within what the setting may be."""
    return level * (1 - ASSUMED_SWING), min(level * (1 + ASSUMED_SWING), range_of(key).high)


def spec_of(key: str) -> str:
    """The format of a setting's values, for `text.number`."""
    if range_of(key).percent:
        return ".1%"
    name = key.rpartition(".")[2]
    if "usd" not in name:
        return ",.0f" if range_of(key).large else ".4g"
    return "usd" if name.endswith(("_usd", "usd_per_year")) else "usd.2"


def label_columns(label: Text) -> dict[str, str]:
    return {"label_en": label.en, "label_es": label.es}


def setting_columns(key: str) -> dict[str, str]:
    """The columns that name a setting in a stored table."""
    return {"key": key, **label_columns(label_of(key)), "spec": spec_of(key)}
