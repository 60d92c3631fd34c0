"""From the search's plans to ranked proposals."""

import math
import time
from collections.abc import Hashable

from solver.baseline.naive import naive_repair
from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.model.proposal import Answer, Proposal
from solver.proposals.blockers import find_blockers
from solver.proposals.candidate import Candidate, normalised
from solver.proposals.explanation import Explanation
from solver.proposals.hints import Mend, confirm_hints
from solver.proposals.levers import levers_used
from solver.proposals.ranking import rank
from solver.rules.judge import assess
from solver.search.board import PublishedPlan

_SLOW_SECONDS = 0.5  # to explain one plan


class Answerer:
    """Keep one for a whole job, so that a plan from its previous answer is not judged or explained again."""

    def __init__(self, problem: Problem, mend: Mend | None = None) -> None:
        """Without `mend` no hint is confirmed, and the baseline may not be flyable at the end of the window."""
        self._problem, self._standing, self._mend = problem, assess(problem, Plan()), mend
        self._naive = Explanation(self._standing, self._baseline_plan())
        self._naive_proposal = self._naive.proposal(self._naive)
        # Its own id, since the same plan can also be a proposal.
        self._baseline = self._naive_proposal.model_copy(update={"id": "baseline", "label": "baseline"})
        self._candidates: dict[Hashable, Candidate] = {}
        self._proposals: dict[Candidate, Proposal] = {}

    def answer(self, found: list[PublishedPlan], hints_until: float = 0, deadline: float = math.inf) -> Answer:
        """The judge's verdict counts, not what the search claims. The naive plan and doing nothing compete too.

        If no plan is legal, hints are tried for as long as `time.time()` stays below `hints_until`.
        Lower ranks are left out if they are slow to explain, and would end after the `deadline`.
        """
        plans = {_key(plan): plan for plan in (Plan(), *(x.plan for x in found if x.goal != "in_progress"))}
        known = self._candidates
        self._candidates = {key: known.get(key) or self._judged(plan) for key, plan in plans.items()}
        candidates = [x for x in (self._naive.candidate, *self._candidates.values()) if self._is_allowed(x)]
        ranked = rank(candidates, self._problem.options)
        self._write([plan for plan, _ in ranked], math.inf if self._problem.options.iterations else deadline)
        ranked = [(plan, label) for plan, label in ranked if plan in self._proposals]
        proposals = [
            self._proposals[plan].model_copy(update={"rank": place, "label": label})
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
        return self._written(self._judged(plan)).model_copy(update={"rank": 1, "label": label})

    def _write(self, ranked: list[Candidate], deadline: float) -> None:
        known, slowest = self._proposals | {self._naive.candidate: self._naive_proposal}, 0.0
        self._proposals = {}
        for plan in ranked:
            began = time.time()
            if plan in known or slowest < _SLOW_SECONDS or began + slowest < deadline:
                self._proposals[plan] = known.get(plan) or self._written(plan)
                slowest = max(slowest, time.time() - began)

    def _baseline_plan(self) -> Candidate:
        """Without swaps, not everyone can always be brought back for their first flight beyond the window."""
        best = naive = self._judged(naive_repair(self._standing).plan)
        for plan in (naive.plan, Plan()):
            if self._mend and (best.strands or not best.verdict.flyable):
                best = min(best, self._judged(self._mend(self._problem, plan, True)), key=lambda x: x.shortfall)
        return best

    def _judged(self, plan: Plan) -> Candidate:
        return Candidate(self._standing.of(normalised(self._problem, plan)))

    def _is_allowed(self, candidate: Candidate) -> bool:
        return levers_used(self._standing, candidate.assessment) <= set(self._problem.options.levers)

    def _written(self, candidate: Candidate) -> Proposal:
        return Explanation(self._standing, candidate).proposal(self._naive)


def _key(plan: Plan) -> Hashable:
    return frozenset(plan.changes.items()), plan.ferries
