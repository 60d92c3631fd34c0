"""A plan: what differs from the schedule as it stands, in a problem's minutes and indices."""

from collections.abc import Collection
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

    def is_swap_of(self, was: "FlightState") -> bool:
        """Another aircraft, or someone new to operating it."""
        return self.aircraft != was.aircraft or not set(self.crew) <= set(was.crew)


class Ferry(NamedTuple):
    """An empty flight that a plan adds."""

    origin: int
    destination: int
    departure: int
    arrival: int
    aircraft: int
    crew: tuple[int, ...]
    deadheads: tuple[int, ...] = ()

    @property
    def movement(self) -> tuple[int, int, int, int]:
        """Which ferry it is, whoever is on board."""
        return self.origin, self.destination, self.departure, self.aircraft


@dataclass(frozen=True)
class Plan:
    """The new state of each changed flight, by index, and the ferries."""

    changes: dict[int, FlightState] = field(default_factory=dict)
    ferries: tuple[Ferry, ...] = ()

    def without(self, legs: Collection[int], first_ferry: int) -> "Plan":
        """Ferries are numbered after the flights."""
        changes = self.changes.copy()
        for index in legs:
            changes.pop(index, None)
        # The last ferry fills each gap, since a ferry that changes its place has to be judged again.
        ferries = list(self.ferries)
        for position in sorted((index - first_ferry for index in legs if index >= first_ferry), reverse=True):
            ferries[position] = ferries[-1]
            ferries.pop()
        return Plan(changes, tuple(ferries))
