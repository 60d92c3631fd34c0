"""A plan: what differs from the schedule as it stands, in a problem's minutes and indices."""

from dataclasses import dataclass, field
from typing import NamedTuple


class FlightState(NamedTuple):
    """When and by whom a flight is flown. A cancelled flight's other fields carry no meaning."""

    departure: int
    arrival: int
    aircraft: int
    crew: tuple[int, ...]
    deadheads: tuple[int, ...] = ()
    cancelled: bool = False

    def same_people(self, other: "FlightState") -> bool:
        """The same operating crew and the same deadheads, listed in the same order."""
        return self.crew == other.crew and self.deadheads == other.deadheads


class Ferry(NamedTuple):
    """An empty flight that a plan adds."""

    origin: int
    destination: int
    departure: int
    arrival: int
    aircraft: int
    crew: tuple[int, ...]
    deadheads: tuple[int, ...] = ()


@dataclass(frozen=True)
class Plan:
    """The new state of each changed flight, by index, and the ferries."""

    changes: dict[int, FlightState] = field(default_factory=dict)
    ferries: tuple[Ferry, ...] = ()
