"""Chooses the plans worth showing, each with a label that is true of it."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from solver.model.disruption import Options
from solver.model.punctuality import total_punctuality_charge
from solver.proposals.candidate import Candidate

ENOUGH = 3  # with this many, lesser distinctions are not worth a proposal


class Distinction(NamedTuple):
    label: str
    measure: Callable[[Candidate], int]  # lower is better
    absolute: bool = False  # true of any plan that measures 0, whatever the others measure


def _unpunctuality(plan: Candidate) -> int:
    """A cancelled flight is not on time either."""
    kpis = plan.verdict.kpis
    return total_punctuality_charge(
        kpis.delayed_flights + plan.cancellations, kpis.delayed_over_15 + plan.cancellations
    )


LOWEST_COST = Distinction("lowest cost", lambda plan: plan.verdict.cost.recovery)
MOST_PUNCTUAL = Distinction("most punctual", _unpunctuality)
MAIN = (
    LOWEST_COST,
    Distinction("no cancellations", lambda plan: plan.cancellations, absolute=True),
    Distinction("fewest changes", lambda plan: plan.changes),
    MOST_PUNCTUAL,
    Distinction("crew untouched", lambda plan: plan.touches_crew, absolute=True),
)
LESSER = (
    Distinction("fewest cancellations", lambda plan: plan.cancellations),
    Distinction("fewest misconnected passengers", lambda plan: plan.verdict.kpis.misconnected_passengers),
    Distinction("least total delay", lambda plan: plan.verdict.kpis.total_delay_minutes),
    Distinction("fewest crew changes", lambda plan: plan.verdict.kpis.crew_changes),
    Distinction("fewest aircraft changes", lambda plan: plan.verdict.kpis.aircraft_changes),
    Distinction("fewest delayed flights", lambda plan: plan.verdict.kpis.delayed_flights),
)
EXTENDED, ILLEGAL = "needs the commander's extension", "least illegal"

Chosen = dict[Candidate, Distinction]


def rank(candidates: Iterable[Candidate], options: Options) -> list[tuple[Candidate, str]]:
    """Best first. Labels compare legal plans only."""
    ordered = sorted(candidates, key=lambda plan: plan.order)
    best = ordered[0]
    if not best.verdict.feasible:
        return [(best, ILLEGAL if best.verdict.legality == "illegal" else EXTENDED)]
    extended = [x for x in ordered if x.verdict.legality == "needs_commander" and options.proposals > 1][:1]
    extended = [plan for plan in extended if plan.verdict.objective < best.verdict.objective]
    legal = [plan for plan in ordered if plan.verdict.feasible]
    unbeaten = [plan for plan in legal if not any(other.beats(plan) for other in legal)]
    chosen: Chosen = {}
    room = options.proposals - len(extended)
    for distinction in MAIN + LESSER:
        wanted = room if distinction in MAIN else min(room, ENOUGH)
        if 1 + len(chosen) < wanted and (plan := _best_for(distinction, unbeaten, best, chosen)):
            chosen[plan] = distinction
    labelled = [(best, _label_of_best(best, chosen, options))]
    labelled += [(plan, _label(plan, chosen[plan])) for plan in legal if plan in chosen]
    return labelled + [(plan, EXTENDED) for plan in extended]


def _best_for(distinction: Distinction, plans: list[Candidate], best: Candidate, chosen: Chosen) -> Candidate | None:
    """A plan that this sets apart from those chosen, and that leaves their labels true."""
    measure, shown = distinction.measure, [best, *chosen]
    for plan in sorted(plans, key=measure):
        if distinction.absolute:
            apart = measure(plan) == 0 and all(measure(x) or plan.order < x.order for x in shown)
        else:
            apart = all(measure(plan) < measure(other) for other in shown)
        keeps_labels = all(claim.absolute or claim.measure(plan) > claim.measure(x) for x, claim in chosen.items())
        if apart and keeps_labels and not any(plan.resembles(other) for other in shown):
            return plan
    return None


def _label_of_best(best: Candidate, chosen: Chosen, options: Options) -> str:
    if not best.changes:
        return "no changes"
    claim = MOST_PUNCTUAL if options.objective == "punctuality" else LOWEST_COST
    return claim.label if all(claim.measure(best) <= claim.measure(other) for other in chosen) else "best overall"


def _label(plan: Candidate, distinction: Distinction) -> str:
    cancelled_by_events = distinction.label == "no cancellations" and plan.verdict.kpis.cancelled_flights
    return "no further cancellations" if cancelled_by_events else distinction.label
