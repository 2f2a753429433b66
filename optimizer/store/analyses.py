"""The tables of `seiner analyze`: their columns, and where they go in a run.

The first analysis of a run goes in `analysis/`, and later ones in `analysis-2/` and so on. A folder
appears whole or not at all, and nothing is ever overwritten. Readers take the latest.
"""

import re
import shutil
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from optimizer.errors import InputError
from optimizer.store.atomic import draft_of, sole_writer, write_atomically
from optimizer.store.schemas import parquet_bytes, to_table
from optimizer.text import Text

FOLDER = "analysis"
_DAMAGED = Text(
    "is missing or damaged ({error}). Make a new analysis with: seiner analyze {run}",
    "falta o está dañado ({error}). Haga un análisis nuevo con: seiner analyze {run}",
)

_FLOAT, _INT, _FLAG, _TEXT = pa.float64(), pa.int32(), pa.bool_(), pa.string()
_DESIGN = {"hold_t": _FLOAT, "speed_kn": _FLOAT}
_LABEL = {"label_en": _TEXT, "label_es": _TEXT}
#: A dotted setting, its name for people, and the format of its values for `text.number`.
_SETTING = {"key": _TEXT, **_LABEL, "spec": _TEXT}
#: As in `designs.parquet`. The IRR is null with no equity, and its error with one simulation.
_RESULT = dict.fromkeys(
    ("irr_mean", "irr_se", "irr_p05", "irr_p50", "irr_p95", "npv_mean_usd", "p_above_hurdle"),
    _FLOAT,
)

#: These comments are published, by docs/generate/analysis_tables.py.
_COLUMNS = {
    # One row: what `break_evens`, `tornado` and `sobol` are about. No design if none is feasible.
    "subject": {"scenario_id": _INT, "design_id": _INT, **_DESIGN, "lives": _INT},
    # What each analysis found or why it does not apply, as sentences in reading order.
    "notes": {
        "analysis": _TEXT,  # bridge, break_evens, tornado, sobol, discovery, optimum or scenarios
        "kind": _TEXT,  # finding, caution or skipped
        "code": _TEXT,
        "text_en": _TEXT,
        "text_es": _TEXT,
    },
    # A row a step, each keeping the changes before it. The design is the best at that step.
    "bridge": {
        "step": _INT,
        "kind": _TEXT,  # printed, lives, own (your settings), slip (an error), assumption or today
        "key": _TEXT,  # the convention changed, if any
        **_LABEL,
        "lives": _INT,
        **_DESIGN,
        **_RESULT,
        "irr_change": _FLOAT,  # from the step before
        "npv_change_usd": _FLOAT,
        "same_design_irr_mean": _FLOAT,  # of the design that was best in the step before
    },
    # The level of each setting at which the mean NPV is zero, all else being equal.
    "break_evens": {
        **_SETTING,
        "base": _FLOAT,  # its level in your study: the mean of its draws, if it is uncertain
        "value": _FLOAT,  # null unless found
        "value_se": _FLOAT,
        "status": _TEXT,  # found, always_clears or never_clears
    },
    # A row a setting, the widest swing first. NPV and IRR are means over the simulations.
    "tornado": {
        **_SETTING,
        "assumed": _FLAG,  # the range is ±20%, because your study gives none
        **dict.fromkeys(("base", "low", "high"), _FLOAT),
        **dict.fromkeys(("npv_base_usd", "npv_low_usd", "npv_high_usd", "swing_usd"), _FLOAT),
        **dict.fromkeys(("irr_base", "irr_low", "irr_high"), _FLOAT),
    },
    # Shares of the variance of NPV with 95% intervals, the largest total first.
    "sobol": {
        "key": _TEXT,  # luck, stock, price_swings, catch_model, or settings joined by " + "
        **_LABEL,
        "assumed": _FLAG,  # uniform over ±20%, because your study has no uncertain settings
        **dict.fromkeys(("first_order", "first_order_low", "first_order_high"), _FLOAT),
        **dict.fromkeys(("total_order", "total_order_low", "total_order_high"), _FLOAT),
        "above_next": _FLAG,  # its total is surely above the next row's; null in the last row
        "samples": _INT,
    },
    # The conditions that mark out the failures. A row's shares are of it with those before it.
    "discovery": {
        **_SETTING,  # or mean_stock_level, ordinary_landed_t, mean_fish_swing or mean_diesel_swing
        "side": _TEXT,  # under or over
        "bound": _FLOAT,
        "coverage": _FLOAT,  # the share of all failures that meet the conditions
        "density": _FLOAT,  # the share of the simulations that meet them which fail
        "base_rate": _FLOAT,  # the share of all simulations that fail
        "npv_under_usd": _FLOAT,  # a simulation fails if its NPV is under this
        "lives": _INT,  # the fresh simulations on which the shares are measured
    },
    # Every design of the refined grid. Clear losers are dropped after fewer simulations.
    "surface": {
        **_DESIGN,
        "feasible": _FLAG,
        "infeasible_code": _TEXT,
        "lives": _INT,  # the simulations of its last round
        "rank": _INT,
        **_RESULT,
        "gap_to_best": _FLOAT,  # in the objective's unit, to the best on the same simulations
        "gap_se": _FLOAT,
        "as_good_as_best": _FLAG,
    },
    # The refined winner and the run's own best, on the search's simulations and fresh ones.
    "optimum": {
        "design": _TEXT,  # refined or grid
        "sample": _TEXT,  # search or fresh
        "lives": _INT,
        **_DESIGN,
        "capex_usd": _FLOAT,
        **_RESULT,
        "objective": _TEXT,
        "score": _FLOAT,  # the objective's value
        "gain": _FLOAT,  # over the grid's best on the same simulations; null in its own rows
        "gain_se": _FLOAT,
    },
    # A row for each scenario with a feasible design: its best, and its best by IRR and by NPV.
    "scenario_best": {
        "scenario_id": _INT,
        "design_id": _INT,
        **_DESIGN,
        **_RESULT,
        **dict.fromkeys(("irr_hold_t", "irr_speed_kn", "npv_hold_t", "npv_speed_kn"), _FLOAT),
        "irr_and_npv_differ": _FLAG,
        "npv_forgone_usd": _FLOAT,  # by choosing on the mean IRR
    },
    # With several scenarios: the designs feasible in all, the least regret first. Regret is the
    # mean NPV lost against a scenario's highest.
    "regret": {
        "design_id": _INT,
        **_DESIGN,
        "max_regret_usd": _FLOAT,
        "mean_regret_usd": _FLOAT,
        "worst_scenario_id": _INT,
    },
    # Each scenario's feasible designs. One is on the front if no other beats it on both figures.
    "front": {
        "scenario_id": _INT,
        "design_id": _INT,
        **_DESIGN,
        "npv_mean_usd": _FLOAT,
        "npv_worst5_usd": _FLOAT,  # the mean of the worst 5% of simulations
        "on_front": _FLAG,
    },
}
SCHEMAS = {name: pa.schema(columns) for name, columns in _COLUMNS.items()}


@dataclass(frozen=True)
class Analyses:
    """An analysis. A table that does not apply is None, and `notes` says why."""

    #: Its folder, or None if it is only in memory.
    path: Path | None
    subject: pd.DataFrame
    notes: pd.DataFrame
    bridge: pd.DataFrame | None = None
    break_evens: pd.DataFrame | None = None
    tornado: pd.DataFrame | None = None
    sobol: pd.DataFrame | None = None
    discovery: pd.DataFrame | None = None
    surface: pd.DataFrame | None = None
    optimum: pd.DataFrame | None = None
    scenario_best: pd.DataFrame | None = None
    regret: pd.DataFrame | None = None
    front: pd.DataFrame | None = None

    def notes_on(self, analysis: str, kind: str | None = None) -> list[Text]:
        """The sentences about one analysis, of one kind or of all."""
        return [
            Text(note.text_en, note.text_es)
            for note in self.notes.itertuples()
            if note.analysis == analysis and kind in (None, note.kind)
        ]


def read_analyses(run_folder: Path) -> Analyses | None:
    """The latest analysis of a run, or None if it has not been analysed."""
    folders = _folders(run_folder)
    return _read(folders[max(folders)]) if folders else None


def unsaved_analyses(tables: Mapping[str, pd.DataFrame]) -> Analyses:
    """The tables as they would be read back."""
    return Analyses(None, **{n: to_table(t, SCHEMAS[n]).to_pandas() for n, t in tables.items()})


def write_analyses(run_folder: Path, tables: Mapping[str, pd.DataFrame]) -> Analyses:
    """Store the tables in a new folder, unless the latest one holds the very same."""
    files = {
        f"{name}.parquet": bytes(parquet_bytes(to_table(frame, SCHEMAS[name])))
        for name, frame in tables.items()
    }
    with sole_writer(run_folder):
        folders = _folders(run_folder)
        latest = max(folders, default=0)
        if latest and files == {p.name: p.read_bytes() for p in folders[latest].glob("*.parquet")}:
            return _read(folders[latest])
        folder = run_folder / (f"{FOLDER}-{latest + 1}" if latest else FOLDER)
        draft = draft_of(folder)
        shutil.rmtree(draft, ignore_errors=True)
        try:
            draft.mkdir()
            for name, content in files.items():
                write_atomically(draft / name, content)
            draft.rename(folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    return _read(folder)


def _folders(run_folder: Path) -> dict[int, Path]:
    """The run's analyses, by their number from 1."""
    return {
        int(named[1] or 1): path
        for path in run_folder.iterdir()
        if (named := re.fullmatch(rf"{FOLDER}(?:-([1-9]\d*))?", path.name))
    }


def _read(folder: Path) -> Analyses:
    tables = {}
    for name in SCHEMAS:
        path = folder / f"{name}.parquet"
        if path.exists() or name in ("subject", "notes"):
            try:
                with pq.ParquetFile(path) as file:
                    tables[name] = file.read().to_pandas()
            except (OSError, pa.ArrowException) as error:
                fault = _DAMAGED.format(error=str(error), run=str(folder.parent))
                raise InputError(f"{path}: " + fault) from None
    return Analyses(folder, **tables)
