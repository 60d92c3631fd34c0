import json
import time
from dataclasses import replace
from datetime import timedelta

import pytest

from solver import InputError, generate_airline, read_disruption, solve
from solver.baseline.naive import naive_plan
from solver.model.plan import Plan
from solver.model.prepare import prepare
from solver.proposals.levers import levers_used
from solver.rules.judge import assess, judge
from solver.search.board import LocalBoard
from solver.search.start import run_start
from solver.solving import search
from solver.study.disruptions import flight_delays, unavailable_resources
from tests.tiny import Tiny, delay, two_lines


@pytest.fixture(scope="module")
def airline():
    return generate_airline(seed=3, flights_per_day=120)


def disrupted(airline, kind=flight_delays, **options):
    disruption = kind(airline, airline.flights[0].departure + timedelta(hours=4), 2)
    return disruption.but(options=disruption.options.but(**{"seed": 1, "iterations": 40_000} | options))


def heavy(airline, **options):
    disruption = disrupted(airline, **options)
    start = disruption.now
    closure = {
        "type": "airport_closed",
        "airport": airline.airports[0].code,
        "start": start,
        "end": start + timedelta(hours=1.5),
    }
    data = disruption.to_json()
    return read_disruption(data | {"events": [*data["events"], closure]})


def test_an_undisrupted_schedule_gets_no_changes(airline):
    proposals = solve(airline, disrupted(airline).but(events=[])).proposals
    assert [(x.feasible, x.changes, x.cost.recovery) for x in proposals] == [(True, [], 0)]


def test_a_schedule_with_nothing_left_to_fly_is_answered():
    tiny = Tiny().aircraft("A").flight("F1", "HUB", "OUT", "05:00", "06:00", "A")
    assert solve(tiny.schedule(), tiny.disruption()).proposals[0].changes == []


def test_the_same_seed_and_iterations_give_the_same_answer_on_any_number_of_workers(airline):
    assert solve(airline, heavy(airline), workers=1) == solve(airline, heavy(airline), workers=3)


def test_a_heavy_disruption_has_several_legal_answers_and_beats_the_baseline(airline):
    answer = solve(airline, heavy(airline, iterations=150_000), workers=2)
    assert len(answer.proposals) >= 3
    assert all(x.feasible for x in answer.proposals)
    assert answer.proposals[0].kpi_diff["recovery"] < 0


@pytest.mark.parametrize("kind", [flight_delays, unavailable_resources])
def test_no_change_is_needless(airline, kind):
    problem = prepare(airline, disrupted(airline, kind, proposals=1))
    plan = search(problem)[0].plan
    cost = judge(problem, plan).objective
    assert plan.changes
    for index, state in plan.changes.items():
        was = problem.flights[index].standing
        sooner = state._replace(departure=state.departure - 1, arrival=state.arrival - 1)
        for other in [was, *[sooner] * (state.departure > was.departure)]:
            verdict = judge(problem, replace(plan, changes=plan.changes | {index: other}))
            assert not verdict.feasible or verdict.objective > cost


@pytest.mark.parametrize("strategy", ["random_neighbour", "candidates_best", "candidates_softmin"])
def test_the_published_strategies_beat_the_baseline(airline, strategy):
    problem = prepare(airline, disrupted(airline, strategy=strategy, iterations=10**6))
    verdict = judge(problem, search(problem)[0].plan)
    assert verdict.feasible
    assert verdict.objective < judge(problem, naive_plan(problem)).objective


@pytest.mark.parametrize(
    "levers", [["delay"], ["delay", "cancel", "swap_aircraft"], ["cancel", "swap_crew", "standby"]]
)
def test_a_switched_off_lever_is_not_used(airline, levers):
    problem = prepare(airline, heavy(airline, levers=levers, iterations=10_000))
    for found in search(problem):
        assert levers_used(assess(problem, Plan()), assess(problem, found.plan)) <= set(levers)


def test_a_start_does_no_worse_than_the_plan_it_is_given(airline):
    problem = prepare(airline, heavy(airline, proposals=1))
    good, board = search(problem)[0], LocalBoard()
    run_start(replace(problem, options=problem.options.but(iterations=10)), 5, time.time() + 60, board, good.plan)
    assert (board.read()[0].fault, board.read()[0].objective) <= (0, good.objective)


def test_a_stopped_start_still_leaves_a_plan(airline):
    board = LocalBoard()
    board.stop()
    run_start(prepare(airline, heavy(airline, iterations=10**12)), 0, time.time() + 600, board)
    assert [x.goal for x in board.read()] == ["lowest_cost"]


def test_starts_that_stop_improving_end_before_the_deadline(airline):
    # With an hour's budget, this test returns only because they do.
    disruption = disrupted(airline, iterations=None, time_budget_seconds=3600)
    assert solve(airline, disruption, workers=2).proposals[0].feasible


def test_solve_takes_paths_and_dicts(tmp_path):
    tiny, path = two_lines(), tmp_path / "day.json"
    disruption = tiny.disruption(delay("F1", 30), seed=1, iterations=500)
    path.write_text(json.dumps(tiny.json()))
    expected = solve(tiny.schedule(), disruption)
    assert expected.proposals[0].changes
    assert (
        solve(path, disruption.to_json()) == solve(str(path), disruption) == solve(tiny.json(), disruption) == expected
    )
    with pytest.raises(InputError, match=r"cannot read .*absent\.json"):
        solve(path, tmp_path / "absent.json")
