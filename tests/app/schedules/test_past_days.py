from datetime import UTC, datetime, timedelta

import pytest

from app.schedules.past_days import without_past
from app.schedules.service import problem_at
from solver import generate_airline, read_schedule
from solver.model.block_times import shortest_block_minutes
from solver.model.plan import Plan
from solver.rules.crew.duty_list import list_duties
from solver.rules.judge import judge

NOW = datetime(2026, 5, 9, 6, tzinfo=UTC)


def coming_duties(schedule):
    return [x for x in list_duties(problem_at(schedule, NOW), Plan()) if x.release > NOW]


@pytest.mark.parametrize("regulation", ["easa", "far117"])
@pytest.mark.parametrize("seed", [1, 2])
def test_dropping_day_after_day_changes_no_later_duty_limit_or_verdict(seed, regulation):
    whole = generate_airline(seed=seed, flights_per_day=60, days=8, long_haul_routes=2)
    schedule = whole = whole.but(rules=whole.rules.but(regulation=regulation))
    for days in (3, 2, 1):
        cutoff = NOW.replace(hour=0) - timedelta(days=days)
        schedule = read_schedule(without_past(schedule, cutoff, NOW).to_json())
        assert without_past(schedule, cutoff, NOW) is schedule
    assert len(schedule.flights) < 0.6 * len(whole.flights)
    assert coming_duties(schedule) == coming_duties(whole)
    assert judge(problem_at(schedule, NOW), Plan()).violations == judge(problem_at(whole, NOW), Plan()).violations
    assert shortest_block_minutes(schedule) == shortest_block_minutes(whole)
