"""Reads a job's `forbid` and `keep`.

They outlive the job that they were given to. So `check_steering` refuses unknown ids when they are first sent, and
`prepare_steering` passes over whatever has since left, or been removed from the schedule.
"""

from contextlib import suppress

from solver.model.ban_types import AircraftBan, Ban, CancellationBan, CrewBan
from solver.model.changes import read_plan
from solver.model.clock import to_minute
from solver.model.crew.member import FAR_OFF
from solver.model.disruption import Options
from solver.model.errors import InputError, Problems
from solver.model.hand_changes import HandChanges, ManualChange
from solver.model.indices import Indices
from solver.model.plan import FlightState, Plan
from solver.model.problem import FerryBan, Flight, Phase, Problem
from solver.model.references import check_block, check_people, check_references, check_unique, names_in
from solver.model.schedule import Schedule

_REFERENCES = {
    "flight": "flight",
    "aircraft": "aircraft",
    "crew": "crew member",
    "deadheads": "crew member",
    "origin": "airport",
    "destination": "airport",
}


def check_steering(schedule: Schedule, options: Options, path: str = "options.") -> None:
    if not (options.forbid or options.keep):
        return
    problems, names, keep = Problems(), names_in(schedule), options.keep or HandChanges()
    for position, ban in enumerate(options.forbid or ()):
        check_references(f"{path}forbid", [ban], _REFERENCES, names, problems, position)
    check_references(f"{path}keep.changes", keep.changes, _REFERENCES, names, problems)
    check_references(f"{path}keep.changes", [x.after for x in keep.changes], _REFERENCES, names, problems)
    check_references(f"{path}keep.ferries", keep.ferries, _REFERENCES, names, problems)
    check_unique(f"{path}keep.changes", "flight", (x.flight for x in keep.changes), problems)
    for position, change in enumerate(keep.changes):
        people = (change.after.crew or []) + (change.after.deadheads or [])
        check_people(f"{path}keep.changes[{position}].after", people, problems)
    for position, ferry in enumerate(keep.ferries):
        check_people(f"{path}keep.ferries[{position}]", ferry.crew + ferry.deadheads, problems)
        check_block(f"{path}keep.ferries[{position}].arrival", ferry.departure, ferry.arrival, problems)
    problems.raise_if_any()


def prepare_steering(problem: Problem, indices: Indices) -> None:
    for ban in problem.options.forbid or ():
        with suppress(KeyError):
            _forbid(problem, indices, ban)
    if keep := problem.options.keep:
        _keep(problem, indices, keep)


def _forbid(problem: Problem, indices: Indices, ban: Ban) -> None:
    steering = problem.steering
    if isinstance(ban, CancellationBan):
        problem.flights[indices.flights[ban.flight]].must_fly = True
    elif isinstance(ban, AircraftBan | CrewBan):
        resource = (
            len(problem.aircraft) + indices.crew[ban.crew]
            if isinstance(ban, CrewBan)
            else indices.aircraft[ban.aircraft]
        )
        if ban.flight:
            steering.barred.setdefault(indices.flights[ban.flight], set()).add(resource)
        elif (until := to_minute(ban.until) if ban.until else FAR_OFF) > problem.now:
            steering.no_new_work_until[resource] = max(until, steering.no_new_work_until.get(resource, 0))
    elif ban.until is None or to_minute(ban.until) > problem.now:
        origin, destination = (indices.airports[code] if code else None for code in (ban.origin, ban.destination))
        aircraft = indices.aircraft[ban.aircraft] if ban.aircraft else None
        steering.ferry_bans.append(FerryBan(aircraft, origin, destination))


def _keep(problem: Problem, indices: Indices, keep: HandChanges) -> None:
    """Whatever can no longer leave when it was to, leaves as soon as it can."""

    def can_change(change: ManualChange) -> bool:
        flight = problem.flights[indices.flights[change.flight]] if change.flight in indices.flights else None
        return bool(flight and flight.phase == Phase.OPEN and not flight.standing.cancelled)

    kept = {indices.flights[x.flight]: x for x in keep.changes if can_change(x)}
    try:
        stated = read_plan(problem, [x.but(after=x.after.but(arrival=None)) for x in kept.values()], keep.ferries)
    except InputError:
        return
    flights, ferries = problem.flights, []
    for ferry in stated.ferries:
        wait = max(0, problem.ferry_ready - ferry.departure)
        if ferry.departure >= problem.now:
            ferries.append(ferry._replace(departure=ferry.departure + wait, arrival=ferry.arrival + wait))
    changes = {i: _in_time(problem, flights[i], stated.changes.get(i, flights[i].standing)) for i in kept}
    problem.steering.kept = Plan(changes, tuple(ferries))
    problem.steering.kept_fields = {index: frozenset(x.after.to_json()) for index, x in kept.items()}


def _in_time(problem: Problem, flight: Flight, state: FlightState) -> FlightState:
    was = flight.standing
    if state.cancelled:
        return state
    departure = max(state.departure, flight.earliest, problem.swap_ready if state.is_swap_of(was) else 0)
    return state._replace(departure=departure, arrival=departure + was.arrival - was.departure)


def has_kept_changes(problem: Problem, plan: Plan) -> bool:
    """Deadheads are not kept: they only serve the rest of a plan."""
    steering = problem.steering
    for index, kept in steering.kept.changes.items():
        state = plan.changes.get(index, problem.flights[index].standing)
        differs = {
            "departure": state.departure != kept.departure,
            "aircraft": state.aircraft != kept.aircraft,
            "crew": set(state.crew) != set(kept.crew),
        }
        if state.cancelled != kept.cancelled or any(map(differs.get, steering.kept_fields[index])):
            return False
    return {x.movement for x in steering.kept.ferries} <= {x.movement for x in plan.ferries}
