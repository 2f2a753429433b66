"""How a logbook was read, what it holds, and what was fitted."""

from pathlib import Path

from optimizer.api import Calibration
from optimizer.cli.language import t
from optimizer.cli.output import heading, say, table
from optimizer.cli.pasting import next_command
from optimizer.report.wording import shown
from optimizer.tables.advice import as_flags, reworded
from optimizer.text import Text, counted, listed, quoted

_COLUMNS = (Text("Role", "Función"), Text("Column", "Columna"), Text("Unit", "Unidad"))
_COUNTS = {
    "vessel_days": Text("Vessel-days", "Días-buque"),
    "in_port_days": Text("  in port", "  en puerto"),
    "blank_days": Text("  at sea, blank", "  en el mar, sin pesca"),
    "catch_days": Text("  at sea, with catch", "  en el mar, con pesca"),
    "unknown_days": Text("Days of unknown catch", "Días de captura desconocida"),
    "total_catch_t": Text("Catch, t", "Captura, t"),
}
_STATES = {True: Text("fitted", "ajustado"), False: Text("default", "por defecto")}
_RESULT = Text(
    "A vessel of this fleet catches {tonnes:,.0f} t a year in {days:,.0f} days at sea.\n"
    "See the log against the fit in {figure}, then:",
    "Un buque de esta flota captura {tonnes:,.0f} t al año en {days:,.0f} días en el mar.\n"
    "Compare la bitácora con el ajuste en {figure}, y luego:",
)


def show_calibration(result: Calibration, folder: Path) -> None:
    _reading(result)
    _counts(result)
    heading(t("What was fitted", "Qué se ajustó"))
    rows = (
        (topic, _STATES[fitted], reworded(text, as_flags))
        for topic, fitted, text in result.findings.itertuples(index=False)
    )
    say(table(("", "", ""), rows, left=3))
    say()
    figures = {"tonnes": result.catch_t_a_year, "days": result.sea_days_a_year}
    say(_RESULT.format(**figures, figure=folder / "calibration.png"))
    say(f"  {next_command('run', folder / 'study.yaml')}")


def _reading(result: Calibration) -> None:
    told = result.to_dict()
    say(t("How {log} was read", "Cómo se leyó {log}", log=told["log"]), style="bold")
    rows = [(role, quoted(column), unit) for role, column, unit in result.columns.to_numpy()]
    say(table(_COLUMNS, rows, left=3))
    say()
    if unused := told["unused_columns"]:
        say(t("Other columns: {names}.", "Otras columnas: {names}.", names=listed(unused)))
    for note in result.notes:
        say(note)
    used = told["rows_used"]
    say(t("{rows} used.", "Filas usadas: {count:,}.", rows=counted(used, "row"), count=used))


def _counts(result: Calibration) -> None:
    totals = result.totals
    title = Text("{count}, {first_day} to {last_day}", "{count}, del {first_day} al {last_day}")
    heading(title.format(count=counted(totals["vessels"], "vessel"), **totals))
    rows = (
        (label, shown(totals[key], ",.2f" if key.endswith("_t") else ","))
        for key, label in _COUNTS.items()
        if totals[key] or key != "unknown_days"
    )
    say(table(("", ""), rows))
