"""Fitting daily catch against size to a real fleet's landings.

Landings are what is left after the hold limit, and the trip model applies that limit. A curve
through landings, used as catch, would apply it twice. So each vessel is first given the daily
catch at which the trip model lands what the vessel did, and the curve is fitted to those.
"""

from collections.abc import Mapping
from statistics import NormalDist

from optimizer.arrays import Floats
from optimizer.config.schema.fishing import Measure, SizeModel
from optimizer.regression import fit_power

CONFIDENCE = 0.9
_NORMAL_REACH = NormalDist().inv_cdf((1 + CONFIDENCE) / 2)
#: A line takes two vessels, and its scatter a third.
MIN_VESSELS = 3
#: Under this ratio of largest to smallest, the vessels are of one size. Hold goes as length³.
MIN_SIZE_RATIO: dict[Measure, float] = {"hold_t": 1.1, "length_m": 1.03}


def can_fit(hold_t: Floats) -> bool:
    """Whether vessels of these holds are enough for a curve, and differ enough in size."""
    return len(hold_t) >= MIN_VESSELS and _varies("hold_t", hold_t)


def _varies(measure: Measure, sizes: Floats) -> bool:
    return bool(sizes.max() / sizes.min() >= MIN_SIZE_RATIO[measure])


def fit_size_model(
    sizes: Mapping[Measure, Floats], scales: Floats, table_day_t: float
) -> SizeModel:
    """The line through the vessels' implied scales, in the measure that leaves least scatter.

    Its standard deviations are those of the regression's prediction interval, which a new vessel
    faces. Simulations draw normal shocks, so they are widened until their 90% interval is
    Student's, whose own tails have no finite mean.
    """
    fits = {name: fit_power(size, scales) for name, size in sizes.items() if _varies(name, size)}
    measure = min(fits, key=lambda name: fits[name].scatter)
    fit = fits[measure]
    widening = fit.reach(CONFIDENCE) / _NORMAL_REACH
    ends = {name: (float(size.min()), float(size.max())) for name, size in sizes.items()}
    return SizeModel.model_construct(
        measure=measure,
        middle=fit.middle,
        scale=fit.level,
        exponent=fit.exponent,
        scale_sd=widening * fit.level_sd,
        exponent_sd=widening * fit.exponent_se,
        vessels=fit.points,
        holds_t=ends["hold_t"],
        lengths_m=ends["length_m"] if measure == "length_m" else None,
        table_day_t=table_day_t,
    )
