"""A ranked study's tables: the one type that analyses and reports read, wherever they are kept."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from copy import copy
from functools import cached_property
from typing import Self

import pandas as pd
import pyarrow as pa

from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.store.analyses import Analyses
from optimizer.store.draws import draws_batches, draws_schema
from optimizer.store.manifest import Notice
from optimizer.text import Text

_NO_DESIGN = Text(
    "{label}: scenario {scenario} has no feasible design {design}.",
    "{label}: el escenario {scenario} no tiene un diseño factible {design}.",
)


class Results(ABC):
    """Each table is made when it is first asked for."""

    @property
    @abstractmethod
    def config(self) -> Config:
        """Your study, with every setting."""

    @property
    @abstractmethod
    def notices(self) -> tuple[Notice, ...]:
        """What a reader must be told: each has a `code`, a `text` and its `scenario_ids`."""

    @property
    @abstractmethod
    def label(self) -> str:
        """What a message calls it: its folder or, in memory, its study's name."""

    @property
    @abstractmethod
    def created(self) -> str:
        """When it was made, in ISO 8601."""

    @property
    @abstractmethod
    def versions(self) -> Mapping[str, str]:
        """The software that made it."""

    @abstractmethod
    def _table(self, name: str) -> pa.Table:
        """A whole table, by its file's name in a run folder, without `.parquet`."""

    @abstractmethod
    def _rows(self, name: str, design_id: int, scenario_id: int) -> pa.Table | None:
        """One design's rows of `lives` or `cash_flows`, or None if it has none."""

    def afresh(self) -> Self:
        """The same results, without the DataFrames that have been handed out and may be changed."""
        clean = copy(self)
        for name, value in vars(self).items():
            if isinstance(value, pd.DataFrame):
                del vars(clean)[name]
        return clean

    def is_same(self, other: "Results") -> bool:
        """Whether the two are one result, and not merely equal."""
        return self.config is other.config and self.created == other.created

    def check_inputs(self) -> None:  # noqa: B027
        """Refuse if a table that the study reads is no longer the one that gave these results."""

    def latest_analyses(self) -> Analyses | None:
        """Those stored with it, if any."""
        return None

    @cached_property
    def designs(self) -> pd.DataFrame:
        """A row for each scenario and design, infeasible ones too."""
        return _frame(self._table("designs"))

    @cached_property
    def best(self) -> pd.DataFrame:
        """The row of the best design in each scenario that has a feasible one."""
        return self.designs[self.designs["rank"] == 1].reset_index(drop=True)

    @cached_property
    def cash_flows(self) -> pd.DataFrame:
        """The mean of every yearly line, for each scenario and feasible design."""
        return _frame(self._table("cash_flows"))

    @cached_property
    def corrected(self) -> pd.DataFrame:
        """Where a scenario repeats Coloma's errors: its best design's results without them."""
        return _frame(self._table("corrected"))

    @cached_property
    def lives(self) -> pd.DataFrame:
        """A row for each scenario, simulation and feasible design. If large, see `lives_of`."""
        return _frame(self._table("lives"))

    @cached_property
    def draws(self) -> pd.DataFrame:
        """A row for each scenario and simulation: its uncertain settings and its stock's level."""
        return _frame(self._draws())

    def lives_of(self, design_id: int, scenario_id: int = 0) -> pd.DataFrame:
        """One design's rows of `lives`, without making the whole table."""
        return self._of_design("lives", design_id, scenario_id)

    def cash_flows_of(self, design_id: int, scenario_id: int = 0) -> pd.DataFrame:
        """One design's rows of `cash_flows`, likewise."""
        return self._of_design("cash_flows", design_id, scenario_id)

    def _draws(self) -> pa.Table:
        return pa.Table.from_batches(draws_batches(self.config), draws_schema(self.config))

    def _of_design(self, name: str, design_id: int, scenario_id: int) -> pd.DataFrame:
        if (rows := self._rows(name, design_id, scenario_id)) is None:
            raise InputError(
                _NO_DESIGN.format(
                    label=self.label, scenario=str(scenario_id), design=str(design_id)
                )
            )
        return _frame(rows)


def _frame(table: pa.Table) -> pd.DataFrame:
    """With memory of its own, as pandas joins the columns into blocks: a caller may change it."""
    return table.to_pandas()


def rows_of(
    table: pa.Table | pa.RecordBatch, design_id: int, scenario_id: int
) -> pa.Table | pa.RecordBatch:
    of_design = table["design_id"].to_numpy() == design_id
    return table.filter(of_design & (table["scenario_id"].to_numpy() == scenario_id))
