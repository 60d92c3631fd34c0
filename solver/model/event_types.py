"""What can happen. Flight events are written into their flight; the others stay in force until withdrawn."""

from datetime import timedelta
from typing import Annotated, Literal, Self

from pydantic import Field, StringConstraints, model_validator

from solver.model.clock import FURTHER_NOTICE
from solver.model.fields import (
    LONGEST_BLOCK_MINUTES,
    WHOLE,
    BlockMinutes,
    Count,
    Document,
    Flag,
    Id,
    Ids,
    Period,
    Time,
    about,
    between,
    iso,
)
from solver.model.flight import DELAY_CODES_EXAMPLE, DelayCodes, Lock

DelayMinutes = Annotated[int, between(-24 * 60, 7 * 24 * 60), WHOLE]
Rate = Annotated[int, between(1, 2000), WHOLE]
# An event's id is a segment of the path that withdraws it.
EventId = Annotated[str, StringConstraints(max_length=120, pattern=r"^[A-Za-z0-9_][A-Za-z0-9_.:@+ -]*$")]

_TIME = "2026-03-02T09:40:00Z"


class FlightEvent(Document):
    flight: Annotated[Id, about("The flight's id.", "XX101-0302")]


class FlightNews(FlightEvent):
    sent_at: Annotated[
        Time | None, about("When its source sent it. It does not replace news of its kind that was sent later.", _TIME)
    ] = None


class MovementNews(FlightNews):
    delay_codes: Annotated[DelayCodes | None, about("These replace the flight's.", DELAY_CODES_EXAMPLE)] = None


class FlightDelay(MovementNews):
    """Both delays count from the timetable, and later news replaces earlier."""

    type: Annotated[Literal["flight_delay"], about("The kind of event.", "flight_delay")]
    departure_delay_minutes: Annotated[DelayMinutes | None, about("Sets the earliest departure.", 40)] = None
    arrival_delay_minutes: Annotated[DelayMinutes | None, about("With the departure, sets the block time.", 55)] = None

    @model_validator(mode="after")
    def _states_a_delay(self) -> Self:
        if self.departure_delay_minutes is None and self.arrival_delay_minutes is None:
            raise ValueError("no delay is stated; give departure_delay_minutes, arrival_delay_minutes or both")
        return self


class FlightCancelled(FlightNews):
    """It will not fly."""

    type: Annotated[Literal["flight_cancelled"], about("The kind of event.", "flight_cancelled")]


class FlightDeparted(MovementNews):
    """It has left the stand, whatever the plan said."""

    type: Annotated[Literal["flight_departed"], about("The kind of event.", "flight_departed")]
    departure: Annotated[Time, about("When it left.", _TIME)]
    arrival: Annotated[Time | None, about("The estimate; else it keeps its block time.", "2026-03-02T10:50:00Z")] = None


class FlightArrived(MovementNews):
    """It has reached the stand."""

    type: Annotated[Literal["flight_arrived"], about("The kind of event.", "flight_arrived")]
    arrival: Annotated[Time, about("When it arrived.", "2026-03-02T10:50:00Z")]


class FlightDiverted(MovementNews):
    """It lands elsewhere. An open onward flight is added to take its passengers to their destination."""

    type: Annotated[Literal["flight_diverted"], about("The kind of event.", "flight_diverted")]
    airport: Annotated[Id, about("Where it lands; a known IATA or ICAO code is added to the schedule.", "STN")]
    arrival: Annotated[Time, about("When it reaches the stand there.", "2026-03-02T10:50:00Z")]
    onward_minutes: Annotated[BlockMinutes | None, about("The onward block time, if none is known.", 35)] = None


class FlightReturned(MovementNews):
    """It came back to the stand, and is open again."""

    type: Annotated[Literal["flight_returned"], about("The kind of event.", "flight_returned")]
    earliest_departure: Annotated[Time, about("When it can leave again.", _TIME)]


class FlightSlot(FlightNews):
    """An air-traffic departure window. With neither time, the flight's slot is lifted."""

    type: Annotated[Literal["flight_slot"], about("The kind of event.", "flight_slot")]
    start: Annotated[Time | None, about("The first minute at which it may leave.", _TIME)] = None
    end: Annotated[Time | None, about("The first minute at which it may not.", "2026-03-02T09:55:00Z")] = None

    @model_validator(mode="after")
    def _is_a_window(self) -> Self:
        if (self.start is None) != (self.end is None):
            raise ValueError("only one end of the slot is stated; give start and end, or neither to lift the slot")
        if self.start and self.end and self.end <= self.start:
            raise ValueError(f"end {iso(self.end)} is not after start {iso(self.start)}; give a later end")
        return self


class FlightReinstated(FlightNews):
    """A cancelled flight will fly after all, as it last stood."""

    type: Annotated[Literal["flight_reinstated"], about("The kind of event.", "flight_reinstated")]


class FlightReassigned(FlightNews):
    """Another aircraft flies this leg. The aircraft's other flights stay as they are until a plan moves them."""

    type: Annotated[Literal["flight_reassigned"], about("The kind of event.", "flight_reassigned")]
    aircraft: Annotated[Id, about("The aircraft's id.", "PH-BXB")]


class _Timetabled(Document):
    departure: Annotated[Time, about("As timetabled from now on.", _TIME)]
    arrival: Annotated[Time, about("As timetabled from now on.", "2026-03-02T10:55:00Z")]

    @model_validator(mode="after")
    def _lands_after_leaving(self) -> Self:
        if not timedelta() < self.arrival - self.departure <= timedelta(minutes=LONGEST_BLOCK_MINUTES):
            within = f"within {LONGEST_BLOCK_MINUTES // 60} hours after departure {iso(self.departure)}"
            raise ValueError(f"arrival {iso(self.arrival)} is not {within}; correct one of them")
        return self


class FlightRetimed(_Timetabled, FlightNews):
    """A new timetable, earlier or later, from which delays then count. It replaces a time that a plan gave it."""

    type: Annotated[Literal["flight_retimed"], about("The kind of event.", "flight_retimed")]


class FlightAdded(_Timetabled, FlightEvent):
    """An extra flight. `flight` is the id that it is to have."""

    type: Annotated[Literal["flight_added"], about("The kind of event.", "flight_added")]
    number: Annotated[Id, about("The flight number.", "XX9001")]
    origin: Annotated[Id, about("A known IATA or ICAO code is added to the schedule.", "AMS")]
    destination: Annotated[Id, about("As `origin`.", "LHR")]
    aircraft: Annotated[Id, about("The aircraft's id.", "PH-BXA")]
    passengers: Annotated[Count, about("Booked passengers.", 150)]
    ferry: Annotated[Flag, about("It only positions its aircraft, so cancelling it costs nothing.", False)] = False
    replaces: Annotated[
        Id | None,
        about("A rerouted flight, whose crew it takes, and its connections at a shared airport.", "XX101-0302"),
    ] = None


class FlightLocked(FlightEvent):
    """Replaces the flight's locks."""

    type: Annotated[Literal["flight_locked"], about("The kind of event.", "flight_locked")]
    locks: Annotated[list[Lock], about("What no plan may change; empty unlocks it.", ["time"], max_length=3)]


class LastingEvent(Document):
    id: Annotated[EventId | None, about("Given if absent. An event replaces one of the same id.", "aog-bxa")] = None


class AircraftUnavailable(Period, LastingEvent):
    """The aircraft cannot fly."""

    type: Annotated[Literal["aircraft_unavailable"], about("The kind of event.", "aircraft_unavailable")]
    aircraft: Annotated[Id, about("The aircraft's id.", "PH-BXA")]


class AircraftGrounded(LastingEvent):
    """The aircraft cannot fly until further notice. It is kept as an `aircraft_unavailable` that ends in 2199."""

    type: Annotated[Literal["aircraft_grounded"], about("The kind of event.", "aircraft_grounded")]
    aircraft: Annotated[Id, about("The aircraft's id.", "PH-BXA")]
    start: Annotated[Time, about("The first minute.", _TIME)]

    @model_validator(mode="after")
    def _starts_in_time(self) -> Self:
        if self.start >= FURTHER_NOTICE:
            raise ValueError(f"start {iso(self.start)} is not before {iso(FURTHER_NOTICE)}; give an earlier one")
        return self

    def as_unavailable(self) -> AircraftUnavailable:
        return AircraftUnavailable(
            type="aircraft_unavailable", id=self.id, aircraft=self.aircraft, start=self.start, end=FURTHER_NOTICE
        )


class CrewUnavailable(Period, LastingEvent):
    """The crew member cannot work."""

    type: Annotated[Literal["crew_unavailable"], about("The kind of event.", "crew_unavailable")]
    crew: Annotated[Id, about("The crew member's id.", "CP001")]


class AirportClosed(Period, LastingEvent):
    """The airport allows no movements, or none one way."""

    type: Annotated[Literal["airport_closed"], about("The kind of event.", "airport_closed")]
    airport: Annotated[Id, about("The airport's code.", "AMS")]
    movements: Annotated[Literal["all", "departures", "arrivals"], about("Which are stopped.", "all")] = "all"
    reopening_departures_per_hour: Annotated[
        Rate | None, about("The even pace of departures from `end` until the queue has cleared.", 12)
    ] = None
    reopening_arrivals_per_hour: Annotated[
        Rate | None, about("The even pace of arrivals from `end` until the queue has cleared.", 12)
    ] = None


class AirportCapacity(Period, LastingEvent):
    """Limits on the airline's own movements, counted in hours from `start`."""

    type: Annotated[Literal["airport_capacity"], about("The kind of event.", "airport_capacity")]
    airport: Annotated[Id, about("The airport's code.", "AMS")]
    departures_per_hour: Annotated[Count | None, about("No limit if absent.", 10)] = None
    arrivals_per_hour: Annotated[Count | None, about("No limit if absent.", 8)] = None


class AircraftRestricted(LastingEvent):
    """The aircraft is barred from some airports."""

    type: Annotated[Literal["aircraft_restricted"], about("The kind of event.", "aircraft_restricted")]
    aircraft: Annotated[Id, about("The aircraft's id.", "PH-BXA")]
    airports: Annotated[Ids, about("Those that it may not visit.", ["LHR"], min_length=1)]


class MaintenanceRescheduled(Document):
    """A maintenance slot has a new time or station. It keeps its length, its `due` and how far it may slide."""

    type: Annotated[Literal["maintenance_rescheduled"], about("The kind of event.", "maintenance_rescheduled")]
    aircraft: Annotated[Id, about("The aircraft's id.", "PH-BXA")]
    previous_start: Annotated[Time, about("Tells which of its slots it is.", _TIME)]
    start: Annotated[Time, about("When it now begins.", "2026-03-02T21:00:00Z")]
    airport: Annotated[Id | None, about("Where, if not as before.", "AMS")] = None


_Lasting = AircraftUnavailable | CrewUnavailable | AirportClosed | AirportCapacity | AircraftRestricted
_OfAFlight = (
    FlightDelay
    | FlightCancelled
    | FlightDeparted
    | FlightArrived
    | FlightDiverted
    | FlightReturned
    | FlightSlot
    | FlightLocked
    | FlightReinstated
    | FlightReassigned
    | FlightRetimed
    | FlightAdded
)

ActiveEvent = Annotated[_Lasting, Field(discriminator="type")]
Event = Annotated[_OfAFlight | _Lasting | AircraftGrounded | MaintenanceRescheduled, Field(discriminator="type")]
