// A plan's changes and ferries, each with its reason.

import { list } from "../controls.js";
import { h } from "../dom.js";
import { sentence } from "../format.js";
import { flightName, indexOf } from "../schedule.js";
import { state } from "../store.js";
import { briefly, toMinute } from "../time.js";

const without = (people, others) => people.filter((person) => !others.includes(person)).join(", ");

/** Only what differs, to follow the departure: "→ 09:40", "PH-BXA → PH-BXB". */
function differences({ before, after }) {
  if (after.cancelled) return ["Cancelled"];
  const [off, on] = [without(before.crew, after.crew), without(after.crew, before.crew)];
  const [leaving, riding] = [without(before.deadheads, after.deadheads), without(after.deadheads, before.deadheads)];
  return [
    before.departure !== after.departure && `→ ${briefly(toMinute(after.departure), toMinute(before.departure))}`,
    before.aircraft !== after.aircraft && `${before.aircraft} → ${after.aircraft}`,
    (off || on) && `${off || "nobody"} → ${on || "nobody"}`,
    riding && `deadhead ${riding}`,
    leaving && `no deadhead ${leaving}`,
  ].filter(Boolean);
}

export function nameOf(entry) {
  if (!entry.flight) return `Ferry ${entry.origin}–${entry.destination}`;
  const flight = indexOf(state.jobSchedule ?? state.schedule).flights.get(entry.flight);
  return flight ? flightName(flight) : entry.flight;
}

export const departureOf = (entry) => toMinute((entry.before ?? entry).departure);

/** In order of departure. `control` may give a button for an entry. */
export function changeList({ changes, ferries }, control = () => null, most = Infinity) {
  const entries = [...changes, ...ferries].sort((a, b) => departureOf(a) - departureOf(b));
  const facts = (entry) => (entry.flight ? differences(entry) : [entry.aircraft, entry.crew.join(", ")].filter(Boolean));
  const draw = (entry) => [
    h(
      ".change",
      h("strong", nameOf(entry)),
      h("span.muted", briefly(departureOf(entry))),
      facts(entry).map((fact) => h("span.fact", fact)),
      control(entry),
    ),
    entry.reason && h(".reason", sentence(entry.reason)),
  ];
  return list(".changes", entries, draw, most);
}
