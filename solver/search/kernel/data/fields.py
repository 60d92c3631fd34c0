"""How the parts of the work declare their fields.

The work's array opens with a header. There a scalar has its value, and a column its offset and length.
"""

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from solver.search.kernel.data.columns import Column, Groups, Integers, PlanColumn, Row
from solver.search.kernel.data.sizes import Length

View = TypeVar("View", bound=Column[Any])


class Part:
    """A group of fields."""

    def __init__(self, words: Integers) -> None:
        self._words = words

    @classmethod
    def fields(cls) -> dict[str, "Field"]:
        return {name: field for name, field in vars(cls).items() if isinstance(field, Field)}


class Field:
    name: str
    position: int  # in the header; `work.py` sets it

    def __set_name__(self, part: type[Part], name: str) -> None:
        self.name = name

    @property
    def header_words(self) -> int:
        return 1


@dataclass
class Scalar(Field):
    default: int = 0

    def __get__(self, part: Part, owner: type[Part]) -> int:
        return int(part._words[self.position])

    def __set__(self, part: Part, value: int) -> None:
        part._words[self.position] = value


@dataclass
class ColumnField(Field, Generic[View]):
    view: type[View]
    row: Any
    length: Length | None  # for groups, the number of owners
    fill: int = 0

    @property
    def header_words(self) -> int:
        return 4 if self.view is Groups else 2

    def __get__(self, part: Part, owner: type[Part]) -> View:
        words = part._words
        offset, length, *of_starts = words[self.position : self.position + self.header_words].tolist()
        view = vars(part)[self.name] = self.view(words, self.name, self.row, offset, length)
        if isinstance(view, Groups):
            view.starts = Column(words, self.name, int, *of_starts)
        return view


def column(length: Length | None) -> ColumnField[Column[int]]:
    return ColumnField(Column, int, length)


def records(row: type[Row], length: Length | None) -> ColumnField[Column[Row]]:
    return ColumnField(Column, row, length)


def groups(row: type[Row], owners: Length | None) -> ColumnField[Groups[Row]]:
    return ColumnField(Groups, row, owners)


def plan_column(length: Length, fill: int = 0) -> ColumnField[PlanColumn]:
    return ColumnField(PlanColumn, int, length, fill)
