"""Two runs side by side, on the terminal."""

import pandas as pd

from optimizer.api import Comparison
from optimizer.cli.language import spoken, t
from optimizer.cli.output import heading, say, table
from optimizer.cli.screens.cells import MOST_SCENARIOS, first_of, setting, stacked
from optimizer.cli.screens.findings import warn_of_errors
from optimizer.report import wording
from optimizer.report.wording import CHANGE, design, points, shown
from optimizer.search.statistics import Z_95
from optimizer.text import Text

_LONGEST_VALUE = 90
_FIRST, _SECOND = Text("First", "Primero"), Text("Second", "Segundo")

_RESULTS = {
    "hold_t": (wording.HOLD, "g"),
    "speed_kn": (wording.SPEED, "g"),
    "capex_usd": (wording.INVESTMENT, "usd"),
    "equity_usd": (wording.OWN_FUNDS, "usd"),
    "break_even_usd_per_t": (wording.BREAK_EVEN_PRICE, "usd.2"),
    "npv_mean_usd": (wording.MEAN_NPV, "usd"),
    "irr_mean": (wording.MEAN_IRR, ",.2%"),
    "irr_p50": (wording.MEDIAN_IRR, ",.2%"),
    "irr_p05": (Text("IRR, 5th percentile", "TIR, percentil 5"), ",.2%"),
    "irr_p95": (Text("IRR, 95th percentile", "TIR, percentil 95"), ",.2%"),
    "p_above_hurdle": (wording.CLEARS, ".1%"),
    "p_debt_shortfall": (wording.SHORTFALL, ".1%"),
    "reserve_p95_usd": (wording.RESERVE, "usd"),
    "largest_loan_usd": (Text("Largest loan with cover", "Mayor préstamo cubierto"), "usd"),
    "mean_landed_t": (Text("Landed, t a year", "Desembarque, t al año"), ",.0f"),
    "mean_revenue_usd": (Text("Revenue a year", "Ventas al año"), "usd"),
    "mean_opex_usd": (Text("Operating costs a year", "Costos de operación al año"), "usd"),
}
#: The column of a step's change in each IRR.
_MOVED = {"irr_mean": "irr_change", "irr_p50": "irr_p50_change"}


def show_comparison(result: Comparison) -> None:
    sides = {_FIRST[spoken()]: result.first, _SECOND[spoken()]: result.second}
    for side in sides.values():
        warn_of_errors(side.run, side.scenario.id)
    for title, side in sides.items():
        scenario = t(", scenario {id}", ", escenario {id}", id=str(side.scenario.id))
        scenario *= bool(side.run.config.sweep)
        say(f"{title + ':':7} {side.run.label} ({side.config.name}{scenario})")
    _settings(result)
    heading(t("The best design of each", "El mejor diseño de cada uno"))
    irr = "irr_p50" if result.long_tails else "irr_mean"
    if any(side.best is not None for side in sides.values()):
        _results(result.results, irr)
    for title, side in sides.items():
        if side.best is None:
            none = "The {x} has no feasible design.", "El {x} no tiene ningún diseño factible."
            say(t(*none, x=title.lower()))
    if len(result.steps):
        _steps(result.steps, irr)
    if len(result.scenarios):
        _scenarios(result.scenarios, list(result.first.run.config.sweep), irr)


def _settings(result: Comparison) -> None:
    if result.settings:
        heading(t("Settings that differ", "Parámetros que difieren"))
        rows = ([key, *map(_brief, values)] for key, values in result.settings.items())
        say(table([wording.SETTING, _FIRST, _SECOND], rows, left=3))
    else:
        heading(t("No setting differs.", "Ningún parámetro difiere."))
    if result.versions:
        software = Text(
            "The software differs, which can also move a result: {versions}.",
            "El software difiere, lo que también puede mover un resultado: {versions}.",
        )
        say(software.format(versions=", ".join(result.versions)))


def _brief(value: object) -> str:
    text = setting(value)
    if isinstance(value, list) and len(text) > _LONGEST_VALUE and isinstance(value[0], float):
        span = "{n:,} values, from {first} to {last}", "{n:,} valores, de {first} a {last}"
        return t(*span, n=len(value), first=setting(value[0]), last=setting(value[-1]))
    return text


def _results(results: pd.DataFrame, irr: str) -> None:
    def change(value: float, spec: str) -> str:
        if "%" in spec and pd.notna(value):
            return t("{x} points", "{x} puntos", x=points(value))
        return shown(value, spec)[spoken()]

    rows: list[list[Text | str]] = []
    for name, (label, spec) in _RESULTS.items():
        one, other, moved, error = results.loc[name]
        margin = f"± {change(Z_95 * error, spec).lstrip('+')}" if pd.notna(error) else ""
        if name == irr or name not in _MOVED:
            rows.append([label, shown(one, spec), shown(other, spec), change(moved, spec), margin])
    say(table(["", _FIRST, _SECOND, CHANGE, wording.INTERVAL.format(share=0.95)], rows))
    if irr == "irr_p50":
        say(
            t(
                "Extreme simulations pull a mean IRR here, so the median stands in for it.",
                "Las simulaciones extremas arrastran aquí la TIR media, así que se usa la mediana.",
            )
        )


def _steps(steps: pd.DataFrame, irr: str) -> None:
    heading(t("What each change did", "El efecto de cada cambio"))
    rows = (
        [
            Text(step["label_en"], step["label_es"]),
            design(step),
            shown(step["npv_mean_usd"], "usd"),
            shown(step["npv_change_usd"], "usd"),
            shown(step[irr], ",.2%"),
            points(step[_MOVED[irr]]),
        ]
        for _, step in steps.iterrows()
    )
    words = Text("Changing", "Al cambiar"), wording.DESIGN_TITLE
    figures = wording.MEAN_NPV, CHANGE, _RESULTS[irr][0], wording.POINTS
    say(table([*words, *figures], rows, left=2))
    if len(steps) > 1:
        say(
            t(
                "Each change keeps those above it, so its size depends on the order.",
                "Cada cambio conserva los de arriba, así que su tamaño depende del orden.",
            )
        )


def _scenarios(scenarios: pd.DataFrame, swept: list[str], irr: str) -> None:
    heading(t("In each scenario", "En cada escenario"))
    rows: list[list[Text | str]] = [
        [
            f"{row['scenario_id']:.0f}",
            *(setting(row[key]) for key in swept),
            design(row, "first_"),
            design(row, "second_"),
            shown(row["second_npv_mean_usd"] - row["first_npv_mean_usd"], "usd"),
            points(row[f"second_{irr}"] - row[f"first_{irr}"]),
        ]
        for _, row in scenarios.head(MOST_SCENARIOS).iterrows()
    ]

    moved = Text("NPV,\nchange", "VAN,\ncambio"), _RESULTS[irr][0] + Text(",\npoints", ",\npuntos")
    say(table(["", *stacked(swept), _FIRST, _SECOND, *moved], rows, left=3 + len(swept)))
    if len(scenarios) > MOST_SCENARIOS:
        say(
            first_of(len(scenarios), Text("Add --json for all.", "Añada --json para verlos todos."))
        )
