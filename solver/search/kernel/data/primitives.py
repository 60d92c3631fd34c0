"""The few operations that are written twice: here for plain Python, and in `compiling/lowering.py` for Numba."""

from typing import Any

from solver.search.kernel.data.columns import Groups, Integers, PlanColumn
from solver.search.kernel.data.work import Work


def attach(words: Integers) -> Work:
    return Work(words)


def rows(groups: Groups[Any], owner: int) -> range:
    return range(groups.starts[owner], groups.starts[owner + 1])


def address(column: PlanColumn, index: int) -> int:
    """The position of an entry in the work's array."""
    return column.position(index)


def peek(w: Work, position: int) -> int:
    return int(w.words[position])


def poke(w: Work, position: int, value: int) -> None:
    w.words[position] = value


def multiply_add(a: int, b: int, c: int) -> int:
    """`a * b + c`, wrapped around to a signed 64-bit integer."""
    return (a * b + c + (1 << 63)) % (1 << 64) - (1 << 63)
