"""Each way of asking the console for something else."""

# ruff: noqa: RUF001 - the console writes routes with an en dash
import re

import pytest
from playwright.sync_api import expect

from tests.app.harness import THOROUGH, ok
from tests.tiny import Tiny, at, delay, event, two_lines

GROUNDED = event("aircraft_unavailable", aircraft="A", start="08:00", end="10:00")
NOT_B = [{"type": "aircraft", "aircraft": "B"}]


@pytest.fixture
def open_schedule(console, service):
    def with_job(tiny, *events, now="08:00", **options):
        schedule_id = service.upload(tiny)
        ok(service.client.put(f"/schedules/{schedule_id}/settings", json={"default_options": THOROUGH}))
        job = {"job": service.disrupt(schedule_id, *events, now=now, **THOROUGH, **options)} if events else {}
        console.open(service, schedule_id, now, **job)
        if events:
            console.await_answer()
        return schedule_id

    return with_job


def with_spares():
    return two_lines().aircraft("C").aircraft("D", cost_per_block_hour=700)


def test_a_swap_is_rejected_while_another_action_is_kept_and_the_ban_is_lifted(console, open_schedule):
    open_schedule(with_spares(), GROUNDED, delay("F3", 30), forbid=NOT_B)
    actions = console.sidebar.locator(".actions")
    expect(actions).to_contain_text("A → C")
    console.button("Keep action 2").click()
    console.button("Not this: F1 HUB–OUT").click()
    console.page.get_by_label("No other work for C").check()
    console.page.get_by_label("Not C on this flight").uncheck()
    console.dialog.get_by_role("button", name="Solve again").click()
    expect(actions).to_contain_text("A → D")
    expect(console.sidebar).to_contain_text("differs from the plan that you had in 2 flights, and costs 200 EUR more")
    expect(console.sidebar).to_contain_text("Kept: F4 FAR–HUB")
    console.await_answer()
    console.choose("In force")
    console.page.get_by_role("listitem").filter(has_text="No other work for C").get_by_role("button").click()
    expect(actions).to_contain_text("A → C")


def test_a_ferry_a_cancellation_and_a_pilot_are_rejected_in_turn(console, open_schedule):
    def reject(name, outcome):
        console.await_answer()
        console.page.get_by_role("button", name=f"Not this: {name}").first.click()
        console.dialog.get_by_role("button", name="Solve again").click()
        expect(console.sidebar).to_contain_text(outcome)

    open_schedule(two_lines(), event("flight_cancelled", flight="F1"))
    reject("Ferry HUB–OUT", "Cancel F2")
    reject("F2", "F2 OUT–HUB must fly")
    sick = event("crew_unavailable", crew="P", start="05:00", end="05:00+1")
    open_schedule(two_lines().crew("R"), sick, now="05:00")
    reject("F1", "Not R on F1")
    expect(console.sidebar.locator(".actions")).to_contain_text("09:00P → Q")


def test_unticking_shows_what_then_has_to_happen_and_that_is_accepted(console, service, open_schedule):
    schedule_id = open_schedule(with_spares(), GROUNDED, delay("F3", 30), forbid=NOT_B)
    console.page.get_by_label("Include action 1").uncheck()
    expect(console.own_version).to_contain_text("Waits 60 min for A")
    expect(console.bar("Arrives 60 min late", line="A")).to_be_visible()
    expect(console.proposals.locator("th.chosen")).to_contain_text(re.compile("Your version.*3,100"))
    console.button("Accept your version").click()
    expect(console.toast).to_contain_text("Accepted")
    assert service.flights(schedule_id)["F1"]["planned_departure"] == at("10:00")
    console.toast.get_by_role("button", name="Revert").click()
    console.dialog.get_by_role("button", name="Revert").click()
    console.choose("History")
    expect(console.sidebar).to_contain_text("Reverted version 3 (Accepted own version: retimed F1, F2 and F4)")


def test_the_plan_without_fiddling_is_recommended_and_the_last_savings_can_follow_later(
    console, service, open_schedule
):
    tiny = two_lines()
    for flight, tail, pilot, passengers in (("F5", "C", "R", 23), ("F6", "D", "S", 2)):
        tiny.aircraft(tail).crew(pilot).flight(flight, "HUB", "OUT", "12:20", "13:20", tail, [pilot])
        tiny.connection("F2", flight, passengers)
    schedule_id = open_schedule(tiny, delay("F2", 22), levers=["delay"])
    expect(console.sidebar.locator(".plan-heading")).to_contain_text(re.compile("No fiddling.*Recommended"))
    expect(console.sidebar).to_contain_text("saves 300 EUR more, by 1 change that this plan leaves out")
    console.button("Proposal 1").click()
    console.page.get_by_label("Include action 2").uncheck()
    expect(console.own_version).to_contain_text("+300")
    console.button("Accept 1 of 2 actions").click()
    expect(console.sidebar.locator(".action").first).to_contain_text("Accepted")
    console.button("Accept 1 of 2 actions").click()
    expect(console.sidebar).to_contain_text("No disruption is open")
    assert service.flights(schedule_id)["F6"]["planned_departure"] == at("12:32")


def test_flights_are_dragged_to_another_line_judged_and_applied(console, service, open_schedule):
    schedule_id = open_schedule(with_spares())
    console.drag(console.bar("F1 HUB"), line="C")
    expect(console.own_version).to_contain_text("A is at HUB, and F2 leaves from OUT")
    expect(console.dialog).to_have_count(0)
    console.drag(console.bar("F2 OUT", line="A"), line="C")
    expect(console.own_version).to_contain_text(re.compile("Legal.*200 EUR"))
    console.button("Apply").click()
    expect(console.toast).to_contain_text("Changed 2 flights")
    assert [service.flights(schedule_id)[x]["aircraft"] for x in ("F1", "F2")] == ["C", "C"]


def test_a_flight_is_dragged_to_a_later_time_and_the_rest_is_repaired(console, open_schedule):
    open_schedule(two_lines())
    console.drag(console.bar("F1 HUB"), minutes=40)
    expect(console.own_version).to_contain_text("Turnaround")
    console.button("Repair the rest").click()
    console.await_answer()
    expect(console.sidebar.locator(".actions")).to_contain_text(re.compile("09:00→ 09:40.*10:40→ 11:10"))


def test_a_spare_is_tried_on_top_of_a_plan_and_undone(console, open_schedule):
    open_schedule(with_spares(), GROUNDED, forbid=NOT_B)
    console.bar("F1 HUB", line="C").click()
    console.button("Move it, or find spares…").click()
    expect(console.dialog).to_contain_text("D takes F1 and F2Costs 200 EUR")
    console.button("Try D").click()
    expect(console.own_version).to_contain_text(re.compile("Legal.*\\+200 against the plan"))
    console.button("Undo: F2 OUT–HUB").click()
    expect(console.own_version).to_contain_text("not legal")
    console.button("Discard").click()
    expect(console.own_version).to_have_count(0)


def test_the_keyboard_moves_a_flight_to_another_pilot(console, open_schedule):
    open_schedule(two_lines().crew("R"), now="06:00")
    console.bar("F1 HUB").click()
    console.button("Move it, or find spares…").press("Enter")
    console.page.get_by_label("Captain").select_option("R")
    console.button("Try it").press("Enter")
    expect(console.own_version).to_contain_text("P → R")


def test_maintenance_is_dragged_and_an_aircraft_is_grounded_until_further_notice(console, service, open_schedule):
    schedule_id = open_schedule(
        with_spares().add("maintenance", aircraft="B", airport="HUB", start="13:00", end="15:00")
    )
    console.drag(console.bar("Maintenance HUB"), minutes=60)
    expect(console.page.get_by_label("New start")).to_have_value("2026-03-02 14:00")
    console.button("Report and solve").click()
    console.await_answer()
    assert service.get(f"/schedules/{schedule_id}")["maintenance"][0]["end"] == at("16:00")
    console.choose("All")
    console.line("A").get_by_role("rowheader").click()
    console.choose("Until further notice")
    console.button("Report and solve").click()
    expect(console.bar("until further notice", line="A").last).to_be_visible()
    expect(console.page.get_by_label("Disruption", exact=True)).to_contain_text("A grounded until further notice")
    expect(console.sidebar.locator(".actions")).to_contain_text("A → C")


def test_limits_and_prices_are_set_for_later_searches(console, service, open_schedule):
    schedule_id = open_schedule(with_spares(), GROUNDED, forbid=NOT_B)
    console.button("Limits…").click()
    console.fill("Longest delay", 240)
    console.fill("To set up a ferry", 45)
    console.dialog.get_by_label("Aircraft change").fill("5000")
    console.button("Save").click()
    console.toast.get_by_role("button", name="Solve again").click()
    expect(console.sidebar.locator(".actions")).to_contain_text("Delay F1 and F2")
    rules = service.get(f"/schedules/{schedule_id}")["rules"]
    assert (rules["max_delay_minutes"], rules["ferry_notice_minutes"]) == (240, 45)


def test_a_cancellation_is_undone_and_a_lock_is_shown_and_lifted(console, service, open_schedule):
    schedule_id = open_schedule(
        two_lines(), event("flight_cancelled", flight="F1"), event("flight_locked", flight="F3", locks=["time"])
    )
    console.bar("F1 HUB").click()
    expect(console.page.get_by_role("radio", name="Reinstate")).to_be_checked()
    console.button("Report and solve").click()
    expect(console.sidebar).to_contain_text("No flight needs to change")
    console.choose("All")
    expect(console.bar("F3 HUB").locator(".padlock")).to_be_visible()
    console.choose("In force")
    console.button("Unlock").click()
    expect(console.sidebar.locator(".events")).to_contain_text("unlocked")
    assert "locks" not in service.flights(schedule_id)["F3"]


def test_past_its_deadline_one_click_refreshes_a_plan_and_shows_what_differs(console, open_schedule):
    open_schedule(with_spares(), GROUNDED, forbid=NOT_B)
    expect(console.sidebar).to_contain_text("Decide by 08:30, in 30 min")
    console.page.get_by_title("Set now").click()
    console.fill("Now (UTC)", "2026-03-02 08:35")
    console.button("Set now").click()
    console.button("Refresh it").click()
    console.page.get_by_text("Show what differs").click()
    expect(console.sidebar.locator(".notice .changes")).to_contain_text("→ 09:05")


def test_violations_that_are_coming_up_show_without_a_job(console, open_schedule):
    open_schedule(two_lines().add("crew_absences", crew="Q", start="12:00", end="20:00"))
    expect(console.sidebar).to_contain_text(re.compile("Coming up: 1 violation.*11:40Unavailable: Q"))


def test_a_long_action_shows_one_step_at_a_time(console, open_schedule):
    tiny = Tiny().aircraft("A")
    for number in range(15):
        route = ("HUB", "OUT")[:: -1 if number % 2 else 1]
        tiny.flight(f"F{number}", *route, f"{9 + number:02}:00", f"{9 + number:02}:30", "A")
    open_schedule(tiny, delay("F0", 25), levers=["delay"])
    expect(console.sidebar.locator(".change")).to_have_count(0)
    console.page.get_by_role("button", name="Step 2.").click()
    expect(console.sidebar.locator(".change")).to_have_count(2)
    expect(console.page.locator(".flight.marked")).to_have_count(2)
