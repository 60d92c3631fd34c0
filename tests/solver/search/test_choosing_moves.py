"""From an issue to a move: the traces, the weights and the counters."""

import pytest

from solver.search.annealer import Annealer, Stage
from solver.search.kernel.data.constants import NONE
from solver.search.kernel.moves import traces
from solver.search.kernel.moves.choose import make_move
from solver.search.kernel.moves.table import MOVES, TRACES, WEIGHTS
from solver.search.kernel.moves.targets import Situation
from solver.search.tuning import default_tuning
from tests.solver.search.airlines import airline_with_everything
from tests.solver.search.one_move import Scene
from tests.tiny import delay, event, plan, two_lines


def reached(scene, trace, target):
    """The situation, flight and resource of each target that some seed gives."""
    names, found = [x.id for x in (*scene.problem.aircraft, *scene.problem.crew)], set()
    for seed in range(40):
        scene.work.scratch.random = seed
        nearer = trace(scene.work, target)
        if nearer.situation != Situation.NOTHING:
            resource = None if nearer.node == NONE else names[scene.work.plan.owner[nearer.node]]
            found.add((nearer.situation.name, scene.problem.flights[nearer.leg].id, resource))
    return found


def test_the_table_is_whole():
    assert set(WEIGHTS) == set(Situation) - {Situation.NOTHING}
    assert all(any(move.make in rows for rows in WEIGHTS.values()) for move in MOVES)
    assert all(trace.py_func.__module__ == traces.__name__ for trace in TRACES if hasattr(trace, "py_func"))
    assert max(map(len, WEIGHTS.values())) < 63  # each is a bit of one word while drawing


def test_a_delay_is_traced_to_whoever_causes_it():
    scene = Scene(two_lines().problem(delay("F1", 20)))
    assert reached(scene, traces.target_of, scene.leg("F2")) == {("COSTLY_LEG", "F2", None)}
    assert reached(scene, traces.to_source_of_delay, scene.target("F2")) == {("LATE_FLIGHT", "F2", None)}
    assert reached(scene, traces.to_culprit, scene.target("F2")) == {("AIRCRAFT_AT_COST", "F2", "A")}
    assert not reached(scene, traces.to_source_of_delay, scene.target("F4"))


def test_a_missed_connection_is_traced_to_its_feeder():
    problem = two_lines().connection("F1", "F4").problem()
    scene = Scene(problem, plan(problem, F1={"cancelled": True}, F2={"cancelled": True}))
    assert reached(scene, traces.to_missed_connection, scene.target("F4")) == {("MISSED_CONNECTION", "F4", None)}
    missed = scene.target("F4", cause=0)
    assert reached(scene, traces.to_cancelled_feeder, missed) == {("CANCELLED_FLIGHT", "F1", None)}
    assert not reached(scene, traces.to_late_feeder, missed)


def test_a_run_of_changes_is_traced_to_its_start():
    problem = two_lines().aircraft("C").problem()
    scene = Scene(problem, plan(problem, F1={"aircraft": "C"}, F2={"aircraft": "C"}))
    assert reached(scene, traces.to_reassignment, scene.target("F2")) == {("REASSIGNMENT", "F2", "C")}
    assert reached(scene, traces.to_first_reassignment, scene.target("F2", "C")) == {("AIRCRAFT_AT_COST", "F1", "C")}


def test_a_resource_at_the_wrong_airport_is_a_broken_line():
    scene = Scene(two_lines().problem(event("flight_cancelled", flight="F1")))
    assert reached(scene, traces.to_culprit, scene.target("F2")) == {("BROKEN_LINE", "F2", x) for x in "AP"}


def test_a_move_that_does_not_apply_gives_way_to_one_that_does():
    scene = Scene(two_lines().problem(delay("F1", 20), levers=["delay", "swap_aircraft"]))
    scene.annealer.tune({"aircraft_at_cost.cancel_trip": 10**6, "late_flight.to_culprit": 10**6})
    move, _ = make_move(scene.work, scene.leg("F2"))
    assert MOVES[move].make.__name__ in ("swap_alone", "rebuild_lines")


def counts_after(tuning):
    annealer = Annealer(airline_with_everything(1), 1)
    annealer.tune(tuning)
    annealer.anneal(50_000, Stage(0.3, 0.05), chain_percent=30, dive_percent=30)
    return annealer, {count.name: count for count in annealer.move_counts}


def test_weights_are_set_at_run_time():
    never_cancel = {name: 0 for name in default_tuning() if name.endswith(".cancel_trip")}
    usual, tuned = counts_after({})[1], counts_after(never_cancel)[1]
    assert usual["cancel_trip"].tries > 100 and tuned["cancel_trip"].tries == 0


def test_the_counters_add_up():
    """A rebuild is left out, as it counts as several iterations."""
    annealer, counts = counts_after({name: 0 for name in default_tuning() if name.endswith(".rebuild_lines")})
    assert counts.pop("chain").successes and counts.pop("dive").tries
    assert 0.9 * annealer.iterations < sum(x.tries for x in counts.values()) <= annealer.iterations
    assert all(
        x.tries >= x.successes and bool(x.successes) == bool(x.cost_gain + x.fault_gain) for x in counts.values()
    )


def test_the_gain_is_what_the_plan_has_saved():
    grounded = event("aircraft_unavailable", aircraft="A", start="08:00", end="10:00")
    annealer = Annealer(two_lines().aircraft("C").problem(grounded), 1)
    before = annealer.score.cost
    annealer.anneal(2000, Stage(temperature=0, fault_price=50))
    assert sum(x.cost_gain for x in annealer.move_counts) == before - annealer.score.cost > 0


@pytest.mark.parametrize(
    ("tuning", "message"),
    [({"second_swap": 5}, "second_swap_percent"), ({"second_swap_percent": 100}, "give 0 to 99")],
)
def test_a_wrong_tuning_is_refused(tuning, message):
    with pytest.raises(ValueError, match=message):
        Annealer(two_lines().problem(), 1).tune(tuning)
