"""One vessel: its particulars and its price."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
import pandas as pd

from optimizer.api.base import BaseResult
from optimizer.api.configs import load_config
from optimizer.config.loading import Source
from optimizer.config.schema.study import Config
from optimizer.economics.budget import within_budget
from optimizer.hull.propeller import Propeller
from optimizer.search.notices import DESIGN, extrapolations
from optimizer.search.scenarios import one_design
from optimizer.search.summary import particulars
from optimizer.text import Text
from optimizer.vessel.investment import estimate_usd
from optimizer.vessel.propulsion import design_propeller
from optimizer.vessel.sizing import size_designs

_SHOWN = ("length_m", "beam_m", "depth_m", "engine_hp", "net_fathoms", "stable", "capex_usd")


@dataclass(frozen=True)
class Vessel(BaseResult):
    """From `size_vessel`: one design's particulars, named as the columns of `designs.parquet`."""

    hold_t: float
    speed_kn: float
    feasible: bool
    infeasible_code: str | None
    infeasible_reason: str | None
    extrapolated: bool
    length_m: float
    beam_m: float
    depth_m: float
    hold_volume_m3: float
    cuno_m3: float
    displacement_t: float
    lightship_t: float
    net_and_skiff_t: float
    accommodation_m2: float
    net_max_fathoms: float
    net_min_fathoms: float
    net_fathoms: float
    net_depth_fathoms: float
    engine_hp: float
    engine_gal_h: float
    generator_kw: float
    generator_gal_h: float
    pumps: int
    #: By a concept-stage check, which is no approval. `seiner stability` gives the figures.
    stable: bool
    governing_criterion: str | None
    governing_condition: str | None
    #: Added where your study enforces stability, and already counted in the figures above.
    extra_depth_m: float
    #: The whole investment: the vessel, any licence, and interest while it is built.
    capex_usd: float
    #: The estimate, item by item. It adds up to `vessel_usd` unless there is a quote.
    estimate_usd: Mapping[str, float]
    #: None if the design has no engine, or the B-series no propeller for it.
    propeller: Propeller | None

    #: The price of the vessel alone, and the owner's part of the whole investment.
    vessel_usd: float
    equity_usd: float
    #: Ways in which it lies outside what the curves were fitted to.
    warnings: tuple[Text, ...] = ()

    def _document(self) -> dict[str, Any]:
        screw = self.propeller
        propeller = screw and {**vars(screw), "clears_cavitation": screw.clears_cavitation}
        return {**vars(self), "propeller": propeller}

    def _summary(self) -> tuple[str, pd.DataFrame]:
        title = f"{DESIGN.format(**vars(self))}: {self.infeasible_reason or 'feasible'}"
        return title, pd.DataFrame([{name: getattr(self, name) for name in _SHOWN}])


def size_vessel(hold_t: float, speed_kn: float, config: Config | Source = "corrected") -> Vessel:
    """Size and price one vessel, as `seiner vessel` does.

    Parameters
    ----------
    hold_t, speed_kn
        Its hold in tonnes, and its cruise speed in knots.
    config
        The study whose settings apply, whatever its grid and sweep. As for `simulate`.

    Returns
    -------
    Vessel
        Its particulars. One that cannot work is returned too, with its `infeasible_reason`.

    Examples
    --------
    >>> round(size_vessel(100, 10).length_m, 2)
    22.38
    """
    study = one_design(load_config(config), hold_t, speed_kn)
    designs = within_budget(size_designs(study.design.hold_t, study.design.speed_kn, study), study)
    row = particulars(designs, study).to_dict("records")[0]
    row["estimate_usd"] = {
        item: float(np.ravel(usd)[0]) for item, usd in estimate_usd(designs, study).items()
    }
    row["propeller"] = design_propeller(row, study)
    row["warnings"] = tuple(text for _, text in extrapolations(vars(designs), study))
    return Vessel(**{field.name: row[field.name] for field in fields(Vessel)})
