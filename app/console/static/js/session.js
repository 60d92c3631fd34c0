// Opens a schedule and keeps it fresh, since colleagues and other systems change it too.

import { readAddress } from "./address.js";
import { Problem, get, path, post } from "./api.js";
import { closeDialogs } from "./dialogs/dialog.js";
import { closeJob, openJob } from "./jobs.js";
import { indexOf } from "./schedule.js";
import { state, update, updateIfNew } from "./store.js";
import { DAY, clockMinute, toIso } from "./time.js";
import { clearToast, toast } from "./toast.js";

const POLL_MILLISECONDS = 5000;
const LISTED = { limit: 50 };

let refreshes = Promise.resolve();
let judged = ""; // the schedule, version and minute that the violations are of

export async function start(wanted = readAddress()) {
  // Open dialogs and messages are about the schedule that is being left.
  clearToast();
  closeDialogs();
  update({ screen: "loading", failure: null, outage: null });
  try {
    const user = await get("whoami");
    const { items: schedules } = await get("schedules", { limit: 1000 });
    update({ user, schedules });
    const chosen = schedules.find((schedule) => schedule.id === wanted.schedule);
    if (!schedules.length) update({ screen: "welcome" });
    else await (chosen ? openSchedule(wanted) : openSchedule({ schedule: schedules[0].id }));
  } catch (failure) {
    if (!(failure instanceof Problem)) throw failure;
    if (failure.status !== 401) update({ screen: "failed", failure });
  }
}

export async function loadGeneratedAirline() {
  const { id } = await post("schedules/generated", {});
  await start({ schedule: id });
}

async function openSchedule({ schedule: id, job, now: replay }) {
  closeJob();
  judged = "";
  const [schedule, { items: jobs }, { options_in_force: options }] = await Promise.all([
    get(path`schedules/${id}`),
    get("jobs", { schedule_id: id, ...LISTED }),
    get(path`schedules/${id}/settings`),
  ]);
  update({ options });
  const { start, end } = indexOf(schedule);
  const isCurrent = start - DAY <= clockMinute() && clockMinute() <= end;
  const replayAt = replay ?? (isCurrent || !schedule.flights.length ? null : start - (start % 60));
  const now = replayAt ?? clockMinute();
  const reveal = { minute: Math.max(now, start) };
  update({ screen: "operations", schedule, jobs, replayAt, now, reveal, violations: null, versions: [], search: "" });
  // Opening a replayed job sets the console to that job's time, so that is never done unasked on a live day.
  const isUndecided = (other) =>
    !other.what_if && other.covers_version === schedule.version && other.replay === (replayAt !== null);
  const first = jobs.find((other) => other.id === job) ?? jobs.find(isUndecided);
  if (first) await openJob(first.id);
  if (replay) update({ replayAt, now });
  else if (replayAt !== null && !first) toast("This schedule is not today's, so it is replayed from its start.");
  refresh();
}

/** Replay from a minute, or follow the clock if it is null. */
export function setNow(replayAt) {
  const now = replayAt ?? clockMinute();
  update({ replayAt, now, reveal: { minute: now } });
  refresh();
}

/** Refreshes run in turn, so an older answer never replaces a newer one. */
export function refresh() {
  const next = refreshes.then(fetchNews).then(() => update({ outage: null }), noteOutage);
  refreshes = next.catch(() => {});
  return next;
}

function noteOutage(problem) {
  if (!(problem instanceof Problem)) throw problem;
  update({ outage: problem });
}

async function fetchNews() {
  const { id } = state.schedule;
  const versions = await latestVersions(id);
  // After the versions, or a job would seem not to cover the routine news among them.
  const [{ items: jobs }, { items: schedules }, { options_in_force: options }] = await Promise.all([
    get("jobs", { schedule_id: id, ...LISTED }),
    get("schedules", { limit: 1000 }),
    get(path`schedules/${id}/settings`),
  ]);
  const schedule = versions[0].version === state.schedule.version ? state.schedule : await get(path`schedules/${id}`);
  if (state.schedule.id !== id) return;
  announceNewJob(jobs[0]);
  update({ schedule, now: state.replayAt ?? clockMinute() });
  updateIfNew({ versions, jobs, schedules, options });

  const moment = `${id} ${schedule.version} ${state.now}`;
  if (moment === judged) return;
  const { violations } = await get(path`schedules/${id}/violations`, { now: toIso(state.now) });
  judged = moment;
  if (state.schedule.id === id) updateIfNew({ violations });
}

/** A feed would soon push the decisions off the list. */
async function latestVersions(id) {
  const route = path`schedules/${id}/versions`;
  const { items: latest, next_cursor: cursor } = await get(route, LISTED);
  if (!cursor) return latest;
  return [...latest, ...(await get(route, { ...LISTED, cursor, kind: ["accept", "changes", "revert"] })).items];
}

function announceNewJob(newest) {
  const known = [state.job, ...state.jobs].some((job) => job?.id === newest?.id);
  if (!newest || known || newest.what_if || state.job) return; // an open job says so itself
  toast("A new disruption was reported on this schedule.", { label: "Open", act: () => openJob(newest.id) });
}

export function keepFresh() {
  const look = () => state.screen === "operations" && !document.hidden && refresh();
  const poll = async () => {
    try {
      await look();
    } finally {
      setTimeout(poll, POLL_MILLISECONDS);
    }
  };
  setTimeout(poll, POLL_MILLISECONDS);
  for (const type of ["visibilitychange", "online", "offline"]) addEventListener(type, look);
}
