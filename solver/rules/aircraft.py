"""The rules of one aircraft's line of flying."""

from itertools import pairwise

from solver.model.clock import to_time
from solver.model.problem import Aircraft, Flight, GroundTask, Problem
from solver.model.proposal import Activity
from solver.rules.findings import Findings
from solver.rules.legs import Leg
from solver.rules.lines import check_availability, check_ground_time, check_locations
from solver.rules.words import at


def turn_minutes(aircraft: Aircraft, flight: Flight | None) -> int:
    """The least time on the ground before `flight`, which is None for a ferry."""
    stated = flight.min_turn_minutes if flight else None
    return aircraft.min_turn_minutes if stated is None else stated


def check_aircraft(
    problem: Problem, aircraft: Aircraft, legs: list[Leg], *, next_landing: int | None = None
) -> Findings:
    """Every aircraft rule is checked from here, for the judge and the baseline alike.

    The baseline builds a line leg by leg. While more legs are to come, it passes the time of the `next_landing`.
    Those legs may still take the aircraft to its end location, or to maintenance that can start from that time on,
    so neither is checked.
    """
    found = Findings(aircraft=aircraft.id)
    buffer = problem.rules.buffer_minutes if problem.costs.thin_connection_per_minute else 0
    check_locations(problem, aircraft, legs, found, complete=next_landing is None)
    check_availability(problem, aircraft, legs, found)
    for first, second in pairwise(legs):
        needed = turn_minutes(aircraft, second.flight)
        check_ground_time("turnaround", aircraft.id, first, second, needed, buffer, found)
    for task in aircraft.maintenance:
        if next_landing is None or task.latest_start < next_landing:
            _check_maintenance(problem, aircraft, task, legs, found)
    for task in aircraft.reserves:
        if first_start(problem, aircraft, task, legs) is None:
            found.activities.append(_given_up(problem, aircraft, task))
    return found


def _given_up(problem: Problem, aircraft: Aircraft, reserve: GroundTask) -> Activity:
    code = problem.airports[reserve.airport].code
    return Activity(
        type="reserve_given_up",
        message=f"{aircraft.id} gives up its reserve at {code} from {at(problem, reserve.start)}",
        aircraft=aircraft.id,
        airport=code,
        start=to_time(reserve.start),
        end=to_time(reserve.end),
        cost=reserve.cost,
    )


def _check_maintenance(
    problem: Problem, aircraft: Aircraft, task: GroundTask, legs: list[Leg], found: Findings
) -> None:
    start, code = first_start(problem, aircraft, task, legs), problem.airports[task.airport].code
    if start is None:
        clash = next((leg for leg in legs if leg.is_open and leg.overlaps(task.start, task.end)), None)
        period = f"at {code} from {at(problem, task.start)} until {at(problem, task.end)}"
        instead = f"flies {clash.number}" if clash else "is not there in time"
        found.breach("maintenance", f"{aircraft.id} has maintenance {period}, and {instead}", clash, airport=code)
        _note_wait_for_task(problem, aircraft, task, legs, found)
    elif start != task.start:
        times = f"from {at(problem, task.start)} to {at(problem, start)}"
        found.activities.append(
            Activity(
                type="maintenance_moved",
                message=f"the maintenance of {aircraft.id} at {code} moves {times}",
                aircraft=aircraft.id,
                airport=code,
                start=to_time(start),
                end=to_time(start + task.end - task.start),
                previous_start=to_time(task.start),
            )
        )


def _note_wait_for_task(
    problem: Problem, aircraft: Aircraft, task: GroundTask, legs: list[Leg], found: Findings
) -> None:
    """The last leg that could be in the task's way can wait for its end, if the aircraft is there for it."""
    length = task.end - task.start
    earlier = [leg for leg in legs if leg.departure < task.latest_start + length]
    leg = earlier.pop() if earlier else None
    if leg and leg.flight and leg.is_open and (start := first_start(problem, aircraft, task, earlier)) is not None:
        end = start + length
        # A flight that was planned before the task goes after it only if the delay is allowed.
        if leg.flight.planned_departure >= task.start or end <= leg.flight.latest:
            found.note_wait(leg, end)


def first_start(problem: Problem, aircraft: Aircraft, task: GroundTask, legs: list[Leg]) -> int | None:
    """When the task can begin: as planned, or else on the first landing that leaves room for it. None if never."""
    under_way = task.latest_start < problem.now  # it must have started, so the aircraft is taken to be there

    def lands_while_it_can_slide(leg: Leg) -> bool:
        return task.start < leg.arrival <= task.latest_start

    for start in (task.start, *(leg.arrival for leg in legs if lands_while_it_can_slide(leg))):
        here = next((leg.destination for leg in reversed(legs) if leg.departure < start), aircraft.location)
        if under_way or here == task.airport:
            clashes = (leg for leg in legs if leg.overlaps(start, start + task.end - task.start))
            if not any(leg.is_open or lands_while_it_can_slide(leg) for leg in clashes):
                return start
    return None
