"""Rosters and connections name a flight by its id, or by its number with a date or station."""

from collections import defaultdict
from datetime import timedelta
from itertools import pairwise
from typing import NamedTuple

from app.importers.draft import Draft, Row
from app.importers.report import quoted
from app.importers.values.spellings import number_parts, same_number
from app.importers.values.text import folded

_CONNECTION_MINUTES = 30
_DETAILS = {"date", "origin", "destination"}
_DEADHEADING = {"dh", "dhd", "deadhead", "deadheading", "positioning", "pos", "pax"}


class _Connection(NamedTuple):
    inbound: Row
    outbound: Row


class FlightFinder:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        flights = [flight for flight in draft.rows["flights"] if not flight.left_out]
        self.by_id = {x["id"]: x for x in flights if "id" in x}
        self.by_folded_id = {name.casefold(): flight for name, flight in self.by_id.items()}
        self.by_number: defaultdict[str, list[Row]] = defaultdict(list)
        for flight in flights:
            self.by_number[number_parts(flight.get("number", "")).digits.upper()].append(flight)
        self.incomplete = any(flight.broken for flight in flights)

    def find(self, table: str, row: Row, name: str, *, dated: bool = True) -> list[Row]:
        """In order of departure. Empty if the row has been refused or left out."""
        written = row[name]
        flight = self.by_id.get(written) or self.by_folded_id.get(written.casefold())
        if flight and not flight.broken and _DETAILS.isdisjoint(row):
            return [flight]
        if flight:
            found = [flight]
        else:
            found = [
                x for x in self.by_number[number_parts(written).digits.upper()] if same_number(x["number"], written)
            ]
        if any(flight.broken for flight in found) or (not found and self.incomplete):
            row.broken = True
            return []
        wanted = {
            "day": row.get("date") if dated else None,
            "origin": row.get("origin"),
            "destination": row.get("destination"),
        }
        found = [x for x in found if all(value in (None, x.get(field)) for field, value in wanted.items())]
        if not found:
            details = "".join(
                f" {word} {x}" for word, x in zip(("on", "from", "to"), wanted.values(), strict=True) if x
            )
            message = f"there is no flight {quoted(written)}{details} in these files; check it against the flights"
            self.draft.refuse_unknown(table, row, name, message)
        return sorted(found, key=lambda flight: flight["departure"])

    def refuse_several(self, row: Row, name: str, found: list[Row]) -> None:
        choices = " or ".join(flight["id"] for flight in found[:3])
        self.draft.refuse(row, name, f"{quoted(row[name])} could be {choices}; add a date and origin, or use an id")


def link_flights(draft: Draft) -> None:
    if not draft.rows["rosters"] and not draft.rows["connections"]:
        return
    finder = FlightFinder(draft)
    for row in draft.usable("rosters"):
        _roster(finder, row)
    for row in draft.usable("connections"):
        _connect(finder, row)


def _roster(finder: FlightFinder, row: Row) -> None:
    legs = finder.find("rosters", row, "flight")
    if len(legs) > 1:
        through = all(a["destination"] == b["origin"] and a.get("day") == b.get("day") for a, b in pairwise(legs))
        if not through:
            return finder.refuse_several(row, "flight", legs)
        finder.draft.report.assume("crew", "These rows name no station, and cover every leg of the flight", row.place())
    deadheads = row.get("deadhead", False)
    if folded(row.get("rank", "")) in _DEADHEADING:
        deadheads = bool(row.pop("rank"))
    if activity := row.get("activity"):
        deadheads = deadheads or folded(activity) in _DEADHEADING
        if not deadheads:
            finder.draft.report.assume("crew", "Rostered duties of these kinds were read as operating", activity)
    for leg in legs:
        role = "deadheads" if deadheads else "crew"
        if row["crew"] not in leg.get(role, ()):
            leg[role] = [*leg.get(role, ()), row["crew"]]


def _connect(finder: FlightFinder, row: Row) -> None:
    """The date is the inbound flight's. The outbound is the next of its number from where that lands."""
    inbounds = finder.find("connections", row, "inbound")
    outbounds = finder.find("connections", row, "outbound", dated=False)
    if not inbounds or not outbounds:
        return
    pairs = [_Connection(inbounds[0], outbounds[0])]
    if len(inbounds) > 1 or len(outbounds) > 1:
        pairs = [_Connection(a, b) for a in inbounds for b in outbounds if _can_connect(a, b)]
    if not pairs:
        message = f"no flight {quoted(row['outbound'])} leaves within a day from where the inbound lands; check both"
        return finder.draft.refuse_unknown("connections", row, "outbound", message)
    if pairs[0].inbound is not pairs[-1].inbound:
        return finder.refuse_several(row, "inbound", inbounds)
    row["inbound"], row["outbound"] = pairs[0].inbound["id"], pairs[0].outbound["id"]
    if "min_minutes" not in row:
        row["min_minutes"] = _CONNECTION_MINUTES
        finder.draft.report.assume(
            "connections", f"Where none is given, a connection needs {_CONNECTION_MINUTES} minutes"
        )


def _can_connect(inbound: Row, outbound: Row) -> bool:
    wait = outbound["departure"] - inbound["arrival"]
    return bool(inbound["destination"] == outbound["origin"] and timedelta() <= wait < timedelta(days=1))
