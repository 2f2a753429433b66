"""A computed figure set against a printed one: what `seiner verify` is made of.

No tolerance or explanation here may come from our own output. A tolerance follows from the printed
digits or from one rule for a whole source, and a cause counts only if it gives the figure.
"""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

#: `fitted` is within tolerance too, but is no evidence, for a constant was chosen to give it.
#: `failed` is a new disagreement: the only status that the shipped model never has.
Status: TypeAlias = Literal["agrees", "fitted", "explained", "unexplained", "failed"]
STATUSES: tuple[Status, ...] = get_args(Status)


@dataclass(frozen=True)
class Repeated:
    """A cause of a difference, and what we get when we repeat it. That must be as printed."""

    reason: str
    figure: float


@dataclass(frozen=True)
class Reworked:
    """An error in print, and what the source's own inputs give. That must be as we compute."""

    reason: str
    figure: float


@dataclass(frozen=True)
class Unexplained:
    """A difference that no cause has been shown to give.

    `recorded` is our own figure. It explains nothing, and is kept only to notice a change.
    """

    reason: str
    recorded: float


Cause: TypeAlias = Repeated | Reworked | Unexplained


@dataclass(frozen=True)
class Check:
    """One figure. The tolerance is absolute, in the figure's own unit."""

    name: str
    computed: float
    printed: float
    tolerance: float
    cause: Cause | None = None
    #: Whether a constant of the model was fitted to this figure, or inferred from it.
    fitted: bool = False

    @property
    def difference(self) -> float:
        return self.computed - self.printed

    @property
    def status(self) -> Status:
        if self._near(self.computed, self.printed):
            return "fitted" if self.fitted else "agrees"
        match self.cause:
            case Repeated(figure=figure) if self._near(figure, self.printed):
                return "explained" if math.isfinite(self.computed) else "failed"
            case Reworked(figure=figure) if self._near(figure, self.computed):
                return "explained"
            case Unexplained(recorded=recorded) if self._near(recorded, self.computed):
                return "unexplained"
        return "failed"

    @property
    def reason(self) -> str:
        """What is known of the difference. It is empty unless that is explained or unexplained."""
        return self.cause.reason if self.cause and self.status.endswith("explained") else ""

    def _near(self, one: float, other: float) -> bool:
        return bool(abs(one - other) <= self.tolerance)


@dataclass(frozen=True)
class CheckTable:
    """The checks of one printed table, under a title that names its source."""

    title: str
    checks: tuple[Check, ...]


def unexplained(reason: str, recorded: float | None) -> Unexplained | None:
    """For a table of which only some figures are recorded as differing."""
    return None if recorded is None else Unexplained(reason, recorded)


def tally(checks: Iterable[Check]) -> dict[Status, int]:
    """How many figures have each status."""
    counts = Counter(check.status for check in checks)
    return {status: counts[status] for status in STATUSES}
