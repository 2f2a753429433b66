"""Whether to renew a vessel now, later or never."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from optimizer.analysis.renewal import decision
from optimizer.api.base import BaseResult
from optimizer.config.loading import Overrides, Source, load, with_overrides
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.config.schema.study import Config
from optimizer.config.writing import plain
from optimizer.search.solve import Progress, unwatched
from optimizer.search.statistics import Z_95
from optimizer.search.workers import local_workers

_VESSEL = ["hold_t", "speed_kn", "length_m", "engine_hp", "net_fathoms"]
_SHOWN = ["choice", "npv_mean_usd", "npv_p05_usd", "npv_p95_usd", "p_best"]


@dataclass(frozen=True, eq=False)
class Lead:
    """How far the best choice is ahead of the next."""

    #: The next choice's row.
    over: pd.Series
    usd: float
    #: Half the width of the lead's 95% interval. NaN with one simulation.
    margin_usd: float

    @property
    def is_tie(self) -> bool:
        return bool(self.usd <= self.margin_usd)


@dataclass(frozen=True, eq=False, repr=False)
class Renewal(BaseResult):
    """From `renewal`. [Decide on a renewal](../how-to/renewal.md) gives the method.

    Each of `scenarios` has the `present` and the `new` vessel, and its `warnings`. In `to_dict`
    each has `swept`, `lives`, `years`, `present_vessel`, `new_vessel` (None if none is feasible),
    `best`, `p_renewing_now_wins`, `sale_usd`, `stop_npv_usd` (the mean NPV of selling after 0, 1,
    2... years and buying nothing), `warnings` and `choices`.

    Columns
    -------
    choice, kept_years, renews
        Its name, the years that the present vessel is kept, and whether a new one follows.
    npv_mean_usd, npv_se_usd, npv_p05_usd, npv_p50_usd, npv_p95_usd
        Its NPV over the simulations.
    gap_to_best_usd, gap_se_usd
        How far it trails the best choice in the same simulations, and the standard error of that.
    p_best, p_now_beats
        The shares of simulations in which it is the best, and in which renewing now beats it.
    present_npv_usd, new_npv_usd, left_npv_usd
        The parts of the mean NPV: the present vessel, the new one, and what is left of that at the
        horizon.
    cash_flow_usd
        The mean cash flow of each year, from year 0.
    """

    config: RenewalConfig
    scenarios: tuple[decision.Renewal, ...]

    @property
    def choices(self) -> pd.DataFrame:
        """A row for each scenario and time to renew."""
        tables = {
            number: _named(scenario.choices) for number, scenario in enumerate(self.scenarios)
        }
        return pd.concat(tables, names=["scenario_id"]).reset_index(0).reset_index(drop=True)

    @property
    def best(self) -> pd.DataFrame:
        """Each scenario's row of `choices` with the highest mean NPV."""
        choices = self.choices
        highest = choices.groupby("scenario_id")["npv_mean_usd"].idxmax()
        return choices.loc[highest].reset_index(drop=True)

    @property
    def leads(self) -> list[Lead | None]:
        """In each scenario that has two choices or more: the best one's lead, and `is_tie`."""
        return list(map(_lead, self.scenarios))

    def _document(self) -> dict[str, Any]:
        return {"name": self.config.name, "scenarios": [*map(self._of_scenario, self.scenarios)]}

    def _of_scenario(self, found: decision.Renewal) -> dict[str, Any]:
        priced = [*_VESSEL, "capex_usd", "irr_mean", "npv_mean_usd"]
        return {
            "swept": {key: plain(found.config.value(key)) for key in self.config.sweep},
            "lives": found.config.lives,
            "years": found.config.simulation.years,
            "present_vessel": found.present[_VESSEL].to_dict(),
            "new_vessel": None if found.new is None else found.new[priced].to_dict(),
            "best": decision.choice_name(found.best),
            "p_renewing_now_wins": found.p_renewing_now_wins,
            "sale_usd": found.sale_usd,
            "stop_npv_usd": found.stop_npv_usd,
            "choices": _named(found.choices),
            "warnings": found.warnings,
        }

    def _summary(self) -> tuple[str, pd.DataFrame]:
        if self.config.sweep:
            rows = self.best[["scenario_id", *_SHOWN]]
            return f"{self.config.name}: each scenario's best choice", rows
        return f"{self.config.name}: {self.best['choice'][0].lower()}", self.choices[_SHOWN]


def _lead(found: decision.Renewal) -> Lead | None:
    others = found.choices.drop(index=found.best.name).sort_values("gap_to_best_usd")
    if others.empty:
        return None
    second = others.iloc[0]
    return Lead(second, second["gap_to_best_usd"], Z_95 * second["gap_se_usd"])


def _named(choices: pd.DataFrame) -> pd.DataFrame:
    names = [decision.choice_name(choice).en for _, choice in choices.iterrows()]
    return choices.assign(choice=names)[["choice", *choices.columns]]


def renewal(
    config: Config | Source,
    overrides: Overrides = None,
    *,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Renewal:
    """Compare renewing now, later and never, as `seiner renewal` does.

    Parameters
    ----------
    config, overrides
        As for `simulate`. Between them they describe the `present` vessel.
    jobs, progress
        As for `simulate`.

    Returns
    -------
    Renewal
        The worth of each choice. The new vessel is the best of the grid.

    Examples
    --------
    >>> study = init("renewal.yaml", "renewal")
    >>> choices = renewal(study, {"simulation.lives": 20}).choices.choice.tolist()
    >>> choices[0], choices[-1]
    ('Renew now', 'Run it out')
    """
    if isinstance(config, Config):
        study = with_overrides(RenewalConfig.model_construct(**dict(config)), overrides)
    else:
        study = load(RenewalConfig, config, overrides)
    found = decision.renewals(study, local_workers(jobs), progress or unwatched)
    return Renewal(study, tuple(found))
