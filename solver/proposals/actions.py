"""Numbered actions: what each group of changes does, what it saves, and by when it must be decided."""

from collections import defaultdict
from typing import Any

from solver.model.clock import to_time
from solver.model.proposal import Action, ActionStep
from solver.proposals.deadlines import Deadlines
from solver.proposals.savings import Saving
from solver.proposals.steps import LONGEST_STEP, split_into_steps
from solver.proposals.waits import Wait
from solver.rules.assessment import Assessment
from solver.rules.words import listed, span


def write_actions(
    standing: Assessment, planned: Assessment, savings: list[Saving], waits: dict[int, Wait]
) -> list[Action]:
    first_ferry, deadlines = len(planned.problem.flights), Deadlines(standing, planned)

    def told(legs: list[int]) -> dict[str, Any]:
        return {
            "summary": _summary(planned, legs, waits),
            "flights": [planned.legs[index].id for index in legs if index < first_ferry],
            "ferries": [index - first_ferry for index in legs if index >= first_ferry],
        }

    return [
        Action(
            number=number,
            **told(group.legs),
            saving=amount,
            required=bool(group.violations_without),
            decide_by=to_time(deadlines.of(group.legs)),
            steps=[ActionStep(**told(step)) for step in split_into_steps(standing, planned, group.legs)],
        )
        for number, (group, amount, *_) in enumerate(savings, 1)
    ]


def _summary(planned: Assessment, legs: list[int], waits: dict[int, Wait]) -> str:
    problem, longest = planned.problem, 0
    verbs = ["cancel", "ferry", "change type on", "swap aircraft on", "change crew on", "position crew on", "hold"]
    verbs += ["delay", "bring forward", "retime"]
    objects: dict[str, list[str]] = defaultdict(list)
    for leg in (planned.legs[index] for index in legs):
        if leg.flight is None:
            objects["ferry"].append(f"{problem.aircraft[leg.aircraft].id} to {problem.airports[leg.destination].code}")
            continue
        was, wait = leg.flight.standing, waits.get(leg.index)
        is_other_type = problem.aircraft[leg.aircraft].type != problem.aircraft[was.aircraft].type
        does = {
            "change type on": is_other_type,
            "cancel": leg.cancelled,
            "swap aircraft on": leg.aircraft != was.aircraft and not is_other_type,
            "change crew on": leg.crew != was.crew,
            "position crew on": leg.deadheads != was.deadheads,
            "hold": wait and wait.for_passengers,
            "delay": wait and not wait.for_passengers,
            "bring forward": leg.departure < was.departure,
        }
        for verb in [verb for verb, done in does.items() if done] or ["retime"]:
            objects[verb].append(leg.number)
        longest = max(longest, leg.departure - was.departure if does["delay"] else 0)
    endings = {"hold": " for passengers", "delay": f" by {'up to ' * (len(objects['delay']) > 1)}{span(longest)}"}

    def named(verb: str) -> str:
        """The steps of a long action name its flights."""
        names = objects[verb]
        if len(legs) <= LONGEST_STEP or len(names) == 1:
            return listed(names)
        return f"{len(names)} times" if verb == "ferry" else f"{len(names)} flights"

    summary = "; ".join(f"{verb} {named(verb)}{endings.get(verb, '')}" for verb in verbs if objects[verb])
    return summary[0].upper() + summary[1:]
