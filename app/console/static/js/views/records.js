// The sidebar's lists about the schedule as it stands: what is in force, and its history.

import { offerRevert, offerWithdrawal } from "../accepting.js";
import { downloadAsm, path } from "../api.js";
import { button, eventText, list, placeholder } from "../controls.js";
import { h } from "../dom.js";
import { reportDisruption } from "../jobs.js";
import { indexOf } from "../schedule.js";
import { mayControl, state } from "../store.js";
import { dayAndClock, toMinute } from "../time.js";
import { steeringIn, steeringList } from "./steering.js";

/** As the events that set them. */
function locks() {
  const locked = [...indexOf(state.schedule).standing.values()].filter((leg) => leg.flight.locks?.length && leg.end > state.now);
  return locked.map(({ flight }) => ({ type: "flight_locked", flight: flight.id, locks: flight.locks }));
}

export const allInForce = () => [...(state.schedule.active_events ?? []), ...locks(), ...steeringIn(state.options)];

export function inForceList() {
  if (!allInForce().length)
    return placeholder(
      "No events in force",
      "Unavailabilities, closures, capacity limits, locks and what you have ruled out are listed here until they are withdrawn.",
    );
  const unlock = (event) => reportDisruption({ events: [{ ...event, locks: [] }], options: state.options });
  const section = (heading, entries) => entries && h("div", h("h4", heading), entries);
  const eventList = (events, verb, act) => {
    const control = (event) => mayControl() && button(".link", verb, () => act(event), { "data-key": event.id ?? event.flight });
    return events.length > 0 && list(".entries", events, (event) => [eventText(event, state.schedule), control(event)], Infinity);
  };
  return [
    section("Events", eventList(state.schedule.active_events ?? [], "Withdraw", offerWithdrawal)),
    section("Locks", eventList(locks(), "Unlock", unlock)),
    section("Ruled out or kept", steeringList(steeringIn(state.options), false)),
  ];
}

function asmButton(version) {
  const route = path`schedules/${state.schedule.id}/versions/${version}/asm`;
  return button(".link", "ASM", () => downloadAsm(route, `version-${version}-asm.txt`), { "data-key": `asm ${version}` });
}

export function versionList() {
  const entry = ({ version, kind, actor, created_at: created, summary, reverted_by: revertedBy }) => [
    h(
      "div",
      h("strong", `${version}. `),
      summary,
      h("small", `${dayAndClock(toMinute(created))} · ${actor}`),
    ),
    ["accept", "changes", "revert"].includes(kind) && asmButton(version),
    revertedBy
      ? h("span.badge", "Reverted")
      : mayControl() &&
        ["accept", "changes"].includes(kind) &&
        button(".link", "Revert", () => offerRevert(version), { "data-key": version }),
  ];
  return list(".entries", state.versions, entry);
}
