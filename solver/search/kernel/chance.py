"""Random numbers from the work's own state, so that a seed repeats a run."""

from math import log

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.primitives import multiply_add
from solver.search.kernel.data.work import Work

# Knuth's MMIX generator, of which only the high bits are used.
_MULTIPLIER, _INCREMENT = 6364136223846793005, 1442695040888963407
_RANGE = 1 << 31


@kernel
def below(w: Work, count: int) -> int:
    """Uniform from 0 up to, but not including, a `count` of less than 2**32."""
    w.scratch.random = multiply_add(w.scratch.random, _MULTIPLIER, _INCREMENT)
    return ((w.scratch.random >> 33) & (_RANGE - 1)) * count >> 31


@kernel
def chance(w: Work, percent: int) -> bool:
    return below(w, 100) < percent


@kernel
def exponential(w: Work, mean: int) -> int:
    return int(-mean * log((below(w, _RANGE) + 1) / _RANGE))


@kernel
def takes_over(w: Work, seen: int) -> bool:
    """Reservoir sampling: whether the `seen`th candidate replaces the one chosen so far."""
    return seen == 1 or below(w, seen) == 0


@kernel
def scramble(number: int, more: int) -> int:
    """A hash of two numbers, which is not negative."""
    mixed = multiply_add(number, _MULTIPLIER, more)
    return multiply_add(mixed ^ mixed >> 29, _MULTIPLIER, _INCREMENT) >> 8 & (1 << 55) - 1
