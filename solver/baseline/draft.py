"""The baseline's plan while it is being made: each flight as now timed, and the lines that it is in."""

from solver.baseline.lines import AircraftLine, CrewLine, Line, Timings
from solver.baseline.order import flying_order, intended_departures, split_into_lines
from solver.model.plan import Plan
from solver.rules.assessment import Assessment, Subject
from solver.rules.legs import Leg


class Draft:
    def __init__(self, start: Assessment, *, aircraft: bool, crew: bool) -> None:
        """`aircraft` and `crew` say whose lines are checked."""
        self.problem = problem = start.problem
        self.checks_aircraft = aircraft
        self.legs, self._changes = start.legs.copy(), start.plan.changes.copy()
        self.intended = intended_departures(start)
        self.order = flying_order(start, self.intended)
        timings = Timings(problem, self.legs, self.intended)
        tails, rosters = split_into_lines(start, self.order)
        legal = _known_legal(tails, start.tails, start.in_violation(Subject.AIRCRAFT))
        self.tails = [AircraftLine(timings, i, line, legal[i]) for i, line in enumerate(tails)]
        legal = _known_legal(rosters, start.rosters, start.in_violation(Subject.CREW))
        crew_lines = [CrewLine(timings, i, line, legal[i]) for i, line in enumerate(rosters)]
        self._lines: list[list[Line]] = [[] for _ in self.legs]
        for line in [*(self.tails if aircraft else ()), *(crew_lines if crew else ())]:
            for index in line.flights:
                self._lines[index].append(line)

    def lines_of(self, index: int) -> list[Line]:
        """The checked lines that the flight is in."""
        return self._lines[index]

    def retime(self, leg: Leg) -> None:
        state = self._changes.get(leg.index) or self.problem.flights[leg.index].standing
        self._changes[leg.index] = state._replace(departure=leg.departure, arrival=leg.arrival)
        self.legs[leg.index] = leg
        for line in self.lines_of(leg.index):
            line.note_change()

    def cancel(self, index: int) -> None:
        for line in {self.tails[self.legs[index].aircraft], *self.lines_of(index)}:
            line.flights.remove(index)
            line.note_change()
        self._changes[index] = self.problem.flights[index].standing._replace(cancelled=True)

    def is_cancelled(self, index: int) -> bool:
        return index in self._changes and self._changes[index].cancelled

    def plan(self) -> Plan:
        flights = self.problem.flights
        return Plan({i: state for i, state in sorted(self._changes.items()) if state != flights[i].standing})


def _known_legal(lines: list[list[int]], judged: list[list[Leg]], in_violation: set[int]) -> list[bool]:
    """The judge orders a line by its present times, so its verdict holds only where that is the intended order."""
    return [
        owner not in in_violation and line == [leg.index for leg in judged[owner]] for owner, line in enumerate(lines)
    ]
