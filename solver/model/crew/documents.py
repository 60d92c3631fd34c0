"""Crew members, and their absences and standbys, as a schedule states them."""

from typing import Annotated, Self

from pydantic import model_validator

from solver.model.fields import Document, Flag, Id, Ids, Minutes, Money, Period, Time, about, iso

MOST_RECORDS = 400  # in each of the lists that an accept writes
MOST_HISTORY = 1000  # duties


class PastDuty(Document):
    """A duty already worked. One that the flights also show is counted once."""

    report: Annotated[Time, about("When it began.", "2026-02-27T05:00:00Z")]
    release: Annotated[Time, about("When it ended.", "2026-02-27T14:00:00Z")]
    flight_minutes: Annotated[Minutes, about("Block time operated in it.", 330)] = 0
    origin: Annotated[Id | None, about("Where it began; by default, where the last ended, else at base.", "AMS")] = None
    destination: Annotated[
        Id | None, about("Where it ended; by default at base, and the last of them at `location`.", "AMS")
    ] = None
    extended: Annotated[Flag | None, about("It was extended by more than 30 minutes.", False)] = None

    @model_validator(mode="after")
    def _released_after_report(self) -> Self:
        if self.release <= self.report:
            raise ValueError(f"release {iso(self.release)} is not after report {iso(self.report)}; give a later one")
        return self


class DelayedReport(Document):
    """A report that was put back, or that stands although its flight has moved."""

    original: Annotated[Time, about("As first rostered.", "2026-03-02T05:30:00Z")]
    report: Annotated[Time, about("As the person was last told.", "2026-03-02T07:00:00Z")]
    counts_from: Annotated[
        Time | None, about("After a second change, the start of the flight duty period.", "2026-03-02T06:40:00Z")
    ] = None


class Wait(Document):
    """Time on duty from a report, whatever was flown in it."""

    start: Annotated[Time, about("The report.", "2026-03-02T05:30:00Z")]
    end: Annotated[Time, about("The report again, if the person left at once.", "2026-03-02T09:00:00Z")]

    @model_validator(mode="after")
    def _ends_no_sooner(self) -> Self:
        if self.end < self.start:
            raise ValueError(f"end {iso(self.end)} is before start {iso(self.start)}; give a later end")
        return self


_DUTY = {"report": "2026-02-27T05:00:00Z", "release": "2026-02-27T14:00:00Z", "flight_minutes": 330}


class CrewMember(Document):
    id: Annotated[Id, about("Any unique id.", "CP001")]
    rank: Annotated[Id, about("Any name used in a `complement`.", "captain")]
    base: Annotated[Id, about("The home airport.", "AMS")]
    location: Annotated[Id, about("Where they are before their first leg.", "AMS")]
    end_location: Annotated[Id | None, about("Where they must end; by default, where they last land.", "AMS")] = None
    qualifications: Annotated[Ids, about("The aircraft types that they may operate.", ["B738"])]
    other_ranks: Annotated[
        list[Id] | None, about("Seats that they may also fill.", ["first_officer"], max_length=16)
    ] = None
    inexperienced: Annotated[Flag | None, about("New on the type: no two such pilots fly together.", False)] = None
    reported_at: Annotated[Time | None, about("The start of the duty under way.", "2026-03-02T05:30:00Z")] = None
    earlier_reports: Annotated[
        list[Time] | None,
        about("Earlier duties' reports, where the flights no longer show them.", [], max_length=MOST_RECORDS),
    ] = None
    delayed_reports: Annotated[
        list[DelayedReport] | None, about("Written by an accept.", [], max_length=MOST_RECORDS)
    ] = None
    waits: Annotated[
        list[Wait] | None, about("Written by an accept, for those waiting on duty.", [], max_length=MOST_RECORDS)
    ] = None
    history: Annotated[
        list[PastDuty] | None,
        about("Earlier duties, for rest, nights and cumulative limits.", [_DUTY], max_length=MOST_HISTORY),
    ] = None


class CrewAbsence(Period):
    """Days off, leave or training."""

    crew: Annotated[Id, about("The crew member's id.", "CP001")]
    is_duty: Annotated[Flag | None, about("Training or office work, which is no rest.", False)] = None


class CrewStandby(Period):
    """A period in which someone can be called out."""

    crew: Annotated[Id, about("The crew member's id.", "CP001")]
    cost: Annotated[Money, about("The price of a call-out.", 750)]
    called_out: Annotated[Flag, about("The call-out is already paid for.", False)] = False
    at_airport: Annotated[Flag | None, about("Spent at the airport, and not at home or in a hotel.", False)] = None
