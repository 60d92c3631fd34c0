"""From the search's plans to ranked proposals."""

import math
import time
from collections.abc import Collection, Hashable
from dataclasses import replace

from solver.baseline.naive import naive_repair
from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.model.proposal import Answer, Proposal
from solver.model.steering import has_kept_changes
from solver.proposals.blockers import find_blockers
from solver.proposals.candidate import Candidate, normalised
from solver.proposals.explanation import Explanation
from solver.proposals.fallback import fall_back
from solver.proposals.fiddling import without_fiddling
from solver.proposals.hints import Mend, confirm_hints
from solver.proposals.levers import levers_used
from solver.proposals.ranking import SIMPLEST, rank
from solver.rules.judge import assess
from solver.search.board import PublishedPlan

# The deadline holds once explaining a plan takes this much processor time. The first is for the simplest plan and the
# one without fiddling.
_VERY_SLOW_SECONDS, _SLOW_SECONDS = 0.5, 0.15


class Answerer:
    """Keep one for a whole job, so that a plan from its previous answer is not judged or explained again."""

    def __init__(self, problem: Problem, mend: Mend | None = None, baseline: Plan | None = None) -> None:
        """Without `mend` no hint is confirmed, and the baseline may not be flyable at the end of the window.

        `baseline` is one that was made earlier for the same problem.
        """
        self.problem, self._standing, self._mend = problem, assess(problem, Plan()), mend
        self._naive = Explanation(self._standing, self._baseline_plan() if baseline is None else self.judge(baseline))
        # Its own id, since the same plan can also be a proposal.
        self._baseline = self._naive.proposal.model_copy(update={"id": "baseline", "label": "baseline"})
        kept = self.judge(problem.steering.kept)
        self._levers = set(problem.options.levers) | levers_used(self._standing, kept.assessment)
        self._unsearched = [self._naive.candidate, kept]
        if kept.changes:
            self._unsearched.append(self.judge(naive_repair(kept.assessment).plan))
        self._candidates: dict[Hashable, Candidate] = {}
        self._explained: dict[str, Explanation] = {}  # by the plan's id

    def answer(self, found: list[PublishedPlan], hints_until: float = 0, deadline: float = math.inf) -> Answer:
        """The judge's verdict counts, not what the search claims. The naive plan and doing nothing compete too.

        If no plan is legal, hints are tried for as long as `time.time()` stays below `hints_until`.
        Lower ranks are left out if they are slow to explain, and would end after the `deadline`.
        """
        plans, known = {_key(x.plan): x.plan for x in found if x.goal != "in_progress"}, self._candidates
        self._candidates = {key: known.get(key) or self.judge(plan) for key, plan in plans.items()}
        candidates = [x for x in (*self._unsearched, *self._candidates.values()) if self._is_allowed(x)]
        ranked, recommended = self._rank(candidates, math.inf if self.problem.options.iterations else deadline)
        proposals = [
            self._explained[plan.id].proposal.model_copy(
                update={"rank": place, "label": label, "recommended": plan is recommended}
            )
            for place, (plan, label) in enumerate(ranked, 1)
        ]
        best = ranked[0][0]
        if self._mend and not best.verdict.feasible:
            hints = confirm_hints(best.assessment, self._mend, hints_until)
            for proposal, (plan, _) in zip(proposals, ranked, strict=True):
                proposal.blockers = find_blockers(plan.assessment, hints)
        return Answer(alerts=self._standing.alerts, baseline=self._baseline, proposals=proposals)

    def describe(self, plan: Plan, label: str) -> Proposal:
        """Any plan as a proposal, whatever levers it uses."""
        proposal = Explanation(self._standing, self.judge(plan), self._naive.baseline).proposal
        return proposal.model_copy(update={"rank": 1, "label": label})

    def judge(self, plan: Plan) -> Candidate:
        return Candidate(self._standing.of(normalised(self.problem, plan)))

    def without(self, plan: Plan, legs: Collection[int]) -> Plan:
        """What has to happen if the changes to these legs are not made."""
        return fall_back(self._standing.of(plan), legs, self._naive.baseline).plan if legs else plan

    def _rank(self, candidates: list[Candidate], deadline: float) -> tuple[list[tuple[Candidate, str]], Candidate]:
        """The plans that have been explained in time, with their labels; and the one to recommend."""
        options, known = self.problem.options, self._explained | {self._naive.candidate.id: self._naive}
        self._explained, latest = {}, 0.0  # the seconds that the last one took; the first is the slowest

        def explain(plan: Candidate) -> Explanation:
            nonlocal latest
            explained = self._explained.get(plan.id) or known.get(plan.id)
            if explained is None:
                began, explained = time.thread_time(), Explanation(self._standing, plan, self._naive.baseline)
                _ = explained.proposal
                latest = time.thread_time() - began
            return self._explained.setdefault(plan.id, explained)

        def has_time(slow: float = _VERY_SLOW_SECONDS) -> bool:
            return latest < slow or time.time() + latest < deadline

        ranked = rank(candidates, options)
        recommended = best = ranked[0][0]
        for plan, label in ranked:
            if plan is best or (label.startswith(SIMPLEST.label) and has_time()):
                explain(plan)
        if options.proposals > 1 and best.verdict.flyable:
            recommended = without_fiddling(explain(best), explain, has_time)
        recommended = next((x for x in candidates if x.id == recommended.id), recommended)
        if recommended not in candidates and self._is_allowed(recommended):
            candidates = [*candidates, recommended]
        ranked = rank(candidates, options, recommended)
        for plan, _ in ranked:
            if plan.id in known or has_time(_SLOW_SECONDS):
                explain(plan)
        ranked = [(plan, label) for plan, label in ranked if plan.id in self._explained]
        return ranked, next((plan for plan, _ in ranked if plan is recommended), ranked[0][0])

    def _baseline_plan(self) -> Candidate:
        """Without swaps, not everyone can always be brought back for their first flight beyond the window."""
        best = naive = self.judge(naive_repair(self._standing).plan)
        unsteered = replace(self.problem, steering=replace(self.problem.steering, kept=Plan()))
        for plan in (naive.plan, Plan()):
            if self._mend and (best.strands or not best.verdict.flyable):
                best = min(best, self.judge(self._mend(unsteered, plan, True)), key=lambda x: x.shortfall)
        return best

    def _is_allowed(self, candidate: Candidate) -> bool:
        is_kept = has_kept_changes(self.problem, candidate.plan)
        return is_kept and levers_used(self._standing, candidate.assessment) <= self._levers


def _key(plan: Plan) -> Hashable:
    return frozenset(plan.changes.items()), plan.ferries
