"""What stops the choice where it is, and what one step past that would be worth."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from optimizer.analysis.outlook.variants import other_vessel
from optimizer.analysis.trial import Trial
from optimizer.config.schema.study import EXTENDED_SPEEDS_KN
from optimizer.economics.budget import equity_needed_usd, within_budget
from optimizer.search.evaluate import Outcome
from optimizer.search.notices import DESIGN, EDGES
from optimizer.text import Text
from optimizer.vessel.feasibility import OVER_BUDGET, infeasible_reason
from optimizer.vessel.sizing import Designs, size_designs

QUOTA = "fishery.quota_t"
#: A quota is a limit if it is filled in this share of years, and its step is this much more.
#: From a quota of nothing, the step is one hold.
_FILLED_SHARE = 0.25
_MORE_QUOTA = 0.1

_EDGE = Text(
    "This design is at the {edge} tried. The next step, {design},",
    "Este diseño tiene la {edge} de las probadas. El siguiente paso, {design},",
)
_BUDGET = Text(
    "The owner's own funds limit the choice. The next step, {design}, needs {usd:usd} more of "
    "them, and",
    "Los fondos propios limitan la elección. El siguiente paso, {design}, necesita {usd:usd} más y",
)
_ENOUGH = Text(
    "More own funds would not help. The next step, {design}, needs {usd:usd} more of them, and",
    "Más fondos propios no ayudarían. El siguiente paso, {design}, necesita {usd:usd} más y",
)
_QUOTA = Text(
    "The quota limits the vessel: it is filled in {share:.0%} of years. Another {tonnes:,.0f} t",
    "La cuota limita al buque: se llena en el {share:.0%} de los años. Un aumento de "
    "{tonnes:,.0f} t",
)
_GAIN = Text(" would add {usd:usd} to the mean NPV.", " sumaría {usd:usd} al VAN medio.")
_LOSS = Text(" would take {usd:usd} from the mean NPV.", " restaría {usd:usd} al VAN medio.")
_EXTRAPOLATED = Text(" That figure is extrapolated.", " Esa cifra es una extrapolación.")
_BARRED = Text(
    "This design is at a limit. The next step, {design}, is ruled out: {reason}.",
    "Este diseño está en un límite. El siguiente paso, {design}, se descarta: {reason}.",
)


@dataclass(frozen=True)
class Limit:
    #: `grid_edge`, `quota`, or the `infeasible_code` of the next design.
    code: str
    hold_t: float
    speed_kn: float
    #: What the step would add to the mean NPV. NaN for a design that cannot be worked out.
    worth_usd: float
    sentence: Text


def limits(trial: Trial) -> list[Limit]:
    """Each neighbour that is beyond the grid or is ruled out, and a quota that is often filled."""
    found = [_limit(trial, step, edge) for step, edge in _steps(trial)]
    return [*filter(None, found), *_quota(trial)]


def _steps(trial: Trial) -> Iterator[tuple[dict[str, float], Text | None]]:
    """The designs one step away along each axis, each with the edge that it lies beyond, if any."""
    here = {name: float(getattr(trial.designs, name)[0]) for name in ("hold_t", "speed_kn")}
    for name, value in here.items():
        axis = sorted(trial.config.value(f"design.{name}"))
        if len(axis) < 2 or value not in axis:
            continue
        padded = [2 * axis[0] - axis[1], *axis, 2 * axis[-1] - axis[-2]]
        least, most = EXTENDED_SPEEDS_KN if name == "speed_kn" else (1e-9, np.inf)
        at = axis.index(value)
        for end, step in (("min", padded[at]), ("max", padded[at + 2])):
            if least <= step <= most:
                yield here | {name: step}, None if step in axis else EDGES[name, end]


def _limit(trial: Trial, step: dict[str, float], edge: Text | None) -> Limit | None:
    config, name = trial.config, DESIGN.format(**step)
    hold_t, speed_kn = step["hold_t"], step["speed_kn"]
    design = within_budget(size_designs(hold_t, speed_kn, config), config)
    code = str(design.infeasible_code[0])
    if code and code != OVER_BUDGET:
        reason = infeasible_reason(_row(design))
        return Limit(code, hold_t, speed_kn, np.nan, _BARRED.format(design=name, reason=reason))
    if not code and not edge:
        return None
    worth_usd, worth = _worth(trial, other_vessel(trial, hold_t, speed_kn, {}))
    if code:
        more_usd = equity_needed_usd(design, config)[0] - config.finance.max_equity_usd
        opening = (_BUDGET if worth_usd >= 0 else _ENOUGH).format(design=name, usd=more_usd)
    else:
        opening = _EDGE.format(edge=edge, design=name)
    sentence = opening + worth + (_EXTRAPOLATED if design.extrapolated[0] else "")
    return Limit(code or "grid_edge", hold_t, speed_kn, worth_usd, sentence)


def _quota(trial: Trial) -> Iterator[Limit]:
    filled = float(np.mean(np.asarray(trial.base.landings.worked_share) < 1))
    if filled >= _FILLED_SHARE:
        hold_t, speed_kn = float(trial.designs.hold_t[0]), float(trial.designs.speed_kn[0])
        quota_t = trial.level(QUOTA)
        more_t = _MORE_QUOTA * quota_t or hold_t
        worth_usd, worth = _worth(trial, trial.scaled_to(QUOTA, quota_t + more_t))
        sentence = _QUOTA.format(share=filled, tonnes=more_t) + worth
        yield Limit("quota", hold_t, speed_kn, worth_usd, sentence)


def _worth(trial: Trial, other: Outcome) -> tuple[float, Text]:
    usd = float(other.npv_usd.mean() - trial.base.npv_usd.mean())
    return usd, (_GAIN if usd >= 0 else _LOSS).format(usd=abs(usd))


def _row(design: Designs) -> dict[str, object]:
    return {name: values[0] for name, values in vars(design).items()}
