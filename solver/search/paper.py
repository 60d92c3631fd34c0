"""The paper's cooling schedule: cool until nothing is accepted any more, then reheat, twice."""

from solver.search.kernel.paper.anneal import MOST_REJECTED
from solver.search.start_state import Start

_REHEATS = 2
# In price units. The paper gives no values for its temperatures and penalties.
_HOT, _COOLING = 0.2, 0.97
_FIRST_FAULT_PRICE, _GROWTH, _LAST_FAULT_PRICE = 0.02, 1.05, 20.0
_ITERATIONS, _ITERATIONS_OF_CANDIDATES = 5000, 1000  # at one temperature


def search_as_published(start: Start) -> None:
    for _ in range(1 + _REHEATS):
        _cool(start)
        start.publish("lowest_cost", start.annealer.save())


def _cool(start: Start) -> None:
    annealer, scratch = start.annealer, start.annealer.work.scratch
    iterations = _ITERATIONS if annealer.problem.options.strategy == "random_neighbour" else _ITERATIONS_OF_CANDIDATES
    temperature, fault_price, scratch.rejected_in_a_row = _HOT, _FIRST_FAULT_PRICE, 0
    while scratch.rejected_in_a_row < MOST_REJECTED and not start.is_over:
        annealer.anneal(min(iterations, start.budget.left), temperature, fault_price)
        temperature, fault_price = temperature * _COOLING, min(fault_price * _GROWTH, _LAST_FAULT_PRICE)
        if scratch.rejected_in_a_row >= MOST_REJECTED and annealer.score.fault and fault_price < _LAST_FAULT_PRICE:
            scratch.rejected_in_a_row = 0
            fault_price *= 2
