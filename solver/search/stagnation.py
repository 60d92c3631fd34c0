"""Decides when more rounds are not worth a controller's wait."""

from solver.search.annealer import Annealer
from solver.search.board import Score

# How many iterations may pass without a gain: a few in any case, and more the greater the doubt, up to two caps.
_IDLE_PER_ISSUE, _IDLE_PER_FLIGHT, _IDLE_PER_DOUBT = 1000, 100, 12_000_000
_MOST_IDLE_PER_FLIGHT = 5_000
_MOST_IDLE_IF_NOTHING_TO_SAVE, _MOST_IDLE_PER_UNIT = 200_000, 250_000  # the second for each price unit left to save
# Shares of the cost
_WORTHWHILE, _NO_DOUBT, _FULL_DOUBT = 0.01, 0.025, 0.5
_STILL_GAINING = 0.02  # over the last two thirds of the iterations


def _excess(score: Score, best: Score) -> float:
    """As a share of the best plan's cost, up to `_FULL_DOUBT`."""
    if score.fault != best.fault:
        return _FULL_DOUBT
    return min(_FULL_DOUBT, (score.cost - best.cost) / max(1, abs(best.cost)))


class Stagnation:
    """Other starts' gains count too, as their plans are merged into the best."""

    def __init__(self, first: Score) -> None:
        self.is_perfect = False  # the best plan has no issue left to work on
        self._bests = [(0, first)]  # after each round: the iterations so far, and the best score
        self._fresh: list[tuple[int, Score]] = []  # the length and result of each round from the standing plan
        self._last_gain, self._idle = first, 0
        self._least_idle = self._most_idle = 0
        self._dearest_share = 0.0

    @property
    def has_converged(self) -> bool:
        if self.is_perfect or self._idle > self._most_idle:
            return True
        return self._idle > self._least_idle + _IDLE_PER_DOUBT * max(0, self._doubt - _NO_DOUBT)

    @property
    def is_still_gaining(self) -> bool:
        iterations, best = self._bests[-1]
        earlier = [score for made, score in self._bests if made <= iterations / 3][-1]
        return bool(best.fault) or _excess(earlier, best) > _STILL_GAINING

    @property
    def _doubt(self) -> float:
        """The share of the cost that a lucky round might still save.

        After delays, the cost is spread thin and rounds end close together. After an absence they end far apart, or all
        at one dear flight that a long chain of swaps would have saved.
        """
        best, length = self._bests[-1][1], sum(length for length, _ in self._fresh)
        if best.fault or not length:
            return _FULL_DOUBT
        return max(self._dearest_share / 2, sum(own * _excess(score, best) for own, score in self._fresh) / length)

    def note_best(self, annealer: Annealer) -> None:
        """Call with a new best plan current."""
        self.is_perfect = not annealer.issues
        self._least_idle = _IDLE_PER_ISSUE * annealer.issues + _IDLE_PER_FLIGHT * annealer.open_flights
        self._most_idle = _MOST_IDLE_PER_FLIGHT * annealer.open_flights
        if not annealer.score.fault and (avoidable := annealer.avoidable_costs):
            by_cost = _MOST_IDLE_IF_NOTHING_TO_SAVE + int(_MOST_IDLE_PER_UNIT * sum(avoidable) / annealer.price_unit)
            self._most_idle = min(self._most_idle, by_cost)
            self._dearest_share = max(avoidable) / max(1, abs(annealer.score.cost), max(avoidable))

    def note_round(self, iterations: int, best: Score, fresh: Score | None) -> None:
        """`fresh` is the round's own result, if it began from the standing plan."""
        iterations = max(1, iterations)
        self._bests.append((self._bests[-1][0] + iterations, best))
        if fresh is not None:
            self._fresh.append((iterations, fresh))
        self._idle += iterations
        if _excess(self._last_gain, best) > _WORTHWHILE:
            self._last_gain, self._idle = best, 0
