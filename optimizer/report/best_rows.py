"""The row of each scenario's best design, for the tables that set scenarios side by side."""

import pandas as pd

from optimizer.search.statistics import mean_irr_misleads
from optimizer.store.results import Results


def first_rows(run: Results) -> pd.DataFrame:
    """By scenario, its best design or, with none feasible, any one."""
    ranked = run.designs.sort_values(["scenario_id", "rank"])
    return ranked.drop_duplicates("scenario_id").set_index("scenario_id")


def corrected_rows(run: Results) -> pd.DataFrame:
    """By scenario, for those that repeat Coloma's errors: the result with all of them corrected."""
    return run.corrected.drop_duplicates("scenario_id", keep="last").set_index("scenario_id")


def long_tails(results: pd.DataFrame) -> bool:
    """Whether any row's mean IRR misleads. An earlier release's analyses have no median to tell."""
    rows = results.filter(["irr_mean", "irr_p50"]).to_dict("records")
    return "irr_p50" in results and any(map(mean_irr_misleads, rows))
