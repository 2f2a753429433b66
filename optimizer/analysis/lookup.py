"""The scenario and the design of a run that a question is about."""

import pandas as pd

from optimizer.errors import InputError
from optimizer.search.notices import DESIGN
from optimizer.store.results import Results
from optimizer.text import Text
from optimizer.vessel.feasibility import infeasible_reason

_NO_DESIGN = Text(
    "{run}: has no design of {asked}. The nearest is {nearest}.",
    "{run}: no tiene ningún diseño de {asked}. El más cercano es el de {nearest}.",
)
_INFEASIBLE = Text(
    "{run}: {asked} is not feasible: {reason}.",
    "{run}: el diseño de {asked} no es factible: {reason}.",
)


def first_feasible(run: Results) -> int:
    """The scenario that a command is about, unless another is asked for."""
    return int(run.best["scenario_id"].min()) if len(run.best) else 0


def design_asked(run: Results, scenario_id: int, hold_t: float, speed_kn: float) -> pd.DataFrame:
    """Its one row of `designs`, or a refusal that names the nearest design."""
    designs = run.designs[run.designs["scenario_id"] == scenario_id]
    distance = (designs["hold_t"] / hold_t - 1).abs() + (designs["speed_kn"] / speed_kn - 1).abs()
    nearest = designs.loc[[distance.idxmin()]]
    row = nearest.iloc[0]
    about = {"run": run.label, "asked": DESIGN.format(hold_t=hold_t, speed_kn=speed_kn)}
    if distance.min() > 1e-6:
        raise InputError(_NO_DESIGN.format(nearest=DESIGN.format(**row), **about))
    if not row["feasible"]:
        raise InputError(_INFEASIBLE.format(reason=infeasible_reason(row), **about))
    return nearest
