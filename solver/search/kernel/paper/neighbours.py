"""The paper's neighbours: rotations swapped with uniformly drawn partners, and delays decided one by one.

As the paper suggests for several hubs, a rotation is any round trip.
"""

from solver.search.kernel.chance import chance
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import CURRENT, NONE, STANDING
from solver.search.kernel.data.work import Work
from solver.search.kernel.edits import set_waiting
from solver.search.kernel.moves.adopt import EVERYONE, adopt
from solver.search.kernel.moves.cancel import cancel_stretch, end_of_trip
from solver.search.kernel.moves.causes import culprit, flight_in_hour
from solver.search.kernel.moves.exchange import Terms, exchange, trade
from solver.search.kernel.moves.holds import departure_after_hour, missed_connection
from solver.search.kernel.moves.mend import next_break
from solver.search.kernel.moves.partners import node_of_kind, one_of
from solver.search.kernel.nodes import (
    aircraft_node,
    airport_before,
    crew_nodes_of,
    flies,
    head_of,
    is_aircraft,
    is_hour,
    is_leg,
    is_line,
    is_open,
    is_operating_crew,
    leg_after,
    leg_before,
    leg_of,
    node_from,
    node_in,
    nodes_of,
    origin_of,
    ready_at,
    resource_of,
)
from solver.search.kernel.pricing.passengers import connects_at, missed_cost
from solver.search.kernel.rules.assignment import is_qualified, may_replace
from solver.search.kernel.rules.availability import wait_and_closure_fault

NEIGHBOURS = 7
DELAY, CANCEL, SWAP_TAIL, MOVE_TAIL, SWAP_CREW, SWAP_BOTH, UNDO = range(NEIGHBOURS)
_PARTNER_DRAWS = 20  # for one of the same type, or qualified on it
_MOST_REINSTATED_LEGS = 12


@kernel
def node_to_change(w: Work, item: int) -> int:
    """The later of two overlapping legs, or either end of a duty; or NONE."""
    if is_leg(w, item):
        node = culprit(w, item) if w.plan.fault[item] else NONE
        return aircraft_node(w, item) if node == NONE else node
    if is_hour(w, item):
        leg = flight_in_hour(w, item)
        return NONE if leg == NONE else aircraft_node(w, leg)
    resource, is_first = resource_of(w, item), chance(w, w.parameters.paper_first_leg_percent)
    leg = w.plan.first_blamed[resource] if is_first else w.plan.last_blamed[resource]
    return NONE if leg == NONE else node_in(w, CURRENT, leg, resource)


@kernel
def neighbour_applies(w: Work, neighbour: int, item: int, node: int) -> bool:
    """The paper's look-up table."""
    plan, leg = w.plan, leg_of(w, node)
    if not is_open(w, node):
        return False
    if not flies(w, leg):
        return neighbour == UNDO
    if is_leg(w, item) and not plan.fault[item]:
        if neighbour == UNDO:
            return plan.departure[leg] > w.problem.earliest[leg]
        return neighbour == DELAY and missed_cost(w, leg, plan.departure[leg]) > 0
    if neighbour in (SWAP_TAIL, MOVE_TAIL):
        return is_aircraft(w, plan.owner[node]) or ready_at(w, aircraft_node(w, leg)) > plan.departure[leg]
    if neighbour == SWAP_CREW:
        return not is_aircraft(w, plan.owner[node])
    return neighbour != UNDO


@kernel
def _departure_needed(w: Work, item: int, node: int) -> int:
    """The first that resolves the issue, or 0."""
    plan, leg = w.plan, leg_of(w, node)
    if is_hour(w, item):
        return departure_after_hour(w, leg, item)
    if is_line(w, item):
        resource = resource_of(w, item)
        return plan.suggested_hold[resource] if leg == plan.first_blamed[resource] else 0
    if plan.fault[leg]:
        wait, _ = wait_and_closure_fault(w, leg, plan.departure[leg])
        return max(ready_at(w, node), plan.departure[leg] + wait)
    row = missed_connection(w, leg)
    return 0 if row == NONE else connects_at(w, w.problem.inbound[row])


@kernel
def _delay(w: Work, item: int, node: int) -> bool:
    """By exactly what the issue needs, with the rest of the rotation."""
    plan, leg, time = w.plan, leg_of(w, node), _departure_needed(w, item, node)
    if not plan.departure[leg] < time <= w.problem.latest[leg]:
        return False
    first_airport = plan.origin[leg]
    while plan.departure[leg] < time and set_waiting(w, leg, time, 0) and plan.destination[leg] != first_airport:
        time += plan.block_minutes[leg] + w.problem.turn[plan.aircraft[leg]]
        leg = leg_after(w, aircraft_node(w, leg))
    return True


@kernel
def _rotation(w: Work, node: int) -> tuple[int, int]:
    """The first node and the end of a round trip from a node, or from the one before. Without one, the end is NONE."""
    previous = w.plan.previous[node]
    is_return = is_open(w, previous) and origin_of(w, previous) == w.plan.destination[leg_of(w, node)]
    if is_return and chance(w, w.parameters.paper_from_outbound_percent):
        return previous, w.plan.next[node]
    return node, end_of_trip(w, node, node, origin_of(w, node))


@kernel
def _swap_rotations(w: Work, first: int, end: int, theirs: int, is_extended: bool) -> bool:
    plan, airport = w.plan, origin_of(w, first)
    if origin_of(w, theirs) != airport or plan.owner[theirs] == plan.owner[first] or end == NONE:
        return False
    next_departure = plan.departure[leg_of(w, end)]
    if is_extended and exchange(w, first, theirs, Terms(0, next_departure, True, False)):
        return True
    their_end = end_of_trip(w, theirs, theirs, airport)
    if their_end == NONE or plan.departure[leg_of(w, theirs)] > next_departure:
        return False
    trade(w, first, end, theirs, their_end)
    return True


@kernel
def _swap_crews(w: Work, leg: int, their_leg: int, is_extended: bool) -> bool:
    for node in crew_nodes_of(w, leg):
        if is_operating_crew(w, node):
            theirs = node_of_kind(w, CURRENT, their_leg, w.problem.kind[w.plan.owner[node]])
            end = end_of_trip(w, node, node, w.plan.origin[leg])
            if theirs == NONE or not _swap_rotations(w, node, end, theirs, is_extended):
                return False
    return True


@kernel
def _draw_partner(w: Work, me: int, leg: int, any_type: bool) -> int:
    problem = w.problem
    them = one_of(w, problem.of_kind, problem.kind[me])
    for _ in range(0 if any_type else _PARTNER_DRAWS):
        if is_aircraft(w, me):
            if problem.aircraft_type[them] == problem.aircraft_type[me]:
                break
        elif is_qualified(w, them, w.plan.aircraft[leg]):
            break
        them = one_of(w, problem.of_kind, problem.kind[me])
    return them


@kernel
def _reassign(w: Work, neighbour: int, node: int) -> bool:
    plan = w.plan
    first, end = _rotation(w, node if neighbour == SWAP_CREW else aircraft_node(w, leg_of(w, node)))
    me, leg, is_extended = plan.owner[first], leg_of(w, first), chance(w, w.parameters.paper_extended_swap_percent)
    them = _draw_partner(w, me, leg, neighbour == SWAP_BOTH)
    if end == NONE or them == me or (is_aircraft(w, me) and not may_replace(w, me, them)):
        return False
    if neighbour == MOVE_TAIL:
        theirs = node_from(w, them, plan.departure[leg])
        if airport_before(w, theirs) != plan.origin[leg]:
            return False
        trade(w, first, end, theirs, theirs)
        return True
    theirs = node_from(w, them, max(w.problem.now, plan.arrival[leg_before(w, first)]))
    if is_open(w, theirs) and origin_of(w, theirs) != plan.origin[leg]:
        theirs = plan.next[theirs]
    if not is_open(w, theirs) or origin_of(w, theirs) != plan.origin[leg]:
        return False
    if neighbour != SWAP_TAIL and not _swap_crews(w, leg, leg_of(w, theirs), is_extended):
        return False
    return neighbour == SWAP_CREW or _swap_rotations(w, first, end, theirs, is_extended)


@kernel
def _cancel(w: Work, leg: int) -> bool:
    """Fails where it would strand someone."""
    first, end = _rotation(w, aircraft_node(w, leg))
    if end == NONE or not w.parameters.may_cancel:
        return False
    cancel_stretch(w, first, end)
    for position in range(w.scratch.touched_count):
        item = w.scratch.touched[position]
        if is_line(w, item) and next_break(w, head_of(w, resource_of(w, item))) != NONE:
            return False
    return True


@kernel
def _undo(w: Work, leg: int) -> bool:
    """A cancellation, or a delay: wholly, or down to when the leg's resources are ready."""
    if not flies(w, leg):
        return adopt(w, STANDING, leg, EVERYONE, _MOST_REINSTATED_LEGS)
    ready = 0
    if chance(w, w.parameters.paper_undo_in_part_percent):
        for node in nodes_of(w, leg):
            ready = max(ready, ready_at(w, node)) if w.plan.owner[node] != NONE else ready
    return ready < w.plan.departure[leg] and set_waiting(w, leg, ready, 0)


@kernel
def make_neighbour(w: Work, neighbour: int, item: int, node: int) -> bool:
    if neighbour == DELAY:
        return _delay(w, item, node)
    if neighbour == CANCEL:
        return _cancel(w, leg_of(w, node))
    return _undo(w, leg_of(w, node)) if neighbour == UNDO else _reassign(w, neighbour, node)
