from solver.model.changes import read_plan
from solver.model.plan import Plan
from solver.proposals.spares import find_spares
from solver.rules.judge import assess, judge
from tests.tiny import event, two_lines

GROUNDED = event("aircraft_unavailable", aircraft="A", start="08:00", end="10:00")


def spares(problem, index=0):
    return find_spares(assess(problem, Plan()), index)


def test_spares_come_cheapest_first_with_changes_that_are_legal_at_that_cost():
    tiny = two_lines().aircraft("C", cost_per_block_hour=700).aircraft("D").aircraft("E", "FAR")
    problem = tiny.aircraft("G", forbidden_airports=["OUT"]).problem(GROUNDED)
    found = spares(problem)
    assert [(x.summary, x.cost) for x in found if x.aircraft] == [
        ("D takes F1 and F2", 200),
        ("C takes F1 and F2", 400),
        ("B takes F1 and F2, and A takes F3 and F4", 400),
    ]
    for spare in found:
        verdict = judge(problem, read_plan(problem, spare.changes))
        assert verdict.feasible and verdict.cost.recovery == spare.cost


def test_only_crew_who_are_qualified_available_and_of_the_rank_are_listed():
    tiny = (
        two_lines().crew("S").crew("R", rank="first_officer").type("WIDE").crew("T", qualifications=["WIDE"]).crew("U")
    )
    tiny.add("crew_absences", crew="U", start="00:00", end="00:00+1")
    tiny.add("crew_standbys", crew="S", start="05:00", end="12:00", cost=750)
    found = spares(tiny.problem(event("crew_unavailable", crew="P", start="05:00", end="05:00+1"), now="05:00"))
    assert [(x.crew, x.cost, x.uncovered) for x in found if x.crew] == [("S", 850, []), ("Q", 200, ["F3", "F4"])]
    assert found[-1].summary == "Q takes F1 and F2; F3 and F4 still to be covered"


def test_a_flight_that_has_left_has_none():
    assert spares(two_lines().aircraft("C").problem(now="09:05")) == []
