"""Chooses the plans worth showing, each with a label that is true of it."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from solver.model.disruption import Options
from solver.model.punctuality import total_punctuality_charge
from solver.proposals.candidate import Candidate

ENOUGH = 3  # the LESSER criteria are used only to reach this many proposals


class Criterion(NamedTuple):
    """A reason to show a plan."""

    label: str
    measure: Callable[[Candidate], int]  # lower is better
    absolute: bool = False  # the label is true of any plan that measures 0, instead of the one that measures least


def _unpunctuality(plan: Candidate) -> int:
    """A cancelled flight is not on time either."""
    kpis = plan.verdict.kpis
    return total_punctuality_charge(
        kpis.delayed_flights + plan.cancellations, kpis.delayed_over_15 + plan.cancellations
    )


LOWEST_COST = Criterion("lowest cost", lambda plan: plan.verdict.cost.recovery + plan.verdict.cost.concessions)
MOST_PUNCTUAL = Criterion("most punctual", _unpunctuality)
MAIN = (
    LOWEST_COST,
    Criterion("fewest concessions", lambda plan: len(plan.verdict.concessions)),
    Criterion("no cancellations", lambda plan: plan.cancellations, absolute=True),
    MOST_PUNCTUAL,
    Criterion("crew untouched", lambda plan: plan.touches_crew, absolute=True),
)
LESSER = (
    Criterion("fewest cancellations", lambda plan: plan.cancellations),
    Criterion("fewest misconnected passengers", lambda plan: plan.verdict.kpis.misconnected_passengers),
    Criterion("least total delay", lambda plan: plan.verdict.kpis.total_delay_minutes),
    Criterion("fewest crew changes", lambda plan: plan.verdict.kpis.crew_changes),
    Criterion("fewest aircraft changes", lambda plan: plan.verdict.kpis.aircraft_changes),
    Criterion("fewest delayed flights", lambda plan: plan.verdict.kpis.delayed_flights),
)
# These two are always shown, however like the first plan they are. Choosing further plans cannot make them untrue.
SIMPLEST = Criterion("simplest", lambda plan: plan.affected, absolute=True)
NO_FIDDLING = Criterion("no fiddling", lambda plan: plan.changes, absolute=True)
EXTENDED, ILLEGAL = "needs the commander's extension", "least illegal"
CONCEDING = "cheaper, with concessions"

Chosen = dict[Candidate, Criterion]


def rank(
    candidates: Iterable[Candidate], options: Options, no_fiddling: Candidate | None = None
) -> list[tuple[Candidate, str]]:
    """Best first. Labels compare the legal plans or, if there are none, the flyable ones."""
    ordered = sorted(candidates, key=lambda plan: plan.sort_key)
    legal, flyable = [x for x in ordered if x.verdict.feasible], [x for x in ordered if x.verdict.flyable]
    extended = [x for x in ordered if x.verdict.legality == "needs_commander"]
    if not flyable:
        return [(ordered[0], EXTENDED if extended else ILLEGAL)]
    flyable = [x for x in flyable if x.strands == flyable[0].strands]
    main = legal or flyable
    extras = [
        (plan, EXTENDED) for plan in extended[:1] if not legal or plan.verdict.objective < main[0].verdict.objective
    ]
    if legal and options.allow_concessions:
        conceding = [x for x in flyable if x.verdict.objective < legal[0].verdict.objective]
        extras += [(plan, CONCEDING) for plan in conceding[:1]]
    extras = sorted(extras, key=lambda extra: extra[0].sort_key)[: options.proposals - 1]
    labelled = _labelled(main, options.proposals - len(extras), options, no_fiddling)
    if not legal:
        labelled = [
            (plan, label if "concessions" in label else f"{label}, with concessions") for plan, label in labelled
        ]
    return sorted(labelled + extras, key=lambda item: item[0].sort_key)


def _labelled(
    plans: list[Candidate], room: int, options: Options, no_fiddling: Candidate | None
) -> list[tuple[Candidate, str]]:
    """The first of the plans, and those that stand out from it."""
    best, unbeaten = plans[0], [plan for plan in plans if not any(other.beats(plan) for other in plans)]
    as_sound = [x for x in unbeaten if x.is_as_sound_as(best)]  # cancelling is no way to a simple or a punctual plan
    simplest = min((x for x in plans if x.is_as_sound_as(best)), key=lambda plan: plan.affected)
    chosen: Chosen = {}
    for always_shown, criterion in ((simplest, SIMPLEST), (no_fiddling, NO_FIDDLING)):
        if always_shown and always_shown in plans[1:] and 1 + len(chosen) < room:
            chosen.setdefault(always_shown, criterion)
    for criterion in MAIN + LESSER:
        wanted, among = (room, unbeaten) if criterion in MAIN else (min(room, ENOUGH), as_sound)
        if 1 + len(chosen) < wanted and (plan := _best_for(criterion, among, best, chosen)):
            chosen[plan] = criterion
    labelled = [(best, _label_of_best(best, chosen, options))]
    return labelled + [(plan, _label(plan, chosen[plan])) for plan in plans if plan in chosen]


def _best_for(criterion: Criterion, plans: list[Candidate], best: Candidate, chosen: Chosen) -> Candidate | None:
    """The best plan by this criterion that beats those already chosen on it, and does not make their labels false."""
    measure, shown = criterion.measure, [best, *chosen]
    for plan in sorted((x for x in plans if x not in shown), key=measure):
        if criterion.absolute:
            stands_out = measure(plan) == 0 and all(measure(x) or plan.sort_key < x.sort_key for x in shown)
        else:
            stands_out = all(measure(plan) < measure(other) for other in shown)
        keeps_labels = all(its.absolute or its.measure(plan) > its.measure(x) for x, its in chosen.items())
        if stands_out and keeps_labels and not any(plan.resembles(other) for other in shown):
            return plan
    return None


def _label_of_best(best: Candidate, chosen: Chosen, options: Options) -> str:
    if not best.changes:
        return "no changes"
    criterion = MOST_PUNCTUAL if options.objective == "punctuality" else LOWEST_COST
    holds = all(criterion.measure(best) <= criterion.measure(other) for other in chosen)
    return criterion.label if holds else "best overall"


def _label(plan: Candidate, criterion: Criterion) -> str:
    cancelled_by_events = criterion.label == "no cancellations" and plan.verdict.kpis.cancelled_flights
    return "no further cancellations" if cancelled_by_events else criterion.label
