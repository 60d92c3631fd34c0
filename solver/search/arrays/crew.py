"""Columns of crew. What has departed is folded into each person's last duty and past workloads."""

from functools import cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

from solver.model.clock import DAY, local_minute
from solver.model.duties import split_into_duties
from solver.model.problem import CrewMember, Problem
from solver.search.arrays.allocation import Contents
from solver.search.arrays.shape import Shape
from solver.search.kernel.data.constants import NEVER, NONE
from solver.search.kernel.data.records import Clock, Duty, Standby, Workload

_NO_DUTY = Duty(NONE, -NEVER, 0, 0, 0, NONE, NONE, NONE, False, False, False, False)


class _Past(NamedTuple):
    last_duty: Duty
    workloads: list[Workload]  # of the duties before it
    reports: list[int]  # of the begun duties after it


def crew_columns(problem: Problem, shape: Shape) -> Contents:
    crew, types, per_resource = problem.crew, range(len(problem.types)), shape.per_resource
    pasts = [_past(problem, who, shape.departed[shape.aircraft + who]) for who in range(len(crew))]
    clock = cache(lambda zone: _clock(zone, problem.now - DAY, problem.window_end + DAY))
    return {
        "kind": shape.kinds,
        "qualified": [0] * shape.aircraft * len(types) + [kind in x.qualifications for x in crew for kind in types],
        "base": per_resource(0, (x.base for x in crew)),
        "base_clock": per_resource(Clock(0, 0, 0), (clock(problem.airports[x.base].timezone) for x in crew)),
        "ready": per_resource(0, (x.ready for x in crew)),
        "briefed": per_resource(0, (max(x.ready, x.briefed) for x in crew)),
        "last_flown_duty": per_resource(_NO_DUTY, (x.last_duty for x in pasts)),
        "reports": per_resource([], (x.reports for x in pasts)),
        "standbys": per_resource([], (_standbys(problem, x) for x in crew)),
        "has_history": per_resource(False, (x.history is not None for x in crew)),
        "past_workloads": per_resource([], (x.workloads for x in pasts)),
    }


def _past(problem: Problem, who: int, departed: list[int]) -> _Past:
    member, rules = problem.crew[who], problem.rules
    states = [problem.flights[index].standing for index in departed]
    last_implied_report = max((state.departure for state in states), default=-NEVER) - rules.report_minutes
    flown_reports = [report for report in member.reports if report <= last_implied_report]
    duties = split_into_duties([(x.departure, x.arrival) for x in states], flown_reports, rules) if states else []
    # History does not say when the last sector landed, so a past duty counts whole as flight duty.
    workloads = [
        Workload(x.release, x.release - x.report, x.release - x.report, x.flight_minutes) for x in member.history or ()
    ]
    last_duty = _NO_DUTY
    for duty in duties:
        sectors = [state for state in states[duty.first : duty.stop] if who in state.crew]
        flown, landed = sum(x.arrival - x.departure for x in sectors), sectors[-1].arrival if sectors else 0
        if duty is duties[-1]:
            last_duty = Duty(
                report=duty.report,
                release=duty.release,
                sectors=len(sectors),
                flight_minutes=flown,
                last_arrival=landed,
                first_leg=NONE,
                last_leg=NONE,
                last_sector=NONE,
                has_begun=True,
                has_departed_leg=True,
                has_open_leg=False,
                is_beyond=False,
            )
        elif member.history is not None:
            workloads.append(Workload(duty.release, duty.release - duty.report, max(0, landed - duty.report), flown))
    return _Past(last_duty, workloads, [report for report in member.reports if report > last_implied_report])


def _standbys(problem: Problem, member: CrewMember) -> list[Standby]:
    """The same standby listed twice is paid for once."""
    if not member.standbys:
        return []
    rules = problem.rules
    reports = [problem.flights[index].planned_departure - rules.report_minutes for index in member.flights]
    reports += member.reports
    return [
        Standby(start, end, cost, called_out or any(start <= time < end + rules.duty_gap_minutes for time in reports))
        for start, end, cost, called_out in dict.fromkeys(
            (x.start, x.end, x.cost, x.called_out) for x in member.standbys
        )
    ]


def _clock(zone: ZoneInfo, start: int, end: int) -> Clock:
    """Finds by bisection when a zone's clocks change between two times."""

    def offset(minute: int) -> int:
        return (local_minute(minute, zone) - minute) % DAY

    before, after = offset(start), offset(end)
    while before != after and end - start > 1:
        middle = (start + end) // 2
        start, end = (middle, end) if offset(middle) == before else (start, middle)
    return Clock(end, before, after)
