"""A search, with the time at which it published each plan."""

from collections.abc import Callable
from time import perf_counter, time
from typing import NamedTuple

from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.proposals.candidate import Candidate
from solver.rules.judge import assess
from solver.search.board import MAIN_GOALS, PublishedPlan
from solver.search.start import run_start
from solver.search.tuning import MoveCount
from solver.solving import search


class Publication(NamedTuple):
    seconds: float
    published: PublishedPlan


class Trace(NamedTuple):
    plan: Plan  # the best by the judge
    seconds: float
    publications: list[Publication]
    move_counts: list[MoveCount]

    @property
    def iterations(self) -> int:
        return sum({published.start: published.iterations for _, published in self.publications}.values())

    @property
    def iterations_a_second(self) -> float:
        """From the first plan to the last, which leaves the set-up out."""
        if self.publications:
            (began, first), (ended, last) = self.publications[0], self.publications[-1]
            if first.start == last.start and last.iterations > 2 * first.iterations:
                return (last.iterations - first.iterations) / (ended - began)
        return self.iterations / self.seconds

    def seconds_until(self, good_enough: Callable[[Plan], bool]) -> float | None:
        faultless = (x for x in self.publications if not x.published.fault)
        return next((x.seconds for x in faultless if good_enough(x.published.plan)), None)


class _Stopwatch:
    """The board of a start that has no peers."""

    def __init__(self) -> None:
        self.started = perf_counter()
        self.publications: list[Publication] = []

    @property
    def seconds(self) -> float:
        return perf_counter() - self.started

    def publish(self, published: PublishedPlan) -> None:
        self.publications.append(Publication(self.seconds, published))

    def read(self) -> list[PublishedPlan]:
        return list({(published.start, published.goal): published for _, published in self.publications}.values())

    def should_stop(self) -> bool:
        return False


def trace_search(problem: Problem, workers: int = 1) -> Trace:
    """With several workers, only the final plans are seen, and no moves are counted."""
    board, move_counts = _Stopwatch(), []
    if workers == 1:
        move_counts = run_start(problem, 0, time() + problem.options.time_budget_seconds, board)
    else:
        for published in search(problem, workers=workers):
            board.publish(published)
    seconds, main = board.seconds, [x for x in board.publications if x.published.goal in MAIN_GOALS]
    return Trace(best_of(problem, board.read()), seconds, main, move_counts)


def best_of(problem: Problem, published: list[PublishedPlan]) -> Plan:
    """By the judge, of each start's last plan for each goal."""
    standing, latest = (
        assess(problem, Plan()),
        {(x.start, x.goal): x.plan for x in published if x.goal != "in_progress"},
    )
    judged = (Candidate(standing.of(plan)) for plan in latest.values())
    return min(judged, key=lambda x: x.sort_key, default=Candidate(standing)).plan
