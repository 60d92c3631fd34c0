"""The items that the current move has touched, and their prices."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import COST, FAULT, PENALTY
from solver.search.kernel.data.work import Work
from solver.search.kernel.journal import checkpoint, put
from solver.search.kernel.nodes import is_leg


@kernel
def begin_move(w: Work) -> int:
    """Returns the point to roll back to."""
    scratch = w.scratch
    scratch.move_number += 1
    scratch.touched_count = scratch.queue_length = scratch.stale_price = 0
    return checkpoint(w)


@kernel
def price_of(w: Work, item: int) -> int:
    """An item's share of the objective."""
    return w.plan.cost[item] + (w.parameters.fault_price + w.scratch.penalty[item]) * w.plan.fault[item]


@kernel
def objective(w: Work) -> int:
    totals = w.plan.totals
    return totals[COST] + w.parameters.fault_price * totals[FAULT] + totals[PENALTY]


@kernel
def touch(w: Work, item: int) -> None:
    scratch = w.scratch
    if scratch.touched_in[item] != scratch.move_number:
        scratch.touched_in[item] = scratch.move_number
        scratch.price_before[item] = price_of(w, item)
        scratch.stale_price += 0 if is_leg(w, item) else scratch.price_before[item]
        scratch.touched[scratch.touched_count] = item
        scratch.touched_count += 1


@kernel
def set_price(w: Work, item: int, cost: int, fault: int, broken_rules: int) -> None:
    plan = w.plan
    if fault or plan.fault[item]:
        put(w, plan.broken_rules, item, broken_rules)
    if cost != plan.cost[item] or fault != plan.fault[item]:
        touch(w, item)
        plan.totals[COST] += cost - plan.cost[item]
        plan.totals[FAULT] += fault - plan.fault[item]
        plan.totals[PENALTY] += w.scratch.penalty[item] * (fault - plan.fault[item])
        put(w, plan.cost, item, cost)
        put(w, plan.fault, item, fault)


@kernel
def was_reassigned(w: Work, item: int) -> bool:
    return is_leg(w, item) and w.scratch.reassigned_in[item] == w.scratch.move_number
