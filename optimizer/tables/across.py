"""A sheet with a column for each vessel, read as if each vessel's figure had a row."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa

from optimizer.tables.cells import TOTAL_LABEL, Cells, Column, gather
from optimizer.tables.headers import given_columns
from optimizer.tables.layout import Layout
from optimizer.tables.likely import FIGURE
from optimizer.tables.mapping import TableMapping
from optimizer.tables.roles import Role
from optimizer.tables.values.measures import local_measure, measure_in, unit_in, unit_words
from optimizer.tables.words import plain


def vessels_across(layout: Layout, roles: Sequence[Role], mapping: TableMapping) -> Cells | None:
    """None unless the mapping says that the sheet is such a one, and it has its other columns.

    The vessels are the columns that the mapping adds up as the catch, or else all the figures that
    play no other role and are no total.
    """
    catch = next((role for role in roles if role.shares), None)
    if not (mapping.vessels_across and catch) or set(layout.match.missing) - {catch.name, "vessel"}:
        return None
    columns = layout.match.columns.get(catch.name, ())
    if catch.name not in given_columns(roles, mapping):
        used = {index for indices in layout.match.columns.values() for index in indices}
        free = [one for one in layout.samples if one.header and one.index not in used - {*columns}]
        figures = [one for one in free if not one.cells or any(map(FIGURE.fullmatch, one.cells))]
        columns = tuple(sorted(one.index for one in figures if not TOTAL_LABEL.search(one.header)))
    if not columns:
        return None
    found = {key: at for key, at in layout.match.columns.items() if key != "vessel"}
    wide = replace(layout, match=replace(layout.match, columns=found | {catch.name: columns}))
    cells = gather(wide, roles, mapping)
    figures_by_vessel = cells.columns[catch.name]
    headers = [column.header for column in figures_by_vessel]
    if len({unit_in(header, catch.quantity) for header in headers}) > 1:
        return None
    # One vessel may be called Tina, but boxes head them all.
    unit = (
        measure_in(headers[0]) if all(map(local_measure, headers)) else unit_in(headers[0], "mass")
    )
    names = np.repeat([_without_unit(header, catch) for header in headers], len(cells.lines))
    text = pa.concat_arrays([column.text for column in figures_by_vessel])
    own = {
        "vessel": [Column("the headers", pa.array(names, "str"))],
        catch.name: [Column(f"the figure ({unit})" if unit else "the figure", text)],
    }
    others = {key: parts for key, parts in cells.columns.items() if key not in own}
    long = replace(cells, columns=others).taking(np.tile(np.arange(len(cells.lines)), len(columns)))
    return replace(long, columns=long.columns | own)


def _without_unit(header: str, catch: Role) -> str:
    name, _, last = header.strip().rpartition(" ")
    return name if name and plain(last) in unit_words(catch.quantity) else header
