"""The few ways in which a plan is edited. Each marks what must be timed and priced again."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import NEVER, NONE, OPEN
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.work import Work
from solver.search.kernel.journal import put
from solver.search.kernel.nodes import (
    aircraft_node,
    crew_nodes_of,
    is_aircraft,
    leg_after,
    leg_of,
    line_item,
    node_from,
    nodes_of,
)
from solver.search.kernel.retiming_queue import retime_later
from solver.search.kernel.rules.capacity import move_movement
from solver.search.kernel.touched import touch


@kernel
def link(w: Work, node: int, following: int) -> None:
    put(w, w.plan.next, node, following)
    put(w, w.plan.previous, following, node)
    retime_later(w, leg_of(w, following))


@kernel
def set_owner(w: Work, node: int, resource: int) -> None:
    """Name a node's resource. Linking it into that resource's line is the caller's job."""
    leg = leg_of(w, node)
    put(w, w.plan.owner, node, resource)
    w.scratch.reassigned_in[leg] = w.scratch.move_number
    touch(w, leg)
    retime_later(w, leg)
    if resource != NONE:
        touch(w, line_item(w, resource))
    if node == aircraft_node(w, leg):
        put(w, w.plan.aircraft, leg, resource)
        # Whether its crew change aircraft for their next legs may have changed too.
        for other in crew_nodes_of(w, leg):
            if w.plan.owner[other] != NONE:
                retime_later(w, leg_after(w, other))


@kernel
def _role_is_full(w: Work, leg: int, deadheading: bool) -> bool:
    if w.plan.seats_used[leg] <= w.problem.most_people:
        return False
    count = 0
    for node in crew_nodes_of(w, leg):
        count += w.plan.owner[node] != NONE and (w.plan.deadheading[node] != 0) == deadheading
    return count >= w.problem.most_people


@kernel
def assign(w: Work, leg: int, resource: int, following: int, deadheading: bool) -> bool:
    """Put a resource on a leg, before a node of its line. Fails if the leg has no room for it."""
    plan, first = w.plan, aircraft_node(w, leg)
    node = first
    if not is_aircraft(w, resource):
        if _role_is_full(w, leg, deadheading):
            return False
        node += 1
        while node < first + plan.seats_used[leg] and plan.owner[node] != NONE:
            node += 1
    if leg_of(w, node) != leg or plan.owner[node] != NONE:
        return False
    put(w, plan.seats_used, leg, max(plan.seats_used[leg], node - first + 1))
    put(w, plan.deadheading, node, int(deadheading))
    link(w, plan.previous[following], node)
    link(w, node, following)
    set_owner(w, node, resource)
    return True


@kernel
def assign_in_order(w: Work, leg: int, resource: int, deadheading: bool) -> bool:
    return assign(w, leg, resource, node_from(w, resource, w.plan.departure[leg]), deadheading)


@kernel
def unassign(w: Work, node: int) -> None:
    touch(w, line_item(w, w.plan.owner[node]))
    link(w, w.plan.previous[node], w.plan.next[node])
    set_owner(w, node, NONE)


@kernel
def set_departure(w: Work, leg: int, departure: int) -> None:
    """A leg that does not fly leaves at -NEVER and arrives at NEVER, which breaks its connections."""
    problem, plan = w.problem, w.plan
    arrival = NEVER if departure == -NEVER else departure + plan.block_minutes[leg]
    former_arrival = plan.arrival[leg]
    if len(problem.limited_hours) and problem.phase[leg] == OPEN:
        move_movement(w, problem.departure_limits, plan.origin[leg], plan.departure[leg], departure)
        move_movement(w, problem.arrival_limits, plan.destination[leg], former_arrival, arrival)
    put(w, plan.departure, leg, departure)
    put(w, plan.arrival, leg, arrival)
    for node in nodes_of(w, leg):
        if plan.owner[node] != NONE:
            touch(w, line_item(w, plan.owner[node]))
            retime_later(w, leg_after(w, node))
    for row in rows(problem.outbound, leg):
        connection = problem.outbound[row]
        if max(arrival, former_arrival) + connection.minutes > problem.earliest[connection.leg]:
            retime_later(w, connection.leg)


@kernel
def cancel_leg(w: Work, leg: int) -> None:
    """Cancel a flight, or drop a ferry."""
    for node in nodes_of(w, leg):
        if w.plan.owner[node] != NONE:
            unassign(w, node)
    set_departure(w, leg, -NEVER)


@kernel
def set_route(w: Work, ferry: int, origin: int, destination: int, block_minutes: int) -> None:
    """Only while the ferry does not fly."""
    put(w, w.plan.origin, ferry, origin)
    put(w, w.plan.destination, ferry, destination)
    put(w, w.plan.block_minutes, ferry, block_minutes)


@kernel
def set_waiting(w: Work, leg: int, hold: int, connection_wait: int) -> bool:
    """Returns whether anything changed."""
    plan = w.plan
    if w.problem.phase[leg] != OPEN or (plan.hold[leg] == hold and plan.connection_wait[leg] == connection_wait):
        return False
    put(w, plan.hold, leg, hold)
    put(w, plan.connection_wait, leg, connection_wait)
    retime_later(w, leg)
    return True
