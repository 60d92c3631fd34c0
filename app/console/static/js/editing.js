// The controller's own version: a plan with actions unticked, or flights moved by hand. The service judges it.

import { acceptedActions } from "./accepting.js";
import { path, post } from "./api.js";
import { reportDisruption, solveFromPlan } from "./jobs.js";
import { mayControl, state, update, watch } from "./store.js";
import { replayedNow } from "./time.js";
import { attempt, toast } from "./toast.js";

/** The rest of a plan that is partly accepted cannot be varied: the schedule has moved on from it. */
export const mayEdit = () => mayControl() && (state.plan ? !acceptedActions(state.plan).size : !state.job);

/** Each is `{ flight, after }`, and adds to any earlier change to that flight. */
export function makeChanges(changes) {
  const edits = new Map(state.edits);
  for (const { flight, after } of changes) edits.set(flight, { ...edits.get(flight), ...after, arrival: undefined });
  update({ edits, action: null, tab: "recovery" });
}

export function undoChange(flight) {
  update({ edits: new Map([...state.edits].filter(([other]) => other !== flight)) });
}

export const discardChanges = () => update({ edits: new Map(), leftOut: new Set() });

export const ownChanges = () => [...state.edits].map(([flight, after]) => ({ flight, after }));

/** Search for a plan that has the controller's changes. */
export function repairTheRest() {
  const options = state.disruption?.options ?? state.options;
  const earlier = options.keep?.changes.filter(({ flight }) => !state.edits.has(flight)) ?? [];
  const keep = { ...options.keep, changes: [...earlier, ...ownChanges()] };
  if (!state.plan) return reportDisruption({ events: [], options: { ...options, keep } });
  const isUnedited = ({ number, flights }) => state.liked.has(number) && !flights.some((id) => state.edits.has(id));
  const liked = state.plan.actions.filter(isUnedited).map(({ number }) => number);
  return solveFromPlan({ options: { ...options, keep }, keep_actions: liked });
}

function request() {
  const { plan, edits, leftOut, schedule } = state;
  if (!(edits.size || leftOut.size) || !mayEdit()) return null;
  if (plan) return [path`proposals/${plan.id}/variants`, { leave_out: [...leftOut], changes: ownChanges() }];
  return [path`schedules/${schedule.id}/changes/judge`, { changes: ownChanges(), ...replayedNow() }];
}

export function keepVariantJudged() {
  let latest = {};
  watch(["plan", "edits", "leftOut", "schedule", "now"], async () => {
    const asked = request();
    const key = JSON.stringify([asked, !state.plan && [state.schedule?.version, state.now]]);
    if (key === latest.key) return;
    const own = (latest = { key });
    if (!asked) return update({ variant: null, isJudging: false });
    update({ isJudging: true });
    const judge = async () => {
      const variant = await post(...asked);
      if (own === latest) update({ variant, isJudging: false });
    };
    // What could not be judged must not stay on the screen beside an older verdict.
    await attempt(judge, (problem) => own === latest && (discardChanges(), toast(problem.message)));
  });
}
