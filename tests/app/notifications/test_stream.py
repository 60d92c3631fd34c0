import json

from tests.app.harness import ok
from tests.tiny import delay, two_lines


def events_in(lines):
    event = {}
    for line in lines:
        name, _, value = line.partition(": ")
        event[name] = value
        if not line:
            if "data" in event:
                yield int(event["id"]), event["event"], json.loads(event["data"])["data"]
            event = {}


def test_the_stream_tells_of_answers_accepts_and_reverts_and_resumes_where_it_was_left(service):
    path = f"/schedules/{(schedule_id := service.upload(two_lines()))}"
    with service.client.stream("GET", f"{path}/stream") as response:
        assert response.headers["content-type"].startswith("text/event-stream")
        service.solve(schedule_id, delay("F3", 90), what_if=True)
        answer = service.solve(schedule_id, delay("F1", 30))
        seen, kind, final = next(x for x in events_in(response.iter_lines()) if x[2]["status"] == "succeeded")
    best = answer["proposals"][0]
    assert (kind, final["job_id"], final["proposal_id"], final["version"]) == (
        "answer",
        answer["job_id"],
        best["id"],
        2,
    )

    ok(service.accept(best))
    ok(service.client.post(f"{path}/versions/3/revert"))
    resumed = service.client.get(f"{path}/stream", params={"seconds": 0}, headers={"Last-Event-ID": str(seen)})
    accept, revert = events_in(resumed.text.split("\n"))
    assert (accept[:2], accept[2]["proposal_id"], accept[2]["version"]) == ((seen + 1, "accept"), best["id"], 3)
    assert (revert[:2], revert[2]["reverted_version"]) == ((seen + 2, "revert"), 3)
    assert not list(events_in(service.client.get(f"{path}/stream", params={"seconds": 0}).text.split("\n")))
