"""Columns as plain Python sees them: views of a part of the work's array, with every index checked.

Compiled code does the same reading and writing without these classes; see `compiling/lowering.py`.
"""

from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Row = TypeVar("Row")  # `int`, or a NamedTuple of `int` and `bool` fields


def width_of(row: Any) -> int:
    return 1 if row is int else len(row._fields)


class Column(Generic[Row]):
    def __init__(self, words: Integers, name: str, row: Any, offset: int, length: int) -> None:
        self.name, self.offset = name, offset
        self._words, self._row, self._length, self._width = words, row, length, width_of(row)
        self._values: Any = words.data  # gives Python integers, where NumPy's would wrap around

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, index: int) -> Row:
        first = self.position(index)
        value: Row = self._values[first] if self._row is int else self._row(*self._values[first : first + self._width])
        return value

    def __setitem__(self, index: int, value: Row) -> None:
        fields: Any = (value,) if self._row is int else value
        for position, field in enumerate(fields, self.position(index)):
            self._values[position] = field

    def __repr__(self) -> str:
        return f"{self.name}: {[self[index] for index in range(min(len(self), 50))]}"

    def position(self, index: int) -> int:
        """Where a row begins in the work's array."""
        if not 0 <= index < self._length:
            raise IndexError(f"{self.name}[{index}] is outside a column of {self._length}")
        return self.offset + index * self._width

    @property
    def array(self) -> Integers:
        """A writable view, for Python only."""
        return self._words[self.offset : self.offset + self._length * self._width]


class PlanColumn(Column[int]):
    """Part of the plan: present in each of its copies, and written with `journal.put` so that moves can be undone."""


class Groups(Column[Row]):
    """Rows that each belong to an owner, such as a person's standbys. `rows` gives one owner's indices."""

    starts: Column[int]  # by owner, and then the total
