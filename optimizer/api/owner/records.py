"""An owner's tables turned into the records of a case."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from optimizer.api.backtests import backtest
from optimizer.api.base import BaseResult
from optimizer.api.calibration import calibrate
from optimizer.api.owner.cases import OWN_VESSELS, Boat, Case, Records
from optimizer.config.comparing import differences
from optimizer.config.writing import plain
from optimizer.errors import InputError
from optimizer.store.mappings import MappingSource
from optimizer.tables.advice import error_of
from optimizer.tables.sources import TableSource
from optimizer.text import Text

_WHICH = Text(
    "Give either a log, or both vessels and landings.",
    "Indique una bitácora, o bien los buques y sus desembarques.",
)
_NO_LEVEL = Text(
    "These landings cannot set the level of catch.",
    "Con estos desembarques no se puede fijar el nivel de captura.",
)


@dataclass(frozen=True, eq=False, repr=False)
class FittedRecords(BaseResult):
    """From `fit_records`."""

    #: The case with these records, in place of its boat and any earlier records.
    case: Case
    #: For a log, what was fitted to each part of the model: `topic`, `fitted` and `text`.
    findings: pd.DataFrame
    warnings: Sequence[Text]

    @property
    def vessels(self) -> pd.DataFrame:
        """The `hold_t` and yearly `landed_t` of the vessels that now set the level of catch."""
        assert self.case.records is not None
        rows = self.case.records.settings.get(OWN_VESSELS, [])
        return pd.DataFrame(rows, columns=["name", "hold_t", "landed_t"])

    def _document(self) -> Mapping[str, Any]:
        return vars(self) | {"case": self.case.model_dump(), "vessels": self.vessels}

    def _summary(self) -> tuple[str, pd.DataFrame]:
        return f"Fitted, with {len(self.warnings)} warnings", self.vessels


def fit_records(
    case: Case,
    log: TableSource | None = None,
    *,
    vessels: TableSource | None = None,
    landings: TableSource | None = None,
    mapping: MappingSource = None,
    refrigerated: bool = False,
    **facts: Any,
) -> FittedRecords:
    """Put a logbook, or a fleet's landings, into a case, as the page's My records does.

    Parameters
    ----------
    case
        What the owner has said so far.
    log, vessels, landings, mapping
        A logbook, as for `calibrate`, or the two tables of `backtest`.
    refrigerated
        Whether the vessels chill their catch, where the tables do not say.
    facts
        For a log: `hold_t`, `port`, `closed_months` and the other arguments of `calibrate`.

    Returns
    -------
    FittedRecords
        Its `case` holds all that was fitted, so it no longer needs the tables.

    Examples
    --------
    >>> import pandas as pd
    >>> boats = pd.DataFrame({"vessel": ["Ana"], "hold_t": [150]})
    >>> months = [f"2024-{month:02}" for month in range(1, 13)]
    >>> landed = pd.DataFrame({"vessel": "Ana", "month": months, "catch_t": 250})
    >>> fit_records(Case(), vessels=boats, landings=landed).vessels.landed_t.tolist()
    [3000.0]
    """
    if (vessels is None) != (landings is None) or (log is None) == (vessels is None):
        raise InputError(_WHICH)
    own = {key: value for key, value in case.settings.items() if key != OWN_VESSELS}
    bare = case.model_copy(update={"settings": own, "boat": Boat(), "records": None})
    study, findings = bare.study(), pd.DataFrame(columns=["topic", "fitted", "text"])
    if log is not None:
        fit = calibrate(log, study, mapping=mapping, **facts)
        settings = {key: plain(fit.config.value(key)) for key in differences(study, fit.config)}
        findings, warnings = fit.findings, fit.warnings
    else:
        tested = backtest(study, vessels, landings, mapping=mapping)
        settings, warnings = {OWN_VESSELS: tested.own_vessels}, tested.warnings
        if not tested.own_vessels:
            raise error_of(_NO_LEVEL, *warnings)
    if OWN_VESSELS in settings:
        settings[OWN_VESSELS] = [
            {"refrigerated": refrigerated} | {k: v for k, v in vessel.items() if v is not None}
            for vessel in settings[OWN_VESSELS]
        ]
    kept = {key: value for key, value in own.items() if key not in settings}
    fitted = bare.model_copy(update={"settings": kept, "records": Records(settings=settings)})
    return FittedRecords(fitted, findings, warnings)
