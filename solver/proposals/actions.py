"""Numbered actions: what each group of changes does, and what it saves over the baseline."""

from collections import defaultdict

from solver.model.plan import Plan
from solver.model.proposal import Action
from solver.proposals.groups import Group, without
from solver.proposals.waits import Wait
from solver.rules.assessment import Assessment
from solver.rules.words import listed, span


def write_actions(
    planned: Assessment, groups: list[Group], waits: dict[int, Wait], baseline: Assessment, baseline_groups: list[Group]
) -> list[Action]:
    first_ferry, replacements = len(planned.problem.flights), _replacements(groups, baseline, baseline_groups)
    return [
        Action(
            number=number,
            summary=_summary(planned, group, waits),
            flights=[planned.legs[index].id for index in group.legs if index < first_ferry],
            ferries=[index - first_ferry for index in group.legs if index >= first_ferry],
            saving=_saving(planned, group, replacement),
            required=bool(group.violations_without),
        )
        for number, (group, replacement) in enumerate(zip(groups, replacements, strict=True), 1)
    ]


def _replacements(groups: list[Group], baseline: Assessment, baseline_groups: list[Group]) -> list[Plan]:
    """For each group, the baseline's changes that it replaces. Each goes to one group, so no saving counts twice."""
    first_ferry, naive = len(baseline.problem.flights), baseline.plan
    owner = {index: position for position, group in enumerate(groups) for index in group.legs if index < first_ferry}
    prevented_by = {
        breach.flight: position for position, group in enumerate(groups) for breach in group.violations_without
    }
    shares: list[list[int]] = [[] for _ in groups]
    for group in baseline_groups:
        owners = [owner.get(index, prevented_by.get(baseline.legs[index].id)) for index in group.legs]
        current = next((position for position in owners if position is not None), None)
        for index, position in zip(group.legs, owners, strict=True):
            current = current if position is None else position
            if current is not None:
                shares[current].append(index)
    return [
        Plan(
            {index: naive.changes[index] for index in share if index < first_ferry},
            tuple(naive.ferries[index - first_ferry] for index in share if index >= first_ferry),
        )
        for share in shares
    ]


def _saving(planned: Assessment, group: Group, replacement: Plan) -> int:
    if replacement == Plan():
        return group.objective_without - planned.verdict.objective
    rest = without(planned, set(group.legs))
    other = Plan(rest.changes | replacement.changes, rest.ferries + replacement.ferries)
    if other.changes == planned.plan.changes and set(other.ferries) == set(planned.plan.ferries):
        return 0
    differing = planned.plan.changes.keys() & group.legs | replacement.changes.keys()
    kept, replaced = planned.compare_with(other, differing)
    return replaced.objective - kept.objective


def _summary(planned: Assessment, group: Group, waits: dict[int, Wait]) -> str:
    problem, longest = planned.problem, 0
    verbs = ("cancel", "ferry", "swap aircraft on", "change crew on", "position crew on", "hold", "delay", "retime")
    objects: dict[str, list[str]] = defaultdict(list)
    for leg in (planned.legs[index] for index in group.legs):
        if leg.flight is None:
            objects["ferry"].append(f"{problem.aircraft[leg.aircraft].id} to {problem.airports[leg.destination].code}")
            continue
        was, wait = leg.flight.standing, waits.get(leg.index)
        does = {
            "cancel": leg.cancelled,
            "swap aircraft on": leg.aircraft != was.aircraft,
            "change crew on": leg.crew != was.crew,
            "position crew on": leg.deadheads != was.deadheads,
            "hold": wait and wait.for_passengers,
            "delay": wait and not wait.for_passengers,
        }
        for verb in [verb for verb, done in does.items() if done] or ["retime"]:
            objects[verb].append(leg.number)
        longest = max(longest, leg.departure - was.departure if does["delay"] else 0)
    endings = {"hold": " for passengers", "delay": f" by {'up to ' * (len(objects['delay']) > 1)}{span(longest)}"}
    summary = "; ".join(f"{verb} {listed(objects[verb])}{endings.get(verb, '')}" for verb in verbs if objects[verb])
    return summary[0].upper() + summary[1:]
