// Turns a schedule, and a plan if one is shown, into the timeline's lines. Nothing here touches the page.

import { eventState } from "../events.js";
import { sentence } from "../format.js";
import { changesOf } from "../plans.js";
import { indexOf, legOf } from "../schedule.js";
import { DAY, toIso, toMinute } from "../time.js";
import { stack } from "./lanes.js";

/** Every line of one resource, "aircraft" or "crew", below a line for each restricted airport. */
export function buildLines({ schedule, plan, view, resource, now, violations, duties }) {
  const lines = emptyLines(schedule, resource);
  const applied = view === "before" ? null : plan;
  addFlights(lines, schedule, resource, applied, view === "both");
  if (resource === "aircraft") addGroundTasks(lines, schedule, applied?.activities ?? []);
  else addRoster(lines, schedule, applied?.activities ?? [], duties);
  for (const event of schedule.active_events ?? []) {
    // A restriction has no period: it holds from now on.
    const onwards = () => ({ start: toIso(now), end: toIso(Math.max(now, indexOf(schedule).end) + DAY / 2) });
    lines.get(event[resource])?.items.push(eventBlock(event, event.start ? event : onwards()));
  }
  const all = [...airportLines(schedule), ...lines.values()];
  markViolations(all, violations);
  all.forEach(stack);
  return all;
}

/** The ids of the lines that carry a leg, or a change's before or after. */
export function lineIdsOf(assignment, resource) {
  return resource === "aircraft"
    ? [assignment.aircraft]
    : [...(assignment.crew ?? []), ...(assignment.deadheads ?? [])];
}

/** What violations and duties call a plan's ferry. */
export const ferryId = (position) => `ferry ${position + 1}`;

const newLine = (kind, id, detail) => ({ kind, id, detail, items: [], violations: [] });

function emptyLines(schedule, resource) {
  const detail = (entry) =>
    resource === "aircraft" ? entry.type : `${entry.rank.replaceAll("_", " ")} · ${entry.base}`;
  const order = new Intl.Collator("en", { numeric: true }).compare;
  const lines = (schedule[resource] ?? []).map((entry) => newLine(resource, entry.id, detail(entry)));
  lines.sort((a, b) => order(a.detail, b.detail) || order(a.id, b.id));
  return new Map(lines.map((line) => [line.id, line]));
}

function addFlights(lines, schedule, resource, plan, withGhosts) {
  const changes = plan ? changesOf(plan) : new Map();
  const place = (leg, describe) => {
    for (const id of lineIdsOf(leg, resource)) {
      const [deadhead, facts] = [resource === "crew" && leg.deadheads.includes(id), describe(id)];
      if (facts) lines.get(id)?.items.push({ kind: "flight", start: leg.start, end: leg.end, leg, deadhead, ...facts });
    }
  };
  for (const [id, before] of indexOf(schedule).standing) {
    const change = changes.get(id);
    if (!change) {
      place(before, () => ({}));
      continue;
    }
    const after = legOf(before.flight, change.after);
    const carries = (leg, line) => lineIdsOf(leg, resource).includes(line);
    if (after.cancelled) {
      place({ ...before, cancelled: true, delay: 0 }, () => ({ change }));
      continue;
    }
    place(after, (line) => ({ change, moved: !carries(before, line) }));
    if (!withGhosts) continue;
    const differs = (line) => before.start !== after.start || !carries(after, line);
    place(before, (line) => differs(line) && { change, ghost: true, moved: !carries(after, line), after });
  }
  plan?.ferries.forEach((ferry, position) => {
    const flight = { ...ferry, id: ferryId(position), number: "Ferry", ferry: true, proposed: true };
    place(legOf(flight, ferry), () => ({}));
  });
}

function block(kind, label, { start, end }, more) {
  return { kind, label, start: toMinute(start), end: toMinute(end), ...more };
}

const eventBlock = (event, period = event) => block("unavailable", sentence(eventState(event)), period);

function activityOn(activities, type, resource, entry) {
  const sameStart = (activity) => toMinute(activity.start) === toMinute(entry.start);
  return activities.find((other) => other.type === type && other[resource] === entry[resource] && sameStart(other));
}

const isMoveOf = (activity, task) =>
  activity.type === "maintenance_moved" &&
  (activity.previous_aircraft ?? activity.aircraft) === task.aircraft &&
  toMinute(activity.previous_start) === toMinute(task.start);

function addGroundTasks(lines, schedule, activities) {
  for (const task of schedule.maintenance ?? []) {
    const moved = activities.find((activity) => isMoveOf(activity, task));
    const work = moved ?? task;
    const label = `Maintenance ${work.airport}${moved ? ", moved" : task.slot_released ? ", released" : ""}`;
    lines.get(work.aircraft).items.push(block("maintenance", label, work, { changed: Boolean(moved), slot: toMinute(task.start) }));
  }
  for (const reserve of schedule.aircraft_reserves ?? []) {
    const changed = Boolean(activityOn(activities, "reserve_given_up", "aircraft", reserve));
    const label = `Reserve ${reserve.airport}${changed ? ", given up" : ""}`;
    lines.get(reserve.aircraft).items.push(block("reserve", label, reserve, { changed }));
  }
}

function addRoster(lines, schedule, activities, duties) {
  for (const absence of schedule.crew_absences ?? []) {
    lines.get(absence.crew).items.push(block("absence", absence.is_duty ? "Ground duty" : "Absent", absence));
  }
  for (const standby of schedule.crew_standbys ?? []) {
    // One call-out may span several standbys that adjoin.
    const start = toMinute(standby.start);
    const callOuts = activities.filter(({ type, crew }) => type === "standby_called" && crew === standby.crew);
    const changed = callOuts.some((callOut) => toMinute(callOut.start) <= start && start < toMinute(callOut.end));
    const name = standby.at_airport ? "Airport standby" : "Standby";
    const label = changed || standby.called_out ? `${name}, called out` : name;
    lines.get(standby.crew).items.push(block("reserve", label, standby, { changed }));
  }
  for (const duty of duties) {
    const item = block("duty", "Duty", { start: duty.report, end: duty.release }, { duty });
    item.reach = Math.max(item.end, item.start + (duty.max_duty_minutes ?? 0));
    lines.get(duty.crew)?.items.push(item);
  }
}

function airportLines(schedule) {
  const lines = new Map();
  for (const event of schedule.active_events ?? []) {
    if (!event.airport) continue;
    if (!lines.has(event.airport)) lines.set(event.airport, newLine("airport", event.airport, "airport"));
    lines.get(event.airport).items.push(eventBlock(event));
  }
  return lines.values();
}

function markViolations(lines, violations) {
  const ofFlight = Map.groupBy(violations, (violation) => violation.flight ?? null);
  const ofLine = Object.fromEntries(["aircraft", "crew", "airport"].map((kind) => [kind, Map.groupBy(violations, (violation) => violation[kind])]));
  for (const line of lines) {
    const own = ofLine[line.kind].get(line.id) ?? [];
    // A rule that one pilot breaks is not shown on a colleague's line.
    const concerns = (violation) => !violation[line.kind] || violation[line.kind] === line.id;
    for (const item of line.items) {
      if (item.kind === "flight" && !item.ghost) item.violations = ofFlight.get(item.leg.flight.id)?.filter(concerns);
    }
    line.violations = [...new Set([...own, ...line.items.flatMap((item) => item.violations ?? [])])];
  }
}
