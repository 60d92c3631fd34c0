"""Several starts anneal one plan. Each works on its own share of the issues, and they pool their gains often."""

from solver.search.cooling import FIRM_FROM, Cooling
from solver.search.start_state import Start

_MEETINGS = 16  # in a round
_MOST_DONORS = 3  # at one meeting


class Teamwork:
    def __init__(self, start: Start, cooling: Cooling) -> None:
        self._start, self._cooling, self._meetings = start, cooling, 0

    def meet_if_due(self, progress: float) -> None:
        """Go on from the best of the starts' latest plans, with what pays of the others'. Nobody waits."""
        if int(progress * _MEETINGS) <= self._meetings:
            return
        self._meetings, start, annealer = int(progress * _MEETINGS), self._start, self._start.annealer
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
            annealer.divide_issues(len(team), team.index(start.number), self._meetings)
