"""Settings of the stock: how the fishery's landings wander over a vessel's life."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from pydantic import ConfigDict

from optimizer.config.numbers import Growth, Number
from optimizer.config.section import Section, setting


class Stock(Section):
    """The stock's level is a year's expected landings as a fraction of today's."""

    #: Fitted by `seiner backtest ecuador-2025 --history`, as docs/model/risk.md says: to the
    #: small pelagic catches of 46 countries (FAO), and of 75 stocks (RAM Legacy).
    by_name: ClassVar[Mapping[str, Mapping[str, Any]]] = {
        "mixed_species": {"step_sd": 0.17, "persistence": 0.98, "history": None},
        "single_stock": {"step_sd": 0.41, "persistence": 0.90, "history": None},
    }

    model_config = ConfigDict(
        json_schema_extra={"type": ["object", "string"], "pattern": f"^({'|'.join(by_name)})$"}
    )

    step_sd: Annotated[float, Number(high=1, percent=True)] = setting(
        0.0, "Standard deviation of the yearly step in the level's logarithm. 0 switches it off."
    )
    persistence: Annotated[float, Number(high=1, percent=True)] = setting(
        0.97, "Share of that logarithm which is left a year later. At 1 no slump tends to heal."
    )
    trend: Growth = setting(0.0, "Yearly change in the level after year 1: -2% is a slow decline.")
    history: tuple[Annotated[float, Number(high=10, percent=True)], ...] | None = setting(
        None, "The level in years 1, 2 and so on, in place of random steps. After the last it is 1."
    )

    @property
    def wanders(self) -> bool:
        """Whether the level differs from one simulation to the next."""
        return self.step_sd > 0 and not self.history

    @property
    def moves(self) -> bool:
        """Whether the level is ever other than today's. An uncertain trend may hold many values."""
        return bool(self.wanders or self.history) or not _is_zero(self.trend)


def _is_zero(value: object) -> bool:
    return isinstance(value, int | float) and value == 0
