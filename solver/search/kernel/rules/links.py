"""The rules on how a leg follows the one before it in a line."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import BEYOND, IMPOSSIBLE, NONE, OPEN, POINTLESS, POSSIBLE
from solver.search.kernel.data.work import Work
from solver.search.kernel.nodes import (
    is_aircraft,
    is_ferry,
    is_misplaced,
    is_new_to_role,
    is_open,
    leg_before,
    leg_of,
    nodes_of,
    ready_at,
)
from solver.search.kernel.rules.findings import breach
from solver.search.kernel.rules.names import ASSIGNMENT_FAULT, BREACH_FAULT, Rule


@kernel
def can_affect_link(w: Work, node: int) -> bool:
    """No plan has a say between two legs that are both beyond the window."""
    return w.problem.phase[leg_of(w, node)] != BEYOND or w.problem.phase[leg_before(w, node)] != BEYOND


@kernel
def slack_before(w: Work, node: int) -> int:
    """The ground time to spare; below 0 if it is too short."""
    return w.plan.departure[leg_of(w, node)] - ready_at(w, node)


@kernel
def ground_time_rule(w: Work, node: int) -> Rule:
    return Rule.TURNAROUND if is_aircraft(w, w.plan.owner[node]) else Rule.CREW_CONNECTION


@kernel
def is_beyond_mending(w: Work, node: int) -> bool:
    """For a break before a node."""
    return w.problem.phase[leg_of(w, node)] == BEYOND and w.problem.rejoining[w.plan.owner[node]] != POSSIBLE


@kernel
def misplaced_price(w: Work, resource: int) -> int:
    return w.parameters.misplaced_aircraft_price if is_aircraft(w, resource) else w.parameters.misplaced_crew_price


@kernel
def check_location(w: Work, node: int) -> int:
    """Returns the cost of a break that is conceded."""
    if not is_misplaced(w, node):
        return 0
    if is_open(w, node):
        breach(w, Rule.LOCATION, ASSIGNMENT_FAULT)
        return 0
    parameters, resource = w.parameters, w.plan.owner[node]
    rejoining = w.problem.rejoining[resource]
    if parameters.concedes and rejoining != POINTLESS and (rejoining == IMPOSSIBLE or parameters.stranding_surcharge):
        return misplaced_price(w, resource) + (parameters.stranding_surcharge if rejoining == POSSIBLE else 0)
    if rejoining != POINTLESS:
        breach(w, Rule.END_LOCATION, ASSIGNMENT_FAULT)
    return 0


@kernel
def notice_until(w: Work, node: int) -> int:
    """The first departure for which the node's resource can be called, and briefed if it operates."""
    needs_briefing = not w.plan.deadheading[node] and is_open(w, node)
    return w.problem.briefed[w.plan.owner[node]] if needs_briefing else w.problem.ready[w.plan.owner[node]]


@kernel
def check_notice(w: Work, node: int) -> None:
    too_soon = notice_until(w, node) - w.plan.departure[leg_of(w, node)]
    if too_soon > 0:
        breach(w, Rule.NOTICE, BREACH_FAULT + too_soon)


@kernel
def _is_swapped(w: Work, leg: int) -> bool:
    for node in nodes_of(w, leg):
        if w.plan.owner[node] != NONE and not w.plan.deadheading[node] and is_new_to_role(w, node):
            return True
    return False


@kernel
def check_lead_time(w: Work, leg: int) -> None:
    too_soon = (w.problem.ferry_ready if is_ferry(w, leg) else w.problem.swap_ready) - w.plan.departure[leg]
    if too_soon > 0 and w.problem.phase[leg] == OPEN and (is_ferry(w, leg) or _is_swapped(w, leg)):
        breach(w, Rule.TOO_EARLY, BREACH_FAULT + too_soon)
