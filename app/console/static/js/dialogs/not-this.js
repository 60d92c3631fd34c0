// Rules out something that a plan does, and solves again.

import { tickBox } from "../controls.js";
import { h } from "../dom.js";
import { count } from "../format.js";
import { solveFromPlan } from "../jobs.js";
import { state } from "../store.js";
import { day, endOfDay, toIso, toMinute } from "../time.js";
import { openDialog } from "./dialog.js";

/** For a change or a ferry: each is `{ label, ban }`, the likeliest first. */
export function possibleBans(entry) {
  const { flight, before, after = entry } = entry;
  if (after.cancelled) return [{ label: "Do not cancel it", ban: { type: "cancellation", flight } }];
  const departure = Math.max(state.now, toMinute((before ?? entry).departure));
  const [until, today] = [toIso(endOfDay(departure)), day(departure)];
  const isNew = (role) => (id) => !before?.[role].includes(id);
  const newcomers = [
    ...(after.aircraft === before?.aircraft ? [] : [["aircraft", after.aircraft]]),
    ...[...after.crew.filter(isNew("crew")), ...after.deadheads.filter(isNew("deadheads"))].map((id) => ["crew", id]),
  ];
  const ofResource = ([type, id]) => [
    flight && { label: `Not ${id} on this flight`, ban: { type, [type]: id, flight } },
    { label: `No other work for ${id} through ${today}`, ban: { type, [type]: id, until } },
  ];
  const { origin, destination } = entry;
  const ofFerry = [
    { label: `No ferry from ${origin} to ${destination} through ${today}`, ban: { type: "ferry", origin, destination, until } },
    { label: `No ferries at all through ${today}`, ban: { type: "ferry", until } },
  ];
  return [...(flight ? [] : ofFerry), ...newcomers.flatMap(ofResource).filter(Boolean)];
}

export function offerBans(entry, name) {
  const choices = possibleBans(entry);
  const boxes = choices.map(({ label }, position) => tickBox(label, { checked: position === 0 }));
  const liked = [...state.liked].filter((number) => number !== entry.action);
  const { plan } = state;
  const act = () => {
    const forbid = choices.filter((_, position) => boxes[position].control.checked).map(({ ban }) => ban);
    if (!forbid.length) throw new RangeError("Tick what is to be ruled out.");
    return solveFromPlan({ forbid, keep_actions: liked }, plan);
  };
  const kept = liked.length ? `${count(liked.length, "kept action")} will stay.` : "To hold on to an action, press Keep on it first.";
  openDialog({
    title: `Not this: ${name}`,
    body: [h("fieldset.choices", boxes), h("p.muted", `The search goes on from this plan. ${kept}`)],
    submit: { label: "Solve again", act },
  });
}
