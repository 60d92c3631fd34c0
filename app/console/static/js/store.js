// The console's one state. Views watch the keys they draw; watchers run once per batch of updates.

import { byId, fill } from "./dom.js";

export const state = {
  screen: "loading", // loading | welcome | key | failed | operations
  failure: null, // why the screen is "key" or "failed"
  outage: null, // why the service cannot be relied on just now
  user: null,
  schedules: [],
  schedule: null, // as it now stands
  violations: null, // until the service has checked it
  versions: [],
  options: {}, // those in force on the schedule
  replayAt: null, // a fixed `now` in minutes, or null to follow the clock
  now: 0,
  zone: "UTC",
  theme: "auto",
  jobs: [],
  job: null,
  disruption: null, // the open job's
  jobSchedule: null, // the schedule with the open job's events applied
  answer: null, // { baseline, proposals }
  newerAnswer: null, // the same job's, held back while a plan is being read
  plan: null, // the chosen proposal or baseline
  previousPlan: null, // the one that the open job was solved again from
  action: null, // the plan's highlighted action, or one step of it
  leftOut: new Set(), // the numbers of the plan's unticked actions
  liked: new Set(), // and of those to keep when solving again
  edits: new Map(), // the controller's own changes, by flight
  variant: null, // the plan, or the schedule, with those left out and made, as the service has judged it
  isJudging: false,
  tab: "recovery", // recovery | violations | events | history
  figures: "kpis", // kpis | cost
  resource: "aircraft", // aircraft | crew
  scope: "all", // affected | all
  view: "both", // before | after | both
  search: "",
  reveal: null, // { minute } for the timeline to scroll to
};

export const mayControl = () => state.user?.role === "controller";

/** What a plan starts with. */
export const untouched = () => ({ action: null, leftOut: new Set(), liked: new Set(), edits: new Map(), variant: null });

/** The plan on the timeline. An action is always shown in the plan that it belongs to. */
export const shownPlan = () => (state.action ? state.plan : (state.variant ?? state.plan));

const watchers = [];
let changed = new Set();

export function update(patch) {
  for (const [key, value] of Object.entries(patch)) {
    if (state[key] === value) continue;
    state[key] = value;
    if (!changed.size) queueMicrotask(notify);
    changed.add(key);
  }
}

/** Update only what differs in content, so that a poll with no news redraws nothing under the pointer. */
export function updateIfNew(patch) {
  const differs = ([key, value]) => JSON.stringify(value) !== JSON.stringify(state[key]);
  update(Object.fromEntries(Object.entries(patch).filter(differs)));
}

export function watch(keys, react) {
  watchers.push({ keys, react });
}

/** Keep the element with this id filled with what `draw` returns. */
export function show(id, keys, draw) {
  watch(keys, () => fill(byId(id), draw()));
}

// A control that is redrawn between press and release loses its click, so redraws wait until it is released.
const LONGEST_PRESS_MILLISECONDS = 1000;
let press = null;
const release = () => (clearTimeout(press), (press = null), notify());
addEventListener("pointerdown", () => (clearTimeout(press), (press = setTimeout(release, LONGEST_PRESS_MILLISECONDS))));
addEventListener("pointerup", () => setTimeout(release));

function notify() {
  if (press) return;
  const batch = changed;
  changed = new Set();
  for (const { keys, react } of watchers) {
    if (keys.some((key) => batch.has(key))) react(batch);
  }
}
