"""The naive baseline: take the flights in order, delay each until it is legal, and else cancel its rotation.

It never swaps anything. Where every rotation would strand someone, a flight gives up commitments, has its aircraft
and crew positioned, or else is cancelled alone. One that cannot even be cancelled leaves once there is nothing more
to wait for, and the judge names the rule that this breaks.
"""

from collections.abc import Collection
from functools import cached_property
from heapq import heappop, heappush

from solver.baseline.capacity import Bookings
from solver.baseline.draft import Draft
from solver.baseline.lines import Line, has_fixed_time
from solver.baseline.order import Order, Turn
from solver.baseline.positioning import Positioner
from solver.baseline.rotations import can_cancel, rotation_of
from solver.baseline.timing import Timer
from solver.model.collector import collector_paused
from solver.model.plan import Plan
from solver.model.problem import Phase, Problem
from solver.rules.assessment import Assessment, Subject
from solver.rules.judge import assess
from solver.rules.legs import Leg


def naive_plan(problem: Problem, tail_plan: Plan | None = None) -> Plan:
    """Repair the schedule as it stands, or a plan that was made without crews, as far as the levers allow."""
    return naive_repair(assess(problem, tail_plan or Plan()), keep_rosters=True).plan


@collector_paused()
def naive_repair(start: Assessment, *, keep_rosters: bool = False, around: Collection[Leg] | None = None) -> Assessment:
    """Make any plan flyable, unless locks, levers or flights beyond the window stand in the way.

    With `around`, only the lines of those legs are looked at, and whatever their delays reach.
    """
    repaired = start.of(_Repair(start, around, keep_rosters=keep_rosters, cancels_rotations=True).run())
    if repaired.verdict.flyable or not _has_fault_to_cancel(repaired):
        return repaired
    if around is not None:
        around = [*around, *(repaired.legs[i] for i, _ in repaired.plan.changes.items() - start.plan.changes.items())]
    # Cancelling a rotation can undo what was already timed. A pass that never goes back cannot.
    again = repaired.of(_Repair(repaired, around, keep_rosters=False, cancels_rotations=False).run())
    return min(repaired, again, key=lambda x: len(x.verdict.violations) - len(x.verdict.concessions))


def _has_fault_to_cancel(planned: Assessment) -> bool:
    free = {leg.id for leg in planned.legs if can_cancel(leg)}
    return any(x.flight in free or x.rule == "airport_capacity" for x in planned.verdict.violations)


class _Repair:
    """Times each leg that needs it once, in order, and again only if a cancellation changes what comes before it."""

    def __init__(
        self, start: Assessment, around: Collection[Leg] | None, *, keep_rosters: bool, cancels_rotations: bool
    ) -> None:
        named = {leg.index for leg in around or ()}
        bookings = Bookings(start, lambda leg: has_fixed_time(leg) or (around is not None and leg.index not in named))
        self.problem, self.order = start.problem, Order(start, keep_rosters)
        self.draft = Draft(start, self.order, bookings)
        self.timer, self.may_cancel = Timer(self.draft), "cancel" in self.problem.options.levers
        self.cancels_rotations = cancels_rotations and self.may_cancel
        self.reached = self.draft.timed_before  # the latest turn that has begun
        self.to_time: list[Turn] = []  # a heap; those up to `reached` are timed again
        self.listed: set[Turn] = set()  # the same
        self._list_first_legs(start, around)

    @cached_property
    def positioner(self) -> Positioner:
        return Positioner(self.draft, self.timer)

    def run(self) -> Plan:
        draft = self.draft
        while self.to_time:
            turn = heappop(self.to_time)
            self.listed.remove(turn)
            is_to_come, place, index = turn
            if turn > self.reached:
                self.reached = draft.timed_before = turn
            self._time_or_cancel(index)
            draft.timed_before = max(draft.timed_before, (is_to_come, place, index + 1))
            for line in {*draft.lines_of(index), *draft.changed_lines}:
                self._list_next_leg(line)
            draft.changed_lines.clear()
        return draft.plan()

    def _list_first_legs(self, start: Assessment, around: Collection[Leg] | None) -> None:
        draft, intended = self.draft, self.order.intended
        tails, rosters = (
            set() if around is not None else start.in_violation(x) for x in (Subject.AIRCRAFT, Subject.CREW)
        )
        if around is None:
            around = [leg for leg in start.legs if leg.departure != intended[leg.index] or not self.order.is_by_time]
            around += [start.legs[index] for index in start.in_violation(Subject.LEG)]
            around += [leg for legs in start.busy.values() for leg in legs]
        for leg in around:
            tails.add(leg.aircraft)
            rosters.update(leg.crew + leg.deadheads)
            if not draft.is_added(leg.index) and not start.legs[leg.index].cancelled:
                self._list(leg.index)
        for line in [*map(draft.tails.__getitem__, tails), *map(draft.rosters.__getitem__, rosters)]:
            self._list_next_leg(line)

    def _list_next_leg(self, line: Line) -> None:
        for index in () if line.is_known_legal else line.flights:
            if not self.draft.is_added(index) and self.order.turn_of(index) > self.reached:
                return self._list(index)

    def _list(self, index: int) -> None:
        if (turn := self.order.turn_of(index)) not in self.listed:
            self.listed.add(turn)
            heappush(self.to_time, turn)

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
        if not self.draft.is_timed(index):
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
                if leg.index not in rotation:
                    self._list(leg.index)
                return True
        return False

    def _cancel(self, legs: list[int]) -> None:
        for index in legs:
            self._revisit_after(index)
            self.draft.cancel(index)

    def _revisit_after(self, index: int) -> None:
        """The later legs of its lines that are already timed may now leave sooner, or break a rule."""
        if self.draft.is_timed(index):
            for line in self.draft.lines_of(index):
                for later in line.flights[line.flights.index(index) + 1 :]:
                    if not self.draft.is_added(later) and self.order.turn_of(later) <= self.reached:
                        self._list(later)

    def _legs_before(self, index: int) -> list[Leg | None]:
        return [line.leg_before(index) for line in self.draft.lines_of(index)]
