"""The items worth working on: those with a fault, and those that cost more than they must."""

from solver.search.kernel.chance import below
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import COST, DEPARTED, FAULT, NONE
from solver.search.kernel.data.work import Work
from solver.search.kernel.journal import put
from solver.search.kernel.nodes import is_leg


@kernel
def avoidable_cost(w: Work, item: int) -> int:
    if is_leg(w, item) and w.problem.phase[item] == DEPARTED:
        return 0
    return w.plan.cost[item] - w.scratch.least_cost[item]


@kernel
def is_issue(w: Work, item: int) -> bool:
    return w.plan.fault[item] != 0 or avoidable_cost(w, item) > 0


@kernel
def _set_listed(w: Work, which: int, item: int, belongs: bool) -> None:
    plan = w.plan
    first, count = which * w.problem.item_count, plan.issue_count[which]
    position = plan.issue_position[first + item]
    if belongs and position == NONE:
        put(w, plan.issues, first + count, item)
        put(w, plan.issue_position, first + item, count)
        put(w, plan.issue_count, which, count + 1)
    elif not belongs and position != NONE:
        moved = plan.issues[first + count - 1]
        put(w, plan.issues, first + position, moved)
        put(w, plan.issue_position, first + moved, position)
        put(w, plan.issue_position, first + item, NONE)
        put(w, plan.issue_count, which, count - 1)


@kernel
def update_issue(w: Work, item: int) -> None:
    _set_listed(w, COST, item, avoidable_cost(w, item) > 0)
    _set_listed(w, FAULT, item, w.plan.fault[item] > 0)


@kernel
def any_issue(w: Work, which: int) -> int:
    """From the list of COST or of FAULT; NONE if it is empty."""
    count = w.plan.issue_count[which]
    return w.plan.issues[which * w.problem.item_count + below(w, count)] if count else NONE
