"""The answer in plain words. It is judged on the corrected result wherever the run has one."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import pandas as pd

from optimizer.report import wording
from optimizer.report.subject import Reading, Subject
from optimizer.report.wording import chance, rate, scenarios_named, shown, span
from optimizer.store.manifest import Notice
from optimizer.store.results import Results
from optimizer.text import Text, joined

Tone: TypeAlias = Literal["good", "mixed", "bad"]

#: The share of lives that must clear the hurdle, or miss it, for an unqualified verdict.
_SAFE_SHARE = 0.8
#: Notices that rule a design out, whatever it earns.
_GRAVE = ("none_feasible", "unstable")

_HEADLINES: dict[str, tuple[Tone, Text]] = {
    "pays": ("good", Text("The investment pays", "La inversión es rentable")),
    "risky": (
        "mixed",
        Text(
            "The investment pays on average, but may well fall short",
            "La inversión es rentable en promedio, pero con riesgo",
        ),
    ),
    "doubtful": (
        "mixed",
        Text(
            "The investment could pay, but on average falls short",
            "La inversión podría ser rentable, pero en promedio no alcanza",
        ),
    ),
    "fails": ("bad", Text("The investment does not pay", "La inversión no es rentable")),
    "on_paper": (
        "bad",
        Text("The investment pays only on paper", "La inversión solo es rentable en el papel"),
    ),
    "depends": (
        "mixed",
        Text(
            "The investment pays in {paying:,} of the {count:,} scenarios",
            "La inversión es rentable en {paying:,} de los {count:,} escenarios",
        ),
    ),
    "never": (
        "bad",
        Text(
            "The investment pays in none of the {count:,} scenarios",
            "La inversión no es rentable en ninguno de los {count:,} escenarios",
        ),
    ),
    "none_feasible": (
        "bad",
        Text("None of these vessels can work", "Ninguno de estos buques es factible"),
    ),
}
_UNSTABLE = Text(
    "{headline}{joint} vessel fails the stability check",
    "{headline}{joint} buque no cumple los criterios de estabilidad",
)
_JOINTS = {
    "good": Text(", but the", ", pero el"),
    "mixed": Text(". The", ". El"),
    "bad": Text(", and the", ", y el"),
}


@dataclass(frozen=True)
class Figure:
    """One of the verdict's figures, with a value and a remark for each reading."""

    label: Text
    values: list[Text]
    remarks: list[Text | str]


@dataclass(frozen=True)
class Caution:
    text: Text
    grave: bool


def headline(subject: Subject) -> tuple[Tone, Text]:
    run = subject.run
    judged = _results_to_invest_on(run)
    paying = int((judged["npv_mean_usd"] >= 0).sum())
    if judged.empty:
        case = "none_feasible"
    elif paying == subject.scenario_count:
        case = "pays" if judged["p_above_hurdle"].min() >= _SAFE_SHARE else "risky"
    elif paying:
        case = "depends"
    elif subject.scenario_count > 1:
        case = "never"
    elif judged["p_above_hurdle"].max() > 1 - _SAFE_SHARE:
        case = "doubtful"
    else:
        case = "on_paper" if (run.best["npv_mean_usd"] >= 0).any() else "fails"
    tone, text = _HEADLINES[case]
    text = text.format(paying=paying, count=subject.scenario_count)
    if any(n.code == "unstable" and _concerns(n, subject) for n in run.notices):
        return "bad", _UNSTABLE.format(headline=text, joint=_JOINTS[tone])
    return tone, text


def _results_to_invest_on(run: Results) -> pd.DataFrame:
    """The best design's results in each scenario that has one, corrected where they need it."""
    columns = ["scenario_id", "npv_mean_usd", "p_above_hurdle"]
    rows = pd.concat([run.best[columns], run.corrected[columns]])
    return rows.drop_duplicates("scenario_id", keep="last")


def paragraphs(subject: Subject) -> list[Text]:
    """Which vessel and what it costs; then what it returns, and the fish price that it needs."""
    readings, hurdle = subject.readings, subject.settings.finance.hurdle_rate
    judged = readings[-1]
    said = []
    if len(readings) == 1:
        said.append(_returns(Text("It", "El buque"), judged, hurdle))
    else:
        said.append(_with_slips(readings[0]))
        corrected = Text(
            "Without them, and with our assumptions about operation, it",
            "Sin ellos, y con nuestros supuestos de operación,",
        )
        said.append(_returns(corrected, judged, hurdle))
    if judged.break_even:
        said.append(_price_needed(judged))
    return [joined([_vessel(subject), _price(subject)], " "), joined(said, " ")]


def figures(subject: Subject) -> list[Figure]:
    readings, hurdle = subject.readings, rate(subject.settings.finance.hurdle_rate)
    labels = (
        Text("Yearly return (IRR)", "Rentabilidad anual (TIR)"),
        Text("Chance of earning {x}", "Probabilidad de ganar el {x}").format(x=hurdle),
        Text("Value today (NPV)", "Valor actual neto (VAN)"),
        Text("Break-even fish price", "Precio de equilibrio"),
    )
    cells = zip(*map(_cells, readings), strict=True)
    return [
        Figure(label, [value for value, _ in row], [remark for _, remark in row])
        for label, row in zip(labels, cells, strict=True)
    ]


def cautions(subject: Subject, *, elsewhere: bool = False) -> list[Caution]:
    """The run's notices on the subject's scenario, or all its others. The gravest come first."""
    found = [
        Caution(_scoped(notice, subject), notice.code in _GRAVE)
        for notice in subject.run.notices
        if _concerns(notice, subject) != elsewhere
    ]
    return sorted(found, key=lambda caution: not caution.grave)


def _concerns(notice: Notice, subject: Subject) -> bool:
    return subject.scenario.id in notice.scenario_ids


def _scoped(notice: Notice, subject: Subject) -> Text:
    if len(notice.scenario_ids) == subject.scenario_count:
        return notice.text
    return Text("{scope}: {text}", "{scope}: {text}").format(
        scope=scenarios_named(notice.scenario_ids), text=notice.text
    )


def _vessel(subject: Subject) -> Text:
    count = len(subject.designs)
    which = Text("The best of the {n:,} designs", "El mejor de los {n:,} diseños").format(n=count)
    return Text(
        "{which} is a {length_m:.1f} m seiner with a {hold_t:g} t hold, cruising at {speed_kn:g} "
        "knots.",
        "{which} es un cerquero de {length_m:.1f} m con {hold_t:g} t de bodega, que navega a "
        "{speed_kn:g} nudos.",
    ).format(
        which=which if count > 1 else Text("The design studied", "El diseño estudiado"),
        **subject.best[["length_m", "hold_t", "speed_kn"]],
    )


def _price(subject: Subject) -> Text:
    debt_share = subject.settings.finance.debt_share
    if debt_share == 0:
        paid = Text("with no loan", "sin préstamo")
    elif debt_share == 1:
        paid = Text("all of it borrowed", "financiados por completo")
    else:
        paid = Text("of which you put in {x:usd}", "de los cuales usted aporta {x:usd}")
    return Text("It costs {price:usd}, {paid}.", "Cuesta {price:usd}, {paid}.").format(
        price=subject.price_usd, paid=paid.format(x=subject.price_usd * (1 - debt_share))
    )


def _with_slips(reading: Reading) -> Text:
    if reading.has_irr:
        text = Text(
            "By the study's own sums it returns {irr_mean:.1%} a year, but those sums have slips.",
            "Con las cuentas del estudio original rinde un {irr_mean:.1%} anual, pero esas cuentas "
            "tienen errores.",
        )
    else:
        text = Text(
            "By the study's own sums its NPV is {npv_mean_usd:usd}, but those sums have slips.",
            "Con las cuentas del estudio original su VAN es de {npv_mean_usd:usd}, pero esas "
            "cuentas tienen errores.",
        )
    return text.format(**reading.results)


def _returns(opening: Text, reading: Reading, hurdle: float) -> Text:
    results = reading.results
    if not reading.has_irr:
        text = Text(
            "{opening} has an NPV of {npv_mean_usd:usd}, discounted at {hurdle}.",
            "{opening} deja un VAN de {npv_mean_usd:usd}, descontado al {hurdle}.",
        )
    elif results.p_total_loss >= 0.5:
        text = Text(
            "{opening} is likely to lose all that you put in and more, where you require "
            "{hurdle} a year.",
            "{opening} probablemente pierde todo lo aportado y más, cuando usted exige ganar el "
            "{hurdle} anual.",
        )
    elif results.irr_mean < 0:
        text = Text(
            "{opening} loses money: the return is about {irr_mean:.1%} a year, against the "
            "{hurdle} that you require.",
            "{opening} da pérdida: la rentabilidad ronda el {irr_mean:.1%} anual, frente al "
            "{hurdle} que usted exige.",
        )
    else:
        text = Text(
            "{opening} returns about {irr_mean:.1%} a year on your money, against the {hurdle} "
            "that you require.",
            "{opening} rinde cerca del {irr_mean:.1%} anual sobre su aporte, frente al {hurdle} "
            "que usted exige.",
        )
    return text.format(opening=opening, hurdle=rate(hurdle), **results)


def _price_needed(reading: Reading) -> Text:
    found = reading.break_even
    assert found is not None
    if found.status != "found":
        return found.sentence
    if found.value > found.base:
        text = Text(
            "To pay, it needs fish at {value:usd.2} a tonne, not {base:usd.2}.",
            "Para ser rentable necesita el pescado a {value:usd.2} la tonelada, y no a "
            "{base:usd.2}.",
        )
    else:
        text = Text(
            "Fish could fall from {base:usd.2} to {value:usd.2} a tonne before it stops paying.",
            "El pescado podría bajar de {base:usd.2} a {value:usd.2} la tonelada antes de que "
            "deje de ser rentable.",
        )
    return text.format(value=found.value, base=found.base)


def _cells(reading: Reading) -> list[tuple[Text, Text | str]]:
    """A value and a remark for each label of `figures`."""
    results, found = reading.results, reading.break_even
    price = shown(found.value, "usd.2") if found else wording.NOTHING
    per_tonne = "" if price == wording.NOTHING else Text("a tonne", "por tonelada")
    irr, npv = shown(results.irr_mean, ".1%"), shown(results.npv_mean_usd, "usd")
    if reading.one_life:
        one = Text("in this one life", "en esta única vida")
        clears = wording.YES if results.p_above_hurdle else wording.NO
        irr, irr_remark, npv_remark = shown(results.irr_mean, ".2%"), one, one
        odds: tuple[Text, Text | str] = (clears, one)
    else:
        irr_remark = span(results.irr_p05, results.irr_p95, ".1%")
        npv_remark = span(results.npv_p05_usd, results.npv_p95_usd, "usd")
        odds = (chance(results.p_above_hurdle), Text("of the lives", "de las vidas"))
    if not reading.has_irr:
        irr_remark = Text("none without equity", "no existe sin aporte propio")
    return [(irr, irr_remark), odds, (npv, npv_remark), (price, per_tonne)]
