"""The bank's questions: will the loan be paid, what reserve is needed, and how much can be lent."""

import math
from dataclasses import dataclass

import numpy as np

from optimizer.analysis.trial import Trial, as_drawn
from optimizer.economics.financing import debt_cover, owners_cash_flow
from optimizer.search.evaluate import seiner_terms
from optimizer.text import Text, chance
from optimizer.vessel.investment import outlay

#: The largest loan is found to one part in 2 to this power of the investment.
_HALVINGS = 14

_SHORTFALL = Text(
    "The chance that some year's earnings do not pay the loan is {chance}.",
    "La probabilidad de que algún año las ganancias no paguen el préstamo es de {chance}.",
)
_RESERVE = Text(
    "A cash reserve of {usd:usd} sees the owner through 95% of simulations.",
    "Una reserva de caja de {usd:usd} basta en el 95% de las simulaciones.",
)
_NO_RESERVE = Text(
    "In 95% of simulations the owner needs no cash reserve.",
    "En el 95% de las simulaciones el armador no necesita reserva de caja.",
)
_TERMS = Text(
    "keeps a cover of {cover:g} every year in {confidence:.0%} of simulations",
    "mantiene una cobertura de {cover:g} todos los años en el {confidence:.0%} de las simulaciones",
)
_LARGEST = Text(
    "The largest loan that {terms} is {usd:usd}, or {share:.0%} of the investment.",
    "El mayor préstamo que {terms} es de {usd:usd}, el {share:.0%} de la inversión.",
)
_NO_LOAN = Text(
    "No loan {terms}: too many have a year that barely pays its running costs, or fails to.",
    "Ningún préstamo {terms}: demasiadas tienen un año que apenas paga la operación, o ni eso.",
)


@dataclass(frozen=True)
class Bank:
    #: The loan of the study, $.
    loan_usd: float
    #: The share of simulations in which some year's margin after tax is under its debt service.
    p_debt_shortfall: float
    reserve_p95_usd: float
    min_cover: float
    cover_confidence: float
    #: The most that can be borrowed on the study's terms while keeping that cover, that surely.
    largest_loan_usd: float
    largest_debt_share: float

    @property
    def sentences(self) -> list[Text]:
        terms = _TERMS.format(cover=self.min_cover, confidence=self.cover_confidence)
        largest = _LARGEST if self.largest_debt_share >= 0.005 else _NO_LOAN
        return [
            *[_SHORTFALL.format(chance=chance(self.p_debt_shortfall))] * (self.loan_usd > 0),
            (_RESERVE if self.reserve_p95_usd else _NO_RESERVE).format(usd=self.reserve_p95_usd),
            largest.format(terms=terms, usd=self.largest_loan_usd, share=self.largest_debt_share),
        ]


def bank(trial: Trial, p_debt_shortfall: float, reserve_p95_usd: float) -> Bank:
    """The two figures given are the run's own, so that they agree with its tables."""
    finance, spent = trial.config.finance, trial.base.outlay
    share, loan_usd = largest_loan(trial)
    return Bank(
        loan_usd=float(np.mean(spent.total_usd - spent.equity_usd)),
        p_debt_shortfall=p_debt_shortfall,
        reserve_p95_usd=reserve_p95_usd,
        min_cover=finance.min_cover,
        cover_confidence=finance.cover_confidence,
        largest_loan_usd=loan_usd,
        largest_debt_share=share,
    )


def largest_loan(trial: Trial) -> tuple[float, float]:
    """As a share of the investment and in dollars, by bisection: more debt never raises the cover.

    The interest on each loan tried lowers its tax, and adds to the cost of building. A study
    with no debt may name a term beyond its horizon: the loan is then repaid within the horizon.
    """
    drawn, margin_usd = as_drawn(trial.config, trial.lives), trial.base.margin_usd
    term = min(drawn.finance.loan_years, trial.lives.years)
    grace = min(drawn.finance.grace_years, term - 1)
    drawn = drawn.with_values({"finance.loan_years": term, "finance.grace_years": grace})
    needed = math.ceil(round(drawn.finance.cover_confidence * len(trial.lives), 6))

    def tried(share: float) -> tuple[bool, float]:
        config = drawn.with_values({"finance.debt_share": share})
        spent = outlay(trial.designs, config)
        financing = owners_cash_flow(margin_usd, seiner_terms(spent, len(margin_usd), config))
        _, cover = debt_cover(margin_usd, financing)
        kept = np.count_nonzero(cover >= config.finance.min_cover)
        return bool(kept >= needed), share * float(np.mean(spent.total_usd))

    low, high, loan_usd, share = 0.0, 1.0, 0.0, 1.0
    for _ in range(_HALVINGS + 1):
        holds, usd = tried(share)
        low, high, loan_usd = (share, high, usd) if holds else (low, share, loan_usd)
        if low == high:
            break
        share = (low + high) / 2
    return low, loan_usd
