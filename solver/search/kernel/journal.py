"""The undo log. It also lists what has changed since the best plan was saved, which makes saving cheap."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.columns import PlanColumn
from solver.search.kernel.data.constants import BEST, COST, FAULT, PENALTY
from solver.search.kernel.data.primitives import address, peek, poke
from solver.search.kernel.data.scratch import JOURNAL_LIMIT
from solver.search.kernel.data.work import Work


class JournalFull(Exception):
    """One move wrote more than the journal holds. The current plan is left half changed; the best one is whole."""


@kernel
def _remember(w: Work, position: int) -> None:
    """A full journal goes on counting, and `roll_back` raises. To raise here would slow every edit down."""
    scratch = w.scratch
    entry = min(scratch.journal_length, len(scratch.journal) - 2)
    scratch.journal[entry] = position
    scratch.journal[entry + 1] = peek(w, position)
    scratch.journal_length += 2


@kernel
def _has_overflowed(w: Work) -> bool:
    return w.scratch.journal_length > len(w.scratch.journal)


@kernel
def put(w: Work, column: PlanColumn, index: int, value: int) -> None:
    """`column[index] = value`, in a way that can be undone."""
    if column[index] != value:
        _remember(w, address(column, index))
        column[index] = value


@kernel
def checkpoint(w: Work) -> int:
    """A point to roll back to. The totals are remembered here, once, and then written directly."""
    length = w.scratch.journal_length
    _remember(w, address(w.plan.totals, COST))
    _remember(w, address(w.plan.totals, FAULT))
    _remember(w, address(w.plan.totals, PENALTY))
    return length


@kernel
def roll_back(w: Work, point: int) -> None:
    scratch = w.scratch
    if _has_overflowed(w):
        raise JournalFull
    for entry in range(scratch.journal_length - 2, point - 2, -2):
        poke(w, scratch.journal[entry], scratch.journal[entry + 1])
    scratch.journal_length = point


@kernel
def clear_journal(w: Work) -> None:
    w.scratch.journal_length = 0
    w.scratch.best_is_stale = 1


@kernel
def journal_has_room(w: Work) -> bool:
    """Whether a chain or a dive can make another move, and still be undone as a whole."""
    return w.scratch.journal_length < JOURNAL_LIMIT * 3 // 4


@kernel
def saved(w: Work, copy: int, column: PlanColumn, index: int) -> int:
    """`column[index]` in one of the plan's copies."""
    return peek(w, address(column, index) + copy * w.problem.plan_words)


@kernel
def keep_if_best(w: Work) -> None:
    """Call only where nothing will be rolled back."""
    scratch, cost, fault = w.scratch, w.plan.totals[COST], w.plan.totals[FAULT]
    if fault < scratch.best_fault or (fault == scratch.best_fault and cost < scratch.best_cost):
        scratch.best_cost, scratch.best_fault = cost, fault
        distance, first = BEST * w.problem.plan_words, address(w.plan.totals, 0)
        if scratch.best_is_stale or _has_overflowed(w):
            for position in range(first, first + w.problem.plan_words):
                poke(w, position + distance, peek(w, position))
        else:
            for entry in range(0, scratch.journal_length, 2):
                poke(w, scratch.journal[entry] + distance, peek(w, scratch.journal[entry]))
        scratch.journal_length = scratch.best_is_stale = 0
    elif scratch.journal_length > JOURNAL_LIMIT // 2:
        clear_journal(w)
