"""What a flight costs in any plan. Only the rest is worth the search's attention."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import OPEN
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.work import Work
from solver.search.kernel.nodes import is_flight
from solver.search.kernel.pricing.passengers import delay_cost
from solver.search.kernel.rules.availability import wait_for_airports


@kernel
def _first_departure(w: Work, leg: int) -> int:
    """That its airports allow."""
    problem = w.problem
    departure = problem.earliest[leg]
    while problem.phase[leg] == OPEN:
        wait, _ = wait_for_airports(w, leg, departure)
        if not wait or departure + wait > problem.latest[leg]:
            break
        departure += wait
    return departure


@kernel
def _first_connection(w: Work, row: int) -> int:
    leg, minutes, _ = w.problem.inbound[row]
    if w.problem.phase[leg] != OPEN:
        return w.plan.arrival[leg] + minutes
    return _first_departure(w, leg) + w.plan.block_minutes[leg] + minutes


@kernel
def _least_cost_at(w: Work, leg: int, departure: int) -> int:
    cost = delay_cost(w, leg, departure)
    for row in rows(w.problem.inbound, leg):
        cost += w.problem.inbound[row].cost if _first_connection(w, row) > departure else 0
    return cost


@kernel
def least_cost(w: Work, leg: int) -> int:
    """If it flies: with its resources ready, and every inbound flight as early as can be."""
    if not is_flight(w, leg):
        return 0
    first = _first_departure(w, leg)
    if w.problem.phase[leg] != OPEN or not w.parameters.counts_passengers:
        return delay_cost(w, leg, first)
    least = _least_cost_at(w, leg, first)
    for row in rows(w.problem.inbound, leg):
        if first < _first_connection(w, row) <= w.problem.latest[leg]:
            least = min(least, _least_cost_at(w, leg, _first_connection(w, row)))
    return least
