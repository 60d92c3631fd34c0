"""The table of a schedule's name, rules and prices: one setting a row."""

from app.importers.draft import Draft, Row
from app.importers.files.grid import Grid
from app.importers.report import quoted
from app.importers.tables.cells import ColumnReader
from app.importers.tables.kinds import SETTINGS
from app.importers.values.dates import DateReading
from app.importers.values.text import folded
from solver.model.errors import suggestion

_PATHS = {folded(name): path for path in SETTINGS for name in (path, path.rpartition(".")[2])}


def read_settings(draft: Draft, grid: Grid, rows: list[Row]) -> None:
    for row in rows:
        if row.broken:
            continue
        path, cell = _PATHS.get(folded(row["setting"])), row["value"]
        if path is None:
            remedy = suggestion(row["setting"], SETTINGS) or "use a field of the schedule's rules or costs"
            draft.refuse(row, "setting", f"there is no setting {quoted(row['setting'])}; {remedy}")
            continue
        if path == "rules.regulation":
            cell = cell.lower()
        value = ColumnReader(SETTINGS[path], [cell], grid, DateReading(), draft.report).read_all()[cell]
        if isinstance(value, ValueError):
            draft.refuse(row, "value", str(value))
        elif value is not None and draft.settings.setdefault(path, value) != value:
            draft.refuse(row, "value", f"{path} is already set to another value; keep one of them")
