"""Changes and ferries as a controller states them."""

from typing import Annotated

from pydantic import Field

from solver.model.fields import Document, Flag, Id, Time, about
from solver.model.flight import People

EXAMPLE_DEPARTURE, EXAMPLE_ARRIVAL = "2026-03-02T09:40:00Z", "2026-03-02T10:55:00Z"
EXAMPLE_STATE = {
    "departure": EXAMPLE_DEPARTURE,
    "arrival": EXAMPLE_ARRIVAL,
    "aircraft": "PH-BXA",
    "crew": ["CP001"],
    "deadheads": [],
    "cancelled": False,
}


class ManualState(Document):
    """Whatever is absent stays as it stands."""

    departure: Annotated[Time | None, about("Off blocks.", EXAMPLE_DEPARTURE)] = None
    arrival: Annotated[Time | None, about("If absent, the flight keeps its block time.", EXAMPLE_ARRIVAL)] = None
    aircraft: Annotated[Id | None, about("The aircraft's id.", "PH-BXA")] = None
    crew: Annotated[People | None, about("Who operates it.", ["CP001"])] = None
    deadheads: Annotated[People | None, about("Crew who travel on it to position.", [])] = None
    cancelled: Annotated[Flag | None, about("It will not fly.", False)] = None


Remark = Annotated[str, Field(max_length=5000, pattern=r"^[^\x00]*$")]
ActionNumber = Annotated[int, Field(strict=True, ge=1, le=10**6)]


class ManualChange(Document):
    """A controller's own change. A proposal's change can be sent as it is."""

    flight: Annotated[Id, about("The flight's id.", "XX101-0302")]
    after: Annotated[ManualState, about("What to change.", {"departure": EXAMPLE_DEPARTURE})]
    before: Annotated[ManualState | None, about("Ignored.", EXAMPLE_STATE)] = None
    reason: Annotated[Remark | None, about("Ignored.", "waits for a part")] = None
    action: Annotated[ActionNumber | None, about("Ignored.", 1)] = None


class FerryFlight(Document):
    """An empty flight that a plan adds."""

    origin: Annotated[Id, about("An airport's code.", "AMS")]
    destination: Annotated[Id, about("An airport's code.", "LHR")]
    departure: Annotated[Time, about("Off blocks.", EXAMPLE_DEPARTURE)]
    arrival: Annotated[Time, about("On blocks.", EXAMPLE_ARRIVAL)]
    aircraft: Annotated[Id, about("The aircraft's id.", "PH-BXA")]
    crew: Annotated[People, about("Who operates it.", ["CP001"])] = Field(default_factory=list)
    deadheads: Annotated[People, about("Crew who travel on it to position.", [])] = Field(default_factory=list)
    reason: Annotated[Remark | None, about("Why it flies; ignored if sent.", "brings PH-BXA to LHR for XX102")] = None
    action: Annotated[ActionNumber | None, about("The action that it belongs to; ignored if sent.", 1)] = None


CHANGE_EXAMPLE = {"flight": "XX101-0302", "after": {"departure": EXAMPLE_DEPARTURE}}


class HandChanges(Document):
    changes: Annotated[list[ManualChange], about("At most one for each flight.", [CHANGE_EXAMPLE])] = Field(
        default_factory=list
    )
    ferries: Annotated[list[FerryFlight], about("Empty flights to add.", [], max_length=1000)] = Field(
        default_factory=list
    )
