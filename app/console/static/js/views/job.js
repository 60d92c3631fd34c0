// The open disruption: its events, and how the search is going.

import { solveAgain } from "../accepting.js";
import { button, eventText, fold, list, notice, placeholder, select, spinner } from "../controls.js";
import { openReport } from "../dialogs/report.js";
import { fill, h } from "../dom.js";
import { count, money, number } from "../format.js";
import { closeJob, isRunning, newerJob, openJob, openNewest, showAnswer } from "../jobs.js";
import { mayControl, state } from "../store.js";
import { briefly, toMinute } from "../time.js";
import { attempt } from "../toast.js";
import { costChart } from "./cost-chart.js";
import { comingUp } from "./violations.js";
import { steeringIn, steeringList } from "./steering.js";

const MOST_EVENTS = 3;
const STATUSES = {
  queued: "Waiting",
  running: "Searching",
  succeeded: "Finished",
  failed: "Failed",
  cancelled: "Stopped",
  superseded: "Superseded",
};

export function jobPicker() {
  const { job } = state;
  const listed = state.jobs.map((other) => (other.id === job?.id ? job : other));
  const jobs = job && !listed.includes(job) ? [job, ...listed] : listed;
  const label = (one) =>
    `${briefly(toMinute(one.now))} · ${one.what_if ? "What if: " : ""}${one.summary ?? "Repair of the schedule"} · ${STATUSES[one.status]}`;
  const onchange = ({ target }) => (target.value ? attempt(() => openJob(target.value)) : closeJob());
  const choices = [["", "The schedule as it stands"], ...jobs.map((one) => [one.id, label(one)])];
  return jobs.length > 0 && select({ "aria-label": "Disruption", "data-key": "job", onchange }, choices, job?.id ?? "");
}

export function noJob() {
  const advice = mayControl()
    ? "Click a flight, an aircraft, a crew member or an airport code on the timeline to report what has happened. Drag a flight to try a change."
    : "Disruptions that controllers report appear here.";
  return [
    comingUp(),
    placeholder(
      "No disruption is open",
      advice,
      mayControl() && button(".primary", "Report a disruption", () => openReport()),
    ),
  ];
}

function events({ events: all }) {
  if (!all.length) return h("p.muted", state.job.summary ?? "No new events: the schedule is repaired as it stands.");
  const entries = (some) => list(".events", some, (event) => eventText(event, state.jobSchedule));
  return all.length <= MOST_EVENTS ? entries(all) : fold("events", count(all.length, "event"), entries(all));
}

const secondsSince = (job, until) => Math.max(0, (until - Date.parse(job.created_at)) / 1000);

function progress() {
  const { job, answer, schedule } = state;
  const running = isRunning(job);
  const reached = secondsSince(job, running ? Date.now() : Date.parse(job.finished_at));
  const best = answer?.proposals[0];
  const timing = running ? ` for ${Math.round(reached)} s` : ` after ${number(reached)} s`;
  const seconds = running ? Math.max(job.time_budget_seconds, Math.ceil(reached)) : reached;
  return [
    h(
      ".status",
      running && spinner(),
      h("span", h("strong", STATUSES[job.status]), timing),
      best && h("span.push", "Best ", h("strong", money(best.cost.recovery, schedule.currency))),
    ),
    best &&
      running &&
      job.progress.length > 0 &&
      costChart({
        progress: job.progress,
        baseline: answer.baseline.cost.recovery,
        seconds,
        reached,
        currency: schedule.currency,
      }),
  ];
}

const progressElement = h(".progress");

/** Keeps the elapsed time moving between two updates of the job. */
export const tickProgress = () => state.job && isRunning(state.job) && fill(progressElement, progress());

function remark() {
  const { job, jobs, versions, newerAnswer } = state;
  const again = mayControl() && button(".link", "Solve again", solveAgain);
  if (!job.what_if && newerJob())
    return notice("warning", "There is a newer search, with later news. ", button(".link", "Open the newest", openNewest));
  if (newerAnswer)
    return notice("plain", "The search has newer plans. ", button(".link", "Show them", () => showAnswer(newerAnswer)));
  if (job.status === "failed") return notice("bad", h("p", job.error ?? "The search failed."), !job.what_if && again);
  if (job.what_if) return notice("plain", h("strong", "What-if. "), "These events are not in the schedule.");
  const covered = (jobs.find((other) => other.id === job.id) ?? job).covers_version;
  const moved = versions.some((version) => version.version > covered && version.details?.job_id !== job.id);
  return (
    moved && notice("warning", "The schedule has changed since this search, so its plans may no longer hold. ", again)
  );
}

export const jobSummary = () => [
  events(state.disruption),
  steeringList(steeringIn(state.disruption.options), true),
  remark(),
  fill(progressElement, progress()),
];
