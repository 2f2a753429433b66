"""A run's files for people: `report.html` and `cash_flow.xlsx`."""

import io

import xlsxwriter

from optimizer.report.page import render
from optimizer.store.atomic import write_atomically
from optimizer.store.run import Run
from optimizer.text import Language

PAGE = "report.html"
WORKBOOK = "cash_flow.xlsx"


def write_report(run: Run, lang: Language = "en") -> None:
    """Write both files into the run's folder. The caller holds the folder's lock."""
    write_atomically(run.path / PAGE, report_page(run, lang))
    write_atomically(run.path / WORKBOOK, _workbook(run))


def report_page(run: Run, lang: Language = "en") -> str:
    return render("report.html", lang, run=run)


def _workbook(run: Run) -> bytes:
    flows = run.cash_flows.merge(run.best.head(1)[["scenario_id", "design_id"]])
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for column, name in enumerate(flows):
            sheet.write_column(0, column, [name, *flows[name].tolist()])
    return content.getvalue()
