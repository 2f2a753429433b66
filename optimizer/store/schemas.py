"""The columns and types of a run's tables. They do not depend on what the rows hold."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import NDArray

from optimizer.config.schema.study import Config
from optimizer.economics.lines import cost_lines
from optimizer.economics.reality import MEASURES

#: A table's columns by name, with NaN or None for a gap.
Columns: TypeAlias = dict[str, NDArray[Any]]

_IDS = [("scenario_id", pa.int32()), ("design_id", pa.int32())]


def _floats(*names: str) -> list[tuple[str, pa.DataType]]:
    return [(name, pa.float64()) for name in names]


_GRID = _floats("hold_t", "speed_kn")
_STATISTICS = _floats(
    *("irr_mean", "irr_se", "irr_p05", "irr_p50", "irr_p95", "p_total_loss", "p_above_hurdle"),
    *("npv_mean_usd", "npv_se_usd", "npv_p05_usd", "npv_p50_usd", "npv_p95_usd", "npv_worst5_usd"),
    *("payback_p50_years", "min_dscr_p05", "min_dscr_p50", "mean_landed_t", "mean_trips"),
    *("mean_revenue_usd", "mean_opex_usd", "mean_wages_usd", "mean_fuel_usd", "lubricants_usd"),
    *("p_debt_shortfall", "reserve_p95_usd", *MEASURES),
)

DESIGNS = pa.schema(
    [
        *_IDS,
        *_GRID,
        ("feasible", pa.bool_()),
        ("infeasible_code", pa.string()),
        ("infeasible_reason", pa.string()),
        ("extrapolated", pa.bool_()),
        ("rank", pa.int32()),
        *_floats("length_m", "beam_m", "depth_m", "hold_volume_m3", "cuno_m3", "displacement_t"),
        *_floats("lightship_t", "net_and_skiff_t", "accommodation_m2"),
        *_floats("net_max_fathoms", "net_min_fathoms", "net_fathoms", "net_depth_fathoms"),
        *_floats("engine_hp", "engine_gal_h", "generator_kw", "generator_gal_h"),
        ("pumps", pa.int32()),
        ("stable", pa.bool_()),
        ("governing_criterion", pa.string()),
        ("governing_condition", pa.string()),
        *_floats("extra_depth_m", "capex_usd", "vessel_usd", "equity_usd", "max_equity_usd"),
        *_STATISTICS,
        *_floats("p_best", "gap_to_best", "gap_se"),
        ("as_good_as_best", pa.bool_()),
    ]
)

LIVES = pa.schema(
    [
        *_IDS,
        ("life", pa.int32()),
        *_floats("irr", "npv_usd"),
        ("payback_years", pa.float32()),
        ("min_dscr", pa.float32()),
        ("reserve_usd", pa.float32()),
        ("mean_landed_t", pa.float32()),
    ]
)
#: The columns of `LIVES` that hold results.
LIFE_RESULTS = {field.name: field.type.to_pandas_dtype() for field in list(LIVES)[3:]}
#: What they take, for one design in one life.
ROW_BYTES = sum(np.dtype(kind).itemsize for kind in LIFE_RESULTS.values())

CORRECTED = pa.schema([*_IDS, *_GRID, ("same_lives", pa.bool_()), *_STATISTICS])


def cash_flows_schema(configs: Iterable[Config]) -> pa.Schema:
    """With a column for each cost line that any of these scenarios declares."""
    costs = dict.fromkeys(line.column for config in configs for line in cost_lines(config))
    return pa.schema(
        [
            *_IDS,
            *_GRID,
            ("year", pa.int32()),
            *_floats("landed_t", "trips", "days_at_sea", "diesel_gal", "revenue_usd", "opex_usd"),
            *_floats(*costs),
            *_floats("principal_usd", "interest_usd", "depreciation_usd", "residual_usd"),
            *_floats("tax_usd", "cash_flow_usd"),
        ]
    )


def designs_schema(sweep: Mapping[str, Sequence[Any]]) -> pa.Schema:
    """`DESIGNS`, with a column after the ids for each swept key."""
    schema = DESIGNS
    for place, (key, values) in enumerate(sweep.items(), start=len(_IDS)):
        kind = pa.array(values).type
        schema = schema.insert(place, pa.field(key, pa.float64() if kind == pa.null() else kind))
    return schema


def to_table(frame: pd.DataFrame, schema: pa.Schema) -> pa.Table:
    """The schema's columns, null where the frame has a gap or no such column."""
    columns = [
        pa.array(frame[field.name], field.type, from_pandas=True)
        if field.name in frame
        else pa.nulls(len(frame), field.type)
        for field in schema
    ]
    return pa.Table.from_arrays(columns, schema=schema)


def stacked(pieces: Sequence[Columns], schema: pa.Schema) -> pa.Table:
    """As `to_table`, for runs of rows one after another, and many times quicker than pandas."""
    filled = [(piece, len(piece["scenario_id"])) for piece in pieces if piece]
    if not filled:
        return schema.empty_table()
    columns = []
    for field in schema:
        name = field.name
        runs = [piece[name] if name in piece else np.full(rows, np.nan) for piece, rows in filled]
        column = pa.array(np.concatenate(runs), from_pandas=True)
        columns.append(column if column.type == field.type else column.cast(field.type))
    return pa.Table.from_arrays(columns, schema=schema)


def parquet_bytes(table: pa.Table, **options: Any) -> memoryview:
    sink = pa.BufferOutputStream()
    pq.write_table(table, sink, **options)
    return memoryview(sink.getvalue())
