"""One vessel's data sheet."""

import math
from collections.abc import Iterable

from optimizer.api import Vessel
from optimizer.cli.output import heading, say, table
from optimizer.report.data_sheet import (
    INVESTMENT_ITEMS,
    particulars_rows,
    propeller_rows,
    stability_summary,
)
from optimizer.search.notices import DESIGN
from optimizer.text import Text, number
from optimizer.vessel.feasibility import NOT_EVALUATED


def show_vessel(vessel: Vessel, quoted: bool) -> None:
    verdict = vessel.infeasible_reason or "feasible"
    if vessel.infeasible_code and not vessel.infeasible_code.startswith(NOT_EVALUATED):
        verdict = f"infeasible: {verdict}"
    say(f"{DESIGN.format(**vars(vessel))} is {verdict}", style="bold")
    _rows(particulars_rows(vars(vessel)))
    if vessel.governing_criterion:
        heading(f"Stability: {stability_summary(vars(vessel))}")
        say("A concept-stage check, and no approval. `seiner stability` gives the figures.")
    if vessel.propeller:
        heading("Propeller: Wageningen B-series")
        _rows(propeller_rows(vessel.propeller))
    elif math.isfinite(vessel.engine_hp + vessel.length_m):
        heading("Propeller: the B-series has none for this duty. Change machinery.propeller.rpm.")
    if math.isfinite(vessel.capex_usd):
        heading(f"Investment: {number(vessel.capex_usd, 'usd')}{', as quoted' * quoted}")
    if math.isfinite(vessel.capex_usd) and not quoted:
        items = vessel.estimate_usd.items()
        say(table(["", ""], ([INVESTMENT_ITEMS[key].en, number(usd, "usd")] for key, usd in items)))


def _rows(rows: Iterable[tuple[Text, Text]]) -> None:
    say(table(["", ""], ([label.en, value.en] for label, value in rows)))
