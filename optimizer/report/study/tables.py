"""The tables of the designs, and of the best one's price and years."""

from typing import Any

import numpy as np
import pandas as pd

from optimizer.config.labels import CHOICES
from optimizer.report import wording
from optimizer.report.best_rows import long_tails
from optimizer.report.cautions import labelled
from optimizer.report.data_sheet import INVESTMENT_ITEMS
from optimizer.report.study.caveats import own_overhead
from optimizer.report.subject import Subject
from optimizer.report.wording import INVESTMENT, LINES, Table, design, shown, span
from optimizer.search.notices import DESIGN
from optimizer.search.ranking import OBJECTIVES, objective_used
from optimizer.text import Text, chance
from optimizer.vessel.feasibility import OVER_BUDGET, infeasible_reason
from optimizer.vessel.investment import estimate_usd

_MOST_DESIGNS = 8
_SCALING = Text(
    "Overhead, or the gap to your quote", "Gastos generales, o diferencia con su cotización"
)


def objective_label(subject: Subject) -> Text:
    return OBJECTIVES[objective_used(subject.settings.objective, subject.best)].label


def irr_shown(results: pd.DataFrame, median: bool) -> tuple[str, Text] | None:
    """The column of IRRs to show and its title, if there is one that does not mislead."""
    column, title = ("irr_p50", wording.MEDIAN_IRR) if median else ("irr_mean", wording.MEAN_IRR)
    return (column, title) if column in results and results[column].notna().any() else None


def result_columns(
    results: pd.DataFrame, median: bool, spec: str = ".1%"
) -> dict[Text, list[Text]]:
    """The usual results of some designs. A column that would say nothing is left out."""
    rows = list(results.itertuples())
    npv = {wording.MEAN_NPV: [shown(row.npv_mean_usd, "usd") for row in rows]}
    columns = dict(npv) if median else {}
    if irr := irr_shown(results, median):
        columns[irr[1]] = [shown(value, spec) for value in results[irr[0]]]
    if (results["irr_p95"] > results["irr_p05"]).any():
        columns[wording.LIKELY_RANGE] = [span(row.irr_p05, row.irr_p95, ".1%") for row in rows]
    return columns | npv | {wording.CLEARS: [chance(row.p_above_hurdle) for row in rows]}


def leaders(subject: Subject) -> Table:
    """The first few designs by rank."""
    top = subject.designs[subject.designs["feasible"]].head(_MOST_DESIGNS)
    columns = {wording.DESIGN_TITLE: [design(row) for row in top.itertuples()]}
    columns |= result_columns(top, long_tails(top))
    objective = objective_used(subject.settings.objective, subject.best)
    if objective.startswith("irr_"):
        columns[CHOICES[objective]] = [shown(value, ".1%") for value in top[objective]]
    if subject.settings.lives == 1:
        del columns[wording.CLEARS]
    columns[INVESTMENT] = [shown(value, "usd") for value in top["capex_usd"]]
    return Table.of(columns)


def infeasible(subject: Subject) -> list[Text]:
    """Each cause, with how many designs it rules out and the largest of them, or the cheapest."""
    designs = subject.designs[~subject.designs["feasible"]].sort_values("design_id")
    one = Text("{design} is ruled out: {reason}.", "Se descarta el de {design}: {reason}.")
    many = Text(
        "{count:,} designs are ruled out, such as {design}: {reason}.",
        "Se descartan {count:,} diseños, como el de {design}: {reason}.",
    )
    said = []
    for code, rows in designs.groupby("infeasible_code"):
        example = rows.iloc[rows["equity_usd"].argmin() if code == OVER_BUDGET else -1]
        name, reason = DESIGN.format(**example), labelled(infeasible_reason(example))
        said.append(
            (many if len(rows) > 1 else one).format(count=len(rows), design=name, reason=reason)
        )
    return said


def price(subject: Subject) -> Table:
    """The estimate item by item, and the yard's quote where there is one."""
    estimate = estimate_usd(subject.trial.designs, subject.settings)
    labels = INVESTMENT_ITEMS | (
        {"overhead": _SCALING} if own_overhead(subject.scenario.config) else {}
    )
    items = {labels[item]: usd for item, usd in estimate.items()}
    items[Text("Estimated price", "Precio estimado")] = sum(estimate.values())
    if subject.settings.investment.quote_usd is not None:
        quote = Text("Yard's quote, used instead", "Cotización del astillero, la que se usa")
        items[quote] = subject.price_usd
    return _dollars({label: usd for label, usd in items.items() if np.any(usd)})


def funding(subject: Subject) -> Table:
    """From the vessel's price to the owner's own funds."""
    spent = subject.outlay

    return _dollars(
        {
            Text("The vessel", "El buque"): spent.vessel_usd,
            Text("Fishing licence", "Licencia de pesca"): spent.licence_usd,
            wording.BUILDING_INTEREST: spent.building_interest_usd,
            INVESTMENT: spent.total_usd,
            Text("Less the loan", "Menos el préstamo"): spent.total_usd - spent.equity_usd,
            Text("Your own funds", "Sus fondos propios"): spent.equity_usd,
        }
    )


def _dollars(items: dict[Text, Any]) -> Table:
    return Table([], [(label, shown(np.ravel(usd)[0], "usd")) for label, usd in items.items()])


def years(subject: Subject) -> Table:
    """The mean of each year. Every row adds up: sales, less all that is paid, plus the residual."""
    flows = subject.mean_flows
    paid = ("interest_usd",) * subject.settings.conventions.interest_paid
    lines = ("revenue_usd", "opex_usd", *paid, "principal_usd", "tax_usd", "residual_usd")
    columns = {wording.YEAR: [str(year) for year in flows.index]} | {
        LINES[line]: [shown(value or np.nan, ",.0f") for value in flows[line]]
        for line in (*lines, "cash_flow_usd")
    }
    return Table.of(columns)
