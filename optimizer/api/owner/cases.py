"""A case: what an owner says, and the study that it makes of `ecuador-2025`."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any

import numpy as np
from pydantic import BaseModel, ConfigDict

from optimizer.config.loading import load, with_overrides
from optimizer.config.schema.study import Config
from optimizer.config.section import leaf_of
from optimizer.config.writing import to_yaml
from optimizer.economics.uncertainty import at_medians
from optimizer.errors import InputError, Problem
from optimizer.fishery.own_vessels import landings_curve
from optimizer.search.scenarios import one_design
from optimizer.search.stages import records_of, sized_grid
from optimizer.text import Text
from optimizer.vessel.investment import item_prices_usd

PRESET = "ecuador-2025"
OWN_VESSELS = "fishery.own_vessels"
OVERHEAD = "investment.overhead"

_HEADER = "# Saved from the page of `seiner serve`. Repeat it with: seiner run study.yaml\n"
_QUOTED = (
    "# The overhead is the one at which {hold_t:g} t at {speed_kn:g} kn costs the yard's quote of "
    "${usd:,.0f}.\n"
)
_NO_ESTIMATE = Text(
    "The model cannot size that vessel, so other designs cannot be priced from its quote.",
    "El modelo no puede dimensionar ese buque, así que su cotización no sirve para valorar otros.",
)
_FAR_QUOTE = Text(
    "That is too far from our estimate of {usd:usd} for that vessel. Give its whole price, in "
    "dollars.",
    "Se aleja demasiado de nuestra estimación de {usd:usd} para ese buque. Indique su precio "
    "completo, en dólares.",
)


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Boat(_Part):
    """The owner's one boat. It sets the level of catch once `landed_t` is given."""

    hold_t: float | None = None
    landed_t: float | None = None
    refrigerated: bool = False


class Pick(_Part):
    hold_t: float
    speed_kn: float


class Quote(Pick):
    usd: float
    refrigerated: bool = True


class Records(_Part):
    """The settings that an owner's tables gave, and the names of those tables."""

    settings: dict[str, Any]
    names: tuple[str, ...] = ()


class Case(_Part):
    """What an owner says on the page. It can name no file, so it may come from anyone.

    Parameters
    ----------
    settings
        Changes to the preset `ecuador-2025`, by dotted key.
    boat
        The `hold_t` of the owner's boat, the `landed_t` of its ordinary year, and whether it is
        `refrigerated`.
    quote
        A yard's price in `usd` for one vessel: its `hold_t`, `speed_kn` and whether it is
        `refrigerated`. Other designs are priced in proportion to their estimates.
    records
        From `fit_records`. The fields above overrule them.
    design
        The `hold_t` and `speed_kn` of the design to look at. Default: the best.
    present
        For keeping or renewing: the settings under `present` in a study of renewal.

    Examples
    --------
    >>> case = Case(quote={"usd": 2_000_000, "hold_t": 150, "speed_kn": 10})
    >>> round(size_vessel(150, 10, case.study()).vessel_usd)
    2000000
    """

    settings: dict[str, Any] = {}
    boat: Boat = Boat()
    quote: Quote | None = None
    records: Records | None = None
    design: Pick | None = None
    present: dict[str, Any] = {}

    def study(self) -> Config:
        """The checked settings. An `InputError` lists every problem."""
        return _loaded(self.changes())

    def to_yaml(self) -> str:
        """Your study as a file for `seiner run`, with any tables in it."""
        changes = self.changes()
        _loaded(changes)
        header = _HEADER + (_QUOTED.format(**dict(self.quote)) if self.quote else "")
        return header + to_yaml(_document(changes))

    def changes(self) -> dict[str, Any]:
        """All that it changes in the preset, by dotted key."""
        changes = (self.records.settings if self.records else {}) | self.settings
        if self.boat.landed_t is not None:
            hold_t = self.boat.hold_t
            if hold_t is None:
                hold_t, _ = usual_boat(_loaded(changes))
            changes[OWN_VESSELS] = [dict(self.boat) | {"hold_t": hold_t}]
        if self.quote:
            changes.pop("investment.quote_usd", None)
            changes[OVERHEAD] = _overhead(self.quote, changes)
        return changes


def usual_boat(config: Config, hold_t: float | None = None) -> tuple[float, float]:
    """A hold, and what a boat of that hold lands in a year at the study's level of catch.

    The hold is by default that of the study's vessels. A figure that is fitted is rounded to 10 t.
    """
    own = config.fishery.own_vessels
    if len(own) == 1 and hold_t in (None, own[0].hold_t):
        return own[0].hold_t, own[0].landed_t
    curve = landings_curve(config, records_of(config))
    if hold_t is None:
        hold_t = max(10.0, round(curve.hold_t, -1))
    return hold_t, round(float(curve.median_t(hold_t)), -1)


@cache
def _preset() -> Config:
    return load(Config, PRESET)


def _loaded(changes: Mapping[str, Any]) -> Config:
    return with_overrides(_preset(), changes, "settings", trusted=False)


def _document(changes: Mapping[str, Any]) -> dict[str, Any]:
    """Dotted keys as nested blocks. Under `uncertain` and `sweep`, keys stay dotted."""
    document: dict[str, Any] = {"extends": PRESET, "name": PRESET}
    for key, value in changes.items():
        *blocks, name = key.split(".", 1 if key.startswith(("uncertain.", "sweep.")) else -1)
        within, opened = document, [".".join(blocks[: n + 1]) for n in range(len(blocks))]
        if any(block in changes for block in opened):
            blocks, name = [], key
        for block in blocks:
            within = within.setdefault(block, {})
        within[name] = value
    return document


def _overhead(quote: Quote, changes: Mapping[str, Any]) -> float:
    """The overhead at which the estimate of the quoted vessel is the quote."""
    study = _loaded({**changes, "vessel.refrigerated": quote.refrigerated})
    with renaming("design.", "quote."):
        study = at_medians(one_design(study, quote.hold_t, quote.speed_kn))
    items_usd = np.asarray(sum(item_prices_usd(sized_grid(study).value, study).values())).item()
    if not items_usd > 0:
        raise InputError(Problem(_NO_ESTIMATE, "quote.hold_t"))
    overhead, estimate_usd = quote.usd / items_usd - 1, items_usd * (1 + study.investment.overhead)
    allowed = leaf_of(Config, OVERHEAD).number
    if allowed and not allowed.holds(overhead):
        raise InputError(Problem(_FAR_QUOTE.format(usd=round(estimate_usd, -4)), "quote.usd"))
    return overhead


@contextmanager
def renaming(old: str, new: str) -> Iterator[None]:
    """Lay the problems of some settings at the part of a case that they were made from."""
    try:
        yield
    except InputError as error:
        problems = (
            Problem(one.message, one.setting and one.setting.replace(old, new), "", one.reason)
            for one in error.problems
        )
        raise InputError(*problems) from None
