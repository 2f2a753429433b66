"""Days, sets, trips and wide sheets, each reduced to the vessel-days that it stands for."""

import datetime as dt
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from optimizer.errors import InputError
from optimizer.resources import DATASETS
from optimizer.tables.logbook.days import read_logbook
from optimizer.tables.mapping import TableMapping

LOGS = Path(__file__).parents[1] / "fixtures" / "logs"
CLEAN = DATASETS / "inputs" / "fleet_daily_log.csv"
#: In port, blank, with catch, and tonnes, in Coloma's Table B.1.
TABLE_B1 = (53, 42, 85, 3018.28)


def read(path, reading=None, **options):
    return read_logbook(path, TableMapping(**(reading or {}), **options))


@pytest.fixture
def log(tmp_path):
    def call(text, reading=None, **options):
        (tmp_path / "log.csv").write_text(text.strip() + "\n", encoding="utf-8")
        return read(tmp_path / "log.csv", reading, **options)

    return call


@pytest.fixture
def clean():
    return pd.read_csv(CLEAN, parse_dates=["date"])


def tally(book):
    sea, catch_t = book.days.at_sea, book.days.catch_t
    counts = ((~sea).sum(), (sea & (catch_t == 0)).sum(), (catch_t > 0).sum())
    return (*counts, round(np.nansum(catch_t), 6))


def warned(book, words):
    return any(words in str(warning) for warning in book.table.warnings)


@pytest.mark.parametrize(
    "path",
    [CLEAN, *(LOGS / n for n in ("excel_es.csv", "office.xls", "office.ods"))],
    ids=lambda path: path.name,
)
def test_a_row_a_day(path):
    book = read(path)
    assert tally(book) == TABLE_B1
    assert warned(book, "2 rows counted as sailed")


def test_a_row_a_set_in_kilograms():
    book = read(LOGS / "sets_kg.psv")
    assert tally(book) == (0, *TABLE_B1[1:])
    assert warned(book, "--catch-per day")


def wide_sheet(clean, title="Oscura: 18 Abril - 7 Mayo 2006"):
    rows = [[title], []]
    for _, half in clean.groupby(clean["date"] > "2006-04-27"):
        rows.append(["Fecha", "", *half["date"].dt.day.unique(), "Total"])
        for vessel, days in half.groupby("vessel"):
            rows.append([f"Buque {vessel}", "Día trabajado (si=1, no=0)", *days["sailed"], 9])
            rows.append(["", "Captura diaria, tons.", *days["catch_t"], days["catch_t"].sum()])
        rows += [["Total", "Captura diaria, tons.", *half.groupby("date")["catch_t"].sum()], []]
    rows += [["Resumen"], ["Buque 1", "Días trabajados", 10], ["", "Captura mensual", 634.88]]
    return pd.DataFrame([row + [None] * (13 - len(row)) for row in rows], dtype=object)


@pytest.mark.parametrize("name", ["wide.csv", "wide.xlsx"])
def test_the_wide_sheet_of_annex_b(clean, tmp_path, name):
    write = pd.DataFrame.to_csv if name.endswith("csv") else pd.DataFrame.to_excel
    write(wide_sheet(clean), tmp_path / name, header=False, index=False)
    days, expected = read(tmp_path / name).days, read(CLEAN).days
    for field in ("vessel", "day", "at_sea", "catch_t"):
        np.testing.assert_array_equal(getattr(days, field), getattr(expected, field))


def test_a_wide_sheet_with_no_month_asks_for_one(clean, log):
    text = wide_sheet(clean, "Oscura").to_csv(header=False, index=False)
    with pytest.raises(InputError, match="--start"):
        log(text)
    assert str(log(text, start=dt.date(2006, 4, 18)).days.day.max()) == "2006-05-07"


def test_a_wide_sheet_crosses_the_new_year(log):
    book = log("Catch (t), 30 December - 2 January 2006\nVessel,30,31,1,2\nA,1,2,3,4\nB,5,0,7,8")
    assert (str(book.days.day.min()), tally(book)) == ("2005-12-30", (0, 1, 7, 30))


def test_a_form_of_31_columns_for_every_month(log):
    days = ",".join(map(str, range(1, 32)))
    block = "Pesquera del Mar, {} 2006\nBuque," + days + "\nA" + ",2" * 30 + ",{}\n"
    book = log(block.format("abril", "") + block.format("mayo", 2))
    assert np.array_equal(book.days.day, np.arange("2006-04-01", "2006-06-01", dtype="M8[D]"))
    with pytest.raises(InputError, match='"2006-04-31", which is not a date'):
        log(block.format("abril", 2))


def test_a_pivot_table_with_full_dates(clean, log):
    pivot = clean.pivot(index="vessel", columns="date", values="catch_t")
    assert tally(log(pivot.to_csv())) == (0, 53 + 42, *TABLE_B1[2:])


def test_a_sheet_for_each_vessel_and_then_a_copy(clean, tmp_path):
    with pd.ExcelWriter(tmp_path / "vessels.xlsx") as book:
        for vessel, days in clean.groupby("vessel"):
            days.drop(columns="vessel").to_excel(book, sheet_name=f"B{vessel}", index=False)
    assert tally(read(tmp_path / "vessels.xlsx")) == TABLE_B1
    with pd.ExcelWriter(tmp_path / "copy.xlsx") as book:
        clean.to_excel(book, sheet_name="Log", index=False)
        clean.to_excel(book, sheet_name="Log (2)", index=False)
    with pytest.raises(InputError, match="--sheet"):
        read(tmp_path / "copy.xlsx")
    assert tally(read(tmp_path / "copy.xlsx", {"sheets": ("Log",)})) == TABLE_B1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Buque,Fecha de zarpe,Fecha de arribo,Descarga (t)\nA,2006-04-18,2006-04-20,90", [30] * 3),
        ("vessel,departure,return,catch_t\nA,2006-04-18 18:00,2006-04-19 07:00,90", [90]),
        ("vessel,Landing date,Days at sea,Landed (kg)\nA,2006-04-19,2,90000", [45, 45]),
        ("vessel,date,days,catch_t\nA,2006-04-18,2,90", [45, 45]),
        ("vessel,trip,date,catch_t\nA,1,2006-04-18,20\nA,1,2006-04-20,70", [20, 0, 70]),
        ("vessel,trip,date,Trip total (t)\nA,1,2006-04-18,90\nA,1,2006-04-19,90", [45, 45]),
        ("vessel,trip,date,Trip total (t)\nA,1,2006-04-18,90\nA,1,2006-04-19,", [45, 45]),
        ("vessel,date,Captura del viaje (t)\nA,2006-04-18,90\nA,2006-04-19,90", [45, 45]),
        ("trip,date,catch_t,Trip catch (t)\n1,2006-04-18,20,90\n1,2006-04-19,70,90", [20, 70]),
        ("departure,landing date,set date,catch_t\n2006-04-18,2006-04-20,2006-04-19,9", [0, 9, 0]),
        ("vessel,date,species,catch_t\nA,2006-04-18,PIL,7\nA,2006-04-18,MAS,2", [9]),
        ("vessel,date,catch_t\nDon Pepe,2006-04-18,7\nDON  PEPE,2006-04-18,2", [9]),
    ],
)
def test_trips_and_sets_become_days(log, text, expected):
    days = log(text).days
    assert days.catch_t == pytest.approx(expected)
    assert str(days.day[0]) == "2006-04-18"


def repeated_totals(trips, header="vessel,trip,date,catch_t"):
    rows = [f"A,{n},2006-04-{3 * n + d + 1:02},{50 + n}" for n in range(trips) for d in (0, 0, 1)]
    return "\n".join([header, *rows])


def test_a_trips_total_on_each_set_counts_once(log):
    book = log(repeated_totals(6))
    assert tally(book) == (0, 0, 12, sum(range(50, 56)))
    assert warned(book, "taken as the trip's total")
    assert tally(log(repeated_totals(6), catch_per="row"))[3] == 3 * sum(range(50, 56))


@pytest.mark.parametrize("header", ["vessel,trip,date,catch_t", "vessel,remarks,date,catch_t"])
def test_a_doubtful_total_is_asked_about(log, header):
    with pytest.raises(InputError, match="--catch-per trip"):
        log(repeated_totals(3, header))
    assert tally(log(repeated_totals(3, header), catch_per="trip")) == (0, 0, 6, 153)


def test_a_trip_number_used_again_is_another_trip(log):
    book = log("vessel,trip,date,Trip catch (t)\nA,1,2005-01-10,50\nA,1,2006-01-10,50")
    assert tally(book) == (0, 0, 2, 100)


def test_a_set_entered_twice_counts_once(log):
    book = log("date,catch_t\n2006-04-18 02:30,7\n2006-04-18 02:30,7\n2006-04-18 04:30,2")
    assert tally(book)[3] == 9
    assert warned(book, "entered twice")


def test_a_national_export(log):
    header = (
        "COD_BARCO;NOMBRE_BARCO;ESLORA;FECHA_HORA_ZARPE;FECHA_HORA_RECALADA;NUMERO_LANCE;"
        "FECHA_LANCE;LATITUD;LONGITUD;COD_ESPECIE;CAPTURA_RETENIDA (kg);CAPTURA_RETENIDA_TOTAL (kg)"
    )
    trip = "9;Sol;38,5;4/17/2006 20:00;4/20/2006 09:00"
    rows = [
        "1;4/18/2006 03:10;363000;731500;33;9000;12000",
        "1;4/18/2006 03:10;363000;731500;114;3000;12000",
        "2;4/19/2006 02:00;364500;733000;33;5000;5000",
    ]
    text = "\n".join([header, *(f"{trip};{row}" for row in rows)])
    with pytest.raises(InputError, match="2 columns could be the catch"):
        log(text)
    book = log(text, {"columns": {"catch": "CAPTURA_RETENIDA (kg)"}})
    assert list(book.days.catch_t) == [0, 12, 5]
    assert list(book.hauls.latitude) == [36.5, 36.75]
    totals = {"columns": {"catch": "CAPTURA_RETENIDA_TOTAL (kg)"}}
    with pytest.raises(InputError, match="--catch-per set"):
        log(text, totals)
    assert list(log(text, totals, catch_per="set").days.catch_t) == [0, 12, 5]


def test_positions_split_over_columns(log):
    header = "date,catch_t,Lat grados,Lat minutos,Lat hem,Lon (deg),Lon (min),Lon hem"
    hauls = log(f"{header}\n2006-04-18,7,1,30.0,S,80,52.5,W").hauls
    assert (hauls.latitude[0], hauls.longitude[0]) == (-1.5, -80.875)


BLANKS = "date,sailed,catch_t\n2006-04-18,1,7\n2006-04-19,1,\n2006-04-20,0,\n2006-04-21,1,0"


@pytest.mark.parametrize(
    ("meaning", "expected"), [("unknown", (1, 1)), ("zero", (1, 2)), ("port", (2, 1))]
)
def test_a_blank_catch_is_not_a_zero_unless_said_to_be(log, meaning, expected):
    book = log(BLANKS, blank_catch=meaning)
    assert tally(book)[:2] == expected
    assert warned(book, "--blank-catch") == (meaning == "unknown")


def test_many_unexplained_blanks_are_asked_about(clean, log):
    clean["catch_t"] = clean["catch_t"].where((clean["sailed"] == 1) | (clean["catch_t"] > 0))
    text = clean.drop(columns="sailed").to_csv(index=False)
    with pytest.raises(InputError, match="--blank-catch port"):
        log(text)
    assert tally(log(text, blank_catch="port")) == TABLE_B1


def test_a_net_or_speed_that_no_seiner_has_is_not_used(log):
    book = log("date,catch_t,Largo de red (m),Speed\n2006-04-18,5,500,1.5")
    assert (book.net_fathoms, book.speed_kn) == (pytest.approx(299), None)
    assert warned(book, '"Speed" was not used')


def test_a_stray_date_is_pointed_out(log):
    book = log("date,catch_t\n2006-04-18,5\n2060-04-19,6\n2006-04-20,7")
    assert warned(book, "log.csv:3: 2060-04-19 is far from every other date")


def test_dates_written_once_for_each_day(clean, log):
    clean["date"] = clean["date"].mask(clean["date"].duplicated())
    with pytest.raises(InputError, match="--fill-down"):
        log(clean.to_csv(index=False))
    assert tally(log(clean.to_csv(index=False) + ",,,3018.28", fill_down=True)) == TABLE_B1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("date,catch\n2006-04-18,15770", "--unit catch=kg"),
        ("date,catch_t\n2006-04-18,15770", "--unit"),
        ("date,catch_t\n2006-04-18,5\n2006-04-19,-999", "log.csv:3: the catch is negative"),
        ("date,catch_t\n2006-04-18,0", "nothing to fit"),
        ("date,trip,catch_t" + "".join(f"\n{38825 + 5 * n},A,{n}" for n in range(30)), "trip=."),
        ("date,Skipper,catch_t\n2006-04-18,A,5\n2006-04-18,B,6", "--column vessel=Skipper"),
        ("date,vessel,catch_t\n2006-04-18,A,5\n2006-04-18,A,5", "--catch-per day"),
        ("departure,return,catch_t\n2006-04-18,2006-04-16,5", "ends before it starts"),
        ("departure,return,catch_t\n2006-04-18,2007-04-19,5", "lasts over 90 days"),
        ("date,catch_t" + "".join(f"\n2006-0{m}-01,400" for m in range(1, 7)), "monthly totals"),
        ("date,days,catch_t" + "".join(f"\n2006-04-1{d},5,4" for d in range(6)), "trip_days="),
    ],
)
def test_what_would_be_misread_is_refused(log, text, message):
    with pytest.raises(InputError, match=message):
        log(text)
