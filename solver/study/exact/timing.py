"""How long the flights of a solution must wait for their crews, once each has an exact time."""

from collections.abc import Iterator

from solver.rules.crew.roster import connection_minutes
from solver.study.exact.roster import Sector, sector_penalties
from solver.study.exact.teams import Team
from solver.study.mip.prices import block_minutes


def crew_waits(team: Team, duties: list[list[Sector]], flown: dict[int, tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """Flights, each with a minute before which it should not leave. `flown` has their aircraft and departures."""
    problem, penalties = team.problem, sector_penalties(team.problem)
    previous = (team.flown[-1].aircraft, team.flown[-1].arrival) if team.flown else None
    rested = 0
    for sectors in duties:
        for sector in sectors:
            aircraft, departure = flown[sector.flight]
            yield sector.flight, sector.leaves.first
            if previous:
                yield sector.flight, previous[1] + connection_minutes(problem, previous[0], aircraft)
            lands = departure + block_minutes(problem.flights[sector.flight])
            previous = aircraft, lands
        # Holding the first flight puts the report back, which can lengthen the rest before and end the duty later.
        first, release = sectors[0], lands + problem.rules.release_minutes
        for minute in range(flown[first.flight][1], first.leaves.last + 1):
            start = team.start(first.flight, minute)
            if start and start.rested_by >= rested:
                penalty = sum(penalties[start.sectors - 1 :][: len(sectors) - 1])
                if lands + penalty <= start.ends_by:
                    yield first.flight, minute
                    airport = problem.flights[sectors[-1].flight].destination
                    rested = release + max(team.rest_at(airport), release - start.report)
                    break
