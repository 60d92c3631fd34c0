"""The difference between two versions of a schedule, so that an event costs a few rows and not the whole document.

A patch holds, for each list that differs, `{"length": n, "rows": {position: row}}`, and any other field whole.
It stores results and not events, so an old version reads the same after the rules for events change.
"""

from functools import cache
from typing import Any

from pydantic import TypeAdapter

from solver.model.fields import Document
from solver.model.schedule import Schedule

Patch = dict[str, Any]


def make_patch(before: Schedule, after: Schedule) -> Patch:
    patch: Patch = {}
    for name, new in after:
        old = getattr(before, name)
        if new is old:
            continue
        if isinstance(new, list):
            rows = {
                str(position): row.to_json()
                for position, row in enumerate(new)
                if position >= len(old) or (row is not old[position] and row != old[position])
            }
            if rows or len(new) != len(old):
                patch[name] = {"length": len(new), "rows": rows}
        elif new != old:
            patch[name] = new.to_json() if isinstance(new, Document) else new
    return patch


def apply_patch(schedule: Schedule, patch: Patch) -> Schedule:
    fields = {}
    for name, change in patch.items():
        old, read = getattr(schedule, name), _adapter(name).validate_python
        if isinstance(old, list):
            rows = (old + [None] * change["length"])[: change["length"]]
            for position, row in zip(change["rows"], read(list(change["rows"].values())), strict=True):
                rows[int(position)] = row
            fields[name] = rows
        else:
            fields[name] = read(change)
    return schedule.but(**fields)


@cache
def _adapter(name: str) -> TypeAdapter[Any]:
    return TypeAdapter(Schedule.model_fields[name].rebuild_annotation())
