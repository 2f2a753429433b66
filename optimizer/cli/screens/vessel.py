"""One vessel's data sheet."""

import math

from optimizer.api import Config, Vessel
from optimizer.cli.language import t
from optimizer.cli.output import heading, say, table
from optimizer.cli.screens.findings import why_ruled_out
from optimizer.report.data_sheet import (
    INVESTMENT_ITEMS,
    particulars_rows,
    propeller_rows,
    stability_summary,
)
from optimizer.report.wording import INVESTMENT, shown
from optimizer.search.notices import DESIGN
from optimizer.text import Text

_NO_APPROVAL = Text(
    "A concept-stage check, and no approval. `seiner stability` gives the figures.",
    "Es una comprobación de anteproyecto, no una aprobación. `seiner stability` da las cifras.",
)
_NO_PROPELLER = Text(
    "Propeller: the B-series has none for this duty. Change machinery.propeller.rpm.",
    "Hélice: la serie B no tiene ninguna para este servicio. Cambie machinery.propeller.rpm.",
)


def show_vessel(vessel: Vessel, study: Config) -> None:
    design = vars(vessel) | {"max_equity_usd": study.finance.max_equity_usd}
    feasible = t("is feasible", "es factible")
    verdict = feasible if vessel.feasible else why_ruled_out(design)
    say(DESIGN.format(**design) + f" {verdict}", style="bold")
    say(table(["", ""], particulars_rows(design)))
    if vessel.governing_criterion:
        heading(t("Stability: {x}", "Estabilidad: {x}", x=stability_summary(design)))
        say(_NO_APPROVAL)
    if vessel.propeller:
        heading(t("Propeller: Wageningen B-series", "Hélice: serie B de Wageningen"))
        say(table(["", ""], propeller_rows(vessel.propeller)))
    elif math.isfinite(vessel.engine_hp + vessel.length_m):
        heading(_NO_PROPELLER)
    if math.isfinite(vessel.capex_usd):
        _investment(vessel, quoted=study.investment.quote_usd is not None)


def _investment(vessel: Vessel, *, quoted: bool) -> None:
    title = INVESTMENT + ": " + shown(vessel.capex_usd, "usd")
    if quoted:
        heading(title + t(", as quoted", ", según la cotización"))
    else:
        heading(title)
        items = vessel.estimate_usd.items()
        say(table(["", ""], ([INVESTMENT_ITEMS[key], shown(usd, "usd")] for key, usd in items)))
