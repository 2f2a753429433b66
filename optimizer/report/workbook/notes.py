"""The sheet that says how to read the workbook, with the run's warnings."""

import math

from optimizer.report import verdict
from optimizer.report.subject import Subject
from optimizer.report.workbook import sheets
from optimizer.report.workbook.sheets import Sheet
from optimizer.report.workbook.values import Values
from optimizer.text import Text

TITLE = Text("Notes", "Notas")

_WIDTH = 90
_LINE_PT = 15

_WHAT_MOVES = Text(
    "Change any yellow cell, and the cash flow and its results follow. The vessel and its fishing "
    "do not: hold, speed, net, trips and the years of the project need a new run. More landings "
    "here burn no more diesel, and never overflow the hold.",
    "Cambie cualquier celda amarilla y se recalculan el flujo de caja y sus resultados. El buque y "
    "su pesca no cambian: para otra bodega, velocidad, red, viajes o años de proyecto hay que "
    "simular de nuevo. Aquí, desembarcar más no gasta más diésel ni desborda la bodega.",
)
_TAX = Text(
    "The mean of the tax is not the tax on the mean year: good years are taxed, and bad ones get "
    "nothing back. So the sheet Lives taxes {count:,} of the simulated lives one by one, at your "
    'figures, and the difference is the line "Extra tax of uneven years".',
    "El promedio del impuesto no es el impuesto del año promedio: los años buenos tributan y los "
    "malos no reciben devolución. Por eso la hoja Vidas calcula, con sus cifras, el impuesto de "
    "{count:,} de las vidas simuladas, una por una. La diferencia es la línea «Impuesto adicional "
    "por años desiguales».",
)
_REMAINDER = Text(
    'The line "Remainder to match the simulation" is what is still missing from the mean flow of '
    "all the lives: at most {most:usd} in a year. It does not move with your figures. For a plain "
    'cash flow with neither line, set "Allow for uneven years" to No.',
    "La línea «Ajuste para igualar la simulación» es lo que aún falta para llegar al flujo "
    "promedio de todas las vidas: como mucho {most:usd} en un año. No cambia con sus cifras. Para "
    "un flujo simple, sin ninguna de las dos líneas, ponga No en «Considerar años desiguales».",
)
_UNCERTAIN = Text(
    "A setting that the study draws at random is shown at the mean of its draws. The two "
    'lines "as drawn" carry what the draws of prices add to that in each year.',
    "Las variables que se sortean en la simulación aparecen con su valor promedio. Las dos líneas "
    "«según el sorteo» recogen lo que el sorteo de los precios le añade cada año.",
)
_ROOT = Text(
    "A flow that turns negative in dry-dock years can have several IRRs. The sheet IRR search "
    "steers the formula to the one that the report uses: the highest at which the NPV falls "
    "through zero.",
    "Un flujo que se vuelve negativo en los años de dique puede tener varias TIR. La hoja Búsqueda "
    "de la TIR lleva la fórmula a la misma que usa el informe: la más alta en que el VAN pasa de "
    "positivo a negativo.",
)
_SLIPS = Text(
    "This cash flow repeats the study's slips. The last group of assumptions can mend those that "
    "concern money; the corrected figures also change the catch, and need a new run.",
    "Este flujo de caja repite los errores del estudio. El último grupo de supuestos permite "
    "enmendar los de las cuentas; las cifras corregidas cambian además la captura, y para eso hay "
    "que simular de nuevo.",
)


def write_notes(sheet: Sheet, subject: Subject, values: Values | None) -> None:
    """With no `values` there is no cash flow, and only the verdict and the warnings to give."""
    warnings = [caution.text for caution in verdict.cautions(subject)]
    parts = {
        verdict.headline(subject)[1]: verdict.paragraphs(subject) if values else [],
        Text("Warnings", "Advertencias"): warnings,
        Text("How to read this workbook", "Cómo leer este libro"): _guide(subject, values)
        if values
        else [],
    }
    sheet.cells.set_column(0, 0, _WIDTH)
    sheet.put(0, 0, subject.run.config.name, sheets.TITLE)
    row = 2
    for place, (title, paragraphs) in enumerate(parts.items()):
        if place and not paragraphs:
            continue
        sheet.put(row, 0, title, sheets.GROUP)
        for row, text in enumerate(paragraphs, start=row + 1):  # noqa: B020
            sheet.put(row, 0, text, sheets.WRAPPED)
            sheet.cells.set_row(row, 4 + _LINE_PT * math.ceil(len(text[sheet.book.lang]) / _WIDTH))
        row += 2


def _guide(subject: Subject, values: Values) -> list[Text]:
    guide = [_WHAT_MOVES]
    if len(subject.readings) > 1:
        guide.append(_SLIPS)
    if values.lives:
        guide.append(_TAX.format(count=values.lives["base"].shape[1]))
        guide.append(_REMAINDER.format(most=abs(values.lines["remainder"]).max()))
    if values.drawn_prices:
        guide.append(_UNCERTAIN)
    return [*guide, _ROOT]
