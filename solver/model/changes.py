"""Between a plan and the changes and ferries that users read and write."""

from collections.abc import Sequence
from datetime import datetime

from solver.model.clock import to_minute, to_time
from solver.model.errors import Problems, quoted
from solver.model.fields import LONGEST_BLOCK_MINUTES, iso
from solver.model.hand_changes import FerryFlight, ManualChange, ManualState
from solver.model.indices import numbered
from solver.model.plan import Ferry, FlightState, Plan
from solver.model.problem import Problem
from solver.model.proposal import Change, State
from solver.model.references import check_people


def write_state(problem: Problem, state: FlightState) -> State:
    return State(
        departure=to_time(state.departure),
        arrival=to_time(state.arrival),
        aircraft=problem.aircraft[state.aircraft].id,
        crew=[problem.crew[who].id for who in state.crew],
        deadheads=[problem.crew[who].id for who in state.deadheads],
        cancelled=state.cancelled,
    )


def write_ferry(problem: Problem, ferry: Ferry) -> FerryFlight:
    flown = FlightState(ferry.departure, ferry.arrival, ferry.aircraft, ferry.crew, ferry.deadheads)
    state = write_state(problem, flown).model_dump(exclude={"cancelled"})
    origin, destination = problem.airports[ferry.origin], problem.airports[ferry.destination]
    return FerryFlight(origin=origin.code, destination=destination.code, **state)


def read_plan(
    problem: Problem,
    changes: Sequence[Change | ManualChange],
    ferries: Sequence[FerryFlight] = (),
    on_top_of: Plan | None = None,
) -> Plan:
    """The plan that a proposal's or a controller's changes make. Raises InputError for what cannot be read.

    Whether the plan is legal is for the judge to say.
    """
    reader, states, base = _Reader(problem), {}, on_top_of or Plan()
    for position, change in enumerate(changes):
        path = f"changes[{position}]"
        index = reader.find(f"{path}.flight", change.flight, "flight")
        if index in states:
            message = f"{quoted(change.flight)} is changed twice; merge the two changes"
            reader.problems.add(f"{path}.flight", change.flight, message)
        elif index >= 0:
            was = base.changes.get(index, problem.flights[index].standing)
            states[index] = reader.state(f"{path}.after", change.after, was)
    added = tuple(reader.ferry(f"ferries[{position}]", ferry) for position, ferry in enumerate(ferries))
    reader.problems.raise_if_any()
    states = base.changes | states
    return Plan({i: state for i, state in states.items() if state != problem.flights[i].standing}, base.ferries + added)


class _Reader:
    def __init__(self, problem: Problem) -> None:
        self.problems, self._crew = Problems(), problem.crew
        self._known = {
            "flight": numbered(x.id for x in problem.flights),
            "aircraft": numbered(x.id for x in problem.aircraft),
            "crew member": numbered(x.id for x in problem.crew),
            "airport": numbered(x.code for x in problem.airports),
        }

    def find(self, path: str, name: str, kind: str) -> int:
        known = self._known[kind]
        if name not in known:
            self.problems.unknown(path, name, kind, known)
        return known.get(name, -1)

    def state(self, path: str, after: State | ManualState, standing: FlightState) -> FlightState:
        if after.cancelled or (after.cancelled is None and standing.cancelled and after == ManualState()):
            return standing._replace(cancelled=True)
        departure = to_minute(after.departure) if after.departure else standing.departure
        arrival = departure + standing.arrival - standing.departure
        if after.arrival:
            arrival = self._arrival(path, departure, after.arrival)
        aircraft = self.find(f"{path}.aircraft", after.aircraft, "aircraft") if after.aircraft else standing.aircraft
        crew = [self._crew[who].id for who in standing.crew] if after.crew is None else after.crew
        deadheads = [self._crew[who].id for who in standing.deadheads] if after.deadheads is None else after.deadheads
        return FlightState(departure, arrival, aircraft, *self._people(path, crew, deadheads))

    def ferry(self, path: str, ferry: FerryFlight) -> Ferry:
        departure = to_minute(ferry.departure)
        return Ferry(
            self.find(f"{path}.origin", ferry.origin, "airport"),
            self.find(f"{path}.destination", ferry.destination, "airport"),
            departure,
            self._arrival(path, departure, ferry.arrival),
            self.find(f"{path}.aircraft", ferry.aircraft, "aircraft"),
            *self._people(path, ferry.crew, ferry.deadheads),
        )

    def _arrival(self, path: str, departure: int, arrival: datetime) -> int:
        if not 0 < to_minute(arrival) - departure <= LONGEST_BLOCK_MINUTES:
            within = f"within {LONGEST_BLOCK_MINUTES // 60} hours after the departure, {iso(to_time(departure))}"
            self.problems.add(f"{path}.arrival", iso(arrival), f"{iso(arrival)} is not {within}; correct one of them")
        return to_minute(arrival)

    def _people(self, path: str, crew: list[str], deadheads: list[str]) -> tuple[tuple[int, ...], tuple[int, ...]]:
        check_people(path, crew + deadheads, self.problems)
        return (
            tuple(self.find(f"{path}.crew", name, "crew member") for name in crew),
            tuple(self.find(f"{path}.deadheads", name, "crew member") for name in deadheads),
        )
