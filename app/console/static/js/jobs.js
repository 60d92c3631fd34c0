// Reports a disruption and follows its job to the end.

import { Problem, get, path, post } from "./api.js";
import { startOfEvents } from "./events.js";
import { state, untouched, update } from "./store.js";
import { clockMinute, replayedNow, toMinute } from "./time.js";
import { toast } from "./toast.js";

const RETRY_MILLISECONDS = 2000;
const NO_JOB = { job: null, disruption: null, jobSchedule: null, answer: null, newerAnswer: null, plan: null, previousPlan: null };

export const isRunning = (job) => job.status === "queued" || job.status === "running";

let following = new AbortController();
let chosenLabel = null; // the controller's choice, which outlives each better plan of that kind
let unanswered = {}; // a report that may or may not have arrived; sending it again must not make a second job

export function reportDisruption({ events, what_if = false, options = {} }) {
  return search("disruptions", { schedule_id: state.schedule.id, events, what_if, options: { ...options, allow_concessions: true } });
}

/** Search on from the chosen plan. `steering` may have `forbid`, `keep_actions` and `options`. */
export function solveFromPlan(steering = {}, plan = state.plan) {
  return search(path`proposals/${plan.id}/solve`, steering, state.variant ?? plan);
}

async function search(route, request, previousPlan = null) {
  const body = { ...request, ...replayedNow() };
  const text = route + JSON.stringify(body);
  if (unanswered.text !== text) unanswered = { text, key: crypto.getRandomValues(new Uint32Array(4)).join("-") };
  const { job_id } = await post(route, body, { headers: { "Idempotency-Key": unanswered.key } });
  unanswered = {};
  await openJob(job_id, previousPlan);
}

export function closeJob(scope = "all") {
  following.abort();
  update({ ...NO_JOB, ...untouched(), scope });
}

/** Resolves once the job is on the screen; its proposals follow. */
export async function openJob(id, previousPlan = null) {
  const [job, jobSchedule] = await Promise.all([get(path`jobs/${id}`), get(path`jobs/${id}/schedule`)]);
  const disruption = await gatheredDisruption(job);
  if (job.schedule_id !== state.schedule.id) return;
  closeJob("affected");
  following = new AbortController();
  chosenLabel = null;
  const replayAt = job.replay ? toMinute(job.now) : null;
  const reveal = previousPlan ? state.reveal : { minute: Math.max(startOfEvents(disruption.events, jobSchedule) ?? 0, toMinute(job.now)) };
  update({
    job,
    disruption,
    jobSchedule,
    previousPlan,
    replayAt,
    now: replayAt ?? clockMinute(),
    reveal,
    search: "",
    tab: "recovery",
  });
  if (disruption.events.length && disruption.events.every((event) => event.crew)) update({ resource: "crew" });
  follow(job, following.signal);
}

/** The disruption that opened the job, with the events of those that joined it before it began. */
async function gatheredDisruption(job) {
  const [first, { items }] = await Promise.all([
    get(path`disruptions/${job.disruption_id}`),
    get("disruptions", { job_id: job.id, limit: 1000 }),
  ]);
  const begun = job.started_at ? Date.parse(job.started_at) : Infinity;
  const joined = items.filter((other) => other.id !== first.id && Date.parse(other.created_at) <= begun);
  return { ...first, events: [first, ...joined.toReversed()].flatMap((one) => one.events) };
}

async function follow(job, signal) {
  const route = path`jobs/${job.id}`;
  while (!signal.aborted) {
    try {
      const answer = await get(`${route}/proposals`, {}, signal);
      if (signal.aborted) return;
      update({ job });
      if (answer.baseline) offerAnswer(answer);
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
  if (!successor || wasOver || state.plan) return undefined;
  toast("Newer events came in. This is the search that covers them all.");
  return openJob(successor);
}

/** A plan that the controller has picked or is working through stays on the screen until they ask for the newer. */
function offerAnswer(answer) {
  const isBeingRead = state.plan && (chosenLabel || state.action || state.leftOut.size || state.liked.size || state.edits.size);
  const isKept = [...answer.proposals, answer.baseline].some((plan) => plan.id === state.plan?.id);
  if (isBeingRead && !isKept) update({ newerAnswer: answer });
  else showAnswer(answer, isBeingRead ? state.plan.id : null);
}

export function showAnswer(answer, planId = null) {
  const plans = [...answer.proposals, answer.baseline];
  const plan =
    plans.find((other) => other.id === planId) ??
    plans.find((other) => other.label === chosenLabel) ??
    plans.find((other) => other.recommended) ??
    plans[0];
  update({ answer, newerAnswer: null });
  update(plan.id === state.plan?.id ? { plan } : { plan, ...untouched() });
}

/** Under a feed, a job's successor has often been superseded in its turn. */
export async function openNewest() {
  const { job_id: answered } = await get(path`schedules/${state.schedule.id}/proposals`);
  await openJob(answered === state.job?.id ? (newerJob()?.id ?? answered) : answered);
}

/** The newest real job that was opened after the one on the screen. */
export function newerJob() {
  const { job, jobs } = state;
  const later = jobs.find((other) => !other.what_if && Date.parse(other.created_at) > Date.parse(job.created_at));
  return later ?? (job.superseded_by ? { id: job.superseded_by } : undefined);
}

export function choosePlan(plan) {
  chosenLabel = plan.label;
  update({ plan, ...untouched() });
}

export async function stopJob() {
  try {
    await post(path`jobs/${state.job.id}/cancel`);
  } catch (problem) {
    if (problem.code !== "job_finished") throw problem; // it ended by itself first, which is as good
  }
}
