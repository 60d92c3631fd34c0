"""Each open flight's possible departure minutes, cut into windows."""

from itertools import groupby
from typing import NamedTuple

from solver.model.problem import Flight, Phase, Problem
from solver.rules.airports import CapacityHour, Movement, capacity_hours, closed_at, movements
from solver.study.mip.prices import block_minutes, delay_cost


class Window(NamedTuple):
    first: int
    last: int  # included


class Windows(dict[int, list[Window]]):
    """By flight, ascending. All the minutes of a window cost the same and use the same airport hours."""

    def __init__(self, problem: Problem) -> None:
        for index, flight in enumerate(problem.flights):
            if flight.phase == Phase.OPEN and not flight.standing.cancelled:
                self[index] = _windows(problem, flight)

    def split(self, index: int, minute: int) -> bool:
        """Start a window at this minute, and say whether that changed anything."""
        windows = self.get(index, [])
        for place, (first, last) in enumerate(windows):
            if first < minute <= last:
                windows[place : place + 1] = Window(first, minute - 1), Window(minute, last)
                return True
        return False


def hours_used(problem: Problem, flight: Flight, departure: int) -> list[CapacityHour]:
    return [hour for movement in _movements(flight, departure) for hour in capacity_hours(problem, movement)]


def _movements(flight: Flight, departure: int) -> tuple[Movement, Movement]:
    return movements(flight.origin, flight.destination, departure, departure + block_minutes(flight))


def _windows(problem: Problem, flight: Flight) -> list[Window]:
    block, first, last = block_minutes(flight), flight.earliest, flight.latest
    if flight.time_locked or "delay" not in problem.options.levers:
        first = last = max(flight.standing.departure, flight.earliest)
    if flight.slot:
        first, last = max(first, flight.slot.start), min(last, flight.slot.end - 1)

    def kind(minute: int) -> object:
        """Equal for minutes that can share a window, and None for one at which the flight cannot leave."""
        hours = hours_used(problem, flight, minute)
        closed = any(closed_at(problem.airports[x.airport], x.time, x.departing) for x in _movements(flight, minute))
        return None if closed or any(hour.most == 0 for hour in hours) else (delay_cost(flight, minute), hours)

    windows = []
    for key, run in groupby(range(first, last + 1), kind):
        minutes = list(run)
        if key is not None:
            # A window as long as the flight would let its aircraft land before it had left.
            windows += [Window(start, min(start + block - 1, minutes[-1])) for start in minutes[::block]]
    return windows
