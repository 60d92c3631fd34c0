"""Which reports have been made or can no longer move, who is waiting on duty, and how soon each person can fly."""

from collections.abc import Sequence
from itertools import pairwise

from solver.model.clock import to_minute
from solver.model.crew import documents
from solver.model.crew.delayed_reports import can_still_move, rostered_reports
from solver.model.crew.duties import Duty, TimedRoute, split_into_duties
from solver.model.crew.fixed_duties import flights_reported_for, report_duty
from solver.model.crew.member import CrewMember, Fixed, FixedDuty
from solver.model.crew.regulation import HOUR
from solver.model.problem import Flight, Phase, Problem

_LONGEST_WAIT = 16 * HOUR  # a `reported_at` with no flights is not believed for longer


def settle_reports(problem: Problem, who: int, stated: documents.CrewMember, known: list[FixedDuty]) -> None:
    """`known` are the person's history and training, and gain the reports.

    People report for the planned departure, even if an event has since delayed the flight.
    """
    member, now, rules = problem.crew[who], problem.now, problem.rules
    indices = flights_reported_for(problem, member)
    roster = [problem.flights[index] for index in indices]
    waits = {to_minute(x.start): to_minute(x.end) for x in stated.waits or ()}
    made = {to_minute(x) for x in (*(stated.earlier_reports or ()), stated.reported_at) if x} | waits.keys()
    told = {to_minute(x.report) for x in stated.delayed_reports or ()}
    made = {time for time in made | told if time <= now}
    fixed = sorted([*known, *(report_duty(problem, member, time, waits.get(time, 0)) for time in made)], key=_start)
    legs = [TimedRoute(x.origin, x.destination, x.planned_departure, x.standing.arrival) for x in roster]
    duties = split_into_duties(member, legs, fixed, rules)
    begun = [x for x in duties if x.report <= now and (x.has_reported or x.first < x.stop)]
    reports = {x.report: waits.get(x.report, 0) for x in begun} | {time: waits.get(time, 0) for time in made}
    if begun:
        duty, own = begun[-1], _until_planned_rest(problem, member, roster[begun[-1].first : begun[-1].stop], fixed)
        is_stated = stated.reported_at is not None and to_minute(stated.reported_at) == duty.report
        waited = _waits_until(problem, member, duty, own, is_stated and duty.report not in waits)
        reports[duty.report] = max(reports[duty.report], waited)
        _note_duty_under_way(problem, who, own, reports[duty.report])
        member.briefed = max(reports) + min(rules.briefing_minutes, member.report_minutes)
    coming = {x.report for x in duties if x.report > now and x.first < x.stop} | {x for x in told if x > now}
    reports |= {time: 0 for time in coming if not can_still_move(problem, member, time, duties)}
    left = {x.planned_departure: x.standing.departure for x in roster if x.phase == Phase.DEPARTED}
    for time, waits_until in reports.items():
        # If the first flight left late, the report may have been put back for a rest, without our being told.
        rest_ends = min(
            left.get(time + member.report_minutes, 0) - member.report_minutes, time + rules.duty_gap_minutes
        )
        known.append(report_duty(problem, member, time, waits_until)._replace(rest_ends=rest_ends))
    member.fixed_duties = tuple(sorted(known, key=_start))
    member.rostered_reports = rostered_reports(problem, member, stated, duties, indices)
    member.ready = _ready(problem, member, roster, begun[-1] if begun else None)


def _start(duty: FixedDuty) -> int:
    return duty.start


def _until_planned_rest(
    problem: Problem, member: CrewMember, flights: list[Flight], fixed: Sequence[FixedDuty]
) -> list[Flight]:
    """A late arrival can run a duty into the next. Nobody is waiting at the airport for that one's flights."""
    rules = problem.rules
    for position, (first, second) in enumerate(pairwise(flights), 1):
        report = second.planned_departure - member.report_minutes
        is_rest = report - first.planned_arrival - rules.release_minutes >= rules.duty_gap_minutes
        has_waited = any(
            x.kind == Fixed.REPORT and x.end > first.standing.arrival + rules.release_minutes for x in fixed
        )
        if is_rest and second.phase != Phase.DEPARTED and not has_waited:
            return flights[:position]
    return flights


def _waits_until(problem: Problem, member: CrewMember, duty: Duty, flights: list[Flight], is_stated: bool) -> int:
    """Whoever has reported stays on duty until their last flight leaves or is cancelled, or they are reported out."""
    now, until = problem.now, 0
    for flight in flights:
        if flight.standing.cancelled:
            until = max(until, min(now, flight.cancelled_at or now))
        elif flight.phase != Phase.DEPARTED:
            until = now
    if is_stated and not flights and duty.release == duty.report:
        until = min(now, duty.report + _LONGEST_WAIT)
    return min([until, *(start for start, end in member.unavailable if end > until)])


def _note_duty_under_way(problem: Problem, who: int, flights: list[Flight], waits_until: int) -> None:
    member, flown = problem.crew[who], [x for x in flights if not x.standing.cancelled]
    sectors = [x for x in flown if who in x.standing.crew]
    if sectors and sectors[-1].phase == Phase.DEPARTED and max(sectors[-1].standing.arrival, waits_until) < problem.now:
        member.parked_at = sectors[-1].standing.arrival
    stops = [(x, y) for x, y in pairwise(flown) if problem.airports[x.destination].crew_accommodation]
    member.rostered_break = max((y.timetabled_departure - x.timetabled_arrival for x, y in stops), default=0)


def _ready(problem: Problem, member: CrewMember, roster: list[Flight], under_way: Duty | None) -> int:
    now, told = problem.now, problem.decided_at
    next_leg = next((position for position, flight in enumerate(roster) if flight.phase != Phase.DEPARTED), None)
    if under_way and (under_way.release >= told or (next_leg is not None and next_leg < under_way.stop)):
        return now
    is_at_airport = any(x.at_airport and x.start <= now < x.end for x in member.standbys)
    called = told + (0 if is_at_airport else problem.rules.crew_notice_minutes) + member.report_minutes
    return called if next_leg is None else min(called, roster[next_leg].planned_departure)
