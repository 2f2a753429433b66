"""The switches between Coloma (2007) as published and as corrected."""

from typing import Annotated, Any, Literal

from optimizer.config.numbers import Number
from optimizer.config.section import Section, defaults, setting
from optimizer.text import Text

#: Coloma's choice for each convention. The defaults below are the corrected ones.
PUBLISHED: dict[str, Any] = {
    "interest_paid": False,
    "tax_base": "cash",
    "catch_basis": "split",
    "crew_shares_on": "fleet_catch",
    "drydock_days_lost": 0,
    "trips": "by_tonnage",
    "steaming_costs_catch": False,
    "year_cv": 0.0,
}

#: The conventions in which Coloma erred. The other three are assumptions of ours.
PUBLISHED_ERRORS = {
    "interest_paid": Text(
        "the loan's interest is never paid", "los intereses del préstamo nunca se pagan"
    ),
    "tax_base": Text(
        "principal is deducted from tax", "el capital del préstamo se deduce del impuesto"
    ),
    "catch_basis": Text(
        "one band of nets is given a higher catch by another rule",
        "una franja de redes recibe más captura por otra regla",
    ),
    "crew_shares_on": Text(
        "the crew is paid on the fleet's catch, not its own",
        "la tripulación cobra por la captura de la flota, no por la propia",
    ),
    "drydock_days_lost": Text(
        "dry-docking loses no fishing days", "el dique seco no quita días de pesca"
    ),
}


class Conventions(Section):
    interest_paid: bool = setting(True, "Interest leaves the cash flow.")
    tax_base: Literal["profit", "cash"] = setting(
        "profit", "`cash` also deducts the principal and adds the residual value."
    )
    catch_basis: Literal["scaled", "split", "fleet", "landings"] = setting(
        "scaled",
        "How a design's catch follows from the fleet's: by its net, by Coloma's two rules, "
        "by its size as `fishery.size_model` says, or from real vessels' landings by hold. With "
        "any `fishery.own_vessels` it is `landings`.",
    )
    crew_shares_on: Literal["own_catch", "fleet_catch"] = setting(
        "own_catch", "The tonnes on which the crew is paid."
    )
    drydock_days_lost: Annotated[int, Number(high=366, whole=True)] = setting(
        10, "Days of dark moon spent in port at the start of a dry-dock year."
    )
    trips: Literal["day_by_day", "by_tonnage"] = setting(
        "day_by_day", "Fill the hold day by day, or land everything and count trips from it."
    )
    steaming_costs_catch: bool = setting(True, "Time spent steaming is lost to fishing.")
    year_cv: Annotated[float, Number(high=2, percent=True, drawable=True)] = setting(
        0.19, "Coefficient of variation of a year's abundance."
    )

    def slips(self) -> list[str]:
        """The keys of Coloma's errors that are switched on."""
        return [name for name in PUBLISHED_ERRORS if getattr(self, name) == PUBLISHED[name]]

    def corrected(self) -> "Conventions":
        """With each of Coloma's choices corrected, and the user's own choices kept."""
        ours = defaults(Conventions)
        return self.with_values(
            {name: getattr(ours, name) for name, value in self if value == PUBLISHED[name]}
        )
