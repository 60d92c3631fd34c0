"""From JSON to documents that the solver can trust."""

from codecs import BOM_UTF8
from contextlib import suppress
from hashlib import sha256
from typing import Any, TypeAlias, TypeVar
from zoneinfo import available_timezones

from pydantic import ValidationError
from pydantic_core import from_json

from solver.model.collector import collector_paused
from solver.model.disruption import Disruption
from solver.model.errors import FieldProblem, InputError, Problems, from_validation_error, quoted, suggestion
from solver.model.event_types import LastingEvent
from solver.model.fields import Document
from solver.model.large_documents import LARGE_BYTES, validate_by_rows, why_mostly_empty
from solver.model.references import check_schedule
from solver.model.schedule import Airport, Schedule
from solver.model.sources import Json, Source, json_from
from solver.model.timezones import is_timezone, timezone_of

AnyDocument = TypeVar("AnyDocument", bound=Document)
AnyLastingEvent = TypeVar("AnyLastingEvent", bound=LastingEvent)

# A path (a `str` that is not JSON is one), an open file, JSON text or bytes, a dict, or the document itself.
# Files and bytes may be gzipped.
ScheduleSource: TypeAlias = Schedule | Source
DisruptionSource: TypeAlias = Disruption | Source


def parse(model: type[AnyDocument], data: Json) -> AnyDocument:
    """Opens no file and unpacks nothing, so it is safe for text that a client has sent."""
    if isinstance(data, bytes | str) and len(data) > LARGE_BYTES and (document := _object_in(data)):
        return validate_by_rows(model, document)
    try:
        if isinstance(data, bytes):
            return model.model_validate_json(data.removeprefix(BOM_UTF8))
        return model.model_validate_json(data) if isinstance(data, str) else model.model_validate(data)
    except ValidationError as error:
        raise from_validation_error(error) from None


def _object_in(data: bytes | str) -> dict[str, Any] | None:
    """None if the text is not a JSON object, which validation then says."""
    with suppress(ValueError):
        text = data.removeprefix(BOM_UTF8) if isinstance(data, bytes) else data.encode()
        if reason := why_mostly_empty(text):
            raise InputError([FieldProblem("", None, reason)])
        if isinstance(document := from_json(text), dict):
            return document
    return None


def read_disruption(data: DisruptionSource) -> Disruption:
    """Read a disruption from a path, an open file, JSON or a dict. Raises `InputError` if that fails.

    Its ids are checked later, against a schedule.
    """
    return data if isinstance(data, Disruption) else parse(Disruption, json_from(data))


@collector_paused()
def read_schedule(data: ScheduleSource) -> Schedule:
    """Read a schedule from a path, an open file, JSON or a dict. Raises `InputError` if that fails.

    Its ids are checked, and absent time zones, end locations and event ids are filled in. That is done for a
    `Schedule` too, which may have been built or edited by hand; for one that was read before, it changes nothing.
    """
    schedule = data if isinstance(data, Schedule) else parse(Schedule, json_from(data))
    problems = Problems()
    check_schedule(schedule, problems)
    airports = [_with_timezone(position, airport, problems) for position, airport in enumerate(schedule.airports)]
    problems.raise_if_any()
    events = {event.id: event for event in map(with_id, schedule.active_events)}
    return with_end_locations(schedule).but(id=None, version=None, airports=airports, active_events=[*events.values()])


def with_id(event: AnyLastingEvent) -> AnyLastingEvent:
    """The id comes from the content, so that an event that is sent twice is stored once."""
    return event if event.id else event.but(id="event-" + sha256(event.model_dump_json().encode()).hexdigest()[:12])


def with_end_locations(schedule: Schedule) -> Schedule:
    """Fill in absent end locations from the last flights, so that a later cancellation cannot move them."""
    if all(x.end_location for x in schedule.aircraft) and all(x.end_location for x in schedule.crew):
        return schedule
    aircraft_ends, crew_ends = {}, {}
    for flight in sorted(schedule.flights, key=lambda flight: flight.planned):
        if not flight.cancelled:
            aircraft_ends[flight.aircraft] = flight.destination
            for member in flight.crew + flight.deadheads:
                crew_ends[member] = flight.destination
    return schedule.but(
        aircraft=[x.but(end_location=x.end_location or aircraft_ends.get(x.id, x.location)) for x in schedule.aircraft],
        crew=[x.but(end_location=x.end_location or crew_ends.get(x.id, x.location)) for x in schedule.crew],
    )


def _with_timezone(position: int, airport: Airport, problems: Problems) -> Airport:
    field, name = f"airports[{position}].timezone", airport.timezone or timezone_of(airport.code)
    if name is None:
        message = f"{quoted(airport.code)} is no known IATA or ICAO code; state its zone, such as Europe/Lisbon"
        problems.add(field, airport.code, message)
    elif not is_timezone(name):
        hint = suggestion(name, available_timezones()) if len(problems.found) < 3 else None
        problems.add(field, name, f"no time zone {quoted(name)}; {hint or 'use an IANA name such as Europe/Lisbon'}")
    return airport.but(timezone=name)
