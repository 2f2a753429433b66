from pathlib import Path

import numpy as np

from optimizer.tables.reader import read_table
from optimizer.tables.roles import Role

#: Saved by LibreOffice. The table starts at C6 of the second sheet, below repeated blank rows.
MERGED = Path(__file__).parents[1] / "fixtures/logs/merged.ods"


def test_in_ods_a_merged_name_or_date_holds_for_its_rows_but_a_figure_counts_once():
    roles = (
        Role("vessel", "text", ("barco",)),
        Role("month", "month", ("mes",)),
        Role("catch_t", aliases=("captura",), blanks=True, quantity="mass"),
    )
    table = read_table(MERGED, roles)
    assert list(table["vessel"]) == ["Ana"] * 3 + ["Rosa"] * 2
    assert [str(month)[-1] for month in table["month"]] == list("12311")
    np.testing.assert_array_equal(table["catch_t"], [10, 20, np.nan, 30, 40])
