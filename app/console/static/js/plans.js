// Look-ups over a proposal, and how two differ.

import { toMinute } from "./time.js";

const indexes = new WeakMap();

/** Its changes, by flight. */
export function changesOf(plan) {
  if (!indexes.has(plan)) indexes.set(plan, new Map(plan.changes.map((change) => [change.flight, change])));
  return indexes.get(plan);
}

const content = ({ departure, aircraft, crew, deadheads, cancelled, origin, destination }) =>
  JSON.stringify(cancelled || [departure, aircraft, crew.toSorted(), deadheads.toSorted(), origin, destination]);

/** The changes and ferries of `plan` that `other` lacks, or has otherwise. */
export function onlyIn(plan, other) {
  const [changes, ferries] = [changesOf(other), new Set(other.ferries.map(content))];
  const isShared = ({ flight, after }) => changes.has(flight) && content(changes.get(flight).after) === content(after);
  return {
    changes: plan.changes.filter((change) => !isShared(change)),
    ferries: plan.ferries.filter((ferry) => !ferries.has(content(ferry))),
  };
}

export const sizeOf = ({ changes, ferries }) => changes.length + ferries.length;

/** The changes and ferries of the actions with these numbers. */
export function partOf(plan, numbers) {
  const isWanted = ({ action }) => numbers.includes(action);
  return { changes: plan.changes.filter(isWanted), ferries: plan.ferries.filter(isWanted) };
}

/** The first minute by which one of the actions must be decided; Infinity for a release's stored plans. */
export const deadlineOf = (actions) => Math.min(...actions.filter((x) => x.decide_by).map((x) => toMinute(x.decide_by)));
