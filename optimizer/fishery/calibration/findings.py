"""A calibration as settings of a study, each with the sentence that accounts for it."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from optimizer.config.schema.study import Config
from optimizer.fishery.calibration.fit import Facts, Fit
from optimizer.fishery.calibration.variation import (
    FEWEST_YEARS_FOR_CV,
    FEWEST_YEARS_FOR_PERSISTENCE,
)
from optimizer.tables.advice import MONTHS, NUMBER, Choice, choice, note, refusal
from optimizer.tables.logbook.days import Logbook
from optimizer.tables.logbook.judging import HOLD_IN_TONNES
from optimizer.tables.values.dates import MONTH_LABELS
from optimizer.text import Text, as_text, counted, joined

_HIGHEST_CV = 2.0


@dataclass(frozen=True)
class Finding:
    """One part of the model. If it is not `fitted`, the default stands and the text says why."""

    topic: Text
    fitted: bool
    text: Text
    settings: dict[str, Any] = field(default_factory=dict)


def findings(fit: Fit, log: Logbook, facts: Facts, base: Config) -> list[Finding]:
    """What the log changes in the study `base`."""
    return [
        _daily_catch(fit, base),
        *([_level(fit, log, base)] if base.catch_basis in ("landings", "fleet") else []),
        _days_in_port(fit, base),
        _closed_months(fit, facts, base),
        _season(fit, base),
        _year_cv(fit, base),
        _persistence(fit, base),
        _grounds(fit, log, base),
        _reference(Text("Net", "Red"), "net_fathoms", fit.net_fathoms, base),
        _reference(Text("Speed", "Velocidad"), "speed_kn", fit.speed_kn, base),
    ]


def _daily_catch(fit: Fit, base: Config) -> Finding:
    """The new tables need no mapping, and are drawn from."""
    classes = fit.classes
    text = Text(
        "{mean_t:,.1f} t a day at sea; {blank:.0%} of them blank.",
        "{mean_t:,.1f} t por día en el mar; el {blank:.0%} de ellos sin pesca.",
    ).format(
        mean_t=classes.days @ classes.mean_t / classes.sea_days,
        blank=classes.blank_days / classes.sea_days,
    )
    keys = ("fishery.sample_path", "fishery.decimal_mark", "fishery.mapping")
    dropped = {key: None for key in keys if base.value(key)}
    return Finding(Text("Daily catch", "Captura diaria"), True, text, dropped)


def _level(fit: Fit, log: Logbook, base: Config) -> Finding:
    """Where catch follows a vessel's size, the log's tonnes mean nothing without its hold."""
    holds_t = [vessel.hold_t for vessel in base.fishery.own_vessels]
    hold_t = log.hold_t or (float(np.mean(holds_t)) if holds_t else None)
    if hold_t is None:
        cause = Text(
            "in {study}, catch goes with the size of the hold, so the log's {tonnes:,.0f} t a year"
            " need the hold of the vessels that caught them.",
            "en {study}, la captura depende del tamaño de la bodega, así que las {tonnes:,.0f} t al"
            " año de la bitácora necesitan la bodega de los buques que las pescaron.",
        ).format(study=base.name, tonnes=fit.catch_t_a_year)
        label = Text(
            "you know their average hold, in tonnes", "conoce su bodega media, en toneladas"
        )
        of_log = [HOLD_IN_TONNES] if "hold_t" in log.table else []
        raise refusal(log.table.name, cause, *of_log, choice(label, hold_t=NUMBER))
    text = Text(
        "A hold of {hold_t:,.0f} t lands {tonnes:,.0f} t a year, and other holds in step with it.",
        "Una bodega de {hold_t:,.0f} t desembarca {tonnes:,.0f} t al año, y las demás en relación.",
    ).format(hold_t=hold_t, tonnes=fit.catch_t_a_year)
    if holds_t:
        text += Text(
            " This replaces your study's own vessels.", " Sustituye a los buques de su estudio."
        )
    vessel = {"hold_t": round(hold_t, 1), "landed_t": round(fit.catch_t_a_year, 1)}
    topic = Text("Level of catch", "Nivel de captura")
    return Finding(topic, True, text, {"fishery.own_vessels": [vessel]})


def _days_in_port(fit: Fit, base: Config) -> Finding:
    effort, topic = fit.effort, Text("Days in port", "Días en puerto")
    share = Text(
        "{share:.0%} of the {days} days of a simulated month, ",
        "El {share:.0%} de los {days} días de un mes simulado, ",
    ).format(share=effort.in_port_share, days=effort.days_per_moon)
    if effort.basis == "logged":
        return Finding(topic, True, share + Text("as logged.", "según la bitácora."))
    if effort.basis == "zeros":
        source = Text(
            "by default, taken from the log's days with a catch of 0.",
            "por defecto, tomados de los días de la bitácora con captura 0.",
        )
        return Finding(topic, False, share + source)
    if effort.basis == "default":
        label = Text("a day with no row was spent in port", "un día sin fila se pasó en puerto")
        text = share + Text("by default.", "por defecto.")
        return Finding(topic, False, note("", text, choice(label, absent_days="port")))
    # The simulator shrinks both of these again for closed months.
    work, working_days = base.operations, min(366.0, 12 * effort.sea_days_per_moon)
    settings = {
        "fishery.days_per_moon": effort.days_per_moon,
        "operations.working_days": round(working_days, 1),
        "operations.sets_per_year": round(work.sets_per_year * working_days / work.working_days),
    }
    text = Text(
        "for the logged {days:.1f} days at sea a month. A day with no row was taken as in port."
        " Engine hours and sets are scaled to match.",
        "para los {days:.1f} días al mes en el mar de la bitácora. Un día sin fila se tomó como en"
        " puerto. Las horas de motor y los lances se ajustan en proporción.",
    ).format(days=effort.sea_days_per_moon)
    return Finding(topic, True, share + text, settings)


def _closed_months(fit: Fit, facts: Facts, base: Config) -> Finding:
    topic, closed = Text("Closed months", "Meses de veda"), fit.closed_months
    names = joined([MONTH_LABELS[month - 1] for month in closed]) or Text("None", "Ninguno")
    settings = {"fishery.closed_months": closed} if closed or base.fishery.closed_months else {}
    if facts.closed_months is not None:
        return Finding(topic, True, names + Text(", as given.", ", según lo indicado."), settings)
    if fit.covers_a_year and closed:
        label = Text("records are only missing", "solo faltan los registros")
        text = names + Text(": no vessel sailed.", ": no salió ningún buque.")
        return Finding(topic, True, note("", text, choice(label, closed_months="none")), settings)
    if fit.season and not closed:
        text = Text(": vessels sailed in every month.", ": se salió a pescar todos los meses.")
        return Finding(topic, True, names + text, settings)
    text = names + Text(
        ": the log is too short to tell.", ": la bitácora es muy corta para saberlo."
    )
    answer = choice(Text("you know them", "los conoce"), closed_months=MONTHS)
    return Finding(topic, False, note("", text, answer), settings)


def _season(fit: Fit, base: Config) -> Finding:
    season, topic = fit.season, Text("Season", "Temporada")
    flat = {"fishery.season": None} if base.fishery.season else {}
    if season is None:
        text = Text(
            "Flat: the log does not cover every open month.",
            "Plana: la bitácora no cubre todos los meses abiertos.",
        )
        return Finding(topic, False, text, flat)
    if not season.weight:
        text = Text(
            "Flat: the months differ no more than chance would make them.",
            "Plana: los meses no difieren más que por azar.",
        )
        return Finding(topic, True, text, flat)
    factors = np.where(season.factors > 0, season.factors, np.nan)
    low, high = int(np.nanargmin(factors)), int(np.nanargmax(factors))
    text = Text(
        "From ×{low:.2f} in {worst} to ×{high:.2f} in {best}.",
        "De ×{low:.2f} en {worst} a ×{high:.2f} en {best}.",
    ).format(low=factors[low], high=factors[high], worst=MONTH_LABELS[low], best=MONTH_LABELS[high])
    if fit.years.count < 2:
        text += Text(
            " One year cannot tell a season from that year's chance.",
            " Un solo año no distingue la temporada del azar de ese año.",
        )
    return Finding(topic, True, text, {"fishery.season": tuple(season.factors.tolist())})


def _year_cv(fit: Fit, base: Config) -> Finding:
    years, topic = fit.years, Text("Year to year", "De un año a otro")
    if years.cv is None:
        text = as_text("{cv:.0%}: ").format(cv=base.conventions.year_cv)
        return Finding(topic, False, text + _too_few(fit, FEWEST_YEARS_FOR_CV))
    cv = min(years.cv, _HIGHEST_CV)
    stock = Text(" and your study's stock", " y del recurso de su estudio")
    text = Text(
        "{cv:.0%} beyond the variability of the days{stock}, from {count} years.",
        "{cv:.0%} además de la variabilidad de los días{stock}, con {count} años.",
    ).format(cv=cv, count=years.count, stock=stock if base.fishery.stock.wanders else "")
    return Finding(topic, True, text, {"conventions.year_cv": cv})


def _persistence(fit: Fit, base: Config) -> Finding:
    persistence, topic = fit.years.persistence, Text("Persistence", "Persistencia")
    if persistence is None:
        text = as_text("{value:g}: ").format(value=base.fishery.year_persistence)
        return Finding(topic, False, text + _too_few(fit, FEWEST_YEARS_FOR_PERSISTENCE))
    text = Text(
        "{value:.2f} from one year to the next; rough, with {count} years.",
        "{value:.2f} de un año al siguiente; aproximada, con {count} años.",
    ).format(value=persistence, count=fit.years.count)
    return Finding(topic, True, text, {"fishery.year_persistence": persistence})


def _too_few(fit: Fit, needed: int) -> Text:
    return Text(
        "this needs {needed} full years of one vessel, and the log has {count}.",
        "se necesitan {needed} años completos de un buque, y la bitácora tiene {count}.",
    ).format(needed=needed, count=fit.years.count)


def _grounds(fit: Fit, log: Logbook, base: Config) -> Finding:
    topic = Text("Grounds", "Caladeros")
    if fit.grounds is None:
        text = Text("Those of {study}", "Los de {study}").format(study=base.name)
        if not log.has_positions:
            cause = Text(
                ": the log has no distances or positions.",
                ": la bitácora no tiene distancias ni posiciones.",
            )
            return Finding(topic, False, text + cause)
        label = Text("the log's positions should count", "deben usarse las posiciones anotadas")
        return Finding(topic, False, note("", text + ".", choice(label, port="LAT,LON")))
    zones, miles, work = fit.grounds.zones, fit.grounds.logged_mi, base.operations
    text = Text(
        "{count:,} from {sets}, {miles:,.0f} miles out on average, in miles of 1.15 to the nautical"
        " mile.",
        "{count:,} a partir de {sets}, a {miles:,.0f} millas en promedio, en millas de 1,15 por"
        " milla náutica.",
    ).format(count=len(zones.sets), sets=counted(len(miles), "set"), miles=miles.mean())
    speed_mi_h = work.miles_per_knot * (fit.speed_kn or base.fishery.reference_speed_kn)
    steaming_days = 2 * zones.distance_mi.max() / speed_mi_h / 24
    if steaming_days < work.trip_days - 0.01:
        return Finding(topic, True, text)
    trip_days = int(steaming_days) + 2
    text += Text(
        " Trips last up to {days} days, to reach the farthest.",
        " Los viajes duran hasta {days} días, para llegar al más lejano.",
    ).format(days=trip_days)
    return Finding(topic, True, text, {"operations.trip_days": trip_days})


def _reference(topic: Text, name: str, value: float | None, base: Config) -> Finding:
    key = f"fishery.reference_{name}"
    unit = Text("kn", "nudos") if name == "speed_kn" else Text("fathoms", "brazas")
    text = as_text("{value:.4g} {unit}.")
    if value is not None:
        return Finding(topic, True, text.format(value=value, unit=unit), {key: value})
    answer = Choice(Text("your fleet's differs", "la de su flota es otra"), {name: NUMBER})
    return Finding(topic, False, note("", text.format(value=base.value(key), unit=unit), answer))
