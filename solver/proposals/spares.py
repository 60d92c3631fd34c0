"""Who else could fly a flight, and what that would cost."""

from collections.abc import Iterator

from solver.baseline.naive import naive_repair
from solver.model.changes import write_state
from solver.model.hand_changes import ManualChange, ManualState
from solver.model.plan import FlightState, Plan
from solver.model.proposal import Spare
from solver.proposals.detours import Resource
from solver.proposals.exchanges import Exchange, shortest_exchange
from solver.proposals.groups import new_violations
from solver.rules.assessment import Assessment
from solver.rules.legs import Leg
from solver.rules.words import listed

_MOST_PRICED, _MOST_LISTED = 6, 4  # for the aircraft, and for each person


def find_spares(planned: Assessment, index: int) -> list[Spare]:
    """For the aircraft and then for each person who operates it, the best first. None if it cannot change."""
    leg, spares = planned.legs[index], []
    if leg.cancelled or not leg.is_open:
        return []
    for giver in (Resource(False, leg.aircraft), *(Resource(True, who) for who in leg.crew)):
        exchanges = filter(None, (shortest_exchange(planned, leg, giver, x) for x in _takers(planned, leg, giver)))
        likeliest = sorted(exchanges, key=lambda x: (len(x.uncovered), _lateness(planned, leg, x), len(x.legs)))[
            :_MOST_PRICED
        ]
        priced = filter(None, (_priced(planned, giver, exchange) for exchange in likeliest))
        spares += sorted(priced, key=lambda spare: (len(spare.uncovered), spare.cost))[:_MOST_LISTED]
    return spares


def _takers(planned: Assessment, leg: Leg, giver: Resource) -> Iterator[Resource]:
    problem = planned.problem
    if giver.is_crew:
        rank, kind = problem.crew[giver.number].rank, problem.aircraft[leg.aircraft].type
        for who, member in enumerate(problem.crew):
            if who not in leg.crew and rank in (member.rank, *member.other_ranks) and kind in member.qualifications:
                yield Resource(True, who)
    else:
        for tail, aircraft in enumerate(problem.aircraft):
            if tail != leg.aircraft and all(aircraft.type in problem.crew[who].qualifications for who in leg.crew):
                yield Resource(False, tail)


def _lateness(planned: Assessment, leg: Leg, exchange: Exchange) -> int:
    """Roughly, the minutes that the taker lacks for its turn."""
    given = {x.index for x in exchange.given_back}
    earlier = [x for x in exchange.taker.line(planned) if x.departure < leg.departure and x.index not in given]
    turn = planned.problem.aircraft[leg.aircraft].min_turn_minutes
    return max(0, earlier[-1].arrival + turn - leg.departure) if earlier else 0


def _priced(planned: Assessment, giver: Resource, exchange: Exchange) -> Spare | None:
    """With the delays that it brings. None if it breaks a rule, or needs more than delays."""
    problem, plan = planned.problem, planned.plan
    states = {x.index: FlightState(x.departure, x.arrival, x.aircraft, x.crew, x.deadheads) for x in exchange.legs}
    around = exchange.taken if exchange.uncovered else [*exchange.legs, planned.legs[exchange.taken[0].index]]
    trial = naive_repair(planned.of(Plan(plan.changes | states, plan.ferries)), around=around)
    changed = dict(sorted(trial.plan.changes.items() - plan.changes.items(), key=lambda item: item[1].departure))
    changed |= {index: problem.flights[index].standing for index in plan.changes.keys() - trial.plan.changes.keys()}
    needs_more = set(trial.plan.ferries) != set(plan.ferries) or any(x.cancelled for x in changed.values())
    uncovered = [x.id for x in exchange.uncovered]
    if needs_more or any(x.flight not in uncovered for x in new_violations(trial.verdict, planned.verdict)):
        return None
    taker, name = exchange.taker.details(planned).id, giver.details(planned).id
    summary = f"{taker} takes {_numbers(exchange.taken)}"
    if given_back := [x for x in exchange.given_back if x.id not in uncovered]:
        summary += f", and {name} takes {_numbers(given_back)}"
    return Spare(
        aircraft=None if giver.is_crew else taker,
        crew=taker if giver.is_crew else None,
        replaces=name,
        summary=summary + f"; {_numbers(exchange.uncovered)} still to be covered" * bool(uncovered),
        cost=trial.verdict.cost.recovery - planned.verdict.cost.recovery,
        uncovered=uncovered,
        changes=[
            ManualChange(flight=problem.flights[index].id, after=ManualState(**dict(write_state(problem, state))))
            for index, state in changed.items()
        ],
    )


def _numbers(legs: list[Leg]) -> str:
    return listed([leg.number for leg in legs])
