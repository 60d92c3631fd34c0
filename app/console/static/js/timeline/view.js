// Keeps the chart in step with the state.

import { button, placeholder } from "../controls.js";
import { openReport } from "../dialogs/report.js";
import { byId, fill, h } from "../dom.js";
import { number } from "../format.js";
import { indexOf } from "../schedule.js";
import { show, shownPlan, state, update, watch } from "../store.js";
import { DAY, zoneName } from "../time.js";
import { Chart } from "./chart.js";
import { attachDragging } from "./dragging.js";
import { actionLines, affectedLines, searchLines } from "./filter.js";
import { findings } from "./findings.js";
import { legend } from "./legend.js";
import { buildLines } from "./lines.js";
import { attachPointer } from "./pointer.js";
import { showToolbar } from "./toolbar.js";

const MARGIN = 180; // minutes before the first flight
const NARROWING = ["resource", "scope", "search", "action", "disruption"];
const CONTENT = ["screen", "schedule", "jobSchedule", "violations", "plan", "variant", "view", "now", "zone"];

export function showTimeline() {
  const chart = new Chart(byId("chart"));
  showToolbar(chart);
  attachPointer(chart, (subject) => openReport(subject));
  attachDragging(chart, (subject) => openReport(subject));
  show("legend", ["screen", "resource", "plan", "variant", "view"], legend);
  watch([...CONTENT, ...NARROWING, "reveal"], (changed) => {
    if (state.screen !== "operations") return;
    if (state.resource === "crew" && !state.schedule.crew?.length) update({ resource: "aircraft" });
    if (NARROWING.some((key) => changed.has(key))) chart.element.scrollTop = 0;
    draw(chart);
    if (changed.has("reveal")) chart.scrollToMinute(state.reveal.minute);
    else if (changed.has("search")) revealMatch(chart);
  });
  return chart;
}

function draw(chart) {
  const { action, view, resource, scope, now, disruption } = state;
  const plan = shownPlan();
  const schedule = state.jobSchedule ?? state.schedule;
  const search = state.search.trim();
  const all = buildLines({ schedule, plan, view, resource, now, ...findings(() => draw(chart)) });
  let lines = all;
  if (search) lines = searchLines(all, search);
  else if (action) lines = actionLines(all, { plan, action, resource });
  else if (scope === "affected")
    lines = affectedLines(all, { schedule, plan, events: disruption?.events, resource, now });

  const { start, end } = schedule.flights.length ? indexOf(schedule) : { start: now, end: now };
  // A `now` far from the schedule is left off, or the chart would be mostly empty.
  const first = now > start - DAY ? Math.min(start, now) : start;
  const last = lines
    .flatMap((line) => line.items)
    .reduce((latest, item) => (item.leg ? Math.max(latest, item.end) : latest), end);
  chart.show({ lines, start: first - MARGIN - (first % 60), end: last + DAY / 2, now, corner: zoneName() });

  const own = (some) => number(some.filter((line) => line.kind === resource).length);
  const back = action && !search && button(".link", "Show the whole plan", () => update({ action: null }));
  fill(
    byId("showing"),
    back && [h("strong", `Action ${action.number}${action.step ? `, step ${action.step}` : ""}`), back],
    h("span", `${own(lines)} of ${own(all)} ${resource}`),
  );
  fill(byId("no-lines"), !lines.length && noLines(search));
}

function noLines(search) {
  const showAll = button("", "Show all lines", () => update({ search: "", action: null, scope: "all" }));
  if (search)
    return placeholder(
      `No ${state.resource} line matches “${search}”`,
      "Search by flight number, registration, type, crew id, rank or airport code.",
      showAll,
    );
  return placeholder(`No ${state.resource} line is affected`, null, showAll);
}

/** Bring the next matching flight into view, or the last if all have landed. */
function revealMatch(chart) {
  const matches = chart.lines.flatMap((line, position) =>
    line.items.filter((item) => item.marked).map((item) => [position, item]),
  );
  matches.sort(([, a], [, b]) => a.start - b.start);
  const match = matches.find(([, item]) => item.end >= state.now) ?? matches.at(-1);
  if (match) chart.bringIntoView(...match);
}
