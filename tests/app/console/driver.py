"""Works the console as a controller would, by what the page says."""

from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.app.harness import eventually
from tests.tiny import at


class Console:
    def __init__(self, page):
        self.page, self.errors, self.requests, self._expected = page, [], [], []
        self.dialog = page.get_by_role("dialog")
        self.sidebar = page.get_by_role("complementary")
        self.proposals = page.get_by_role("region", name="Proposals")
        self.own_version = page.get_by_role("region", name="Your version")
        self.toast = page.locator("#toasts")
        self.lines = page.locator(".line-label .name")
        page.on("console", self._note)
        page.on("pageerror", lambda error: self.errors.append(error.stack))
        page.on("request", lambda request: self.requests.append(request.url))

    def _note(self, message):
        if message.type in ("error", "warning") and not any(text in message.text for text in self._expected):
            self.errors.append(f"{message.text} at {message.location['url']}")

    def expect_refusal(self, status):
        """Chromium logs every refused request as an error."""
        self._expected.append(f"status of {status}" if isinstance(status, int) else status)

    def open(self, service, schedule_id, now="08:00", **more):
        self.page.goto(f"{service.url}/#{urlencode({'schedule': schedule_id, 'now': at(now), **more})}")
        expect(self.lines.first).to_be_visible()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def choose(self, name):
        self.page.get_by_role("radio", name=name).check()

    def fill(self, label, value):
        self.page.get_by_label(label).fill(str(value))

    def line(self, name):
        return self.page.locator(".row").filter(has=self.page.get_by_role("rowheader", name=f"{name},"))

    def bar(self, text, line=None):
        """A flight, block or duty, by words from what a screen reader is told of it."""
        return (self.line(line) if line else self.page).get_by_role("gridcell", name=text)

    def drag(self, bar, minutes=0, line=None):
        """At the timeline's usual scale."""
        expect(bar).to_be_in_viewport()
        box, mouse = eventually(bar.bounding_box), self.page.mouse
        across, down = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        mouse.move(across, down)
        mouse.down()
        mouse.move(
            across + 1.25 * minutes, eventually(self.line(line).bounding_box)["y"] + 12 if line else down, steps=3
        )
        mouse.up()

    def solve(self, submit="Report and solve", seconds=1):
        self.dialog.get_by_text("Search options").click()
        self.fill("Time limit", seconds)
        self.button(submit).click()
        expect(self.dialog).to_have_count(0)

    def await_answer(self, status="Finished"):
        expect(self.sidebar.locator(".status")).to_contain_text(status)
        expect(self.proposals).to_contain_text("Baseline")
