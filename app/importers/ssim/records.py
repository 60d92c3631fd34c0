"""The fixed-width records of an SSIM file.

The published parsers were tried. `rustyssim` returns no flights for a file without a carrier record and panics on
lines whose trailing spaces are gone; `ssim-parser` 1.1 does not import on Python 3.11.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import UTC, date, tzinfo
from typing import Any

from app.importers.draft import Draft
from app.importers.files.text import text_lines
from app.importers.report import Place, quoted
from app.importers.values.dates import DateReading, split_date
from app.importers.values.moments import read_clock
from solver.model.clock import DAY

_WIDTH = 200
_LEG = re.compile(r"^ *3.[A-Z0-9]{2}[A-Z ][ \d]{3}\d.{5}\d\d[A-Z]{3}\d\d\d\d[A-Z]{3}\d\d", re.MULTILINE | re.IGNORECASE)
_OPEN = "00XXX00"
_MARKETING_DUPLICATE = "050"  # the data element that names the flight which really operates


@dataclass
class Leg:
    line: int
    in_utc: bool | None  # None without a carrier record
    season_end: date | None
    number: str
    itinerary: str
    sequence: int
    first_day: date | None
    last_day: date | None
    weekdays: set[int]
    fortnightly: bool
    origin: str
    departure: int  # minute of the day
    departure_offset: tzinfo
    destination: str
    arrival: int
    arrival_offset: tzinfo
    type: str
    onward: str | None
    layover_days: int
    seats: int | None
    departure_day_offset: int | None  # days from the departure of the flight's first leg
    arrival_day_offset: int | None
    marketed_only: bool = False


def is_ssim(text: str) -> bool:
    start = text[:20_000]
    return start.lstrip().upper().startswith("1AIRLINE STANDARD") or bool(
        _LEG.search(start) or _LEG.search(start[200:])
    )


def read_legs(draft: Draft, place: Place, text: str) -> list[Leg]:
    legs: list[Leg] = []
    in_utc, season_end, closed = None, None, True
    for number, line in _records(text):
        record = _Record(draft, place.at(number), line)
        if line[0] == "2":
            in_utc = record.field(2, 2, "U or L", {"U": True, "L": False}.__getitem__)
            season_end, closed = record.field(22, 28, "a date such as 28APR26", _day), False
        elif line[0] == "3":
            leg = record.leg(in_utc, season_end)
            legs += [leg] if record.is_valid else []
        elif (
            line[0] == "4" and line[30:33] == _MARKETING_DUPLICATE and legs and line[11:13] == f"{legs[-1].sequence:02}"
        ):
            legs[-1].marketed_only = True
        elif line[0] == "5":
            closed = True
        elif line[0] not in "014":
            draft.report.refuse(record.place, f"{quoted(line.strip())} is not an SSIM record; remove it")
    if not closed:
        draft.report.assume("skipped", f"{place} has no trailer record, so it may have been cut short")
    return legs


def _records(text: str) -> Iterator[tuple[int, str]]:
    lines = text_lines(text)
    if len(lines) == 1:  # the tape form has no line ends
        [(_, tape)] = lines
        lines = [(1 + at // _WIDTH, tape[at : at + _WIDTH]) for at in range(0, len(tape), _WIDTH)]
    return ((number, line.lstrip().upper().ljust(_WIDTH)) for number, line in lines)


class _Record:
    def __init__(self, draft: Draft, place: Place, line: str) -> None:
        self.draft, self.place, self.line, self.is_valid = draft, place, line, True

    def field(self, first: int, last: int, form: str, read: Callable[[str], Any]) -> Any:
        """Columns count from 1, as the standard does."""
        text = self.line[first - 1 : last]
        try:
            return read(text)
        except (ValueError, KeyError):
            self.is_valid = False
            self.draft.report.refuse(
                self.place.at(self.place.row, f"{first}-{last}"), f"{quoted(text)} should be {form}", text
            )

    def leg(self, in_utc: bool | None, season_end: date | None) -> Leg:
        line, field = self.line, self.field
        a_date, a_time, an_offset = "a date such as 28APR26", "a time such as 0930", "an offset such as +0200"
        return Leg(
            line=self.place.row or 0,
            in_utc=in_utc,
            season_end=season_end,
            number=field(3, 9, "an airline and a flight number", lambda text: _number(text + line[1])),
            itinerary=line[127] + line[9:11],
            sequence=field(12, 13, "a leg number", lambda text: int(text.strip() or 1)),
            first_day=field(15, 21, a_date, _day),
            last_day=field(22, 28, a_date, _day),
            weekdays=field(29, 35, "days of the week such as 1 3 5 7", _weekdays),
            fortnightly=line[35] == "2",
            origin=field(37, 39, "an airport code", _code),
            departure=field(44, 47, a_time, _minute),
            departure_offset=field(48, 52, an_offset, lambda text: UTC if in_utc else _offset(text)),
            destination=field(55, 57, "an airport code", _code),
            arrival=field(58, 61, a_time, _minute),
            arrival_offset=field(66, 70, an_offset, lambda text: UTC if in_utc else _offset(text)),
            type=field(73, 75, "an aircraft type", _code),
            onward=field(138, 146, "an onward flight", lambda x: _number(x[:7] + x[8]) if x.strip() else None),
            layover_days=field(145, 145, "a number of days", lambda text: int(text.strip() or 0)),
            seats=sum(map(int, re.findall(r"[A-Z]([0-9]{1,3})", line[172:192].partition("VV")[0]))) or None,
            departure_day_offset=field(193, 193, "a number of days", _day_offset),
            arrival_day_offset=field(194, 194, "a number of days", _day_offset),
        )


def _full_match(pattern: str, text: str) -> re.Match[str]:
    if not (found := re.fullmatch(pattern, text, re.ASCII)):
        raise ValueError
    return found


def _number(text: str) -> str:
    parts = _full_match(r"(\w\w[A-Z]?) *(\d{1,4}) *([A-Z]?) *", text)
    return f"{parts[1]}{int(parts[2])}{parts[3]}"


def _code(text: str) -> str:
    return _full_match(r"\w{3}", text)[0]


def _day(text: str) -> date | None:
    if text == _OPEN or not text.strip():
        return None
    day, _ = split_date(_full_match(r"\d\d[A-Z]{3}\d\d", text)[0].lower(), DateReading(), text)
    if not day:
        raise ValueError
    return day


def _weekdays(text: str) -> set[int]:
    return {int(day) for day in _full_match(r"[ .0]*[1-7][1-7 .0]*", text)[0] if day in "1234567"}


def _minute(text: str) -> int:
    parts = _full_match(r"([01]\d|2[0-3])([0-5]\d)|2400", text)
    return int(parts[1]) * 60 + int(parts[2]) if parts[1] else DAY


def _offset(text: str) -> tzinfo:
    clock = read_clock(_full_match(r"[+-]\d{4}", text)[0])
    assert isinstance(clock, tzinfo)
    return clock


def _day_offset(text: str) -> int | None:
    return None if text == " " else -1 if text in "AJ" else int(text)
