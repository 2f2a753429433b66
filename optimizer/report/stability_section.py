"""The values of `templates/stability.html`: one stored design's stability and propeller."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from matplotlib.figure import Figure

from optimizer.config.document import is_given
from optimizer.config.schema.study import Config
from optimizer.errors import InputError
from optimizer.report.data_sheet import propeller_rows
from optimizer.report.hull_figures import gz_curves
from optimizer.report.stability_tables import Row, afloat_rows, criteria_rows, pull_note, verdict
from optimizer.search.scenarios import plan_scenarios
from optimizer.search.solve import solve
from optimizer.search.statistics import mean_irr_misleads
from optimizer.search.workers import local_workers
from optimizer.text import Language, Text
from optimizer.vessel.propulsion import design_propeller
from optimizer.vessel.seaworthiness import (
    Review,
    added_depth_of,
    added_depth_sentence,
    review_design,
)
from optimizer.vessel.stability import NO_APPROVAL, Judged

#: Added depth shifts every simulation alike, so its effect shows in few of them.
_SIMULATIONS = 1_000
_IRR_AND_NPV = Text(
    "That changes the mean IRR by {points:+.2f} points, and the mean NPV by {npv_usd:usd}.",
    "Eso cambia la TIR media en {points:+.2f} puntos, y el VAN medio en {npv_usd:usd}.",
)
_NPV = Text(
    "That changes the mean NPV by {npv_usd:usd}.", "Eso cambia el VAN medio en {npv_usd:usd}."
)
_QUOTED = Text(
    "That price is an estimate, and is not added to the quote: ask the yard whether it is covered.",
    "Ese precio es una estimación y no se suma a la cotización: pregunte al astillero si lo cubre.",
)


@dataclass(frozen=True)
class StabilitySection:
    """Give it to the page as `stability`, and `{% include "stability.html" %}`."""

    passes: bool
    verdict: Text
    #: Sentences on the added depth and its price; none for a design that passes as sized.
    added_depth: tuple[Text, ...]
    conditions: tuple[Judged, ...]
    criteria: list[Row]
    afloat: list[Row]
    pull_note: Text
    #: None if the hull floats in no condition.
    gz_figure: Figure | None
    #: Empty if the B-series has none for the design.
    propeller: list[tuple[Text, Text]]
    no_approval: Text = NO_APPROVAL


def stability_section(
    design: Mapping[str, Any], config: Config, lang: Language = "en"
) -> StabilitySection:
    """For a feasible row of `designs.parquet`, under the settings of its own scenario."""
    review = review_design(design, config)
    if review is None:
        raise InputError(f"A {design['hold_t']:g} t hold has no hull whose stability can be shown.")
    propeller = design_propeller(design, config)
    return StabilitySection(
        passes=review.passes,
        verdict=verdict(review),
        added_depth=_added_depth(design, config),
        conditions=review.conditions,
        criteria=criteria_rows(review),
        afloat=afloat_rows(review),
        pull_note=pull_note(review),
        gz_figure=gz_figure(review, lang),
        propeller=propeller_rows(propeller) if propeller else [],
    )


def gz_figure(review: Review, lang: Language) -> Figure | None:
    curves = {
        condition.label[lang]: condition.assessment.curve
        for condition in review.conditions
        if condition.assessment
    }
    return gz_curves(curves, lang, review.stability.criteria.gz_from_30_m) if curves else None


def _added_depth(design: Mapping[str, Any], config: Config) -> tuple[Text, ...]:
    added = added_depth_of(design, config)
    sentence = added_depth_sentence(added, config.stability)
    if sentence is None:
        return ()
    if added is None:
        return (sentence,)
    if is_given(config, "investment.quote_usd"):
        return sentence, _QUOTED
    return sentence, _effect_on_returns(design, config)


def _effect_on_returns(design: Mapping[str, Any], config: Config) -> Text:
    """The design with and without its added depth, on the run's first simulations."""
    study = config.with_values(
        {
            **{f"design.{key}": (float(design[key]),) for key in ("hold_t", "speed_kn")},
            "simulation.lives": min(config.simulation.lives, _SIMULATIONS),
            "finance.max_equity_usd": None,
            "sweep": {"stability.enforce": (False, True)},
        }
    )
    both = solve(plan_scenarios(study), local_workers(1)).designs
    irr, npv_usd = both[["irr_mean", "npv_mean_usd"]].diff().iloc[1]
    long_tails = any(mean_irr_misleads(row) for _, row in both.iterrows())
    return (_NPV if math.isnan(irr) or long_tails else _IRR_AND_NPV).format(
        points=100 * irr, npv_usd=npv_usd
    )
