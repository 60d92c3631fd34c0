"""Curfews, closures and hourly capacity."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Literal, NamedTuple

from solver.model.clock import DAY, local_minute
from solver.model.problem import Airport, Problem
from solver.rules.findings import Findings
from solver.rules.legs import Leg
from solver.rules.words import at, counted


class Movement(NamedTuple):
    """A departure from an airport, or an arrival at it."""

    airport: int
    time: int
    departing: bool


class Closed(NamedTuple):
    until: int
    kind: Literal["closure", "curfew"]


class CapacityHour(NamedTuple):
    """One hour of a capacity limit, for departures or for arrivals. The limit's last hour may be short."""

    airport: int
    limit_index: int  # among the airport's `capacities`
    arriving: bool
    start: int
    end: int
    most: int


def movements(origin: int, destination: int, departure: int, arrival: int) -> tuple[Movement, Movement]:
    return Movement(origin, departure, True), Movement(destination, arrival, False)


def movements_of(leg: Leg) -> tuple[Movement, Movement]:
    return movements(leg.origin, leg.destination, leg.departure, leg.arrival)


def check_opening_hours(problem: Problem, leg: Leg, found: Findings) -> None:
    # Not `movements_of`: this runs for every flight, and making its records would slow the judge.
    for place, time, departing in ((leg.origin, leg.departure, True), (leg.destination, leg.arrival, False)):
        airport = problem.airports[place]
        if (airport.curfews or airport.closures) and (closed := closed_at(airport, time, departing)):
            movement = f"{leg.number} {'leaves' if departing else 'reaches'} {airport.code} at {at(problem, time)}"
            found.breach(
                "airport_closed",
                f"{movement}, in a {closed.kind} that lasts until {at(problem, closed.until)}",
                leg,
                counts=leg.is_open,
                airport=airport.code,
                minutes=closed.until - time,
                wait_until=leg.departure + closed.until - time,
            )


def closed_at(airport: Airport, time: int, departing: bool) -> Closed | None:
    """The closure or curfew that forbids this movement, if any does."""
    for closure in airport.closures:
        if closure.start <= time < closure.end and (closure.departures if departing else closure.arrivals):
            return Closed(closure.end, "closure")
    for start, end in airport.curfews:
        clock = local_minute(time, airport.timezone)
        if (clock - start) % DAY < (end - start) % DAY:
            return Closed(time + (end - clock) % DAY, "curfew")
    return None


def capacity_hours(problem: Problem, movement: Movement) -> list[CapacityHour]:
    """The hours that a movement counts against: one for each limit in force."""
    hours = []
    for index, capacity in enumerate(problem.airports[movement.airport].capacities):
        most = capacity.departures_per_hour if movement.departing else capacity.arrivals_per_hour
        if most is not None and capacity.start <= movement.time < capacity.end:
            start = movement.time - (movement.time - capacity.start) % 60
            end = min(start + 60, capacity.end)
            hours.append(CapacityHour(movement.airport, index, not movement.departing, start, end, most))
    return hours


def check_capacity(problem: Problem, place: int, legs: Iterable[Leg]) -> Findings:
    found, airport = Findings(), problem.airports[place]
    first, last = min(x.start for x in airport.capacities), max(x.end for x in airport.capacities)
    by_hour: dict[CapacityHour, list[Leg]] = defaultdict(list)
    for leg in legs:
        if leg.arrival >= first and leg.departure < last and not leg.cancelled:
            for movement in movements_of(leg):
                for hour in capacity_hours(problem, movement) if movement.airport == place else ():
                    by_hour[hour].append(leg)
    for hour, busy in sorted(by_hour.items()):
        if len(busy) > hour.most:
            count = counted(len(busy), "arrival" if hour.arriving else "departure")
            message = f"{airport.code} has {count} in the hour from {at(problem, hour.start)}, and takes {hour.most}"
            counts = any(leg.is_open for leg in busy)
            found.breach("airport_capacity", message, None, counts=counts, airport=airport.code)
    return found
