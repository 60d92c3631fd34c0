"""The people whom the model rosters, and what the judge says of each way in which they could start a duty."""

from collections import defaultdict
from dataclasses import replace
from math import inf
from typing import NamedTuple

from solver.model.problem import Flight, Phase, Problem
from solver.rules.assessment import Assessment
from solver.rules.crew.duties import timeline_of
from solver.rules.crew.limit import limit_of
from solver.rules.crew.rest import check_rests
from solver.rules.crew.standbys import check_standbys
from solver.rules.findings import Findings
from solver.study.mip.prices import block_minutes
from solver.study.mip.ranges import DepartureRange


class DutyStart(NamedTuple):
    """What follows from a duty's first open flight. The duty may be one that is under way."""

    rested_by: int  # the report, or the start of the standby that it is a call-out from
    report: int
    ends_by: int  # its last landing, were there no further sector
    sectors: int  # with this one
    price: int  # of the call-out


class Team:
    """One person, or one of each rank who are alike in all else and so can be given the same roster."""

    def __init__(self, standing: Assessment, people: tuple[int, ...]) -> None:
        self.problem, self.people, self._legs = standing.problem, people, standing.legs
        self.member = member = self.problem.crew[people[0]]
        self.flown = [leg for leg in standing.rosters[people[0]] if leg.phase == Phase.DEPARTED]
        self.origin = self.flown[-1].destination if self.flown else member.location
        self.landed = self.flown[-1].arrival if self.flown else -inf
        self._starts: dict[tuple[int, int | None, int], DutyStart | None] = {}
        self._first_flights = {report.first_flight for report in member.rostered_reports}

    def is_rostered(self, flight: Flight) -> bool:
        return self.people[0] in flight.standing.crew

    def rest_at(self, airport: int) -> int:
        regulation = self.member.regulation
        return regulation.rest_at_base if airport == self.member.base else regulation.rest_away

    def available(self, flight: Flight, leaves: DepartureRange) -> DepartureRange | None:
        """The range, less the minutes at either end at which they cannot operate the flight."""
        member, until_release = self.member, block_minutes(flight) + self.problem.rules.release_minutes
        first, last = max(leaves.first, member.ready, member.briefed), leaves.last
        for start, end in member.unavailable:
            if start - until_release < first < end + member.report_minutes:
                first = end + member.report_minutes
            if start - until_release < last < end + member.report_minutes:
                last = start - until_release
        return DepartureRange(first, last) if first <= last else None

    def best_start(self, index: int, leaves: DepartureRange) -> DutyStart | None:
        """Each figure at its most lenient over the range."""
        starts = [x for minute in range(leaves.first, leaves.last + 1) if (x := self.start(index, minute))]
        if not starts:
            return None
        rested_by, report, ends_by, sectors, price = zip(*starts, strict=True)
        return DutyStart(max(rested_by), max(report), max(ends_by), min(sectors), min(price))

    def start(self, index: int, departure: int) -> DutyStart | None:
        """None if no duty can start so, whatever other open flights they are given."""
        key = self.problem.flights[index].origin, index if index in self._first_flights else None, departure
        if key not in self._starts:
            self._starts[key] = self._judge_start(index, departure)
        return self._starts[key]

    def _judge_start(self, index: int, departure: int) -> DutyStart | None:
        leg, found = replace(self._legs[index].leaving_at(departure), crew=self.people), Findings()
        timeline = timeline_of(self.problem, self.people[0], [*self.flown, leg], found)
        check_rests(timeline, ())
        # An earlier call-out could end that standby sooner.
        found.violations = [x for x in found.violations if x.check != "rest_after_standby"]
        check_standbys(timeline)
        if found.violations:
            return None
        entry = next(x for x in timeline.entries if x.has_open_leg)
        price = len(self.people) * sum(call_out.cost for call_out in found.activities)
        ends_by = limit_of(timeline, entry, longest=True).ends_by
        return DutyStart(entry.duty.start, entry.duty.report, ends_by, len(entry.sectors), price)


def form_teams(standing: Assessment) -> list[Team]:
    """Once times and aircraft are chosen, each rank is rostered by itself. Ranks that are alike share a best roster."""
    problem, ranks = standing.problem, defaultdict(list)
    for who, member in enumerate(problem.crew):
        ranks[member.rank].append(who)
    seats = complement(problem)
    profiles = [(seats[x], [replace(problem.crew[who], id="", rank=0) for who in ranks[x]]) for x in seats]
    if all(profile == profiles[0] for profile in profiles):
        return [Team(standing, people) for people in zip(*(ranks[rank] for rank in seats), strict=True)]
    return [Team(standing, (who,)) for rank in seats for who in ranks[rank]]


def complement(problem: Problem) -> dict[int, int]:
    """`check_scope` has seen that all aircraft have the same."""
    return problem.aircraft[0].complement if problem.aircraft else {}
