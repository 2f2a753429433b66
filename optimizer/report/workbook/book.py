"""The workbook, sheet by sheet."""

import io
from datetime import datetime

import xlsxwriter

from optimizer.config.labels import label_of
from optimizer.report import verdict
from optimizer.report.settings import swept_values
from optimizer.report.subject import Subject
from optimizer.report.workbook import flow, inputs, lives, notes, root, sheets, summary
from optimizer.report.workbook.sheets import Book, Sheet
from optimizer.report.workbook.values import workbook_values
from optimizer.search.notices import DESIGN
from optimizer.text import Language, Text

_TOP = 4


def workbook_bytes(subject: Subject, lang: Language) -> bytes:
    """The same run always gives the same bytes."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties({"created": datetime.fromisoformat(subject.run.created)})
        book = Book(workbook, lang)
        if subject.feasible:
            _write_model(book, subject)
        else:
            notes.write_notes(Sheet(book, notes.TITLE), subject, None)
    return content.getvalue()


def _write_model(book: Book, subject: Subject) -> None:
    values, groups = workbook_values(subject), inputs.input_groups(subject)
    first = Sheet(book, Text("Summary", "Resumen"))
    cash = flow.FlowSheet(Sheet(book, flow.TITLE), values)
    notes.write_notes(Sheet(book, notes.TITLE), subject, values)

    _write_heading(first, subject)
    row = inputs.write_inputs(first, _TOP, groups)
    first.put(row, 0, label_of("simulation.years"))
    first.put(row, 2, cash.years, sheets.QUIET)
    first.define(Text("years", "años"), first.reference(row, 2))
    first.define(Text("first_flow", "flujo_inicial"), cash.reference("cash_flow", 0))
    first.define(Text("later_flows", "flujos_anuales"), cash.reference("cash_flow", 1, cash.years))
    first.define(Text("all_flows", "flujos"), cash.reference("cash_flow", 0, cash.years))

    cash.write(lives.write_lives(Sheet(book, lives.TITLE), cash) if values.lives else [])
    root.write_search(Sheet(book, root.TITLE), values.cash_flow_usd)
    summary.write_results(first, _TOP, subject, cash, inputs.faults(groups, cash.years))


def _write_heading(sheet: Sheet, subject: Subject) -> None:
    for column, width in enumerate((37, 21, 21, 3, 36, 18, 16)):
        sheet.cells.set_column(column, column, width)
    sheet.cells.fit_to_pages(1, 1)
    about = Text(
        "Mean cash flow of the best design, {design}",
        "Flujo de caja promedio del mejor diseño, {design}",
    ).format(design=DESIGN.format(**subject.best))
    if subject.scenario_count > 1:
        about = Text(
            "{about}, in scenario {id} ({values})", "{about}, en el escenario {id} ({values})"
        ).format(
            about=about,
            id=str(subject.scenario.id),
            values=swept_values(subject.run.config, subject.scenario.id),
        )
    tone, headline = verdict.headline(subject)
    said = Text(
        "The simulation's verdict: {headline}. Read the sheet Notes.",
        "Veredicto de la simulación: {headline}. Lea la hoja Notas.",
    )
    sheet.put(0, 0, subject.run.config.name, sheets.TITLE)
    sheet.put(1, 0, about, sheets.QUIET)
    sheet.put(2, 0, said.format(headline=headline), sheets.ALARM if tone == "bad" else sheets.BOLD)
