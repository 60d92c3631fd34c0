// Events in a controller's words.

import { count } from "./format.js";
import { flightName, indexOf } from "./schedule.js";
import { dayAndClock, period, toMinute } from "./time.js";

const at = (iso) => dayAndClock(toMinute(iso));
const stated = (parts) => parts.filter(Boolean).join(", ");
const lateness = (verb, minutes) =>
  minutes != null && `${verb} ${Math.abs(minutes)} min ${minutes < 0 ? "early" : "late"}`;
const hourly = (limit, noun) => limit != null && count(limit, noun);

const STATES = {
  flight_delay: (event) =>
    stated([lateness("leaves", event.departure_delay_minutes), lateness("arrives", event.arrival_delay_minutes)]),
  flight_cancelled: () => "cancelled",
  flight_departed: (event) => `left at ${at(event.departure)}`,
  flight_arrived: (event) => `arrived at ${at(event.arrival)}`,
  flight_diverted: (event) => `diverted to ${event.airport}`,
  flight_returned: (event) => `back on stand until ${at(event.earliest_departure)}`,
  flight_slot: (event) => (event.start ? "has a slot" : "slot lifted"),
  flight_locked: (event) => (event.locks.length ? `locked: ${event.locks.join(", ")}` : "unlocked"),
  flight_reinstated: () => "reinstated",
  flight_reassigned: (event) => `moved to ${event.aircraft}`,
  flight_retimed: (event) => `retimed to ${at(event.departure)}`,
  flight_added: (event) => `added, from ${event.origin} to ${event.destination} on ${event.aircraft}`,
  aircraft_unavailable: () => "unavailable",
  aircraft_grounded: () => "grounded until further notice",
  maintenance_rescheduled: (event) => `maintenance of ${at(event.previous_start)} moved`,
  aircraft_restricted: (event) => `barred from ${event.airports.join(", ")}`,
  crew_unavailable: () => "unavailable",
  airport_closed: ({ movements = "all" }) => (movements === "all" ? "closed" : `closed to ${movements}`),
  airport_capacity: (event) =>
    `limited to ${stated([hourly(event.departures_per_hour, "departure"), hourly(event.arrivals_per_hour, "arrival")])} an hour`,
};

/** What has become of the event's subject: "closed to arrivals". */
export const eventState = (event) => STATES[event.type]?.(event) ?? event.type.replaceAll("_", " ");

export function describeEvent(event, schedule) {
  const flight = indexOf(schedule).flights.get(event.flight);
  return {
    subject: flight ? flightName(flight) : (event.flight ?? event.aircraft ?? event.crew ?? event.airport),
    state: eventState(event),
    when: event.end
      ? period(toMinute(event.start), toMinute(event.end))
      : event.start
        ? `from ${at(event.start)}`
        : flight && `STD ${at(flight.departure)}`,
  };
}

/** The first minute that any of the events concerns, if one says. */
export function startOfEvents(events, schedule) {
  const { flights } = indexOf(schedule);
  const starts = events.map((event) => flights.get(event.flight)?.departure ?? event.start).filter(Boolean);
  return starts.length ? Math.min(...starts.map(toMinute)) : undefined;
}
