"""The quick answer to a case."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import pandas as pd

from optimizer.analysis.analyze.tornado import tornado
from optimizer.api.base import BaseResult
from optimizer.api.outlooks import Outlook
from optimizer.api.owner.cases import OWN_VESSELS, Boat, Case, usual_boat
from optimizer.api.owner.limits import check_size
from optimizer.api.renewals import Renewal, renewal
from optimizer.api.results import Result
from optimizer.api.studies import simulate
from optimizer.config.labels import label_of
from optimizer.config.loading import with_overrides
from optimizer.config.schema.study import Config
from optimizer.config.silenced import silenced
from optimizer.search.notices import DESIGN
from optimizer.search.scenarios import one_design
from optimizer.text import Text
from optimizer.vessel.feasibility import infeasible_reason
from optimizer.vessel.side_view import SideView, side_view

SIMULATIONS = 1_000
_KEPT = 4

_FIRST_SCENARIO = Text(
    "Your study has several scenarios. This is the first; the full run has them all.",
    "Su estudio tiene varios escenarios. Este es el primero; la corrida completa incluye todos.",
)
_PICK_RULED_OUT = Text(
    "Your pick, {design}, is ruled out: {reason}.",
    "Su elección, {design}, queda descartada: {reason}.",
)


@dataclass(frozen=True, eq=False, repr=False)
class Preview(BaseResult):
    """From `preview`. `result` ranks every design, and the rest is about the one in view."""

    case: Case
    result: Result
    #: Whether the case sweeps any setting. Only its first scenario is previewed.
    swept: bool

    @cached_property
    def design(self) -> pd.Series | None:
        """The row of the case's pick if it is feasible, else of the best design, if any is."""
        rows = self._picked[self._picked["feasible"]]
        rows = rows if len(rows) else self.result.best
        return rows.iloc[0] if len(rows) else None

    @cached_property
    def outlook(self) -> Outlook | None:
        """That design's verdict, break-even price, bank's figures, stresses and limits."""
        if self.design is None:
            return None
        return self.result.outlook(self.design["hold_t"], self.design["speed_kn"])

    @cached_property
    def tornado(self) -> pd.DataFrame:
        """What matters most to that design's mean NPV, as `analyze` finds it, widest first."""
        if self.outlook is None:
            return pd.DataFrame()
        bars = tornado(self.outlook.trial).tables["tornado"]
        return bars.assign(label=bars["key"].map(label_of))

    @cached_property
    def reasons(self) -> list[Text | None]:
        """Why each of the result's designs is ruled out, if it is."""
        designs = self.result.designs
        if designs["feasible"].all():
            return [None] * len(designs)
        rows = (dict(zip(designs, row, strict=True)) for row in designs.to_numpy())
        return [None if row["feasible"] else infeasible_reason(row) for row in rows]

    @cached_property
    def side_view(self) -> SideView | None:
        """The lines of its hull, in metres."""
        return None if self.design is None else side_view(self.design, self.result.config)

    @cached_property
    def boat(self) -> Boat:
        """The owner's boat, with what they have not said taken from the case's level of catch."""
        given, config = self.case.boat, self.result.config
        if given.landed_t is None and given.hold_t is not None:  # Nothing else has checked it.
            with_overrides(config, {OWN_VESSELS: [{"hold_t": given.hold_t, "landed_t": 1}]})
        hold_t, landed_t = usual_boat(config, given.hold_t)
        is_used = config.catch_basis == "landings"
        return given.model_copy(
            update={"hold_t": hold_t, "landed_t": landed_t if is_used else None}
        )

    @cached_property
    def notices(self) -> list[tuple[str, Text]]:
        """What the owner must be told, each with its code."""
        return [*self._own_notices(), *((one.code, one.text) for one in self.result.notices)]

    @cached_property
    def silenced(self) -> dict[str, Text]:
        """Each setting that has no effect in this case, and why."""
        return silenced(self.result.config)

    def alone(self) -> Config:
        """Your study with no design but the one in view, or with all if none is feasible."""
        if self.design is None:
            return self.result.config
        return one_design(self.result.config, self.design["hold_t"], self.design["speed_kn"])

    def renewal(self) -> Renewal:
        """Keeping the case's `present` vessel, against renewing it with the design in view."""
        return renewal(self.alone(), {f"present.{k}": v for k, v in self.case.present.items()})

    @cached_property
    def _picked(self) -> pd.DataFrame:
        designs, pick = self.result.designs, self.case.design
        if pick is None:
            return designs.iloc[:0]
        return designs[(designs["hold_t"] == pick.hold_t) & (designs["speed_kn"] == pick.speed_kn)]

    def _own_notices(self) -> Iterator[tuple[str, Text]]:
        if self.case.design and not self._picked["feasible"].all():
            row = self._picked.iloc[0]
            reason, design = infeasible_reason(row), DESIGN.format(**row)
            yield "pick_ruled_out", _PICK_RULED_OUT.format(design=design, reason=reason)
        if self.swept:
            yield "first_scenario", _FIRST_SCENARIO

    def _document(self) -> dict[str, Any]:
        design = None if self.design is None else self.design.to_dict()
        return {"design": design, "boat": dict(self.boat), **self.result.to_dict()}

    def _summary(self) -> tuple[str, pd.DataFrame]:
        return self.result._summary()


def preview(case: Case | None = None) -> Preview:
    """Answer a case as the page does, from the first 1,000 of its simulations.

    Parameters
    ----------
    case
        Default: the preset as it stands.

    Returns
    -------
    Preview
        Each part is worked out when it is asked for. The last few previews are kept and shared.

    Examples
    --------
    >>> settings = {"market.fish_usd_per_t": 500, "design.hold_t": 200, "simulation.lives": 50}
    >>> preview(Case(settings=settings)).outlook.verdict[1].en
    'The investment pays'
    """
    return _preview((case or Case()).model_dump_json())


@lru_cache(_KEPT)
def _preview(case_json: str) -> Preview:
    case = Case.model_validate_json(case_json)
    study = case.model_dump(exclude={"design", "present"})
    return Preview(case, *_simulated(json.dumps(study)))


@lru_cache(_KEPT)
def _simulated(case_json: str) -> tuple[Result, bool]:
    study = Case.model_validate_json(case_json).study()
    first = next(study.scenarios())
    quick = first.with_values({"simulation.lives": min(first.simulation.lives, SIMULATIONS)})
    check_size(quick)
    return simulate(quick), bool(study.sweep)
