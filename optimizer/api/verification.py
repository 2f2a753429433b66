"""The published figures, set against computed ones."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from optimizer.analysis.verify import built, hull, monte_carlo, seiner, stability
from optimizer.api.base import BaseResult
from optimizer.checks import CheckTable, Status, tally
from optimizer.concepts.catamaran import verify as catamaran
from optimizer.concepts.ferrocement import verify as ferrocement

_COLUMNS = ("name", "computed", "printed", "difference", "tolerance", "status", "reason")


@dataclass(frozen=True, repr=False)
class Verification(BaseResult):
    """From `verify`."""

    tables: tuple[CheckTable, ...]

    @property
    def checks(self) -> pd.DataFrame:
        """A row for each figure: its `table`, the two values, its `status`, and any `reason`."""
        return pd.DataFrame(
            {"table": table.title, **{name: getattr(check, name) for name in _COLUMNS}}
            for table in self.tables
            for check in table.checks
        )

    @property
    def totals(self) -> dict[Status, int]:
        """How many figures have each status. Any that has `failed` is a new disagreement."""
        return tally(check for table in self.tables for check in table.checks)

    def _document(self) -> dict[str, Any]:
        return {"totals": self.totals, "checks": self.checks}

    def _summary(self) -> tuple[str, pd.DataFrame]:
        return "Published figures against computed ones", pd.DataFrame([self.totals])


def verify() -> Verification:
    """Set every published figure against a computed one, as `seiner verify` does.

    Returns
    -------
    Verification
        Each figure agrees, was fitted, differs for a known reason, or is unexplained.

    Examples
    --------
    >>> verify().totals["failed"]
    0
    """
    sources = (seiner, monte_carlo, hull, stability, built, ferrocement, catamaran)
    return Verification(tuple(table for source in sources for table in source.tables()))
