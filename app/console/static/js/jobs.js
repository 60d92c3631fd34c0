// Reports a disruption and follows its job to the end.

import { Problem, get, path, post } from "./api.js";
import { startOfEvents } from "./events.js";
import { state, update } from "./store.js";
import { clockMinute, toIso, toMinute } from "./time.js";
import { toast } from "./toast.js";

const RETRY_MILLISECONDS = 2000;
const NO_JOB = { job: null, disruption: null, jobSchedule: null, answer: null, plan: null, action: null };

export const isRunning = (job) => job.status === "queued" || job.status === "running";

let following = new AbortController();
let chosenLabel = null; // the controller's choice, which outlives each better plan of that kind
let unanswered = {}; // a report that may or may not have arrived; sending it again must not make a second job

export async function reportDisruption({ events, what_if = false, options = {} }) {
  const now = state.replayAt === null ? undefined : toIso(state.replayAt);
  const body = { schedule_id: state.schedule.id, now, events, what_if, options: { ...options, allow_concessions: true } };
  const text = JSON.stringify(body);
  if (unanswered.text !== text) unanswered = { text, key: crypto.getRandomValues(new Uint32Array(4)).join("-") };
  const { job_id } = await post("disruptions", body, { headers: { "Idempotency-Key": unanswered.key } });
  unanswered = {};
  await openJob(job_id);
}

export function closeJob(scope = "all") {
  following.abort();
  update({ ...NO_JOB, scope });
}

/** Resolves once the job is on the screen; its proposals follow. */
export async function openJob(id) {
  const [job, jobSchedule] = await Promise.all([get(path`jobs/${id}`), get(path`jobs/${id}/schedule`)]);
  const disruption = await get(path`disruptions/${job.disruption_id}`);
  if (job.schedule_id !== state.schedule.id) return;
  closeJob("affected");
  following = new AbortController();
  chosenLabel = null;
  const replayAt = job.replay ? toMinute(job.now) : null;
  const reveal = { minute: Math.max(startOfEvents(disruption.events, jobSchedule) ?? 0, toMinute(job.now)) };
  update({
    job,
    disruption,
    jobSchedule,
    replayAt,
    now: replayAt ?? clockMinute(),
    reveal,
    search: "",
    tab: "recovery",
  });
  if (disruption.events.length && disruption.events.every((event) => event.crew)) update({ resource: "crew" });
  follow(job, following.signal);
}

async function follow(job, signal) {
  const route = path`jobs/${job.id}`;
  while (!signal.aborted) {
    try {
      const answer = await get(`${route}/proposals`, {}, signal);
      if (signal.aborted) return;
      update({ job });
      if (answer.baseline) showAnswer(answer);
      if (!isRunning(job)) return await followSuccessor(job);
      job = await get(route, { wait: 25, after: job.revision }, signal);
    } catch (problem) {
      if (signal.aborted) return;
      if (!(problem instanceof Problem)) throw problem;
      if (problem.status >= 400 && problem.status < 500) return toast(problem.message);
      update({ outage: problem });
      await new Promise((resume) => setTimeout(resume, RETRY_MILLISECONDS));
    }
  }
}

function followSuccessor({ id, superseded_by: successor }) {
  const wasOver = state.jobs.some((job) => job.id === id && !isRunning(job));
  if (!successor || wasOver) return undefined;
  toast("Newer events came in. This is the search that covers them all.");
  return openJob(successor);
}

function showAnswer(answer) {
  const plans = [...answer.proposals, answer.baseline];
  const plan = plans.find((other) => other.label === chosenLabel) ?? plans[0];
  update({ answer });
  update(plan.id === state.plan?.id ? { plan } : { plan, action: null, leftOut: new Set() });
}

export function choosePlan(plan) {
  chosenLabel = plan.label;
  update({ plan, action: null, leftOut: new Set() });
}

export async function stopJob() {
  try {
    await post(path`jobs/${state.job.id}/cancel`);
  } catch (problem) {
    if (problem.code !== "job_finished") throw problem; // it ended by itself first, which is as good
  }
}
