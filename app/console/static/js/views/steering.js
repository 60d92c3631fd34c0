// What the controller has ruled out or kept, each with the way to take it back.

import { button, list } from "../controls.js";
import { h } from "../dom.js";
import { count } from "../format.js";
import { reportDisruption, solveFromPlan } from "../jobs.js";
import { sizeOf } from "../plans.js";
import { indexOf } from "../schedule.js";
import { mayControl, state } from "../store.js";
import { dayAndClock, toMinute } from "../time.js";
import { nameOf } from "./changes.js";

function banText(ban) {
  const until = ban.until ? ` until ${dayAndClock(toMinute(ban.until))}` : "";
  if (ban.type === "cancellation") return `${nameOf(ban)} must fly`;
  if (ban.type === "ferry") {
    const parts = Object.entries({ of: ban.aircraft, from: ban.origin, to: ban.destination }).filter(([, name]) => name);
    return ["No ferry", ...parts.flat()].join(" ") + until;
  }
  return ban.flight ? `Not ${ban[ban.type]} on ${nameOf(ban)}` : `No other work for ${ban[ban.type]}${until}`;
}

function isSpent({ flight, until }) {
  if (flight) return !(indexOf(state.jobSchedule ?? state.schedule).standing.get(flight)?.end > state.now);
  return Boolean(until) && toMinute(until) <= state.now;
}

/** Each is `{ text, verb, without }`, the last being the options without it. */
export function steeringIn(options) {
  const [forbid, { keep }] = [options.forbid ?? [], options];
  const lifted = (ban) => ({ ...options, forbid: forbid.filter((other) => other !== ban) });
  const bans = forbid.filter((ban) => !isSpent(ban)).map((ban) => ({ text: banText(ban), verb: "Lift", without: lifted(ban) }));
  if (!keep || !sizeOf(keep)) return bans;
  const text = sizeOf(keep) > 3 ? count(sizeOf(keep), "change") : [...keep.changes, ...keep.ferries].map(nameOf).join(", ");
  return [...bans, { text: `Kept: ${text}`, verb: "Release", without: { ...options, keep: null } }];
}

/** `ofPlan` says that they are the open job's, and not the schedule's. */
export function steeringList(entries, ofPlan) {
  const solve = (options) => (ofPlan ? solveFromPlan({ options }) : reportDisruption({ events: [], options }));
  const entry = ({ text, verb, without }) => [
    h("div", text),
    mayControl() && (!ofPlan || state.plan) && button(".link", verb, () => solve(without), { "data-key": text, title: "And solve again" }),
  ];
  return entries.length > 0 && list(".entries.steering", entries, entry);
}
