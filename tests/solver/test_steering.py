"""What a controller forbids or keeps holds for every proposal."""

from random import Random

import pytest

from solver import InputError, solve
from solver.model.changes import read_plan, write_ferry, write_state
from solver.model.plan import Plan
from solver.model.prepare import prepare
from solver.model.reading import read_disruption, read_schedule
from solver.model.steering import has_kept_changes
from solver.rules.bans import ruled_out_in
from solver.rules.judge import judge
from tests.solver.messy import messy_airline, mutated, random_bans
from tests.tiny import at, event, plan, timed, two_lines

GROUNDED = event("aircraft_unavailable", aircraft="A", start="08:00", end="14:00")
SICK = event("crew_unavailable", crew="P", start="06:00", end="06:00+1")
FERRY = {
    "origin": "HUB",
    "destination": "OUT",
    "departure": "09:00",
    "arrival": "10:00",
    "aircraft": "C",
    "crew": ["P"],
}


def proposals(tiny, *events, now="08:00", **options):
    return solve(tiny.json(), tiny.disruption(*events, now=now, seed=1, iterations=8000, **options)).proposals


def after(proposal, field):
    return {x.flight: getattr(x.after, field) for x in proposal.changes}


def with_spares():
    """C is the cheaper."""
    return two_lines().aircraft("C").aircraft("D", cost_per_block_hour=700)


@pytest.mark.parametrize(
    ("ban", "taker"),
    [
        (None, "C"),
        ({"flight": "F2"}, "D"),
        ({}, "D"),
        ({"until": at("10:00")}, "D"),
        ({"until": at("09:00")}, "C"),
    ],
)
def test_an_aircraft_is_forbidden_for_a_flight_or_until_a_time(ban, taker):
    forbid = [] if ban is None else [{"type": "aircraft", "aircraft": "C", **ban}]
    assert after(proposals(with_spares(), GROUNDED, forbid=forbid)[0], "aircraft") == {"F1": taker, "F2": taker}


def test_someone_who_is_given_no_other_work_keeps_their_own():
    tiny = two_lines().crew("R").crew("S").add("crew_standbys", crew="S", start="06:00", end="12:00", cost=750)
    forbid = [{"type": "crew", "crew": who} for who in "QR"]
    best = proposals(tiny, SICK, now="06:00", forbid=forbid)[0]
    assert best.feasible and after(best, "crew") == {"F1": ["S"], "F2": ["S"]}


def test_someone_who_is_barred_from_their_own_flight_is_replaced():
    best = proposals(two_lines().crew("R"), now="06:00", forbid=[{"type": "crew", "crew": "P", "flight": "F1"}])[0]
    assert best.feasible and best.changes[0].reason == "P is ruled out, replaced by R"


def test_a_flight_that_must_fly_waits_though_cancelling_is_cheaper():
    tiny, late = two_lines(costs={"cancel_per_flight": 0, "cancel_per_passenger": 0}), GROUNDED | {"end": at("11:00")}
    assert proposals(tiny, late, levers=["delay", "cancel"])[0].kpis.cancelled_flights == 2
    offered = proposals(tiny, late, levers=["delay", "cancel"], forbid=[{"type": "cancellation", "flight": "F2"}])
    assert [(x.feasible, x.kpis.cancelled_flights) for x in offered] == [(True, 0)]


@pytest.mark.parametrize(("ban", "ferries"), [({}, 0), ({"destination": "OUT"}, 0), ({"destination": "FAR"}, 1)])
def test_a_ferry_is_forbidden_by_whatever_is_stated(ban, ferries):
    best = proposals(two_lines(), event("flight_cancelled", flight="F1"), forbid=[{"type": "ferry", **ban}])[0]
    assert best.feasible and len(best.ferries) == ferries


def test_where_a_ban_leaves_no_legal_plan_the_answer_says_that_lifting_it_would():
    forbid = [{"type": "cancellation", "flight": "F1"}]
    (best,) = proposals(two_lines(), GROUNDED, forbid=forbid, levers=["delay", "cancel"])
    assert not best.feasible and any("options.forbid" in x.limits for x in best.blockers)


def test_a_kept_change_stays_and_the_rest_is_repaired_around_it():
    keep = {"changes": [timed({"flight": "F1", "after": {"aircraft": "D", "departure": "09:45"}})]}
    offered = proposals(with_spares(), keep=keep)
    assert offered[0].feasible and after(offered[0], "aircraft") == {"F1": "D", "F2": "D"}
    assert all(f"{after(x, 'departure')['F1']:%H:%M}" == "09:45" for x in offered)
    assert offered[0].changes[0].reason.endswith("kept as asked")


def test_a_flight_can_be_kept_as_it_stands():
    late = GROUNDED | {"end": at("10:00")}
    best = proposals(with_spares(), late, keep={"changes": [{"flight": "F1", "after": {"aircraft": "A"}}]})[0]
    assert best.feasible and best.kpis.delayed_flights == 2 and after(best, "aircraft")["F1"] == "A"


def test_a_kept_ferry_is_built_on_even_with_its_lever_off():
    cancelled, keep = event("flight_cancelled", flight="F1"), {"ferries": [timed(FERRY)]}
    best = proposals(with_spares(), cancelled, keep=keep, levers=["swap_aircraft"])[0]
    assert best.feasible and [x.aircraft for x in best.ferries] == ["C"] and after(best, "aircraft") == {"F2": "C"}


def test_a_kept_swap_waits_for_its_lead_time_and_lapses_once_the_flight_has_left():
    keep = {"changes": [timed({"flight": "F1", "after": {"aircraft": "C", "departure": "09:00"}})]}
    problem = with_spares().problem(now="08:40", keep=keep)
    assert problem.steering.kept == plan(problem, F1={"aircraft": "C", "departure": "09:10"})
    assert with_spares().problem(now="09:01", keep=keep).steering.kept == Plan()


@pytest.mark.parametrize(
    ("options", "field"),
    [
        ({"forbid": [{"type": "ferry"}, {"type": "crew", "crew": "X"}]}, "options.forbid[1].crew"),
        ({"keep": {"changes": [{"flight": "F9", "after": {}}]}}, "options.keep.changes[0].flight"),
        ({"keep": {"changes": [{"flight": "F1", "after": {}}] * 2}}, "options.keep.changes[1].flight"),
        (
            {"keep": {"ferries": [timed(FERRY | {"aircraft": "A", "arrival": "08:00"})]}},
            "options.keep.ferries[0].arrival",
        ),
    ],
)
def test_what_cannot_be_read_is_refused_by_its_field(options, field):
    with pytest.raises(InputError) as refusal:
        proposals(two_lines(), **options)
    assert [x.field for x in refusal.value.problems] == [field]


@pytest.mark.parametrize("seed", range(20))
def test_on_airlines_with_much_wrong_kept_changes_stay_and_nothing_forbidden_is_called_legal(seed):
    rng = Random(seed)
    schedule, disruption = messy_airline(rng)
    problem = prepare(read_schedule(schedule), read_disruption(disruption))
    wanted = mutated(problem, Plan(), rng)
    changes = [
        {"flight": problem.flights[index].id, "after": write_state(problem, state).to_json()}
        for index, state in [*wanted.changes.items()][:3]
    ]
    keep = {"changes": changes, "ferries": [write_ferry(problem, x).to_json() for x in wanted.ferries]}
    disruption["options"] |= {"seed": 1, "iterations": 1500, "keep": keep, "forbid": random_bans(schedule, rng)}
    problem = prepare(read_schedule(schedule), read_disruption(disruption))
    for proposal in solve(schedule, disruption).proposals:
        found = read_plan(problem, proposal.changes, proposal.ferries)
        assert has_kept_changes(problem, found) and judge(problem, found).cost == proposal.cost
        assert not (proposal.flyable and ruled_out_in(problem, found))
