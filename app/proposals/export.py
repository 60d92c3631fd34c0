"""A proposal as a table: a row for each change, ferry and activity. The first also lists the concessions."""

import csv
import io
from collections.abc import Iterator
from datetime import datetime

from app.spreadsheet import as_text
from solver.model.fields import iso
from solver.model.proposal import Proposal, State
from solver.model.schedule import Schedule

COLUMNS = [
    *("action", "kind", "flight", "number", "origin", "destination"),
    *(f"{field}_{side}" for field in State.model_fields for side in ("before", "after")),
    *("start", "end", "reason", "legality", "flyable", "concessions"),
]


def to_csv(proposal: Proposal, schedule: Schedule) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, COLUMNS, extrasaction="ignore")
    writer.writeheader()
    verdict: dict[str, object] = {"legality": proposal.legality, "flyable": proposal.flyable}
    concessions: dict[str, object] = {"concessions": [f"{x.message} ({x.approver})" for x in proposal.concessions]}
    for position, row in enumerate(_rows(proposal, schedule)):
        cells = row | verdict | ({} if position else concessions)
        writer.writerow({column: _cell(value) for column, value in cells.items()})
    return text.getvalue()


def _rows(proposal: Proposal, schedule: Schedule) -> Iterator[dict[str, object]]:
    flights = {flight.id: flight for flight in schedule.flights}
    for change in proposal.changes:
        route = flights[change.flight].model_dump(include={"number", "origin", "destination"})
        before = {f"{field}_before": value for field, value in change.before}
        yield {"kind": "change", **dict(change), **route, **before, **{f"{x}_after": y for x, y in change.after}}
    for ferry in proposal.ferries:
        yield {"kind": "ferry", **dict(ferry), **{f"{field}_after": value for field, value in ferry}}
    for x in proposal.activities:
        who = {"origin": x.airport, "aircraft_after": x.aircraft, "crew_after": x.crew}
        yield {"kind": x.type, "start": x.start, "end": x.end, "reason": x.message, **who}


def _cell(value: object) -> str:
    if isinstance(value, datetime):
        return iso(value)
    if isinstance(value, bool):
        return str(value).lower()
    return as_text("; ".join(value) if isinstance(value, list) else "" if value is None else str(value))
