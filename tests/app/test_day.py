"""A whole day, replayed: each disruption is solved and accepted before the next."""

from datetime import timedelta

from solver.model.fields import iso
from solver.model.reading import read_schedule
from solver.study.airline import generate_airline
from solver.study.disruptions import flight_delays, unavailable_resources
from tests.app.harness import ok

STEP = timedelta(minutes=50)


def test_a_days_accepted_plans_leave_the_schedule_legal_and_no_report_time_drifts(service):
    airline = generate_airline(seed=2, flights_per_day=150, days=2)
    path = f"/schedules/{service.upload(airline)}"
    dawn = min(flight.departure for flight in airline.flights)
    reports, changed = {}, 0
    for step in range(15):
        now, schedule = dawn + STEP * (step + 1), service.get(path)
        before = begun_duties(service, path, now)
        assert reports.items() <= before.items()

        body = solvable_disruption(service, schedule, now, step)
        best = service.finish(service.post_disruption(body))["proposals"][0]
        ok(service.accept(best))
        assert service.get(f"{path}/violations", now=iso(now))["violations"] == []

        reports, changed = begun_duties(service, path, now), changed + len(best["changes"])
        for (who, number), report in before.items():
            # Someone handed a flight at short notice is counted from that flight's report, which is stricter.
            handed = any(who in x["after"]["crew"] + x["after"]["deadheads"] for x in best["changes"])
            assert reports[who, number] <= report if handed else reports[who, number] == report
    assert changed > 10 and len(reports) > 30


def solvable_disruption(service, schedule, now, step):
    """A random disruption may have no legal plan, so each is first tried as a what-if."""
    draw = unavailable_resources if step % 5 == 3 else flight_delays
    for seed in range(10 * step, 10 * step + 4):
        events = [event.to_json() for event in draw(read_schedule(schedule), now, seed).events[:2]]
        options = {"time_budget_seconds": 60, "seed": seed, "iterations": 10_000, "proposals": 1}
        body = {"schedule_id": schedule["id"], "now": iso(now), "events": events, "options": options}
        if service.finish(service.post_disruption(body | {"what_if": True}))["proposals"][0]["feasible"]:
            return body
    raise AssertionError(f"no legal plan for four disruptions in a row at {now}")


def begun_duties(service, path, now):
    """The report time of each person's first, second, … duty."""
    duties = [x for x in service.get(f"{path}/duties", now=iso(now))["duties"] if x["report"] <= iso(now)]
    return {(x["crew"], sum(y["crew"] == x["crew"] for y in duties[:i])): x["report"] for i, x in enumerate(duties)}
