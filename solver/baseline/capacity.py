"""Shares out the hours of airports whose capacity is cut, first come, first served."""

from collections import Counter

from solver.model.problem import Problem
from solver.rules.airports import CapacityHour, capacity_hours, movements_of
from solver.rules.legs import Leg


class Bookings:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._limited = {place for place, airport in enumerate(problem.airports) if airport.capacities}
        self._used: Counter[CapacityHour] = Counter()
        self._booked: dict[int, list[CapacityHour]] = {}  # by flight

    def wait(self, leg: Leg) -> int:
        """Minutes until the end of a full hour that the leg would need; 0 if there is room at both airports."""
        if leg.origin in self._limited or leg.destination in self._limited:
            for movement in movements_of(leg):
                for hour in capacity_hours(self._problem, movement):
                    if self._used[hour] >= hour.most:
                        return hour.end - movement.time
        return 0

    def book(self, leg: Leg) -> None:
        if leg.origin in self._limited or leg.destination in self._limited:
            self.release(leg.index)
            self._booked[leg.index] = [hour for x in movements_of(leg) for hour in capacity_hours(self._problem, x)]
            self._used.update(self._booked[leg.index])

    def release(self, index: int) -> None:
        for hour in self._booked.pop(index, ()):
            self._used[hour] -= 1
