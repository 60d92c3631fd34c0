"""The console in a real browser, against a real service."""

import re
from datetime import datetime, timedelta
from itertools import pairwise

from playwright.sync_api import expect

from tests.app.harness import Service, ok
from tests.tiny import Tiny, at, delay, event, two_lines

MARKUP = "<img src=x onerror=alert(1)>"


def planned(service, schedule_id):
    return {id: flight.get("planned_departure") for id, flight in service.flights(schedule_id).items()}


def last_with_a_quick_turn(flights):
    """A long delay to it forces a change, whatever day the airline was generated for."""
    quick = [
        inbound
        for inbound, outbound in pairwise(sorted(flights, key=lambda flight: flight["aircraft"]))
        if inbound["aircraft"] == outbound["aircraft"]
        and datetime.fromisoformat(outbound["departure"]) - datetime.fromisoformat(inbound["arrival"])
        < timedelta(hours=1)
    ]
    return max(quick, key=lambda flight: flight["departure"])


def open_two_late_lines(console, service):
    """Each delay knocks on to its own return flight, so the plan has two actions and needs both."""
    schedule_id = service.upload(two_lines())
    job_id = service.disrupt(schedule_id, delay("F1", 40), delay("F3", 40), levers=["delay"])
    console.open(service, schedule_id, job=job_id)
    console.await_answer()
    return schedule_id


def test_a_plan_says_which_crew_rules_were_not_checked_and_for_whom(console, service):
    open_two_late_lines(console, service)
    console.page.get_by_text("Crew rules that were not checked").click()
    expect(console.page.get_by_role("listitem").filter(has_text="`history`").first).to_contain_text("for P and Q")


def test_first_visit_to_an_accepted_proposal(console, new_database, warm):
    with Service(workers=1, **new_database()) as service:
        console.page.goto(service.url)
        console.button("Load the generated airline").click()
        expect(console.lines.first).to_be_visible()
        (schedule,) = service.get("/schedules")["items"]
        flights = service.get(f"/schedules/{schedule['id']}/flights", limit=700)["items"]
        flight = last_with_a_quick_turn(flights)

        console.page.get_by_title("Set now").click()
        console.fill("Now (UTC)", f"{flight['departure'][:10]} 02:00")
        console.button("Set now").click()
        expect(console.dialog).to_have_count(0)
        console.fill("Search the lines", flight["id"])
        console.page.locator(".flight.marked").click()
        console.fill("Departure delay", 120)
        console.solve(seconds=3)
        console.await_answer()
        (job,) = service.get("/jobs")["items"]
        assert service.get(f"/disruptions/{job['disruption_id']}")["options"]["allow_concessions"]
        (best,) = (x for x in service.finish(job["id"])["proposals"] if x["recommended"])
        assert best["feasible"] and best["changes"]
        expect(console.proposals.locator("th.chosen")).to_contain_text(f"{best['cost']['recovery']:,}")

        console.button("Accept proposal").click()
        expect(console.toast).to_contain_text("Accepted")
        flights = service.flights(schedule["id"])
        assert all(flights[change["flight"]]["aircraft"] == change["after"]["aircraft"] for change in best["changes"])
        assert service.get(f"/schedules/{schedule['id']}/versions")["items"][0]["details"]["proposal_id"] == best["id"]
        assert all(url.startswith(service.url) for url in console.requests)
        console.page.goto("about:blank")


def test_markup_shows_as_text(console, service):
    tail, pilot = "<b>A</b>", '"><i>P</i>'
    tiny = Tiny().aircraft(tail).crew(pilot)
    tiny.flight("F1", "HUB", "OUT", "09:00", "13:00", tail, [pilot], number=MARKUP)
    tiny.flight("F2", "OUT", "HUB", "13:40", "15:00", tail, [pilot], number="<u>F2</u>")
    console.open(service, ok(service.client.post("/schedules", json=tiny.json() | {"name": MARKUP}), 201)["id"])
    expect(console.page.get_by_label("Schedule", exact=True)).to_contain_text(MARKUP)
    expect(console.bar(MARKUP)).to_have_text(MARKUP)
    console.bar(MARKUP).hover()
    expect(console.page.locator(".tooltip")).to_contain_text(f"{MARKUP} HUB")

    console.bar(MARKUP).click()
    expect(console.dialog).to_contain_text(MARKUP)
    console.fill("Departure delay", 40)
    console.solve()
    console.await_answer()
    expect(console.sidebar.locator(".events")).to_contain_text(MARKUP)
    expect(console.sidebar.locator(".actions")).to_contain_text("<u>F2</u>")
    expect(console.lines).to_have_text([tail])
    console.choose("Crew")
    expect(console.lines).to_have_text([pilot])
    expect(console.page.locator("b, i, u, img:not(h1 img)")).to_have_count(0)


def test_the_timeline_shows_before_and_after_on_the_affected_lines(console, service):
    schedule_id = service.upload(two_lines())
    console.open(service, schedule_id, job=service.disrupt(schedule_id, delay("F1", 40), levers=["delay"]))
    console.await_answer()
    expect(console.lines).to_have_text(["A"])
    expect(console.bar("before the plan")).to_have_accessible_name(re.compile("F2.*10:40"))
    expect(console.bar("Arrives 30 min late")).to_have_accessible_name(re.compile("F2.*11:10"))
    expect(console.bar("Violation")).to_have_count(0)
    console.choose("Before")
    expect(console.bar("Violation")).to_have_accessible_name(re.compile("F2.*10:40"))
    console.choose("All")
    console.choose("Crew")
    expect(console.lines).to_have_text(["P", "Q"])
    expect(console.bar("Limit 13:00", line="Q")).to_contain_text("of 13:00")
    console.fill("Search the lines", "far")
    expect(console.lines).to_have_text(["Q"])


def test_lines_and_days_are_drawn_as_they_scroll_into_view(console, service):
    tiny = Tiny()
    for number in range(80):
        tiny.aircraft(f"A{number}").flight(f"OUT{number}", "HUB", "OUT", "09:00", "10:00", f"A{number}")
        tiny.flight(f"IN{number}", "OUT", "HUB", "20:00+3", "21:00+3", f"A{number}")
    console.open(service, service.upload(tiny))
    expect(console.bar("OUT0 ")).to_be_in_viewport()
    expect(console.bar("IN0 ")).to_have_count(0)
    expect(console.line("A79")).to_have_count(0)
    console.bar("OUT0 ").hover()
    console.page.mouse.wheel(5700, 20_000)  # 76 hours on, and to the last line
    for number in range(60, 80):
        expect(console.bar(f"IN{number} ")).to_be_in_viewport()


def test_a_local_time_that_the_clocks_skip_or_repeat_is_refused(console, service):
    console.open(service, service.upload(two_lines().airport("FAR", timezone="Europe/Amsterdam")))
    console.page.get_by_label("Time zone").select_option("Europe/Amsterdam")
    console.page.get_by_title("Set now").click()
    for typed, reason in (("2026-03-29 02:30", "does not exist"), ("2026-10-25 02:30", "comes twice")):
        console.fill("Now (Amsterdam time)", typed)
        console.button("Set now").click()
        expect(console.dialog.get_by_role("alert")).to_contain_text(reason)
    console.fill("Now (Amsterdam time)", "2026-10-25 03:00")
    console.button("Set now").click()
    expect(console.page).to_have_url(re.compile("now=2026-10-25T02%3A00"))


def test_a_plan_that_the_schedule_has_overtaken_is_refused_and_solved_again(console, service):
    schedule_id = open_two_late_lines(console, service)
    service.solve(schedule_id, event("flight_cancelled", flight="F3"), event("flight_cancelled", flight="F4"))
    expect(console.sidebar).to_contain_text("There is a newer search")
    console.expect_refusal(409)
    console.button("Accept proposal").click()
    expect(console.dialog).to_contain_text("F4 has since been cancelled")
    console.dialog.get_by_role("button", name="Solve again").click()
    expect(console.sidebar).to_contain_text("F1 delayed 40 min and F3 delayed 40 min, solved again")
    console.await_answer()
    expect(console.sidebar.locator(".action")).to_have_count(1)


def test_the_plan_being_read_stays_until_the_newer_search_is_opened(console, service):
    schedule_id = service.upload(two_lines())
    console.open(service, schedule_id, job=service.start_long_job(schedule_id, levers=["delay"]))
    console.await_answer("Searching")
    service.solve(schedule_id, delay("F3", 40), levers=["delay"])
    console.await_answer("Superseded")
    expect(console.sidebar.locator(".action")).to_have_count(1)
    console.button("Open the newest").click()
    console.await_answer()
    expect(console.sidebar.locator(".action")).to_have_count(2)
    console.button("Messages…").click()
    console.dialog.get_by_text("Search options").click()
    expect(console.dialog.get_by_label("swap crew")).not_to_be_checked()


def test_a_search_shows_its_best_while_it_runs_and_stops_early(console, service):
    schedule_id = service.upload(two_lines())
    job_id = service.start_long_job(schedule_id)
    console.open(service, schedule_id, job=job_id)
    console.await_answer("Searching")
    expect(console.sidebar.get_by_role("img", name="Recovery cost")).to_be_visible()
    expect(console.button("Accept proposal")).to_have_count(0)
    console.button("Stop and keep the best").click()
    console.await_answer("Stopped")
    expect(console.button("Accept proposal")).to_be_enabled()
    assert service.get(f"/jobs/{job_id}")["status"] == "cancelled"


def test_a_what_if_in_local_time_stores_nothing_until_it_is_reported_for_real(console, service):
    schedule_id = service.upload(two_lines().airport("FAR", timezone="Asia/Kolkata"))
    console.open(service, schedule_id)
    console.page.get_by_label("Time zone").select_option("Asia/Kolkata")
    expect(console.bar("F1 HUB")).to_have_accessible_name(re.compile("14:30.15:30"))
    console.line("B").locator("[data-airport=FAR]").click()
    console.fill("From (Kolkata time)", "2026-03-02 16:00")
    console.fill("Until", "2026-03-02 25:00")
    console.choose("What-if")
    console.button("Solve the what-if").click()
    expect(console.dialog.get_by_role("alert")).to_contain_text("is not a date and time")
    console.fill("Until", "2026-03-02 17:00")
    console.solve("Solve the what-if")
    console.await_answer()
    expect(console.bar("Closed", line="FAR")).to_be_visible()
    assert service.get(f"/schedules/{schedule_id}")["version"] == 1

    console.button("Report it for real").click()
    expect(console.button("Accept proposal")).to_be_visible()
    (closure,) = service.get(f"/schedules/{schedule_id}")["active_events"]
    assert (closure["start"], closure["end"]) == (at("10:30"), at("11:30"))

    console.choose("In force")
    console.button("Withdraw").click()
    console.dialog.get_by_role("button", name="Withdraw").click()
    expect(console.sidebar).to_contain_text("No events in force")


def test_the_keyboard_alone_reports_and_accepts(console, service):
    schedule_id = service.upload(two_lines())
    console.open(service, schedule_id)
    keyboard = console.page.keyboard
    for key in ("t", "ArrowDown", "ArrowDown", "ArrowRight", "Enter"):
        keyboard.press(key)
    expect(console.dialog).to_contain_text("F3 HUB")
    keyboard.type("25\n")
    console.await_answer()
    keyboard.press("0")
    expect(console.button("Accept baseline")).to_be_visible()
    for _ in range(20):
        keyboard.press("Tab")
        if console.page.locator(":focus").text_content() == "Accept baseline":
            break
    keyboard.press("Enter")
    expect(console.toast).to_contain_text("Accepted")
    assert planned(service, schedule_id)["F4"] == at("11:55")


def test_an_import_asks_what_is_ambiguous_and_shows_what_it_assumed(console, service):
    console.open(service, service.upload(two_lines()))
    rows = "date,flight,reg,type,dep,arr,std,sta\n28/04/2026,XX1,PH-AAA,320,AMS,LHR,09:00,09:20\n"
    console.expect_refusal(422)
    console.button("Add a schedule").click()
    console.button("Import files…").click()
    file = {"name": f"{MARKUP}.csv", "mimeType": "text/csv", "buffer": rows.encode()}
    console.page.get_by_label("Choose files").set_input_files(file)
    expect(console.page.get_by_label("Unmarked times are")).to_be_focused()
    expect(console.button("Import")).to_be_disabled()
    console.page.get_by_label("Unmarked times are").select_option("local")
    expect(console.dialog).to_contain_text("Assumed")
    expect(console.dialog).to_contain_text(MARKUP)
    console.button("Import").click()
    expect(console.bar("XX1 AMS")).to_have_accessible_name(re.compile("07:00.08:20"))
    expect(console.page.get_by_title("Set now")).to_contain_text("Replay")


def test_a_key_is_asked_for_and_a_waiting_job_can_be_stopped(console, keyed_service):
    def sign_in(key):
        console.fill("API key", key)
        console.button("Sign in").click()

    keys = keyed_service.keys
    headers = {"Authorization": f"Bearer {keys['controller']}"}
    schedule_id = ok(keyed_service.client.post("/schedules", json=two_lines().json(), headers=headers), 201)["id"]
    console.expect_refusal(401)
    console.page.goto(f"{keyed_service.url}/#schedule={schedule_id}")
    sign_in("wrong")
    expect(console.page.get_by_role("alert")).to_be_visible()
    sign_in(keys["read_only"])
    console.bar("F1 HUB").click()
    expect(console.toast).to_contain_text("read-only")

    console.button("Sign out").click()
    sign_in(keys["controller"])
    console.line("A").get_by_role("rowheader").click()
    console.solve(seconds=30)
    expect(console.proposals).to_contain_text("Waiting for a solver")
    console.button("Stop and keep the best").click()
    expect(console.proposals).to_contain_text("No proposals")


def test_an_outage_is_shown_and_clears(console, service):
    console.open(service, service.upload(two_lines()))
    console.expect_refusal("ERR_INTERNET_DISCONNECTED")
    console.page.context.set_offline(True)
    expect(console.page.locator("#outage")).to_contain_text("may be out of date")
    expect(console.lines).to_have_text(["A", "B"])
    console.page.context.set_offline(False)
    expect(console.page.locator("#outage")).to_be_empty()


def test_hold_or_divert_is_on_top_and_a_concession_is_accepted_by_agreement(console, service):
    schedule_id = service.upload(two_lines())
    closed = event("airport_closed", airport="OUT", start="09:45", end="10:00+5")
    console.open(service, schedule_id, now="09:30", job=service.disrupt(schedule_id, closed, now="09:30"))
    console.await_answer()
    expect(console.page.locator("#panel > :first-child")).to_contain_text("Hold or divert: 1 flight")
    expect(console.proposals).to_contain_text("Flyable, 2 concessions")
    expect(console.sidebar).to_contain_text("A ends at OUT instead of HUB. Ask fleet planning.")
    console.expect_refusal(409)
    console.button("Accept proposal…").click()
    expect(console.dialog).to_contain_text("Ask crew control.")
    console.button("Agreed: accept").click()
    expect(console.toast).to_contain_text("Accepted")
    assert service.get(f"/schedules/{schedule_id}")["aircraft"][0]["end_location"] == "OUT"
