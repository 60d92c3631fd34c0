"""The same problem with no big-M rows, whose bound is far tighter: each aircraft flows through a time-space network.

Within a range a flight is taken to leave at the last minute and yet land as if it had left at the first, so an
optimum is a lower bound. Timed exactly, its plan may cost more; then the ranges are split and it is solved again.
"""

from bisect import bisect_left
from collections import defaultdict
from typing import NamedTuple

from solver.model.problem import Connection, GroundTask, Problem
from solver.rules.aircraft import turn_minutes
from solver.study.mip.flow import Visit, conserve_flow
from solver.study.mip.line_ends import LineEnds
from solver.study.mip.model import Model
from solver.study.mip.prices import assignment_cost, block_minutes
from solver.study.mip.ranges import DepartureRange, DepartureRanges


class Arc(NamedTuple):
    """One flight, flown in one range by one aircraft."""

    variable: int
    flight: int
    leaves: DepartureRange
    aircraft: int


class TimeSpaceNetwork(Model):
    def __init__(self, problem: Problem, ranges: DepartureRanges) -> None:
        super().__init__(problem, ranges)
        self.arcs: list[Arc] = []
        self._given_up: dict[tuple[int, GroundTask], int] = {}
        for tail, ends in enumerate(self.ends):
            arcs = self._arcs_of(tail, ends)
            self._conserve_flow(tail, ends, arcs)
            for task in ends.maintenance:
                self._keep_on_ground(ends, arcs, task, [])
            for task in ends.reserves:
                self._given_up[tail, task] = self.program.choice(task.cost)
                self._keep_on_ground(ends, arcs, task, [self._given_up[tail, task]])
            self.arcs += arcs
        self._cover_flights()
        for connection, missed in self.missed.items():
            self._connect(connection, missed)

    def timed(self, values: list[float]) -> dict[int, tuple[int, int]]:
        return self.timed_after(values, {})

    def timed_after(self, values: list[float], held_until: dict[int, int]) -> dict[int, tuple[int, int]]:
        """Each flight leaves as soon as it can from the start of its range, even if that is after the range's end."""
        problem, awaited, flown = self.problem, defaultdict(list), {}
        for connection, missed in self.missed.items():
            if values[missed] < 0.5:
                awaited[connection.outbound].append(connection)
        landed = [ends.landed for ends in self.ends]
        arrivals = [flight.standing.arrival for flight in problem.flights]
        # No range is as long as its flight, so this order puts each flight after those that it waits for.
        for arc in sorted((arc for arc in self.arcs if values[arc.variable] > 0.5), key=lambda arc: arc.leaves.last):
            flight, aircraft = problem.flights[arc.flight], problem.aircraft[arc.aircraft]
            ends, block = self.ends[arc.aircraft], block_minutes(flight)
            kept = [task for task in ends.reserves if values[self._given_up[arc.aircraft, task]] < 0.5]
            blocked = [*aircraft.unavailable, *((task.start, task.end) for task in ends.maintenance + kept)]
            turned = landed[arc.aircraft] + turn_minutes(aircraft, flight)
            waits = [arc.leaves.first, turned, held_until.get(arc.flight, 0)]
            waits += [end for start, end in blocked if arc.leaves.first + block > start]
            waits += [arrivals[connection.inbound] + connection.min_minutes for connection in awaited[arc.flight]]
            flown[arc.flight] = arc.aircraft, int(max(waits))
            landed[arc.aircraft] = arrivals[arc.flight] = int(max(waits)) + block
        return flown

    def _arcs_of(self, tail: int, ends: LineEnds) -> list[Arc]:
        aircraft, arcs = self.problem.aircraft[tail], []
        blocked = [*aircraft.unavailable, *((task.start, task.end) for task in ends.maintenance)]
        for index, flight in self.flights_for(tail).items():
            turn, price = turn_minutes(aircraft, flight), assignment_cost(self.problem, flight, tail)
            for leaves in self.ranges[index]:
                lands = leaves.first + block_minutes(flight)
                in_time = leaves.last - turn >= ends.landed and lands <= ends.due
                if in_time and not any(leaves.last < end and lands > start for start, end in blocked):
                    arcs.append(Arc(self.program.choice(price), index, leaves, tail))
        return arcs

    def _conserve_flow(self, tail: int, ends: LineEnds, arcs: list[Arc]) -> None:
        visits: dict[int, list[Visit]] = defaultdict(list)  # by airport
        visits[ends.origin].append(Visit(min(ends.landed, ends.due), False, None))
        visits[ends.destination].append(Visit(ends.due, True, None))
        for arc in arcs:
            flight = self.problem.flights[arc.flight]
            turn = turn_minutes(self.problem.aircraft[tail], flight)
            visits[flight.origin].append(Visit(arc.leaves.last - turn, True, arc.variable))
            visits[flight.destination].append(Visit(arc.leaves.first + block_minutes(flight), False, arc.variable))
        conserve_flow(self.program, visits.values())

    def _keep_on_ground(self, ends: LineEnds, arcs: list[Arc], task: GroundTask, unless: list[int]) -> None:
        before, overlapping = [], defaultdict(list)
        for arc in arcs:
            flight = self.problem.flights[arc.flight]
            if arc.leaves.first + block_minutes(flight) <= task.start:
                before.append((flight, arc.variable))
            elif arc.leaves.last < task.end:
                overlapping[arc.flight].append((arc.variable, 1))
        self.require_at_airport(ends, task, before, unless)
        for terms in overlapping.values():
            self.program.row([*terms, *((variable, -1) for variable in unless)], most=0)

    def _cover_flights(self) -> None:
        arcs = defaultdict(list)
        for arc in self.arcs:
            arcs[arc.flight, arc.leaves].append((arc.variable, -1))
        for index, ranges in self.ranges.items():
            for leaves, variable in zip(ranges, self.leaves_in[index], strict=True):
                self.program.equal([(variable, 1), *arcs[index, leaves]], 0)

    def _connect(self, connection: Connection, missed: int) -> None:
        """Missed if the inbound flight leaves in some range or later, and the outbound one too soon for that."""
        inbound, outbound = self._choices(connection.inbound), self._choices(connection.outbound)
        needs = block_minutes(self.problem.flights[connection.inbound]) + connection.min_minutes
        lasts, previous = [leaves.last for leaves, _ in outbound], 0
        for place, (leaves, _) in enumerate(inbound):
            too_soon = bisect_left(lasts, leaves.first + needs)
            if too_soon > previous:
                clashing = [variable for _, variable in inbound[place:] + outbound[:too_soon]]
                terms = [(variable, -1) for variable in clashing if variable is not None]
                self.program.row([(missed, 1), *terms], least=clashing.count(None) - 1)
            previous = too_soon

    def _choices(self, index: int) -> list[tuple[DepartureRange, int | None]]:
        """A flight that cannot move has one range, and no variable for it."""
        if index in self.ranges:
            return list(zip(self.ranges[index], self.leaves_in[index], strict=True))
        departure = self.problem.flights[index].standing.departure
        return [(DepartureRange(departure, departure), None)]
