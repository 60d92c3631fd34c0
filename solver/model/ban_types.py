"""What a controller can rule out of a job's plans."""

from typing import Annotated, Literal

from pydantic import Field

from solver.model.fields import Document, Id, Time, about


class _AssignmentBan(Document):
    flight: Annotated[
        Id | None, about("Not this flight, even if it is its own. If absent: no flight but its own.", "XX101-0302")
    ] = None
    until: Annotated[
        Time | None, about("Without `flight`: flights from this time on are allowed.", "2026-03-03T00:00:00Z")
    ] = None


class AircraftBan(_AssignmentBan):
    """An aircraft is kept off one flight, or is given no other work than it has."""

    type: Annotated[Literal["aircraft"], about("What is forbidden.", "aircraft")]
    aircraft: Annotated[Id, about("The aircraft's id.", "PH-BXA")]


class CrewBan(_AssignmentBan):
    """A crew member is kept off one flight, or is given no other work than they have. Deadheads count."""

    type: Annotated[Literal["crew"], about("What is forbidden.", "crew")]
    crew: Annotated[Id, about("The crew member's id.", "CP001")]


class CancellationBan(Document):
    """A flight must fly."""

    type: Annotated[Literal["cancellation"], about("What is forbidden.", "cancellation")]
    flight: Annotated[Id, about("The flight's id.", "XX101-0302")]


class FerryBan(Document):
    """No ferry that matches every stated field is added."""

    type: Annotated[Literal["ferry"], about("What is forbidden.", "ferry")]
    aircraft: Annotated[Id | None, about("The aircraft's id.", "PH-BXA")] = None
    origin: Annotated[Id | None, about("An airport's code.", "AMS")] = None
    destination: Annotated[Id | None, about("An airport's code.", "LHR")] = None
    until: Annotated[Time | None, about("The ban lapses then.", "2026-03-03T00:00:00Z")] = None


Ban = Annotated[AircraftBan | CrewBan | CancellationBan | FerryBan, Field(discriminator="type")]
Bans = Annotated[list[Ban], Field(max_length=1000)]
BANS_EXAMPLE = [{"type": "aircraft", "aircraft": "PH-BXA", "flight": "XX101-0302"}]
