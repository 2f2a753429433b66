"""The sheet that steers the spreadsheet's IRR to the root that the engine picks.

A flow with dry-dock years can have several IRRs, and a spreadsheet gives whichever its guess
leads to. With equity paid in, the NPV is negative at high rates, so the engine's root is the top
of the highest stretch of rates with a positive NPV. A scan finds that stretch, and halving its end.
"""

import numpy as np
from numpy.polynomial.polynomial import polyval

from optimizer.arrays import Floats, Value
from optimizer.report.workbook import sheets
from optimizer.report.workbook.sheets import Sheet
from optimizer.text import Text

TITLE = Text("IRR search", "Búsqueda de la TIR")

#: Every half point from -99% to 100%, then ever wider steps to far beyond any real return.
RATES = np.r_[np.arange(-198, 200) / 200, 1.25 ** np.arange(64)]
_HALVINGS = 30
_NPV = "{first_flow}+NPV({rate},{later_flows})"
_FINE = {"num_format": "0.000000%"}
_ANY_SIZE = {"num_format": "[>=1000000000]0.0E+00;[<=-1000000000]-0.0E+00;#,##0"}


def npv_usd(flow_usd: Floats, rate: Value) -> Floats:
    return np.asarray(polyval(1 / (1 + rate), flow_usd), dtype=float)


def has_root(flow_usd: Floats) -> bool:
    return bool((npv_usd(flow_usd, RATES) > 0).any())


def write_search(sheet: Sheet, flow_usd: Floats) -> None:
    """Defines `irr_found`, which is 1 or 0, and `irr_guess`."""
    sheet.cells.set_portrait()
    sheet.cells.set_column(0, 7, 16)
    sheet.cells.set_column(3, 3, 3)
    sheet.cells.freeze_panes(1, 0)
    rate, npv = Text("Rate", "Tasa"), Text("NPV", "VAN")
    sheet.band(0, range(3), [rate, npv, Text("Rate, if NPV > 0", "Tasa, si VAN > 0")])
    sheet.band(
        0, range(4, 8), [Text("From", "Desde"), Text("To", "Hasta"), Text("Middle", "Mitad"), npv]
    )
    scanned = npv_usd(flow_usd, RATES)
    for row, (each, value) in enumerate(zip(RATES.tolist(), scanned, strict=True), start=1):
        here = {"rate": f"A{row + 1}"}
        sheet.put(row, 0, each, sheets.PERCENT)
        sheet.formula(row, 1, _NPV, value, _ANY_SIZE, fields=here)
        kept = each if value > 0 else -1
        sheet.formula(row, 2, f"IF(B{row + 1}>0,A{row + 1},-1)", kept, sheets.PERCENT)
    _write_halvings(sheet, flow_usd, int(max(np.flatnonzero(scanned > 0), default=0)))


def _write_halvings(sheet: Sheet, flow_usd: Floats, last_positive: int) -> None:
    rates, kept = (f"{column}2:{column}{len(RATES) + 1}" for column in "AC")
    low, high = RATES[last_positive], RATES[min(last_positive + 1, len(RATES) - 1)]
    ends = f"MAX(A2,{kept})", f"INDEX({rates},MIN({len(RATES)},MATCH(E2,{rates},1)+1))"
    for row in range(1, _HALVINGS + 1):
        line, middle = row + 1, (low + high) / 2
        value = float(npv_usd(flow_usd, middle))
        sheet.formula(row, 4, ends[0], low, _FINE)
        sheet.formula(row, 5, ends[1], high, _FINE)
        sheet.formula(row, 6, f"(E{line}+F{line})/2", middle, _FINE)
        sheet.formula(row, 7, _NPV, value, _ANY_SIZE, fields={"rate": f"G{line}"})
        low, high = (middle, high) if value > 0 else (low, middle)
        ends = f"IF(H{line}>0,G{line},E{line})", f"IF(H{line}>0,F{line},G{line})"
    sheet.define(Text("irr_guess", "tir_estimada"), sheet.reference(_HALVINGS, 6))
    row = _HALVINGS + 2
    sheet.put(row, 4, Text("There is an IRR (1 = yes)", "Existe una TIR (1 = sí)"))
    sheet.formula(row, 6, f"IF(MAX({kept})>-1,1,0)", has_root(flow_usd))
    sheet.define(Text("irr_found", "hay_tir"), sheet.reference(row, 6))
