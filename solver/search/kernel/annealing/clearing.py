"""Works on faults alone until none is left.

As in Morris's breakout method, a fault that stays grows dearer. Unlike a dive, the run is never undone.
"""

from solver.search.kernel.annealing.attempt import acceptable_rise, try_move
from solver.search.kernel.annealing.penalties import clear_penalties, penalise
from solver.search.kernel.chance import chance
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import BEST, FAULT, NONE, PENALTY
from solver.search.kernel.data.primitives import address, poke
from solver.search.kernel.data.work import Work
from solver.search.kernel.issues import any_issue
from solver.search.kernel.journal import keep_if_best
from solver.search.kernel.touched import objective


@kernel
def clear_faults(w: Work, iterations: int) -> None:
    parameters, end, item = w.parameters, w.scratch.iterations + iterations, NONE
    while w.scratch.iterations < end and w.plan.totals[FAULT]:
        if item == NONE or not w.plan.fault[item] or not chance(w, parameters.clearing_same_fault_percent):
            item = any_issue(w, FAULT)
        try_move(w, item, objective(w) + acceptable_rise(w))
        keep_if_best(w)
        penalise(w, item, parameters.clearing_penalty_growth)
    clear_penalties(w)
    poke(w, address(w.plan.totals, PENALTY) + BEST * w.problem.plan_words, 0)
