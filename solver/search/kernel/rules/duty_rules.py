"""The rules on a crew member's duties: a function for each, called from `check_duties`."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import DUTY, FLIGHT_DUTY, NONE
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.records import CumulativeLimit, Duty, Standby, Workload
from solver.search.kernel.data.work import Work
from solver.search.kernel.rules.duties import list_duties
from solver.search.kernel.rules.findings import line_breach, line_cost
from solver.search.kernel.rules.names import BREACH_FAULT, FORBIDDEN_FAULT, Rule

_MOST_MINUTES = 300  # of fault: two duties run together are no harder to part for being far over a limit


@kernel
def _fault_for(minutes_over: int) -> int:
    return BREACH_FAULT + min(minutes_over, _MOST_MINUTES)


@kernel
def least_rest(w: Work, member: int, leg: int) -> int:
    """Before a duty that opens with this leg, however short the last one was."""
    problem = w.problem
    return problem.rest_at_base if w.plan.origin[leg] == problem.base[member] else problem.rest_away


@kernel
def _check_min_rest(w: Work, member: int, previous: Duty, duty: Duty) -> None:
    if duty.has_begun or (previous.is_beyond and duty.is_beyond):
        return
    owed = least_rest(w, member, duty.first_leg)
    if w.problem.rest_covers_previous_duty:
        owed = max(owed, previous.release - previous.report)
    short = owed - (duty.report - previous.release)
    if short > 0:
        hold = w.plan.departure[duty.first_leg] + short
        line_breach(w, Rule.MIN_REST, _fault_for(short), duty.first_leg, previous.last_leg, hold)


@kernel
def _calls_out(w: Work, duty: Duty, standby: Standby) -> bool:
    return standby.start <= duty.report < standby.end + w.problem.duty_gap_minutes


@kernel
def _pay_for_call_outs(w: Work, member: int, duty: Duty) -> None:
    """A standby is paid for once, however many duties call it out."""
    scratch = w.scratch
    for row in rows(w.problem.standbys, member):
        standby = w.problem.standbys[row]
        if _calls_out(w, duty, standby) and scratch.standby_paid_in[row] != scratch.check_number:
            scratch.standby_paid_in[row] = scratch.check_number
            line_cost(w, standby.cost, duty.first_leg, duty.last_leg, 0)
            if not (w.parameters.may_call_standby or standby.is_rostered):
                line_breach(w, Rule.LEVER, FORBIDDEN_FAULT, duty.first_leg, duty.last_leg, 0)


@kernel
def _standby_reduction(w: Work, member: int, duty: Duty) -> int:
    """The time on standby that comes off a duty's limit."""
    minutes = 0
    for row in rows(w.problem.standbys, member):
        standby = w.problem.standbys[row]
        if _calls_out(w, duty, standby):
            minutes = max(0, duty.report - standby.start - w.problem.standby_allowance)
    return minutes


@kernel
def _band(w: Work, member: int, duty: Duty) -> int:
    """The row of the duty table for a duty's report."""
    clock = w.problem.base_clock[member]
    offset = clock.offset_after if duty.report >= clock.changes_at else clock.offset_before
    return w.problem.duty_band[(duty.report + offset) % (24 * 60)]


@kernel
def _check_max_duty(w: Work, member: int, duty: Duty) -> None:
    problem = w.problem
    cell = _band(w, member, duty) * problem.sector_counts + min(duty.sectors, problem.sector_counts) - 1
    over = duty.last_arrival - duty.report - (problem.max_duty[cell] - _standby_reduction(w, member, duty))
    if over <= 0:
        return
    hold = 0 if duty.has_begun else w.plan.departure[duty.first_leg] + over
    if over <= w.parameters.extension_minutes and (duty.has_begun or not problem.extension_needs_begun_duty):
        line_cost(w, w.parameters.extension_price, duty.first_leg, duty.last_sector, hold)
    else:
        line_breach(w, Rule.MAX_DUTY, _fault_for(over), duty.first_leg, duty.last_sector, hold)


@kernel
def _check_max_flight_time(w: Work, member: int, duty: Duty) -> None:
    over = duty.flight_minutes - w.problem.max_flight_time[_band(w, member, duty)]
    if over > 0:
        line_breach(w, Rule.MAX_FLIGHT_TIME, BREACH_FAULT + over, duty.first_leg, duty.last_sector, 0)


@kernel
def _workload(duty: Duty) -> Workload:
    flight_duty = duty.last_arrival - duty.report if duty.sectors else 0
    return Workload(duty.release, duty.release - duty.report, flight_duty, duty.flight_minutes)


@kernel
def _minutes_towards(limit: CumulativeLimit, workload: Workload, until: int) -> int:
    if not until - limit.window < workload.release <= until:
        return 0
    if limit.measure == DUTY:
        return workload.duty
    return workload.flight_duty if limit.measure == FLIGHT_DUTY else workload.flight_time


@kernel
def _check_cumulative_limits(w: Work, member: int, index: int) -> None:
    """At the release of one of the listed duties."""
    problem, duty = w.problem, w.scratch.duties[index]
    for number in range(len(problem.cumulative_limits)):
        limit, total = problem.cumulative_limits[number], 0
        for row in rows(problem.past_workloads, member):
            total += _minutes_towards(limit, problem.past_workloads[row], duty.release)
        for earlier in range(index + 1):
            total += _minutes_towards(limit, _workload(w.scratch.duties[earlier]), duty.release)
        if total > limit.minutes:
            line_breach(w, Rule.CUMULATIVE_LIMIT, _fault_for(total - limit.minutes), duty.first_leg, duty.last_leg, 0)


@kernel
def check_duties(w: Work, member: int) -> None:
    duties = w.scratch.duties
    for index in range(list_duties(w, member)):
        duty = duties[index]
        if index > 0:
            _check_min_rest(w, member, duties[index - 1], duty)
        if not duty.has_open_leg:
            continue
        _pay_for_call_outs(w, member, duty)
        if duty.last_sector != NONE:
            _check_max_duty(w, member, duty)
            _check_max_flight_time(w, member, duty)
        if w.problem.has_history[member]:
            _check_cumulative_limits(w, member, index)
