"""The trip model: every day of every life, for each design.

Within a dark moon, a design catches a fixed multiple of each day's tabled catch. So the days are
run in tabled catch, which all designs share, against each design's hold divided by its multiple.

The day loop counts fish in whole units, because a register holds up to four times as many small
integers as floats. `_in_units` says when that is exact.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from optimizer.arrays import Bools, Floats, Ints
from optimizer.compiled import inlined, step
from optimizer.lanes import (
    WIDTH,
    Lanes,
    converted,
    like,
    load,
    positive,
    repeated,
    store,
    where,
)
from optimizer.layout import Laid, blank, laid, read, unlaid, zeros

Units: TypeAlias = NDArray[np.signedinteger[Any]]

#: Dark moons in a vector of units, each with `WIDTH` lives. The lanes run on from moon to moon.
_MOONS = 4
_UNITS = _MOONS * WIDTH
#: A catch that equals the hold fills it, however the last digit was rounded.
_JUST_UNDER = 1 - 2.0**-50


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


class _Moons(NamedTuple):
    """A year's dark moons in `WIDTH` lives, shaped (moons, lives). They fit the nearest cache."""

    #: For each moon, whether the vessel is out of dock on any of its days.
    sailed: Bools
    #: Each day's units, shaped (days, moons, lives). The sign bit is set if a trip may go on
    #: after that day, as it may not on the eve of a day in port or of the moon's end.
    days: Units
    units: Units
    days_at_sea: Units
    tabled_t: Floats
    abundance: Floats
    distance_mi: Floats
    #: The share of the catch that is gained for each hour less that a mile takes.
    share_per_pace: Floats


class _Trips(NamedTuple):
    """What one design makes of them, likewise."""

    #: The catch at its speed as a multiple of the tabled one, before its scale; and 1 / that.
    multiple: Floats
    reciprocal: Floats
    #: The most units that leave room in its hold.
    room: Units
    made: Units
    filled: Units
    #: The catch of the trips that did not fill the hold.
    unfilled: Units


def fish_lives(fleet: Fleet, days: Days, rules: Rules) -> tuple[Floats, Floats, Floats, Floats]:
    """Tonnes landed, trips, their one-way miles and the fleet's catch: (years, lives, designs)."""
    years, lives, count, moon_days = days.day_class.shape
    class_units, unit_t = _in_units(days.class_catch_t, moon_days)
    whole, shape = class_units.dtype, (-(-count // _MOONS) * _MOONS, WIDTH)
    moons = _Moons(
        np.zeros(shape[0], bool),
        zeros((moon_days, *shape), whole),
        *zeros((2, *shape), whole),
        *zeros((4, *shape), float),
    )
    trips = _Trips(*zeros((2, *shape), float), *zeros((4, *shape), whole))
    totals = tuple(blank(years, lives, len(fleet.hold_t)) for _ in range(3))
    fleet_catch_t = np.zeros((years, lives, 1))
    by_speed = np.argsort(fleet.return_h_per_mi, kind="stable")
    fleet = fleet._replace(catch_scale=laid(fleet.catch_scale))
    _fish_lives(
        fleet, days, rules, class_units, unit_t, by_speed, moons, trips, totals, fleet_catch_t
    )
    landed_t, made, ground_mi = (unlaid(total, lives) for total in totals)
    return landed_t, made, ground_mi, fleet_catch_t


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


@step
def _fish_lives(
    fleet: Fleet,
    days: Days,
    rules: Rules,
    class_units: Units,
    unit_t: float,
    by_speed: Ints,
    moons: _Moons,
    trips: _Trips,
    totals: tuple[Laid, ...],
    fleet_catch_t: Floats,
) -> None:
    _, years, lives = totals[0].shape
    for year in range(years):
        for first in range(0, lives, WIDTH):
            pace = np.nan
            _lay_out(days, rules, class_units, year, first, moons, fleet_catch_t)
            for design in by_speed:
                if pace != fleet.return_h_per_mi[design]:
                    pace = fleet.return_h_per_mi[design]
                    _steam(moons, rules.reference_h_per_mi - pace, trips)
                hold_t, scale = fleet.hold_t[design], read(fleet.catch_scale, (design, year, first))
                if rules.day_by_day:
                    _make_room(hold_t / unit_t / scale, trips)
                    _fish_days(moons, int(rules.trip_days), trips)
                    landed_t, made, ground_mi = _day_by_day(moons, trips, hold_t, scale * unit_t)
                else:
                    landed_t, made, ground_mi = _by_tonnage(moons, trips, hold_t, scale)
                store(totals[0], (design, year, first), landed_t)
                store(totals[1], (design, year, first), made)
                store(totals[2], (design, year, first), ground_mi)


@step
def _lay_out(
    days: Days,
    rules: Rules,
    class_units: Units,
    year: int,
    first: int,
    out: _Moons,
    fleet_catch_t: Floats,
) -> None:
    """Fill `out` from the lives that start at `first`, and add up the fleet's catch."""
    _, lives, moons, moon_days = days.day_class.shape
    sign = np.iinfo(class_units.dtype).min
    for moon in range(moons):
        laid_up = min(days.laid_up[year, moon], moon_days)
        for day in range(laid_up):
            out.days[day, moon] = 0
        out.sailed[moon] = laid_up < moon_days
        for lane in range(min(WIDTH, lives - first)):
            life = first + lane
            tabled_t, units, days_at_sea, sails_next = 0.0, 0, 0, 0
            for back in range(moon_days - laid_up):
                # Unsigned, to spare the check for a negative.
                today = np.uint64(moon_days - 1 - back)
                row = days.day_class[year, life, moon, today]
                caught, sailing = class_units[row], 1 - days.class_in_port[row]
                out.days[today, moon, lane] = caught + sign * (sailing & sails_next)
                tabled_t += days.class_catch_t[row]
                units += caught
                days_at_sea += sailing
                sails_next = sailing
            abundance = days.abundance[year, life, moon]
            distance_mi = days.distance_mi[year, life, moon]
            steamed_mi = distance_mi if rules.steaming_costs_catch else 0.0
            hours_left = 24 * rules.trip_days - steamed_mi * rules.reference_h_per_mi
            out.units[moon, lane], out.days_at_sea[moon, lane] = units, days_at_sea
            out.tabled_t[moon, lane], out.abundance[moon, lane] = tabled_t, abundance
            out.distance_mi[moon, lane] = distance_mi
            out.share_per_pace[moon, lane] = steamed_mi / hours_left
            fleet_catch_t[year, life, 0] += abundance * tabled_t


@inlined
def _steam(moons: _Moons, lead_h_per_mi: float, out: _Trips) -> None:
    """Fill in the multiple, for designs that take so much less time than the recorded fleet.

    Steaming takes its hours out of the trip: the catch goes as the hours left, as a fraction of
    those left to that fleet. As written, that is exactly 1 at its speed.
    """
    for moon in range(len(out.multiple)):
        at = moon, 0
        time_share = 1 + load(moons.share_per_pace, at, WIDTH) * lead_h_per_mi
        multiple = load(moons.abundance, at, WIDTH) * where(time_share > 0, time_share, 0)
        store(out.multiple, at, multiple)
        store(out.reciprocal, at, _JUST_UNDER / multiple)


@inlined
def _make_room(hold_units: Lanes, out: _Trips) -> None:
    most = np.iinfo(out.room.dtype).max - 1
    for moon in range(len(out.room)):
        room = hold_units * load(out.reciprocal, (moon, 0), WIDTH)
        store(out.room, (moon, 0), converted(where(room < most, room, most), out.room.dtype))


@inlined
def _fish_days(moons: _Moons, trip_days: int, out: _Trips) -> None:
    """Fill in the trips. One ends when the hold is full, its days are up, or the next is in port.

    Each of the three is the sign of a number, so that a day takes no comparison: those are slow.
    Shifted right by `bits`, a number is -1 if it was negative, and else 0.
    """
    moon_days, count, _ = moons.days.shape
    bits, largest = np.iinfo(out.room.dtype).bits - 1, np.iinfo(out.room.dtype).max
    for moon in range(0, count, _MOONS):
        at = moon, 0
        # The catch aboard less the room for it, and the nights out less the most allowed.
        over = empty = ~load(out.room, at, _UNITS)
        overdue = setting_out = like(empty, 1 - trip_days)
        made, filled = load(moons.days_at_sea, at, _UNITS), like(empty, moon_days)
        spilled = like(empty, 0)
        for day in range(moon_days):
            today = load(moons.days, (day, moon, 0), _UNITS)
            over += today & largest
            spilled += positive(over)
            filled += over >> bits
            goes_on = (over & overdue & today) >> bits
            made += goes_on
            over = _either(goes_on, over, empty)
            overdue = _either(goes_on, overdue + 1, setting_out)
        store(out.made, at, made)
        store(out.filled, at, filled)
        store(out.unfilled, at, load(moons.units, at, _UNITS) - spilled + filled * empty)


@inlined
def _either(chosen: Lanes, then: Lanes, otherwise: Lanes) -> Lanes:
    """`where`, for a choice that is -1 or 0."""
    return otherwise ^ ((then ^ otherwise) & chosen)


@inlined
def _day_by_day(
    moons: _Moons, trips: _Trips, hold_t: float, unit_t: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    """A year's tonnes, trips and miles. What a full hold has no room for is lost."""
    units = ground_mi = repeated(0)
    made = filled = like(load(trips.made, (0, 0), WIDTH), 0)
    for moon in range(len(trips.made)):
        at = moon, 0
        more = load(trips.made, at, WIDTH)
        made += more
        filled += load(trips.filled, at, WIDTH)
        unfilled = converted(load(trips.unfilled, at, WIDTH), np.float64)
        units += unfilled * load(trips.multiple, at, WIDTH)
        ground_mi += converted(more, np.float64) * load(moons.distance_mi, at, WIDTH)
    landed_t = units * unit_t + converted(filled, np.float64) * hold_t
    return landed_t, converted(made, np.float64), ground_mi


@inlined
def _by_tonnage(
    moons: _Moons, trips: _Trips, hold_t: float, scale: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    """The same by Coloma's rule: all is landed, in a trip for each full hold and one more."""
    landed_t = made = ground_mi = repeated(0)
    for moon in range(len(trips.made)):
        at = moon, 0
        caught_t = load(moons.tabled_t, at, WIDTH) * (scale * load(trips.multiple, at, WIDTH))
        more = np.floor(caught_t / hold_t) + moons.sailed[moon]
        landed_t += caught_t
        made += more
        ground_mi += more * load(moons.distance_mi, at, WIDTH)
    return landed_t, made, ground_mi
