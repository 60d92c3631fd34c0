"""Why a plan is not legal, and what has been shown to get round it."""

from collections.abc import Mapping

from solver.model.proposal import Blocker, Rule, Violation
from solver.proposals.hints import Hint
from solver.rules.verdict import Verdict
from solver.rules.words import listed


def find_blockers(verdict: Verdict, hints: Mapping[Rule, list[Hint]]) -> list[Blocker]:
    """One for each broken rule, the commonest first."""
    by_rule: dict[Rule, list[Violation]] = {}
    for violation in verdict.violations:
        by_rule.setdefault(violation.rule, []).append(violation)
    blockers = []
    for rule, breaches in sorted(by_rule.items(), key=lambda item: -len(item[1])):
        own = hints.get(rule, [])
        blockers.append(
            Blocker(
                rule=rule,
                count=len(breaches),
                message=" ".join([f"{breaches[0].message}.", *_advice(verdict, breaches, own)]),
                levers=list(dict.fromkeys(lever for hint in own for lever in hint.levers)),
                limits=list(dict.fromkeys(limit for hint in own for limit in hint.limits)),
            )
        )
    return blockers


def _advice(verdict: Verdict, breaches: list[Violation], hints: list[Hint]) -> list[str]:
    if all(breach.needs_commander for breach in breaches):
        return ["The plan cannot be flown without that decision."]
    checks = {breach.check for breach in breaches}
    approvers = listed([x.approver for x in verdict.concessions if x.check in checks])
    agreement = [f"This needs the agreement of {approvers}."] if approvers else []
    return agreement + [f"A short search got round it {hint.words}." for hint in hints]
