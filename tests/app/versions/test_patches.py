import json

from app.versions.patches import apply_patch, make_patch
from solver.model.events import apply_events
from solver.model.schedule import Rules
from tests.tiny import delay, event, time, two_lines


def test_a_delay_is_stored_as_one_row():
    tiny = two_lines()
    before = tiny.schedule()
    patch = make_patch(before, apply_events(before, tiny.disruption(delay("F3", 20)).events, time("08:00")))
    assert (list(patch), list(patch["flights"]["rows"])) == (["flights"], ["2"])


def test_a_patch_rebuilds_longer_and_shorter_lists_and_other_fields():
    tiny = two_lines()
    events = [
        event("airport_closed", airport="HUB", start="09:00", end="10:00"),
        event("flight_diverted", flight="F1", airport="FAR", arrival="10:10", onward_minutes=30),
    ]
    one = tiny.schedule()
    other = apply_events(one, tiny.disruption(*events).events, time("09:30")).but(
        name="x", rules=Rules(report_minutes=5)
    )
    for before, after in ((one, other), (other, one)):
        assert apply_patch(before, json.loads(json.dumps(make_patch(before, after)))).to_json() == after.to_json()
