"""Maintenance that moves, passes to another aircraft, falls due, or was lost before the disruption."""

import pytest

from solver import InputError, solve
from solver.model.plan import Plan
from solver.model.prepare import prepare
from solver.model.reading import read_schedule
from solver.rules.accept import apply_plan
from solver.rules.judge import assess, judge
from tests.tiny import at, delay, event, plan, time, two_lines

SLOT = {"aircraft": "A", "airport": "HUB", "start": "12:00", "end": "14:00"}


def with_afternoon(**task):
    """A is at HUB from 11:40 to 14:10, at FAR from 15:10 to 18:00, and at HUB from 19:00."""
    tiny = two_lines().crew("R").flight("F5", "HUB", "FAR", "14:10", "15:10", "A", "R")
    return tiny.flight("F6", "FAR", "HUB", "18:00", "19:00", "A", "R").add("maintenance", **SLOT | task)


def late(tiny):
    """A comes back at 12:40, too late for two hours' work before F5."""
    problem = tiny.problem(delay("F2", 60))
    return problem, assess(problem, Plan())


def checks(breaches):
    return [x.check for x in breaches]


@pytest.mark.parametrize(
    ("task", "airport", "start"),
    [({"due": "23:00"}, "HUB", "19:00"), ({"due": "23:00", "airports": ["FAR"]}, "FAR", "15:10")],
)
def test_work_moves_to_the_nearest_stop_that_ends_it_by_its_due_time(task, airport, start):
    problem, assessment = late(with_afternoon(**task))
    (moved,) = assessment.verdict.activities
    assert assessment.verdict.feasible and (moved.airport, moved.start) == (airport, time(start))
    accepted = read_schedule(apply_plan(problem.schedule, assessment).to_json())
    assert [(x.airport, x.start, x.due) for x in accepted.maintenance] == [(airport, time(start), time("23:00"))]
    assert judge(prepare(accepted, two_lines().disruption()), Plan()).activities == []


def test_it_can_move_earlier_but_not_into_the_past():
    tiny = with_afternoon(start="12:00", end="12:50", due="13:00")
    assert [x.start for x in judge(tiny.problem(delay("F2", 60), now="07:00"), Plan()).activities] == [time("08:10")]
    assert "maintenance" in checks(judge(tiny.problem(delay("F2", 60), now="08:30"), Plan()).violations)


def test_an_aircraft_that_has_passed_its_due_time_does_not_fly():
    tiny = with_afternoon(due="14:30")
    verdict = late(tiny)[1].verdict
    assert not verdict.flyable
    assert [(x.check, x.flight) for x in verdict.violations[:2]] == [("maintenance_overdue", x) for x in ("F5", "F6")]
    answer = solve(
        tiny.schedule(), tiny.disruption(delay("F2", 60), now="09:30", levers=["delay", "cancel"], iterations=5000)
    )
    for proposal in (answer.baseline, *answer.proposals):
        assert proposal.flyable and {"F5", "F6"} <= {
            x.flight for x in proposal.changes if x.after.cancelled or x.after.aircraft != "A"
        }


def test_work_that_has_begun_does_not_move_and_work_that_is_over_is_done():
    tiny = with_afternoon(end="14:30", due="23:00")
    assert checks(judge(tiny.problem(now="11:50"), Plan()).violations) == []
    tiny = with_afternoon(end="14:05", due="23:00")
    problem = tiny.problem(now="12:30", rules={"ferry_notice_minutes": 0})
    ferries = [{"origin": "HUB", "destination": "FAR", "departure": "12:30", "arrival": "13:30", "aircraft": "A"}]
    assert "maintenance" in checks(judge(problem, plan(problem, ferries)).violations)
    assert tiny.problem(now="16:00").aircraft[0].maintenance == ()


def test_a_released_slot_is_a_warning_and_its_due_time_still_holds():
    verdict = late(with_afternoon(slot_released=True))[1].verdict
    assert verdict.feasible and checks(verdict.warnings) == ["released_maintenance"]
    assert set(checks(late(with_afternoon(slot_released=True, due="14:30"))[1].verdict.violations)) == {
        "maintenance_overdue"
    }


def test_a_slot_passes_to_a_listed_aircraft_that_is_there_for_it():
    problem, assessment = late(with_afternoon(other_aircraft=["B", "C"]).aircraft("C"))
    (passed,) = assessment.verdict.activities
    assert assessment.verdict.feasible and (passed.previous_aircraft, passed.aircraft) == ("A", "C")
    (task,) = apply_plan(problem.schedule, assessment).maintenance
    assert (task.aircraft, task.other_aircraft) == ("C", ["B", "A"])
    c_flies = plan(problem, F3={"aircraft": "C"}, F4={"aircraft": "C"})
    assert [x.aircraft for x in assessment.of(c_flies).verdict.activities] == ["B"]


def test_one_aircraft_cannot_take_two_slots_at_once():
    tiny = with_afternoon(other_aircraft=["C"]).aircraft("C").add("maintenance", **SLOT | {"aircraft": "C"})
    assert checks(late(tiny)[1].verdict.violations) == ["maintenance"]


def test_work_that_is_due_cannot_pass():
    with pytest.raises(InputError, match=r"maintenance\[0\].*leave one of the two out"):
        with_afternoon(due="23:00", other_aircraft=["B"]).schedule()


@pytest.mark.parametrize(
    "task",
    [
        {"airport": "HANGAR", "start": "12:00", "end": "14:00"},  # no route
        {"airport": "FAR", "start": "08:30", "end": "14:00"},  # no time
        {"airport": "FAR", "start": "12:00+20", "end": "14:00+20"},  # long after the window
    ],
)
def test_a_slot_that_the_schedule_had_missed_for_good_is_only_a_warning(task):
    tiny = two_lines().aircraft("Z").add("maintenance", aircraft="Z", **task)
    for proposal in solve(tiny.schedule(), tiny.disruption(delay("F1", 30), seed=1, iterations=2000)).proposals:
        assert proposal.feasible and checks(proposal.warnings) == ["lost_maintenance"]


def test_one_that_a_plan_can_keep_or_that_an_event_breaks_still_counts():
    tiny = two_lines().aircraft("Z").add("maintenance", aircraft="Z", airport="FAR", start="12:00", end="14:00")
    assert checks(judge(tiny.problem(), Plan()).violations) == ["maintenance"]
    tiny = two_lines().add("maintenance", aircraft="A", airport="OUT", start="10:00", end="10:30")
    assert "maintenance" in checks(
        judge(tiny.problem(event("flight_cancelled", flight="F1"), now="09:30"), Plan()).violations
    )


def test_so_is_an_end_location_and_no_plan_may_make_it_worse():
    tiny = two_lines().aircraft("Z", end_location="HANGAR")
    problem = tiny.problem()
    assert (checks(judge(problem, Plan()).violations), checks(judge(problem, Plan()).warnings)) == (
        [],
        ["lost_end_location"],
    )
    ferry = {"origin": "HUB", "destination": "OUT", "departure": at("12:00"), "arrival": at("13:00"), "aircraft": "Z"}
    assert "end_location" in checks(judge(problem, plan(problem, [ferry])).violations)
