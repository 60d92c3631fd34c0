"""Makes the work's array from the lengths that its fields declare."""

from itertools import accumulate, chain
from typing import Any

import numpy as np

from solver.search.kernel.data.columns import Groups, Integers, PlanColumn, width_of
from solver.search.kernel.data.constants import CURRENT, DONOR
from solver.search.kernel.data.fields import ColumnField, Scalar
from solver.search.kernel.data.problem import ProblemArrays
from solver.search.kernel.data.sizes import Sizes
from solver.search.kernel.data.work import HEADER_WORDS, PARTS, Work

Contents = dict[str, Any]  # by field: an integer, a sequence of rows, or for groups a sequence of such sequences


def allocate(sizes: Sizes, problem: Contents) -> Work:
    """`problem` fills every field of that part. The other parts start at their defaults."""
    given = problem | {"plan_words": 0}
    if wrong := given.keys() ^ ProblemArrays.fields().keys():
        raise ValueError(f"ProblemArrays and its contents differ in {', '.join(sorted(wrong))}")
    header: list[int] = []
    filled: list[tuple[int, int, Any]] = []  # start, end and values
    end = HEADER_WORDS

    def place(length: int, width: int, values: Any) -> None:
        nonlocal end
        header.extend((end, length))
        filled.append((end, end := end + length * width, values))

    for part in PARTS.values():
        for name, field in part.fields().items():
            if isinstance(field, Scalar):
                header.append(given[name] if part is ProblemArrays else field.default)
            elif isinstance(field, ColumnField) and part is ProblemArrays:
                for length, width, values in _flattened(field, sizes, given[name]):
                    place(length, width, values)
            elif isinstance(field, ColumnField) and field.length:
                place(field.length(sizes), width_of(field.row), field.fill or None)
    plan_words = end - header[PARTS["plan"].fields()["totals"].position]
    # Zeros cost no memory until they are written, so scratch columns can be as long as the worst case needs.
    words = np.zeros(end + DONOR * plan_words, np.int64)
    words[:HEADER_WORDS] = header
    for start, stop, values in filled:
        if values is not None:
            words[start:stop] = values
    work = Work(words)
    work.problem.plan_words = plan_words
    return work


def _flattened(field: ColumnField[Any], sizes: Sizes, given: Any) -> list[tuple[int, int, Any]]:
    """The length, width and values of a column; for groups, of their rows and then of their starts."""
    if field.length and len(given) != field.length(sizes):
        raise ValueError(f"{field.name} is declared with length {field.length(sizes)}, and is given {len(given)}")
    rows = [*chain.from_iterable(given)] if field.view is Groups else given
    width = width_of(field.row)
    values = rows if field.row is int else np.fromiter(chain.from_iterable(rows), np.int64)
    if field.view is not Groups:
        return [(len(rows), width, values)]
    return [(len(rows), width, values), (len(given) + 1, 1, [*accumulate(map(len, given), initial=0)])]


def plan_words(work: Work, copy: int = CURRENT) -> Integers:
    """A writable view of one whole copy of the plan."""
    start = work.plan.totals.offset + copy * work.problem.plan_words
    return work.words[start : start + work.problem.plan_words]


def saved_array(work: Work, copy: int, column: PlanColumn) -> Integers:
    """A writable view of a column in one copy of the plan."""
    start = column.offset + copy * work.problem.plan_words
    return work.words[start : start + len(column)]
