"""The rows of an import on their way to a schedule. Each remembers where it came from."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from app.importers.limits import Limits
from app.importers.options import ImportOptions
from app.importers.report import Place, Report


@dataclass(eq=False)
class SourceTable:
    """The table that some rows came from."""

    place: Place
    headers: dict[str, str] = field(default_factory=dict)  # by field

    def with_header(self, name: str, like: str) -> "SourceTable":
        return SourceTable(self.place, {name: self.headers[like]} if like in self.headers else {})


class Row(dict[str, Any]):
    """Values by field. An empty cell has no entry, and nor has one that was refused."""

    __slots__ = ("broken", "implied", "left_out", "number", "source")

    def __init__(self, source: SourceTable, number: int | None = None, /, **values: Any) -> None:
        super().__init__(values)
        self.source = source
        self.number = number
        self.broken = False  # it has been refused, so its knock-on problems are not reported
        self.left_out = False
        self.implied = False  # no table lists it; its place is where it was first mentioned

    def place(self, name: str | None = None) -> Place:
        return self.source.place.at(self.number, name and self.source.headers.get(name))

    def derived(self, **values: Any) -> "Row":
        """A row of another table that this one implies."""
        row = Row(SourceTable(self.source.place), self.number, **values)
        row.implied = True
        return row


@dataclass
class Draft:
    options: ImportOptions
    limits: Limits
    report: Report = field(default_factory=Report)
    rows: defaultdict[str, list[Row]] = field(default_factory=lambda: defaultdict(list))  # by kind of table
    settings: dict[str, Any] = field(default_factory=dict)  # by path, such as `rules.regulation`

    @property
    def keeps_spelling(self) -> bool:
        return bool(self.settings.get("keep_spelling"))

    def refuse(self, row: Row, name: str | None, message: str, option: str | None = None, *choices: str) -> None:
        value = row.get(name or "")
        row.broken = True
        self.report.refuse(row.place(name), message, value if isinstance(value, str) else None, option, *choices)

    def refuse_unknown(self, kind: str, row: Row, name: str, message: str) -> None:
        """A row names something that no file has. `skip_unknown` leaves it out, unless other rows can refer to it."""
        if kind in ("flights", "aircraft", "crew", "airports", "aircraft_types"):
            self.refuse(row, name, message)
        elif self.options.skip_unknown:
            row.left_out = True
            cause = message.partition(";")[0]
            self.report.assume("skipped", f"Rows of {kind} were left out, as asked", f"{row.place()} ({cause})")
        else:
            self.refuse(row, name, f"{message} (or leave such rows out)", "skip_unknown", "true")

    def usable(self, kind: str) -> list[Row]:
        return [row for row in self.rows[kind] if not (row.broken or row.left_out)]


def grouped(rows: Iterable[Row], name: str) -> defaultdict[Any, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row.get(name)].append(row)
    return groups
