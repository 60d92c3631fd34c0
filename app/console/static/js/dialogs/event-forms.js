// What can be reported of each kind of subject. A field is { name, element, read }.

import { field, select, tickBox } from "../controls.js";
import { h } from "../dom.js";
import { words } from "../format.js";
import { indexOf } from "../schedule.js";
import { state } from "../store.js";
import { DAY, parseTyped, period as periodText, toIso, toMinute, toTyped, zoneName } from "../time.js";

const USUAL_LENGTH = 240;

function whole(name, label, hint, least = 0) {
  const input = h("input", { type: "number", step: 1, min: least });
  return {
    name,
    element: field(label, input, hint),
    read: () => (input.value === "" ? undefined : Number(input.value)),
  };
}

function time(name, label, minute, hint) {
  const input = h("input", {
    value: minute === undefined ? "" : toTyped(minute),
    required: !hint,
    placeholder: "YYYY-MM-DD HH:MM",
  });
  const read = () => (input.value.trim() ? toIso(parseTyped(input.value)) : undefined);
  return { name, element: field(`${label} (${zoneName()})`, input, hint), read };
}

function codes(name, label, hint, pick = (all) => all) {
  const input = h("input", { required: true });
  const known = (code) => (indexOf(state.schedule).airports.has(code) ? code : code.toUpperCase());
  return {
    name,
    element: field(label, input, hint),
    read: () =>
      pick(
        input.value
          .split(/[\s,]+/)
          .filter(Boolean)
          .map(known),
      ),
  };
}

function movements() {
  const control = select(
    {},
    ["all", "departures", "arrivals"].map((value) => [value, words(value)]),
  );
  return { name: "movements", element: field("Movements stopped", control), read: () => control.value };
}

function locks({ flight }) {
  const boxes = ["time", "aircraft", "crew"].map((value) =>
    tickBox(words(value), { value, checked: Boolean(flight.locks?.includes(value)) }),
  );
  const element = h("fieldset.cluster", h("legend", "No plan may change its"), boxes);
  return { name: "locks", element, read: () => [...element.querySelectorAll(":checked")].map((box) => box.value) };
}

const period = () => [time("start", "From", state.now), time("end", "Until", state.now + USUAL_LENGTH)];
const slotTime = (leg, end, otherwise) => (leg.flight.slot ? toMinute(leg.flight.slot[end]) : otherwise);

const slotsOf = ({ id }) => (state.schedule.maintenance ?? []).filter((task) => task.aircraft === id && toMinute(task.end) > state.now - DAY);

/** A subject that was clicked or dragged on the timeline names its slot, and perhaps a new start. */
function maintenance(subject) {
  const slots = slotsOf(subject);
  const chosen = slots.find((task) => toMinute(task.start) === subject.slot) ?? slots[0];
  const label = ({ airport, start, end }) => `${airport}, ${periodText(toMinute(start), toMinute(end))}`;
  const slot = select({}, slots.map((task) => [task.start, label(task)]), chosen.start);
  const airport = select({}, [["", "The same"], ...state.schedule.airports.map(({ code }) => [code, code]).sort()]);
  return [
    { name: "previous_start", element: field("Slot", slot), read: () => slot.value },
    time("start", "New start", subject.start ?? toMinute(chosen.start)),
    { name: "airport", element: field("Station", airport), read: () => airport.value || undefined },
  ];
}

/**
 * By subject, then event type. `fields` and `applies` are given the flight's leg and the subject.
 * `needsOne` names the fields that cannot all be empty.
 */
export const EVENT_FORMS = {
  flight: {
    flight_reinstated: { label: "Reinstate", applies: (leg) => leg.cancelled, fields: () => [] },
    flight_delay: {
      label: "Delay",
      needsOne: {
        of: ["departure_delay_minutes", "arrival_delay_minutes"],
        message: "Give a departure delay, an arrival delay or both.",
      },
      fields: () => [
        whole("departure_delay_minutes", "Departure delay (min)", "Counted from the timetable.", null),
        whole("arrival_delay_minutes", "Arrival delay (min)", "Empty keeps the block time.", null),
      ],
    },
    flight_cancelled: { label: "Cancel", applies: (leg) => !leg.cancelled, fields: () => [] },
    flight_slot: {
      label: "Slot",
      fields: (leg) => [
        time("start", "From", slotTime(leg, "start", leg.start), "Empty both to lift the slot."),
        time("end", "Until", slotTime(leg, "end", leg.start + 15), "The first minute outside it."),
      ],
    },
    flight_departed: {
      label: "Departed",
      fields: (leg) => [
        time("departure", "Left the stand", Math.min(leg.start, state.now)),
        time("arrival", "Estimated arrival", undefined, "Empty keeps the block time."),
      ],
    },
    flight_arrived: {
      label: "Arrived",
      fields: (leg) => [time("arrival", "Reached the stand", Math.min(leg.end, state.now))],
    },
    flight_diverted: {
      label: "Diverted",
      fields: (leg) => [
        codes("airport", "Lands at", "An IATA or ICAO code.", (all) => all.join(" ")),
        time("arrival", "Reaches the stand", leg.end),
        whole("onward_minutes", "Onward block time (min)", "Needed if the schedule has no such route.", 1),
      ],
    },
    flight_returned: {
      label: "Returned",
      fields: () => [time("earliest_departure", "Can leave again", state.now + 60)],
    },
    flight_locked: { label: "Lock", fields: (leg) => [locks(leg)] },
  },
  aircraft: {
    aircraft_unavailable: { label: "Unavailable", fields: period },
    aircraft_grounded: { label: "Until further notice", fields: () => [time("start", "Grounded from", state.now)] },
    maintenance_rescheduled: {
      label: "Move maintenance",
      applies: (_, subject) => slotsOf(subject).length > 0,
      fields: (_, subject) => maintenance(subject),
    },
    aircraft_restricted: {
      label: "Barred from airports",
      fields: () => [codes("airports", "Airports", "Codes, with spaces or commas between.")],
    },
  },
  crew: { crew_unavailable: { label: "Unavailable", fields: period } },
  airport: {
    airport_closed: {
      label: "Closed",
      fields: () => [
        ...period(),
        movements(),
        whole("reopening_departures_per_hour", "Then departures an hour", "For the queue. Empty is no limit.", 1),
        whole("reopening_arrivals_per_hour", "Then arrivals an hour", "For the queue. Empty is no limit.", 1),
      ],
    },
    airport_capacity: {
      label: "Capacity cut",
      needsOne: {
        of: ["departures_per_hour", "arrivals_per_hour"],
        message: "Give a limit on departures, on arrivals or on both.",
      },
      fields: () => [
        ...period(),
        whole("departures_per_hour", "Departures an hour", "Your own flights. Empty is no limit."),
        whole("arrivals_per_hour", "Arrivals an hour", "Your own flights. Empty is no limit."),
      ],
    },
  },
};
