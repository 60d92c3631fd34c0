"""The default search: single moves, chains and dives, each kept or undone as a whole."""

from solver.search.kernel.annealing.attempt import acceptable_rise, try_move
from solver.search.kernel.annealing.attention import pick_for_dive, pick_issue
from solver.search.kernel.annealing.chain import chain
from solver.search.kernel.annealing.counters import CHAIN, DIVE, count_try, totals_now
from solver.search.kernel.annealing.dive import dive
from solver.search.kernel.chance import chance
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import NONE
from solver.search.kernel.data.work import Work
from solver.search.kernel.issues import is_issue
from solver.search.kernel.journal import checkpoint, keep_if_best, roll_back
from solver.search.kernel.touched import objective

_STEPS = 64  # of the temperature and the fault price, in one call


@kernel
def anneal(w: Work, iterations: int) -> None:
    scratch, parameters = w.scratch, w.parameters
    end, item = scratch.iterations + iterations, NONE
    cooling, tightening = (
        parameters.temperature - parameters.last_temperature,
        parameters.last_fault_price - parameters.fault_price,
    )
    while scratch.iterations < end:
        left = (end - scratch.iterations) * _STEPS // iterations
        parameters.temperature = parameters.last_temperature + cooling * left // _STEPS
        parameters.fault_price = parameters.last_fault_price - tightening * left // _STEPS
        if scratch.dive_credit > 0:
            item = pick_for_dive(w)
        elif item == NONE or not is_issue(w, item) or not chance(w, parameters.same_issue_percent):
            # Staying with an issue for a few moves keeps its surroundings in the processor's cache.
            item = pick_issue(w)
        if item == NONE:
            break
        point, began, before = checkpoint(w), scratch.iterations, totals_now(w)
        if scratch.dive_credit > 0:
            kept = dive(w, item)
            count_try(w, DIVE, kept, before)
            scratch.dive_credit -= (1 + scratch.iterations - began) * (100 - parameters.dive_percent)
        else:
            if chance(w, parameters.chain_percent):
                kept = chain(w, item)
                count_try(w, CHAIN, kept, before)
            else:
                kept = try_move(w, item, objective(w) + acceptable_rise(w))
            scratch.dive_credit += (scratch.iterations - began) * parameters.dive_percent
        if not kept:
            roll_back(w, point)
        keep_if_best(w)
