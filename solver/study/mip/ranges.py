"""Each open flight's possible departure minutes, cut into ranges."""

from itertools import groupby
from typing import NamedTuple

from solver.model.plan import Plan
from solver.model.problem import Flight, Phase, Problem
from solver.rules.airports import CapacityHour, Movement, capacity_hours, closed_at, movements
from solver.study.mip.prices import block_minutes, delay_cost


class DepartureRange(NamedTuple):
    first: int
    last: int  # included


class DepartureRanges(dict[int, list[DepartureRange]]):
    """By flight, ascending. All the minutes of a range cost the same and use the same airport hours."""

    def __init__(self, problem: Problem) -> None:
        for index, flight in enumerate(problem.flights):
            if flight.phase == Phase.OPEN and not flight.standing.cancelled:
                self[index] = _ranges(problem, flight)

    def split(self, index: int, minute: int) -> bool:
        """Start a range at this minute, and say whether that changed anything."""
        ranges = self.get(index, [])
        for place, (first, last) in enumerate(ranges):
            if first < minute <= last:
                ranges[place : place + 1] = DepartureRange(first, minute - 1), DepartureRange(minute, last)
                return True
        return False

    def split_at(self, plan: Plan) -> bool:
        """The same, at each departure that the plan changes."""
        splits = [self.split(index, state.departure) for index, state in plan.changes.items() if not state.cancelled]
        return any(splits)


def hours_used(problem: Problem, flight: Flight, departure: int) -> list[CapacityHour]:
    return [hour for movement in _movements(flight, departure) for hour in capacity_hours(problem, movement)]


def _movements(flight: Flight, departure: int) -> tuple[Movement, Movement]:
    return movements(flight.origin, flight.destination, departure, departure + block_minutes(flight))


def _ranges(problem: Problem, flight: Flight) -> list[DepartureRange]:
    block, first, last = block_minutes(flight), flight.earliest, flight.latest
    if flight.time_locked or "delay" not in problem.options.levers:
        first = last = max(flight.standing.departure, flight.earliest)
    if flight.slot:
        first, last = max(first, flight.slot.start), min(last, flight.slot.end - 1)

    def kind(minute: int) -> object:
        """Equal for minutes that can share a range, and None for one at which the flight cannot leave."""
        hours = hours_used(problem, flight, minute)
        closed = any(closed_at(problem.airports[x.airport], x.time, x.departing) for x in _movements(flight, minute))
        return None if closed or any(hour.most == 0 for hour in hours) else (delay_cost(flight, minute), hours)

    ranges = []
    for key, run in groupby(range(first, last + 1), kind):
        minutes = list(run)
        if key is not None:
            # A range as long as the flight would let its aircraft land before it had left.
            ranges += [DepartureRange(start, min(start + block - 1, minutes[-1])) for start in minutes[::block]]
    return ranges
