"""Several starts anneal one plan. Each works on its own share of the issues, and they pool their gains often."""

from solver.search.cooling import FIRM_FROM, Cooling
from solver.search.start_state import Start

_MOST_MEETINGS = 16  # in a round
_LEAST_BETWEEN_MEETINGS = 10  # iterations for each open flight, as a meeting takes longer for a larger plan
_MOST_DONORS = 3  # at one meeting


class Teamwork:
    def __init__(self, start: Start, cooling: Cooling) -> None:
        self._start, self._cooling, self._meetings = start, cooling, 0
        self._met_at = start.annealer.iterations

    def meet_if_due(self, progress: float) -> None:
        """Go on from the best of the starts' latest plans, with what pays of the others'. Nobody waits."""
        start, annealer, meetings = self._start, self._start.annealer, int(progress * _MOST_MEETINGS)
        is_too_soon = annealer.iterations - self._met_at < _LEAST_BETWEEN_MEETINGS * annealer.open_flights
        if meetings <= self._meetings or is_too_soon or not start.has_company:
            return
        if progress >= FIRM_FROM:
            annealer.restore(
                annealer.save()
            )  # Loading another's plan forgets the best, which may be the only legal one.
        stage, plans = self._cooling.at(progress), [annealer.save_current()]
        team, news = start.exchange_progress()
        news.sort(key=lambda x: annealer.objective(x.score, stage))
        for other in news[:_MOST_DONORS]:
            annealer.load(other.plan)
            plans.append(annealer.save_current())
        if news:
            base, *donors = sorted(plans, key=lambda x: annealer.objective(x.score, stage))
            annealer.restore(base)
            for donor in donors:
                annealer.recombine(donor, stage)
        if len(team) > 1:
            annealer.divide_issues(len(team), team.index(start.number), meetings)
        self._meetings, self._met_at = meetings, annealer.iterations
