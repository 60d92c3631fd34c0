"""Airports and aircraft, and what holds aircraft on the ground."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solver.model.fields import (
    WHOLE,
    Clock,
    Complement,
    Count,
    Document,
    Flag,
    Id,
    Ids,
    Minutes,
    Money,
    Period,
    Time,
    about,
    between,
    iso,
)

RestClass = Annotated[int, between(1, 3), WHOLE]


class Curfew(Document):
    """Hours of every day without movements. It may run past midnight."""

    start: Annotated[Clock, about("The first closed minute, local time.", "23:00")]
    end: Annotated[Clock, about("The first open minute, local time.", "06:00")]


class Airport(Document):
    code: Annotated[Id, about("Any unique code.", "AMS")]
    timezone: Annotated[Id | None, about("IANA name; looked up from an IATA or ICAO code.", "Europe/Amsterdam")] = None
    curfews: Annotated[
        list[Curfew], about("Daily closed hours.", [{"start": "23:00", "end": "06:00"}], max_length=24)
    ] = Field(default_factory=list)
    departures_per_hour: Annotated[Count | None, about("The airline's everyday limit in each local hour.", 20)] = None
    arrivals_per_hour: Annotated[Count | None, about("The airline's everyday limit in each local hour.", 20)] = None
    crew_accommodation: Annotated[
        Literal["seats", "beds"] | None, about("What crew are given for the break of a split duty.", "beds")
    ] = None


class AircraftType(Document):
    code: Annotated[Id, about("Any unique code.", "B738")]
    seats: Annotated[Count, about("Passenger seats.", 186)]
    min_turn_minutes: Annotated[Minutes, about("The least ground time between flights.", 40)]
    cost_per_block_hour: Annotated[Money, about("The operating cost.", 3000)]
    complement: Annotated[
        Complement, about("Operating crew, rank to count. Empty recovers aircraft only.", {"captain": 1})
    ] = Field(default_factory=dict)
    min_cabin_crew: Annotated[Count | None, about("The legal minimum, if below the `complement`.", 4)] = None
    rest_class: Annotated[RestClass | None, about("Its in-flight rest facility: 1 is a bunk.", 1)] = None


class Aircraft(Document):
    id: Annotated[Id, about("Usually the registration.", "PH-BXA")]
    type: Annotated[Id, about("An aircraft type's code.", "B738")]
    location: Annotated[Id, about("Where it is before its first flight.", "AMS")]
    end_location: Annotated[Id | None, about("Where it must end; by default, where it last lands.", "AMS")] = None
    seats: Annotated[Count | None, about("If not its type's.", 180)] = None
    cost_per_block_hour: Annotated[Money | None, about("If not its type's.", 3100)] = None
    rest_class: Annotated[RestClass | None, about("If not its type's.", 2)] = None
    forbidden_airports: Annotated[Ids, about("Airports that it may not visit.", ["LCY"])] = Field(default_factory=list)


class GroundTask(Period):
    aircraft: Annotated[Id, about("The aircraft's id.", "PH-BXA")]
    airport: Annotated[Id, about("Where it must be.", "AMS")]


_DUE = "2026-03-04T00:00:00Z"


class Maintenance(GroundTask):
    """Work for which an aircraft must be on the ground at one airport."""

    latest_start: Annotated[Time | None, about("It may slide this far, at its length.", "2026-03-02T11:00:00Z")] = None
    due: Annotated[
        Time | None,
        about(
            "The aircraft does not fly after this without the work, which may move to any stop that ends it by then.",
            _DUE,
        ),
    ] = None
    airports: Annotated[
        list[Id] | None, about("Other stations that work with a `due` may move to.", ["LHR"], max_length=2000)
    ] = None
    other_aircraft: Annotated[
        list[Id] | None, about("Tails that may take the slot in its place. Not with `due`.", ["PH-BXB"], max_length=200)
    ] = None
    slot_released: Annotated[Flag | None, about("An accepted plan gave the slot up. Its `due` still holds.", False)] = (
        None
    )

    @model_validator(mode="after")
    def _moves_one_way(self) -> Self:
        if self.due and self.other_aircraft:
            raise ValueError("`due` ties the work to this aircraft, so no other can take it; leave one of the two out")
        return self

    @model_validator(mode="after")
    def _slides_forward(self) -> Self:
        if self.latest_start and self.latest_start < self.start:
            raise ValueError(f"latest_start {iso(self.latest_start)} is before start; give a later one, or none")
        return self


class AircraftReserve(GroundTask):
    """An aircraft held as a spare."""

    cost: Annotated[Money, about("The price of giving the reserve up.", 3000)]
