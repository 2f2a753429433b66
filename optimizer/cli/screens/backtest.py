"""What `seiner backtest` prints."""

import math
from pathlib import Path
from typing import Any

from optimizer.analysis.backtest import LIVES, Backtest, Fit, Prediction, Score
from optimizer.cli.output import heading, say, table
from optimizer.fishery.size_model import CONFIDENCE, central_interval
from optimizer.store.fitted_study import rounded
from optimizer.tables.words import counted
from optimizer.text import number
from optimizer.vessel.fleet_range import FEW_VESSELS

_INTERVAL = f"{CONFIDENCE:.0%} interval"


def document(result: Backtest, out: Path | None) -> dict[str, Any]:
    """The JSON form, with the study's own catch model at the top level."""
    fleet, fit = result.fleet, result.fit
    return {
        "study": result.config.name,
        "catch_basis": result.config.conventions.catch_basis,
        "first_month": fleet.first_month,
        "last_month": fleet.last_month,
        "lives": LIVES,
        "confidence": CONFIDENCE,
        **_score(result, result.study),
        "baselines": {
            "constant": _score(result, result.constant),
            "power_law": {
                "exponent": fit and fit.landings_exponent,
                **_score(result, result.power_law),
            },
        },
        "leave_one_out": _score(result, result.size_model),
        "hold_alone": result.hold_alone and _score(result, result.hold_alone),
        "without_sisters": result.without_sisters and _score(result, result.without_sisters),
        "size_model": fit and rounded(fit.model),
        "written": out and str(out),
        "warnings": result.warnings,
    }


def _score(result: Backtest, score: Score) -> dict[str, Any]:
    return {
        "vessels_judged": score.vessels,
        "mean_abs_error": score.mean_abs_error,
        "bias": score.bias,
        "coverage": score.coverage,
        "vessels": [
            {
                "vessel": vessel.name,
                "hold_t": vessel.hold_t,
                "months": vessel.recorded.sum(),
                **vars(one),
                "error": one.error,
                "covered": one.covered,
            }
            for vessel, one in zip(result.fleet.vessels, score.predictions, strict=True)
        ],
    }


def show(result: Backtest, out: Path | None) -> None:
    fleet, config = result.fleet, result.config
    period = f"{fleet.first_month} to {fleet.last_month}"
    say(f"Back-test on {counted(len(fleet.vessels), 'vessel')}, {period}", style="bold")
    say("Tonnes a year. An interval is of a vessel's mean over its months, not of a single year.")
    heading(f"Catch model of {config.name} (catch_basis: {config.conventions.catch_basis})")
    _show_vessels(result, result.study)
    if config.conventions.catch_basis == "fleet":
        say("If its size model was fitted to these vessels, judge it by leave-one-out instead.")
    if result.size_model.vessels:
        heading("The size model, fitted each time without the vessel that it predicts")
        _show_vessels(result, result.size_model)
    heading("Models compared")
    _show_scores(result)
    if result.fit:
        heading("The size model on all the vessels")
        _show_fit(result.fit)
        say()
        if out:
            say(f"Wrote {out}. Next: seiner run {out}")
        else:
            say("To put this fit in a study, add --out FILE.yaml.")


def _show_vessels(result: Backtest, score: Score) -> None:
    header = ["Vessel", "Hold, t", "Months", "Landed", "Predicted", "Error", _INTERVAL, "Inside"]
    rows = [
        [vessel.name, f"{vessel.hold_t:g}", str(vessel.recorded.sum()), *_cells(one)]
        for vessel, one in zip(result.fleet.vessels, score.predictions, strict=True)
    ]
    say(table(header, rows))


def _cells(one: Prediction) -> list[str]:
    if math.isnan(one.predicted_t):
        return [f"{one.landed_t:,.0f}", "none"]
    return [
        f"{one.landed_t:,.0f}",
        f"{one.predicted_t:,.0f}",
        number(one.error, "+.0%"),
        f"{one.low_t:,.0f} to {one.high_t:,.0f}",
        "yes" if one.covered else "no",
    ]


def _show_scores(result: Backtest) -> None:
    constant_t = result.constant.predictions[0].predicted_t
    scores = {
        f"Catch model of {result.config.name}": result.study,
        f"{constant_t:,.0f} t for every vessel": result.constant,
        "Power law in hold, leave-one-out": result.power_law,
        "Size model, leave-one-out": result.size_model,
        "  on hold alone": result.hold_alone,
        "  leaving out all of the same hold": result.without_sisters,
    }
    rows = [
        [
            name,
            str(score.vessels),
            f"{score.mean_abs_error:.1%}",
            number(score.bias, "+.1%"),
            "" if math.isnan(score.coverage) else f"{score.coverage:.0%}",
        ]
        for name, score in scores.items()
        if score and score.vessels
    ]
    say(table(["", "Vessels", "Mean error", "Bias", "Coverage"], rows))
    say("Mean error ignores the sign. Coverage is the share of vessels inside their interval.")


def _show_fit(fit: Fit) -> None:
    model = fit.model
    flattest, steepest = central_interval(model.exponent, model.exponent_sd)
    worst, best = map(math.exp, central_interval(0, model.scale_sd))
    measure, unit = model.measure.split("_")
    middle = f"{model.middle:.4g} {unit}"
    say(
        f"Daily catch is {model.scale:.3g} × ({measure} / {middle})^{model.exponent:.2f} times the "
        f"catch table's. The exponent's {_INTERVAL} is {flattest:.2f} to {steepest:.2f}."
    )
    say(
        f"In {CONFIDENCE:.0%} of lives, a new vessel of {middle} catches {worst:.2f} to "
        f"{best:.2f} times that."
    )
    say(f"For comparison, landings grow as hold^{fit.landings_exponent:.2f}.")
    say(FEW_VESSELS.format(vessels=model.vessels).en)
