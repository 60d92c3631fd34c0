"""Turns a crew member's line into `Duty` records. The rules on them are in `duty_rules.py`."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import BEYOND, NONE, OPEN
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.records import Duty
from solver.search.kernel.data.work import Work
from solver.search.kernel.nodes import head_of, is_leg, leg_of


@kernel
def _new_duty(report: int) -> Duty:
    return Duty(report, report, 0, 0, 0, NONE, NONE, NONE, False, False, False, False)


@kernel
def _with_report(duty: Duty, report: int) -> Duty:
    """The duty once it takes in a report that has already been made."""
    return Duty(
        report=duty.report,
        release=max(duty.release, report),
        sectors=duty.sectors,
        flight_minutes=duty.flight_minutes,
        last_arrival=duty.last_arrival,
        first_leg=duty.first_leg,
        last_leg=duty.last_leg,
        last_sector=duty.last_sector,
        has_begun=True,
        has_departed_leg=duty.has_departed_leg,
        has_open_leg=duty.has_open_leg,
        is_beyond=duty.is_beyond,
    )


@kernel
def _with_leg(w: Work, duty: Duty, node: int) -> Duty:
    plan, leg = w.plan, leg_of(w, node)
    phase, operates, is_first = w.problem.phase[leg], not plan.deadheading[node], duty.first_leg == NONE
    return Duty(
        report=duty.report,
        release=max(duty.release, plan.arrival[leg] + w.problem.release_minutes),
        sectors=duty.sectors + operates,
        flight_minutes=duty.flight_minutes + (plan.block_minutes[leg] if operates else 0),
        last_arrival=plan.arrival[leg] if operates else duty.last_arrival,
        first_leg=leg if is_first else duty.first_leg,
        last_leg=leg,
        last_sector=leg if operates else duty.last_sector,
        has_begun=duty.has_begun,
        has_departed_leg=duty.has_departed_leg,
        has_open_leg=duty.has_open_leg or phase == OPEN,
        is_beyond=phase == BEYOND and (duty.is_beyond or (is_first and not duty.has_departed_leg)),
    )


@kernel
def list_duties(w: Work, member: int) -> int:
    """Fill `scratch.duties`, from the last duty with a departed leg on. Returns how many there are."""
    problem, plan = w.problem, w.plan
    duty, count = problem.last_flown_duty[member], 0
    next_report, end_of_reports = rows(problem.reports, member).start, rows(problem.reports, member).stop
    node = plan.next[head_of(w, member)]
    while True:
        # Reports already made, and the reports that legs imply, are taken in order of time.
        report = plan.departure[leg_of(w, node)] - problem.report_minutes
        is_made = next_report < end_of_reports and problem.reports[next_report] <= report
        if is_made:
            report = problem.reports[next_report]
        if report - duty.release >= problem.duty_gap_minutes:
            if duty.report != NONE:
                w.scratch.duties[count] = duty
                count += 1
            if not is_made and not is_leg(w, leg_of(w, node)):
                return count
            duty = _new_duty(report)
        if is_made:
            duty, next_report = _with_report(duty, report), next_report + 1
        else:
            duty, node = _with_leg(w, duty, node), plan.next[node]
