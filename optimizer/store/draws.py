"""`draws.parquet`: the causes behind each simulation's result. The settings alone fix them."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from optimizer.config.schema.study import Config
from optimizer.economics.uncertainty import with_draws
from optimizer.fishery.lives import draw_causes
from optimizer.fishery.stock import stock_level
from optimizer.spans import cut

_LIVES_AT_ONCE = 2**16


def draws_schema(study: Config) -> pa.Schema:
    ids = [("scenario_id", pa.int32()), ("life", pa.int32())]
    return pa.schema(ids + [(key, pa.float64()) for key in (*study.uncertain, "mean_stock_level")])


def draws_batches(study: Config) -> Iterator[pa.RecordBatch]:
    """The rows in order, a bounded number at a time."""
    schema = draws_schema(study)
    for scenario_id, config in enumerate(study.scenarios()):
        for numbers in cut(config.lives, _LIVES_AT_ONCE):
            causes = draw_causes(config, numbers)
            drawn = with_draws(config, causes.quantiles)
            level = stock_level(causes, drawn.fishery.stock)
            columns = [
                np.full(len(numbers), scenario_id, np.int32),
                np.arange(numbers.start, numbers.stop, dtype=np.int32),
                *(np.ravel(drawn.value(key)) for key in study.uncertain),
                np.ravel(sum(level) / len(level)),
            ]
            yield pa.record_batch(columns, schema=schema)
