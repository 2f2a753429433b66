"""Whether a refrigeration plant pays: the same hold and speed, with one and without."""

import math
from dataclasses import dataclass

import numpy as np

from optimizer.analysis.breakeven import root_of
from optimizer.analysis.outlook.variants import other_vessel
from optimizer.analysis.trial import Trial
from optimizer.search.evaluate import Outcome, evaluate
from optimizer.text import Text

PREMIUM = "market.chilled_premium_usd_per_t"
#: The premium is sought up to this many dollars a tonne.
_REACH_USD_PER_T = 1e4

_PLANT = Text(
    "Refrigeration and its generator add {usd:usd} to the price.",
    "La refrigeración y su generador añaden {usd:usd} al precio.",
)
_PAYS_AT = Text(
    "They pay for themselves if chilled fish fetch {needed:usd} a tonne more; your study has "
    "{given:usd}.",
    "Se pagan solos si el pescado refrigerado vale {needed:usd} más por tonelada; su estudio "
    "supone {given:usd}.",
)
_PAYS_ANYWAY = Text(
    "Longer trips pay for them, even with no premium for chilled fish.",
    "Los viajes más largos los pagan, aun sin sobreprecio por el pescado refrigerado.",
)
_NEVER = Text("No premium pays for them.", "Ningún sobreprecio los paga.")
_BOTH = Text(
    "The mean NPV is {chilled:usd} with them, and {plain:usd} without.",
    "El VAN medio es de {chilled:usd} con ellos y de {plain:usd} sin ellos.",
)


@dataclass(frozen=True)
class Chilling:
    #: What the plant and the larger generator add to the vessel's price.
    added_usd: float
    #: The study's premium for chilled fish, and the one at which the two mean NPVs are equal.
    premium_usd_per_t: float
    break_even_premium_usd_per_t: float
    npv_refrigerated_usd: float
    npv_unrefrigerated_usd: float

    @property
    def sentence(self) -> Text:
        needed = self.break_even_premium_usd_per_t
        verdict = _NEVER if math.isnan(needed) else _PAYS_AT if needed > 0 else _PAYS_ANYWAY
        return (_PLANT + " " + verdict + " " + _BOTH).format(
            usd=self.added_usd,
            needed=needed,
            given=self.premium_usd_per_t,
            chilled=self.npv_refrigerated_usd,
            plain=self.npv_unrefrigerated_usd,
        )


def chilling(trial: Trial) -> Chilling:
    """Both vessels fish the same simulations, and each keeps the study's other settings."""
    hold_t, speed_kn = trial.designs.hold_t, trial.designs.speed_kn
    chilled, plain = (
        other_vessel(trial, hold_t, speed_kn, {"vessel.refrigerated": each})
        for each in (True, False)
    )
    designs, config = chilled.drivers.designs, chilled.drivers.config

    def gain_usd(premium: float) -> float:
        dearer = config.with_values({PREMIUM: premium})
        return _npv_usd(evaluate(designs, trial.lives, dearer, chilled.landings)) - _npv_usd(plain)

    if gain_usd(0.0) >= 0:
        needed = 0.0
    elif gain_usd(_REACH_USD_PER_T) < 0:
        needed = math.nan
    else:
        needed = root_of(gain_usd, 0.0, _REACH_USD_PER_T, xtol=0.005)
    added_usd = float(np.mean(chilled.outlay.vessel_usd - plain.outlay.vessel_usd))
    return Chilling(added_usd, trial.level(PREMIUM), needed, _npv_usd(chilled), _npv_usd(plain))


def _npv_usd(outcome: Outcome) -> float:
    return float(outcome.npv_usd.mean())
