"""The sheet that says how to read the workbook, with the run's warnings."""

import math

from optimizer.report import verdict
from optimizer.report.cautions import cautions
from optimizer.report.subject import Subject
from optimizer.report.workbook import sheets
from optimizer.report.workbook.model import EXTRA_TAX, REMAINDER, UNEVEN_YEARS
from optimizer.report.workbook.sheets import Sheet
from optimizer.report.workbook.values import FACTORS, Values
from optimizer.text import Text

TITLE = Text("Notes", "Notas")

_WIDTH = 90
_LINE_PT = 15

DISAGREES = Text(
    "The workbook does not agree with the run: see its sheet Notes, and run your study again.",
    "El libro no coincide con la corrida: vea su hoja Notas y vuelva a simular su estudio.",
)
_WHAT_MOVES = Text(
    "Change any yellow cell, and the cash flow and its results follow. The vessel and its fishing "
    "do not: hold, speed, net, trips and the years of the project need a new run, as do the "
    "break-even price and the bank's questions. More landings here burn no more diesel, and "
    "overflow neither the hold nor a quota.",
    "Cambie cualquier celda amarilla y se recalculan el flujo de caja y sus resultados. El buque y "
    "su pesca no cambian: para otra bodega, velocidad, red, viajes o años de proyecto hay que "
    "simular de nuevo, y también para el precio de equilibrio y las preguntas del banco. Aquí, "
    "desembarcar más no gasta más diésel ni rebasa la bodega o la cuota.",
)
_TAX = Text(
    "The mean of the tax is not the tax on the mean year: good years are taxed, and bad ones get "
    "nothing back. So the sheet Lives taxes {count:,} of the simulations one by one, at your "
    'figures, and the difference is the line "{line}".',
    "El promedio del impuesto no es el impuesto del año promedio: los años buenos tributan y los "
    "malos no reciben devolución. Por eso la hoja Vidas calcula, con sus cifras, el impuesto de "
    "{count:,} de las simulaciones, una por una. La diferencia es la línea «{line}».",
)
_REMAINDER = Text(
    'The line "{line}" holds no cost: each cost is checked against the run by itself. It is what '
    "that sample misses of the tax of all the simulations, and what uncertain terms of the "
    "investment, loan and tax add by varying together: at most {most:usd} in a year. It does not "
    "move with your figures, and goes if you type over an uncertain one. For a plain cash flow "
    'with neither line, set "{switch}" to No.',
    "La línea «{line}» no contiene ningún costo: cada uno se coteja por separado con la "
    "corrida. Es lo que a esa muestra le falta del impuesto de todas las simulaciones, y lo que "
    "añaden las condiciones inciertas de la inversión, el préstamo y el impuesto al variar a la "
    "vez: como mucho {most:usd} en un año. No cambia con sus cifras, y desaparece si sustituye un "
    "parámetro incierto. Para un flujo simple, sin ninguna de las dos líneas, ponga No en "
    "«{switch}».",
)
_UNCERTAIN = Text(
    "A cell marked ± was uncertain in the run, and shows the mean of its draws. Type a figure "
    "there, and it is taken as known in every simulation, as a new run with that figure would take "
    "it. Catches and yearly prices still vary. To have the range back, copy the cell As run over "
    "it.",
    "Una celda marcada con ± era incierta al simular, y muestra el promedio de lo sorteado. Si "
    "escribe una cifra, se toma como conocida en todas las simulaciones, igual que al simular de "
    "nuevo con ella. Las capturas y los precios de cada año siguen variando. Para recuperar el "
    "rango, copie encima la celda Original.",
)
_FACTORS = Text(
    "Mean tonnes times the mean price is not quite the mean of sales, and a rise that is uncertain "
    'compounds to more than its mean does. The rows under "{title}" make that good.',
    "Las toneladas promedio por el precio promedio no dan exactamente la venta promedio, y un alza "
    "incierta se acumula más que su promedio. Las filas de «{title}» lo compensan.",
)
_HURDLE = Text(
    "The hurdle rate was uncertain, so each year is discounted by the mean of the simulations' "
    "discount factors. That gives the run's mean NPV, which the mean rate would not.",
    "La tasa exigida era incierta, así que cada año se descuenta con el promedio de los factores "
    "de descuento de las simulaciones. Así se obtiene el VAN medio, que la tasa promedio no daría.",
)
_ROOT = Text(
    "A flow that turns negative in dry-dock years can have several IRRs. The sheet IRR search "
    "steers the formula to the one that the report uses: the highest at which the NPV falls "
    "through zero.",
    "Un flujo que se vuelve negativo en los años de dique puede tener varias TIR. La hoja Búsqueda "
    "de la TIR lleva la fórmula a la misma que usa el informe: la más alta en que el VAN pasa de "
    "positivo a negativo.",
)
_ERRORS = Text(
    "This cash flow repeats the errors of Coloma (2007). The last yellow cells correct those that "
    "concern money; the corrected figures also change the catch, and need a new run.",
    "Este flujo de caja repite los errores de Coloma (2007). Las últimas celdas amarillas "
    "corrigen los de las cuentas; las cifras corregidas cambian además la captura, y para eso hay "
    "que simular de nuevo.",
)


def write_notes(sheet: Sheet, subject: Subject, values: Values | None) -> None:
    """With no `values` there is no cash flow, and only the verdict and the warnings to give."""
    warnings = [caution.text for caution in cautions(subject)]
    if values and values.breaches:
        warnings = [DISAGREES, *(breach.sentence for breach in values.breaches), *warnings]
    said, guide = (verdict.paragraphs(subject), _guide(subject, values)) if values else ([], [])
    parts = {verdict.headline(subject)[1]: said}
    if warnings:
        parts[Text("Warnings", "Avisos")] = warnings
    if guide:
        parts[Text("How to read this workbook", "Cómo leer este libro")] = guide
    sheet.cells.set_column(0, 0, _WIDTH)
    sheet.put(0, 0, subject.run.config.name, sheets.TITLE)
    row = 2
    for title, paragraphs in parts.items():
        sheet.put(row, 0, title, sheets.GROUP)
        for at, text in enumerate(paragraphs, start=row + 1):
            sheet.put(at, 0, text, sheets.WRAPPED)
            sheet.cells.set_row(at, 4 + _LINE_PT * math.ceil(len(text[sheet.book.lang]) / _WIDTH))
        row += len(paragraphs) + 2


def _guide(subject: Subject, values: Values) -> list[Text]:
    guide = [_WHAT_MOVES]
    if len(subject.readings) > 1:
        guide.append(_ERRORS)
    uncertain = values.model.inputs.uncertain
    if uncertain:
        guide.append(_UNCERTAIN)
    if "hurdle_rate" in uncertain:
        guide.append(_HURDLE)
    if FACTORS in values.groups:
        guide.append(_FACTORS.format(title=FACTORS))
    if values.model.has_sample:
        most_usd = abs(values.line("remainder")).max()
        guide.append(_TAX.format(count=len(values.sampled), line=EXTRA_TAX))
        guide.append(_REMAINDER.format(line=REMAINDER, most=most_usd, switch=UNEVEN_YEARS))
    return [*guide, _ROOT]
