"""The settings of `seiner renewal`: a study, and the vessel that the owner has now."""

from collections.abc import Iterator
from typing import Annotated

from optimizer.config.numbers import Amount, Growth, Number, Years
from optimizer.config.schema.study import Config, Objective
from optimizer.config.section import Conflict, Section, section, setting

Size = Annotated[float, Number(high=10_000, open_low=True, large=True)]

#: These have no default. They start as None, which `RenewalConfig` refuses.
_REQUIRED = ("hold_t", "speed_kn", "sale_value_usd", "years_left")


class Present(Section):
    hold_t: Size = setting(None, "Hold capacity. Required.")
    speed_kn: Size = setting(None, "Cruise speed. Required.")
    net_fathoms: Size | None = setting(None, "Its net. Default: the longest that fits.")
    sale_value_usd: Amount = setting(None, "What it would sell for today, after tax. Required.")
    years_left: Years = setting(None, "The most years that it can still fish. Required.")
    scrap_value_usd: Amount = setting(0.0, "What it fetches then. Its value falls evenly to this.")
    upkeep_usd: Amount = setting(0.0, "Repairs in year 1, beyond those of a new vessel.")
    upkeep_growth: Growth = setting(0.0, "Yearly rise in them, on top of `escalation.other_costs`.")
    extra_fuel: Annotated[float, Number(low=-0.9, high=1, percent=True, drawable=True)] = setting(
        0.0, "Fuel burnt beyond that of a new vessel of its size and speed, as a share."
    )
    days_lost: Annotated[float, Number(high=366, drawable=True)] = setting(
        0.0, "Working days lost to breakdowns each year."
    )
    next_drydock_year: Years | None = setting(
        None, "Year of its next dry-docking. Default: `operations.drydock_first_year`."
    )


class RenewalConfig(Config):
    """A study of when to replace a vessel."""

    objective: Objective = setting("npv_mean_usd", "What the new vessel is chosen for.")
    present: Present = section(Present, "The vessel that the owner has now.")

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        missing = [name for name in _REQUIRED if self.present.value(name) is None]
        if len(missing) == len(_REQUIRED):
            yield Conflict(  # Every file has a `name`, which places the message in it.
                ("name", "present", *(f"present.{name}" for name in missing)),
                f"describes no present vessel. Under `present`, give {', '.join(missing)}. "
                "For a file to edit: seiner init renewal.yaml --example renewal",
            )
            return
        for name in missing:
            about = str(Present.model_fields[name].description).removesuffix(" Required.")
            yield Conflict(("present", f"present.{name}"), f"present.{name} is missing. {about}")
        if not missing:
            yield from self._present_conflicts()

    def _present_conflicts(self) -> Iterator[Conflict]:
        present = self.present
        for found in self.with_values({"design.speed_kn": (present.speed_kn,)})._speed_conflicts():
            message = str(found.message).replace("design.speed_kn has", "present.speed_kn is")
            yield Conflict(("present.speed_kn", "machinery.power_curves"), message)
        if present.scrap_value_usd > present.sale_value_usd:
            yield Conflict(
                ("present.scrap_value_usd", "present.sale_value_usd"),
                "present.scrap_value_usd is above present.sale_value_usd, but a vessel is worth "
                "at least its scrap.",
            )
        if present.days_lost > self.working_days:
            yield Conflict(
                ("present.days_lost", "operations.working_days", "fishery.closed_months"),
                f"present.days_lost is {present.days_lost:g}, but a year has only "
                f"{self.working_days:g} working days.",
            )

    @property
    def working_days(self) -> float:
        return self.operations.working_days * self.fishery.open_share
