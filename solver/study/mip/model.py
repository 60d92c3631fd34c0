"""What the two formulations share: each open flight is cancelled or leaves in one of its ranges."""

from abc import ABC, abstractmethod
from collections import Counter, defaultdict

from solver.model.plan import FlightState, Plan
from solver.model.problem import Connection, Flight, GroundTask, Problem
from solver.rules.airports import CapacityHour
from solver.study.mip.line_ends import LineEnds, line_ends
from solver.study.mip.prices import block_minutes, cancellation_cost, delay_cost, standing_cost
from solver.study.mip.program import Program
from solver.study.mip.ranges import DepartureRanges, hours_used


class Model(ABC):
    def __init__(self, problem: Problem, ranges: DepartureRanges) -> None:
        self.problem, self.ranges, self.program = problem, ranges, Program()
        self.ends = [line_ends(problem, aircraft) for aircraft in problem.aircraft]
        self.cancelled: dict[int, int] = {}  # variables, by flight
        self.leaves_in: dict[int, list[int]] = {}  # variables, by flight and range
        self.missed: dict[Connection, int] = {}
        for index, flight in enumerate(problem.flights):
            if index in ranges:
                self._fly_or_cancel(index, flight)
            elif flight.in_scope:
                self.program.constant += standing_cost(problem, flight)
        self._limit_movements()
        for connection in problem.connections:
            self._price_connection(connection)

    @abstractmethod
    def timed(self, values: list[float]) -> dict[int, tuple[int, int]]:
        """The aircraft and departure of each open flight that a solution flies."""

    def plan(self, values: list[float]) -> Plan:
        flown, changes = self.timed(values), {}
        for index in self.ranges:
            flight = self.problem.flights[index]
            state = flight.standing._replace(cancelled=True)
            if index in flown:
                aircraft, departure = flown[index]
                state = FlightState(departure, departure + block_minutes(flight), aircraft, ())
            if state != flight.standing:
                changes[index] = state
        return Plan(changes)

    def flights_for(self, tail: int) -> dict[int, Flight]:
        """The open flights that this aircraft may be given."""
        flights = self.problem.flights
        return {i: flights[i] for i, ranges in self.ranges.items() if ranges and self._may_fly(flights[i], tail)}

    def require_at_airport(
        self, ends: LineEnds, task: GroundTask, before: list[tuple[Flight, int]], unless: list[int]
    ) -> None:
        """The flights flown before a task, each given with its variable, leave the aircraft at the task's airport."""
        if task.start >= self.problem.now:
            terms = [(variable, (x.destination == task.airport) - (x.origin == task.airport)) for x, variable in before]
            self.program.row([*terms, *((variable, 1) for variable in unless)], least=ends.origin != task.airport)

    def _may_fly(self, flight: Flight, tail: int) -> bool:
        aircraft, levers = self.problem.aircraft[tail], self.problem.options.levers
        if aircraft.forbidden_airports & {flight.origin, flight.destination}:
            return False
        if tail == flight.standing.aircraft:
            return True
        same_type = aircraft.type == self.problem.aircraft[flight.standing.aircraft].type
        return not flight.aircraft_locked and ("swap_aircraft" if same_type else "swap_type") in levers

    def _fly_or_cancel(self, index: int, flight: Flight) -> None:
        allowed = "cancel" in self.problem.options.levers and flight.may_be_cancelled
        self.cancelled[index] = self.program.variable(cancellation_cost(self.problem, flight), most=allowed)
        self.leaves_in[index] = [self.program.choice(delay_cost(flight, x.first)) for x in self.ranges[index]]
        self.program.equal([(variable, 1) for variable in (self.cancelled[index], *self.leaves_in[index])], 1)

    def _limit_movements(self) -> None:
        if not any(airport.capacities for airport in self.problem.airports):
            return
        movements: dict[CapacityHour, list[tuple[int, float]]] = defaultdict(list)
        used: Counter[CapacityHour] = Counter()
        for index, flight in enumerate(self.problem.flights):
            if index in self.ranges:
                for leaves, variable in zip(self.ranges[index], self.leaves_in[index], strict=True):
                    for hour in hours_used(self.problem, flight, leaves.first):
                        movements[hour].append((variable, 1))
            elif not flight.standing.cancelled:
                used.update(hours_used(self.problem, flight, flight.standing.departure))
        for hour, terms in movements.items():
            self.program.row(terms, most=max(0, hour.most - used[hour]))

    def _price_connection(self, connection: Connection) -> None:
        """A cancellation breaks it. Each formulation adds its own way of telling that a delay does."""
        legs = connection.inbound, connection.outbound
        if any(self.problem.flights[index].standing.cancelled for index in legs):
            self.program.constant += connection.cost
        elif connection in self.missed:
            self.program.add_cost(self.missed[connection], connection.cost)
        else:
            self.missed[connection] = missed = self.program.choice(connection.cost)
            for index in legs:
                if index in self.cancelled:
                    self.program.row([(missed, 1), (self.cancelled[index], -1)], least=0)
