"""Which flights have departed, and when those in the air will land.

A flight with no actual time is taken to have left when it was due to, unless news held it back. A gap or an overlap
that the schedule came with is a fault in the data, and holds nothing back.
"""

from collections.abc import Container, Iterator, Sequence

from solver.model.clock import DAY, local_minute
from solver.model.event_types import AircraftUnavailable, CrewUnavailable
from solver.model.lines import Interval
from solver.model.prepare_resources import events_of, grouped, interval
from solver.model.problem import Alert, Flight, Phase, Problem

JUST_AFTER_MINUTES = 15  # whoever is reported out this soon after a departure time is taken to be on the stand
HELD_MINUTES = 15  # a flight that a plan holds is taken to have waited so long for the plan to be accepted
LONG_PAST_MINUTES = 12 * 60  # after this, a flight is taken as flown even though its aircraft or crew came in late
_LONGEST_TURN_MINUTES = 120  # for so long after a closure, a held arrival can still delay the next flight


def mark_phases(problem: Problem, order: Sequence[int], held: Container[str]) -> None:
    """Set each flight's `phase` and `in_scope`, and the problem's `alerts`. `order` is by planned departure."""
    past = _Past(problem)
    for index in order:
        flight = problem.flights[index]
        is_past = flight.standing.departure < problem.now - (HELD_MINUTES if flight.id in held else 0)
        if flight.is_reported_departed or (is_past and past.has_left(index)):
            past.expect_arrival(index)
            flight.phase, flight.in_scope = Phase.DEPARTED, flight.standing.arrival >= problem.now
        elif flight.planned_departure >= problem.window_end:
            flight.phase, flight.in_scope = Phase.BEYOND, False
        past.note(flight)
    problem.alerts = tuple(sorted(past.alerts, key=lambda alert: (alert.check != "hold_or_divert", alert.time)))


class _Past:
    """Takes the flights in order, and remembers the last of each aircraft and person."""

    def __init__(self, problem: Problem) -> None:
        self._problem, schedule = problem, problem.schedule
        self.alerts: list[Alert] = []
        self._aircraft_out = grouped((x.aircraft, interval(x)) for x in events_of(schedule, AircraftUnavailable))
        self._crew_out = grouped((x.crew, interval(x)) for x in events_of(schedule, CrewUnavailable))
        self._last_of_aircraft: dict[int, Flight] = {}
        self._last_of_member: dict[int, Flight] = {}
        self._expected_at = [x.location for x in problem.aircraft]  # had no event cancelled a flight

    def note(self, flight: Flight) -> None:
        state = flight.standing
        if not state.cancelled:
            self._last_of_aircraft[state.aircraft] = flight
            for who in state.crew + state.deadheads:
                self._last_of_member[who] = flight
        if not state.cancelled or flight.cancelled_at is not None:
            self._expected_at[state.aircraft] = flight.destination

    def has_left(self, index: int) -> bool:
        """For a flight whose time has passed, and that has no actual time."""
        flight = self._problem.flights[index]
        departure, arrival, _, crew, deadheads, cancelled = flight.standing
        if cancelled:
            return True
        if not (self._aircraft_was_ready(flight) and all(self._was_ready(who, flight) for who in crew + deadheads)):
            return False
        now, outages = self._problem.now, sorted(self._outages(flight), key=lambda outage: outage[0])
        for (start, end), who in outages:
            if start <= departure < end:
                return False
            if departure < start < arrival and start <= now:
                if start <= departure + JUST_AFTER_MINUTES:
                    self.alerts.append(Alert("assumed_not_departed", index, start, who))
                    return False
                if arrival >= now:
                    self.alerts.append(Alert("assumed_departed", index, start, who))
        return True

    def expect_arrival(self, index: int) -> None:
        """A flight cannot land in a closure, so it is expected at the closure's end until news says otherwise."""
        flight, now = self._problem.flights[index], self._problem.now
        airport = self._problem.airports[flight.destination]
        if flight.is_reported_landed or flight.standing.cancelled or not (airport.closures or airport.curfews):
            return
        arrival = due = flight.standing.arrival
        for closure in sorted(airport.closures):
            if (
                closure.arrivals
                and closure.start <= arrival < closure.end
                and closure.end + _LONGEST_TURN_MINUTES > now
            ):
                arrival = closure.end
        flight.standing = flight.standing._replace(arrival=arrival)
        if arrival >= now:
            clock = local_minute(arrival, airport.timezone)
            if arrival != due:
                self.alerts.append(Alert("hold_or_divert", index, due))
            elif any((clock - start) % DAY < (end - start) % DAY for start, end in airport.curfews):
                self.alerts.append(Alert("lands_in_curfew", index, due))

    def _outages(self, flight: Flight) -> Iterator[tuple[Interval, int | None]]:
        """The periods for which events have reported its aircraft or one of its people out, each with that person."""
        problem, state = self._problem, flight.standing
        yield from ((x, None) for x in self._aircraft_out.get(problem.aircraft[state.aircraft].id, ()))
        for who in state.crew + state.deadheads:
            yield from ((x, who) for x in self._crew_out.get(problem.crew[who].id, ()))

    def _aircraft_was_ready(self, flight: Flight) -> bool:
        tail, departure = flight.standing.aircraft, flight.standing.departure
        last = self._last_of_aircraft.get(tail)
        if last and self._holds_back(last, flight, departure):
            return False
        here = last.destination if last else self._problem.aircraft[tail].location
        return here == flight.origin or self._expected_at[tail] != flight.origin or self._is_long_past(departure)

    def _was_ready(self, who: int, flight: Flight) -> bool:
        last, departure = self._last_of_member.get(who), flight.standing.departure
        if last and self._holds_back(last, flight, self._problem.now):
            return False
        away = self._problem.crew[who].unavailable
        return not away or self._is_long_past(departure) or not any(start <= departure < end for start, end in away)

    def _holds_back(self, last: Flight, flight: Flight, needed_by: int) -> bool:
        """Whether the flight before has yet to leave, or a delay has it landing too late."""
        landed = last.standing.arrival
        if last.phase != Phase.DEPARTED:
            return True
        if landed <= needed_by or landed <= last.timetabled_arrival or self._is_long_past(landed):
            return False
        came_with_overlap = last.timetabled_arrival > flight.timetabled_departure
        came_with_overlap &= last.planned_arrival > flight.planned_departure
        return not came_with_overlap or landed > self._problem.now

    def _is_long_past(self, time: int) -> bool:
        return time < self._problem.now - LONG_PAST_MINUTES
