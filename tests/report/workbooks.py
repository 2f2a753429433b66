"""Reading a workbook as its owner would: by its defined names and its labels."""

import io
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
