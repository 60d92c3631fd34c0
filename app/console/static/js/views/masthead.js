import { forgetKey } from "../api.js";
import { button, select } from "../controls.js";
import { openDialog } from "../dialogs/dialog.js";
import { openLimits } from "../dialogs/limits.js";
import { openMessages } from "../dialogs/messages.js";
import { openReplay } from "../dialogs/replay.js";
import { openShortcuts } from "../dialogs/shortcuts.js";
import { h } from "../dom.js";
import { count } from "../format.js";
import { BROWSER_ZONE } from "../preferences.js";
import { indexOf } from "../schedule.js";
import { start } from "../session.js";
import { mayControl, show, state, update } from "../store.js";
import { city, day, dayAndClock, toMinute } from "../time.js";
import { scheduleOffers } from "./screens.js";

const THEMES = [
  ["auto", "System theme"],
  ["light", "Light"],
  ["dark", "Dark"],
];

function schedulePicker() {
  const { schedules, schedule } = state;
  const label = ({ name, first_departure: first }) => (first ? `${name} · ${day(toMinute(first), "UTC")}` : name);
  const onchange = (event) => start({ schedule: event.target.value });
  const add = () => {
    const { close } = openDialog({ title: "Add a schedule", wide: true, body: scheduleOffers(() => close()) });
  };
  return [
    select(
      { "aria-label": "Schedule", "data-key": "schedule", onchange },
      schedules.map((one) => [one.id, label(one)]),
      schedule.id,
    ),
    mayControl() && button("", "Add…", add, { "aria-label": "Add a schedule" }),
    mayControl() && button("", "Messages…", openMessages, { title: "Paste MVT, DIV, ASM or AIDX messages" }),
    mayControl() && button("", "Limits…", openLimits, { title: "Limits, lead times and prices" }),
    h("span.muted.optional", { title: count(schedule.flights.length, "flight") }, `Version ${schedule.version}`),
  ];
}

function clock() {
  const isReplay = state.replayAt !== null;
  const attributes = { onclick: openReplay, title: "Set now, to replay a day", "data-key": "now" };
  return h(
    "button.now",
    attributes,
    h(isReplay ? "span.mode.replay" : "span.mode", isReplay ? "Replay" : "Live"),
    dayAndClock(state.now),
  );
}

/** UTC, the zones of the schedule's airports, each named for its busiest, and the browser's own. */
function zonePicker() {
  const zones = new Map([["UTC", "UTC"]]);
  for (const { code, timezone } of indexOf(state.schedule).busiestFirst) {
    if (timezone && !zones.has(timezone)) zones.set(timezone, `${city(timezone)} time (${code})`);
  }
  for (const zone of [BROWSER_ZONE, state.zone]) {
    if (!zones.has(zone)) zones.set(zone, `${city(zone)} time`);
  }
  const onchange = (event) => update({ zone: event.target.value });
  return select({ "aria-label": "Time zone", "data-key": "zone", class: "zone", onchange }, [...zones], state.zone);
}

function settings() {
  const { user, screen, theme } = state;
  const onchange = (event) => update({ theme: event.target.value });
  return [
    screen === "operations" && zonePicker(),
    select({ "aria-label": "Theme", "data-key": "theme", onchange }, THEMES, theme),
    screen === "operations" &&
      button("", "?", openShortcuts, { "aria-label": "Keyboard shortcuts", title: "Keyboard shortcuts" }),
    h("a", { href: "docs", target: "_blank" }, "API"),
    user?.key_required && [
      h("span.muted", mayControl() ? user.name : `${user.name} (read-only)`),
      button("", "Sign out", () => (forgetKey(), location.reload())),
    ],
  ];
}

export function showMasthead() {
  const whenOpen = (draw) => () => state.screen === "operations" && draw();
  show("schedule-picker", ["screen", "schedules", "schedule"], whenOpen(schedulePicker));
  show("clock", ["screen", "now", "replayAt", "zone"], whenOpen(clock));
  show("settings", ["screen", "user"], settings);
}
