"""Finds the leg and the resource behind an issue."""

from solver.search.kernel.chance import below, chance, takes_over
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import CURRENT, NONE, OPEN, TIME_BITS
from solver.search.kernel.data.work import Work
from solver.search.kernel.moves.holds import awaited_flight
from solver.search.kernel.moves.partners import first_at_least
from solver.search.kernel.nodes import (
    hour_of,
    is_aircraft,
    is_flight,
    is_misplaced,
    is_new_to_role,
    is_open,
    leg_before,
    leg_of,
    node_in,
    nodes_of,
    ready_at,
)
from solver.search.kernel.pricing.timing import rested_at
from solver.search.kernel.rules.availability import is_available
from solver.search.kernel.rules.links import notice_until

_NEARLY_LAST_MINUTES = 5  # a resource that is ready only this much sooner holds a leg up too
_MOST_UPSTREAM_LEGS = 8


@kernel
def _holds_up(w: Work, node: int) -> bool:
    leg, resource = leg_of(w, node), w.plan.owner[node]
    departure, earliest = w.plan.departure[leg], w.problem.earliest[leg]
    if is_misplaced(w, node) or not is_available(w, resource, min(earliest, departure), w.plan.arrival[leg]):
        return True
    rested = 0 if is_aircraft(w, resource) else rested_at(w, node, leg, departure)
    ready = max(ready_at(w, node), rested, notice_until(w, node))
    return ready > departure or (ready > earliest and ready + _NEARLY_LAST_MINUTES >= departure)


@kernel
def culprit(w: Work, leg: int) -> int:
    """One of a leg's nodes whose resource is late, elsewhere or unavailable; or NONE."""
    chosen, seen = NONE, 0
    for node in nodes_of(w, leg):
        if w.plan.owner[node] != NONE and _holds_up(w, node):
            seen += 1
            chosen = node if takes_over(w, seen) else chosen
    return chosen


@kernel
def newcomer(w: Work, leg: int) -> int:
    """One of a leg's nodes whose resource does not have that role in the standing plan; or NONE."""
    chosen, seen = NONE, 0
    for node in nodes_of(w, leg):
        if w.plan.owner[node] != NONE and is_new_to_role(w, node):
            seen += 1
            chosen = node if takes_over(w, seen) else chosen
    return chosen


@kernel
def is_late(w: Work, item: int) -> bool:
    """Whether it is a flight that could leave sooner."""
    return is_flight(w, item) and w.problem.phase[item] == OPEN and w.plan.departure[item] > w.problem.earliest[item]


@kernel
def upstream(w: Work, leg: int) -> int:
    """Follow a delay some way back towards where it began."""
    for _ in range(_MOST_UPSTREAM_LEGS):
        if chance(w, w.parameters.stop_upstream_percent):
            break
        node, earlier = culprit(w, leg), awaited_flight(w, leg)
        if earlier == NONE and node != NONE:
            earlier = leg_before(w, node)
        if earlier in (NONE, leg) or not is_late(w, earlier):
            break
        leg = earlier
    return leg


@kernel
def blamed_node(w: Work, resource: int) -> int:
    """A node in or beside the stretch that makes a line an issue; the head stands for the line's end."""
    plan, parameters = w.plan, w.parameters
    first = last = node_in(w, CURRENT, plan.first_blamed[resource], resource)
    if plan.last_blamed[resource] != NONE:
        last = node_in(w, CURRENT, plan.last_blamed[resource], resource)
    node = last if chance(w, parameters.last_blamed_percent) and is_open(w, last) else first
    while True:
        back_percent = (
            parameters.before_first_blamed_percent if node == first else parameters.before_last_blamed_percent
        )
        if not (chance(w, back_percent) and is_open(w, plan.previous[node])):
            break
        node = plan.previous[node]
    return plan.next[node] if node == first and chance(w, parameters.after_first_blamed_percent) else node


@kernel
def flight_in_hour(w: Work, item: int) -> int:
    """One of the flights that use an hour of an airport's capacity; or NONE."""
    hour = w.problem.limited_hours[hour_of(w, item)]
    flights = w.problem.arrivals if hour.is_arrivals else w.problem.departures
    times, airport_key = w.plan.arrival if hour.is_arrivals else w.plan.departure, hour.airport << TIME_BITS
    chosen, seen, listed_from = NONE, 0, max(0, hour.start - w.problem.longest_delay)
    for position in range(first_at_least(flights, airport_key | listed_from), len(flights)):
        key, leg = flights[position]
        if key >= airport_key | hour.end:
            break
        if hour.start <= times[leg] < hour.end:
            seen += 1
            chosen = leg if below(w, seen) == 0 else chosen
    return chosen
