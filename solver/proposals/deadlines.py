"""Until when a change can be made: before its flight leaves, and while there is notice for everyone concerned."""

from collections.abc import Iterator
from dataclasses import replace

from solver.model.crew.duties import Duty
from solver.model.crew.fixed_duties import report_duty
from solver.model.crew.member import CrewMember
from solver.model.phases import HELD_MINUTES
from solver.model.problem import Phase
from solver.rules.assessment import Assessment
from solver.rules.crew.roster import check_crew_member
from solver.rules.crew.timeline import duties_of
from solver.rules.flights import needs_swap_notice
from solver.rules.legs import Leg


class Deadlines:
    def __init__(self, standing: Assessment, planned: Assessment) -> None:
        self._standing, self._planned, self._problem = standing, planned, planned.problem

    def of(self, legs: list[int]) -> int:
        """For the changes to these legs together. Never before `now`."""
        changed = [self._planned.legs[index] for index in legs]
        deadline = min(time for leg in changed for time in self._of_leg(leg))
        by_person: dict[int, list[Leg]] = {}
        for leg in changed:
            for version in (leg, *self._standing.legs[leg.index : leg.index + 1]):
                for who in version.crew + version.deadheads:
                    by_person.setdefault(who, []).append(leg)
        for who, own in by_person.items():
            deadline = min([deadline, *self._of_person(who, own, deadline)])
        return max(deadline, self._problem.now)

    def _of_leg(self, leg: Leg) -> Iterator[int]:
        now, rules = self._problem.now, self._problem.rules
        if leg.flight is None:
            yield leg.departure - rules.ferry_notice_minutes
            return
        # One that is overdue is waiting already, and should not wait long to hear.
        was = leg.flight.standing.departure
        yield was if was >= now else now + HELD_MINUTES
        if not leg.cancelled:
            yield leg.departure - rules.swap_notice_minutes * needs_swap_notice(leg)

    def _of_person(self, who: int, changed: list[Leg], before: int) -> Iterator[int]:
        """Only times `before` that one matter."""
        problem, member, rules = self._problem, self._problem.crew[who], self._problem.rules
        first = min(min(x.departure, x.flight.planned_departure if x.flight else x.departure) for x in changed)
        first_report = first - member.report_minutes
        if max(problem.now, first_report - max(rules.crew_notice_minutes, rules.report_notice)) >= before:
            return
        duties = [x for x in duties_of(problem, who, self._as_rostered(who)) if x.first < x.stop]
        for leg in changed:
            if who in leg.crew + leg.deadheads and not leg.cancelled:
                yield self._to_call(member, duties, leg.departure)
        reports = {x.report for x in duties_of(problem, who, self._planned.rosters[who])}
        for duty in duties:
            sets_off = duty.report - rules.report_notice
            is_moved = first_report <= duty.report and not duty.has_reported and duty.report not in reports
            if is_moved and sets_off < before and self._must_not_report(who, duty.report):
                yield sets_off
                return

    def _as_rostered(self, who: int) -> list[Leg]:
        """People report for the planned departure, even if an event has since delayed the flight."""
        legs = [
            replace(x, departure=x.flight.planned_departure) if x.flight and x.phase != Phase.DEPARTED else x
            for x in self._standing.rosters[who]
        ]
        return sorted(legs, key=lambda leg: leg.departure)

    def _to_call(self, member: CrewMember, rostered: list[Duty], departure: int) -> int:
        """Someone on duty needs no notice, nor does someone who is due to report by then anyway."""
        last = next((x for x in reversed(rostered) if x.report + member.report_minutes <= departure), None)
        report = departure - member.report_minutes
        call = report - self._problem.rules.crew_notice_minutes
        for standby in member.standbys:
            if standby.at_airport and standby.start <= max(call, self._problem.now) < standby.end:
                call = min(report, standby.end - 1)
        return max(call, last.release) if last else call

    def _must_not_report(self, who: int, report: int) -> bool:
        """Whether the plan would break a rule if this person came in as rostered."""
        problem, member, roster = self._problem, self._problem.crew[who], self._planned.rosters[who]
        if any(start <= report < end for start, end in member.unavailable):
            return False
        fixed = tuple(sorted([*member.fixed_duties, report_duty(problem, member, report)], key=lambda x: x.start))
        crew = (*problem.crew[:who], replace(member, fixed_duties=fixed), *problem.crew[who + 1 :])
        reported = check_crew_member(replace(problem, crew=crew), who, roster).violations
        return bool(reported) and len(reported) > len(self._planned.checked_rosters.check(who, roster).violations)
