"""The choice of when to renew, on the terminal."""

from collections import defaultdict
from collections.abc import Iterator

import pandas as pd

from optimizer.analysis.renewal.decision import Renewal as InScenario
from optimizer.analysis.renewal.decision import choice_name, when
from optimizer.api import Renewal
from optimizer.api.renewals import Lead
from optimizer.cli.language import spoken, t
from optimizer.cli.output import heading, say, table, warn
from optimizer.cli.screens.cells import scope, setting, stacked
from optimizer.config.writing import plain
from optimizer.report.wording import MEAN_NPV, NONE_FEASIBLE, NOTHING, design, shown
from optimizer.search.notices import DESIGN
from optimizer.search.ranking import OBJECTIVES, objective_used
from optimizer.text import Text, counted, joined

_COLUMNS = {
    "npv_mean_usd": MEAN_NPV,
    "npv_p05_usd": Text("5% below", "5% debajo"),
    "npv_p95_usd": Text("5% above", "5% encima"),
    "gap_to_best_usd": Text("Behind\nthe best", "Tras la\nmejor"),
    "p_best": Text("Is the\nbest", "Es la\nmejor"),
    "p_now_beats": Text("Now\nbeats it", "«Ya» la\nsupera"),
}
_OF_ONE_SIMULATION = ("npv_mean_usd", "gap_to_best_usd")
_ACROSS_SCENARIOS = (
    Text("New vessel", "Buque nuevo"),
    Text("Best choice", "Mejor opción"),
    Text("Its NPV", "Su VAN"),
    Text("Renew now", "Renovar ya"),
    Text("Run it out", "Hasta\nel final"),
    Text("Now\nwins", "«Ya»\ngana"),
)


def warn_of(result: Renewal) -> None:
    """Each warning once, naming its scenarios unless it holds in all."""
    scenarios = defaultdict(list)
    for scenario_id, found in enumerate(result.scenarios):
        for message in found.warnings:
            scenarios[message].append(scenario_id)
    for message, ids in scenarios.items():
        warn(scope(ids, len(result.scenarios)) + message)


def show_renewal(result: Renewal) -> None:
    study = result.config
    if study.sweep:
        say(f"{study.name}: " + counted(len(result.scenarios), "scenario"), style="bold")
        _scenarios(result)
        return
    (found,) = result.scenarios
    rate = t("NPV at {x:g}%", "VAN al {x:g}%", x=100 * study.finance.hurdle_rate)
    if "finance.hurdle_rate" in study.uncertain:
        rate = t("NPV at its drawn rate", "VAN a su tasa sorteada")
    extent = counted(study.lives, "simulation"), counted(study.simulation.years, "year")
    say(f"{study.name}: " + joined(extent) + f", {rate}", style="bold")
    _vessels(found)
    say()
    _choices(found)
    heading(t("Best by mean NPV: ", "Mejor por VAN medio: ") + _in_a_sentence(found.best))
    for sentence in _verdict(found, *result.leads):
        say(sentence)


def _in_a_sentence(choice: pd.Series) -> str:
    return choice_name(choice)[spoken()].lower()


def _vessels(found: InScenario) -> None:
    present, new, grid = found.present, found.new, found.config.design
    say(
        t(
            "  Present  {design}, net of {net:.0f} fathoms; worth {usd:usd}, with {years} left",
            "  Actual   {design}, red de {net:.0f} brazas; vale {usd:usd}, con {years} por delante",
            design=DESIGN.format(**present),
            net=present.net_fathoms,
            usd=found.sale_usd,
            years=counted(found.config.present.years_left, "year"),
        )
    )
    if new is not None:
        objective = OBJECTIVES[objective_used(found.config.objective, new)].label
        chosen = t("; the grid's best by {by}", "; el mejor de la malla por {by}", by=objective)
        say(
            t(
                "  New      {design}, net of {net:.0f} fathoms; costs {usd:usd}",
                "  Nuevo    {design}, red de {net:.0f} brazas; cuesta {usd:usd}",
                design=DESIGN.format(**new),
                net=new.net_fathoms,
                usd=new.capex_usd,
            )
            + chosen * (len(grid.hold_t) * len(grid.speed_kn) > 1)
        )


def _choices(found: InScenario) -> None:
    columns = _COLUMNS if found.config.lives > 1 else _OF_ONE_SIMULATION
    rows = (
        [
            choice_name(row),
            *(shown(row[c], "usd" if "_usd" in c else ".1%") for c in columns),
        ]
        for _, row in found.choices.iterrows()
    )
    say(table(["", *(_COLUMNS[column] for column in columns)], rows))


def _verdict(found: InScenario, lead: Lead | None) -> Iterator[str]:
    if found.new is None or lead is None:
        yield t(
            "No design is feasible, so there is no vessel to renew with.",
            "Ningún diseño es factible, así que no hay buque con el cual renovar.",
        )
    else:
        yield _lead(lead)
    if found.new is not None and found.config.lives > 1:
        yield t(
            "Renewing now beats every other choice in {all:.1%} of simulations. "
            "It beats running it out in {last:.1%}.",
            "Renovar ya supera a todas las demás opciones en el {all:.1%} de las simulaciones. "
            "Supera a usarlo hasta el final en el {last:.1%}.",
            all=found.p_renewing_now_wins,
            last=found.choices["p_now_beats"].iloc[-1],
        )
    if (kept := found.better_stop) is not None:
        yield t(
            "Selling {when} and fishing no more has a mean NPV of {usd:usd}, "
            "which is more than any of these.",
            "Vender {when} y dejar de pescar tiene un VAN medio de {usd:usd}, "
            "mayor que el de cualquiera de estas opciones.",
            when=when(kept),
            usd=found.stop_npv_usd[kept],
        )


def _lead(lead: Lead) -> str:
    tied = t(
        " These simulations cannot tell the two apart.",
        " Estas simulaciones no permiten distinguir una de otra.",
    )
    return t(
        "It leads the next choice ({next}) by {gap:usd}{within}.{tied}",
        "Aventaja a la siguiente opción ({next}) por {gap:usd}{within}.{tied}",
        next=_in_a_sentence(lead.over),
        gap=lead.usd,
        within=" ± " + shown(lead.margin_usd, "usd") if pd.notna(lead.margin_usd) else "",
        tied=tied if lead.is_tie else "",
    )


def _scenarios(result: Renewal) -> None:
    swept, rows = result.config.sweep, list[list[Text | str]]()
    for scenario_id, found in enumerate(result.scenarios):
        npv_usd, new = found.choices["npv_mean_usd"], found.new
        worse_than_selling = " *" * (found.better_stop is not None)
        rows.append(
            [
                str(scenario_id),
                *(setting(plain(found.config.value(key))) for key in swept),
                NONE_FEASIBLE if new is None else design(new),
                choice_name(found.best) + worse_than_selling,
                shown(npv_usd.max(), "usd"),
                NOTHING if new is None else shown(npv_usd.iloc[0], "usd"),
                shown(npv_usd.iloc[-1], "usd"),
                shown(found.p_renewing_now_wins, ".1%"),
            ]
        )

    say()
    say(table(["", *stacked(swept), *_ACROSS_SCENARIOS], rows, left=len(swept) + 3))
    if any(found.better_stop is not None for found in result.scenarios):
        say(
            t(
                "\n* Selling before it has run out, and fishing no more, is worth more still.",
                "\n* Vender antes de agotarlo, y dejar de pescar, vale aún más.",
            )
        )
    say(
        t(
            "\nAdd --json for every choice in every scenario.",
            "\nAñada --json para ver cada opción en cada escenario.",
        )
    )
