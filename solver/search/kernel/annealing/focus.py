"""The items that a chain or a dive has harmed, and so should work on. The worse hurt are listed more than once."""

from solver.search.kernel.annealing.attempt import of_unit
from solver.search.kernel.chance import below
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import NONE
from solver.search.kernel.data.work import Work
from solver.search.kernel.issues import avoidable_cost, is_issue
from solver.search.kernel.touched import price_of

_ENTRIES_FOR_A_FAULT, _ENTRIES_FOR_A_LARGE_COST = 4, 2
_LARGE_PERMILLE = 250  # of the price unit


@kernel
def _entries_for(w: Work, item: int, rise: int) -> int:
    if rise <= 0:
        return 0
    if w.plan.fault[item]:
        return _ENTRIES_FOR_A_FAULT
    return _ENTRIES_FOR_A_LARGE_COST if rise > of_unit(w, _LARGE_PERMILLE) else 1


@kernel
def widen_focus(w: Work) -> int:
    """Add what the last move made dearer. Returns what it saved elsewhere."""
    scratch, saving, size = w.scratch, 0, len(w.scratch.focus)
    for position in range(scratch.touched_count):
        item = scratch.touched[position]
        rise = price_of(w, item) - scratch.price_before[item]
        saving += max(0, -rise)
        for _ in range(_entries_for(w, item, rise)):
            scratch.focus[scratch.focus_count if scratch.focus_count < size else below(w, size)] = item
            scratch.focus_count = min(scratch.focus_count + 1, size)
    return saving


@kernel
def pick_focus(w: Work) -> int:
    """Of a few that are still issues, the first with a fault or else the dearest; or NONE."""
    scratch, draws, dearest = w.scratch, 0, NONE
    while scratch.focus_count and draws <= w.parameters.focus_rivals:
        position = below(w, scratch.focus_count)
        item = scratch.focus[position]
        if w.plan.fault[item]:
            return item
        if is_issue(w, item):
            draws += 1
            dearest = item if dearest == NONE or avoidable_cost(w, item) > avoidable_cost(w, dearest) else dearest
        else:
            scratch.focus_count -= 1
            scratch.focus[position] = scratch.focus[scratch.focus_count]
    return dearest
