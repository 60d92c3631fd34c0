"""As in guided local search, a fault that stays grows dearer, until it pays to move it to where it may be resolved."""

from solver.search.kernel.chance import below
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import PENALTY
from solver.search.kernel.data.work import Work

_MOST_PENALTY = 20  # price units


@kernel
def penalise(w: Work, item: int, growth_permille: int) -> None:
    """Whoever rolls back to before this must also call `clear_penalties`."""
    scratch, fault = w.scratch, w.plan.fault[item]
    if fault and scratch.penalty[item] < w.parameters.price_unit * _MOST_PENALTY:
        # Rounded at random, so that small prices grow too.
        more = ((w.parameters.fault_price + scratch.penalty[item]) * growth_permille + below(w, 1000)) // 1000
        if more and not scratch.penalty[item]:
            scratch.penalised[scratch.penalised_count] = item
            scratch.penalised_count += 1
        scratch.penalty[item] += more
        w.plan.totals[PENALTY] += more * fault


@kernel
def clear_penalties(w: Work) -> None:
    scratch = w.scratch
    for position in range(scratch.penalised_count):
        scratch.penalty[scratch.penalised[position]] = 0
    scratch.penalised_count = w.plan.totals[PENALTY] = 0
