"""The trip model: every day of every life, for all designs at once.

Within a dark moon, a design catches a fixed multiple of each day's tabled catch. So the days are
run in tabled catch, which all designs share, against each design's hold divided by its multiple.
The inner loops run across designs with no branches, and compile to vector instructions.

The day loop counts fish in whole units, because a vector holds up to four times as many small
integers as floats. `_in_units` says when that is exact.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Bools, Floats, Ints
from optimizer.compiled import inlined, kernel

Units: TypeAlias = NDArray[np.signedinteger[Any]]

#: Days fished in one pass over the designs, with their state held in registers.
_PASS_DAYS = 6
#: The designs are padded to a multiple of the widest vector.
_LANES = 32


class Fleet(NamedTuple):
    """One value a design; `catch_scale` has a row of them for each life, or year and life."""

    hold_t: Floats
    #: Hours to a ground and back, for each mile of its distance.
    return_h_per_mi: Floats
    catch_scale: Floats


class Days(NamedTuple):
    """The lives, as `Lives` holds them, and what the calendar does to them."""

    day_class: NDArray[np.uint16]
    class_catch_t: Floats
    class_in_port: Bools
    distance_mi: Floats
    #: Multiplies the tabled catch: (years, lives, moons).
    abundance: Floats
    #: Days in port at the start of each dark moon: (years, moons).
    laid_up: Ints


class Rules(NamedTuple):
    day_by_day: bool
    trip_days: float
    steaming_costs_catch: bool
    reference_h_per_mi: float


def fish_lives(fleet: Fleet, days: Days, rules: Rules) -> tuple[Floats, Floats]:
    """Tonnes landed, trips and their one-way miles, stacked; and the fleet catch.

    Shaped (3, years, lives, designs) and (years, lives, 1).
    """
    years, lives, _, moon_days = days.day_class.shape
    class_units, unit_t = _in_units(days.class_catch_t, moon_days)
    totals = np.empty((3, years, lives, len(fleet.hold_t)))
    fleet_catch_t = np.zeros((years, lives, 1))
    fleet = fleet._replace(catch_scale=fleet.catch_scale.reshape(-1, *totals.shape[2:]))
    _fish_lives(fleet, days, rules, class_units, unit_t, totals, fleet_catch_t)
    return totals, fleet_catch_t


def _in_units(catch_t: Floats, moon_days: int) -> tuple[Units, float]:
    """The tabled catches in whole units, small enough for a dark moon's to fit; and the unit.

    A unit is a power of two of a tonne. A table in whole or half tonnes, like the shipped one,
    fits 16 bits exactly. Any other takes 32, and is rounded to a few grams.
    """
    _, moon_bits = np.frexp(catch_t.max() * moon_days)
    coarse_t, fine_t = 2.0 ** (moon_bits - 14), 2.0 ** (moon_bits - 30)
    if not (catch_t % coarse_t).any():
        return (catch_t / coarse_t).astype(np.int16), coarse_t
    return np.rint(catch_t / fine_t).astype(np.int32), fine_t


@kernel
def _fish_lives(
    fleet: Fleet,
    days: Days,
    rules: Rules,
    class_units: Units,
    unit_t: float,
    totals: Floats,
    fleet_catch_t: Floats,
) -> None:
    years, lives, moons, moon_days = days.day_class.shape
    hold_t, designs, whole = fleet.hold_t, len(fleet.hold_t), class_units.dtype
    hold_units, unlimited = hold_t / unit_t, float(np.iinfo(whole).max)
    lanes = (designs + _LANES - 1) // _LANES * _LANES
    catch, stay = np.empty(moon_days + _PASS_DAYS, whole), np.empty(moon_days + _PASS_DAYS, whole)
    multiple, room = np.empty(designs), np.ones(lanes, whole)
    load, age, filled = np.zeros(lanes, whole), np.zeros(lanes, whole), np.zeros(lanes, whole)
    fills, nights = np.zeros(lanes, whole), np.zeros(lanes, whole)

    for year in range(years):
        for life in range(lives):
            landed_t, trips = totals[0, year, life], totals[1, year, life]
            ground_mi = totals[2, year, life]
            scale = fleet.catch_scale[min(year, len(fleet.catch_scale) - 1), life]
            for design in range(designs):
                landed_t[design] = trips[design] = ground_mi[design] = 0.0
            for moon in range(moons):
                if days.laid_up[year, moon] >= moon_days:
                    continue
                classes = days.day_class[year, life, moon, days.laid_up[year, moon] :]
                moon_t = 0.0
                for day in range(len(classes)):
                    moon_t += days.class_catch_t[classes[day]]
                abundance = days.abundance[year, life, moon]
                distance_mi = days.distance_mi[year, life, moon]
                fleet_catch_t[year, life, 0] += abundance * moon_t
                _catch_multiples(fleet, scale, rules, abundance, distance_mi, multiple)

                if not rules.day_by_day:
                    for design in range(designs):
                        caught_t = moon_t * multiple[design]
                        made = np.floor(caught_t / hold_t[design]) + 1
                        landed_t[design] += caught_t
                        trips[design] += made
                        ground_mi[design] += made * distance_mi
                    continue

                count, units = _days_at_sea(classes, class_units, days, rules, catch, stay)
                for design in range(designs):
                    fitting = np.ceil(hold_units[design] / multiple[design])
                    room[design] = np.int32(fitting if fitting < unlimited else unlimited)
                for lane in range(lanes):
                    age[lane] = filled[lane] = fills[lane] = nights[lane] = 0
                for first in range(0, count, _PASS_DAYS):
                    _fish_days(catch, stay, first, room, load, age, filled, fills, nights)
                for design in range(designs):
                    unfilled_t = (units - float(filled[design])) * unit_t * multiple[design]
                    made = float(count) - float(nights[design])
                    landed_t[design] += unfilled_t + fills[design] * hold_t[design]
                    trips[design] += made
                    ground_mi[design] += made * distance_mi


@inlined
def _catch_multiples(
    fleet: Fleet, scale: Floats, rules: Rules, abundance: float, distance_mi: float, out: Floats
) -> None:
    """Each design's catch over the tabled one.

    Steaming takes its hours out of the trip: the catch goes as the hours left, over those left
    to the reference fleet. As written, that is exactly 1 at the reference speed.
    """
    steamed_mi = distance_mi if rules.steaming_costs_catch else 0.0
    reference, pace = rules.reference_h_per_mi, fleet.return_h_per_mi
    share_per_pace = steamed_mi / (24 * rules.trip_days - steamed_mi * reference)
    for design in range(len(out)):
        time_share = 1 + share_per_pace * (reference - pace[design])
        out[design] = scale[design] * abundance * (time_share if time_share > 0 else 0.0)


@inlined
def _days_at_sea(
    classes: NDArray[np.uint16],
    class_units: Units,
    days: Days,
    rules: Rules,
    catch: Units,
    stay: Units,
) -> tuple[int, float]:
    """List the days at sea, and give their number and their catch.

    A trip goes on after a day if it has spent fewer nights out than `stay`: none, on the eve of
    a day in port or of the moon's end. Idle days, which catch nothing and end no trip, make the
    number up to whole passes.
    """
    in_port, final, longest = days.class_in_port, len(classes) - 1, int(rules.trip_days) - 1
    count = units = 0
    for day in range(len(classes)):
        catch[count] = class_units[classes[day]]
        stay[count] = longest * ((day < final) & ~in_port[classes[min(day + 1, final)]])
        units += class_units[classes[day]]
        count += not in_port[classes[day]]
    for idle in range(count, count + _PASS_DAYS):
        catch[idle], stay[idle] = 0, _PASS_DAYS
    return (count + _PASS_DAYS - 1) // _PASS_DAYS * _PASS_DAYS, float(units)


@inlined
def _fish_days(
    catch: Units,
    stay: Units,
    first: int,
    room: Units,
    load: Units,
    age: Units,
    filled: Units,
    fills: Units,
    nights: Units,
) -> None:
    """One pass of days, for every design.

    `fills` counts the trips that filled the hold, and `filled` adds up what they caught, the
    excess included. `nights` counts the days that ended no trip.
    """
    caught, stays = _days_of_pass(catch, first), _days_of_pass(stay, first)
    narrow = room.dtype.type  # Numba widens every sum to 64 bits unless it is narrowed at once.
    for lane in range(len(room)):
        aboard, nights_out = load[lane], age[lane]
        full_units, full_trips, all_nights = filled[lane], fills[lane], nights[lane]
        for day in range(_PASS_DAYS):
            aboard = narrow(aboard + caught[day])
            full = aboard >= room[lane]
            goes_on = (aboard < room[lane]) & (nights_out < stays[day])
            full_units = narrow(full_units + aboard) if full else full_units
            full_trips = narrow(full_trips + 1) if full else full_trips
            all_nights = narrow(all_nights + 1) if goes_on else all_nights
            aboard = aboard if goes_on else narrow(0)
            nights_out = narrow(nights_out + 1) if goes_on else narrow(0)
        load[lane], age[lane] = aboard, nights_out
        filled[lane], fills[lane], nights[lane] = full_units, full_trips, all_nights


@inlined
def _days_of_pass(values: Units, at: int) -> tuple[Any, ...]:
    """As a tuple, so that the compiler knows that they cannot change within the loop."""
    return (
        values[at],
        values[at + 1],
        values[at + 2],
        values[at + 3],
        values[at + 4],
        values[at + 5],
    )
