import time
from dataclasses import replace
from datetime import UTC, datetime
from itertools import pairwise
from random import Random

import pytest

from solver import generate_airline
from solver.model.prepare import prepare
from solver.proposals.answer import Answerer
from solver.proposals.groups import without
from solver.rules.judge import assess, judge
from solver.search.annealer import Annealer
from solver.search.board import LocalBoard, Score
from solver.search.oscillation import oscillate
from solver.search.stagnation import Stagnation
from solver.search.start_state import Start
from solver.solving import search
from solver.study.bench.trace import best_of
from solver.study.disruptions import hub_closed
from solver.study.in_step import search_in_step

ITERATIONS = ROUND = 20_000
BEST = Score(0, 100_000)


@pytest.fixture(scope="module")
def problem():
    airline = generate_airline(flights_per_day=200, days=2)
    disruption = hub_closed(airline, datetime(2026, 5, 4, 4, tzinfo=UTC), 1)
    return prepare(airline, disruption.but(options=disruption.options.but(proposals=1)))


@pytest.fixture(scope="module")
def of_four(problem):
    return search_in_step(problem, 4, ITERATIONS, 1)


def test_in_a_storm_the_starts_anneal_one_plan_and_beat_a_start_alone(problem, of_four):
    assert {x.start for x in of_four if x.goal == "in_progress"} == {0, 1, 2, 3}
    alone = search_in_step(problem, 1, ITERATIONS, 1)
    assert "in_progress" not in {x.goal for x in alone}
    together, single = (judge(problem, best_of(problem, x)) for x in (of_four, alone))
    assert together.feasible and together.objective < single.objective


def test_starts_in_step_repeat_exactly(problem, of_four):
    def by_start(published):
        return sorted(published, key=lambda x: x.start)

    assert by_start(search_in_step(problem, 4, ITERATIONS, 1)) == by_start(of_four)


def test_a_plan_in_progress_is_never_proposed(problem, of_four):
    answerer = Answerer(problem)
    assert answerer.answer([x for x in of_four if x.goal == "in_progress"]) == answerer.answer([])


def test_lower_ranks_are_left_out_only_if_they_are_slow_to_explain_and_time_is_up(problem, monkeypatch):
    options = problem.options.but(proposals=5, seed=1, iterations=ITERATIONS)
    found = search(replace(problem, options=options))
    timed = replace(problem, options=options.but(iterations=None))
    whole = Answerer(timed).answer(found, deadline=0).proposals
    monkeypatch.setattr("solver.proposals.answer._SLOW_SECONDS", 1e-9)
    assert Answerer(timed).answer(found).proposals == whole and len(whole) > 2
    assert {"simplest", "no fiddling"} <= {x.label for x in Answerer(timed).answer(found, deadline=0).proposals}
    monkeypatch.setattr("solver.proposals.answer._VERY_SLOW_SECONDS", 1e-9)
    short = Answerer(timed).answer(found, deadline=0)
    assert [(x.id, x.recommended) for x in short.proposals if x.changes != short.baseline.changes] == [
        (whole[0].id, True)
    ]


def test_the_differing_parts_of_two_plans_show_the_whole_difference(problem, of_four):
    planned = assess(problem, best_of(problem, of_four))
    for legs in (set(list(planned.plan.changes)[first::7]) for first in range(7)):
        whole = judge(problem, without(planned, legs))
        kept, undone = planned.compare_with(without(planned, legs), legs)
        assert undone.objective - kept.objective == whole.objective - planned.verdict.objective
        assert undone.violations == whole.violations != []


def test_oscillation_crosses_between_legal_and_illegal_plans_and_returns_the_best(problem, monkeypatch):
    annealer, scores = Annealer(problem, 1), []
    anneal = annealer.anneal
    monkeypatch.setattr(annealer, "anneal", lambda *arguments: (anneal(*arguments), scores.append(annealer.score)))
    best = oscillate(Start(annealer, 0, time.time() + 3600, LocalBoard()), Random(1), 5 * ITERATIONS, 1)
    assert sum(bool(a.fault) != bool(b.fault) for a, b in pairwise(scores)) > 3
    assert best.score <= min(scores) and judge(problem, annealer.plan()).feasible


def rounds_until_converged(annealer, fresh):
    stagnation, rounds = Stagnation(BEST), 0
    stagnation.note_best(annealer)
    while not stagnation.has_converged:
        stagnation.note_round(ROUND, BEST, fresh)
        rounds += 1
    return rounds


def test_it_waits_longer_the_further_apart_fresh_rounds_end(problem):
    annealer = Annealer(problem, 1)
    close, far, illegal = (rounds_until_converged(annealer, x) for x in (BEST, Score(0, 110_000), Score(5, 0)))
    assert close < far < illegal


def test_only_a_gain_in_the_later_rounds_calls_for_a_longer_one():
    stagnation = Stagnation(Score(0, 200_000))
    stagnation.note_round(ROUND, BEST, BEST)
    assert stagnation.is_still_gaining
    stagnation.note_round(3 * ROUND, Score(0, 99_000), None)
    assert not stagnation.is_still_gaining
