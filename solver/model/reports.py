"""Which duties have begun, and how soon each person can fly."""

from collections.abc import Sequence

from solver.model.duties import split_into_duties
from solver.model.problem import CrewMember, Flight, Phase, Problem


def set_reports_and_ready(problem: Problem, member: CrewMember, roster: Sequence[Flight], reported: list[int]) -> None:
    """People report for the planned departure, even if an event has since delayed the flight."""
    now, rules = problem.now, problem.rules
    begun = []
    if reported or (roster and roster[0].planned_departure - rules.report_minutes <= now):
        legs = [(flight.planned_departure, flight.standing.arrival) for flight in roster]
        duties = split_into_duties(legs, reported, rules)
        begun = [duty for duty in duties if duty.report <= now]
    member.reports = tuple(duty.report for duty in begun)
    if made := [time for time in (*member.reports, *reported) if time <= now]:
        member.briefed = max(made) + min(rules.briefing_minutes, rules.report_minutes)
    next_leg = next((position for position, flight in enumerate(roster) if flight.phase != Phase.DEPARTED), None)
    if begun and (begun[-1].release >= now or (next_leg is not None and next_leg < begun[-1].stop)):
        member.ready = now
    else:
        called = now + rules.crew_notice_minutes + rules.report_minutes
        member.ready = called if next_leg is None else min(called, roster[next_leg].planned_departure)
