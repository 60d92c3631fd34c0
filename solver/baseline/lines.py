"""Each aircraft's and crew member's legs in order, and the rotations that can be cut out of them."""

from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from solver.model.plan import FlightState, Plan
from solver.model.problem import Aircraft, CrewMember, GroundTask, Phase, Problem

LONGEST_ROTATION = 8  # legs; more than a day's flying


class Lines:
    def __init__(self, problem: Problem, plan: Plan, *, aircraft: bool, crew: bool) -> None:
        self._problem, self._with_aircraft, self._with_crew = problem, aircraft, crew
        self.states: list[FlightState] = [flight.standing for flight in problem.flights]
        # When each flight was meant to leave, which tells on which side of a maintenance task it belongs.
        self.intended = [flight.planned_departure for flight in problem.flights]
        for index, state in plan.changes.items():
            self.states[index], self.intended[index] = state, state.departure
        flown = [index for index, state in enumerate(self.states) if not state.cancelled]
        self.order = sorted(flown, key=self.intended.__getitem__)
        if plan.changes:
            self._keep_roster_order()
        # Departed legs come first, as they do for the judge, even if they overtook a leg that is still waiting.
        self.order.sort(key=lambda index: problem.flights[index].phase != Phase.DEPARTED)
        self.tails, self.rosters = self._split(self.order)
        self.maintenance = [
            [(task, self._intended_start(task, line)) for task in aircraft.maintenance]
            for aircraft, line in zip(problem.aircraft, self.tails, strict=True)
        ]

    def rotation(self, index: int) -> list[int] | None:
        """The fewest successive legs of one aircraft, this one among them, that can go without stranding anyone."""
        line = self.tails[self.states[index].aircraft]
        at = line.index(index)
        for length in range(1, LONGEST_ROTATION + 1):
            for first in range(min(at, len(line) - length), max(-1, at - length), -1):
                legs = line[first : first + length]
                if all(map(self._may_cancel, legs)) and self._strands_nobody(legs):
                    return legs
        return None

    def cancel(self, legs: list[int]) -> None:
        for index in legs:
            for line in self.lines_of(index):
                line.remove(index)
            self.states[index] = self._problem.flights[index].standing._replace(cancelled=True)

    def lines_of(self, index: int) -> list[list[int]]:
        state = self.states[index]
        people = state.crew + state.deadheads if self._with_crew else ()
        return [self.tails[state.aircraft], *(self.rosters[member] for member in people)]

    def _split(self, order: list[int]) -> tuple[list[list[int]], list[list[int]]]:
        tails: list[list[int]] = [[] for _ in self._problem.aircraft]
        rosters: list[list[int]] = [[] for _ in self._problem.crew]
        for index in order:
            state = self.states[index]
            tails[state.aircraft].append(index)
            for member in state.crew + state.deadheads:
                rosters[member].append(index)
        return tails, rosters

    def _keep_roster_order(self) -> None:
        """A plan made without crews may delay a leg past the next one of its crew, who must still fly them in turn."""
        flights = self._problem.flights
        tails, rosters = self._split(self.order)
        for line in rosters:
            if any(flights[first].destination != flights[second].origin for first, second in pairwise(line)):
                line.sort(key=lambda index: flights[index].planned_departure)
        sorter: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(self.order, ()))
        for line in tails + rosters:
            for first, second in pairwise(line):
                sorter.add(second, first)
        try:
            self.order = list(sorter.static_order())
        except CycleError:
            return  # No order suits both the aircraft and the crews; the judge will say so.

    def _intended_start(self, task: GroundTask, line: list[int]) -> int:
        """The start that the legs were planned around, which is later than the stated one if the task slides."""
        if task.latest_start == task.start:
            return task.start
        flights, states = self._problem.flights, self.states
        times = [(self.intended[i], self.intended[i] + states[i].arrival - states[i].departure) for i in line]
        landings = [end for i, (_, end) in zip(line, times, strict=True) if flights[i].destination == task.airport]
        for start in (task.start, *(time for time in landings if task.start < time <= task.latest_start)):
            earlier = [end for departure, end in times if departure < start + task.end - task.start]
            if not earlier or (earlier[-1] <= start and earlier[-1] in landings):
                return start
        return task.start

    def _may_cancel(self, index: int) -> bool:
        flight = self._problem.flights[index]
        return flight.phase == Phase.OPEN and not (flight.time_locked or flight.aircraft_locked or flight.crew_locked)

    def _strands_nobody(self, legs: list[int]) -> bool:
        problem, states = self._problem, self.states
        if self._with_aircraft:
            aircraft, line = problem.aircraft[states[legs[0]].aircraft], self.tails[states[legs[0]].aircraft]
            if not self._joins_up(aircraft, line, legs) or self._misses_maintenance(aircraft, line, legs):
                return False
        people = {member for leg in legs for member in states[leg].crew + states[leg].deadheads}
        return not self._with_crew or all(self._joins_up(problem.crew[m], self.rosters[m], legs) for m in people)

    def _joins_up(self, resource: Aircraft | CrewMember, line: list[int], without: list[int]) -> bool:
        here, after_gap = resource.location, False
        for index in line:
            flight = self._problem.flights[index]
            if index in without:
                after_gap = True
            elif after_gap and flight.origin != here:
                return False
            else:
                here, after_gap = flight.destination, False
        return not after_gap or here == resource.end_location

    def _misses_maintenance(self, aircraft: Aircraft, line: list[int], without: list[int]) -> bool:
        before = line.index(without[0]) - 1
        parked = self._problem.flights[line[before]].destination if before >= 0 else aircraft.location
        after = before + 1 + len(without)
        until = self.intended[line[after]] if after < len(line) else float("inf")
        return any(self.intended[without[0]] < x.start <= until and x.airport != parked for x in aircraft.maintenance)
