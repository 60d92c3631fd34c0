import pytest

from solver.model.disruption import LEVERS
from solver.model.plan import Plan
from solver.proposals.answer import Answerer
from solver.proposals.levers import levers_used
from solver.rules.judge import assess
from solver.search.board import PublishedPlan
from tests.tiny import Tiny, delay, event, plan, two_lines

CANCELLED = {"cancelled": True}
GROUNDED = event("aircraft_unavailable", aircraft="A", start="08:00", end="10:00")


def answer(problem, *plans):
    """Each plan comes with the claim that it is legal, free, and found for the lowest cost."""
    found = [PublishedPlan(start, "lowest_cost", plan(problem, **changes), 0, 0) for start, changes in enumerate(plans)]
    return Answerer(problem).answer(found)


def labels(result):
    return [proposal.label for proposal in result.proposals]


def both(**after):
    return {"F1": after, "F2": after}


def test_an_undisrupted_schedule_gets_one_proposal_without_changes():
    (proposal,) = answer(two_lines().aircraft("C").problem(), both(aircraft="C")).proposals
    assert (proposal.rank, proposal.label, proposal.changes, proposal.actions) == (1, "no changes", [], [])


def test_rank_one_is_never_worse_than_the_baseline():
    result = answer(two_lines().problem(delay("F1", 30)), both(cancelled=True))
    assert result.proposals[0].cost == result.baseline.cost
    assert set(result.proposals[0].kpi_diff.values()) == {0}
    assert result.proposals[0].id != result.baseline.id


def test_an_illegal_plan_is_not_returned_beside_a_legal_one_whatever_the_search_claims():
    result = answer(two_lines().problem(GROUNDED), both(aircraft="B"))
    assert [x.feasible for x in result.proposals] == [True]


def test_kpi_diff_is_against_the_baseline():
    result = answer(two_lines().aircraft("C").problem(GROUNDED), both(aircraft="C"))
    diff = result.proposals[0].kpi_diff
    assert (diff["recovery"], diff["delayed_flights"], diff["aircraft_changes"]) == (200 - 2500, -2, 2)
    assert {"missed_connections", "missed_connections_cost"} <= diff.keys()


def three_ways(**options):
    """P is away until 10:00. The flights can wait for P, wait less for Q, or go."""
    tiny = Tiny().aircraft("A").crew("P").crew("Q")
    tiny.flight("F1", "HUB", "OUT", "10:00", "11:00", "A", ["P"], cancel_cost=700)
    tiny.flight("F2", "OUT", "HUB", "11:30", "12:30", "A", ["P"], cancel_cost=700)
    problem = tiny.problem(event("crew_unavailable", crew="P", start="08:00", end="10:00"), **options)
    relief = {"F1": {"crew": ["Q"], "departure": "10:30"}, "F2": {"crew": ["Q"], "departure": "12:00"}}
    return answer(problem, relief, both(cancelled=True))


def test_each_label_is_true_whichever_goal_found_the_plan():
    result = three_ways()
    assert labels(result) == ["lowest cost", "no cancellations"]
    assert [(x.rank, x.cost.recovery, x.kpis.cancelled_flights) for x in result.proposals] == [
        (1, 200, 2),
        (2, 1100, 0),
    ]


def test_no_more_are_returned_than_asked_for():
    assert labels(three_ways(proposals=1)) == ["lowest cost"]


def test_a_plan_that_leaves_the_crew_alone_is_offered_beside_a_cheaper_one():
    problem = (
        two_lines().crew("R").problem(event("crew_unavailable", crew="P", start="06:00", end="09:00"), now="06:00")
    )
    result = answer(problem, both(crew=["R"]))
    assert [(x.label, x.kpis.crew_changes) for x in result.proposals] == [("lowest cost", 2), ("crew untouched", 0)]


def test_twins_and_plans_beaten_on_every_kpi_are_left_out():
    problem = two_lines().aircraft("C").aircraft("D").problem(GROUNDED)
    late = {"F1": {"aircraft": "D", "departure": "09:05"}, "F2": {"aircraft": "D"}}
    result = answer(problem, both(aircraft="C"), both(aircraft="D"), late)
    assert [x.cost.recovery for x in result.proposals] == [200, 2500]


def test_under_punctuality_rank_one_is_not_called_the_cheapest():
    problem = two_lines(costs={"aircraft_change": 400}).aircraft("C")
    grounded = event("aircraft_unavailable", aircraft="A", start="08:00", end="09:20")
    result = answer(problem.problem(grounded, objective="punctuality"), both(aircraft="C"))
    assert [(x.label, x.cost.recovery) for x in result.proposals] == [("most punctual", 800), ("lowest cost", 200)]


FERRY = {
    "origin": "OUT",
    "destination": "HUB",
    "departure": "10:40",
    "arrival": "11:40",
    "aircraft": "A",
    "crew": ["P"],
}


@pytest.mark.parametrize(
    ("lever", "changes"),
    [
        ("delay", {"F2": {"departure": "10:45"}}),
        ("cancel", both(cancelled=True)),
        ("swap_aircraft", both(aircraft="C")),
        ("swap_type", both(aircraft="W")),
        ("swap_crew", both(crew=["R"])),
        ("standby", both(crew=["S"])),
        ("deadhead", both(deadheads=["R"])),
        ("ferry", {"F2": CANCELLED, "ferries": [FERRY]}),
    ],
)
def test_a_plan_needs_exactly_the_levers_that_it_pulls(lever, changes):
    tiny = two_lines().type("WIDE").aircraft("C").aircraft("W", type="WIDE").crew("R").crew("S")
    problem = tiny.add("crew_standbys", crew="S", start="06:00", end="12:00", cost=1).problem(now="06:00")
    used = levers_used(assess(problem, Plan()), assess(problem, plan(problem, **changes)))
    assert used == {lever} | ({"cancel"} if lever == "ferry" else set())


def test_no_proposal_uses_a_lever_that_is_off():
    problem = two_lines().aircraft("C").problem(GROUNDED, levers=[x for x in LEVERS if x != "swap_aircraft"])
    assert [x.kpis.aircraft_changes for x in answer(problem, both(aircraft="C")).proposals] == [0]


def out_of_hours(**options):
    tiny = Tiny().aircraft("A").crew("P").flight("F1", "HUB", "OUT", "09:00", "12:00", "A", ["P"])
    tiny.flight("F2", "OUT", "HUB", "18:00", "21:00", "A", ["P"])
    return tiny.problem(delay("F2", 30), **options)


def test_an_extension_is_offered_only_when_allowed_and_after_the_legal_plans():
    assert [x.legality for x in answer(out_of_hours()).proposals] == ["legal"]
    result = answer(out_of_hours(allow_extension=True))
    assert [(x.legality, x.feasible) for x in result.proposals] == [("legal", True), ("needs_commander", False)]
    assert labels(result)[1] == "needs the commander's extension"


def test_a_second_answer_follows_the_plans_given_to_it():
    problem = two_lines().aircraft("C").problem(GROUNDED)
    answerer, found = Answerer(problem), [PublishedPlan(0, "most_punctual", plan(problem, **both(aircraft="C")), 0, 0)]
    first = answerer.answer(found)
    assert answerer.answer([]).proposals[0].cost == first.baseline.cost
    assert answerer.answer(found) == first
