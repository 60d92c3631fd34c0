"""Gives a leg the crew that it needs."""

from solver.search.kernel.chance import chance, takes_over
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import ANYWHERE, CURRENT, NONE, STANDING
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.work import Work
from solver.search.kernel.edits import assign_in_order, unassign
from solver.search.kernel.journal import saved
from solver.search.kernel.moves.partners import ARRIVING, flight_near, kind_to_look_for, node_at, node_of_kind
from solver.search.kernel.nodes import (
    aircraft_node,
    airport_before,
    count_operating,
    crew_nodes_of,
    flies,
    is_leg,
    is_line,
    is_operating_crew,
    leg_after,
    leg_before,
    leg_of,
    node_from,
    node_in,
    resource_of,
)
from solver.search.kernel.rules.assignment import is_qualified
from solver.search.kernel.rules.availability import is_available
from solver.search.kernel.rules.crew.complement import complement_of, count_empty_seats, count_too_many, right_to_seat

# Whom each attempt tries; the later ones, anyone too.
_FREED_CREW, _LAST_CREW, _ROSTERED_CREW, _NEXT_CREW, _ANYONE = range(5)
_ATTEMPTS = 13  # for each place
_MOST_DELAY_MINUTES = 60  # to the leg, or to the person's next


@kernel
def _own_crew_member(w: Work, leg: int, kind: int, attempt: int) -> int:
    """Someone from the leg's standing crew, or from its aircraft's last or next leg; or NONE."""
    copy = STANDING
    if attempt != _ROSTERED_CREW:
        node = aircraft_node(w, leg)
        copy, leg = CURRENT, leg_before(w, node) if attempt == _LAST_CREW else leg_after(w, node)
    node = node_of_kind(w, copy, leg, kind) if is_leg(w, leg) else NONE
    return NONE if node == NONE else saved(w, copy, w.plan.owner, node)


@kernel
def _freed_crew_member(w: Work, leg: int, kind: int) -> int:
    """Someone at the leg's origin whose line this move has already changed; or NONE."""
    chosen, seen = NONE, 0
    for position in range(w.scratch.touched_count):
        item = w.scratch.touched[position]
        if is_line(w, item) and w.problem.kind[resource_of(w, item)] == kind:
            following = node_from(w, resource_of(w, item), w.plan.departure[leg])
            if leg_of(w, following) != leg and airport_before(w, following) == w.plan.origin[leg]:
                seen += 1
                chosen = resource_of(w, item) if takes_over(w, seen) else chosen
    return chosen


@kernel
def _crew_member_nearby(w: Work, leg: int, kind: int) -> int:
    """Someone at the leg's origin, or a deadhead away from it; or NONE."""
    plan, parameters = w.plan, w.parameters
    airport, time = plan.origin[leg], plan.departure[leg]
    if parameters.may_deadhead and chance(w, parameters.crew_from_elsewhere_percent):
        inbound = flight_near(w, ARRIVING, airport, time, parameters.earlier_deadhead_percent)
        if inbound == NONE or not flies(w, inbound) or plan.arrival[inbound] > w.problem.latest[leg]:
            return NONE
        airport, time = plan.origin[inbound], plan.departure[inbound]
    node = node_at(w, kind, airport, time)
    return NONE if node == NONE else plan.owner[node]


@kernel
def _suits(w: Work, member: int, leg: int, is_own_crew: bool) -> bool:
    plan, parameters = w.plan, w.parameters
    departure, arrival = plan.departure[leg], plan.arrival[leg]
    if not is_qualified(w, member, plan.aircraft[leg]) or not is_available(w, member, departure, arrival):
        return False
    on_board = node_in(w, CURRENT, leg, member)
    if on_board != NONE:
        return plan.deadheading[on_board] != 0
    following = node_from(w, member, departure)
    before, after = leg_before(w, following), leg_of(w, following)
    is_here = plan.destination[before] == plan.origin[leg]
    if is_here and plan.origin[after] != plan.origin[leg]:
        return True  # they have to leave from here anyway
    can_come = is_here or (
        parameters.may_deadhead != 0 and (not is_own_crew or chance(w, parameters.own_crew_from_elsewhere_percent))
    )
    is_free = max(plan.arrival[before] - departure, arrival - plan.departure[after]) <= _MOST_DELAY_MINUTES
    return is_free and can_come and (not is_own_crew or chance(w, parameters.own_crew_percent))


@kernel
def add_crew_member(w: Work, leg: int, kind: int) -> int:
    """Someone for a seat of that kind. Returns them, or NONE."""
    for attempt in range(_ATTEMPTS):
        if attempt == _FREED_CREW:
            member = _freed_crew_member(w, leg, kind) if chance(w, w.parameters.freed_crew_percent) else NONE
        elif attempt < _ANYONE:
            member = _own_crew_member(w, leg, kind, attempt)
        else:
            member = _crew_member_nearby(w, leg, kind_to_look_for(w, kind))
        if (
            member != NONE
            and right_to_seat(w, member, kind) == ANYWHERE
            and _suits(w, member, leg, _FREED_CREW < attempt < _ANYONE)
        ):
            deadhead = node_in(w, CURRENT, leg, member)
            if deadhead != NONE:
                unassign(w, deadhead)
            return member if assign_in_order(w, leg, member, False) else NONE
    return NONE


@kernel
def _is_one_too_many(w: Work, leg: int, kind: int) -> bool:
    seats, needed = w.problem.seats_by_rank, 0
    for row in rows(seats, complement_of(w, leg)):
        needed += seats[row].places if seats[row].kind == kind else 0
    return count_operating(w, leg, kind) > needed and count_too_many(w, leg) > 0


@kernel
def staff(w: Work, leg: int) -> None:
    """Lines may be left broken, and a place unfilled: both are faults for later moves to mend."""
    for node in crew_nodes_of(w, leg):
        if is_operating_crew(w, node) and not is_qualified(w, w.plan.owner[node], w.plan.aircraft[leg]):
            unassign(w, node)
    for row in rows(w.problem.seats_by_rank, complement_of(w, leg)):
        kind, places = w.problem.seats_by_rank[row]
        for _ in range(places):
            if count_operating(w, leg, kind) < places and count_empty_seats(w, leg):
                add_crew_member(w, leg, kind)
    if count_too_many(w, leg):
        for node in crew_nodes_of(w, leg):
            if is_operating_crew(w, node) and _is_one_too_many(w, leg, w.problem.kind[w.plan.owner[node]]):
                unassign(w, node)


@kernel
def staff_touched(w: Work) -> None:
    """After a change of type, change the crew on each leg that needs it."""
    for position in range(w.scratch.touched_count):
        item = w.scratch.touched[position]
        if is_leg(w, item) and flies(w, item):
            staff(w, item)
