"""Several starts anneal one plan. Each works on its own share of the issues, and they pool their gains often."""

from solver.search.cooling import Cooling
from solver.search.start_state import Start

MEETINGS = 16  # in a round
MOST_DONORS = 3  # at one meeting
DIVIDE = 1
MERGE = 1


class Teamwork:
    def __init__(self, start: Start, cooling: Cooling) -> None:
        self._start, self._cooling, self._meetings = start, cooling, 0

    def meet_if_due(self, progress: float) -> None:
        """Go on from the best of the starts' latest plans, with what pays of the others'. Nobody waits."""
        if int(progress * MEETINGS) <= self._meetings:
            return
        self._meetings, start, annealer = int(progress * MEETINGS), self._start, self._start.annealer
        stage, plans = self._cooling.at(progress), [annealer.save_current()]
        team, news = start.exchange_progress()
        news.sort(key=lambda x: annealer.objective(x.score, stage))
        for other in news[:MOST_DONORS]:
            annealer.load(other.plan)
            plans.append(annealer.save_current())
        if news:
            base, *donors = sorted(plans, key=lambda x: annealer.objective(x.score, stage))
            annealer.restore(base)
            for donor in donors * MERGE:
                annealer.recombine(donor, stage)
        if len(team) > 1 and DIVIDE:
            annealer.divide_issues(len(team), team.index(start.number), self._meetings)
