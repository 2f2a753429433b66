"""A look at a user's table before it is accepted."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import pandas as pd

from optimizer.api.base import BaseResult, check_choice
from optimizer.errors import InputError, Problem
from optimizer.store.mappings import MappingSource, load_mapping
from optimizer.tables import preview
from optimizer.tables.advice import as_arguments, in_python, reworded
from optimizer.tables.headers import short_name
from optimizer.tables.layout import blank_layout
from optimizer.tables.sources import TableSource, source_name
from optimizer.text import Text


@dataclass(frozen=True, repr=False, eq=False)
class TablePreview(BaseResult):
    """How a table would be read. It can be used as it is if it has no `problems`."""

    name: str
    #: A workbook's sheets, the one that is shown first.
    sheets: tuple[str, ...]
    #: The first rows, as text.
    rows: pd.DataFrame
    #: For each `column`, as a mapping calls it: its `header`, `role`, `unit`, and `could_be`.
    columns: pd.DataFrame
    #: For each `role` on offer: its `title`, whether it is `required`, and its `units`.
    roles: pd.DataFrame
    #: The required roles that have no column.
    missing: tuple[str, ...]
    #: Each species, gear, fleet and vessel, with its `rows` and `tonnes` and whether it is `kept`.
    mix: pd.DataFrame
    #: Figures to check against the office's own. Empty while there are problems.
    totals: Mapping[str, Any]
    #: Why it cannot be read yet. Those that a mapping would settle have `choices`.
    problems: tuple[Problem, ...]
    warnings: tuple[Text, ...]

    def _document(self) -> Mapping[str, Any]:
        problems = [one.to_dict("en") for one in self.problems]
        return vars(self) | {"problems": problems}

    def _summary(self) -> tuple[str, pd.DataFrame]:
        state = self.problems[0] if self.problems else f"{self.name}: {dict(self.totals)}"
        return state, self.columns[["column", "role", "unit"]]


def inspect_table(
    table: TableSource,
    kind: Literal["log", "landings", "vessels"] = "log",
    *,
    mapping: MappingSource = None,
) -> TablePreview:
    """Show how a table would be read. A fault in the table is returned, and not raised.

    Parameters
    ----------
    table
        A file or a DataFrame.
    kind
        A logbook for `calibrate`, or the landings or the vessels for `backtest`.
    mapping
        What the table does not say for itself. The `changes` of a problem's choice add to it.

    Returns
    -------
    TablePreview
        Its first rows, the role of each column, its mix and totals, and its problems.

    Examples
    --------
    >>> import pandas as pd
    >>> log = pd.DataFrame({"Cuando": ["2024-05-13", "2024-05-14"], "Captura (t)": [30, 10]})
    >>> answer = inspect_table(log).problems[0].choices[0]
    >>> answer.changes
    {'columns': {'date': 'Cuando'}}
    >>> inspect_table(log, mapping=answer.changes).totals["tonnes"]
    40.0
    """
    check_choice("kind", kind, list(preview.KINDS))
    form, reading = preview.KINDS[kind], load_mapping(mapping).part(kind)
    read, totals, problems = None, dict[str, Any](), list[Problem]()
    try:
        with in_python():
            read, totals = form.read(table, reading)
    except InputError as error:
        problems = error.problems
    layouts = preview.sheets_of(table, form, reading)
    layout = layouts[0] if layouts else blank_layout()
    lacking = [] if read else layout.match.missing
    return TablePreview(
        source_name(table),
        tuple(one.sheet.name for one in layouts if one.sheet.name),
        preview.first_rows(layout),
        preview.column_roles(layout, form, read),
        preview.role_table(form),
        tuple(short_name(role) for role in form.roles if role.name in lacking),
        preview.whole_mix(table, form, reading, read),
        {"rows": len(read), **totals} if read else {},
        tuple(problems),
        tuple(reworded(one, as_arguments) for one in (read.cautions if read else ())),
    )
