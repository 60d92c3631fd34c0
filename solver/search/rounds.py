"""The default search: rounds of annealing, each merged with the best plan so far and with other starts' plans."""

from random import Random

from solver.search.annealer import SavedPlan, Score
from solver.search.goals import Aim
from solver.search.stagnation import Stagnation
from solver.search.start_state import Start

_TEMPERATURES = 24  # in a round, at least
_MOST_AT_ONCE = 10_000  # iterations between looks at the clock
_CLEARING_AT_ONCE = 50_000  # more, as its penalties start afresh each time

# Each round draws from these ranges. Temperatures and fault prices are in price units.
_HOT, _WARM, _COLD = (0.08, 0.35), (0.05, 0.3), 0.025
_LENIENT, _STRICT = (0.004, 0.04), 3.0
_CHAIN_PERCENT, _DIVE_PERCENT = (40, 95), 50
_WARM_SHARE = 0.55  # of rounds, which go on from the best plan

# Iterations in a round, for each issue of the standing plan.
_OPENING, _USUAL, _LONGEST = 50, 800, 6000
_FAST_GROWTH, _GROWTH = 3, 1.2
_FEWEST_ISSUES = 20
_LEAST_CLEARING = 200


def _between(low: float, high: float, share: float) -> float:
    """On a logarithmic scale."""
    return float(low * (high / low) ** share)


class GoalSearch:
    """The search for one goal, from the annealer's current plan and from the standing one."""

    def __init__(self, start: Start, aim: Aim, random: Random) -> None:
        self._start, self._annealer, self.aim, self._random = start, start.annealer, aim, random
        self.iterations = 0
        self._annealer.aim_at(aim)
        given = self._annealer.save()
        self._annealer.reset()
        self._standing = self._annealer.save()
        self.best = min(self._standing, given, key=lambda plan: plan.score)
        self._issues = max(_FEWEST_ISSUES, self._annealer.issues)
        self._length = _OPENING * self._issues  # short, for a first answer soon
        self._published: Score | None = None
        self.stagnation = Stagnation()

    def round(self, most_iterations: int) -> None:
        """Anneal once, merge the result into the best plan, and publish that if it has changed."""
        annealer, goal, began = self._annealer, self.aim.goal, self._annealer.iterations
        if annealer.aim != self.aim:
            annealer.aim_at(self.aim)
        length = most_iterations if most_iterations < 1.5 * self._length else self._length
        is_warm = self.best is not self._standing and (self._published is None or self._random.random() < _WARM_SHARE)
        result = self._anneal(self.best if is_warm else self._standing, length, is_warm)
        if result.score.fault and self.best.score.fault:
            result = self._cleared(result, min(max(length, _LEAST_CLEARING * self._issues), self._start.budget.left))
        with self._start.budget.wrapping_up():
            self._merge(result)
            for other in self._start.plans_of_others(goal):
                self._annealer.load(other.plan)
                self._merge(self._annealer.save())
            self._publish_if_new()
        self.stagnation.note_round(length, self.best.score, None if is_warm else result.score)
        grown = max(int(self._length * _GROWTH), min(_FAST_GROWTH * self._length, _USUAL * self._issues))
        self._length = min(grown, _LONGEST * self._issues)
        self.iterations += max(1, annealer.iterations - began)

    def learn_from(self, other: "GoalSearch") -> None:
        """Merge in the best plan of a search for another goal."""
        self._annealer.restore(other.best)
        self._annealer.aim_at(self.aim)
        self._merge(self._annealer.save())
        self._publish_if_new()

    def _publish_if_new(self) -> None:
        if self.best.score != self._published:
            self._start.publish(self.aim.goal, self.best)
            self._published = self.best.score
            self.stagnation.note_best(self._annealer)

    def _cleared(self, plan: SavedPlan, iterations: int) -> SavedPlan:
        """Annealing seldom gets rid of the last few faults: each way out of one leads through several more."""
        annealer, end = self._annealer, self._annealer.iterations + iterations
        annealer.restore(plan)
        while annealer.score.fault and annealer.iterations < end and not self._start.is_over:
            annealer.clear_faults(min(_CLEARING_AT_ONCE, end - annealer.iterations))
        return annealer.save()

    def _anneal(self, plan: SavedPlan, length: int, is_warm: bool) -> SavedPlan:
        """The temperature falls and the fault price rises, both geometrically from values drawn for the round."""
        annealer, draw, stages = self._annealer, self._random.random, max(_TEMPERATURES, length // _MOST_AT_ONCE)
        hot, lenient = _between(*(_WARM if is_warm else _HOT), draw()), _between(*_LENIENT, draw())
        chain_percent, end = self._random.randint(*_CHAIN_PERCENT), annealer.iterations + length
        annealer.restore(plan)
        for stage in range(stages):
            if is_warm and stage == stages // 4:
                # Otherwise the round would return the plan that it began from, and there would be nothing to merge.
                self.best = min(self.best, annealer.save(), key=lambda plan: plan.score)
                annealer.forget_best()
            share, iterations = stage / (stages - 1), -((annealer.iterations - end) // (stages - stage))
            temperature, fault_price = _between(hot, _COLD, share), _between(lenient, _STRICT, share)
            annealer.anneal(iterations, temperature, fault_price, chain_percent, _DIVE_PERCENT)
            if self._start.is_over:
                break
        return annealer.save()

    def _merge(self, other: SavedPlan) -> None:
        base, donor = (other, self.best) if other.score <= self.best.score else (self.best, other)
        self._annealer.restore(base)
        self._annealer.recombine(donor)
        self.best = self._annealer.save()
