"""A first size for a vessel, from those already built."""

from dataclasses import asdict
from typing import Any

import pandas as pd

from optimizer.api.base import BaseResult
from optimizer.vessel.built import CONFIDENCE, DIMENSIONS, Estimate, estimate


class Dimensions(BaseResult, Estimate):
    """From `dimensions`. [Dimensions](../model/dimensions.md) gives the two methods.

    `to_dict` has Estrada's `length_m`, `beam_m`, `depth_m`, `cb`, `cp`, `cm` and `cw`, or None. For
    each dimension, `direct` has the `estimate`, with `low` and `high` at `confidence`, and `errors`
    has `estrada`, `direct` and `inside_interval` as fractions. `vessel_type` is called `type`.
    """

    @property
    def table(self) -> pd.DataFrame:
        """A row for each main dimension, in metres: Estrada's, and the direct fit's interval."""
        return pd.DataFrame(
            {"dimension": name, "estrada": getattr(self.estrada, name), **vars(self.direct[name])}
            for name in DIMENSIONS
        )

    def _document(self) -> dict[str, Any]:
        fields = asdict(self)
        fields.update(capacity_unit=self.capacity_unit, warnings=self.warnings)
        first = {"type": fields.pop("vessel_type"), **fields.pop("estrada")}
        return {**first, **fields, "confidence": CONFIDENCE}

    def _summary(self) -> tuple[str, pd.DataFrame]:
        title = f"{self.vessel_type}, {self.capacity:g} {self.capacity_unit}"
        return " ".join([f"{title}.", *map(str, self.warnings)]), self.table


def dimensions(capacity: float, vessel_type: str = "purse_seiner") -> Dimensions:
    """Estimate main dimensions from capacity, by built vessels, as `seiner dimensions` does.

    Parameters
    ----------
    capacity
        The hold in m³ for a fishing vessel, passengers for a launch, or else tonnes of cargo.
    vessel_type
        `purse_seiner`, `shrimp_trawler`, `longliner_transom`, `longliner_double_ended`,
        `passenger_launch`, `barge` or `lighter`.

    Returns
    -------
    Dimensions
        The length, beam and depth, by the lines of Estrada (2016) and by a direct fit.

    Examples
    --------
    >>> dimensions(100).table.dimension.tolist()
    ['length_m', 'beam_m', 'depth_m']
    """
    return Dimensions(**vars(estimate(vessel_type, capacity)))
