"""The naive baseline: take the flights in order, delay each until it is legal, and else cancel its rotation.

It never swaps anything. Where every rotation would strand someone, a flight gives up commitments, has its aircraft
and crew positioned, or else is cancelled alone. One that cannot even be cancelled leaves once there is nothing more
to wait for, and the judge names the rule that this breaks.
"""

from functools import cached_property
from heapq import heappop, heappush

from solver.baseline.draft import Draft
from solver.baseline.lines import has_fixed_time
from solver.baseline.positioning import Positioner
from solver.baseline.rotations import can_cancel, rotation_of
from solver.baseline.timing import Timer
from solver.model.collector import collector_paused
from solver.model.plan import Plan
from solver.model.problem import Phase, Problem
from solver.rules.assessment import Assessment
from solver.rules.judge import assess
from solver.rules.legs import Leg


def naive_plan(problem: Problem, tail_plan: Plan | None = None) -> Plan:
    """Repair the schedule as it stands, or a plan that was made without crews, as far as the levers allow."""
    return naive_repair(assess(problem, tail_plan or Plan()), keep_rosters=True).plan


@collector_paused()
def naive_repair(start: Assessment, *, keep_rosters: bool = False) -> Assessment:
    """Make any plan flyable, unless locks, levers or flights beyond the window stand in the way."""
    repaired = start.of(_Repair(start, Draft(start, keep_rosters), cancels_rotations=True).run())
    if repaired.verdict.flyable or not _has_fault_to_cancel(repaired):
        return repaired
    # Cancelling a rotation can undo what was already timed. A pass that never goes back cannot.
    again = repaired.of(_Repair(repaired, Draft(repaired, False), cancels_rotations=False).run())
    return min(repaired, again, key=lambda x: len(x.verdict.violations) - len(x.verdict.concessions))


def _has_fault_to_cancel(planned: Assessment) -> bool:
    free = {leg.id for leg in planned.legs if can_cancel(leg)}
    return any(x.flight in free or x.rule == "airport_capacity" for x in planned.verdict.violations)


class _Repair:
    """Times every leg once, in order, and again only if a cancellation changes what comes before it."""

    def __init__(self, start: Assessment, draft: Draft, *, cancels_rotations: bool) -> None:
        self.problem, self.draft, self.timer = start.problem, draft, Timer(start, draft)
        self.may_cancel = "cancel" in self.problem.options.levers
        self.cancels_rotations = cancels_rotations and self.may_cancel
        self.position = {index: position for position, index in enumerate(draft.order)}
        self.reached = 0  # the position in the order up to which legs have been timed
        self.to_revisit: list[int] = []  # a heap of positions

    @cached_property
    def positioner(self) -> Positioner:
        return Positioner(self.draft, self.timer)

    def run(self) -> Plan:
        draft = self.draft
        for leg in map(draft.legs.__getitem__, draft.order):
            if has_fixed_time(leg):
                draft.bookings.book(leg)
        for self.reached, index in enumerate(draft.order):
            self._time_or_cancel(index)
            draft.timed.add(index)
            while self.to_revisit:
                self._time_or_cancel(draft.order[heappop(self.to_revisit)])
        return draft.plan()

    def _time_or_cancel(self, index: int) -> None:
        draft, leg = self.draft, self.draft.legs[index]
        if leg.phase == Phase.DEPARTED or leg.cancelled:
            return
        if leg.phase == Phase.BEYOND and all(x and x.phase == Phase.BEYOND for x in self._legs_before(index)):
            return
        timed, is_legal = self.timer.time(index, may_concede=False)
        if not is_legal:
            if self.cancels_rotations and self._cancel_rotation_for(leg):
                return
            flyable = self._flyable(index)
            if flyable is None and can_cancel(leg) and (self.may_cancel or leg.flight is None):
                return self._cancel([index])
            timed = flyable or self.timer.time(index, may_concede=True, may_overrun=True).leg
        draft.bookings.book(timed)
        if timed.departure != leg.departure:
            draft.update(timed)
            self._revisit_after(index)

    def _flyable(self, index: int) -> Leg | None:
        """Nobody is positioned for a leg that is timed again, since later legs have already been given to them."""
        if index not in self.draft.timed:
            return self.positioner.fly(index)
        timed, is_allowed = self.timer.time(index, may_concede=True)
        return timed if is_allowed else None

    def _cancel_rotation_for(self, leg: Leg) -> bool:
        """Cancel the leg's rotation or, if its time is fixed, that of the latest flight that feeds it."""
        candidates = [leg]
        if has_fixed_time(leg):
            feeders = [x for x in self._legs_before(leg.index) if x and x.is_open]
            candidates = [x for x in feeders if x.flight and x.arrival > x.flight.timetabled_arrival]
            candidates.sort(key=lambda x: -x.arrival)
        for candidate in candidates:
            if rotation := rotation_of(self.draft, candidate.index):
                self._cancel(rotation)
                if leg.index not in rotation and self.position[leg.index] not in self.to_revisit:
                    heappush(self.to_revisit, self.position[leg.index])
                return True
        return False

    def _cancel(self, legs: list[int]) -> None:
        for index in legs:
            self._revisit_after(index)
            self.draft.cancel(index)

    def _revisit_after(self, index: int) -> None:
        """The later legs of its lines that are already timed may now leave sooner, or break a rule."""
        if index in self.draft.timed:
            for line in self.draft.lines_of(index):
                for later in line.flights[line.flights.index(index) + 1 :]:
                    position = self.position.get(later)  # a ferry that was added here keeps its time
                    if position is not None and position <= self.reached and position not in self.to_revisit:
                        heappush(self.to_revisit, position)

    def _legs_before(self, index: int) -> list[Leg | None]:
        return [line.leg_before(index) for line in self.draft.lines_of(index)]
