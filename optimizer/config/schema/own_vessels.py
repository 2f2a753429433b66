"""The owner's own vessels, whose landings set the level of catch."""

from collections.abc import Iterator, Sequence
from typing import Annotated

from pydantic import BeforeValidator, Field

from optimizer.config.numbers import Number
from optimizer.config.section import Conflict, Section, setting
from optimizer.text import Text

MAX_OWN_VESSELS = 500

_TOO_MANY = Text(
    "fishery.own_vessels has {count:,} vessels. The limit is {limit}.",
    "fishery.own_vessels tiene {count:,} buques. El límite es {limit}.",
)
_TOO_MUCH = Text(
    "A hold of {hold_t:g} t cannot land {landed_t:,.0f} t a year: filled on every one of the "
    "year's {days} fishing days, it lands {most_t:,.0f} t. Check that both figures are in tonnes.",
    "Una bodega de {hold_t:g} t no puede desembarcar {landed_t:,.0f} t al año: llena en cada uno "
    "de los {days} días de pesca del año, desembarca {most_t:,.0f} t. Compruebe que ambas cifras "
    "estén en toneladas.",
)
_TOO_MUCH_KEY = Text(
    "fishery.own_vessels: landed_t of vessel {label} is too high. ",
    "fishery.own_vessels: landed_t del buque {label} es demasiado alto. ",
)


def _number_as_text(given: object) -> object:
    """Vessels often go by a number."""
    return str(given) if type(given) in (int, float) else given


class OwnVessel(Section):
    """A vessel that fishes now, and what it lands."""

    hold_t: Annotated[float, Number(low=1, high=5_000, large=True)] = Field(
        description="Its hold, t."
    )
    landed_t: Annotated[float, Number(high=1e9, open_low=True, large=True)] = Field(
        description="What it lands in an ordinary year, t."
    )
    name: Annotated[str | None, BeforeValidator(_number_as_text)] = setting(
        None, "What messages call it."
    )
    speed_kn: Annotated[float, Number(low=3, high=25)] | None = setting(
        None, "Its cruise speed. By default, `fishery.reference_speed_kn`."
    )
    refrigerated: bool | None = setting(
        None, "Whether it chills its catch. By default, as `vessel.refrigerated`."
    )

    def label(self, index: int) -> str:
        """Its name, or else its number in the list, from 1."""
        return self.name or str(index + 1)

    def too_much(self, index: int, reason: Text) -> Text:
        """The message for landings that its hold could not carry."""
        return _TOO_MUCH_KEY.format(label=self.label(index)) + reason


def own_vessel_conflicts(vessels: Sequence[OwnVessel], open_days: int) -> Iterator[Conflict]:
    """Too many vessels, and landings above a full hold for each fishing day of the year."""
    if len(vessels) > MAX_OWN_VESSELS:
        message = _TOO_MANY.format(count=len(vessels), limit=MAX_OWN_VESSELS)
        yield Conflict(("own_vessels",), message)
    for index, vessel in enumerate(vessels):
        most_t = vessel.hold_t * open_days
        if vessel.landed_t > most_t:
            reason = _TOO_MUCH.format(**dict(vessel), days=open_days, most_t=most_t)
            message = vessel.too_much(index, reason)
            yield Conflict((f"own_vessels.{index}.landed_t", "own_vessels"), message, reason)
