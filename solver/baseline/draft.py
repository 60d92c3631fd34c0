"""The baseline's plan while it is being made: each leg as now timed, and the lines that it is in."""

from dataclasses import replace

from solver.baseline.capacity import Bookings
from solver.baseline.lines import AircraftLine, CrewLine, Line, Timings
from solver.baseline.order import flying_order, intended_departures, split_into_lines
from solver.model.plan import Ferry, FlightState, Plan
from solver.rules.assessment import Assessment, Subject
from solver.rules.legs import Leg, ferry_leg


class Draft:
    def __init__(self, start: Assessment, keep_rosters: bool) -> None:
        """`keep_rosters` is as for `flying_order`."""
        self.problem = problem = start.problem
        self.legs, self.bookings = start.legs.copy(), Bookings(problem)
        self.timed: set[int] = set()  # the legs that have had their turn
        self._changed = set(start.plan.changes)
        self.intended = intended_departures(start)
        self.order = flying_order(start, self.intended, keep_rosters)
        timings = Timings(problem, self.legs, self.intended)
        tails, rosters = split_into_lines(start, self.order)
        legal = _known_legal(tails, start.tails, start.in_violation(Subject.AIRCRAFT))
        self.tails = [AircraftLine(timings, i, line, legal[i]) for i, line in enumerate(tails)]
        legal = _known_legal(rosters, start.rosters, start.in_violation(Subject.CREW))
        self.rosters = [CrewLine(timings, i, line, legal[i]) for i, line in enumerate(rosters)]

    def lines_of(self, index: int) -> list[Line]:
        """The aircraft's comes first."""
        leg = self.legs[index]
        return [self.tails[leg.aircraft], *[self.rosters[who] for who in leg.crew + leg.deadheads]]

    def update(self, leg: Leg) -> None:
        self.legs[leg.index] = leg
        self._changed.add(leg.index)
        for line in self.lines_of(leg.index):
            line.note_change()

    def cancel(self, index: int) -> None:
        """Cancel a flight, or drop a ferry."""
        for line in self.lines_of(index):
            line.flights.remove(index)
        self.bookings.release(index)
        self.update(replace(self.legs[index], cancelled=True))

    def next_turn(self, line: Line) -> int:
        """The position in a line after the legs that have been timed."""
        return next((place for place, index in enumerate(line.flights) if index not in self.timed), len(line.flights))

    def add_ferry(self, ferry: Ferry) -> int:
        """After the timed legs of its aircraft and crew. Returns its index."""
        leg = ferry_leg(self.problem, len(self.legs) - len(self.problem.flights), ferry)
        self.legs.append(leg)
        self.intended.append(leg.departure)
        for line in self.lines_of(leg.index):
            line.flights.insert(self.next_turn(line), leg.index)
        self.update(leg)
        return leg.index

    def add_deadhead(self, index: int, who: int, before: int) -> None:
        line = self.rosters[who].flights
        line.insert(line.index(before), index)
        self.update(replace(self.legs[index], deadheads=(*self.legs[index].deadheads, who)))

    def drop_deadhead(self, index: int, who: int) -> None:
        leg, line = self.legs[index], self.rosters[who]
        if not leg.cancelled:
            line.flights.remove(index)
            line.note_change()
            self.update(replace(leg, deadheads=tuple(other for other in leg.deadheads if other != who)))

    def plan(self) -> Plan:
        changes, ferries = {}, []
        for x in map(
            self.legs.__getitem__, sorted(self._changed | {*range(len(self.problem.flights), len(self.legs))})
        ):
            state = FlightState(x.departure, x.arrival, x.aircraft, x.crew, x.deadheads)
            if x.flight and (x.cancelled or state != x.flight.standing):
                changes[x.index] = x.flight.standing._replace(cancelled=True) if x.cancelled else state
            elif not x.flight and not x.cancelled:
                ferries.append(Ferry(x.origin, x.destination, x.departure, x.arrival, x.aircraft, x.crew, x.deadheads))
        return Plan(changes, tuple(sorted(ferries, key=lambda ferry: (ferry.departure, ferry.aircraft))))


def _known_legal(lines: list[list[int]], judged: list[list[Leg]], in_violation: set[int]) -> list[bool]:
    """The judge orders a line by its present times, so its verdict holds only where that is the intended order."""
    return [
        owner not in in_violation and line == [leg.index for leg in judged[owner]] for owner, line in enumerate(lines)
    ]
