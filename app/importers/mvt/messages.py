"""Splitting text into MVT messages, and reading what each reports."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from app.importers.files.text import text_lines
from app.importers.report import quoted
from app.importers.values.text import plain

_OTHER_MESSAGES = ("DIV", "LDM", "ASM", "SSM", "CPM", "PTM", "PSM", "UCM")
_START = re.compile(rf"(?:(?:COR|PDM) +)*(MVT|MVA|{'|'.join(_OTHER_MESSAGES)})(?: +(?:COR|PDM))*")
# What the network wraps a message in: addresses, the sender, and marks of a start, end, correction or duplicate.
_ENVELOPE = re.compile(r"Q[A-Z]( +[A-Z0-9]{7})+|\.[A-Z0-9]{7}\b.*|ZCZC.*|NNNN|COR|PDM|=+|-{3,}")
_FLIGHT = re.compile(r"([A-Z0-9 ]{2,9}?) ?/ ?(\d\d?)(?:[A-Z]{3}(?:\d\d)?)? ?\. ?([A-Z0-9-]{2,10}) ?\. ?([A-Z]{3,4})\.?")
_TIME = r"(\d{6}|\d{4})"
_ELEMENT = re.compile(rf"(AD|AA|ED|EA|EB|EO|RR|FR|NI) ?{_TIME}?(?:/{_TIME})?(?: +([A-Z]{{3,4}}))?(?: +|$)")
_NOT_NEEDED = ("DL", "EDL", "PX", "RC", "FLD", "CRT", "MAP", "TOF", "TOW", "ZFW", "ALC")


class UtcTime(NamedTuple):
    """A UTC time."""

    day: int | None  # of the month
    minute: int


class Element(NamedTuple):
    first: UtcTime | None
    second: UtcTime | None  # after the slash
    station: str | None


@dataclass
class Message:
    line: int
    lines: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "\n".join(self.lines)


@dataclass
class Movement:
    number: str
    day: int
    registration: str
    station: str
    elements: dict[str, Element]
    unread: list[str]


class Unusable(Exception):
    """Says why a message gives no event."""


def split_messages(text: str) -> list[Message]:
    """Text that belongs to no message comes back as one, so that it is reported too."""
    messages: list[Message] = []
    ended = True
    for number, written in text_lines(re.sub(r"[\x00-\x08\x0b-\x1f\x7f]", "", text)):
        line = " ".join(plain(written).upper().split())
        if _ENVELOPE.fullmatch(line):
            continue
        lacks_heading = bool(_FLIGHT.fullmatch(line)) and not (messages and _START.fullmatch(messages[-1].lines[-1]))
        if ended or lacks_heading or _START.fullmatch(line):
            messages.append(Message(number))
        messages[-1].lines.append(line.removesuffix("=").strip() or line)
        ended = line.endswith("=")
    return messages


def read_movement(message: Message) -> Movement:
    lines = list(message.lines)
    if heading := _START.fullmatch(lines[0]):
        if heading[1] in _OTHER_MESSAGES:
            raise Unusable(f"this is a {heading[1]} message, and only MVT is read; report its news as an event")
        del lines[0]
    flight = _FLIGHT.fullmatch(lines[0]) if lines else None
    if not flight:
        raise Unusable(f"{quoted(lines[0] if lines else '')} does not name a flight; write it as XX732/20.PHABC.AMS")
    movement = Movement(flight[1].strip(), int(flight[2]), flight[3], flight[4], {}, [])
    for line in lines[1:]:
        if line.startswith("SI"):  # free text from here on
            break
        if not line.startswith(_NOT_NEEDED):
            _read_elements(line, movement)
    return movement


def _read_elements(line: str, movement: Movement) -> None:
    rest = line
    while found := _ELEMENT.match(rest):
        if not found[2] and not found[3]:
            break
        movement.elements[found[1]] = Element(_utc_time(found[2]), _utc_time(found[3]), found[4])
        rest = rest[found.end() :]
    if re.search(r"\b(AD|AA|ED|EA|EB|RR|FR)( ?[\d/]|$)", rest):
        raise Unusable(f"{quoted(rest)} cannot be read; write a time as four digits, or six with the day first")
    if rest:
        movement.unread.append(rest)


def _utc_time(digits: str | None) -> UtcTime | None:
    if not digits:
        return None
    hour, minute, day = int(digits[-4:-2]), int(digits[-2:]), int(digits[:-4]) if digits[:-4] else None
    if minute > 59 or hour * 100 + minute > 2400 or (day is not None and not 1 <= day <= 31):
        raise Unusable(f"{quoted(digits)} is not a time; write hours and minutes, after the day if there is one")
    return UtcTime(day, hour * 60 + minute)
