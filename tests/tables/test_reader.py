"""Every form of one small table gives the same columns, or a message that names the cause."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest
import xlsxwriter

from optimizer.errors import InputError
from optimizer.tables.mapping import TableMapping
from optimizer.tables.reader import read_table
from optimizer.tables.roles import Role

ROLES = (
    Role("date", "date", ("fecha",)),
    Role("vessel", "text", ("embarcacion",)),
    Role("catch_t", aliases=("captura",), quantity="mass"),
)
CLEAN = "date,vessel,catch_t\n2006-04-18,Niña,15.77\n2006-05-02,Pinta,1204.5\n"
SPANISH = "Fecha;Embarcación;Captura (t)\n18/04/2006;Niña;15,77\n02/05/2006;Pinta;1.204,5\n"
ROWS = [(dt.date(2006, 4, 18), "Niña", 15.77), (dt.date(2006, 5, 2), "Pinta", 1204.5)]


@pytest.fixture
def read(tmp_path):
    def call(content, roles=ROLES, **options):
        path = tmp_path / "log.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(path, roles, TableMapping(**options))

    return call


def assert_clean(table):
    days = table["date"].astype("M8[D]").tolist()
    assert list(zip(days, table["vessel"], table["catch_t"].round(9), strict=True)) == ROWS


def workbook(path, **sheets):
    with xlsxwriter.Workbook(path, {"default_date_format": "dd/mm/yyyy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index + 2, 1, row)
    return path


FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "windows-1252": SPANISH.encode("cp1252"),
    "two encodings": SPANISH.encode().replace("ñ".encode(), b"\xf1"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "pipes, padded": CLEAN.replace(",", " | "),
    "sep line": "sep=;\n" + SPANISH,
    "titles": "Pesquera, S.A.\nFecha;20/06/2006\n\n" + SPANISH,
    "fenced": "```csv\n" + CLEAN + "```\n",
    "total and source": SPANISH + ";;\n;TOTAL;1.220,27\nFuente: la oficina;;\n",
    "subtotal": CLEAN.replace("2006-05", "2006-04-18,Total,15.77\n2006-05"),
    "joined exports": CLEAN.replace("2006-05", "date,vessel,catch_t\n2006-05"),
    "trailing separators": CLEAN.replace("7\n", "7,\n").replace("5\n", "5,\n"),
    "shouted": CLEAN.replace("date,vessel,catch_t", " FECHA , EMBARCACIÓN , CAPTURA_TM "),
    "camel case": CLEAN.replace("catch_t", "CatchTonnes"),
    "one species": CLEAN.replace("catch_t", "Captura de sardina (t)"),
    "units row": "date,vessel,catch\n,,kg\n2006-04-18,Niña,15770\n2006-05-02,Pinta,1204500\n",
    "two header rows": "date,vessel,catch\n,,(t)\n" + CLEAN.split("\n", 1)[1],
    "units in cells": CLEAN.replace("7\n", "7 t\n").replace("5\n", "5 t\n"),
    "quoted thousands": CLEAN.replace("1204.5", '"1,204.50"'),
    "kept as text": CLEAN.replace("15.77", "'15.77"),
    "split dates": "Año,Mes,Día,vessel,catch_t\n2006,abril,18,Niña,15.77\n2006,5,2,Pinta,1204.5\n",
    "remark of two lines": (
        'date,vessel,catch_t,notes\n2006-04-18,Niña,15.77,"calm, clear,\nwarm, dark"\n'
        "2006-05-02,Pinta,1204.5\n"
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_file(read, form):
    assert_clean(read(FORMS[form]))


REFUSALS = {
    "": "it is empty",
    "date,vessel,catch_t\n": "no rows below the header",
    "\x00\x01\x02binary": "not text",
    "%PDF-1.7": "a PDF",
    "<html><table>": "web page",
    "PK\x03\x04 cut short": "cannot be opened as an xlsx",
    "PAR1 cut short": "damaged",
    CLEAN.replace("catch_t", "Catch (USD)"): "--column catch=HEADER",
    CLEAN.replace("catch_t", "Captura acumulada (t)"): "--column catch=HEADER",
    CLEAN.replace("catch_t", "Captura (miles de t)"): "weight is not known",
    CLEAN.replace("catch_t", "catch_t,Captura"): "--column catch=catch_t",
    CLEAN.replace("catch_t", "catch_t,catch_t"): '--column "catch=#3"',
    CLEAN.replace("15.77", "15,77"): "log.csv:2: the row has more cells",
    CLEAN.replace("_t", "_t,notes").replace("15.77", "15,77,").replace(".5", ",ok"): "more cells",
    CLEAN.replace("Niña", '"Niña'): "log.csv:2: a quotation mark",
    CLEAN.replace("15.77", ""): "log.csv:2: catch_t is blank",
    CLEAN.replace("15.77", "inf"): 'log.csv:2: catch_t is "inf", which is not a number',
    CLEAN.replace("15.77", "pending"): 'log.csv:2: catch_t is "pending"',
    CLEAN.replace("2006-04-18,Niña,15.77", "soon,Niña,lots"): 'log.csv:2: date is "soon"',
    CLEAN.replace("04-18", "04-31"): "is not a date",
    SPANISH.replace("15,77", "15.77"): "has a decimal",
    SPANISH.replace("15,77", "850").replace("1.204,5", "1.204"): "log.csv:3: .* --decimal",
    CLEAN.replace("15.77", "850").replace("1204.5", "1.204"): "--decimal",
    "date;vessel;catch_kg;lat\n2006-04-18;Niña;15.770;-1.5932\n": "--decimal",
    SPANISH.replace("18/04", "08/04"): "--date-order dmy.*--date-order mdy",
    SPANISH.replace("02/05", "05/22"): "--date-order",
    SPANISH.replace("18/04/2006", "06/04/18").replace("02/05/2006", "06/05/02"): "dmy.*ymd",
}


@pytest.mark.parametrize(("content", "message"), REFUSALS.items(), ids=range(len(REFUSALS)))
def test_a_doubt_or_fault_is_named(read, content, message):
    with pytest.raises(InputError, match=message.replace("(", r"\(")):
        read(content)


def test_flags_settle_doubts(read):
    doubtful = "Fecha;vessel;A;B\n08/04/2006;Niña;1.204;2\n"
    table = read(
        doubtful, decimal=",", date_order="mdy", columns={"catch": "a+B"}, units={"catch": "kg"}
    )
    assert table["catch_t"] == pytest.approx([1.206])
    assert table["date"][0] == np.datetime64("2006-08-04")


def test_another_column_settles_the_decimal_mark(read):
    text = "date;vessel;catch_t;fuel\n2006-04-18;Niña;1.204;{}\n"
    assert read(text.format("12,5"))["catch_t"][0] == 1204
    assert read(text.format("12.5"))["catch_t"][0] == 1.204


def test_all_problems_come_at_once_and_can_be_skipped(read):
    text = CLEAN + "2006-13-01,Niña,3\n2006-05-03,Niña,#DIV/0!\n"
    with pytest.raises(InputError, match=r"(?s)log.csv:4: date.*log.csv:5: catch_t.*--skip-bad"):
        read(text)
    table = read(text, skip_bad_rows=True)
    assert_clean(table)
    assert [(record.reason.en, record.rows) for record in table.left_out] == [
        ("with an unreadable cell", 2)
    ]


def test_lines_are_those_of_the_file(read):
    table = read("Title\n\n" + FORMS["remark of two lines"])
    assert [table.place(row).rpartition(":")[2] for row in (0, 1)] == ["4", "6"]


def test_a_vessel_may_be_called_total(read):
    assert list(read(CLEAN.replace("Niña", "Total II"))["vessel"]) == ["Total II", "Pinta"]


def test_hundreds_of_other_columns_are_ignored(read):
    others = ["Vessel length", "Bycatch (t)", "Date entered", *(f"field {n}" for n in range(400))]
    header, *rows = CLEAN.splitlines()
    lines = [",".join([*others, header]), *("7," * len(others) + row for row in rows)]
    assert_clean(read("\n".join(lines)))


def test_only_keeps_the_rows_asked_for(read):
    table = read(SPANISH, only={"embarcacion": ("NINA",)})
    assert list(table["vessel"]) == ["Niña"]
    assert table.left_out[0].rows == 1


def test_half_converted_dates_are_noticed(read):
    days = ["2006-10-04", "2006-11-04", "2006-12-04", "13/04/2006", "14/04/2006", "15/04/2006"]
    text = "date,vessel,catch_t\n" + "".join(f"{day},Niña,1\n" for day in days)
    with pytest.raises(InputError, match="swapped days and months"):
        read(text)
    dates = read(text, date_order="dmy")["date"]
    assert np.array_equal(dates, np.arange("2006-04-10", "2006-04-16", dtype="M8[D]"))


@pytest.mark.parametrize(
    "text",
    ["month\n2003-06", "month\n06/2003", "month\njun-03", "Mes\nJunio de 2003", "Año,Mes\n2003,6"],
)
def test_months(read, text):
    assert read(text, [Role("month", "month", ("mes",))])["month"][0] == np.datetime64("2003-06")


def test_a_workbook_keeps_its_own_numbers_and_rows(tmp_path):
    header = ("Fecha", "Embarcación", "Captura (t)")
    rows = [header, (ROWS[0][0], 7, 1.234), (ROWS[1][0], "Pinta", "15,77")]
    table = read_table(workbook(tmp_path / "a.xlsx", Notes=[["Hello"]], Log=rows), ROLES)
    assert list(table["catch_t"]) == [1.234, 15.77]
    assert list(table["vessel"]) == ["7", "Pinta"]
    assert table.place(0).endswith("a.xlsx[Log]:4")
    assert 'Sheet "Notes" was not read' in str(table.warnings[0])


def test_several_sheets_are_joined_or_chosen_between(tmp_path):
    header = ("date", "vessel", "catch_t")
    in_kg = [("catch_kg", "date", "vessel"), (1_204_500, "02/05/2006", "Pinta")]
    path = workbook(tmp_path / "a.xlsx", April=[header, ("18/04/2006", *ROWS[0][1:])], May=in_kg)
    assert_clean(read_table(path, ROLES, stack=True))
    assert len(read_table(path, ROLES, TableMapping(sheets=("april",)))) == 1
    with pytest.raises(InputError, match='"April", "May" could each be the table'):
        read_table(path, ROLES)


def test_a_merged_date_holds_for_its_rows_but_a_merged_figure_does_not(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ("date", "vessel", "catch_t"))
        sheet.merge_range("A2:A3", "2006-04-18")
        sheet.write_column("B2", ("Niña", "Pinta"))
        sheet.merge_range("C2:C3", 15.5)
    table = read_table(tmp_path / "a.xlsx", (*ROLES[:2], Role("catch_t", blanks=True)))
    assert table["date"][1] == np.datetime64("2006-04-18")
    np.testing.assert_array_equal(table["catch_t"], [15.5, np.nan])


def test_parquet_whatever_its_name(tmp_path):
    frame = pd.DataFrame(ROWS, columns=["date", "vessel", "catch_t"]).astype({"vessel": "category"})
    frame["date"] = pd.to_datetime(frame["date"]).dt.tz_localize("America/Guayaquil")
    frame.to_parquet(tmp_path / "log.csv")
    assert_clean(read_table(tmp_path / "log.csv", ROLES))


def test_dates_that_lost_their_format_count_from_the_workbooks_own_origin(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "mac.xlsx", {"date_1904": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ("date", "vessel", "catch_t"))
        for line, (day, *rest) in enumerate(ROWS, 1):
            sheet.write_row(line, 0, ((day - dt.date(1904, 1, 1)).days, *rest))
    assert_clean(read_table(tmp_path / "mac.xlsx", ROLES))
