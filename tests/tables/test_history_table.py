"""Yearly catches as a statistics office exports them."""

import pandas as pd
import pytest

from optimizer.errors import InputError
from optimizer.tables.history import read_history
from optimizer.tables.mapping import TableMapping


def test_the_advice_tells_regions_apart_and_then_picks_a_sector():
    rows = [
        (year, region, sector, tonnes + extra, 7 * tonnes + year + extra)
        for year in (2001, 2002)
        for region, tonnes in (("North", 100), ("South", 200))
        for sector, extra in (("Commercial", 0), ("Sport", 5))
    ]
    frame = pd.DataFrame(rows, columns=["Year", "Region", "Sector", "Tonnes", "Dollars"])
    mapping = TableMapping()
    for _ in range(2):
        with pytest.raises(InputError, match="one row a year") as error:
            read_history(frame, mapping)
        answers = error.value.problems[-1].choices
        assert "Dollars" not in str(answers)
        mapping = mapping.updated(answers[0].changes)
    found = {one.name: one.catch_t.tolist() for one in read_history(frame, mapping).series}
    assert found == {"North": [100, 100], "South": [200, 200]}
