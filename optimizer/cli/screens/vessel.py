"""One vessel's data sheet."""

import math

from optimizer.api import Vessel
from optimizer.cli.output import heading, say, table
from optimizer.report.data_sheet import INVESTMENT_ITEMS, particulars_rows
from optimizer.search.notices import DESIGN
from optimizer.text import number


def show_vessel(vessel: Vessel, quoted: bool) -> None:
    verdict = "feasible" if vessel.feasible else f"infeasible: {vessel.infeasible_reason}"
    say(f"{DESIGN.format(**vars(vessel))} is {verdict}", style="bold")
    say(table(["", ""], ([label.en, value.en] for label, value in particulars_rows(vars(vessel)))))
    if math.isfinite(vessel.capex_usd):
        heading(f"Investment: {number(vessel.capex_usd, 'usd')}{', as quoted' * quoted}")
    if math.isfinite(vessel.capex_usd) and not quoted:
        items = vessel.estimate_usd.items()
        say(table(["", ""], ([INVESTMENT_ITEMS[key].en, number(usd, "usd")] for key, usd in items)))
