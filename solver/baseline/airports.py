"""When airports let a flight go: curfews, closures and hourly capacity."""

from collections import Counter

from solver.model.clock import DAY, local_minute
from solver.model.problem import Flight, Problem

Hour = tuple[int, bool, int, int]  # airport, whether departures, which of its capacity limits, the hour's first minute


class Airports:
    """Hands out movements, first come, first served."""

    def __init__(self, problem: Problem) -> None:
        self._airports = problem.airports
        self._restricted = [bool(x.curfews or x.closures or x.capacities) for x in problem.airports]
        self._limited = any(airport.capacities for airport in problem.airports)
        self._used: Counter[Hour] = Counter()
        self._booked: dict[int, list[Hour]] = {}

    def wait(self, flight: Flight, departure: int, arrival: int) -> int:
        """Minutes until the first obstacle at either end lifts; 0 if there is none."""
        if not (self._restricted[flight.origin] or self._restricted[flight.destination]):
            return 0
        wait = self._closed_for(flight.origin, departure, True) or self._closed_for(flight.destination, arrival, False)
        if wait or not self._limited:
            return wait
        for hour, limit in self.hours(flight, departure, arrival):
            if self._used[hour] >= limit:
                airport, departing, which, start = hour
                end = min(start + 60, self._airports[airport].capacities[which].end)
                return end - (departure if departing else arrival)
        return 0

    def hours(self, flight: Flight, departure: int, arrival: int) -> list[tuple[Hour, int]]:
        """The capacity-limited hours that the flight's two movements fall in, each with its limit."""
        found = []
        for airport, departing, time in ((flight.origin, True, departure), (flight.destination, False, arrival)):
            for which, capacity in enumerate(self._airports[airport].capacities):
                limit = capacity.departures_per_hour if departing else capacity.arrivals_per_hour
                if limit is not None and capacity.start <= time < capacity.end:
                    found.append(((airport, departing, which, time - (time - capacity.start) % 60), limit))
        return found

    def book(self, index: int, flight: Flight, departure: int, arrival: int) -> None:
        if self._limited:
            self.release(index)
            self._booked[index] = [hour for hour, _ in self.hours(flight, departure, arrival)]
            self._used.update(self._booked[index])

    def release(self, index: int) -> None:
        if index in self._booked:
            self._used.subtract(self._booked.pop(index))

    def _closed_for(self, index: int, time: int, departing: bool) -> int:
        airport = self._airports[index]
        for closure in airport.closures:
            if closure.start <= time < closure.end and (closure.departures if departing else closure.arrivals):
                return closure.end - time
        for start, end in airport.curfews:
            clock = local_minute(time, airport.timezone)
            if (clock - start) % DAY < (end - start) % DAY:
                return (end - clock) % DAY
        return 0
