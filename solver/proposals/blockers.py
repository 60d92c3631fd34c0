"""Why a plan is not legal, and what has been shown to get round it."""

from collections.abc import Mapping

from solver.model.problem import Phase, Problem
from solver.model.proposal import Blocker, Rule, Violation
from solver.proposals.hints import Hint
from solver.rules.assessment import Assessment
from solver.rules.words import listed


def find_blockers(planned: Assessment, hints: Mapping[Rule, list[Hint]]) -> list[Blocker]:
    """One for each broken rule, the commonest first."""
    by_rule: dict[Rule, list[Violation]] = {}
    for violation in planned.verdict.violations:
        by_rule.setdefault(violation.rule, []).append(violation)
    blockers = []
    for rule, breaches in sorted(by_rule.items(), key=lambda item: -len(item[1])):
        own = hints.get(rule, [])
        blockers.append(
            Blocker(
                rule=rule,
                count=len(breaches),
                message=" ".join([f"{breaches[0].message}.", *_advice(planned, breaches, own)]),
                levers=list(dict.fromkeys(lever for hint in own for lever in hint.levers)),
                limits=list(dict.fromkeys(limit for hint in own for limit in hint.limits)),
            )
        )
    return blockers


def _advice(planned: Assessment, breaches: list[Violation], hints: list[Hint]) -> list[str]:
    if all(breach.needs_commander for breach in breaches):
        return ["The plan cannot be flown without that decision."]
    checks = {breach.check for breach in breaches}
    approvers = listed([x.approver for x in planned.verdict.concessions if x.check in checks])
    agreement = [f"This needs the agreement of {approvers}."] if approvers else _restrictions(planned.problem, breaches)
    return agreement + [f"A short search got round it {hint.words}." for hint in hints]


def _restrictions(problem: Problem, breaches: list[Violation]) -> list[str]:
    """What keeps the flights concerned from simply being cancelled."""
    named = {breach.flight for breach in breaches}
    flights = [flight for flight in problem.flights if flight.id in named]
    held = {
        "Locked or frozen": [x.number for x in flights if x.is_locked],
        "Not to be cancelled": [x.number for x in flights if x.must_fly],
        "Beyond the window": [x.number for x in flights if x.phase == Phase.BEYOND],
    }
    said = [f"{why}: {listed(numbers)}." for why, numbers in held.items() if numbers]
    return said + ["The lever cancel is switched off."] * ("cancel" not in problem.options.levers)
