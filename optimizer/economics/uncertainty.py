"""Turning the `uncertain` block into one value a life."""

from collections.abc import Mapping
from typing import TypeVar

import numpy as np

from optimizer.arrays import Floats
from optimizer.config.document import Document
from optimizer.config.numbers import Number
from optimizer.config.section import leaf_of
from optimizer.config.uncertain import Distribution

Settings = TypeVar("Settings", bound=Document)
_TAIL = 1e-15


def with_draws(settings: Settings, quantiles: Mapping[str, Floats]) -> Settings:
    """The settings with each uncertain one replaced by its values at the given quantiles."""
    values = {key: value_at(settings, key, quantiles[key]) for key in settings.uncertain}
    return settings.with_values(values) if values else settings


def at_medians(settings: Settings) -> Settings:
    """The settings with each uncertain one at its median, for figures that have no simulations."""
    middle = np.array(0.5)
    values = {key: float(value_at(settings, key, middle)) for key in settings.uncertain}
    return settings.with_values(values) if values else settings


def value_at(settings: Document, key: str, quantile: Floats) -> Floats:
    """The inverse distribution function of an uncertain setting, within its valid range."""
    spec = settings.uncertain[key]
    valid = leaf_of(type(settings), key).number or Number()
    low = valid.low if spec.low is None else spec.low
    high = valid.high if spec.high is None else spec.high
    if spec.distribution in ("normal", "lognormal"):
        return np.clip(_cut_bell(spec, low, high, quantile), low, high)
    peak = 0.0 if spec.mode is None else (spec.mode - low) / (high - low)
    return low + (high - low) * _unit_shape(spec.distribution, peak, quantile)


def _unit_shape(name: str, peak: float, quantile: Floats) -> Floats:
    """A uniform, triangular or PERT distribution on 0 to 1, likeliest at `peak`."""
    if name == "uniform":
        return quantile
    if name == "triangular":
        falling = 1 - np.sqrt((1 - quantile) * (1 - peak))
        return np.where(quantile < peak, np.sqrt(quantile * peak), falling)
    from scipy.special import betaincinv

    return betaincinv(1 + 4 * peak, 1 + 4 * (1 - peak), quantile)


def _cut_bell(spec: Distribution, low: float, high: float, quantile: Floats) -> Floats:
    """A normal or lognormal cut off at the bounds, so that no draws pile up on them."""
    from scipy.special import ndtr, ndtri

    assert spec.mean is not None
    assert spec.sd is not None
    centre, spread, bounds = spec.mean, spec.sd, np.array([low, high])
    if spec.distribution == "lognormal":
        spread = np.sqrt(np.log1p((spec.sd / spec.mean) ** 2))
        centre = np.log(spec.mean) - spread**2 / 2
        bounds = np.log(np.maximum(bounds, np.finfo(float).tiny))
    below, above = ndtr((bounds - centre) / spread)
    value = centre + spread * ndtri(np.clip(below + quantile * (above - below), _TAIL, 1 - _TAIL))
    return np.exp(value) if spec.distribution == "lognormal" else value
