"""How soon the console draws an airline, and how long its frames and clicks take, with and without a storm's plan.

    python benchmarks/console.py [SCHEDULE DISRUPTION]

Without files, a generated airline of 3,000 flights has its hub closed.
It starts its own service on loopback, and Chromium from PATH without a GPU. Headless Chromium draws at most 60 frames a
second, so 16.7 ms is the best that a frame can take; the idle row shows what this machine adds by itself. `work` is
the mean processor time that the page's own thread spends on a frame.
"""

import sys
import tempfile
from datetime import timedelta
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import Browser, Page

from solver import Disruption, Schedule, generate_airline, read_disruption, read_schedule
from solver.study.disruptions import hub_closed
from tests.app.console.chromium import VIEWPORT, chromium, find_chromium
from tests.app.harness import Service

FLIGHTS, DAYS, VISITS, FRAMES, PIXELS_A_FRAME, CLICKS = 3000, 4, 5, 240, 24, 12

# Resolves in the frame after the first flight is painted.
WATCH_FIRST_DRAW = """
window.drawn = new Promise((resolve) => {
  const painted = () => {
    const arrival = performance.getEntriesByType("resource").find(({ name }) => /schedules\\/[^/?]+$/.test(name));
    resolve([performance.now(), performance.now() - arrival.responseEnd]);
  };
  const look = () => requestAnimationFrame(document.querySelector(".row .flight") ? painted : look);
  look();
});
"""
# Scrolls to and fro, and returns the time from each frame to the next.
SCROLL = """
async ([across, down, frames]) => {
  const chart = document.getElementById("chart");
  const times = [];
  let last = await new Promise(requestAnimationFrame);
  for (let frame = 0, way = 1; frame < frames; frame += 1) {
    const before = chart.scrollLeft + chart.scrollTop;
    chart.scrollBy(way * across, way * down);
    if (chart.scrollLeft + chart.scrollTop === before) way = -way;
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}
"""

# Clicks such elements in turn, and returns the time from each click to the frame after it is painted.
CLICK = """
async ([selector, clicks]) => {
  const times = [];
  for (let click = 0; click < clicks; click += 1) {
    const [elements, began] = [document.querySelectorAll(selector), performance.now()];
    elements[click % elements.length]?.click();
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    times.push(performance.now() - began);
  }
  return times;
}
"""


def visit(browser: Browser, address: str) -> tuple[Page, list[float]]:
    """A first visit, with nothing cached: milliseconds to draw from the start, and from the schedule's arrival."""
    page = browser.new_page(viewport=VIEWPORT)
    page.add_init_script(WATCH_FIRST_DRAW)
    page.goto(address)
    return page, page.evaluate("window.drawn")


def report_frames(page: Page, name: str, across: int, down: int) -> None:
    page.wait_for_timeout(1500)  # until the lines' violations or duties have arrived
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})
    times = page.evaluate(SCROLL, [across * PIXELS_A_FRAME, down * PIXELS_A_FRAME, FRAMES])
    metrics = {metric["name"]: metric["value"] for metric in session.send("Performance.getMetrics")["metrics"]}
    session.detach()
    work = 1000 * metrics["TaskDuration"] / FRAMES
    p95, rate = quantiles(times, n=20)[-1], 1000 * len(times) / sum(times)
    print(f"{name:<34}{median(times):>8.1f}{p95:>8.1f}{max(times):>8.1f}{rate:>12.0f}{work:>8.1f}")


def measure(browser: Browser, address: str) -> None:
    draws = []
    for _ in range(VISITS):
        page, milliseconds = visit(browser, address)
        draws.append(milliseconds)
        page.context.close()
    for name, times in zip(("opening the page", "the schedule's arrival"), zip(*draws, strict=True), strict=True):
        print(f"Drawn after {name}: median {median(times):.0f} ms, worst {max(times):.0f} ms of {VISITS} visits")

    page, _ = visit(browser, address)
    print(f"\n{'Frame time (ms)':<34}{'median':>8}{'p95':>8}{'worst':>8}{'frames/s':>12}{'work':>8}")
    report_frames(page, "Idle", 0, 0)
    for lines in ("Aircraft", "Crew"):
        page.get_by_role("radio", name=lines).check()
        report_frames(page, f"{lines}, down", 0, 1)
        report_frames(page, f"{lines}, across", 1, 0)
    page.get_by_role("radio", name="Aircraft").check()
    for _ in range(8):
        page.get_by_role("button", name="Zoom out").click()
    report_frames(page, "Aircraft, all days in view, down", 0, 1)


def report_clicks(page: Page, name: str, selector: str) -> None:
    times = page.evaluate(CLICK, [selector, CLICKS])
    print(f"{name:<34}{median(times):>8.1f}{'':>8}{max(times):>8.1f}")


def measure_storm(browser: Browser, service: Service, schedule: Schedule, disruption: Disruption) -> None:
    schedule_id = service.upload(schedule)
    job_id = service.post_disruption(disruption.to_json() | {"schedule_id": schedule_id})
    best = service.finish(job_id)["proposals"][0]
    print(f"\nA storm's plan of {len(best['changes'])} changes in {len(best['actions'])} actions")
    page, _ = visit(browser, f"{service.url}/#schedule={schedule_id}&job={job_id}")
    page.wait_for_selector(".action")
    for lines in ("Aircraft", "Crew"):
        page.get_by_role("radio", name=lines, exact=True).check()
        report_frames(page, f"{lines}, down", 0, 1)
        report_frames(page, f"{lines}, across", 1, 0)
    page.get_by_role("radio", name="Aircraft", exact=True).check()
    report_clicks(page, "Click to drawn: a proposal", "input[name=plan]")
    report_clicks(page, "Click to drawn: an action", "button.summary")
    report_clicks(page, "Click to drawn: a step", "button.step")


def main(files: list[str]) -> None:
    if not find_chromium():
        sys.exit("There is no Chromium on PATH; install Debian's `chromium` or its like.")
    if files:
        schedule, storm = read_schedule(files[0]), read_disruption(files[1])
    else:
        schedule = generate_airline(flights_per_day=FLIGHTS // DAYS, days=DAYS)
        storm = hub_closed(schedule, min(x.departure for x in schedule.flights) + timedelta(hours=3), 1)
    print(f"{len(schedule.flights):,} flights")
    with tempfile.TemporaryDirectory() as folder, Service(data_dir=Path(folder)) as service, chromium() as browser:
        measure(browser, f"{service.url}/#schedule={service.upload(schedule)}&now={storm.to_json()['now']}")
        measure_storm(browser, service, schedule, storm)


if __name__ == "__main__":
    main(sys.argv[1:])
