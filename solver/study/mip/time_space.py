"""The same problem with no big-M rows, whose bound is far tighter: each aircraft flows through a time-space network.

Within a window a flight is taken to leave at the last minute and yet land as if it had left at the first, so an
optimum is a lower bound. Timed exactly, its plan may cost more; then the windows are split and it is solved again.
"""

from bisect import bisect_left
from collections import defaultdict
from typing import NamedTuple

from solver.model.problem import Connection, GroundTask, Problem
from solver.rules.aircraft import turn_minutes
from solver.study.mip.model import Model
from solver.study.mip.prices import assignment_cost, block_minutes
from solver.study.mip.routes import Route
from solver.study.mip.windows import Window, Windows


class Arc(NamedTuple):
    """One flight, flown in one window by one aircraft."""

    variable: int
    flight: int
    window: Window
    aircraft: int


class TimeSpaceNetwork(Model):
    def __init__(self, problem: Problem, windows: Windows) -> None:
        super().__init__(problem, windows)
        self._arcs: list[Arc] = []
        self._given_up: dict[tuple[int, GroundTask], int] = {}
        for which, route in enumerate(self.routes):
            arcs = self._arcs_of(which, route)
            self._conserve_flow(which, route, arcs)
            for task in route.maintenance:
                self._keep_on_ground(route, arcs, task, [])
            for task in route.reserves:
                self._given_up[which, task] = self.program.choice(task.cost)
                self._keep_on_ground(route, arcs, task, [self._given_up[which, task]])
            self._arcs += arcs
        self._cover_flights()
        for connection, missed in self.missed.items():
            self._connect(connection, missed)

    def timed(self, values: list[float]) -> dict[int, tuple[int, int]]:
        """Each flight leaves as soon as it can from the start of its window, even if that is after the window's end."""
        problem, awaited, flown = self.problem, defaultdict(list), {}
        for connection, missed in self.missed.items():
            if values[missed] < 0.5:
                awaited[connection.outbound].append(connection)
        landed = [route.landed for route in self.routes]
        arrivals = [flight.standing.arrival for flight in problem.flights]
        # No window is as long as its flight, so this order puts each flight after those that it waits for.
        for arc in sorted((arc for arc in self._arcs if values[arc.variable] > 0.5), key=lambda arc: arc.window.last):
            flight, aircraft = problem.flights[arc.flight], problem.aircraft[arc.aircraft]
            route, block = self.routes[arc.aircraft], block_minutes(flight)
            kept = [task for task in route.reserves if values[self._given_up[arc.aircraft, task]] < 0.5]
            blocked = [*aircraft.unavailable, *((task.start, task.end) for task in route.maintenance + kept)]
            waits = [arc.window.first, landed[arc.aircraft] + turn_minutes(aircraft, flight)]
            waits += [end for start, end in blocked if arc.window.first + block > start]
            waits += [arrivals[connection.inbound] + connection.min_minutes for connection in awaited[arc.flight]]
            flown[arc.flight] = arc.aircraft, int(max(waits))
            landed[arc.aircraft] = arrivals[arc.flight] = int(max(waits)) + block
        return flown

    def _arcs_of(self, which: int, route: Route) -> list[Arc]:
        aircraft, arcs = self.problem.aircraft[which], []
        blocked = [*aircraft.unavailable, *((task.start, task.end) for task in route.maintenance)]
        for index, flight in self.flights_for(which).items():
            turn, price = turn_minutes(aircraft, flight), assignment_cost(self.problem, flight, which)
            for window in self.windows[index]:
                lands = window.first + block_minutes(flight)
                in_time = window.last - turn >= route.landed and lands <= route.due
                if in_time and not any(window.last < end and lands > start for start, end in blocked):
                    arcs.append(Arc(self.program.choice(price), index, window, which))
        return arcs

    def _conserve_flow(self, which: int, route: Route, arcs: list[Arc]) -> None:
        """At each airport, a node for each run of landings and the departures that follow it, joined by waits."""
        events: dict[int, list[tuple[float, bool, int | None]]] = defaultdict(list)  # time, whether leaving, variable
        events[route.origin].append((min(route.landed, route.due), False, None))
        events[route.destination].append((route.due, True, None))
        for arc in arcs:
            flight = self.problem.flights[arc.flight]
            turn = turn_minutes(self.problem.aircraft[which], flight)
            events[flight.origin].append((arc.window.last - turn, True, arc.variable))
            events[flight.destination].append((arc.window.first + block_minutes(flight), False, arc.variable))
        for here in events.values():
            terms: list[tuple[int, float]] = []
            needed, was_leaving = 0, False
            for _, leaving, variable in sorted(here, key=lambda event: event[:2]):
                if was_leaving and not leaving:
                    wait = self.program.variable()
                    self.program.equal([*terms, (wait, -1)], needed)
                    terms, needed = [(wait, 1)], 0
                if variable is None:
                    needed += 1 if leaving else -1
                else:
                    terms.append((variable, -1 if leaving else 1))
                was_leaving = leaving
            self.program.equal(terms, needed)

    def _keep_on_ground(self, route: Route, arcs: list[Arc], task: GroundTask, unless: list[int]) -> None:
        before, overlapping = [], defaultdict(list)
        for arc in arcs:
            flight = self.problem.flights[arc.flight]
            if arc.window.first + block_minutes(flight) <= task.start:
                before.append((flight, arc.variable))
            elif arc.window.last < task.end:
                overlapping[arc.flight].append((arc.variable, 1))
        self.be_there(route, task, before, unless)
        for terms in overlapping.values():
            self.program.row([*terms, *((variable, -1) for variable in unless)], most=0)

    def _cover_flights(self) -> None:
        arcs = defaultdict(list)
        for arc in self._arcs:
            arcs[arc.flight, arc.window].append((arc.variable, -1))
        for index, windows in self.windows.items():
            for window, variable in zip(windows, self.leaves_in[index], strict=True):
                self.program.equal([(variable, 1), *arcs[index, window]], 0)

    def _connect(self, connection: Connection, missed: int) -> None:
        """Missed if the inbound flight leaves in some window or later, and the outbound one too soon for that."""
        inbound, outbound = self._choices(connection.inbound), self._choices(connection.outbound)
        needs = block_minutes(self.problem.flights[connection.inbound]) + connection.min_minutes
        lasts, previous = [window.last for window, _ in outbound], 0
        for place, (window, _) in enumerate(inbound):
            too_soon = bisect_left(lasts, window.first + needs)
            if too_soon > previous:
                culprits = [variable for _, variable in inbound[place:] + outbound[:too_soon]]
                terms = [(variable, -1) for variable in culprits if variable is not None]
                self.program.row([(missed, 1), *terms], least=culprits.count(None) - 1)
            previous = too_soon

    def _choices(self, index: int) -> list[tuple[Window, int | None]]:
        """A flight that cannot move has one window, and no variable for it."""
        if index in self.windows:
            return list(zip(self.windows[index], self.leaves_in[index], strict=True))
        departure = self.problem.flights[index].standing.departure
        return [(Window(departure, departure), None)]
