"""Which legs the baseline cancels together with one that cannot fly."""

from math import inf

from solver.baseline.draft import Draft
from solver.baseline.lines import Line
from solver.rules.legs import Leg

LONGEST_ROTATION = 8  # legs; more than a day's flying


def can_cancel(leg: Leg) -> bool:
    return leg.flight is None or leg.flight.may_be_cancelled


def rotation_of(draft: Draft, index: int) -> list[int] | None:
    """The fewest successive legs of one aircraft, this one among them, that can go without stranding anyone."""
    tail = draft.tails[draft.legs[index].aircraft]
    position = tail.flights.index(index)
    for length in range(1, LONGEST_ROTATION + 1):
        for first in range(min(position, len(tail.flights) - length), max(-1, position - length), -1):
            rotation = tail.flights[first : first + length]
            if _strands_nobody(draft, tail, rotation) and all(can_cancel(draft.legs[leg]) for leg in rotation):
                return rotation
    return None


def _strands_nobody(draft: Draft, tail: Line, rotation: list[int]) -> bool:
    if not _joins_up(draft, tail, rotation) or _parks_away(draft, tail, rotation):
        return False
    rosters = {line for index in rotation for line in draft.lines_of(index)} - {tail}
    return all(_joins_up(draft, line, rotation) for line in rosters)


def _joins_up(draft: Draft, line: Line, rotation: list[int]) -> bool:
    """Whether, without the rotation, the line goes on from where it stopped."""
    here, after_gap = line.resource.location, False
    for index in line.flights:
        if index in rotation:
            after_gap = True
        elif after_gap and draft.legs[index].origin != here:
            return False
        else:
            here, after_gap = draft.legs[index].destination, False
    return not after_gap or here == line.resource.end_location


def _parks_away(draft: Draft, tail: Line, rotation: list[int]) -> bool:
    """Whether, without the rotation, the aircraft stands at one airport while it has maintenance at another."""
    first = tail.flights.index(rotation[0])
    following = first + len(rotation)
    parked = draft.legs[tail.flights[first - 1]].destination if first else tail.resource.location
    since = draft.intended[rotation[0]]
    until = draft.intended[tail.flights[following]] if following < len(tail.flights) else inf
    binding = (task for task in draft.problem.aircraft[tail.owner].maintenance if task.is_binding)
    return any(since < task.start <= until and task.airport != parked for task in binding)
