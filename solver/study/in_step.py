"""Simulates any number of starts that each have a core, by keeping their iterations in step."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from math import inf
from random import Random
from threading import Condition
from time import time

from solver.model.problem import Problem
from solver.search.annealer import Annealer
from solver.search.board import PublishedPlan
from solver.search.start import search_by_default
from solver.search.start_state import Start

_NO_DEADLINE = 10**6  # seconds


class _Timeline:
    """What every start has published, and how many iterations each has certainly made."""

    def __init__(self, starts: int) -> None:
        self.published: list[PublishedPlan] = []
        self._reached: list[float] = [0] * starts
        self._changed = Condition()

    def reach(self, start: int, iterations: float) -> None:
        with self._changed:
            self._reached[start] = iterations
            self._changed.notify_all()

    def as_at(self, start: int, iterations: int) -> list[PublishedPlan]:
        """Waits until no start can still publish anything earlier."""
        self.reach(start, iterations)
        with self._changed:
            self._changed.wait_for(lambda: min(self._reached) >= iterations)
        earlier = {(x.start, x.goal): x for x in self.published.copy() if x.iterations < iterations}
        return [published for _, published in sorted(earlier.items())]


class _Board:
    def __init__(self, timeline: _Timeline, number: int, annealer: Annealer) -> None:
        self._timeline, self._number, self._annealer = timeline, number, annealer

    def publish(self, published: PublishedPlan) -> None:
        self._timeline.published.append(published)

    def read(self) -> list[PublishedPlan]:
        return self._timeline.as_at(self._number, self._annealer.iterations)

    def should_stop(self) -> bool:
        self._timeline.reach(self._number, self._annealer.iterations)
        return False


def search_in_step(problem: Problem, starts: int, iterations: int, seed: int) -> list[PublishedPlan]:
    """All that was published. Each start makes that many iterations, and sees what the others had by then."""
    problem, timeline = replace(problem, options=problem.options.but(iterations=iterations)), _Timeline(starts)

    def run(number: int) -> None:
        try:
            random = Random(f"{seed}/{number}")
            annealer = Annealer(problem, random.getrandbits(62))
            start = Start(annealer, number, time() + _NO_DEADLINE, _Board(timeline, number, annealer))
            start.has_peers = True
            search_by_default(start, random)
        finally:
            timeline.reach(number, inf)

    with ThreadPoolExecutor(starts) as pool:
        list(pool.map(run, range(starts)))
    return timeline.published
