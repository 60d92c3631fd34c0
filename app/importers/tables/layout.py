"""Telling a table's data from the titles, units, repeated headers and footers around it."""

import re
from operator import itemgetter
from typing import NamedTuple

from app.importers.files.grid import Grid, Line
from app.importers.tables.recognise import HeaderRow
from app.importers.values.text import TOTAL

_FOOTER = re.compile(
    r"^(#(?![A-Z/0]+[!?]?$)|```|//)|^\W*((sub|grand )?totals?|sum|count|print(ed)?|generated|exported|created|"
    r"page|notes?|source|end of|number of|records?|all times)\b|^\W*\d+ (flights?|legs?|sectors?|rows?|records?)\b",
    re.IGNORECASE,
)


class Layout(NamedTuple):
    titles: list[Line]
    header: Line
    units: Line | None  # a second header row, of units or clocks
    data: list[Line]
    remarks: list[Line]  # among and below the data


def lay_out(grid: Grid, header_row: HeaderRow) -> Layout:
    header, body = grid.lines[header_row.position], grid.lines[header_row.position + 1 :]
    units = body.pop(0) if body and _holds_units(body[0], header_row) else None
    needed = [header_row.match.columns[name] for name in header_row.match.kind.signature]
    titles = grid.lines[: header_row.position]
    repeated = [line.cells for line in (header, *titles)]  # each page of a report starts again
    last_whole = next((x.number for x in reversed(body) if all(map(x.cell, needed))), 0)
    width, needed_cells = max(needed) + 1, itemgetter(needed[0], *needed)
    data: list[Line] = []
    remarks: list[Line] = []
    for line in body:
        if line.cells in repeated:
            continue
        if len(line.cells) >= width and all(needed_cells(line.cells)):
            (remarks if TOTAL.fullmatch(next(filter(None, line.cells))) else data).append(line)
            continue
        sparse = 2 * sum(map(bool, map(line.cell, needed))) <= len(needed)
        (remarks if _is_remark(line, sparse and line.number > last_whole) else data).append(line)
    return Layout(titles, header, units, data, remarks)


def _is_remark(line: Line, sparse_and_last: bool) -> bool:
    """When in doubt it is data, and its empty cells are reported."""
    cells = [cell for cell in line.cells if cell]
    if _FOOTER.search(cells[0]) or (sparse_and_last and any(_FOOTER.search(cell) for cell in cells)):
        return True
    if all(re.fullmatch("[-=_*]+", cell) for cell in cells):
        return True
    return len(cells) == 1 and len(re.findall(r"[,;|\t]", cells[0])) < 4  # more may be a row with another separator


def _holds_units(line: Line, header_row: HeaderRow) -> bool:
    fields, columns = header_row.match.kind.fields, header_row.match.columns
    has_figures = any(fields[name].shape in ("time", "count", "minutes", "money") for name in columns)
    key = line.cell(columns[header_row.match.kind.signature[0]])
    return has_figures and (not key or key[0] in "([") and not re.search(r"\d", line.text)
