"""The rows of a design that a run did not keep, worked out again from its seed."""

import math
import warnings

import pyarrow as pa

from optimizer.errors import InputError
from optimizer.search.leaders import rows_of_the_best
from optimizer.search.scenarios import scenario_of
from optimizer.search.workers import local_workers, unheeded
from optimizer.store.results import Results
from optimizer.text import Text
from optimizer.version import __version__

_RULED_OUT = Text(
    "{run}: the simulations of design {design} were not kept, and it is no longer feasible. "
    "The model or the run's study has changed since.",
    "{run}: las simulaciones del diseño {design} no se conservaron, y ya no es factible. "
    "El modelo o el estudio de la corrida cambió desde entonces.",
)


def rows_again(run: Results, design_id: int, scenario_id: int) -> pa.Table | None:
    """None if it is not a feasible design of the run.

    A later version may have corrected the model, so they are checked against the stored mean.
    """
    designs = run.afresh().designs.query("feasible")
    stored = designs[(designs["scenario_id"] == scenario_id) & (designs["design_id"] == design_id)]
    if stored.empty:
        return None
    scenario = scenario_of(run, scenario_id).only(design_id)
    if not scenario.size:
        raise InputError(_RULED_OUT.format(run=run.label, design=str(design_id)))
    (rows,) = rows_of_the_best([scenario], local_workers(), unheeded)
    then_usd, now_usd = stored["npv_mean_usd"].item(), rows.results["npv_usd"].mean()
    if not math.isclose(then_usd, now_usd, rel_tol=1e-7, abs_tol=0.01):
        warnings.warn(
            f"{run.label}: worked out again by version {__version__}, design {design_id} has a "
            f"mean NPV of ${now_usd:,.2f}, where the run has ${then_usd:,.2f}. The model or the "
            "run's study has changed since, so these rows are not the ones behind its tables.",
            stacklevel=5,
        )
    return rows.table()
