"""The one reader of users' tables.

table = read_table(path, [Role("hold_t", aliases=("bodega",), quantity="mass")], options)
refuse(*table.problems(table["hold_t"] <= 0, "hold_t", "is not above zero"))
"""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from optimizer.errors import InputError
from optimizer.tables.options import DEFAULTS, ReadOptions
from optimizer.tables.roles import Role
from optimizer.tables.table import Table, refuse


def read_table(path: Path, roles: Sequence[Role], options: ReadOptions = DEFAULTS) -> Table:
    """Read the columns that fit `roles`, or raise InputError with every problem found."""
    if not path.is_file():
        raise InputError(f"{path}: there is no such file.")
    frame = pd.read_csv(path, dtype=str, keep_default_na=False)
    columns, headers, problems = {}, {}, []
    for role in roles:
        header = next((name for name in (role.name, *role.aliases) if name in frame), None)
        if header is None:
            problems += [f"{path}: no column is {role.name}."] if role.required else []
            continue
        cells, headers[role.name] = frame[header], header
        if role.kind == "text":
            columns[role.name] = cells.to_numpy(dtype=object)
        elif role.kind in ("date", "month"):
            unit = "s" if role.kind == "date" else "M"
            columns[role.name] = pd.to_datetime(cells).to_numpy().astype(f"datetime64[{unit}]")
        elif role.kind == "flag":
            columns[role.name] = cells.isin(["1", "yes"]).to_numpy(dtype=float)
        else:
            columns[role.name] = np.array([float(cell or "nan") for cell in cells])
    refuse(*problems)
    return Table(str(path), columns, headers, np.arange(len(frame)) + 2)
