import datetime as dt

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from optimizer.tables.files import workbook
from optimizer.tables.values.dates import split_dates
from optimizer.tables.values.labels import flag
from optimizer.tables.values.numbers import parse_numbers
from optimizer.tables.values.positions import parse_degrees, parse_place
from optimizer.tables.values.strings import each


def cells(*texts):
    return pa.array(texts, "str")


@settings(max_examples=50)
@given(st.integers(-(10**12), 10**12), st.sampled_from([",.", ".,", " ,", "'.", "\u202f,"]))
def test_any_amount_survives_any_marks(cents, marks):
    text = f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert parse_numbers(cells(text), marks[1])[0] == cents / 100


@pytest.mark.parametrize(
    "text", ["1,23.4", "12,3456", "1.2.3", "0x10", "1e999", "5-10", "1_0", "-"]
)
def test_what_is_not_a_number_is_not_read(text):
    assert np.isnan(parse_numbers(cells(text), ".")[0])


@settings(max_examples=40)
@given(st.dates(dt.date(1970, 1, 1), dt.date(2060, 1, 1)))
def test_any_date_survives_any_form(day):
    forms = ["%Y-%m-%d", "%d/%m/%Y", "%d.%m.%y", "%Y%m%d", "%d-%b-%y", "%A, %B %d, %Y", "%Y/%m/%d"]
    texts = [*map(day.strftime, forms), str((day - dt.date(1899, 12, 30)).days)]
    assert (split_dates(cells(*texts), False).read("dmy") == np.datetime64(day)).all()


@pytest.mark.parametrize(
    "text",
    [
        "2006-04-18T23:30:00-05:00",
        "18/04/2006 11:30 p. m.",
        "martes, 18 de abril de 2006 23h30",
        "18APR2006 23:30:00.000",
        "38825,9791666667",
    ],
)
def test_times_keep_the_clock_as_written(text):
    assert split_dates(cells(text), False).read("dmy")[0] == np.datetime64("2006-04-18T23:30")


@pytest.mark.parametrize("text", ["18/04", "2006-04", "1900-01-01", "18/04/2006 25:00", "17", "x"])
def test_what_is_not_a_date_is_not_read(text):
    assert np.isnat(split_dates(cells(text), False).read("dmy")[0])


@pytest.mark.parametrize(
    "text",
    [
        "-80.875",
        "-80,875",
        "80°52'30\"W",
        "80º 52,5' O",
        "W 080 52.500",
        "80-52-30 W",
        "-80:52:30",
        "805230W",
        "-805230",
        "-8052.5",
        "279.125",
    ],
)
def test_longitudes(text):
    assert parse_degrees(cells(text), 180)[0] == pytest.approx(-80.875)


def test_latitudes_keep_their_side_of_the_equator_and_their_limits():
    degrees = parse_degrees(cells("-0 30", "0°30'N", "1 75 S", "91", "80 52 W", ""), 90)
    np.testing.assert_array_equal(degrees, [-0.5, 0.5, *[np.nan] * 4])


def test_places():
    assert parse_place("1 30 S, 80 45 W") == parse_place("-1,5; -80,75") == (-1.5, -80.75)
    assert parse_place("Salango") is None


def test_flags():
    flags = each(cells("Sí", "TRUE", "x", "1.0", "No", "0", "FALSO", "2", ""), flag)
    np.testing.assert_array_equal(flags, [1, 1, 1, 1, 0, 0, 0, np.nan, np.nan])


def test_a_workbooks_numbers_read_the_same_in_bulk_as_one_by_one():
    rng = np.random.default_rng(0)
    for scale in (1e-7, 1, 1e4, 1e14):
        cells = [0.0, -0.0, 7.0, 1.234, *(rng.uniform(1, 9, 50) * scale).tolist()]
        assert workbook._as_column(cells).to_pylist() == list(map(workbook._as_text, cells))


def test_a_long_column_that_repeats_itself_keeps_its_order():
    values = np.random.default_rng(0).integers(0, 500, 25_000) / 4
    assert np.array_equal(parse_numbers(pa.array(values).cast("str"), "."), values)
