"""Takes from another plan, the donor, each difference that pays."""

from solver.search.kernel.annealing.chain import repair
from solver.search.kernel.annealing.focus import widen_focus
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.columns import PlanColumn
from solver.search.kernel.data.constants import DONOR, NONE, OPEN
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.work import Work
from solver.search.kernel.journal import checkpoint, journal_has_room, keep_if_best, roll_back, saved
from solver.search.kernel.moves.adopt import AIRCRAFT, CREW, EVERYONE, adopt
from solver.search.kernel.nodes import is_hour, is_leg, leg_of, node_in, nodes_of
from solver.search.kernel.pricing.repricing import NO_LIMIT, keep_or_undo
from solver.search.kernel.touched import begin_move, objective

_MOST_LEGS = 300  # in one difference
_MOST_TOGETHER = 12  # differences, each taken because the one before did harm
_IDLE_REPAIR_MOVES = 20


@kernel
def _has_someone_else(w: Work, leg: int) -> bool:
    """Whether anyone is on the leg whom the donor does not have on it."""
    for node in nodes_of(w, leg):
        if w.plan.owner[node] != NONE and node_in(w, DONOR, leg, w.plan.owner[node]) == NONE:
            return True
    return False


@kernel
def _is_as_in_donor(w: Work, column: PlanColumn, leg: int) -> bool:
    return column[leg] == saved(w, DONOR, column, leg)


@kernel
def _differs(w: Work, leg: int) -> bool:
    is_flown_alike = _is_as_in_donor(w, w.plan.aircraft, leg) and _is_as_in_donor(w, w.plan.departure, leg)
    return not is_flown_alike or _has_someone_else(w, leg)


@kernel
def _take(w: Work, leg: int, whose: int) -> bool:
    w.scratch.iterations += 1
    point = begin_move(w)
    return keep_or_undo(w, point, adopt(w, DONOR, leg, whose, _MOST_LEGS), NO_LIMIT)


@kernel
def _source_of_harm(w: Work, item: int) -> int:
    """A leg at or before a harmed item that is not yet as the donor has it; or NONE."""
    plan = w.plan
    if is_hour(w, item):
        return NONE
    if is_leg(w, item):
        waits_alike = _is_as_in_donor(w, plan.connection_wait, item) and _is_as_in_donor(w, plan.hold, item)
        if _has_someone_else(w, item) or (_differs(w, item) and not waits_alike):
            return item
        for row in rows(w.problem.inbound, item):
            inbound = w.problem.inbound[row].leg
            if plan.arrival[inbound] > saved(w, DONOR, plan.arrival, inbound):
                return inbound
    for last in nodes_of(w, item):
        node = plan.previous[last] if plan.owner[last] != NONE else last
        while node != last and is_leg(w, leg_of(w, node)):
            if _differs(w, leg_of(w, node)):
                return leg_of(w, node)
            node = plan.previous[node]
    return NONE


@kernel
def _try_from(w: Work, leg: int, whose: int) -> None:
    scratch, before, point = w.scratch, objective(w), checkpoint(w)
    scratch.focus_count = position = taken = 0
    if not _take(w, leg, whose):
        roll_back(w, point)
        return
    widen_focus(w)
    while objective(w) >= before and position < scratch.focus_count and taken < _MOST_TOGETHER:
        source = _source_of_harm(w, scratch.focus[position])
        position += 1
        if source != NONE and journal_has_room(w) and _take(w, source, EVERYONE):
            taken += 1
            widen_focus(w)
    if not repair(w, before, before - 1, _IDLE_REPAIR_MOVES):
        roll_back(w, point)
    keep_if_best(w)


@kernel
def recombine(w: Work) -> None:
    for whose in (EVERYONE, AIRCRAFT, CREW):
        last_move = w.scratch.move_number
        for leg in range(w.problem.leg_count):
            was_tried = w.scratch.gathered_in[leg] > last_move
            if w.problem.phase[leg] == OPEN and not was_tried and _differs(w, leg):
                _try_from(w, leg, whose)
