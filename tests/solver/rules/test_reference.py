"""The judge against the contract's reference program, on real timetables and plans mutated at random."""

import importlib.util
import random
import sys
from collections import Counter

import pytest

from solver.model.changes import write_ferry, write_state
from solver.model.plan import Plan
from solver.model.prepare import prepare
from solver.model.reading import read_disruption, read_schedule
from solver.rules.findings import WINDOW_END
from solver.rules.judge import assess, judge
from tests.solver.messy import messy_airline, mutated

DUTY_RULES = ("max_duty", "max_flight_time", "min_rest")


@pytest.fixture(scope="module")
def reference(shared):
    spec = importlib.util.spec_from_file_location("reference", shared / "referee.py")
    sys.modules["reference"] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def written(problem, plan):
    changes = [
        {"flight": problem.flights[index].id, "after": write_state(problem, state).to_json()}
        for index, state in plan.changes.items()
    ]
    return {"changes": changes, "ferries": [write_ferry(problem, ferry).to_json() for ferry in plan.ferries]}


def harder(schedule, disruption, rng):
    """Adds what the real cases have little of: sliding maintenance, cancellations, closures and capacity limits."""
    hub = Counter(x["origin"] for x in schedule["flights"]).most_common(1)[0][0]
    for task in schedule.get("maintenance", [])[::2]:
        task["latest_start"] = task["end"]
    later = sorted((x for x in schedule["flights"] if x["arrival"] > disruption["now"]), key=lambda x: x["departure"])
    for flight in rng.sample(later[:200], 20):
        task = {"aircraft": flight["aircraft"], "airport": flight["destination"], "start": flight["departure"]}
        schedule.setdefault("maintenance", []).append(
            task | {"end": flight["arrival"], "latest_start": flight["arrival"]}
        )
    period = {"airport": hub, "start": disruption["now"], "end": later[100]["arrival"]}
    disruption["events"] += [
        {"type": "airport_capacity", "departures_per_hour": 6, "arrivals_per_hour": 9, **period},
        {"type": "airport_closed", "movements": "arrivals", **period, "airport": later[30]["destination"]},
        *({"type": "flight_cancelled", "flight": x["id"]} for x in rng.sample(later[:80], 8)),
    ]
    disruption["options"] = {"window_hours": 14}


def compare(reference, schedule, disruption, steps, rng):
    """False if it cannot be done, because the judge makes allowance for a fault that the schedule came with."""
    case, problem = reference.Case(schedule, disruption), prepare(read_schedule(schedule), read_disruption(disruption))
    if any(x.phase.name.lower() != case.legs[x.id].phase for x in problem.flights):
        return False
    assessment = assess(problem, Plan())
    for _ in range(steps):
        verdict, expected = assessment.verdict, reference.Verdict(case, written(problem, assessment.plan))
        assert verdict == judge(problem, assessment.plan)  # whichever plan it was derived from
        assert verdict.cost.model_dump(include=set(expected.cost)) == expected.cost
        in_contract = {name for name, field in type(verdict.kpis).model_fields.items() if field.is_required()}
        kpis = verdict.kpis.model_dump(include=in_contract - {"average_delay_minutes"})
        assert kpis == {kpi: expected.kpis[kpi] for kpi in kpis}
        excused = [x for x in verdict.warnings if x.check.startswith("lost_")]
        ours = Counter("location" if x.check == WINDOW_END else x.rule for x in verdict.violations + excused)
        theirs = Counter(x[0] for x in expected.violations)
        # The judge only warns of an absent person's place.
        if (
            ours["location"]
            < theirs["location"]
            <= ours["location"] + sum(x.rule == "location" for x in verdict.warnings)
        ):
            ours["location"] = theirs["location"]
        # One movement can fall in both a closure and a curfew, which the judge reports once.
        assert bool(ours.pop("airport_closed", 0)) == bool(theirs.pop("airport_closed", 0))
        # The reference knows only the basic duty rules, and reads them leniently. One breach
        # can also hide another, so it is enough that whoever breaks them there breaks them here.
        assert {x[1] for x in expected.violations if x[0] in DUTY_RULES} <= {
            x.crew for x in verdict.violations + verdict.warnings if x.rule in DUTY_RULES
        }
        for rule in (*DUTY_RULES, "cumulative_limit"):
            del ours[rule], theirs[rule]
        assert ours == theirs
        assert verdict.feasible == (not verdict.violations)
        assessment = assessment.of(mutated(problem, assessment.plan, rng))
    return True


@pytest.mark.parametrize(
    ("airline", "name", "make_harder", "steps"),
    [
        ("airtran", "ur-15-2", False, 8),
        ("airtran", "fd-08-1", True, 8),
        ("tap", "stop-15-1", False, 15),
        ("tap", "fd-12-1", True, 15),
        ("tap", "ur-08-1", True, 15),
        ("roadef", "a03", False, 20),
        ("roadef", "a04", True, 20),
    ],
)
def test_the_judge_agrees_to_the_unit(shared, reference, airline, name, make_harder, steps):
    folder, rng = shared / "cases" / airline, random.Random(name)
    schedule, disruption = reference.load(folder / "schedule.json.gz"), reference.load(folder / f"{name}.json")
    if make_harder:
        harder(schedule, disruption, rng)
    assert compare(reference, schedule, disruption, steps, rng)


def test_the_judge_agrees_on_messy_airlines(reference):
    compared = 0
    for seed in range(100):
        rng = random.Random(seed)
        schedule, disruption = messy_airline(rng)
        # The two differ in how soon after a stated report a person can fly.
        for member in schedule["crew"]:
            member.pop("reported_at", None)
        # They also differ in when someone who has waited on duty reported, and so in whether that is a call-out.
        rostered = {name for flight in schedule["flights"] for name in flight.get("crew", ())}
        schedule["crew_standbys"] = [x for x in schedule["crew_standbys"] if x["crew"] not in rostered]
        compared += compare(reference, schedule, disruption, 5, rng)
    assert compared > 60
