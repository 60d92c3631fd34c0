"""Closes a break in a crew member's line with a deadhead on one or two of the airline's own flights."""

from solver.search.kernel.chance import below, chance, exponential, takes_over
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import CURRENT, NONE, TIME_BITS
from solver.search.kernel.data.work import Work
from solver.search.kernel.edits import assign, unassign
from solver.search.kernel.moves.partners import DEPARTING, first_at_least, flight_near, route_key
from solver.search.kernel.nodes import is_misplaced, is_open, leg_before, leg_of, node_in
from solver.search.kernel.rules.availability import is_available

_MOST_CANDIDATES = 40  # a line's end can be reached by any later flight
_FIRST, _LAST, _ANY = range(3)  # which of the flights that would do is taken
_VIA_TRIES = 3


@kernel
def _find_flight(w: Work, member: int, origin: int, destination: int, ready: int, due: int) -> int:
    """A flight between two airports that leaves from `ready` and lands by `due`; or NONE."""
    problem, plan = w.problem, w.plan
    route = route_key(w, origin, destination)
    first = first_at_least(problem.routes, route << TIME_BITS | max(0, ready - problem.longest_delay))
    chosen, seen, preference = NONE, 0, below(w, _ANY + 1)
    for position in range(first, len(problem.routes)):
        key, leg = problem.routes[position]
        if key >> TIME_BITS != route or problem.earliest[leg] > due or seen == _MOST_CANDIDATES:
            break
        if plan.departure[leg] < ready or plan.arrival[leg] > due or node_in(w, CURRENT, leg, member) != NONE:
            continue
        if is_available(w, member, plan.departure[leg], plan.arrival[leg]):
            seen += 1
            if seen == 1 or preference == _LAST or (preference == _ANY and takes_over(w, seen)):
                chosen = leg
    return chosen


@kernel
def drop_deadheads(w: Work, node: int) -> int:
    """Remove the deadheads on both sides of the break before a node, until it closes. Returns the node after it."""
    plan = w.plan
    while is_misplaced(w, node):
        if plan.deadheading[plan.previous[node]] and is_open(w, plan.previous[node]):
            unassign(w, plan.previous[node])
        elif plan.deadheading[node] and is_open(w, node):
            node = plan.next[node]
            unassign(w, plan.previous[node])
        else:
            break
    return node


@kernel
def deadhead_to(w: Work, node: int) -> bool:
    """Directly, or else by way of the person's base or another airport."""
    problem, plan, parameters = w.problem, w.plan, w.parameters
    member, before, leg = plan.owner[node], leg_before(w, node), leg_of(w, node)
    here, there = plan.destination[before], plan.origin[leg]
    delay = exponential(w, parameters.tight_deadhead_minutes) if chance(w, parameters.tight_deadhead_percent) else 0
    ready = max(plan.arrival[before] + problem.crew_turn_minutes - delay, problem.ready[member])
    due = plan.departure[leg] - problem.crew_turn_minutes + delay
    direct = _find_flight(w, member, here, there, ready, due)
    if direct == NONE and chance(w, parameters.late_deadhead_percent):
        direct = _find_flight(w, member, here, there, ready, problem.latest[leg] - problem.crew_turn_minutes)
    if direct != NONE:
        return assign(w, direct, member, node, True)
    for attempt in range(_VIA_TRIES):
        outbound = flight_near(w, DEPARTING, here, ready, 0)
        via = problem.base[member] if attempt == 0 or outbound == NONE else plan.destination[outbound]
        first = _find_flight(w, member, here, via, ready, due)
        if first != NONE:
            transferred = plan.arrival[first] + problem.crew_transfer_minutes - delay
            second = _find_flight(w, member, via, there, transferred, due)
            if second != NONE:
                return assign(w, first, member, node, True) and assign(w, second, member, node, True)
    return False
