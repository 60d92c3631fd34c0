"""Each open flight's possible departure minutes, cut into windows."""

from itertools import groupby
from typing import NamedTuple

from solver.baseline.airports import Airports
from solver.model.problem import Flight, Phase, Problem
from solver.study.mip.prices import block_minutes, delay_cost


class Window(NamedTuple):
    first: int
    last: int  # included


class Windows(dict[int, list[Window]]):
    """By flight, ascending. All the minutes of a window cost the same and use the same airport hours."""

    def __init__(self, problem: Problem) -> None:
        airports = Airports(problem)
        for index, flight in enumerate(problem.flights):
            if flight.phase == Phase.OPEN and not flight.standing.cancelled:
                self[index] = _windows(flight, airports, may_delay="delay" in problem.options.levers)

    def split(self, index: int, minute: int) -> bool:
        """Start a window at this minute, and say whether that changed anything."""
        windows = self.get(index, [])
        for place, (first, last) in enumerate(windows):
            if first < minute <= last:
                windows[place : place + 1] = Window(first, minute - 1), Window(minute, last)
                return True
        return False


def _windows(flight: Flight, airports: Airports, *, may_delay: bool) -> list[Window]:
    block, first, last = block_minutes(flight), flight.earliest, flight.latest
    if flight.time_locked or not may_delay:
        first = last = max(flight.standing.departure, flight.earliest)
    if flight.slot:
        first, last = max(first, flight.slot.start), min(last, flight.slot.end - 1)

    def kind(minute: int) -> object:
        if airports.wait(flight, minute, minute + block):
            return None
        return delay_cost(flight, minute), airports.hours(flight, minute, minute + block)

    windows = []
    for key, run in groupby(range(first, last + 1), kind):
        minutes = list(run)
        if key is not None:
            # A window as long as the flight would let its aircraft land before it had left.
            windows += [Window(start, min(start + block - 1, minutes[-1])) for start in minutes[::block]]
    return windows
