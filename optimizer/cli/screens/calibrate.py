"""What `seiner calibrate` prints: how the log was read, what it holds, and what was fitted."""

from pathlib import Path

from optimizer.api import Calibration
from optimizer.cli.mapping import command_line
from optimizer.cli.output import heading, say, table
from optimizer.tables.advice import as_flags, reworded
from optimizer.text import Language, Text, counted, joined, listed, number, quoted

_COLUMNS = (Text("Role", "Función"), Text("Column", "Columna"), Text("Unit", "Unidad"))
_COUNTS = {
    "vessel_days": Text("Vessel-days", "Días-barco"),
    "in_port_days": Text("  in port", "  en puerto"),
    "blank_days": Text("  at sea, blank", "  en el mar, sin pesca"),
    "catch_days": Text("  at sea, with catch", "  en el mar, con pesca"),
    "unknown_days": Text("Days of unknown catch", "Días de captura desconocida"),
    "total_catch_t": Text("Catch, t", "Captura, t"),
}
_STATES = {True: Text("fitted", "ajustado"), False: Text("default", "por omisión")}
_RESULT = Text(
    "A vessel of this fleet catches {tonnes:,.0f} t a year in {days:,.0f} days at sea.\n"
    "See the log against the fit in {figure}, then:",
    "Un barco de esta flota captura {tonnes:,.0f} t al año en {days:,.0f} días en el mar.\n"
    "Compare la bitácora con el ajuste en {figure}, y luego:",
)


def show(result: Calibration, folder: Path, lang: Language) -> None:
    _show_reading(result, lang)
    _show_counts(result, lang)
    heading(Text("What was fitted", "Qué se ajustó")[lang])
    rows = [
        (topic[lang], _STATES[fitted][lang], reworded(text, as_flags)[lang])
        for topic, fitted, text in result.findings.itertuples(index=False)
    ]
    say(table(("", "", ""), rows, left=3))
    say()
    figures = {"tonnes": result.catch_t_a_year, "days": result.sea_days_a_year}
    say(_RESULT.format(**figures, figure=folder / "calibration.png")[lang])
    in_language = ["--lang", lang] if lang != "en" else []
    say(f"  {command_line(['seiner', 'run', folder / 'study.yaml', *in_language])}")


def _show_reading(result: Calibration, lang: Language) -> None:
    told = result.to_dict()
    say(Text("How {log} was read", "Cómo se leyó {log}").format(log=told["log"])[lang], "bold")
    rows = [(role, quoted(column), unit) for role, column, unit in result.columns.to_numpy()]
    say(table([title[lang] for title in _COLUMNS], rows, left=3))
    say()
    if told["unused_columns"]:
        unused = listed(told["unused_columns"])
        say((Text("Other columns: ", "Otras columnas: ") + unused + ".")[lang])
    used = Text("{rows} used.", "Filas usadas: {count:,}.").format(
        rows=counted(told["rows_used"], "row"), count=told["rows_used"]
    )
    say(joined([*result.notes, used], "\n")[lang])


def _show_counts(result: Calibration, lang: Language) -> None:
    totals = result.totals
    title = Text("{count}, {first_day} to {last_day}", "{count}, del {first_day} al {last_day}")
    heading(title.format(count=counted(totals["vessels"], "vessel"), **totals)[lang])
    rows = [
        (label[lang], number(totals[key], ",.2f" if key.endswith("_t") else ",", lang))
        for key, label in _COUNTS.items()
        if totals[key] or key != "unknown_days"
    ]
    say(table(("", ""), rows))
