"""The workbook, sheet by sheet."""

import io
import warnings
from datetime import datetime

import xlsxwriter

from optimizer.report import verdict
from optimizer.report.settings import swept_values
from optimizer.report.subject import Subject
from optimizer.report.workbook import assumptions, flow, notes, root, sample, sheets, summary
from optimizer.report.workbook.sheets import Book, Sheet
from optimizer.report.workbook.simulated import fade_when_changed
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
    values = workbook_values(subject)
    if values.breaches:
        said = " ".join(breach.sentence[book.lang] for breach in values.breaches)
        warnings.warn(f"{notes.DISAGREES[book.lang]} {said}", RuntimeWarning, stacklevel=1)
    first = Sheet(book, Text("Summary", "Resumen"))
    cash = flow.FlowSheet(Sheet(book, flow.TITLE), values)
    notes.write_notes(Sheet(book, notes.TITLE), subject, values)

    first.set_widths(42, 20, 20, 3, 36, 17, 15, 19)
    first.cells.set_portrait()
    faults = assumptions.write_inputs(first, _TOP, values.model)
    _write_heading(first, subject, agrees=not values.breaches)
    first.define(Text("first_flow", "flujo_inicial"), cash.reference("cash_flow", 0))
    first.define(Text("later_flows", "flujos_anuales"), cash.reference("cash_flow", 1, cash.years))
    first.define(Text("all_flows", "flujos"), cash.reference("cash_flow", 0, cash.years))

    held = sample.SampleSheet(cash)
    cash.write(held.range_of)
    if values.model.has_sample:
        held.write(Sheet(book, sample.TITLE))
    root.write_search(Sheet(book, root.TITLE), values.line("cash_flow"))
    summary.write_results(first, _TOP, subject, cash, faults)


def _write_heading(sheet: Sheet, subject: Subject, *, agrees: bool) -> None:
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
        "The run's verdict: {headline}. Read the sheet Notes.",
        "Veredicto de la corrida: {headline}. Lea la hoja Notas.",
    )
    sheet.put(0, 0, subject.run.config.name, sheets.TITLE)
    if agrees:
        sheet.put(1, 0, about, sheets.QUIET)
    else:
        sheet.put(1, 0, notes.DISAGREES + " " + about, sheets.ALARM)
    *earlier, judged = subject.readings
    if judged.break_even:
        price = (judged.label + ". " if earlier else "") + judged.break_even.sentence
        sheet.put(2, 0, price, sheets.BOLD, {"font_size": 13})
        sheet.cells.set_row(2, 24)
    look = sheets.ALARM if tone == "bad" else sheets.BOLD
    sheet.put(3, 0, said.format(headline=headline), look, {"valign": "top"})
    fade_when_changed(sheet, range(2, 4), range(1))
    sheet.cells.set_row(3, 26)
