"""The tables of the designs, and of the best one's price and years."""

from typing import Any

import numpy as np
import pandas as pd

from optimizer.report import wording
from optimizer.report.data_sheet import INVESTMENT_ITEMS
from optimizer.report.subject import Subject
from optimizer.report.wording import LINES, Table, chance, design, shown, span
from optimizer.search.notices import DESIGN
from optimizer.search.ranking import OBJECTIVES, objective_used
from optimizer.text import Text
from optimizer.vessel.feasibility import infeasible_reason
from optimizer.vessel.investment import estimate_usd

_MOST_DESIGNS = 8
PRICE = Text("Price", "Precio")


def objective_label(subject: Subject) -> Text:
    return OBJECTIVES[objective_used(subject.settings.objective, subject.best)].label


def result_columns(results: pd.DataFrame) -> dict[Text, list[Text]]:
    """The usual results of some designs. A column that would say nothing is left out."""
    rows = list(results.itertuples())
    columns = {}
    if results["irr_mean"].notna().any():
        columns[wording.MEAN_IRR] = [shown(row.irr_mean, ".1%") for row in rows]
    if (results["irr_p95"] > results["irr_p05"]).any():
        columns[wording.LIKELY_RANGE] = [span(row.irr_p05, row.irr_p95, ".1%") for row in rows]
    columns[wording.MEAN_NPV] = [shown(row.npv_mean_usd, "usd") for row in rows]
    columns[wording.CLEARS] = [chance(row.p_above_hurdle) for row in rows]
    return columns


def from_columns(columns: dict[Any, list[Any]], left: int = 1) -> Table:
    return Table(list(columns), list(zip(*columns.values(), strict=True)), left)


def leaders(subject: Subject) -> Table:
    """The first few designs by rank."""
    top = subject.designs[subject.designs["feasible"]].head(_MOST_DESIGNS)
    columns = {wording.DESIGN_TITLE: [design(row) for row in top.itertuples()]}
    objective = objective_used(subject.settings.objective, subject.best)
    if objective in ("irr_p50", "irr_p05"):
        label = OBJECTIVES[objective].label
        title = Text(*(words[0].upper() + words[1:] for words in (label.en, label.es)))
        columns[title] = [shown(value, ".1%") for value in top[objective]]
    columns |= result_columns(top)
    if subject.settings.lives == 1:
        del columns[wording.CLEARS]
    columns[PRICE] = [shown(value, "usd") for value in top["capex_usd"]]
    return from_columns(columns)


def infeasible(subject: Subject) -> list[Text]:
    """Each cause, with how many designs it rules out and the largest of them."""
    designs = subject.designs[~subject.designs["feasible"]].sort_values("design_id")
    one = Text("{design} is ruled out: {reason}.", "Se descarta el de {design}: {reason}.")
    many = Text(
        "{count:,} designs are ruled out, such as {design}: {reason}.",
        "Se descartan {count:,} diseños, como el de {design}: {reason}.",
    )
    return [
        (many if len(rows) > 1 else one).format(
            count=len(rows),
            design=DESIGN.format(**rows.iloc[-1]),
            reason=infeasible_reason(rows.iloc[-1]),
        )
        for _, rows in designs.groupby("infeasible_code")
    ]


def price(subject: Subject) -> Table:
    """The estimate item by item, and the yard's quote where there is one."""
    estimate = estimate_usd(subject.trial.designs, subject.settings)
    items = {INVESTMENT_ITEMS[item]: float(np.ravel(usd)[0]) for item, usd in estimate.items()}
    items[Text("Estimated price", "Precio estimado")] = sum(items.values())
    if subject.settings.investment.quote_usd is not None:
        quote = Text("Yard's quote, used instead", "Cotización del astillero, la que se usa")
        items[quote] = subject.price_usd
    return Table([], [(label, shown(usd, "usd")) for label, usd in items.items() if usd])


def years(subject: Subject) -> Table:
    """The mean of each year. Every row adds up: sales, less all that is paid, plus the residual."""
    flows = subject.mean_flows
    paid = ("interest_usd",) * subject.settings.conventions.interest_paid
    lines = ("revenue_usd", "opex_usd", *paid, "principal_usd", "tax_usd", "residual_usd")
    columns = {wording.YEAR: [str(year) for year in flows.index]} | {
        LINES[line]: [shown(value or np.nan, ",.0f") for value in flows[line]]
        for line in (*lines, "cash_flow_usd")
    }
    return from_columns(columns)
