from tests.app.harness import ok, refused
from tests.tiny import at, event, two_lines

NOW = {"now": at("08:00")}


def standing(service, schedule_id):
    flights = service.flights(schedule_id).items()
    return {id: (x.get("planned_departure", x["departure"]), x["aircraft"], x["cancelled"]) for id, x in flights}


def test_a_plans_asm_reads_back_into_a_copy_of_its_schedule_and_so_does_its_revert(service):
    schedule_id, copy = service.upload(two_lines()), service.upload(two_lines())
    grounded = event("aircraft_unavailable", aircraft="A", start="08:00", end="09:50")
    best = service.solve(schedule_id, grounded)["proposals"][0]
    text = service.client.get(f"/proposals/{best['id']}/asm", params={"airline": "ZZ"}).text
    path, version = f"/schedules/{schedule_id}/versions", ok(service.accept(best))["version"]
    assert service.get(f"/proposals/{best['id']}/notices") == service.get(f"{path}/{version}/notices")
    assert best["changes"] and service.client.get(f"{path}/{version}/asm", params={"airline": "ZZ"}).text == text

    assert ok(service.client.post(f"/schedules/{copy}/movements", content=text, params=NOW), 202)["unmatched"] == []
    assert standing(service, copy) == standing(service, schedule_id)
    ok(service.client.post(f"{path}/{version}/revert"))
    undoing = service.client.get(f"{path}/{version + 1}/asm").text
    service.cancel(ok(service.client.post(f"/schedules/{copy}/movements", content=undoing, params=NOW), 202)["job_id"])
    assert standing(service, copy) == standing(service, schedule_id)
    for other in (1, 99):
        refused(service.client.get(f"{path}/{other}/asm"), 404, "not_found")


def test_a_retry_gets_the_same_job_although_its_messages_now_change_nothing(service):
    schedule_id = service.upload(two_lines())
    request = {"url": f"/schedules/{schedule_id}/movements", "params": NOW, "headers": {"Idempotency-Key": schedule_id}}
    text = "ASM\nNEW\nZZ700/02MAR26\nJ JET .Y100\nHUB1500 OUT1600"
    first, again = (ok(service.client.post(**request, content=text), 202) for _ in range(2))
    assert (first["job_id"], again["events"]) == (again["job_id"], [])
    refused(service.client.post(**request, content=text.replace("1500", "1510")), 422, "idempotency_key_reused")
    service.cancel(first["job_id"])


def test_each_person_whose_roster_changes_gets_a_notice(service):
    path = f"/schedules/{service.upload(two_lines().crew('R').crew('S'))}"
    changes = {"F1": {"crew": ["R"]}, "F2": {"crew": ["R"]}, "F4": {"departure": at("12:00")}}
    plan = NOW | {"changes": [{"flight": name, "after": after} for name, after in changes.items()], "override": True}
    ok(service.client.post(f"{path}/changes", json=plan))
    notices = {x["crew"]: x for x in service.get(f"{path}/versions/2/notices")["notices"]}
    assert {who: x["flights"] for who, x in notices.items()} == {"P": ["F1", "F2"], "Q": ["F4"], "R": ["F1", "F2"]}
    assert "F1 HUB-OUT of 02 Mar: you are no longer on it." in notices["P"]["text"]
    assert notices["Q"]["text"].splitlines() == [
        "Q: your roster has changed. Times are UTC.",
        "F4 FAR-HUB of 02 Mar: now leaves 02 Mar 12:00, arrives 02 Mar 13:00.",
        "Report 02 Mar 09:00 at HUB, for F3, F4; released 02 Mar 13:20.",
    ]
    assert "you now operate it, on A" in notices["R"]["text"] and notices["R"]["duties"][0]["flights"] == ["F1", "F2"]
    ok(service.client.post(f"{path}/versions/2/revert"))
    assert [x["crew"] for x in service.get(f"{path}/versions/3/notices")["notices"]] == ["P", "Q", "R"]
