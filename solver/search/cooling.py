"""One run of annealing, in which the temperature falls and the price of faults rises."""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from solver.search.annealer import FIRM, SavedPlan, Stage
from solver.search.start_state import Start

# Each round draws from these ranges, in price units.
_HOT, _COLD = (0.12, 1.2), 0.04
_LENIENT, _LENIENT_IF_WARM, _STRICT = (0.004, 0.04), (0.006, 0.12), 3.0
_CHAIN_PERCENT, _DIVE_PERCENT = (50, 90), (30, 80)

# Shares of the run
_LEFT_BEHIND_AT = 0.25  # by then a run has moved on from the plan that it began with
FIRM_FROM = 0.8  # faults that are left then are cleared, so that the rest of the run can smooth over what that takes
_MOST_FOR_CLEARING = 0.08

_FEWEST_SLICES, _LONGEST_SLICE = 6, 10_000  # iterations between looks at the clock
_CLEARING_AT_ONCE = 50_000  # more, as its penalties start afresh each time


def interpolate(low: float, high: float, share: float) -> float:
    """On a logarithmic scale."""
    return float(low * (high / low) ** min(1, share))


class Cooling(NamedTuple):
    hot: float
    lenient: float
    chain_percent: int
    dive_percent: int
    strict: float = _STRICT

    @classmethod
    def drawn(cls, random: Random, is_warm: bool) -> "Cooling":
        """Ranges are wide: no setting is best on average, and each disruption has its own."""
        lenient = interpolate(*(_LENIENT_IF_WARM if is_warm else _LENIENT), random.random())
        return cls(
            interpolate(*_HOT, random.random()),
            lenient,
            random.randint(*_CHAIN_PERCENT),
            random.randint(*_DIVE_PERCENT),
        )

    def at(self, progress: float) -> Stage:
        fault_price = (
            interpolate(self.lenient, self.strict, progress / FIRM_FROM) if progress < FIRM_FROM else FIRM.fault_price
        )
        return Stage(interpolate(self.hot, _COLD, progress), fault_price)


def cool(
    start: Start, cooling: Cooling, length: int, until: float, between_slices: Callable[[float], None] | None = None
) -> SavedPlan:
    """Anneal the current plan, for `length` iterations or until a share of the budget is spent, whichever is sooner.

    Returns the best plan but the first, so that there is something to merge. `between_slices` is told the progress.
    """
    annealer, budget = start.annealer, start.budget
    began, spent, progress, first = annealer.iterations, budget.spent, 0.0, annealer.score
    while progress < 1 and not start.is_over:
        left = min(began + length - annealer.iterations, budget.left_until(until))
        iterations = max(1, min(left, _LONGEST_SLICE, int(left / (1 - progress) / _FEWEST_SLICES)))
        last = cooling.at(progress + (1 - progress) * iterations / max(1, left))
        annealer.anneal(iterations, cooling.at(progress), last, cooling.chain_percent, cooling.dive_percent)
        if not annealer.issues:
            break
        was, done = progress, annealer.iterations - began
        progress = 1 if iterations >= left else max(done / length, (budget.spent - spent) / max(1e-9, until - spent))
        if was < _LEFT_BEHIND_AT <= progress < 1 and annealer.best_score >= first:
            annealer.forget_best()
        if was < FIRM_FROM <= progress < 1:
            clear_faults(start, int(done * _MOST_FOR_CLEARING))
        if between_slices and progress < 1:
            between_slices(progress)
    return annealer.save()


def clear_faults(start: Start, iterations: int) -> None:
    """Annealing seldom gets rid of the last few faults: each way out of one leads through several more.

    It takes half of the remaining budget at most.
    """
    annealer, budget = start.annealer, start.budget
    end, until = annealer.iterations + iterations, (1 + budget.spent) / 2
    while annealer.score.fault and annealer.iterations < end and budget.spent < until and not start.is_over:
        annealer.clear_faults(min(_CLEARING_AT_ONCE, end - annealer.iterations, budget.left_until(until)))
    if annealer.score.fault:
        annealer.restore(annealer.save())
