"""The new vessel, and the worth of each time to buy it."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd

from optimizer.analysis.renewal.flows import cash_flows, choices, early_stops
from optimizer.analysis.renewal.present import about_present, present_vessel
from optimizer.analysis.trial import as_drawn
from optimizer.arrays import Floats
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.economics.returns import npv_and_payback
from optimizer.fishery.lives import draw_lives
from optimizer.search.notices import notices
from optimizer.search.scenarios import Scenario, plan_scenarios
from optimizer.search.solve import Progress, solve
from optimizer.search.statistics import STATISTICS, standard_error
from optimizer.search.workers import Workers
from optimizer.spans import cut
from optimizer.text import Text
from optimizer.vessel.sizing import Designs

_LIVES_AT_ONCE = 1_000
_PARTS = ["present_npv_usd", "new_npv_usd", "left_npv_usd"]
_NPV_STATISTICS = ("npv_mean_usd", "npv_se_usd", "npv_p05_usd", "npv_p50_usd", "npv_p95_usd")


@dataclass(frozen=True)
class Renewal:
    """The answer in one scenario."""

    config: RenewalConfig
    #: Rows as in `designs.parquet`. There is no new vessel if no design is feasible.
    present: pd.Series
    new: pd.Series | None
    #: A row a choice, in the order of `flows.choices`. `api.Renewal` gives the columns.
    choices: pd.DataFrame
    #: The mean NPV of each of `flows.early_stops`, by the years that the vessel is kept.
    stop_npv_usd: tuple[float, ...]
    warnings: tuple[Text, ...]

    @property
    def sale_usd(self) -> float:
        return self.stop_npv_usd[0]

    @property
    def better_stop(self) -> int | None:
        """The years after which to sell and fish no more, if that beats every choice."""
        kept = int(np.argmax(self.stop_npv_usd))
        return kept if self.stop_npv_usd[kept] > self.best["npv_mean_usd"] else None

    @property
    def best(self) -> pd.Series:
        return self.choices.loc[self.choices["npv_mean_usd"].idxmax()]

    @property
    def p_renewing_now_wins(self) -> float:
        """The share of lives in which no other choice does better."""
        return float(self.choices["p_best"].iloc[0]) if self.new is not None else 0.0


def choice_name(choice: pd.Series) -> Text:
    """From its row of `Renewal.choices`."""
    if choice["renews"]:
        return Text("Renew ", "Renovar ") + when(int(choice["kept_years"]))
    return Text("Run it out", "Usarlo hasta el final")


def when(kept_years: int) -> Text:
    later = Text("after {n} year{s}", "tras {n} año{s}")
    return later.format(n=kept_years, s="s" * (kept_years > 1)) if kept_years else Text("now", "ya")


def renewals(study: RenewalConfig, workers: Workers, progress: Progress) -> list[Renewal]:
    """One for each scenario. The new vessel is the best of the grid, as `seiner run` ranks it."""
    scenarios, configs = plan_scenarios(study), list(study.scenarios())
    olds = [present_vessel(config) for config in configs]
    timing = sum(len(choices(config)) * config.lives for config in configs)
    searching = sum(len(each.designs) * each.config.lives for each in scenarios)
    designs = solve(
        scenarios, workers, progress=lambda done, _: progress(done, searching + timing)
    ).designs
    found = [notice for notice in notices(scenarios, designs) if notice.code != "no_equity"]
    results, done = [], searching
    for scenario, config, (old, present) in zip(scenarios, configs, olds, strict=True):
        best = designs[(designs["scenario_id"] == scenario.id) & (designs["rank"] == 1)]
        new = best.iloc[0] if len(best) else None
        warnings = [notice.text for notice in found if scenario.id in notice.scenario_ids]
        warnings += about_present(present, config, scenario.records)
        chosen = scenario if new is None else scenario.only(new["design_id"])
        table, stop_npv_usd = _compare(chosen, old, workers)
        results.append(Renewal(config, present, new, table, stop_npv_usd, tuple(warnings)))
        done += len(choices(config)) * config.lives
        progress(done, searching + timing)
    return results


def _compare(
    scenario: Scenario, old: Designs, workers: Workers
) -> tuple[pd.DataFrame, tuple[float, ...]]:
    """The table of choices, and the mean NPV of each early stop.

    `scenario` holds the new vessel alone, or no design if none is feasible.
    """
    config = scenario.config
    assert isinstance(config, RenewalConfig)
    wanted = [choice for choice in choices(config) if len(scenario.designs) or not choice.renews]

    def work(numbers: range) -> tuple[Floats, Floats]:
        """NPVs shaped (choices, lives, parts), and flows summed over the lives."""
        lives = draw_lives(scenario.records, config, numbers)
        drawn = as_drawn(config, lives)
        discount = partial(npv_and_payback, rate=drawn.finance.hurdle_rate)
        parts = [
            np.concatenate(list(vars(flows).values()), axis=2)
            for flows in cash_flows(
                old, scenario.designs, lives, drawn, wanted + early_stops(config)
            )
        ]
        return np.stack([discount(each)[0] for each in parts]), np.sum(parts, axis=(2, 3))

    with ThreadPoolExecutor(workers.threads) as pool:
        spans = cut(config.lives, _LIVES_AT_ONCE)
        values, totals = zip(*pool.map(work, spans), strict=True)
    parts_usd, stops_usd = np.split(np.concatenate(values, axis=1), [len(wanted)])
    table = pd.DataFrame(wanted).assign(**_statistics(parts_usd.sum(axis=2)))
    table[_PARTS] = parts_usd.mean(axis=1)
    table["cash_flow_usd"] = (np.sum(totals, axis=0)[: len(wanted)] / config.lives).tolist()
    return table, tuple(stops_usd.sum(axis=2).mean(axis=1).tolist())


def _statistics(npv_usd: Floats) -> dict[str, Floats]:
    """From NPVs shaped (choices, lives), in which renewing now comes first."""
    summary = STATISTICS["npv_usd"](npv_usd)
    behind_usd = npv_usd[summary["npv_mean_usd"].argmax()] - npv_usd
    top = npv_usd == npv_usd.max(axis=0)
    beaten = np.where(np.arange(len(npv_usd)) > 0, (npv_usd[0] > npv_usd).mean(axis=1), np.nan)
    return {name: summary[name] for name in _NPV_STATISTICS} | {
        "gap_to_best_usd": behind_usd.mean(axis=1),
        "gap_se_usd": standard_error(behind_usd),
        "p_best": (top / top.sum(axis=0)).mean(axis=1),
        "p_now_beats": beaten,
    }
