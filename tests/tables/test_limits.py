"""A file past a limit is refused before it is parsed."""

import zipfile

import pandas as pd
import pytest
import xlsxwriter

from optimizer.errors import InputError
from optimizer.tables.files import sheet
from optimizer.tables.reader import read_table
from optimizer.tables.roles import Role

ROLES = [Role("sets")]


def test_a_large_file(tmp_path):
    with (tmp_path / "a.csv").open("wb") as stream:
        stream.truncate(sheet.MAX_BYTES + 1_000_000)
    with pytest.raises(InputError, match="it is 501 MB, over the limit of 500 MB"):
        read_table(tmp_path / "a.csv", ROLES)


def test_a_small_workbook_that_unpacks_to_a_large_one(tmp_path, monkeypatch):
    monkeypatch.setattr(sheet, "MAX_BYTES", 1_000_000)
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 3_000_000)
    with pytest.raises(InputError, match="unpacks to 3 MB"):
        read_table(tmp_path / "a.xlsx", ROLES)


def test_a_stray_cell_in_the_far_corner_but_not_mere_formatting(tmp_path):
    for name, corner in (("stray.xlsx", "x"), ("formatted.xlsx", "")):
        with xlsxwriter.Workbook(tmp_path / name) as book:
            page = book.add_worksheet()
            page.write_column(0, 0, ["sets", 3])
            page.write("XFD4000", corner, book.add_format({"bold": True}))
    assert list(read_table(tmp_path / "formatted.xlsx", ROLES)["sets"]) == [3]
    with pytest.raises(InputError, match="65,536,000 cells"):
        read_table(tmp_path / "stray.xlsx", ROLES)


def test_an_ods_row_that_stands_for_a_million(tmp_path):
    row = (
        '<table:table-row table:number-rows-repeated="1000000">'
        '<table:table-cell office:value-type="float" table:number-columns-repeated="90"/>'
        '<table:table-cell table:number-columns-repeated="900"/></table:table-row>'
    )
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr("content.xml", f"<table:table>{row}</table:table>")
    with pytest.raises(InputError, match=r"span 90,000,\d+ cells"):
        read_table(tmp_path / "a.ods", ROLES)


@pytest.mark.parametrize("write", [pd.DataFrame.to_csv, pd.DataFrame.to_parquet])
def test_too_many_rows(tmp_path, monkeypatch, write):
    monkeypatch.setattr(sheet, "MAX_ROWS", 10)
    write(pd.DataFrame({"sets": range(10)}), tmp_path / "fits")
    write(pd.DataFrame({"sets": range(11)}), tmp_path / "over")
    assert len(read_table(tmp_path / "fits", ROLES)) == 10
    with pytest.raises(InputError, match="too many rows"):
        read_table(tmp_path / "over", ROLES)
