"""The naive baseline: take the flights in order, delay each until it is legal, and else cancel its rotation.

It never reassigns anything. A flight that can be neither made legal nor cancelled leaves once there is nothing more
to wait for, and the judge names the rule that this breaks.
"""

from heapq import heappop, heappush

from solver.baseline.capacity import Bookings
from solver.baseline.draft import Draft
from solver.baseline.lines import Ruling
from solver.baseline.rotations import rotation_of
from solver.model.collector import collector_paused
from solver.model.plan import Plan
from solver.model.problem import Phase, Problem
from solver.rules.assessment import Assessment, Subject
from solver.rules.flights import check_leg
from solver.rules.judge import assess
from solver.rules.legs import Leg


def naive_plan(problem: Problem, plan: Plan | None = None, *, aircraft: bool = True, crew: bool = True) -> Plan:
    """Repair the schedule as it stands, or `plan`, with delays and cancellations, as far as the levers allow.

    `aircraft` and `crew` say whose lines are checked.
    """
    return naive_repair(assess(problem, plan or Plan()), aircraft=aircraft, crew=crew)


@collector_paused()
def naive_repair(start: Assessment, *, aircraft: bool = True, crew: bool = True) -> Plan:
    """`naive_plan`, for a caller who has already had the schedule or the plan judged."""
    if start.plan.ferries:
        raise ValueError("the naive method cannot repair a plan with ferries; make the plan without the ferry lever")
    return _Repair(start, Draft(start, aircraft=aircraft, crew=crew)).run()


class _Repair:
    """Times every flight once, in order, and again only if a cancellation changes what comes before it."""

    def __init__(self, start: Assessment, draft: Draft) -> None:
        self.problem, self.draft, self.bookings = start.problem, draft, Bookings(start.problem)
        self.may_delay, self.may_cancel = (lever in self.problem.options.levers for lever in ("delay", "cancel"))
        self.as_given, self.illegal_as_given = start.legs, start.in_violation(Subject.LEG)
        self.position = {index: position for position, index in enumerate(draft.order)}
        self.reached = 0  # the position in the order up to which flights have been timed
        self.to_revisit: list[int] = []  # a heap of positions

    def run(self) -> Plan:
        order = self.draft.order
        for index in order:
            if self._has_fixed_time(index):
                self.bookings.book(self.draft.legs[index])
        for self.reached, index in enumerate(order):
            self._time_or_cancel(index)
            while self.to_revisit:
                self._time_or_cancel(order[heappop(self.to_revisit)])
        return self.draft.plan()

    def _has_fixed_time(self, index: int) -> bool:
        flight = self.problem.flights[index]
        return flight.phase != Phase.OPEN or flight.time_locked

    def _time_or_cancel(self, index: int) -> None:
        draft, flight, leg = self.draft, self.problem.flights[index], self.as_given[index]
        if flight.phase == Phase.DEPARTED or draft.is_cancelled(index):
            return
        if flight.phase == Phase.BEYOND and not self._open_predecessors(index):
            return
        if leg.is_open and leg.departure < flight.earliest:
            leg = leg.leaving_at(flight.earliest)
        fixed = self._has_fixed_time(index)
        if not fixed:
            self.bookings.release(index)
        ruling = self._ask_judge(leg)
        while ruling.wait and self.may_delay and not fixed:
            if leg.departure > self.problem.window_end + self.problem.rules.max_delay_minutes:
                break  # Curfews can leave no minute at all.
            leg = leg.leaving_at(leg.departure + ruling.wait)
            ruling = self._ask_judge(leg)
        if not ruling.legal and self.may_cancel and self._cancel_for(index):
            return
        self.bookings.book(leg)
        if leg.departure != draft.legs[index].departure:
            draft.retime(leg)
            self._revisit_after(index)

    def _ask_judge(self, leg: Leg) -> Ruling:
        """The aircraft and crew come first, and the airports once those are ready."""
        index, legal, wait = leg.index, True, 0
        for line in self.draft.lines_of(index):
            ruling = line.rule_on(leg)
            if not ruling.legal:
                legal, wait = False, max(wait, ruling.wait)
        if not wait and (leg is not self.as_given[index] or index in self.illegal_as_given):
            found = check_leg(self.problem, leg, changed=False)
            legal, wait = legal and not found.violations, found.wait_for(leg)
        if not wait and not self._has_fixed_time(index):
            wait = self.bookings.wait(leg)
        return Ruling(legal and not wait, wait)

    def _cancel_for(self, index: int) -> bool:
        """Cancel the flight's rotation or, if its time is fixed, that of the latest flight that feeds it."""
        legs, candidates = self.draft.legs, [index]
        if self._has_fixed_time(index):
            feeders = self._open_predecessors(index)
            candidates = [i for i in feeders if legs[i].arrival > self.problem.flights[i].timetabled_arrival]
            candidates.sort(key=lambda i: -legs[i].arrival)
        for candidate in candidates:
            if rotation := rotation_of(self.draft, candidate):
                for cancelled in rotation:
                    self._revisit_after(cancelled)
                    self.bookings.release(cancelled)
                    self.draft.cancel(cancelled)
                return True
        return False

    def _revisit_after(self, index: int) -> None:
        """The later legs of its lines that are already timed may now leave sooner, or break a rule."""
        if self.position[index] < self.reached:
            for line in self.draft.lines_of(index):
                for later in line.flights[line.flights.index(index) + 1 :]:
                    if self.position[later] <= self.reached and self.position[later] not in self.to_revisit:
                        heappush(self.to_revisit, self.position[later])

    def _open_predecessors(self, index: int) -> list[int]:
        lines = [line.flights for line in self.draft.lines_of(index)]
        before = [line[line.index(index) - 1] for line in lines if line[0] != index]
        return [other for other in before if self.draft.legs[other].is_open]
