"""The trip model: every day of every life, for all designs at once.

Within a dark moon, a design catches a fixed multiple of each day's tabled catch. So the days are
run in tabled tonnes, which all designs share, against each design's hold divided by its multiple.
The inner loops run across designs with no branches, and compile to vector instructions.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Bools, Floats, Ints
from optimizer.compiled import inlined, kernel

#: Days fished in one pass over the designs, with their state held in registers.
_PASS_DAYS = 6


class Fleet(NamedTuple):
    """One value a design; `catch_scale` has a row of them for each life."""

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


@kernel
def fish_lives(fleet: Fleet, days: Days, rules: Rules) -> tuple[Floats, Floats]:
    """Tonnes landed, trips and their one-way miles, stacked; and the fleet catch.

    Shaped (3, years, lives, designs) and (years, lives, 1).
    """
    years, lives, moons, moon_days = days.day_class.shape
    designs = len(fleet.hold_t)
    totals, fleet_catch_t = np.zeros((3, years, lives, designs)), np.zeros((years, lives, 1))
    catch, last_day = np.empty(moon_days + _PASS_DAYS), np.empty(moon_days + _PASS_DAYS)
    multiple, room = np.empty(designs), np.empty(designs)
    load, age = np.empty(designs), np.empty(designs)
    landed, trips = np.empty(designs), np.empty(designs)

    for year in range(years):
        for life in range(lives):
            year_t, year_trips = totals[0, year, life], totals[1, year, life]
            year_mi, scale = totals[2, year, life], fleet.catch_scale[life]
            for moon in range(moons):
                if days.laid_up[year, moon] >= moon_days:
                    continue
                classes = days.day_class[year, life, moon, days.laid_up[year, moon] :]
                at_sea, moon_t = _days_at_sea(classes, days, rules.trip_days, catch, last_day)
                abundance = days.abundance[year, life, moon]
                distance_mi = days.distance_mi[year, life, moon]
                fleet_catch_t[year, life, 0] += abundance * moon_t
                _catch_multiples(fleet, scale, rules, abundance, distance_mi, multiple)

                if rules.day_by_day:
                    for design in range(designs):
                        room[design] = fleet.hold_t[design] / multiple[design]
                        load[design] = age[design] = landed[design] = trips[design] = 0.0
                    for first in range(0, at_sea, _PASS_DAYS):
                        _fish_days(catch[first:], last_day[first:], room, load, age, landed, trips)
                else:
                    for design in range(designs):
                        holds = moon_t * multiple[design] / fleet.hold_t[design]
                        landed[design], trips[design] = moon_t, np.floor(holds) + 1

                for design in range(designs):
                    year_t[design] += landed[design] * multiple[design]
                    year_trips[design] += trips[design]
                    year_mi[design] += trips[design] * distance_mi
    return totals, fleet_catch_t


@inlined
def _days_at_sea(
    classes: NDArray[np.uint16], days: Days, trip_days: float, catch: Floats, last_day: Floats
) -> tuple[int, float]:
    """List the days at sea, and give their number and their catch.

    `last_day` is the age at which a trip ends on that day: 1 on the eve of a day in port or of
    the moon's end. Idle days, which catch nothing and end no trip, fill up the last pass.
    """
    count, total_t = 0, 0.0
    for day in range(len(classes)):
        ends = day + 1 == len(classes) or days.class_in_port[classes[day + 1]]
        catch[count] = days.class_catch_t[classes[day]]
        last_day[count] = 1.0 if ends else trip_days
        total_t += catch[count]
        count += not days.class_in_port[classes[day]]
    for idle in range(count, count + _PASS_DAYS):
        catch[idle], last_day[idle] = 0.0, np.inf
    return count, total_t


@inlined
def _catch_multiples(
    fleet: Fleet, scale: Floats, rules: Rules, abundance: float, distance_mi: float, out: Floats
) -> None:
    """Each design's catch over the tabled one. Steaming takes its hours out of the trip."""
    steamed_mi = distance_mi if rules.steaming_costs_catch else 0.0
    trip_h, pace = 24 * rules.trip_days, fleet.return_h_per_mi
    reference_h = trip_h - steamed_mi * rules.reference_h_per_mi
    for design in range(len(out)):
        fishing_h = trip_h - steamed_mi * pace[design]
        time_share = fishing_h / reference_h if fishing_h > 0 else 0.0
        out[design] = scale[design] * abundance * time_share


@inlined
def _fish_days(
    catch: Floats,
    last_day: Floats,
    room: Floats,
    load: Floats,
    age: Floats,
    landed: Floats,
    trips: Floats,
) -> None:
    # Tuples, so that the compiler knows that these cannot change within the loop.
    tonnes = (catch[0], catch[1], catch[2], catch[3], catch[4], catch[5])
    limits = (last_day[0], last_day[1], last_day[2], last_day[3], last_day[4], last_day[5])
    for design in range(len(room)):
        hold, aboard, days_out = room[design], load[design], age[design]
        ashore, finished = landed[design], trips[design]
        for day in range(_PASS_DAYS):
            aboard += tonnes[day]
            days_out += 1
            ends = (aboard >= hold) | (days_out >= limits[day])
            ashore = ashore + (aboard if aboard < hold else hold) if ends else ashore
            finished = finished + 1 if ends else finished
            aboard = 0.0 if ends else aboard
            days_out = 0.0 if ends else days_out
        load[design], age[design] = aboard, days_out
        landed[design], trips[design] = ashore, finished
