"""The paper's appendix: each aircraft flows through a network of connections, timed by big-M rows."""

from collections import defaultdict
from itertools import product
from typing import NamedTuple

from solver.model.problem import Connection, Flight, GroundTask, Problem
from solver.rules.aircraft import turn_minutes
from solver.study.mip.line_ends import LineEnds
from solver.study.mip.model import Model
from solver.study.mip.prices import assignment_cost, block_minutes
from solver.study.mip.ranges import DepartureRanges


class VariableTime(NamedTuple):
    """A time that the model chooses: `first` plus the variable `delay`, and `last` at the latest."""

    first: float
    last: float
    delay: int | None = None

    def plus(self, minutes: int) -> "VariableTime":
        return VariableTime(self.first + minutes, self.last + minutes, self.delay)


class Node(NamedTuple):
    """A flight, or where an aircraft starts or ends."""

    flight: int | None
    airport: int
    time: VariableTime


class ConnectionNetwork(Model):
    def __init__(self, problem: Problem, ranges: DepartureRanges) -> None:
        super().__init__(problem, ranges)
        self._departures = [self._departure(index, flight) for index, flight in enumerate(problem.flights)]
        self._flies: dict[int, dict[int, int]] = defaultdict(dict)  # variables, by flight and aircraft
        # The arcs that need one time to come before another.
        self._links: dict[tuple[VariableTime, VariableTime], list[int]] = defaultdict(list)
        for tail, ends in enumerate(self.ends):
            self._add_aircraft(tail, ends)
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
            for tail, variable in variables.items():
                if values[variable] > 0.5:
                    flown[index] = tail, int(first) + (0 if delay is None else round(values[delay]))
        return flown

    def _departure(self, index: int, flight: Flight) -> VariableTime:
        """The delay lies in the chosen range, which is how its stepped price is paid."""
        if not self.ranges.get(index):
            return VariableTime(flight.standing.departure, flight.standing.departure)
        chosen = list(zip(self.leaves_in[index], self.ranges[index], strict=True))
        first, last = self.ranges[index][0].first, self.ranges[index][-1].last
        delay = self.program.variable(most=last - first, whole=True)
        self.program.row([(delay, 1), *((variable, first - leaves.first) for variable, leaves in chosen)], least=0)
        self.program.row([(delay, 1), *((variable, first - leaves.last) for variable, leaves in chosen)], most=0)
        return VariableTime(first, last, delay)

    def _arrival(self, index: int) -> VariableTime:
        return self._departures[index].plus(block_minutes(self.problem.flights[index]))

    def _add_aircraft(self, tail: int, ends: LineEnds) -> None:
        program, aircraft, flights = self.program, self.problem.aircraft[tail], self.flights_for(tail)
        landings = [Node(None, ends.origin, VariableTime(ends.landed, ends.landed))]
        starts = [Node(None, ends.destination, VariableTime(ends.due, ends.due))]
        for index, flight in flights.items():
            self._flies[index][tail] = program.choice(assignment_cost(self.problem, flight, tail))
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
                program.equal([*arcs[index, out], (self._flies[index][tail], -1)], 0)
        for period in aircraft.unavailable:
            self._keep_clear(tail, flights, *period, unless=[])
        for task in ends.maintenance:
            self._keep_on_ground(tail, flights, task, unless=[])
        for task in ends.reserves:
            self._keep_on_ground(tail, flights, task, unless=[program.choice(task.cost)])

    def _keep_clear(
        self, tail: int, flights: dict[int, Flight], start: int, end: int, unless: list[int]
    ) -> dict[int, int]:
        """Each of the aircraft's flights lands before the period or leaves after it. Returns those that are before."""
        before = {}
        for index in flights:
            flies, departure, arrival = self._flies[index][tail], self._departures[index], self._arrival(index)
            if arrival.last <= start:
                before[index] = flies
            elif departure.first < end:
                before[index], after = self.program.choice(), self.program.choice()
                self._in_order(arrival, VariableTime(start, start), when=[before[index]])
                self._in_order(VariableTime(end, end), departure, when=[after])
                sides = [(before[index], 1), (after, 1), (flies, -1)]
                self.program.row(sides, most=0)
                self.program.row([*sides, *((variable, 1) for variable in unless)], least=0)
        return before

    def _keep_on_ground(self, tail: int, flights: dict[int, Flight], task: GroundTask, unless: list[int]) -> None:
        before = self._keep_clear(tail, flights, task.start, task.end, unless)
        self.require_at_airport(self.ends[tail], task, [(flights[index], before[index]) for index in before], unless)

    def _connect(self, connection: Connection, missed: int) -> None:
        made = self.program.variable()
        self.program.equal([(made, 1), (missed, 1)], 1)
        ready = self._arrival(connection.inbound).plus(connection.min_minutes)
        self._in_order(ready, self._departures[connection.outbound], when=[made])

    def _in_order(self, earlier: VariableTime, later: VariableTime, when: list[int]) -> None:
        """The big-M row, with the smallest valid M. It binds if one of `when` is chosen."""
        big = earlier.last - later.first
        if big > 0:
            delays = [(delay, sign) for delay, sign in ((later.delay, 1), (earlier.delay, -1)) if delay is not None]
            self.program.row([*delays, *((variable, -big) for variable in when)], least=earlier.first - earlier.last)
