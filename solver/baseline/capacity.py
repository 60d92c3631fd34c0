"""Shares out airports' limited hours, first come, first served."""

from collections import Counter
from collections.abc import Callable

from solver.rules.airports import CapacityHour, hours_used
from solver.rules.assessment import Assessment
from solver.rules.legs import Leg


class Bookings:
    def __init__(self, start: Assessment, keeps_its_hours: Callable[[Leg], bool]) -> None:
        self._problem = start.problem
        self._used: Counter[CapacityHour] = Counter()
        self._booked: dict[int, list[CapacityHour]] = {}  # by leg
        for hour, legs in start.busy.items():
            for leg in filter(keeps_its_hours, legs):
                self._booked.setdefault(leg.index, []).append(hour)
                self._used[hour] += 1

    def wait(self, leg: Leg) -> int:
        """Minutes until the end of a full hour that the leg would need; 0 if there is room at both airports."""
        for hour in hours_used(self._problem, leg):
            if self._used[hour] >= hour.most:
                is_arrivals = self._problem.airports[hour.airport].capacities[hour.limit_index].is_arrivals
                return hour.end - (leg.arrival if is_arrivals else leg.departure)
        return 0

    def book(self, leg: Leg) -> None:
        self.release(leg.index)
        if hours := hours_used(self._problem, leg):
            self._booked[leg.index] = hours
            self._used.update(hours)

    def release(self, index: int) -> None:
        for hour in self._booked.pop(index, ()):
            self._used[hour] -= 1
