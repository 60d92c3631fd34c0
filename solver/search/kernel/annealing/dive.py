"""A long run of moves through illegal plans, undone unless it ends somewhere better.

Good answers to an absence often take several swaps, each illegal alone. A dive makes faults cheap, then penalises
each that stays until it moves elsewhere. Undoing every dive that fails keeps its needless changes out of the plan.
"""

from solver.search.kernel.annealing.attempt import acceptable_rise, of_unit, try_move
from solver.search.kernel.annealing.focus import pick_focus, widen_focus
from solver.search.kernel.annealing.penalties import clear_penalties, penalise
from solver.search.kernel.chance import below, chance, exponential
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import COST, FAULT, NONE, STANDING
from solver.search.kernel.data.work import Work
from solver.search.kernel.journal import checkpoint, journal_has_room, roll_back
from solver.search.kernel.moves.adopt import AIRCRAFT, CREW, EVERYONE, adopt
from solver.search.kernel.nodes import is_leg
from solver.search.kernel.pricing.repricing import NO_LIMIT, keep_or_undo
from solver.search.kernel.touched import begin_move, objective

_KICK_TRIES = 20
_MOST_UNDONE_LEGS = 80


@kernel
def _kick(w: Work, item: int) -> bool:
    """Leave a local optimum: undo the changes around an issue, or save on it whatever faults that brings."""
    parameters, totals = w.parameters, w.plan.totals
    if is_leg(w, item) and w.plan.assignment_cost[item] > 0 and chance(w, parameters.kick_by_undo_percent):
        whose = EVERYONE
        if not chance(w, parameters.undo_both_percent):
            whose = AIRCRAFT if chance(w, parameters.undo_aircraft_percent) else CREW
        point = begin_move(w)
        if keep_or_undo(w, point, adopt(w, STANDING, item, whose, _MOST_UNDONE_LEGS), NO_LIMIT):
            return True
    cost = totals[COST]
    for _ in range(_KICK_TRIES):
        point, limit = checkpoint(w), objective(w) + exponential(w, of_unit(w, parameters.kick_risk_permille))
        if try_move(w, item, limit) and totals[COST] < cost:
            return True
        roll_back(w, point)
    return False


@kernel
def _descend(w: Work, full_fault_price: int, before: int, moves: int, penalty_growth: int) -> bool:
    """Whether the objective, with faults at their full price, gets below what it was `before` the dive."""
    parameters, totals, idle = w.parameters, w.plan.totals, 0
    end = w.scratch.iterations + moves
    while w.scratch.iterations < end and idle < parameters.dive_idle_moves and journal_has_room(w):
        price = totals[COST] + full_fault_price * totals[FAULT]
        if price <= before and (price < before or not totals[FAULT]):
            return price < before
        item = pick_focus(w)
        if item == NONE:
            break
        point, current = checkpoint(w), objective(w)
        most_cost = max(totals[COST], before + of_unit(w, parameters.dive_headroom_permille))
        idle = 0 if w.plan.fault[item] else idle + 1
        if try_move(w, item, current + acceptable_rise(w)) and totals[COST] <= most_cost:
            idle = 0 if objective(w) < current else idle
            widen_focus(w)
        else:
            roll_back(w, point)
        penalise(w, item, penalty_growth)
    return False


@kernel
def dive(w: Work, item: int) -> bool:
    """Returns whether to keep the result."""
    parameters = w.parameters
    full_fault_price, before = parameters.fault_price, objective(w)
    cheap = parameters.dive_fault_price << below(w, parameters.dive_fault_price_doublings)
    parameters.fault_price = 1 + parameters.price_unit * cheap // 10_000
    penalty_growth = parameters.penalty_growth << below(w, parameters.penalty_growth_doublings)
    w.scratch.focus_count, w.scratch.focus[0] = 1, item
    has_begun, is_better = w.plan.fault[item] > 0 and chance(w, parameters.dive_without_kick_percent), False
    if not has_begun and _kick(w, item):
        has_begun = True
        widen_focus(w)
    if has_begun:
        moves = parameters.dive_least_moves + exponential(w, parameters.dive_extra_moves)
        is_better = _descend(w, full_fault_price, before, moves, penalty_growth)
    parameters.fault_price = full_fault_price
    clear_penalties(w)
    return is_better
