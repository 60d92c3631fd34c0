"""Which flights have departed, and which duties have begun."""

from collections.abc import Collection, Sequence

from solver.model.duties import split_into_duties
from solver.model.problem import Aircraft, CrewMember, Flight, Interval, Phase, Problem


def mark_phases(problem: Problem, order: Sequence[int], known_departed: Collection[int]) -> None:
    """Set each flight's `phase` and `in_scope`. `order` lists the flights by planned departure.

    Those in `known_departed` have an actual time. Any other has departed if it was due to and nothing held it back.
    """
    now = problem.now
    last_of_aircraft: dict[int, Flight] = {}
    last_of_member: dict[int, Flight] = {}
    for index in order:
        flight = problem.flights[index]
        departure, arrival, tail, crew, deadheads, cancelled = flight.standing
        left = departure < now
        if left and not cancelled:
            left = _aircraft_was_ready(problem.aircraft[tail], last_of_aircraft.get(tail), flight) and all(
                _member_was_ready(problem.crew[who], last_of_member.get(who), departure, now)
                for who in crew + deadheads
            )
        if left or index in known_departed:
            flight.phase, flight.in_scope = Phase.DEPARTED, arrival >= now
        elif flight.planned_departure >= problem.window_end:
            flight.phase, flight.in_scope = Phase.BEYOND, False
        if not cancelled:
            last_of_aircraft[tail] = flight
            for who in crew + deadheads:
                last_of_member[who] = flight


def _aircraft_was_ready(aircraft: Aircraft, last: Flight | None, flight: Flight) -> bool:
    departure = flight.standing.departure
    if last and (last.phase != Phase.DEPARTED or last.standing.arrival > departure):
        return False
    here = last.destination if last else aircraft.location
    return here == flight.origin and not _during(aircraft.unavailable, departure)


def _member_was_ready(member: CrewMember, last: Flight | None, departure: int, now: int) -> bool:
    landed = last is None or (last.phase == Phase.DEPARTED and last.standing.arrival <= now)
    return landed and not _during(member.unavailable, departure)


def _during(intervals: tuple[Interval, ...], time: int) -> bool:
    return any(start <= time < end for start, end in intervals) if intervals else False


def set_reports_and_ready(problem: Problem, member: CrewMember, roster: Sequence[Flight], reported: list[int]) -> None:
    """People report for the planned departure, even if an event has since delayed the flight."""
    now, rules = problem.now, problem.rules
    begun = []
    if reported or (roster and roster[0].planned_departure - rules.report_minutes <= now):
        legs = [(flight.planned_departure, flight.standing.arrival) for flight in roster]
        duties = split_into_duties(legs, reported, rules)
        begun = [duty for duty in duties if duty.report <= now]
    member.reports = tuple(duty.report for duty in begun)
    next_leg = next((position for position, flight in enumerate(roster) if flight.phase != Phase.DEPARTED), None)
    if begun and (begun[-1].release >= now or (next_leg is not None and next_leg < begun[-1].stop)):
        member.ready = now
    else:
        called = now + rules.crew_notice_minutes + rules.report_minutes
        member.ready = called if next_leg is None else min(called, roster[next_leg].planned_departure)
