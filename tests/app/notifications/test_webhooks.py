import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from standardwebhooks import Webhook

from app.notifications.hosts import why_not_allowed
from app.settings import Settings
from tests.app.harness import Service, eventually, ok, refused
from tests.tiny import at, two_lines


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["content-length"]))
        self.server.requests.append((self.path, body, dict(self.headers)))
        self.send_response(self.server.statuses.get(self.path, 204))
        self.send_header("Location", "/elsewhere")
        self.end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def receiver():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.statuses, server.host = [], {}, f"127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="module")
def api(new_database, receiver):
    with Service(workers=0, webhook_hosts=receiver.host, **new_database()) as started:
        yield started


def subscribe(api, receiver, path, **fields):
    return ok(api.client.post("/webhooks", json={"url": f"http://{receiver.host}{path}", **fields}), 201)


def hold_f4(api, schedule_id, until="11:50", status=200):
    plan = {"now": at("08:00"), "changes": [{"flight": "F4", "after": {"departure": at(until)}}]}
    return ok(api.client.post(f"/schedules/{schedule_id}/changes", json=plan), status)


def await_deliveries(api, webhook, status):
    return eventually(lambda: api.get(f"/webhooks/{webhook['id']}/deliveries", status=status)["items"])


def test_only_what_was_written_and_asked_for_is_sent_and_the_reference_library_verifies_it(api, receiver):
    schedule_id, other = api.upload(two_lines()), api.upload(two_lines())
    webhook = subscribe(api, receiver, "/signed", schedule_id=schedule_id, types=["accept"])
    hold_f4(api, other)
    hold_f4(api, schedule_id, "11:00", 409)
    hold_f4(api, schedule_id)
    ok(api.client.post(f"/schedules/{schedule_id}/versions/2/revert"))
    [delivery] = await_deliveries(api, webhook, "delivered")
    assert api.get(f"/webhooks/{webhook['id']}/deliveries")["items"] == [delivery]
    [(body, headers)] = [x[1:] for x in receiver.requests if x[0] == "/signed"]
    notification = Webhook(webhook["secret"]).verify(body, headers)
    assert (notification["type"], notification["data"]["version"], headers["webhook-id"]) == (
        "accept",
        2,
        delivery["id"],
    )
    assert "secret" not in api.get("/webhooks")["items"][0]
    ok(api.client.delete(f"/webhooks/{webhook['id']}"), 204)
    refused(api.client.get(f"/webhooks/{webhook['id']}/deliveries"), 404, "not_found")


def test_a_delivery_is_tried_again_across_a_kill_and_follows_no_redirect(api, receiver):
    schedule_id = api.upload(two_lines())
    receiver.statuses |= {"/moved": 307, "/gone": 410}
    moved, gone = (subscribe(api, receiver, path, schedule_id=schedule_id) for path in ("/moved", "/gone"))
    hold_f4(api, schedule_id)
    assert [x["status"] for x in await_deliveries(api, gone, "failed")[0]["attempts"]] == [410]
    eventually(lambda: await_deliveries(api, moved, "pending")[0]["attempts"])
    api.parts("app.serving.api")[0].kill()
    receiver.statuses["/moved"] = 200
    statuses = [x["status"] for x in await_deliveries(api, moved, "delivered")[0]["attempts"]]
    assert (statuses[0], statuses[-1]) == (307, 200)
    assert len({headers["webhook-id"] for path, _, headers in receiver.requests if path == "/moved"}) == 1
    assert "/elsewhere" not in {path for path, *_ in receiver.requests}


def test_by_default_no_host_may_be_called(service, receiver):
    problem = refused(service.client.post("/webhooks", json={"url": f"http://{receiver.host}/"}), 422, "invalid_input")
    assert "SKYMEND_WEBHOOK_HOSTS" in problem["detail"]


@pytest.mark.parametrize(
    ("url", "is_allowed"),
    [
        ("https://CREW.example:9000/x", True),
        ("https://ops.example/x", True),
        ("http://ops.example/x", False),
        ("https://crew.example.other.example/", False),
        ("https://crew.example@other.example/", False),
        ("https://user@crew.example/", False),
        ("ftp://crew.example/", False),
        ("crew.example", False),
        ("https://[", False),
    ],
)
def test_a_host_is_allowed_with_any_port_or_with_the_listed_one(url, is_allowed):
    assert (why_not_allowed(Settings(webhook_hosts="Crew.example, ops.example:443"), url) is None) == is_allowed
