"""Decides when more rounds are not worth a controller's wait."""

from solver.search.annealer import Annealer
from solver.search.board import Score

# How many iterations may pass without a gain: more for each price unit that could still be saved, up to a cap.
_LEAST_IDLE, _IDLE_PER_UNIT, _MOST_IDLE_PER_FLIGHT = 200_000, 250_000, 5_000
_WORTHWHILE, _CLOSE = 0.003, 0.02  # shares of the cost
_ENOUGH_AGREEING = 4
_IF_MOST_AGREE, _IF_FEW_AGREE = 0.2, 6  # factors on those iterations


def is_within(score: Score, best: Score, share: float) -> bool:
    return score.fault == best.fault and score.cost - best.cost <= share * abs(best.cost)


class Stagnation:
    """Other starts' gains count too, as their plans are merged into the best."""

    def __init__(self) -> None:
        self.is_perfect = False  # the best plan has no issue left to work on
        self._last_gain: Score | None = None
        self._most_idle = self._idle = self._agreeing = self._disagreeing = 0

    @property
    def has_converged(self) -> bool:
        """Fresh rounds that keep coming close to the best plan show that it is easy to find, and so likely the best."""
        factor: float = _IF_FEW_AGREE
        if self._agreeing >= _ENOUGH_AGREEING:
            factor = _IF_MOST_AGREE if self._agreeing >= 2 * self._disagreeing else 1
        return self.is_perfect or self._idle > self._most_idle * factor

    def note_best(self, annealer: Annealer) -> None:
        """Call with a new best plan current."""
        self.is_perfect = not annealer.issues
        self._most_idle = _MOST_IDLE_PER_FLIGHT * annealer.open_flights
        if not annealer.score.fault:
            self._most_idle = min(self._most_idle, _LEAST_IDLE + int(_IDLE_PER_UNIT * annealer.avoidable_cost))

    def note_round(self, iterations: int, best: Score, fresh: Score | None) -> None:
        """`fresh` is the round's own result, if it began from the standing plan."""
        if self._last_gain is None or not is_within(self._last_gain, best, _WORTHWHILE):
            self._last_gain, self._idle, self._agreeing, self._disagreeing = best, 0, 0, 0
            return
        self._idle += max(1, iterations)
        if fresh is not None:
            agrees = is_within(fresh, best, _CLOSE)
            self._agreeing, self._disagreeing = self._agreeing + agrees, self._disagreeing + (not agrees)
