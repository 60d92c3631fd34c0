"""The rules that aircraft and crew have in common: being in the right place, in time, and available."""

from solver.model.problem import Aircraft, CrewMember, Problem
from solver.model.proposal import Rule
from solver.rules.findings import Findings
from solver.rules.legs import Leg, can_affect
from solver.rules.words import at


def check_locations(
    problem: Problem, resource: Aircraft | CrewMember, legs: list[Leg], found: Findings, *, complete: bool
) -> None:
    here, previous, airports = resource.location, None, problem.airports
    for leg in legs:
        if leg.origin != here:
            origin = airports[leg.origin].code
            message = f"{resource.id} is at {airports[here].code}, and {leg.number} leaves from {origin}"
            found.breach("location", message, leg, counts=can_affect(previous, leg), airport=origin)
        here, previous = leg.destination, leg
    if complete and here != resource.end_location:
        due = airports[resource.end_location].code
        message = f"{resource.id} ends at {airports[here].code}, and must end at {due}"
        found.breach("end_location", message, None, airport=due)


def check_availability(
    problem: Problem, resource: Aircraft | CrewMember, legs: list[Leg], found: Findings, before: int = 0, after: int = 0
) -> None:
    """The resource is in use from `before` each departure until `after` each arrival."""
    for start, end in resource.unavailable:
        for leg in legs:
            if leg.departure < end + before and leg.arrival > start - after:
                period = f"from {at(problem, start)} until {at(problem, end)}"
                message = f"{resource.id} is unavailable {period}, and is needed for {leg.number}"
                overlap = min(end + before - leg.departure, leg.arrival + after - start)
                found.breach("unavailable", message, leg, counts=leg.is_open, minutes=overlap, wait_until=end + before)


def check_ground_time(
    rule: Rule, name: str, first: Leg, second: Leg, needed: int, buffer: int, found: Findings
) -> None:
    slack = second.departure - first.arrival - needed
    if slack < buffer and can_affect(first, second):
        found.note_slack(slack, buffer)
    if slack < 0:
        message = _too_short(name, first, second, needed)
        counts, ready = can_affect(first, second), first.arrival + needed
        found.breach(rule, message, second, counts=counts, minutes=-slack, wait_until=ready)


def _too_short(name: str, first: Leg, second: Leg, needed: int) -> str:
    gap = second.departure - first.arrival
    if gap < 0:
        return (
            f"{name} lands with {first.number} {-gap} min after {second.number} leaves, and needs {needed} min between"
        )
    return f"{name} has {gap} min between {first.number} and {second.number}, and needs {needed} min"
