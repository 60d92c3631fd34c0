"""How much of a start's effort is left."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_FIRST_GUESS = 100_000  # iterations a second, until it has been measured
_GUESS_SECONDS = 0.05  # the guess weighs as much as measuring for this long


class Budget:
    """Counts in iterations when they are stated, so that a run repeats exactly. The deadline holds either way."""

    def __init__(self, deadline: float, iterations: int | None, count: Callable[[], int]) -> None:
        self._began, self._deadline, self._iterations, self._count = time.time(), deadline, iterations, count
        self._wrap_up_seconds, self._given_deadline = 0.0, deadline

    def keep_back(self, seconds: float) -> None:
        """End this much before the given deadline, but by no more than a fifth of the budget."""
        self._deadline = self._given_deadline - min(seconds, max(0.0, self._given_deadline - self._began) / 5)

    @property
    def seconds_left(self) -> float:
        return self._deadline - self._wrap_up_seconds - time.time()

    @contextmanager
    def wrapping_up(self) -> Iterator[None]:
        """Times the work that follows a round, so that the last round leaves room for it."""
        began = time.time()
        yield
        self._wrap_up_seconds = min(time.time() - began, (self._deadline - self._began) / 5)

    @property
    def rate(self) -> float:
        """Iterations a second, overheads included."""
        return (self._count() + _FIRST_GUESS * _GUESS_SECONDS) / (time.time() - self._began + _GUESS_SECONDS)

    @property
    def left(self) -> int:
        """In iterations."""
        if self.seconds_left <= 0:
            return 0
        if self._iterations is not None:
            return max(0, self._iterations - self._count())
        return int(self.seconds_left * self.rate)

    @property
    def spent(self) -> float:
        """As a share of the whole."""
        if self._iterations is not None:
            return self._count() / self._iterations
        return (time.time() - self._began) / max(1e-6, self._deadline - self._began)

    def left_until(self, share: float) -> int:
        """The iterations until that share of the budget is spent; 1 at least."""
        spent = self.spent
        return max(1, int(self.left * (share - spent) / (1 - spent))) if spent < share else 1

    @property
    def seconds(self) -> float:
        return max(1e-9, self._deadline - self._began)
