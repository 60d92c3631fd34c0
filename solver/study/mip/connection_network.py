"""The paper's appendix: each aircraft flows through a network of connections, timed by big-M rows."""

from collections import defaultdict
from itertools import product
from typing import NamedTuple

from solver.model.problem import Connection, Flight, GroundTask, Problem
from solver.rules.aircraft import turn_minutes
from solver.study.mip.model import Model
from solver.study.mip.prices import assignment_cost, block_minutes
from solver.study.mip.routes import Route
from solver.study.mip.windows import Windows


class Time(NamedTuple):
    """A minute that the model may put off: `first` plus a delay variable, and `last` at the latest."""

    first: float
    last: float
    delay: int | None = None

    def plus(self, minutes: int) -> "Time":
        return Time(self.first + minutes, self.last + minutes, self.delay)


class Node(NamedTuple):
    """A flight, or where an aircraft starts or ends."""

    flight: int | None
    airport: int
    time: Time


class ConnectionNetwork(Model):
    def __init__(self, problem: Problem, windows: Windows) -> None:
        super().__init__(problem, windows)
        self._departures = [self._departure(index, flight) for index, flight in enumerate(problem.flights)]
        self._flies: dict[int, dict[int, int]] = defaultdict(dict)  # variables, by flight and aircraft
        self._links: dict[tuple[Time, Time], list[int]] = defaultdict(list)  # the arcs that put two times in order
        for which, route in enumerate(self.routes):
            self._route(which, route)
        for (earlier, later), arcs in self._links.items():
            self._in_order(earlier, later, when=arcs)
        for index, cancelled in self.cancelled.items():
            self.program.equal([(variable, 1) for variable in (cancelled, *self._flies[index].values())], 1)
        for connection, missed in self.missed.items():
            self._connect(connection, missed)

    def timed(self, values: list[float]) -> dict[int, tuple[int, int]]:
        flown = {}
        for index, variables in self._flies.items():
            first, _, delay = self._departures[index]
            for which, variable in variables.items():
                if values[variable] > 0.5:
                    flown[index] = which, int(first) + (0 if delay is None else round(values[delay]))
        return flown

    def _departure(self, index: int, flight: Flight) -> Time:
        """The delay lies in the chosen window, which is how its stepped price is paid."""
        if not self.windows.get(index):
            return Time(flight.standing.departure, flight.standing.departure)
        chosen = list(zip(self.leaves_in[index], self.windows[index], strict=True))
        first, last = self.windows[index][0].first, self.windows[index][-1].last
        delay = self.program.variable(most=last - first, whole=True)
        self.program.row([(delay, 1), *((variable, first - window.first) for variable, window in chosen)], least=0)
        self.program.row([(delay, 1), *((variable, first - window.last) for variable, window in chosen)], most=0)
        return Time(first, last, delay)

    def _arrival(self, index: int) -> Time:
        return self._departures[index].plus(block_minutes(self.problem.flights[index]))

    def _route(self, which: int, route: Route) -> None:
        program, aircraft, flights = self.program, self.problem.aircraft[which], self.flights_for(which)
        landings = [Node(None, route.origin, Time(route.landed, route.landed))]
        starts = [Node(None, route.destination, Time(route.due, route.due))]
        for index, flight in flights.items():
            self._flies[index][which] = program.choice(assignment_cost(self.problem, flight, which))
            landings.append(Node(index, flight.destination, self._arrival(index)))
            starts.append(Node(index, flight.origin, self._departures[index].plus(-turn_minutes(aircraft, flight))))
        arcs: dict[tuple[int | None, bool], list[tuple[int, float]]] = defaultdict(list)  # by node, and whether out
        for landing, start in product(landings, starts):
            idle = landing.flight is None and start.flight is None
            in_time = landing.time.first <= start.time.last and landing.flight != start.flight
            if landing.airport == start.airport and (idle or in_time):
                arc = program.choice()
                arcs[landing.flight, True].append((arc, 1))
                arcs[start.flight, False].append((arc, 1))
                if not idle and landing.time.last > start.time.first:
                    self._links[landing.time, start.time].append(arc)
        for out in (True, False):
            program.equal(arcs[None, out], 1)
            for index in flights:
                program.equal([*arcs[index, out], (self._flies[index][which], -1)], 0)
        for period in aircraft.unavailable:
            self._keep_clear(which, flights, *period, unless=[])
        for task in route.maintenance:
            self._keep_on_ground(which, flights, task, unless=[])
        for task in route.reserves:
            self._keep_on_ground(which, flights, task, unless=[program.choice(task.cost)])

    def _keep_clear(
        self, which: int, flights: dict[int, Flight], start: int, end: int, unless: list[int]
    ) -> dict[int, int]:
        """Each of the aircraft's flights lands before the period or leaves after it. Returns those that are before."""
        before = {}
        for index in flights:
            flies, departure, arrival = self._flies[index][which], self._departures[index], self._arrival(index)
            if arrival.last <= start:
                before[index] = flies
            elif departure.first < end:
                before[index], after = self.program.choice(), self.program.choice()
                self._in_order(arrival, Time(start, start), when=[before[index]])
                self._in_order(Time(end, end), departure, when=[after])
                sides = [(before[index], 1), (after, 1), (flies, -1)]
                self.program.row(sides, most=0)
                self.program.row([*sides, *((variable, 1) for variable in unless)], least=0)
        return before

    def _keep_on_ground(self, which: int, flights: dict[int, Flight], task: GroundTask, unless: list[int]) -> None:
        before = self._keep_clear(which, flights, task.start, task.end, unless)
        self.be_there(self.routes[which], task, [(flights[index], before[index]) for index in before], unless)

    def _connect(self, connection: Connection, missed: int) -> None:
        made = self.program.variable()
        self.program.equal([(made, 1), (missed, 1)], 1)
        ready = self._arrival(connection.inbound).plus(connection.min_minutes)
        self._in_order(ready, self._departures[connection.outbound], when=[made])

    def _in_order(self, earlier: Time, later: Time, when: list[int]) -> None:
        """The big-M row, with the smallest M that does: it binds if one of `when` is chosen."""
        big = earlier.last - later.first
        if big > 0:
            delays = [(delay, sign) for delay, sign in ((later.delay, 1), (earlier.delay, -1)) if delay is not None]
            self.program.row([*delays, *((variable, -big) for variable in when)], least=earlier.first - earlier.last)
