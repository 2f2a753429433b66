"""The sheet that taxes a sample of lives one by one, so that the mean tax stays live."""

from xlsxwriter.utility import xl_range

from optimizer.report.workbook import sheets
from optimizer.report.workbook.flow import TAXABLE, YEAR_0, FlowSheet, cells_of_year, write_years
from optimizer.report.workbook.sheets import Sheet
from optimizer.text import Text

TITLE = Text("Lives", "Vidas")

_BASE = "{mean_base}+{mean_sales}*{sales}-{mean_shares}*{shares}-{mean_diesel}*{diesel}"
#: A block of rows each, with a life a row. Those with no formula are data.
BLOCKS = {
    "taxable": (Text("Taxable, after losses, $", "Base imponible, tras pérdidas, $"), TAXABLE),
    "base": (Text("Tax base, $", "Base del impuesto, $"), _BASE),
    "sales": (Text("Sales, against the mean", "Ventas, frente al promedio"), None),
    "shares": (Text("Crew's shares, against the mean", "Partes, frente al promedio"), None),
    "diesel": (Text("Diesel, against the mean", "Diésel, frente al promedio"), None),
}
_DEPARTURE = {"num_format": "+0.0%;-0.0%;0.0%"}


def write_lives(sheet: Sheet, flow: FlowSheet) -> list[str]:
    """Gives, for each year from 1, the range of the lives' taxable amounts."""
    values, years = flow.values.lives, range(1, flow.years + 1)
    count = values["base"].shape[1]
    tops = {key: 2 + block * (count + 1) for block, key in enumerate(BLOCKS)}
    write_years(sheet, flow.years)
    for key, (title, _) in BLOCKS.items():
        sheet.band(tops[key] - 1, range(YEAR_0 + flow.years + 1), [title], sheets.GROUP)
        for life in range(count):
            sheet.put(tops[key] + life, 0, life + 1, {"align": "left"})
    for year in years:
        means = {f"mean_{key}": flow.reference(key, year) for key in BLOCKS}
        for life in range(count):
            rows = {key: top + life for key, top in tops.items()}
            fields = means | cells_of_year(rows, year)
            for key, (_, formula) in BLOCKS.items():
                cell = rows[key], YEAR_0 + year
                value = float(values[key][year - 1, life])
                if formula:
                    sheet.formula(*cell, formula, value, sheets.WHOLE, fields=fields)
                else:
                    sheet.put(*cell, value, _DEPARTURE)
    first, last = tops["taxable"], tops["taxable"] + count - 1
    return [sheet.outside(xl_range(first, YEAR_0 + year, last, YEAR_0 + year)) for year in years]
