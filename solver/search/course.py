"""What a start needs while it runs: its annealer, its budget, and its line to the other starts."""

import time
from dataclasses import replace

from solver.model.problem import Problem
from solver.search.annealer import Annealer, Saved
from solver.search.board import Board, Goal, PublishedPlan
from solver.search.budget import Budget

_POLL_SECONDS = 0.1
_MOST_NEWS = 3


class Course:
    def __init__(self, problem: Problem, start: int, deadline: float, board: Board, seed: int) -> None:
        self.annealer = annealer = Annealer(problem, seed)
        self.budget = Budget(deadline, problem.options.iterations, lambda: annealer.iterations)
        self.start, self.published = start, dict[Goal, PublishedPlan]()
        self.shares = problem.options.iterations is None  # what peers have found depends on timing
        self._board, self._polled, self._stopped = board, 0.0, False
        self._seen: set[tuple[Goal, int, int]] = set()

    @property
    def is_over(self) -> bool:
        if not self._stopped and time.time() - self._polled >= _POLL_SECONDS:
            self._stopped, self._polled = self._board.should_stop(), time.time()
        return self._stopped or self.budget.left <= 0

    def publish(self, goal: Goal, saved: Saved) -> None:
        """Leaves the tidied plan current."""
        annealer = self.annealer
        annealer.restore(saved)
        annealer.tidy()
        fault, cost = annealer.score
        self.published[goal] = PublishedPlan(self.start, goal, annealer.plan(), cost, fault, annealer.iterations)
        self._seen.add((goal, fault, cost))
        self._board.publish(self.published[goal])

    def publish_count(self) -> None:
        """Repeat the main plan with the final number of iterations."""
        if found := self.published.get("lowest_cost"):
            self._board.publish(replace(found, iterations=self.annealer.iterations))

    def news(self, goal: Goal) -> list[PublishedPlan]:
        """The best few of the other starts' plans that this one has not seen."""
        listed = self._board.read() if self.shares and not self.is_over else []
        unseen = {(x.fault, x.objective): x for x in listed if x.goal == goal and x.start != self.start}
        scores = sorted(score for score in unseen if (goal, *score) not in self._seen)[:_MOST_NEWS]
        self._seen.update((goal, *score) for score in scores)
        return [unseen[score] for score in scores]
