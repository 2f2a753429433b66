"""The settings of `seiner renewal`: a study, and the vessel that the owner has now."""

from collections.abc import Iterator
from typing import Annotated, Self

from optimizer.config.numbers import Amount, Growth, Number, Years
from optimizer.config.schema.own_vessels import OwnVessel
from optimizer.config.schema.study import Config, Objective
from optimizer.config.section import Conflict, Section, section, setting
from optimizer.text import Text

Size = Annotated[float, Number(high=10_000, open_low=True, large=True)]

#: These have no default. They start as None, which `RenewalConfig` refuses.
_REQUIRED = {
    "hold_t": Text("its hold", "su bodega"),
    "speed_kn": Text("its cruise speed", "su velocidad de crucero"),
    "sale_value_usd": Text("what it would sell for", "por cuánto se vendería"),
    "years_left": Text("the most years that it can still fish", "cuántos años más puede pescar"),
}
_NO_PRESENT = Text(
    "describes no present vessel. Under `present`, give {missing}. "
    "For a file to edit: seiner init renewal.yaml --example renewal",
    "no describe ningún buque actual. Bajo `present`, indique {missing}. "
    "Para un archivo de partida: seiner init renewal.yaml --example renewal",
)
_MISSING = Text("present.{name} is missing. ", "falta present.{name}. ")
_SPEED = Text("present.speed_kn is {speeds}, but ", "present.speed_kn es {speeds}, pero ")
_GIVE = Text("Give {what}.", "Indique {what}.")
_ABOVE_SALE = Text(
    "present.scrap_value_usd is above present.sale_value_usd. ",
    "present.scrap_value_usd supera a present.sale_value_usd. ",
)
_SCRAP = Text("A vessel is worth at least its scrap.", "Un buque vale al menos su chatarra.")
_DAYS_LOST = Text("present.days_lost is {lost:g}. ", "present.days_lost es {lost:g}. ")
_FEW_DAYS = Text(
    "A year has only {days:g} working days.", "Un año solo tiene {days:g} días de trabajo."
)


class Present(Section):
    hold_t: Size = setting(None, "Hold capacity. Required.")
    speed_kn: Size = setting(None, "Cruise speed. Required.")
    net_fathoms: Size | None = setting(None, "Its net. Default: the longest that fits.")
    age_years: Annotated[int, Number(high=100, whole=True)] | None = setting(
        None, "Its age, which sets its upkeep, and when dry-docking and your lines fall due."
    )
    refrigerated: bool | None = setting(
        None, "Default: as its entry in `fishery.own_vessels`, or else as `vessel.refrigerated`."
    )
    sale_value_usd: Amount = setting(
        None, "What it would sell for, after tax and with no licence. Required."
    )
    years_left: Years = setting(None, "The most years that it can still fish. Required.")
    scrap_value_usd: Amount = setting(0.0, "What it fetches then. Its value falls evenly to this.")
    upkeep_usd: Amount = setting(0.0, "Repairs in year 1, beyond those of `costs.upkeep`.")
    upkeep_growth: Growth = setting(0.0, "Yearly rise in them, on top of `escalation.other_costs`.")
    extra_fuel: Annotated[float, Number(low=-0.9, high=1, percent=True, drawable=True)] = setting(
        0.0, "Fuel burnt beyond that of a new vessel of its size and speed, as a fraction of it."
    )
    days_lost: Annotated[float, Number(high=366, drawable=True)] = setting(
        0.0, "Working days lost to breakdowns each year."
    )
    next_drydock_year: Years | None = setting(
        None, "Year of its next dry-docking. Default: as it falls due at its age."
    )


class RenewalConfig(Config):
    """A study of when to replace a vessel."""

    objective: Objective = setting("npv_mean_usd", "What the new vessel is chosen for.")
    present: Present = section(Present, "The vessel that the owner has now.")

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        missing = [name for name in _REQUIRED if self.present.value(name) is None]
        if len(missing) == len(_REQUIRED):
            # Every file has a `name`, which places the message in it.
            keys = ("name", "present", *(f"present.{name}" for name in missing))
            yield Conflict(keys, _NO_PRESENT.format(missing=", ".join(missing)))
            return
        for name in missing:
            reason = _GIVE.format(what=_REQUIRED[name])
            message = _MISSING.format(name=name) + reason
            yield Conflict((f"present.{name}", "present"), message, reason)
        if not missing:
            yield from self._present_conflicts()

    def _present_conflicts(self) -> Iterator[Conflict]:
        present = self.present
        yield from self._speed_conflicts("present.speed_kn", [present.speed_kn], _SPEED)
        if present.scrap_value_usd > present.sale_value_usd:
            keys = ("present.scrap_value_usd", "present.sale_value_usd")
            yield Conflict(keys, _ABOVE_SALE + _SCRAP, _SCRAP)
        if present.days_lost > self.working_days:
            reason = _FEW_DAYS.format(days=self.working_days)
            yield Conflict(
                ("present.days_lost", "operations.working_days", "fishery.closed_months"),
                _DAYS_LOST.format(lost=present.days_lost) + reason,
                reason,
            )

    @property
    def on_record(self) -> tuple[OwnVessel, ...]:
        """The entries of `fishery.own_vessels` that stand for the present vessel, by its hold."""
        return tuple(v for v in self.fishery.own_vessels if v.hold_t == self.present.hold_t)

    @property
    def next_drydock_year(self) -> int:
        """The year, from 1, of the present vessel's next dry-docking."""
        work = self.operations
        ahead = work.drydock_first_year - (self.present.age_years or 0)
        due = ahead if ahead > 0 else (ahead - 1) % work.drydock_every_years + 1
        return self.present.next_drydock_year or due

    def as_present(self) -> Self:
        """The study with the present vessel's net and refrigeration, and no added depth."""
        said = (self.present.refrigerated, *(v.refrigerated for v in self.on_record))
        chilled = next((one for one in said if one is not None), self.vessel.refrigerated)
        return self.with_values(
            {
                "net.length_fathoms": self.present.net_fathoms,
                "vessel.refrigerated": chilled,
                "stability.enforce": False,
            }
        )

    @property
    def working_days(self) -> float:
        return self.operations.working_days * self.fishery.open_share
