"""Delays a leg until the judge allows it."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.baseline.draft import Draft
from solver.baseline.lines import Line, Ruling, has_fixed_time, last_departure
from solver.rules.assessment import Subject
from solver.rules.flights import check_leg
from solver.rules.legs import Leg


class Attempt(NamedTuple):
    leg: Leg  # at the first time that is allowed, or else when there was nothing more to wait for
    is_allowed: bool


class Timer:
    def __init__(self, draft: Draft) -> None:
        self._problem, self._draft, self._start = draft.problem, draft, draft.start
        self._illegal_as_given = draft.start.in_violation(Subject.LEG)

    def time(self, index: int, *, may_concede: bool, lines: Sequence[Line] = (), may_overrun: bool = False) -> Attempt:
        """With `lines`, only those are asked. With `may_overrun`, it waits beyond its last allowed departure."""
        problem, leg = self._problem, self._soonest(index)
        last = last_departure(problem, leg)
        if may_overrun and not has_fixed_time(leg) and "delay" in problem.options.levers:
            last = max(last, problem.window_end + problem.rules.max_delay_minutes)  # curfews can leave no minute at all
        if not has_fixed_time(leg) and not lines:
            self._draft.bookings.release(index)
        while True:
            ruling = self._ask_judge(leg, may_concede, lines)
            if not ruling.wait or leg.departure + ruling.wait > last:
                return Attempt(leg, ruling.legal)
            leg = leg.leaving_at(leg.departure + ruling.wait)

    def is_possible(self, index: int) -> bool:
        """Whether the leg's own limits and its airports' opening hours leave it any time."""
        leg = self._soonest(index)
        last = last_departure(self._problem, leg)
        while (wait := check_leg(self._problem, leg, changed=False).wait_for(leg)) and leg.departure + wait <= last:
            leg = leg.leaving_at(leg.departure + wait)
        return not wait

    def _soonest(self, index: int) -> Leg:
        """As given, so that a leg that is timed again can also leave sooner."""
        leg, given = self._draft.legs[index], self._start.legs
        departure = given[index].departure if index < len(given) else self._draft.intended[index]
        if leg.flight and leg.is_open:
            departure = max(departure, leg.flight.earliest)
        return leg if departure == leg.departure else leg.leaving_at(departure)

    def _ask_judge(self, leg: Leg, may_concede: bool, only: Sequence[Line]) -> Ruling:
        """The aircraft and crew come first, and the airports once those are ready."""
        index, legal, wait, given = leg.index, True, 0, self._start.legs
        for line in only or self._draft.lines_of(index):
            ruling = line.rule_on(leg, may_concede)
            if not ruling.legal:
                legal, wait = False, max(wait, ruling.wait)
        if wait or only:
            return Ruling(legal, wait)
        if index >= len(given) or leg is not given[index] or index in self._illegal_as_given:
            found = check_leg(self._problem, leg, changed=index in self._start.plan.changes)
            legal, wait = legal and not found.violations, found.wait_for(leg)
        if not wait and not has_fixed_time(leg):
            wait = self._draft.bookings.wait(leg)
        return Ruling(legal and not wait, wait)
