"""The weight of the aluminium structure, by three formulas for steel ships (section 5.2.12).

All three were fitted to ships hundreds of times heavier, so their range is the least of the doubt.
"""

from dataclasses import dataclass

from optimizer.concepts.catamaran.dimensions import Dimensions
from optimizer.concepts.rounding import rounded_up

#: Tonnes of steel that a tonne of aluminium replaces (Watson 1998, as Tantaleán quotes him).
STEEL_PER_ALUMINIUM = 2.9
#: The least numeral among the ships behind Watson's coefficients (Table 41).
LEAST_WATSON_NUMERAL = 350


@dataclass(frozen=True)
class Estimates:
    """Tonnes of aluminium in the hulls and the deck between them."""

    watson_t: float
    osorio_t: float
    twin_t: float

    @property
    def mean_t(self) -> float:
        return (self.watson_t + self.osorio_t + self.twin_t) / 3

    @property
    def adopted_t(self) -> float:
        return rounded_up(self.mean_t, 0.1)


def estimates(size: Dimensions, watson_k: float, twin_k: float) -> Estimates:
    cb = size.overall_cb
    cb_at_80_percent_depth = cb + (1 - cb) * (0.8 * size.depth_m - size.draft_m) / (
        3 * size.draft_m
    )
    steel_t = (
        watson_steel_t(watson_numeral(size), cb_at_80_percent_depth, watson_k),
        osorio_steel_t(size),
        2 * watson_steel_t(twin_numeral(size), cb, twin_k),
    )
    return Estimates(*(tonnes / STEEL_PER_ALUMINIUM for tonnes in steel_t))


def watson_steel_t(numeral_m2: float, cb: float, k: float) -> float:
    """Watson and Gilfillan's steel weight, corrected from a block coefficient of 0.7."""
    return k * numeral_m2**1.36 * (1 + 0.5 * (cb - 0.7))


def watson_numeral(size: Dimensions) -> float:
    """Lloyd's equipment numeral in m², with Tantaleán's allowance for the superstructure."""
    length_m = size.waterline_length_m
    topsides_m2 = 0.85 * length_m * size.freeboard_m
    superstructure_m2 = max(0.85 * 1.45 * length_m - 11, 0)
    return length_m * (size.beam_m + size.depth_m) + topsides_m2 + superstructure_m2


def twin_numeral(size: Dimensions) -> float:
    """The numeral that Tantaleán takes for each hull, though on the overall beam, in m²."""
    topsides_m2 = 0.85 * size.waterline_length_m * size.freeboard_m
    return size.length_m * (size.beam_m + size.draft_m) + topsides_m2 + 0.85


def osorio_steel_t(size: Dimensions) -> float:
    section = (size.beam_m * size.depth_m / 100) ** 0.7449
    fullness = 0.0542 - 0.017 * size.overall_cb
    return 1000 * (size.waterline_length_m / 10) ** 1.376 * section * fullness
