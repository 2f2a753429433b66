"""What `seiner backtest` prints."""

import json
import math
from collections.abc import Mapping
from statistics import NormalDist
from typing import Any

from optimizer.api.backtests import Backtest
from optimizer.cli.output import heading, say, table
from optimizer.text import number

_LISTED = 12


def show(result: Backtest) -> None:
    told = result.to_dict()
    count, period = len(told["vessels"]), f"{told['first_month']} to {told['last_month']}"
    say(f"Back-test on {count} vessel{'s' * (count != 1)}, {period}", style="bold")
    say("Tonnes a year. An interval is of a vessel's mean over its months, not of a single year.")
    heading(f"Catch model of {told['study']} (catch_basis: {told['catch_basis']})")
    _show_vessels(told, told)
    if told["catch_basis"] in ("fleet", "landings"):
        say("If it was fitted to these vessels, judge it by leave-one-out instead.")
    for title, score in (
        ("The size model, fitted each time without the vessel that it predicts", "leave_one_out"),
        ("Each vessel predicted from the others as fishery.own_vessels", "from_own_vessels"),
    ):
        if told[score] and told[score]["vessels_judged"]:
            heading(title)
            _show_vessels(told, told[score])
    heading("Models compared")
    _show_scores(result, told)
    if told["size_model"]:
        heading("The size model on all the vessels")
        _show_size_model(told)
    if told["own_vessels"]:
        heading("As your own vessels, with the exponent drawn towards that of two real fleets")
        _show_own_vessels(told)
    if out := told["written"]:
        say(f"\nWrote {out}. Next: seiner run {out}")
    elif told["size_model"] or told["own_vessels"]:
        say("\nTo put the fit in a study, add --out FILE.yaml.")


def _interval(told: Mapping[str, Any], mean: float, sd: float) -> tuple[float, float]:
    reach = NormalDist().inv_cdf((1 + told["confidence"]) / 2) * sd
    return mean - reach, mean + reach


def _show_vessels(told: Mapping[str, Any], score: Mapping[str, Any]) -> None:
    interval = f"{told['confidence']:.0%} interval"
    header = ["Vessel", "Hold, t", "Months", "Landed", "Predicted", "Error", interval, "Inside"]
    say(table(header, map(_cells, score["vessels"])))


def _cells(one: Mapping[str, Any]) -> list[str]:
    known = [one["vessel"], f"{one['hold_t']:g}", str(one["months"]), f"{one['landed_t']:,.0f}"]
    if one["predicted_t"] is None:
        return [*known, "none"]
    return [
        *known,
        f"{one['predicted_t']:,.0f}",
        number(one["error"], "+.0%"),
        f"{one['low_t']:,.0f} to {one['high_t']:,.0f}",
        "yes" if one["covered"] else "no",
    ]


def _show_scores(result: Backtest, told: Mapping[str, Any]) -> None:
    constant_t = told["baselines"]["constant"]["vessels"][0]["predicted_t"]
    names = {
        "study": f"Catch model of {told['study']}",
        "constant": f"{constant_t:,.0f} t for every vessel",
        "power_law": "Power law in hold, leave-one-out",
        "size_model": "Size model, leave-one-out",
        "hold_alone": "  on hold alone",
        "without_sisters": "  leaving out all of the same hold",
        "own_vessels": "Own vessels, leave-one-out",
    }
    rows = [
        [
            names[score["model"]],
            str(score["vessels_judged"]),
            f"{score['mean_abs_error']:.1%}",
            number(score["bias"], "+.1%"),
            "" if math.isnan(score["coverage"]) else f"{score['coverage']:.0%}",
        ]
        for score in result.models.to_dict("records")
    ]
    say(table(["", "Vessels", "Mean error", "Bias", "Coverage"], rows))
    say("Mean error ignores the sign. Coverage is the share of vessels inside their interval.")


def _show_size_model(told: Mapping[str, Any]) -> None:
    model = told["size_model"]
    measure, unit = model["measure"].split("_")
    middle = f"{model['middle']:.4g} {unit}"
    say(
        f"Daily catch is {model['scale']:.3g} × ({measure} / {middle})^{model['exponent']:.2f} "
        "times the catch table's."
    )
    _show_errors(told, model, model["scale_sd"], f"{middle} catches")
    say(f"For comparison, landings grow as hold^{told['baselines']['power_law']['exponent']:.2f}.")
    say(
        f"This rests on only {model['vessels']} vessels, and size is confounded with what goes "
        "with it, such as the hauler and refrigeration."
    )


def _show_own_vessels(told: Mapping[str, Any]) -> None:
    curve, vessels = told["landings_curve"], told["own_vessels"]
    middle = f"{curve['hold_t']:.4g} t"
    say(f"Landings are {curve['landed_t']:,.0f} t × (hold / {middle})^{curve['exponent']:.2f}.")
    _show_errors(told, curve, curve["level_sd"], f"{middle} lands")
    if len(vessels) <= _LISTED:
        say("\nfishery:\n  own_vessels:")
        for vessel in vessels:
            pairs = (f"{key}: {json.dumps(x, ensure_ascii=False)}" for key, x in vessel.items())
            say(f"    - {{{', '.join(pairs)}}}")


def _show_errors(told: Mapping[str, Any], fit: Mapping[str, Any], sd: float, does: str) -> None:
    flattest, steepest = _interval(told, fit["exponent"], fit["exponent_sd"])
    worst, best = map(math.exp, _interval(told, 0, sd))
    say(
        f"In {told['confidence']:.0%} of simulations the exponent is {flattest:.2f} to "
        f"{steepest:.2f}, and a new vessel of {does} {worst:.2f} to {best:.2f} times that."
    )
