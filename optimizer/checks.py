"""A computed figure set against a printed one: what `seiner verify` is made of."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Known:
    """Why a printed figure differs, and the band of `computed - printed` that this explains."""

    reason: str
    low: float
    high: float


@dataclass(frozen=True)
class Check:
    """One figure. The tolerance is absolute, in the figure's own unit."""

    name: str
    computed: float
    printed: float
    tolerance: float
    known: Known | None = None

    @property
    def difference(self) -> float:
        return self.computed - self.printed

    @property
    def status(self) -> Literal["agrees", "explained", "unexplained"]:
        if abs(self.difference) <= self.tolerance:
            return "agrees"
        if self.known and self.known.low <= self.difference <= self.known.high:
            return "explained"
        return "unexplained"


@dataclass(frozen=True)
class CheckTable:
    """The checks of one printed table, under a title that names its source."""

    title: str
    checks: tuple[Check, ...]
