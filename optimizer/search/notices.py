"""What the reader of a run must be told about its result."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import combinations, pairwise
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from optimizer.arrays import Bools, Floats
from optimizer.config.document import is_given
from optimizer.config.schema.conventions import PUBLISHED_ERRORS
from optimizer.config.schema.study import Config
from optimizer.config.silenced import silenced_notices
from optimizer.economics.reality import comparisons
from optimizer.economics.uncertainty import at_medians
from optimizer.fishery.catch import in_split_band
from optimizer.search.power_notices import about_power
from optimizer.search.ranking import OBJECTIVES, objective_used
from optimizer.search.scenarios import Scenario
from optimizer.search.stability_notices import about_stability
from optimizer.search.statistics import mean_irr_misleads
from optimizer.search.stock_notices import about_stock
from optimizer.store.manifest import Notice
from optimizer.store.schemas import DESIGNS, Columns
from optimizer.text import Text, as_text, joined
from optimizer.vessel.feasibility import OVER_BUDGET, infeasible_reason
from optimizer.vessel.fleet_range import fleet_findings
from optimizer.vessel.screening import MOST_SOLVED
from optimizer.vessel.sizing import STUDIED_HOLDS_T

DESIGN = Text("{hold_t:g} t at {speed_kn:g} kn", "{hold_t:g} t a {speed_kn:g} nudos")

_TEXTS = {
    "table": as_text("{caveat}"),
    "slips": Text(
        "These figures repeat errors of Coloma (2007): {errors}.",
        "Estas cifras repiten errores de Coloma (2007): {errors}.",
    ),
    "none_feasible": Text(
        "No design is feasible. The nearest is {design}: {reason}.",
        "Ningún diseño es factible. El más cercano es el de {design}: {reason}.",
    ),
    "no_equity": Text(
        "With no equity paid in year 0 there is no IRR. Designs are ranked by {objective}.",
        "Sin fondos propios en el año 0 no hay TIR. Los diseños se ordenan por {objective}.",
    ),
    "tie": Text(
        "The top two, {best} and {second}, cannot be told apart by {objective} in these "
        "simulations.",
        "Los dos mejores, {best} y {second}, no se distinguen por {objective} en estas "
        "simulaciones.",
    ),
    "edge": Text(
        "The best design is on the edge of the grid, at its {edges}. A better one may lie beyond.",
        "El mejor diseño está en el borde de la malla, en su {edges}. Puede haber uno mejor "
        "más allá.",
    ),
    "split_artefact": Text(
        "The optimum is an artefact of catch_basis: split. Its net is in the {low:g}-{high:g} "
        "fathom band, which catches by a different rule from its neighbours.",
        "El óptimo es un artificio de catch_basis: split. Su red está en la franja de "
        "{low:g}-{high:g} brazas, que pesca con una regla distinta de la de sus vecinos.",
    ),
    "extrapolated_hold": Text(
        "Holds outside {low:g}-{high:g} t are extrapolated beyond Coloma's curves.",
        "Las bodegas fuera de {low:g}-{high:g} t se extrapolan más allá de las curvas de Coloma.",
    ),
    "extrapolated_speed": Text(
        "Power outside {low:g}-{high:g} kn is extrapolated from Coloma's curves, by the shape "
        "of van Oortmerssen's resistance curve.",
        "La potencia fuera de {low:g}-{high:g} nudos se extrapola de las curvas de Coloma, según "
        "la forma de la curva de resistencia de van Oortmerssen.",
    ),
    "one_quote": Text(
        "The yard's one quote is applied to every design, which flatters the larger and faster "
        "ones. Try only the hold and speed that were quoted.",
        "La única cotización del astillero se aplica a todos los diseños, lo que favorece a los "
        "más grandes y rápidos. Pruebe solo la bodega y la velocidad cotizadas.",
    ),
    "drawn_investment": Text(
        "The investment shown, {capex_usd:usd}, leaves out the ranges under `uncertain`. The "
        "simulations draw them: at their medians it is {usd:usd}.",
        "La inversión indicada, {capex_usd:usd}, omite los rangos de `uncertain`. Las simulaciones "
        "los sortean: con sus medianas es de {usd:usd}.",
    ),
    "budget_limit": Text(
        "The best design is the largest at its speed that the owner's own funds allow.",
        "El mejor diseño es el mayor que permiten, a su velocidad, los fondos propios del armador.",
    ),
    "reality": Text(
        "Reality check: the best design lies outside the range of real fleets. {misses}.",
        "Contraste con la realidad: el mejor diseño está fuera del rango de las flotas reales. "
        "{misses}.",
    ),
    "long_tails": Text(
        "A few extreme simulations pull the mean IRR to {irr_mean:.1%}, and the designs are ranked "
        "by it. The median, {irr_p50:.1%}, and the mean NPV are safer guides.",
        "Unas pocas simulaciones extremas llevan la TIR media al {irr_mean:.1%}, y los diseños se "
        "ordenan por ella. La mediana, {irr_p50:.1%}, y el VAN medio son guías más seguras.",
    ),
    "high_prices": Text(
        "{key} multiplies the price of {what}, by {least:g} or more in every year given. If those "
        "figures are dollars, divide each by your study's price.",
        "{key} multiplica el precio del {what}, por {least:g} o más en cada año indicado. Si esas "
        "cifras son dólares, divida cada una por el precio de su estudio.",
    ),
    "alike_lines": Text(
        "The costs “{first}” and “{second}” are both charged. If they are one, spell them alike.",
        "Se cobran los dos costos, «{first}» y «{second}». Si son uno solo, escríbalos igual.",
    ),
    "short_prices": Text(
        "The history of {what} prices ends in year {last}. After that they are on their trend.",
        "La historia de precios del {what} termina en el año {last}. Después siguen su tendencia.",
    ),
}
EDGES = {
    ("hold_t", "min"): Text("smallest hold", "menor bodega"),
    ("hold_t", "max"): Text("largest hold", "mayor bodega"),
    ("speed_kn", "min"): Text("lowest speed", "menor velocidad"),
    ("speed_kn", "max"): Text("highest speed", "mayor velocidad"),
}
_ALIKE = 0.8
_PRICE_HISTORIES = {
    "price_paths.fish_history": Text("fish", "pescado"),
    "price_paths.diesel_history": Text("diesel", "diésel"),
}
#: A history of prices that never falls under this multiple may have been written in dollars.
_LIKE_DOLLARS = 1.5
#: The investment at the stated prices may differ by this share from that at the medians, unsaid.
_NEAR_ENOUGH = 0.1

Finding = tuple[str, Text]


def notices(scenarios: Sequence[Scenario], designs: pa.Table | pd.DataFrame) -> list[Notice]:
    """Each finding once, with the scenarios in which it holds. The rows are in their order."""
    found: dict[Finding, list[int]] = defaultdict(list)
    columns = {name: designs[name].to_numpy() for name in DESIGNS.names}
    starts = np.searchsorted(columns["scenario_id"], range(len(scenarios) + 1))
    for scenario_id, (start, stop) in enumerate(pairwise(starts)):
        rows = {name: values[start:stop] for name, values in columns.items()}
        config, records = scenarios[scenario_id].config, scenarios[scenario_id].records
        tables = [_finding("table", caveat=caveat) for caveat in records.caveats]
        for finding in (*tables, *_about_study(config, rows), *_about_result(config, rows)):
            found[finding].append(scenario_id)
    for text in silenced_notices([scenario.config for scenario in scenarios]):
        found["silenced", text] = [scenario.id for scenario in scenarios]
    return [
        Notice(code=code, text=text, scenario_ids=tuple(ids)) for (code, text), ids in found.items()
    ]


def extrapolations(designs: Columns, config: Config) -> Iterator[Finding]:
    """Ways in which any of these designs lies outside what the curves were fitted to."""
    low, high = STUDIED_HOLDS_T
    if designs["hold_t"].min() < low or designs["hold_t"].max() > high:
        yield _finding("extrapolated_hold", low=low, high=high)
    low, high = config.machinery.speeds_kn
    if designs["speed_kn"].min() < low or designs["speed_kn"].max() > high:
        yield _finding("extrapolated_speed", low=low, high=high)
    yield from fleet_findings(config, designs["hold_t"])


def _finding(code: str, **fields: object) -> Finding:
    return code, _TEXTS[code].format(**fields)


def _about_study(config: Config, designs: Columns) -> Iterator[Finding]:
    if errors := [PUBLISHED_ERRORS[key] + f" ({key})" for key in config.conventions.slips()]:
        yield _finding("slips", errors=joined(errors, "; "))
    yield from extrapolations(designs, config)
    yield from about_stock(config)
    if is_given(config, "investment.quote_usd") and designs["feasible"].sum() > 1:
        yield _finding("one_quote")
    for key, what in _PRICE_HISTORIES.items():
        history = config.value(key) or ()
        if (least := min(history, default=0)) >= _LIKE_DOLLARS:
            yield _finding("high_prices", key=key, what=what, least=least)
        if 0 < (last := len(history)) < config.simulation.years:
            yield _finding("short_prices", what=what, last=last)
    for first, second in combinations(config.costs.lines, 2):
        if _look_like_one(first, second):
            yield _finding("alike_lines", first=first, second=second)


def _look_like_one(first: str, second: str) -> bool:
    """A name mistyped under `sweep` or `uncertain` makes a new line. Numbers do not count."""
    one, other = ("".join(c for c in name if not c.isdigit()) for name in (first, second))
    return one != other and SequenceMatcher(None, one, other).ratio() >= _ALIKE


def _about_result(config: Config, designs: Columns) -> Iterator[Finding]:
    ranked = np.argsort(designs["rank"], kind="stable")[: designs["feasible"].sum()]
    if not len(ranked):
        nearest = _nearest_to_feasible(designs)
        design, reason = DESIGN.format(**nearest), infeasible_reason(nearest)
        yield _finding("none_feasible", design=design, reason=reason)
        return
    best = _row(designs, ranked[0])
    objective = OBJECTIVES[objective_used(config.objective, designs)].label
    if not config.stability.enforce or len(np.unique(designs["hold_t"])) > MOST_SOLVED:
        yield from about_stability(best, DESIGN.format(**best), config)
    yield from about_power(best, DESIGN.format(**best), config.machinery)
    if np.isnan(best["irr_mean"]):
        yield _finding("no_equity", objective=objective)
    elif config.objective == "irr_mean" and mean_irr_misleads(best):
        yield _finding("long_tails", **best)
    if misses := [c.phrase for c in comparisons(best, config.market.price_year) if c.outside]:
        yield _finding("reality", misses=joined(misses, ". "))
    if own_share := 1 - at_medians(config).finance.debt_share:
        usd = best["equity_usd"] / own_share  # Which is at the medians.
        if abs(usd - best["capex_usd"]) > _NEAR_ENOUGH * usd:
            yield _finding("drawn_investment", capex_usd=best["capex_usd"], usd=usd)
    larger = (designs["speed_kn"] == best["speed_kn"]) & (designs["hold_t"] > best["hold_t"])
    if (
        larger.any()
        and _least(designs, designs["hold_t"], larger)["infeasible_code"] == OVER_BUDGET
    ):
        yield _finding("budget_limit")
    if len(ranked) > 1 and designs["as_good_as_best"][ranked[1]]:
        second = DESIGN.format(**_row(designs, ranked[1]))
        yield _finding("tie", best=DESIGN.format(**best), second=second, objective=objective)
    edges = [
        edge
        for (axis, end), edge in EDGES.items()
        if np.ptp(designs[axis]) and best[axis] == getattr(designs[axis], end)()
    ]
    if edges:
        yield _finding("edge", edges=joined(edges, Text(" and ", " y su ")))
    fishery = config.fishery
    in_band = in_split_band(designs["net_fathoms"][ranked], fishery)
    if config.conventions.catch_basis == "split" and in_band[0] and not in_band.all():
        low, high = fishery.split_net_min_fathoms, fishery.split_net_max_fathoms
        yield _finding("split_artefact", low=low, high=high)


def _nearest_to_feasible(designs: Columns) -> dict[str, Any]:
    """The cheapest that only money rules out or, failing that, the one whose net nearly suits."""
    too_dear = designs["infeasible_code"] == OVER_BUDGET
    if too_dear.any():
        return _least(designs, designs["equity_usd"], too_dear)
    shortfall = np.maximum(designs["net_min_fathoms"] - designs["net_fathoms"], 0)
    misfit = shortfall + np.maximum(designs["net_fathoms"] - designs["net_max_fathoms"], 0)
    return _least(designs, misfit, ~np.isnan(misfit))


def _least(designs: Columns, values: Floats, among: Bools) -> dict[str, Any]:
    return _row(designs, int(np.argmin(np.where(among, values, np.inf))))


def _row(designs: Columns, place: int) -> dict[str, Any]:
    return {name: values[place] for name, values in designs.items()}
