"""The reports that a plan may put back, and when it is too late for that."""

from solver.model.clock import to_minute
from solver.model.crew import documents
from solver.model.crew.duties import Duty
from solver.model.crew.member import FAR_OFF, CrewMember, RosteredReport
from solver.model.crew.regulation import HOUR, Scheme
from solver.model.problem import Problem

FULL_NOTICE = 10 * HOUR  # a change with this much notice is a new roster, and a delay this long is a rest


def can_still_move(problem: Problem, member: CrewMember, report: int, duties: list[Duty]) -> bool:
    """Not once the person has set off. Nobody sets off who is reported out, or is still owed rest."""
    rules, regulation = problem.rules, member.regulation
    if report >= problem.decided_at + rules.report_notice or "delayed_reporting" in (rules.checks_off or ()):
        return True
    if any(start <= report < end for start, end in member.unavailable):
        return True
    last = next((x for x in reversed(duties) if x.report < report), None)
    if last is None:
        return False
    owed = regulation.rest_at_base if last.destination == member.base else regulation.rest_away
    return report - last.release < max(owed, (last.release - last.report) * regulation.rest_covers_previous_duty)


def rostered_reports(
    problem: Problem, member: CrewMember, stated: documents.CrewMember, duties: list[Duty], flights: list[int]
) -> tuple[RosteredReport, ...]:
    """`duties` are those of the roster, whose flights are `flights`."""
    if "delayed_reporting" not in member.regulation.checks:
        return ()
    now, delayed = problem.now, {to_minute(x.report): x for x in stated.delayed_reports or ()}
    first_flights = {x.report: flights[x.first] for x in duties if x.first < x.stop}
    reports = []
    for planned in sorted({time for time in first_flights if time > now} | delayed.keys()):
        earlier = delayed.get(planned)
        original = min(planned, to_minute(earlier.original)) if earlier else planned
        counts_from = if_moved = to_minute(earlier.counts_from) if earlier and earlier.counts_from else FAR_OFF
        is_near = original < now + FULL_NOTICE
        is_resting = all(x.release <= now for x in duties if x.report < planned)
        if original < planned and is_near and is_resting and member.regulation.scheme == Scheme.EASA:
            # A second change starts the duty an hour after the call. Where that would be before the original
            # report, it is better not to call, and the report stands.
            if_moved = min(counts_from, planned, now + HOUR if now + HOUR >= original else planned)
        reports.append(
            RosteredReport(original, planned, first_flights.get(planned, -1), is_near, counts_from, if_moved)
        )
    return tuple(sorted(reports))
