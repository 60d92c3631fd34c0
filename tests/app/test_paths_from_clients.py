"""The library reads a `str` as a path. The service must never do that with what a client sends."""

import json

import pytest

from tests.tiny import at, two_lines


@pytest.mark.parametrize("quote", [str, json.dumps])
def test_a_path_is_refused_although_the_file_holds_a_good_document(service, tmp_path, quote):
    schedule_id = service.client.post("/schedules", json=two_lines().json()).json()["id"]
    disruption = {"schedule_id": schedule_id, "now": at("08:00"), "events": []}
    for route, document in (("/schedules", two_lines().json()), ("/disruptions", disruption)):
        path = tmp_path / f"{route[1:]}.json"
        path.write_text(json.dumps(document))
        posted = service.client.post(route, content=quote(str(path)), headers={"content-type": "application/json"})
        assert posted.status_code == (400 if quote is str else 422)  # not JSON, or not an object
    upload = [("files", ("day.json", quote(str(tmp_path / "schedules.json")).encode()))]
    assert service.client.post("/schedules/import", files=upload).status_code == 422
