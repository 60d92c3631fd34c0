"""Calls one of many kernel functions by its number. Numba cannot index a list of functions that it is to cache."""

from collections.abc import Callable, Sequence
from typing import Any

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.work import Work


def by_number(functions: Sequence[Any], argument_type: Any, first: int = 0) -> Callable[[Work, int, Any], Any]:
    """A kernel function `(w, number, argument)` that calls `functions[number - first](w, argument)`.

    It is a binary search, because Numba would compile a long chain of calls by a recursion too deep for Python.
    """
    half = len(functions) // 2
    function, middle = functions[half], first + half

    def leaf(w: Work, number: int, argument: argument_type) -> Any:
        return function(w, argument)

    if len(functions) == 1:
        return kernel(leaf)
    lower = by_number(functions[:half], argument_type, first)
    # Of two functions none is higher. `lower` then only gives a type to a branch that is never taken.
    higher = by_number(functions[half + 1 :], argument_type, middle + 1) if len(functions) > 2 else lower

    def branch(w: Work, number: int, argument: argument_type) -> Any:
        if number == middle:
            return function(w, argument)
        return lower(w, number, argument) if number < middle else higher(w, number, argument)

    return kernel(branch)
