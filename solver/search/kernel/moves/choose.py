"""From an issue to a move that could resolve it."""

from solver.search.kernel.chance import below, chance, exponential
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import NONE, OPEN, STANDING
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.work import Work
from solver.search.kernel.edits import cancel_leg, set_waiting, unassign
from solver.search.kernel.moves.adopt import AIRCRAFT, CREW, adopt
from solver.search.kernel.moves.cancel import cancel_legs_leading_away, cancel_trip_through, reinstate_from
from solver.search.kernel.moves.causes import blamed_node, culprit, flight_in_hour, is_late, newcomer, upstream
from solver.search.kernel.moves.ferries import ferry_via
from solver.search.kernel.moves.holds import (
    departure_after_hour,
    hold_until,
    is_waiting,
    missed_connection,
    shorten_wait,
    wait_for,
)
from solver.search.kernel.moves.mend import mend_break, mend_lines
from solver.search.kernel.moves.partners import any_crew_node
from solver.search.kernel.moves.staffing import staff
from solver.search.kernel.moves.swaps import ALONE, WITH_CREW, WITH_EVERYONE, swap
from solver.search.kernel.nodes import aircraft_node, is_ferry, is_misplaced, is_open, leg_of, node_in
from solver.search.kernel.pricing.passengers import missed_cost
from solver.search.kernel.rules.names import ASSIGNMENT_FAULT

_LARGEST_UNDO = 40
_EARLIER_CUT_PERCENT = 15
_AIRCRAFT_ALONE = 60
_PERSON_ALONE = 5
_CREW_WITHOUT_AIRCRAFT = 75  # cumulative percentages of swaps
_CANCEL_IF_URGENT_PERCENT = 10
_SECOND_SWAP_PERCENT = 20
_UNDO_PERCENT = 20
_START_OF_RUN_PERCENT = 50
_SIMPLIFY_PERCENT = 40
_LARGEST_QUICK_UNDO = 8


@kernel
def _swap_from(w: Work, node: int, urgent: bool) -> bool:
    """Swap at a node or a little earlier, alone or in company."""
    while is_open(w, w.plan.previous[node]) and chance(w, _EARLIER_CUT_PERCENT):
        node = w.plan.previous[node]
    draw, has_crew = (
        below(w, 100),
        w.parameters.may_swap_crew != 0 and w.problem.resource_count > w.problem.aircraft_count,
    )
    if w.plan.owner[node] < w.problem.aircraft_count:
        return swap(w, node, ALONE if draw < _AIRCRAFT_ALONE or not has_crew else WITH_EVERYONE, urgent)
    if not (w.parameters.may_swap_crew or w.parameters.may_call_standby):
        return False
    return swap(
        w,
        node,
        ALONE if draw < _PERSON_ALONE else WITH_CREW if draw < _CREW_WITHOUT_AIRCRAFT else WITH_EVERYONE,
        urgent,
    )


@kernel
def _replace(w: Work, node: int) -> bool:
    """Take a person off a leg or two, find someone else, and position both."""
    legs = 1 + below(w, 2)
    while legs and is_open(w, node):
        leg, following, legs = leg_of(w, node), w.plan.next[node], legs - 1
        unassign(w, node)
        staff(w, leg)
        node = following
    mend_lines(w)
    return w.scratch.touched_count > 0


@kernel
def _relieve(w: Work, node: int, urgent: bool) -> bool:
    """Any move that frees a node's resource from its leg."""
    if is_misplaced(w, node) and chance(w, 40):
        if w.parameters.may_cancel and chance(w, 30):
            return cancel_legs_leading_away(w, node)
        mend_break(w, node)
        mend_lines(w)
        return w.scratch.touched_count > 0
    if w.parameters.may_cancel and chance(w, _CANCEL_IF_URGENT_PERCENT if urgent else 1):
        return cancel_trip_through(w, node if chance(w, 50) else aircraft_node(w, leg_of(w, node)))
    if (
        w.plan.owner[node] >= w.problem.aircraft_count
        and w.parameters.may_deadhead
        and chance(w, 10 if urgent or w.plan.deadheading[node] else 1)
    ):
        return _replace(w, node)
    return _swap_from(w, node, urgent)


@kernel
def _any_node(w: Work, leg: int) -> int:
    node = any_crew_node(w, leg) if chance(w, 50) else NONE
    return aircraft_node(w, leg) if node == NONE else node


@kernel
def _hasten(w: Work, leg: int, urgent: bool) -> bool:
    """Make a late leg earlier."""
    leg = upstream(w, leg)
    node = culprit(w, leg)
    waits = is_waiting(w, leg)
    if waits and (node == NONE or chance(w, 50)):
        return shorten_wait(w, leg)
    if node == NONE:
        return _relieve(w, _any_node(w, leg), urgent)
    if not _relieve(w, node, urgent):
        return False
    if chance(w, _SECOND_SWAP_PERCENT) and w.plan.aircraft[leg] != NONE:
        # Aircraft and crew are often late together, and their best partners are seldom on one flight.
        other = culprit(w, leg)
        if other != NONE and other != node:
            swap(w, other, ALONE, urgent)
    return True


@kernel
def _simplify(w: Work, leg: int) -> bool:
    """Undo a reassignment, or make it another way."""
    node = newcomer(w, leg)
    if node == NONE:
        return False
    if chance(w, _UNDO_PERCENT):
        whose = (
            AIRCRAFT + CREW if chance(w, 40) else AIRCRAFT if w.plan.owner[node] < w.problem.aircraft_count else CREW
        )
        return adopt(w, STANDING, leg, whose, _LARGEST_QUICK_UNDO)
    if chance(w, _START_OF_RUN_PERCENT):
        # The best place to cut is often where the run of changes begins.
        resource = w.plan.owner[node]
        while (
            is_open(w, w.plan.previous[node])
            and node_in(w, STANDING, leg_of(w, w.plan.previous[node]), resource) == NONE
        ):
            node = w.plan.previous[node]
    elif chance(w, 25):
        node = w.plan.next[node]
    return _relieve(w, node, False)


@kernel
def _change_ferry(w: Work, leg: int) -> bool:
    if chance(w, 50):
        shift = exponential(w, 90)
        return set_waiting(w, leg, max(0, w.plan.departure[leg] + (shift if chance(w, 50) else -shift)), 0)
    cancel_leg(w, leg)
    mend_lines(w)
    return True


@kernel
def _work_on_leg(w: Work, leg: int) -> bool:
    if w.plan.aircraft[leg] == NONE:
        return adopt(w, STANDING, leg, AIRCRAFT + CREW, _LARGEST_UNDO) if chance(w, 20) else reinstate_from(w, leg)
    if is_ferry(w, leg) and chance(w, 30):
        return _change_ferry(w, leg)
    if w.plan.assignment_fault[leg] >= ASSIGNMENT_FAULT and chance(w, 40):
        staff(w, leg)
        mend_lines(w)
        return w.scratch.touched_count > 0
    if w.plan.fault[leg]:
        node = culprit(w, leg)
        if node == NONE or chance(w, 10):
            return _simplify(w, leg) if chance(w, 30) else _relieve(w, _any_node(w, leg), True)
        return _hasten(w, leg, True) if is_late(w, leg) and chance(w, 50) else _relieve(w, node, True)
    if w.parameters.thin_connection_price and chance(w, 20):
        return hold_until(w, leg, w.plan.departure[leg] + 1 + below(w, w.problem.buffer_minutes))
    missed, changed = missed_cost(w, leg, w.plan.departure[leg]), w.plan.assignment_cost[leg]
    late = w.plan.cost[leg] - missed - changed - w.scratch.least_cost[leg]
    if missed > 0 and chance(w, 50 if changed > 0 or late > 0 else 100):
        connection = w.problem.inbound[missed_connection(w, leg)]
        feeder = connection.leg
        if w.plan.aircraft[feeder] == NONE and w.problem.phase[feeder] == OPEN:
            return reinstate_from(w, feeder)
        return _hasten(w, feeder, False) if is_late(w, feeder) and chance(w, 65) else wait_for(w, leg, connection)
    if changed > 0 and (late <= 0 or chance(w, _SIMPLIFY_PERCENT)):
        return _simplify(w, leg)
    return _hasten(w, leg, False) if is_late(w, leg) else _relieve(w, _any_node(w, leg), False)


@kernel
def _ferry_to_task(w: Work, aircraft: int, node: int) -> bool:
    own = rows(w.problem.ground_tasks, aircraft)
    count = own.stop - own.start
    if not count or not ferry_via(w, node, w.problem.ground_tasks[own.start + below(w, count)].airport):
        return False
    mend_lines(w)
    return True


@kernel
def _work_on_line(w: Work, resource: int) -> bool:
    first, urgent = w.plan.first_blamed[resource], w.plan.fault[w.problem.leg_count + resource] > 0
    if 0 < w.plan.suggested_hold[resource] <= w.problem.latest[first] and chance(w, 15):
        return hold_until(w, first, w.plan.suggested_hold[resource])
    node = blamed_node(w, resource)
    leg = leg_of(w, node)
    if resource < w.problem.aircraft_count and w.parameters.may_ferry and urgent and chance(w, 5):
        return _ferry_to_task(w, resource, node)
    if resource >= w.problem.aircraft_count and leg < w.problem.leg_count and chance(w, 3):
        # A longer gap may part one duty into two.
        rested = (
            w.plan.arrival[leg_of(w, w.plan.previous[node])]
            + w.problem.release_minutes
            + w.problem.report_minutes
            + w.problem.duty_gap_minutes
        )
        return hold_until(w, leg, rested)
    if is_late(w, leg) and chance(w, 20):
        return _hasten(w, leg, urgent)
    if leg < w.problem.leg_count and chance(w, 10):
        return _simplify(w, leg)
    return _relieve(w, node, urgent)


@kernel
def _work_on_bucket(w: Work, bucket: int) -> bool:
    leg = flight_in_hour(w, bucket)
    if leg == NONE:
        return False
    if is_late(w, leg) and chance(w, 30):
        return _hasten(w, leg, True)
    if w.parameters.may_cancel and chance(w, 30):
        return cancel_trip_through(w, aircraft_node(w, leg))
    return hold_until(w, leg, departure_after_hour(w, leg, bucket) + (60 * below(w, 3) if chance(w, 30) else 0))


@kernel
def make_move(w: Work, item: int) -> bool:
    if item < w.problem.leg_count:
        return (item < w.problem.flight_count or w.plan.aircraft[item] != NONE) and _work_on_leg(w, item)
    if item < w.problem.leg_count + w.problem.resource_count:
        return w.plan.first_blamed[item - w.problem.leg_count] != NONE and _work_on_line(w, item - w.problem.leg_count)
    return _work_on_bucket(w, item)
