// Which lines are shown: those that match the search, else those that the disruption or the plan touches.

import { indexOf } from "../schedule.js";
import { toMinute } from "../time.js";
import { ferryId, lineIdsOf } from "./lines.js";

// Registrations are written with or without the hyphen, and flight numbers with or without the space.
export const plain = (text) => text.toLowerCase().replace(/[\s-]/g, "");

/** Keep the lines that match, and mark their matching flights. */
export function searchLines(lines, search) {
  const wanted = plain(search);
  const has = (text) => plain(text).includes(wanted);
  const matches = ({ flight, origin, destination }) =>
    has(flight.number) || [origin, destination, flight.id ?? ""].some((name) => plain(name) === wanted);
  return lines.filter((line) => {
    for (const item of line.items) item.marked = item.kind === "flight" && matches(item.leg);
    return has(line.id) || has(line.detail) || line.items.some((item) => item.marked);
  });
}

/** Keep the lines that an action touches, and mark its flights. */
export function actionLines(lines, { plan, action, resource }) {
  const flights = new Set([...action.flights, ...action.ferries.map(ferryId)]);
  const ferries = action.ferries.map((position) => plan.ferries[position]);
  const changes = plan.changes.filter((change) => flights.has(change.flight));
  const touched = touchedBy({ changes, ferries }, resource);
  const kept = lines.filter((line) => touched.has(line.id) && line.kind === resource);
  for (const item of kept.flatMap((line) => line.items)) {
    item.marked = item.kind === "flight" && !item.ghost && flights.has(item.leg.flight.id);
  }
  return kept;
}

/** Restricted and broken lines first, then the plan's by action, so that the partners in a swap are neighbours. */
export function affectedLines(lines, { schedule, plan, events, resource, now }) {
  const restrictions = (schedule.active_events ?? []).filter((event) => !event.end || toMinute(event.end) > now);
  const reported = new Set(events?.map((event) => event.flight));
  // With no new events, what is affected is whatever is still off its timetable.
  const isDisrupted = (leg) =>
    events?.length ? reported.has(leg.flight.id) : leg.end >= now && (leg.delay > 0 || leg.cancelled);
  const legs = [...indexOf(schedule).standing.values()];
  const ids = new Set([
    ...restrictions.map((event) => event[resource]),
    ...lines.filter((line) => line.kind === resource && line.violations.length).map((line) => line.id),
    ...(plan ? touchedBy(plan, resource) : []),
    ...legs
      .filter((leg) => isDisrupted(leg) || restrictions.some((event) => restricts(event, leg)))
      .flatMap((leg) => lineIdsOf(leg, resource)),
  ]);
  const own = new Map(lines.filter((line) => line.kind === resource).map((line) => [line.id, line]));
  const airports = lines.filter(
    (line) => line.kind === "airport" && restrictions.some((event) => event.airport === line.id),
  );
  return [...airports, ...[...ids].map((id) => own.get(id)).filter(Boolean)];
}

/** Whether a closure or a capacity limit falls on either end of a leg. */
function restricts({ airport, movements, start, end }, leg) {
  const during = (minute) => toMinute(start) <= minute && minute < toMinute(end);
  return (
    (airport === leg.origin && movements !== "arrivals" && during(leg.start)) ||
    (airport === leg.destination && movements !== "departures" && during(leg.end))
  );
}

/** The ids of the lines, in the order of the actions. */
function touchedBy({ changes, ferries, activities = [] }, resource) {
  const entries = [...changes, ...ferries].sort((a, b) => a.action - b.action);
  const assignments = entries.flatMap((entry) => (entry.before ? [entry.before, entry.after] : [entry]));
  return new Set([
    ...assignments.flatMap((assignment) => lineIdsOf(assignment, resource)),
    ...activities.map((activity) => activity[resource]),
  ]);
}
