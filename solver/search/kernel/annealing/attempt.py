"""One move at one issue."""

from solver.search.kernel.annealing.counters import count_try, totals_now
from solver.search.kernel.chance import exponential
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import NONE
from solver.search.kernel.data.work import Work
from solver.search.kernel.moves.choose import make_move
from solver.search.kernel.pricing.repricing import keep_or_undo
from solver.search.kernel.touched import begin_move


@kernel
def acceptable_rise(w: Work) -> int:
    """How much dearer a move may be. Drawing this first is the Metropolis rule, and lets pricing stop early."""
    return exponential(w, w.parameters.temperature) // 1000


@kernel
def of_unit(w: Work, permille: int) -> int:
    return w.parameters.price_unit * permille // 1000


@kernel
def try_move(w: Work, item: int, limit: int) -> bool:
    w.scratch.iterations += 1
    before, point = totals_now(w), begin_move(w)
    move, was_made = make_move(w, item)
    is_kept = keep_or_undo(w, point, was_made, limit)
    if move != NONE:
        count_try(w, move, is_kept, before)
    return is_kept
