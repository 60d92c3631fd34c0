"""What each move has achieved. Chains and dives are counted as wholes too, after the moves."""

from typing import NamedTuple

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import COST, FAULT
from solver.search.kernel.data.work import Work
from solver.search.kernel.moves.table import MOVES
from solver.search.kernel.touched import objective

COUNTED = (*(move.make.__name__ for move in MOVES), "chain", "dive")
CHAIN, DIVE = COUNTED.index("chain"), COUNTED.index("dive")


class Totals(NamedTuple):
    objective: int
    cost: int
    fault: int


@kernel
def totals_now(w: Work) -> Totals:
    return Totals(objective(w), w.plan.totals[COST], w.plan.totals[FAULT])


@kernel
def count_try(w: Work, counter: int, was_kept: bool, before: Totals) -> None:
    """A success is a try that is kept and lowers the objective."""
    scratch = w.scratch
    scratch.tries[counter] += 1
    if was_kept and objective(w) < before.objective:
        scratch.successes[counter] += 1
        scratch.cost_gain[counter] += max(0, before.cost - w.plan.totals[COST])
        scratch.fault_gain[counter] += max(0, before.fault - w.plan.totals[FAULT])
