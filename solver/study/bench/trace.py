"""A search, with the time at which it published each plan."""

from collections.abc import Callable
from time import perf_counter, time
from typing import NamedTuple

from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.rules.judge import judge
from solver.search.board import PublishedPlan
from solver.search.start import run_start
from solver.solving import search


class Sighting(NamedTuple):
    seconds: float
    found: PublishedPlan


class Trace(NamedTuple):
    plan: Plan  # the best by the judge
    seconds: float
    sightings: list[Sighting]

    @property
    def iterations(self) -> int:
        return sum({found.start: found.iterations for _, found in self.sightings}.values())

    @property
    def iterations_a_second(self) -> float:
        """From the first plan to the last, which leaves the set-up out."""
        if self.sightings:
            first, last = self.sightings[0], self.sightings[-1]
            if first.found.start == last.found.start and last.found.iterations > 2 * first.found.iterations:
                return (last.found.iterations - first.found.iterations) / (last.seconds - first.seconds)
        return self.iterations / self.seconds

    def seconds_until(self, good_enough: Callable[[Plan], bool]) -> float | None:
        return next((seconds for seconds, found in self.sightings if not found.fault and good_enough(found.plan)), None)


class _Stopwatch:
    """The board of a start that has no peers."""

    def __init__(self) -> None:
        self.started = perf_counter()
        self.sightings: list[Sighting] = []

    @property
    def seconds(self) -> float:
        return perf_counter() - self.started

    def publish(self, found: PublishedPlan) -> None:
        self.sightings.append(Sighting(self.seconds, found))

    def read(self) -> list[PublishedPlan]:
        return list({(found.start, found.goal): found for _, found in self.sightings}.values())

    def should_stop(self) -> bool:
        return False


def trace_search(problem: Problem, workers: int = 1) -> Trace:
    """With several workers, only the final plans are seen."""
    board = _Stopwatch()
    if workers == 1:
        run_start(problem, 0, time() + problem.options.time_budget_seconds, board)
    else:
        for found in search(problem, workers=workers):
            board.publish(found)
    seconds = board.seconds

    def merit(plan: Plan) -> tuple[int, int]:
        verdict = judge(problem, plan)
        return len(verdict.violations), verdict.objective

    best = min((found.plan for found in board.read()), key=merit, default=Plan())
    return Trace(best, seconds, [x for x in board.sightings if x.found.goal == "lowest_cost"])
