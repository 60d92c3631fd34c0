"""Chooses the lines to rebuild together."""

from solver.search.kernel.chance import below, chance, exponential, takes_over
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import CURRENT, NONE, STANDING
from solver.search.kernel.data.rebuild_records import MOST_LINES
from solver.search.kernel.data.work import Work
from solver.search.kernel.journal import saved
from solver.search.kernel.moves.partners import node_at, node_of_kind, one_of
from solver.search.kernel.nodes import (
    airport_before,
    has_standing_owner,
    head_of,
    is_aircraft,
    is_flight,
    is_leg,
    is_open,
    leg_of,
    node_from,
)
from solver.search.kernel.rules.assignment import crew_is_qualified, is_qualified, may_replace

_TRIES_PER_LINE = 4


@kernel
def _is_member(w: Work, resource: int) -> bool:
    for place in range(w.scratch.group_size):  # noqa: SIM110, as the kernel has no generators
        if w.scratch.group[place] == resource:
            return True
    return False


@kernel
def _join(w: Work, resource: int) -> None:
    if resource != NONE and not _is_member(w, resource):
        w.scratch.group[w.scratch.group_size] = resource
        w.scratch.group_size += 1


@kernel
def _related(w: Work, resource: int) -> int:
    """Someone outside the group who has one of the resource's standing legs, or whose leg it has; or NONE."""
    plan, chosen, seen = w.plan, NONE, 0
    copy, other_copy = (CURRENT, STANDING) if below(w, 2) else (STANDING, CURRENT)
    node = saved(w, copy, plan.next, head_of(w, resource))
    while is_open(w, node):
        if not has_standing_owner(w, node):
            theirs = node_of_kind(w, other_copy, leg_of(w, node), w.problem.kind[resource])
            if theirs != NONE and not _is_member(w, saved(w, other_copy, plan.owner, theirs)):
                seen += 1
                chosen = saved(w, other_copy, plan.owner, theirs) if takes_over(w, seen) else chosen
        node = saved(w, copy, plan.next, node)
    return chosen


@kernel
def _met_at_a_stop(w: Work, resource: int, time: int) -> int:
    """Someone who is on the ground with the resource, from a time on; or NONE."""
    plan, parameters, node = w.plan, w.parameters, node_from(w, resource, time)
    is_soon = chance(w, parameters.rebuild_meet_soon_percent)
    onward_percent = parameters.rebuild_soon_onward_percent if is_soon else parameters.rebuild_later_onward_percent
    while is_open(w, plan.next[node]) and chance(w, onward_percent):
        node = plan.next[node]
    leg = leg_of(w, node)
    if is_leg(w, leg):
        time = w.problem.earliest[leg] if is_flight(w, leg) else plan.departure[leg]
    theirs = node_at(w, w.problem.kind[resource], airport_before(w, node), time)
    return NONE if theirs == NONE else plan.owner[theirs]


@kernel
def _could_take(w: Work, other: int, node: int) -> bool:
    resource, leg = w.plan.owner[node], leg_of(w, node)
    if not is_aircraft(w, resource):
        return not is_leg(w, leg) or is_qualified(w, other, w.plan.aircraft[leg])
    if not may_replace(w, other, resource):
        return False
    if w.problem.aircraft_type[other] == w.problem.aircraft_type[resource]:
        return True
    return crew_is_qualified(w, leg, other) and chance(w, w.parameters.rebuild_other_type_percent)


@kernel
def choose_group(w: Work, node: int, time: int) -> None:
    """The node's resource, some that it has swapped with, some spares, and some whom they meet from a time on."""
    scratch, parameters, me = w.scratch, w.parameters, w.plan.owner[node]
    size = min(MOST_LINES, parameters.rebuild_least_lines + exponential(w, parameters.rebuild_extra_lines))
    scratch.group_size = 0
    _join(w, me)
    for _ in range(_TRIES_PER_LINE * size):
        if scratch.group_size >= size:
            break
        member = scratch.group[0 if chance(w, parameters.rebuild_from_target_percent) else below(w, scratch.group_size)]
        other = _related(w, member) if chance(w, parameters.rebuild_related_percent) else NONE
        if other == NONE and chance(w, parameters.rebuild_spare_percent):
            other = one_of(w, w.problem.spares, w.problem.kind[me])
        if other == NONE:
            other = _met_at_a_stop(w, member, time)
        if other != NONE and _could_take(w, other, node):
            _join(w, other)


@kernel
def note_colleagues(w: Work, kind: int, time: int) -> None:
    """For each member, whoever of another rank flies their next leg from a time on, or waits with them."""
    scratch = w.scratch
    for place in range(scratch.group_size):
        member = scratch.group[place]
        leg, other = (
            leg_of(w, node_from(w, member, time)),
            w.problem.colleague[member * (1 + w.problem.rank_count) + kind],
        )
        if is_leg(w, leg):
            node = node_of_kind(w, CURRENT, leg, kind)
            other = NONE if node == NONE else w.plan.owner[node]
        scratch.colleagues[kind * MOST_LINES + place] = other


@kernel
def choose_colleagues(w: Work, kind: int, count: int) -> None:
    """Make a group of those who were noted for a group of `count`."""
    w.scratch.group_size = 0
    for place in range(count):
        _join(w, w.scratch.colleagues[kind * MOST_LINES + place])
