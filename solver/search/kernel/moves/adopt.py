"""Takes over one self-contained difference from another copy of the plan.

From the standing plan, that undoes a change. From a donor, it merges one in.
"""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import CURRENT, NEVER, NONE, OPEN
from solver.search.kernel.data.work import Work
from solver.search.kernel.edits import assign, cancel_leg, set_departure, set_route, set_waiting, unassign
from solver.search.kernel.journal import saved
from solver.search.kernel.nodes import (
    flies,
    head_of,
    is_aircraft,
    is_ferry,
    is_flight,
    is_leg,
    leg_of,
    node_in,
    nodes_of,
    saved_nodes_of,
)

AIRCRAFT, CREW = 1, 2  # whose differences to follow
EVERYONE = AIRCRAFT | CREW


@kernel
def _is_followed(w: Work, resource: int, whose: int) -> bool:
    return whose & (AIRCRAFT if is_aircraft(w, resource) else CREW) != 0


@kernel
def _is_shared(w: Work, copy: int, leg: int, resource: int) -> bool:
    """Whether a resource has the same role on a leg in both plans. Ferries never count as the same leg."""
    if not is_flight(w, leg):
        return not is_leg(w, leg)
    here, there = node_in(w, CURRENT, leg, resource), node_in(w, copy, leg, resource)
    return here != NONE and there != NONE and w.plan.deadheading[here] == saved(w, copy, w.plan.deadheading, there)


@kernel
def _gather(w: Work, leg: int) -> None:
    scratch = w.scratch
    if scratch.gathered_in[leg] != scratch.move_number:
        scratch.gathered_in[leg] = scratch.move_number
        scratch.gathered[scratch.gathered_count] = leg
        scratch.gathered_count += 1


@kernel
def _gather_stretch(w: Work, copy: int, copy_of_node: int, node: int) -> None:
    """Every leg of the node's line, in either plan, between the shared legs before and after it."""
    plan = w.plan
    resource = saved(w, copy_of_node, plan.owner, node)
    while not _is_shared(w, copy, leg_of(w, node), resource):
        node = saved(w, copy_of_node, plan.previous, node)
    last_shared = leg_of(w, node)
    for side in (CURRENT, copy):
        node = saved(w, side, plan.next, node_in(w, side, last_shared, resource))
        while not _is_shared(w, copy, leg_of(w, node), resource):
            _gather(w, leg_of(w, node))
            node = saved(w, side, plan.next, node)


@kernel
def _must_change(w: Work, copy: int, leg: int, resource: int, whose: int) -> bool:
    if resource == NONE or _is_shared(w, copy, leg, resource):
        return False
    flies_in_both = is_flight(w, leg) and flies(w, leg) and saved(w, copy, w.plan.aircraft, leg) != NONE
    return not flies_in_both or _is_followed(w, resource, whose)


@kernel
def _gather_difference(w: Work, copy: int, leg: int, whose: int, most_legs: int) -> bool:
    """Collect the legs that must change together with one. Fails if they are too many."""
    scratch = w.scratch
    scratch.gathered_count = position = 0
    _gather(w, leg)
    while position < scratch.gathered_count <= most_legs:
        leg = scratch.gathered[position]
        position += 1
        for side in (CURRENT, copy):
            for node in saved_nodes_of(w, side, leg):
                if _must_change(w, copy, leg, saved(w, side, w.plan.owner, node), whose):
                    _gather_stretch(w, copy, side, node)
    return scratch.gathered_count <= most_legs


@kernel
def _sort_gathered(w: Work, copy: int) -> None:
    """By their departures in the other plan."""
    gathered, departure = w.scratch.gathered, w.plan.departure
    for position in range(1, w.scratch.gathered_count):
        leg = gathered[position]
        while position and saved(w, copy, departure, gathered[position - 1]) > saved(w, copy, departure, leg):
            gathered[position] = gathered[position - 1]
            position -= 1
        gathered[position] = leg


@kernel
def _clear_leg(w: Work, copy: int, leg: int, whose: int) -> None:
    """Take off whoever the other plan does not have on it."""
    if flies(w, leg) and (is_ferry(w, leg) or saved(w, copy, w.plan.aircraft, leg) == NONE):
        cancel_leg(w, leg)
    for node in nodes_of(w, leg):
        resource = w.plan.owner[node]
        if resource != NONE and _is_followed(w, resource, whose) and not _is_shared(w, copy, leg, resource):
            unassign(w, node)


@kernel
def _assign_as_in(w: Work, copy: int, node: int) -> bool:
    """After the nearest earlier leg of the other plan's line that the current line has too."""
    plan = w.plan
    resource, earlier, previous = saved(w, copy, plan.owner, node), node, NONE
    while previous == NONE:
        earlier = saved(w, copy, plan.previous, earlier)
        leg = leg_of(w, earlier)
        previous = node_in(w, CURRENT, leg, resource) if is_leg(w, leg) else head_of(w, resource)
    return assign(w, leg_of(w, node), resource, plan.next[previous], saved(w, copy, plan.deadheading, node) != 0)


@kernel
def _adopt_leg(w: Work, copy: int, leg: int, whose: int) -> bool:
    plan = w.plan
    was_cancelled = plan.departure[leg] == -NEVER and not flies(w, leg)
    if is_ferry(w, leg):
        origin, destination = saved(w, copy, plan.origin, leg), saved(w, copy, plan.destination, leg)
        set_route(w, leg, origin, destination, saved(w, copy, plan.block_minutes, leg))
    for node in saved_nodes_of(w, copy, leg):
        resource = saved(w, copy, plan.owner, node)
        is_wanted = resource != NONE and (was_cancelled or _is_followed(w, resource, whose))
        if is_wanted and node_in(w, CURRENT, leg, resource) == NONE and not _assign_as_in(w, copy, node):
            return False
    if was_cancelled:
        set_departure(w, leg, saved(w, copy, plan.departure, leg))
    if was_cancelled or whose == EVERYONE:
        set_waiting(w, leg, saved(w, copy, plan.hold, leg), saved(w, copy, plan.connection_wait, leg))
    return True


@kernel
def adopt(w: Work, copy: int, leg: int, whose: int, most_legs: int) -> bool:
    """Make a leg as it is in another copy, along with every leg that must then change too."""
    scratch = w.scratch
    if not is_leg(w, leg) or w.problem.phase[leg] != OPEN or not _gather_difference(w, copy, leg, whose, most_legs):
        return False
    for position in range(scratch.gathered_count):
        _clear_leg(w, copy, scratch.gathered[position], whose)
    _sort_gathered(w, copy)
    for position in range(scratch.gathered_count):
        leg = scratch.gathered[position]
        if saved(w, copy, w.plan.aircraft, leg) != NONE and not _adopt_leg(w, copy, leg, whose):
            return False
    return scratch.touched_count + scratch.queue_length > 0
