"""What a leg adds to a line's price, judged from the line's beginning alone.

This knows only the rules that bind most often, and calls nothing legal: the whole move is then priced like any other.
"""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import NONE, PART_121_CABIN
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.rebuild_records import Label
from solver.search.kernel.data.work import Work
from solver.search.kernel.nodes import is_flight, is_open, leg_of, line_item
from solver.search.kernel.pricing.passengers import delay_cost
from solver.search.kernel.rules.crew.clocks import clock_at
from solver.search.kernel.rules.crew.complement import count_surplus
from solver.search.kernel.rules.crew.limit import table_cell
from solver.search.kernel.rules.crew.rest import least_rest
from solver.search.kernel.rules.ground_tasks import is_in_the_way
from solver.search.kernel.rules.names import ASSIGNMENT_FAULT, BREACH_FAULT, COMMITMENT_FAULT


@kernel
def fault_price_of(w: Work, resource: int) -> int:
    return w.parameters.fault_price + w.scratch.penalty[line_item(w, resource)]


@kernel
def price_of_delay(w: Work, leg: int, earliest: int, departure: int) -> int:
    """One rank's share. A flight that its passengers would miss either waits for them, with knock-on, or does not."""
    if departure <= earliest or not is_flight(w, leg):
        return 0
    price = (delay_cost(w, leg, departure) - delay_cost(w, leg, earliest)) * w.scratch.knock_on_percent // 100
    for row in rows(w.problem.outbound, leg):
        onward, minutes, cost = w.problem.outbound[row]
        leaves = w.plan.departure[onward]
        in_time = leaves - minutes - w.plan.block_minutes[leg]
        if earliest <= in_time < departure and w.parameters.counts_passengers:
            price += min(
                cost, 2 * (delay_cost(w, onward, leaves + departure - in_time) - delay_cost(w, onward, leaves))
            )
    return price // w.scratch.ranks_rebuilt


@kernel
def price_of_stop(w: Work, aircraft: int, label: Label, departure: int, arrival: int) -> int:
    """For the ground tasks that an aircraft misses between a label and the end of its next leg."""
    price, airport = 0, w.plan.destination[leg_of(w, label.node)]
    for row in rows(w.problem.ground_tasks, aircraft):
        task = w.problem.ground_tasks[row]
        if not task.is_binding:
            continue
        is_due = max(label.arrival, w.problem.now) <= task.latest_start < arrival
        is_missed = is_due and (airport != task.airport or max(task.start, label.arrival) + task.minutes > departure)
        if task.reserve_cost != NONE:
            price += is_missed * task.reserve_cost
        elif w.parameters.concedes:
            price += is_missed * w.parameters.missed_maintenance_price
        else:
            fault = is_missed * COMMITMENT_FAULT + is_in_the_way(task, departure, arrival) * ASSIGNMENT_FAULT
            price += fault * fault_price_of(w, aircraft)
    return price


@kernel
def rested_for_next_duty(w: Work, member: int, label: Label) -> int:
    """Its first departure."""
    problem, release = w.problem, label.continues_until - w.problem.duty_gap_minutes
    rest = least_rest(w, member, w.plan.destination[leg_of(w, label.node)])
    if problem.rest_covers_previous_duty and label.report != NONE:
        rest = max(rest, release - label.report)
    return release + rest + problem.report_minutes[member]


@kernel
def _fault_of(minutes: int) -> int:
    return BREACH_FAULT + minutes if minutes > 0 else 0


@kernel
def _in_new_duty(w: Work, member: int, label: Label, node: int, departure: int) -> Label:
    """The label just before that duty's first leg."""
    problem, before = w.problem, w.problem.report_minutes[member]
    report, rested = departure - before, rested_for_next_duty(w, member, label)
    fault, price, standby = _fault_of(rested - departure), label.price, label.standby
    for row in rows(problem.fixed_duties, member):
        if problem.fixed_duties[row].start < report < problem.fixed_duties[row].continues_until:
            report = problem.fixed_duties[row].start
    for row in rows(problem.standbys, member):
        on_call = problem.standbys[row]
        if on_call.start <= report < on_call.end + problem.duty_gap_minutes and row != standby:
            price, standby = price + is_open(w, node) * on_call.cost, row
            if not on_call.is_rostered:
                fault += _fault_of(
                    max(report - on_call.end - problem.crew_notice_minutes, rested - before - on_call.start)
                )
    price += fault * fault_price_of(w, member)
    return Label(label.previous, label.node, label.arrival, price, report, label.continues_until, 0, 0, standby, 0)


@kernel
def _minutes_over(w: Work, member: int, label: Label, arrival: int, block_minutes: int) -> int:
    """The limits on flight duty and flight time, with one more sector."""
    problem, report = w.problem, label.report
    band = problem.duty_band[clock_at(w, problem.base[member], report)]
    ends_by = (
        report + table_cell(w, band, label.sectors + 1) + problem.report_minutes[member] - problem.pilots_report_minutes
    )
    if label.standby != NONE and report < problem.standbys[label.standby].end + problem.duty_gap_minutes:
        start = problem.standbys[label.standby].start
        ends_by -= max(0, report - start - problem.standby_allowance)
        ends_by = min(ends_by, start + problem.longest_standby_and_duty)
    return max(arrival - ends_by, label.flight_minutes + block_minutes - problem.max_flight_time[band])


@kernel
def with_duty(w: Work, member: int, number: int, node: int, departure: int, added_price: int) -> Label:
    """A person's label, extended by a leg."""
    problem, label, leg = w.problem, w.scratch.labels[number], leg_of(w, node)
    if departure - problem.report_minutes[member] >= label.continues_until:
        label = _in_new_duty(w, member, label, node, departure)
    block, operates, over = w.plan.block_minutes[leg], not w.plan.deadheading[node], label.minutes_over
    has_other_limits = problem.scheme[member] == PART_121_CABIN or (
        problem.has_relief != 0 and count_surplus(w, leg) > 0
    )
    if operates and not has_other_limits:
        over = max(over, _minutes_over(w, member, label, departure + block, block))
    return Label(
        previous=number,
        node=node,
        arrival=departure + block,
        price=label.price + added_price + (_fault_of(over) - _fault_of(label.minutes_over)) * fault_price_of(w, member),
        report=label.report,
        continues_until=departure + block + problem.release_minutes + problem.duty_gap_minutes,
        sectors=label.sectors + operates,
        flight_minutes=label.flight_minutes + operates * block,
        standby=label.standby,
        minutes_over=over,
    )
