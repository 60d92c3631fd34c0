"""From grids to a draft's rows."""

from datetime import UTC
from typing import Any

from app.importers.draft import Draft, Row, SourceTable
from app.importers.files.grid import Grid
from app.importers.limits import MOST_COLUMNS
from app.importers.report import TableRead, printable, quoted
from app.importers.tables.cells import ColumnReader, UnknownEncoding
from app.importers.tables.clocks import clock_for, clock_in_header
from app.importers.tables.days import date_order, day_of_table
from app.importers.tables.headers import CONTINUED, Match
from app.importers.tables.layout import Layout, lay_out
from app.importers.tables.recognise import HeaderRow, kind_named, read_mapping, recognise, refuse_unrecognised
from app.importers.tables.settings import read_settings
from app.importers.values.dates import DateReading, MissingYear
from app.importers.values.moments import Moment


def read_tables(draft: Draft, grids: list[Grid]) -> None:
    mapping = read_mapping(draft, grids)
    tables = [(grid, recognise(grid, mapping)) for grid in grids]
    useful_files = {grid.place.file for grid, header_row in tables if header_row and not header_row.match.missing}
    for grid, header_row in tables:
        if header_row and not header_row.match.missing:
            _Table(draft, grid, header_row).read()
        elif grid.place.file not in useful_files or (
            header_row and (len(header_row.match.missing) == 1 or kind_named(grid.place))
        ):
            refuse_unrecognised(draft, grid, header_row)
        elif grid.lines:
            draft.report.assume("skipped", "Sheets with no recognised header were not read", grid.place)


class _Table:
    def __init__(self, draft: Draft, grid: Grid, header_row: HeaderRow) -> None:
        self.draft, self.grid, self.kind = draft, grid, header_row.match.kind
        self.layout = lay_out(grid, header_row)
        self.columns = _without_duplicates(draft, grid, self.layout, header_row.match)
        self.source = SourceTable(
            grid.place, {x: printable(self.layout.header.cell(at)) for x, at in self.columns.items()}
        )
        self.rows = [Row(self.source, line.number) for line in self.layout.data]
        self.time_columns = [at for x, at in self.columns.items() if self.kind.fields[x].shape in ("time", "date")]

    def read(self) -> None:
        order = date_order(self.draft, self.grid.place, self.layout, self.time_columns)
        self._refuse_long_rows()
        for name, position in self.columns.items():
            # Without an order the dates are not used, but the cells are still checked.
            self._read_column(name, position, DateReading(order or "dmy", self.draft.options.first_day))
        if not order:
            self._mark_all_broken()
        self._find_day()
        self._describe()
        if self.kind.name == "settings":
            read_settings(self.draft, self.grid, self.rows)
        else:
            self.draft.rows[self.kind.name] += self.rows

    def _read_column(self, name: str, position: int, dates: DateReading) -> None:
        field, header = self.kind.fields[name], self.layout.header.cell(position)
        headers = self.layout.header.cells[:MOST_COLUMNS]
        for at in [position] + [at for at, cell in enumerate(headers) if cell == header + CONTINUED]:
            cells = [cells[at] if at < len(cells) else "" for _, cells in self.layout.data]
            values = ColumnReader(field, dict.fromkeys(cells), self.grid, dates, self.draft.report).read_all()
            if field.shape == "time":
                self._set_clocks(position, values)
            if name not in self.kind.needed and all(value is None for value in values.values()):
                continue
            for row, cell in zip(self.rows, cells, strict=True):
                value = values[cell]
                if isinstance(value, ValueError):
                    self._refuse_cell(row, name, cell, value)
                elif value is not None:
                    row[name] = value if at == position else _joined(row.get(name), value)
                elif name in self.kind.needed and at == position:
                    self.draft.refuse(row, name, f"this cell is empty; every row of {self.kind.name} needs its {name}")

    def _set_clocks(self, position: int, values: dict[str, Any]) -> None:
        unmarked = [cell for cell, value in values.items() if isinstance(value, Moment) and not value.clock]
        if not unmarked:
            return
        clock = clock_for(self.draft, self.grid.place, self.layout, position, self.time_columns)
        if not clock:
            self._mark_all_broken()
        for cell in unmarked:
            values[cell] = Moment(values[cell].day, values[cell].minute, clock, values[cell].day_offset)

    def _find_day(self) -> None:
        first = "departure" if self.kind.name == "flights" else "start"
        moments = [row[first] for row in self.rows if first in row]
        if moments and not any(x.day for x in moments) and not {"date", f"{first}_date"} & set(self.columns):
            if day := day_of_table(self.draft, self.grid.place, self.layout):
                for row in self.rows:
                    row["date"] = day
            else:
                self._mark_all_broken()
        if "date" in self.columns and (clock := clock_in_header(self.layout, self.columns["date"])):
            for row in self.rows:
                row["date_clock"] = clock

    def _refuse_cell(self, row: Row, name: str, cell: str, error: ValueError) -> None:
        options = {
            UnknownEncoding: ("encoding", "cp1250", "cp1251", "shift_jis"),
            MissingYear: ("first_day", "YYYY-MM-DD"),
        }
        row.broken = True
        self.draft.report.refuse(row.place(name), str(error), cell, *options.get(type(error), ()))

    def _refuse_long_rows(self) -> None:
        width = len(self.layout.header.cells)
        for row, line in zip(self.rows, self.layout.data, strict=True):
            if len(line.cells) > width and any(line.cells[width:]):
                message = f"this row has {len(line.cells)} cells and the header {width}"
                self.draft.refuse(row, None, f"{message}; quote any cell that holds the separator")

    def _mark_all_broken(self) -> None:
        """Something that every row's times depend on has been reported."""
        for row in self.rows:
            row.broken = True

    def _describe(self) -> None:
        place, layout = self.grid.place, self.layout
        used = set(self.columns.values())
        ignored = [x for at, x in enumerate(layout.header.cells) if x and at not in used and not x.endswith(CONTINUED)]
        self.draft.report.tables.append(
            TableRead(
                file=place.file,
                sheet=place.sheet,
                kind=self.kind.name,
                rows=len(self.rows),
                columns={self.source.headers[x]: x for x in sorted(self.columns, key=self.columns.__getitem__)},
                ignored_columns=[*map(printable, ignored)],
            )
        )
        if not self.rows and self.kind.name != "flights":
            self.draft.report.assume("skipped", "These tables have a header but no rows", place)
        if skipped := [f"row {x.number} {quoted(x.text)}" for x in (layout.units, *layout.remarks) if x]:
            self.draft.report.assume("skipped", f"{place}: these rows below the header are not data", *skipped)


def _without_duplicates(draft: Draft, grid: Grid, layout: Layout, match: Match) -> dict[str, int]:
    """Of two columns for one field, one is taken only if it makes no difference which."""
    columns = dict(match.columns)
    wanted = clock_in_header(layout, columns["date"]) if "date" in columns else UTC
    for name, other in match.duplicates:
        held = columns[name]
        held_clock, other_clock = clock_in_header(layout, held), clock_in_header(layout, other)
        codes = {layout.header.cell(at).lower().strip(")]")[-4:] for at in (held, other)}
        if held_clock and other_clock and held_clock != other_clock and wanted in (held_clock, other_clock):
            columns[name] = held if held_clock == wanted else other
        elif codes != {"iata", "icao"} and any(line.cell(held) != line.cell(other) for line in layout.data):
            first, second = layout.header.cell(held), layout.header.cell(other)
            message = f"{quoted(first)} and {quoted(second)} could both be the {name}; ignore one of them"
            draft.report.refuse(
                grid.place.at(layout.header.number, second), message, None, "map", f"{second}=", f"{first}="
            )
    return columns


def _joined(first: Any, more: Any) -> Any:
    if isinstance(first, list) and isinstance(more, list):
        return first + more
    return first | more if isinstance(first, dict) and isinstance(more, dict) else more
