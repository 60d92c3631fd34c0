"""Follows a crew member's duty forward, one leg at a time."""

from bisect import bisect_right
from typing import NamedTuple

from solver.model.clock import local_minute
from solver.model.problem import CrewMember, DutyBand, Problem


class Duty(NamedTuple):
    """A duty as it stands after one of its legs."""

    report: int
    release: int
    sectors: int
    flight_minutes: int
    band: DutyBand
    standby_minutes: int  # the wait that comes off the limit

    def allows(self, last_arrival: int) -> bool:
        limits, most_flown = self.band.max_duty, self.band.max_flight_time
        limit = limits[self.sectors - 1] if self.sectors <= len(limits) else limits[-1]
        return last_arrival - self.report <= limit - self.standby_minutes and (
            most_flown is None or self.flight_minutes <= most_flown
        )


class Duties:
    def __init__(self, problem: Problem) -> None:
        self._airports, self._regulation = problem.airports, problem.regulation
        self._band_starts = [band.start for band in problem.regulation.bands]
        self._before, self._after = problem.rules.report_minutes, problem.rules.release_minutes
        self._gap = problem.rules.duty_gap_minutes

    def so_far(self, member: CrewMember, flown: list[tuple[int, int, bool]]) -> Duty | None:
        """The latest duty that has begun, given the (departure, arrival, operated) of each departed leg."""
        duty, waiting = None, list(member.reports)
        for departure, arrival, operated in flown:
            while waiting and waiting[0] <= departure - self._before:
                duty = self._reported(member, duty, waiting.pop(0))
            duty = self.after_leg(member, duty, departure, arrival, operated)
        for report in waiting:
            duty = self._reported(member, duty, report)
        return duty

    def after_leg(self, member: CrewMember, duty: Duty | None, departure: int, arrival: int, operated: bool) -> Duty:
        if duty is None or departure - self._before - duty.release >= self._gap:
            duty = self._begin(member, departure - self._before)
        report, _, sectors, flown, band, standby = duty
        if operated:
            sectors, flown = sectors + 1, flown + arrival - departure
        return Duty(report, arrival + self._after, sectors, flown, band, standby)

    def rested_at(self, member: CrewMember, duty: Duty, airport: int) -> int:
        """The first departure of a new duty."""
        regulation = self._regulation
        owed = regulation.rest_at_base if airport == member.base else regulation.rest_away
        if regulation.rest_covers_previous_duty:
            owed = max(owed, duty.release - duty.report)
        return duty.release + max(owed, self._gap) + self._before

    def _reported(self, member: CrewMember, duty: Duty | None, report: int) -> Duty:
        if duty is None or report - duty.release >= self._gap:
            return self._begin(member, report)
        return duty._replace(release=max(duty.release, report))

    def _begin(self, member: CrewMember, report: int) -> Duty:
        waited = 0
        for standby in member.standbys:
            if standby.start <= report < standby.end + self._gap:
                waited = max(0, report - standby.start - self._regulation.standby_allowance)
        clock = local_minute(report, self._airports[member.base].timezone)
        return Duty(report, report, 0, 0, self._regulation.bands[bisect_right(self._band_starts, clock) - 1], waited)
