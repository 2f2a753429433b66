"""Distributions for settings whose value is not known."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal

from optimizer.config.numbers import Finite, Number
from optimizer.config.refusal import RefusalError
from optimizer.config.section import Section, setting
from optimizer.errors import did_you_mean
from optimizer.text import Text

_NEEDS = {
    "uniform": ("low", "high"),
    "triangular": ("low", "mode", "high"),
    "pert": ("low", "mode", "high"),
    "normal": ("mean", "sd"),
    "lognormal": ("mean", "sd"),
}
_INCOMPLETE = Text(
    "Choose a distribution, and give the numbers that it takes.",
    "Elija una distribución, e indique los números que lleva.",
)


class Distribution(Section):
    """How an uncertain setting is drawn, in the setting's own unit."""

    distribution: Literal["uniform", "triangular", "pert", "normal", "lognormal"]
    low: Finite | None = setting(None, "Least value. Optional for normal and lognormal.")
    mode: Finite | None = setting(None, "Likeliest value, for triangular and pert.")
    high: Finite | None = setting(None, "Greatest value. Optional for normal and lognormal.")
    mean: Finite | None = setting(None, "Mean before any cut, for normal and lognormal.")
    sd: Finite | None = setting(None, "Standard deviation before any cut, likewise.")

    @property
    def centre(self) -> float:
        """A typical value: the mode, or else the mean, or else the middle."""
        stated = self.mean if self.mode is None else self.mode
        return ((self.low or 0.0) + (self.high or 0.0)) / 2 if stated is None else stated


def parse_distribution(given: Any, kind: Number) -> Distribution:
    """Check a distribution against the range of its setting, or raise a `RefusalError`."""
    if isinstance(given, Distribution):
        given = given.model_dump(exclude_none=True)
    if not isinstance(given, Mapping) or "distribution" not in given:
        example = "{distribution: triangular, low: 80, mode: 100, high: 150}"
        raise RefusalError(f"must be like {example}.", f"debe ser como {example}.", _INCOMPLETE)
    name, names = str(given["distribution"]).lower()[:60], ", ".join(_NEEDS)
    if name not in _NEEDS:
        raise RefusalError(
            f"has the distribution {name!r}, which is none of {names}.",
            f"tiene la distribución {name!r}, que no es ninguna de {names}.",
        ).hinted(did_you_mean(name, _NEEDS))
    stated = [key for key in given if key != "distribution"]
    if not set(_NEEDS[name]) <= set(stated) <= {*_NEEDS[name], "low", "high"}:
        has, needs = ", ".join(map(str, stated)), ", ".join(_NEEDS[name])
        raise RefusalError(
            f"gives {has or 'no numbers'}, but {name} takes {needs}.",
            f"indica {has or 'solo el nombre'}, pero {name} lleva {needs}.",
            _INCOMPLETE,
        )
    values = {}
    for key in stated:
        try:
            bounds = replace(kind, low=0, open_low=True) if key == "sd" else kind
            values[key] = bounds.parse(given[key])
        except RefusalError as error:
            raise error.within(
                f"has a distribution whose {key!r}", f"tiene una distribución cuyo {key!r}"
            ) from None
    _check_order(name, values, kind)
    return Distribution.model_validate({"distribution": name, **values})


def _check_order(name: str, values: Mapping[str, float], kind: Number) -> None:
    low, high = values.get("low", kind.low), values.get("high", kind.high)
    if low >= high:
        raise RefusalError(
            f"has low {low:g} and high {high:g}, but low must be the smaller.",
            f"tiene low {low:g} y high {high:g}, pero low debe ser el menor.",
            Text(
                "The least value must be below the greatest.",
                "El mínimo debe ser menor que el máximo.",
            ),
        )
    for key in ("mode", "mean"):
        if not low <= values.get(key, low) <= high:
            raise RefusalError(
                f"has {key} {values[key]:g}, outside {low:g} to {high:g}.",
                f"tiene {key} {values[key]:g}, fuera del rango de {low:g} a {high:g}.",
                Text(
                    "The central value must lie between the least and the greatest.",
                    "El valor central debe estar entre el mínimo y el máximo.",
                ),
            )
    if name == "lognormal" and values["mean"] <= 0:
        raise RefusalError(
            "is lognormal, so its mean must be above 0.",
            "es lognormal, así que su media debe ser mayor que 0.",
        )
