"""An ejection chain: a move that gains somewhere and loses elsewhere, followed by moves on what it has harmed."""

from solver.search.kernel.annealing.attempt import acceptable_rise, of_unit, try_move
from solver.search.kernel.annealing.focus import pick_focus, widen_focus
from solver.search.kernel.chance import exponential
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import NONE
from solver.search.kernel.data.work import Work
from solver.search.kernel.journal import checkpoint, journal_has_room, roll_back
from solver.search.kernel.touched import objective


@kernel
def repair(w: Work, before: int, limit: int, most_idle_moves: int) -> bool:
    """Work on the focus until the objective is within `limit`, or so many moves have brought nothing."""
    idle = 0
    while idle < most_idle_moves and objective(w) > limit and journal_has_room(w):
        item = pick_focus(w)
        if item == NONE:
            break
        point, current, idle = checkpoint(w), objective(w), idle + 1
        # A move that returns to the objective `before` the chain has most likely just undone it.
        if try_move(w, item, current + acceptable_rise(w)) and objective(w) not in (before, current):
            idle = idle // 2 if objective(w) < current else idle
            widen_focus(w)
        else:
            roll_back(w, point)
    return objective(w) <= limit


@kernel
def chain(w: Work, item: int) -> bool:
    """Returns whether to keep the result."""
    parameters, before = w.parameters, objective(w)
    limit = before + acceptable_rise(w)
    risk = exponential(w, of_unit(w, parameters.chain_risk_permille))
    risk += parameters.fault_price * exponential(w, parameters.chain_risked_fault)
    if not try_move(w, item, limit + risk):
        return False
    if objective(w) <= limit:
        return True
    w.scratch.focus_count = 0
    saving, loss = widen_focus(w), objective(w) - before
    is_promising = parameters.chain_promise * saving >= min(loss, of_unit(w, parameters.chain_enough_promise_permille))
    return is_promising and repair(w, before, limit, parameters.chain_idle_moves)
