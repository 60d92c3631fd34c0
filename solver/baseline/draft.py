"""The baseline's plan while it is being made: each leg as now timed, and the lines that it is in."""

from collections.abc import Callable
from dataclasses import replace

from solver.baseline.capacity import Bookings
from solver.baseline.lines import AircraftLine, CrewLine, Line, Timings
from solver.baseline.order import Order, Turn
from solver.model.plan import Ferry, FlightState, Plan
from solver.rules.assessment import Assessment, Subject
from solver.rules.legs import Leg, ferry_leg


class _Lines(dict[int, Line]):
    """By aircraft or by person. Each is made when it is first needed, since a repair seldom reaches most."""

    def __init__(self, make: Callable[[int], Line]) -> None:
        self._make = make

    def __missing__(self, owner: int) -> Line:
        return self.setdefault(owner, self._make(owner))


class Draft:
    def __init__(self, start: Assessment, order: Order, bookings: Bookings) -> None:
        self.start, self.problem, self.order, self.bookings = start, start.problem, order, bookings
        self.legs, self.intended = start.legs.copy(), order.intended
        self.timed_before: Turn = False, -1, -1  # earlier legs have had their turn, or needed none
        self.timed_ferries: set[int] = set()  # of those that were added here
        self.changed_lines: set[Line] = set()
        self._changed = set(start.plan.changes)
        self.tails = self._lines(AircraftLine, start.tails, start.in_violation(Subject.AIRCRAFT))
        self.rosters = self._lines(CrewLine, start.rosters, start.in_violation(Subject.CREW))

    def _lines(self, kind: type[AircraftLine | CrewLine], judged: list[list[Leg]], in_violation: set[int]) -> _Lines:
        timings, order = Timings(self.problem, self.legs, self.intended, self.start.checked_rosters), self.order

        def make(owner: int) -> Line:
            line = order.sorted(judged[owner])
            # The judge orders a line by its present times, so its verdict holds only where that is the intended order.
            is_legal = owner not in in_violation and line == [leg.index for leg in judged[owner]]
            return kind(timings, owner, line, is_legal)

        return _Lines(make)

    def is_added(self, index: int) -> bool:
        """Whether it is a ferry that was added here. It has no turn, and keeps its time."""
        return index >= len(self.start.legs)

    def is_timed(self, index: int) -> bool:
        return index in self.timed_ferries if self.is_added(index) else self.order.turn_of(index) < self.timed_before

    def lines_of(self, index: int) -> list[Line]:
        """The aircraft's comes first."""
        leg = self.legs[index]
        return [self.tails[leg.aircraft], *[self.rosters[who] for who in leg.crew + leg.deadheads]]

    def update(self, leg: Leg) -> None:
        self.legs[leg.index] = leg
        self._changed.add(leg.index)
        for line in self.lines_of(leg.index):
            self._note_change(line)

    def _note_change(self, line: Line) -> None:
        line.note_change()
        self.changed_lines.add(line)

    def cancel(self, index: int) -> None:
        """Cancel a flight, or drop a ferry."""
        for line in self.lines_of(index):
            line.flights.remove(index)
        self.bookings.release(index)
        self.update(replace(self.legs[index], cancelled=True))

    def next_turn(self, line: Line) -> int:
        """The position in a line after the legs that have been timed."""
        return next((place for place, index in enumerate(line.flights) if not self.is_timed(index)), len(line.flights))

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
            self._note_change(line)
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
