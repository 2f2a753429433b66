"""Distributions for settings whose value is not known."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal

from optimizer.config.numbers import Finite, Number
from optimizer.config.section import Section, setting
from optimizer.errors import did_you_mean

_NEEDS = {
    "uniform": ("low", "high"),
    "triangular": ("low", "mode", "high"),
    "pert": ("low", "mode", "high"),
    "normal": ("mean", "sd"),
    "lognormal": ("mean", "sd"),
}


class Distribution(Section):
    """How an uncertain setting is drawn, in the setting's own unit."""

    distribution: Literal["uniform", "triangular", "pert", "normal", "lognormal"]
    low: Finite | None = setting(None, "Least value. Optional for normal and lognormal.")
    mode: Finite | None = setting(None, "Likeliest value, for triangular and pert.")
    high: Finite | None = setting(None, "Greatest value. Optional for normal and lognormal.")
    mean: Finite | None = setting(None, "Mean before any cut, for normal and lognormal.")
    sd: Finite | None = setting(None, "Standard deviation before any cut, likewise.")


def parse_distribution(given: Any, kind: Number) -> Distribution:
    """Check a distribution against the range of its setting. The ValueError follows the key."""
    if isinstance(given, Distribution):
        given = given.model_dump(exclude_none=True)
    if not isinstance(given, Mapping) or "distribution" not in given:
        raise ValueError("must be like {distribution: triangular, low: 80, mode: 100, high: 150}.")
    name = str(given["distribution"]).lower()
    if name not in _NEEDS:
        raise ValueError(
            f"has the distribution {name!r}, which is none of {', '.join(_NEEDS)}."
            + did_you_mean(name, _NEEDS)
        )
    stated = [key for key in given if key != "distribution"]
    if not set(_NEEDS[name]) <= set(stated) <= {*_NEEDS[name], "low", "high"}:
        raise ValueError(
            f"gives {', '.join(stated) or 'no numbers'}, but {name} takes "
            f"{', '.join(_NEEDS[name])}."
        )
    values = {}
    for key in stated:
        try:
            bounds = replace(kind, low=0, open_low=True) if key == "sd" else kind
            values[key] = bounds.parse(given[key])
        except ValueError as error:
            raise ValueError(f"has a distribution whose {key!r} {error}") from None
    _check_order(name, values, kind)
    return Distribution.model_validate({"distribution": name, **values})


def _check_order(name: str, values: Mapping[str, float], kind: Number) -> None:
    low, high = values.get("low", kind.low), values.get("high", kind.high)
    if low >= high:
        raise ValueError(f"has low {low:g} and high {high:g}, but low must be the smaller.")
    for key in ("mode", "mean"):
        if not low <= values.get(key, low) <= high:
            raise ValueError(f"has {key} {values[key]:g}, outside {low:g} to {high:g}.")
    if name == "lognormal" and values["mean"] <= 0:
        raise ValueError("is lognormal, so its mean must be above 0.")
