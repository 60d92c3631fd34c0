// The violations and duties of whatever the timeline shows. The service works them out: no rule is repeated here.

import { get, path } from "../api.js";
import { shownPlan, state } from "../store.js";
import { toIso } from "../time.js";
import { attempt } from "../toast.js";

/** Keeps the last answer. Until it has the one asked for it gives an empty list, then calls `onArrival`. */
function remembered(name) {
  let last = {};
  return (route, query, version, onArrival) => {
    const key = `${route} ${version}`;
    if (last.key !== key) {
      const entry = (last = { key, entries: [] });
      attempt(async () => {
        entry.entries = (await get(`${route}/${name}`, query))[name];
        if (last === entry) onArrival();
      });
    }
    return last.entries;
  };
}

const [violationsAt, dutiesAt] = [remembered("violations"), remembered("duties")];

export function findings(onArrival) {
  const { schedule, job, view, resource, now, replayAt } = state;
  const plan = view === "before" ? null : shownPlan();
  const duties = (route, query, version) => (resource === "crew" ? dutiesAt(route, query, version, onArrival) : []);
  // Changes by hand to the schedule itself are stored nowhere, so their duties cannot be asked for.
  if (plan) return { violations: plan.violations, duties: job ? duties(path`proposals/${plan.id}`) : [] };
  if (job) {
    const route = path`jobs/${job.id}`;
    return { violations: violationsAt(route, {}, undefined, onArrival), duties: duties(route) };
  }
  const moment = `${schedule.version} ${replayAt}`;
  return {
    violations: state.violations ?? [],
    duties: duties(path`schedules/${schedule.id}`, { now: toIso(now) }, moment),
  };
}
