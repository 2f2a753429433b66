"""Whether a concept pays: the settings and the measures of return that all concepts share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from optimizer.arrays import Floats, Value
from optimizer.concepts.sheet import Column, Quantity, Requirement, Table, Unit
from optimizer.config.correlations import correlate
from optimizer.config.document import Document
from optimizer.config.schema.conventions import Conventions
from optimizer.config.schema.money import Finance, loan_conflicts
from optimizer.config.schema.study import Simulation
from optimizer.config.section import Conflict, section
from optimizer.economics.financing import owners_cash_flow, terms_of
from optimizer.economics.irr import internal_rate
from optimizer.economics.returns import npv_and_payback, return_on_equity
from optimizer.economics.uncertainty import with_draws
from optimizer.streams import draw_quantiles
from optimizer.text import Text

#: All the draws are held at once, a cash flow each.
MAX_DRAWS = 200_000
_PERCENTILES = {"p05": 0.05, "p50": 0.5, "p95": 0.95}

_NPV = Text("Net present value", "Valor actual neto")
_IRR = Text("Internal rate of return", "Tasa interna de retorno")
_PAYBACK = Text("Simple payback", "Recuperación simple")
_PAYS = Text("NPV at the owner's hurdle rate", "VAN a la tasa exigida por el armador")
MONTHS = Text("months", "meses")


class ConceptSettings(Document):
    """What the settings of every concept hold. Its preset gives the published terms."""

    simulation: Simulation = section(Simulation, "The project's length, and its simulations.")
    finance: Finance = section(Finance, "The loan, tax and the hurdle rate.")

    def conflicts(self) -> Iterator[Conflict]:
        yield from loan_conflicts(self.finance, self.simulation.years, self.uncertain)
        if self.simulation.lives > MAX_DRAWS:
            yield Conflict(
                ("simulation.lives",),
                Text(
                    f"simulation.lives is {self.simulation.lives:,}. The limit is {MAX_DRAWS:,}.",
                    f"simulation.lives es {self.simulation.lives}. El límite es {MAX_DRAWS}.",
                ),
            )


Settings = TypeVar("Settings", bound=ConceptSettings)


@dataclass(frozen=True)
class Budget:
    """In the concept's own currency. Each is one number, or one a draw, shaped (lives, 1)."""

    #: With the working capital.
    investment: Value
    #: A year's revenue less its operating costs, before depreciation, interest and tax.
    margin: Value
    working_capital: Value = 0.0


@dataclass(frozen=True, eq=False)
class Returns:
    """Each measure has a value for each draw."""

    #: The owner's, shaped (years from 0, lives, 1).
    cash_flow: Floats
    npv: Floats
    #: The investment divided by the monthly margin; infinite where there is no margin.
    payback_months: Floats
    discounted_payback_years: Floats


@dataclass(frozen=True)
class Appraisal:
    """The figures, tables and check for the economics part of a sheet."""

    npv: float
    #: NaN where the cash flow has none.
    irr: float
    payback_months: float
    quantities: tuple[Quantity, ...]
    tables: tuple[Table, ...]
    check: Requirement


def simple_payback_months(investment: Value, yearly_margin: Value) -> Floats:
    """Months of margin that add up to the investment; infinite where there is no margin."""
    gains = np.asarray(yearly_margin) > 0
    return np.where(gains, 12 * investment / np.where(gains, yearly_margin, 1), np.inf)


def returns(budget: Budget, settings: ConceptSettings, lives: int = 1) -> Returns:
    """The same margin every year, financed and taxed as the seiner is."""
    margin = np.broadcast_to(budget.margin, (settings.simulation.years, lives, 1))
    terms = terms_of(
        budget.investment, len(margin), settings.finance, Conventions(), budget.working_capital
    )
    flow = owners_cash_flow(margin, terms).cash_flow_usd
    npv, discounted_years = npv_and_payback(flow, settings.finance.hurdle_rate)
    months = simple_payback_months(budget.investment, margin[0])
    return Returns(flow, npv.ravel(), months.ravel(), discounted_years.ravel())


def appraise(settings: Settings, budget: Callable[[Settings], Budget], currency: Unit) -> Appraisal:
    """The returns at the stated settings, and their range over any that are uncertain.

    `budget` is called again with each uncertain setting as an array of draws.
    """
    stated = returns(budget(settings), settings)
    npv, months = stated.npv.item(), stated.payback_months.item()
    irr = internal_rate(stated.cash_flow).item()
    at_hurdle = Text("{npv} at {rate:.1%}", "{npv} al {rate:.1%}")
    npv_label = at_hurdle.format(npv=_NPV, rate=settings.finance.hurdle_rate)
    quantities = [
        Quantity("npv", npv_label, npv, currency, ",.0f", headline=True),
        Quantity("irr", _IRR, irr, spec=".2%", headline=True),
        Quantity("payback_months", _PAYBACK, months, MONTHS, ",.1f", headline=True),
        Quantity(
            "discounted_payback_years",
            Text("Discounted payback", "Recuperación descontada"),
            stated.discounted_payback_years.item(),
            Text("years", "años"),
            ".1f",
        ),
    ]
    tables = [_cash_flow_table(stated.cash_flow.ravel(), currency)]
    if settings.uncertain:
        simulation = settings.simulation
        quantiles = draw_quantiles(settings.uncertain, simulation.seed, range(simulation.lives))
        drawn = with_draws(settings, correlate(quantiles, settings.correlations))
        simulated = returns(budget(drawn), drawn, simulation.lives)
        clears = Text("Chance of an NPV above zero", "Probabilidad de un VAN positivo")
        chance = float(np.mean(simulated.npv > 0))
        quantities.append(Quantity("p_npv_positive", clears, chance, spec=".1%", headline=True))
        tables.append(_percentile_table(simulated, currency))
    pays = Requirement("npv", _PAYS, npv, least=0, unit=currency, spec=",.0f")
    return Appraisal(npv, irr, months, tuple(quantities), tuple(tables), pays)


def _cash_flow_table(flow: Floats, currency: Unit) -> Table:
    columns = (
        Column("year", Text("Year", "Año"), spec="d"),
        Column("cash_flow", Text("Cash flow", "Flujo de caja"), currency, ",.0f"),
        Column("balance", Text("Running total", "Acumulado"), currency, ",.0f"),
    )
    rows = list(zip(range(len(flow)), flow.tolist(), flow.cumsum().tolist(), strict=True))
    return Table("cash_flow", Text("The owner's cash flow", "Flujo del armador"), columns, rows)


def _percentile_table(simulated: Returns, currency: Unit) -> Table:
    """A low percentile is a poor outcome in every column, and so a long payback."""
    columns = (
        Column("percentile", Text("Percentile", "Percentil")),
        Column("npv", _NPV, currency, ",.0f"),
        Column("irr", _IRR, spec=".2%"),
        Column("payback_months", _PAYBACK, MONTHS, ",.1f"),
    )
    irr = return_on_equity(simulated.cash_flow)
    rows = [
        (name, _at(simulated.npv, share), _at(irr, share), _at(simulated.payback_months, 1 - share))
        for name, share in _PERCENTILES.items()
    ]
    title = Text(
        "From poor to good, in {count:,} simulations", "De peor a mejor, en {count:,} simulaciones"
    )
    return Table("spread", title.format(count=len(simulated.npv)), columns, rows)


def _at(draws: Floats, share: float) -> float:
    """One of the draws itself, since a payback that never comes cannot be averaged."""
    return float(np.quantile(draws, share, method="nearest"))
