"""The tables that ship with the package. They are clean, so they need no guessing."""

from functools import cache

import pandas as pd

from optimizer.resources import DATASETS


def shipped(name: str) -> pd.DataFrame:
    """A copy of one shipped table, named as in `shipped("published/sweep.csv")`."""
    return _read(name).copy()


@cache
def _read(name: str) -> pd.DataFrame:
    return pd.read_csv(DATASETS / name)
