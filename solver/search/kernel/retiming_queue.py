"""The legs that the current move must time again: a heap by departure, so that most are timed only once."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.work import Work
from solver.search.kernel.nodes import is_leg
from solver.search.kernel.touched import price_of

_LEG_BITS = 24


@kernel
def retime_later(w: Work, leg: int) -> None:
    scratch, queue = w.scratch, w.scratch.queue
    if not is_leg(w, leg) or scratch.queued_in[leg] == scratch.move_number:
        return
    scratch.queued_in[leg] = scratch.move_number
    scratch.stale_price += price_of(w, leg)
    key, position = max(w.plan.departure[leg], w.problem.earliest[leg]) << _LEG_BITS | leg, scratch.queue_length
    scratch.queue_length += 1
    while position > 0 and queue[(position - 1) >> 1] > key:
        queue[position] = queue[(position - 1) >> 1]
        position = (position - 1) >> 1
    queue[position] = key


@kernel
def next_to_retime(w: Work) -> int:
    scratch, queue = w.scratch, w.scratch.queue
    leg = queue[0] & ((1 << _LEG_BITS) - 1)
    scratch.queued_in[leg] = 0
    scratch.stale_price -= price_of(w, leg)
    scratch.queue_length -= 1
    key, position, child = queue[scratch.queue_length], 0, 1
    while child < scratch.queue_length:
        if child + 1 < scratch.queue_length and queue[child + 1] < queue[child]:
            child += 1
        if key <= queue[child]:
            break
        queue[position] = queue[child]
        position, child = child, 2 * child + 1
    queue[position] = key
    return leg
