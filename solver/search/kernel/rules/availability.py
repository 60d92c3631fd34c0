"""Times at which a leg cannot fly: closures, curfews and unavailability."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.columns import Groups
from solver.search.kernel.data.constants import NONE, OPEN
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.records import Period
from solver.search.kernel.data.work import Work
from solver.search.kernel.nodes import head_of, is_leg, leg_of, nodes_of
from solver.search.kernel.rules.findings import line_breach
from solver.search.kernel.rules.names import UNAVAILABLE_FAULT, Rule

_MOST_MINUTES = 100  # of fault: a leg that is deeper than this in a period is no nearer to being clear of it


@kernel
def period_during(periods: Groups[Period], owner: int, start: int, end: int) -> int:
    """The row of the first of an owner's periods that overlaps a time, or NONE."""
    for row in rows(periods, owner):
        if periods[row].start >= end:
            break
        if periods[row].end > start:
            return row
    return NONE


@kernel
def is_available(w: Work, resource: int, start: int, end: int) -> bool:
    return period_during(w.problem.unavailable, resource, start, end) == NONE


@kernel
def _clash(periods: Groups[Period], owner: int, start: int, end: int) -> tuple[int, int]:
    """The delay that would clear the first period in the way, and the fault of staying in it."""
    row = period_during(periods, owner, start, end)
    if row == NONE:
        return 0, 0
    wait = periods[row].end - start
    return wait, UNAVAILABLE_FAULT + min(wait, end - periods[row].start, _MOST_MINUTES)


@kernel
def wait_for_airports(w: Work, leg: int, departure: int) -> tuple[int, int]:
    """The delay that would clear whatever closes a leg's airports, and the fault of not waiting."""
    problem, plan = w.problem, w.plan
    arrival = departure + plan.block_minutes[leg]
    wait, fault = _clash(problem.closed_to_departures, plan.origin[leg], departure, departure + 1)
    arrival_wait, arrival_fault = _clash(problem.closed_to_arrivals, plan.destination[leg], arrival, arrival + 1)
    return max(wait, arrival_wait), fault + arrival_fault


@kernel
def wait_and_closure_fault(w: Work, leg: int, departure: int) -> tuple[int, int]:
    """The delay that would clear whatever closes a leg's airports or holds its resources, and the airports' fault."""
    problem, plan = w.problem, w.plan
    arrival = departure + plan.block_minutes[leg]
    wait, fault = wait_for_airports(w, leg, departure)
    for node in nodes_of(w, leg):
        if plan.owner[node] != NONE:
            resource_wait, _ = _clash(problem.unavailable, plan.owner[node], departure, arrival)
            wait = max(wait, resource_wait)
    return wait, fault


@kernel
def check_unavailable(w: Work, resource: int) -> None:
    """The fault is the line's and not the leg's, so that swapping one impossible leg for another is no relief."""
    plan, periods = w.plan, w.problem.unavailable
    row, end = rows(periods, resource).start, rows(periods, resource).stop
    node, total, first_leg, last_leg, hold = plan.next[head_of(w, resource)], 0, NONE, NONE, 0
    while row < end and is_leg(w, leg_of(w, node)):
        leg = leg_of(w, node)
        if periods[row].end <= plan.departure[leg]:
            row += 1
            continue
        if periods[row].start < plan.arrival[leg] and w.problem.phase[leg] == OPEN:
            wait, fault = _clash(periods, resource, plan.departure[leg], plan.arrival[leg])
            total, last_leg = total + fault, leg
            if first_leg == NONE:
                first_leg, hold = leg, plan.departure[leg] + wait
        node = plan.next[node]
    if total:
        line_breach(w, Rule.UNAVAILABLE, total, first_leg, last_leg, hold)
