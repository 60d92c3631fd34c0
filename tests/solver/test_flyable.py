"""Whatever happens, every plan in an answer can be flown."""

from datetime import timedelta
from random import Random

import pytest

from solver import generate_airline, solve
from solver.baseline.naive import naive_plan
from solver.model.changes import read_plan
from solver.model.prepare import prepare
from solver.model.proposal import COMMITMENTS
from solver.model.reading import read_disruption, read_schedule
from solver.rules.accept import apply_plan
from solver.rules.judge import assess, judge
from tests.solver.messy import stormy_airline
from tests.solver.search.airlines import stormy_problem


def assert_flyable(answer):
    for x in (answer.baseline, *answer.proposals):
        assert x.flyable, (x.label, [y.message for y in x.violations])
        assert all(y.rule in COMMITMENTS and y.check != "maintenance_overdue" for y in x.violations)
        assert x.cost.concessions == sum(y.cost for y in x.concessions) and x.feasible == (not x.concessions)


@pytest.mark.parametrize("seed", range(40))
def test_in_a_storm_on_a_messy_airline(seed):
    schedule, disruption = stormy_airline(Random(seed))
    disruption["options"] |= {"seed": seed, "iterations": 4000, "allow_concessions": True, "window_hours": 96}
    assert_flyable(solve(schedule, disruption))


@pytest.mark.parametrize("levers", [["cancel"], ["delay", "cancel"], ["delay", "cancel", "deadhead", "ferry"]])
def test_the_baseline_needs_no_search_and_no_lever_but_cancelling(levers):
    for seed in range(100):
        problem = stormy_problem(seed, levers=levers, window_hours=96)
        verdict = judge(problem, naive_plan(problem))
        assert verdict.flyable, (seed, [x.message for x in verdict.violations])


@pytest.mark.parametrize("seed", range(3))
def test_when_three_airports_close_for_27_hours(seed):
    airline = generate_airline(seed=seed, flights_per_day=60)
    now = airline.flights[0].departure + timedelta(hours=5)
    period = {"start": now + timedelta(minutes=30), "end": now + timedelta(hours=27, minutes=30)}
    events = [{"type": "airport_closed", "airport": x.code, **period} for x in airline.airports[seed : seed + 3]]
    options = {"seed": 1, "iterations": 30_000, "window_hours": 48}
    assert_flyable(solve(airline, {"now": now, "events": events, "options": options}))


@pytest.mark.parametrize("seed", range(25))
def test_an_accepted_plan_leaves_nothing_to_concede_again(seed):
    schedule, disruption = stormy_airline(Random(seed))
    disruption["options"] |= {"seed": seed, "iterations": 2000, "window_hours": 96}
    best = solve(schedule, disruption).proposals[0]
    problem = prepare(read_schedule(schedule), read_disruption(disruption))
    assessment = assess(problem, read_plan(problem, best.changes, best.ferries))
    accepted = read_schedule(apply_plan(problem.schedule, assessment, best.concessions).to_json())
    (again,) = solve(
        accepted, disruption | {"events": [], "options": disruption["options"] | {"proposals": 1}}
    ).proposals
    assert again.feasible, [x.message for x in again.violations]
