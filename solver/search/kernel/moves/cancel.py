"""Cancelling flights, and flying them again."""

from solver.search.kernel.chance import below, chance
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.columns import PlanColumn
from solver.search.kernel.data.constants import AIRCRAFT_KIND, NONE, OPEN, STANDING
from solver.search.kernel.data.work import Work
from solver.search.kernel.edits import assign, assign_in_order, cancel_leg, set_departure
from solver.search.kernel.journal import saved
from solver.search.kernel.moves.mend import mend_lines
from solver.search.kernel.moves.partners import DEPARTING, flight_near, node_at
from solver.search.kernel.moves.staffing import staff
from solver.search.kernel.moves.targets import Target
from solver.search.kernel.nodes import (
    aircraft_node,
    airport_before,
    flies,
    is_flight,
    is_open,
    leg_before,
    leg_of,
    node_from,
    origin_of,
    saved_crew_nodes_of,
)

_LONGEST_TRIP = 6  # legs


@kernel
def cancel_stretch(w: Work, first: int, end: int) -> None:
    """Cancel the legs of a line from one node up to another."""
    while first != end:
        first = w.plan.next[first]
        cancel_leg(w, leg_before(w, first))


@kernel
def end_of_trip(w: Work, first: int, through: int, airport: int) -> int:
    """The first node after `through` that leaves from an airport, if all from `first` up to it are open; or NONE."""
    node, passed = first, False
    for _ in range(_LONGEST_TRIP):
        if not is_open(w, node):
            break
        passed |= node == through
        node = w.plan.next[node]
        if passed and origin_of(w, node) == airport:
            return node
    return NONE


@kernel
def cancel_trip(w: Work, target: Target) -> bool:
    """Cancel a round trip through the target's leg, or a leg or two one way: its own line's, or its aircraft's."""
    plan, parameters = w.plan, w.parameters
    first = node = target.node if chance(w, parameters.cancel_own_trip_percent) else aircraft_node(w, target.leg)
    while is_open(w, plan.previous[first]) and chance(w, parameters.cancel_from_earlier_percent):
        first = plan.previous[first]
    end = end_of_trip(w, first, node, airport_before(w, first))
    if end == NONE or chance(w, parameters.cancel_one_way_percent):
        if not is_open(w, node):
            return False
        if not (parameters.may_ferry or chance(w, parameters.cancel_one_way_without_ferry_percent)):
            return False
        end = plan.next[node]
    cancel_stretch(w, first, end)
    mend_lines(w)
    return True


@kernel
def cancel_to_close_break(w: Work, target: Target) -> bool:
    """Cancel what the target's line has flown since it was last at the leg's origin."""
    first = node = target.node
    for _ in range(_LONGEST_TRIP):
        first = w.plan.previous[first]
        if not is_open(w, first):
            break
        if airport_before(w, first) == origin_of(w, node):
            cancel_stretch(w, first, node)
            mend_lines(w)
            return True
    return False


@kernel
def cancel_alone(w: Work, target: Target) -> bool:
    """And leave the lines broken, for later moves to mend: positioning at once often fails as the leg itself did."""
    if not is_open(w, aircraft_node(w, target.leg)):
        return False
    cancel_leg(w, target.leg)
    return True


@kernel
def cancel_until_back(w: Work, target: Target) -> bool:
    """Keep the target on the ground until its line next leaves from where it is, however long that takes."""
    end = target.node
    while is_open(w, end) and (end == target.node or origin_of(w, end) != airport_before(w, target.node)):
        end = w.plan.next[end]
    cancel_stretch(w, target.node, end)
    mend_lines(w)
    return end != target.node


@kernel
def is_cancelled(w: Work, item: int) -> bool:
    """By this plan, which can so also reinstate it."""
    return is_flight(w, item) and not flies(w, item) and w.problem.phase[item] == OPEN


@kernel
def _standing_neighbour(w: Work, direction: PlanColumn, leg: int) -> int:
    return leg_of(w, saved(w, STANDING, direction, aircraft_node(w, leg)))


@kernel
def _restore_crew(w: Work, leg: int) -> None:
    for node in saved_crew_nodes_of(w, STANDING, leg):
        member = saved(w, STANDING, w.plan.owner, node)
        assign_in_order(w, leg, member, saved(w, STANDING, w.plan.deadheading, node) != 0)


@kernel
def _aircraft_to_reinstate(w: Work, leg: int) -> int:
    """The node before which the flight's own aircraft, or another at its origin, would fly it; or NONE."""
    parameters, origin, earliest = w.parameters, w.plan.origin[leg], w.problem.earliest[leg]
    if chance(w, parameters.reinstate_other_aircraft_percent):
        node = node_at(w, AIRCRAFT_KIND, origin, earliest + below(w, parameters.reinstate_within_minutes))
    else:
        node = node_from(w, saved(w, STANDING, w.plan.aircraft, leg), earliest)
    if node == NONE or airport_before(w, node) == origin:
        return node
    return node if parameters.may_ferry and chance(w, parameters.reinstate_by_ferry_percent) else NONE


@kernel
def _first_to_reinstate(w: Work, leg: int) -> int:
    before = _standing_neighbour(w, w.plan.previous, leg)
    while is_cancelled(w, before) and chance(w, w.parameters.reinstate_from_earlier_percent):
        leg, before = before, _standing_neighbour(w, w.plan.previous, before)
    return leg


@kernel
def _fly_before(w: Work, leg: int, node: int) -> bool:
    """Put a cancelled flight, and those that follow it, into an aircraft's line."""
    problem, plan, parameters = w.problem, w.plan, w.parameters
    aircraft, first_airport = plan.owner[node], plan.origin[leg]
    for _ in range(_LONGEST_TRIP):
        landed = plan.arrival[leg_before(w, node)]
        if landed > problem.latest[leg]:
            return False
        assign(w, leg, aircraft, node, False)
        set_departure(w, leg, min(max(problem.earliest[leg], landed + problem.turn[aircraft]), problem.latest[leg]))
        if chance(w, parameters.reinstate_own_crew_percent):
            _restore_crew(w, leg)
        staff(w, leg)
        is_back, leg = plan.destination[leg] == first_airport, _standing_neighbour(w, plan.next, leg)
        if not is_cancelled(w, leg) or (is_back and chance(w, parameters.reinstate_one_trip_percent)):
            break
    mend_lines(w)
    return True


@kernel
def reinstate(w: Work, target: Target) -> bool:
    """Fly a cancelled flight, and the cancelled ones around it in its aircraft's standing line."""
    leg = _first_to_reinstate(w, target.leg)
    node = _aircraft_to_reinstate(w, leg)
    return node != NONE and _fly_before(w, leg, node)


@kernel
def cancel_another(w: Work, target: Target) -> bool:
    """Reinstate a trip with the aircraft of another from the same airport, which is cancelled in its place."""
    leg = _first_to_reinstate(w, target.leg)
    origin = w.plan.origin[leg]
    other = flight_near(w, DEPARTING, origin, w.problem.earliest[leg], w.parameters.cancel_earlier_trip_percent)
    if other == NONE or not flies(w, other):
        return False
    first = aircraft_node(w, other)
    end = end_of_trip(w, first, first, origin)
    if end == NONE:
        return False
    cancel_stretch(w, first, end)
    return _fly_before(w, leg, end)
