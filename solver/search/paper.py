"""The paper's algorithm: cool until nothing is accepted any more, then reheat, twice."""

from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.search.annealer import Annealer, Stage
from solver.search.arrays.plans import hold_every_leg, write_plan
from solver.search.kernel import entry
from solver.search.kernel.paper.anneal import CANDIDATES_BEST, CANDIDATES_SOFTMIN, MOST_REJECTED, RANDOM_NEIGHBOUR
from solver.search.start_state import Start

_REHEATS = 2
# In price units. The paper gives no values for its temperatures and penalties.
_HOT, _COOLING = 0.2, 0.97
_FIRST_FAULT_PRICE, _GROWTH, _LAST_FAULT_PRICE = 0.02, 1.05, 20.0
_ITERATIONS, _ITERATIONS_OF_CANDIDATES = 5000, 1000  # at one temperature
_STRATEGIES = {
    "random_neighbour": RANDOM_NEIGHBOUR,
    "candidates_best": CANDIDATES_BEST,
    "candidates_softmin": CANDIDATES_SOFTMIN,
}


class PaperAnnealer(Annealer):
    """With the paper's neighbours and prices."""

    _PRICE, _ANNEAL = entry.PRICE_AS_PUBLISHED, entry.ANNEAL_AS_PUBLISHED

    def __init__(self, problem: Problem, seed: int) -> None:
        super().__init__(problem, seed)
        self.work.parameters.strategy = _STRATEGIES[problem.options.strategy]

    def load(self, plan: Plan) -> None:
        write_plan(self.work, self.settled.into_kernel(plan))
        self._price()

    def tidy(self) -> None:
        """At the default search's prices, so `restore` a plan before annealing again.

        An illegal plan is left alone: those prices would mend its overlaps, which the paper's algorithm did not.
        """
        if not self.score.fault:
            hold_every_leg(self.work)
            self._run(entry.PRICE)
            super().tidy()


def search_as_published(start: Start) -> None:
    for _ in range(1 + _REHEATS):
        _cool(start)
        best = start.annealer.save()
        start.publish("lowest_cost", best)
        start.annealer.restore(best)


def _cool(start: Start) -> None:
    annealer, scratch = start.annealer, start.annealer.work.scratch
    iterations = _ITERATIONS if annealer.problem.options.strategy == "random_neighbour" else _ITERATIONS_OF_CANDIDATES
    temperature, fault_price, scratch.rejected_in_a_row = _HOT, _FIRST_FAULT_PRICE, 0
    while scratch.rejected_in_a_row < MOST_REJECTED and not start.is_over:
        annealer.anneal(min(iterations, start.budget.left), Stage(temperature, fault_price))
        temperature, fault_price = temperature * _COOLING, min(fault_price * _GROWTH, _LAST_FAULT_PRICE)
        if scratch.rejected_in_a_row >= MOST_REJECTED and annealer.score.fault and fault_price < _LAST_FAULT_PRICE:
            scratch.rejected_in_a_row = 0
            fault_price *= 2
