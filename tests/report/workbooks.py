"""Reading a workbook as its owner would: by its defined names and its labels."""

import io
import re
import zipfile
from functools import cache

import numpy as np
import openpyxl


def named(book, name):
    ((sheet, cells),) = book.defined_names[name].destinations
    return book[sheet][cells.replace("$", "")]


def flow_of(book, name="all_flows"):
    return np.array([cell.value for cell in named(book, name)[0]])


@cache
def cached(content):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=True)


def edited(content, values):
    """With values typed into named cells of the first sheet, and no formula's result cached."""
    cells = {named(cached(content), name).coordinate: value for name, value in values.items()}
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(result, "w") as new:
        for part in old.namelist():
            xml = re.sub("</f><v>[^<]*</v>", "</f>", old.read(part).decode())
            assert "</f><v" not in xml
            if part == "xl/worksheets/sheet1.xml":
                for cell, value in cells.items():
                    xml, count = re.subn(f'(<c r="{cell}" s="\\d+").*?</c>', _typed(value), xml)
                    assert count == 1
            new.writestr(part, xml)
    return result.getvalue()


def _typed(value):
    """What follows a cell's address and style, which are the group of the match."""
    if isinstance(value, str):
        return rf'\1 t="inlineStr"><is><t>{value}</t></is></c>'
    return r"\1/>" if value is None else rf"\1><v>{value}</v></c>"


def values_of(book, only_sheet=None):
    sheets = book if only_sheet is None else [book.worksheets[only_sheet]]
    return [
        value
        for sheet in sheets
        for row in sheet.values
        for value in row
        if value not in (None, "")
    ]


def row_of(book, label):
    """The first row of figures with this label on the cash flow, from year 0."""
    rows = (row[1:] for row in book.worksheets[1].values if row[0] == label)
    figures = next(row for row in rows if any(isinstance(cell, int | float) for cell in row))
    return np.array([cell or 0 for cell in figures], dtype=float)


def beside(book, name):
    """The simulations' figure that stands beside a result of the mean flow."""
    return named(book, name).offset(column=2)
