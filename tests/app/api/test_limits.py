import gzip
import json

import pytest

from tests.app.harness import Service, ok, refused
from tests.tiny import at, delay, event, two_lines

JSON = {"Content-Type": "application/json"}
GZIP = JSON | {"Content-Encoding": "gzip"}
TINY = json.dumps(two_lines().json()).encode()


@pytest.fixture(scope="module")
def strict(new_database):
    limits = {
        "max_body_bytes": 20_000,
        "max_flights": 4,
        "max_events": 2,
        "max_budget_seconds": 5,
        "max_queued_jobs": 2,
    }
    with Service(workers=0, **limits, **new_database()) as started:
        yield started


def post(service, content, headers=JSON):
    return service.client.post("/schedules", content=content, headers=headers)


def test_a_body_is_limited_as_declared_as_streamed_and_as_unpacked(strict):
    padded = TINY + b" " * 20_000
    for response in (post(strict, padded), post(strict, iter([padded])), post(strict, gzip.compress(padded), GZIP)):
        assert "SKYMEND_MAX_BODY_BYTES" in refused(response, 413, "too_large")["detail"]
    ok(post(strict, gzip.compress(b"\xef\xbb\xbf" + TINY), GZIP), 201)


def test_flights_are_limited_on_upload_and_when_days_are_added(strict):
    longer = two_lines().flight("F5", "HUB", "OUT", "15:00", "16:00", "A", ["P"]).json()
    assert refused(post(strict, json.dumps(longer)), 413, "too_large")["errors"][0]["value"] == 5
    path, update = f"/schedules/{strict.upload(two_lines())}", {"flights": longer["flights"][-1:]}
    refused(strict.client.patch(path, json=update, headers={"If-Match": '"1"'}), 413, "too_large")


def test_events_and_the_budget_are_limited(strict):
    body = {"schedule_id": strict.upload(two_lines()), "events": [delay("F1", 5)] * 3}
    assert refused(strict.client.post("/disruptions", json=body), 413, "too_large")["errors"][0]["field"] == "events"
    body |= {"events": [], "options": {"time_budget_seconds": 6}}
    problem = refused(strict.client.post("/disruptions", json=body), 422, "invalid_input")
    assert problem["errors"][0]["field"] == "options.time_budget_seconds"


def test_events_that_have_ended_make_room_for_a_new_one(strict):
    path = f"/schedules/{(schedule_id := strict.upload(two_lines()))}"
    strict.disrupt(schedule_id, *(event("crew_unavailable", crew=who, start="05:00", end="06:00") for who in "PQ"))
    strict.disrupt(schedule_id, event("aircraft_unavailable", id="aog", aircraft="A", start="08:00", end="12:00"))
    assert [x["id"] for x in strict.get(path)["active_events"]] == ["aog"]
    ok(strict.client.delete(path), 204)


def test_a_full_queue_refuses_more_jobs_but_not_a_schedules_next_event(strict):
    one, two, three = (strict.upload(two_lines()) for _ in range(3))
    for what_if in (True, False):  # what-ifs do not crowd out real events
        jobs = [strict.disrupt(schedule_id, what_if=what_if) for schedule_id in (one, two)]
        body = {"schedule_id": three, "now": at("08:00"), "events": [delay("F1", 5)], "what_if": what_if}
        response = strict.client.post("/disruptions", json=body | {"options": {"time_budget_seconds": 1}})
        assert refused(response, 429, "queue_full") and response.headers["retry-after"]
    assert strict.get(f"/schedules/{three}")["version"] == 1
    strict.disrupt(one, delay("F1", 5))
    assert strict.cancel(jobs[1])["status"] == "cancelled"
    strict.disrupt(three, delay("F1", 5))


@pytest.mark.parametrize(
    ("content", "headers", "status", "code"),
    [
        (TINY[:-1], JSON, 400, "malformed_request"),
        (b"[" * 5000, JSON, 400, "malformed_request"),
        (b'{"name": "\xff"}', JSON, 400, "malformed_request"),
        (b'{"name": "\\ud800"}', JSON, 400, "malformed_request"),
        (b'{"name": NaN}', JSON, 400, "malformed_request"),
        (TINY, GZIP, 400, "malformed_request"),
        (gzip.compress(TINY)[:-9], GZIP, 400, "malformed_request"),
        (TINY, JSON | {"Content-Encoding": "br"}, 415, "unsupported_media_type"),
        (TINY, {"Content-Type": "application/x-www-form-urlencoded"}, 415, "unsupported_media_type"),
        (b"", JSON, 422, "invalid_input"),
        (b"[]", JSON, 422, "invalid_input"),
        (TINY.replace(b"Tiny", b"\\u0000"), JSON, 422, "invalid_input"),
        (TINY.replace(b":00Z", b":00"), JSON, 422, "invalid_input"),
    ],
    ids=lambda value: "" if isinstance(value, bytes | dict) else str(value),
)
def test_a_bad_body_gets_a_problem_document(strict, content, headers, status, code):
    refused(post(strict, content, headers), status, code)
