"""The answer in plain words. It is judged on the corrected result wherever the run has one."""

from dataclasses import dataclass

import pandas as pd

from optimizer.analysis.inputs import YARD
from optimizer.analysis.outlook.outlook import VERDICTS, Tone, verdict_of
from optimizer.report import wording
from optimizer.report.study.caveats import own_overhead
from optimizer.report.subject import Reading, Subject
from optimizer.report.wording import rate, shown, span
from optimizer.store.results import Results
from optimizer.text import Text, chance, joined

#: The verdicts on one design, and those that only a whole run can have.
_HEADLINES: dict[str, tuple[Tone, Text]] = {
    **VERDICTS,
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
class KeyFigure:
    """One of the verdict's figures, with a value and a remark for each reading."""

    label: Text
    values: list[Text]
    remarks: list[Text | str]


def headline(subject: Subject) -> tuple[Tone, Text]:
    run = subject.run
    judged = _results_to_invest_on(run)
    paying = int((judged["npv_mean_usd"] >= 0).sum())
    if judged.empty:
        case = "none_feasible"
    elif paying < subject.scenario_count > 1:
        case = "depends" if paying else "never"
    else:
        case = verdict_of(judged["npv_mean_usd"].min(), judged["p_above_hurdle"].min())
    if case == "fails" and (run.best["npv_mean_usd"] >= 0).any():
        case = "on_paper"
    tone, text = _HEADLINES[case]
    text = text.format(paying=paying, count=subject.scenario_count)
    if any(n.code == "unstable" and subject.scenario.id in n.scenario_ids for n in run.notices):
        return "bad", _UNSTABLE.format(headline=text, joint=_JOINTS[tone])
    return tone, text


def _results_to_invest_on(run: Results) -> pd.DataFrame:
    """The best design's results in each scenario that has one, corrected where they need it."""
    columns = ["scenario_id", "npv_mean_usd", "p_above_hurdle"]
    rows = pd.concat([run.best[columns], run.corrected[columns]])
    return rows.drop_duplicates("scenario_id", keep="last")


def paragraphs(subject: Subject) -> list[Text]:
    """The fish price that it needs; which vessel, its cost and its return; and what flips that."""
    readings, hurdle = subject.readings, subject.settings.finance.hurdle_rate
    judged, said = readings[-1], [_vessel(subject), _price(subject)]
    if len(readings) == 1:
        which = Text("The vessel", "El buque")
        said.append(_returns(which, judged, hurdle))
    else:
        which = Text("Once corrected, the vessel", "Ya corregido, el buque")
        corrected = Text(
            "Without them, and with our assumptions about operation, it",
            "Sin ellos, y con nuestros supuestos de operación,",
        )
        said += [_with_errors(readings[0]), _returns(corrected, judged, hurdle)]
    price = _price_needed(which, judged)
    if judged.outlook and judged.outlook.rival:
        price += " " + judged.outlook.rival.sentence
    return [price, joined(said, " "), *_other_plant(subject)]


def figures(subject: Subject) -> list[KeyFigure]:
    readings, hurdle = subject.readings, rate(subject.settings.finance.hurdle_rate)
    labels = (
        wording.BREAK_EVEN_PRICE,
        Text("Value today (NPV)", "Valor actual neto (VAN)"),
        Text("Yearly return (IRR)", "Rentabilidad anual (TIR)"),
        Text("Chance of earning {x}", "Probabilidad de ganar el {x}").format(x=hurdle),
    )
    cells = zip(*map(_cells, readings), strict=True)
    return [
        KeyFigure(label, [value for value, _ in row], [remark for _, remark in row])
        for label, row in zip(labels, cells, strict=True)
    ]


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
    finance, spent = subject.settings.finance, subject.outlay
    if finance.debt_share == 0:
        paid = Text("with no loan", "sin préstamo")
    elif finance.debt_share == 1:
        paid = Text("all of it borrowed", "financiados por completo")
    else:
        paid = Text("of which you put in {x:usd}", "de los cuales usted aporta {x:usd}")
    text = Text("The investment is {total:usd}, {paid}.", "La inversión es de {total:usd}, {paid}.")
    if subject.settings.value(YARD) is None and not own_overhead(subject.scenario.config):
        text += Text(" No yard has quoted that price.", " Ningún astillero cotizó ese precio.")
    return text.format(total=spent.total_usd[0], paid=paid.format(x=spent.equity_usd[0]))


def _with_errors(reading: Reading) -> Text:
    result = Text("it returns {irr} a year", "rinde un {irr} anual")
    if not reading.has_irr:
        result = Text("its NPV is {npv:usd}", "su VAN es de {npv:usd}")
    return Text(
        "By the sums of Coloma (2007) {result}, but those sums have errors.",
        "Con las cuentas de Coloma (2007) {result}, pero esas cuentas tienen errores.",
    ).format(result=result.format(irr=shown(reading.irr, ".1%"), npv=reading.results.npv_mean_usd))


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
    elif reading.long_tails:
        text = Text(
            "{opening} has a median return of {irr} a year, against the {hurdle} that you require, "
            "and a mean NPV of {npv_mean_usd:usd}.",
            "{opening} tiene una rentabilidad mediana del {irr} anual, frente al {hurdle} que "
            "usted exige, y un VAN medio de {npv_mean_usd:usd}.",
        )
    elif reading.irr < 0:
        text = Text(
            "{opening} loses money: the return is about {irr} a year, against the "
            "{hurdle} that you require.",
            "{opening} da pérdida: la rentabilidad ronda el {irr} anual, frente al "
            "{hurdle} que usted exige.",
        )
    else:
        text = Text(
            "{opening} returns about {irr} a year on your money, against the {hurdle} "
            "that you require.",
            "{opening} rinde cerca del {irr} anual sobre sus fondos propios, frente al "
            "{hurdle} que usted exige.",
        )
    return text.format(
        opening=opening, hurdle=rate(hurdle), irr=shown(reading.irr, ".1%"), **results
    )


def _price_needed(which: Text, reading: Reading) -> Text:
    found, ends = reading.break_even, reading.fish_range
    assert found is not None
    if found.status != "found":
        return found.sentence
    if ends:
        text = Text(
            "{which} breaks even if fish averages {value:usd.2} a tonne. Your study takes {ends}, "
            "with a mean of {base:usd}.",
            "{which} alcanza el equilibrio si el pescado promedia {value:usd.2} la tonelada. Su "
            "estudio supone de {ends}, con una media de {base:usd}.",
        )
        return text.format(which=which, ends=span(*ends, "usd"), **vars(found))
    return Text(
        "{which} breaks even with fish at {value:usd.2} a tonne. Your study has {base:usd.2}.",
        "{which} alcanza el equilibrio con el pescado a {value:usd.2} la tonelada. Su estudio "
        "supone {base:usd.2}.",
    ).format(which=which, **vars(found))


def _other_plant(subject: Subject) -> list[Text]:
    """A sentence where the vessel does not pay, but would with the other choice of plant."""
    found, refrigerated = subject.judged.chilling, subject.settings.vessel.refrigerated
    own, other = found.npv_refrigerated_usd, found.npv_unrefrigerated_usd
    if not refrigerated:
        own, other = other, own
    text = Text(
        "{plant}, the same hold and speed would pay on average, with a mean NPV of {usd:usd}.",
        "{plant}, la misma bodega y velocidad serían rentables en promedio, con un VAN medio de "
        "{usd:usd}.",
    )
    plant = wording.PLANTS[not refrigerated]
    return [text.format(plant=plant, usd=other)] if own < 0 <= other else []


def _cells(reading: Reading) -> list[tuple[Text, Text | str]]:
    """A value and a remark for each label of `figures`."""
    results, found = reading.results, reading.break_even
    price: tuple[Text, Text | str] = (wording.NOTHING, "")
    if found and found.status == "found":
        ends = reading.fish_range
        given = span(*ends, "usd") if ends else shown(found.base, "usd.2")
        against = Text("a tonne, against {x}", "por tonelada, frente a {x}").format(x=given)
        price = (shown(found.value, "usd.2"), against)
    irr, npv = shown(reading.irr, ".1%"), shown(results.npv_mean_usd, "usd")
    if reading.one_life:
        one = Text("in this one simulation", "en esta única simulación")
        irr, irr_remark, npv_remark = shown(reading.irr, ".2%"), one, one
        odds = (wording.YES if results.p_above_hurdle else wording.NO, one)
    else:
        mean, median = Text("mean; ", "media; "), Text("median; ", "mediana; ")
        kind = median if reading.long_tails else mean
        irr_remark = kind + span(results.irr_p05, results.irr_p95, ".1%")
        npv_remark = mean + span(results.npv_p05_usd, results.npv_p95_usd, "usd")
        odds = (chance(results.p_above_hurdle), Text("of simulations", "de las simulaciones"))
    if not reading.has_irr:
        irr_remark = Text("none without own funds", "no existe sin fondos propios")
    return [price, (npv, npv_remark), (irr, irr_remark), odds]
